//! Real and complex balls of any precision, the elementary functions on them, and the roots of polynomials.
//!
//! A ball is a midpoint and a radius. Every operation returns a ball that holds the exact result for every
//! point of its operands. A `precision` counts the bits kept of a midpoint: it decides how narrow the result
//! is, never whether it is right. A question that the ball does not settle is answered with `None`, and the
//! caller asks again at a higher precision.
//!
//! Absurd sizes unwind to the monitor's guard with an error, as an integer product over the limit does.

pub mod bernoulli;
mod bound;
mod circular;
mod complex;
mod complex_functions;
mod constants;
mod decimal;
mod exponential;
mod float;
mod gamma;
mod linear;
mod real;
pub mod roots;
mod series;
mod settle;
mod short;
#[cfg(test)]
mod tests;

pub use bound::Bound;
pub use complex::ComplexBall;
pub use decimal::Decimal;
pub use float::{Float, check_precision};
pub use linear::Triangles;
pub use real::Ball;
pub use settle::settle;
