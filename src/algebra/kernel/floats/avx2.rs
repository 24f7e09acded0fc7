//! The kernels on four lanes.

use std::arch::x86_64::*;

use super::{SIGNED, UNITS, UPPER, joined};
use crate::algebra::kernel::simd::{Level, Simd};
use crate::algebra::kernel::word::wide;

#[inline]
#[target_feature(enable = "avx2")]
fn load(words: &[u64; 4]) -> __m256i {
    // SAFETY: the array is one vector long.
    unsafe { _mm256_loadu_si256(words.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn words(vector: __m256i) -> [u64; 4] {
    // SAFETY: both types are 32 bytes of plain data.
    unsafe { std::mem::transmute(vector) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn floats(words: __m256i) -> __m256d {
    _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(words), _mm256_set1_pd(UNITS)), _mm256_set1_pd(UNITS))
}

/// Four sums of products, as the sums of the bits of their upper and lower halves.
#[derive(Clone, Copy)]
struct Halves([__m256i; 2]);

impl Halves {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn zero() -> Self {
        Self([_mm256_setzero_si256(); 2])
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn add_product(&mut self, a: __m256d, b: __m256d) {
        let upper = _mm256_fmadd_pd(a, b, _mm256_set1_pd(UPPER));
        let lower = _mm256_fmadd_pd(a, b, _mm256_sub_pd(_mm256_set1_pd(UPPER), upper));
        self.0[0] = _mm256_add_epi64(self.0[0], _mm256_castpd_si256(upper));
        self.0[1] =
            _mm256_add_epi64(self.0[1], _mm256_castpd_si256(_mm256_add_pd(lower, _mm256_set1_pd(SIGNED))));
    }
}

/// The dot product of two slices of one length, at most [`super::MOST_TERMS`].
#[inline]
pub fn dot(simd: Simd, a: &[u64], b: &[u64]) -> u128 {
    #[target_feature(enable = "avx2,fma")]
    fn run(a: &[u64], b: &[u64]) -> u128 {
        let ((a, a_rest), (b, b_rest), mut sums) = (a.as_chunks(), b.as_chunks(), Halves::zero());
        for (a, b) in a.iter().zip(b) {
            sums.add_product(floats(load(a)), floats(load(b)));
        }
        let total = |half: usize| words(sums.0[half]).into_iter().fold(0, u64::wrapping_add);
        let rest: u128 = a_rest.iter().zip(b_rest).map(|(&x, &y)| wide(x, y)).sum();
        joined(total(0), total(1), 4 * a.len()) + rest
    }
    assert!(simd.level() >= Level::Avx2 && a.len() == b.len());
    // SAFETY: `simd` proves that the processor has these instructions.
    unsafe { run(a, b) }
}

/// Sum `j` is the dot product of `row`, of at most [`super::MOST_TERMS`] words, with those of `others` from `j` on.
#[inline]
pub fn sliding_dots(simd: Simd, row: &[u64], others: &[f64]) -> [u128; 8] {
    #[target_feature(enable = "avx2,fma")]
    fn run(row: &[u64], others: &[f64]) -> [u128; 8] {
        let mut sums = [Halves::zero(); 2];
        for (&factor, window) in row.iter().zip(others.windows(8)) {
            let factor = floats(_mm256_set1_epi64x(factor as i64));
            for (sum, half) in sums.iter_mut().zip(window.chunks_exact(4)) {
                // SAFETY: the chunk is one vector long.
                sum.add_product(factor, unsafe { _mm256_loadu_pd(half.as_ptr()) });
            }
        }
        std::array::from_fn(|j| {
            joined(words(sums[j / 4].0[0])[j % 4], words(sums[j / 4].0[1])[j % 4], row.len())
        })
    }
    assert!(simd.level() >= Level::Avx2 && others.len() >= row.len() + 7);
    // SAFETY: `simd` proves that the processor has these instructions.
    unsafe { run(row, others) }
}

/// `target += value * source` modulo `n`, for residues, where `quotient` is `value * 2^64 / n`. It takes whole
/// vectors only, and returns how many entries that was.
#[inline]
pub fn add_multiple(simd: Simd, target: &mut [u64], source: &[u64], factor: [u64; 3]) -> usize {
    #[target_feature(enable = "avx2,fma")]
    fn run(target: &mut [[u64; 4]], source: &[[u64; 4]], [value, quotient, n]: [u64; 3]) {
        let (units, whole) = (_mm256_set1_pd(UNITS), _mm256_set1_epi64x(n as i64));
        let ratio = _mm256_set1_pd(quotient as f64 / (UNITS * 4096.0));
        let (value, n) = (_mm256_set1_pd(value as i64 as f64), _mm256_set1_pd(n as i64 as f64));
        for (t, s) in target.iter_mut().zip(source) {
            // The estimate of the quotient is within 0.76 of the truth, so the rest lies between -n and n.
            let x = floats(load(s));
            let (rounded, estimate) =
                (_mm256_mul_pd(x, value), _mm256_sub_pd(_mm256_fmadd_pd(x, ratio, units), units));
            let rest =
                _mm256_add_pd(_mm256_fnmadd_pd(estimate, n, rounded), _mm256_fmsub_pd(x, value, rounded));
            let rest = _mm256_add_pd(_mm256_blendv_pd(rest, _mm256_add_pd(rest, n), rest), units);
            let sum = _mm256_add_epi64(load(t), _mm256_castpd_si256(_mm256_xor_pd(rest, units)));
            let less = _mm256_castsi256_pd(_mm256_sub_epi64(sum, whole));
            *t = words(_mm256_castpd_si256(_mm256_blendv_pd(less, _mm256_castsi256_pd(sum), less)));
        }
    }
    assert!(simd.level() >= Level::Avx2);
    // SAFETY: `simd` proves that the processor has these instructions.
    unsafe { run(target.as_chunks_mut().0, source.as_chunks().0, factor) };
    target.len().min(source.len()) & !3
}
