//! Factoring over a number field.

use super::subfield::Subfield;
use crate::algebra::algebraic::NumberField;
use crate::algebra::multivariate::{MPoly, MPolyRing, Powers};
use crate::algebra::{Monitor, Result};
use crate::symbolic::{Atom, Scalar};

type Factors = Vec<(Scalar, i64)>;
type Split<'a> = &'a dyn Fn(&MPolyRing<NumberField>, &MPoly<NumberField>) -> Result<Powers<NumberField>>;

/// What `split` makes of a polynomial, over the field that `home` gives for its coefficients.
fn decomposed(
    polynomial: &Scalar,
    home: &dyn Fn(Vec<Scalar>) -> Result<Subfield>,
    split: Split,
) -> Result<Factors> {
    let variables: Vec<Atom> =
        polynomial.atoms().iter().filter(|atom| !atom.is_algebraic()).cloned().collect();
    if variables.is_empty() {
        return Ok(Vec::new());
    }
    let (monomials, coefficients): (Vec<_>, Vec<_>) =
        polynomial.collected(&|atom| !atom.is_algebraic())?.into_iter().unzip();
    let home = home(coefficients)?;
    let parts = split(&home.polynomials(&variables), &home.sparse(&monomials, 0, &variables))?;
    parts.iter().map(|(part, times)| Ok((home.sparse_expression(part, &variables)?, *times as i64))).collect()
}

/// The monic irreducible factors of a polynomial, over the field that its coefficients and `extra` generate.
pub fn monic_factors(polynomial: &Scalar, extra: &[Scalar], monitor: &Monitor) -> Result<Factors> {
    let home = |coefficients: Vec<Scalar>| Subfield::generated_by(&[&coefficients[..], extra].concat());
    decomposed(polynomial, &home, &|ring, f| match f.vars() {
        1 => {
            let factors = ring.base().factor(&ring.dense(f, 0)?, monitor)?.factors;
            Ok(factors
                .iter()
                .map(|(factor, times)| (ring.of_dense(factor.coefficients(), 0), *times as u64))
                .collect())
        }
        _ => ring.monic_factors(f, monitor),
    })
}

/// Monic square-free coprime parts with their multiplicities.
pub fn square_free_parts(polynomial: &Scalar) -> Result<Factors> {
    decomposed(polynomial, &|coefficients| Subfield::holding(&coefficients), &|ring, f| {
        ring.square_free_parts(f)
    })
}

/// The constant by which a polynomial differs from a monic one.
pub fn first_coefficient(polynomial: &Scalar) -> Result<Scalar> {
    Ok(polynomial
        .collected(&|atom| !atom.is_algebraic())?
        .into_iter()
        .next()
        .map_or(Scalar::Int(0), |(_, c)| c))
}
