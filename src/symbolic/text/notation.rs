//! The few marks in which the linear form and LaTeX differ.

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau \
                     phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

/// LaTeX for a Greek letter. Those that look like Latin ones have no command.
fn greek(letter: char) -> Option<String> {
    const SMALL: &str = "\\alpha \\beta \\gamma \\delta \\epsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \
        \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\phi \\chi \\psi \\omega";
    const CAPITAL: &str = "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O \\Pi P \\Sigma \\Sigma T \\Upsilon \
        \\Phi X \\Psi \\Omega";
    let (names, first) = match letter {
        'µ' => return greek('μ'),
        'α'..='ω' => (SMALL, 'α'),
        'Α'..='Ω' => (CAPITAL, 'Α'),
        _ => return None,
    };
    names.split(' ').nth(letter as usize - first as usize).map(String::from)
}

/// A text whose control characters, apart from line ends and tabs, are spelt as a string literal has them.
pub fn without_controls(text: &str) -> Cow<'_, str> {
    let is_control = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
    if !text.contains(is_control) {
        return text.into();
    }
    text.chars().map(|c| if is_control(c) { format!("\\x{:02x}", c as u32) } else { c.into() }).collect()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Linear,
    Latex,
}

use std::borrow::Cow;

use Notation::{Latex, Linear};

use crate::algebra::ball::Decimal;
use crate::symbolic::floats::precision::{MACHINE_DIGITS, MOST_MACHINE_DIGITS};

impl Notation {
    pub(crate) fn pick<T>(self, linear: T, latex: T) -> T {
        if self == Linear { linear } else { latex }
    }

    pub(crate) fn group(self, text: &str) -> String {
        [self.pick("(", "\\left("), text, self.pick(")", "\\right)")].concat()
    }

    pub(crate) fn product(self, factors: &[String]) -> String {
        let mut text = String::new();
        for factor in factors {
            if !text.is_empty() {
                let numeric = factor.starts_with(|c: char| c.is_ascii_digit());
                text += self.pick("*", if numeric { " \\cdot " } else { " " });
            }
            text += factor;
        }
        text
    }

    /// In the linear form the operands come with the brackets that they need.
    pub(crate) fn power(self, base: &str, exponent: &str) -> String {
        match self {
            Linear => format!("{base}^{exponent}"),
            Latex => format!("{base}^{{{exponent}}}"),
        }
    }

    /// `top / bottom`; the flags say which of them the linear form must bracket.
    pub(crate) fn fraction(
        self,
        (top, loose_top): (&str, bool),
        (bottom, loose_bottom): (&str, bool),
    ) -> String {
        let operand = |text: &str, loose| if loose { self.group(text) } else { text.to_owned() };
        match (self, top.strip_prefix('-')) {
            (Linear, _) => format!("{}/{}", operand(top, loose_top), operand(bottom, loose_bottom)),
            (Latex, Some(top)) if !loose_top => format!("-\\frac{{{top}}}{{{bottom}}}"),
            (Latex, _) => format!("\\frac{{{top}}}{{{bottom}}}"),
        }
    }

    pub(crate) fn modulo(self, text: &str, modulus: &str) -> String {
        [text, self.pick(" % ", " \\bmod "), modulus].concat()
    }

    pub(crate) fn call(self, name: &str, arguments: &str) -> String {
        match (self, name) {
            (Linear, _) if let Some(stem) = name.strip_suffix("[]") => format!("{stem}[{arguments}]"),
            (Latex, _) if let Some(stem) = name.strip_suffix("[]") => {
                format!("{}_{{{arguments}}}", self.name(stem))
            }
            (Linear, _) => format!("{name}({arguments})"),
            (Latex, "sqrt") => format!("\\sqrt{{{arguments}}}"),
            (Latex, "exp") => format!("e^{{{arguments}}}"),
            (Latex, "abs") => format!("\\left|{arguments}\\right|"),
            (Latex, "floor") => format!("\\left\\lfloor {arguments}\\right\\rfloor"),
            (Latex, "asin" | "acos") => format!("\\arc{}{}", &name[1..], self.group(arguments)),
            (Latex, "harmonic") => format!("H_{{{arguments}}}"),
            (Latex, "ln" | "sin" | "cos") => format!("\\{name}{}", self.group(arguments)),
            (Latex, _) => self.name(name) + &self.group(arguments),
        }
    }

    pub(crate) fn name(self, name: &str) -> String {
        match self {
            Linear => name.to_owned(),
            Latex
                if let Some((stem, indices)) =
                    name.strip_suffix(']').and_then(|name| name.split_once('[')) =>
            {
                self.call(&format!("{stem}[]"), indices)
            }
            Latex if name.len() == 1 && name != "_" => name.to_owned(),
            Latex if let Some(letter) = name.parse().ok().and_then(greek) => letter,
            Latex if GREEK.split(' ').any(|letter| letter == name) => format!("\\{name}"),
            Latex if name.chars().all(|c| c.is_ascii_alphanumeric()) => format!("\\mathrm{{{name}}}"),
            Latex => self.verbatim(name),
        }
    }

