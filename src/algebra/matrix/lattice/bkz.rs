//! Schnorr's block reduction: each row in turn is replaced by a shortest vector of the block that it begins, seen away
//! from the earlier rows.
//!
//! The tours run in floats on the rows' coordinates, beside the identity. So only exact steps reach the basis, however
//! long its entries are.

use std::ops::Range;

use super::cholesky::Coordinates;
use super::enumeration::Tree;
use super::float::{Goal, Triangle};
use super::steps::Log;
use super::{blocks, leading};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::matrix::Matrix;
use crate::algebra::{Error, Integers, Monitor, Result};

const MOST_BLOCK: usize = 64;
/// Larger blocks are searched with pruning, unless they are the whole basis and have at most the second size.
const UNPRUNED_UP_TO: [usize; 2] = [20, 40];
/// The tours without a gain after which a stage ends: on the way to larger blocks, with pruning, and without.
const PATIENCE: [usize; 3] = [1, 5, 100];
/// The hardest pruning, which serves the largest blocks and the way to any.
const LEAST_SLACK: f64 = 0.15;
const GOAL: Goal = Goal { delta: 0.993, eta: 0.501 };
/// The bits to which coordinates are rounded.
const BITS: i64 = 40;

#[derive(Clone, Copy)]
struct Stage {
    block: usize,
    /// The last `k` of `n` coordinates may take `k/n` of the squared radius, and this much more. 1 is no pruning.
    slack: f64,
    patience: usize,
    /// The share of a row's squared length that a vector must be below to replace it.
    gain: f64,
}

pub(super) fn check_block(size: usize, rows: usize) -> Result<()> {
    match size {
        0 | 1 => Err(Error::invalid("a block has at least 2 rows")),
        _ if size.min(rows) > MOST_BLOCK => {
            Err(Error::Unsupported(format!("the block is over the limit of {MOST_BLOCK} rows")))
        }
        _ => Ok(()),
    }
}

impl Triangle {
    /// Makes the combination of the rows from `start` on the row at `start`, by Euclid's algorithm on neighbours.
    #[inline(always)]
    fn insert(
        &mut self,
        rows: &mut [Vec<f64>],
        bounds: &mut [f64],
        start: usize,
        mut x: Vec<f64>,
    ) -> Option<()> {
        for j in (1..x.len()).rev() {
            while x[j] != 0.0 {
                let (quotient, k) = ((x[j - 1] / x[j]).round_ties_even(), start + j);
                self.subtract(rows, bounds, [k, k - 1], -quotient)?;
                self.exchange(rows, bounds, k);
                (x[j - 1], x[j]) = (x[j], x[j - 1] - quotient * x[j]);
            }
        }
        Some(())
    }

    /// The coefficients of a vector of the block that is shorter than its first row, if one is found.
    fn shorter(&self, block: Range<usize>, stage: Stage, monitor: &Monitor) -> Result<Option<Vec<f64>>> {
        let (start, mut found) = (block.start, None);
        let mu = |i: usize, k: usize| self.get(start + i, start + k) / self.get(start + k, start + k);
        let tree = Tree::new(block.clone().map(|k| self.get(k, k).powi(2)).collect(), mu, None);
        let (mut radius, mut slack) = (stage.gain * self.get(start, start).powi(2), 1.0);
        if stage.slack < 1.0 && block.len() > UNPRUNED_UP_TO[0] {
            (radius, slack) = (radius.min(1.3 * tree.gaussian_radius()), stage.slack);
        }
        let mut leaf = |x: &[f64], length: f64| {
            found = Some(x.to_vec());
            Ok(length * (1.0 - 1e-9))
        };
        tree.walk(radius, slack, &mut leaf, monitor)?;
        Ok(found)
    }
}

/// One pass over the blocks. Gives whether a row was replaced, and a measure that falls as the basis improves; nothing
/// if floats did not suffice.
fn tour(rows: &mut [Vec<f64>], stage: Stage, monitor: &Monitor) -> Result<Option<(bool, f64)>> {
    let (n, simd, mut changed, mut reduced) = (rows.len(), Simd::current(), false, 1);
    let mut triangle = simd.vectorize(
        #[inline(always)]
        || Triangle::new(rows, n, GOAL),
    );
    let mut bounds = Triangle::bounds(rows);
    for start in 0..n - 1 {
        monitor.check()?;
        let end = n.min(start + stage.block);
        let mut insert = |triangle: &mut Triangle, x: Option<Vec<f64>>| {
            simd.vectorize(
                #[inline(always)]
                || {
                    if let Some(x) = x {
                        triangle.insert(rows, &mut bounds, start, x)?;
                        reduced = start.max(1);
                    }
                    let budget = 100 * n * n;
                    (triangle.sweep_rows(
                        rows,
                        &mut bounds,
                        std::mem::replace(&mut reduced, end)..end,
                        budget,
                        &mut Log::default(),
                    )? < budget)
                        .then_some(())
                },
            )
        };
        if insert(&mut triangle, None).is_none() {
            return Ok(None);
        }
        let found = triangle.shorter(start..end, stage, monitor)?;
        changed |= found.is_some();
        if insert(&mut triangle, found).is_none() {
            return Ok(None);
        }
    }
    let potential: f64 = (0..n).map(|k| (n - k) as f64 * triangle.get(k, k).log2()).sum();
    Ok(potential.is_finite().then_some((changed, potential)))
}

