//! Integrals, sums and recurrences in closed form.

pub mod integral;
pub mod recurrences;
