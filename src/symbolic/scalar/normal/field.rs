//! The scalars as a field of the engine: one copy of each algorithm serves parameters, roots and every
//! ring of coefficients.

use std::fmt;

use super::coerce_poly::CoercePoly;
use crate::algebra::monitor::or_unwind;
use crate::algebra::{Error, Field, Integer, Monitor, Result, Ring};
use crate::symbolic::scalar::formal::coerce::Coerce;
use crate::symbolic::scalar::formal::data::Scalar;
use crate::symbolic::scalar::formal::domain::Domain;

/// The fractions of polynomials over a domain. Its operations report an error by unwinding, so it is used
/// through [`ScalarField::run`].
#[derive(Clone, PartialEq)]
pub struct ScalarField(Domain);

/// Runs `$body`, which gives a `Result`, with `$field` bound to the engine's own field for `$domain` if
/// `$is_plain`, and else to the [`ScalarField`].
macro_rules! over_scalars {
    ($domain:expr, $is_plain:expr, $field:ident => $body:expr) => {
        if $is_plain {
            $crate::symbolic::with_field!(&$domain, $field => $body)
        } else {
            $crate::symbolic::ScalarField::run(&$domain, |$field| $body)
        }
    };
}

/// Runs `$body` with `$field` bound to the field that holds the coefficients of polynomials in `$var`.
macro_rules! over_field {
    ($values:expr, $var:expr, $field:ident => $body:expr) => {{
        let values: &[&$crate::symbolic::Scalar] = $values;
        let domain = $crate::symbolic::Domain::of(values.iter().copied())?;
        let is_plain = values.iter().flat_map(|value| value.atoms()).all(|atom| atom == $var);
        $crate::symbolic::over_scalars!(domain, is_plain, $field => $body)
    }};
}

pub(crate) use {over_field, over_scalars};

impl ScalarField {
    pub fn run<T>(domain: &Domain, work: impl FnOnce(&ScalarField) -> Result<T>) -> Result<T> {
        Monitor::ambient().guard(|| work(&ScalarField(domain.clone())))?
    }
}

impl fmt::Debug for ScalarField {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "scalars of characteristic {}", self.characteristic())
    }
}

impl Ring for ScalarField {
    type Elem = Scalar;

    fn zero(&self) -> Scalar {
        self.small(0)
    }

    fn one(&self) -> Scalar {
        self.small(1)
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        or_unwind(a.vanishes())
    }

    fn is_one(&self, a: &Scalar) -> bool {
        a.is_one()
    }

    fn integer(&self, n: &Integer) -> Scalar {
        or_unwind(self.image(&n.clone().into()))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        or_unwind(a.add(b))
    }

    fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        or_unwind(a.sub(b))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        or_unwind(a.mul(b))
    }

    fn try_inverse(&self, a: &Scalar) -> Option<Scalar> {
        self.try_divide(&self.one(), a)
    }

    fn try_divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        match a.div(b) {
            Err(Error::DivisionByZero | Error::NotInvertible(_) | Error::NotPrime(_)) => None,
            outcome => Some(or_unwind(outcome)),
        }
    }

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn show(&self, a: &Scalar) -> String {
        a.to_string()
    }
}

impl Field for ScalarField {
    fn require_field(&self) -> Result<()> {
        self.0.require_field()
    }
}

impl Coerce for ScalarField {
    fn image(&self, scalar: &Scalar) -> Result<Scalar> {
        if scalar.is_float() { Err(scalar.expected("an exact number")) } else { self.0.coerce(scalar) }
    }

    fn scalar_of(&self, element: Scalar) -> Scalar {
        element
    }
}

impl CoercePoly for ScalarField {}
