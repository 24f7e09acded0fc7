//! The engine: exact arithmetic that knows no value, no syntax and no terminal.

pub mod algebraic;
pub mod ball;
pub mod codes;
pub mod curves;
pub mod error;
pub mod factor;
pub mod galois;
pub mod ideals;
pub mod integer;
#[allow(unsafe_code)]
pub mod kernel;
pub mod limits;
pub mod matrix;
pub mod modular;
pub mod monitor;
pub mod multivariate;
pub mod parallel;
pub mod partitions;
pub mod permutation;
pub mod poly;
pub mod primes;
pub mod random;
pub mod ring;
pub mod room;
pub mod step;
pub mod subfield;
pub mod tower;

pub use error::{Error, ErrorKind, Result};
pub use integer::{Integer, Integers, Rational, Rationals};
pub use monitor::Monitor;
pub use ring::{Field, FiniteField, Ring};
