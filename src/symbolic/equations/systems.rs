//! The solutions of any system of rational equations: what is asked, and which route serves the ring.

use super::branches::{Solver, System};
use super::conjugates::{has_conjugate, solve_in_parts};
use super::inequalities::{breaking_points, candidates, real_value};
use super::order::sort_rising;
use super::points::{in_finite_field, modulo_composite};
use super::radicals;
use super::roots::Wanted;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::ideals::convert::{is_plain, require_distinct};
use crate::symbolic::linear::systems::{plain_coefficients, solve_equations};
use crate::symbolic::ranges::{self, Declared, NumberSet};
use crate::symbolic::{Atom, Domain, Scalar};
use crate::symbolic::{AtomKind, Elementary};

/// The points, in rising order, at which all the fractions `sides` vanish. A free unknown stands for itself.
pub fn solve(sides: &[Scalar], vars: &[Atom], wanted: Wanted, monitor: &Monitor) -> Result<Vec<Vec<Scalar>>> {
    solve_apart_from(sides, &[], vars, wanted, monitor)
}

/// As [`solve`], without the points at which one of `divisors` vanishes.
pub fn solve_apart_from(
    sides: &[Scalar],
    divisors: &[Scalar],
    vars: &[Atom],
    wanted: Wanted,
    monitor: &Monitor,
) -> Result<Vec<Vec<Scalar>>> {
    require_distinct(vars)?;
    let domain = Domain::of(sides)?;
    vars.iter().try_for_each(|var| domain.require_free(var))?;
    let mut wanted = wanted;
    for side in sides {
        wanted = if side.has_real_coefficients()? { wanted } else { Wanted::Complex };
    }
    if vars.iter().any(ranges::is_complex) {
        wanted = Wanted::Complex;
    }
    let assumed: Vec<_> = vars.iter().map(ranges::of).collect();
    // Modulo n and over the complex numbers, the unknowns stay indeterminates.
    let is_real = wanted == Wanted::Real && domain == Domain::Rational;
    let _real = Declared::by_default(if is_real { vars } else { &[] }, NumberSet::Real);
    let mut points = if sides.iter().chain(divisors).any(has_conjugate) {
        solve_in_parts(sides, divisors, vars, &|sides, divisors, vars, wanted| {
            unordered(sides, divisors, vars, wanted, monitor)
        })
    } else {
        unordered(sides, divisors, vars, wanted, monitor)
    }?;
    for point in std::mem::take(&mut points) {
        let mut is_kept = true;
        for (x, range) in point
            .iter()
            .zip(&assumed)
            .filter(|(x, range)| (is_real || range.is_real()) && !matches!(x, Scalar::Element(_)))
        {
            is_kept = is_kept
                && if x.is_constant() { x.is_real()? && range.holds(x)? } else { !range.excludes(x)? };
        }
        points.extend(is_kept.then_some(point));
    }
    sort_rising(&mut points, |point| point);
    Ok(points)
}

