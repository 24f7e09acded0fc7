//! A computer algebra system for exact arithmetic.

mod algebra;
