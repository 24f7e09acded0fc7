//! Exact products of words below 2^52 on AVX2 and NEON, whose floats are their widest multiplier.
//!
//! A fused product gives back what the rounded one lost, so two floats hold a whole product.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "aarch64")]
mod neon;

#[cfg(target_arch = "x86_64")]
pub use avx2::{add_multiple, dot, sliding_dots};
#[cfg(target_arch = "aarch64")]
pub use neon::{add_multiple, dot, sliding_dots};

/// The widest words that a float holds with its lowest bit at a known place.
pub const MOST_BITS: u32 = 52;
/// The most products whose halves add up in a word.
pub const MOST_TERMS: usize = 1024;

/// From this float to twice it, the bits count the integers.
const UNITS: f64 = (1u64 << 52) as f64;
/// The same for the multiples of 2^52, and for the integers of either sign up to 2^51.
const UPPER: f64 = UNITS * UNITS;
const SIGNED: f64 = 1.5 * UNITS;

/// The sum of `terms` products, from the sums of the bits of their halves.
#[inline]
fn joined(upper: u64, lower: u64, terms: usize) -> u128 {
    let less = |sum: u64, offset: f64| sum.wrapping_sub(offset.to_bits().wrapping_mul(terms as u64));
    (u128::from(less(upper, UPPER)) << 52).wrapping_add_signed((less(lower, SIGNED) as i64).into())
}
