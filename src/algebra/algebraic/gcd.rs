//! The gcd of polynomials over a number field, by Encarnación's modular algorithm.

use std::cmp::Ordering;

use super::field::{FieldElement, NumberField};
use super::fractions::lift_fractions;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Result, Ring};

type FieldPoly = Poly<NumberField>;
/// A polynomial over the field modulo a prime: the coordinates of each coefficient, from the constant one up.
type LocalPoly = Vec<u64>;

/// `f` times each power of the generator below the degree of its monic `modulus`.
fn multiples(prime: &WordRing, modulus: &[u64], f: LocalPoly) -> Vec<LocalPoly> {
    let degree = modulus.len() - 1;
    let next = |f: &LocalPoly| {
        let mut f = f.clone();
        for c in f.chunks_mut(degree) {
            c.rotate_right(1);
            let top = prime.neg(&std::mem::take(&mut c[0]));
            prime.add_scaled(c, modulus, &top);
        }
        Some(f)
    };
    std::iter::successors(Some(f), next).take(degree).collect()
}

/// The monic gcd of two polynomials, the second not zero; nothing if Euclid meets a divisor of zero.
fn euclid(
    ring: &PolyRing<WordRing>,
    modulus: &Poly<WordRing>,
    mut a: LocalPoly,
    mut b: LocalPoly,
) -> Option<LocalPoly> {
    let (prime, degree) = (ring.base(), modulus.degree());
    let add_product = |target: &mut [u64], multiples: &[LocalPoly], factor: &[u64]| {
        checkpoint();
        multiples.iter().zip(factor).for_each(|(multiple, c)| prime.add_scaled(target, multiple, c));
    };
    while !b.is_empty() {
        let inverse = ring.inverse_mod(&ring.poly(b[b.len() - degree..].to_vec()), modulus).ok()?;
        let (given, mut monic) = (multiples(prime, modulus.coefficients(), b.clone()), vec![0; b.len()]);
        add_product(&mut monic, &given, inverse.coefficients());
        while a.len() >= b.len() {
            let (start, top) = (a.len() - b.len(), ring.poly(a.split_off(a.len() - degree)));
            let digit = ring.rem(&ring.mul(&ring.neg(&top), &inverse), modulus).ok()?;
            add_product(&mut a[start..], &given, digit.coefficients());
        }
        a.truncate(a.iter().rposition(|c| *c != 0).map_or(0, |last| (last + 1).next_multiple_of(degree)));
        (a, b) = (monic, a);
    }
    Some(a)
}

impl NumberField {
    /// The polynomial with these coefficients, from the constant one up.
    pub(super) fn poly(&self, coefficients: Vec<FieldElement>) -> FieldPoly {
        PolyRing::new(self.clone()).poly(coefficients)
    }

    /// `a / b` if it is a polynomial, for a monic `b`.
    pub(super) fn exact_quotient(&self, a: &FieldPoly, b: &FieldPoly) -> Option<FieldPoly> {
        let (mut rest, mut quotient) = (a.coefficients().to_vec(), Vec::new());
        for start in (0..a.len().saturating_sub(b.degree())).rev() {
            let digit = rest.pop()?;
            self.add_scaled(&mut rest[start..], b.coefficients(), &self.neg(&digit));
            quotient.push(digit);
        }
        quotient.reverse();
        rest.iter().all(|c| self.is_zero(c)).then(|| self.poly(quotient))
    }

    /// The coordinates of the gcd modulo a prime, where the prime divides neither the discriminant nor a leading
    /// coefficient. Its degree is then at least that of the true gcd.
    fn local_gcd(&self, a: &FieldPoly, b: &FieldPoly, prime: WordRing) -> Option<Vec<u64>> {
        let ring = PolyRing::new(prime);
        let modulus = self.local_modulus(&ring)?;
        ring.inverse_mod(&ring.derivative(&modulus), &modulus).ok()?;
        let image = |f: &FieldPoly| {
            let coordinates =
                f.coefficients().iter().map(|c| Some(ring.padded(c.image(&ring)?, self.degree())));
            Some(coordinates.collect::<Option<Vec<_>>>()?.concat())
        };
        euclid(&ring, &ring.monic(modulus).ok()?, image(a)?, image(b)?)
    }

    /// The monic greatest common divisor; zero for two zeros.
    ///
    /// Cost: `n^2`, where n is the degree, over one field.
    pub fn gcd(&self, a: &FieldPoly, b: &FieldPoly) -> Result<FieldPoly> {
        let ring = PolyRing::new(self.clone());
        if a.is_zero() || b.is_zero() {
            return ring.monic(ring.add(a, b));
        }
        let rebuilt = |numers: &[Integer], denom: &Integer| {
            self.poly(
                numers.chunks(self.degree()).map(|c| self.fraction(c.to_vec(), denom.clone())).collect(),
            )
        };
        let image = |prime| self.local_gcd(a, b, prime);
        let (numers, denom) = lift_fractions(&image, Ordering::Less, &mut |numers, denom| {
            let gcd = rebuilt(numers, denom);
            Ok(gcd.degree() == 0 || [b, a].iter().all(|f| self.exact_quotient(f, &gcd).is_some()))
        })?;
        Ok(rebuilt(&numers, &denom))
    }
}
