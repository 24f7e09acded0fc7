//! Products in closed form: factorials for the linear factors of a fraction, and a sum in the exponent of each power.

use super::antidifference::indefinite_sum;
use super::hypergeometric::{factors_in, is_in_range, kernel_and_shell, require_no_pole, root_of_linear};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::equations::roots::all_roots;
use crate::symbolic::limits::limit;
use crate::symbolic::ranges::{Declared, NumberSet};
use crate::symbolic::{Atom, AtomKind, Domain, Scalar};

fn no_closed_form() -> Error {
    Error::unsupported(
        "no closed form is known: a product takes fractions of polynomials, and powers of constants",
    )
}

/// The product of `k-root`. Its factorials rise with `k` or fall with it, whichever keeps them from their poles.
fn of_linear(root: &Scalar, from: &Scalar, to: &Scalar) -> Result<Scalar> {
    let (before, one) = (from.sub(&Scalar::Int(1))?, Scalar::Int(1));
    let rising = || to.sub(root)?.factorial()?.div(&before.sub(root)?.factorial()?);
    let falling = || {
        let sign = Scalar::Int(-1).pow(&to.sub(&before)?)?;
        root.sub(from)?.factorial()?.div(&root.sub(to)?.sub(&one)?.factorial()?)?.mul(&sign)
    };
    let first = before.sub(root)?;
    let falls = first.leads_negative() && (!first.is_constant() || first.as_integer().is_some());
    let [first, second]: [&dyn Fn() -> Result<Scalar>; 2] =
        if falls { [&falling, &rising] } else { [&rising, &falling] };
    first().or_else(|error| if error.is_stop() { Err(error) } else { second() })
}

/// The leading coefficient of a fraction, and its zeros and poles with their orders.
fn zeros_and_poles(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<(Scalar, Vec<(Scalar, i64)>)> {
    let ((numer, denom), mut found) = (f.fraction()?, Vec::new());
    for (factor, times) in factors_in(f, var, monitor)? {
        found.extend(all_roots(&factor, var, monitor)?.into_iter().map(|(root, own)| (root, own * times)));
    }
    Ok((numer.leading(var)?.div(&denom.leading(var)?)?, found))
}

fn of_fraction(f: &Scalar, var: &Atom, from: &Scalar, to: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    let (mut curved, beyond) = (Scalar::Int(1), to.add(&Scalar::Int(1))?);
    for (factor, times) in factors_in(f, var, monitor)?.iter().filter(|(factor, _)| factor.degree_in(var) > 1)
    {
        curved = curved.mul(&factor.pow(&(*times).into())?)?;
    }
    // Factors that cancel their own shifts need no roots.
    let (kernel, shell) = kernel_and_shell(&curved, var, monitor)?;
    let (leading, roots) = zeros_and_poles(&f.div(&curved)?.mul(&kernel)?, var, monitor)?;
    let mut factors =
        vec![leading.pow(&beyond.sub(from)?)?, shell.at(var, &beyond)?, shell.at(var, from)?.inv()?];
    for (root, times) in roots {
        factors.push(of_linear(&root, from, to)?.pow(&times.into())?);
    }
    Scalar::product(factors)
}

fn to_infinity(term: &Scalar, var: &Atom, from: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    for (factor, _) in
        factors_in(&term.fraction()?.0, var, monitor)?.iter().filter(|(factor, _)| factor.degree_in(var) == 1)
    {
        if term.fraction()?.1.require_rational_in(var).is_ok()
            && is_in_range(&root_of_linear(factor, var)?, (from, &f64::INFINITY.into()))?
        {
            return Ok(Scalar::Int(0));
        }
    }
    if term.require_rational_in(var).is_ok() {
        let (leading, roots) = zeros_and_poles(term, var, monitor)?;
        let drift = Scalar::sum(
            roots.iter().map(|(root, times)| root.mul(&(*times).into())).collect::<Result<_>>()?,
        )?;
        // Then the factorials at the far end cancel, by Stirling's formula.
        if leading.is_one() && roots.iter().map(|(_, times)| times).sum::<i64>() == 0 && drift.vanishes()? {
            let factor = |(root, times): &(Scalar, i64)| {
                from.sub(root)?.sub(&Scalar::Int(1))?.factorial()?.pow(&(-times).into())
            };
            return Scalar::product(roots.iter().map(factor).collect::<Result<_>>()?)?.reflected();
        }
    }
    let last = Atom::symbol("#last");
    let partial = closed_product(term, var, from, &last.value(), monitor)?;
    Ok(limit(&partial, &last, &f64::INFINITY.into(), std::cmp::Ordering::Equal, monitor)?.value())
}

/// The product of `term` as `var` goes from `from` to `to`, which may be infinite.
pub fn closed_product(
    term: &Scalar,
    var: &Atom,
    from: &Scalar,
    to: &Scalar,
    monitor: &Monitor,
) -> Result<Scalar> {
    if from.is_infinite() || to.is_infinite() && to.is_negative() {
        return Err(Error::invalid("an infinite product must run upwards from a finite index"));
    }
    if Domain::of([term])? != Domain::Rational || term.is_zero() {
        return Err(no_closed_form());
    }
    require_no_pole(term, var, (from, to), monitor)?;
    if to.is_infinite() {
        return to_infinity(term, var, from, monitor);
    }
    let _integers = Declared::by_default(&[from.symbols(), to.symbols()].concat(), NumberSet::Integer);
    let (mut rest, mut factors) = (term.clone(), Vec::new());
    for atom in term.atoms().iter().filter(|atom| *atom != var && atom.depends_on(var)) {
        let (base, exponent) = match (atom.kind(), atom.arguments()) {
            _ if let Some(power) = atom.as_positive_power()? => power,
            (AtomKind::Power, [base, exponent]) if !base.depends_on(var) => (base.clone(), exponent.clone()),
            _ => return Err(no_closed_form()),
        };
        let (above, below) = term.valuations_in(atom);
        let times = Scalar::Int(above as i64 - below as i64);
        rest = rest.div(&atom.value().pow(&times)?)?;
        let partial = indefinite_sum(&exponent, var, Some(to), monitor)?;
        let total = partial.at(var, &to.add(&Scalar::Int(1))?)?.sub(&partial.at(var, from)?)?;
        require_no_pole(&exponent, var, (from, to), monitor)?;
        factors.push(base.pow(&total)?.pow(&times)?);
    }
    rest.require_rational_in(var).map_err(|_| no_closed_form())?;
    let product = of_fraction(&rest, var, from, to, monitor)?
        .with_factorials_joined()?
        .mul(&Scalar::product(factors)?)?;
    super::checks::require_product(&product, term, var, (from, to)).map(|()| product)
}
