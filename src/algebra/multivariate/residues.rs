//! The coefficients of a polynomial over Z from their images modulo word primes.

use super::{MPoly, MPolyRing};
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::{Basis, primes_for};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{FiniteField, Integer, Integers, Result, Ring, parallel};

/// The coefficients that one job rebuilds.
const RUN: usize = 4096;

/// Enough primes for a bound, rising.
pub(super) struct Primes(Vec<WordRing>);

impl Primes {
    pub(super) const BITS: u64 = 60;

    pub(super) fn all() -> impl Iterator<Item = WordRing> {
        WordRing::primes(Self::BITS as u32)
    }

    pub(super) fn only(prime: u64) -> Self {
        Self(vec![WordRing::new(prime)])
    }

    /// For integers of either sign and at most `bits` bits.
    pub(super) fn exceeding(bits: u64) -> Self {
        Self(primes_for(bits as f64, Self::BITS as u32, |_| true).into_iter().rev().collect())
    }

    /// Whether the coefficients are so far below their modulus that this is unlikely to be an accident.
    pub(super) fn has_settled(lift: &MPoly<Integers>, modulus: &Integer) -> bool {
        const SLACK: u64 = 16;
        Integers::height(lift.coefficients()) + SLACK < modulus.bits()
    }

    pub(super) fn rings(&self) -> &[WordRing] {
        &self.0
    }

    /// The least integers with these residues; `images` has one list for each prime.
    pub(super) fn combine(&self, images: &[Vec<u64>]) -> Result<Vec<Integer>> {
        if let ([field], [image]) = (&self.0[..], images) {
            return Ok(image.iter().map(|c| field.sort_key(c)).collect());
        }
        let (count, basis) = (images[0].len(), Basis::of_primes(&self.0));
        let runs = parallel::map(count > RUN, (0..count).step_by(RUN), |start| {
            checkpoint();
            let rebuild = |at: usize| basis.combine(images.iter().map(|image| image[at]));
            (start..count.min(start + RUN)).map(rebuild).collect::<Vec<_>>()
        });
        Ok(runs.into_iter().flatten().collect())
    }
}

impl MPolyRing<WordRing> {
    /// Makes `lift`, known modulo `modulus`, agree with `image` modulo this ring's prime too.
    pub(crate) fn extend_lift(
        &self,
        lift: &mut MPoly<Integers>,
        modulus: &mut Integer,
        image: &MPoly<WordRing>,
    ) -> Result<()> {
        let field = self.base();
        let error = self.sub(image, &lift.map(field, |c| field.integer(c)));
        let digits = self.times(&error, &field.inverse(&field.integer(modulus))?);
        *lift =
            lift.merge(&Integers, &digits.map(&Integers, |c| field.sort_key(c) * &*modulus), Clone::clone);
        *modulus = &*modulus * &field.characteristic();
        Ok(())
    }
}
