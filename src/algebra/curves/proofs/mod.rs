//! Proofs of primality: from the factors of `n - 1` where they come cheap, and else from elliptic curves.

mod certificate;
mod class_polynomial;
mod descent;
mod discriminants;
mod goldwasser_kilian;
mod pocklington;
#[cfg(test)]
mod tests;

pub use certificate::{Certificate, Reason};
