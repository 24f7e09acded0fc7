//! Characteristic polynomials of square matrices.

use super::Matrix;
use super::elimination::first_unit;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Monitor, Result, Ring};

impl<R: Ring> Matrix<R> {
    /// In cubic time, by similarity to a matrix that is zero below its subdiagonal. It needs unit pivots.
    pub(super) fn hessenberg_charpoly(&self, ring: &R, monitor: &Monitor) -> Result<Poly<R>> {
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

    /// Without any division, in quartic time (Berkowitz): each leading minor's polynomial is the last
    /// one's times the series `1 - a/x - r c/x^2 - r A c/x^3 - ...` of its border `r`, `c`, `a`.
    pub(crate) fn berkowitz_charpoly(&self, ring: &R, monitor: &Monitor) -> Result<Poly<R>> {
        let mut from_top = vec![ring.one()];
        for k in 0..self.rows {
            let mut series = vec![ring.one(), ring.neg(&self[(k, k)])];
            let mut column: Vec<_> = (0..k).map(|i| self[(i, k)].clone()).collect();
            for _ in 0..k {
                monitor.progress("characteristic polynomial", k, self.rows)?;
                series.push(ring.neg(&ring.dot(self.row(k), &column)));
                column = (0..k).map(|i| ring.dot(self.row(i), &column)).collect();
            }
            let mut next = vec![ring.zero(); k + 2];
            from_top.iter().enumerate().for_each(|(i, c)| ring.add_scaled(&mut next[i..], &series, c));
            from_top = next;
        }
        from_top.reverse();
        Ok(PolyRing::new(ring.clone()).poly(from_top))
    }
}
