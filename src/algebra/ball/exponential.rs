//! The real exponential and logarithm, and what is made of them: powers, roots and the hyperbolic functions.

use super::bound::Bound;
use super::float::{EXPONENT_BITS, Float, overflow};
use super::real::Ball;
use super::series::{EXP, SINH, alternating, bursts};
use super::short;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::monitor::or_unwind;

/// The precision from which the bit-burst beats rectangular splitting.
pub(super) static BURSTS_FROM: Threshold = Threshold::new("real-bursts", [7500; 3]);
/// An inverse function starts from a value with this many times fewer bits, and a short series corrects it.
pub(super) const START_RATIO: u64 = 8;
/// Up to this precision that start is a machine float.
pub(super) const MACHINE_START_UP_TO: u64 = 400;
/// Bits carried beyond the precision asked.
pub(super) const GUARD: u64 = 16;
/// Up to this index a root is found by Newton's iteration, and beyond it through the logarithm.
const NEWTON_ROOTS_UP_TO: u64 = 1 << 20;

/// How far below 1, in bits, the argument of a series is brought by halving it.
pub(super) fn reduction(precision: u64, has_bursts: bool) -> i64 {
    if has_bursts { 16 } else { (precision as f64).cbrt() as i64 + 1 }
}

/// `exp(x) = exp(x / 2^h)^(2^h)`
fn exp(x: &Float, precision: u64) -> Ball {
    if x.is_zero() {
        return Ball::ONE;
    }
    let squarings = (x.magnitude() + 1).max(0);
    let working = precision + squarings as u64 + 4;
    if let Some(value) = short::exp(&x.shifted(-squarings), working) {
        return (0..squarings).fold(value, |value, _| value.square(working));
    }
    let has_bursts = precision >= BURSTS_FROM.get() as u64;
    let halvings = (x.magnitude() + reduction(precision, has_bursts)).max(0);
    let (small, working) = (x.shifted(-halvings), precision + halvings as u64 + GUARD);
    let value = if !has_bursts {
        EXP.rectangular(&small, working)
    } else {
        let (mut numer, mut denom) = (Ball::ONE, Ball::ONE);
        for piece in bursts(&small, working) {
            let factor = EXP.split(&piece, working);
            (numer, denom) = (numer.mul(&factor.0, working), denom.mul(&factor.1, working));
        }
        numer.div(&denom, working).widened(Bound::power(2 - working as i64))
    };
    (0..halvings).fold(value, |value, _| value.square(working))
}

/// `ln(1+t) = y + ln((1+t) exp(-y))`, where `y` is a rough value, and `1+t` is within the range of machine
/// floats and far from its ends.
fn ln_1p(t: &Float, precision: u64) -> Ball {
    let lost = (-t.magnitude()).max(0) as u64;
    let (working, exact) = (precision + lost + GUARD, Ball::exact(t.clone()));
    if t.is_zero() || lost > precision / START_RATIO + 2 {
        return alternating(&exact, 1, working as i64);
    }
    let x = exact.add(&Ball::ONE, working + 64);
    let rough = match precision <= MACHINE_START_UP_TO {
        true => Float::from_f64(x.mid().to_f64().ln()).unwrap_or_default(),
        false => ln_1p(t, precision / START_RATIO).mid().rounded(precision / START_RATIO + 8),
    };
    let rest = x.mul(&exp(&-&rough, working), working).sub(&Ball::ONE, working);
    alternating(&rest, 1, working as i64).add(&Ball::exact(rough), precision + GUARD)
}

impl Ball {
    /// The precision worth working at, when the result is off by about `error` times its size anyway.
    pub(super) fn useful(precision: u64, error: Bound) -> u64 {
        precision.min((-error.magnitude()).max(0) as u64 + 2 * GUARD)
    }

    /// Cost: `n`, for n bits.
    pub fn exp(&self, precision: u64) -> Self {
        let huge = Bound::power(EXPONENT_BITS - 2);
        if self.lower_bound() > huge {
            return match self.is_negative() {
                true => Self::new(Float::ZERO, Bound::power(-1 << (EXPONENT_BITS - 2))),
                false => or_unwind(Err(overflow())),
            };
        }
        if self.radius() > Bound::ONE {
            return match self.ends(64) {
                Some([_, top]) if top.signum() < 0 || top.upper_bound() < huge => {
                    Self::new(Float::ZERO, Self::exact(top).exp(GUARD).upper_bound())
                }
                _ => Self::UNKNOWN,
            };
        }
        let value = exp(self.mid(), Self::useful(precision, self.radius()));
        // exp(r) - 1 <= r (1 + r) for r <= 1.
        let error = value.upper_bound() * self.radius() * (Bound::ONE + self.radius());
        value.widened(error).rounded(precision)
    }

    /// Unknown unless the number is certainly positive.
    ///
    /// Cost: `n`, for n bits.
    pub fn ln(&self, precision: u64) -> Self {
        if !self.is_positive() {
            return Self::UNKNOWN;
        }
        let error = self.radius() / self.lower_bound();
        let useful = Self::useful(precision, error);
        let twos =
            Some(self.mid().magnitude() - 1).filter(|twos| twos.abs() > 32 || self.mid().mantissa().is_one());
        let mut value = ln_1p(&self.mid().shifted(-twos.unwrap_or(0)).exact_sub(&Float::ONE), useful);
        if let Some(twos) = twos {
            let working = useful + GUARD;
            value = value.add(&Self::ln_2(working).mul(&Self::exact(twos), working), working);
        }
        value.widened(error).rounded(precision)
    }

