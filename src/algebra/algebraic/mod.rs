//! Algebraic numbers, and number fields with their polynomials.

mod adjoin;
mod cyclotomic;
mod factor;
mod field;
mod fractions;
mod gcd;
mod lattice;
mod norm;
mod number;
mod several;
#[cfg(test)]
mod tests;

pub use adjoin::{Extension, adjoin};
pub use cyclotomic::{MAX_ORDER, RootSum, totient};
pub use field::{FieldElement, MAX_DEGREE, NumberField};
pub use number::AlgebraicNumber;
