//! Real balls: arithmetic, square roots, and the questions that a ball may settle.

use std::cmp::Ordering;
use std::ops::Neg;

use super::bound::Bound;
use super::float::Float;
use crate::algebra::ring::power;
use crate::algebra::{Integer, Rational};

/// The real numbers within a radius of a midpoint. With an infinite radius nothing is known, not even that
/// the number exists. `==` compares the balls, not the numbers that they stand for.
#[derive(Clone, Debug, PartialEq)]
pub struct Ball {
    mid: Float,
    radius: Bound,
}

impl Ball {
    pub const ZERO: Self = Self { mid: Float::ZERO, radius: Bound::ZERO };
    pub const ONE: Self = Self { mid: Float::ONE, radius: Bound::ZERO };
    pub const UNKNOWN: Self = Self { mid: Float::ZERO, radius: Bound::INFINITE };

    pub fn new(mid: Float, radius: Bound) -> Self {
        if radius.is_finite() { Self { mid, radius } } else { Self::UNKNOWN }
    }

    pub fn exact(mid: impl Into<Float>) -> Self {
        Self { mid: mid.into(), radius: Bound::ZERO }
    }

    /// The ball around `mid` cut to `precision` bits.
    fn cut(mid: Float, radius: Bound, precision: u64) -> Self {
        let (mid, error) = mid.truncated(precision);
        Self::new(mid, radius + error)
    }

    pub fn from_rational(x: &Rational, precision: u64) -> Self {
        Self::exact(x.numer().clone()).div(&Self::exact(x.denom().clone()), precision)
    }

    /// A ball that holds both ends.
    pub fn between(lower: &Float, upper: &Float, precision: u64) -> Self {
        let (lower, upper) = (Self::exact(lower.clone()), Self::exact(upper.clone()));
        lower.add(&upper, precision).widened(upper.sub(&lower, 32).upper_bound()).shifted(-1)
    }

    pub fn mid(&self) -> &Float {
        &self.mid
    }

    pub fn radius(&self) -> Bound {
        self.radius
    }

    /// Whether the radius is finite.
    pub fn is_known(&self) -> bool {
        self.radius.is_finite()
    }

    pub fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// Whether this is exactly zero.
    pub fn is_zero(&self) -> bool {
        self.is_exact() && self.mid.is_zero()
    }

    /// At least the absolute value of every point.
    pub fn upper_bound(&self) -> Bound {
        self.mid.upper_bound() + self.radius
    }

    /// At most the absolute value of every point.
    pub fn lower_bound(&self) -> Bound {
        self.mid.lower_bound().less(self.radius)
    }

    /// False only if the number is certainly not zero.
    pub fn contains_zero(&self) -> bool {
        self.lower_bound().is_zero()
    }