fn unordered(
    sides: &[Scalar],
    divisors: &[Scalar],
    vars: &[Atom],
    wanted: Wanted,
    monitor: &Monitor,
) -> Result<Vec<Vec<Scalar>>> {
    if let ([side], [var], Wanted::Real) = (sides, vars, wanted)
        && Domain::of(sides)? == Domain::Rational
        && side.nested_atoms().iter().any(|atom| {
            atom != var
                && atom.depends_on(var)
                && !matches!(atom.kind(), AtomKind::Root(_) | AtomKind::Apply(Elementary::Abs))
        })
    {
        return of_transcendental(side, divisors, var, monitor);
    }
    if let Some(radical) = radicals::innermost(sides, vars) {
        let solve =
            |sides: &[_], divisors: &[_], vars: &[_]| unordered(sides, divisors, vars, wanted, monitor);
        return radicals::solve_with(
            &radical,
            sides,
            divisors,
            vars,
            &solve,
            (wanted == Wanted::Real).then_some(monitor),
        );
    }
    let domain = Domain::of(sides)?;
    let is_plainly_linear = |side: &Scalar| matches!(plain_coefficients(side, vars), Ok(Some(_)));
    if vars.len() > 2
        && divisors.is_empty()
        && !monitor.shows_steps()
        && domain.require_field().is_ok()
        && sides.iter().all(is_plainly_linear)
    {
        // Which unknowns stay free is for the general solver to choose.
        let points = Vec::from_iter(solve_equations(sides, vars, monitor)?);
        if points.iter().flatten().all(Scalar::is_exact_number) {
            return Ok(points);
        }
    }
    let is_rational = |f: &Scalar| vars.iter().all(|var| f.require_rational_in(var).is_ok());
    let (mut equations, mut nonzero) = (Vec::new(), Vec::new());
    for side in sides {
        if !is_rational(side) {
            return Err(Error::unsupported(
                "only equations in fractions, roots and abs of the unknowns can be solved, or one real equation in an exponential or a logarithm",
            ));
        }
        let (numer, denom) = domain.coerce(side)?.fraction()?;
        equations.push(numer);
        nonzero.push(denom);
    }
    for divisor in divisors {
        nonzero.push(domain.coerce(divisor)?.fraction()?.0);
    }
    nonzero.retain(|f| vars.iter().any(|var| f.depends_on(var)));
    nonzero.sort_by(Scalar::total_cmp);
    nonzero.dedup();
    // A divisor such as ln(x) may have cancelled. It is no polynomial, and is only tried on the points.
    let (nonzero, mut tried): (Vec<_>, Vec<_>) = nonzero.into_iter().partition(is_rational);
    let system = System::new(equations, nonzero, vars);
    let is_linear = |f: &Scalar| f.as_expr().is_none_or(|f| f.terms().0.total_degree() <= 1);
    let is_listed = domain.is_finite() && vars.len() > 1 && is_plain(&system.equations, vars);
    let listed = if domain.require_field().is_err() {
        Some(modulo_composite(&system.equations, vars, &domain, monitor)?)
    } else if is_listed && !system.equations.iter().all(is_linear) {
        // Points that are too many to list may still have a formula.
        match in_finite_field(&system.equations, vars, &domain, monitor) {
            Err(error) if !error.is_stop() => None,
            points => Some(points?),
        }
    } else {
        None
    };
    let found = match listed {
        Some(points) => {
            tried.extend(system.nonzero);
            points
        }
        None => Solver::solve(system, &domain, wanted, monitor)?,
    };
    let mut points = Vec::new();
    for point in found {
        if is_allowed(&point, vars, &tried)? {
            points.push(point.iter().map(|coordinate| domain.coerce(coordinate)).collect::<Result<_>>()?);
        }
    }
    Ok(points)
}

fn of_transcendental(
    side: &Scalar,
    divisors: &[Scalar],
    var: &Atom,
    monitor: &Monitor,
) -> Result<Vec<Vec<Scalar>>> {
    if side
        .nested_atoms()
        .iter()
        .any(|atom| atom.depends_on(var) && atom.argument_of(Elementary::Abs).is_some())
    {
        return Err(Error::unsupported("with abs, the equation may hold on whole intervals"));
    }
    let (mut points, vars) = (Vec::<Vec<Scalar>>::new(), std::slice::from_ref(var));
    let _parameters = Declared::by_default(&side.symbols(), NumberSet::Real);
    // Where one call is inverted, each candidate is a solution on the range that a note has named.
    let is_inverted = side.nested_atoms().iter().filter(|atom| *atom != var && atom.depends_on(var)).count()
        == 1
        && side.nested_atoms().iter().all(|atom| {
            !matches!(atom.kind(), AtomKind::Apply(function) if *function != Elementary::Ln)
                || !atom.depends_on(var)
        });
    let all = [candidates(&side.fraction()?.0, var, monitor)?, breaking_points(side, var, monitor)?];
    for (x, is_zero) in
        all.iter().zip([true, false]).flat_map(|(points, is_zero)| points.iter().map(move |x| (x, is_zero)))
    {
        let Some(value) = real_value(side, var, x)? else { continue };
        let point = vec![x.clone()];
        let solves = match value.is_constant() {
            true => value.vanishes()?,
            false if value.is_provably_zero()? => true,
            false if is_inverted || !is_zero => is_zero,
            false => {
                return Err(Error::undecided(format!(
                    "cannot tell for which values of the parameters {x} is a solution"
                )));
            }
        };
        if solves
            && is_allowed(&point, vars, divisors)?
            && !points.iter().any(|known| known[0].try_equals(x) == Ok(true))
        {
            for radicand in super::inequalities::radicands(side, var) {
                let inside = radicand.at(var, x)?;
                if inside.signs()?.negative {
                    monitor.warn(&format!("{x} is a solution only where {inside} is not negative"));
                }
            }
            points.push(point);
        }
    }
    Ok(points)
}

/// Whether each divisor has a value at the point, and an inverse.
fn is_allowed(point: &[Scalar], vars: &[Atom], divisors: &[Scalar]) -> Result<bool> {
    for divisor in divisors {
        match divisor.substitute(vars, point).and_then(|value| value.inv()) {
            Err(Error::DivisionByZero | Error::NotInvertible(_)) => return Ok(false),
            inverse => inverse?,
        };
    }
    Ok(true)
}
