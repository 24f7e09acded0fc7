//! Factoring over a quotient that is a field of characteristic zero, by Trager's norms down to Q.

use crate::algebra::algebraic::{AlgebraicNumber, FieldElement, NumberField};
use crate::algebra::multivariate::Elimination;
use crate::algebra::multivariate::{MPoly, MPolyRing};
use crate::algebra::{Error, Integers, Monitor, Rationals, Result};
use crate::symbolic::polynomials::elimination::resultant;
use crate::symbolic::polynomials::gcd::gcd;
use crate::symbolic::{Atom, Coerce, CoercePoly, Domain, Product, Scalar};

type Factors = Vec<(Scalar, i64)>;
/// Factors a polynomial over the base.
type Below<'a> = &'a dyn Fn(&Scalar) -> Result<Product>;

/// With one floor over Q, the engine's number fields do the work.
fn in_number_field(f: &Scalar, domain: &Domain, modulus: &Scalar, monitor: &Monitor) -> Result<Factors> {
    let modulus = Integers.poly_of(&modulus.fraction()?.0, &modulus.atoms()[0])?.into_owned();
    let field = NumberField::new(AlgebraicNumber::of_irreducible(&modulus, 0, monitor)?)?;
    let (variables, mut terms) = (f.atoms(), Vec::new());
    for (c, monomial) in f.summands()? {
        let image = match &c {
            Scalar::Element(element) => field.element(&Rationals.images(&element.coordinates())?),
            _ => field.rational(&Rationals.image(&c)?),
        };
        terms.push((variables.iter().map(|var| monomial.degree_in(var)).collect(), image));
    }
    let (ring, mut factors) = (MPolyRing::new(field.clone(), variables.len()), Vec::new());
    for (factor, times) in ring.monic_factors(&MPoly::from_terms(&field, variables.len(), terms), monitor)? {
        let term = |(monomial, c): (&[u64], &FieldElement)| {
            let monomial =
                Scalar::of_integer_terms(variables.to_vec(), vec![(monomial.to_vec(), 1.into())], &1.into())?;
            domain.of_coordinates(&Rationals.scalars_of(c.coordinates()))?.mul(&monomial)
        };
        factors.push((Scalar::sum(factor.terms().map(term).collect::<Result<_>>()?)?, times as i64));
    }
    Ok(factors)
}

/// Monic square-free parts, each with a variable in which it is primitive, and its multiplicity.
fn square_free(f: &Scalar, monitor: &Monitor) -> Result<Vec<(Scalar, Atom, i64)>> {
    let Some(var) = f.atoms().first() else { return Ok(Vec::new()) };
    let mut repeated = gcd(f, &f.partial(var)?, monitor)?;
    let (mut rest, mut parts) = (f.div(&repeated)?, Vec::new());
    for times in 1.. {
        let further = gcd(&rest, &repeated, monitor)?;
        let part = gcd(&rest.div(&further)?, &Scalar::Int(0), monitor)?;
        parts.extend((!part.is_one()).then(|| (part, var.clone(), times)));
        (repeated, rest) = (repeated.div(&further)?, further);
        if rest.atoms().is_empty() {
            break;
        }
    }
    Ok([parts, square_free(&repeated, monitor)?].concat())
}

/// Once a shift by the generator makes the norm square-free, each factor of the norm holds one of `f`'s.
fn by_norm(
    f: &Scalar,
    var: &Atom,
    domain: &Domain,
    modulus: &Scalar,
    below: Below,
    monitor: &Monitor,
) -> Result<Vec<Scalar>> {
    let moved =
        |f: &Scalar, shift: i64| f.at(var, &var.value().add(&domain.generator()?.mul(&shift.into())?)?);
    let mut shift = 0;
    while f.degree_in(var) > 1 {
        let norm = resultant(
            modulus,
            &moved(f, -shift)?.lift()?,
            &modulus.atoms()[0],
            Elimination::Fastest,
            monitor,
        )?;
        let factors = below(&norm)?.factors;
        if factors.iter().all(|(_, times)| *times == 1) {
            return factors
                .iter()
                .map(|(factor, _)| gcd(f, &moved(&domain.coerce(factor)?, shift)?, monitor))
                .collect();
        }
        shift += 1;
    }
    Ok(vec![f.clone()])
}

/// The monic factors of a polynomial over `domain`: irreducible if there is a way to factor `below`, else square-free.
pub fn factor(f: &Scalar, domain: &Domain, below: Option<Below>, monitor: &Monitor) -> Result<Product> {
    domain.require_field()?;
    let (Some(modulus), false) = (domain.defining_polynomial(), domain.is_finite()) else {
        return Err(Error::unsupported(
            "this finite field is too large to factor over as a quotient; build it with GF",
        ));
    };
    if f.atoms().contains(&modulus.atoms()[0]) {
        return Err(Error::invalid("the polynomial and the modulus of its ring need different variables"));
    }
    let (monitor, mut factors) = (&monitor.quiet(), Vec::new());
    match (f.atoms(), below) {
        ([_, ..], Some(_)) if domain.base() == Some(Domain::Rational) => {
            factors = in_number_field(f, domain, &modulus, monitor)?;
        }
        _ => {
            for (part, var, times) in square_free(f, monitor)? {
                let pieces = below.map_or_else(
                    || Ok(vec![part.clone()]),
                    |below| by_norm(&part, &var, domain, &modulus, below, monitor),
                )?;
                factors.extend(pieces.into_iter().map(|piece| (piece, times)));
            }
        }
    }
    Ok(Product { unit: f.summands()?.remove(0).0, factors })
}
