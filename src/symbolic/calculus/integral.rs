//! Integrals: of fractions, and of polynomials times exponentials, sines, powers and logarithms.

use std::cmp::Ordering;

use super::checks::require_primitive;
use super::geometric::geometric_parts;
use super::rational_integral::{self, place};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::equations::inequalities::breaking_points;
use crate::symbolic::functions::trigonometry::{Wave, is_circular, waves};
use crate::symbolic::limits::{Limit, limit};
use crate::symbolic::polynomials::division::divide;
use crate::symbolic::ranges::{Declared, NumberSet, Range};
use crate::symbolic::{Atom, AtomKind, Domain, Elementary, Scalar};

fn out_of_scope() -> Error {
    Error::unsupported(
        "general integration is out of scope: this takes fractions, and polynomials times exponentials, sines, powers and logarithms",
    )
}

fn is_polynomial_in(f: &Scalar, var: &Atom) -> Result<bool> {
    Ok(f.require_rational_in(var).is_ok() && !f.fraction()?.1.depends_on(var))
}

/// A term as a fraction in `var`, and the rest.
fn parted(term: &Scalar, var: &Atom) -> Result<(Scalar, Scalar)> {
    let mut calls = Scalar::Int(1);
    for atom in term.atoms().iter().filter(|atom| *atom != var && atom.depends_on(var)) {
        let (above, below) = term.valuations_in(atom);
        calls = calls
            .formal_mul(&atom.value().formal_power(above)?)?
            .formal_div(&atom.value().formal_power(below)?)?;
    }
    let fraction = term.formal_div(&calls)?;
    fraction
        .require_rational_in(var)
        .map_err(|_| out_of_scope())
        .and_then(|()| Ok((fraction, calls.reduced()?)))
}

/// The logarithmic derivative.
fn rate(f: &Scalar, var: &Atom) -> Result<Scalar> {
    f.derivative(var)?.div(f)
}

/// Of a polynomial times an exponential, which may be 1, times a sine or a cosine. Integration by parts ends with the degree.
fn of_wave(Wave { angle, cos, sin }: &Wave, below: &Scalar, var: &Atom) -> Result<Scalar> {
    let (speed, mut terms) = (angle.derivative(var)?, Vec::new());
    for (weight, [c, s]) in [(cos, [1, 0]), (sin, [0, 1])] {
        for (sequence, rest) in geometric_parts(weight, var)?.into_iter().filter(|(_, rest)| !rest.is_zero())
        {
            let (mut polynomial, calls) = parted(&sequence.mul(&rest)?.div(below)?, var)?;
            let (growth, mut pair) = (rate(&calls, var)?, [c, s].map(Scalar::Int));
            let norm = growth.mul(&growth)?.add(&speed.mul(&speed)?)?;
            if growth.depends_on(var)
                || speed.depends_on(var)
                || !is_polynomial_in(&polynomial, var)?
                || norm.vanishes()?
            {
                return Err(out_of_scope());
            }
            while !polynomial.is_zero() {
                let [c, s] = &pair;
                pair = [
                    growth.mul(c)?.sub(&speed.mul(s)?)?.div(&norm)?,
                    speed.mul(c)?.add(&growth.mul(s)?)?.div(&norm)?,
                ];
                let [cos, sin] = pair.clone();
                terms.push(Wave { angle: angle.clone(), cos, sin }.value()?.mul(&polynomial)?.mul(&calls)?);
                polynomial = polynomial.derivative(var)?.neg()?;
            }
        }
    }
    Scalar::sum(terms)
}

