//! How an expression over one ring is stored.

use std::borrow::Cow;

pub use super::data::{Body, Form};
use crate::algebra::multivariate::{Coefficients, Fraction, FractionField, MPolyRing};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Result};

impl<R: Coefficients> Form<R> {
    /// A dense polynomial over a positive number, in lowest terms.
    pub(super) fn dense(ring: &R, numer: Poly<R>, denom: R::Elem) -> Result<Self> {
        let common = ring.content(std::iter::once(&denom).chain(numer.coefficients()));
        if ring.is_one(&common) {
            return Ok(Form::Dense(numer, denom));
        }
        let cancel = |c: &R::Elem| ring.try_divide(c, &common).ok_or(Error::DivisionByZero);
        let coefficients = numer.coefficients().iter().map(cancel).collect::<Result<_>>()?;
        Ok(Form::Dense(PolyRing::new(ring.clone()).poly(coefficients), cancel(&denom)?))
    }

    /// As a fraction in its own `vars` atoms.
    pub(crate) fn sparse(&self, ring: &R, vars: usize) -> Cow<'_, Fraction<R>> {
        match self {
            Form::Sparse(fraction) => Cow::Borrowed(fraction),
            Form::Dense(poly, denom) => {
                let ring = MPolyRing::new(ring.clone(), vars);
                Cow::Owned(Fraction {
                    numer: ring.of_dense(poly.coefficients(), 0),
                    denom: ring.constant(denom.clone()),
                })
            }
        }
    }

    /// The image in another ring, in lowest terms there.
    pub(crate) fn map<S: Coefficients>(
        &self,
        target: &S,
        image: impl Fn(&R::Elem) -> S::Elem,
    ) -> Result<Form<S>> {
        match self {
            Form::Dense(poly, denom) => {
                let (mut coefficients, denom): (Vec<_>, _) =
                    (poly.coefficients().iter().map(&image).collect(), image(denom));
                if !target.is_one(&denom) {
                    let modulus = || target.characteristic().brief();
                    let refusal = || Error::NotInvertible(format!("the denominator modulo {}", modulus()));
                    target.scale(&mut coefficients, &target.try_inverse(&denom).ok_or_else(refusal)?);
                }
                Ok(Form::Dense(PolyRing::new(target.clone()).poly(coefficients), target.one()))
            }
            Form::Sparse(Fraction { numer, denom }) => {
                let field = FractionField::new(MPolyRing::new(target.clone(), numer.vars()));
                Ok(Form::Sparse(field.reduce(&numer.map(target, &image), &denom.map(target, &image))?))
            }
        }
    }
}
