//! Turns the bytes of a script, however an editor saved them, into text whose lines end in `\n`.

use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("no such file")]
    Missing,
    #[error("this is a folder, not a file")]
    Folder,
    #[error(
        "this is an Xcas worksheet (.xws), not a script; in Xcas, save it with File > Export as > \
         Xcas text"
    )]
    Worksheet,
    #[error("this is binary data, not a script")]
    Binary,
    #[error("{0}")]
    Other(#[from] std::io::Error),
}

/// The text of the script at `path`.
pub fn read_file(path: &Path) -> Result<String, ReadError> {
    let mut file = std::fs::File::open(path).map_err(|error| match error.kind() {
        std::io::ErrorKind::NotFound => ReadError::Missing,
        _ => error.into(),
    })?;
    if path.is_dir() {
        return Err(ReadError::Folder);
    }
    let (mut decoder, mut text, mut buffer) = (Decoder::default(), String::new(), vec![0; 1 << 16]);
    loop {
        let count = std::io::Read::read(&mut file, &mut buffer)?;
        text += &decoder.decode(&buffer[..count], count == 0)?;
        if count == 0 {
            return Ok(text);
        }
    }
}

/// Decodes a stream piece by piece; a piece may end inside a character or a CRLF.
#[derive(Default)]
pub struct Decoder {
    pending: Vec<u8>,
    started: bool,
    utf16: Option<encoding_rs::Decoder>,
    after_return: bool,
    seen_text: bool,
}

impl Decoder {
    pub fn decode(&mut self, bytes: &[u8], is_last: bool) -> Result<String, ReadError> {
        self.pending.extend_from_slice(bytes);
        if !self.started {
            if !is_last && matches!(self.pending[..], [] | [_] | [0xEF, 0xBB]) {
                return Ok(String::new());
            }
            self.detect_encoding();
        }
        let text = match &mut self.utf16 {
            Some(decoder) => {
                let mut text = String::with_capacity(2 * self.pending.len() + 16);
                let _ = decoder.decode_to_string(&self.pending, &mut text, is_last);
                self.pending.clear();
                text
            }
            None => self.decode_bytes(is_last),
        };
        if !self.seen_text && text.starts_with("// xcas version=") {
            return Err(ReadError::Worksheet);
        }
        if !self.seen_text && text.contains('\0') {
            return Err(ReadError::Binary);
        }
        self.seen_text |= !text.is_empty();
        Ok(self.unify_line_ends(text))
    }

    /// A script begins with an ASCII character, so a zero beside it betrays UTF-16 without a mark.
    fn detect_encoding(&mut self) {
        let (encoding, mark) = Encoding::for_bom(&self.pending).unwrap_or(match self.pending[..] {
            [1..=127, 0, ..] => (UTF_16LE, 0),
            [0, 1..=127, ..] => (UTF_16BE, 0),
            _ => (UTF_8, 0),
        });
        self.pending.drain(..mark);
        self.utf16 = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        self.started = true;
    }

    /// UTF-8, where each byte that is not valid UTF-8 is Windows-1252, which extends Latin-1.
    fn decode_bytes(&mut self, is_last: bool) -> String {
        let mut text = String::with_capacity(self.pending.len());
        let mut used = 0;
        for chunk in self.pending.utf8_chunks() {
            text += chunk.valid();
            used += chunk.valid().len();
            let invalid = chunk.invalid();
            let may_go_on = !is_last && used + invalid.len() == self.pending.len();
            if !may_go_on {
                text += &WINDOWS_1252.decode_without_bom_handling(invalid).0;
                used += invalid.len();
            }
        }
        self.pending.drain(..used);
        text
    }

    fn unify_line_ends(&mut self, mut text: String) -> String {
        if text.is_empty() {
            return text;
        }
        if std::mem::replace(&mut self.after_return, text.ends_with('\r')) && text.starts_with('\n') {
            text.remove(0);
        }
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn byte_by_byte(bytes: &[u8]) -> String {
        let mut decoder = Decoder::default();
        let text: String = bytes.iter().map(|byte| decoder.decode(&[*byte], false).unwrap()).collect();
        text + &decoder.decode(&[], true).unwrap()
    }

    #[test]
    fn pieces_may_end_anywhere() {
        let wide: Vec<u8> = "\u{feff}clé\r\nb\r".encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in ["\u{feff}clé\r\nb\r".as_bytes(), b"cl\xe9\rb\n", &wide, &wide[2..]] {
            assert_eq!(byte_by_byte(bytes), "clé\nb\n");
        }
    }
}
