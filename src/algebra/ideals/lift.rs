//! Lists of fractions from their images modulo random primes.
//!
//! The primes are drawn from a generator that the input seeds, so no input is unlucky for all of them, or for
//! long. A list is kept once its fractions are much shorter than the modulus, and a further prime must confirm it.

use super::echelon::Echelon;
use super::order::System;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::word::is_prime;
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::random::Random;
use crate::algebra::{Integer, Integers, Monitor, Rational, Result, Ring, parallel};

/// Fractions must be this many bits shorter than the modulus allows, which few wrong ones are.
const MARGIN: u64 = 24;

/// Distinct random primes that divide no leading coefficient of a system.
pub(super) struct Primes<'a> {
    system: &'a System<Integers>,
    bits: u32,
    random: Random,
    used: std::collections::HashSet<u64>,
}

impl<'a> Primes<'a> {
    pub fn new(system: &'a System<Integers>, bits: u32) -> Self {
        let words = system
            .coefficients
            .iter()
            .flatten()
            .flat_map(|c| c.limbs().into_iter().chain([c.signum() as u64]));
        let exponents = system.supports.iter().flat_map(|support| support.exponents.iter().copied());
        let seed = words.chain(exponents).fold(0, |seed, word| Random::new(seed ^ word).word());
        Self { system, bits, random: Random::new(seed), used: Default::default() }
    }

    pub fn next(&mut self) -> WordRing {
        loop {
            let p = self.random.word() >> (64 - self.bits) | 1 << (self.bits - 1) | 1;
            if is_prime(p)
                && self.system.coefficients.iter().all(|f| f[0].mod_word(p) != 0)
                && self.used.insert(p)
            {
                return WordRing::new(p);
            }
        }
    }
}

/// The images of lists of integers.
pub(super) fn images(lists: &[Vec<Integer>], prime: WordRing) -> Vec<Vec<u64>> {
    lists.iter().map(|list| list.iter().map(|c| prime.integer(c)).collect()).collect()
}

/// Whether lists of residues are the images of lists of integers, each divided by its first entry.
pub(super) fn agree(lists: &[Vec<Integer>], prime: WordRing, residues: &[Vec<u64>]) -> bool {
    lists.iter().zip(residues).all(|(list, residues)| {
        let denom = prime.integer(&list[0]);
        denom != 0
            && list.iter().zip(residues).all(|(c, residue)| prime.integer(c) == prime.mul(residue, &denom))
    })
}

/// The Chinese remainder theorem as one sum of multiples of the cofactors.
struct Remainders<'a> {
    primes: &'a [WordRing],
    modulus: Integer,
    /// The limbs of the modulus over each prime, and the inverse of that modulo the prime.
    cofactors: Vec<(Vec<u64>, u64)>,
}

impl<'a> Remainders<'a> {
    fn new(primes: &'a [WordRing]) -> Result<Self> {
        let modulus: Integer = primes.iter().map(Ring::characteristic).product();
        let cofactor = |prime: &WordRing| {
            let (value, mut limbs) =
                (modulus.div_exact(&prime.characteristic()), vec![0; modulus.limb_count()]);
            value.write_limbs(&mut limbs);
            Ok((limbs, prime.inverse(&prime.integer(&value))?))
        };
        Ok(Self { cofactors: primes.iter().map(cofactor).collect::<Result<_>>()?, primes, modulus })
    }

    fn weights(&self, scale: &Integer) -> Vec<u64> {
        self.primes
            .iter()
            .zip(&self.cofactors)
            .map(|(prime, (_, inverse))| prime.mul(&prime.integer(scale), inverse))
            .collect()
    }

