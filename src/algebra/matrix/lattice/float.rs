//! LLL guided by floats, on rows of integers that floats hold exactly.
//!
//! Row operations are exact or refused, so rounding can spoil the reduction but never the lattice.

use super::steps::{Log, Move};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::{Monitor, Result};
use std::ops::Range;

/// Lovász's constant, and how far past 1/2 a coefficient may be left.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub delta: f64,
    pub eta: f64,
}

/// A goal that is quick to reach.
pub(super) const ROUGH: Goal = Goal { delta: 0.9, eta: 0.55 };

/// Entries stay below this, so that their sums and products by a quotient are checked before they round.
const EXACT_BELOW: f64 = (1u64 << 51) as f64;

/// The coordinates of the rows in an orthonormal basis: a lower triangle, stored by rows.
pub struct Triangle {
    size: usize,
    entries: Vec<f64>,
    goal: Goal,
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_runs, a_rest), (b_runs, b_rest), mut sums) =
        (a.as_chunks::<16>(), b.as_chunks::<16>(), [0.0; 16]);
    for (a, b) in a_runs.iter().zip(b_runs) {
        (0..16).for_each(|i| sums[i] += a[i] * b[i]);
    }
    for width in [8, 4, 2, 1] {
        (0..width).for_each(|i| sums[i] += sums[i + width]);
    }
    a_rest.iter().zip(b_rest).fold(sums[0], |sum, (x, y)| sum + x * y)
}

#[inline(always)]
fn subtract(target: &mut [f64], source: &[f64], factor: f64) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t -= factor * s);
}

#[inline(always)]
fn largest(row: &[f64]) -> f64 {
    f64::from_bits(row.iter().map(|x| x.abs().to_bits()).fold(0, u64::max))
}

impl Triangle {
    /// By the modified Gram-Schmidt method, whose result is exact for rows changed by a few roundings.
    #[inline(always)]
    pub(super) fn new(rows: &[Vec<f64>], cols: usize, goal: Goal) -> Self {
        let (size, width) = (rows.len(), cols.next_multiple_of(16));
        let (mut entries, mut rests) = (vec![0.0; size * size], vec![0.0; size * width]);
        rests
            .chunks_mut(width.max(1))
            .zip(rows)
            .for_each(|(rest, row)| rest[..cols].copy_from_slice(&row[..cols]));
        for j in 0..size {
            let (unit, later) = rests[j * width..].split_at_mut(width);
            let length = dot(unit, unit).sqrt();
            unit.iter_mut().for_each(|x| *x /= length);
            entries[j * size + j] = length;
            for (k, rest) in (j + 1..).zip(later.chunks_mut(width.max(1))) {
                entries[k * size + j] = dot(rest, unit);
                subtract(rest, unit, entries[k * size + j]);
            }
        }
        Self { size, entries, goal }
    }

    #[inline(always)]
    pub(super) fn get(&self, k: usize, j: usize) -> f64 {
        self.entries[k * self.size + j]
    }

    /// The base 2 logarithm of the lattice's volume.
    pub(super) fn volume_bits(&self) -> f64 {
        (0..self.size).map(|k| self.get(k, k).log2()).sum()
    }

    /// A lower bound on the distance from row `k` to the span of the earlier ones: the computed one, less
    /// a generous multiple of what roundings of each row's length can move it by.
    pub fn least_height(&self, k: usize) -> f64 {
        let (mut rest, mut sway) = (self.entries[k * self.size..][..=k].to_vec(), 0.0);
        for j in (0..=k).rev() {
            let row = &self.entries[j * self.size..][..=j];
            let weight = rest[j] / row[j];
            sway += weight.abs() * dot(row, row).sqrt();
            if j < k {
                subtract(&mut rest, row, weight);
            }
        }
        self.get(k, k) - sway * (self.size * self.size + 1000) as f64 * f64::EPSILON
    }

