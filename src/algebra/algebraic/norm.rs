//! Norms of polynomials down to Q, and minimal polynomials of elements, by way of word primes.

use std::cmp::Ordering;

use super::field::{FieldElement, NumberField, cleared};
use super::fractions::lift_fractions;
use super::number::AlgebraicNumber;
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::{Basis, primes_for};
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Monitor, Result, Ring, parallel};

type IntegerPoly = Poly<Integers>;
type LocalPoly = Poly<WordRing>;

/// The product of the `f(x, t)` over the roots `t` of a monic `modulus`, from its values at enough points.
fn local_norm(ring: &PolyRing<WordRing>, modulus: &LocalPoly, f: &[LocalPoly]) -> Result<LocalPoly> {
    let points: Vec<_> = (0..=((f.len() - 1) * modulus.degree()) as u64).collect();
    let value = |x: &u64| {
        checkpoint();
        let at = f.iter().rev().fold(Poly::zero(), |sum, c| ring.add(&ring.scaled(sum, x), c));
        ring.resultant(modulus, &at)
    };
    ring.interpolate(&points, &points.iter().map(value).collect::<Result<Vec<_>>>()?)
}

/// The square-free part of the norm of `x - a`.
fn local_minimal(ring: &PolyRing<WordRing>, modulus: &LocalPoly, a: &LocalPoly) -> Result<LocalPoly> {
    let norm = local_norm(ring, modulus, &[ring.neg(a), ring.one()])?;
    ring.quo(&norm, &ring.gcd(&norm, &ring.derivative(&norm))?)
}

impl NumberField {
    /// The primitive part of the product of the conjugates of a polynomial that is not zero.
    pub fn norm(&self, f: &Poly<Self>, monitor: &Monitor) -> Result<IntegerPoly> {
        let (integers, (f, _)) = (PolyRing::new(Integers), cleared(f.coefficients()));
        // As a resultant in the generator it is integral, and Hadamard's bound holds on the unit circle.
        let width = f.iter().map(Poly::degree).max().unwrap_or(0);
        let size: Integer = f.iter().flat_map(Poly::coefficients).map(Integer::abs).sum();
        let bits = self.degree() as f64 * size.log2()
            + width as f64 * integers.norm_squared(self.modulus()).log2() / 2.0;
        let (leading, len) = (integers.leading(self.modulus()), (f.len() - 1) * self.degree() + 1);
        Limit::Bits.check(bits as u128 * len as u128)?;
        let primes = primes_for(bits, 62, |prime| prime.integer(&leading) != 0);
        let images = parallel::map(primes.len() * len > 1 << 11, primes.iter().enumerate(), |(i, &prime)| {
            monitor.progress("norm", i, primes.len())?;
            let ring = PolyRing::new(prime);
            let f: Vec<_> = f.iter().map(|c| ring.reduce(c)).collect();
            let norm = local_norm(&ring, &ring.monic(ring.reduce(self.modulus()))?, &f)?;
            Ok(ring.padded(ring.scaled(norm, &prime.pow(&prime.integer(&leading), &width.into())), len))
        });
        let (images, basis) = (images.into_iter().collect::<Result<Vec<_>>>()?, Basis::of_primes(&primes));
        let norm = (0..len).map(|i| basis.combine(images.iter().map(|image| image[i]))).collect();
        Ok(integers.primitive_part(&integers.poly(norm)))
    }

    /// The value of an integer polynomial at an element.
    pub fn evaluate(&self, f: &[Integer], a: &FieldElement) -> FieldElement {
        f.iter().rev().fold(self.zero(), |sum, c| self.add(&self.mul(&sum, a), &self.integer(c)))
    }

    /// The minimal polynomial of an element over Q: primitive, with a positive leading coefficient.
    ///
    /// No prime gives too high a degree, so a candidate is right if it vanishes at the element.
    pub fn minimal_polynomial(&self, a: &FieldElement) -> Result<IntegerPoly> {
        let integers = PolyRing::new(Integers);
        if let Some(x) = a.to_rational() {
            return Ok(integers.poly(vec![-x.numer(), x.denom().clone()]));
        }
        let image = |prime| {
            let ring = PolyRing::new(prime);
            Some(
                local_minimal(&ring, &self.local_modulus(&ring)?, &a.image(&ring)?).ok()?.into_coefficients(),
            )
        };
        let (f, _) =
            lift_fractions(&image, Ordering::Greater, &mut |f, _| Ok(self.is_zero(&self.evaluate(f, a))))?;
        Ok(integers.primitive_part(&integers.poly(f)))
    }

    /// An element as a number of its own.
    pub fn number(&self, a: &FieldElement, monitor: &Monitor) -> Result<AlgebraicNumber> {
        if *a == self.root() {
            return Ok(self.generator().clone());
        }
        let f = self.minimal_polynomial(a)?;
        AlgebraicNumber::enclosed_irreducible(&f, &|precision| self.enclosure(a, precision), monitor)
    }
}
