//! A formula in the linear notation as LaTeX, as it is written: nothing is computed, and a line may break anywhere in it.

use crate::symbolic::text::Notation::Latex;

/// A longer operand gets no fraction bar, root sign or raised place, since a line cannot break inside those.
const LONGEST_BOXED: usize = 40;
const DEEPEST: usize = 60;
const SIGNS: [(&str, &str); 20] = [
    ("<->", " \\leftrightarrow "),
    ("<- ", " \\leftarrow "),
    ("->", " \\to "),
    ("<=", " \\le "),
    (">=", " \\ge "),
    ("!=", " \\ne "),
    ("==", " = "),
    (":=", " := "),
    ("...", "\\ldots "),
    ("..", " \\ldots "),
    ("%", " \\bmod "),
    ("mod ", " \\bmod "),
    ("<", " < "),
    (">", " > "),
    ("and ", " \\land "),
    ("or ", " \\lor "),
    (",", ",\\allowbreak "),
    ("{", "\\{"),
    ("}", "\\}"),
    ("/", "/\\allowbreak "),
];
const FUNCTIONS: [&str; 12] =
    ["sin", "cos", "tan", "ln", "log", "exp", "gcd", "det", "max", "min", "sinh", "cosh"];

struct Operand {
    text: String,
    /// Without the parentheses around it, if it has them.
    bare: String,
    /// Of its source.
    length: usize,
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

/// For math mode. Any text is safe to give it.
pub fn formula(text: &str) -> String {
    let (mut reader, mut latex) = (Reader { rest: text, depth: 0 }, String::new());
    loop {
        latex += &reader.sequence();
        let Some(closer) = reader.take(|letter| matches!(letter, ')' | ']')) else { return latex };
        latex += closer;
    }
}

fn is_word_part(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn breakable(text: &str, run: usize, set: impl Fn(&str) -> String) -> String {
    let letters: Vec<char> = text.chars().collect();
    letters
        .chunks(if letters.len() > 20 { run } else { 20 })
        .map(|run| set(&String::from_iter(run)))
        .collect::<Vec<_>>()
        .join("\\allowbreak ")
}

/// `R2` and `c_0` have subscripts.
fn name(word: &str) -> String {
    let stem = word.trim_end_matches(|letter: char| letter.is_ascii_digit());
    match (stem.trim_end_matches('_'), &word[stem.len()..]) {
        _ if FUNCTIONS.contains(&word) => format!("\\{word} "),
        ("infinity" | "inf", "") => "\\infty ".into(),
        ("Ri", "") => "R_{i}".into(),
        (stem, index) if stem.chars().count() == 1 && (1..20).contains(&index.len()) => {
            format!("{}_{{{index}}}", Latex.name(stem))
        }
        _ if word.is_ascii() && word.len() > 1 && word.contains('_') => {
            breakable(word, 10, |run| format!("\\mathrm{{{}}}", run.replace('_', "\\_")))
        }
        _ => breakable(word, 10, |run| Latex.name(run)) + if word.len() > 1 { " " } else { "" },
    }
}

impl<'a> Reader<'a> {
    /// The longest run of such letters, if there is one.
    fn take(&mut self, fits: impl Fn(char) -> bool) -> Option<&'a str> {
        let (run, rest) =
            self.rest.split_at(self.rest.find(|letter| !fits(letter)).unwrap_or(self.rest.len()));
        self.rest = rest;
        (!run.is_empty()).then_some(run)
    }

    fn skip(&mut self, sign: &str) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    /// As far as a closing bracket.
    fn sequence(&mut self) -> String {
        let (mut latex, mut follows_operand) = (String::new(), false);
        loop {
            let is_spaced = self.take(char::is_whitespace).is_some();
            let Some(first) = self.rest.chars().next().filter(|first| !matches!(first, ')' | ']')) else {
                return latex;
            };
            let was_operand = std::mem::take(&mut follows_operand);
            if let Some((_, sign)) = SIGNS.iter().find(|(spelt, _)| self.skip(spelt)) {
                latex += sign;
            } else if let Some(operand) = self.quotient() {
                latex.extend([if is_spaced && was_operand { "\\;" } else { "" }, &operand]);
                follows_operand = true;
            } else {
                self.rest = &self.rest[first.len_utf8()..];
                latex += &match first {
                    // After a name it may be a star that is part of it, as in Gram and Schmidt's b*.
                    '*' if self.rest.is_empty() || self.rest.starts_with(['|', '/', ' ']) && !is_spaced => {
                        "{}^{*}".into()
                    }
                    '*' if self.rest.starts_with(char::is_alphabetic) && !latex.ends_with(')') => {
                        "\\,".into()
                    }
                    '*' if latex.ends_with(')')
                        && self.rest.starts_with(|next: char| next == '(' || next.is_alphabetic()) =>
                    {
                        "\\,\\allowbreak ".into()
                    }
                    '^' if let Some(exponent) = self.power() => format!("{{}}^{{{}}}", exponent.bare),
                    '*' | '.' => " \\cdot ".into(),
                    '\'' => "{}'".into(),
                    '+' | '-' | '=' | '|' | '!' | ':' | ';' | '?' | '(' | '[' => first.into(),
                    _ => Latex.verbatim(&first.to_string()),
                };
            }
        }
    }

    fn quotient(&mut self) -> Option<String> {
        let mut above = self.power()?;
        loop {
            let before = self.rest;
            let Some(below) = self.skip("/").then(|| self.power()).flatten() else {
                self.rest = before;
                return Some(above.text);
            };
            let text = match above.length.max(below.length) <= LONGEST_BOXED {
                true => format!("\\frac{{{}}}{{{}}}", above.bare, below.bare),
                false => format!("{}/\\allowbreak {}", above.text, below.text),
            };
            above = Operand { bare: text.clone(), text, length: above.length + below.length + 1 };
        }
    }

    fn power(&mut self) -> Option<Operand> {
        if self.depth > DEEPEST {
            return None;
        }
        self.depth += 1;
        let start = self.rest.len();
        let operand = self.primary().map(|mut base| {
            let before = self.rest;
            let sign = (self.skip("^") || self.skip("**")).then(|| if self.skip("-") { "-" } else { "" });
            let Some((sign, exponent)) = sign.and_then(|sign| Some((sign, self.power()?))) else {
                self.rest = before;
                return base;
            };
            base.text += &match (exponent.length <= LONGEST_BOXED, sign) {
                (true, "") => format!("^{{{}}}", exponent.bare),
                (true, _) => format!("^{{-{}}}", exponent.text),
                _ => format!(" \\uparrow {sign}{}", exponent.text),
            };
            Operand { bare: base.text.clone(), ..base }
        });
        self.depth -= 1;
        operand.map(|operand| Operand { length: start - self.rest.len(), ..operand })
    }

    /// What is in the brackets that open here, with them and without.
    fn group(&mut self, open: &str, close: &str) -> Option<Operand> {
        let start = self.rest.len();
        self.rest = self.rest.strip_prefix(open)?;
        let bare = self.sequence();
        let (close, length) = (if self.skip(close) { close } else { "" }, start - self.rest.len());
        let is_tall = bare.contains("\\frac") && length <= LONGEST_BOXED && !close.is_empty();
        let text = if is_tall {
            format!("\\left{open}{bare}\\right{close}")
        } else {
            format!("{open}{bare}{close}")
        };
        Some(Operand { text, bare, length })
    }

    fn primary(&mut self) -> Option<Operand> {
        self.take(char::is_whitespace);
        let mut operand = match self.group("(", ")") {
            Some(group) => group,
            None => {
                let text = self.group("[", "]").map(|list| list.text).or_else(|| self.word())?;
                Operand { bare: text.clone(), text, length: 0 }
            }
        };
        while self.rest.starts_with('!') && !self.rest.starts_with("!=") && self.skip("!") {
            operand.text.push('!');
            operand.bare.clone_from(&operand.text);
        }
        Some(operand)
    }

    /// A number, a string, a name or a call.
    fn word(&mut self) -> Option<String> {
        if let Some((string, rest)) = self.rest.strip_prefix('"').and_then(|rest| rest.split_once('"')) {
            self.rest = rest;
            return Some(breakable(string, 10, |run| Latex.verbatim(run)));
        }
        if let Some(digits) = self.take(|letter| letter.is_ascii_digit()) {
            let is_digit = |letter: char| letter.is_ascii_digit();
            let has_point =
                self.rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(is_digit)) && self.skip(".");
            let decimals = if has_point { self.take(is_digit) } else { None };
            let mut text = breakable(
                &[digits, if has_point { "." } else { "" }, decimals.unwrap_or_default()].concat(),
                5,
                str::to_owned,
            );
            if let Some(rest) = self
                .rest
                .strip_prefix('e')
                .filter(|rest| rest.trim_start_matches(['+', '-']).starts_with(is_digit))
            {
                self.rest = rest;
                let sign = if self.take(|sign| matches!(sign, '+' | '-')) == Some("-") { "-" } else { "" };
                text = format!("{{{text} \\cdot 10^{{{sign}{}}}}}", self.take(is_digit)?);
            }
            return Some(text);
        }
        let word = self.take(is_word_part)?;
        if let Some(index) = self.group("[", "]") {
            return Some(if index.length <= LONGEST_BOXED && !matches!(word, "poly1" | "set") {
                format!("{{{}}}_{{{}}}", name(word), index.bare)
            } else {
                name(word) + &index.text
            });
        }
        Some(match (word, self.group("(", ")")) {
            ("sqrt", Some(inner)) if inner.length <= LONGEST_BOXED => format!("\\sqrt{{{}}}", inner.bare),
            ("abs", Some(inner)) => format!("|{}|", inner.bare),
            (_, arguments) => name(word) + &arguments.map(|arguments| arguments.text).unwrap_or_default(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_keeps_its_form_and_obeys_nothing() {
        for (text, latex) in [
            ("(x+1)^2", "(x+1)^{2}"),
            ("(a-b)/(2*c)-1/n!", "\\frac{a-b}{2\\,c}-\\frac{1}{n!}"),
            ("R2 <- 2^(k-1)^3 % 7", "R_{2} \\leftarrow 2^{(k-1)^{3}} \\bmod 7"),
            ("$\\x)(", "\\text{\\$}\\text{\\textbackslash{}}x)("),
        ] {
            assert_eq!(formula(text), latex);
        }
    }
}
