//! Xcas forgives a bracket too few or too many at the very end of a cell, so saved worksheets have both.

use super::parser::parse;
use super::scanner::Scanner;
use super::typing::brackets;

fn parses(code: &str) -> bool {
    Scanner::over("", code).all(|chunk| parse(&chunk).is_ok())
}

/// A note, and the cell with its end put right; nothing if it needs no change, or is wrong in another way.
pub fn mended(code: &str) -> Option<(&'static str, String)> {
    let body = code.trim_end_matches([' ', '\n', ';', ':']);
    let (pairs, open) = brackets(body);
    let closer = |at: &usize| if body[*at..].starts_with('(') { ')' } else { ']' };
    let (note, changed) = match body.strip_suffix([')', ']']) {
        _ if !open.is_empty() => (
            "the brackets left open at its end are closed",
            body.chars().chain(open.iter().rev().map(closer)).collect(),
        ),
        Some(rest) if pairs.last().is_none_or(|pair| pair[1] != rest.len()) => {
            ("the stray bracket at its end is dropped", rest.to_owned())
        }
        _ => return None,
    };
    let changed: String = changed + &code[body.len()..];
    (!parses(code) && parses(&changed)).then_some((note, changed))
}
