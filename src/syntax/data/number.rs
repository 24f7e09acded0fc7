//! One cell as a number.

use std::borrow::Cow;

use crate::algebra::{Integer, Rational};

pub enum Number<'a> {
    Integer(Integer),
    Fraction(Rational),
    /// As Rust spells a float.
    Decimal(Cow<'a, str>),
    Float(f64),
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `mark` parts these digits into thousands.
pub(super) fn is_grouped(text: &str, mark: char) -> bool {
    let Some((first, rest)) = text.trim_start_matches(['-', '+', '−']).split_once(mark) else {
        return false;
    };
    is_digits(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && rest.split(mark).all(|group| group.len() == 3 && is_digits(group))
}

/// The digits, without the marks that group them.
fn ungrouped(text: &str, decimal: char) -> Option<Cow<'_, str>> {
    match text.chars().find(|letter| !letter.is_ascii_digit()) {
        None => Some(text.into()),
        Some(mark) => (mark != decimal
            && " \u{a0}\u{202f}\u{2009}'’,.".contains(mark)
            && text.starts_with(|first: char| first.is_ascii_digit())
            && is_grouped(text, mark))
        .then(|| text.replace(mark, "").into()),
    }
}

/// The number that a cell spells with this decimal mark. A leading zero means nothing.
pub fn number(cell: &str, decimal: char) -> Option<Number<'_>> {
    if let Ok(word) = cell.parse::<i64>() {
        return Some(Number::Integer(word.into()));
    }
    let size = cell.strip_prefix(['-', '−', '+']).unwrap_or(cell);
    let is_negative = cell.starts_with(['-', '−']);
    let integer = |digits: &str, radix| Some(Integer::parse(digits, radix)?.negated_if(is_negative));
    if let Some(digits) = size.strip_prefix("0x").or_else(|| size.strip_prefix("0X")) {
        return integer(digits, 16).map(Number::Integer);
    }
    if let Some((above, below)) = size.split_once('/') {
        let (above, below) = (integer(above.trim_end(), 10)?, Integer::parse(below.trim_start(), 10)?);
        return Rational::new(above, below).ok().map(Number::Fraction);
    }
    let (mantissa, exponent) =
        size.split_once(['e', 'E']).map_or((size, None), |(left, right)| (left.trim_end(), Some(right)));
    let (whole, decimals) =
        mantissa.split_once(decimal).map_or((mantissa, None), |(left, right)| (left, Some(right)));
    let whole = ungrouped(whole, decimal)?;
    if decimals.is_none() && exponent.is_none() {
        return integer(&whole, 10).map(Number::Integer);
    }
    let (decimals, exponent) = (decimals.unwrap_or_default(), exponent.unwrap_or("0"));
    let is_valid =
        (is_digits(decimals) || decimals.is_empty() && !whole.is_empty()) && exponent.parse::<i32>().is_ok();
    let sign = if is_negative { "-" } else { "" };
    is_valid.then(|| Number::Decimal([sign, "0", &whole, ".", decimals, "e", exponent].concat().into()))
}
