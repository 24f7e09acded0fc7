//! Gröbner bases, change of order, and zero-dimensional systems.
