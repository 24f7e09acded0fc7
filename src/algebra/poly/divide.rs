//! Division: long division, and Barrett's method with a reciprocal from Newton's iteration.

use super::convolver::{Convolver, Operand};
use super::steps;
use super::{Poly, PolyRing};
use crate::algebra::kernel::ntt::Shape;
use crate::algebra::monitor::caught;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Monitor, Result, Ring};

/// A reciprocal pays for one division on operands this many times as long as for many divisions.
const SINGLE_USE: usize = 4;
/// A divisor is sparse with about one term in this many places, up to the most.
const SPARSE_FROM: usize = 24;
const MOST_SPARSE_TERMS: usize = 8;

/// A divisor prepared to give `block` coefficients of a quotient for two products.
pub(super) struct Barrett<R: Ring> {
    degree: usize,
    block: usize,
    /// The quotient of `x^(degree + block - 1)` by the divisor.
    reciprocal: (Convolver<R>, Operand<R::Elem>),
    /// A remainder is short, so the products by the divisor may wrap around.
    pub divisor: (Convolver<R>, Operand<R::Elem>),
}

impl<R: Ring> Barrett<R> {
    /// `inverse` is that of the leading coefficient.
    pub fn new(ring: &PolyRing<R>, divisor: &Poly<R>, inverse: &R::Elem, block: usize) -> Self {
        let reversed: Vec<_> = divisor.0.iter().rev().take(block).cloned().collect();
        let mut reciprocal = ring.inverse_series(&reversed, inverse, block);
        reciprocal.reverse();
        let keep = |convolver: Convolver<R>, coefficients: &[R::Elem]| {
            let operand = convolver.operand(coefficients);
            (convolver, operand)
        };
        let (base, degree) = (&ring.base, divisor.degree());
        let narrow = Convolver::wrapping(base, Shape::product(divisor.len(), block.max(degree)), degree);
        let reciprocal = keep(Convolver::new(base, Shape::product(block, block)), &reciprocal);
        Self { degree, block, reciprocal, divisor: keep(narrow, &divisor.0) }
    }

    /// The convolver for products of two blocks.
    pub fn wide(&self) -> &Convolver<R> {
        &self.reciprocal.0
    }

    /// Leaves the remainder in `a`, and returns the quotient.
    pub fn divide(&self, base: &R, a: &mut Vec<R::Elem>) -> Vec<R::Elem> {
        let mut blocks = Vec::new();
        while a.len() > self.degree {
            let count = self.block.min(a.len() - self.degree);
            let part = a.split_off(a.len() - self.degree - count);
            let quotient = self.wide().times(
                &part[self.degree..],
                &self.reciprocal.1,
                self.block - 1..self.block - 1 + count,
            );
            let (narrow, divisor) = &self.divisor;
            let mut rest = narrow.wrapped(part);
            rest.truncate(self.degree);
            base.sub_slice(&mut rest, &narrow.times(&quotient, divisor, 0..self.degree));
            if a.is_empty() {
                *a = rest
            } else {
                a.append(&mut rest)
            }
            blocks.push(quotient);
        }
        let mut quotient = blocks.pop().unwrap_or_default();
        quotient.extend(blocks.into_iter().rev().flatten());
        quotient
    }
}

impl<R: Ring> PolyRing<R> {
    /// The first `len` coefficients of `1/f`, given the inverse of its constant term. Newton's step
    /// `g - g (f g - 1)` doubles them; the low half of `f g` is known, so the product may wrap onto it.
    pub(crate) fn inverse_series(&self, f: &[R::Elem], inverse: &R::Elem, len: usize) -> Vec<R::Elem> {
        let (base, f) = (&self.base, &f[..len.min(f.len())]);
        if len < 2 || !base.multiplies_fast(len / 2) {
            let (mut backwards, minus_inverse) = (vec![inverse.clone(); len], base.neg(inverse));
            for i in (0..len.saturating_sub(1)).rev() {
                backwards[i] = base.mul(&base.dot(&backwards[i + 1..], &f[1..]), &minus_inverse);
            }
            backwards.reverse();
            return backwards;
        }
        let half = len.div_ceil(2);
        let mut series = self.inverse_series(f, inverse, half);
        let convolver = Convolver::wrapping(base, Shape::product(len, half), len);
        let known = convolver.operand(&series);
        let error = convolver.times(f, &known, half..len);
        series.resize(len, base.zero());
        base.sub_slice(&mut series[half..], &convolver.times(&error, &known, 0..len - half));
        series
    }

