//! Numbers, and fractions of polynomials in which every atom is a free variable.
//!
//! Nothing here asks what an atom stands for, so nothing here simplifies or decides. The rules that do are written
//! with these operations, and `tests/suite/layers.rs` sees that no call goes the other way.

pub mod access;
pub mod atom;
pub mod build;
pub mod change_ring;
pub mod coerce;
pub mod data;
pub mod domain;
pub mod erased;
pub mod expr;
pub mod floors;
pub mod form;
pub mod free;
pub mod operate;
pub mod order;
pub mod surds;
pub mod terms;
