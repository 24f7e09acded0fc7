//! Power series cut after `len` terms, on the fast products: Newton's iteration, and baby and giant steps.

use super::{Poly, PolyRing};
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::algebra::ring::power;
use crate::algebra::{Field, Integer, Integers, Rational, Result, Ring};

/// The lengths through which Newton's iteration rises from 1 to `len`, each with the one before.
fn doublings(len: usize) -> Vec<(usize, usize)> {
    let falling = std::iter::successors(Some(len), |len| Some(len.div_ceil(2))).take_while(|len| *len > 1);
    let mut steps: Vec<_> = falling.map(|len| (len.div_ceil(2), len)).collect();
    steps.reverse();
    steps
}

impl<F: Field> PolyRing<F> {
    pub(crate) fn mul_low(&self, a: &Poly<F>, b: &Poly<F>, len: usize) -> Poly<F> {
        checkpoint();
        if a.is_zero() || b.is_zero() || len == 0 {
            return Poly::zero();
        }
        let mut product = self.base.poly_mul(&a.0[..len.min(a.len())], &b.0[..len.min(b.len())]);
        product.truncate(len);
        self.trimmed(product)
    }

    fn pow_low(&self, f: &Poly<F>, exponent: &Integer, len: usize) -> Poly<F> {
        power(&self.truncated(f, len), exponent, || self.one(), |a, b| self.mul_low(a, b, len))
    }

    /// `g - scale * g * error`, where `error` is zero below `known`.
    fn corrected(
        &self,
        g: Poly<F>,
        error: &Poly<F>,
        scale: &F::Elem,
        (known, len): (usize, usize),
    ) -> Poly<F> {
        let (change, mut g) = (self.mul_low(&g, &error.shifted_down(known), len - known), g);
        self.add_multiple(&mut g, &change, &self.base.neg(scale), known);
        g
    }

    /// `f^(-1/index)`, given its constant term. The index must be a unit.
    fn inverse_root(&self, f: &Poly<F>, index: &Integer, first: F::Elem, len: usize) -> Result<Poly<F>> {
        let scale = self.base.inverse(&self.base.integer(index))?;
        Ok(doublings(len).into_iter().fold(self.constant(first), |g, step| {
            let error = self.mul_low(f, &self.pow_low(&g, index, step.1), step.1);
            self.corrected(g, &error, &scale, step)
        }))
    }

    /// Cost: `n`, for n terms of one size.
    pub(crate) fn series_inverse(&self, f: &Poly<F>, len: usize) -> Result<Poly<F>> {
        let first = self.base.inverse(&self.coefficient(f, 0))?;
        match self.characteristic().is_zero() {
            true => self.inverse_root(f, &Integer::ONE, first, len),
            false => Ok(self.trimmed(self.inverse_series(&f.0, &first, len))),
        }
    }

    /// A rational power of a series that begins with 1. The exponent's denominator must be a unit.
    ///
    /// Cost: `n`, for n terms of one size.
    pub(crate) fn series_power(&self, f: &Poly<F>, exponent: &Rational, len: usize) -> Result<Poly<F>> {
        let (numer, denom) = (exponent.numer(), exponent.denom());
        if self.base.is_zero(&self.base.integer(denom)) {
            return Err(crate::algebra::Error::unsupported(
                "the index of a root of a series must be prime to the characteristic",
            ));
        }
        let root = self.inverse_root(f, denom, self.base.one(), len)?;
        if numer.is_negative() {
            return Ok(self.pow_low(&root, &numer.abs(), len));
        }
        let whole = (numer + denom - 1).div_floor(denom);
        Ok(self.mul_low(
            &self.pow_low(f, &whole, len),
            &self.pow_low(&root, &(&whole * denom - numer), len),
            len,
        ))
    }

    /// `1/k` for `0 < k < len`, after a 1. One inversion serves them all.
    fn reciprocals(&self, len: usize) -> Result<Vec<F::Elem>> {
        let base = &self.base;
        if self.characteristic().is_zero() {
            return (0..len).map(|k| base.inverse(&base.small(k.max(1) as i64))).collect();
        }
        let mut all = vec![base.one()];
        (1..len).for_each(|k| all.push(base.mul(&all[k - 1], &base.small(k as i64))));
        let mut rest = base.inverse(&all[all.len() - 1])?;
        for k in (1..len).rev() {
            all[k] = base.mul(&rest, &all[k - 1]);
            base.mul_assign(&mut rest, &base.small(k as i64));
        }
        Ok(all)
    }

