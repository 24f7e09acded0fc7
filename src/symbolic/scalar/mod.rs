//! Scalars: numbers, elements of finite rings, and fractions of polynomials in atoms.
//!
//! Every scalar is kept in normal form: a number is of the simplest variant that holds it, and an
//! [`Expr`] mentions at least one atom. Large ones are shared.

mod formal;
mod normal;

pub use formal::atom::{atoms_of, main_variable, merge_atoms, require_no_variable_root};
pub use formal::build::dense;
pub use formal::coerce::{Coerce, StorageRing};
pub use formal::data::{
    Approx, Atom, AtomKind, BasedRing, Double, DynRing, Elementary, Expr, Inexact, Part, Presentation, Scalar,
};
pub use formal::domain::{Domain, Element, InDomain};
pub(crate) use formal::domain::{with_coefficients, with_field, with_finite, with_ring};
pub use formal::operate::Operation;
pub(crate) use formal::surds::Quadratic;
pub use formal::terms::Terms;
pub use normal::coerce_poly::{CoercePoly, polynomials_in};
pub use normal::field::ScalarField;
pub(crate) use normal::field::{over_field, over_scalars};
pub use normal::fractions::Fractions;
pub(crate) use normal::fractions::with_fractions;
pub use normal::operand::{Operand, repeated_product};
pub use normal::product::Product;
pub use normal::short::{ShortSum, ShortTerm};
pub use normal::substitute::evaluate;