    /// False only if the two numbers certainly differ.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.compare(other).is_none_or(Ordering::is_eq)
    }

    /// About how many leading bits are right: huge for an exact ball, and not positive around zero.
    pub fn accuracy(&self) -> i64 {
        match self.mid.is_zero() && !self.is_exact() {
            true => i64::MIN / 2,
            false => self.mid.magnitude() - self.radius.magnitude() - 1,
        }
    }

    /// The order against zero, if it is the same for every point.
    pub fn sign(&self) -> Option<Ordering> {
        (self.is_exact() || !self.contains_zero()).then(|| self.mid.signum().cmp(&0))
    }

    pub fn is_positive(&self) -> bool {
        self.sign() == Some(Ordering::Greater)
    }

    pub fn is_negative(&self) -> bool {
        self.sign() == Some(Ordering::Less)
    }

    /// The order of the two numbers, if it is the same for all their points.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        self.sub(other, 64).sign()
    }

    /// The floor, if it is the same for every point.
    pub fn floor(&self) -> Option<Integer> {
        if self.radius >= Bound::ONE {
            return None;
        }
        let floor = self.mid.floor();
        let order = |n: Integer| self.compare(&Self::exact(n));
        (self.is_exact() || order(floor.clone())?.is_ge() && order(&floor + 1)?.is_lt()).then_some(floor)
    }

    /// Two floats of about `precision` bits, with the whole ball between them; nothing if it is unknown.
    pub fn ends(&self, precision: u64) -> Option<[Float; 2]> {
        let radius = -&self.is_known().then(|| self.radius.to_float())?;
        let below = |x: &Float| x.sticky_sum(&radius, precision).truncated(precision).0;
        Some([below(&self.mid), -&below(&-&self.mid)])
    }

    /// The same midpoint, with `error` more in the radius.
    pub fn widened(self, error: Bound) -> Self {
        Self::new(self.mid, self.radius + error)
    }

    /// A ball around this one whose midpoint has at most `precision` bits.
    pub fn rounded(&self, precision: u64) -> Self {
        Self::cut(self.mid.clone(), self.radius, precision)
    }

    /// `self * 2^count`
    pub fn shifted(&self, count: i64) -> Self {
        Self::new(self.mid.shifted(count), self.radius.shifted(count))
    }

    pub fn abs(&self) -> Self {
        Self { mid: self.mid.abs(), radius: self.radius }
    }

    pub(super) fn negated_if(self, negate: bool) -> Self {
        if negate { -&self } else { self }
    }

    pub fn add(&self, other: &Self, precision: u64) -> Self {
        Self::cut(self.mid.sticky_sum(&other.mid, precision), self.radius + other.radius, precision)
    }

    pub fn sub(&self, other: &Self, precision: u64) -> Self {
        self.add(&-other, precision)
    }

    /// `work` on the ball, less the bits that cannot matter to a product at `precision`.
    fn shortened(&self, precision: u64, work: impl FnOnce(&Self) -> Self) -> Self {
        if self.mid.mantissa().bits() > precision + 256 {
            work(&self.rounded(precision + 16))
        } else {
            work(self)
        }
    }

    pub fn mul(&self, other: &Self, precision: u64) -> Self {
        self.shortened(precision, |a| {
            other.shortened(precision, |b| {
                let radius = a.mid.upper_bound() * b.radius + b.upper_bound() * a.radius;
                Self::cut(a.mid.exact_mul(&b.mid), radius, precision)
            })
        })
    }

    pub fn square(&self, precision: u64) -> Self {
        self.mul(self, precision)
    }

    /// Unknown if the divisor may be zero.
    pub fn div(&self, other: &Self, precision: u64) -> Self {
        if other.contains_zero() {
            return Self::UNKNOWN;
        }
        self.shortened(precision, |a| {
            other.shortened(precision, |b| {
                let quotient = Self::cut(a.mid.sticky_quotient(&b.mid, precision), Bound::ZERO, precision);
                let error = (a.radius + quotient.upper_bound() * b.radius) / b.lower_bound();
                quotient.widened(error)
            })
        })
    }

    pub fn inverse(&self, precision: u64) -> Self {
        Self::ONE.div(self, precision)
    }

    /// A power, with `0^0 = 1`.
    pub fn pow_integer(&self, exponent: &Integer, precision: u64) -> Self {
        let working = precision + exponent.bits() + 4;
        let result = power(self, exponent, || Self::ONE, |a, b| a.mul(b, working));
        if exponent.is_negative() { result.inverse(precision) } else { result.rounded(precision) }
    }

    /// Unknown if the number may be negative.
    pub fn sqrt(&self, precision: u64) -> Self {
        if self.sign().is_some_and(Ordering::is_ge) {
            self.sqrt_nonnegative(precision)
        } else {
            Self::UNKNOWN
        }
    }

    /// The square root of a number that the caller knows not to be negative, though its ball may be.
    pub fn sqrt_nonnegative(&self, precision: u64) -> Self {
        if !self.is_positive() {
            return Self::new(Float::ZERO, self.upper_bound().sqrt());
        }
        self.shortened(precision, |x| {
            let error = x.radius.shifted(-1) / x.lower_bound().sqrt_down();
            Self::cut(x.mid.sticky_sqrt(precision), error, precision)
        })
    }
}

impl Neg for &Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        Ball { mid: -&self.mid, radius: self.radius }
    }
}
