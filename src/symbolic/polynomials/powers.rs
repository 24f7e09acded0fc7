//! Powers modulo a polynomial.

use crate::algebra::poly::QuotientRing;
use crate::algebra::{Integer, Monitor, Result};
use crate::symbolic::{Atom, Convert, Scalar, over_field, polynomials_in};

/// `base^exponent` modulo `divisor`.
pub fn power_modulo(
    [base, divisor]: [&Scalar; 2],
    exponent: &Integer,
    var: &Atom,
    monitor: &Monitor,
) -> Result<Scalar> {
    over_field!(&[base, divisor], var, s => {
        let quotient = QuotientRing::new(&polynomials_in(s, var), &*s.poly_of(divisor, var)?)?;
        Ok(s.poly_scalar(quotient.signed_power(s.poly_of(base, var)?.into_owned(), exponent, monitor)?, var))
    })
}
