//! Natural numbers as slices of base 2^64 digits, lowest first.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::word::{Modulus, wide};

/// Without its leading zeros.
#[inline]
pub fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// Drops the leading zeros.
#[inline]
pub fn trim(a: &mut Vec<u64>) {
    a.truncate(trimmed(a).len());
}

/// The number of binary digits.
#[inline]
pub fn bits(a: &[u64]) -> usize {
    let a = trimmed(a);
    a.last().map_or(0, |top| 64 * a.len() - top.leading_zeros() as usize)
}

/// The 64 bits from bit `start` up, with zeros past the end.
#[inline(always)]
pub fn window(a: &[u64], start: usize) -> u64 {
    let limb = |i: usize| u128::from(a.get(i).copied().unwrap_or(0));
    ((limb(start / 64 + 1) << 64 | limb(start / 64)) >> (start % 64)) as u64
}

/// Flips the bits from bit `start` up that are set in `word`; those past the end must be clear.
#[inline(always)]
pub fn xor_window(a: &mut [u64], start: usize, word: u64) {
    let shifted = u128::from(word) << (start % 64);
    for (limb, part) in a.iter_mut().skip(start / 64).zip([shifted as u64, (shifted >> 64) as u64]) {
        *limb ^= part;
    }
}

/// The same number in base 2^32.
#[inline]
pub fn halves(a: &[u64]) -> Cow<'_, [u32]> {
    if cfg!(target_endian = "little") {
        // SAFETY: the bytes are the same and initialised, and `u32` needs no more alignment than `u64`.
        Cow::Borrowed(unsafe { std::slice::from_raw_parts(a.as_ptr().cast(), 2 * a.len()) })
    } else {
        a.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()
    }
}

/// The order of two numbers of the same length.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

/// Applies a step with carry along `source`, then carries on through the rest of `target`.
#[inline(always)]
fn ripple(target: &mut [u64], source: &[u64], step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let (lower, upper) = target.split_at_mut(source.len());
    let mut carry = false;
    for (t, &s) in lower.iter_mut().zip(source) {
        let (partial, first) = step(*t, s);
        let (total, second) = step(partial, u64::from(carry));
        (*t, carry) = (total, first | second);
    }
    for t in upper {
        if !carry {
            break;
        }
        (*t, carry) = step(*t, 1);
    }
    carry
}

/// `target += source`, which is no longer; returns the carry.
#[inline]
pub fn add(target: &mut [u64], source: &[u64]) -> bool {
    ripple(target, source, u64::overflowing_add)
}

/// `target -= source`, which is no longer; returns the borrow.
#[inline]
pub fn sub(target: &mut [u64], source: &[u64]) -> bool {
    ripple(target, source, u64::overflowing_sub)
}

/// `a` modulo `2^(64 size) - 1`.
pub fn wrapped(a: &[u64], size: usize) -> Vec<u64> {
    let (low, high) = a.split_at(size.min(a.len()));
    let mut sum = low.to_vec();
    sum.resize(size, 0);
    for piece in high.chunks(size) {
        if add(&mut sum, piece) {
            add(&mut sum, &[1]);
        }
    }
    sum
}

/// The two's complement, in place.
#[inline]
pub fn negate(target: &mut [u64]) {
    target.iter_mut().for_each(|limb| *limb = !*limb);
    add(target, &[1]);
}

/// `target = target * factor + carry`; returns the limb that overflows.
#[inline(always)]
pub fn mul_word(target: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    for t in target {
        let total = wide(*t, factor) + u128::from(carry);
        (*t, carry) = (total as u64, (total >> 64) as u64);
    }
    carry
}

/// `target += source * factor` over the shorter length; returns the limb that overflows.
#[inline(always)]
pub fn add_mul_word(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (t, &s) in target.iter_mut().zip(source) {
        let total = wide(s, factor) + u128::from(*t) + u128::from(carry);
        (*t, carry) = (total as u64, (total >> 64) as u64);
    }
    carry
}

/// Multiplies by the inverse of an odd `divisor` modulo `2^(64 len)`, from the low limb up, and tells
/// whether that was an exact division of a natural number. `inverse` is the divisor's modulo 2^64.
#[inline(always)]
pub fn divide_odd(target: &mut [u64], divisor: u64, inverse: u64) -> bool {
    let borrow = target.iter_mut().fold(0, |borrow, limb| {
        let (difference, under) = limb.overflowing_sub(borrow);
        *limb = difference.wrapping_mul(inverse);
        (wide(*limb, divisor) >> 64) as u64 + u64::from(under)
    });
    borrow == 0
}

/// The remainder by a word, of the number with these limbs, highest first.
#[inline]
pub fn rem_word(limbs: impl Iterator<Item = u64>, modulus: &Modulus) -> u64 {
    limbs.fold(0, |rest, limb| modulus.div_rem(rest, limb).1)
}

/// A divisor of two limbs or more, prepared for long division (Knuth's algorithm D).
#[derive(Clone, Debug, PartialEq)]
pub struct LongDivisor {
    limbs: Vec<u64>,
    /// `2^(64 len) - divisor`, so that each step adds a multiple instead of subtracting one.
    complement: Vec<u64>,
    shift: usize,
    /// The divisor's leading 64 bits, and the next 64.
    leading: Modulus,
    following: u64,
}

impl LongDivisor {
    pub fn new(limbs: Vec<u64>) -> Self {
        let shift = 64 * limbs.len() - bits(&limbs);
        let mut complement = limbs.clone();
        negate(&mut complement);
        let leading = Modulus::new(shifted_limb(&limbs, limbs.len() - 1, shift));
        Self { following: shifted_limb(&limbs, limbs.len() - 2, shift), limbs, complement, shift, leading }
    }

    /// Leaves the remainder in the low limbs of `a`, and the quotient above them. The top limb of `a`
    /// must be below the divisor's.
    #[inline(always)]
    pub fn divide(&self, a: &mut [u64]) {
        let len = self.limbs.len();
        for top in (len..a.len()).rev() {
            let digit = |i: usize| shifted_limb(a, top - i, self.shift);
            // The estimate from three limbs by two is right, or one too large.
            let mut quotient = u64::MAX;
            if digit(0) < self.leading.get() {
                let (estimate, rest) = self.leading.div_rem(digit(0), digit(1));
                let (known, needed) =
                    (u128::from(rest) << 64 | u128::from(digit(2)), wide(estimate, self.following));
                quotient = estimate - u64::from(needed > known);
            }
            let carry = add_mul_word(&mut a[top - len..top], &self.complement, quotient);
            let mut sign = a[top].wrapping_add(carry).wrapping_sub(quotient);
            while sign != 0 {
                sign = sign.wrapping_add(u64::from(add(&mut a[top - len..top], &self.limbs)));
                quotient -= 1;
            }
            a[top] = quotient;
        }
    }
}

/// Limb `i` of `a << shift`.
#[inline(always)]
fn shifted_limb(a: &[u64], i: usize, shift: usize) -> u64 {
    let below = if i == 0 { 0 } else { a[i - 1] };
    ((u128::from(a[i]) << 64 | u128::from(below)) << (shift & 63) >> 64) as u64
}
