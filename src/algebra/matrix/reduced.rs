//! The reduced echelon form, and what is read off it.

use super::Matrix;
use crate::algebra::{Error, Field, Result};

/// A reduced echelon form, without its zero rows and without the unit columns of its pivots.
#[derive(Debug, PartialEq)]
pub struct Reduced<F: Field> {
    pub pivots: Vec<usize>,
    /// The other columns.
    pub free: Vec<usize>,
    /// One row for each pivot, and one column for each free column.
    pub rest: Matrix<F>,
}

pub(super) fn free_columns(pivots: &[usize], cols: usize) -> Vec<usize> {
    (0..cols).filter(|col| pivots.binary_search(col).is_err()).collect()
}

impl<F: Field> Reduced<F> {
    pub(super) fn from_matrix(matrix: &Matrix<F>, pivots: Vec<usize>) -> Self {
        let free = free_columns(&pivots, matrix.cols);
        Self { rest: matrix.select(&(0..pivots.len()).collect::<Vec<_>>(), &free), pivots, free }
    }

    /// The inverse of a square matrix, from the attempt to reduce it with the identity on its right.
    pub fn inverse(attempt: Result<Self>) -> Result<Matrix<F>> {
        match attempt {
            Ok(reduced) if reduced.pivots.last().is_none_or(|&last| last < reduced.free.len()) => {
                Ok(reduced.rest)
            }
            Ok(_) | Err(Error::NotInvertible(_)) => Err(Error::NotInvertible("the matrix".into())),
            Err(error) => Err(error),
        }
    }

    /// The reduced echelon form, padded with zeros to `rows` rows.
    pub fn matrix(&self, field: &F, rows: usize) -> Matrix<F> {
        let mut matrix = Matrix::zero(field, rows, self.pivots.len() + self.free.len());
        for (i, &pivot) in self.pivots.iter().enumerate() {
            matrix[(i, pivot)] = field.one();
            self.free.iter().zip(self.rest.row(i)).for_each(|(&col, entry)| matrix[(i, col)] = entry.clone());
        }
        matrix
    }

    /// A basis of the kernel, one row for each free column, where it has -1.
    pub fn kernel(&self, field: &F) -> Matrix<F> {
        let mut basis = Matrix::zero(field, self.free.len(), self.pivots.len() + self.free.len());
        for (j, &col) in self.free.iter().enumerate() {
            basis[(j, col)] = field.small(-1);
            self.pivots
                .iter()
                .enumerate()
                .for_each(|(i, &pivot)| basis[(j, pivot)] = self.rest[(i, j)].clone());
        }
        basis
    }
}
