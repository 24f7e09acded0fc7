//! Degrees, valuations, and the forms that rearrange a polynomial's terms.

use crate::algebra::{Error, Integer, Result};
use crate::symbolic::{Atom, Product, Scalar};

/// The degree of a polynomial, or that of a fraction's numerator less that of its denominator.
pub fn degree(value: &Scalar, var: &Atom) -> Result<Scalar> {
    value.require_rational_in(var)?;
    if Scalar::may_hide_relations(value.atoms()) && !value.is_float() {
        let (numer, denom) = value.fraction()?;
        let own = |f: &Scalar| {
            for (exponent, c) in f.split(var)? {
                if !c.vanishes()? {
                    return Ok(Scalar::from(exponent));
                }
            }
            Ok::<_, Error>(Scalar::Int(0))
        };
        return own(&numer)?.sub(&own(&denom)?);
    }
    if value.is_polynomial() {
        return Ok(value.degree_in(var).into());
    }
    let (numer, denom) = value.fraction()?;
    Scalar::from(numer.degree_in(var)).sub(&denom.degree_in(var).into())
}

/// The largest sum of the exponents of `vars`.
pub fn total_degree(value: &Scalar, vars: &[Atom]) -> Result<Scalar> {
    if let Scalar::Expr(expr) = value
        && expr.is_polynomial()
        && expr.atoms().iter().all(|atom| vars.contains(atom) && atom.name().is_some())
    {
        return Ok(Integer::from(expr.terms().0.total_degree()).into());
    }
    let scale = Atom::hidden();
    let scaled = |atom: &Atom| vars.contains(atom).then(|| atom.value().mul(&scale.value())).transpose();
    degree(&value.replace_atoms(&scaled)?, &scale)
}

/// The least exponent of `var`, which is negative at a pole.
pub fn valuation(value: &Scalar, var: &Atom) -> Result<Scalar> {
    if value.is_zero() {
        return Err(Error::invalid("zero has no valuation"));
    }
    value.require_rational_in(var)?;
    let (above, below) = value.valuations_in(var);
    Scalar::from(above).sub(&below.into())
}

/// The terms of degree at most `order`.
pub fn truncated(polynomial: &Scalar, var: &Atom, order: u64) -> Result<Scalar> {
    Scalar::from_powers(
        polynomial.powers(var)?.into_iter().filter(|(exponent, _)| *exponent <= order),
        &var.value(),
    )
}

/// The terms of a quadratic with its square completed; nothing for another degree.
pub fn completed_square(quadratic: &Scalar, var: &Atom) -> Result<Option<Vec<Product>>> {
    let [a, b, _] = &quadratic.coefficients(var)?[..] else { return Ok(None) };
    let shift = b.div(&a.add(a)?)?;
    let mut terms = vec![Product::of(a, vec![(var.value().add(&shift)?, 2)])?];
    let rest = quadratic.at(var, &shift.neg()?)?;
    if !rest.is_zero() {
        terms.push(Product::of(&rest, Vec::new())?);
    }
    Ok(Some(terms))
}
