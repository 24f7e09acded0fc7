//! Fractions that agree with a series or a residue, and the division by rising powers.

use super::puiseux::Series;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, CoercePoly, Scalar, over_field, polynomials_in};

/// The polynomial `q` of degree at most `order` with `a = q b` up to that degree.
pub fn divide_rising(a: &Scalar, b: &Scalar, var: &Atom, order: usize) -> Result<Scalar> {
    if b.coefficient(var, 0)?.vanishes()? {
        return Err(Error::invalid("the divisor must not vanish at 0"));
    }
    let series = |f| Series::of(f, var, &Scalar::Int(0), Scalar::from(order).to_i64()?);
    series(a)?.operate(crate::symbolic::Operation::Div, &series(b)?)?.known_part()
}

/// The fraction that is `a` modulo a polynomial, with a numerator of a degree below `bound`.
pub fn reconstruct(a: &Scalar, modulus: &Scalar, var: &Atom, bound: usize) -> Result<Scalar> {
    if modulus.degree_in(var) == 0 {
        return Err(modulus.expected("a modulus of degree 1 or more"));
    }
    let pair = over_field!(&[a, modulus], var, field => {
        let found = polynomials_in(field, var).reconstruct(&*field.poly_of(a, var)?, &*field.poly_of(modulus, var)?, bound)?;
        Ok(found.map(|pair| pair.map(|f| field.poly_scalar(f, var))))
    })?;
    let [numer, denom] = pair.ok_or_else(|| {
        Error::NoSolution(format!("no fraction with a numerator of a degree below {bound} fits"))
    })?;
    numer.div(&denom)
}

/// The fraction that agrees with a series at 0 through the power `order`, with a numerator of a degree below `bound`.
pub fn pade(series: &Series, order: i64, bound: usize) -> Result<Scalar> {
    let (series, var) = (series.truncated(order)?, series.variable());
    if !series.is_plain_polynomial() {
        return Err(Error::invalid("Pade's approximant needs a series in whole positive powers at 0"));
    }
    let fraction = reconstruct(
        &series.known_part()?,
        &var.value().pow(&order.saturating_add(1).max(0).into())?,
        var,
        bound,
    )?;
    series.float().map_or(Ok(fraction.clone()), |float| fraction.rounded_like(float))
}
