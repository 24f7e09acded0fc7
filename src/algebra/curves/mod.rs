//! Elliptic curves: the group law, counting, logarithms, and proofs of primality.

pub mod ate;
mod base_ring;
mod chain;
pub mod counting;
mod finite;
mod herd;
pub mod isogeny;
mod jacobian;
mod law;
mod multiple;
mod pairing;
mod points;
pub mod proofs;
mod rational;
pub mod standard;
mod steps;
pub mod structure;
#[cfg(test)]
mod tests;
mod transfers;

pub use base_ring::CurveRing;
pub use finite::{FiniteCurve, Points};
pub use law::{Curve, Point};
pub use pairing::embedding_degree;
