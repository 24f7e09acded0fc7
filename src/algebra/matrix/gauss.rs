//! Gauss's method one row operation at a time, as it is taught, with each operation on show.

use super::Matrix;
use super::elimination::first_unit;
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
    /// Clears each pivot's column below it, and above it too if `reduce`.
    pub(crate) fn gauss(&self, field: &F, reduce: bool, monitor: &Monitor) -> Result<Gauss<F>> {
        let (mut matrix, mut pivots, mut determinant) = (self.clone(), Vec::new(), field.one());
        monitor.step(|| format!("Gaussian elimination on\n{}", matrix.show(field)));
        for col in 0..self.cols {
            monitor.progress("elimination", col, self.cols)?;
            let top = pivots.len();
            let Some((below, inverse)) = first_unit(field, (top..self.rows).map(|i| &matrix[(i, col)]))?
            else {
                continue;
            };
            let pivot = matrix[(top + below, col)].clone();
            monitor.step(|| format!("Column {}: the pivot is {}", col + 1, field.show(&pivot)));
            if below > 0 {
                monitor.step(|| format!("  R{} <-> R{}", top + 1, top + below + 1));
                matrix.swap_rows(top, top + below);
                determinant = field.neg(&determinant);
            }
            if !field.is_one(&pivot) {
                monitor.step(|| format!("  R{0} <- ({1})*R{0}", top + 1, field.show(&inverse)));
                field.scale(&mut matrix.row_mut(top)[col..], &inverse);
            }
            for i in (if reduce { 0 } else { top }..self.rows).filter(|&i| i != top) {
                monitor.check()?;
                let [source, target] = matrix.two_rows(top, i);
                if !field.is_zero(&target[col]) {
                    monitor.step(|| {
                        format!("  R{0} <- R{0} - ({1})*R{2}", i + 1, field.show(&target[col]), top + 1)
                    });
                    let factor = field.neg(&target[col]);
                    field.add_scaled(&mut target[col..], &source[col..], &factor);
                }
            }
            monitor.step(|| matrix.show(field));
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