    /// A number of about the least size whose residues are those given, times the scale of the `weights`.
    fn combine(&self, residues: impl Iterator<Item = u64>, weights: &[u64]) -> Integer {
        let len = self.modulus.limb_count();
        let (mut sum, mut turns) = (vec![0; len + 1], 0.0);
        for (((prime, (cofactor, _)), weight), residue) in
            self.primes.iter().zip(&self.cofactors).zip(weights).zip(residues)
        {
            let digit = prime.mul(&residue, weight);
            sum[len] += limbs::add_mul_row(Simd::current(), &mut sum[..len], cofactor, digit);
            turns += digit as f64 / prime.modulus() as f64;
        }
        Integer::from_limbs(&sum) - &self.modulus * turns.round() as i64
    }

    /// The primitive integers whose ratios to the first have these images, one list for each prime. `denom` is a
    /// guess at the first: with most of it known, the modulus need be little longer than the integers.
    fn rebuild(&self, images: &[Vec<u64>], mut denom: Integer) -> Option<Vec<Integer>> {
        let (room, mut weights) = (self.modulus.bits().checked_sub(MARGIN)?, self.weights(&denom));
        let mut list = Vec::new();
        for k in (0..images[0].len()).rev() {
            checkpoint();
            let mut numer = self.combine(images.iter().map(|image| image[k]), &weights);
            if numer.bits() > room {
                let fraction = [room / 8, room / 2].into_iter().find_map(|denom_bits| {
                    let fraction =
                        Rational::reconstruct(&numer, &self.modulus, &(Integer::ONE << (room - denom_bits)))?;
                    (fraction.numer().bits() + fraction.denom().bits() <= room).then_some(fraction)
                })?;
                Integers.scale(&mut list, fraction.denom());
                denom *= fraction.denom();
                (weights, numer) = (self.weights(&denom), fraction.into_parts().0);
            }
            list.push(numer);
        }
        list.reverse();
        Integers.normalize_row(&mut list).ok().map(|()| list)
    }
}

/// The image of some lists modulo a prime, each with 1 first; nothing if they are not of the expected shape.
pub(super) type Image<'a> = &'a (dyn Fn(WordRing) -> Result<Option<Vec<Vec<u64>>>> + Sync);

/// The primitive lists of integers whose images are multiples of those given, from the `first` one on. Nothing if
/// most primes disagree with the shape of the first, which was then unlucky.
pub(super) fn lift(
    source: &mut Primes,
    first: (WordRing, Vec<Vec<u64>>),
    image: Image,
    monitor: &Monitor,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let size: usize = first.1.iter().map(Vec::len).sum();
    let (mut primes, mut images) =
        (vec![first.0], first.1.into_iter().map(|list| vec![list]).collect::<Vec<_>>());
    let (mut lists, mut misfits) = (Vec::<Vec<Integer>>::new(), 0);
    while misfits <= primes.len() {
        Limit::Bits.check(primes.len() as u128 * size as u128)?;
        let remainders = Remainders::new(&primes)?;
        while let Some(known) = images.get(lists.len()) {
            let guess = lists.last().map(|list| list[0].clone()).filter(|denom| !denom.is_one());
            let Some(list) =
                guess.into_iter().chain([Integer::ONE]).find_map(|denom| remainders.rebuild(known, denom))
            else {
                break;
            };
            lists.push(list);
        }
        monitor.progress("lifting to the rationals", lists.len(), images.len())?;
        let (complete, large) = (lists.len() == images.len(), size >= 1 << 10);
        let count = if complete {
            1
        } else {
            (primes.len() / 8 + 1).next_multiple_of(if large { parallel::threads() } else { 1 })
        };
        let batch: Vec<_> = (0..count).map(|_| source.next()).collect();
        for (found, prime) in
            parallel::map_apart(large && count > 1, batch.clone(), image).into_iter().zip(batch)
        {
            let Some(found) = found? else {
                misfits += 1;
                continue;
            };
            if complete {
                match (0..lists.len()).find(|&i| !agree(&lists[i..=i], prime, &found[i..=i])) {
                    Some(wrong) => lists.truncate(wrong),
                    None => return Ok(Some(lists)),
                }
            }
            primes.push(prime);
            images.iter_mut().zip(found).for_each(|(known, list)| known.push(list));
        }
    }
    Ok(None)
}
