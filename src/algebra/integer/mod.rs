//! Integers and rationals of any size.

pub mod bases;
mod divide;
pub mod euclid;
pub mod gaussian;
mod gcd;
mod lehmer;
mod multiply;
mod operators;
mod radix;
mod rational;
pub mod rings;
mod roots;
pub mod sequences;
#[cfg(test)]
mod tests;
pub mod transform;

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

pub use divide::Divisor;
pub use rational::Rational;
pub use rings::{Integers, Rationals, pack, unpack};

/// An integer of any size.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Large` never holds a value that fits `Small`.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Large(BigInt),
}

use Repr::{Large, Small};

impl Integer {
    /// The integer 0.
    pub const ZERO: Self = Self(Small(0));
    /// The integer 1.
    pub const ONE: Self = Self(Small(1));

    #[inline]
    fn from_big(n: BigInt) -> Self {
        match n.to_i64() {
            Some(small) => Self(Small(small)),
            None => Self(Large(n)),
        }
    }

    /// Lends the value as a `BigInt`, which holds a single limb without allocating.
    #[inline]
    fn with_big<T>(&self, work: impl FnOnce(&BigInt) -> T) -> T {
        match &self.0 {
            Small(n) => work(&BigInt::from(*n)),
            Large(n) => work(n),
        }
    }

    /// The non-negative integer with these base 2^64 digits, lowest first.
    #[inline]
    pub(crate) fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_signed_limbs(limbs, false)
    }

    fn from_signed_limbs(limbs: &[u64], negative: bool) -> Self {
        match super::kernel::limbs::trimmed(limbs) {
            [] => Self::ZERO,
            [word] => Self::from(if negative { -i128::from(*word) } else { i128::from(*word) }),
            limbs => {
                let sign = if negative { Sign::Minus } else { Sign::Plus };
                Self(Large(BigInt::from_biguint(
                    sign,
                    BigUint::from_slice(&super::kernel::limbs::halves(limbs)),
                )))
            }
        }
    }

    /// The base 2^64 digits of the absolute value, lowest first; none for zero.
    pub(crate) fn limbs(&self) -> Vec<u64> {
        self.with_big(|n| n.magnitude().to_u64_digits())
    }

    /// Writes the lowest digits of the absolute value to `target`, padded with zeros.
    #[inline]
    pub(crate) fn write_limbs(&self, target: &mut [u64]) {
        self.with_big(|n| {
            let mut digits = n.iter_u64_digits();
            target.iter_mut().for_each(|limb| *limb = digits.next().unwrap_or(0));
        });
    }

    /// Adds the absolute value to the number in `target`, where the sum fits.
    #[inline]
    pub(crate) fn add_to_limbs(&self, target: &mut [u64]) {
        self.with_big(|n| {
            let (mut digits, mut carry) = (n.iter_u64_digits(), false);
            for limb in target {
                (*limb, carry) = limb.carrying_add(digits.next().unwrap_or(0), carry);
            }
        });
    }

    /// The number of base 2^64 digits of the absolute value.
    #[inline]
    pub(crate) fn limb_count(&self) -> usize {
        match &self.0 {
            Small(n) => usize::from(*n != 0),
            Large(n) => n.iter_u64_digits().len(),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Large(_) => None,
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Small(n) => u64::try_from(*n).ok(),
            Large(n) => n.to_u64(),
        }
    }

    /// The value, if it fits.
    pub(crate) fn to_usize(&self) -> Option<usize> {
        self.to_u64().and_then(|n| n.try_into().ok())
    }

    /// The nearest float; infinite when out of range.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            Large(n) => n.to_f64().unwrap_or(f64::INFINITY * f64::from(self.signum())),
        }
    }

    /// The base 2 logarithm of the absolute value, at any size.
    pub(crate) fn log2(&self) -> f64 {
        let shift = self.bits().saturating_sub(64);
        (self >> shift).to_f64().abs().log2() + shift as f64
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            Small(n) => n.signum() as i32,
            Large(n) if n.sign() == Sign::Minus => -1,
            Large(_) => 1,
        }
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    /// Whether 2 does not divide this.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.bit(0)
    }

    /// Whether 2 divides this.
    #[inline]
    pub fn is_even(&self) -> bool {
        !self.is_odd()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of binary digits of the absolute value; 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Large(n) => n.bits(),
        }
    }

    /// A binary digit of the absolute value.
    #[inline]
    pub(crate) fn bit(&self, index: u64) -> bool {
        match &self.0 {
            Small(n) => index < 64 && n.unsigned_abs() >> index & 1 == 1,
            Large(n) => n.magnitude().bit(index),
        }
    }

    /// The exponent of 2 in a non-zero integer; 0 for zero.
    pub(crate) fn trailing_zeros(&self) -> u64 {
        self.with_big(|n| n.trailing_zeros().unwrap_or(0))
    }

    /// The number of ones in the binary form of the absolute value.
    pub(crate) fn count_ones(&self) -> u64 {
        self.with_big(|n| n.magnitude().count_ones())
    }

    /// The absolute value modulo `2^count`.
    pub(crate) fn low_bits(&self, count: u64) -> Self {
        if count >= self.bits() {
            return self.abs();
        }
        let mut limbs = vec![0; (count / 64) as usize + 1];
        self.write_limbs(&mut limbs);
        limbs[(count / 64) as usize] &= (1 << (count % 64)) - 1;
        Self::from_limbs(&limbs)
    }

    /// The order of the absolute values.
    pub(crate) fn cmp_abs(&self, other: &Self) -> Ordering {
        self.with_big(|a| other.with_big(|b| a.magnitude().cmp(b.magnitude())))
    }

    /// The value, negated if `negate`.
    #[inline]
    pub(crate) fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! from_machine_integer {
    ($($machine:ty),*) => {$(
        impl From<$machine> for Integer {
            #[inline]
            fn from(n: $machine) -> Self {
                i64::try_from(n).map_or_else(|_| Self(Large(n.into())), |small| Self(Small(small)))
            }
        }
    )*};
}

from_machine_integer!(i32, i64, i128, u8, u32, u64, u128, usize);

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Large(a), Large(b)) => a.cmp(b),
            (Large(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Large(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Integer {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.to_i64() == Some(*other)
    }
}

impl PartialOrd<i64> for Integer {
    #[inline]
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Self(Small(*other))))
    }
}
