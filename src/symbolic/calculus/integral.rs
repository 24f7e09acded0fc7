//! Integrals of rational functions.

use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::equations::roots::count_real_roots;
use crate::symbolic::polynomials::division::{divide, solve_modulo};
use crate::symbolic::polynomials::partial_fractions::{Pole, decompose};
use crate::symbolic::{Atom, Domain, Scalar};

pub fn antiderivative(fraction: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    if Domain::of([fraction])? != Domain::Rational || fraction.require_rational_in(var).is_err() {
        return Err(Error::invalid("only fractions of polynomials over Q are supported"));
    }
    let (whole, poles) = decompose(fraction, var, monitor)?;
    let raised = whole.powers(var)?.into_iter().map(|(k, c)| Ok((k + 1, c.div(&(k + 1).into())?)));
    let mut terms = vec![Scalar::from_powers(raised.collect::<Result<Vec<_>>>()?, &var.value())?];
    for Pole { factor, numerators } in poles {
        let slope = factor.derivative(var)?;
        let mut carried = Scalar::Int(0);
        for (numer, below) in numerators.iter().zip((0..numerators.len()).rev()) {
            let numer = numer.add(&carried)?;
            // Hermite: with numer = s*factor + t*slope, the part in t is integrated by parts.
            let [t, _] = solve_modulo(&slope, &factor, &numer, var, monitor)?;
            if below == 0 {
                if t.depends_on(var) {
                    return Err(Error::invalid(
                        "the logarithmic part needs coefficients that are not rational",
                    ));
                }
                terms.push(t.mul(&factor.abs()?.ln()?)?);
                break;
            }
            let [s, _] = divide(&numer.sub(&t.mul(&slope)?)?, &factor, var, monitor)?;
            let t = t.div(&below.into())?;
            terms.push(t.div(&factor.pow(&below.into())?)?.neg()?);
            carried = s.add(&t.derivative(var)?)?;
        }
    }
    Scalar::sum(terms)
}

/// The integral between two bounds, unless a pole lies between them.
pub fn definite(
    fraction: &Scalar,
    var: &Atom,
    (from, to): (&Scalar, &Scalar),
    monitor: &Monitor,
) -> Result<Scalar> {
    let primitive = antiderivative(fraction, var, monitor)?;
    let (_, denom) = fraction.fraction()?;
    if denom.depends_on(var) {
        let (low, high) = if from.compare(to)?.is_le() { (from, to) } else { (to, from) };
        if denom.at(var, low)?.is_zero() || count_real_roots(&denom, var, Some((low, high)), monitor)? > 0 {
            return Err(Error::invalid("the fraction has a pole between the bounds"));
        }
    }
    primitive.at(var, to)?.sub(&primitive.at(var, from)?)
}
