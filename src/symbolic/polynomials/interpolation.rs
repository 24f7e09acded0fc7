//! The polynomial through given points, and the recurrence behind given terms.

use crate::algebra::poly::PolyRing;
use crate::algebra::{Monitor, Result, Ring};
use crate::symbolic::{Atom, Convert, Embed, Scalar, over_field, polynomials_in};

/// The polynomial of least degree in `var` that takes the `values` at the `points`.
pub fn interpolate(points: &[Scalar], values: &[Scalar], var: &Atom) -> Result<Scalar> {
    let all: Vec<_> = points.iter().chain(values).collect();
    over_field!(&all, var, s => {
        Ok(s.poly_scalar(polynomials_in(s, var).interpolate(&s.images(points)?, &s.images(values)?)?, var))
    })
}

/// The coefficients of the characteristic polynomial of the shortest linear recurrence that the terms follow.
pub fn shortest_recurrence(terms: &[Scalar], monitor: &Monitor) -> Result<Vec<Scalar>> {
    let all: Vec<_> = terms.iter().collect();
    over_field!(&all, &Atom::hidden(), s => {
        let ring = PolyRing::new(s.to_owned());
        let (locator, order) = ring.shortest_recurrence(&s.images(terms)?, ring.one(), monitor)?;
        Ok(s.scalars_of(ring.padded(locator, order + 1)))
    })
}
