//! Gaussian elimination by halves of the columns, so that nearly all the work is in matrix products.

use std::ops::Range;

use super::{Matrix, Reduced, mul_add};
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::{Error, Field, Monitor, Result, Ring};

/// Panels of this many columns, and triangles of as many rows, are worked one row operation at a time.
const PANEL: usize = 16;

/// `P A = L U`, with the first usable entry of each column as its pivot.
pub struct Elimination<F: Field> {
    /// Row `i` of `U`, from its pivot on; below each pivot, the negated column of `L`.
    pub(super) matrix: Matrix<F>,
    /// The column of each pivot.
    pub pivots: Vec<usize>,
    /// The row of `A` that each row came from.
    pub order: Vec<usize>,
    pub(super) odd: bool,
}

/// The place and the inverse of the first unit; none if all are zero, and an error if neither holds.
pub(super) fn first_unit<'a, R: Ring + 'a>(
    ring: &R,
    entries: impl Iterator<Item = &'a R::Elem>,
) -> Result<Option<(usize, R::Elem)>> {
    let mut refusal: Option<Error> = None;
    for (i, entry) in entries.enumerate().filter(|(_, entry)| !ring.is_zero(entry)) {
        match ring.try_inverse(entry) {
            Some(inverse) => return Ok(Some((i, inverse))),
            None => refusal = refusal.or_else(|| ring.inverse(entry).err()),
        }
    }
    refusal.map_or(Ok(None), Err)
}

/// Replaces each row of `rows`, from the top, by itself plus the earlier rows times its row of `lower`.
fn substitute<R: Ring>(ring: &R, lower: View<R::Elem>, mut rows: ViewMut<R::Elem>) {
    let (size, cols) = (rows.rows(), 0..rows.cols());
    if size <= PANEL / 4 {
        for i in 1..size {
            let (above, mut rest) = rows.split(i);
            (0..i).for_each(|k| ring.add_scaled(rest.row(0), above.view().row(k), &lower.row(i)[k]));
        }
        return;
    }
    let half = (size / 2).next_multiple_of(PANEL / 4);
    let (mut top, mut bottom) = rows.split(half);
    substitute(ring, lower.part(0..half, 0..half), top.part(0..half, cols.clone()));
    mul_add(ring, bottom.part(0..size - half, cols), lower.part(half..size, 0..half), top.view());
    substitute(ring, lower.part(half..size, half..size), bottom);
}

impl<F: Field> Elimination<F> {
    /// Modulo a composite, this fails on a column that is not zero and has no unit.
    pub fn new(field: &F, matrix: Matrix<F>, monitor: &Monitor) -> Result<Self> {
        let (order, cols) = ((0..matrix.rows).collect(), 0..matrix.cols);
        let mut elimination = Self { matrix, pivots: Vec::new(), order, odd: false };
        elimination.eliminate(field, cols, monitor)?;
        Ok(elimination)
    }

    fn eliminate(&mut self, field: &F, cols: Range<usize>, monitor: &Monitor) -> Result<()> {
        let top = self.pivots.len();
        if top == self.matrix.rows {
            return Ok(());
        }
        if cols.len() <= PANEL {
            monitor.progress("elimination", cols.start, self.matrix.cols)?;
            return self.eliminate_panel(field, cols);
        }
        let middle = cols.start + (cols.len() / 2).next_multiple_of(PANEL);
        self.eliminate(field, cols.start..middle, monitor)?;
        let (rows, found) = (top..self.matrix.rows, self.pivots.len() - top);
        if found > 0 {
            let lower = self.matrix.select(&rows.clone().collect::<Vec<_>>(), &self.pivots[top..]);
            let mut whole = self.matrix.view_mut();
            let mut right = whole.part(rows.clone(), middle..cols.end);
            let (mut upper, rest) = right.split(found);
            substitute(field, lower.view(), upper.part(0..found, 0..cols.end - middle));
            mul_add(field, rest, lower.view().part(found..rows.len(), 0..found), upper.view());
        }
        self.eliminate(field, middle..cols.end, monitor)
    }

