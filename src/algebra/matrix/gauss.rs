//! Gauss's method one row operation at a time, as it is taught, with each operation on show.

use super::Matrix;
use super::elimination::first_unit;
use super::steps;
use crate::algebra::{Field, Monitor, Result};

/// The outcome of the textbook's elimination.
pub struct Gauss<F: Field> {
    /// An echelon form with ones as pivots.
    pub matrix: Matrix<F>,
    pub pivots: Vec<usize>,
    /// The determinant, if the matrix is square.
    pub determinant: F::Elem,
}

impl<F: Field> Matrix<F> {
    /// An order of the rows, and the `L` and `U` whose product has the rows in that order.
    pub(crate) fn triangles_by_rows(&self, field: &F, monitor: &Monitor) -> Result<(Vec<usize>, [Self; 2])> {
        let (mut lower, mut upper) = (Self::zero(field, self.rows, self.rows), self.clone());
        let (mut order, mut top): (Vec<_>, _) = ((0..self.rows).collect(), 0);
        monitor.display(|| {
            steps::start(
                "Elimination that keeps its multipliers in L,",
                &field.characteristic(),
                upper.show(field),
            )
        });
        for col in 0..self.cols {
            let Some((below, inverse)) = first_unit(field, (top..self.rows).map(|i| &upper[(i, col)]))?
            else {
                continue;
            };
            monitor.step(|| steps::pivot(col, field.show(&upper[(top + below, col)])));
            if below > 0 {
                monitor.step(|| steps::exchange(top, top + below));
                [&mut lower, &mut upper].into_iter().for_each(|matrix| matrix.swap_rows(top, top + below));
                order.swap(top, top + below);
            }
            for i in top + 1..self.rows {
                monitor.check()?;
                let [source, target] = upper.two_rows(top, i);
                lower[(i, top)] = field.mul(&target[col], &inverse);
                monitor.step(|| steps::multiplier(i, field.show(&lower[(i, top)]), top));
                field.add_scaled(target, source, &field.neg(&lower[(i, top)]));
            }
            monitor.display(|| upper.show(field));
            top += 1;
        }
        (0..self.rows).for_each(|i| lower[(i, i)] = field.one());
        Ok((order, [lower, upper]))
    }

    /// Modulo a composite a column may have no unit, though a sum of its rows has. Each later row is then added to the
    /// row `top` as often as leaves the least gcd with the modulus.
    fn make_unit(&mut self, field: &F, top: usize, col: usize, monitor: &Monitor) {
        const MOST_TIMES: i64 = 64;
        if first_unit(field, (top..self.rows).map(|i| &self[(i, col)])).is_ok() {
            return;
        }
        for i in top + 1..self.rows {
            let gcd = |times: &i64| {
                let entry = field.add(&self[(top, col)], &field.mul(&field.small(*times), &self[(i, col)]));
                let shared = || field.common_factor(&entry).unwrap_or_else(|| field.characteristic());
                field.try_inverse(&entry).is_none().then(shared)
            };
            if let Some(times @ 1..) = (0..MOST_TIMES).min_by_key(gcd) {
                monitor.step(|| steps::made_unit(col, [top, i], times));
                let [target, source] = self.two_rows(top, i);
                field.add_scaled(target, source, &field.small(times));
            }
        }
    }

    /// Clears each pivot's column below it, and above it too if `reduce`.
    pub(crate) fn gauss(&self, field: &F, reduce: bool, monitor: &Monitor) -> Result<Gauss<F>> {
        let (mut matrix, mut pivots, mut determinant) = (self.clone(), Vec::new(), field.one());
        monitor.display(|| steps::start("Gaussian elimination", &field.characteristic(), matrix.show(field)));
        for col in 0..self.cols {
            monitor.progress("elimination", col, self.cols)?;
            let top = pivots.len();
            matrix.make_unit(field, top, col, monitor);
            let Some((below, inverse)) = first_unit(field, (top..self.rows).map(|i| &matrix[(i, col)]))?
            else {
                continue;
            };
            let pivot = matrix[(top + below, col)].clone();
            monitor.step(|| steps::pivot(col, field.show(&pivot)));
            if below > 0 {
                monitor.step(|| steps::exchange(top, top + below));
                matrix.swap_rows(top, top + below);
                determinant = field.neg(&determinant);
            }
            if !field.is_one(&pivot) {
                monitor.step(|| steps::scaling(top, field.show(&inverse)));
                field.scale(&mut matrix.row_mut(top)[col..], &inverse);
            }
            for i in (if reduce { 0 } else { top }..self.rows).filter(|&i| i != top) {
                monitor.check()?;
                let [source, target] = matrix.two_rows(top, i);
                if !field.is_zero(&target[col]) {
                    monitor.step(|| steps::subtraction(i, field.show(&target[col]), top));
                    let factor = field.neg(&target[col]);
                    field.add_scaled(&mut target[col..], &source[col..], &factor);
                }
            }
            monitor.display(|| matrix.show(field));
            determinant = field.mul(&determinant, &pivot);
            pivots.push(col);
        }
        Ok(Gauss {
            determinant: if pivots.len() < self.rows { field.zero() } else { determinant },
            matrix,
            pivots,
        })
    }
}