/// Of a fraction times calls whose logarithmic derivative `r` is a fraction: a fraction `y` with `y'+r*y` the first, times
/// the calls. Its poles can only be those of the first, less one order, and its degree is bounded (Risch).
fn of_hyperexponential(fraction: &Scalar, calls: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    let growth = rate(calls, var)?;
    growth.require_rational_in(var).map_err(|_| out_of_scope())?;
    let ((numer, denom), (above, below)) = (fraction.fraction()?, growth.fraction()?);
    let bound = (numer.degree_in(var) + below.degree_in(var).max(1)) as i64 + 1;
    if is_polynomial_in(fraction, var)? && is_polynomial_in(&growth, var)? {
        let (mut rest, mut solution) = (fraction.clone(), Scalar::Int(0));
        while !rest.is_zero() && rest.degree_in(var) >= growth.degree_in(var) {
            let [part, _] = divide(&rest, &growth, var, monitor)?;
            rest = rest.sub(&part.mul(&growth)?)?.sub(&part.derivative(var)?)?;
            solution = solution.add(&part)?;
        }
        return if rest.is_zero() { solution.mul(calls) } else { Err(out_of_scope()) };
    }
    if bound > 400 {
        return Err(out_of_scope());
    }
    let names = super::hypergeometric::unknowns(bound);
    let y = Scalar::from_powers((0..).zip(names.iter().map(Atom::value)), &var.value())?;
    let image = y.derivative(var)?.mul(&denom)?.sub(&y.mul(&denom.derivative(var)?)?)?.mul(&below)?;
    let gap = image.add(&y.mul(&above)?.sub(&numer.mul(&below)?)?.mul(&denom)?)?;
    let values = crate::symbolic::linear::systems::solve_equations(&gap.coefficients(var)?, &names, monitor)?;
    let y = y
        .substitute(&names, &values.ok_or_else(out_of_scope)?)?
        .substitute(&names, &vec![Scalar::Int(0); names.len()])?;
    y.div(&denom)?.mul(calls)
}

/// Of a polynomial in a logarithm or an inverse circular function `g`, by parts from its highest power down.
fn by_parts(f: &Scalar, g: &Atom, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    let (numer, denom) = f.fraction()?;
    let (degree, top) = numer.split(g)?.swap_remove(0);
    if denom.depends_on(g) {
        // Only a multiple of the derivative of a power is taken.
        let (slope, power) = (g.value().derivative(var)?, denom.degree_in(g) as i64 - degree as i64);
        let weight = f.mul(&g.value().pow(&power.into())?)?.div(&slope)?;
        return match power {
            _ if weight.depends_on(var) => Err(out_of_scope()),
            1 => g.value().ln()?.mul(&weight),
            _ => g.value().pow(&(1 - power).into())?.mul(&weight)?.div(&(1 - power).into()),
        };
    }
    let (top, slope) = (top.div(&denom)?, g.value().derivative(var)?);
    let mut whole = Scalar::Int(0);
    if top.div(&slope)?.depends_on(var) {
        whole = primitive(&top, var, monitor)?;
        let is_new = |atom: &Atom| is_inverse_function(atom) && atom.depends_on(var) && !top.depends_on(atom);
        whole = whole
            .replace_atoms(&|atom| Ok(Some(if is_new(atom) { Scalar::Int(0) } else { atom.value() })))?;
    }
    // What has a new logarithm in its integral must be a multiple of the derivative of g.
    let weight = top.sub(&whole.derivative(var)?)?.div(&slope)?;
    if weight.depends_on(var) {
        return Err(out_of_scope());
    }
    let first = whole
        .add(&weight.mul(&g.value())?.div(&(degree + 1).into())?)?
        .mul(&g.value().pow(&degree.into())?)?;
    first.add(&primitive(&f.sub(&first.derivative(var)?)?, var, monitor)?)
}

fn is_inverse_function(atom: &Atom) -> bool {
    matches!(
        atom.kind(),
        AtomKind::Apply(Elementary::Ln | Elementary::Atan | Elementary::Asin | Elementary::Acos)
    )
}

fn primitive(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    monitor.check()?;
    if f.require_rational_in(var).is_ok() {
        return rational_integral::antiderivative(f, var, monitor);
    }
    let ((numer, denom), varies) = (f.fraction()?, |atom: &Atom| atom.depends_on(var));
    if let Some(g) = f.atoms().iter().rfind(|atom| varies(atom) && is_inverse_function(atom)) {
        if f.atoms().iter().any(|other| other != g && other.depends_on(g)) {
            return Err(out_of_scope());
        }
        return by_parts(f, g, var, monitor);
    }
    if denom.atoms().iter().any(|atom| varies(atom) && is_circular(atom)) {
        return Err(out_of_scope());
    }
    let mut terms = Vec::new();
    for wave in waves(&numer, &varies)? {
        if wave.angle.depends_on(var) {
            terms.push(of_wave(&wave, &denom, var)?);
            continue;
        }
        for (sequence, rest) in
            geometric_parts(&wave.value()?, var)?.into_iter().filter(|(_, rest)| !rest.is_zero())
        {
            terms.push(match parted(&sequence.mul(&rest)?.div(&denom)?, var)? {
                (fraction, calls) if calls.is_one() => {
                    rational_integral::antiderivative(&fraction, var, monitor)?
                }
                (fraction, calls) => of_hyperexponential(&fraction, &calls, var, monitor)?,
            });
        }
    }
    Scalar::sum(terms)
}

