//! The prime next to a number: a sieve thins the candidates, and the test of primality decides.

use super::sieve::primes_below;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::modular::primality::passes_baillie_psw;
use crate::algebra::{Integer, Monitor, Result, parallel};

/// From this many bits on, a test is worth a thread.
const PARALLEL_FROM_BITS: u64 = 700;

/// The least prime above `n`.
///
/// Cost: `n^3`, for n bits.
pub fn next_prime(n: &Integer, monitor: &Monitor) -> Result<Integer> {
    let start = n.max(&Integer::ONE).to_u64().and_then(|n| n.checked_add(1));
    match start.and_then(|start| (start..=u64::MAX).find(|&k| word::is_prime(k))) {
        Some(prime) => Ok(prime.into()),
        None => search((n + 1) | 1, 2, monitor),
    }
}

/// The greatest prime below `n`, if there is one.
pub fn previous_prime(n: &Integer, monitor: &Monitor) -> Result<Option<Integer>> {
    match n.max(&Integer::ZERO).to_u64() {
        Some(n) => Ok((2..n).rfind(|&k| word::is_prime(k)).map(Integer::from)),
        None => search((n - 2) | 1, -2, monitor).map(Some),
    }
}

/// The first prime of `start, start + step, ...`, for an odd `start` near 2^64 or above and a step of ±2.
fn search(mut start: Integer, step: i64, monitor: &Monitor) -> Result<Integer> {
    // A prime of the sieve costs one division, and saves a share of tests whose cost is cubic in the length.
    let bits = start.bits() as usize;
    let (primes, len) = (primes_below((bits * bits / 32).clamp(100, 1 << 24)), 2 * bits);
    let batch = if start.bits() >= PARALLEL_FROM_BITS { parallel::threads() } else { 1 };
    loop {
        let mut survives = vec![true; len];
        for pair in primes[1..].chunks(2) {
            let rest = start.reduce_by(&Modulus::new(pair.iter().map(|&p| u64::from(p)).product()));
            for p in pair.iter().map(|&p| u64::from(p)) {
                let gap = if step > 0 { (p - rest % p) % p } else { rest % p };
                let first = (gap + gap % 2 * p) / 2;
                survives.iter_mut().skip(first as usize).step_by(p as usize).for_each(|entry| *entry = false);
            }
        }
        let offsets: Vec<i64> = (0..len).filter(|&k| survives[k]).map(|k| k as i64 * step).collect();
        for some in offsets.chunks(batch) {
            monitor.progress("prime search", 0, 0)?;
            let verdicts =
                parallel::map(batch > 1, some, |&offset| Some(&start + offset).filter(passes_baillie_psw));
            if let Some(prime) = verdicts.into_iter().flatten().next() {
                return Ok(prime);
            }
        }
        start += step * len as i64;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::modular::primality::is_prime;

    #[test]
    fn no_prime_is_skipped() {
        let monitor = Monitor::default();
        for start in [Integer::from(-3), (Integer::ONE << 64) - 200, Integer::ONE << 130, Integer::ONE << 701]
        {
            let primes: Vec<_> = (0..1500).map(|k| &start + k).filter(is_prime).collect();
            assert_eq!(next_prime(&(start - 1), &monitor).unwrap(), primes[0]);
            for pair in primes.windows(2) {
                assert_eq!(next_prime(&pair[0], &monitor).unwrap(), pair[1]);
                assert_eq!(previous_prime(&pair[1], &monitor).unwrap().as_ref(), Some(&pair[0]));
            }
        }
    }
}
