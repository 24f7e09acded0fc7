//! Scalars: numbers, elements of finite rings, and fractions of polynomials in atoms.
//!
//! Every scalar is kept in normal form: a number is of the simplest variant that holds it, and an
//! [`Expr`] mentions at least one atom. Large ones are shared.

mod access;
mod arithmetic;
mod atom;
mod build;
mod convert;
mod data;
mod domain;
mod embed;
mod expr;
mod field;
mod form;
mod formal;
mod fractions;
mod gaussian;
mod indexed;
mod operand;
mod operands;
mod operate;
mod order;
mod polynomial;
mod product;
mod residue;
mod short;
mod substitute;
mod surds;
mod terms;
mod units;
mod whole;

pub use atom::{atoms_of, main_variable, merge_atoms, require_no_variable_root};
pub use build::dense;
pub use convert::{Convert, polynomials_in};
pub use data::{Approx, Atom, AtomKind, Double, Elementary, Expr, Inexact, Part, Scalar};
pub use domain::{Domain, Element, InDomain};
pub(crate) use domain::{with_coefficients, with_field, with_finite};
pub use embed::{Embed, Stored};

pub use field::ScalarField;
pub(crate) use field::{over_field, over_scalars};
pub use fractions::Fractions;
pub(crate) use fractions::with_fractions;
pub use operand::{Operand, repeated_product};
pub use operate::Operation;
pub use product::Product;
pub use short::{ShortSum, ShortTerm};
pub use substitute::evaluate;
pub(crate) use surds::Quadratic;
pub use terms::Terms;
