//! Tables of numbers, as other programs save them. Nothing in them is ever run.

mod bracketed;
mod delimited;
mod npy;
mod number;

pub use delimited::records;
pub use number::{Number, number};

use super::decode::decode_data;

/// What the user has said of a file's punctuation.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    pub separator: Option<u8>,
    pub decimal: Option<char>,
}

/// Turns a number into an entry, or says why not.
pub type Make<'a, T> = &'a mut dyn FnMut(Number) -> Result<T, String>;

/// Rows of one length, and the number of lines above them that were passed over.
pub struct Rows<T> {
    pub rows: Vec<Vec<T>>,
    pub passed: usize,
}

/// The line that holds the byte at `offset`, as an error names it.
fn line_at(text: &str, offset: usize) -> String {
    format!("line {}", text.as_bytes()[..offset].iter().filter(|byte| **byte == b'\n').count() + 1)
}

fn no_number(cell: &str) -> String {
    match cell {
        "" => "a cell is empty".into(),
        "..." => "the matrix was printed with entries left out; numpy.savetxt writes them all".into(),
        _ => format!("{:?} is not a number", cell.chars().take(40).collect::<String>()),
    }
}

fn uneven(found: usize, wanted: usize) -> String {
    format!(
        "this row has {found} {}, and the first has {wanted}",
        if found == 1 { "entry" } else { "entries" }
    )
}

pub fn read<T>(bytes: &[u8], marks: Marks, make: Make<T>) -> Result<Rows<T>, String> {
    let table = if let Some(rest) = bytes.strip_prefix(b"\x93NUMPY") {
        Rows { rows: npy::read(rest, make)?, passed: 0 }
    } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("this is a workbook or an archive; save the sheet as CSV".into());
    } else {
        let text = decode_data(bytes).ok_or("this is binary data, not a table of numbers")?;
        match bracketed::start(&text).filter(|_| marks.separator.is_none()) {
            Some(start) => bracketed::read(&text, start, make)?,
            None => delimited::read(&text, marks, make)?,
        }
    };
    if table.rows.is_empty() { Err("there is no row of numbers".into()) } else { Ok(table) }
}

/// Whether a text that is about to be run as a script is more likely a table.
pub fn is_table(text: &str) -> bool {
    let is_plain = || text.len() < 1 << 22 && !text.contains(['[', '(', '=']);
    let is_wide = |table: Rows<()>| table.rows.len() > 1 && table.rows[0].len() > 1;
    is_plain() && delimited::read(text, Marks::default(), &mut |_| Ok(())).is_ok_and(is_wide)
}
