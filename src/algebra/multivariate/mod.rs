//! Sparse polynomials in several variables, and their fractions.

mod brown;
mod chunks;
mod coefficients;
mod divide;
mod factor;
mod factor_finite;
mod fraction;
mod gcd;
mod hensel;
mod interpolate;
mod method;
mod packing;
mod plane;
mod power;
mod product;
mod residues;
mod resultant;
mod simplex;
mod sparse;
mod sparse_gcd;
mod square_free;
#[cfg(test)]
mod tests;
mod zippel;

use std::sync::Arc;

pub use coefficients::Coefficients;
pub use fraction::{Fraction, FractionField};
pub use method::Elimination;
pub use sparse::MPoly;
pub use square_free::Powers;

use super::limits::Limit;
use super::monitor::{checkpoint, or_unwind};
use super::poly::{Poly, PolyRing};
use super::{Integer, Result, Ring};

/// The most powers of a value that are kept in a table.
const TABLED_POWERS: usize = 1024;

/// The polynomials in a number of variables over a ring.
#[derive(Clone, Debug, PartialEq)]
pub struct MPolyRing<R: Ring> {
    base: R,
    vars: usize,
    /// How steps write the variables.
    names: Option<Arc<[String]>>,
}

impl<R: Coefficients> MPolyRing<R> {
    pub fn new(base: R, vars: usize) -> Self {
        Self { base, vars, names: None }
    }

    pub fn named(base: R, names: Vec<String>) -> Self {
        Self { base, vars: names.len(), names: Some(names.into()) }
    }

    pub fn base(&self) -> &R {
        &self.base
    }

    pub fn term(&self, monomial: impl IntoIterator<Item = u64>, c: R::Elem) -> MPoly<R> {
        let mut term = MPoly::with_room(self.vars, 1);
        if !self.base.is_zero(&c) {
            term.push(monomial, c);
        }
        term
    }

    pub fn constant(&self, c: R::Elem) -> MPoly<R> {
        self.term(std::iter::repeat_n(0, self.vars), c)
    }

    pub fn variable(&self, var: usize) -> MPoly<R> {
        self.term(self.power_of(var, 1), self.base.one())
    }

    fn power_of(&self, var: usize, exponent: u64) -> impl Iterator<Item = u64> {
        (0..self.vars).map(move |v| if v == var { exponent } else { 0 })
    }

    /// `factor * f`.
    pub fn times(&self, f: &MPoly<R>, factor: &R::Elem) -> MPoly<R> {
        if self.base.is_one(factor) { f.clone() } else { f.map(&self.base, |c| self.base.mul(c, factor)) }
    }

    /// The polynomial in `var` with these coefficients, the constant one first.
    pub fn of_dense(&self, coefficients: &[R::Elem], var: usize) -> MPoly<R> {
        let mut f = MPoly::zero(self.vars);
        for (exponent, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !self.base.is_zero(c)) {
            f.push(self.power_of(var, exponent as u64), c.clone());
        }
        f
    }

    /// The dense form of a polynomial in `var` alone.
    pub fn dense(&self, f: &MPoly<R>, var: usize) -> Result<Poly<R>> {
        Limit::Degree.check(f.degree(var))?;
        let mut coefficients = vec![self.base.zero(); f.degree(var) as usize + 1];
        f.terms().for_each(|(monomial, c)| coefficients[monomial[var] as usize] = c.clone());
        Ok(PolyRing::new(self.base.clone()).poly(coefficients))
    }

    /// All the coefficients of the powers of `var`, the constant one first; none for zero.
    fn spread(&self, f: &MPoly<R>, var: usize) -> Result<Vec<MPoly<R>>> {
        Limit::Degree.check(f.degree(var).saturating_mul(2))?;
        let mut coefficients = vec![self.zero(); if f.is_empty() { 0 } else { f.degree(var) as usize + 1 }];
        f.split(var).into_iter().for_each(|(exponent, c)| coefficients[exponent as usize] = c);
        Ok(coefficients)
    }

