//! Xcas's worksheets: a list of widgets, each opened by a line `// fltk CLASS ...`, then the saved variables.

use encoding_rs::WINDOWS_1252;

use super::cell::{Cell, Content};
use super::mend::mended;

const VERSION: &[u8] = b"// xcas version=";
const WIDGET: &[u8] = b"// fltk ";
const CONTEXT: &[u8] = b"// context";
/// What stands for a line break in a widget that is saved on one line.
const BREAK: u8 = 0xA3;

/// A worksheet, read as far as `rest`.
struct Reader<'a> {
    rest: &'a [u8],
    cells: Vec<Cell>,
    /// The number of the last cell.
    count: usize,
    /// The number of groups of widgets that are open.
    depth: usize,
    /// The depth of the figure whose own cells are being passed over.
    figure: Option<usize>,
    /// Whether the next widget is the first of a level, and so its input.
    opens_level: bool,
    /// The depth of the level whose input has been read, and whose other widgets are results.
    level: Option<usize>,
}

/// Whether a text begins as a worksheet does: with Xcas's version, or with the mangled name of a widget's class.
pub fn begins(bytes: &[u8]) -> bool {
    bytes.starts_with(VERSION)
        || matches!(
            bytes.strip_prefix(WIDGET),
            Some([b'1'..=b'9', b'0'..=b'9' | b'F', ..] | [b'N', b'4', ..])
        )
}

/// The cells, numbered as in Xcas's margin; or what is wrong, worded to follow the file's name.
pub fn read(bytes: &[u8]) -> Result<Vec<Cell>, String> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    if !begins(bytes) {
        return Err("this worksheet was saved again as UTF-16, which damages it".into());
    }
    let bytes = with_own_line_ends(bytes);
    let mut reader = Reader {
        rest: &bytes,
        cells: Vec::new(),
        count: 0,
        depth: 0,
        figure: None,
        opens_level: false,
        level: None,
    };
    if bytes.starts_with(VERSION) {
        require_own_mode(reader.line().unwrap_or_default(), b"xcas_mode=")?;
    }
    let mut is_closed = false;
    while !reader.rest.starts_with(CONTEXT) {
        let Some(line) = reader.line() else { return reader.end_without_context(is_closed) };
        is_closed = line == b"]" || is_closed && line.is_empty();
        if let Some(header) = line.strip_prefix(WIDGET) {
            reader.widget(header)?;
        } else if reader.opens_level && !matches!(line, b"[" | b"]" | b"") {
            return Err(reader.damaged("a cell does not begin with `// fltk`"));
        } else if line == b"]" {
            reader.opens_level = false;
            reader.depth = reader.depth.saturating_sub(1);
            reader.figure.take_if(|depth| *depth >= reader.depth);
            reader.level.take_if(|depth| *depth > reader.depth);
        }
    }
    if reader.depth > 0 {
        return Err(reader.damaged("a group of cells is never closed"));
    }
    require_own_mode(reader.rest, b"'xcas_mode' 0 ")?;
    Ok(reader.cells)
}

/// Undoes a change of every line end on the way from Xcas, which the lengths of the cells do not count.
fn with_own_line_ends(bytes: &[u8]) -> Vec<u8> {
    if bytes.iter().find(|byte| b"\r\n".contains(byte)) != Some(&b'\r') {
        return bytes.into();
    }
    let kept = bytes.iter().enumerate().filter(|(at, _)| !bytes[*at..].starts_with(b"\r\n"));
    kept.map(|(_, &byte)| if byte == b'\r' { b'\n' } else { byte }).collect()
}

/// Other modes count indices from 1, so the same text would give other answers.
fn require_own_mode(settings: &[u8], mark: &[u8]) -> Result<(), String> {
    let Some(at) = settings.windows(mark.len()).rposition(|window| window == mark) else { return Ok(()) };
    let digits = settings[at + mark.len()..].iter().take_while(|byte| byte.is_ascii_digit());
    // Multiples of 256 are added for Python's syntax.
    let mode = match digits.fold(0_u8, |number, digit| number.wrapping_mul(10).wrapping_add(digit - b'0')) {
        1 => "Maple",
        2 => "MuPAD",
        3 => "TI",
        _ => return Ok(()),
    };
    Err(format!("this worksheet was saved in Xcas's {mode} mode, which is out of scope"))
}

/// UTF-8 if all of it is, apart from the marks of line breaks; else Latin-1.
fn decoded(bytes: &[u8], has_breaks: bool) -> String {
    let is_break = |bytes: &[u8]| has_breaks && bytes == [BREAK];
    // An accented Latin-1 letter before two breaks would pass for one character of UTF-8.
    let is_ambiguous = has_breaks && bytes.windows(3).any(|run| matches!(run, [0xE0..=0xEF, BREAK, BREAK]));
    let is_utf8 = bytes.utf8_chunks().all(|chunk| chunk.invalid().is_empty() || is_break(chunk.invalid()));
    let text: String = if is_utf8 && !is_ambiguous {
        let pieces = bytes.utf8_chunks();
        pieces.flat_map(|chunk| [chunk.valid(), if chunk.invalid().is_empty() { "" } else { "\n" }]).collect()
    } else {
        WINDOWS_1252.decode_without_bom_handling(bytes).0.into()
    };
    let text = if has_breaks { text.replace(char::from(BREAK), "\n") } else { text };
    text.replace("\r\n", "\n").replace('\r', "\n")
}

