//! Elimination without fractions in machine words, for small integer matrices whose minors all fit one.

use super::reduced::free_columns;
use super::{Matrix, Reduced};
use crate::algebra::kernel::word::inverse_mod_word;
use crate::algebra::{Integers, Rational, Rationals};

/// With more rows and columns than this, the minors hardly ever fit.
const MOST: usize = 20;

/// A matrix after Bareiss's or Jordan's elimination.
pub(super) struct Words {
    /// The pivots' columns are left as zeros.
    entries: Vec<i64>,
    cols: usize,
    pub pivots: Vec<usize>,
    /// The minor of the pivots' rows and columns, and whether the rows were exchanged an odd number of times.
    minor: i64,
    odd: bool,
}

impl Words {
    /// Clears below each pivot, and above it too if `reduces`; nothing if an entry outgrows a word.
    pub(super) fn eliminate(matrix: &Matrix<Integers>, reduces: bool) -> Option<Self> {
        let (rows, cols) = (matrix.rows, matrix.cols);
        if rows.min(cols) > MOST
            || rows.max(cols) > 16 * MOST
            || matrix.entries.iter().any(|n| n.to_i64().is_none())
        {
            return None;
        }
        let mut entries: Vec<_> = matrix.entries.iter().map(|n| n.to_i64().unwrap_or(0)).collect();
        let (mut pivots, mut minor, mut odd) = (Vec::with_capacity(rows.min(cols)), 1i64, false);
        for col in 0..cols {
            let top = pivots.len();
            let Some(found) = (top..rows).find(|i| entries[i * cols + col] != 0) else { continue };
            if found > top {
                (0..cols).for_each(|j| entries.swap(top * cols + j, found * cols + j));
                odd = !odd;
            }
            let (above, rest) = entries.split_at_mut(top * cols);
            let (source, below) = rest.split_at_mut(cols);
            // A division that is known to be exact is a product by the inverse modulo 2^64.
            let twos = minor.trailing_zeros();
            let inverse = inverse_mod_word((minor >> twos) as u64) as i64;
            let update = |target: &mut [i64], first: usize| {
                let (pivot, factor) = (i128::from(source[col]), i128::from(target[col]));
                target[first..].iter_mut().zip(&source[first..]).all(|(entry, other)| {
                    let cross = (pivot * i128::from(*entry)).wrapping_sub(factor * i128::from(*other));
                    *entry = ((cross >> twos) as i64).wrapping_mul(inverse);
                    i128::from(*entry) * i128::from(minor) == cross
                })
            };
            // The free columns to the left change too, in the rows above.
            let first = if top == col { col } else { 0 };
            if !below.chunks_exact_mut(cols).all(|target| update(target, col))
                || reduces && !above.chunks_exact_mut(cols).all(|target| update(target, first))
            {
                return None;
            }
            minor = std::mem::take(&mut source[col]);
            pivots.push(col);
        }
        Some(Self { entries, cols, pivots, minor, odd })
    }

    /// For a square matrix.
    pub(super) fn determinant(&self) -> i128 {
        if self.pivots.len() < self.cols { 0 } else { i128::from(self.minor) * if self.odd { -1 } else { 1 } }
    }

    /// After an elimination that reduces.
    pub(super) fn reduced(self) -> Reduced<Rationals> {
        let free = free_columns(&self.pivots, self.cols);
        let entry = |i: usize, j: usize| {
            let (numer, denom) = (i128::from(self.entries[i * self.cols + free[j]]), i128::from(self.minor));
            Rational::new((numer * denom.signum()).into(), denom.abs().into()).expect("a pivot is not zero")
        };
        Reduced { rest: Matrix::from_fn(self.pivots.len(), free.len(), entry), pivots: self.pivots, free }
    }
}
