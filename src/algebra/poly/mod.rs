//! Dense polynomials in one variable, over any ring.

pub mod binary;
mod by_hand;
mod compose;
mod composite;
mod convolver;
mod differences;
mod divide;
mod euclid;
pub mod fourier;
mod half_gcd;
mod integer;
pub(crate) mod integral;
mod interpolate;
mod irreducible;
pub mod methods;
mod product_steps;
mod quotient;
mod quotient_ring;
mod rational;
mod reconstruct;
mod recurrence;
mod series;
pub(super) mod steps;
#[cfg(test)]
pub mod tests;

pub use compose::Composer;
pub use differences::Differences;
pub use integer::cyclotomic;
pub use interpolate::Interpolator;
pub use irreducible::Frobenius;
pub use quotient::QuotientRing;
pub(crate) use quotient_ring::berkowitz;
pub use series::revert_over_rationals;

use std::borrow::Cow;

use super::ring::all_reduced;
use super::{Integer, Result, Ring};
use crate::algebra::room;

/// A polynomial: its coefficients from the constant one up, without leading zeros.
#[derive(Debug, PartialEq)]
pub struct Poly<R: Ring>(Vec<R::Elem>);

impl<R: Ring> Clone for Poly<R> {
    fn clone(&self) -> Self {
        room::require::<R::Elem>(self.0.len());
        Self(self.0.clone())
    }
}

impl<R: Ring> Poly<R> {
    /// The zero polynomial.
    pub const fn zero() -> Self {
        Self(Vec::new())
    }

    /// The coefficients, from the constant one up; none for zero.
    pub fn coefficients(&self) -> &[R::Elem] {
        &self.0
    }

    /// The coefficients, from the constant one up; none for zero.
    pub fn into_coefficients(self) -> Vec<R::Elem> {
        self.0
    }

    /// One more than the degree; 0 for zero.
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// The degree, taken as 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The leading coefficient; none for zero.
    pub fn leading(&self) -> Option<&R::Elem> {
        self.0.last()
    }

    /// The quotient by `x^count`.
    pub(crate) fn shifted_down(&self, count: usize) -> Self {
        Self(self.0.get(count..).unwrap_or_default().to_vec())
    }
}

impl<R: Ring> Default for Poly<R> {
    fn default() -> Self {
        Self::zero()
    }
}

/// The polynomials over a ring. Their sums and products are the methods of [`Ring`].
#[derive(Clone, Debug)]
pub struct PolyRing<R: Ring> {
    base: R,
    /// Only for steps and errors.
    variable: Option<std::sync::Arc<str>>,
}

impl<R: Ring> PartialEq for PolyRing<R> {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base
    }
}

impl<R: Ring> PolyRing<R> {
    /// The polynomials with coefficients in `base`.
    pub fn new(base: R) -> Self {
        Self { base, variable: None }
    }

    /// The same ring, whose steps write this name in place of `x`.
    pub(crate) fn named(self, variable: &str) -> Self {
        Self { variable: Some(variable.into()), ..self }
    }

    /// The polynomials in the same variable over another ring.
    pub(crate) fn over<S: Ring>(&self, base: S) -> PolyRing<S> {
        PolyRing { base, variable: self.variable.clone() }
    }

