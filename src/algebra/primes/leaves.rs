//! The number of primes up to x by the method of Lagarias, Miller and Odlyzko, with the easy leaves of Deléglise and
//! Rivat.
//!
//! Let `phi(u, b)` count the numbers up to `u` with none of the first `b` primes as a factor, and let `a` primes lie up
//! to a `y` above the cube root of x. Then `pi(x) = phi(x, a) + a - 1`, less the products of two primes above `y`.
//! The rule `phi(u, b) = phi(u, b-1) - phi(u/p_b, b-1)` makes a tree, which is cut where the divisor passes `y`. A leaf
//! is read from a table of `pi`, or else from a sieve up to `x/y` as that reaches its prime.

use super::sieve::primes_below;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::{Monitor, Result};

/// A byte of a sieve stands for the numbers with these remainders modulo 30, and a word for 240 numbers.
const WHEEL: [u64; 8] = [1, 7, 11, 13, 17, 19, 23, 29];
const SPAN: u64 = 240;
/// The sieve starts without the multiples of this many primes, whose product is the period.
const PRESIEVED: usize = 6;
const PERIOD: u64 = 30030;
/// The words of a segment, which stays in the first cache with its counts.
const SEGMENT: usize = 2048;

/// For each remainder modulo 240, the bits of the numbers up to it.
const UP_TO: [u64; SPAN as usize] = {
    let (mut masks, mut rest, mut bit) = ([0; SPAN as usize], 1, 0);
    while rest < SPAN {
        masks[rest as usize] = masks[rest as usize - 1];
        if bit < 64 && 30 * (bit / 8) + WHEEL[bit as usize % 8] == rest {
            masks[rest as usize] |= 1 << bit;
            bit += 1;
        }
        rest += 1;
    }
    masks
};

/// The bit in its word of a number prime to 30.
fn bit_of(n: u64) -> u64 {
    UP_TO[(n % SPAN) as usize] ^ UP_TO[(n % SPAN) as usize - 1]
}

/// `n / d`, for an `n` below 2^53, where no rounding reaches the next integer.
#[inline(always)]
fn quotient(n: u64, d: u32) -> u64 {
    (n as i64 as f64 / f64::from(d)) as i64 as u64
}

/// Bits on the wheel, with the number of those before each word.
#[derive(Default)]
struct Counted {
    bytes: Vec<u8>,
    before: Vec<u32>,
}

impl Counted {
    /// Counts the first `words` words anew, and gives their total.
    #[inline(always)]
    fn recount(&mut self, words: usize) -> u64 {
        self.before.resize(self.bytes.len() / 8, 0);
        let mut total = 0;
        for (before, word) in self.before[..words].iter_mut().zip(self.bytes.as_chunks().0) {
            *before = total;
            total += u64::from_le_bytes(*word).count_ones();
        }
        total.into()
    }

    #[inline(always)]
    fn up_to(&self, n: u64) -> i64 {
        let (word, rest) = ((n as u32 / SPAN as u32) as usize, n as u32 % SPAN as u32);
        let bits = u64::from_le_bytes(self.bytes.as_chunks().0[word]) & UP_TO[rest as usize];
        i64::from(self.before[word] + bits.count_ones())
    }

    /// Clears the multiples of `p`. `next` has, for each spoke of the wheel, the byte of the next one.
    #[inline(always)]
    fn cross_off(&mut self, p: u64, next: &mut [u32; 8]) {
        let (len, step) = (self.bytes.len(), p as usize);
        for (next, spoke) in next.iter_mut().zip(WHEEL) {
            let (mask, mut at) = (!bit_of(p * spoke % 30) as u8, *next as usize);
            while let Some(run) = self.bytes.get_mut(at..at + 3 * step + 1) {
                (0..4).for_each(|k| run[k * step] &= mask);
                at += 4 * step;
            }
            while let Some(byte) = self.bytes.get_mut(at) {
                *byte &= mask;
                at += step;
            }
            *next = (at - len) as u32;
        }
    }
}

fn first_multiples(p: u64) -> [u32; 8] {
    WHEEL.map(|spoke| (p * spoke / 30) as u32)
}

