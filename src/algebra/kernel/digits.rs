//! Matrix products modulo a word on the 32-bit multiplier of AVX2 or NEON.
//!
//! An entry is cut into one, two or three digits, and read as a polynomial. The matrices of its values at one,
//! three or five points are multiplied, and Toom's interpolation gives the exact sums of products back.

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use super::simd::Simd;
use super::slices::Multiplier;
use super::view::{View, ViewMut};
use super::word::{Modulus, inverse_mod_word, wide};

/// The most terms of a sum: it fits a word if the values are below 2^28.
const MOST_TERMS: usize = 256;
/// The rows and columns of a tile, which is summed in registers.
const ROWS: usize = 4;
const COLS: usize = 8;

/// `target += a * b`.
pub fn mul_add(simd: Simd, modulus: &Modulus, target: ViewMut<u64>, a: View<u64>, b: View<u64>) {
    assert!(simd.prefers_floats() && b.rows() <= MOST_TERMS);
    simd.vectorize(
        #[inline(always)]
        || match modulus.bits() {
            ..=28 => by_points::<1>(modulus, target, a, b),
            29..=54 => by_points::<3>(modulus, target, a, b),
            _ => by_points::<5>(modulus, target, a, b),
        },
    );
}

const fn digit_bits(points: usize) -> usize {
    if points == 3 { 27 } else { 22 }
}

/// The factors of an entry's digits in its value at the point with this index, of 0, infinity, 1, 2 and 3.
#[inline(always)]
fn powers<const POINTS: usize>(point: usize) -> [u32; 3] {
    match (POINTS, point as u32) {
        (_, 0) => [1, 0, 0],
        (3, 1) => [0, 1, 0],
        (_, 1) => [0, 0, 1],
        (_, next) => [1, next - 1, (next - 1) * (next - 1)],
    }
}

#[inline(always)]
fn value<const POINTS: usize>(entry: u64, powers: [u32; 3]) -> u32 {
    let digit = |i: usize| (entry >> (i * digit_bits(POINTS))) as u32 & ((1 << digit_bits(POINTS)) - 1);
    match POINTS {
        1 => entry as u32,
        3 => digit(0) * powers[0] + digit(1) * powers[1],
        _ => digit(0) * powers[0] + digit(1) * powers[1] + digit(2) * powers[2],
    }
}

/// `start` plus the sum of products of entries, from those of their values. `weights` are the residues of the three
/// highest digits' places, so one step of division is enough.
#[inline(always)]
fn interpolate<const POINTS: usize>(
    modulus: &Modulus,
    start: u64,
    v: [u64; POINTS],
    weights: [u64; 3],
) -> u64 {
    let placed = |coefficient: u64| u128::from(coefficient) << digit_bits(POINTS);
    let low = u128::from(start) + u128::from(v[0]);
    let sum = if POINTS == 3 {
        low + placed(v[2] - v[0] - v[1]) + wide(v[1], weights[0])
    } else {
        // c1 + c2 x + c3 x^2, at x = 1, 2 and 3.
        let at_one = v[2] - v[0] - v[1];
        let at_two = (v[3] - v[0] - 16 * v[1]) / 2;
        let at_three = (v[4] - v[0] - 81 * v[1]).wrapping_mul(inverse_mod_word(3));
        let c3 = (at_three + at_one - 2 * at_two) / 2;
        let c2 = at_two - at_one - 3 * c3;
        low + placed(at_one - c2 - c3) + wide(c2, weights[0]) + wide(c3, weights[1]) + wide(v[1], weights[2])
    };
    modulus.div_rem((sum >> 64) as u64, sum as u64).1
}