    pub(crate) fn variable(&self) -> &str {
        self.variable.as_deref().unwrap_or("x")
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The polynomial with these coefficients, from the constant one up.
    pub fn poly(&self, coefficients: Vec<R::Elem>) -> Poly<R> {
        if let Cow::Owned(reduced) = all_reduced(&self.base, &coefficients) {
            return self.trimmed(reduced);
        }
        self.trimmed(coefficients)
    }

    /// As [`PolyRing::poly`], for coefficients that are known to be elements.
    pub(crate) fn trimmed(&self, coefficients: Vec<R::Elem>) -> Poly<R> {
        room::watch();
        let mut f = Poly(coefficients);
        self.trim(&mut f);
        f
    }

    fn trim(&self, f: &mut Poly<R>) {
        while f.0.pop_if(|top| self.base.is_zero(top)).is_some() {}
    }

    /// The image of `f` under a map of its coefficients.
    pub(crate) fn map<S: Ring>(&self, f: &Poly<S>, image: impl FnMut(&S::Elem) -> R::Elem) -> Poly<R> {
        self.trimmed(room::collect(f.0.iter().map(image)))
    }

    /// The image of a polynomial over Z.
    pub(crate) fn reduce(&self, f: &Poly<super::Integers>) -> Poly<R> {
        self.map(f, |c| self.base.integer(c))
    }

    pub(crate) fn constant(&self, c: R::Elem) -> Poly<R> {
        self.trimmed(vec![c])
    }

    pub(crate) fn x(&self) -> Poly<R> {
        self.monomial(self.base.one(), 1)
    }

    /// `c * x^degree`
    pub(crate) fn monomial(&self, c: R::Elem, degree: usize) -> Poly<R> {
        self.shifted_up(&self.constant(c), degree)
    }

    pub(crate) fn coefficient(&self, f: &Poly<R>, degree: usize) -> R::Elem {
        f.0.get(degree).cloned().unwrap_or_else(|| self.base.zero())
    }

    /// The leading coefficient; zero for zero.
    pub(crate) fn leading(&self, f: &Poly<R>) -> R::Elem {
        self.coefficient(f, f.degree())
    }

    /// The exponent of the lowest term; 0 for zero.
    pub(crate) fn valuation(&self, f: &Poly<R>) -> usize {
        f.0.iter().position(|c| !self.base.is_zero(c)).unwrap_or(0)
    }

    /// `f * x^count`
    pub(crate) fn shifted_up(&self, f: &Poly<R>, count: usize) -> Poly<R> {
        let zeros = std::iter::repeat_n(self.base.zero(), if f.is_zero() { 0 } else { count });
        Poly(room::collect(zeros.chain(f.0.iter().cloned())))
    }

    /// `f` modulo `x^len`.
    pub(crate) fn truncated(&self, f: &Poly<R>, len: usize) -> Poly<R> {
        self.trimmed(f.0[..len.min(f.len())].to_vec())
    }

    /// The first `len` coefficients, padded with zeros.
    pub(crate) fn padded(&self, f: Poly<R>, len: usize) -> Vec<R::Elem> {
        let mut coefficients = f.0;
        coefficients.resize(len, self.base.zero());
        coefficients
    }

    /// `c * f`
    pub(crate) fn scaled(&self, mut f: Poly<R>, c: &R::Elem) -> Poly<R> {
        if !self.base.is_one(c) {
            self.base.scale(&mut f.0, c);
            self.trim(&mut f);
        }
        f
    }

    /// `f` divided by its leading coefficient; zero stays zero.
    pub fn monic(&self, f: Poly<R>) -> Result<Poly<R>> {
        let Some(leading) = f.leading() else { return Ok(f) };
        let inverse = self.base.inverse(leading)?;
        Ok(self.scaled(f, &inverse))
    }

    /// `target += c * x^shift * f`
    pub(crate) fn add_multiple(&self, target: &mut Poly<R>, f: &Poly<R>, c: &R::Elem, shift: usize) {
        if !f.is_zero() {
            target.0.resize(target.len().max(f.len() + shift), self.base.zero());
            self.base.add_scaled(&mut target.0[shift..], &f.0, c);
            self.trim(target);
        }
    }

    /// The derivative.
    pub fn derivative(&self, f: &Poly<R>) -> Poly<R> {
        self.trimmed(
            f.0.iter()
                .enumerate()
                .skip(1)
                .map(|(i, c)| self.base.mul(c, &self.base.small(i as i64)))
                .collect(),
        )
    }

    /// The value at a point. Long polynomials pair up their terms, so that large integers meet their like.
    pub fn evaluate(&self, f: &Poly<R>, point: &R::Elem) -> R::Elem {
        const RUN: usize = 32;
        let (base, reduced) = (&self.base, self.base.reduced(point));
        let point = reduced.as_ref().unwrap_or(point);
        let horner = |run: &[R::Elem], point: &R::Elem| {
            let (top, rest) = run.split_last().map_or((base.zero(), run), |(top, rest)| (top.clone(), rest));
            rest.iter().rev().fold(top, |value, c| base.add(&base.mul(&value, point), c))
        };
        if f.len() <= 4 * RUN {
            return horner(&f.0, point);
        }
        let powers: Vec<_> = std::iter::successors(Some(base.one()), |power| Some(base.mul(power, point)))
            .take(RUN + 1)
            .collect();
        let (mut values, mut step): (Vec<_>, _) =
            (f.0.chunks(RUN).map(|run| base.dot(run, &powers)).collect(), powers[RUN].clone());
        while values.len() > 2 {
            super::monitor::checkpoint();
            values = values.chunks(2).map(|pair| horner(pair, &step)).collect();
            step = base.mul(&step, &step);
        }
        horner(&values, &step)
    }

    /// `f(g)`, by halves.
    ///
    /// Cost: `n`, for n terms in the result, over a finite field.
    pub fn compose(&self, f: &Poly<R>, g: &Poly<R>) -> Poly<R> {
        if g.degree() > 0 && self.valuation(g) == g.degree() {
            let (factor, mut power, mut image) = (self.leading(g), self.base.one(), f.clone());
            for c in &mut image.0 {
                super::monitor::checkpoint();
                (*c, power) = (self.base.mul(c, &power), self.base.mul(&power, &factor));
            }
            return self.inflated(&image, g.degree());
        }
        // Short products cost mostly their set-up, so a long `f` starts from runs, summed over a table of powers.
        let (run, mut powers) =
            (if f.len() > 32 && g.degree() <= 2 { 16 } else { 1 }, vec![self.one(), g.clone()]);
        (1..run).for_each(|k| powers.push(self.mul(&powers[k], g)));
        let mut parts = vec![Poly::zero(); f.len().div_ceil(run)];
        for (k, c) in f.0.iter().enumerate().rev() {
            self.add_multiple(&mut parts[k / run], &powers[k % run], c, 0);
        }
        let mut step = powers.swap_remove(run);
        while parts.len() > 1 {
            super::monitor::checkpoint();
            let join = |pair: &[Poly<R>]| {
                pair.get(1).map_or_else(|| pair[0].clone(), |top| self.add(&self.mul(top, &step), &pair[0]))
            };
            parts = parts.chunks(2).map(join).collect();
            if parts.len() > 1 {
                step = self.mul(&step, &step);
            }
        }
        parts.pop().unwrap_or_default()
    }

    /// `f(x^step)`
    pub(crate) fn inflated(&self, f: &Poly<R>, step: usize) -> Poly<R> {
        room::require::<R::Elem>(f.degree() * step);
        let mut coefficients = vec![self.base.zero(); f.degree() * step + 1];
        coefficients.iter_mut().step_by(step).zip(&f.0).for_each(|(to, c)| *to = c.clone());
        self.trimmed(coefficients)
    }

    /// The product of many, as a balanced tree.
    pub(crate) fn product(&self, factors: &[Poly<R>]) -> Poly<R> {
        match factors {
            [] => self.one(),
            [f] => f.clone(),
            _ => self.mul(
                &self.product(&factors[..factors.len() / 2]),
                &self.product(&factors[factors.len() / 2..]),
            ),
        }
    }

    fn combine(
        &self,
        a: &Poly<R>,
        b: &Poly<R>,
        operation: impl Fn(&R, &mut [R::Elem], &[R::Elem]),
    ) -> Poly<R> {
        let mut result = self.padded(a.clone(), a.len().max(b.len()));
        operation(&self.base, &mut result, &b.0);
        self.trimmed(result)
    }
}

impl<R: Ring> Ring for PolyRing<R> {
    type Elem = Poly<R>;