pub fn antiderivative(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    Domain::of([f])?.require_free(var)?;
    if f.require_rational_in(var).is_ok() || Domain::of([f])? != Domain::Rational {
        return rational_integral::antiderivative(f, var, monitor);
    }
    let is_known = |atom: &Atom| {
        !matches!(
            atom.kind(),
            AtomKind::Call(_)
                | AtomKind::Apply(
                    Elementary::Floor
                        | Elementary::Factorial
                        | Elementary::Harmonic
                        | Elementary::Zeta
                        | Elementary::Conj
                )
        )
    };
    if !f.nested_atoms().iter().all(|atom| is_known(atom) || !atom.depends_on(var)) {
        return Err(out_of_scope());
    }
    let _real = Declared::by_default(std::slice::from_ref(var), NumberSet::Real);
    let found = primitive(&f.in_decimals()?, var, monitor)?;
    require_primitive(&found, f, var).map(|()| found)
}

/// The integral between two bounds, which may be infinite.
pub fn definite(f: &Scalar, var: &Atom, (from, to): (&Scalar, &Scalar), monitor: &Monitor) -> Result<Scalar> {
    if f.require_rational_in(var).is_ok() {
        return rational_integral::definite(f, var, (from, to), monitor);
    }
    let _variable = Declared::new(std::slice::from_ref(var), &Range::over(NumberSet::Real));
    let found = antiderivative(f, var, monitor)?;
    let near = |point: &Scalar, side: Ordering| limit(&found, var, point, side, monitor);
    let finite = |point: &Scalar, side: Ordering| match near(point, side)? {
        Limit::Finite(value) => Ok(value),
        Limit::Infinite(_) => Err(Error::NoSolution("the integral diverges".into())),
    };
    let mut breaks = breaking_points(&found, var, monitor)?;
    breaks.extend(breaking_points(f, var, monitor)?);
    breaks.sort_by(Scalar::total_cmp);
    breaks.dedup();
    if !breaks.is_empty() && [from, to].iter().any(|end| end.may_be_complex()) {
        return Err(Error::unsupported("with a complex bound, the function must have no pole and no cut"));
    }
    let end = |point: &Scalar, other: &Scalar| match point.is_infinite() {
        true => finite(point, Ordering::Equal),
        false if breaks.iter().any(|own| own.try_equals(point) == Ok(true)) => {
            match place(point, other) {
                Ok(side) => finite(point, side.reverse()),
                // The other bound may lie on either side.
                Err(error) => match [Ordering::Less, Ordering::Greater].map(|side| finite(point, side)) {
                    [Ok(left), Ok(right)] if left.try_equals(&right)? => Ok(right),
                    [Err(left), Err(right)] if left == right => Err(right),
                    _ => Err(error),
                },
            }
        }
        false => found.at(var, point),
    };
    let mut total = end(to, from)?.sub(&end(from, to)?)?;
    for point in breaks.iter().filter(|point| [from, to].iter().all(|end| end.try_equals(point) != Ok(true)))
    {
        let jump = || finite(point, Ordering::Greater)?.sub(&finite(point, Ordering::Less)?);
        match place(point, from).and_then(|first| Ok((first, place(point, to)?))) {
            Ok((first, last)) if first == last => {}
            Ok((first, _)) => total = total.sub(&jump()?.mul(&Scalar::Int(first as i64))?)?,
            Err(_) if jump().and_then(|jump| jump.vanishes()) == Ok(true) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(total)
}
