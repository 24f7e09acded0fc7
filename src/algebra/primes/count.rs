//! How many primes there are up to a bound, and the prime of a given rank.

use std::sync::OnceLock;

use super::sieve::primes_below;
use crate::algebra::kernel::word::is_prime;
use crate::algebra::room;
use crate::algebra::{Error, Integer, Monitor, Result};

/// Counting to this bound takes minutes, and 500 MB.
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

/// The number of primes up to `n`, in time `n^(3/4)`: a sieve that keeps only how many numbers survive up to
/// each quotient `n / k`.
pub fn prime_count(n: &Integer, monitor: &Monitor) -> Result<u64> {
    let n = n.max(&Integer::ONE).to_u64().filter(|&n| n <= COUNT_UP_TO).ok_or_else(over_the_limit)?;
    if n < LISTED_BELOW {
        return Ok(listed(n).partition_point(|&p| u64::from(p) <= n) as u64);
    }
    let root = n.isqrt();
    room::require::<[u64; 2]>(root as usize);
    // Survivors from 2 up to k, and up to n / k.
    let mut low: Vec<u64> = (0..=root).map(|k| k.saturating_sub(1)).collect();
    let mut high: Vec<u64> = (0..=root).map(|k| n / k.max(1) - 1).collect();
    for p in 2..=root {
        let smaller = low[p as usize - 1];
        if low[p as usize] == smaller {
            continue;
        }
        monitor.progress("counting primes", p as usize, root as usize)?;
        for k in 1..=root.min(n / (p * p)) {
            high[k as usize] -=
                if k * p <= root { high[(k * p) as usize] } else { low[(n / (k * p)) as usize] } - smaller;
        }
        for k in (p * p..=root).rev() {
            low[k as usize] -= low[(k / p) as usize] - smaller;
        }
    }
    Ok(high[1])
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
