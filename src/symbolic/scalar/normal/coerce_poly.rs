//! Between scalars and the engine's dense polynomials.

use std::borrow::Cow;

use crate::algebra::monitor::or_unwind;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Rational, Rationals, Result, Ring};
use crate::symbolic::scalar::formal::build::{build, dense, of_dense};
use crate::symbolic::scalar::formal::coerce::{Coerce, StorageRing};
use crate::symbolic::scalar::formal::data::{Atom, Scalar};
use crate::symbolic::scalar::formal::domain::Domain;
use crate::symbolic::scalar::formal::form::Form;

/// A ring over which scalars can be read as polynomials in one variable.
pub trait CoercePoly: Coerce {
    fn poly_of<'a>(&self, value: &'a Scalar, var: &Atom) -> Result<Cow<'a, Poly<Self>>> {
        by_coefficients(self, value, var)
    }

    fn poly_scalar(&self, poly: Poly<Self>, var: &Atom) -> Scalar {
        let mut coefficients = self.scalars_of(poly.into_coefficients());
        coefficients.reverse();
        or_unwind(Scalar::from_coefficients(&coefficients, var))
    }
}

fn by_coefficients<'a, R: Coerce>(ring: &R, value: &Scalar, var: &Atom) -> Result<Cow<'a, Poly<R>>> {
    let mut coefficients = ring.images(&value.coefficients(var)?)?;
    coefficients.reverse();
    Ok(Cow::Owned(PolyRing::new(ring.clone()).poly(coefficients)))
}

/// A stored polynomial is lent as it is.
impl<R: StorageRing> CoercePoly for R {
    fn poly_of<'a>(&self, value: &'a Scalar, var: &Atom) -> Result<Cow<'a, Poly<R>>> {
        match dense(self, value, var)? {
            Some((poly, denom)) if self.is_one(&denom) => Ok(poly),
            _ => by_coefficients(self, value, var),
        }
    }

    fn poly_scalar(&self, poly: Poly<R>, var: &Atom) -> Scalar {
        of_dense(self, poly, var)
    }
}

/// A polynomial is stored over Z, with one denominator.
impl CoercePoly for Rationals {
    fn poly_of<'a>(&self, value: &'a Scalar, var: &Atom) -> Result<Cow<'a, Poly<Self>>> {
        match value.is_float() || Domain::of([value])? != Domain::Rational {
            false if let Some((numer, denom)) = dense(&Integers, value, var)? => {
                let coefficients = Rational::all_over(numer.into_owned().into_coefficients(), &denom);
                Ok(Cow::Owned(PolyRing::new(Rationals).poly(coefficients)))
            }
            _ => by_coefficients(self, value, var),
        }
    }

    fn poly_scalar(&self, poly: Poly<Self>, var: &Atom) -> Scalar {
        let (numers, denom) = Rational::common_denominator(poly.coefficients());
        Scalar::in_lowest_terms(PolyRing::new(Integers).poly(numers), denom, var)
    }
}

impl Scalar {
    /// A polynomial over a positive denominator that is prime to its content.
    pub fn in_lowest_terms(numer: Poly<Integers>, denom: Integer, var: &Atom) -> Scalar {
        build(&Integers, vec![var.clone()], Form::Dense(numer, denom))
    }
}

/// The polynomials over `ring`, whose steps are written in `var`.
pub fn polynomials_in<R: Ring>(ring: &R, var: &Atom) -> PolyRing<R> {
    PolyRing::new(ring.clone()).named(var.value().as_symbol().unwrap_or("x"))
}