impl<'a> Reader<'a> {
    fn line(&mut self) -> Option<&'a [u8]> {
        let line = self.rest.split_inclusive(|byte| *byte == b'\n').next()?;
        self.rest = &self.rest[line.len()..];
        Some(line.strip_suffix(b"\n").unwrap_or(line))
    }

    fn push(&mut self, content: Content) {
        self.cells.push(Cell { number: Some(self.count), content });
    }

    fn damaged(&self, cause: &str) -> String {
        match self.count {
            0 => format!("this worksheet is truncated or damaged at its first cell: {cause}"),
            count => format!("this worksheet is truncated or damaged after cell {count}: {cause}"),
        }
    }

    /// Xcas can leave the variables out. The file then ends as one does that was cut between two cells.
    fn end_without_context(mut self, is_closed: bool) -> Result<Vec<Cell>, String> {
        if !is_closed || self.depth > 0 {
            return Err(self.damaged("it ends too soon"));
        }
        let note = "the worksheet has no line `// context` after this cell, so it may be truncated";
        self.push(Content::Note(note));
        Ok(self.cells)
    }

    /// `header` is the class, then `x y w h size font`, and for a formula whether it is a result.
    fn widget(&mut self, header: &[u8]) -> Result<(), String> {
        let fields: Vec<_> = header.trim_ascii().split(|byte| *byte == b' ').collect();
        let is_first = std::mem::take(&mut self.opens_level);
        let is_input = is_first || self.level.is_none();
        let mut content = match fields[0] {
            b"N4xcas8EquationE" if fields.get(7).map_or(is_first, |is_result| *is_result == b"0") => {
                Content::Code(self.one_line()?)
            }
            b"N4xcas7EditeurE" | b"N4xcas16Xcas_Text_EditorE" => Content::Code(self.counted_text()?),
            b"N4xcas19Multiline_Input_tabE" => Content::Code(self.one_line()?),
            b"N4xcas23Comment_Multiline_InputE" => Content::Comment(self.one_line()?),
            b"N4xcas13Tableur_GroupE" => Content::Note("a spreadsheet is skipped"),
            b"N4xcas6FigureE" | b"N4xcas4LogoE" => Content::Note("a figure is skipped"),
            class if self.rest.starts_with(b"[\n") => {
                self.depth += 1;
                self.opens_level = class == b"7Fl_Tile" && self.figure.is_none();
                return Ok(());
            }
            b"N4xcas8EquationE"
            | b"N4xcas10Log_OutputE"
            | b"N4xcas12History_FoldE"
            | b"N4xcas12History_PackE" => return Ok(()),
            _ if is_input => Content::Note("a cell of a damaged or unknown class is skipped"),
            _ => return Ok(()),
        };
        if self.figure.is_none() {
            self.count += 1;
            self.level = (self.depth > 0).then_some(self.depth);
            if let Content::Code(code) = &mut content
                && let Some((note, changed)) = mended(code)
            {
                *code = changed;
                self.push(Content::Note(note));
            }
            self.push(content);
            self.figure = self.rest.starts_with(b"// fltk N4xcas12History_PackE").then_some(self.depth);
        }
        Ok(())
    }

    fn one_line(&mut self) -> Result<String, String> {
        let line = self.line().filter(|line| !line.starts_with(WIDGET));
        Ok(decoded(line.ok_or_else(|| self.damaged("the text of a cell is missing"))?, true))
    }

    /// A line `LEN ,` and that many bytes; or that many characters, if an editor has made UTF-8 of Latin-1.
    fn counted_text(&mut self) -> Result<String, String> {
        let line = String::from_utf8_lossy(self.line().unwrap_or_default());
        let length: usize = (line.trim_end_matches([' ', ',']).parse())
            .map_err(|_| self.damaged("the length of a cell is missing"))?;
        let rest = self.rest;
        let mut starts = (0..rest.len()).filter(|&at| rest[at] & 0xC0 != 0x80);
        let ends_there = |end: &usize| {
            let Some(after) = rest.get(*end..) else { return false };
            let marks = after.iter().take_while(|byte| b",]\n".contains(byte)).count();
            marks == after.len() || [WIDGET, CONTEXT].iter().any(|next| after[marks..].starts_with(next))
        };
        let end = Some(length).filter(ends_there).or_else(|| starts.nth(length).filter(ends_there));
        let end = end.ok_or_else(|| self.damaged("a cell does not have the length that it states"))?;
        self.rest = &rest[end..];
        Ok(decoded(&rest[..end], false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_break_is_told_from_a_letter_that_ends_in_its_byte() {
        assert_eq!(decoded(b"S\xc3\xa3o\xa3\xc3\xa9\xa3", true), "São\né\n");
        assert_eq!(decoded(b"cl\xe9\xa3\xa3fin", true), "clé\n\nfin");
        assert_eq!(decoded(b"cl\xe9\xa3fin", true), "clé\nfin");
        assert_eq!(decoded(b"\"\xa35\"\r\n", false), "\"£5\"\n");
    }
}
