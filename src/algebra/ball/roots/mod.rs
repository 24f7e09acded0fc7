//! Certified roots of polynomials: the real ones by Descartes' rule, the others by Aberth's iteration.

mod aberth;
mod descartes;
mod horner;
mod inexact;
mod integer;
mod machine;
mod newton;
mod secant;
mod start;
mod sturm;
mod taylor_shift;
#[cfg(test)]
mod tests;

pub use horner::Horner;
pub use inexact::BallRoots;
pub use integer::{Roots, count_real_roots, order_key, square_free_part};
pub use sturm::sturm_chain;
