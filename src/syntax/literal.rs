//! The values of numbers and strings as they are written.

use super::tree::Kind;

/// As in Xcas and C, a leading zero means octal.
pub fn number(text: &str) -> Kind<'_> {
    if text.contains('_') {
        return match number(&text.replace('_', "")) {
            Kind::Word(word) => Kind::Word(word),
            Kind::Float(x) => Kind::Float(x),
            Kind::Integer { radix, .. } => Kind::Integer {
                digits: text
                    .strip_prefix('0')
                    .map_or(text, |rest| rest.strip_prefix(char::is_alphabetic).unwrap_or(text)),
                radix,
            },
            _ => Kind::Decimal(text),
        };
    }
    let radix = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        [b'0', rest @ ..] if !rest.is_empty() && rest.iter().all(|digit| (b'0'..b'8').contains(digit)) => {
            return Kind::Integer { digits: text, radix: 8 };
        }
        bytes if bytes.iter().all(u8::is_ascii_digit) => {
            return text.parse().map_or(Kind::Integer { digits: text, radix: 10 }, Kind::Word);
        }
        _ => return float(text),
    };
    Kind::Integer { digits: &text[2..], radix }
}

/// The content of a string literal, given with its quotes. A doubled quote stands for one.
pub fn string(literal: &str) -> String {
    let mut characters = literal.chars();
    let quote = characters.next();
    characters.next_back();
    let mut content = String::with_capacity(literal.len());
    while let Some(character) = characters.next() {
        if character != '\\' {
            content.push(character);
            if Some(character) == quote {
                characters.next();
            }
            continue;
        }
        match characters.next() {
            Some('n') => content.push('\n'),
            Some('x')
                if let Some(Ok(code)) =
                    characters.as_str().get(..2).map(|hex| u8::from_str_radix(hex, 16)) =>
            {
                content.push(code.into());
                characters.nth(1);
            }
            Some('t') => content.push('\t'),
            Some('r') => content.push('\r'),
            Some(plain @ ('\\' | '"' | '\'')) => content.push(plain),
            other => content.extend(std::iter::once('\\').chain(other)),
        }
    }
    content
}

/// The exponent that superscript digits spell, unless it is absurdly long.
pub fn superscript(text: &str) -> Option<i64> {
    let mut digits = text.chars().filter_map(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c));
    let size = digits.try_fold(0_i64, |size, digit| size.checked_mul(10)?.checked_add(digit as i64))?;
    Some(if text.starts_with('⁻') { -size } else { size })
}

fn float(text: &str) -> Kind<'_> {
    let x: f64 = text.parse().expect("the grammar admits only Rust's floats");
    let mantissa = text.split(['e', 'E']).next().unwrap_or_default().trim_matches(['0', '.']);
    let is_held = mantissa.is_empty() || x.is_normal() && mantissa.len() <= f64::DIGITS as usize;
    if is_held { Kind::Float(x) } else { Kind::Decimal(text) }
}
