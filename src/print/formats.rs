//! Formats as C's `printf` has them, and Xcas's `format`.

use super::text_of;
use crate::algebra::ball::Decimal;
use crate::algebra::limits::Limit;
use crate::algebra::{Integer, Rational};
use crate::value::{Error, Result, Value};

/// What stands between `%` and the end of its letter.
struct Conversion<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
    letter: &'a str,
}

impl<'a> Conversion<'a> {
    /// The conversion at the start of `text`, and what follows it. `star` gives the number that a `*` stands for.
    fn read(text: &'a str, star: &mut dyn FnMut() -> Result<usize>) -> Result<(Self, &'a str)> {
        let (flags, mut rest) =
            text.split_at(text.len() - text.trim_start_matches(['-', '+', '0', ' ', '#']).len());
        let mut count = |rest: &mut &'a str| {
            let after =
                rest.strip_prefix('*').unwrap_or(rest.trim_start_matches(|c: char| c.is_ascii_digit()));
            let spelt = &rest[..rest.len() - after.len()];
            *rest = after;
            let count = match spelt {
                "*" => star()?,
                "" => 0,
                digits => digits.parse().unwrap_or(usize::MAX),
            };
            Limit::String.check(count).map(|()| count)
        };
        let width = count(&mut rest)?;
        let mut precision = None;
        if let Some(after) = rest.strip_prefix('.') {
            rest = after;
            precision = Some(count(&mut rest)?);
        }
        rest = rest.trim_start_matches(['l', 'L']);
        let length = if rest.starts_with("gen") {
            3
        } else {
            usize::from(rest.starts_with(|c| "diuxXobsfeEg".contains(c)))
        };
        if length == 0 {
            return Err(Error::invalid(
                "a % must be followed by d, x, X, o, b, s, f, e, g or gen; %% writes one",
            ));
        }
        Ok((Conversion { flags, width, precision, letter: &rest[..length] }, &rest[length..]))
    }

    fn apply(&self, value: &Value) -> Result<String> {
        let has = |flag| self.flags.contains(flag);
        let (mut prefix, is_negative, body) = match self.letter {
            "s" | "gen" => {
                let text: String =
                    text_of(value)?.chars().take(self.precision.unwrap_or(usize::MAX)).collect();
                return Ok(self.padded("", &text, false));
            }
            "f" => signed("", fixed(value, self.precision.unwrap_or(6))?),
            "e" => signed("", scientific(value, self.precision.unwrap_or(6))?),
            "E" => signed("", scientific(value, self.precision.unwrap_or(6))?.to_uppercase()),
            "g" => signed("", general(value, self.precision.unwrap_or(6).max(1))?),
            letter => {
                let n =
                    value.as_residue().map(|(n, _)| n).or_else(|| value.as_integer().map(|n| n.into_owned()));
                let n = n.ok_or_else(|| value.expected(&format!("an integer for %{letter}")))?;
                let (prefix, digits) = match letter {
                    "x" => ("0x", in_bits(&n, 4)?),
                    "X" => ("0X", in_bits(&n, 4)?.to_uppercase()),
                    "o" => ("0", in_bits(&n, 3)?),
                    "b" => ("0b", in_bits(&n, 1)?),
                    _ => ("", n.abs().to_string()),
                };
                (
                    prefix,
                    n.is_negative(),
                    "0".repeat(self.precision.unwrap_or(0).saturating_sub(digits.len())) + &digits,
                )
            }
        };
        prefix = if has('#') { prefix } else { "" };
        let sign = [(is_negative, "-"), (has('+'), "+"), (has(' '), " ")].into_iter().find(|sign| sign.0);
        let has_zeros = has('0') && (self.precision.is_none() || "feEg".contains(self.letter));
        Ok(self.padded(&[sign.map_or("", |sign| sign.1), prefix].concat(), &body, has_zeros))
    }

    fn padded(&self, lead: &str, body: &str, has_zeros: bool) -> String {
        let room = self.width.saturating_sub(lead.len() + body.chars().count());
        match (self.flags.contains('-'), has_zeros) {
            (true, _) => [lead, body, &" ".repeat(room)].concat(),
            (_, true) => [lead, &"0".repeat(room), body].concat(),
            _ => [&" ".repeat(room), lead, body].concat(),
        }
    }
}

fn signed(prefix: &'static str, text: String) -> (&'static str, bool, String) {
    (prefix, text.starts_with('-'), text.trim_start_matches('-').into())
}

/// The digits of the absolute value in base `2^bits`.
fn in_bits(n: &Integer, bits: u64) -> Result<String> {
    let (size, count) = (n.abs(), n.bits().div_ceil(bits).max(1));
    Limit::String.check(count)?;
    let digit = |place: u64| {
        char::from(b"0123456789abcdef"[(size.window(place * bits) & ((1 << bits) - 1)) as usize])
    };
    Ok((0..count).rev().map(digit).collect())
}

