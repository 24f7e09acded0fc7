//! Arithmetic modulo a fixed polynomial, with its reciprocal and its transforms kept.

use std::sync::Arc;

use super::convolver::Operand;
use super::divide::Barrett;
use super::steps;
use super::{Poly, PolyRing};
use crate::algebra::ring::power;
use crate::algebra::{Field, Integer, Monitor, Result, Ring};

/// The polynomials modulo one whose leading coefficient is a unit. Operands must be reduced.
#[derive(Clone)]
pub struct QuotientRing<R: Ring> {
    ring: PolyRing<R>,
    modulus: Poly<R>,
    inverse: R::Elem,
    barrett: Option<Arc<Barrett<R>>>,
    /// The exponents and coefficients of the remainder of `x^degree`, if they are few and in its lower half.
    sparse: Option<Vec<(usize, R::Elem)>>,
}

/// The most terms of a sparse modulus, below its leading one.
const SPARSE_TERMS: usize = 6;

/// A factor prepared for many products, which then cost half.
pub struct Multiplier<R: Ring> {
    value: Poly<R>,
    /// The quotient of `value * x^n` by the modulus, and the value: Shoup's method.
    operands: Option<[Operand<R::Elem>; 2]>,
}

impl<R: Ring> QuotientRing<R> {
    pub fn new(ring: &PolyRing<R>, modulus: &Poly<R>) -> Result<Self> {
        let (inverse, degree) = (ring.leading_inverse(modulus)?, modulus.degree());
        let barrett = ring
            .base
            .multiplies_fast(degree)
            .then(|| Arc::new(Barrett::new(ring, modulus, &inverse, degree)));
        let tail = || modulus.0[..degree].iter().enumerate().filter(|(_, c)| !ring.base.is_zero(c));
        let is_sparse = degree > 2 * SPARSE_TERMS
            && tail().nth(SPARSE_TERMS).is_none()
            && tail().all(|(k, _)| 2 * k <= degree);
        let sparse =
            is_sparse.then(|| tail().map(|(k, c)| (k, ring.base.neg(&ring.base.mul(c, &inverse)))).collect());
        Ok(Self { ring: ring.clone(), modulus: modulus.clone(), inverse, barrett, sparse })
    }

    pub fn ring(&self) -> &PolyRing<R> {
        &self.ring
    }

    pub fn modulus(&self) -> &Poly<R> {
        &self.modulus
    }

    /// The quotient and the remainder of any polynomial.
    pub fn div_rem(&self, mut a: Poly<R>) -> (Poly<R>, Poly<R>) {
        match &self.barrett {
            Some(barrett) if a.len() > self.modulus.len() + 2 => {
                let quotient = barrett.divide(&self.ring.base, &mut a.0);
                (self.ring.trimmed(quotient), self.ring.trimmed(a.0))
            }
            _ => (self.ring.divide_in_place(&mut a, &self.modulus, &self.inverse), a),
        }
    }

    /// The remainder of any polynomial.
    pub fn reduce(&self, mut a: Poly<R>) -> Poly<R> {
        let degree = self.modulus.degree();
        if a.len() > degree && self.ring.base.divide_short(&mut a.0, &self.modulus.0, &self.inverse) {
            a.0.truncate(degree);
        }
        if a.len() <= degree {
            return self.ring.trimmed(a.0);
        }
        let Some(terms) = self.sparse.as_ref().filter(|_| a.len() <= 2 * degree) else {
            return self.div_rem(a).1;
        };
        while a.len() > degree {
            let top = a.0.split_off(degree);
            for (shift, c) in terms {
                a.0.resize(a.len().max(shift + top.len()), self.ring.base.zero());
                self.ring.base.add_scaled(&mut a.0[*shift..], &top, c);
            }
        }
        self.ring.trimmed(a.0)
    }

    pub fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.reduce(self.ring.mul(a, b))
    }

    pub fn multiplier(&self, value: &Poly<R>) -> Multiplier<R> {
        let operands = self.barrett.as_ref().map(|barrett| {
            let scaled = self.div_rem(self.ring.shifted_up(value, self.modulus.degree())).0;
            [barrett.wide().operand(&scaled.0), barrett.divisor.0.operand(&value.0)]
        });
        Multiplier { value: value.clone(), operands }
    }

    pub fn mul_by(&self, a: &Poly<R>, b: &Multiplier<R>) -> Poly<R> {
        let (Some(barrett), Some([scaled, value])) = (&self.barrett, &b.operands) else {
            return self.mul(a, &b.value);
        };
        let (base, degree, (narrow, modulus)) = (&self.ring.base, self.modulus.degree(), &barrett.divisor);
        let mut minus_quotient = vec![base.zero(); degree - 1];
        base.sub_slice(&mut minus_quotient, &barrett.wide().times(&a.0, scaled, degree..2 * degree - 1));
        let terms = [[&narrow.operand(&a.0), value], [&narrow.operand(&minus_quotient), modulus]];
        self.ring.trimmed(narrow.sum(&terms, 0..degree))
    }

    /// Any polynomial to the power `|exponent|`.
    ///
    /// Cost: `n`, where n is the degree, with one exponent.
    pub fn pow(&self, a: &Poly<R>, exponent: &Integer) -> Poly<R> {
        let (a, one) = (self.reduce(a.clone()), self.reduce(self.ring.one()));
        if a.len() > 2 {
            return power(&a, exponent, || one, |x, y| self.mul(x, y));
        }
        // A product by a linear polynomial costs next to nothing, so windows would only lose.
        (0..exponent.bits()).rev().fold(one, |result, i| {
            crate::algebra::monitor::checkpoint();
            let square = self.mul(&result, &result);
            if exponent.bit(i) { self.mul(&square, &a) } else { square }
        })
    }
}

impl<F: Field> QuotientRing<F> {
    /// Any power of `base`; one bit at a time when the monitor shows steps.
    pub(crate) fn signed_power(
        &self,
        base: Poly<F>,
        exponent: &Integer,
        monitor: &Monitor,
    ) -> Result<Poly<F>> {
        let (ring, mut base) = (self.ring(), self.reduce(base));
        if exponent.is_negative() {
            base = ring.inverse_mod(&base, self.modulus())?;
        }
        if !monitor.shows_steps() {
            return Ok(self.pow(&base, exponent));
        }
        monitor.step(|| steps::powering(ring.show(self.modulus())));
        let mut result = self.reduce(ring.one());
        for i in (0..exponent.bits()).rev() {
            monitor.check()?;
            result = self.mul(&result, &result);
            if exponent.bit(i) {
                result = self.mul(&result, &base);
            }
            monitor.step(|| steps::power(&(exponent.abs() >> i), ring.show(&base), ring.show(&result)));
        }
        Ok(result)
    }
}
