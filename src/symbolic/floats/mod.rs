//! Floats. A real one of the machine's precision and range is an `f64`; any other is an [`Approx`](super::Approx).

mod arithmetic;
pub mod precision;
mod rounding;
pub mod stand_ins;

pub use rounding::exact_float;
