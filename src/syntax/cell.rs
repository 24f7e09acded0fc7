//! The parts of a file: a worksheet has many, and a script is one.

pub enum Content {
    Code(String),
    Comment(String),
    /// What to tell the reader in place of a part that cannot be run.
    Note(&'static str),
}

pub struct Cell {
    /// Its number in a worksheet.
    pub number: Option<usize>,
    pub content: Content,
}

impl Cell {
    /// The name by which errors place this part of `file`, and its code, if it has any. `warn` gets a note.
    pub fn code(&self, file: &str, warn: &dyn Fn(&str)) -> Option<(String, &str)> {
        let origin = self.number.map_or_else(|| file.into(), |number| format!("{file}, cell {number}"));
        match &self.content {
            Content::Code(code) => return Some((origin, code)),
            Content::Comment(_) => {}
            Content::Note(note) => warn(&format!("{origin}: {note}")),
        }
        None
    }
}
