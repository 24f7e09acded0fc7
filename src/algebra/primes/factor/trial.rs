//! Trial division, by products in place of divisions.

use std::sync::LazyLock;

use super::steps;
use crate::algebra::integer::sieve::primes_below;
use crate::algebra::kernel::word::{Modulus, inverse_mod_word};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Monitor};

/// The bounds on the primes: for a word whose steps are shown, for any other word, and for anything longer.
pub(super) const LEAST_BOUND: u64 = 1 << 9;
const WORD_BOUND: u64 = 1 << 10;
const LONG_BOUND: u64 = 1 << 14;
/// A very long number gets this much of a bound for each bit, which still costs far less than a test of primality.
const BOUND_FOR_A_BIT: u64 = 8;

/// An odd prime. Its multiples are the words that `inverse` takes to `most` or less.
struct Prime {
    p: u64,
    inverse: u64,
    most: u64,
}

impl Prime {
    #[inline]
    fn divides(&self, n: u64) -> bool {
        n.wrapping_mul(self.inverse) <= self.most
    }
}

fn odd_primes(bound: u64) -> Vec<Prime> {
    let prime = |p: u64| Prime { p, inverse: inverse_mod_word(p), most: u64::MAX / p };
    primes_below(bound as usize)[1..].iter().map(|&p| prime(p.into())).collect()
}

/// Divides out the highest power of `divisor`, by way of its square, and returns the exponent.
pub fn remove(n: &mut Integer, divisor: &Integer) -> u64 {
    checkpoint();
    let times;
    (*n, times) = n.without_factor(divisor);
    times
}

/// Divides the small primes out of a positive `n`, and returns them in rising order. Unless steps are shown, what is
/// left is among them if that proves it prime.
pub(super) fn divide(n: &mut Integer, monitor: &Monitor) -> Vec<(Integer, u64)> {
    static FOR_WORDS: LazyLock<Vec<Prime>> = LazyLock::new(|| odd_primes(WORD_BOUND));
    static FOR_LONG: LazyLock<Vec<Prime>> = LazyLock::new(|| odd_primes(LONG_BOUND));
    if let Some(word) = n.to_u64().filter(|&word| word > 0 && !monitor.shows_steps()) {
        let (found, rest) = divide_word(word, &FOR_WORDS);
        *n = rest.into();
        return found;
    }
    let (longer, bound) =
        ((n.bits() * BOUND_FOR_A_BIT).min(1 << 22), if n.bits() > 64 { u64::MAX } else { LEAST_BOUND });
    let more = (longer > LONG_BOUND).then(|| odd_primes(longer));
    let (primes, mut found) =
        (more.as_deref().unwrap_or_else(|| if n.bits() > 64 { &FOR_LONG } else { &FOR_WORDS }), Vec::new());
    let is_past = |n: &Integer, p: u64| p >= bound || *n < (p * p) as i64;
    let mut take = |n: &mut Integer, p: u64| {
        if !is_past(n, p) {
            let times = remove(n, &p.into());
            monitor.step(|| steps::trial(&p.into(), times, n));
            found.push((p.into(), times));
        }
    };
    if n.is_even() {
        take(n, 2);
    }
    // One remainder serves as many primes as fit a word.
    for group in primes.chunks(64 / (primes[primes.len() - 1].p.ilog2() as usize + 1)) {
        if is_past(n, group[0].p) {
            break;
        }
        let rest = n.reduce_by(&Modulus::new(group.iter().map(|prime| prime.p).product()));
        group.iter().filter(|prime| prime.divides(rest)).for_each(|prime| take(n, prime.p));
    }
    found
}

fn divide_word(mut n: u64, primes: &[Prime]) -> (Vec<(Integer, u64)>, u64) {
    let mut found = Vec::with_capacity(6);
    if let twos @ 1.. = n.trailing_zeros() {
        found.push((2.into(), twos.into()));
        n >>= twos;
    }
    for group in primes.chunks(8) {
        if n < group[0].p * group[0].p {
            break;
        }
        for prime in group {
            let mut times = 0;
            while prime.divides(n) {
                (n, times) = (n.wrapping_mul(prime.inverse), times + 1);
            }
            if times > 0 {
                found.push((prime.p.into(), times));
            }
        }
    }
    if (2..WORD_BOUND * WORD_BOUND).contains(&n) {
        found.push((std::mem::replace(&mut n, 1).into(), 1));
    }
    (found, n)
}
