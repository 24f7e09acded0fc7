//! Hermite's and Smith's forms over K[x], by Euclid's algorithm on rows and on columns.

use super::Matrix;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Field, Monitor, Result, Ring};

type Polys<F> = Matrix<PolyRing<F>>;

/// What to keep of the operations on one side of a matrix.
#[derive(Clone, Copy)]
pub(crate) enum Keep {
    Nothing,
    /// The matrix that does them.
    Product,
    /// The transpose of its inverse.
    Inverse,
}

/// The record of the operations on the rows of a matrix.
struct Side<F: Field> {
    keep: Keep,
    matrix: Polys<F>,
}

fn add_row<F: Field>(
    ring: &PolyRing<F>,
    matrix: &mut Polys<F>,
    target: usize,
    factor: &Poly<F>,
    source: usize,
) {
    let [target, source] = matrix.two_rows(target, source);
    ring.add_scaled(target, source, factor);
}

impl<F: Field> Side<F> {
    fn new(ring: &PolyRing<F>, keep: Keep, size: usize) -> Self {
        let matrix =
            if let Keep::Nothing = keep { Matrix::zero(ring, size, 0) } else { Matrix::identity(ring, size) };
        Self { keep, matrix }
    }

    fn add(&mut self, ring: &PolyRing<F>, a: &mut Polys<F>, target: usize, factor: &Poly<F>, source: usize) {
        add_row(ring, a, target, factor, source);
        match self.keep {
            Keep::Inverse => add_row(ring, &mut self.matrix, source, &ring.neg(factor), target),
            _ => add_row(ring, &mut self.matrix, target, factor, source),
        }
    }

    fn make_monic(&mut self, ring: &PolyRing<F>, a: &mut Polys<F>, row: usize, col: usize) -> Result<()> {
        let leading = ring.constant(ring.leading(&a[(row, col)]));
        if !ring.is_one(&leading) {
            let inverse = ring.inverse(&leading)?;
            ring.scale(a.row_mut(row), &inverse);
            ring.scale(
                self.matrix.row_mut(row),
                if let Keep::Inverse = self.keep { &leading } else { &inverse },
            );
        }
        Ok(())
    }

    /// Takes from a row the multiple of the row `top` that leaves a remainder in this column.
    fn reduce(
        &mut self,
        ring: &PolyRing<F>,
        a: &mut Polys<F>,
        row: usize,
        (top, col): (usize, usize),
    ) -> Result<()> {
        if a[(row, col)].len() >= a[(top, col)].len() {
            let quotient = ring.quo(&a[(row, col)], &a[(top, col)])?;
            self.add(ring, a, row, &ring.neg(&quotient), top);
        }
        Ok(())
    }

    /// Leaves in the row `top` the monic gcd of a column from there down, and zeros below it.
    fn clear(
        &mut self,
        ring: &PolyRing<F>,
        a: &mut Polys<F>,
        (top, col): (usize, usize),
        monitor: &Monitor,
    ) -> Result<()> {
        while let Some(least) =
            (top..a.rows).filter(|&row| !a[(row, col)].is_zero()).min_by_key(|&row| a[(row, col)].len())
        {
            monitor.check()?;
            a.swap_rows(top, least);
            self.matrix.swap_rows(top, least);
            self.make_monic(ring, a, top, col)?;
            (top + 1..a.rows).try_for_each(|row| self.reduce(ring, a, row, (top, col)))?;
            if (top + 1..a.rows).all(|row| a[(row, col)].is_zero()) {
                break;
            }
        }
        Ok(())
    }
}

impl<F: Field> Polys<F> {
    /// `[U,H]` with `H = U A` in echelon form. The pivots are monic, and the entries above one have lower degrees.
    pub(crate) fn hermite_over(&self, ring: &PolyRing<F>, monitor: &Monitor) -> Result<[Self; 2]> {
        let (mut a, mut left, mut top) = (self.clone(), Side::new(ring, Keep::Product, self.rows), 0);
        for col in 0..self.cols {
            left.clear(ring, &mut a, (top, col), monitor)?;
            if top < a.rows && !a[(top, col)].is_zero() {
                (0..top).try_for_each(|row| left.reduce(ring, &mut a, row, (top, col)))?;
                monitor.step(|| {
                    format!(
                        "Euclid's algorithm on column {col} leaves the pivot {}\n{}",
                        ring.show(&a[(top, col)]),
                        a.show(ring)
                    )
                });
                top += 1;
            }
        }
        Ok([left.matrix, a])
    }

    /// `[U,D,V]` with `D = U A V` diagonal, each entry monic or zero and dividing the next. Of `U` and `V` it gives what
    /// is to be kept.
    ///
    /// Cost: `n^5`, for n rows of linear entries over a finite field.
    pub(crate) fn smith_over(
        &self,
        ring: &PolyRing<F>,
        keep: [Keep; 2],
        monitor: &Monitor,
    ) -> Result<[Self; 3]> {
        let (mut left, mut right) =
            (Side::new(ring, keep[0], self.rows), Side::new(ring, keep[1], self.cols));
        let mut a = self.clone();
        for top in 0..self.rows.min(self.cols) {
            let block = || (top..self.rows).flat_map(|row| (top..self.cols).map(move |col| (row, col)));
            let Some((_, col)) =
                block().filter(|&place| !a[place].is_zero()).min_by_key(|&place| a[place].len())
            else {
                break;
            };
            (0..a.rows).for_each(|row| a.row_mut(row).swap(top, col));
            right.matrix.swap_rows(top, col);
            loop {
                left.clear(ring, &mut a, (top, top), monitor)?;
                if a.row(top)[top + 1..].iter().any(|entry| !entry.is_zero()) {
                    a = a.transpose();
                    right.clear(ring, &mut a, (top, top), monitor)?;
                    a = a.transpose();
                    continue;
                }
                let pivot = &a[(top, top)];
                let is_left_over = |entry: &Poly<F>| {
                    !entry.is_zero() && entry != pivot && ring.try_divide(entry, pivot).is_none()
                };
                match block().take_while(|_| pivot.degree() > 0).find(|&place| is_left_over(&a[place])) {
                    Some((row, _)) => left.add(ring, &mut a, top, &ring.one(), row),
                    None => break,
                }
            }
            monitor.step(|| {
                format!(
                    "The gcd of the entries that are left is {}\n{}",
                    ring.show(&a[(top, top)]),
                    a.show(ring)
                )
            });
        }
        Ok([left.matrix, a, right.matrix.transpose()])
    }
}
