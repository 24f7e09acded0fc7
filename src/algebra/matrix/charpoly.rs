//! Characteristic polynomials of square matrices.

use super::elimination::first_unit;
use super::{Matrix, Reduced};
use crate::algebra::poly::{Poly, PolyRing, berkowitz};
use crate::algebra::{Field, Monitor, Result, Ring};

impl<R: Ring> Matrix<R> {
    /// In cubic time, by similarity to a matrix that is zero below its subdiagonal. It needs unit pivots.
    pub(crate) fn hessenberg_charpoly(&self, ring: &R, monitor: &Monitor) -> Result<Poly<R>> {
        let (size, mut h, polys) = (self.rows, self.clone(), PolyRing::new(ring.clone()));
        for top in 1..size {
            monitor.progress("characteristic polynomial", top, size)?;
            let Some((below, inverse)) = first_unit(ring, (top..size).map(|i| &h[(i, top - 1)]))? else {
                continue;
            };
            h.swap_rows(top, top + below);
            (0..size).for_each(|i| h.row_mut(i).swap(top, top + below));
            let factors: Vec<_> = (top + 1..size).map(|i| ring.mul(&h[(i, top - 1)], &inverse)).collect();
            for (i, factor) in (top + 1..size).zip(&factors) {
                let [source, target] = h.two_rows(top, i);
                ring.add_scaled(&mut target[top - 1..], &source[top - 1..], &ring.neg(factor));
            }
            for i in 0..size {
                h[(i, top)] = ring.add(&h[(i, top)], &ring.dot(&h.row(i)[top + 1..], &factors));
            }
        }
        // Each leading minor of x I - H expands along its last column into the earlier ones.
        let mut minors = vec![polys.one()];
        for k in 0..size {
            monitor.check()?;
            let (mut next, mut chain) = (polys.shifted_up(&minors[k], 1), ring.small(-1));
            for i in (0..=k).rev() {
                polys.add_multiple(&mut next, &minors[i], &ring.mul(&chain, &h[(i, k)]), 0);
                if i > 0 {
                    chain = ring.mul(&chain, &h[(i, i - 1)]);
                }
            }
            minors.push(next);
        }
        Ok(minors.swap_remove(size))
    }

    /// Without any division, in quartic time.
    pub(crate) fn berkowitz_charpoly(&self, ring: &R, monitor: &Monitor) -> Result<Poly<R>> {
        let rows: Vec<_> = (0..self.rows).map(|i| self.row(i)).collect();
        let mut from_top = monitor.guard(|| berkowitz(ring, &rows))?;
        from_top.reverse();
        Ok(PolyRing::new(ring.clone()).poly(from_top))
    }
}

impl<F: Field> Matrix<F> {
    /// The reduced form of a matrix that begins with an invertible square, whose inverse is a polynomial in it; nothing
    /// for any other. Only the determinant is inverted.
    pub(crate) fn reduced_by_adjugate(&self, ring: &F, monitor: &Monitor) -> Result<Option<Reduced<F>>> {
        if self.cols < self.rows {
            return Ok(None);
        }
        let (pivots, free): (Vec<_>, Vec<_>) = (0..self.cols).partition(|&col| col < self.rows);
        let (square, right) = (self.select(&pivots, &pivots), self.select(&pivots, &free));
        let charpoly = square.berkowitz_charpoly(ring, monitor)?;
        let Some(scale) = ring.try_inverse(&ring.neg(&charpoly.coefficients()[0])) else { return Ok(None) };
        let mut rest = Self::zero(ring, right.rows, right.cols);
        for c in charpoly.coefficients()[1..].iter().rev() {
            rest = square.product(ring, &rest);
            ring.add_scaled(&mut rest.entries, &right.entries, &ring.mul(c, &scale));
        }
        Ok(Some(Reduced { pivots, free, rest }))
    }
}