    /// Long division. `next` gives a term of the quotient from the leading coefficient that is left.
    fn long_division(
        &self,
        rest: &mut Vec<R::Elem>,
        divisor: &Poly<R>,
        mut next: impl FnMut(&R::Elem) -> Option<R::Elem>,
    ) -> Option<Vec<R::Elem>> {
        let (base, degree) = (&self.base, divisor.degree());
        for top in (degree..rest.len()).rev() {
            if top % 16 == 15 {
                checkpoint();
            }
            if !base.is_zero(&rest[top]) {
                rest[top] = next(&rest[top])?;
                let factor = base.neg(&rest[top]);
                base.add_scaled(&mut rest[top - degree..top], &divisor.0[..degree], &factor);
            }
        }
        Some(rest.split_off(degree.min(rest.len())))
    }

    /// Long division, with each coefficient of the quotient and of the remainder as one dot product.
    fn division_by_dots(
        &self,
        rest: &mut Vec<R::Elem>,
        divisor: &Poly<R>,
        inverse: &R::Elem,
    ) -> Vec<R::Elem> {
        let (base, degree) = (&self.base, divisor.degree());
        let falling: Vec<_> = divisor.0[..degree].iter().rev().cloned().collect();
        for k in (0..rest.len()).rev() {
            if k % 16 == 15 {
                checkpoint();
            }
            let known = base.dot(&rest[degree.max(k + 1)..], &falling[degree.saturating_sub(k + 1)..]);
            rest[k] = base.sub(&rest[k], &known);
            if k >= degree && !base.is_one(inverse) {
                rest[k] = base.mul(&rest[k], inverse);
            }
        }
        rest.split_off(degree)
    }

    /// The exponents below the leading one of a long divisor such as `x^n-1`, if they are few.
    pub(super) fn few_terms(&self, divisor: &Poly<R>) -> Option<Vec<usize>> {
        let degree = Some(divisor.degree()).filter(|degree| *degree >= SPARSE_FROM)?;
        let exponents = || (0..degree).filter(|&k| !self.base.is_zero(&divisor.0[k]));
        exponents()
            .nth((degree / SPARSE_FROM).min(MOST_SPARSE_TERMS) + 1)
            .is_none()
            .then(|| exponents().collect())
    }

    /// Long division by such a divisor. The gap below its leading term gives that many terms of the quotient at once.
    fn division_by_terms(
        &self,
        rest: &mut Vec<R::Elem>,
        divisor: &Poly<R>,
        terms: &[usize],
        inverse: &R::Elem,
    ) -> Vec<R::Elem> {
        let (base, degree, mut end) = (&self.base, divisor.degree(), rest.len());
        let (gap, factors): (_, Vec<_>) =
            (degree - terms.last().unwrap_or(&0), terms.iter().map(|&k| base.neg(&divisor.0[k])).collect());
        while end > degree {
            checkpoint();
            let start = degree.max(end - gap);
            let (below, block) = rest[..end].split_at_mut(start);
            if !base.is_one(inverse) {
                base.scale(block, inverse);
            }
            terms
                .iter()
                .zip(&factors)
                .for_each(|(k, factor)| base.add_scaled(&mut below[start - degree + k..], block, factor));
            end = start;
        }
        rest.split_off(degree)
    }

    /// Leaves the remainder in `a` and returns the quotient, given the inverse of the leading coefficient.
    pub(super) fn divide_in_place(&self, a: &mut Poly<R>, divisor: &Poly<R>, inverse: &R::Elem) -> Poly<R> {
        let (len, degree) = (a.len().saturating_sub(divisor.degree()), divisor.degree());
        let quotient = if len > 0 && self.base.divide_short(&mut a.0, &divisor.0, inverse) {
            a.0.split_off(degree)
        } else if len > 1
            && let Some(terms) = self.few_terms(divisor)
        {
            self.division_by_terms(&mut a.0, divisor, &terms, inverse)
        } else if self.base.multiplies_fast(len.min(degree) / SINGLE_USE) {
            let blocks = len.div_ceil(degree).max(if 2 * len > degree { 2 } else { 1 });
            Barrett::new(self, divisor, inverse, len.div_ceil(blocks)).divide(&self.base, &mut a.0)
        } else if len > 1 && self.base.prefers_dots() {
            self.division_by_dots(&mut a.0, divisor, inverse)
        } else {
            self.long_division(&mut a.0, divisor, |top| Some(self.base.mul(top, inverse))).unwrap_or_default()
        };
        self.trim(a);
        self.trimmed(quotient)
    }

