//! Gauss's elimination in fixed point, with a proved bound on its error.
//!
//! Each entry of `L` and `U` comes from one exact scalar product and one rounding, so `L U` is within a few units of the
//! matrix, entry by entry. The norms of the triangles' inverses are at most those of their comparison matrices, whose
//! entries off the diagonal are the negated absolute values. That bound loses about a bit for each row, so
//! one from an inverse in machine floats is taken where there is one.

use super::{Ball, Bound, Float};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Integers, Monitor, Result, Ring};

/// `P R A C = L U` nearly, where `R` and `C` scale the rows and the columns by powers of 2.
pub struct Triangles {
    /// The bits after the point.
    point: u64,
    /// Each row of `L`, up to its diagonal of ones, and each row of `U`, from its diagonal on.
    lower: Vec<Vec<Integer>>,
    upper: Vec<Vec<Integer>>,
    /// The row of `A` that each row came from.
    pub order: Vec<usize>,
    is_odd: bool,
    scales: [Vec<i64>; 2],
    /// Bounds on the norms by rows of the difference, and of the inverse of either side. Their product is below `1/2n`.
    error: Bound,
    inverse: Bound,
}

/// The exponent that brings the largest of some numbers, each with an exponent added, just below 1.
fn scale<'a>(entries: impl Iterator<Item = (&'a Ball, i64)>) -> i64 {
    let sizes = entries.filter(|(x, _)| !x.is_zero()).map(|(x, shift)| x.upper_bound().magnitude() + shift);
    -sizes.max().unwrap_or(0)
}

fn size_of(n: &Integer, point: u64) -> Bound {
    Float::new(n.clone(), -(point as i64)).upper_bound()
}

/// A bound on the norm of the inverse of a matrix whose entries are at most 1, and within `slack` of these. If
/// `I - X A` has a norm below 1/2, that of the inverse is below twice that of `X`.
fn inverse_by_machine(entries: &[f64], size: usize, slack: f64) -> Option<Bound> {
    let augmented =
        |(i, row): (usize, &[f64])| row.iter().copied().chain((0..size).map(|j| f64::from(i == j))).collect();
    let mut rows: Vec<Vec<f64>> = entries.chunks(size).enumerate().map(augmented).collect();
    for j in 0..size {
        checkpoint();
        let best = (j..size).max_by(|&a, &b| rows[a][j].abs().total_cmp(&rows[b][j].abs()))?;
        rows.swap(j, best);
        let pivot: Vec<_> = rows[j].iter().map(|x| x / rows[j][j]).collect();
        for row in &mut rows {
            let factor = row[j];
            row[j..].iter_mut().zip(&pivot[j..]).for_each(|(x, y)| *x -= factor * y);
        }
        rows[j] = pivot;
    }
    let (norm, mut largest) = (|row: &[f64]| row.iter().map(|x| x.abs()).sum::<f64>(), 0.0_f64);
    for (i, row) in rows.iter().enumerate() {
        checkpoint();
        let mut rest: Vec<_> = (0..size).map(|j| f64::from(i == j)).collect();
        for (factor, other) in row[size..].iter().zip(entries.chunks(size)) {
            rest.iter_mut().zip(other).for_each(|(x, y)| *x -= factor * y);
        }
        // Each entry of the rest was rounded twice for each term.
        let rounding = (norm(&row[size..]) + 1.0) * size as f64 * (slack + (size + 2) as f64 * f64::EPSILON);
        largest = largest.max((norm(&rest) + rounding < 0.4).then(|| norm(&row[size..]))?);
    }
    Some(Bound::new(2.0 * largest, 0))
}

