//! Sums of words times fixed residues, reduced without a division.

use std::sync::Arc;

use crate::algebra::Integer;
use crate::algebra::integer::Divisor;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::word::inverse_mod_word;

/// Such a sum is at most two limbs longer than the modulus, so for an odd one, two steps of Montgomery's
/// reduction finish it.
pub(super) struct Weights {
    divisor: Arc<Divisor>,
    modulus: Vec<u64>,
    /// `-1/n` modulo 2^64, for an odd `n`.
    inverse: Option<u64>,
    /// The limbs of each weight; times 2^128 for an odd `n`.
    limbs: Vec<u64>,
}

impl Weights {
    /// The weights `first`, and then each the one before times the next of `ratios`.
    pub(super) fn new(
        divisor: &Arc<Divisor>,
        first: &Integer,
        ratios: impl Iterator<Item = Integer>,
    ) -> Self {
        let modulus = divisor.get().limbs();
        let inverse = (modulus[0] % 2 == 1).then(|| inverse_mod_word(modulus[0]).wrapping_neg());
        let (mut weight, mut limbs) = (first << if inverse.is_some() { 128 } else { 0 }, Vec::new());
        for ratio in std::iter::once(Integer::ONE).chain(ratios) {
            weight = divisor.reduce(&(weight * ratio));
            let start = limbs.len();
            limbs.resize(start + modulus.len(), 0);
            weight.write_limbs(&mut limbs[start..]);
        }
        Self { divisor: divisor.clone(), modulus, inverse, limbs }
    }

    /// The weights that multiply a number of `len` limbs by `factor`.
    pub(super) fn of_limbs(divisor: &Arc<Divisor>, factor: &Integer, len: usize) -> Self {
        Self::new(divisor, factor, std::iter::repeat_n(Integer::ONE << 64, len - 1))
    }

    /// The residue `start` plus each word times its weight.
    pub(super) fn sum(&self, start: &Integer, words: &[u64]) -> Integer {
        Simd::current().vectorize(
            #[inline(always)]
            || match self.modulus.len() {
                2 => self.sum_in(start, words, &mut [0; 5]),
                3 => self.sum_in(start, words, &mut [0; 6]),
                4 => self.sum_in(start, words, &mut [0; 7]),
                width @ ..=13 => self.sum_in(start, words, &mut [0; 16][..width + 3]),
                width => self.sum_in(start, words, &mut vec![0; width + 3]),
            },
        )
    }

    #[inline(always)]
    fn sum_in(&self, start: &Integer, words: &[u64], sum: &mut [u64]) -> Integer {
        let width = sum.len() - 3;
        let (n, mut top) = (&self.modulus[..width], 0u128);
        for (weight, &word) in self.limbs.chunks_exact(width).zip(words) {
            top += u128::from(limbs::add_mul_word(&mut sum[..width], weight, word));
        }
        let Some(inverse) = self.inverse else {
            let mut long = [&sum[..width], &[top as u64, (top >> 64) as u64, 0]].concat();
            return self.divisor.reduce(&(self.divisor.reduce_limbs(&mut long) + start));
        };
        for step in 0..2 {
            let multiple = sum[step].wrapping_mul(inverse);
            top += u128::from(limbs::add_mul_word(&mut sum[step..step + width], n, multiple));
            (sum[step + width], top) = (top as u64, top >> 64);
        }
        sum[width + 2] = top as u64;
        let rest = &mut sum[2..];
        if !start.is_zero() {
            start.add_to_limbs(rest);
        }
        while rest[width] != 0 || limbs::compare(&rest[..width], n).is_ge() {
            limbs::sub(rest, n);
        }
        Integer::from_limbs(rest)
    }
}