struct Tree {
    x: u64,
    y: u64,
    /// Up to the square root of x, as a list and as a table without 2, 3 and 5.
    primes: Vec<u32>,
    table: Counted,
    /// The square-free numbers up to `y` with no presieved factor, rising, each with its least prime times Möbius's
    /// function.
    divisors: Vec<(u32, i32)>,
    /// Eight periods of the presieved wheel.
    pattern: Counted,
}

impl Tree {
    fn new(x: u64, y: u64) -> Tree {
        let primes = primes_below(x.isqrt() as usize + 1);
        let mut table = Counted { bytes: vec![0; (x.isqrt() / SPAN + 1) as usize * 8], ..Counted::default() };
        primes[3..].iter().for_each(|&p| table.bytes[p as usize / 30] |= bit_of(u64::from(p % 30)) as u8);
        table.recount(table.bytes.len() / 8);
        let mut pattern = Counted { bytes: vec![u8::MAX; (8 * PERIOD / 30) as usize], ..Counted::default() };
        primes[3..PRESIEVED]
            .iter()
            .for_each(|&p| pattern.cross_off(p.into(), &mut first_multiples(p.into())));
        pattern.recount(pattern.bytes.len() / 8);
        // The odd numbers only. The least prime comes last.
        let mut marks = vec![i32::MAX; y.div_ceil(2) as usize];
        for &p in primes[1..primes.partition_point(|&p| u64::from(p) <= y)].iter().rev() {
            marks
                .iter_mut()
                .skip(p as usize / 2)
                .step_by(p as usize)
                .for_each(|mark| *mark = -mark.signum() * p as i32);
            let square = (p as usize).saturating_pow(2);
            marks.iter_mut().skip(square / 2).step_by(square).for_each(|mark| *mark = 0);
        }
        let divisors = (1..)
            .step_by(2)
            .zip(marks)
            .filter(|(_, mark)| mark.unsigned_abs() > primes[PRESIEVED - 1])
            .collect();
        Tree { x, y, primes, table, divisors, pattern }
    }

    /// For a number from 5 up to the square root of x.
    #[inline(always)]
    fn pi(&self, n: u64) -> i64 {
        self.table.up_to(n) + 3
    }

    /// The leaves whose divisors are at most `y`.
    fn ordinary(&self) -> i64 {
        let per_period = self.pattern.up_to(PERIOD);
        let phi = |u: u64| (u / PERIOD) as i64 * per_period + self.pattern.up_to(u % PERIOD);
        self.divisors.iter().map(|&(m, mark)| i64::from(mark.signum()) * phi(self.x / u64::from(m))).sum()
    }

    /// The last `q` for which the leaf of `p q` needs the sieve, for a `p` above the square root of `y`.
    fn last_hard(&self, p: u64) -> u64 {
        (self.x / p / p / p).clamp(p, self.y)
    }

    /// The leaves of `p q` for the prime `p` with `b` others below it. They are `pi(x/pq) - b + 1`, or 1 if that is more.
    #[inline(always)]
    fn easy(&self, b: usize) -> i64 {
        let p = u64::from(self.primes[b]);
        let (n, low) = (self.x / p, self.last_hard(p));
        let high = (n / p).clamp(low, self.y);
        let middle = n.isqrt().clamp(low, high);
        let total = |from: i64, to: i64| {
            let mut sum = 0;
            for &q in &self.primes[from as usize..to as usize] {
                sum += self.pi(quotient(n, q));
            }
            sum
        };
        let [first, turn, last] = [low, middle, high].map(|q| self.pi(q));
        let mut sum = self.pi(self.y) - first - (last - first) * b as i64 + total(first, turn);
        // Past the square root the pairs of primes under the hyperbola are counted by their smaller member.
        if last > turn {
            let [full, some] = [high, middle + 1].map(|q| self.pi(n / q));
            sum += full * (last - turn) + total(full, some) - (some - full) * turn;
        }
        sum
    }