    /// Works on a transposed copy, whose long rows suit the vector kernels.
    fn eliminate_panel(&mut self, field: &F, cols: Range<usize>) -> Result<()> {
        let (top, height) = (self.pivots.len(), self.matrix.rows - self.pivots.len());
        let mut panel = Matrix::zero(field, cols.len(), height);
        for i in 0..height {
            self.matrix.row(top + i)[cols.clone()]
                .iter()
                .enumerate()
                .for_each(|(j, entry)| panel[(j, i)] = entry.clone());
        }
        for j in 0..cols.len() {
            let row = self.pivots.len() - top;
            let Some((below, inverse)) = first_unit(field, panel.row(j)[row..].iter())? else { continue };
            if below > 0 {
                (0..cols.len()).for_each(|k| panel.row_mut(k).swap(row, row + below));
                self.matrix.swap_rows(top + row, top + row + below);
                self.order.swap(top + row, top + row + below);
                self.odd = !self.odd;
            }
            field.scale(&mut panel.row_mut(j)[row + 1..], &field.neg(&inverse));
            for k in j + 1..cols.len() {
                let [multipliers, column] = panel.two_rows(j, k);
                let (above, rest) = column.split_at_mut(row + 1);
                if !field.is_zero(&above[row]) {
                    field.add_scaled(rest, &multipliers[row + 1..], &above[row]);
                }
            }
            self.pivots.push(cols.start + j);
        }
        for i in 0..height {
            self.matrix.row_mut(top + i)[cols.clone()]
                .iter_mut()
                .enumerate()
                .for_each(|(j, entry)| *entry = panel[(j, i)].clone());
        }
        Ok(())
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self, field: &F) -> F::Elem {
        if self.pivots.len() < self.matrix.rows {
            return field.zero();
        }
        (0..self.matrix.rows).fold(field.small(if self.odd { -1 } else { 1 }), |product, i| {
            field.mul(&product, &self.matrix[(i, i)])
        })
    }

    /// `L`, which is square with ones on its diagonal.
    pub fn lower(&self, field: &F) -> Matrix<F> {
        Matrix::from_fn(self.matrix.rows, self.matrix.rows, |i, j| match self.pivots.get(j) {
            _ if i == j => field.one(),
            Some(&col) if i > j => field.neg(&self.matrix[(i, col)]),
            _ => field.zero(),
        })
    }

    /// `U`, which is in echelon form.
    pub fn upper(&self, field: &F) -> Matrix<F> {
        Matrix::from_fn(self.matrix.rows, self.matrix.cols, |i, j| match self.pivots.get(i) {
            Some(&col) if j >= col => self.matrix[(i, j)].clone(),
            _ => field.zero(),
        })
    }

    /// `U` with ones as pivots.
    pub fn echelon(&self, field: &F) -> Result<Matrix<F>> {
        let mut upper = self.upper(field);
        for (i, &col) in self.pivots.iter().enumerate() {
            let inverse = field.inverse(&upper[(i, col)])?;
            field.scale(&mut upper.row_mut(i)[col..], &inverse);
        }
        Ok(upper)
    }

    /// The reduced echelon form. Read from the last pivot up, back substitution is a forward one.
    pub fn reduced(self, field: &F) -> Result<Reduced<F>> {
        let (upper, rank) = (self.echelon(field)?, self.pivots.len());
        let (backwards, free) =
            ((0..rank).rev().collect::<Vec<_>>(), super::reduced::free_columns(&self.pivots, upper.cols));
        let triangle = Matrix::<F>::from_fn(rank, rank, |i, j| {
            field.neg(&upper[(backwards[i], self.pivots[backwards[j]])])
        });
        let mut solved = upper.select(&backwards, &free);
        substitute(field, triangle.view(), solved.view_mut());
        Ok(Reduced {
            rest: solved.select(&backwards, &(0..free.len()).collect::<Vec<_>>()),
            pivots: self.pivots,
            free,
        })
    }
}