    /// `ln(1 + self)`, accurate near zero too.
    pub fn ln_1p(&self, precision: u64) -> Self {
        if self.upper_bound().magnitude() >= 0 {
            return self.add(&Self::ONE, precision + GUARD).ln(precision);
        }
        ln_1p(self.mid(), precision).widened(self.radius().shifted(1)).rounded(precision)
    }

    /// `exp(exponent * ln(self))`; unknown unless the base is certainly positive.
    pub fn pow(&self, exponent: &Self, precision: u64) -> Self {
        let size = exponent.upper_bound().magnitude().clamp(0, precision as i64 + EXPONENT_BITS);
        let working = precision + size as u64 + 64;
        self.ln(working).mul(exponent, working).exp(precision)
    }

    /// The real root of a positive `index`; unknown if the index is even and the number may be negative.
    pub fn root(&self, index: u64, precision: u64) -> Self {
        if index <= 2 || self.is_zero() {
            return if index == 1 { self.rounded(precision) } else { self.sqrt(precision) };
        }
        if !self.is_known() || index.is_multiple_of(2) && !self.is_positive() {
            return Self::UNKNOWN;
        }
        if self.contains_zero() {
            return Self::new(
                Float::ZERO,
                Self::exact(self.upper_bound().to_float()).root(index, 32).upper_bound(),
            );
        }
        let (x, n, working) = (self.abs(), Self::exact(index), precision + GUARD);
        let by_logarithm = || x.ln(working + 64).div(&n, working + 64).exp(precision);
        let value = if precision <= 128 || index > NEWTON_ROOTS_UP_TO || x.accuracy() < 64 {
            by_logarithm()
        } else {
            // With x = y^n (1 + d), the root is y (1 + d/n), off by at most y d^2 for |d| <= 1/2.
            let half = Self::exact(x.mid().clone()).root(index, precision / 2 + 32);
            let rough = Self::exact(half.mid().clone());
            let power = rough.pow_integer(&index.into(), working);
            let excess = x.sub(&power, working).div(&power, working / 2);
            let error = rough.upper_bound() * excess.upper_bound() * excess.upper_bound();
            let step = rough.mul(&excess, working / 2).div(&n, working / 2);
            if excess.upper_bound().magnitude() < 0 {
                rough.add(&step, precision).widened(error)
            } else {
                by_logarithm()
            }
        };
        value.negated_if(self.is_negative())
    }

    /// `(sinh, cosh)`
    pub fn sinh_cosh(&self, precision: u64) -> (Self, Self) {
        let lost = (-self.upper_bound().magnitude()).max(0) as u64;
        if lost > precision / 64 + 2 {
            let (x, working) = (Self::exact(self.mid().clone()), precision + GUARD);
            let square = x.square(working);
            let ratio = SINH.rectangular(square.mid(), working).widened(square.radius());
            let sinh = ratio.mul(&x, precision).widened(self.radius().shifted(1));
            let cosh = sinh.square(working).add(&Self::ONE, working).sqrt(precision);
            return (sinh, cosh);
        }
        let working = precision + lost + GUARD;
        let up = self.abs().exp(working);
        let down = if up.contains_zero() { (-&self.abs()).exp(working) } else { up.inverse(working) };
        (
            up.sub(&down, precision).shifted(-1).negated_if(self.mid().signum() < 0),
            up.add(&down, precision).shifted(-1),
        )
    }

    pub fn sinh(&self, precision: u64) -> Self {
        self.sinh_cosh(precision).0
    }

    pub fn cosh(&self, precision: u64) -> Self {
        self.sinh_cosh(precision).1
    }

    pub fn tanh(&self, precision: u64) -> Self {
        let working = precision + GUARD;
        if self.lower_bound() > Bound::ONE {
            let small = (-&self.abs()).shifted(1).exp(working);
            let value = Self::ONE.sub(&small, working).div(&Self::ONE.add(&small, working), precision);
            return value.negated_if(self.is_negative());
        }
        let (sinh, cosh) = self.sinh_cosh(working);
        sinh.div(&cosh, precision)
    }

    /// `ln(1 + x + x^2 / (1 + sqrt(1 + x^2)))`, which cancels nowhere for a positive `x`.
    pub fn asinh(&self, precision: u64) -> Self {
        let (x, working) = (Self::exact(self.mid().abs()), precision + GUARD);
        let square = x.square(working);
        let denom = square.add(&Self::ONE, working).sqrt(working).add(&Self::ONE, working);
        let value = x.add(&square.div(&denom, working), working).ln_1p(precision);
        value.negated_if(self.mid().signum() < 0).widened(self.radius() / self.lower_bound().max(Bound::ONE))
    }

    /// Unknown if the number may be below 1.
    pub fn acosh(&self, precision: u64) -> Self {
        let working = precision + GUARD;
        let excess = self.sub(&Self::ONE, working);
        let root = excess.sqrt(working).mul(&self.add(&Self::ONE, working).sqrt(working), working);
        excess.add(&root, working).ln_1p(precision)
    }

    /// Unknown unless the number is certainly between -1 and 1.
    pub fn atanh(&self, precision: u64) -> Self {
        let (x, working) = (self.abs(), precision + GUARD);
        let value = x.shifted(1).div(&Self::ONE.sub(&x, working), working).ln_1p(precision);
        value.shifted(-1).negated_if(self.mid().signum() < 0)
    }
}
