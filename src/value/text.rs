//! Strings that know their length in characters.

use std::ops::Deref;

/// A string. With its length at hand, an ASCII one is indexed in constant time.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Text {
    text: String,
    letters: usize,
}

impl From<String> for Text {
    fn from(text: String) -> Text {
        Text { letters: text.chars().count(), text }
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
        let (start, letter) = self.text.char_indices().nth(place).expect("the place was checked");
        start..start + letter.len_utf8()
    }

    pub(super) fn letter(&self, place: usize) -> &str {
        &self.text[self.bytes_at(place)]
    }

    pub(super) fn pick(&self, places: impl Iterator<Item = usize>) -> String {
        if self.is_one_byte_each() {
            return places.map(|place| char::from(self.text.as_bytes()[place])).collect();
        }
        let letters: Vec<char> = self.text.chars().collect();
        places.map(|place| letters[place]).collect()
    }

    pub(super) fn replace_letter(&mut self, place: usize, piece: &str) {
        self.text.replace_range(self.bytes_at(place), piece);
        self.letters = self.letters - 1 + piece.chars().count();
    }

    pub(super) fn append(&mut self, tail: &Text) {
        self.text.push_str(tail);
        self.letters += tail.letters;
    }
}
