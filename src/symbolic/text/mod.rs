//! Scalars as text, for results, steps and errors alike.

mod expression;
mod monomial;
mod notation;

pub use expression::Writer;
pub use notation::{Notation, without_controls};
