//! Primes, the factors of integers, and the group of units.

pub mod certificate;
pub mod count;
mod factor;
pub mod gaussian;
pub mod logarithm;
pub mod next;
pub mod order;
pub mod pseudoprimes;
pub mod roots;
pub mod rsa;
mod sieve;
#[cfg(test)]
mod tests;
pub mod units;

pub use factor::{Factors, factor, perfect_power, try_factor};
