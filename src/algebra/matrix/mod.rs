//! Dense matrices over any ring.

pub mod binary;
mod charpoly;
mod determinant;
mod elimination;
mod fraction_free;
mod frobenius;
mod gauss;
mod howell;
pub mod lattice;
mod lifting;
mod linear;
mod minors;
mod normal_forms;
mod polynomial_forms;
mod rational;
mod reduced;
mod residues;
pub(crate) mod steps;
#[cfg(test)]
mod tests;
mod words;

use std::borrow::Cow;
use std::ops::{Index, IndexMut};

pub use elimination::Elimination;
pub use linear::LinearAlgebra;
pub(crate) use polynomial_forms::Keep;
pub use reduced::Reduced;

use super::kernel::view::{View, ViewMut};
use super::limits::Limit;
use super::ring::{all_reduced, power};
use super::{Error, Integer, Result, Ring, parallel};
use crate::algebra::monitor::caught;
use crate::algebra::room;
use crate::algebra::step::{Part, Step};

/// Products of this many multiplications are shared between threads.
const PARALLEL_FROM: usize = 1 << 20;

/// A matrix, stored by rows. Its operations take the ring of its entries.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<R: Ring> {
    rows: usize,
    cols: usize,
    entries: Vec<R::Elem>,
}

impl<R: Ring> Matrix<R> {
    /// Panics unless there are `rows * cols` entries, row after row.
    pub fn new(rows: usize, cols: usize, entries: Vec<R::Elem>) -> Self {
        assert_eq!(entries.len(), rows * cols);
        Self { rows, cols, entries }
    }

    /// The matrix with `entry(i, j)` in row `i` and column `j`.
    pub fn from_fn(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> R::Elem) -> Self {
        let mut entries = room::vector(rows * cols);
        for i in 0..rows {
            entries.extend((0..cols).map(|j| entry(i, j)));
        }
        Self { rows, cols, entries }
    }

    /// From rows of `cols` entries each.
    pub(crate) fn from_rows(cols: usize, rows: Vec<Vec<R::Elem>>) -> Self {
        let (count, mut entries) = (rows.len(), Vec::with_capacity(rows.len() * cols));
        for mut row in rows {
            entries.append(&mut row);
        }
        Self::new(count, cols, entries)
    }

    pub(crate) fn zero(ring: &R, rows: usize, cols: usize) -> Self {
        Self { rows, cols, entries: vec![ring.zero(); rows * cols] }
    }

