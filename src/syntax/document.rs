//! Opens a file of either kind, a script or a worksheet.

use std::path::Path;

use super::cell::{Cell, Content};
use super::decode::{ReadError, read_file};
use super::worksheet;

/// All the cells of a file, or what is wrong with it after its name.
pub fn read_cells(path: &Path) -> Result<Vec<Cell>, String> {
    let is_named_worksheet = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xws"));
    let cells = match read_file(path) {
        Err(ReadError::Worksheet) if path.is_file() => {
            std::fs::read(path).map_err(|cause| cause.to_string()).and_then(|bytes| worksheet::read(&bytes))
        }
        // Xcas also opens a plain script that has this extension.
        Ok(text)
            if is_named_worksheet && (text.contains("// fltk ") || "// xcas version".starts_with(&text)) =>
        {
            Err(HEADLESS.into())
        }
        Err(ReadError::Binary) if is_named_worksheet => Err(HEADLESS.into()),
        Ok(text) => Ok(vec![Cell { number: None, content: Content::Code(text) }]),
        Err(cause) => Err(cause.to_string()),
    };
    cells.map_err(|cause| format!("{}: {cause}", path.display()))
}

const HEADLESS: &str =
    "this worksheet is truncated or damaged: it does not begin with `// xcas version=` or with a cell";
