//! Sums of products on AVX-512's 52-bit multiplier, left unreduced in up to three planes of weights
//! 1, 2^52 and 2^104.
//!
//! Every `unsafe` block here is sound because the public functions take a `Simd` and assert that it has
//! IFMA, and because each pointer comes from a slice that was just cut to the length used.

use std::arch::x86_64::*;

use super::simd::Simd;
use super::view::View;

/// A plane gains less than `3 * 2^52` with each term, so this many fit a word.
pub const MOST_TERMS: usize = 1024;
/// The columns of a tile: two vectors.
pub const TILE: usize = 16;
const DIGIT: u64 = (1 << 52) - 1;

/// The planes that products of two numbers of this many bits reach.
pub fn planes(bits: u32) -> usize {
    1 + usize::from(bits > 26) + usize::from(bits > 52)
}

#[inline(always)]
unsafe fn load(from: &[u64]) -> __m512i {
    unsafe { _mm512_loadu_si512(from[..8].as_ptr().cast()) }
}

#[inline(always)]
unsafe fn store(value: __m512i, to: &mut [u64]) {
    unsafe { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), value) }
}

/// Adds `a * b`; each comes with its bits from 52 up, which the multiplier does not see.
#[inline(always)]
unsafe fn accumulate<const PLANES: usize>(sum: &mut [__m512i; PLANES], a: [__m512i; 2], b: [__m512i; 2]) {
    unsafe {
        sum[0] = _mm512_madd52lo_epu64(sum[0], a[0], b[0]);
        if PLANES > 1 {
            sum[1] = _mm512_madd52hi_epu64(sum[1], a[0], b[0]);
        }
        if PLANES > 2 {
            sum[1] = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(sum[1], a[0], b[1]), a[1], b[0]);
            sum[2] = _mm512_madd52hi_epu64(_mm512_madd52hi_epu64(sum[2], a[0], b[1]), a[1], b[0]);
            sum[2] = _mm512_madd52lo_epu64(sum[2], a[1], b[1]);
        }
    }
}

#[inline(always)]
unsafe fn split(words: __m512i) -> [__m512i; 2] {
    unsafe { [words, _mm512_srli_epi64::<52>(words)] }
}

/// The planes of a dot product of at most [`MOST_TERMS`] numbers of `bits` bits.
pub fn dot(simd: Simd, bits: u32, a: &[u64], b: &[u64]) -> [u64; 3] {
    #[target_feature(enable = "avx512f,avx512ifma")]
    unsafe fn run<const PLANES: usize>(a: &[u64], b: &[u64]) -> [u64; 3] {
        let mut sums = [[_mm512_setzero_si512(); PLANES]; 4];
        let ((a_runs, a_rest), (b_runs, b_rest)) = (a.as_chunks::<32>(), b.as_chunks::<32>());
        unsafe {
            for (a, b) in a_runs.iter().zip(b_runs) {
                for (i, sum) in sums.iter_mut().enumerate() {
                    accumulate(sum, split(load(&a[8 * i..])), split(load(&b[8 * i..])));
                }
            }
            for (a, b) in a_rest.chunks(8).zip(b_rest.chunks(8)) {
                let mask = ((1u32 << a.len().min(b.len())) - 1) as u8;
                let (a, b) = (
                    _mm512_maskz_loadu_epi64(mask, a.as_ptr().cast()),
                    _mm512_maskz_loadu_epi64(mask, b.as_ptr().cast()),
                );
                accumulate(&mut sums[0], split(a), split(b));
            }
        }
        let mut planes = [0; 3];
        for j in 0..PLANES {
            let pairs = [_mm512_add_epi64(sums[0][j], sums[1][j]), _mm512_add_epi64(sums[2][j], sums[3][j])];
            planes[j] = _mm512_reduce_add_epi64(_mm512_add_epi64(pairs[0], pairs[1])) as u64;
        }
        planes
    }
    assert!(simd.has_ifma());
    unsafe {
        match planes(bits) {
            1 => run::<1>(a, b),
            2 => run::<2>(a, b),
            _ => run::<3>(a, b),
        }
    }
}

