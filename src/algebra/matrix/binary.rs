//! Matrices over GF(2), a bit to an entry.
//!
//! The columns are cut into strips of 512, and each strip is stored whole, row after row. A product or an elimination
//! then runs down one strip at a time, with its tables in cache.

use super::Matrix;
use super::reduced::free_columns;
use crate::algebra::kernel::bit_rows::{self, Line, Tables, WORDS, ones};
use crate::algebra::kernel::carryless;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Monitor, Result, parallel, room};

const STRIP: usize = 64 * WORDS;
/// Work on this many entries is shared between threads.
const PARALLEL_FROM: usize = 1 << 22;

/// The bits past the last column are zeros.
#[derive(Clone, Debug, PartialEq)]
pub struct BitMatrix {
    rows: usize,
    cols: usize,
    lines: Vec<Line>,
}

/// The pivots among 64 columns.
struct Panel {
    /// Their columns, as bits.
    mask: u64,
    /// For each, the rows whose sum has its 1 and none of the others', as bits that count from the first row.
    sums: [u64; 64],
}

impl BitMatrix {
    pub fn zero(rows: usize, cols: usize) -> Self {
        let len = rows * cols.div_ceil(STRIP);
        room::require::<Line>(len);
        Self { rows, cols, lines: vec![Line::default(); len] }
    }

    pub fn identity(size: usize) -> Self {
        let mut matrix = Self::zero(size, size);
        (0..size).for_each(|k| matrix.flip(k, k));
        matrix
    }

    pub fn pack(matrix: &Matrix<WordRing>) -> Self {
        let mut bits = Self::zero(matrix.rows, matrix.cols);
        (0..matrix.rows).for_each(|i| bits.set_row(i, matrix.row(i)));
        bits
    }

