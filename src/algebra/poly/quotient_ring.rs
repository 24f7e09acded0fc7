//! The polynomials modulo a fixed one, as a ring like any other.

use std::fmt;

use super::{Poly, PolyRing, QuotientRing};
use crate::algebra::monitor::{checkpoint, or_unwind};
use crate::algebra::{Error, Field, Integer, Integers, Monitor, Result, Ring};

impl<R: Ring> PartialEq for QuotientRing<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring() && self.modulus() == other.modulus()
    }
}

impl<R: Ring> fmt::Debug for QuotientRing<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:?} modulo {}", self.ring(), self.ring().show(self.modulus()))
    }
}

impl<F: Field> QuotientRing<F> {
    /// The inverse from the characteristic polynomial of the product by `a`, by Cayley and Hamilton's theorem.
    fn inverse_without_division(&self, a: &Poly<F>) -> Option<Poly<F>> {
        let (ring, base, degree) = (self.ring(), self.ring().base(), self.modulus().degree());
        let multiples = std::iter::successors(Some(a.clone()), |f| Some(self.reduce(ring.shifted_up(f, 1))));
        let rows: Vec<_> = multiples.take(degree).map(|f| ring.padded(f, degree)).collect();
        let from_top = berkowitz(base, &rows.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let scale = base.neg(&base.try_inverse(&from_top[degree])?);
        let step = |sum, c: &F::Elem| ring.add(&self.mul(&sum, a), &ring.constant(c.clone()));
        Some(ring.scaled(from_top[..degree].iter().fold(Poly::zero(), step), &scale))
    }

    /// The inverse over Z/n, where Euclid's algorithm has met a zero divisor.
    fn inverse_by_lifting(&self, a: &Poly<F>) -> Option<Option<Poly<F>>> {
        let (base, integers) = (self.ring().base(), PolyRing::new(Integers));
        let lift = |f: &Poly<F>| {
            f.0.iter().map(|c| base.as_residue(c)).collect::<Option<_>>().map(|f| integers.poly(f))
        };
        let (a, modulus) = (lift(a)?, lift(self.modulus())?);
        let inverse =
            integers.inverse_modulo_both([&a, &modulus], &base.characteristic(), &Monitor::ambient());
        Some(or_unwind(inverse).map(|inverse| self.ring().reduce(&inverse)))
    }
}

/// The characteristic polynomial of a square matrix, from the leading coefficient down, in quartic time and with no
/// division: each leading minor's polynomial is the last one's times the series `1 - a/x - r c/x^2 - r A c/x^3 - ...`
/// of its border `r`, `c`, `a`.
pub(crate) fn berkowitz<R: Ring>(ring: &R, rows: &[&[R::Elem]]) -> Vec<R::Elem> {
    let mut from_top = vec![ring.one()];
    for (k, border) in rows.iter().enumerate() {
        let mut series = vec![ring.one(), ring.neg(&border[k])];
        let mut column: Vec<_> = rows[..k].iter().map(|row| row[k].clone()).collect();
        for _ in 0..k {
            checkpoint();
            series.push(ring.neg(&ring.dot(border, &column)));
            column = rows[..k].iter().map(|row| ring.dot(row, &column)).collect();
        }
        let mut next = vec![ring.zero(); k + 2];
        from_top.iter().enumerate().for_each(|(i, c)| ring.add_scaled(&mut next[i..], &series, c));
        from_top = next;
    }
    from_top
}

impl<F: Field> Ring for QuotientRing<F> {
    type Elem = Poly<F>;

    fn zero(&self) -> Poly<F> {
        Poly::zero()
    }

    fn one(&self) -> Poly<F> {
        self.reduce(self.ring().one())
    }

    fn is_zero(&self, a: &Poly<F>) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: &Integer) -> Poly<F> {
        self.reduce(self.ring().integer(n))
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.ring().add(a, b)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.ring().sub(a, b)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        QuotientRing::mul(self, a, b)
    }

    fn add_assign(&self, a: &mut Poly<F>, b: &Poly<F>) {
        self.ring().add_assign(a, b);
    }

    fn sub_assign(&self, a: &mut Poly<F>, b: &Poly<F>) {
        self.ring().sub_assign(a, b);
    }

    fn try_inverse(&self, a: &Poly<F>) -> Option<Poly<F>> {
        if a.len() < 2 {
            return self.ring().try_inverse(a);
        }
        match self.ring().extended_gcd(a, self.modulus()) {
            Ok([inverse, _, gcd]) => (gcd.degree() == 0).then_some(inverse),
            Err(Error::NotInvertible(_)) => {
                self.inverse_by_lifting(a).unwrap_or_else(|| self.inverse_without_division(a))
            }
            Err(error) => or_unwind(Err(error)),
        }
    }

    fn inverse(&self, a: &Poly<F>) -> Result<Poly<F>> {
        self.try_inverse(a).ok_or_else(|| {
            let residue = format!("{} modulo {}", self.show(a), self.show(self.modulus()));
            match self.factor_of_modulus(a) {
                _ if a.is_zero() => Error::DivisionByZero,
                Some(factor) => Error::NotInvertible(format!(
                    "{residue}, with which it shares the factor {},",
                    self.show(&factor)
                )),
                None => Error::NotInvertible(residue),
            }
        })
    }

    /// Over a base with zero divisors, the factor may be one of the base's own modulus.
    fn factor_of_modulus(&self, a: &Poly<F>) -> Option<Poly<F>> {
        let ring = self.ring();
        if let Ok(gcd) = ring.gcd(a, self.modulus()) {
            return Some(gcd).filter(|gcd| gcd.degree() > 0 && !a.is_zero());
        }
        let mut pair = [self.modulus().clone(), a.clone()];
        while let Ok(rest) = ring.rem(&pair[0], &pair[1]) {
            pair = [std::mem::take(&mut pair[1]), rest];
        }
        let factor = ring.base().factor_of_modulus(pair[1].leading()?)?;
        self.try_inverse(a).is_none().then(|| ring.constant(factor))
    }

    fn characteristic(&self) -> Integer {
        if self.modulus().degree() == 0 { Integer::ONE } else { self.ring().characteristic() }
    }

    fn show(&self, a: &Poly<F>) -> String {
        self.ring().show(a)
    }

    fn pow_unsigned(&self, a: &Poly<F>, exponent: &Integer) -> Poly<F> {
        QuotientRing::pow(self, a, exponent)
    }

    /// The products are added before their one reduction.
    fn dot(&self, a: &[Poly<F>], b: &[Poly<F>]) -> Poly<F> {
        self.reduce(self.ring().dot(a, b))
    }

    fn prefers_dots(&self) -> bool {
        true
    }

    /// By Kronecker's substitution: one long product over the base.
    fn poly_mul(&self, a: &[Poly<F>], b: &[Poly<F>]) -> Vec<Poly<F>> {
        let ring = self.ring();
        let widest = |f: &[Poly<F>]| f.iter().map(Poly::degree).max().unwrap_or(0);
        let (slot, len) = (widest(a) + widest(b) + 1, a.len() + b.len() - 1);
        let [a, b] =
            [a, b].map(|f| ring.trimmed(f.iter().flat_map(|c| ring.padded(c.clone(), slot)).collect()));
        let product = ring.padded(ring.mul(&a, &b), len * slot);
        product.chunks(slot).map(|c| self.reduce(ring.trimmed(c.to_vec()))).collect()
    }

    fn multiplies_fast(&self, len: usize) -> bool {
        len >= 8 && self.ring().base().multiplies_fast(len * self.modulus().degree())
    }
}