    /// The sine and the cosine of a series that begins with 0, from the tangent `t` of its half, which Newton's
    /// iteration finds from `atan(t)`. The integers below `len`, and 2, must be units.
    pub(crate) fn series_sin_cos(&self, f: &Poly<F>, len: usize) -> Result<[Poly<F>; 2]> {
        let (base, reciprocals) = (&self.base, self.reciprocals(len)?);
        let half = self.scaled(f.clone(), &base.inverse(&base.small(2))?);
        let lengths: Vec<_> =
            std::iter::successors(Some(len), |len| (*len > 2).then(|| len.div_ceil(2))).collect();
        let (mut t, slope) =
            (Poly::zero(), |t: &Poly<F>, len| self.add(&self.one(), &self.mul_low(t, t, len)));
        for &len in lengths.iter().rev() {
            let square = slope(&t, len);
            let derivative = self.mul_low(&self.derivative(&t), &self.series_inverse(&square, len)?, len);
            let terms =
                derivative.coefficients().iter().zip(&reciprocals[1..len]).map(|(c, r)| base.mul(c, r));
            let angle = self.poly(std::iter::once(base.zero()).chain(terms).collect());
            t = self.add(&t, &self.mul_low(&self.sub(&self.truncated(&half, len), &angle), &square, len));
        }
        let scale = self.scaled(self.series_inverse(&slope(&t, len), len)?, &base.small(2));
        Ok([self.mul_low(&t, &scale, len), self.sub(&scale, &self.one())])
    }

    /// The exponential of a series that begins with 0. The integers below `len` must be units.
    ///
    /// Cost: `n`, for n terms of one size.
    pub(crate) fn series_exp(&self, f: &Poly<F>, len: usize) -> Result<Poly<F>> {
        let (base, reciprocals, slope) = (&self.base, self.reciprocals(len)?, self.derivative(f));
        let (mut g, mut inverse) = (self.one(), self.one());
        for (known, len) in doublings(len) {
            // ln(g) - f is the integral of (g' - g f')/g, which is zero below x^known; and g' ends before that.
            let excess = self.mul_low(&g, &slope, len - 1).shifted_down(known - 1);
            let mut error = self.mul_low(&excess, &inverse, len - known);
            error.0.iter_mut().zip(&reciprocals[known..]).for_each(|(c, scale)| base.mul_assign(c, scale));
            let change = self.mul_low(&g, &error, len - known);
            self.add_multiple(&mut g, &change, &base.one(), known);
            if len < reciprocals.len() {
                let product = self.mul_low(&g, &inverse, len);
                inverse = self.corrected(inverse, &product, &base.one(), (known, len));
            }
        }
        Ok(g)
    }

    /// The first `count` powers of `f`, from 1 on, as rows of `len` entries; and the next power.
    fn baby_steps(&self, f: &Poly<F>, count: usize, len: usize) -> Result<(Vec<F::Elem>, Poly<F>)> {
        Limit::Matrix.check(count.saturating_mul(len))?;
        let (mut table, mut power) = (Vec::with_capacity(count * len), self.one());
        for _ in 0..count {
            let next = self.mul_low(&power, f, len);
            table.extend(self.padded(std::mem::replace(&mut power, next), len));
        }
        Ok((table, power))
    }

