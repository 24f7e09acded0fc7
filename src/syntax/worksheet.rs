//! Xcas's worksheets: a list of widgets, each opened by a line `// fltk CLASS ...`, then the saved variables.

use encoding_rs::WINDOWS_1252;

use super::cell::{Cell, Content};
use super::mend::mended;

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
}

/// The cells, numbered as in Xcas's margin; or what is wrong, worded to follow the file's name.
pub fn read(bytes: &[u8]) -> Result<Vec<Cell>, String> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    if !bytes.starts_with(b"// xcas version=") {
        return Err("this worksheet was saved again as UTF-16, which damages it".into());
    }
    let bytes = with_own_line_ends(bytes);
    let mut reader = Reader { rest: &bytes, cells: Vec::new(), count: 0, depth: 0, figure: None };
    reader.line();
    let mut is_closed = false;
    while !reader.rest.starts_with(CONTEXT) {
        let Some(line) = reader.line() else { return reader.end_without_context(is_closed) };
        is_closed = line == b"]" || is_closed && line.is_empty();
        if let Some(header) = line.strip_prefix(WIDGET) {
            reader.widget(header.split(|byte| *byte == b' ').next().unwrap_or_default())?;
        } else if line == b"]" {
            reader.depth = reader.depth.saturating_sub(1);
            reader.figure.take_if(|depth| *depth >= reader.depth);
        }
    }
    if reader.depth > 0 {
        return Err(reader.damaged("a group of cells is never closed"));
    }
    require_own_mode(reader.rest)?;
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
fn require_own_mode(context: &[u8]) -> Result<(), String> {
    let mark = b"'xcas_mode' 0 ";
    let at = context.windows(mark.len()).rposition(|window| window == mark);
    let mode = match at.map(|at| &context[at + mark.len()..]) {
        Some([b'1', b' ', ..]) => "Maple",
        Some([b'2', b' ', ..]) => "MuPAD",
        Some([b'3', b' ', ..]) => "TI",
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

    fn widget(&mut self, class: &[u8]) -> Result<(), String> {
        let mut content = match class {
            b"N4xcas7EditeurE" | b"N4xcas16Xcas_Text_EditorE" => Content::Code(self.counted_text()?),
            b"N4xcas19Multiline_Input_tabE" => Content::Code(self.one_line()?),
            b"N4xcas23Comment_Multiline_InputE" => Content::Comment(self.one_line()?),
            b"N4xcas13Tableur_GroupE" => Content::Note("a spreadsheet is skipped"),
            b"N4xcas6FigureE" | b"N4xcas4LogoE" => Content::Note("a figure is skipped"),
            _ => {
                if self.rest.starts_with(b"[\n") {
                    self.depth += 1;
                }
                return Ok(());
            }
        };
        if self.figure.is_none() {
            self.count += 1;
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
