//! Primes, the factors of integers, and the group of units.

pub mod cornacchia;
pub mod count;
pub mod factor;
pub mod gaussian;
pub mod group;
mod index_calculus;
mod leaves;
pub mod logarithm;
pub mod next;
pub mod order;
mod power_roots;
pub mod pseudoprimes;
pub mod reduced;
pub mod roots;
pub mod rsa;
pub mod sieve;
pub mod small_roots;
pub mod square_roots;
#[cfg(test)]
mod tests;
pub mod units;

pub use factor::{factor, perfect_power, try_factor};
