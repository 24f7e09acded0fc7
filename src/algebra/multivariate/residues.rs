//! The coefficients of a polynomial over Z from their images modulo word primes.

use super::{MPoly, MPolyRing};
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::{Basis, primes_for};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{FiniteField, Integer, Integers, Result, Ring, parallel};

/// Up to this many primes Garner's quadratic method, which works on words alone, beats the tree.
const GARNER_PRIMES: usize = 200;
/// The coefficients that one job rebuilds.
const RUN: usize = 4096;

/// Enough primes for a bound, rising.
pub(super) struct Primes(Vec<WordRing>);

impl Primes {
    pub(super) const BITS: u64 = 60;

    pub(super) fn all() -> impl Iterator<Item = WordRing> {
        WordRing::primes(Self::BITS as u32)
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
        let (count, basis) = (images[0].len(), Basis::of_primes(&self.0));
        let garner = (self.0.len() <= GARNER_PRIMES).then(|| self.garner_tables()).transpose()?;
        let half = basis.modulus() >> 1;
        let runs = parallel::map(count > RUN, (0..count).step_by(RUN), |start| {
            let (mut digits, mut limbs) = (Vec::new(), Vec::new());
            let rebuild = |at: usize| {
                let residues = images.iter().map(|image| image[at]);
                let Some(tables) = &garner else {
                    checkpoint();
                    return basis.combine(residues);
                };
                digits.clear();
                for ((ring, (weights, inverse)), residue) in self.0.iter().zip(tables).zip(residues) {
                    digits.push(ring.mul(&ring.sub(&residue, &ring.dot(weights, &digits)), inverse));
                }
                let n = self.mixed_radix(&digits, &mut limbs);
                if n > half { n - basis.modulus() } else { n }
            };
            checkpoint();
            (start..count.min(start + RUN)).map(rebuild).collect::<Vec<_>>()
        });
        Ok(runs.into_iter().flatten().collect())
    }

    /// Modulo each prime: the place values of the digits before its own, and the inverse of its own.
    fn garner_tables(&self) -> Result<Vec<(Vec<u64>, u64)>> {
        let table = |(k, ring): (usize, &WordRing)| {
            let mut place = 1;
            let next = |prime: &WordRing| {
                let following = ring.mul(&place, &prime.modulus());
                std::mem::replace(&mut place, following)
            };
            Ok((self.0[..k].iter().map(next).collect(), ring.inverse(&place)?))
        };
        self.0.iter().enumerate().map(table).collect()
    }

    fn mixed_radix(&self, digits: &[u64], limbs: &mut Vec<u64>) -> Integer {
        limbs.clear();
        for (&digit, prime) in digits.iter().zip(&self.0).rev() {
            let mut carry = digit;
            for limb in limbs.iter_mut() {
                let sum = u128::from(*limb) * u128::from(prime.modulus()) + u128::from(carry);
                (*limb, carry) = (sum as u64, (sum >> 64) as u64);
            }
            limbs.extend((carry != 0).then_some(carry));
        }
        Integer::from_limbs(limbs)
    }
}

impl MPolyRing<WordRing> {
    /// Makes `lift`, known modulo `modulus`, agree with `image` modulo this ring's prime too.
    pub(super) fn extend_lift(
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
