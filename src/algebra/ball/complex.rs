//! Complex balls: a real ball for each part, so that a part can be exactly zero.

use std::ops::Neg;

use super::bound::Bound;
use super::real::Ball;
use crate::algebra::ring::power;
use crate::algebra::{Integer, Rational};

/// A rectangle of complex numbers. An imaginary part that is exactly zero stays so wherever the result is real.
#[derive(Clone, Debug, PartialEq)]
pub struct ComplexBall {
    pub re: Ball,
    pub im: Ball,
}

impl ComplexBall {
    pub const ZERO: Self = Self { re: Ball::ZERO, im: Ball::ZERO };
    pub const ONE: Self = Self { re: Ball::ONE, im: Ball::ZERO };
    pub const I: Self = Self { re: Ball::ZERO, im: Ball::ONE };
    pub const UNKNOWN: Self = Self { re: Ball::UNKNOWN, im: Ball::UNKNOWN };

    pub fn new(re: Ball, im: Ball) -> Self {
        if re.is_known() && im.is_known() { Self { re, im } } else { Self::UNKNOWN }
    }

    pub fn from_rational(x: &Rational, precision: u64) -> Self {
        Ball::from_rational(x, precision).into()
    }

    pub fn is_known(&self) -> bool {
        self.re.is_known() && self.im.is_known()
    }

    /// Whether the imaginary part is exactly zero.
    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// Whether this is exactly zero.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// False only if the number is certainly not zero.
    pub fn contains_zero(&self) -> bool {
        self.re.contains_zero() && self.im.contains_zero()
    }

    /// False only if the two numbers certainly differ.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.re.overlaps(&other.re) && self.im.overlaps(&other.im)
    }

    /// At least the modulus of every point.
    pub fn upper_bound(&self) -> Bound {
        self.re.upper_bound().hypot(self.im.upper_bound())
    }

    /// At most the modulus of every point.
    pub fn lower_bound(&self) -> Bound {
        self.re.lower_bound().hypot_down(self.im.lower_bound())
    }

    /// At least the distance from the midpoint to every point.
    pub fn radius(&self) -> Bound {
        self.re.radius().hypot(self.im.radius())
    }

    /// The midpoint, as an exact ball.
    pub fn mid(&self) -> Self {
        self.map(|part| Ball::exact(part.mid().clone()))
    }

    /// About how many leading bits of the larger part are right.
    pub fn accuracy(&self) -> i64 {
        if self.is_zero() {
            i64::MAX / 2
        } else {
            self.lower_bound().magnitude() - self.radius().magnitude() - 1
        }
    }

    fn map(&self, image: impl Fn(&Ball) -> Ball) -> Self {
        Self::new(image(&self.re), image(&self.im))
    }

    /// The same midpoint, with `error` more in the radius of each part.
    pub fn widened(self, error: Bound) -> Self {
        Self::new(self.re.widened(error), self.im.widened(error))
    }

    pub fn rounded(&self, precision: u64) -> Self {
        self.map(|part| part.rounded(precision))
    }

    /// `self * 2^count`
    pub fn shifted(&self, count: i64) -> Self {
        self.map(|part| part.shifted(count))
    }

    pub fn conj(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// `i * self`
    pub fn times_i(&self) -> Self {
        Self { re: -&self.im, im: self.re.clone() }
    }

    /// `self / i`
    pub fn over_i(&self) -> Self {
        Self { re: self.im.clone(), im: -&self.re }
    }

    pub fn add(&self, other: &Self, precision: u64) -> Self {
        Self::new(self.re.add(&other.re, precision), self.im.add(&other.im, precision))
    }

    pub fn sub(&self, other: &Self, precision: u64) -> Self {
        Self::new(self.re.sub(&other.re, precision), self.im.sub(&other.im, precision))
    }

    /// The product by a real number.
    pub fn scaled(&self, factor: &Ball, precision: u64) -> Self {
        self.map(|part| part.mul(factor, precision))
    }

    pub fn mul(&self, other: &Self, precision: u64) -> Self {
        if other.is_real() {
            return self.scaled(&other.re, precision);
        }
        let product = |a: &Ball, b: &Ball| a.mul(b, precision + 4);
        Self::new(
            product(&self.re, &other.re).sub(&product(&self.im, &other.im), precision),
            product(&self.re, &other.im).add(&product(&self.im, &other.re), precision),
        )
    }

    /// The square of the modulus.
    pub fn norm(&self, precision: u64) -> Ball {
        self.re.square(precision + 4).add(&self.im.square(precision + 4), precision)
    }

    pub fn abs(&self, precision: u64) -> Ball {
        match (self.re.is_zero(), self.im.is_zero()) {
            (_, true) => self.re.abs().rounded(precision),
            (true, _) => self.im.abs().rounded(precision),
            _ => self.norm(precision + 4).sqrt_nonnegative(precision),
        }
    }

    /// Unknown if the divisor may be zero.
    pub fn div(&self, other: &Self, precision: u64) -> Self {
        if other.is_real() {
            return self.map(|part| part.div(&other.re, precision));
        }
        let norm = other.norm(precision + 4);
        self.mul(&other.conj(), precision + 4).map(|part| part.div(&norm, precision))
    }

    pub fn inverse(&self, precision: u64) -> Self {
        Self::ONE.div(self, precision)
    }

    /// A power, with `0^0 = 1`.
    pub fn pow_integer(&self, exponent: &Integer, precision: u64) -> Self {
        let working = precision + 2 * exponent.bits() + 4;
        let result = power(self, exponent, || Self::ONE, |a, b| a.mul(b, working));
        if exponent.is_negative() { result.inverse(precision) } else { result.rounded(precision) }
    }

    /// The principal square root; unknown if the ball straddles the negative axis away from zero.
    pub fn sqrt(&self, precision: u64) -> Self {
        if self.contains_zero() {
            return Self::ZERO.widened(self.upper_bound().sqrt());
        }
        let negative = self.re.mid().signum() < 0;
        if self.is_real() {
            let root = Self::from(self.re.abs().sqrt(precision));
            return if negative { root.times_i() } else { root };
        }
        // The larger part comes from a sum that does not cancel, and the other from their product.
        let working = precision + 8;
        let large = self.abs(working).add(&self.re.abs(), working).shifted(-1).sqrt(working);
        let small = self.im.div(&large, precision).shifted(-1);
        match (negative, self.im.sign()) {
            (false, _) => Self::new(large.rounded(precision), small),
            (true, Some(sign)) => Self::new(small.abs(), large.rounded(precision).negated_if(sign.is_lt())),
            (true, None) => Self::UNKNOWN,
        }
    }
}

impl From<Ball> for ComplexBall {
    fn from(re: Ball) -> Self {
        Self::new(re, Ball::ZERO)
    }
}

impl Neg for &ComplexBall {
    type Output = ComplexBall;

    fn neg(self) -> ComplexBall {
        self.map(|part| -part)
    }
}
