//! All the words that some rows span, in the order of a Gray code: one sum of rows for each word.

use super::{Alphabet, Word, weight};
use crate::algebra::kernel::carryless;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Monitor, Result, parallel};

/// A job lists about 2 to this power words.
const JOB_BITS: usize = 16;
/// Jobs between two reports of progress.
const BATCH: usize = 256;

/// The rows of a matrix over GF(2), 64 symbols to a limb.
pub(super) struct BitRows {
    pub(super) limbs: usize,
    pub(super) bits: Vec<u64>,
}

impl BitRows {
    pub(super) fn new<F: Alphabet>(field: &F, matrix: &Matrix<F>) -> Self {
        let limbs = matrix.cols().div_ceil(64).max(1);
        let mut bits = vec![0; matrix.rows() * limbs];
        for (i, row) in bits.chunks_mut(limbs).enumerate() {
            let symbols: Vec<_> =
                matrix.row(i).iter().map(|symbol| u64::from(!field.is_zero(symbol))).collect();
            carryless::xor(row, &carryless::pack(&symbols));
        }
        Self { limbs, bits }
    }

    pub(super) fn row(&self, i: usize) -> &[u64] {
        &self.bits[i * self.limbs..][..self.limbs]
    }

    /// Counts the weights of the sums of the first `low` rows, plus the later rows that `high` picks.
    fn count(&self, low: usize, high: usize, counts: &mut [u64]) {
        let mut word = vec![0; self.limbs];
        for bit in (0..usize::BITS as usize).filter(|bit| high >> bit & 1 == 1) {
            carryless::xor(&mut word, self.row(low + bit));
        }
        let next = |step: usize| (step.trailing_zeros() as usize).min(low - 1);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                if let [mut word] = word[..] {
                    for step in 1..=1 << low {
                        counts[word.count_ones() as usize] += 1;
                        word ^= self.bits[next(step)];
                    }
                    return;
                }
                for step in 1..=1 << low {
                    counts[word.iter().map(|limb| limb.count_ones() as usize).sum::<usize>()] += 1;
                    carryless::xor(&mut word, self.row(next(step)));
                }
            },
        );
    }
}

/// A basis over the prime field of what the rows from `from` on span.
pub(super) fn prime_basis<F: Alphabet>(field: &F, rows: &Matrix<F>, from: usize) -> Vec<Word<F>> {
    let multiple = |i: usize, power: usize| {
        let mut row = rows.row(i).to_vec();
        field.scale(&mut row, &field.element(&field.characteristic().pow(power as u64)));
        row
    };
    (from..rows.rows()).flat_map(|i| (0..field.degree()).map(move |power| multiple(i, power))).collect()
}

/// Visits `word` plus each combination of `basis` over the prime field. They must be few enough to count.
pub(super) fn for_each_word<F: Alphabet>(
    field: &F,
    mut word: Word<F>,
    basis: &[Word<F>],
    mut visit: impl FnMut(&[F::Elem]),
) {
    let p = field.characteristic().to_u64().unwrap_or(u64::MAX);
    let mut counter = vec![0; basis.len()];
    loop {
        checkpoint();
        visit(&word);
        let Some(digit) = counter.iter().position(|&digit| digit + 1 < p) else { return };
        counter[..digit].fill(0);
        counter[digit] += 1;
        field.add_slice(&mut word, &basis[digit]);
    }
}

/// Adds up what `jobs` jobs count.
fn tally(
    length: usize,
    jobs: usize,
    monitor: &Monitor,
    job: impl Fn(usize, &mut [u64]) + Sync,
) -> Result<Vec<u64>> {
    let mut total = vec![0; length + 1];
    for start in (0..jobs).step_by(BATCH) {
        monitor.progress("listing words", start, jobs)?;
        let batch = parallel::map(jobs > 1, start..jobs.min(start + BATCH), |index| {
            checkpoint();
            let mut counts = vec![0; length + 1];
            job(index, &mut counts);
            counts
        });
        batch.iter().for_each(|counts| total.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count));
    }
    Ok(total)
}

/// For each weight, the number of lines of that weight in the span of independent `rows`.
pub(super) fn count_lines<F: Alphabet>(field: &F, rows: &Matrix<F>, monitor: &Monitor) -> Result<Vec<u64>> {
    let (k, length) = (rows.rows(), rows.cols());
    if field.size() == 2 && k > 0 {
        let (packed, low) = (BitRows::new(field, rows), k.min(JOB_BITS));
        let mut counts =
            tally(length, 1 << (k - low), monitor, |high, counts| packed.count(low, high, counts))?;
        counts[0] = 0;
        return Ok(counts);
    }
    let p = field.characteristic().to_usize().unwrap_or(usize::MAX);
    let mut total = vec![0; length + 1];
    // Each line has one word whose first row has the factor 1.
    for first in 0..k {
        let basis = prime_basis(field, rows, first + 1);
        let (low, high) = basis.split_at(basis.len().min((JOB_BITS / p.ilog2() as usize).max(1)));
        let counts = tally(length, p.pow(high.len() as u32), monitor, |mut digits, counts| {
            let mut word = rows.row(first).to_vec();
            for row in high {
                field.add_scaled(&mut word, row, &field.small((digits % p) as i64));
                digits /= p;
            }
            for_each_word(field, word, low, |word| counts[weight(field, word)] += 1);
        })?;
        total.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
    }
    Ok(total)
}
