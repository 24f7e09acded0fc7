//! Eight lanes, with Montgomery's product on IFMA's 52-bit multiplier.
//!
//! Normal is `[0,p)`, reduced `[0,2p)` and loose `[0,4p)`, which fits 52 bits. Every `unsafe` block
//! below is sound because an `Avx512` exists only on a processor that has the instructions, and
//! because each pointer comes from a slice that was just cut to the length read or written.

use std::arch::x86_64::*;

use super::lanes::{Constants, Lanes};
use crate::algebra::kernel::simd::{Level, Simd, with_avx512};

#[derive(Clone, Copy)]
pub struct Avx512 {
    p: __m512i,
    twice: __m512i,
    inverse: __m512i,
}

impl Avx512 {
    #[inline(always)]
    pub fn run<T>(simd: Simd, constants: Constants, work: impl FnOnce(Self) -> T) -> T {
        assert!(simd.level() == Level::Avx512);
        let Constants { p, inverse } = constants;
        // SAFETY: `simd` proves that the processor has AVX-512.
        unsafe {
            with_avx512(
                #[inline(always)]
                || {
                    work(Self {
                        p: _mm512_set1_epi64(p as i64),
                        twice: _mm512_set1_epi64(2 * p as i64),
                        inverse: _mm512_set1_epi64(inverse as i64),
                    })
                },
            )
        }
    }

    #[inline(always)]
    fn permute(self, a: __m512i, b: __m512i, first: [u64; 8], second: [u64; 8]) -> [__m512i; 2] {
        unsafe {
            [
                _mm512_permutex2var_epi64(a, self.load(&first), b),
                _mm512_permutex2var_epi64(a, self.load(&second), b),
            ]
        }
    }
}

impl Lanes for Avx512 {
    type Vector = __m512i;
    type Factor = (__m512i, __m512i);
    const WIDTH: usize = 8;
    const RADIX_BITS: u32 = 52;

    fn stored(_: u64, residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> __m512i {
        unsafe { _mm512_loadu_si512(from[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, value: __m512i, to: &mut [u64]) {
        unsafe { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), value) }
    }

    #[inline(always)]
    fn repeat(self, from: &[u64], count: usize) -> __m512i {
        unsafe {
            match count {
                1 => _mm512_set1_epi64(from[0] as i64),
                2 => _mm512_broadcast_i64x2(_mm_loadu_si128(from[..2].as_ptr().cast())),
                4 => _mm512_broadcast_i64x4(_mm256_loadu_si256(from[..4].as_ptr().cast())),
                _ => self.load(from),
            }
        }
    }

    #[inline(always)]
    fn import(self, from: &[u64]) -> __m512i {
        self.load(from)
    }

    #[inline(always)]
    fn import_halves(self, from: &[u64]) -> [__m512i; 2] {
        let words = self.load(from);
        unsafe { [_mm512_maskz_mov_epi32(0x5555, words), _mm512_srli_epi64::<32>(words)] }
    }

    #[inline(always)]
    fn export(self, value: __m512i, to: &mut [u64]) {
        self.store(self.normalize(value), to);
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_sub_epi64(_mm512_add_epi64(a, self.twice), b) }
    }

    #[inline(always)]
    fn reduce(self, a: __m512i) -> __m512i {
        unsafe { _mm512_min_epu64(a, _mm512_sub_epi64(a, self.twice)) }
    }

    #[inline(always)]
    fn normalize(self, a: __m512i) -> __m512i {
        unsafe { _mm512_min_epu64(a, _mm512_sub_epi64(a, self.p)) }
    }

    #[inline(always)]
    fn factor(self, normal: __m512i) -> Self::Factor {
        unsafe { (normal, _mm512_madd52lo_epu64(_mm512_setzero_si512(), normal, self.inverse)) }
    }

    /// Both upper halves are below `p`, since `a * w < 4p^2 < 2^52 p`.
    #[inline(always)]
    fn mul(self, a: __m512i, (w, companion): Self::Factor) -> __m512i {
        unsafe {
            let zero = _mm512_setzero_si512();
            let multiple = _mm512_madd52lo_epu64(zero, a, companion);
            _mm512_sub_epi64(
                _mm512_madd52hi_epu64(self.p, a, w),
                _mm512_madd52hi_epu64(zero, multiple, self.p),
            )
        }
    }

    #[inline(always)]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        self.permute(a, b, [0, 8, 1, 9, 2, 10, 3, 11], [4, 12, 5, 13, 6, 14, 7, 15])
    }

    #[inline(always)]
    fn deinterleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        self.permute(a, b, [0, 2, 4, 6, 8, 10, 12, 14], [1, 3, 5, 7, 9, 11, 13, 15])
    }
}
