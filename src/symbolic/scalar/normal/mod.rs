//! The operations whose results are in normal form: formal arithmetic, then the relations among the atoms and the
//! test for zero.

pub mod arithmetic;
pub mod coerce_poly;
pub mod compare;
pub mod field;
pub mod fractions;
pub mod gaussian;
pub mod indexed;
pub mod operand;
pub mod operands;
mod poles;
pub mod polynomial;
pub mod product;
pub mod residue;
pub mod short;
pub mod substitute;
pub mod units;
