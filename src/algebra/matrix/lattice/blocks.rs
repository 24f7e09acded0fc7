//! LLL on a large basis, block by block.
//!
//! The Gram-Schmidt lengths show where rows have yet to mix. The coordinates of such a block form a lattice of
//! their own, which floats reduce even when the other rows are of quite another size.

use std::ops::Range;

use super::cholesky::Coordinates;
use super::float::{self, Goal};
use super::steps::Log;
use super::{exact, leading};
use crate::algebra::matrix::Matrix;
use crate::algebra::{Integers, Monitor, Result};

/// A little more than is promised, so that rounding does not undo it.
const FINE: Goal = Goal { delta: 0.993, eta: 0.501 };
/// A block whose lengths span at most the first number of bits is reduced in one go, on the second number.
const FLAT_BITS: f64 = 16.0;
const FINE_BITS: i64 = 40;

/// The runs over which the logarithms of the lengths would level out, since exchanges only move length to the
/// right: neighbours are pooled for as long as their means fall.
fn pools(lengths: &[f64]) -> Vec<Range<usize>> {
    let (mean, mut pools) =
        (|run: &Range<usize>| lengths[run.clone()].iter().sum::<f64>() / run.len() as f64, Vec::new());
    for k in 0..lengths.len() {
        let mut run = k..k + 1;
        while let Some(before) = pools.pop_if(|before| mean(before) >= mean(&run)) {
            run.start = before.start;
        }
        pools.push(run);
    }
    pools
}

/// The steps that reduce a square block of coordinates, whose lengths span this many bits.
fn block_steps(block: Matrix<Integers>, span: f64, monitor: &Monitor) -> Result<Matrix<Integers>> {
    let (size, identity) = (block.rows, Matrix::identity(&Integers, block.rows));
    if span > FLAT_BITS {
        let mut both = block.beside(&identity);
        leading::reduce(&mut both, size, monitor)?;
        let steps = Matrix::from_fn(size, size, |i, j| both[(i, size + j)].clone());
        if steps != identity {
            return Ok(steps);
        }
    }
    let mut floats = leading::beside_identity(&block, size, leading::height(&block, size) as i64 - FINE_BITS);
    float::reduce_to(&mut floats, size, FINE, &mut Log::default(), monitor)?;
    Ok(leading::apply(&floats, size, &identity))
}

/// Reduces independent rows by their first `cols` entries; the others follow along. The result is proved to be
/// reduced: by the bounds on its coordinates, or else in exact arithmetic.
pub fn reduce(basis: &mut Matrix<Integers>, cols: usize, monitor: &Monitor) -> Result<()> {
    leading::reduce(basis, cols, monitor)?;
    finish(basis, cols, monitor)
}

/// The same for rows that are nearly reduced.
pub(super) fn finish(basis: &mut Matrix<Integers>, cols: usize, monitor: &Monitor) -> Result<()> {
    let (n, all) = (basis.rows, (0..basis.cols).collect::<Vec<_>>());
    // Each pass ends with a block flat, or cut in two.
    for _ in 0..2 * n + 8 {
        let mut coordinates = Coordinates::new(basis, cols, monitor)?;
        let lengths: Vec<_> = (0..n).map(|k| coordinates.0[(k, k)].log2()).collect();
        if coordinates.is_reduced() {
            return Ok(());
        }
        let mut changed = coordinates.shorten(basis, monitor)?;
        for run in
            pools(&lengths).into_iter().filter(|run| !run.clone().skip(1).all(|k| coordinates.is_ordered(k)))
        {
            monitor.step(|| {
                format!(
                    "Rows {} to {} fail Lovasz's condition, and are reduced together.",
                    run.start + 1,
                    run.end
                )
            });
            let (rows, own) = (run.clone().collect::<Vec<_>>(), lengths[run.clone()].iter().copied());
            let span = own.clone().fold(f64::MIN, f64::max) - own.fold(f64::MAX, f64::min);
            let steps = block_steps(coordinates.0.select(&rows, &rows), span, monitor)?;
            changed |= steps != Matrix::identity(&Integers, rows.len());
            let mixed = steps.product(&Integers, &basis.select(&rows, &all));
            run.enumerate().for_each(|(i, k)| basis.row_mut(k).clone_from_slice(mixed.row(i)));
        }
        if !changed {
            break;
        }
    }
    exact::reduce(basis, cols, monitor).map(|_| ())
}