    fn zero(&self) -> Poly<R> {
        Poly::zero()
    }

    fn one(&self) -> Poly<R> {
        self.constant(self.base.one())
    }

    fn is_zero(&self, a: &Poly<R>) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: &Integer) -> Poly<R> {
        self.constant(self.base.integer(n))
    }

    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.combine(a, b, R::add_slice)
    }

    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.combine(a, b, R::sub_slice)
    }

    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        if a.is_zero() || b.is_zero() { Poly::zero() } else { self.trimmed(self.base.poly_mul(&a.0, &b.0)) }
    }

    fn add_assign(&self, a: &mut Poly<R>, b: &Poly<R>) {
        a.0.resize(a.len().max(b.len()), self.base.zero());
        self.base.add_slice(&mut a.0, &b.0);
        self.trim(a);
    }

    fn sub_assign(&self, a: &mut Poly<R>, b: &Poly<R>) {
        a.0.resize(a.len().max(b.len()), self.base.zero());
        self.base.sub_slice(&mut a.0, &b.0);
        self.trim(a);
    }

    fn try_inverse(&self, a: &Poly<R>) -> Option<Poly<R>> {
        match &a.0[..] {
            [c] => self.base.try_inverse(c).map(|inverse| self.constant(inverse)),
            _ => None,
        }
    }

    fn try_divide(&self, a: &Poly<R>, b: &Poly<R>) -> Option<Poly<R>> {
        self.exact_quotient(a, b)
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn show(&self, f: &Poly<R>) -> String {
        const MOST_TERMS: usize = 40;
        let mut text = String::new();
        let mut terms = f.0.iter().enumerate().rev().filter(|(_, c)| !self.base.is_zero(c));
        for (degree, c) in terms.by_ref().take(MOST_TERMS) {
            let (c, x) = (self.base.show(c), self.variable());
            let power = if degree == 1 { x.to_owned() } else { format!("{x}^{degree}") };
            let term = match c.as_str() {
                _ if degree == 0 => c,
                "1" => power,
                "-1" => format!("-{power}"),
                _ if c.rfind(['+', '-']).is_some_and(|at| at > 0) => format!("({c})*{power}"),
                _ => format!("{c}*{power}"),
            };
            if !text.is_empty() && !term.starts_with('-') {
                text.push('+');
            }
            text += &term;
        }
        if terms.next().is_some() {
            text += "+...";
        }
        if text.is_empty() { "0".into() } else { text }
    }
}
