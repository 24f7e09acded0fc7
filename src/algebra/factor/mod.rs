//! Factoring polynomials in one variable, over finite fields and over Z.

pub mod finite;
pub mod hensel;
pub mod integer;
mod steps;
#[cfg(test)]
mod tests;

use super::poly::Poly;
use super::{Integer, Ring};

/// `unit` times the product of the factors to their powers. Over a field the factors are monic; over Z they
/// are primitive with a positive leading coefficient. Zero has the unit 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Factorization<R: Ring> {
    pub unit: R::Elem,
    pub factors: Vec<(Poly<R>, usize)>,
}

impl<R: Ring> Factorization<R> {
    /// Sorts by degree, then by coefficients from the leading one down.
    fn sorted(unit: R::Elem, mut factors: Vec<(Poly<R>, usize)>, key: impl Fn(&R::Elem) -> Integer) -> Self {
        factors
            .sort_by_key(|(f, _)| (f.degree(), f.coefficients().iter().rev().map(&key).collect::<Vec<_>>()));
        Self { unit, factors }
    }
}
