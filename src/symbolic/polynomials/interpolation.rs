//! The polynomial through given points, and the recurrence behind given terms.

use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::modular::WordRing;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Integers, Monitor, Rational, Rationals, Result, Ring};
use crate::symbolic::{Atom, Coerce, CoercePoly, Domain, Scalar, over_field, polynomials_in};

/// From this order on, a recurrence over Q is solved for as a linear system.
const HANKEL_FROM: usize = 5;

/// The polynomial of least degree in `var` that takes the `values` at the `points`.
fn interpolate(points: &[Scalar], values: &[Scalar], var: &Atom) -> Result<Scalar> {
    let all: Vec<_> = points.iter().chain(values).collect();
    over_field!(&all, var, s => {
        Ok(s.poly_scalar(polynomials_in(s, var).interpolate(&s.images(points)?, &s.images(values)?)?, var))
    })
}

/// As [`interpolate`], by Lagrange's basis when the monitor shows steps, which are written in `name`.
pub fn lagrange(
    points: &[Scalar],
    values: &[Scalar],
    var: &Atom,
    name: &Scalar,
    monitor: &Monitor,
) -> Result<Scalar> {
    let fast = interpolate(points, values, var)?;
    if !monitor.shows_steps() {
        return Ok(fast);
    }
    let domain = Domain::of(points.iter().chain(values))?;
    let mut sum = domain.coerce(&Scalar::Int(0))?;
    for (j, (point, value)) in points.iter().zip(values).enumerate() {
        monitor.check()?;
        let others = points[..j].iter().chain(&points[j + 1..]);
        let numer = domain
            .coerce(&Scalar::product(others.map(|other| var.value().sub(other)).collect::<Result<_>>()?)?)?;
        let denom = numer.at(var, point)?;
        sum = sum.add(&numer.div(&denom)?.mul(value)?)?;
        let shown = [&numer.at(var, name)?, &denom, point, value, &sum.at(var, name)?];
        monitor.step(|| tell_basis(j, shown));
    }
    Ok(sum)
}

fn tell_basis(j: usize, [numer, denom, point, value, sum]: [&Scalar; 5]) -> String {
    let [numer, denom, value] = [numer, denom, value].map(Scalar::bracketed);
    format!(
        "L{j} = {numer}/{denom} is 1 at {point} and 0 at the other points; adding {value}*L{j} gives {sum}"
    )
}

/// As [`shortest_recurrence`] over Q, where Berlekamp and Massey's fractions would swell. The order is found modulo a
/// prime. If it is at most half the length, the Hankel matrix of that order is invertible, so no lower one holds.
fn by_hankel_system(terms: &[Rational], monitor: &Monitor) -> Result<Option<Vec<Rational>>> {
    let (terms, prime) = (Rational::common_denominator(terms).0, WordRing::new((1 << 61) - 1));
    let (ring, images) =
        (PolyRing::new(prime), terms.iter().map(|term| prime.integer(term)).collect::<Vec<_>>());
    let order = ring.shortest_recurrence(&images, ring.one(), monitor)?.1;
    if order < HANKEL_FROM || 2 * order > terms.len() || Limit::Matrix.check(order * (order + 1)).is_err() {
        return Ok(None);
    }
    let system = Matrix::<Rationals>::from_fn(order, order + 1, |j, k| terms[j + k].clone().into());
    let kernel = system.kernel(&Rationals, monitor)?;
    let weights = Rational::common_denominator(kernel.row(0)).0;
    if !terms.windows(order + 1).all(|run| Integers.dot(run, &weights).is_zero()) {
        return Ok(None);
    }
    Ok(Some(Rational::all_over(weights.iter().rev().cloned().collect(), &weights[order])))
}

/// The coefficients of the characteristic polynomial of the shortest linear recurrence that the terms follow.
pub fn shortest_recurrence(terms: &[Scalar], monitor: &Monitor) -> Result<Vec<Scalar>> {
    if !monitor.shows_steps()
        && let Some(rationals) = terms.iter().map(Scalar::as_rational).collect::<Option<Vec<_>>>()
        && let Some(weights) = by_hankel_system(&rationals, monitor)?
    {
        return Ok(Rationals.scalars_of(weights));
    }
    let all: Vec<_> = terms.iter().collect();
    over_field!(&all, &Atom::hidden(), s => {
        let ring = PolyRing::new(s.to_owned());
        let (locator, order) = ring.shortest_recurrence(&s.images(terms)?, ring.one(), monitor)?;
        Ok(s.scalars_of(ring.padded(locator, order + 1)))
    })
}

/// The coefficients of the polynomial through the points in Newton's basis.
pub fn divided_differences(points: &[Scalar], mut values: Vec<Scalar>) -> Result<Vec<Scalar>> {
    if points.len() != values.len() {
        return Err(crate::algebra::Error::invalid("the points and the values differ in number"));
    }
    for gap in 1..points.len() {
        crate::algebra::monitor::poll()?;
        for j in (gap..points.len()).rev() {
            values[j] = values[j].sub(&values[j - 1])?.div(&points[j].sub(&points[j - gap])?)?;
        }
    }
    Ok(values)
}
