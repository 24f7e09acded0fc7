//! Integrals, sums, products and recurrences in closed form.

mod antidifference;
mod checks;
mod constant;
mod divide_and_conquer;
mod geometric;
mod gosper;
mod hypergeometric;
mod infinite;
pub mod integral;
mod petkovsek;
pub mod products;
mod rational_integral;
pub mod recurrences;
pub mod sums;
mod varying;
pub mod zeilberger;
