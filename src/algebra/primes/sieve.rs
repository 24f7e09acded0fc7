//! Tables of primes and of their powers.

pub use crate::algebra::integer::sieve::primes_below;

/// The highest power below `bound` of each prime below it.
pub fn prime_powers(bound: u32) -> Vec<u32> {
    primes_below(bound as usize).into_iter().map(|p| p.pow(bound.ilog(p))).collect()
}