    /// Text that the user wrote, with nothing in it left for LaTeX to obey.
    pub(crate) fn verbatim(self, text: &str) -> String {
        if self == Linear {
            return without_controls(text).into_owned();
        }
        let mut escaped = String::from("\\text{");
        for c in text.chars() {
            match c {
                '\\' => escaped += "\\textbackslash{}",
                '^' => escaped += "\\textasciicircum{}",
                '~' => escaped += "\\textasciitilde{}",
                '<' => escaped += "\\textless{}",
                '>' => escaped += "\\textgreater{}",
                '{' | '}' | '$' | '&' | '#' | '_' | '%' => escaped.extend(['\\', c]),
                c if c.is_control() || c.is_whitespace() => escaped.push(' '),
                c if let Some(letter) = greek(c) => escaped += &format!("${letter}$"),
                // The letters that pdflatex sets without a package.
                c if c.is_ascii() || matches!(c, 'À'..='ÿ' | 'Œ' | 'œ') && !"ÐÞðþ".contains(c) => {
                    escaped.push(c)
                }
                c => escaped += &format!("[U+{:04X}]", c as u32),
            }
        }
        escaped + "}"
    }

    /// A string literal. Control characters are escaped, so that none reaches a terminal.
    pub(crate) fn string(self, text: &str) -> String {
        if self == Latex {
            return self.verbatim(text);
        }
        let mut quoted = String::with_capacity(text.len() + 2);
        quoted.push('"');
        for c in text.chars() {
            match c {
                '"' | '\\' => quoted.extend(['\\', c]),
                '\n' => quoted += "\\n",
                '\t' => quoted += "\\t",
                '\r' => quoted += "\\r",
                c if c.is_control() => quoted += &format!("\\x{:02x}", c as u32),
                c => quoted.push(c),
            }
        }
        quoted + "\""
    }

    /// As C's `%.12g`, with `.0` after what would read as an integer.
    pub(crate) fn float(self, x: f64) -> String {
        let scientific = format!("{:.*e}", MACHINE_DIGITS as usize - 1, x + 0.0);
        let Some((mantissa, Ok(exponent))) = scientific.split_once('e').map(|(m, e)| (m, e.parse::<i32>()))
        else {
            return [if x < 0.0 { "-" } else { "" }, self.pick("infinity", "\\infty")].concat();
        };
        self.digits(
            mantissa.starts_with('-'),
            &mantissa.replace(['-', '.'], ""),
            exponent.into(),
            MACHINE_DIGITS,
        )
    }

    /// A float of `count` digits.
    pub(crate) fn decimal(self, x: &Decimal, count: u64) -> String {
        let digits = x.digits.abs().to_string();
        let exponent = if x.digits.is_zero() { 0 } else { x.exponent + digits.len() as i64 - 1 };
        self.digits(x.digits.is_negative(), &digits, exponent, count)
    }

    /// `exponent` is that of the first digit. A float wider than the machine's shows its last zeros.
    fn digits(self, is_negative: bool, digits: &str, exponent: i64, count: u64) -> String {
        let digits = if count > MOST_MACHINE_DIGITS { digits } else { digits.trim_end_matches('0') };
        let sign = if is_negative { "-" } else { "" };
        if (-4..0).contains(&exponent) {
            return format!("{sign}0.{}{digits}", "0".repeat((-1 - exponent) as usize));
        }
        if (0..count as i64).contains(&exponent) {
            let (whole, decimals) = digits.split_at(digits.len().min(exponent as usize + 1));
            return format!(
                "{sign}{whole}{}.{decimals:0<1}",
                "0".repeat(exponent as usize + 1 - whole.len())
            );
        }
        let mantissa = [sign, &digits[..1], if digits.len() > 1 { "." } else { "" }, &digits[1..]].concat();
        match self {
            Linear => format!("{mantissa}e{exponent:+03}"),
            Latex => format!("{mantissa} \\cdot 10^{{{exponent}}}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_have_twelve_digits() {
        let cases = [(1.0 / 3.0, "0.333333333333"), (1e20, "1e+20"), (1.5e-7, "1.5e-07"), (-2.0, "-2.0")];
        for (x, text) in cases.into_iter().chain([(123456789012.0, "123456789012.0"), (-0.0, "0.0")]) {
            assert_eq!(Linear.float(x), text);
        }
    }

    #[test]
    fn text_stays_text() {
        assert_eq!(Latex.string("\\input{a}%"), "\\text{\\textbackslash{}input\\{a\\}\\%}");
        assert_eq!(Latex.string("é α 中"), "\\text{é $\\alpha$ [U+4E2D]}");
        assert_eq!(["Ω", "ω[1,2]"].map(|name| Latex.name(name)), ["\\Omega", "\\omega_{1,2}"]);
        assert_eq!(Linear.string("a\"\n\u{1b}"), r#""a\"\n\x1b""#);
    }
}
