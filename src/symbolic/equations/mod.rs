//! Equations: the roots of one polynomial, and systems.

pub mod isolation;
pub mod order;
pub mod roots;
pub mod systems;
