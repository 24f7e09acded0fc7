//! Integrals, sums, recurrences and series in closed form.

mod checks;
mod expansion;
mod geometric;
pub mod integral;
pub mod recurrences;
pub mod series;
pub mod sums;
