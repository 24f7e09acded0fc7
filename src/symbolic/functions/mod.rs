//! Powers, roots and the elementary functions: exact where they reduce, floats on floats, and atoms otherwise.

mod circular;
pub mod complex;
mod derivative;
mod elementary;
pub mod factorial;
mod hyperbolic;
mod power;
pub mod radicals;
pub mod trigonometry;
