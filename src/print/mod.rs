//! Values as text. The plain and pretty forms read back as equal values, floats apart.

mod expression;
mod json;
mod monomial;
mod notation;
mod pretty;
mod writer;

pub use json::json;
use notation::Notation;
use writer::Writer;

use crate::value::{Result, Value};

/// The linear form, on one line, with each residue beside its modulus.
pub fn plain(value: &Value) -> Result<String> {
    Writer::new(Notation::Linear).text(value)
}

/// The linear form with a shared modulus written once, and a matrix in aligned rows.
pub fn pretty(value: &Value) -> Result<String> {
    pretty::text(value, Notation::Linear)
}

/// LaTeX for math mode.
pub fn latex(value: &Value) -> Result<String> {
    pretty::text(value, Notation::Latex)
}
