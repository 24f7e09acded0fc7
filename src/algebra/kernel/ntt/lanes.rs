//! Arithmetic modulo a prime below 2^50 on a vector of residues, and its portable form.
//!
//! Values are reduced lazily, and fall in three classes whose bounds each implementation states:
//! *normal* within *reduced* within *loose*.

use crate::algebra::kernel::word::{high, wide};

/// What the lanes need to know of the prime.
#[derive(Clone, Copy, Debug)]
pub struct Constants {
    pub p: u64,
    /// `1/p` modulo 2^64.
    pub inverse: u64,
}

pub trait Lanes: Copy {
    type Vector: Copy;
    /// A normal multiplier, prepared for use.
    type Factor: Copy;
    const WIDTH: usize;
    /// `mul` divides by 2 to this power.
    const RADIX_BITS: u32;

    /// The stored form of the normal value congruent to `residue`.
    fn stored(p: u64, residue: u64) -> u64;

    fn load(self, from: &[u64]) -> Self::Vector;
    fn store(self, value: Self::Vector, to: &mut [u64]);
    /// The first `count` stored values, repeated across the vector; `count` is a power of two.
    fn repeat(self, from: &[u64], count: usize) -> Self::Vector;
    /// Integers below 2^50. `mul` takes any of them; those below `p` are loose, below `p/2` reduced.
    fn import(self, from: &[u64]) -> Self::Vector;
    /// The low and the high 32 bits of any words, imported.
    fn import_halves(self, from: &[u64]) -> [Self::Vector; 2];
    /// Writes reduced values as integers in `[0, p)`.
    fn export(self, value: Self::Vector, to: &mut [u64]);

    /// Reduced operands, a loose result.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Reduced operands, a loose result.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// From loose to reduced.
    fn reduce(self, a: Self::Vector) -> Self::Vector;
    /// From reduced to normal.
    fn normalize(self, a: Self::Vector) -> Self::Vector;
    fn factor(self, normal: Self::Vector) -> Self::Factor;
    /// A loose operand, a reduced result.
    fn mul(self, a: Self::Vector, factor: Self::Factor) -> Self::Vector;
    /// The same product for two results of `reduce`.
    #[inline(always)]
    fn product(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.mul(a, self.factor(b))
    }

    /// `[a0 b0 a1 b1 ...]`, over two vectors.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The inverse of `interleave`.
    fn deinterleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// One stored normal value as the factor of every lane.
    #[inline(always)]
    fn constant(self, stored: u64) -> Self::Factor {
        self.factor(self.repeat(&[stored], 1))
    }
}

/// One lane, with Montgomery's product. Normal is `[0,p)`, reduced `[0,2p)` and loose `[0,4p)`.
#[derive(Clone, Copy)]
pub struct Portable(pub Constants);

impl Lanes for Portable {
    type Vector = u64;
    type Factor = (u64, u64);
    const WIDTH: usize = 1;
    const RADIX_BITS: u32 = 64;

    fn stored(_: u64, residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> u64 {
        from[0]
    }

    #[inline(always)]
    fn store(self, value: u64, to: &mut [u64]) {
        to[0] = value;
    }

    #[inline(always)]
    fn repeat(self, from: &[u64], _: usize) -> u64 {
        from[0]
    }

    #[inline(always)]
    fn import(self, from: &[u64]) -> u64 {
        from[0]
    }

    #[inline(always)]
    fn import_halves(self, from: &[u64]) -> [u64; 2] {
        [from[0] & 0xffff_ffff, from[0] >> 32]
    }

    #[inline(always)]
    fn export(self, value: u64, to: &mut [u64]) {
        to[0] = self.normalize(value);
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a + b
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a + 2 * self.0.p - b
    }

    #[inline(always)]
    fn reduce(self, a: u64) -> u64 {
        a.min(a.wrapping_sub(2 * self.0.p))
    }

    #[inline(always)]
    fn normalize(self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.0.p))
    }

    #[inline(always)]
    fn factor(self, normal: u64) -> (u64, u64) {
        (normal, normal.wrapping_mul(self.0.inverse))
    }

    #[inline(always)]
    fn mul(self, a: u64, (w, companion): (u64, u64)) -> u64 {
        (wide(a, w) >> 64) as u64 + self.0.p - high(a.wrapping_mul(companion), self.0.p)
    }

    #[inline(always)]
    fn interleave(self, a: u64, b: u64) -> [u64; 2] {
        [a, b]
    }

    #[inline(always)]
    fn deinterleave(self, a: u64, b: u64) -> [u64; 2] {
        [a, b]
    }
}

/// Evaluates `$body` with `$lanes` bound to the lanes of `$prime`, compiled for their instruction set.
macro_rules! with_lanes {
    ($prime:expr, $lanes:ident => $body:expr) => {{
        use $crate::algebra::kernel::{ntt, simd::Level};
        let (simd, constants) = ($prime.simd, $prime.constants);
        match simd.level() {
            Level::Scalar => {
                let $lanes = ntt::lanes::Portable(constants);
                $body
            }
            #[cfg(target_arch = "aarch64")]
            Level::Neon => {
                let $lanes = ntt::neon::Neon::new(simd, constants);
                $body
            }
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => ntt::avx2::Avx2::run(
                simd,
                constants,
                #[inline(always)]
                |$lanes| $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => ntt::avx512::Avx512::run(
                simd,
                constants,
                #[inline(always)]
                |$lanes| $body,
            ),
        }
    }};
}

pub(super) use with_lanes;
