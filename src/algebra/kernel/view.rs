//! Rectangles inside a matrix that is stored by rows.

use std::ops::Range;

/// A borrowed rectangle.
#[derive(Debug)]
pub struct View<'a, E> {
    entries: &'a [E],
    rows: usize,
    cols: usize,
    stride: usize,
}

impl<E> Clone for View<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for View<'_, E> {}

impl<'a, E> View<'a, E> {
    pub fn new(entries: &'a [E], rows: usize, cols: usize) -> Self {
        Self { entries, rows, cols, stride: cols }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn cols(&self) -> usize {
        self.cols
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &'a [E] {
        &self.entries[i * self.stride..][..self.cols]
    }

    pub fn part(&self, rows: Range<usize>, cols: Range<usize>) -> Self {
        let start = (rows.start * self.stride + cols.start).min(self.entries.len());
        Self { entries: &self.entries[start..], rows: rows.len(), cols: cols.len(), stride: self.stride }
    }
}

/// A rectangle borrowed for writing.
#[derive(Debug)]
pub struct ViewMut<'a, E> {
    entries: &'a mut [E],
    rows: usize,
    cols: usize,
    stride: usize,
}

impl<'a, E> ViewMut<'a, E> {
    pub fn new(entries: &'a mut [E], rows: usize, cols: usize) -> Self {
        Self { entries, rows, cols, stride: cols }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn cols(&self) -> usize {
        self.cols
    }

    #[inline(always)]
    pub fn row(&mut self, i: usize) -> &mut [E] {
        &mut self.entries[i * self.stride..][..self.cols]
    }

    pub fn view(&self) -> View<'_, E> {
        View { entries: self.entries, rows: self.rows, cols: self.cols, stride: self.stride }
    }

    pub fn part(&mut self, rows: Range<usize>, cols: Range<usize>) -> ViewMut<'_, E> {
        let start = (rows.start * self.stride + cols.start).min(self.entries.len());
        ViewMut {
            entries: &mut self.entries[start..],
            rows: rows.len(),
            cols: cols.len(),
            stride: self.stride,
        }
    }

    /// Runs of `height` rows.
    pub fn bands(self, height: usize) -> impl Iterator<Item = Self> {
        let Self { entries, rows, cols, stride } = self;
        let bands = entries.chunks_mut((height * stride).max(1)).zip((0..rows).step_by(height));
        bands.map(move |(entries, top)| Self { entries, rows: height.min(rows - top), cols, stride })
    }

    /// The rows above `row`, and the rest.
    pub fn split(&mut self, row: usize) -> (ViewMut<'_, E>, ViewMut<'_, E>) {
        let Self { rows, cols, stride, .. } = *self;
        let (top, bottom) = self.entries.split_at_mut((row * stride).min(self.entries.len()));
        (
            ViewMut { entries: top, rows: row, cols, stride },
            ViewMut { entries: bottom, rows: rows - row, cols, stride },
        )
    }
}