    /// `f(g)` for a `g` that begins with 0, by Brent and Kung's method.
    ///
    /// Cost: `n^2`, for n terms of one size.
    pub(crate) fn series_compose(&self, f: &Poly<F>, g: &Poly<F>, len: usize) -> Result<Poly<F>> {
        let order = if g.is_zero() { len } else { self.valuation(g) }.max(1);
        let f = self.truncated(f, len.div_ceil(order));
        if f.len() < 2 || g.degree() == order {
            return Ok(self.truncated(&self.compose(&f, g), len));
        }
        let (count, pieces) = (f.len().isqrt(), f.len().div_ceil(f.len().isqrt()));
        let ((table, giant), mut values) =
            (self.baby_steps(g, count, len)?, vec![self.base.zero(); pieces * len]);
        self.base.matrix_mul_add(
            ViewMut::new(&mut values, pieces, len),
            View::new(&self.padded(f, pieces * count), pieces, count),
            View::new(&table, count, len),
        );
        // A piece is later multiplied by a power of g, and needs that many terms fewer.
        Ok(values.chunks(len).enumerate().rev().fold(Poly::zero(), |above, (k, piece)| {
            let len = len.saturating_sub(k * count * order);
            self.add(&self.mul_low(&above, &giant, len), &self.trimmed(piece[..len].to_vec()))
        }))
    }

    /// The `g` with `f(g) = x`, for an `f` that begins with a unit times `x`.
    ///
    /// Cost: `n^2`, for n terms of one size.
    pub(crate) fn series_revert(&self, f: &Poly<F>, len: usize) -> Result<Poly<F>> {
        let (base, over_x) = (&self.base, self.series_inverse(&f.shifted_down(1), len - 1)?);
        let Ok(reciprocals) = self.reciprocals(len) else {
            let mut g = self.monomial(self.coefficient(&over_x, 0), 1);
            for (known, len) in doublings(len).into_iter().skip(1) {
                let error = self.series_compose(f, &g, len)?.shifted_down(known);
                let slope = self.series_inverse(
                    &self.series_compose(&self.derivative(f), &g, len - known)?,
                    len - known,
                )?;
                self.add_multiple(&mut g, &self.mul_low(&error, &slope, len - known), &base.small(-1), known);
            }
            return Ok(g);
        };
        // Lagrange's formula: the coefficient k of g is the coefficient k-1 of (x/f)^k, over k.
        let count = len.isqrt();
        let ((mut table, step), mut giant) = (self.baby_steps(&over_x, count, len)?, self.one());
        table.chunks_mut(len).for_each(<[_]>::reverse);
        let mut g = vec![base.zero()];
        for k in 1..len {
            if k % count == 0 {
                giant = self.mul_low(&giant, &step, len);
            }
            g.push(base.mul(&base.dot(&giant.0, &table[k % count * len..][len - k..len]), &reciprocals[k]));
        }
        Ok(self.trimmed(g))
    }
}

/// Lagrange's formula over Q, from the first terms of `x/f`. Each power stays over one denominator, which spares the gcds.
pub fn revert_over_rationals(over_x: &[Rational]) -> Result<Vec<Rational>> {
    type Cleared = (Vec<Integer>, Integer);
    let (len, count) = (over_x.len(), (over_x.len() + 1).isqrt());
    let times = |a: &Cleared, b: &Cleared| {
        let bits: u64 = a.0.iter().chain(&b.0).map(Integer::bits).sum();
        Limit::Bits.check(bits.saturating_mul(count as u64))?;
        let (mut numers, denom) = (Integers.poly_mul(&a.0, &b.0), &a.1 * &b.1);
        numers.truncate(len);
        // The last terms have the largest denominators, so that the gcd is nearly found at once.
        let mut common = denom.clone();
        for c in numers.iter().rev() {
            if c.try_divide(&common).is_none() {
                common = common.gcd(c);
            }
        }
        Ok::<_, crate::algebra::Error>((
            numers.iter().map(|c| c.div_exact(&common)).collect(),
            denom.div_exact(&common),
        ))
    };
    let mut babies = vec![(vec![Integer::ONE], Integer::ONE), Rational::common_denominator(over_x)];
    for k in 2..=count {
        babies.push(times(&babies[k / 2], &babies[k - k / 2])?);
    }
    let (mut giant, mut g) = (babies[0].clone(), vec![Rational::ZERO]);
    for k in 1..=len {
        if k % count == 0 {
            giant = times(&giant, &babies[count])?;
        }
        let (baby, mut sum) = (&babies[k % count], Integer::ZERO);
        for (j, c) in baby.0.iter().enumerate().take(k).filter(|(j, _)| k - 1 - j < giant.0.len()) {
            sum += c * &giant.0[k - 1 - j];
        }
        g.push(Rational::new(sum, &baby.1 * &giant.1 * k as i64)?);
    }
    Ok(g)
}