/// The runs of rows that can mix: past the end of one, every orthogonal row is longer than all before.
fn runs(lengths: &[f64]) -> Vec<Range<usize>> {
    let is_cut =
        |&k: &usize| lengths[k..].iter().all(|later| lengths[..k].iter().all(|earlier| later > earlier));
    let cuts: Vec<_> = (0..=lengths.len()).filter(is_cut).collect();
    cuts.windows(2).map(|ends| ends[0]..ends[1]).filter(|run| run.len() > 1).collect()
}

fn run_stage(basis: &mut Matrix<Integers>, cols: usize, stage: Stage, monitor: &Monitor) -> Result<()> {
    let (all, task) = ((0..basis.cols).collect::<Vec<_>>(), format!("BKZ with blocks of {}", stage.block));
    // Where floats give out, the steps so far are made exactly, and fresh coordinates take over.
    for _ in 0..basis.rows {
        let (Coordinates(coordinates), mut is_done) = (Coordinates::new(basis, cols, monitor)?, true);
        for run in runs(&(0..basis.rows).map(|k| coordinates[(k, k)].log2()).collect::<Vec<_>>()) {
            let places: Vec<_> = run.clone().collect();
            let (block, size) = (coordinates.select(&places, &places), places.len());
            let mut floats =
                leading::beside_identity(&block, size, leading::height(&block, size) as i64 - BITS);
            let (mut best, mut idle) = (f64::INFINITY, 0);
            while idle < stage.patience {
                monitor.progress(&task, 0, 0)?;
                let outcome = tour(&mut floats, stage, monitor)?;
                is_done &= outcome.is_some();
                let Some((true, potential)) = outcome else { break };
                // The gain must tell in the slope of the lengths' logarithms.
                let has_gained = potential < best - 1e-6 * size.pow(3) as f64;
                (best, idle) = if has_gained { (potential, 0) } else { (best, idle + 1) };
            }
            let mixed = leading::apply(&floats, size, &basis.select(&places, &all));
            run.enumerate().for_each(|(i, k)| basis.row_mut(k).clone_from_slice(mixed.row(i)));
        }
        blocks::finish(basis, cols, monitor)?;
        if is_done {
            return Ok(());
        }
    }
    Err(Error::unsupported("the basis is beyond the precision of the floats that guide BKZ"))
}

/// Reduces rows that LLL has reduced, by their first `cols` entries; the others follow along. They stay LLL-reduced.
pub(super) fn reduce(
    basis: &mut Matrix<Integers>,
    cols: usize,
    block: usize,
    monitor: &Monitor,
) -> Result<()> {
    let (block, monitor) = (block.min(basis.rows), &monitor.quiet());
    if block < 2 {
        return Ok(());
    }
    for size in (10..block).step_by(10) {
        prepare(basis, cols, size, monitor)?;
    }
    let is_whole = block == basis.rows;
    let is_pruned = block > UNPRUNED_UP_TO[usize::from(is_whole)];
    let (patience, gain) =
        (PATIENCE[if is_pruned { 1 } else { 2 }], if is_whole { 1.0 - 1e-8 } else { 0.99 });
    // Small blocks can afford to miss fewer vectors.
    let slack = if is_pruned { (1.1 - block as f64 / 45.0).max(LEAST_SLACK) } else { 1.0 };
    if is_pruned && slack > LEAST_SLACK {
        prepare(basis, cols, block, monitor)?;
    }
    run_stage(basis, cols, Stage { block, slack, patience, gain }, monitor)
}

/// The same, only for as long as each tour gains.
pub(super) fn prepare(
    basis: &mut Matrix<Integers>,
    cols: usize,
    block: usize,
    monitor: &Monitor,
) -> Result<()> {
    run_stage(basis, cols, Stage { block, slack: LEAST_SLACK, patience: PATIENCE[0], gain: 0.99 }, monitor)
}
