//! Polynomials and fractions over whatever ring holds their coefficients.

pub mod coefficients;
pub mod division;
pub mod elimination;
pub mod factoring;
pub mod families;
pub mod finite;
pub mod fourier;
pub mod gcd;
pub mod interpolation;
pub mod multiplication;
pub mod partial_fractions;
pub mod powers;
mod related;
pub mod subresultants;
pub mod symmetric;
