//! Gröbner bases of polynomials in chosen variables. Every other atom is a coefficient.

pub mod bases;
pub mod convert;
pub mod floats;
mod questions;
pub mod univariate;
