//! The linear sieve of Coppersmith, Odlyzko and Schroeppel.
//!
//! With `H` next to the root of `p`, the product `(H + c)(H + d) - p` is little more than that root, and for
//! each `c` it is linear in `d`. When it is smooth, the logarithms of its primes add up to those of `H + c`
//! and `H + d`, which join the unknowns. There are twice as many offsets for four times as many pairs.

use super::lanczos::Sparse;
use super::table::FactorBase;
use crate::algebra::kernel::word::{Modulus, inverse_mod_word};
use crate::algebra::modular::double::to_double;
use crate::algebra::primes::sieve::primes_below;
use crate::algebra::{Integer, Monitor, Rational, Result};

/// Smaller primes are not sieved; they and the powers of primes may make up this many bits.
const SIEVED_FROM: u32 = 8;
const SLACK_BITS: u32 = 12;

struct Prime {
    modulus: Modulus,
    bits: u8,
    /// The residues of `p` and of `H`.
    p: u64,
    root: u64,
    /// A multiple of an odd prime times this is its quotient, and any other word gives more than `limit`.
    inverse: u64,
    limit: u64,
}

pub(super) struct LinearSieve {
    p: Integer,
    /// The bound on the terms of a fraction modulo `p`.
    half: Integer,
    small: Vec<u32>,
    root: i128,
    /// `H^2 - p`
    excess: i128,
    primes: Vec<Prime>,
    /// The offsets 0, 1, -1, 2, -2, ... that have been paired with all the earlier ones.
    offsets: usize,
    /// Each lists unknowns, with repeats, whose sum is 0. The unknowns are the logarithms of the primes, and
    /// then minus those of the `H + c`.
    relations: Vec<Vec<u32>>,
}

fn offset(number: usize) -> i64 {
    if number % 2 == 1 { number.div_ceil(2) as i64 } else { -((number / 2) as i64) }
}

fn number(offset: i64) -> usize {
    2 * offset.unsigned_abs() as usize - usize::from(offset > 0)
}

impl LinearSieve {
    pub(super) fn new(p: &Integer) -> Self {
        // The bound is fitted to the least time.
        let (root, small) = (p.isqrt() + 1, primes_below((p.bits() as f64 / 11.0 + 4.9).exp2() as usize));
        let prime = |&q: &u32| {
            let modulus = Modulus::new(q.into());
            let bits = f64::from(q).log2().round() as u8;
            let (inverse, limit) = (inverse_mod_word(u64::from(q) | 1), u64::MAX / u64::from(q));
            Prime { bits, p: p.reduce_by(&modulus), root: root.reduce_by(&modulus), modulus, inverse, limit }
        };
        Self {
            root: to_double(&root) as i128,
            excess: to_double(&(&root * &root - p)) as i128,
            primes: small.iter().map(prime).collect(),
            p: p.clone(),
            half: (p >> 1).isqrt(),
            small,
            offsets: 0,
            relations: Vec::new(),
        }
    }

    /// The places of the primes of `±n`, if it is smooth.
    fn factors(&self, n: &Integer) -> Option<Vec<u32>> {
        let word = n.abs().to_u64().filter(|&word| word != 0)?;
        let (mut rest, mut places) = (word >> word.trailing_zeros(), vec![0; word.trailing_zeros() as usize]);
        for (place, prime) in self.primes.iter().enumerate().skip(1) {
            while rest.wrapping_mul(prime.inverse) <= prime.limit {
                rest = rest.wrapping_mul(prime.inverse);
                places.push(place as u32);
            }
        }
        (rest == 1).then_some(places)
    }

    fn unknowns(&self) -> usize {
        self.primes.len() + self.offsets
    }

    /// Sieves on until the relations outnumber the unknowns by `surplus` sixteenths.
    fn extend(&mut self, surplus: usize, monitor: &Monitor) -> Result<()> {
        loop {
            let wanted = (self.unknowns() + 64) * (16 + surplus) / 16;
            if self.relations.len() >= wanted {
                return Ok(());
            }
            monitor.progress("index calculus: relations", self.relations.len(), wanted)?;
            self.sieve_next();
        }
    }

    fn sieve_next(&mut self) {
        let (c, len) = (offset(self.offsets), self.offsets + 1);
        let least = -((self.offsets / 2) as i64);
        // For each prime, the first place that it divides. It divides none if it divides H + c.
        let first = |prime: &Prime| {
            let (modulus, q) = (&prime.modulus, prime.modulus.get() as i64);
            let inverse = modulus.inverse((prime.root as i64 + c).rem_euclid(q) as u64)?;
            Some((modulus.mul(prime.p, inverse) as i64 - prime.root as i64 - least).rem_euclid(q) as u32)
        };
        let primes = self.primes.iter().zip(0..);
        let starts: Vec<[u32; 3]> =
            primes.filter_map(|(prime, i)| Some([prime.modulus.get() as u32, first(prime)?, i])).collect();
        let mut sums = vec![0u8; len];
        for &[q, start, i] in starts.iter().filter(|&&[q, ..]| q >= SIEVED_FROM) {
            let bits = self.primes[i as usize].bits;
            sums.iter_mut().skip(start as usize).step_by(q as usize).for_each(|sum| *sum += bits);
        }
        let slope = self.root + i128::from(c);
        let origin = self.excess + i128::from(c) * self.root + i128::from(least) * slope;
        let values = std::iter::successors(Some(origin), |value| Some(value + slope));
        for ((place, sum), value) in (0u32..).zip(sums).zip(values) {
            let mut rest = value.unsigned_abs();
            if u32::from(sum) + SLACK_BITS < 128 - rest.leading_zeros() {
                continue;
            }
            let offsets = [self.offsets, number(least + i64::from(place))];
            let mut relation = offsets.map(|number| (self.primes.len() + number) as u32).to_vec();
            for &[q, start, i] in &starts {
                if start == if place < q { place } else { place % q } {
                    while rest % u128::from(q) == 0 {
                        rest /= u128::from(q);
                        relation.push(i);
                    }
                }
            }
            self.relations.extend((rest == 1).then_some(relation));
        }
        self.offsets += 1;
    }
}

impl FactorBase for LinearSieve {
    fn primes(&self) -> &[u32] {
        &self.small
    }

    fn relations(&mut self, surplus: usize, monitor: &Monitor) -> Result<Sparse<'_>> {
        self.extend(surplus, monitor)?;
        Ok(Sparse::pruned(&self.relations, self.unknowns()))
    }

    fn split(&self, a: &Integer) -> Option<[Vec<u32>; 2]> {
        let fraction = Rational::reconstruct(a, &self.p, &self.half)?;
        Some([self.factors(fraction.numer())?, self.factors(fraction.denom())?])
    }

    fn describe(&self) -> String {
        format!("primes up to {}", self.small[self.small.len() - 1])
    }
}
