//! Sparse polynomials in a fixed number of variables: their storage and the linear-time operations.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::algebra::limits::Limit;
use crate::algebra::{Result, Ring};

/// The terms with a non-zero coefficient, in falling lexicographic order; variable 0 ranks highest.
#[derive(Clone, Debug, PartialEq)]
pub struct MPoly<R: Ring> {
    vars: usize,
    /// `vars` exponents for each term, each below 2^63.
    exponents: Vec<u64>,
    coefficients: Vec<R::Elem>,
}

/// Refuses a polynomial whose exponents and coefficients would take more words than a list may.
#[inline]
pub(super) fn check_terms(terms: usize, vars: usize) -> Result<()> {
    Limit::List.check(terms.saturating_mul(vars + 4))
}

impl<R: Ring> MPoly<R> {
    pub fn zero(vars: usize) -> Self {
        Self { vars, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// Zero, with room for this many terms.
    pub(super) fn with_room(vars: usize, terms: usize) -> Self {
        Self { vars, exponents: Vec::with_capacity(vars * terms), coefficients: Vec::with_capacity(terms) }
    }

    /// Adds a term below all the others. Its coefficient must not be zero.
    #[inline]
    pub fn push(&mut self, exponents: impl IntoIterator<Item = u64>, coefficient: R::Elem) {
        self.exponents.extend(exponents);
        self.coefficients.push(coefficient);
        debug_assert_eq!(self.exponents.len(), self.vars * self.len());
    }

    pub fn vars(&self) -> usize {
        self.vars
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is the zero polynomial.
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.exponents.iter().all(|&e| e == 0)
    }

    pub fn coefficients(&self) -> &[R::Elem] {
        &self.coefficients
    }

    #[inline]
    pub fn monomial(&self, term: usize) -> &[u64] {
        &self.exponents[term * self.vars..][..self.vars]
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u64], &R::Elem)> + ExactSizeIterator {
        self.coefficients.iter().enumerate().map(|(term, c)| (self.monomial(term), c))
    }

    /// The first coefficient of a polynomial that is not zero.
    pub fn leading(&self) -> &R::Elem {
        &self.coefficients[0]
    }

    /// The degree in one variable; 0 for the zero polynomial.
    pub fn degree(&self, var: usize) -> u64 {
        match var {
            0 => self.exponents.first().copied(),
            _ => self.terms().map(|(monomial, _)| monomial[var]).max(),
        }
        .unwrap_or(0)
    }

    pub fn degrees(&self) -> Vec<u64> {
        self.fold_exponents(u64::max)
    }

    /// The largest monomial that divides every term.
    pub fn valuations(&self) -> Vec<u64> {
        self.fold_exponents(u64::min)
    }

    fn fold_exponents(&self, pick: impl Fn(u64, u64) -> u64) -> Vec<u64> {
        let mut picked = if self.is_empty() { vec![0; self.vars] } else { self.monomial(0).to_vec() };
        for block in self.exponents.chunks(256 * self.vars.max(1)) {
            for (var, picked) in picked.iter_mut().enumerate() {
                *picked = block[var..].iter().step_by(self.vars).fold(*picked, |picked, &e| pick(picked, e));
            }
        }
        picked
    }

    pub fn holds(&self, var: usize) -> bool {
        self.terms().any(|(monomial, _)| monomial[var] > 0)
    }

    /// The variables that occur.
    pub fn active(&self) -> Vec<usize> {
        (0..self.vars).filter(|&var| self.holds(var)).collect()
    }

    pub fn total_degree(&self) -> u64 {
        self.terms().map(|(monomial, _)| total(monomial)).max().unwrap_or(0)
    }

    /// The image under a map of the coefficients into `target`.
    pub fn map<S: Ring>(&self, target: &S, mut f: impl FnMut(&R::Elem) -> S::Elem) -> MPoly<S> {
        let mut image = MPoly::with_room(self.vars, self.len());
        for (monomial, c) in self.terms() {
            let c = f(c);
            if !target.is_zero(&c) {
                image.push(monomial.iter().copied(), c);
            }
        }
        image
    }

    /// Rewrites each monomial in place, in a way that must keep their order.
    pub fn map_monomials(mut self, mut f: impl FnMut(&mut [u64])) -> Self {
        self.exponents.chunks_exact_mut(self.vars.max(1)).for_each(&mut f);
        self
    }

    /// The same polynomial in other variables: the new variable `k` is the old `sources[k]`.
    /// The sources must rise, and include every variable that occurs.
    pub fn relabel(&self, sources: &[Option<usize>]) -> Result<Self> {
        check_terms(self.len(), sources.len())?;
        let mut exponents = Vec::with_capacity(self.len() * sources.len());
        for (monomial, _) in self.terms() {
            exponents.extend(sources.iter().map(|source| source.map_or(0, |var| monomial[var])));
        }
        Ok(Self { vars: sources.len(), exponents, coefficients: self.coefficients.clone() })
    }

    /// The same polynomial with its variables in another order: the new variable `k` is the old `sources[k]`.
    pub fn permuted(&self, sources: &[usize]) -> Self {
        let mut moved = Self::zero(self.vars);
        for term in self.falling_by(sources) {
            moved.push(sources.iter().map(|&var| self.monomial(term)[var]), self.coefficients[term].clone());
        }
        moved
    }

    /// The sum of `self` and the image of `other` under `sign`.
    pub(super) fn merge(&self, ring: &R, other: &Self, sign: impl Fn(&R::Elem) -> R::Elem) -> Self {
        let mut sum =
            Self::with_room(self.vars, self.len().max(other.len()) + self.len().min(other.len()).min(8));
        let (mut i, mut j) = (0, 0);
        while i < self.len() || j < other.len() {
            let order = match (i < self.len(), j < other.len()) {
                (true, true) => self.monomial(i).cmp(other.monomial(j)),
                (true, false) => Ordering::Greater,
                _ => Ordering::Less,
            };
            let (monomial, c) = match order {
                Ordering::Greater => (self.monomial(i), self.coefficients[i].clone()),
                Ordering::Less => (other.monomial(j), sign(&other.coefficients[j])),
                Ordering::Equal => {
                    (self.monomial(i), ring.add(&self.coefficients[i], &sign(&other.coefficients[j])))
                }
            };
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
            if !ring.is_zero(&c) {
                sum.push(monomial.iter().copied(), c);
            }
        }
        sum
    }

    /// The non-zero coefficients of the powers of `var`, highest first; they no longer hold `var`.
    pub fn split(&self, var: usize) -> Vec<(u64, Self)> {
        let mut parts = BTreeMap::new();
        for (monomial, c) in self.terms() {
            let rest = monomial.iter().enumerate().map(|(v, &e)| if v == var { 0 } else { e });
            parts.entry(monomial[var]).or_insert_with(|| Self::zero(self.vars)).push(rest, c.clone());
        }
        parts.into_iter().rev().collect()
    }

    /// One of those coefficients.
    pub fn part(&self, var: usize, exponent: u64) -> Self {
        let mut part = Self::zero(self.vars);
        for (monomial, c) in self.terms().filter(|(monomial, _)| monomial[var] == exponent) {
            part.push(monomial.iter().enumerate().map(|(v, &e)| if v == var { 0 } else { e }), c.clone());
        }
        part
    }

    /// The places of the terms, by falling exponents of some variables.
    pub(super) fn falling_by(&self, vars: &[usize]) -> Vec<usize> {
        falling_by(&self.exponents, self.vars, self.len(), vars)
    }

    /// The polynomial with these terms, in any order; like ones are added.
    pub fn from_terms(ring: &R, vars: usize, mut terms: Vec<(Vec<u64>, R::Elem)>) -> Self {
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        let mut sum = Self::zero(vars);
        for like in terms.chunk_by(|a, b| a.0 == b.0) {
            let c = like[1..].iter().fold(like[0].1.clone(), |c, term| ring.add(&c, &term.1));
            if !ring.is_zero(&c) {
                sum.push(like[0].0.iter().copied(), c);
            }
        }
        sum
    }
}

fn falling_by(exponents: &[u64], width: usize, len: usize, vars: &[usize]) -> Vec<usize> {
    let key = |term: usize| vars.iter().map(move |var| exponents[term * width + var]);
    let mut places: Vec<_> = (0..len).collect();
    places.sort_by(|&i, &j| key(j).cmp(key(i)));
    places
}

/// The total degree of a monomial.
pub(super) fn total(monomial: &[u64]) -> u64 {
    monomial.iter().fold(0, |sum, &e| sum.saturating_add(e))
}
