//! LLL in integers alone (de Weger): Gram-Schmidt data are kept as minors of the Gram matrix.

use super::steps::{Log, Move};
use crate::algebra::matrix::Matrix;
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Result, Ring};

struct Reduction<'a> {
    basis: &'a mut Matrix<Integers>,
    /// `minors[k]` is the Gram determinant of the first `k` rows.
    minors: Vec<Integer>,
    /// `scaled[k][j]` is `mu(k, j) * minors[j + 1]`.
    scaled: Vec<Vec<Integer>>,
    log: &'a mut Log,
}

impl Reduction<'_> {
    /// Takes in the next row.
    fn extend(&mut self, cols: usize) -> Result<()> {
        let (k, mut row) = (self.scaled.len(), Vec::<Integer>::new());
        for j in 0..=k {
            let other = self.scaled.get(j).unwrap_or(&row);
            let product = Integers.dot(&self.basis.row(k)[..cols], self.basis.row(j));
            let projected = (0..j).fold(product, |u, i| {
                (u * &self.minors[i + 1] - &row[i] * &other[i]).div_exact(&self.minors[i])
            });
            row.push(projected);
        }
        let minor = row.pop().filter(Integer::is_positive);
        self.minors.push(
            minor
                .ok_or_else(|| Error::invalid("the rows of a lattice basis must be linearly independent"))?,
        );
        self.scaled.push(row);
        Ok(())
    }

    /// Makes `|mu(k, j)| <= 1/2`.
    fn shorten(&mut self, k: usize, j: usize) {
        let (twice, minor) = (&self.scaled[k][j] << 1, &self.minors[j + 1]);
        if twice.cmp_abs(minor).is_gt() {
            let factor = -(twice + minor).div_floor(&(minor << 1));
            self.log.record(|| Move::Shorten { k, j, factor: -&factor });
            let [source, target] = self.basis.two_rows(j, k);
            Integers.add_scaled(target, source, &factor);
            let (earlier, later) = self.scaled.split_at_mut(k);
            Integers.add_scaled(&mut later[0], &earlier[j], &factor);
            later[0][j] += factor * minor;
        }
    }

    /// Exchanges rows `k - 1` and `k` unless they meet Lovász's condition.
    fn exchange(&mut self, k: usize, delta: &Rational) -> bool {
        let (lambda, [before, here, after]) =
            (self.scaled[k][k - 1].clone(), [k - 1, k, k + 1].map(|i| &self.minors[i]));
        let product = before * after + &lambda * &lambda;
        if &product * delta.denom() >= here * here * delta.numer() {
            return false;
        }
        self.log.record(|| Move::Exchange(k));
        let minor = product.div_exact(here);
        self.basis.swap_rows(k - 1, k);
        self.scaled[k].pop();
        self.scaled.swap(k - 1, k);
        for row in &mut self.scaled[k + 1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (after * &row[k - 1] - &lambda * &old).div_exact(here);
            row[k - 1] = (&minor * old + &lambda * &row[k]).div_exact(after);
        }
        self.scaled[k].push(lambda);
        self.minors[k] = minor;
        true
    }
}

/// Reduces the rows by their first `cols` entries; the others follow along. Returns the Gram determinant
/// of the first `k` rows, for each `k` from 0.
pub fn reduce(basis: &mut Matrix<Integers>, cols: usize, monitor: &Monitor) -> Result<Vec<Integer>> {
    reduce_logged(basis, cols, &super::usual_delta(), &mut Log::default(), monitor)
}

pub(super) fn reduce_logged(
    basis: &mut Matrix<Integers>,
    cols: usize,
    delta: &Rational,
    log: &mut Log,
    monitor: &Monitor,
) -> Result<Vec<Integer>> {
    let (rows, mut k) = (basis.rows(), 0);
    let mut reduction = Reduction { basis, minors: vec![Integer::ONE], scaled: Vec::new(), log };
    while k < rows {
        monitor.progress("lattice reduction", reduction.scaled.len(), rows)?;
        if k == reduction.scaled.len() {
            reduction.extend(cols)?;
        }
        if k > 0 {
            reduction.shorten(k, k - 1);
            if reduction.exchange(k, delta) {
                k -= 1;
                continue;
            }
        }
        (0..k.saturating_sub(1)).rev().for_each(|j| reduction.shorten(k, j));
        k += 1;
    }
    Ok(reduction.minors)
}
