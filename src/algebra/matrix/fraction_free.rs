//! Gauss-Jordan elimination without fractions, for entries whose gcds are dear.

use super::{Matrix, Reduced};
use crate::algebra::{Error, Field, Monitor, Result, Ring};

impl<R: Ring> Matrix<R> {
    /// The reduced form over the field of fractions of an integral domain. Each entry stays a minor, so each
    /// division is exact, and `fraction` is called once for each entry of the result.
    pub(crate) fn reduced_without_fractions<F: Field>(
        mut self,
        ring: &R,
        fraction: impl Fn(&R::Elem, &R::Elem) -> Result<F::Elem>,
        monitor: &Monitor,
    ) -> Result<Reduced<F>> {
        let (mut pivots, mut free, mut previous) = (Vec::new(), Vec::new(), ring.one());
        for col in 0..self.cols {
            let top = pivots.len();
            let Some(found) = (top..self.rows).find(|&i| !ring.is_zero(&self[(i, col)])) else {
                free.push(col);
                continue;
            };
            if found > top {
                self.swap_rows(top, found);
            }
            let (rows, cols) = (self.rows, self.cols);
            monitor.progress("elimination", top, rows)?;
            for i in (0..rows).filter(|&i| i != top) {
                let [source, target] = self.two_rows(top, i);
                for j in free.iter().copied().chain(col + 1..cols) {
                    if ring.is_zero(&target[j]) && (ring.is_zero(&target[col]) || ring.is_zero(&source[j])) {
                        continue;
                    }
                    monitor.check()?;
                    let cross =
                        ring.sub(&ring.mul(&source[col], &target[j]), &ring.mul(&target[col], &source[j]));
                    target[j] = ring.try_divide(&cross, &previous).ok_or(Error::DivisionByZero)?;
                }
            }
            previous = self[(top, col)].clone();
            pivots.push(col);
        }
        let numers = self.select(&(0..pivots.len()).collect::<Vec<_>>(), &free);
        let entries =
            numers.entries.iter().map(|numer| monitor.check().and_then(|()| fraction(numer, &previous)));
        Ok(Reduced {
            rest: Matrix::new(pivots.len(), free.len(), entries.collect::<Result<_>>()?),
            pivots,
            free,
        })
    }
}