    pub fn unpack(&self) -> Matrix<WordRing> {
        let mut entries = room::vector(self.rows * self.cols);
        (0..self.rows).for_each(|i| entries.append(&mut self.row(i)));
        Matrix::new(self.rows, self.cols, entries)
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn cols(&self) -> usize {
        self.cols
    }

    fn width(&self) -> usize {
        self.cols.div_ceil(64)
    }

    #[inline]
    fn word(&self, i: usize, k: usize) -> u64 {
        self.lines[k / WORDS * self.rows + i].0[k % WORDS]
    }

    #[inline]
    fn word_mut(&mut self, i: usize, k: usize) -> &mut u64 {
        &mut self.lines[k / WORDS * self.rows + i].0[k % WORDS]
    }

    fn strip(&self, strip: usize) -> &[Line] {
        &self.lines[strip * self.rows..][..self.rows]
    }

    #[inline]
    pub fn get(&self, i: usize, j: usize) -> bool {
        self.word(i, j / 64) >> (j % 64) & 1 == 1
    }

    #[inline]
    pub fn flip(&mut self, i: usize, j: usize) {
        *self.word_mut(i, j / 64) ^= 1 << (j % 64);
    }

    /// A row, a word to an entry.
    pub fn row(&self, i: usize) -> Vec<u64> {
        carryless::unpack(&(0..self.width()).map(|k| self.word(i, k)).collect::<Vec<_>>(), self.cols)
    }

    pub fn set_row(&mut self, i: usize, entries: &[u64]) {
        carryless::pack(entries).into_iter().enumerate().for_each(|(k, word)| *self.word_mut(i, k) = word);
    }

    /// The matrix of these rows.
    pub fn with_rows(&self, rows: &[usize]) -> Self {
        let mut lines = room::vector(rows.len() * self.cols.div_ceil(STRIP));
        for strip in (0..self.cols.div_ceil(STRIP)).map(|strip| self.strip(strip)) {
            lines.extend(rows.iter().map(|&i| strip[i]));
        }
        Self { rows: rows.len(), cols: self.cols, lines }
    }

    /// The matrix of these columns.
    pub fn with_cols(&self, cols: &[usize]) -> Self {
        self.transpose().with_rows(cols).transpose()
    }

    /// This matrix with the rows of another, of as many columns, below it.
    pub fn above(&self, other: &Self) -> Self {
        let mut lines = room::vector(self.lines.len() + other.lines.len());
        for strip in 0..self.cols.div_ceil(STRIP) {
            lines.extend_from_slice(self.strip(strip));
            lines.extend_from_slice(other.strip(strip));
        }
        Self { rows: self.rows + other.rows, cols: self.cols, lines }
    }

    pub fn transpose(&self) -> Self {
        let mut turned = Self::zero(self.cols, self.rows);
        for top in (0..self.rows).step_by(64) {
            checkpoint();
            for k in 0..self.width() {
                let mut square = [0; 64];
                square.iter_mut().zip(top..self.rows).for_each(|(word, i)| *word = self.word(i, k));
                bit_rows::transpose(&mut square);
                (64 * k..self.cols).zip(square).for_each(|(j, word)| *turned.word_mut(j, top / 64) = word);
            }
        }
        turned
    }

    /// The sum with a matrix of the same shape.
    pub fn plus(&self, other: &Self) -> Self {
        Self { lines: self.lines.iter().zip(&other.lines).map(|(a, b)| a.plus(b)).collect(), ..*self }
    }

    /// The product with a matrix that has as many rows as this has columns.
    ///
    /// Cost: `n^3`, for n rows.
    pub fn mul(&self, other: &Self) -> Self {
        /// The rows of a strip that stay in the second cache beside the tables.
        const BAND: usize = 8192;
        let column = |k: usize| (0..self.rows).map(|i| self.word(i, k)).collect::<Vec<_>>();
        let (picks, mut product) =
            ((0..self.width()).map(column).collect::<Vec<_>>(), Self::zero(self.rows, other.cols));
        let strips = product.lines.chunks_mut(self.rows.max(1)).enumerate();
        parallel::map(self.rows * other.cols >= PARALLEL_FROM, strips, |(strip, target)| {
            let mut tables = Tables::default();
            for (band, target) in target.chunks_mut(BAND).enumerate() {
                for (picks, source) in picks.iter().zip(other.strip(strip).chunks(64)) {
                    checkpoint();
                    tables.add_picked(target, &picks[band * BAND..], source);
                }
            }
        });
        product
    }

    fn dot(&self, i: usize, words: &[u64]) -> u64 {
        u64::from(
            words.iter().enumerate().fold(0, |sum, (k, word)| sum ^ self.word(i, k) & word).count_ones() % 2,
        )
    }

    /// The product by a column, a word to an entry.
    pub fn times_column(&self, column: &[u64]) -> Vec<u64> {
        let words = carryless::pack(column);
        (0..self.rows).map(|i| self.dot(i, &words)).collect()
    }

    /// The vector of the kernel with a 1 in one `free` column and 0 in the others, as the places of its ones.
    /// The matrix must be in echelon form, with these pivots.
    pub fn kernel_vector(&self, pivots: &[usize], free: usize) -> Vec<usize> {
        let (mut vector, mut ones) = (vec![0u64; self.width()], vec![free]);
        vector[free / 64] = 1 << (free % 64);
        for (i, &pivot) in pivots.iter().enumerate().rev() {
            if self.dot(i, &vector) == 1 {
                vector[pivot / 64] |= 1 << (pivot % 64);
                ones.push(pivot);
            }
        }
        ones
    }

    /// Finds rows from `top` on that span word `k` of them all, and brings them up to `top`.
    fn panel(&mut self, top: usize, k: usize) -> Panel {
        let (mut panel, mut basis, mut count) = (Panel { mask: 0, sums: [0; 64] }, [0; 64], 0);
        for i in top..self.rows {
            let given = self.word(i, k);
            let word = ones(given & panel.mask).fold(given, |word, bit| word ^ basis[bit]);
            if word == 0 {
                continue;
            }
            let sum = ones(given & panel.mask).fold(1 << count, |sum, bit| sum ^ panel.sums[bit]);
            let pivot = word.trailing_zeros() as usize;
            for (other, own) in basis.iter_mut().zip(&mut panel.sums) {
                let holds = (*other >> pivot & 1).wrapping_neg();
                (*other, *own) = (*other ^ word & holds, *own ^ sum & holds);
            }
            (basis[pivot], panel.sums[pivot], panel.mask) = (word, sum, panel.mask | 1 << pivot);
            self.lines.chunks_mut(self.rows).for_each(|strip| strip.swap(i, top + count));
            count += 1;
            if count == 64.min(self.cols - 64 * k) {
                break;
            }
        }
        panel
    }

    /// Brings the matrix to echelon form, reduced if asked, and returns the pivots' columns.
    ///
    /// Cost: `n^3`, for n rows.
    pub fn eliminate(&mut self, reduce: bool, monitor: &Monitor) -> Result<Vec<usize>> {
        let (mut pivots, mut tables) = (Vec::new(), Tables::default());
        for k in 0..self.width() {
            monitor.progress("elimination", k, self.width())?;
            let top = pivots.len();
            let Panel { mask, sums } = self.panel(top, k);
            if mask == 0 {
                continue;
            }
            pivots.extend(ones(mask).map(|bit| 64 * k + bit));
            let first = if reduce { 0 } else { pivots.len() };
            let picks: Vec<_> = (first..self.rows).map(|i| self.word(i, k) & mask).collect();
            for strip in self.lines.chunks_mut(self.rows).skip(k / WORDS) {
                let mut source = [Line::default(); 64];
                tables.add_picked(&mut source, &sums, &strip[top..pivots.len()]);
                if source.iter().any(|line| *line != Line::default()) {
                    tables.add_picked(&mut strip[first..], &picks, &source);
                }
                strip[top..].iter_mut().zip(ones(mask)).for_each(|(line, bit)| *line = source[bit]);
            }
        }
        Ok(pivots)
    }

    pub fn rank(&self, monitor: &Monitor) -> Result<usize> {
        Ok(self.clone().eliminate(false, monitor)?.len())
    }

    /// A basis of the kernel, as rows, of a matrix in reduced form with these pivots.
    pub fn kernel(&self, pivots: &[usize]) -> Self {
        let free = free_columns(pivots, self.cols);
        let rest = self.with_rows(&(0..pivots.len()).collect::<Vec<_>>()).with_cols(&free);
        let mut places = vec![0; self.cols];
        pivots.iter().chain(&free).enumerate().for_each(|(place, &col)| places[col] = place);
        rest.above(&Self::identity(free.len())).with_rows(&places).transpose()
    }

    /// The `X` with `A X = right`, for a square matrix; nothing if it is singular.
    pub fn solve(&self, right: &Self, monitor: &Monitor) -> Result<Option<Self>> {
        // The right side begins a strip of its own, after columns of zeros.
        let lines = [&self.lines[..], &right.lines].concat();
        let mut both = Self { rows: self.rows, cols: self.cols.next_multiple_of(STRIP) + right.cols, lines };
        let is_regular = both.eliminate(true, monitor)?.into_iter().eq(0..self.rows);
        Ok(is_regular.then(|| Self { lines: both.lines.split_off(self.lines.len()), ..*right }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::kernel::simd::Simd;
    use crate::algebra::matrix::{Elimination, Reduced};
    use crate::algebra::random::Random;

    #[test]
    fn bits_match_words() {
        let (ring, monitor, mut random) = (WordRing::new(2), Monitor::default(), Random::new(5));
        Simd::on_each_path(|| {
            for [rows, inner, cols] in
                [[1, 1, 1], [15, 70, 15], [16, 9, 65], [70, 90, 70], [330, 66, 70], [40, 30, 530]]
            {
                let mut any = |rows, cols| Matrix::<WordRing>::from_fn(rows, cols, |_, _| random.below(2));
                let (a, b) = (any(rows, inner), any(inner, cols));
                let (plain, mut bits) = (a.product(&ring, &b), BitMatrix::pack(&a).mul(&BitMatrix::pack(&b)));
                assert_eq!(bits.unpack(), plain);
                assert_eq!(bits.transpose().unpack(), plain.transpose());
                assert_eq!(BitMatrix::pack(&a).times_column(b.transpose().row(0)), plain.transpose().row(0));
                let reduced: Reduced<_> =
                    Elimination::new(&ring, plain, &monitor).unwrap().reduced(&ring).unwrap();
                assert_eq!(bits.rank(&monitor), Ok(reduced.pivots.len()));
                if rows == cols {
                    let inverse = bits.solve(&BitMatrix::identity(rows), &monitor).unwrap();
                    assert_eq!(
                        inverse.map(|x| x.mul(&bits)),
                        (reduced.pivots.len() == rows).then(|| BitMatrix::identity(rows))
                    );
                }
                assert_eq!(bits.eliminate(true, &monitor).unwrap(), reduced.pivots);
                assert_eq!(bits.unpack(), reduced.matrix(&ring, rows));
                assert_eq!(bits.kernel(&reduced.pivots).unpack(), reduced.kernel(&ring));
            }
        });
    }
}