    /// The inverse of [`Self::spread`].
    fn gather(&self, coefficients: &[MPoly<R>], var: usize) -> MPoly<R> {
        let mut terms = Vec::new();
        for (exponent, coefficient) in coefficients.iter().enumerate() {
            for (monomial, c) in coefficient.terms() {
                let shifted = monomial.iter().zip(self.power_of(var, exponent as u64)).map(|(a, b)| a + b);
                terms.push((shifted.collect(), c.clone()));
            }
        }
        MPoly::from_terms(&self.base, self.vars, terms)
    }

    /// The value of each term of `f`, or of each monomial if not `weighted`, where the variables without a value
    /// in `point` are 1.
    fn term_values(&self, f: &MPoly<R>, point: &[Option<R::Elem>], weighted: bool) -> Vec<R::Elem> {
        let base = &self.base;
        let mut values = if weighted { f.coefficients().to_vec() } else { vec![base.one(); f.len()] };
        for (var, x) in point.iter().enumerate().filter_map(|(var, x)| Some((var, x.as_ref()?))) {
            checkpoint();
            let powers = std::iter::successors(Some(base.one()), |power| Some(base.mul(power, x)));
            let table: Vec<_> =
                powers.take(f.len().min(f.degree(var) as usize + 1).min(TABLED_POWERS)).collect();
            for (value, (monomial, _)) in values.iter_mut().zip(f.terms()).filter(|(_, term)| term.0[var] > 0)
            {
                *value = match table.get(monomial[var] as usize) {
                    Some(power) => base.mul(value, power),
                    None => base.mul(value, &base.pow(x, &monomial[var].into())),
                };
            }
        }
        values
    }

    /// `f` with each variable that has a value in `point` replaced by it.
    pub(crate) fn evaluate(&self, f: &MPoly<R>, point: &[Option<R::Elem>]) -> MPoly<R> {
        let (values, degrees) = (self.term_values(f, point, true), f.degrees());
        let kept: Vec<_> = (0..self.vars).filter(|&var| point[var].is_none() && degrees[var] > 0).collect();
        if let [var] = kept[..]
            && degrees[var] < 4 * f.len() as u64
        {
            let mut sums = vec![self.base.zero(); degrees[var] as usize + 1];
            for ((monomial, _), value) in f.terms().zip(&values) {
                sums[monomial[var] as usize] = self.base.add(&sums[monomial[var] as usize], value);
            }
            return self.of_dense(&sums, var);
        }
        let (mut image, places) = (self.zero(), f.falling_by(&kept));
        for like in places.chunk_by(|&i, &j| kept.iter().all(|&var| f.monomial(i)[var] == f.monomial(j)[var]))
        {
            let sum = like.iter().fold(self.base.zero(), |sum, &i| self.base.add(&sum, &values[i]));
            if !self.base.is_zero(&sum) {
                image.push(
                    f.monomial(like[0]).iter().zip(point).map(|(&e, x)| if x.is_some() { 0 } else { e }),
                    sum,
                );
            }
        }
        image
    }

    /// The value at a point, by Horner's rule in one variable after another.
    pub fn value_at(&self, f: &MPoly<R>, point: &[R::Elem]) -> R::Elem {
        let base = &self.base;
        let times = |value: R::Elem, var: usize, exponent: u64| match exponent {
            0 => value,
            1 => base.mul(&value, &point[var]),
            _ => base.mul(&value, &base.pow(&point[var], &exponent.into())),
        };
        // For each variable, the sum of the finished terms that agree with the current one in the earlier variables.
        let mut sums = vec![base.zero(); self.vars];
        for (k, (monomial, c)) in f.terms().enumerate() {
            if k % 256 == 255 {
                checkpoint();
            }
            let (next, mut value) = ((k + 1 < f.len()).then(|| f.monomial(k + 1)), c.clone());
            let changed =
                next.and_then(|next| Some((monomial.iter().zip(next).position(|(a, b)| a != b)?, next)));
            for var in (changed.map_or(0, |(var, _)| var)..self.vars).rev() {
                value = base.add(&std::mem::replace(&mut sums[var], base.zero()), &value);
                let left = changed.filter(|(first, _)| *first == var).map_or(0, |(_, next)| next[var]);
                value = times(value, var, monomial[var] - left);
            }
            match changed {
                Some((var, _)) => sums[var] = value,
                None => return value,
            }
        }
        base.zero()
    }

