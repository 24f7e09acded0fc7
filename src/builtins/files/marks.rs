//! Separators as arguments.

use crate::eval::Args;
use crate::value::{Error, Result};

/// The one character of ASCII that an optional argument holds.
pub fn mark(args: Args, position: usize) -> Result<Option<u8>> {
    let read = |text: &str| match text.as_bytes() {
        [mark] if !mark.is_ascii_alphanumeric() && *mark != b'"' => Ok(*mark),
        _ => Err(Error::invalid(format!("argument {} must be one mark, such as \";\"", position + 1))),
    };
    (position < args.len()).then(|| read(args.string(position)?)).transpose()
}
