//! Elliptic curves: the group law, counting, logarithms, and proofs of primality.

pub mod counting;
mod finite;
mod ground;
mod jacobian;
mod law;
mod multiple;
mod pairing;
mod points;
pub mod proofs;
mod rational;
mod steps;
pub mod structure;
#[cfg(test)]
mod tests;

pub use finite::{FiniteCurve, Points};
pub use ground::Ground;
pub use law::{Curve, Point};
