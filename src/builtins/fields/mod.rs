//! Finite fields, the stages of factoring, and the ways to multiply.

mod construction;
mod irreducible;
mod lifting;
mod multiplication;
mod stages;

pub use construction::field_named;

use crate::algebra::Ring;
use crate::algebra::poly::{Poly, PolyRing};
use crate::builtins::polynomials::{Operands, polynomials_in};
use crate::eval::Topic;
use crate::value::{Atom, Error, Result, Scalars, Value};

pub const TOPICS: &[Topic] = &[
    Topic { title: "Finite fields", builtins: &[construction::BUILTINS, irreducible::BUILTINS] },
    Topic {
        title: "Factoring and multiplying, stage by stage",
        builtins: &[stages::BUILTINS, lifting::BUILTINS, multiplication::BUILTINS],
    },
];

/// A polynomial in one variable over a given ring.
struct Univariate<R: Ring> {
    ring: PolyRing<R>,
    f: Poly<R>,
    var: Atom,
}

impl<R: Ring + Scalars<Ring = R>> Univariate<R> {
    fn read(base: &R, value: &Value) -> Result<Self> {
        let Operands { polys: [f], var, .. } = Operands::new([value], None)?;
        Ok(Self { ring: polynomials_in(base, &var), f: base.poly(&f, &var)?.into_owned(), var })
    }

    fn value(&self, f: Poly<R>) -> Value {
        self.ring.base().poly_value(f, &self.var)
    }
}

/// Runs `$body` with `$p` bound to `$value` as a [`Univariate`] over its finite field.
macro_rules! over_finite_field {
    ($value:expr, $p:ident => $body:expr) => {
        $crate::value::with_finite!(&$crate::value::Domain::of([$value])?, field => {
            $crate::algebra::Field::require_field(field)?;
            let $p = $crate::builtins::fields::Univariate::read(field, $value)?;
            $body
        }, else Err($crate::builtins::fields::not_finite()))
    };
}

use over_finite_field;

fn not_finite() -> Error {
    Error::invalid("the coefficients must lie in a finite field; write P % p")
}
