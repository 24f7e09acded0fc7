//! Short non-negative numbers with a wide exponent: the radii of balls.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul};

/// Factors that outweigh the rounding of a few operations on machine floats.
const UP: f64 = 1.0 + 4.0 * f64::EPSILON;
const DOWN: f64 = 1.0 - 4.0 * f64::EPSILON;
/// Past this exponent a bound is infinite, and below its opposite a bound shrinks no further.
const WIDEST: i64 = 1 << 60;

/// `fraction * 2^exponent`, with a fraction in `[1/2, 1)`; or zero, or infinity. The operators round up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    fraction: f64,
    exponent: i64,
}

/// `2^exponent` as a machine float, for an exponent of at most 1023; 0 below the normal range.
#[inline]
pub(super) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).max(0) as u64) << 52)
}

impl Bound {
    pub const ZERO: Self = Self { fraction: 0.0, exponent: -2 * WIDEST };
    pub const ONE: Self = Self { fraction: 0.5, exponent: 1 };
    pub const INFINITE: Self = Self { fraction: f64::INFINITY, exponent: 2 * WIDEST };

    /// `value * 2^exponent`, for a value that is neither negative nor subnormal.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let exponent = exponent.saturating_add((value.to_bits() >> 52) as i64 - 1022);
        if !value.is_finite() || exponent > WIDEST {
            return Self::INFINITE;
        }
        let fraction = f64::from_bits(value.to_bits() & ((1 << 52) - 1) | 1022 << 52);
        Self { fraction, exponent: exponent.max(-WIDEST) }
    }

    /// `2^exponent`
    #[inline]
    pub fn power(exponent: i64) -> Self {
        Self::new(1.0, exponent)
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    #[inline]
    pub fn is_finite(self) -> bool {
        self.fraction < 1.0
    }

    /// The least `e` with `self < 2^e`; far out of the range of floats for zero and infinity.
    #[inline]
    pub fn magnitude(self) -> i64 {
        self.exponent
    }

    pub(super) fn fraction(self) -> f64 {
        self.fraction
    }

    /// The logarithm to base 2, to the precision of a machine float.
    pub fn log2(self) -> f64 {
        self.fraction.log2() + self.exponent as f64
    }

    /// `self * 2^count`
    #[inline]
    pub fn shifted(self, count: i64) -> Self {
        Self::new(self.fraction, self.exponent.saturating_add(count))
    }

    /// `self * factor`, rounded up.
    pub fn times(self, factor: f64) -> Self {
        self * Self::new(factor, 0)
    }

    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    /// `self - other` rounded down, or zero if that is negative.
    pub fn less(self, other: Self) -> Self {
        if self <= other {
            return Self::ZERO;
        }
        let difference = self.fraction - other.fraction * power_of_two(other.exponent - self.exponent);
        Self::new(difference * DOWN, self.exponent)
    }

    fn root(self, rounding: f64) -> Self {
        Self::new((self.fraction * (1 + (self.exponent & 1)) as f64).sqrt() * rounding, self.exponent >> 1)
    }

    /// The square root, rounded up.
    pub fn sqrt(self) -> Self {
        self.root(UP)
    }

    /// The square root, rounded down.
    pub fn sqrt_down(self) -> Self {
        self.root(DOWN)
    }

    fn norm(self, other: Self, rounding: f64) -> Self {
        let (large, small) = (self.max(other), self.min(other));
        let ratio = small.fraction * power_of_two(small.exponent - large.exponent);
        Self::new((large.fraction * large.fraction + ratio * ratio).sqrt() * rounding, large.exponent)
    }

    /// `sqrt(self^2 + other^2)`, rounded up.
    pub fn hypot(self, other: Self) -> Self {
        self.norm(other, UP)
    }

    /// `sqrt(self^2 + other^2)`, rounded down.
    pub fn hypot_down(self, other: Self) -> Self {
        self.norm(other, DOWN)
    }
}

impl PartialOrd for Bound {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.exponent, self.fraction).partial_cmp(&(other.exponent, other.fraction))
    }
}

impl Add for Bound {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        if small.is_zero() {
            return large;
        }
        let sum = large.fraction + small.fraction * power_of_two(small.exponent - large.exponent);
        Self::new(sum * UP, large.exponent)
    }
}

/// Zero times infinity is infinite: an unknown number may be a pole.
impl Mul for Bound {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction * UP, self.exponent + other.exponent)
    }
}

/// A quotient by zero is infinite.
impl Div for Bound {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::new(self.fraction / other.fraction * UP, self.exponent - other.exponent)
    }
}
