//! The polynomial through given points, and the recurrence behind given terms.

use crate::algebra::gather::Gather;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Monitor, Result, Ring};
use crate::symbolic::Domain;
use crate::symbolic::{Atom, Convert, Embed, Scalar, over_field, polynomials_in};

/// The polynomial of least degree in `var` that takes the `values` at the `points`.
fn interpolate(points: &[Scalar], values: &[Scalar], var: &Atom) -> Result<Scalar> {
    let all: Vec<_> = points.iter().chain(values).gather();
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
            .coerce(&Scalar::product(others.map(|other| var.value().sub(other)).gather::<Result<_>>()?)?)?;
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

/// The coefficients of the characteristic polynomial of the shortest linear recurrence that the terms follow.
pub fn shortest_recurrence(terms: &[Scalar], monitor: &Monitor) -> Result<Vec<Scalar>> {
    let all: Vec<_> = terms.iter().gather();
    over_field!(&all, &Atom::hidden(), s => {
        let ring = PolyRing::new(s.to_owned());
        let (locator, order) = ring.shortest_recurrence(&s.images(terms)?, ring.one(), monitor)?;
        Ok(s.scalars_of(ring.padded(locator, order + 1)))
    })
}
