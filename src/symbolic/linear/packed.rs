//! Matrices modulo a word, in the engine's own forms: a word to an entry, or modulo 2 a bit.

use std::borrow::Cow;

use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::binary::BitMatrix;
use crate::algebra::modular::WordRing;
use crate::algebra::{Ring, room};

/// A matrix modulo a word is packed from this many entries on; below, lists index faster.
pub const PACKED_FROM: usize = 64;

#[derive(Clone, PartialEq)]
enum Store {
    Words(Matrix<WordRing>),
    Bits(BitMatrix),
}

#[derive(Clone, PartialEq)]
pub struct Packed {
    pub ring: WordRing,
    store: Store,
}

impl From<BitMatrix> for Packed {
    fn from(bits: BitMatrix) -> Packed {
        Packed { ring: WordRing::new(2), store: Store::Bits(bits) }
    }
}

impl Packed {
    pub fn new(ring: WordRing, matrix: Matrix<WordRing>) -> Packed {
        let store =
            if ring.modulus() == 2 { Store::Bits(BitMatrix::pack(&matrix)) } else { Store::Words(matrix) };
        Packed { ring, store }
    }

    pub fn zero(ring: WordRing, rows: usize, cols: usize) -> Packed {
        if ring.modulus() == 2 {
            return BitMatrix::zero(rows, cols).into();
        }
        room::require::<u64>(rows * cols);
        Packed::new(ring, Matrix::zero(&ring, rows, cols))
    }

    #[inline]
    pub fn shape(&self) -> (usize, usize) {
        match &self.store {
            Store::Words(matrix) => (matrix.rows(), matrix.cols()),
            Store::Bits(bits) => (bits.rows(), bits.cols()),
        }
    }

    #[inline]
    pub fn rows(&self) -> usize {
        self.shape().0
    }

    #[inline]
    pub fn cols(&self) -> usize {
        self.shape().1
    }

    pub fn bits(&self) -> Option<&BitMatrix> {
        if let Store::Bits(bits) = &self.store { Some(bits) } else { None }
    }

    pub fn words(&self) -> Cow<'_, Matrix<WordRing>> {
        match &self.store {
            Store::Words(matrix) => Cow::Borrowed(matrix),
            Store::Bits(bits) => Cow::Owned(bits.unpack()),
        }
    }

    #[inline]
    pub fn get(&self, i: usize, j: usize) -> u64 {
        match &self.store {
            Store::Words(matrix) => matrix[(i, j)],
            Store::Bits(bits) => bits.get(i, j).into(),
        }
    }

    #[inline]
    pub fn set(&mut self, i: usize, j: usize, entry: u64) {
        match &mut self.store {
            Store::Words(matrix) => matrix[(i, j)] = entry,
            Store::Bits(bits) if u64::from(bits.get(i, j)) != entry => bits.flip(i, j),
            Store::Bits(_) => {}
        }
    }

    pub fn row_words(&self, i: usize) -> Vec<u64> {
        match &self.store {
            Store::Words(matrix) => matrix.row(i).to_vec(),
            Store::Bits(bits) => bits.row(i),
        }
    }

    pub fn set_row(&mut self, i: usize, entries: &[u64]) {
        match &mut self.store {
            Store::Words(matrix) => matrix.row_mut(i).copy_from_slice(entries),
            Store::Bits(bits) => bits.set_row(i, entries),
        }
    }

    /// The entries in these rows, and in these columns or all.
    pub fn select(&self, rows: &[usize], cols: Option<&[usize]>) -> Packed {
        match (&self.store, cols) {
            (Store::Bits(bits), None) => bits.with_rows(rows).into(),
            (Store::Bits(bits), Some(cols)) => bits.with_rows(rows).with_cols(cols).into(),
            (Store::Words(matrix), Some(cols)) => Packed::new(self.ring, matrix.select(rows, cols)),
            (Store::Words(_), None) => self.select(rows, Some(&(0..self.cols()).collect::<Vec<_>>())),
        }
    }

    pub fn transpose(&self) -> Packed {
        match &self.store {
            Store::Words(matrix) => Packed::new(self.ring, matrix.transpose()),
            Store::Bits(bits) => bits.transpose().into(),
        }
    }

    /// With the rows of another, over the same ring and of as many columns, below its own.
    pub fn above(&self, other: &Packed) -> Packed {
        if let Some((top, bottom)) = self.bits().zip(other.bits()) {
            return top.above(bottom).into();
        }
        let entries = [self.words().entries(), other.words().entries()].concat();
        Packed::new(self.ring, Matrix::new(self.rows() + other.rows(), self.cols(), entries))
    }

    /// With the columns of another, over the same ring and of as many rows, on its right.
    pub fn beside(&self, other: &Packed) -> Packed {
        match &self.store {
            Store::Words(matrix) => Packed::new(self.ring, matrix.beside(&other.words())),
            Store::Bits(_) => self.transpose().above(&other.transpose()).transpose(),
        }
    }

    pub fn times_column(&self, column: &[u64]) -> Vec<u64> {
        match &self.store {
            Store::Words(matrix) => matrix.times_column(&self.ring, column),
            Store::Bits(bits) => bits.times_column(column),
        }
    }

    fn changed(&self, change: impl FnOnce(&mut [u64])) -> Packed {
        let mut entries = self.words().into_owned().into_entries();
        change(&mut entries);
        Packed::new(self.ring, Matrix::new(self.rows(), self.cols(), entries))
    }

    /// The sum, or the difference, with a matrix of the same ring and shape.
    pub fn plus(&self, other: &Packed, subtracts: bool) -> Packed {
        let combine = if subtracts { WordRing::sub_slice } else { WordRing::add_slice };
        match self.bits().zip(other.bits()) {
            Some((a, b)) => a.plus(b).into(),
            None => self.changed(|entries| combine(&self.ring, entries, other.words().entries())),
        }
    }

    /// A square matrix plus a multiple of the identity.
    pub fn plus_scalar(&self, term: u64) -> Packed {
        let mut sum = self.clone();
        (0..self.rows()).for_each(|k| sum.set(k, k, self.ring.add(&self.get(k, k), &term)));
        sum
    }

    pub fn scaled(&self, factor: u64) -> Packed {
        match factor {
            0 => Packed::zero(self.ring, self.rows(), self.cols()),
            1 => self.clone(),
            _ => self.changed(|entries| self.ring.scale(entries, &factor)),
        }
    }
}
