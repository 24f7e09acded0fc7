//! Binary floats of any length, with a wide exponent.

use std::cmp::Ordering;
use std::ops::Neg;

use super::bound::{Bound, power_of_two};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::or_unwind;
use crate::algebra::{Error, Integer, Rational, Result};

/// The most bits that may be asked of a number: a little over 300 million digits.
pub const MAX_PRECISION: u64 = 1 << 30;
/// Binary exponents stay within `2^EXPONENT_BITS` of zero.
pub(super) const EXPONENT_BITS: i64 = 56;

/// Refuses a precision, in bits, that is past the limit.
pub fn check_precision(bits: u64) -> Result<()> {
    if bits > MAX_PRECISION {
        return Err(Error::invalid(format!("over the limit of {MAX_PRECISION} bits of precision")));
    }
    Limit::Bits.check(bits)
}

#[cold]
pub(super) fn overflow() -> Error {
    Error::invalid(format!("overflow: the exponent of a float is over the limit of 2^{EXPONENT_BITS}"))
}

/// `mantissa * 2^exponent`. The mantissa is odd, or both are zero, so each number has one form.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Float {
    mantissa: Integer,
    exponent: i64,
}

/// `floor(n * 2^count)`
pub(super) fn shift(n: &Integer, count: i64) -> Integer {
    if count >= 0 { n << count as u64 } else { n >> count.unsigned_abs() }
}

impl Float {
    pub const ZERO: Self = Self { mantissa: Integer::ZERO, exponent: 0 };
    pub const ONE: Self = Self { mantissa: Integer::ONE, exponent: 0 };

    /// `mantissa * 2^exponent`
    pub fn new(mantissa: Integer, exponent: i64) -> Self {
        if mantissa.is_zero() {
            return Self::ZERO;
        }
        if exponent.unsigned_abs() > 1 << EXPONENT_BITS {
            return or_unwind(Err(overflow()));
        }
        if mantissa.is_odd() {
            return Self { mantissa, exponent };
        }
        let zeros = mantissa.trailing_zeros();
        Self { mantissa: mantissa >> zeros, exponent: exponent + zeros as i64 }
    }

    /// The same number; nothing for an infinity or a NaN.
    pub fn from_f64(x: f64) -> Option<Self> {
        let (biased, fraction) = ((x.to_bits() >> 52 & 0x7ff) as i64, x.to_bits() & ((1 << 52) - 1));
        let mantissa = Integer::from(fraction | u64::from(biased > 0) << 52).negated_if(x < 0.0);
        x.is_finite().then(|| Self::new(mantissa, biased.max(1) - 1075))
    }

    /// The nearest float of `precision` bits.
    pub fn from_rational(x: &Rational, precision: u64) -> Self {
        Self::from(x.numer().clone()).sticky_quotient(&x.denom().clone().into(), precision).rounded(precision)
    }

