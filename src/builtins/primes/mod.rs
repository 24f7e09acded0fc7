//! Primes, their proofs, and factors.

mod divisors;
mod proofs;
mod search;

use crate::eval::Topic;

pub const TOPIC: Topic =
    Topic { title: "Primes", builtins: &[search::BUILTINS, proofs::BUILTINS, divisors::BUILTINS] };
