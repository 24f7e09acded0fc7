//! Elliptic curves: the group law, counting, logarithms, and proofs of primality.

mod base_ring;
pub mod counting;
mod finite;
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

pub use base_ring::CurveRing;
pub use finite::{FiniteCurve, Points};
pub use law::{Curve, Point};
