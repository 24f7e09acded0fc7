//! Ideals of polynomials: Gröbner bases, changes of order, and the solutions of systems.
//!
//! Over Q the polynomials are held over Z, and each stands for all its multiples.

mod basis;
mod buchberger;
mod division;
mod echelon;
mod f4;
mod fglm;
mod lanes;
mod lift;
mod macaulay;
mod order;
mod packing;
mod pairs;
mod points;
mod quotient;
mod rational;
mod residues;
mod staircase;
#[cfg(test)]
mod tests;
mod univariate;

pub use basis::{GroebnerRing, groebner_basis};
pub use buchberger::buchberger;
pub use division::remainders;
pub use echelon::Echelon;
pub use order::Order;
pub use points::points;
pub use rational::proved_basis;
pub use residues::points_modulo;
pub use staircase::{free_variables, standard_monomials};
pub use univariate::Parametrization;
