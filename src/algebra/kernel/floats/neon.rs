//! The kernels on two lanes. Each does what its namesake for AVX2 does.

use std::arch::aarch64::*;

use super::{SIGNED, UNITS, UPPER, joined};
use crate::algebra::kernel::simd::{Level, Simd};
use crate::algebra::kernel::word::wide;

#[inline]
#[target_feature(enable = "neon")]
fn load(words: &[u64; 2]) -> uint64x2_t {
    // SAFETY: the array is one vector long.
    unsafe { vld1q_u64(words.as_ptr()) }
}

#[inline]
#[target_feature(enable = "neon")]
fn words(vector: uint64x2_t) -> [u64; 2] {
    [vgetq_lane_u64::<0>(vector), vgetq_lane_u64::<1>(vector)]
}

/// Two sums of products, as the sums of the bits of their upper and lower halves.
#[derive(Clone, Copy)]
struct Halves([uint64x2_t; 2]);

impl Halves {
    #[inline]
    #[target_feature(enable = "neon")]
    fn zero() -> Self {
        Self([vdupq_n_u64(0); 2])
    }

    #[inline]
    #[target_feature(enable = "neon")]
    fn add_product(&mut self, a: float64x2_t, b: float64x2_t) {
        let upper = vfmaq_f64(vdupq_n_f64(UPPER), a, b);
        let lower = vfmaq_f64(vsubq_f64(vdupq_n_f64(UPPER), upper), a, b);
        self.0[0] = vaddq_u64(self.0[0], vreinterpretq_u64_f64(upper));
        self.0[1] = vaddq_u64(self.0[1], vreinterpretq_u64_f64(vaddq_f64(lower, vdupq_n_f64(SIGNED))));
    }
}

#[inline]
pub fn dot(simd: Simd, a: &[u64], b: &[u64]) -> u128 {
    #[target_feature(enable = "neon")]
    fn run(a: &[u64], b: &[u64]) -> u128 {
        let ((a, a_rest), (b, b_rest), mut sums) = (a.as_chunks(), b.as_chunks(), Halves::zero());
        for (a, b) in a.iter().zip(b) {
            sums.add_product(vcvtq_f64_u64(load(a)), vcvtq_f64_u64(load(b)));
        }
        let rest: u128 = a_rest.iter().zip(b_rest).map(|(&x, &y)| wide(x, y)).sum();
        joined(vaddvq_u64(sums.0[0]), vaddvq_u64(sums.0[1]), 2 * a.len()) + rest
    }
    assert!(simd.level() == Level::Neon && a.len() == b.len());
    // SAFETY: `simd` proves that the processor has these instructions.
    unsafe { run(a, b) }
}

#[inline]
pub fn sliding_dots(simd: Simd, row: &[u64], others: &[f64]) -> [u128; 8] {
    #[target_feature(enable = "neon")]
    fn run(row: &[u64], others: &[f64]) -> [u128; 8] {
        let mut sums = [Halves::zero(); 4];
        for (&factor, window) in row.iter().zip(others.windows(8)) {
            for (sum, pair) in sums.iter_mut().zip(window.chunks_exact(2)) {
                // SAFETY: the chunk is one vector long.
                sum.add_product(vdupq_n_f64(factor as f64), unsafe { vld1q_f64(pair.as_ptr()) });
            }
        }
        std::array::from_fn(|j| {
            joined(words(sums[j / 2].0[0])[j % 2], words(sums[j / 2].0[1])[j % 2], row.len())
        })
    }
    assert!(simd.level() == Level::Neon && others.len() >= row.len() + 7);
    // SAFETY: `simd` proves that the processor has these instructions.
    unsafe { run(row, others) }
}

#[inline]
pub fn add_multiple(simd: Simd, target: &mut [u64], source: &[u64], factor: [u64; 3]) -> usize {
    #[target_feature(enable = "neon")]
    fn run(target: &mut [[u64; 2]], source: &[[u64; 2]], [value, quotient, n]: [u64; 3]) {
        let (units, whole, ratio) =
            (vdupq_n_f64(UNITS), vdupq_n_u64(n), vdupq_n_f64(quotient as f64 / (UNITS * 4096.0)));
        let (value, n) = (vdupq_n_f64(value as f64), vdupq_n_f64(n as f64));
        for (t, s) in target.iter_mut().zip(source) {
            // The estimate of the quotient is within 0.76 of the truth, so the rest lies between -n and n.
            let x = vcvtq_f64_u64(load(s));
            let (rounded, estimate) = (vmulq_f64(x, value), vsubq_f64(vfmaq_f64(units, x, ratio), units));
            let rest = vsubq_f64(vfmsq_f64(rounded, estimate, n), vfmsq_f64(rounded, x, value));
            let rest =
                vaddq_u64(vreinterpretq_u64_s64(vcvtq_s64_f64(rest)), vandq_u64(vcltzq_f64(rest), whole));
            let sum = vaddq_u64(load(t), rest);
            *t = words(vsubq_u64(sum, vandq_u64(vcgeq_u64(sum, whole), whole)));
        }
    }
    assert!(simd.level() == Level::Neon);
    // SAFETY: `simd` proves that the processor has these instructions.
    unsafe { run(target.as_chunks_mut().0, source.as_chunks().0, factor) };
    target.len().min(source.len()) & !1
}
