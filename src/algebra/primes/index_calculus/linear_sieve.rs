//! The linear sieve of Coppersmith, Odlyzko and Schroeppel.
//!
//! With `H` next to the root of `p`, the product `(H + c)(H + d) - p` is little more than that root, and for
//! each `c` it is linear in `d`. When it is smooth, the logarithms of its primes add up to those of `H + c`
//! and `H + d`, which join the unknowns. There are twice as many offsets for four times as many pairs.

use crate::algebra::gather::Gather;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::double::to_double;
use crate::algebra::{Integer, Monitor, Result};

/// Smaller primes are not sieved; they and the powers of primes may make up this many bits.
const SIEVED_FROM: u32 = 8;
const SLACK_BITS: u32 = 12;

struct Prime {
    modulus: Modulus,
    bits: u8,
    /// The residues of `p` and of `H`.
    p: u64,
    root: u64,
}

pub(super) struct LinearSieve {
    root: i128,
    /// `H^2 - p`
    excess: i128,
    primes: Vec<Prime>,
    /// The offsets 0, 1, -1, 2, -2, ... that have been paired with all the earlier ones.
    offsets: usize,
    relations: Vec<Vec<u32>>,
}

fn offset(number: usize) -> i64 {
    if number % 2 == 1 { number.div_ceil(2) as i64 } else { -((number / 2) as i64) }
}

fn number(offset: i64) -> usize {
    2 * offset.unsigned_abs() as usize - usize::from(offset > 0)
}

impl LinearSieve {
    pub(super) fn new(p: &Integer, primes: &[u32]) -> Self {
        let root = p.isqrt() + 1;
        let prime = |&q: &u32| {
            let modulus = Modulus::new(q.into());
            let bits = f64::from(q).log2().round() as u8;
            Prime { bits, p: p.reduce_by(&modulus), root: root.reduce_by(&modulus), modulus }
        };
        Self {
            root: to_double(&root) as i128,
            excess: to_double(&(&root * &root - p)) as i128,
            primes: primes.iter().map(prime).gather(),
            offsets: 0,
            relations: Vec::new(),
        }
    }

    /// Each lists unknowns, with repeats, whose sum is 0. The unknowns are the logarithms of the primes, and
    /// then minus those of the `H + c`.
    pub(super) fn relations(&self) -> &[Vec<u32>] {
        &self.relations
    }

    pub(super) fn unknowns(&self) -> usize {
        self.primes.len() + self.offsets
    }

    /// Sieves on until the relations outnumber the unknowns by `surplus` sixteenths.
    pub(super) fn extend(&mut self, surplus: usize, monitor: &Monitor) -> Result<()> {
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
            primes.filter_map(|(prime, i)| Some([prime.modulus.get() as u32, first(prime)?, i])).gather();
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
