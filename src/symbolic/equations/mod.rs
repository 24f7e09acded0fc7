//! Equations: the roots of one polynomial, and systems.

mod branches;
mod conjugates;
pub mod inequalities;
pub mod integer;
pub mod isolation;
pub mod numeric;
pub mod order;
mod points;
mod radicals;
pub mod roots;
pub mod systems;
mod transcendental;
