//! Expressions: fractions of polynomials in atoms, over Z or a finite ring.

use super::build::build;
use super::convert::Convert;
use super::data::{Atom, Expr, Scalar};
use super::domain::Domain;
use super::embed::{Embed, Stored};
use super::form::{Body, Form};
use super::terms::Terms;
use crate::algebra::multivariate::{Coefficients, Fraction, FractionField, MPoly, MPolyRing};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Integer, Integers, Result, Ring};

macro_rules! with_form {
    ($expr:expr, $ring:ident, $form:ident => $body:expr) => {
        match &$expr.body {
            Body::Integer($ring, $form) => $body,
            Body::Word($ring, $form) => $body,
            Body::Big($ring, $form) => $body,
            Body::Galois($ring, $form) => $body,
        }
    };
}

impl Atom {
    pub fn value(&self) -> Scalar {
        Integers.poly_scalar(PolyRing::new(Integers).poly(vec![Integer::ZERO, Integer::ONE]), self)
    }
}

impl Expr {
    pub fn atoms(&self) -> &[Atom] {
        &self.atoms
    }

    pub fn domain(&self) -> Domain {
        with_form!(self, ring, _form => ring.domain())
    }

    pub(crate) fn as_atom(&self) -> Option<&Atom> {
        let Body::Integer(_, Form::Dense(poly, denom)) = &self.body else { return None };
        (denom.is_one() && poly.coefficients() == [Integer::ZERO, Integer::ONE]).then(|| &self.atoms[0])
    }

    pub fn is_sparse(&self) -> bool {
        with_form!(self, _ring, form => matches!(form, Form::Sparse(_)))
    }

