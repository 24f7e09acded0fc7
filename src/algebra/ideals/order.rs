//! Orders on monomials. Variable 0 is the greatest.

use std::cmp::Ordering;

use crate::algebra::Ring;
use crate::algebra::multivariate::MPoly;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// By total degree, then the less of the last variable the greater.
    Revlex,
    Lex,
    /// By total degree, then as `Lex`.
    Deglex,
    /// `Revlex` on this many first variables, then on the others. A basis in this order is asked for only for
    /// its members that are free of the first ones, and holds no others.
    Eliminating(usize),
}

fn by_degree(a: &[u64], b: &[u64]) -> Ordering {
    let degree = |monomial: &[u64]| monomial.iter().map(|&e| u128::from(e)).sum::<u128>();
    degree(a).cmp(&degree(b))
}

/// Whether the first monomial divides the second.
pub(super) fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

impl Order {
    pub fn compare(self, a: &[u64], b: &[u64]) -> Ordering {
        match self {
            Self::Revlex => by_degree(a, b).then_with(|| b.iter().rev().cmp(a.iter().rev())),
            Self::Lex => a.cmp(b),
            Self::Deglex => by_degree(a, b).then_with(|| a.cmp(b)),
            Self::Eliminating(count) => Self::Revlex
                .compare(&a[..count], &b[..count])
                .then_with(|| Self::Revlex.compare(&a[count..], &b[count..])),
        }
    }

    /// Whether the total degree is compared first.
    pub(super) fn is_graded(self) -> bool {
        matches!(self, Self::Revlex | Self::Deglex)
    }

    /// Whether a basis in this order keeps a member with this leading monomial.
    pub(super) fn keeps(self, leading: &[u64]) -> bool {
        !matches!(self, Self::Eliminating(count) if leading[..count].iter().any(|&e| e > 0))
    }

    /// The greatest monomial of a polynomial that is not zero.
    pub fn leading<R: Ring>(self, f: &MPoly<R>) -> &[u64] {
        f.terms().map(|(monomial, _)| monomial).max_by(|a, b| self.compare(a, b)).unwrap_or_default()
    }
}

/// The monomials of a polynomial, falling in some order, as rows of exponents.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Support {
    pub vars: usize,
    pub exponents: Vec<u64>,
}

impl Support {
    pub fn monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.exponents.chunks_exact(self.vars)
    }

    pub fn leading(&self) -> &[u64] {
        &self.exponents[..self.vars]
    }

    /// The highest total degree.
    pub fn degree(&self) -> u64 {
        self.monomials()
            .map(|monomial| monomial.iter().fold(0, |sum: u64, &e| sum.saturating_add(e)))
            .max()
            .unwrap_or(0)
    }

    /// With one more variable, whose powers bring every monomial up to the same degree.
    pub fn homogenized(&self) -> Self {
        let degree = self.degree();
        let filled = |monomial: &[u64]| monomial.iter().fold(degree, |left, &e| left.saturating_sub(e));
        let exponents =
            self.monomials().flat_map(|monomial| monomial.iter().copied().chain([filled(monomial)]));
        Self { vars: self.vars + 1, exponents: exponents.collect() }
    }

    /// Without the last variable.
    pub fn dehomogenized(&self) -> Self {
        let exponents = self.monomials().flat_map(|monomial| &monomial[..self.vars - 1]);
        Self { vars: self.vars - 1, exponents: exponents.copied().collect() }
    }

    /// The places of the monomials, falling in `order`.
    fn ranking(&self, order: Order) -> Vec<usize> {
        let monomials: Vec<_> = self.monomials().collect();
        let mut places: Vec<_> = (0..monomials.len()).collect();
        places.sort_unstable_by(|&i, &j| order.compare(monomials[j], monomials[i]));
        places
    }

    /// The polynomial with these coefficients, of which any may be zero.
    pub fn join<R: Ring>(&self, ring: &R, coefficients: &[R::Elem]) -> MPoly<R> {
        let mut f = MPoly::zero(self.vars);
        for i in self.ranking(Order::Lex).into_iter().filter(|&i| !ring.is_zero(&coefficients[i])) {
            f.push(self.exponents[i * self.vars..][..self.vars].iter().copied(), coefficients[i].clone());
        }
        f
    }
}

/// Polynomials in one variable or more, with their terms falling in some order. What depends only on the
/// supports is then compiled once for all rings, and found once for all primes.
#[derive(Debug, PartialEq)]
pub(super) struct System<R: Ring> {
    pub supports: Vec<Support>,
    pub coefficients: Vec<Vec<R::Elem>>,
}

impl<R: Ring> System<R> {
    /// Those of the polynomials that are not zero.
    pub fn new(polys: &[MPoly<R>], order: Order) -> Self {
        let mut system = Self { supports: Vec::new(), coefficients: Vec::new() };
        for f in polys.iter().filter(|f| !f.is_empty()) {
            let mut support = Support { vars: f.vars(), exponents: Vec::with_capacity(f.len() * f.vars()) };
            f.terms().for_each(|(monomial, _)| support.exponents.extend(monomial));
            let places = support.ranking(order);
            support.exponents.clear();
            places.iter().for_each(|&i| support.exponents.extend(f.monomial(i)));
            system.supports.push(support);
            system.coefficients.push(places.iter().map(|&i| f.coefficients()[i].clone()).collect());
        }
        system
    }

    pub fn into_polys(self, ring: &R) -> Vec<MPoly<R>> {
        self.supports
            .into_iter()
            .zip(self.coefficients)
            .map(|(support, values)| support.join(ring, &values))
            .collect()
    }
}
