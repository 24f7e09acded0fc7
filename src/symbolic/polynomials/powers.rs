//! Powers modulo a polynomial.

use super::division::inverse_modulo_composite;
use crate::algebra::poly::QuotientRing;
use crate::algebra::{Integer, Monitor, Result};
use crate::symbolic::{Atom, CoercePoly, Scalar, over_field, polynomials_in};

/// `base^exponent` modulo `divisor`.
pub fn power_modulo(
    [base, divisor]: [&Scalar; 2],
    exponent: &Integer,
    var: &Atom,
    monitor: &Monitor,
) -> Result<Scalar> {
    if exponent.is_negative()
        && let Some(inverse) = inverse_modulo_composite(base, divisor, var, monitor)?
    {
        return power_modulo([&inverse, divisor], &-exponent, var, monitor);
    }
    over_field!(&[base, divisor], var, s => {
        let quotient = QuotientRing::new(&polynomials_in(s, var), &*s.poly_of(divisor, var)?)?;
        Ok(s.poly_scalar(quotient.signed_power(s.poly_of(base, var)?.into_owned(), exponent, monitor)?, var))
    })
}
