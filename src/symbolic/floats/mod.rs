//! Floats. A real one of the machine's precision and range is an `f64`; any other is an [`Approx`](super::Approx).

mod arithmetic;
pub mod precision;
mod rounding;

pub use rounding::exact_float;
