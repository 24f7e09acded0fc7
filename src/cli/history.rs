//! The file that keeps what was typed at the prompt. One that cannot be read or written is no reason to refuse work.

use std::path::{Path, PathBuf};

use rustyline::error::ReadlineError;

use crate::syntax::decode_text;

/// Where the history lasts, if there is anywhere.
pub fn path() -> Option<PathBuf> {
    let path = std::env::var_os("BEZOUT_HISTORY").map(PathBuf::from).or_else(|| {
        let folders = directories::ProjectDirs::from("", "", "bezout")?;
        Some(folders.state_dir().unwrap_or(folders.data_dir()).join("history"))
    })?;
    std::fs::create_dir_all(path.parent()?).ok()?;
    Some(path)
}

/// Rewrites the lines that are not UTF-8, at which the line editor would stop reading and writing.
pub fn repair(path: &Path) -> Result<(), ReadlineError> {
    if !path.is_file() {
        return Ok(());
    }
    let bytes = std::fs::read(path)?;
    if str::from_utf8(&bytes).is_err() {
        // The new text is the longer, so the old one is never cut short first.
        let text: String = bytes.split_inclusive(|byte| *byte == b'\n').map(decode_text).collect();
        std::io::Write::write_all(&mut std::fs::File::options().write(true).open(path)?, text.as_bytes())?;
    }
    Ok(())
}
