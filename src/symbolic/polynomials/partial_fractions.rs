//! Partial fractions over the field of the coefficients.

use super::division::{divide, remainder, solve_modulo};
use super::factoring::factorize;
use crate::algebra::{Integer, Monitor, Result};
use crate::symbolic::{Atom, Product, Scalar};

/// The fractions over the powers of one irreducible factor.
pub struct Pole {
    pub factor: Scalar,
    /// Over the highest power first, down to the first; each of lower degree than the factor.
    pub numerators: Vec<Scalar>,
}

/// The polynomial part of a fraction in `var`, and its poles.
pub fn decompose(fraction: &Scalar, var: &Atom, monitor: &Monitor) -> Result<(Scalar, Vec<Pole>)> {
    fraction.require_rational_in(var)?;
    let (numer, denom) = fraction.fraction()?;
    if !denom.depends_on(var) {
        return Ok((fraction.clone(), Vec::new()));
    }
    let (shown, monitor) = (monitor, &monitor.quiet());
    let [whole, proper] = divide(&numer, &denom, var, monitor)?;
    shown.step(|| tell_whole([&numer, &whole, &denom, &proper]));
    let mut poles = Vec::new();
    for (factor, times) in
        factorize(&denom, monitor)?.factors.into_iter().filter(|(factor, _)| factor.depends_on(var))
    {
        let power = factor.pow(&times.into())?;
        let [cofactor, _] = divide(&denom, &power, var, monitor)?;
        let (near, local) =
            (remainder(&cofactor, &power, var, monitor)?, remainder(&proper, &power, var, monitor)?);
        let [mut rest, _] = solve_modulo(&near, &power, &local, var, monitor)?;
        shown.step(|| tell_pole(times, [&factor, &cofactor, &proper, &near, &local, &rest]));
        let mut numerators = Vec::new();
        for exponent in (1..=times).rev() {
            let digit;
            [rest, digit] = divide(&rest, &factor, var, monitor)?;
            shown.step(|| tell_term(exponent, [&factor, &digit, &rest]));
            numerators.push(digit);
        }
        poles.push(Pole { factor, numerators });
    }
    Ok((whole, poles))
}

fn tell_whole(parts: [&Scalar; 4]) -> String {
    let [numer, whole, denom, proper] = parts.map(Scalar::bracketed);
    format!("The whole part: {numer} = {whole}*{denom} + {proper}")
}

fn power_text(factor: &Scalar, exponent: i64) -> String {
    if exponent == 1 { factor.bracketed() } else { format!("{}^{exponent}", factor.bracketed()) }
}

fn tell_pole(times: i64, [factor, parts @ .., numer]: [&Scalar; 6]) -> String {
    let (power, [cofactor, proper, near, local]) = (power_text(factor, times), parts.map(Scalar::bracketed));
    format!(
        "The numerator N over {power} has N*{cofactor} = {proper} modulo {power}: N*{near} = {local}, so N = {numer}"
    )
}

fn tell_term(exponent: i64, [factor, digit, rest]: [&Scalar; 3]) -> String {
    let term = format!("  the term {}/{}", digit.bracketed(), power_text(factor, exponent));
    if exponent == 1 {
        term
    } else {
        format!("{term}, from the remainder by {factor}; the quotient is {rest}")
    }
}

/// The polynomial part of a fraction, and its other terms.
pub fn partial_fractions(fraction: &Scalar, var: &Atom, monitor: &Monitor) -> Result<(Scalar, Vec<Product>)> {
    let (whole, poles) = decompose(fraction, var, monitor)?;
    let mut terms = Vec::new();
    for Pole { factor, numerators } in poles {
        for (numer, power) in
            numerators.iter().zip(-(numerators.len() as i64)..).filter(|(numer, _)| !numer.is_zero())
        {
            terms.push(Product::of(numer, vec![(factor.clone(), power)])?);
        }
    }
    Ok((whole, terms))
}

/// The whole part of a rational or of a fraction in `var`, and the proper fraction if it is not zero.
pub fn proper_fraction(fraction: &Scalar, var: &Atom, monitor: &Monitor) -> Result<(Scalar, Vec<Product>)> {
    let (numer, denom) = fraction.fraction()?;
    let [whole, rest] = match fraction.as_rational() {
        Some(q) => <[Integer; 2]>::from(q.numer().div_rem(q.denom())).map(Scalar::from),
        None => divide(&numer, &denom, var, monitor)?,
    };
    Ok((whole, if rest.is_zero() { vec![] } else { vec![Product::of(&rest, vec![(denom, -1)])?] }))
}

/// As [`partial_fractions`], with every pole a root of its own, which `roots` gives of an irreducible factor.
pub fn over_linear_factors(
    fraction: &Scalar,
    var: &Atom,
    roots: &dyn Fn(&Scalar) -> Result<Vec<Scalar>>,
    monitor: &Monitor,
) -> Result<(Scalar, Vec<Product>)> {
    let ((whole, poles), mut terms) = (decompose(fraction, var, monitor)?, Vec::new());
    for Pole { factor, numerators } in poles {
        let numer = Scalar::from_powers((0..).zip(numerators.iter().cloned()), &factor)?;
        for root in roots(&factor)? {
            // Around the root the fraction is a power series over a power of the variable.
            let (linear, near) = (var.value().sub(&root)?, var.value().add(&root)?);
            let mut rest = numer.at(var, &near)?;
            let [unit, _] = divide(&factor.at(var, &near)?, &var.value(), var, monitor)?;
            let unit = unit.pow(&numerators.len().into())?;
            for power in -(numerators.len() as i64)..0 {
                let c = rest.coefficient(var, 0)?.div(&unit.coefficient(var, 0)?)?;
                rest = rest.sub(&unit.mul(&c)?)?.div(&var.value())?;
                terms.extend(
                    (!c.is_zero()).then(|| Product::of(&c, vec![(linear.clone(), power)])).transpose()?,
                );
            }
        }
    }
    Ok((whole, terms))
}