impl Triangles {
    /// For a square matrix, row after row. Nothing if it may be singular, as far as this precision tells.
    ///
    /// Cost: `n^3`, for n rows at one precision.
    pub fn new(entries: &[Ball], size: usize, point: u64, monitor: &Monitor) -> Result<Option<Self>> {
        let by_row: Vec<_> = entries.chunks(size).map(|row| scale(row.iter().map(|x| (x, 0)))).collect();
        let by_column: Vec<_> =
            (0..size).map(|j| scale(entries[j..].iter().step_by(size).zip(by_row.iter().copied()))).collect();
        let shift = |i: usize, j: usize| by_row[i] + by_column[j];
        let radii = entries.iter().enumerate().map(|(k, x)| x.radius().shifted(shift(k / size, k % size)));
        let mut error = radii.fold(Bound::ZERO, Bound::max) + Bound::power(1 - point as i64);
        let scaled =
            entries.iter().enumerate().map(|(k, x)| x.mid().shifted(shift(k / size, k % size)).to_f64());
        let by_machine = inverse_by_machine(&scaled.collect::<Vec<_>>(), size, error.log2().exp2() * 2.0);
        let (mut lower, mut columns) = (vec![Vec::new(); size], vec![Vec::new(); size]);
        let (mut order, mut is_odd, mut largest) = ((0..size).collect::<Vec<_>>(), false, Bound::ZERO);
        let rest = |row: usize, j: usize, left: &[Integer], column: &[Integer]| {
            entries[row * size + j].mid().fixed(point as i64 + shift(row, j))
                - (Integers.dot(left, column) >> point)
        };
        for j in 0..size {
            monitor.progress("elimination", j, size)?;
            let mut below: Vec<_> = (j..size).map(|i| rest(order[i], j, &lower[i], &columns[j])).collect();
            let best = (0..below.len()).rev().max_by(|&a, &b| below[a].cmp_abs(&below[b])).unwrap_or(0);
            if below[best].is_zero() {
                return Ok(None);
            }
            below.swap(0, best);
            order.swap(j, j + best);
            lower.swap(j, j + best);
            (is_odd, largest) = (is_odd != (best > 0), largest.max(size_of(&below[0], point)));
            for (row, entry) in lower[j + 1..].iter_mut().zip(&below[1..]) {
                row.push((entry << point).div_floor(&below[0]));
            }
            columns[j].push(below.swap_remove(0));
            for (k, column) in columns.iter_mut().enumerate().skip(j + 1) {
                column.push(rest(order[j], k, &lower[j], column));
            }
        }
        error = (error + largest.shifted(-(point as i64))).times(size as f64);
        let upper: Vec<Vec<_>> = (0..size)
            .map(|i| columns[i..].iter_mut().map(|column| std::mem::take(&mut column[i])).collect())
            .collect();
        let total = |row: &[Integer], sums: &[Bound]| {
            row.iter().zip(sums).fold(Bound::ZERO, |sum, (n, x)| sum + size_of(n, point) * *x)
        };
        let mut sums = Vec::new();
        for row in &lower {
            sums.push(Bound::ONE + total(row, &sums));
        }
        for (i, row) in upper.iter().enumerate().rev() {
            let pivot = Float::new(row[0].clone(), -(point as i64)).lower_bound();
            sums[i] = (sums[i] + total(&row[1..], &sums[i + 1..])) / pivot;
        }
        let inverse =
            sums.into_iter().fold(Bound::ZERO, Bound::max).min(by_machine.unwrap_or(Bound::INFINITE));
        let is_sure = (inverse * error).times(2.0 * size as f64) < Bound::ONE;
        Ok(is_sure.then_some(Self {
            point,
            lower,
            upper,
            order,
            is_odd,
            scales: [by_row, by_column],
            error,
            inverse,
        }))
    }

    /// The difference changes each eigenvalue of a unit matrix by the product of the two bounds at most.
    pub fn determinant(&self) -> Ball {
        let pivots =
            self.upper.iter().map(|row| Ball::exact(Float::new(row[0].clone(), -(self.point as i64))));
        let product = pivots.fold(Ball::ONE, |product, pivot| product.mul(&pivot, self.point));
        let error = (product.upper_bound() * self.inverse * self.error).times(2.0 * self.order.len() as f64);
        product.widened(error).shifted(-self.scales.iter().flatten().sum::<i64>()).negated_if(self.is_odd)
    }

    /// The `x` with `A x = right`.
    pub fn solve(&self, right: &[Ball]) -> Vec<Ball> {
        let ([by_row, by_column], point) = (&self.scales, self.point);
        let shift = scale(right.iter().zip(by_row.iter().copied()));
        let first = self.order.iter().position(|&row| !right[row].is_zero()).unwrap_or(right.len());
        let (mut x, mut radius) = (vec![Integer::ZERO; first], Bound::ZERO);
        for (&row, left) in self.order.iter().zip(&self.lower).skip(first) {
            let given = right[row].shifted(by_row[row] + shift);
            radius = radius.max(given.radius());
            x.push(given.mid().fixed(point as i64) - (Integers.dot(&left[first..], &x[first..]) >> point));
        }
        for (i, row) in self.upper.iter().enumerate().rev() {
            x[i] = ((&x[i] << point) - Integers.dot(&row[1..], &x[i + 1..])).div_floor(&row[0]);
        }
        // The two substitutions each leave less than the error of the matrix, which itself acts on the solution.
        let largest = x.iter().map(|n| size_of(n, point)).fold(Bound::ZERO, Bound::max);
        let error = (self.inverse * (radius + self.error * (largest + Bound::power(2)))).times(2.0);
        let ball = |(n, scale): (Integer, &i64)| {
            Ball::new(Float::new(n, -(point as i64)), error).shifted(scale - shift)
        };
        x.into_iter().zip(by_column).map(ball).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::matrix::Matrix;
    use crate::algebra::random::Random;
    use crate::algebra::{Rational, Rationals};

    #[test]
    fn balls_hold_the_exact_answers() {
        let (mut random, monitor, mut answered) = (Random::new(4), Monitor::default(), 0);
        for round in 0..60 {
            let (size, point) = (1 + round % 7, [24, 40, 130][round % 3]);
            let mut entry =
                |i: usize| Rational::new(random.signed(4) << (9 * i as u64), random.bits(5) + 1).unwrap();
            let matrix = Matrix::<Rationals>::from_fn(size, size, |i, j| entry(i + j));
            let balls: Vec<_> = matrix.entries().iter().map(|q| Ball::from_rational(q, point)).collect();
            let Some(triangles) = Triangles::new(&balls, size, point, &monitor).unwrap() else { continue };
            let holds = |ball: &Ball, q: &Rational| ball.overlaps(&Ball::from_rational(q, 1000));
            assert!(holds(&triangles.determinant(), &matrix.determinant(&Rationals, &monitor).unwrap()));
            let inverse = matrix.inverse(&Rationals, &monitor).unwrap();
            for j in 0..size {
                let unit: Vec<_> = (0..size).map(|i| Ball::exact(i64::from(i == j))).collect();
                assert!(triangles.solve(&unit).iter().enumerate().all(|(i, x)| holds(x, &inverse[(i, j)])));
            }
            answered += usize::from(triangles.determinant().accuracy() > point as i64 - 40);
        }
        assert!(answered > 40);
    }
}
