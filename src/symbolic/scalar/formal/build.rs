//! Between scalars and their forms over a given ring.

use crate::algebra::multivariate::Coefficients;
use crate::algebra::{Integer, Integers};
use std::borrow::Cow;
use std::sync::Arc;

use super::coerce::StorageRing;
use super::data::{Atom, Expr, Scalar};
use super::form::{Body, Form};
use super::terms::Terms;
use crate::algebra::multivariate::{Fraction, FractionField, MPoly, MPolyRing};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::room;
use crate::algebra::{Error, Result, Ring};

/// A polynomial in one atom is stored densely if at least one coefficient in this many is not zero.
const DENSITY: u64 = 4;
/// Up to this degree it always is.
pub(crate) const ALWAYS_DENSE: u64 = 12;

/// The value of a form in lowest terms: a number if no atom is left. Roots are not reduced here.
pub(crate) fn build<R: StorageRing>(ring: &R, mut atoms: Vec<Atom>, mut form: Form<R>) -> Scalar {
    if let Form::Sparse(Fraction { numer, denom }) = &mut form {
        let occurs = |var: &usize| numer.holds(*var) || denom.holds(*var);
        if !(0..atoms.len()).all(|var| occurs(&var))
            && let kept = (0..atoms.len()).filter(occurs).map(Some).collect::<Vec<_>>()
            && let (Ok(top), Ok(bottom)) = (numer.relabel(&kept), denom.relabel(&kept))
        {
            atoms = kept.iter().flatten().map(|&var| atoms[var].clone()).collect();
            (*numer, *denom) = (top, bottom);
        }
        if atoms.is_empty() {
            return ring.quotient(
                numer.coefficients().first().cloned().unwrap_or_else(|| ring.zero()),
                denom.leading(),
            );
        }
        if atoms.len() == 1
            && denom.is_constant()
            && numer.monomial(0)[0] <= (DENSITY * numer.len() as u64).max(ALWAYS_DENSE)
            && let Ok(poly) = MPolyRing::new(ring.clone(), 1).dense(numer, 0)
        {
            form = Form::Dense(poly, denom.leading().clone());
        }
    }
    match &form {
        Form::Dense(poly, denom) if poly.coefficients().len() <= 1 => {
            ring.quotient(poly.coefficients().first().cloned().unwrap_or_else(|| ring.zero()), denom)
        }
        _ => {
            room::watch();
            Scalar::Expr(Arc::new(Expr { atoms, body: ring.wrap(form) }))
        }
    }
}

/// The value of a polynomial in `var`.
pub fn of_dense<R: StorageRing>(ring: &R, poly: Poly<R>, var: &Atom) -> Scalar {
    build(ring, vec![var.clone()], Form::Dense(poly, ring.one()))
}

/// A scalar as a form over `ring`, in its own atoms.
pub(crate) fn form_of<'a, R: StorageRing>(ring: &R, value: &'a Scalar) -> Result<Cow<'a, Form<R>>> {
    let Scalar::Expr(expr) = value else {
        let (numer, denom) = ring.parts(value)?;
        return Ok(Cow::Owned(Form::Dense(PolyRing::new(ring.clone()).poly(vec![numer]), denom)));
    };
    if let Some(form) = ring.unwrap(&expr.body) {
        return Ok(Cow::Borrowed(form));
    }
    expr.domain().check_map(&ring.domain())?;
    match &expr.body {
        Body::Integer(_, form) => form.map(ring, |c| ring.integer(c)),
        _ if expr.domain().modulus().is_some() => expr.lifted_form()?.map(ring, |c| ring.integer(c)),
        _ => {
            let (polys, (numer, denom)) =
                (MPolyRing::new(ring.clone(), expr.atoms.len()), expr.cleared_terms());
            let image = |terms: Terms| {
                let terms = terms.iter().map(|(monomial, c)| Ok((monomial.to_vec(), ring.image(c)?)));
                Ok::<_, Error>(MPoly::from_terms(ring, expr.atoms.len(), terms.collect::<Result<Vec<_>>>()?))
            };
            FractionField::new(polys).reduce(&image(numer)?, &image(denom)?).map(Form::Sparse)
        }
    }
    .map(Cow::Owned)
}

/// A scalar as a fraction in `atoms`, which are sorted and include its own.
pub(crate) fn fraction_in<'a, R: StorageRing>(
    ring: &R,
    value: &'a Scalar,
    atoms: &[Atom],
) -> Result<Cow<'a, Fraction<R>>> {
    if ring.is_zero(&ring.one()) {
        return Err(Error::invalid("there are no polynomials modulo 1"));
    }
    let own = value.atoms();
    let fraction = match form_of(ring, value)? {
        Cow::Borrowed(form) => form.sparse(ring, own.len()),
        Cow::Owned(Form::Sparse(fraction)) => Cow::Owned(fraction),
        Cow::Owned(form) => Cow::Owned(form.sparse(ring, own.len()).into_owned()),
    };
    if own == atoms {
        return Ok(fraction);
    }
    let sources: Vec<_> = atoms.iter().map(|atom| own.binary_search(atom).ok()).collect();
    if sources.iter().flatten().count() < own.len() {
        return Err(value.expected("an expression in fewer variables"));
    }
    Ok(Cow::Owned(Fraction {
        numer: fraction.numer.relabel(&sources)?,
        denom: fraction.denom.relabel(&sources)?,
    }))
}

/// A dense polynomial and its denominator.
pub type Scaled<'a, R> = (Cow<'a, Poly<R>>, <R as Ring>::Elem);

/// `None` unless the value is a polynomial in `var` alone, or a number. A stored form is not copied.
pub fn dense<'a, R: StorageRing>(ring: &R, value: &'a Scalar, var: &Atom) -> Result<Option<Scaled<'a, R>>> {
    if value.atoms().iter().any(|atom| atom != var) {
        return Ok(None);
    }
    let form = form_of(ring, value)?;
    Ok(match form {
        Cow::Borrowed(Form::Dense(poly, denom)) => Some((Cow::Borrowed(poly), denom.clone())),
        Cow::Owned(Form::Dense(poly, denom)) => Some((Cow::Owned(poly), denom)),
        _ => match &*form.sparse(ring, 1) {
            Fraction { numer, denom } if denom.is_constant() => {
                Some((Cow::Owned(MPolyRing::new(ring.clone(), 1).dense(numer, 0)?), denom.leading().clone()))
            }
            _ => None,
        },
    })
}

impl Scalar {
    /// A value over Q as a quotient of integer polynomials in its own atoms.
    pub(crate) fn integer_fraction(&self) -> Result<Cow<'_, Fraction<Integers>>> {
        fraction_in(&Integers, self, self.atoms())
    }

    /// The polynomial with these terms, in any order, over a positive denominator. Roots are not reduced.
    pub(crate) fn of_integer_terms(
        atoms: Vec<Atom>,
        terms: Vec<(Vec<u64>, Integer)>,
        denom: &Integer,
    ) -> Result<Scalar> {
        let (ring, mut numer) =
            (MPolyRing::new(Integers, atoms.len()), MPoly::from_terms(&Integers, atoms.len(), terms));
        let common = Integers.content(std::iter::once(denom).chain(numer.coefficients()));
        if !common.is_one() {
            numer = numer.map(&Integers, |c| c.div_exact(&common));
        }
        Ok(build(
            &Integers,
            atoms,
            Form::Sparse(Fraction { numer, denom: ring.constant(denom.div_exact(&common)) }),
        ))
    }
}
