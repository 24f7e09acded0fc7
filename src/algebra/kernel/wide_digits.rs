//! The schoolbook product of natural numbers on AVX-512's 52-bit multiplier.

use std::arch::x86_64::*;

use super::memory::Scratch;
use super::simd::Simd;

/// The limbs of the shorter operand for which a column's sum still fits a word.
pub const MOST_LIMBS: usize = 800;
const DIGIT: u64 = (1 << 52) - 1;
/// The columns that are summed at a time: two vectors.
const BLOCK: usize = 16;

/// Writes `short * long` to `product`, whose length is the sum of theirs.
pub fn mul(simd: Simd, product: &mut [u64], short: &[u64], long: &[u64]) {
    assert!(simd.has_ifma() && short.len() <= MOST_LIMBS);
    // SAFETY: `simd` proves that the processor has these instructions.
    unsafe { run(product, short, long) }
}

#[target_feature(enable = "avx512f,avx512ifma,bmi2")]
fn store(value: __m512i, to: &mut [u64]) {
    // SAFETY: the slice is cut to the eight words that are written.
    unsafe { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), value) }
}

/// Fills `digits` with those of `limbs` in base 2^52, eight from each 416 bits.
#[target_feature(enable = "avx512f,avx512ifma,bmi2")]
fn split(limbs: &[u64], digits: &mut [u64]) {
    let offsets = _mm512_setr_epi64(0, 52, 104, 156, 208, 260, 312, 364);
    for (k, run) in digits.chunks_exact_mut(8).enumerate() {
        let Some(part) = limbs.get(13 * k / 2..).filter(|part| !part.is_empty()) else {
            store(_mm512_setzero_si512(), run);
            continue;
        };
        // SAFETY: the mask keeps the load within the slice.
        let words = unsafe {
            _mm512_maskz_loadu_epi64(((1u32 << part.len().min(8)) - 1) as u8, part.as_ptr().cast())
        };
        let starts = _mm512_add_epi64(offsets, _mm512_set1_epi64(32 * (k % 2) as i64));
        let (places, shifts) =
            (_mm512_srli_epi64::<6>(starts), _mm512_and_si512(starts, _mm512_set1_epi64(63)));
        let low = _mm512_srlv_epi64(_mm512_permutexvar_epi64(places, words), shifts);
        let above = _mm512_permutexvar_epi64(_mm512_add_epi64(places, _mm512_set1_epi64(1)), words);
        let high = _mm512_sllv_epi64(above, _mm512_sub_epi64(_mm512_set1_epi64(64), shifts));
        store(_mm512_and_si512(_mm512_or_si512(low, high), _mm512_set1_epi64(DIGIT as i64)), run);
    }
}

/// Sixteen sums of weights 2^(52 k), with their carries, as thirteen limbs.
#[inline(always)]
fn join(sums: &[u64; 16], carry: &mut u64) -> [u64; 13] {
    let (mut digits, mut limbs) = ([0; 17], [0; 13]);
    for k in 0..16 {
        let total = sums[k] + *carry;
        (digits[k], *carry) = (total & DIGIT, total >> 52);
    }
    for (j, limb) in limbs.iter_mut().enumerate() {
        let (k, shift) = (64 * j / 52, 64 * j % 52);
        *limb = digits[k] >> shift | digits[k + 1] << (52 - shift);
        if shift > 40 {
            *limb |= digits[k + 2] << (104 - shift);
        }
    }
    limbs
}

#[target_feature(enable = "avx512f,avx512ifma,bmi2")]
fn run(product: &mut [u64], short: &[u64], long: &[u64]) {
    let (rows, width) = ((64 * short.len()).div_ceil(52), (64 * long.len()).div_ceil(52));
    let mut scratch = Scratch::new(rows.next_multiple_of(8) + width.next_multiple_of(8) + 2 * BLOCK + 8);
    let (factors, padded) = scratch.split_at_mut(rows.next_multiple_of(8));
    split(short, factors);
    padded[..BLOCK].fill(0);
    split(long, &mut padded[BLOCK..]);
    let (zero, mut sums, mut carry) = (_mm512_setzero_si512(), [0; BLOCK], 0);
    let mut below = zero;
    for (block, limbs) in product.chunks_mut(13).enumerate() {
        // Even and odd rows add up apart, so that no sum waits for the one before.
        let (start, mut low, mut high) = (block * BLOCK, [zero; 4], [zero; 4]);
        for pair in (start + 1).saturating_sub(width) / 2..rows.min(start + BLOCK).div_ceil(2) {
            let (both, row) = (&factors[2 * pair..][..2], &padded[BLOCK + start - 2 * pair - 1..][..=BLOCK]);
            for j in 0..4 {
                // SAFETY: the row has two vectors from either of its first two digits.
                let digits = unsafe { _mm512_loadu_si512(row[8 * (j % 2) + 1 - j / 2..].as_ptr().cast()) };
                let factor = _mm512_set1_epi64(both[j / 2] as i64);
                low[j] = _mm512_madd52lo_epu64(low[j], factor, digits);
                high[j] = _mm512_madd52hi_epu64(high[j], factor, digits);
            }
        }
        for j in 0..2 {
            let (low, high) = (_mm512_add_epi64(low[j], low[j + 2]), _mm512_add_epi64(high[j], high[j + 2]));
            store(_mm512_add_epi64(low, _mm512_alignr_epi64::<7>(high, below)), &mut sums[8 * j..]);
            below = high;
        }
        let joined = join(&sums, &mut carry);
        match limbs.first_chunk_mut() {
            Some(whole) => *whole = joined,
            None => limbs.copy_from_slice(&joined[..limbs.len()]),
        }
    }
}