    pub fn mantissa(&self) -> &Integer {
        &self.mantissa
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The `e` with `2^(e-1) <= |self| < 2^e`; 0 for zero.
    #[inline]
    pub fn magnitude(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn is_integer(&self) -> bool {
        self.exponent >= 0
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.mantissa.signum()
    }

    pub fn abs(&self) -> Self {
        Self { mantissa: self.mantissa.abs(), exponent: self.exponent }
    }

    /// `self * 2^count`
    pub fn shifted(&self, count: i64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent.saturating_add(count))
    }

    /// The nearest machine float; infinite when out of range.
    pub fn to_f64(&self) -> f64 {
        let sign = f64::from(self.signum());
        match self.magnitude() {
            1025.. => sign * f64::INFINITY,
            ..-1074 => sign * 0.0,
            magnitude => {
                let near = self.rounded((magnitude + 1074).min(53) as u64);
                let half = near.exponent / 2;
                near.mantissa.to_f64() * power_of_two(half) * power_of_two(near.exponent - half)
            }
        }
    }

    /// The same number, unless it is over the size limit.
    pub fn to_rational(&self) -> Result<Rational> {
        Limit::Bits.check(self.exponent.unsigned_abs())?;
        match u64::try_from(self.exponent) {
            Ok(count) => Ok((&self.mantissa << count).into()),
            Err(_) => Rational::new(self.mantissa.clone(), Integer::ONE << self.exponent.unsigned_abs()),
        }
    }

    /// `floor(self * 2^count)`
    pub fn fixed(&self, count: i64) -> Integer {
        if self.is_zero() {
            return Integer::ZERO;
        }
        or_unwind(Limit::Bits.check((self.exponent + count).max(0)));
        shift(&self.mantissa, self.exponent + count)
    }

    pub fn floor(&self) -> Integer {
        self.fixed(0)
    }

    /// The leading bits of the absolute value, moved by `slack` units if some were dropped.
    #[inline]
    fn leading(&self, slack: f64) -> Bound {
        match self.mantissa.bits().saturating_sub(52) {
            0 => Bound::new(self.mantissa.to_f64().abs(), self.exponent),
            dropped => {
                Bound::new(self.mantissa.window(dropped) as f64 + slack, self.exponent + dropped as i64)
            }
        }
    }

    /// At least the absolute value.
    pub fn upper_bound(&self) -> Bound {
        self.leading(1.0)
    }

    /// At most the absolute value.
    pub fn lower_bound(&self) -> Bound {
        self.leading(-1.0)
    }

    /// The nearest float of `precision` bits; a tie goes to the even one.
    pub fn rounded(&self, precision: u64) -> Self {
        let dropped = self.mantissa.bits().saturating_sub(precision);
        if dropped == 0 {
            return self.clone();
        }
        // The mantissa is odd, so only a single dropped bit makes a tie.
        let window = self.mantissa.window(dropped - 1);
        let up = window & 1 == 1 && (dropped > 1 || window & 2 == 2);
        // These last bits become zeros, and the one above them a one.
        let zeros =
            u64::from(if up { (window >> 1).trailing_ones() } else { (window >> 1).trailing_zeros() });
        if zeros < 63 {
            return Self::new(
                self.mantissa.odd_above(dropped + zeros),
                self.exponent + (dropped + zeros) as i64,
            );
        }
        // The shift rounds down, so it has already taken a negative number away from zero.
        let kept = (&self.mantissa >> dropped) + i64::from(up != self.mantissa.is_negative());
        Self::new(kept, self.exponent + dropped as i64)
    }

    /// The float of `precision` bits next below, and a bound on the distance to it.
    pub(super) fn truncated(self, precision: u64) -> (Self, Bound) {
        match self.mantissa.bits().saturating_sub(precision) {
            0 => (self, Bound::ZERO),
            dropped => {
                let exponent = self.exponent + dropped as i64;
                (Self::new(self.mantissa >> dropped, exponent), Bound::power(exponent))
            }
        }
    }

    /// The exact sum, whose length grows with the gap between the exponents.
    pub fn exact_add(&self, other: &Self) -> Self {
        let (high, low) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        if high.is_zero() || low.is_zero() {
            return if low.is_zero() { high.clone() } else { low.clone() };
        }
        Self::new(high.fixed(-low.exponent) + &low.mantissa, low.exponent)
    }

    pub fn exact_sub(&self, other: &Self) -> Self {
        self.exact_add(&-other)
    }

    pub fn exact_mul(&self, other: &Self) -> Self {
        Self::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }

    /// The sum, or a longer float that rounds to `precision` bits as the sum does, in every direction.
    pub(super) fn sticky_sum(&self, other: &Self, precision: u64) -> Self {
        let (large, small) = if self.magnitude() < other.magnitude() { (other, self) } else { (self, other) };
        let last = large.exponent.min(large.magnitude() - precision as i64) - 3;
        if small.magnitude() < last && !large.is_zero() {
            return large.exact_add(&Self::new(small.signum().into(), last));
        }
        large.exact_add(small)
    }

    /// As [`Float::sticky_sum`], for the quotient by a non-zero float.
    pub(super) fn sticky_quotient(&self, other: &Self, precision: u64) -> Self {
        if other.mantissa.bits() == 1 {
            return Self::new(&self.mantissa * &other.mantissa, self.exponent - other.exponent);
        }
        let count = (precision + 2 + other.mantissa.bits()).saturating_sub(self.mantissa.bits());
        let (quotient, rest) = (self.mantissa.abs() << count).div_rem(&other.mantissa.abs());
        let mantissa = (quotient << 1) + i64::from(!rest.is_zero());
        let exponent = self.exponent - other.exponent - count as i64 - 1;
        Self::new(mantissa.negated_if(self.signum() != other.signum()), exponent)
    }

    /// As [`Float::sticky_sum`], for the square root of a float that is not negative.
    pub(super) fn sticky_sqrt(&self, precision: u64) -> Self {
        let count = (2 * precision + 4).saturating_sub(self.mantissa.bits()) as i64;
        let count = count + ((self.exponent - count) & 1);
        let (root, rest) = shift(&self.mantissa, count).sqrt_rem();
        Self::new((root << 1) + i64::from(!rest.is_zero()), (self.exponent - count) / 2 - 1)
    }

    /// The sum, rounded to nearest.
    pub fn add(&self, other: &Self, precision: u64) -> Self {
        self.sticky_sum(other, precision).rounded(precision)
    }

    /// The difference, rounded to nearest.
    pub fn sub(&self, other: &Self, precision: u64) -> Self {
        self.add(&-other, precision)
    }

    /// The product, rounded to nearest.
    pub fn mul(&self, other: &Self, precision: u64) -> Self {
        self.exact_mul(other).rounded(precision)
    }

    /// The square root of a float that is not negative, rounded to nearest.
    pub(crate) fn sqrt(&self, precision: u64) -> Self {
        self.sticky_sqrt(precision).rounded(precision)
    }

    /// The quotient, rounded to nearest.
    pub fn div(&self, other: &Self, precision: u64) -> Result<Self> {
        if other.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(self.sticky_quotient(other, precision).rounded(precision))
    }
}

impl<T: Into<Integer>> From<T> for Float {
    fn from(n: T) -> Self {
        Self::new(n.into(), 0)
    }
}

impl Bound {
    /// The same number, which must be finite.
    pub fn to_float(self) -> Float {
        let least = 53 - (1 << EXPONENT_BITS);
        Float::new(((self.fraction() * power_of_two(53)) as i64).into(), self.magnitude().max(least) - 53)
    }
}

impl Neg for &Float {
    type Output = Float;

    fn neg(self) -> Float {
        Float { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}

impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |x: &Self| (x.signum(), i64::from(x.signum()) * x.magnitude());
        key(self).cmp(&key(other)).then_with(|| self.exact_sub(other).signum().cmp(&0))
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