    /// The inverse of a divisor's leading coefficient.
    pub(super) fn leading_inverse(&self, divisor: &Poly<R>) -> Result<R::Elem> {
        self.base.inverse(divisor.leading().ok_or(Error::DivisionByZero)?)
    }

    /// The quotient and the remainder. The divisor's leading coefficient must be a unit.
    ///
    /// Cost: `n`, for n terms of one size.
    pub fn div_rem(&self, a: &Poly<R>, divisor: &Poly<R>) -> Result<(Poly<R>, Poly<R>)> {
        caught(None, || {
            if let Some(found) = self.base.poly_div_rem(&a.0, &divisor.0) {
                return found.map(|[quotient, rest]| (self.trimmed(quotient), self.trimmed(rest)));
            }
            let mut rest = a.clone();
            Ok((self.divide_in_place(&mut rest, divisor, &self.leading_inverse(divisor)?), rest))
        })
    }

    pub(crate) fn quo(&self, a: &Poly<R>, divisor: &Poly<R>) -> Result<Poly<R>> {
        Ok(self.div_rem(a, divisor)?.0)
    }

    pub(crate) fn rem(&self, a: &Poly<R>, divisor: &Poly<R>) -> Result<Poly<R>> {
        Ok(self.div_rem(a, divisor)?.1)
    }

    /// As [`PolyRing::div_rem`]; one term at a time when the monitor shows steps.
    pub(crate) fn div_rem_shown(
        &self,
        a: &Poly<R>,
        divisor: &Poly<R>,
        monitor: &Monitor,
    ) -> Result<(Poly<R>, Poly<R>)> {
        if !monitor.shows_steps() {
            return self.div_rem(a, divisor);
        }
        let (base, inverse) = (&self.base, self.leading_inverse(divisor)?);
        monitor.step(|| steps::division(self, a, divisor));
        let (mut quotient, mut rest) = (vec![base.zero(); a.len()], a.clone());
        while rest.len() >= divisor.len() {
            monitor.check()?;
            let (c, shift) = (base.mul(&self.leading(&rest), &inverse), rest.len() - divisor.len());
            self.add_multiple(&mut rest, divisor, &base.neg(&c), shift);
            monitor.step(|| steps::next_term(self, &self.monomial(c.clone(), shift), divisor, &rest));
            quotient[shift] = c;
        }
        let quotient = self.trimmed(quotient);
        monitor.step(|| steps::divided(self, &quotient, &rest));
        Ok((quotient, rest))
    }

    /// `a / divisor`, if that is a polynomial over the same ring.
    pub(super) fn exact_quotient(&self, a: &Poly<R>, divisor: &Poly<R>) -> Option<Poly<R>> {
        let (leading, mut rest) = (divisor.leading()?, a.clone());
        let quotient = match self.base.try_inverse(leading) {
            Some(inverse) => self.divide_in_place(&mut rest, divisor, &inverse),
            None => self
                .trimmed(self.long_division(&mut rest.0, divisor, |top| self.base.try_divide(top, leading))?),
        };
        rest.0.iter().all(|c| self.base.is_zero(c)).then_some(quotient)
    }

    /// The remainder of `lc(divisor)^(deg a - deg divisor + 1) * a`, which needs no division.
    pub(crate) fn pseudo_rem(&self, a: &Poly<R>, divisor: &Poly<R>) -> Result<Poly<R>> {
        let (base, leading) = (&self.base, divisor.leading().ok_or(Error::DivisionByZero)?);
        let (degree, mut rest, mut owed) = (divisor.degree(), a.0.clone(), base.one());
        // A coefficient gets the factors that it missed when the divisor first reaches it.
        for low in (0..a.len().saturating_sub(degree)).rev() {
            checkpoint();
            rest[low] = base.mul(&rest[low], &owed);
            let top = rest.pop().map_or_else(|| base.zero(), |top| base.neg(&top));
            base.scale(&mut rest[low..], leading);
            base.add_scaled(&mut rest[low..], &divisor.0, &top);
            owed = base.mul(&owed, leading);
        }
        Ok(self.trimmed(rest))
    }
}