    /// The identity matrix.
    pub fn identity(ring: &R, size: usize) -> Self {
        Self::from_fn(size, size, |i, j| if i == j { ring.one() } else { ring.zero() })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The entries, row after row.
    pub fn entries(&self) -> &[R::Elem] {
        &self.entries
    }

    /// One row.
    pub fn row(&self, i: usize) -> &[R::Elem] {
        &self.entries[i * self.cols..][..self.cols]
    }

    pub(crate) fn into_entries(self) -> Vec<R::Elem> {
        self.entries
    }

    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [R::Elem] {
        &mut self.entries[i * self.cols..][..self.cols]
    }

    /// Two distinct rows.
    pub(crate) fn two_rows(&mut self, i: usize, j: usize) -> [&mut [R::Elem]; 2] {
        let range = |row: usize| row * self.cols..(row + 1) * self.cols;
        self.entries.get_disjoint_mut([range(i), range(j)]).expect("the rows are distinct and exist")
    }

    pub(crate) fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let [first, second] = self.two_rows(i, j);
            first.swap_with_slice(second);
        }
    }

    pub(crate) fn view(&self) -> View<'_, R::Elem> {
        View::new(&self.entries, self.rows, self.cols)
    }

    pub(crate) fn view_mut(&mut self) -> ViewMut<'_, R::Elem> {
        ViewMut::new(&mut self.entries, self.rows, self.cols)
    }

    /// The image under a map of the entries.
    pub(crate) fn map<S: Ring>(&self, image: impl FnMut(&R::Elem) -> S::Elem) -> Matrix<S> {
        Matrix { rows: self.rows, cols: self.cols, entries: self.entries.iter().map(image).collect() }
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.cols, self.rows, |i, j| self[(j, i)].clone())
    }

    /// The entries in the given rows and columns.
    pub(crate) fn select(&self, rows: &[usize], cols: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(rows.len() * cols.len());
        for row in rows.iter().map(|&i| self.row(i)) {
            entries.extend(cols.iter().map(|&j| row[j].clone()));
        }
        Self::new(rows.len(), cols.len(), entries)
    }

    /// This matrix with the columns of another, of as many rows, on its right.
    pub(crate) fn beside(&self, right: &Self) -> Self {
        let mut entries = Vec::with_capacity(self.entries.len() + right.entries.len());
        for i in 0..self.rows {
            entries.extend_from_slice(self.row(i));
            entries.extend_from_slice(right.row(i));
        }
        Self::new(self.rows, self.cols + right.cols, entries)
    }

    /// With each entry as an element. A matrix is built without its ring, so each public operation begins here.
    pub(crate) fn over(&self, ring: &R) -> Cow<'_, Self> {
        match all_reduced(ring, &self.entries) {
            Cow::Borrowed(_) => Cow::Borrowed(self),
            Cow::Owned(entries) => Cow::Owned(Self { entries, ..*self }),
        }
    }

    /// The size of a square matrix.
    pub(crate) fn require_square(&self) -> Result<usize> {
        match self.rows == self.cols {
            true => Ok(self.rows),
            false => {
                Err(Error::invalid(format!("the matrix must be square, not {} by {}", self.rows, self.cols)))
            }
        }
    }

    /// The product; fails if the shapes do not fit.
    ///
    /// Cost: `n^3`, for n rows of entries of one size.
    pub fn mul(&self, ring: &R, other: &Self) -> Result<Self> {
        caught(None, || {
            if self.cols != other.rows {
                let lengths =
                    format!("rows of length {} cannot multiply columns of length {}", self.cols, other.rows);
                return Err(Error::Invalid(lengths));
            }
            Limit::Matrix.check(self.rows as u128 * other.cols as u128)?;
            Ok(self.over(ring).product(ring, &other.over(ring)))
        })
    }

    fn product(&self, ring: &R, other: &Self) -> Self {
        let mut product = Self::zero(ring, self.rows, other.cols);
        mul_add(ring, product.view_mut(), self.view(), other.view());
        product
    }

    /// The product by a column of the right length.
    pub(crate) fn times_column(&self, ring: &R, column: &[R::Elem]) -> Vec<R::Elem> {
        (0..self.rows).map(|i| ring.dot(self.row(i), column)).collect()
    }

    /// A square matrix to a power that is not negative.
    pub fn pow(&self, ring: &R, exponent: &Integer) -> Result<Self> {
        caught(None, || {
            let size = self.require_square()?;
            if exponent.is_negative() {
                return Err(Error::invalid("the exponent is negative; take a power of the inverse"));
            }
            Ok(power(&*self.over(ring), exponent, || Self::identity(ring, size), |a, b| a.product(ring, b)))
        })
    }

    /// The matrix as a step. A large one shows its upper left corner.
    pub(crate) fn show(&self, ring: &R) -> Step {
        const MOST: usize = 16;
        let cell = |i, j| if i < MOST && j < MOST { ring.show(&self[(i, j)]) } else { "...".into() };
        let row = |i| (0..self.cols.min(MOST + 1)).map(|j| cell(i, j)).collect();
        Step(vec![Part::Matrix((0..self.rows.min(MOST + 1)).map(row).collect())])
    }
}

/// `target += a * b`, on all threads when it is large.
fn mul_add<R: Ring>(ring: &R, target: ViewMut<R::Elem>, a: View<R::Elem>, b: View<R::Elem>) {
    let large = a.rows() * a.cols() * b.cols() >= PARALLEL_FROM;
    if !large {
        return ring.matrix_mul_add(target, a, b);
    }
    let band = a.rows().div_ceil(parallel::threads());
    parallel::map(large, target.bands(band).enumerate(), |(i, part)| {
        let rows = i * band..i * band + part.rows();
        ring.matrix_mul_add(part, a.part(rows, 0..a.cols()), b);
    });
}

impl<R: Ring> Index<(usize, usize)> for Matrix<R> {
    type Output = R::Elem;
    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &R::Elem {
        &self.entries[i * self.cols + j]
    }
}

impl<R: Ring> IndexMut<(usize, usize)> for Matrix<R> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut R::Elem {
        &mut self.entries[i * self.cols + j]
    }
}
