//! Integer roots, by Newton's iteration from a root of the leading bits.

use super::Integer;
use crate::algebra::Result;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::{limbs, square_root};
use crate::algebra::limits::Limit;

/// From this many limbs on, a square root needs the fast division that the kernel lacks.
static REMAINDERS_FROM: Threshold = Threshold::new("integer-root", [2400, 1500, 1200]);

impl Integer {
    /// The floor of the square root of the absolute value.
    pub fn isqrt(&self) -> Self {
        if let Some(n) = self.to_i128() {
            return square_root::of_two_words(n.unsigned_abs()).into();
        }
        if self.limb_count() >= REMAINDERS_FROM.get() {
            return self.abs().sqrt_rem().0;
        }
        let len = self.limb_count().div_ceil(2);
        let shift = (128 * len - self.bits() as usize) / 2;
        limbs::with_zeros(3 * len, |scratch| {
            let (n, root) = scratch.split_at_mut(2 * len);
            self.write_limbs(&mut n[shift / 32..]);
            limbs::mul_word(n, 1 << (2 * shift % 64), 0);
            square_root::with_remainder(root, n);
            n[..len].iter_mut().enumerate().for_each(|(k, limb)| *limb = limbs::window(root, 64 * k + shift));
            Self::from_limbs(&n[..len])
        })
    }

    /// The floor of the square root of a natural number, and what its square leaves (Zimmermann).
    pub(crate) fn sqrt_rem(&self) -> (Self, Self) {
        if self.limb_count() < REMAINDERS_FROM.get() {
            let root = self.isqrt();
            let rest = self - &root * &root;
            return (root, rest);
        }
        let k = (self.bits() - 1) / 4;
        let ((upper, rest), low) = ((self >> (2 * k)).sqrt_rem(), self.low_bits(2 * k));
        let (digit, rest) = ((rest << k) + (&low >> k)).div_rem(&(&upper << 1));
        let (mut rest, mut root) = ((rest << k) + low.low_bits(k) - &digit * &digit, (upper << k) + digit);
        while rest.is_negative() {
            rest += (&root << 1) - 1;
            root -= 1;
        }
        (root, rest)
    }

    /// The floor of the `k`-th root of the absolute value. Panics if `k` is zero.
    ///
    /// Cost: `n`, for n bits.
    pub fn iroot(&self, k: u64) -> Self {
        let (n, root_bits) = (self.abs(), self.bits().div_ceil(k));
        if k == 1 || root_bits <= 1 {
            return if k == 1 || n.is_zero() { n } else { Self::ONE };
        }
        if k == 2 {
            return n.isqrt();
        }
        let mut root = if root_bits <= 40 {
            // The float is good to 45 bits, so this is the root or just above.
            Self::from((n.log2() / k as f64).exp2() as u64 + 1)
        } else {
            // One step from above squares the relative error and multiplies it by about k/2.
            let dropped = (root_bits / 2).saturating_sub(u64::from(k.ilog2()) / 2 + 2).max(1);
            let above = ((&n >> (k * dropped)).iroot(k) + 1) << dropped;
            (n.div_rem(&above.pow(k - 1)).0 + above * Self::from(k - 1)).div_rem(&k.into()).0
        };
        while root.pow(k) > n {
            root -= 1;
        }
        root
    }

    /// The non-negative square root, if this is a square.
    pub(crate) fn exact_sqrt(&self) -> Option<Self> {
        // Bit r is set when r is a square modulo 64.
        const SQUARES: u64 = 0x0202_0212_0203_0213;
        let mut lowest = [0];
        self.write_limbs(&mut lowest);
        (!self.is_negative() && SQUARES >> (lowest[0] % 64) & 1 == 1)
            .then(|| self.sqrt_rem())
            .and_then(|(root, rest)| rest.is_zero().then_some(root))
    }
}

impl Integer {
    /// The floor of this times `2^places`, unless that is over the limit.
    pub(crate) fn checked_shift(&self, places: i64) -> Result<Self> {
        if places < 0 {
            return Ok(self >> places.unsigned_abs().min(self.bits() + 1));
        }
        Limit::Bits.check(self.bits() + places.unsigned_abs())?;
        Ok(self << places.unsigned_abs())
    }

    /// A non-zero integer divided by `base >= 2` as often as that goes, and how often.
    pub(crate) fn without_factor(&self, base: &Self) -> (Self, u64) {
        let Some(quotient) = self.try_divide(base) else { return (self.clone(), 0) };
        let (rest, pairs) = quotient.without_factor(&(base * base));
        match rest.try_divide(base) {
            Some(rest) => (rest, 2 * pairs + 2),
            None => (rest, 2 * pairs + 1),
        }
    }
}
