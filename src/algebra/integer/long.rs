//! The linear-time operations on integers that keep their own limbs.

use super::Repr::Long;
use super::{INLINE, Integer, OWN_UP_TO};
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::simd::Simd;

impl Integer {
    /// As [`Integer::from_signed_limbs`], with no copy if the length suits.
    #[inline]
    pub(super) fn from_vec(mut limbs: Vec<u64>, negative: bool) -> Self {
        limbs::trim(&mut limbs);
        if (INLINE + 1..=OWN_UP_TO).contains(&limbs.len()) && limbs.capacity() <= 2 * limbs.len() {
            Self(Long(limbs, negative))
        } else {
            Self::from_signed_limbs(&limbs, negative)
        }
    }

    /// The limbs, with room for one more.
    fn roomy(&self) -> Vec<u64> {
        let mut limbs = Vec::with_capacity(self.limb_count() + 1);
        limbs.extend_from_slice(&self.magnitude());
        limbs
    }

    /// `self + other`, or `self - other` if `subtract`.
    pub(super) fn long_sum(&self, other: &Self, subtract: bool) -> Self {
        let signs = [self.is_negative(), other.is_negative() != subtract];
        if self.limb_count() >= other.limb_count() {
            Self::sum_into(self.roomy(), signs[0], &other.magnitude(), signs[1])
        } else {
            Self::sum_into(other.roomy(), signs[1], &self.magnitude(), signs[0])
        }
    }

    /// The sum of two numbers with these signs, in the storage of the first, which is no shorter.
    pub(super) fn sum_into(
        mut sum: Vec<u64>,
        mut negative: bool,
        term: &[u64],
        is_term_negative: bool,
    ) -> Self {
        if negative == is_term_negative {
            if limbs::add(&mut sum, term) {
                sum.push(1);
            }
        } else if limbs::sub(&mut sum, term) {
            limbs::negate(&mut sum);
            negative = !negative;
        }
        Self::from_vec(sum, negative)
    }

    /// The product by a word, with the given sign.
    pub(super) fn word_multiple(&self, word: u64, negative: bool) -> Self {
        let mut product = self.roomy();
        let carry = limbs::mul_word(&mut product, word, 0);
        product.push(carry);
        Self::from_vec(product, negative)
    }

    /// An operation on the bits of two numbers that are not negative.
    #[inline]
    pub(super) fn bitwise(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let (long, short) =
            if self.limb_count() >= other.limb_count() { (self, other) } else { (other, self) };
        let (mut result, short) = (long.limbs(), short.magnitude());
        let (both, alone) = result.split_at_mut(short.len());
        both.iter_mut().zip(&*short).for_each(|(limb, other)| *limb = operation(*limb, *other));
        alone.iter_mut().for_each(|limb| *limb = operation(*limb, 0));
        Self::from_vec(result, false)
    }

    /// `self * 2^count`, for a number that is not zero.
    pub(super) fn shifted_up(&self, count: usize) -> Self {
        let (source, (zeros, shift)) = (self.magnitude(), (count / 64, count % 64));
        let mut shifted = vec![0; zeros + source.len() + 1];
        shifted[zeros] = source[0] << shift;
        windows(&mut shifted[zeros + 1..], &source, 64 - shift);
        Self::from_vec(shifted, self.is_negative())
    }

    /// `self / 2^count`, rounded toward zero.
    pub(super) fn shifted_down(&self, count: u64) -> Self {
        let source = self.magnitude();
        let Some(source @ [_, ..]) = usize::try_from(count / 64).ok().and_then(|start| source.get(start..))
        else {
            return Self::ZERO;
        };
        let mut shifted = vec![0; source.len()];
        windows(&mut shifted, source, count as usize % 64);
        Self::from_vec(shifted, self.is_negative())
    }

    /// As [`Integer::shifted_down`], with the lowest bit of the absolute value set.
    pub(crate) fn odd_above(&self, count: u64) -> Self {
        let (source, negative) = (self.magnitude(), self.is_negative());
        let len = (self.bits().saturating_sub(count) as usize).div_ceil(64).max(1);
        let limb = |k: usize| limbs::window(&source, count as usize + 64 * k) | u64::from(k == 0);
        match len {
            1 => Self::from(limb(0)).negated_if(negative),
            2..=INLINE => Self::from_inline(std::array::from_fn(limb), negative),
            _ => Self::from_vec((0..len).map(limb).collect(), negative),
        }
    }
}

/// Writes each limb of `source` with the next, shifted down by up to 64 bits. Both have one length, which is not zero.
fn windows(target: &mut [u64], source: &[u64], shift: usize) {
    let last = source.len() - 1;
    target[last] = limbs::window(source, 64 * last + shift);
    match shift {
        0 | 64 => target[..last].copy_from_slice(&source[shift / 64..][..last]),
        _ => Simd::current().vectorize(
            #[inline(always)]
            || {
                for ((limb, low), high) in target.iter_mut().zip(source).zip(&source[1..]) {
                    *limb = low >> shift | high << (64 - shift);
                }
            },
        ),
    }
}
