//! Matrices over GF(2), 64 entries to a word.

use super::Matrix;
use crate::algebra::kernel::carryless;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::modular::WordRing;
use crate::algebra::{Monitor, Result};

pub struct BitMatrix {
    cols: usize,
    rows: Vec<Vec<u64>>,
}

impl BitMatrix {
    pub fn pack(matrix: &Matrix<WordRing>) -> Self {
        Self { cols: matrix.cols, rows: (0..matrix.rows).map(|i| carryless::pack(matrix.row(i))).collect() }
    }

    pub fn zero(rows: usize, cols: usize) -> Self {
        Self { cols, rows: vec![vec![0; cols.div_ceil(64)]; rows] }
    }

    pub fn flip(&mut self, i: usize, j: usize) {
        self.rows[i][j / 64] ^= 1 << (j % 64);
    }

    /// The vector of the kernel with a 1 in one `free` column and 0 in the others, as the places of its ones.
    /// The matrix must be in echelon form, with these pivots.
    pub fn kernel_vector(&self, pivots: &[usize], free: usize) -> Vec<usize> {
        let (mut vector, mut ones) = (vec![0u64; self.cols.div_ceil(64)], vec![free]);
        vector[free / 64] = 1 << (free % 64);
        for (row, &pivot) in self.rows.iter().zip(pivots).rev() {
            if row.iter().zip(&vector).fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2 == 1 {
                vector[pivot / 64] |= 1 << (pivot % 64);
                ones.push(pivot);
            }
        }
        ones
    }

    pub fn get(&self, i: usize, j: usize) -> bool {
        self.rows[i][j / 64] >> (j % 64) & 1 == 1
    }

    /// Brings the matrix to echelon form, reduced if asked, and returns the pivots' columns.
    pub fn eliminate(&mut self, reduce: bool, monitor: &Monitor) -> Result<Vec<usize>> {
        let mut pivots = Vec::new();
        for col in 0..self.cols {
            monitor.progress("elimination", col, self.cols)?;
            let top = pivots.len();
            let Some(found) = (top..self.rows.len()).find(|&i| self.get(i, col)) else { continue };
            self.rows.swap(top, found);
            let (source, start) = (std::mem::take(&mut self.rows[top]), col / 64);
            Simd::current().vectorize(
                #[inline(always)]
                || {
                    for row in &mut self.rows[if reduce { 0 } else { top }..] {
                        if row.get(start).is_some_and(|word| word >> (col % 64) & 1 == 1) {
                            carryless::xor(&mut row[start..], &source[start..]);
                        }
                    }
                },
            );
            self.rows[top] = source;
            pivots.push(col);
        }
        Ok(pivots)
    }
}
