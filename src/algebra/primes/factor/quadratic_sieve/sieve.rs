//! Sieving one family of polynomials, and dividing out the values that look smooth.

use super::Relation;
use super::base::FactorBase;
use super::family::Family;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::word::inverse_mod_word;
use crate::algebra::{Integer, Monitor, Result};

/// Hits past the end of the sieve land in this many spare bytes, which saves a branch that cannot be predicted.
const SPARE: usize = 256;
/// The places tested together for dividing a value.
const RUN: usize = 64;

struct Sieve<'a> {
    base: &'a FactorBase,
    /// The primes before this place cost the most to sieve and tell the least, so they are only tried on
    /// the positions that the others single out.
    first_sieved: usize,
    /// What a byte starts from, so that its top bit is set once the logarithms add up to enough.
    start: u8,
    /// The bits of a value that may stay unexplained: a large prime, and powers, which the sieve does not see.
    allowance: f64,
    bytes: Vec<u8>,
}

impl<'a> Sieve<'a> {
    fn new(base: &'a FactorBase) -> Self {
        let first_sieved = (base.primes.len() / 100).clamp(6, 40);
        let largest = (base.multiple.log2() - 1.0) / 2.0 + (base.sieve_len as f64).log2() - 2.0;
        let allowance = (base.large_below as f64).log2() + 5.0;
        let enough = largest - allowance - 1.8 * f64::from(base.primes[first_sieved]).log2();
        Self {
            base,
            first_sieved,
            start: 128 - enough.clamp(1.0, 127.0) as u8,
            allowance,
            bytes: vec![0; base.sieve_len + SPARE],
        }
    }

    /// Adds each prime's logarithm wherever it divides. A prime hits `len / p` times for certain, a count
    /// that its neighbours share, and perhaps once more.
    fn add_logs(&mut self, [first, second]: &[Vec<u32>; 2]) {
        let (base, len, bytes) = (self.base, self.base.sieve_len, &mut self.bytes[..]);
        bytes.fill(self.start);
        let mut end = base.primes.len();
        while end > self.first_sieved {
            let hits = len / base.primes[end - 1] as usize;
            let begin = base.primes[..end]
                .partition_point(|&p| p as usize * (hits + 1) <= len)
                .max(self.first_sieved);
            let primes = base.primes[begin..end].iter().zip(&base.logs[begin..end]);
            for (i, ((&p, &log), (&a, &b))) in
                primes.zip(first[begin..end].iter().zip(&second[begin..end])).enumerate()
            {
                let (mut a, mut b, spare) = (a as usize, b as usize, len + i % (SPARE / 2));
                let mut add = |at: usize| bytes[at] = bytes[at].wrapping_add(log);
                for _ in 0..hits {
                    add(a);
                    add(b);
                    (a, b) = (a + p as usize, b + p as usize);
                }
                add(a.min(spare));
                add(b.min(spare + SPARE / 2));
            }
            end = begin;
        }
    }

    /// Appends the places in `range` whose prime has a root at `position`.
    #[inline(always)]
    fn divisors(
        &self,
        roots: &[Vec<u32>; 2],
        position: u32,
        range: std::ops::Range<usize>,
        places: &mut Vec<u32>,
    ) {
        let base = self.base;
        for start in range.clone().step_by(RUN) {
            let run = start..range.end.min(start + RUN);
            let [primes, inverses, limits, first, second] =
                [&base.primes, &base.inverses, &base.limits, &roots[0], &roots[1]]
                    .map(|list| &list[run.clone()]);
            let divides = |i: usize| {
                let gap =
                    |root: u32| position.wrapping_add(primes[i]).wrapping_sub(root).wrapping_mul(inverses[i]);
                gap(first[i]).min(gap(second[i])) <= limits[i]
            };
            let mut hits = [0u8; RUN];
            (0..primes.len()).zip(&mut hits).for_each(|(i, hit)| *hit = divides(i).into());
            for (offset, word) in (start..).step_by(8).zip(hits.as_chunks::<8>().0) {
                let mut word = u64::from_le_bytes(*word);
                while word != 0 {
                    places.push(offset as u32 + word.trailing_zeros() / 8);
                    word &= word - 1;
                }
            }
        }
    }

    /// The relation at a position, if its value is smooth but for one large prime.
    #[inline(always)]
    fn relation(
        &self,
        family: &Family,
        [a, b, n]: [f64; 3],
        position: usize,
        places: &mut Vec<u32>,
    ) -> Option<Relation> {
        let (base, x) = (self.base, position as i64 - self.base.sieve_len as i64 / 2);
        places.clear();
        self.divisors(&family.roots, position as u32, 2..self.first_sieved, places);
        let small: u32 = places.iter().map(|&place| u32::from(base.logs[place as usize])).sum();
        let size = (((a * x as f64 + b).powi(2) - n) / (2.0 * a)).abs();
        if size.log2() - f64::from(small + u32::from(self.bytes[position] - self.start)) > self.allowance {
            return None;
        }
        self.divisors(&family.roots, position as u32, self.first_sieved..base.primes.len(), places);
        let root = &family.twice_a * x + &family.b;
        let value = (&root * &root - &base.multiple).div_exact(&family.twice_a);
        // The square less k n is 2A times this even value.
        let twos = value.trailing_zeros();
        let mut found: Vec<u32> = family.places.iter().map(|&place| place as u32).collect();
        places.extend(&found);
        found.extend(
            value.is_negative().then_some(0).into_iter().chain(std::iter::repeat_n(1, twos as usize + 1)),
        );
        let mut rest = (value >> twos).abs().limbs();
        for &place in places.iter() {
            let p = u64::from(base.primes[place as usize]);
            while !rest.is_empty() && limbs::divide_odd(&mut rest, p, inverse_mod_word(p)) {
                found.push(place);
            }
            // The last attempt failed, and this undoes it.
            limbs::mul_word(&mut rest, p, 0);
        }
        let large =
            Integer::from_limbs(&rest).to_u64().filter(|large| (1..base.large_below).contains(large))?;
        Some(Relation { root: root.abs(), places: found, large })
    }
}

/// The relations of the family whose `A` has the primes at these places.
pub(super) fn relations(base: &FactorBase, places: Vec<usize>, monitor: &Monitor) -> Result<Vec<Relation>> {
    let (mut family, mut sieve, mut found, mut divisors) =
        (Family::new(base, places), Sieve::new(base), Vec::new(), Vec::new());
    loop {
        monitor.check()?;
        sieve.add_logs(&family.roots);
        let floats = [&family.twice_a, &family.b, &base.multiple].map(Integer::to_f64);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for (index, run) in sieve.bytes[..base.sieve_len].as_chunks::<128>().0.iter().enumerate() {
                    let words = run.as_chunks::<8>().0.iter().map(|word| u64::from_le_bytes(*word));
                    if words.clone().fold(0, |any, word| any | word) & 0x8080_8080_8080_8080 == 0 {
                        continue;
                    }
                    for (offset, word) in (128 * index..).step_by(8).zip(words) {
                        let mut marks = word & 0x8080_8080_8080_8080;
                        while marks != 0 {
                            found.extend(sieve.relation(
                                &family,
                                floats,
                                offset + marks.trailing_zeros() as usize / 8,
                                &mut divisors,
                            ));
                            marks &= marks - 1;
                        }
                    }
                }
            },
        );
        if !family.advance() {
            return Ok(found);
        }
    }
}
