//! Bases of subspaces.

use super::Grid;
use super::elimination::{Goal, eliminate};
use crate::algebra::gather::Gather;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::Scalar;

/// Gram and Schmidt's orthonormal vectors, as rows of weights on the given ones, whose scalar products are `gram`.
/// The product is linear in its first operand.
pub fn orthonormal_weights(gram: &Grid) -> Result<Grid> {
    let (size, products) = (gram.order()?, gram.rows());
    let product = |u: &[Scalar], v: &[Scalar]| {
        let conjugate = v.iter().map(Scalar::conjugate).gather::<Result<Vec<_>>>()?;
        Scalar::dot(u, &products.iter().map(|row| Scalar::dot(row, &conjugate)).gather::<Result<Vec<_>>>()?)
    };
    // The roots are taken last, so that the work stays in the field of the products.
    let mut found: Vec<(Vec<Scalar>, Scalar)> = Vec::new();
    for given in Grid::identity(size).rows() {
        let mut vector = given.clone();
        for (earlier, square) in &found {
            let share = product(&given, earlier)?.div(square)?;
            vector = vector
                .iter()
                .zip(earlier)
                .map(|(own, other)| own.sub(&share.mul(other)?))
                .gather::<Result<_>>()?;
        }
        let square = product(&vector, &vector)?;
        if square.vanishes()? {
            return Err(Error::invalid("the vectors depend on each other"));
        }
        found.push((vector, square));
    }
    let unit = |(vector, square): &(Vec<Scalar>, Scalar)| {
        square.sqrt().and_then(|length| vector.iter().map(|x| x.div(&length)).gather())
    };
    Ok(Grid::from_rows(size, found.iter().map(unit).gather::<Result<_>>()?))
}

/// The reduced basis of the intersection of the spans of two sets of rows.
pub fn intersection(a: &Grid, b: &Grid, monitor: &Monitor) -> Result<Grid> {
    let ((count, cols), monitor) = (a.shape(), &monitor.quiet());
    if cols != b.shape().1 {
        return Err(Error::invalid("the vectors differ in length"));
    }
    let relations =
        eliminate(&Grid::from_rows(cols, [a.rows(), b.rows()].concat()).transpose(), Goal::Kernel, monitor)?;
    let weights: Vec<_> = relations.rows().into_iter().map(|row| row[..count].to_vec()).gather();
    if weights.is_empty() {
        return Ok(Grid::from_rows(cols, weights));
    }
    eliminate(&Grid::from_rows(count, weights).mul(a)?, Goal::Basis, monitor)
}
