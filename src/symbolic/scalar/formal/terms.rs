//! The terms of a polynomial, whatever its ring.

use super::data::Scalar;
use crate::algebra::Ring;
use crate::algebra::multivariate::MPoly;

/// The terms of a polynomial, highest first, with values as coefficients.
pub struct Terms {
    vars: usize,
    exponents: Vec<u64>,
    pub(crate) coefficients: Vec<Scalar>,
}

impl Terms {
    pub(crate) fn new<R: Ring>(f: &MPoly<R>, value: impl Fn(&R::Elem) -> Scalar) -> Self {
        let exponents = f.terms().flat_map(|(monomial, _)| monomial).copied().collect();
        Self { vars: f.vars(), exponents, coefficients: f.coefficients().iter().map(value).collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(crate) fn get(&self, term: usize) -> (&[u64], &Scalar) {
        (&self.exponents[term * self.vars..][..self.vars], &self.coefficients[term])
    }

    /// The exponents of the atoms, and the coefficient.
    pub fn iter(&self) -> impl Iterator<Item = (&[u64], &Scalar)> {
        (0..self.len()).map(|term| self.get(term))
    }

    pub fn total_degree(&self) -> u128 {
        self.iter().map(|(monomial, _)| monomial.iter().map(|&e| u128::from(e)).sum()).max().unwrap_or(0)
    }
}
