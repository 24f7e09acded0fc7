//! Linear algebra on matrices of scalars, each operation in the ring that holds the entries.

mod algebraic;
mod blocks;
mod composite;
pub mod determinant;
pub mod eigen;
pub mod elimination;
mod floats;
mod fractions;
mod grid;
pub mod modules;
pub mod order;
pub mod orthogonal;
mod packed;
pub mod quadratic;
pub mod similarity;
pub mod spaces;
pub mod steps;
pub mod systems;
mod through_integers;

pub(crate) use grid::over_entries;
pub use grid::{CoerceMatrix, Grid};
pub use packed::{PACKED_FROM, Packed};
