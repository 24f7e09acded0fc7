//! The sieve of Eratosthenes.

/// The odd numbers that are sieved at a time, which stay in cache.
const SEGMENT: usize = 1 << 15;

/// The primes below `bound`.
pub fn primes_below(bound: usize) -> Vec<u32> {
    let small = if bound > 9 { primes_below(bound.isqrt() + 1) } else { Vec::new() };
    // Each odd prime, and the place of its next multiple among the odd numbers.
    let mut next: Vec<_> = small.iter().skip(1).map(|&p| (p as usize, (p as usize).pow(2) / 2)).collect();
    let (mut primes, mut is_prime) = (Vec::from_iter((bound > 2).then_some(2)), Vec::new());
    for start in (1..bound / 2).step_by(SEGMENT) {
        is_prime.clear();
        is_prime.resize(SEGMENT.min(bound / 2 - start), true);
        for (p, place) in &mut next {
            while let Some(entry) = is_prime.get_mut(*place - start) {
                (*entry, *place) = (false, *place + *p);
            }
        }
        let mut count = primes.len();
        primes.resize(count + is_prime.len(), 0);
        for (k, &is_prime) in is_prime.iter().enumerate() {
            primes[count] = 2 * (start + k) as u32 + 1;
            count += usize::from(is_prime);
        }
        primes.truncate(count);
    }
    primes
}
