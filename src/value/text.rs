//! Strings that know their length in characters, and the integers that they spell.

use std::cell::OnceCell;
use std::ops::Deref;

use crate::algebra::limits::Limit;
use crate::algebra::{Error, Integer, Result};

/// A string that is indexed in constant time.
#[derive(Clone)]
pub struct Text {
    text: String,
    letters: usize,
    /// Where each character starts, once one that is not ASCII has been indexed.
    starts: OnceCell<Box<[usize]>>,
}

impl PartialEq for Text {
    fn eq(&self, other: &Text) -> bool {
        self.text == other.text
    }
}

impl Eq for Text {}

impl std::hash::Hash for Text {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl From<String> for Text {
    fn from(text: String) -> Text {
        Text { letters: text.chars().count(), text, starts: OnceCell::new() }
    }
}

impl Deref for Text {
    type Target = String;

    fn deref(&self) -> &String {
        &self.text
    }
}

impl Text {
    pub fn letters(&self) -> usize {
        self.letters
    }

    fn is_one_byte_each(&self) -> bool {
        self.letters == self.text.len()
    }

    /// The bytes of the character at `place`, which must exist.
    fn bytes_at(&self, place: usize) -> std::ops::Range<usize> {
        if self.is_one_byte_each() {
            return place..place + 1;
        }
        let starts = self.starts.get_or_init(|| {
            self.text.char_indices().map(|(start, _)| start).chain([self.text.len()]).collect()
        });
        starts[place]..starts[place + 1]
    }

    pub(super) fn letter(&self, place: usize) -> &str {
        &self.text[self.bytes_at(place)]
    }

    pub(super) fn pick(&self, places: impl Iterator<Item = usize>) -> String {
        if self.is_one_byte_each() {
            return places.map(|place| char::from(self.text.as_bytes()[place])).collect();
        }
        places.map(|place| self.letter(place)).collect()
    }

    pub(super) fn replace_letter(&mut self, place: usize, piece: &str) {
        let bytes = self.bytes_at(place);
        if piece.len() != bytes.len() || piece.chars().count() != 1 {
            self.starts.take();
        }
        self.text.replace_range(bytes, piece);
        self.letters = self.letters - 1 + piece.chars().count();
    }

    pub(super) fn append(&mut self, tail: &Text) {
        self.text.push_str(tail);
        self.starts.take();
        self.letters += tail.letters;
    }
}

/// The integer that a text spells in a base from 2 to 36, as Python reads it: with a sign, a prefix such as `0x`
/// and underscores. The base 0 is that of the prefix, or ten.
pub fn parse_integer(text: &str, base: i64) -> Result<Integer> {
    if base != 0 && !(2..=36).contains(&base) {
        return Err(Error::invalid("the base must be from 2 to 36, or 0"));
    }
    let text = text.trim().to_ascii_lowercase();
    let size = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let prefixed =
        [("0b", 2), ("0o", 8), ("0x", 16)].into_iter().filter(|(_, own)| base == 0 || base == *own);
    let (digits, base) = { prefixed }
        .find_map(|(prefix, own)| Some((size.strip_prefix(prefix)?, own)))
        .unwrap_or((size, if base == 0 { 10 } else { base }));
    Limit::Bits.check(digits.len() * base.ilog2() as usize)?;
    let digit = |letter: char| letter.to_digit(base as u32).map(|digit| Integer::from(u64::from(digit)));
    let digits: Option<Vec<_>> = digits.chars().rev().filter(|letter| *letter != '_').map(digit).collect();
    let digits = digits.filter(|digits| !digits.is_empty());
    let digits = digits
        .ok_or_else(|| Error::Invalid(format!("the string does not spell an integer in base {base}")))?;
    Ok(Integer::from_digits(digits, &base.into()).negated_if(text.starts_with('-')))
}
