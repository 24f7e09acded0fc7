//! Carry-less products: polynomials over GF(2), 64 coefficients to a word, lowest first.

use super::memory::Scratch;
use super::simd::{Level, Simd};
use super::thresholds::Threshold;
use crate::algebra::monitor::checkpoint;

/// The operand length in words from which Karatsuba's method beats the schoolbook one, by instruction set.
static KARATSUBA_FROM: Threshold = Threshold::new("binary-karatsuba", [4, 32, 96]);

/// The product of two words.
#[inline(always)]
pub fn mul_words(simd: Simd, a: u64, b: u64) -> u128 {
    #[cfg(target_arch = "x86_64")]
    if simd.level() >= Level::Avx2 {
        // SAFETY: `simd` proves that the processor has PCLMULQDQ.
        return unsafe { x86::mul_words(a, b) };
    }
    #[cfg(target_arch = "aarch64")]
    if simd.level() == Level::Neon {
        // SAFETY: `simd` proves that the processor has PMULL.
        return unsafe { std::arch::aarch64::vmull_p64(a, b) };
    }
    let _ = simd;
    let mut multiples = [0u128; 16];
    for i in 1..16 {
        multiples[i] = multiples[i / 2] << 1 ^ if i % 2 == 1 { u128::from(a) } else { 0 };
    }
    (0..16).rev().fold(0, |product, i| product << 4 ^ multiples[(b >> (4 * i) & 15) as usize])
}

/// `target ^= source`, over the shorter length.
#[inline(always)]
pub fn xor(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t ^= s);
}

/// Packs words that are 0 or 1.
pub fn pack(bits: &[u64]) -> Vec<u64> {
    bits.chunks(64).map(|run| run.iter().enumerate().fold(0, |word, (i, bit)| word | bit << i)).collect()
}

/// The first `len` bits, one to a word.
pub fn unpack(words: &[u64], len: usize) -> Vec<u64> {
    let mut bits = vec![0; len];
    for (run, word) in bits.chunks_mut(64).zip(words) {
        run.iter_mut().enumerate().for_each(|(i, bit)| *bit = word >> i & 1);
    }
    bits
}

/// The `2 * a.len()` words of a square, whose cross terms cancel.
pub fn square(a: &[u64]) -> Vec<u64> {
    let (simd, mut result) = (Simd::current(), vec![0; 2 * a.len()]);
    simd.vectorize(
        #[inline(always)]
        || {
            for (pair, &word) in result.chunks_exact_mut(2).zip(a) {
                let square = mul_words(simd, word, word);
                pair.copy_from_slice(&[square as u64, (square >> 64) as u64]);
            }
        },
    );
    result
}

/// `target ^= a * b`. What lies past the end of `target` is dropped, and mostly not computed.
pub fn add_product(target: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, b) = (&a[..a.len().min(target.len())], &b[..b.len().min(target.len())]);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (simd, half) = (Simd::current(), long.len().div_ceil(2));
    // Half of a product costs the schoolbook method half, and Karatsuba's nearly all.
    let cut = usize::from(target.len() <= long.len() + 1);
    if short.len() < KARATSUBA_FROM.get() << (2 * cut) {
        return schoolbook(simd, target, short, long);
    }
    checkpoint();
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        add_product(target, short, long_low);
        return add_product(&mut target[half..], short, long_high);
    }
    let (short_low, short_high) = short.split_at(half);
    let mut part = Scratch::new(2 * half);
    for (start, a, b) in [(0, short_low, long_low), (half, short_high, long_high)] {
        part.fill(0);
        add_product(&mut part, a, b);
        for at in [start, start + half] {
            xor(target.get_mut(at..).unwrap_or_default(), &part);
        }
    }
    let (short_sum, long_sum) = part.split_at_mut(half);
    for (sum, low, high) in [(&mut *short_sum, short_low, short_high), (&mut *long_sum, long_low, long_high)]
    {
        sum.copy_from_slice(low);
        xor(sum, high);
    }
    let end = target.len().min(3 * half);
    add_product(&mut target[half..end], short_sum, long_sum);
}

