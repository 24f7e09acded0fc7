//! Expressions, and the mathematics on them. This layer knows scalars and matrices of them, and no `Value`.

pub mod algebraic;
pub mod calculus;
mod constants;
pub mod equations;
pub mod floats;
pub mod functions;
pub mod generic;
pub mod ideals;
pub mod limits;
pub mod linear;
pub mod numbers;
pub mod polynomials;
pub mod ranges;
pub mod rings;
mod scalar;
pub mod series;
pub mod simplify;
pub mod text;

pub use scalar::*;
