//! Turns the bytes of a script, however an editor saved them, into text whose lines end in `\n`.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("no such file")]
    Missing,
    #[error("this is a folder, not a file")]
    Folder,
    #[error(
        "this is an Xcas worksheet, which must come from a file: bezout FILE.xws. For a pipe, use Xcas's \
         File > Export as > Xcas text"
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
    // The start tells a script from an endless device.
    let mut bytes = Vec::new();
    file.by_ref().take(1 << 16).read_to_end(&mut bytes)?;
    Decoder::default().decode(&bytes, true)?;
    file.read_to_end(&mut bytes)?;
    Decoder { is_one_unit: !bytes.starts_with("\u{feff}".as_bytes()), ..Decoder::default() }
        .decode(&bytes, true)
}

/// The text of a whole file of data; nothing if it is binary.
pub fn decode_data(bytes: &[u8]) -> Option<String> {
    let text =
        Decoder { is_one_unit: true, seen_text: true, ..Decoder::default() }.decode(bytes, true).ok()?;
    (!text.contains('\0')).then_some(text)
}

/// UTF-8 if all the bytes are valid as that; else Windows-1252, which extends Latin-1.
pub fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

/// Decodes a stream piece by piece; a piece may end inside a character or a CRLF.
#[derive(Default)]
pub struct Decoder {
    pending: Vec<u8>,
    started: bool,
    utf16: Option<encoding_rs::Decoder>,
    after_return: bool,
    seen_text: bool,
    /// Whether the encoding is chosen once for everything, and not for each line.
    is_one_unit: bool,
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
        if !self.seen_text && super::worksheet::begins(text.as_bytes()) {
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

    /// What is not ASCII waits for the end of its line or of its statement, since that decides its encoding.
    fn decode_bytes(&mut self, is_last: bool) -> String {
        let is_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let whole = self.pending.iter().rposition(is_end).map_or(0, |end| end + 1);
        let used = match is_last || self.pending.ends_with(b";") {
            true => self.pending.len(),
            false => whole + self.pending[whole..].iter().take_while(|byte| byte.is_ascii()).count(),
        };
        let units = self.pending[..used].split_inclusive(|byte| !self.is_one_unit && is_end(byte));
        let text = units.map(decode_text).collect();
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

    #[test]
    fn a_line_of_a_pipe_and_a_whole_file_have_one_encoding() {
        // In the first line, the last three bytes before the quote would be one character of UTF-8.
        assert_eq!(byte_by_byte(b"\xab\xa0caf\xe9\xa0\xbb\ncl\xc3\xa9"), "«\u{a0}café\u{a0}»\nclé");
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, b"caf\xe9\xa0\xbb\ncl\xe9").unwrap();
        assert_eq!(read_file(file.path()).unwrap(), "café\u{a0}»\nclé");
    }
}
