//! How many primes there are up to a bound, and the prime of a given rank.

use std::sync::OnceLock;

use super::sieve::primes_below;
use crate::algebra::kernel::word::is_prime;

use crate::algebra::{Error, Integer, Monitor, Result};

/// The quotients of the count must fit machine floats.
const COUNT_UP_TO: u64 = 1_000_000_000_000_000;

/// Small questions are answered from lists of the primes, each made once.
const LISTED_BELOW: u64 = 1 << 22;

/// The primes up to `n` at least.
fn listed(n: u64) -> &'static [u32] {
    static LISTS: [OnceLock<Vec<u32>>; 23] = [const { OnceLock::new() }; 23];
    let bits = n.ilog2() as usize + 1;
    LISTS[bits].get_or_init(|| primes_below(1 << bits))
}

fn over_the_limit() -> Error {
    Error::invalid("primes are counted up to the limit of 10^15")
}

/// The number of primes up to `n`.
///
/// Cost: `n^(2/3)`, where n is the bound.
pub fn prime_count(n: &Integer, monitor: &Monitor) -> Result<u64> {
    let n = n.max(&Integer::ONE).to_u64().filter(|&n| n <= COUNT_UP_TO).ok_or_else(over_the_limit)?;
    if n < LISTED_BELOW {
        return Ok(listed(n).partition_point(|&p| u64::from(p) <= n) as u64);
    }
    // A wider tree has more leaves, and a shorter sieve.

    super::leaves::count(n, ((n as f64).log10().powi(3) / 350.0).max(1.0), monitor)
}

/// About the number of primes up to `x`: the first two terms of Riemann's series.
fn estimate(x: f64) -> f64 {
    let integral = |log: f64| {
        let terms = (1..200).scan(1.0, |power, k| {
            *power *= log / f64::from(k);
            Some(*power / f64::from(k))
        });
        log.ln() + terms.sum::<f64>()
    };
    integral(x.ln()) - integral(x.ln() / 2.0) / 2.0
}

/// The prime of a rank from 1 up: an estimate is corrected by counting, and the last stretch is walked.
pub fn nth_prime(rank: &Integer, monitor: &Monitor) -> Result<u64> {
    if !rank.is_positive() {
        return Err(Error::invalid("the first prime has the rank 1"));
    }
    let rank = rank.to_u64().ok_or_else(over_the_limit)?;
    let log = (rank as f64).ln().max(2.0);
    let mut at = (rank as f64 * (log + log.ln() - 1.0 + (log.ln() - 2.0) / log)) as u64;
    if at < LISTED_BELOW / 2 {
        return Ok(listed(at + at / 4 + 64)[rank as usize - 1].into());
    }
    for _ in 0..3 {
        at = at.saturating_add_signed(((rank as f64 - estimate(at as f64)) * (at as f64).ln()) as i64);
    }
    let mut count = prime_count(&at.into(), monitor)?;
    while count.abs_diff(rank) > 5000 {
        at = at.saturating_add_signed(((rank as f64 - count as f64) * (at as f64).ln()) as i64);
        count = prime_count(&at.into(), monitor)?;
    }
    let found = match count >= rank {
        true => (2..=at).rev().filter(|&k| is_prime(k)).nth((count - rank) as usize),
        false => (at + 1..).filter(|&k| is_prime(k)).nth((rank - count - 1) as usize),
    };
    found.ok_or_else(over_the_limit)
}
