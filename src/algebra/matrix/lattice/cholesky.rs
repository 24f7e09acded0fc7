//! Gram-Schmidt coordinates with a proven error, by Cholesky's method at a precision that rises until it suffices.
//!
//! Let the rows be scaled to lengths below 1, with the Gram matrix `G`. Work to `P` bits gives a triangle with
//! `L L' = G + E`, where no entry of `E` is above `4/2^P`. So `G = L (I - F) L'` with `|F| <= |1/L|^2 |E|`, and
//! the true triangle is `L (I + D)` with `|D| <= 2 |F|` in Frobenius's norm, once `|F| < 1/4`.

use crate::algebra::matrix::Matrix;
use crate::algebra::{Integer, Integers, Monitor, Result, Ring};

/// The bits of the least diagonal entry that stay right through a size reduction.
const GUARD_BITS: i64 = 64;

/// A lower triangle whose entries are within 2 of the rows' coordinates in an orthogonal basis, all scaled alike.
pub(super) struct Coordinates(pub Matrix<Integers>);

fn scaled(x: &Integer, shift: i64) -> Integer {
    if shift < 0 { x >> shift.unsigned_abs() } else { x << shift as u64 }
}

/// The triangle of the rows over `2^sizes`, times `2^precision`; nothing if a pivot was lost in the rounding.
fn factor(
    rows: &[&[Integer]],
    sizes: &[i64],
    precision: i64,
    monitor: &Monitor,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let kept = precision + 4 + i64::from(rows[0].len().ilog2());
    let cut =
        |(row, size): (&&[Integer], &i64)| row.iter().map(|x| scaled(x, (kept - size).min(0))).collect();
    let (rows, mut triangle): (Vec<Vec<_>>, Vec<Vec<Integer>>) =
        (rows.iter().zip(sizes).map(cut).collect(), Vec::new());
    for i in 0..rows.len() {
        monitor.progress("Gram-Schmidt", i, rows.len())?;
        let mut row = Vec::with_capacity(i + 1);
        for j in 0..=i {
            let gram = scaled(
                &Integers.dot(&rows[i], &rows[j]),
                2 * precision - sizes[i].min(kept) - sizes[j].min(kept),
            );
            let rest = gram - Integers.dot(&row, triangle.get(j).unwrap_or(&row));
            row.push(match triangle.get(j) {
                Some(above) => rest.div_floor(&above[j]),
                None if rest.is_positive() => rest.isqrt(),
                None => return Ok(None),
            });
        }
        triangle.push(row);
    }
    Ok(Some(triangle))
}

/// At least the base 2 logarithm of the norm of the inverse of the triangle over `2^precision`. Substitution
/// with all the signs against us bounds the sum of each row of that inverse.
fn inverse_bits(triangle: &[Vec<Integer>], precision: i64) -> f64 {
    let mut sums: Vec<f64> = Vec::new();
    for (i, row) in triangle.iter().enumerate() {
        let terms: Vec<_> =
            row.iter().zip(&sums).map(|(x, sum)| x.log2() + sum).chain([precision as f64]).collect();
        let top = terms.iter().copied().fold(f64::MIN, f64::max);
        sums.push(
            top + terms.iter().map(|term| (term - top).exp2()).sum::<f64>().log2() - row[i].log2() + 0.001,
        );
    }
    sums.into_iter().fold(0.0, f64::max) + (triangle.len() as f64).log2() / 2.0
}

impl Coordinates {
    /// For the first `cols` entries of at least one row. The rows must be independent.
    pub(super) fn new(basis: &Matrix<Integers>, cols: usize, monitor: &Monitor) -> Result<Self> {
        let (n, rows) = (basis.rows, (0..basis.rows).map(|i| &basis.row(i)[..cols]).collect::<Vec<_>>());
        let sizes: Vec<_> =
            rows.iter().map(|row| Integers::height(row) as i64 + i64::from(cols.ilog2()) / 2 + 1).collect();
        let longest = sizes.iter().copied().max().unwrap_or(0);
        let mut precision = 2 * (GUARD_BITS + n as i64 + longest - sizes.iter().copied().min().unwrap_or(0));
        loop {
            let Some(triangle) = factor(&rows, &sizes, precision, monitor)? else {
                precision *= 2;
                continue;
            };
            let least =
                (0..n).map(|i| triangle[i][i].bits() as i64 - 1 - precision + sizes[i]).min().unwrap_or(0);
            // A quotient of the size reduction is up to 2^(longest - least), and multiplies the errors.
            let unit = least - GUARD_BITS - (longest - least);
            let error = 2.0 * inverse_bits(&triangle, precision) + (16.0 * n as f64).log2();
            let needed = error.ceil() as i64 + longest - unit;
            if precision >= needed {
                let entry =
                    |i: usize, j: usize| triangle[i].get(j).map(|x| scaled(x, sizes[i] - precision - unit));
                return Ok(Self(Matrix::from_fn(n, n, |i, j| entry(i, j).unwrap_or_default())));
            }
            precision = needed + needed / 8;
        }
    }

    /// Whether rows `k - 1` and `k` meet Lovász's condition with 99/100, whatever the errors.
    pub(super) fn is_ordered(&self, k: usize) -> bool {
        let least = |j: usize| (self.0[(k, j)].abs() - 2).max(Integer::ZERO).pow(2);
        (least(k - 1) + least(k)) * 100 >= (&self.0[(k - 1, k - 1)] + 2).pow(2) * 99
    }

    /// Whether the basis is reduced, whatever the errors.
    pub(super) fn is_reduced(&self) -> bool {
        let is_short = |k: usize, j: usize| self.0[(k, j)].abs() * 2 + 6 <= self.0[(j, j)];
        (1..self.0.rows).all(|k| self.is_ordered(k) && (0..k).all(|j| is_short(k, j)))
    }

    /// Makes each `|mu|` at most 1/2, unless it is too close to tell. The rows of `basis` follow along. Returns
    /// whether anything changed.
    pub(super) fn shorten(&mut self, basis: &mut Matrix<Integers>, monitor: &Monitor) -> Result<bool> {
        let mut changed = false;
        for (k, j) in (1..basis.rows).flat_map(|k| (0..k).rev().map(move |j| (k, j))) {
            let (twice, pivot) = (&self.0[(k, j)] << 1, &self.0[(j, j)]);
            if twice.abs() - 6 > *pivot {
                monitor.check()?;
                let factor = -(twice + pivot).div_floor(&(pivot << 1));
                for matrix in [&mut self.0, &mut *basis] {
                    let [source, target] = matrix.two_rows(j, k);
                    Integers.add_scaled(target, source, &factor);
                }
                changed = true;
            }
        }
        Ok(changed)
    }
}
