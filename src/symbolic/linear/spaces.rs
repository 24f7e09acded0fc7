//! Bases of subspaces.

use super::Grid;
use super::elimination::{Goal, eliminate};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::Scalar;

pub struct Orthogonal {
    /// On the given vectors.
    pub weights: Vec<Scalar>,
    /// The multiples of the earlier orthogonal vectors that the given one has lost.
    pub shares: Vec<Scalar>,
    pub length: Scalar,
}

/// Gram and Schmidt's orthogonal vectors. `gram` holds the scalar
/// products of the given ones, and the product is symmetric, or Hermitian and linear in its first operand.
pub fn orthogonal_weights(gram: &Grid) -> Result<Vec<Orthogonal>> {
    gram.order()?;
    let rows = gram.map(&|entry| gram.rounded(entry))?.rows();
    let mirrors = |image: fn(&Scalar) -> Result<Scalar>| {
        for (j, k) in (0..rows.len()).flat_map(|j| (0..=j).map(move |k| (j, k))) {
            if !rows[j][k].sub(&image(&rows[k][j])?)?.vanishes()? {
                return Ok(false);
            }
        }
        Ok::<_, Error>(true)
    };
    let is_bilinear = mirrors(|x| Ok(x.clone()))?;
    if !is_bilinear && !gram.has_floats() && !mirrors(Scalar::conjugate)? {
        return Err(Error::invalid("the product is neither symmetric nor Hermitian"));
    }
    // The roots are taken last, so that the work stays in the field of the products.
    let mut found: Vec<(Vec<Scalar>, Scalar, Vec<Scalar>)> = Vec::new();
    for products in &rows {
        let with_given = |vector: &[Scalar]| match is_bilinear {
            true => Scalar::dot(products, vector),
            false => {
                Scalar::dot(products, &vector.iter().map(Scalar::conjugate).collect::<Result<Vec<_>>>()?)
            }
        };
        let (mut vector, mut shares) = (vec![Scalar::Int(0); found.len()], Vec::new());
        for (earlier, square, _) in &found {
            let share = with_given(earlier)?.div(square)?;
            for (own, other) in vector.iter_mut().zip(earlier) {
                *own = own.sub(&share.mul(other)?)?;
            }
            shares.push(share);
        }
        vector.push(Scalar::Int(1));
        // The new vector differs from the given one by vectors that are orthogonal to it.
        let square = with_given(&vector)?;
        if square.vanishes()? {
            return Err(Error::invalid(
                "the vectors depend on each other, or a combination of them has no length",
            ));
        }
        found.push((vector, square, shares));
    }
    found
        .into_iter()
        .map(|(weights, square, shares)| Ok(Orthogonal { weights, shares, length: square.sqrt()? }))
        .collect()
}

/// The reduced basis of the intersection of the spans of two sets of rows.
pub fn intersection(a: &Grid, b: &Grid, monitor: &Monitor) -> Result<Grid> {
    let ((count, cols), monitor) = (a.shape(), &monitor.quiet());
    if cols != b.shape().1 {
        return Err(Error::invalid("the vectors differ in length"));
    }
    let relations =
        eliminate(&Grid::from_rows(cols, [a.rows(), b.rows()].concat()).transpose(), Goal::Kernel, monitor)?;
    let weights: Vec<_> = relations.rows().into_iter().map(|row| row[..count].to_vec()).collect();
    if weights.is_empty() {
        return Ok(Grid::from_rows(cols, weights));
    }
    eliminate(&Grid::from_rows(count, weights).mul(a)?, Goal::Basis, monitor)
}