/// A real number with its floats as the fractions that they are.
fn exact(value: &Value) -> Result<Value> {
    let scalar = value.as_scalar().filter(|scalar| scalar.is_constant() && scalar.as_residue().is_none());
    let scalar = scalar.ok_or_else(|| value.expected("a real number"))?.exactly()?;
    if scalar.is_real()? { Ok(scalar.into()) } else { Err(value.expected("a real number")) }
}

/// Correctly rounded to `places` decimals; a tie goes to the even digit.
fn fixed(value: &Value, places: usize) -> Result<String> {
    let scaled = exact(value)?.mul(&Value::Int(10).pow(&places.into())?)?;
    let raised = scaled.add(&Rational::new(1.into(), 2.into())?.into())?;
    let mut nearest = raised.floor()?.integer()?.into_owned();
    if raised.as_integer().is_some() && nearest.is_odd() {
        nearest -= 1;
    }
    let digits = nearest.abs().to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, decimals) = digits.split_at(digits.len() - places);
    Ok([if nearest.is_negative() { "-" } else { "" }, whole, if places > 0 { "." } else { "" }, decimals]
        .concat())
}

/// The sign, the first `count` digits, and the exponent of the first.
fn significant(value: &Value, count: usize) -> Result<(&'static str, String, i64)> {
    let value = exact(value)?;
    let near = || {
        Value::from(value.to_scalar()?.approximated(count as u64 + 40)?.exactly()?)
            .as_rational()
            .ok_or_else(|| value.expected("a real number"))
    };
    let Decimal { digits, exponent } =
        Decimal::from_rational(&value.as_rational().map_or_else(near, Ok)?, count as u64);
    Ok(match digits.is_zero() {
        true => ("", "0".repeat(count), 0),
        false => (
            if digits.is_negative() { "-" } else { "" },
            digits.abs().to_string(),
            exponent + count as i64 - 1,
        ),
    })
}

fn scientific(value: &Value, places: usize) -> Result<String> {
    let (sign, digits, exponent) = significant(value, places + 1)?;
    Ok(format!("{sign}{}{}{}e{exponent:+03}", &digits[..1], if places > 0 { "." } else { "" }, &digits[1..]))
}

/// `count` digits without the last zeros, and with an exponent only where the number is large or small.
fn general(value: &Value, count: usize) -> Result<String> {
    let (_, _, exponent) = significant(value, count)?;
    let text = match (-4..count as i64).contains(&exponent) {
        true => fixed(value, (count as i64 - 1 - exponent) as usize)?,
        false => scientific(value, count - 1)?,
    };
    let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let mantissa =
        if mantissa.contains('.') { mantissa.trim_end_matches('0').trim_end_matches('.') } else { mantissa };
    Ok([mantissa, exponent].concat())
}

/// The format, with a value in the place of each conversion.
pub fn formatted(mut format: &str, values: &[Value]) -> Result<String> {
    let (mut text, mut values) = (String::new(), values.iter());
    let mismatch = || Error::invalid("the format needs one %gen, %d or the like for each value");
    while let Some((before, rest)) = format.split_once('%') {
        text += before;
        if let Some(rest) = rest.strip_prefix('%') {
            text.push('%');
            format = rest;
            continue;
        }
        let (conversion, rest) =
            Conversion::read(rest, &mut || values.next().ok_or_else(mismatch)?.to_usize())?;
        let piece = conversion.apply(values.next().ok_or_else(mismatch)?)?;
        Limit::String.check(text.len() + piece.len())?;
        text += &piece;
        format = rest;
    }
    values.next().map_or(Ok(text + format), |_| Err(mismatch()))
}

/// Xcas's `format`: a number in a style such as `"f3"`, or a text with a value in the place of each `{}`.
pub fn in_style(first: &Value, rest: &[Value]) -> Result<String> {
    if let Some(template) = first.as_str() {
        if template.matches("{}").count() != rest.len() {
            return Err(Error::invalid("the text needs one {} for each value"));
        }
        return formatted(&template.replace('%', "%%").replace("{}", "%s"), rest);
    }
    let style =
        if let [style] = rest { style.as_str().and_then(|style| style.split_at_checked(1)) } else { None };
    match style.and_then(|(letter, count)| Some((letter, usize::from(count.parse::<u16>().ok()?)))) {
        Some(("f", places)) => fixed(first, places),
        Some(("e", places)) => scientific(first, places),
        Some(("s", count)) => general(first, count.max(1)),
        _ => Err(Error::invalid(r#"the style must be such as "f3" for decimals, "s3" for digits, or "e3""#)),
    }
}
