//! Howell's form: the echelon form that suits Z/n for every n.
//!
//! Its rows span what the given ones do, and more is true: whatever in that span begins with `k` zeros is spanned by
//! the rows that do. So kernels and solutions are read off it as over a field.

use super::Matrix;
use crate::algebra::modular::{Modulus, with_modulus};
use crate::algebra::step::Step;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Result, Ring};

/// `a*first + b*second`
fn combined<R: Ring>(ring: &R, [a, b]: [&Integer; 2], first: &[R::Elem], second: &[R::Elem]) -> Vec<R::Elem> {
    let mut sum = first.to_vec();
    ring.scale(&mut sum, &ring.integer(a));
    ring.add_scaled(&mut sum, second, &ring.integer(b));
    sum
}

impl Matrix<Integers> {
    fn howell_in<R: FiniteField>(&self, ring: &R, monitor: &Monitor) -> Result<Self> {
        let mut rest: Vec<Vec<_>> =
            (0..self.rows).map(|i| self.row(i).iter().map(|a| ring.integer(a)).collect()).collect();
        let (n, mut done) = (ring.characteristic(), Vec::<Vec<R::Elem>>::new());
        for col in 0..self.cols {
            monitor.progress("elimination", col, self.cols)?;
            // Starting from the row that is n here makes the pivot divide n, and leaves among the others the
            // multiple of its row that vanishes here.
            let (mut pivot, mut top) = (n.clone(), vec![ring.zero(); self.cols]);
            let reduce = |row: &mut [R::Elem], top: &[R::Elem], pivot: &Integer| {
                let times = ring.integer(&ring.index(&row[col]).div_floor(pivot));
                ring.add_scaled(&mut row[col..], &top[col..], &ring.neg(&times));
            };
            for row in rest.iter_mut().filter(|row| !ring.is_zero(&row[col])) {
                monitor.check()?;
                let entry = ring.index(&row[col]);
                if entry.modulo(&pivot).is_zero() {
                    reduce(row, &top, &pivot);
                    continue;
                }
                let (u, v, gcd) = pivot.extended_gcd(&entry);
                let lower = combined(ring, [&-entry.div_exact(&gcd), &pivot.div_exact(&gcd)], &top, row);
                (top, pivot) = (combined(ring, [&u, &v], &top, row), gcd);
                *row = lower;
            }
            if pivot != n {
                done.iter_mut().for_each(|row| reduce(row, &top, &pivot));
                done.push(top);
            }
        }
        Ok(Self::new(done.len(), self.cols, done.iter().flatten().map(|a| ring.index(a)).collect()))
    }

    /// The form modulo `n`, without zero rows. Each pivot divides `n`, and the entries above it are smaller.
    pub(crate) fn howell(&self, n: &Integer, monitor: &Monitor) -> Result<Self> {
        let form = with_modulus!(Modulus::new(n)?, ring => self.howell_in(&ring, monitor))?;
        monitor.display(|| tell_form(n, &form));
        Ok(form)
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

fn tell_form(n: &Integer, form: &Matrix<Integers>) -> Step {
    form.show(&Integers).under(format!("Howell's form modulo {}, whose pivots divide it:", n.brief()))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::algebra::random::Random;

    fn span(rows: &Matrix<Integers>, n: u64) -> BTreeSet<Vec<Integer>> {
        (0..rows.rows).fold([vec![Integer::ZERO; rows.cols]].into(), |span, i| {
            let multiples = |v| {
                let sum = move |k: u64| combined(&Integers, [&Integer::ONE, &k.into()], v, rows.row(i));
                (0..n).map(move |k| sum(k).iter().map(|entry| entry.modulo(&n.into())).collect())
            };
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
