//! The integer solutions of linear equations.

use crate::algebra::matrix::Matrix;
use crate::algebra::{Error, Integers, Monitor, Result};
use crate::symbolic::ideals::convert::is_plain;
use crate::symbolic::linear::systems::coefficients;
use crate::symbolic::{Atom, Coerce, Domain, Scalar};

/// The value of each unknown, if there is a solution. The parameters take the `names`, then `_Z0`, `_Z1`, ...
pub fn solve_in_integers(
    sides: &[Scalar],
    unknowns: &[Atom],
    names: &[Atom],
    monitor: &Monitor,
) -> Result<Option<Vec<Scalar>>> {
    let is_linear =
        |f: &Scalar| f.is_polynomial() && f.as_expr().is_none_or(|f| f.terms().0.total_degree() <= 1);
    if Domain::of(sides)? != Domain::Rational || !is_plain(sides, unknowns) || !sides.iter().all(is_linear) {
        return Err(Error::invalid("the equations must be linear, with rational numbers as coefficients"));
    }
    let whole = sides.iter().map(|side| Ok(side.fraction()?.0)).collect::<Result<Vec<_>>>()?;
    let rows = coefficients(&whole, unknowns)?;
    let entries = (0..rows.rows()).map(|row| Integers.images(rows.row(row))).collect::<Result<Vec<_>>>()?;
    let matrix = Matrix::<Integers>::new(rows.rows(), rows.cols(), entries.concat());
    let Some((particular, kernel)) = matrix.integer_zeros(monitor)? else { return Ok(None) };
    let fresh = (0..)
        .map(|k| Atom::symbol(&format!("_Z{k}")))
        .filter(|name| !unknowns.contains(name) && !names.contains(name));
    let parameters: Vec<_> =
        names.iter().cloned().chain(fresh).take(kernel.rows()).map(|name| name.value()).collect();
    let value = |(unknown, base): (usize, Scalar)| {
        let steps: Vec<_> = (0..kernel.rows()).map(|k| kernel[(k, unknown)].clone().into()).collect();
        base.add(&Scalar::dot(&steps, &parameters)?)
    };
    Integers.scalars_of(particular).into_iter().enumerate().map(value).collect::<Result<_>>().map(Some)
}