    /// Exchanges rows `k - 1` and `k`, and turns two axes to make the triangle one again.
    #[inline(always)]
    pub(super) fn exchange(&mut self, rows: &mut [Vec<f64>], bounds: &mut [f64], k: usize) {
        rows.swap(k - 1, k);
        bounds.swap(k - 1, k);
        let size = self.size;
        let (upper, lower) = self.entries[(k - 1) * size..].split_at_mut(size);
        upper[..=k].swap_with_slice(&mut lower[..=k]);
        let length = (upper[k - 1] * upper[k - 1] + upper[k] * upper[k]).sqrt();
        let (cos, sin) = (upper[k - 1] / length, upper[k] / length);
        for row in self.entries[(k - 1) * size..].chunks_exact_mut(size) {
            (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], sin * row[k - 1] - cos * row[k]);
        }
        self.entries[(k - 1) * size + k] = 0.0;
    }

    /// Subtracts from row `k` the nearest multiple of row `j`; fails if that could round.
    #[inline(always)]
    fn shorten(
        &mut self,
        rows: &mut [Vec<f64>],
        bounds: &mut [f64],
        [k, j]: [usize; 2],
        log: &mut Log,
    ) -> Option<()> {
        if self.get(k, j).abs() <= self.goal.eta * self.get(j, j) {
            return Some(());
        }
        let factor = (self.get(k, j) / self.get(j, j)).round_ties_even();
        self.subtract(rows, bounds, [k, j], factor)?;
        log.record(|| Move::Shorten { k, j, factor: (factor as i64).into() });
        Some(())
    }

    /// The same for any multiple. `bounds` are at least the rows' largest entries.
    #[inline(always)]
    pub(super) fn subtract(
        &mut self,
        rows: &mut [Vec<f64>],
        bounds: &mut [f64],
        [k, j]: [usize; 2],
        factor: f64,
    ) -> Option<()> {
        let fits = |bounds: &[f64]| bounds[k] + factor.abs() * bounds[j] < EXACT_BELOW;
        if !fits(bounds) {
            (bounds[j], bounds[k]) = (largest(&rows[j]), largest(&rows[k]));
            fits(bounds).then_some(())?;
        }
        bounds[k] += factor.abs() * bounds[j];
        let (earlier, later) = rows.split_at_mut(k);
        subtract(&mut later[0], &earlier[j], factor);
        let (earlier, later) = self.entries.split_at_mut(k * self.size);
        subtract(later, &earlier[j * self.size..][..=j], factor);
        Some(())
    }

    /// Runs LLL for at most `budget` exchanges, and tells whether any row changed.
    #[inline(always)]
    fn sweep(&mut self, rows: &mut [Vec<f64>], budget: usize, log: &mut Log) -> Option<bool> {
        let before = Self::bounds(rows);
        let mut bounds = before.clone();
        Some(self.sweep_rows(rows, &mut bounds, 1..self.size, budget, log)? > 0 || bounds != before)
    }

    #[inline(always)]
    pub(super) fn bounds(rows: &[Vec<f64>]) -> Vec<f64> {
        rows.iter().map(|row| largest(row)).collect()
    }

    /// The same where the rows before the range are reduced, and those after it can wait. Gives the number of exchanges.
    #[inline(always)]
    pub(super) fn sweep_rows(
        &mut self,
        rows: &mut [Vec<f64>],
        bounds: &mut [f64],
        range: Range<usize>,
        budget: usize,
        log: &mut Log,
    ) -> Option<usize> {
        let (mut k, mut exchanges) = (range.start, 0);
        while k < range.end && exchanges < budget {
            self.shorten(rows, bounds, [k, k - 1], log)?;
            if self.get(k, k).powi(2) + self.get(k, k - 1).powi(2)
                < self.goal.delta * self.get(k - 1, k - 1).powi(2)
            {
                log.record(|| Move::Exchange(k));
                self.exchange(rows, bounds, k);
                (k, exchanges) = ((k - 1).max(1), exchanges + 1);
            } else {
                for j in (0..k - 1).rev() {
                    self.shorten(rows, bounds, [k, j], log)?;
                }
                k += 1;
            }
        }
        Some(exchanges)
    }
}

/// Reduces the rows by their first `cols` entries. Returns their triangle, or nothing if floats did not
/// suffice; either way the rows are still a basis of the lattice.
pub fn reduce(rows: &mut [Vec<f64>], cols: usize, monitor: &Monitor) -> Result<Option<Triangle>> {
    reduce_to(rows, cols, ROUGH, &mut Log::default(), monitor)
}

/// As [`reduce`], to any goal.
pub(super) fn reduce_to(
    rows: &mut [Vec<f64>],
    cols: usize,
    goal: Goal,
    log: &mut Log,
    monitor: &Monitor,
) -> Result<Option<Triangle>> {
    // The triangle drifts as it is updated, so it is made anew this often, and once more at the end.
    let budget = 50 * rows.len() + 1000;
    for _ in 0..2 * rows.len() + 20 {
        monitor.check()?;
        let outcome = Simd::current().vectorize(
            #[inline(always)]
            || {
                let mut triangle = Triangle::new(rows, cols, goal);
                (0..triangle.size).all(|k| triangle.get(k, k) > 1e-6).then_some(())?;
                Some((triangle.sweep(rows, budget, log)?, triangle))
            },
        );
        match outcome {
            None => break,
            Some((false, triangle)) => return Ok(Some(triangle)),
            Some(_) => {}
        }
    }
    Ok(None)
}
