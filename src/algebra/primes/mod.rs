//! Primes, the factors of integers, and the group of units.

mod factor;
pub mod next;
pub mod order;
pub mod sieve;

pub use factor::{Factors, factor, try_factor};