/// `ROWS` rows of `a` (its last row stands in for missing ones) times the matrix whose row `k` is the
/// [`TILE`] words at `b[k * step]`. Plane `p` of row `i` goes to `out[(i * PLANES + p) * stride]`.
pub fn tile<const ROWS: usize, const PLANES: usize>(
    simd: Simd,
    a: View<u64>,
    (b, step): (&[u64], usize),
    (out, stride): (&mut [u64], usize),
) {
    #[target_feature(enable = "avx512f,avx512ifma")]
    unsafe fn run<const ROWS: usize, const PLANES: usize>(
        a: [&[u64]; ROWS],
        (b, step): (&[u64], usize),
        (out, stride): (&mut [u64], usize),
    ) {
        let terms = a[0].len();
        assert!(
            a.iter().all(|row| row.len() == terms) && (terms == 0 || (terms - 1) * step + TILE <= b.len())
        );
        let mut sums = [[[_mm512_setzero_si512(); PLANES]; 2]; ROWS];
        unsafe {
            for k in 0..terms {
                // The assertion above bounds both indices.
                let row = b.get_unchecked(k * step..k * step + TILE);
                let row = [split(load(row)), split(load(&row[8..]))];
                for i in 0..ROWS {
                    let word = *a[i].get_unchecked(k);
                    let factor = [_mm512_set1_epi64(word as i64), _mm512_set1_epi64((word >> 52) as i64)];
                    accumulate(&mut sums[i][0], factor, row[0]);
                    accumulate(&mut sums[i][1], factor, row[1]);
                }
            }
            for (i, sum) in sums.iter().enumerate() {
                for plane in 0..PLANES {
                    let to = &mut out[(i * PLANES + plane) * stride..][..TILE];
                    store(sum[0][plane], to);
                    store(sum[1][plane], &mut to[8..]);
                }
            }
        }
    }
    assert!(simd.has_ifma());
    unsafe {
        run::<ROWS, PLANES>(std::array::from_fn(|i| a.row(i.min(a.rows() - 1))), (b, step), (out, stride))
    }
}

/// `target += value * source` modulo `n < 2^62`, over the shorter length, with Shoup's `quotient`. The source is
/// below 2^52 if it is `NARROW`. Either estimate of the multiple of `n` leaves a rest below `4n`.
pub fn add_multiple<const NARROW: bool>(simd: Simd, target: &mut [u64], source: &[u64], factor: [u64; 3]) {
    #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
    unsafe fn run<const NARROW: bool>(target: &mut [u64], source: &[u64], [value, quotient, n]: [u64; 3]) {
        let splat = |word: u64| _mm512_set1_epi64(word as i64);
        let fold = |x, bound| _mm512_min_epu64(x, _mm512_sub_epi64(x, splat(bound)));
        let step = |sum, x| {
            let estimate = if NARROW {
                _mm512_madd52hi_epu64(splat(0), x, splat(quotient >> 12))
            } else {
                let (upper, high) = (_mm512_srli_epi64::<32>(x), splat(quotient >> 32));
                let crossed = [_mm512_mul_epu32(upper, splat(quotient)), _mm512_mul_epu32(x, high)];
                let middle = _mm512_add_epi64(
                    _mm512_srli_epi64::<32>(crossed[0]),
                    _mm512_srli_epi64::<32>(crossed[1]),
                );
                _mm512_add_epi64(_mm512_mul_epu32(upper, high), middle)
            };
            let rest =
                _mm512_sub_epi64(_mm512_mullo_epi64(x, splat(value)), _mm512_mullo_epi64(estimate, splat(n)));
            fold(_mm512_add_epi64(sum, fold(fold(rest, 2 * n), n)), n)
        };
        let len = target.len().min(source.len());
        let ((runs, rest), (others, other_rest)) =
            (target[..len].as_chunks_mut::<8>(), source[..len].as_chunks::<8>());
        unsafe {
            for (run, other) in runs.iter_mut().zip(others) {
                store(step(load(run), load(other)), run);
            }
            if !rest.is_empty() {
                let mask = (1 << rest.len()) - 1;
                let sum = _mm512_maskz_loadu_epi64(mask, rest.as_ptr().cast());
                let total = step(sum, _mm512_maskz_loadu_epi64(mask, other_rest.as_ptr().cast()));
                _mm512_mask_storeu_epi64(rest.as_mut_ptr().cast(), mask, total);
            }
        }
    }
    assert!(simd.has_ifma());
    unsafe { run::<NARROW>(target, source, factor) }
}