    /// The leaves that need the sieve, less the products of two primes above `y`.
    #[inline(always)]
    fn sieved(&self, monitor: &Monitor) -> Result<i64> {
        let (x, y, end) = (self.x, self.y, self.x / self.y);
        let [small, sieving, a] = [y.isqrt(), end.isqrt(), y].map(|bound| self.pi(bound) as usize);
        let count = sieving.max(small).max(self.pi(x.isqrt().isqrt()) as usize).max(PRESIEVED);
        let mut next: Vec<_> = self.primes[..count].iter().map(|&p| first_multiples(p.into())).collect();
        // For each prime: the survivors of the earlier segments, and the part of its list whose leaves are yet to come.
        let mut survivors = vec![0; count + 1];
        let leaves = |b: usize| match u64::from(self.primes[b]) {
            p if b < small => {
                self.divisors.partition_point(|&(m, _)| u64::from(m) <= p.max(y / p))..self.divisors.len()
            }
            p => b + 1..self.pi(self.last_hard(p)) as usize,
        };
        let mut pending: Vec<_> = (0..count).map(leaves).collect();
        let (mut sum, mut large, mut sieve) = (0, self.primes.len(), Counted::default());
        for low in (0..=end).step_by(SEGMENT * SPAN as usize) {
            monitor.progress("counting primes", (low / SPAN) as usize, (end / SPAN) as usize)?;
            let words = SEGMENT.min(((end - low) / SPAN + 1) as usize);
            let (high, mut start) =
                (low + words as u64 * SPAN, (low / 30) as usize % self.pattern.bytes.len());
            sieve.bytes.clear();
            while sieve.bytes.len() < 8 * words {
                sieve.bytes.extend_from_slice(&self.pattern.bytes[std::mem::take(&mut start)..]);
            }
            sieve.bytes.truncate(8 * words);
            for b in PRESIEVED..count {
                let (p, range) = (self.primes[b], &mut pending[b]);
                if range.start < range.end {
                    let (n, total, earlier) = (x / u64::from(p), sieve.recount(words), survivors[b]);
                    let is_later = |m: u32| u64::from(m) <= n / high;
                    if b < small {
                        let divisors = &self.divisors[range.clone()];
                        range.end = range.start + divisors.partition_point(|&(m, _)| is_later(m));
                        for &(m, mark) in &divisors[range.len()..] {
                            let sign = i64::from(mark.signum()) * i64::from(mark.unsigned_abs() > p);
                            sum -= sign * (earlier + sieve.up_to(quotient(n, m) - low));
                        }
                    } else {
                        let primes = &self.primes[range.clone()];
                        range.end = range.start + primes.partition_point(|&q| is_later(q));
                        for &q in &primes[range.len()..] {
                            sum += earlier + sieve.up_to(quotient(n, q) - low);
                        }
                    }
                    survivors[b] += total as i64;
                }
                sieve.cross_off(p.into(), &mut next[b]);
            }
            // Only 1 and the primes past those of the sieve are left.
            let total = sieve.recount(words);
            while large > a && quotient(x, self.primes[large - 1]) < high {
                large -= 1;
                let pi =
                    survivors[count] + sieve.up_to(quotient(x, self.primes[large]) - low) + count as i64 - 1;
                sum -= pi - large as i64;
            }
            survivors[count] += total as i64;
        }
        Ok(sum)
    }
}

/// For an `x` from 2^16 and below 2^53. `spread` is the ratio of `y` to its cube root.
pub(super) fn count(x: u64, spread: f64, monitor: &Monitor) -> Result<u64> {
    let y = ((((x as f64).cbrt() + 2.0) * spread) as u64).min(x.isqrt());
    let tree = Tree::new(x, y);
    let (small, a) = (tree.pi(y.isqrt()) as usize, tree.pi(y));
    Simd::current().vectorize(
        #[inline(always)]
        || {
            let mut sum = a - 1 + tree.ordinary() + tree.sieved(monitor)?;
            for b in small.max(PRESIEVED)..a as usize {
                monitor.check()?;
                sum += tree.easy(b);
            }
            Ok(sum as u64)
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn counts_match_the_sieve() {
        let (primes, mut random) = (primes_below(1 << 23), Random::new(2));
        let edges = [1 << 16, 97_u64.pow(3), 97_u64.pow(3) - 1, 2003 * 2003, 2003 * 2003 - 1, 47_u64.pow(4)];
        for x in (0..40).map(|_| (1 << 16) + random.below(127 << 16)).chain(edges) {
            for spread in [1.0, 2.5, 100.0] {
                let plain = primes.partition_point(|&p| u64::from(p) <= x) as u64;
                assert_eq!(count(x, spread, &Monitor::default()), Ok(plain), "{x} {spread}");
            }
        }
        // The sieve has several segments from here on.
        assert_eq!(count(10_u64.pow(10), 1.0, &Monitor::default()), Ok(455_052_511));
    }
}