    pub fn evaluate_one(&self, f: &MPoly<R>, var: usize, value: &R::Elem) -> MPoly<R> {
        self.evaluate(f, &(0..self.vars).map(|v| (v == var).then(|| value.clone())).collect::<Vec<_>>())
    }

    pub fn derivative(&self, f: &MPoly<R>, var: usize) -> MPoly<R> {
        let mut derivative = MPoly::with_room(self.vars, f.len());
        for (monomial, c) in f.terms().filter(|(monomial, _)| monomial[var] > 0) {
            let c = self.base.mul(c, &self.base.small(monomial[var] as i64));
            if !self.base.is_zero(&c) {
                derivative.push(monomial.iter().enumerate().map(|(v, e)| e - u64::from(v == var)), c);
            }
        }
        derivative
    }

    fn name(&self, var: usize) -> String {
        self.names.as_ref().map_or_else(|| format!("x{var}"), |names| names[var].clone())
    }
}

/// A term as the language writes it, from the text `c` of its coefficient.
pub fn show_term(names: &[String], monomial: &[u64], c: String) -> String {
    let powers = names.iter().zip(monomial).filter(|(_, exponent)| **exponent > 0);
    let powers: Vec<_> =
        powers.map(|(name, &e)| if e == 1 { name.clone() } else { format!("{name}^{e}") }).collect();
    match c {
        c if powers.is_empty() => c,
        c if c == "1" || c == "-1" => c.replace('1', &powers.join("*")),
        c if c.rfind(['+', '-']).is_some_and(|at| at > 0) => format!("({c})*{}", powers.join("*")),
        c => format!("{c}*{}", powers.join("*")),
    }
}

impl<R: Coefficients> Ring for MPolyRing<R> {
    type Elem = MPoly<R>;

    fn zero(&self) -> MPoly<R> {
        MPoly::zero(self.vars)
    }

    fn one(&self) -> MPoly<R> {
        self.constant(self.base.one())
    }

    fn is_zero(&self, a: &MPoly<R>) -> bool {
        a.is_empty()
    }

    fn is_one(&self, a: &MPoly<R>) -> bool {
        a.len() == 1 && a.is_constant() && self.base.is_one(a.leading())
    }

    fn integer(&self, n: &Integer) -> MPoly<R> {
        self.constant(self.base.integer(n))
    }

    fn add(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        a.merge(&self.base, b, Clone::clone)
    }

    fn sub(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        a.merge(&self.base, b, |c| self.base.neg(c))
    }

    fn mul(&self, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
        or_unwind(self.product(a, b))
    }

    fn try_inverse(&self, a: &MPoly<R>) -> Option<MPoly<R>> {
        self.quotient(&self.one(), a)
    }

    fn try_divide(&self, a: &MPoly<R>, b: &MPoly<R>) -> Option<MPoly<R>> {
        self.quotient(a, b)
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn show(&self, a: &MPoly<R>) -> String {
        let names: Vec<_> = (0..self.vars).map(|var| self.name(var)).collect();
        let terms: Vec<_> =
            a.terms().map(|(monomial, c)| show_term(&names, monomial, self.base.show(c))).collect();
        if terms.is_empty() { "0".to_owned() } else { terms.join("+").replace("+-", "-") }
    }
}
