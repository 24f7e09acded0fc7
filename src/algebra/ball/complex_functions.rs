//! The elementary functions of a complex ball, on their principal branches.
//!
//! The cut of the logarithm belongs to the upper half plane, and each inverse function takes on its cuts the
//! value of its formula in logarithms and square roots. A ball that straddles a cut gives an unknown result.

use super::bound::Bound;
use super::complex::ComplexBall;
use super::exponential::GUARD;
use super::float::EXPONENT_BITS;
use super::real::Ball;

impl ComplexBall {
    /// The argument, in `(-pi, pi]`.
    pub fn arg(&self, precision: u64) -> Ball {
        self.im.atan2(&self.re, precision)
    }

    pub fn exp(&self, precision: u64) -> Self {
        if self.is_real() {
            return self.re.exp(precision).into();
        }
        let (sin, cos) = self.im.sin_cos(precision + 4);
        Self::new(cos, sin).scaled(&self.re.exp(precision + 4), precision)
    }

    pub fn ln(&self, precision: u64) -> Self {
        if self.is_real() && self.re.is_positive() {
            return self.re.ln(precision).into();
        }
        let re = match self.is_real() {
            true => self.re.abs().ln(precision),
            false => self.norm(precision + GUARD).ln(precision).shifted(-1),
        };
        Self::new(re, self.arg(precision))
    }

    /// `exp(exponent * ln(self))`, and 0 for a zero base and an exponent with a positive real part.
    pub fn pow(&self, exponent: &Self, precision: u64) -> Self {
        let whole = exponent.re.mid();
        if exponent.is_real() && exponent.re.is_exact() && whole.is_integer() && whole.magnitude() <= 64 {
            return self.pow_integer(&whole.floor(), precision);
        }
        if self.is_zero() && exponent.re.is_positive() {
            return Self::ZERO;
        }
        if exponent.is_real() && exponent.re.is_exact() && whole.exponent() == -1 && whole.magnitude() <= 64 {
            return self.sqrt(precision + 64 + GUARD).pow_integer(whole.mantissa(), precision);
        }
        let size = exponent.upper_bound().magnitude().clamp(0, precision as i64 + EXPONENT_BITS);
        let working = precision + size as u64 + 64;
        self.ln(working).mul(exponent, working).exp(precision)
    }

    /// The principal root of a positive `index`.
    pub fn root(&self, index: u64, precision: u64) -> Self {
        if index <= 2 || !self.is_known() {
            return if index == 1 { self.rounded(precision) } else { self.sqrt(precision) };
        }
        if self.contains_zero() {
            return Self::ZERO
                .widened(Ball::exact(self.upper_bound().to_float()).root(index, 32).upper_bound());
        }
        let working = precision + GUARD;
        let (sin, cos) = self.arg(working).div(&Ball::exact(index), working).sin_cos(working);
        Self::new(cos, sin).scaled(&self.abs(working).root(index, working), precision)
    }

    /// `(sin, cos)`
    pub fn sin_cos(&self, precision: u64) -> (Self, Self) {
        let ((sin, cos), (sinh, cosh)) = (self.re.sin_cos(precision + 4), self.im.sinh_cosh(precision + 4));
        (
            Self::new(sin.mul(&cosh, precision), cos.mul(&sinh, precision)),
            Self::new(cos.mul(&cosh, precision), -&sin.mul(&sinh, precision)),
        )
    }

    pub fn sin(&self, precision: u64) -> Self {
        if self.is_real() { self.re.sin(precision).into() } else { self.sin_cos(precision).0 }
    }

    pub fn cos(&self, precision: u64) -> Self {
        if self.is_real() { self.re.cos(precision).into() } else { self.sin_cos(precision).1 }
    }

    /// `(sin x cos x + i sinh y cosh y) / (cos^2 x + sinh^2 y)` at `x + iy`, where nothing cancels.
    pub fn tan(&self, precision: u64) -> Self {
        if self.re.is_zero() {
            return Self::new(Ball::ZERO, self.im.tanh(precision));
        }
        let working = precision + GUARD;
        let ((sin, cos), (sinh, cosh)) = (self.re.sin_cos(working), self.im.sinh_cosh(working));
        let denom = cos.square(working).add(&sinh.square(working), working);
        Self::new(sin.mul(&cos, working), sinh.mul(&cosh, working)).div(&denom.into(), precision)
    }

    pub fn sinh(&self, precision: u64) -> Self {
        self.times_i().sin(precision).over_i()
    }

    pub fn cosh(&self, precision: u64) -> Self {
        self.times_i().cos(precision)
    }

    pub fn tanh(&self, precision: u64) -> Self {
        self.times_i().tan(precision).over_i()
    }

    /// `sqrt(1 - self)` and `sqrt(1 + self)`
    fn half_angle_sides(&self, precision: u64) -> [Self; 2] {
        [Self::ONE.sub(self, precision), Self::ONE.add(self, precision)].map(|side| side.sqrt(precision))
    }

    /// By Kahan's formulas, in which neither part cancels.
    pub fn asin(&self, precision: u64) -> Self {
        let working = precision + GUARD;
        let [below, above] = self.half_angle_sides(working);
        let im = below.conj().mul(&above, working).im.asinh(precision);
        Self::new(self.re.atan2(&below.mul(&above, working).re, precision), im)
    }

    pub fn acos(&self, precision: u64) -> Self {
        let [below, above] = self.half_angle_sides(precision + GUARD);
        let im = above.conj().mul(&below, precision + GUARD).im.asinh(precision);
        Self::new(below.re.atan2(&above.re, precision).shifted(1), im)
    }

    pub fn atan(&self, precision: u64) -> Self {
        self.times_i().atanh(precision).over_i()
    }

    pub fn asinh(&self, precision: u64) -> Self {
        self.times_i().asin(precision).over_i()
    }

    /// `ln(z + sqrt(z - 1) sqrt(z + 1))`, part by part.
    pub fn acosh(&self, precision: u64) -> Self {
        let working = precision + GUARD;
        let [below, above] =
            [self.sub(&Self::ONE, working), self.add(&Self::ONE, working)].map(|z| z.sqrt(working));
        let re = below.conj().mul(&above, working).re.asinh(precision);
        Self::new(re, below.im.atan2(&above.re, precision).shifted(1))
    }

    /// `(ln(1 + z) - ln(1 - z)) / 2`, part by part.
    pub fn atanh(&self, precision: u64) -> Self {
        let working = precision + GUARD;
        let (below, above) = (Self::ONE.sub(self, working), Self::ONE.add(self, working));
        let negative = self.re.mid().signum() < 0;
        let near = if negative { &above } else { &below }.norm(working);
        let re =
            self.re.abs().shifted(2).div(&near, working).ln_1p(precision).shifted(-2).negated_if(negative);
        let im = match self.upper_bound() < Bound::ONE {
            true => self.im.shifted(1).atan2(&Ball::ONE.sub(&self.norm(working), working), precision),
            false => above.arg(working).sub(&below.arg(working), precision),
        };
        Self::new(re, im.shifted(-1))
    }
}
