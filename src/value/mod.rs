//! The values of the language: scalars, their containers, and the operators on both.
//!
//! Large values are shared, and copied on write.

mod access;
mod arithmetic;
mod bytes;
pub mod changes;
mod code;
mod compare;
mod condition;
mod containers;
mod curve;
mod data;
pub mod deferred;
pub mod enumerations;
mod factored;
pub mod figure;
mod guard;
mod index;
pub mod intervals;
mod isogeny;
mod linear;
pub mod matrix;
mod object;
mod operands;
mod pairings;
pub mod progression;
mod residue;
mod rings;
mod scalars;
pub mod search;
mod series;
pub mod sort;
pub mod statistics;
mod substitute;
pub mod surprises;
pub mod symbols;
mod table;
mod text;
mod words;

pub use crate::algebra::{Error, Result};
pub(crate) use code::with_code;
pub use code::{AnyCode, BuiltCode, ConvolutionalCode};
pub use condition::{Condition, Connective};
pub use curve::{CurvePoint, EllipticCurve};
pub use data::{Function, Items, Object, Table, Value};
pub use guard::descend;
pub use isogeny::IsogenyValue;
pub(crate) use operands::over_finite_field;
pub use operands::{Operands, Univariate};
pub use rings::CoerceValue;
pub use text::parse_integer;
