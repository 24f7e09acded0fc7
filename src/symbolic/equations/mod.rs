//! Equations: the roots of one polynomial, and systems.

pub mod roots;
pub mod systems;
