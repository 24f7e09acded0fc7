//! The sieve of Eratosthenes.

/// The primes below `bound`.
pub fn primes_below(bound: usize) -> Vec<u32> {
    let mut odd_is_prime = vec![true; bound / 2];
    for p in (3..=bound.isqrt()).step_by(2) {
        if odd_is_prime.get(p / 2) == Some(&true) {
            odd_is_prime.iter_mut().skip(p * p / 2).step_by(p).for_each(|entry| *entry = false);
        }
    }
    let odd = (1..bound / 2).filter(|&k| odd_is_prime[k]).map(|k| 2 * k as u32 + 1);
    (bound > 2).then_some(2).into_iter().chain(odd).collect()
}

/// The highest power below `bound` of each prime below it.
pub fn prime_powers(bound: u32) -> Vec<u32> {
    primes_below(bound as usize).into_iter().map(|p| p.pow(bound.ilog(p))).collect()
}
