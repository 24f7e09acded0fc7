//! Two lanes of integers held in floats, whose exact products come from fused multiply-adds.
//!
//! In absolute value, normal is at most `p/2` (and a rounding error), reduced `0.9p` and loose `1.8p`.
//! Every `unsafe` block below is sound because a `Neon` exists only on a processor that has the
//! instructions, and because each pointer comes from a slice that was just cut to the length used.

use std::arch::aarch64::*;

use super::lanes::{Constants, Lanes};
use crate::algebra::kernel::simd::{Level, Simd};

#[derive(Clone, Copy)]
pub struct Neon {
    p: float64x2_t,
    reciprocal: float64x2_t,
}

impl Neon {
    #[inline(always)]
    pub fn new(simd: Simd, constants: Constants) -> Self {
        assert!(simd.level() == Level::Neon);
        let p = constants.p as f64;
        unsafe { Self { p: vdupq_n_f64(p), reciprocal: vdupq_n_f64(1.0 / p) } }
    }
}

impl Lanes for Neon {
    type Vector = float64x2_t;
    type Factor = float64x2_t;
    const WIDTH: usize = 2;
    const RADIX_BITS: u32 = 0;

    fn stored(p: u64, residue: u64) -> u64 {
        (residue as f64 - if residue > p / 2 { p as f64 } else { 0.0 }).to_bits()
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> float64x2_t {
        unsafe { vld1q_f64(from[..2].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, value: float64x2_t, to: &mut [u64]) {
        unsafe { vst1q_f64(to[..2].as_mut_ptr().cast(), value) }
    }

    #[inline(always)]
    fn repeat(self, from: &[u64], count: usize) -> float64x2_t {
        if count == 1 { unsafe { vdupq_n_f64(f64::from_bits(from[0])) } } else { self.load(from) }
    }

    #[inline(always)]
    fn import(self, from: &[u64]) -> float64x2_t {
        unsafe { vcvtq_f64_u64(vld1q_u64(from[..2].as_ptr())) }
    }

    #[inline(always)]
    fn import_halves(self, from: &[u64]) -> [float64x2_t; 2] {
        unsafe {
            let words = vld1q_u64(from[..2].as_ptr());
            [
                vcvtq_f64_u64(vandq_u64(words, vdupq_n_u64(0xffff_ffff))),
                vcvtq_f64_u64(vshrq_n_u64::<32>(words)),
            ]
        }
    }

    #[inline(always)]
    fn export(self, value: float64x2_t, to: &mut [u64]) {
        unsafe {
            let lifted = vbslq_f64(vcltzq_f64(value), vaddq_f64(value, self.p), value);
            vst1q_u64(to[..2].as_mut_ptr(), vcvtq_u64_f64(lifted));
        }
    }

    #[inline(always)]
    fn add(self, a: float64x2_t, b: float64x2_t) -> float64x2_t {
        unsafe { vaddq_f64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: float64x2_t, b: float64x2_t) -> float64x2_t {
        unsafe { vsubq_f64(a, b) }
    }

    /// Subtracts the nearest multiple of `p`, so the result is even normal. The quotient is rounded in one fused step, by
    /// adding a float whose last place is 1.
    #[inline(always)]
    fn reduce(self, a: float64x2_t) -> float64x2_t {
        unsafe {
            let rounder = vdupq_n_f64((3u64 << 51) as f64);
            vfmsq_f64(a, vsubq_f64(vfmaq_f64(rounder, a, self.reciprocal), rounder), self.p)
        }
    }

    #[inline(always)]
    fn normalize(self, a: float64x2_t) -> float64x2_t {
        self.reduce(a)
    }

    #[inline(always)]
    fn factor(self, normal: float64x2_t) -> float64x2_t {
        normal
    }

    /// The roundings are those of the lanes for AVX2, and so are their bounds.
    #[inline(always)]
    fn mul(self, a: float64x2_t, w: float64x2_t) -> float64x2_t {
        unsafe {
            let rounded = vmulq_f64(a, w);
            vsubq_f64(self.reduce(rounded), vfmsq_f64(rounded, a, w))
        }
    }

    #[inline(always)]
    fn interleave(self, a: float64x2_t, b: float64x2_t) -> [float64x2_t; 2] {
        unsafe { [vzip1q_f64(a, b), vzip2q_f64(a, b)] }
    }

    #[inline(always)]
    fn deinterleave(self, a: float64x2_t, b: float64x2_t) -> [float64x2_t; 2] {
        self.interleave(a, b)
    }
}
