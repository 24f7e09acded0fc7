//! The polynomials `Q(x) = ((2A x + B)^2 - k n) / 4A` that share one `A`, a product of primes of the base.
//!
//! Each choice of signs in `B = ±B1 ± B2 ...` is a square root of `k n` modulo `A`, and going from one to the
//! next moves every root by a stored amount: that is the self-initialisation.

use std::collections::HashSet;

use super::base::FactorBase;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::random::Random;
use crate::algebra::{Error, Integer, Result};

pub(super) struct Family<'a> {
    base: &'a FactorBase,
    /// The places of the primes of `A`.
    pub places: Vec<usize>,
    pub twice_a: Integer,
    pub b: Integer,
    terms: Vec<Integer>,
    /// For each term, how far subtracting it twice from `B` moves the roots.
    moves: Vec<Vec<u32>>,
    /// The two positions in the sieve, below each prime, where it divides `Q`.
    pub roots: [Vec<u32>; 2],
    done: usize,
}

impl<'a> Family<'a> {
    /// The places of primes that have not been `chosen` together before, and whose product is close to the `A`
    /// that keeps `Q` smallest over the sieve.
    pub(super) fn choose(
        base: &FactorBase,
        chosen: &mut HashSet<Vec<usize>>,
        random: &mut Random,
    ) -> Result<Vec<usize>> {
        let (primes, bits) = (&base.primes, |place: usize| f64::from(base.primes[place]).log2());
        let target = (base.multiple.log2() + 1.0) / 2.0 - (base.sieve_len as f64).log2();
        // Smaller primes give more polynomials for each A, but are lost to the sieve.
        let preferred = bits(primes.len() / 3).min(6.0 + base.multiple.log2() / 52.0);
        let count = ((target / preferred).round() as usize).max(3);
        let place_of =
            |bits: f64| primes.partition_point(|&p| f64::from(p) < bits.exp2()).clamp(2, primes.len() - 1);
        for attempt in 0..100_000 {
            let spread = 0.5 + f64::from(attempt) / 100.0;
            let [low, high] = [-spread, spread].map(|offset| place_of(target / count as f64 + offset));
            let mut places: Vec<usize> =
                (1..count).map(|_| low + random.below((high + 1 - low) as u64) as usize).collect();
            places.push(place_of(target - places.iter().map(|&place| bits(place)).sum::<f64>()));
            places.sort_unstable();
            let close = (target - places.iter().map(|&place| bits(place)).sum::<f64>()).abs() < spread / 2.0;
            let fit = places.is_sorted_by(|a, b| a < b) && places.iter().all(|&place| base.roots[place] != 0);
            if close && fit && chosen.insert(places.clone()) {
                return Ok(places);
            }
        }
        Err(Error::invalid("the quadratic sieve ran out of polynomials"))
    }

    pub(super) fn new(base: &'a FactorBase, places: Vec<usize>) -> Self {
        let a: Integer = places.iter().map(|&place| Integer::from(base.primes[place])).product();
        let term = |&place: &usize| {
            let (q, cofactor) =
                (Modulus::new(base.primes[place].into()), a.div_exact(&base.primes[place].into()));
            let scale = q.mul(base.roots[place].into(), q.inverse(cofactor.reduce_by(&q)).unwrap_or(0));
            cofactor * Integer::from(scale)
        };
        let terms: Vec<Integer> = places.iter().map(term).collect();
        let sum: Integer = terms.iter().cloned().sum();
        let (b, twice_a) = (if sum.is_odd() { sum } else { sum - &a }, a * 2);
        let (mut moves, mut roots) =
            (vec![vec![0; base.primes.len()]; terms.len() - 1], [(); 2].map(|()| vec![0; base.primes.len()]));
        for (place, p) in base.primes.iter().map(|&p| Modulus::new(p.into())).enumerate().skip(2) {
            // The primes of A keep the root 0, which is wrong, but rarely does harm: division decides.
            let Some(inverse) = p.inverse(twice_a.reduce_by(&p)) else { continue };
            let twice_inverse = p.add(inverse, inverse);
            moves
                .iter_mut()
                .zip(&terms)
                .for_each(|(row, term)| row[place] = p.mul(term.reduce_by(&p), twice_inverse) as u32);
            let centre = p.sub(p.reduce(base.sieve_len as u64 / 2), p.mul(b.reduce_by(&p), inverse));
            let offset = p.mul(base.roots[place].into(), inverse);
            [roots[0][place], roots[1][place]] = [p.add(centre, offset) as u32, p.sub(centre, offset) as u32];
        }
        Self { base, places, twice_a, b, terms, moves, roots, done: 0 }
    }

    /// Moves to the next `B` in Gray's order, which changes one sign; false after the last.
    pub(super) fn advance(&mut self) -> bool {
        self.done += 1;
        let index = self.done.trailing_zeros() as usize;
        let Some(moves) = self.moves.get(index) else { return false };
        let subtract = self.done >> (index + 1) & 1 == 0;
        self.b += (&self.terms[index] << 1).negated_if(subtract);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for roots in &mut self.roots {
                    for (root, (&step, &p)) in roots.iter_mut().zip(moves.iter().zip(&self.base.primes)) {
                        let moved = root.wrapping_add(if subtract { step } else { p.wrapping_sub(step) });
                        *root = moved.min(moved.wrapping_sub(p));
                    }
                }
            },
        );
        true
    }
}
