//! Four lanes of integers held in floats, whose exact products come from fused multiply-adds.
//!
//! In absolute value, normal is at most `p/2` (and a rounding error), reduced `0.9p` and loose `1.8p`.
//! Every `unsafe` block below is sound because an `Avx2` exists only on a processor that has the
//! instructions, and because each pointer comes from a slice that was just cut to the length used.

use std::arch::x86_64::*;

use super::lanes::{Constants, Lanes};
use crate::algebra::kernel::simd::{Level, Simd, with_avx2};

/// Adding this to a float below 2^51 in absolute value rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// The float whose low 52 bits, when set to an integer, add that integer to it.
const INTEGER_BASE: f64 = (1u64 << 52) as f64;

#[derive(Clone, Copy)]
pub struct Avx2 {
    p: __m256d,
    reciprocal: __m256d,
}

impl Avx2 {
    #[inline(always)]
    pub fn run<T>(simd: Simd, constants: Constants, work: impl FnOnce(Self) -> T) -> T {
        assert!(simd.level() >= Level::Avx2);
        let p = constants.p as f64;
        // SAFETY: `simd` proves that the processor has AVX2 and FMA.
        unsafe {
            with_avx2(
                #[inline(always)]
                || work(Self { p: _mm256_set1_pd(p), reciprocal: _mm256_set1_pd(1.0 / p) }),
            )
        }
    }

    #[inline(always)]
    fn to_floats(self, integers: __m256i) -> __m256d {
        unsafe {
            let base = _mm256_set1_pd(INTEGER_BASE);
            _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(integers), base), base)
        }
    }
}

impl Lanes for Avx2 {
    type Vector = __m256d;
    type Factor = __m256d;
    const WIDTH: usize = 4;
    const RADIX_BITS: u32 = 0;

    fn stored(p: u64, residue: u64) -> u64 {
        (residue as f64 - if residue > p / 2 { p as f64 } else { 0.0 }).to_bits()
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> __m256d {
        unsafe { _mm256_loadu_pd(from[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, value: __m256d, to: &mut [u64]) {
        unsafe { _mm256_storeu_pd(to[..4].as_mut_ptr().cast(), value) }
    }

    #[inline(always)]
    fn repeat(self, from: &[u64], count: usize) -> __m256d {
        unsafe {
            match count {
                1 => _mm256_set1_pd(f64::from_bits(from[0])),
                2 => {
                    let pair = _mm_loadu_pd(from[..2].as_ptr().cast());
                    _mm256_set_m128d(pair, pair)
                }
                _ => self.load(from),
            }
        }
    }

    #[inline(always)]
    fn import(self, from: &[u64]) -> __m256d {
        unsafe { self.to_floats(_mm256_castpd_si256(self.load(from))) }
    }

    #[inline(always)]
    fn import_halves(self, from: &[u64]) -> [__m256d; 2] {
        unsafe {
            let words = _mm256_castpd_si256(self.load(from));
            let low = _mm256_and_si256(words, _mm256_set1_epi64x(0xffff_ffff));
            [self.to_floats(low), self.to_floats(_mm256_srli_epi64::<32>(words))]
        }
    }

    #[inline(always)]
    fn export(self, value: __m256d, to: &mut [u64]) {
        unsafe {
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(value, _mm256_setzero_pd());
            let lifted = _mm256_add_pd(value, _mm256_and_pd(negative, self.p));
            let base = _mm256_set1_pd(INTEGER_BASE);
            self.store(_mm256_xor_pd(_mm256_add_pd(lifted, base), base), to);
        }
    }

    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        unsafe { _mm256_add_pd(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        unsafe { _mm256_sub_pd(a, b) }
    }

    /// Subtracts the nearest multiple of `p`, so the result is even normal.
    #[inline(always)]
    fn reduce(self, a: __m256d) -> __m256d {
        unsafe {
            let rounder = _mm256_set1_pd(ROUNDER);
            _mm256_fnmadd_pd(_mm256_sub_pd(_mm256_fmadd_pd(a, self.reciprocal, rounder), rounder), self.p, a)
        }
    }

    #[inline(always)]
    fn normalize(self, a: __m256d) -> __m256d {
        self.reduce(a)
    }

    #[inline(always)]
    fn factor(self, normal: __m256d) -> __m256d {
        normal
    }

    /// The quotient `a*w/p` is below `0.9 * 2^50` and suffers two roundings of relative size 2^-53
    /// before the last, so it is off by less than `0.5 + 0.23`.
    #[inline(always)]
    fn mul(self, a: __m256d, w: __m256d) -> __m256d {
        unsafe {
            let rounded = _mm256_mul_pd(a, w);
            _mm256_add_pd(self.reduce(rounded), _mm256_fmsub_pd(a, w, rounded))
        }
    }

    #[inline(always)]
    fn interleave(self, a: __m256d, b: __m256d) -> [__m256d; 2] {
        unsafe {
            let (even, odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            [_mm256_permute2f128_pd::<0x20>(even, odd), _mm256_permute2f128_pd::<0x31>(even, odd)]
        }
    }

    #[inline(always)]
    fn deinterleave(self, a: __m256d, b: __m256d) -> [__m256d; 2] {
        unsafe {
            let (even, odd) = (_mm256_permute2f128_pd::<0x20>(a, b), _mm256_permute2f128_pd::<0x31>(a, b));
            [_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)]
        }
    }
}
