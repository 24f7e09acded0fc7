//! Powers, roots and the elementary functions: exact where they reduce, floats on floats, and atoms otherwise.

mod circular;
pub mod complex;
mod derivative;
mod elementary;
mod hyperbolic;
mod power;
pub mod radicals;
