//! Between scalars and the engine's polynomials in variables of a chosen order.

use crate::algebra::ideals::{Echelon, GroebnerRing};
use crate::algebra::multivariate::MPoly;
use crate::algebra::{Error, Result};
use crate::symbolic::DynRing;
use crate::symbolic::{Atom, Coerce, Domain, Fractions, Scalar, ScalarField, StorageRing};

impl Echelon for ScalarField {}

impl GroebnerRing for ScalarField {}

impl Echelon for DynRing {}

impl GroebnerRing for DynRing {}

/// Whether the polynomials hold no atom but the variables.
pub fn is_plain<'a>(polynomials: impl IntoIterator<Item = &'a Scalar>, vars: &[Atom]) -> bool {
    polynomials.into_iter().flat_map(Scalar::atoms).all(|atom| vars.contains(atom))
}

pub fn require_distinct(vars: &[Atom]) -> Result<()> {
    match (1..vars.len()).find(|&k| vars[..k].contains(&vars[k])) {
        Some(k) => Err(Error::invalid(format!("the variable {} is named twice", vars[k].value()))),
        None => Ok(()),
    }
}

/// A polynomial in `vars` over `domain`, as a numerator and a denominator that is free of them.
pub fn cleared(polynomial: &Scalar, vars: &[Atom], domain: &Domain) -> Result<(Scalar, Scalar)> {
    let (numer, denom) = domain.coerce(polynomial)?.fraction()?;
    match vars.iter().find(|var| denom.depends_on(var) || numer.require_rational_in(var).is_err()) {
        Some(var) => Err(Error::invalid(format!("expected polynomials in {}", var.value()))),
        None => Ok((numer, denom)),
    }
}

/// The exponents of `vars` in each term, and what is left of it. A monomial may come more than once.
fn terms_in(polynomial: &Scalar, vars: &[Atom]) -> Result<Vec<(Vec<u64>, Scalar)>> {
    let Some(expr) = polynomial.as_expr() else { return Ok(vec![(vec![0; vars.len()], polynomial.clone())]) };
    let places: Vec<_> = expr.atoms().iter().map(|atom| vars.iter().position(|var| var == atom)).collect();
    let term = |(monomial, c): (&[u64], &Scalar)| {
        let (mut exponents, mut c) = (vec![0; vars.len()], c.clone());
        for ((atom, place), &e) in expr.atoms().iter().zip(&places).zip(monomial).filter(|(_, e)| **e > 0) {
            match place {
                Some(var) => exponents[*var] = e,
                None => c = c.mul(&atom.value().pow(&e.into())?)?,
            }
        }
        Ok((exponents, c))
    };
    expr.terms().0.iter().map(term).collect()
}

/// Numerators as the engine's polynomials.
pub fn read<R: Coerce>(ring: &R, polynomials: &[Scalar], vars: &[Atom]) -> Result<Vec<MPoly<R>>> {
    let mut all = Vec::new();
    for polynomial in polynomials {
        let mut terms = Vec::new();
        for (monomial, c) in terms_in(polynomial, vars)? {
            terms.push((monomial, ring.image(&c)?));
        }
        all.push(MPoly::from_terms(ring, vars.len(), terms));
    }
    Ok(all)
}

fn term(monomial: &[u64], c: Scalar, vars: &[Atom]) -> Result<Scalar> {
    let mut powers = vars.iter().zip(monomial).filter(|(_, e)| **e > 0);
    powers.try_fold(c, |term, (var, &e)| term.mul(&var.value().pow(&e.into())?))
}

/// A polynomial over any ring as a scalar, term by term.
pub fn sum_of_terms<R: Coerce>(ring: &R, f: &MPoly<R>, vars: &[Atom]) -> Result<Scalar> {
    let terms = f.terms().map(|(monomial, c)| term(monomial, ring.scalar_of(c.clone()), vars));
    Scalar::sum(terms.chain([Ok(ring.scalar_of(ring.zero()))]).collect::<Result<_>>()?)
}

/// A ring in which bases are computed, with the way back to scalars.
pub trait CoerceMPoly: GroebnerRing + Coerce {
    fn write(&self, f: MPoly<Self>, vars: &[Atom]) -> Result<Scalar>;
}

impl<R: StorageRing + GroebnerRing> CoerceMPoly for R {
    fn write(&self, f: MPoly<R>, vars: &[Atom]) -> Result<Scalar> {
        let mut ranked: Vec<_> = (0..vars.len()).collect();
        ranked.sort_by_key(|&var| &vars[var]);
        let fractions = Fractions::new(self, ranked.iter().map(|&var| vars[var].clone()).collect());
        fractions.polynomial_value(if ranked.is_sorted() { f } else { f.permuted(&ranked) })
    }
}

impl CoerceMPoly for ScalarField {
    fn write(&self, f: MPoly<Self>, vars: &[Atom]) -> Result<Scalar> {
        sum_of_terms(self, &f, vars)
    }
}

/// Runs `$body`, which gives a `Result`, with `$ring` bound to the ring of `$domain` if `$is_plain`, where Z stands
/// for Q, and else to the field of all scalars.
macro_rules! over_groebner_ring {
    ($domain:expr, $is_plain:expr, $ring:ident => $body:expr) => {
        if $is_plain {
            $crate::symbolic::with_coefficients!($domain, $ring => $body)
        } else {
            $crate::symbolic::ScalarField::run($domain, |$ring| $body)
        }
    };
}

pub(super) use over_groebner_ring;
