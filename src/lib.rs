//! A computer algebra system for exact arithmetic.

mod algebra;
mod print;
mod value;
