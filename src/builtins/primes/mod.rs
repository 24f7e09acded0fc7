//! Primes, factors, the group of units, and RSA.

mod divisors;
mod pem;
mod proofs;
mod rsa;
mod search;
mod units;

pub use units::{primitive_element, square_root};

use crate::algebra::Integer;
use crate::eval::{Args, Topic};
use crate::value::Result;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Primes", builtins: &[search::BUILTINS, proofs::BUILTINS, divisors::BUILTINS] },
    Topic { title: "Units and roots", builtins: &[units::BUILTINS, rsa::BUILTINS] },
];

/// The absolute value of an integer that must not be zero.
fn nonzero(args: Args, position: usize) -> Result<Integer> {
    Some(args.integer(position)?.abs())
        .filter(|n| !n.is_zero())
        .ok_or_else(|| args.expected(position, "an integer that is not zero"))
}