/// As [`add_product`] where the product fits, with no call if the operands are a few words.
#[inline(always)]
pub fn add_short_product(simd: Simd, target: &mut [u64], a: &[u64], b: &[u64]) {
    if a.len() * b.len() > 25 {
        return add_product(target, a, b);
    }
    for (i, &x) in a.iter().enumerate() {
        let mut sum = 0;
        for (t, &y) in target[i..].iter_mut().zip(b) {
            sum = sum >> 64 ^ mul_words(simd, x, y);
            *t ^= sum as u64;
        }
        target[i + b.len()] ^= (sum >> 64) as u64;
    }
}

fn schoolbook(simd: Simd, target: &mut [u64], short: &[u64], long: &[u64]) {
    let len = target.len().min(short.len() + long.len());
    let target = &mut target[..len];
    #[cfg(target_arch = "x86_64")]
    if simd.level() == Level::Avx512 && long.len() >= 8 && !short.is_empty() {
        // SAFETY: `simd` proves that the processor has VPCLMULQDQ.
        return unsafe { x86::schoolbook(target, short, long) };
    }
    simd.vectorize(
        #[inline(always)]
        || {
            let mut sum = 0u128;
            for (k, t) in target.iter_mut().enumerate() {
                let first = (k + 1).saturating_sub(long.len());
                for (&a, &b) in short[first..].iter().zip(long[..k + 1 - first].iter().rev()) {
                    sum ^= mul_words(simd, a, b);
                }
                (*t, sum) = (*t ^ sum as u64, sum >> 64);
            }
        },
    );
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::Scratch;

    #[inline]
    #[target_feature(enable = "pclmulqdq")]
    pub fn mul_words(a: u64, b: u64) -> u128 {
        let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
        // SAFETY: both types are 16 plain bytes.
        unsafe { std::mem::transmute(product) }
    }

    /// Sixteen words of the result at a time. The products by the odd words of `long` straddle the
    /// 128-bit lanes, so they add up apart and move up a word at the end.
    #[target_feature(enable = "avx512f,vpclmulqdq")]
    pub fn schoolbook(target: &mut [u64], short: &[u64], long: &[u64]) {
        const RUN: usize = 16;
        let mut padded = Scratch::new(long.len() + 3 * RUN);
        padded[..RUN].fill(0);
        padded[RUN..][..long.len()].copy_from_slice(long);
        padded[RUN + long.len()..].fill(0);
        let zero = _mm512_setzero_si512();
        let mut below = zero;
        for (index, run) in target.chunks_mut(RUN).enumerate() {
            let at = index * RUN;
            let (mut even, mut odd) = ([zero; 2], [zero; 2]);
            let terms = (at + 1).saturating_sub(long.len())..short.len().min(at + RUN);
            for i in terms {
                let (factor, words) = (_mm512_set1_epi64(short[i] as i64), &padded[RUN + at - i..][..RUN]);
                for j in 0..2 {
                    // SAFETY: the slice holds eight words.
                    let words = unsafe { _mm512_loadu_si512(words[8 * j..][..8].as_ptr().cast()) };
                    even[j] = _mm512_xor_si512(even[j], _mm512_clmulepi64_epi128::<0x00>(words, factor));
                    odd[j] = _mm512_xor_si512(odd[j], _mm512_clmulepi64_epi128::<0x01>(words, factor));
                }
            }
            for j in 0..2 {
                (even[j], below) =
                    (_mm512_xor_si512(even[j], _mm512_alignr_epi64::<7>(odd[j], below)), odd[j]);
            }
            // SAFETY: both types are 128 plain bytes.
            super::xor(run, &unsafe { std::mem::transmute::<[__m512i; 2], [u64; RUN]>(even) });
        }
    }
}
