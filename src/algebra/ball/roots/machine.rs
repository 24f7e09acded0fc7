//! Complex machine floats, bare and with a wide exponent: what Aberth's iteration steers by.

use std::ops::{Add, Mul, Sub};

use super::horner::{Point, modulus};
use crate::algebra::ball::bound::power_of_two;
use crate::algebra::ball::{Bound, Float};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Complex(pub f64, pub f64);

impl Complex {
    pub fn norm(self) -> f64 {
        self.0 * self.0 + self.1 * self.1
    }

    /// `|re| + |im|`
    pub fn size(self) -> f64 {
        self.0.abs() + self.1.abs()
    }

    pub fn conj(self) -> Self {
        Self(self.0, -self.1)
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }

    pub fn inverse(self) -> Self {
        self.conj().scaled(self.norm().recip())
    }
}

impl Add for Complex {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Complex {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul for Complex {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }
}

/// `value * 2^exponent`, where the value is of size about 1, or zero with a very low exponent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wide {
    value: Complex,
    exponent: i64,
}

impl Wide {
    pub const ZERO: Self = Self { value: Complex(0.0, 0.0), exponent: i64::MIN / 4 };

    /// Zero stands in for what is not a normal number.
    pub fn new(value: Complex, exponent: i64) -> Self {
        if !value.size().is_normal() {
            return Self::ZERO;
        }
        let excess = (value.size().to_bits() >> 52) as i64 - 1023;
        Self { value: value.scaled(power_of_two(-excess)), exponent: exponent + excess }
    }

    pub fn of(z: &Point) -> Self {
        let exponent = modulus(z).magnitude();
        let part = |x: &Float| x.fixed(62 - exponent).to_f64();
        Self::new(Complex(part(&z[0]), part(&z[1])), exponent - 62)
    }

    pub fn to_point(self) -> Point {
        [self.value.0, self.value.1].map(|x| Float::from_f64(x).unwrap_or_default().shifted(self.exponent))
    }

    /// The machine float that is this over `2^scale`, which must not overflow.
    pub fn over(self, scale: i64) -> Complex {
        self.value.scaled(power_of_two(self.exponent - scale))
    }

    pub fn exponent(self) -> i64 {
        self.exponent
    }

    pub fn is_zero(self) -> bool {
        self.value.size() == 0.0
    }

    /// The modulus, to the precision of a machine float.
    pub fn modulus(self) -> Bound {
        Bound::new(self.value.norm().sqrt(), self.exponent)
    }

    pub fn inverse(self) -> Self {
        Self::new(self.value.inverse(), -self.exponent)
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let scale = self.exponent.max(other.exponent);
        Self::new(self.over(scale) + other.over(scale), scale)
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self { value: other.value.scaled(-1.0), ..other }
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.value * other.value, self.exponent + other.exponent)
    }
}