#[inline(always)]
fn by_points<const POINTS: usize>(modulus: &Modulus, mut target: ViewMut<u64>, a: View<u64>, b: View<u64>) {
    let (depth, count) = (b.rows(), b.cols().div_ceil(COLS));
    let mut panels = vec![[0; COLS]; POINTS * count * depth];
    for k in 0..depth {
        let (whole, rest) = b.row(k).as_chunks::<COLS>();
        let padded = std::array::from_fn(|j| rest.get(j).copied().unwrap_or(0));
        for (panel, entries) in whole.iter().chain([&padded]).take(count).enumerate() {
            for point in 0..POINTS {
                let to = &mut panels[(point * count + panel) * depth + k];
                for j in 0..COLS {
                    to[j] = value::<POINTS>(entries[j], powers::<POINTS>(point));
                }
            }
        }
    }
    let (stride, one) = (count * COLS, Multiplier::new(modulus.reduce(1), modulus));
    let (copy, weights) = (*modulus, [2, 3, 4].map(|i| modulus.reduce_wide(1 << (i * digit_bits(POINTS)))));
    let (mut factors, mut sums) = ([[0; MOST_TERMS]; ROWS], vec![0; POINTS * ROWS * stride]);
    for top in (0..a.rows()).step_by(ROWS) {
        let strip = top..a.rows().min(top + ROWS);
        for (point, sums) in sums.chunks_exact_mut(ROWS * stride).enumerate().take(POINTS) {
            for (row, i) in factors.iter_mut().zip(strip.clone()) {
                let powers = powers::<POINTS>(point);
                for (to, &entry) in row.iter_mut().zip(a.row(i)) {
                    *to = value::<POINTS>(entry, powers);
                }
            }
            for (j, panel) in panels[point * count * depth..].chunks_exact(depth).take(count).enumerate() {
                // SAFETY: `mul_add` has checked that the processor has these instructions.
                unsafe { tile(&factors, panel, &mut sums[j * COLS..], stride) };
            }
        }
        for (i, row) in strip.enumerate() {
            let planes: [_; POINTS] =
                std::array::from_fn(|point| &sums[(point * ROWS + i) * stride..][..b.cols()]);
            if POINTS == 1 {
                one.add_words(modulus, target.row(row), planes[0]);
                continue;
            }
            for (j, entry) in target.row(row)[..b.cols()].iter_mut().enumerate() {
                *entry = interpolate::<POINTS>(
                    &copy,
                    *entry,
                    std::array::from_fn(|point| planes[point][j]),
                    weights,
                );
            }
        }
    }
}

/// `factors` times `panel`; row `i` of the product goes to `out[i * stride]`.
#[cfg(target_arch = "x86_64")]
#[inline]
#[target_feature(enable = "avx2")]
fn tile(factors: &[[u32; MOST_TERMS]; ROWS], panel: &[[u32; COLS]], out: &mut [u64], stride: usize) {
    let mut sums = [[_mm256_setzero_si256(); 2]; ROWS];
    for (k, row) in panel[..panel.len().min(MOST_TERMS)].iter().enumerate() {
        // SAFETY: the row is one vector long.
        let even = unsafe { _mm256_loadu_si256(row.as_ptr().cast()) };
        let odd = _mm256_srli_epi64::<32>(even);
        for (sum, factors) in sums.iter_mut().zip(factors) {
            let factor = _mm256_set1_epi32(factors[k] as i32);
            sum[0] = _mm256_add_epi64(sum[0], _mm256_mul_epu32(factor, even));
            sum[1] = _mm256_add_epi64(sum[1], _mm256_mul_epu32(factor, odd));
        }
    }
    for i in 0..ROWS {
        let [even, odd] = sums[i];
        let (first, second) = (_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd));
        let halves = [
            _mm256_permute2x128_si256::<0x20>(first, second),
            _mm256_permute2x128_si256::<0x31>(first, second),
        ];
        for (to, half) in out[i * stride..][..COLS].chunks_exact_mut(4).zip(halves) {
            // SAFETY: the chunk is one vector long.
            unsafe { _mm256_storeu_si256(to.as_mut_ptr().cast(), half) };
        }
    }
}

/// The same in sixteen of NEON's registers, with products that widen as they are added.
#[cfg(target_arch = "aarch64")]
#[inline]
#[target_feature(enable = "neon")]
fn tile(factors: &[[u32; MOST_TERMS]; ROWS], panel: &[[u32; COLS]], out: &mut [u64], stride: usize) {
    let mut sums = [[vdupq_n_u64(0); COLS / 2]; ROWS];
    for (k, row) in panel[..panel.len().min(MOST_TERMS)].iter().enumerate() {
        // SAFETY: the row is two vectors long.
        let uint32x4x2_t(left, right) = unsafe { vld1q_u32_x2(row.as_ptr()) };
        for (sum, factors) in sums.iter_mut().zip(factors) {
            for (pair, half) in sum.chunks_exact_mut(2).zip([left, right]) {
                pair[0] = vmlal_n_u32(pair[0], vget_low_u32(half), factors[k]);
                pair[1] = vmlal_high_n_u32(pair[1], half, factors[k]);
            }
        }
    }
    for (i, row) in sums.into_iter().enumerate() {
        for (to, sum) in out[i * stride..][..COLS].chunks_exact_mut(2).zip(row) {
            // SAFETY: the chunk is one vector long.
            unsafe { vst1q_u64(to.as_mut_ptr(), sum) };
        }
    }
}
