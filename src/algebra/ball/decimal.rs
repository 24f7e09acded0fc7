//! Correctly rounded decimal digits.

use std::cmp::Ordering;

use super::bound::Bound;
use super::float::Float;
use super::real::Ball;
use crate::algebra::{Integer, Rational};

/// `digits * 10^exponent`, where `digits` has a sign and exactly the length that was asked for; or zero.
/// It is the nearest such number, and a tie goes to the even one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub digits: Integer,
    pub exponent: i64,
}

impl Decimal {
    const ZERO: Self = Self { digits: Integer::ZERO, exponent: 0 };

    /// The bits that hold as much as `count` decimal digits.
    pub fn bits_for(count: u64) -> u64 {
        // The product is never whole, but for a count of 0.
        (count as f64 * std::f64::consts::LOG2_10) as u64 + u64::from(count > 0)
    }

    /// The first `count` digits of a number near `2^magnitude`. `nearest(e)` is the integer nearest to its
    /// absolute value over `10^e`.
    fn search(
        count: u64,
        magnitude: i64,
        negative: bool,
        nearest: &dyn Fn(i64) -> Option<Integer>,
    ) -> Option<Self> {
        // floor(2^64 log10(2)). The start is never too high, and the first exponent that fits is right.
        const LOG10_2: i128 = 0x4d10_4d42_7de7_fbcc;
        let mut exponent =
            ((i128::from(magnitude - 1) * LOG10_2 - (1 << 58)) >> 64) as i64 + 1 - count as i64;
        let limit = Integer::from(10).pow(count);
        loop {
            let digits = nearest(exponent)?;
            if digits < limit {
                return Some(Self { digits: digits.negated_if(negative), exponent });
            }
            exponent += 1;
        }
    }

    /// The first `count` digits, at least one, of a fraction.
    pub fn from_rational(x: &Rational, count: u64) -> Self {
        let nearest = |exponent: i64| {
            let scale = Integer::from(10).pow(exponent.unsigned_abs());
            let (numer, denom) = match exponent < 0 {
                true => (x.numer().abs() * scale, x.denom().clone()),
                false => (x.numer().abs(), x.denom() * scale),
            };
            let (floor, rest) = numer.div_rem(&denom);
            Some(round_half_even(floor, (rest << 1).cmp(&denom)))
        };
        let magnitude = x.numer().bits() as i64 - x.denom().bits() as i64;
        let found = (!x.is_zero()).then(|| Self::search(count, magnitude, x.numer().is_negative(), &nearest));
        found.flatten().unwrap_or(Self::ZERO)
    }

    /// The first `count` digits, at least one, of a float.
    pub fn from_float(x: &Float, count: u64) -> Self {
        let (ball, mut precision) = (Ball::exact(x.clone()), Self::bits_for(count) + 64);
        loop {
            // At a tie, the scaling by a power of 10 is exact once the precision is high enough.
            match Self::at_precision(&ball, count, precision) {
                Some(decimal) => return decimal,
                None => precision *= 2,
            }
        }
    }

    /// The first `count` digits, at least one, if all the points of the ball share them.
    pub fn from_ball(x: &Ball, count: u64) -> Option<Self> {
        match x.is_exact() {
            true => Some(Self::from_float(x.mid(), count)),
            false => Self::at_precision(x, count, Self::bits_for(count).max(x.mid().mantissa().bits()) + 64),
        }
    }

    fn at_precision(x: &Ball, count: u64, precision: u64) -> Option<Self> {
        let sign = x.sign()?;
        if sign.is_eq() {
            return Some(Self::ZERO);
        }
        let nearest = |exponent: i64| {
            let scale = Ball::exact(10).pow_integer(&exponent.abs().into(), precision);
            let scaled =
                if exponent < 0 { x.abs().mul(&scale, precision) } else { x.abs().div(&scale, precision) };
            let floor = scaled.mid().floor();
            let half = Ball::exact(Float::new((&floor << 1) + 1, -1));
            let order = scaled.compare(&half).filter(|_| scaled.radius() < Bound::power(-1))?;
            Some(round_half_even(floor, order))
        };
        Self::search(count, x.lower_bound().magnitude(), sign.is_lt(), &nearest)
    }

    /// A ball around the number.
    pub fn to_ball(&self, precision: u64) -> Ball {
        let digits = Ball::exact(self.digits.clone());
        let scale = Ball::exact(10).pow_integer(&self.exponent.unsigned_abs().into(), precision + 4);
        if self.exponent < 0 { digits.div(&scale, precision) } else { digits.mul(&scale, precision) }
    }
}

/// The nearest integer to a number, from its floor and the order of its fractional part against 1/2.
fn round_half_even(floor: Integer, order: Ordering) -> Integer {
    let up = order.is_gt() || order.is_eq() && floor.is_odd();
    floor + i64::from(up)
}
