//! The gcd of polynomials over a number field, by Encarnación's modular algorithm.

use std::cmp::Ordering;

use super::field::{FieldElement, NumberField};
use super::fractions::lift_fractions;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{Integer, Result, Ring};

type FieldPoly = Poly<NumberField>;
/// A polynomial whose coefficients are polynomials in the generator modulo a prime.
type LocalPoly = Vec<Poly<WordRing>>;

/// The monic gcd of two polynomials, the second not zero; nothing if Euclid meets a divisor of zero.
fn euclid(residues: &QuotientRing<WordRing>, mut a: LocalPoly, mut b: LocalPoly) -> Option<LocalPoly> {
    let ring = residues.ring();
    while let Some(leading) = b.last() {
        let inverse = ring.inverse_mod(leading, residues.modulus()).ok()?;
        b.iter_mut().for_each(|c| *c = residues.mul(c, &inverse));
        for start in (0..(a.len() + 1).saturating_sub(b.len())).rev() {
            checkpoint();
            let digit = a.pop()?;
            a[start..]
                .iter_mut()
                .zip(&b)
                .for_each(|(target, c)| *target = ring.sub(target, &residues.mul(c, &digit)));
        }
        while a.pop_if(|top| top.is_zero()).is_some() {}
        (a, b) = (b, a);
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
        let image =
            |f: &FieldPoly| f.coefficients().iter().map(|c| c.image(&ring)).collect::<Option<LocalPoly>>();
        let gcd = euclid(&QuotientRing::new(&ring, &modulus).ok()?, image(a)?, image(b)?)?;
        Some(gcd.into_iter().flat_map(|c| ring.padded(c, self.degree())).collect())
    }

    /// The monic greatest common divisor; zero for two zeros.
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
