//! Howell's form: the echelon form that suits Z/n for every n.
//!
//! Its rows span what the given ones do, and more is true: whatever in that span begins with `k` zeros is spanned by
//! the rows that do. So kernels and solutions are read off it as over a field.

use super::Matrix;
use crate::algebra::{Integer, Integers, Monitor, Result};

/// `a*first + b*second` modulo `n`.
fn combined([a, b]: [&Integer; 2], first: &[Integer], second: &[Integer], n: &Integer) -> Vec<Integer> {
    first.iter().zip(second).map(|(x, y)| (a * x + b * y).modulo(n)).collect()
}

impl Matrix<Integers> {
    /// The form modulo `n`, without zero rows. Each pivot divides `n`, and the entries above it are smaller.
    pub(crate) fn howell(&self, n: &Integer, monitor: &Monitor) -> Result<Self> {
        let mut rest: Vec<Vec<_>> =
            (0..self.rows).map(|i| self.row(i).iter().map(|a| a.modulo(n)).collect()).collect();
        let mut done: Vec<Vec<Integer>> = Vec::new();
        for col in 0..self.cols {
            // Starting from the row that is n here makes the pivot divide n, and leaves among the others the
            // multiple of its row that vanishes here.
            let (mut pivot, mut top) = (n.clone(), vec![Integer::ZERO; self.cols]);
            for row in rest.iter_mut().filter(|row| !row[col].is_zero()) {
                monitor.progress("elimination", col, self.cols)?;
                let (u, v, gcd) = pivot.extended_gcd(&row[col]);
                let lower = combined([&-row[col].div_exact(&gcd), &pivot.div_exact(&gcd)], &top, row, n);
                (top, pivot) = (combined([&u, &v], &top, row, n), gcd);
                *row = lower;
            }
            if pivot != *n {
                for row in &mut done {
                    *row = combined([&Integer::ONE, &-row[col].div_floor(&pivot)], row, &top, n);
                }
                done.push(top);
            }
        }
        monitor.step(|| tell_form(n, &Self::from_rows(self.cols, done.clone())));
        Ok(Self::from_rows(self.cols, done))
    }

    /// Generators of the `v` with `A v = 0` modulo `n`, as rows, in Howell's form for the columns from the last one
    /// back.
    pub(crate) fn kernel_modulo(&self, n: &Integer, monitor: &Monitor) -> Result<Self> {
        let backwards =
            Self::from_fn(self.cols, self.cols, |i, j| Integer::from(u64::from(i + j + 1 == self.cols)));
        let form = self.transpose().beside(&backwards).howell(n, monitor)?;
        let rows = (0..form.rows).map(|i| form.row(i).split_at(self.rows));
        let relations = rows.filter(|(image, _)| image.iter().all(Integer::is_zero));
        Ok(Self::from_rows(self.cols, relations.map(|(_, v)| v.iter().rev().cloned().collect()).collect()))
    }
}

fn tell_form(n: &Integer, form: &Matrix<Integers>) -> String {
    format!("Howell's form modulo {}, whose pivots divide it:\n{}", n.brief(), form.show(&Integers))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::algebra::random::Random;

    fn span(rows: &Matrix<Integers>, n: u64) -> BTreeSet<Vec<Integer>> {
        (0..rows.rows).fold([vec![Integer::ZERO; rows.cols]].into(), |span, i| {
            let multiples =
                |v| (0..n).map(move |k| combined([&Integer::ONE, &k.into()], v, rows.row(i), &n.into()));
            span.iter().map(Vec::as_slice).flat_map(multiples).collect()
        })
    }

    #[test]
    fn spans_and_kernels_match_enumeration() {
        let (mut random, monitor) = (Random::new(3), Monitor::default());
        for (round, n) in (0..120).zip([2, 4, 6, 8, 9, 12].into_iter().cycle()) {
            let (rows, cols, modulus) = (1 + round / 6 % 4, 1 + round / 24 % 3, Integer::from(n));
            let matrix = Matrix::<Integers>::from_fn(rows, cols, |_, _| {
                (random.below(n) * (1 + random.below(3))).into()
            });
            assert_eq!(span(&matrix.howell(&modulus, &monitor).unwrap(), n), span(&matrix, n));
            let mut wanted = span(&Matrix::identity(&Integers, cols), n);
            wanted.retain(|v| {
                matrix.times_column(&Integers, v).iter().all(|entry| entry.modulo(&modulus).is_zero())
            });
            let kernel = matrix.kernel_modulo(&modulus, &monitor).unwrap();
            assert_eq!(span(&kernel, n), wanted);
            assert!((1..kernel.rows).all(|i| kernel[(i, cols - 1)].is_zero()));
        }
    }
}
