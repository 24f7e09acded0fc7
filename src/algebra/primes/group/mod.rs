//! Orders and logarithms in any finite abelian group: the units of a ring, or the points of a curve.
//!
//! The algorithms are compiled once, for `dyn Group`. Their hot loops step many [`Walkers`] in one call, which
//! the group does in its own representation.

pub mod baby_giant;
pub mod bounded;
mod interface;
mod kangaroo;
mod multiplicative;
pub mod order;
pub mod pohlig_hellman;
mod rho;
mod steps;

pub use interface::{Group, Member, Walkers, fingerprint};
pub use multiplicative::{Multiplicative, show_element};
