//! Questions about constants. A ball can prove that one is not zero, and only an exact argument that it is.
//! What neither settles is an error, never a guess.

mod decide;
mod enclosure;
mod identities;
mod rough;
mod separation;
mod signs;
mod zero;

pub use separation::are_independent;