/// `a = a * b / 2^(52 digits)` modulo `n`, or the same for a square, on `VECTORS` vectors of 52-bit digits.
/// Operands and result lie below `2n`, given `4n < 2^(52 digits)`. `inverse` is `-1/n` modulo 2^52.
///
/// The lowest digit decides the next multiple of `n`, so it is kept in a scalar register, whose products
/// come sooner than the vectors'.
pub fn montgomery<const VECTORS: usize>(
    simd: Simd,
    a: &mut [u64],
    b: Option<&[u64]>,
    n: &[u64],
    inverse: u64,
    digits: usize,
) {
    #[target_feature(enable = "avx512f,avx512ifma,bmi2")]
    unsafe fn run<const VECTORS: usize>(
        a: &mut [u64],
        b: Option<&[u64]>,
        n: &[u64],
        inverse: u64,
        digits: usize,
    ) {
        let (zero, n) = (_mm512_setzero_si512(), &n[..8 * VECTORS]);
        let a = &mut a[..8 * VECTORS];
        let (mut sum, mut lowest) = ([zero; VECTORS], 0u64);
        unsafe {
            for &digit in &b.unwrap_or(a)[..digits] {
                let partial = u128::from(a[0]) * u128::from(digit) + u128::from(lowest);
                let multiple = (partial as u64).wrapping_mul(inverse) & DIGIT;
                let carry = ((partial + u128::from(n[0]) * u128::from(multiple)) >> 52) as u64;
                let (digit, multiple) = (_mm512_set1_epi64(digit as i64), _mm512_set1_epi64(multiple as i64));
                let mut upper = [zero; VECTORS];
                for j in 0..VECTORS {
                    let (a, n) = (load(&a[8 * j..]), load(&n[8 * j..]));
                    sum[j] = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(sum[j], a, digit), n, multiple);
                    upper[j] = _mm512_madd52hi_epu64(_mm512_madd52hi_epu64(zero, a, digit), n, multiple);
                }
                lowest = carry + _mm_extract_epi64::<1>(_mm512_castsi512_si128(sum[0])) as u64;
                for j in 0..VECTORS {
                    let above = if j + 1 < VECTORS { sum[j + 1] } else { zero };
                    sum[j] = _mm512_add_epi64(_mm512_alignr_epi64::<1>(above, sum[j]), upper[j]);
                }
            }
            sum[0] = _mm512_mask_set1_epi64(sum[0], 1, lowest as i64);
            let mask = _mm512_set1_epi64(DIGIT as i64);
            loop {
                let (mut below, mut any) = (zero, zero);
                for vector in &mut sum {
                    let carries = _mm512_srli_epi64::<52>(*vector);
                    *vector = _mm512_add_epi64(
                        _mm512_and_si512(*vector, mask),
                        _mm512_alignr_epi64::<7>(carries, below),
                    );
                    (below, any) = (carries, _mm512_or_si512(any, *vector));
                }
                if _mm512_cmpgt_epu64_mask(any, mask) == 0 {
                    break;
                }
            }
            for j in 0..VECTORS {
                store(sum[j], &mut a[8 * j..]);
            }
        }
    }
    assert!(simd.has_ifma());
    unsafe { run::<VECTORS>(a, b, n, inverse, digits) }
}
