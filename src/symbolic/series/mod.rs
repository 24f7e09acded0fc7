//! Series that know how far they are known. Their `==` cannot be exact, so they are no ring of the engine, and ride on
//! the products of their coefficients' ring.

pub mod approximants;
mod calculus;
mod expansion;
mod laurent;
mod puiseux;

pub use puiseux::Series;
