//! Expressions, and the mathematics on them. This layer knows scalars and matrices of them, and no `Value`.

pub mod calculus;
pub mod equations;
pub mod linear;
pub mod numbers;
pub mod polynomials;
mod scalar;
pub mod text;

pub use scalar::*;