    pub(super) fn term_count(&self) -> usize {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, _) => poly.coefficients().iter().filter(|c| !ring.is_zero(c)).count(),
            Form::Sparse(fraction) => fraction.numer.len(),
        })
    }

    /// Whether the denominator is a number.
    pub fn is_polynomial(&self) -> bool {
        with_form!(self, _ring, form => !matches!(form, Form::Sparse(fraction) if !fraction.denom.is_constant()))
    }

    /// The degrees of the numerator and of the denominator in each atom.
    pub fn degrees(&self) -> Vec<(u64, u64)> {
        with_form!(self, _ring, form => match form {
            Form::Dense(poly, _) => vec![(poly.coefficients().len() as u64 - 1, 0)],
            Form::Sparse(fraction) => fraction.numer.degrees().into_iter().zip(fraction.denom.degrees()).collect(),
        })
    }

    /// The numerator and the denominator; over Q both have integer coefficients.
    pub fn fraction(&self) -> (Scalar, Scalar) {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => (ring.poly_scalar(poly.clone(), &self.atoms[0]), ring.scalar_of(denom.to_owned())),
            Form::Sparse(Fraction { numer, denom }) => {
                let one = self.polynomials(ring).one();
                (self.sibling(ring, numer.clone(), &one), self.sibling(ring, denom.clone(), &one))
            }
        })
    }

    fn polynomials<R: Stored>(&self, ring: &R) -> MPolyRing<R> {
        MPolyRing::new(ring.clone(), self.atoms.len())
    }

    /// The quotient of coprime polynomials in the same atoms as this.
    fn sibling<R: Stored>(&self, ring: &R, numer: MPoly<R>, denom: &MPoly<R>) -> Scalar {
        build(ring, self.atoms.clone(), Form::Sparse(Fraction { numer, denom: denom.clone() }))
    }

    /// The terms of the numerator and of the denominator. A polynomial has no denominator here, but
    /// rational coefficients.
    pub fn terms(&self) -> (Terms, Option<Terms>) {
        if !self.is_polynomial() {
            let (numer, denom) = self.cleared_terms();
            return (numer, Some(denom));
        }
        with_form!(self, ring, form => {
            let fraction = form.sparse(ring, self.atoms.len());
            (Terms::new(&fraction.numer, |c| ring.quotient(c.to_owned(), fraction.denom.leading())), None)
        })
    }

    /// The terms of the two parts of [`Expr::fraction`].
    pub(crate) fn cleared_terms(&self) -> (Terms, Terms) {
        with_form!(self, ring, form => {
            let fraction = form.sparse(ring, self.atoms.len());
            [&fraction.numer, &fraction.denom].map(|f| Terms::new(f, |c| ring.scalar_of(c.to_owned()))).into()
        })
    }

    /// The non-zero coefficients of the powers of an atom that is not in the denominator, highest first.
    pub(crate) fn split(&self, var: usize) -> Result<Vec<(u64, Scalar)>> {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => {
                let terms = poly.coefficients().iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c));
                Ok(terms.map(|(k, c)| (k as u64, ring.quotient(c.to_owned(), denom))).collect())
            }
            Form::Sparse(Fraction { numer, denom }) => {
                let field = FractionField::new(self.polynomials(ring));
                let parts = numer.split(var).into_iter().map(|(k, part)| {
                    let reduced = field.reduce(&part, denom)?;
                    Ok((k, self.sibling(ring, reduced.numer, &reduced.denom)))
                });
                parts.collect()
            }
        })
    }

    /// The derivative of a polynomial with respect to one of its atoms.
    pub(crate) fn partial(&self, var: usize) -> Result<Scalar> {
        with_form!(self, ring, form => {
            let (fraction, polys) = (form.sparse(ring, self.atoms.len()), self.polynomials(ring));
            let reduced = FractionField::new(polys.clone()).reduce(&polys.derivative(&fraction.numer, var), &fraction.denom)?;
            Ok(self.sibling(ring, reduced.numer, &reduced.denom))
        })
    }

    /// The value of a dense polynomial over a finite ring at a number; `None` for anything else.
    pub(crate) fn dense_value_at(&self, point: &Scalar) -> Result<Option<Scalar>> {
        let domain = self.domain();
        let fits = match point {
            Scalar::Element(element) => element.domain() == domain,
            other => other.as_integer().is_some() && domain != Domain::Rational,
        };
        with_form!(self, ring, form => match form {
            Form::Dense(poly, _) if fits => {
                Ok(Some(ring.scalar_of(PolyRing::new(ring.to_owned()).evaluate(poly, &ring.image(point)?))))
            }
            _ => Ok(None),
        })
    }

    /// The coefficient of one power, in constant time, if this is a dense polynomial.
    pub(crate) fn dense_coefficient(&self, exponent: u64) -> Option<Scalar> {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => {
                Some(ring.quotient(PolyRing::new(ring.to_owned()).coefficient(poly, exponent.try_into().ok()?), denom))
            }
            Form::Sparse(_) => None,
        })
    }

    pub(crate) fn power(&self, exponent: &Integer) -> Result<Scalar> {
        with_form!(self, ring, form => {
            let field = FractionField::new(self.polynomials(ring));
            let power = field.power(&form.sparse(ring, self.atoms.len()), exponent.to_u64().unwrap_or(u64::MAX))?;
            Ok(build(ring, self.atoms.clone(), Form::Sparse(power)))
        })
    }

    /// Lifts of coprime polynomials are coprime, since the denominator is monic.
    pub(crate) fn lifted_form(&self) -> Result<Form<Integers>> {
        with_form!(self, ring, form => {
            let lift = |c: &_| ring.lift(c).unwrap_or_default();
            match form {
                Form::Dense(..) => form.map(&Integers, lift),
                Form::Sparse(Fraction { numer, denom }) => {
                    Ok(Form::Sparse(Fraction { numer: numer.map(&Integers, lift), denom: denom.map(&Integers, lift) }))
                }
            }
        })
    }

    /// An expression modulo n, with its coefficients in the symmetric range.
    pub(crate) fn lift(&self) -> Result<Scalar> {
        Ok(build(&Integers, self.atoms.clone(), self.lifted_form()?))
    }
}
