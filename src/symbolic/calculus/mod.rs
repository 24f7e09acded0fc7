//! Integrals, sums, recurrences and series in closed form.

mod checks;
mod geometric;
pub mod integral;
pub mod recurrences;
pub mod sums;
