//! Operations and functions on floats: by the machine where it can, and else on balls.

use std::borrow::Cow;
use std::sync::Arc;

use super::precision::{MACHINE_DIGITS, bits_of, is_machine_precision, working_digits};
use super::rounding::as_typed;
use crate::algebra::ball::{Ball, ComplexBall, Float};
use crate::algebra::{Error, Integer, Result};
use crate::symbolic::Operation::{Add, Div, Mul, Sub};
use crate::symbolic::{Approx, Domain, Inexact, Operation, Scalar};

/// How many times the precision is doubled for a function whose value is hard to reach.
const RETRIES: u32 = 12;

/// An operand as a ball for a result of `digits` digits.
fn ball(x: &Scalar, digits: u64) -> Result<ComplexBall> {
    let bits = bits_of(digits);
    match x {
        Scalar::Float(x)
            if digits > MACHINE_DIGITS
                && let Some(typed) = as_typed(x.get()) =>
        {
            Ok(Ball::exact(typed.to_ball(bits + 16).mid().rounded(bits)).into())
        }
        Scalar::Element(_) => Err(x.expected("a real number")),
        _ if x.is_float() => x.enclose(bits),
        // An exact operand is rounded first, so that `0.1==1/10`.
        _ => x.narrowed(bits + 8, &|_| true).map(|z| {
            ComplexBall::new(Ball::exact(z.re.mid().rounded(bits)), Ball::exact(z.im.mid().rounded(bits)))
        }),
    }
}

/// The float that `value` encloses at a high enough precision.
fn settled(digits: u64, value: &dyn Fn(u64) -> ComplexBall) -> Result<Scalar> {
    let bits = bits_of(digits);
    for precision in (0..RETRIES).map(|retry| bits + (32 << retry)) {
        let z = value(precision);
        if z.is_known() && (z.is_zero() || z.accuracy() > bits as i64) {
            return Ok(Scalar::of_ball(&z, digits));
        }
    }
    Err(Error::invalid("the function has no value at this float"))
}

/// The operands as machine floats, if that is the precision and they are real and within its range.
#[inline]
fn on_machine(a: &Scalar, b: &Scalar) -> Option<(f64, f64)> {
    let read = |x: &Scalar| match x {
        Scalar::Float(x) => Some(x.get()),
        Scalar::Int(n) => Some(*n as f64),
        Scalar::Approx(_) => None,
        _ => x.is_constant().then(|| x.to_f64().ok()).flatten().filter(|x| x.is_normal()),
    };
    is_machine_precision().then(|| read(a).zip(read(b))).flatten()
}

fn undefined() -> Error {
    Error::invalid("this operation on infinity has no value")
}

impl Operation {
    /// The exact result, rounded, for real floats and words that are neither long nor far apart.
    fn on_wide_floats(self, a: &Scalar, b: &Scalar, bits: u64) -> Option<Float> {
        fn lend(x: &Scalar, bits: u64) -> Option<Cow<'_, Float>> {
            match x {
                Scalar::Approx(approx)
                    if let Inexact::Number(re, im) = &approx.value
                        && im.is_zero() =>
                {
                    Some(Cow::Borrowed(re))
                }
                Scalar::Int(n) => Some(Cow::Owned(Integer::from(*n).into())),
                _ => None,
            }
            .filter(|x| x.mantissa().bits() <= bits)
        }
        let (a, b) = (lend(a, bits)?, lend(b, bits)?);
        let is_near = a.magnitude().abs_diff(b.magnitude()) <= bits;
        let exact = match self {
            Add if is_near => a.exact_add(&b),
            Sub if is_near => a.exact_sub(&b),
            Mul => a.exact_mul(&b),
            Div => return a.div(&b, bits).ok(),
            _ => return None,
        };
        Some(exact.rounded(bits))
    }

    /// Where one operand at least is a float, or has floats as coefficients.
    pub(crate) fn on_floats(self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        if self == Div && b.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let is_infinite = a.is_infinite() || b.is_infinite();
        // Beside infinity only the sign of a number counts.
        let stand_in = |x: &Scalar| {
            x.real_sign()
                .map(|sign| f64::from(sign as i8) * if x.is_infinite() { f64::INFINITY } else { 1.0 })
        };
        if let Some((x, y)) = if is_infinite { Some((stand_in(a)?, stand_in(b)?)) } else { on_machine(a, b) }
        {
            match [x + y, x - y, x * y, x / y][self as usize] {
                result if result.is_nan() => return Err(undefined()),
                result if result.is_finite() || is_infinite => return Ok(result.into()),
                _ => {}
            }
        }
        let digits = working_digits(&[a, b])?;
        if let Some(result) = self.on_wide_floats(a, b, bits_of(digits)) {
            return Ok(Scalar::of_floats(result, Float::ZERO, digits));
        }
        if !a.is_constant() || !b.is_constant() {
            if Domain::of([a, b])? != Domain::Rational {
                return Err(Error::invalid("a float cannot be mixed with residues"));
            }
            let exact =
                |x: &Scalar| if x.is_float() { x.approximated(digits)?.exactly() } else { Ok(x.clone()) };
            return self.on(&exact(a)?, &exact(b)?)?.approximated(digits);
        }
        let (a, b, precision) = (ball(a, digits)?, ball(b, digits)?, 2 * bits_of(digits) + 8);
        let result = match self {
            Add => a.add(&b, precision),
            Sub => a.sub(&b, precision),
            Mul => a.mul(&b, precision),
            Div => a.div(&b, precision),
        };
        Ok(Scalar::of_ball(&result, digits))
    }
}

impl Scalar {
    pub(crate) fn negated_float(&self) -> Result<Scalar> {
        let Scalar::Approx(approx) = self else { return self.neg() };
        let value = match &approx.value {
            Inexact::Number(re, im) => Inexact::Number(-re, -im),
            Inexact::Expression(exact) => Inexact::Expression(exact.neg()?),
        };
        Ok(Scalar::Approx(Arc::new(Approx { digits: approx.digits, value })))
    }

    /// A function of a constant float.
    pub(crate) fn float_function(
        &self,
        on_machine: fn(f64) -> f64,
        on_ball: fn(&ComplexBall, u64) -> ComplexBall,
    ) -> Result<Scalar> {
        if let Scalar::Float(x) = self
            && let x = x.get()
            && (is_machine_precision() || x.is_infinite())
        {
            match on_machine(x) {
                result if result.is_finite() || x.is_infinite() && !result.is_nan() => {
                    return Ok(result.into());
                }
                _ if x.is_infinite() => return Err(undefined()),
                _ => {}
            }
        }
        let digits = working_digits(&[self])?;
        let x = ball(self, digits)?;
        settled(digits, &|precision| on_ball(&x, precision))
    }

    /// A power of constants, one of which at least is a float. An odd root of a negative number is real.
    pub(crate) fn float_power(&self, exponent: &Scalar) -> Result<Scalar> {
        if self.is_zero() && exponent.is_negative() {
            return Err(Error::DivisionByZero);
        }
        if let Scalar::Rational(q) = exponent
            && self.is_negative()
            && q.denom().is_odd()
        {
            let power = self.neg()?.float_power(exponent)?;
            return if q.numer().is_odd() { power.neg() } else { Ok(power) };
        }
        match on_machine(self, exponent).map(|(x, y)| x.powf(y)) {
            Some(result) if result.is_finite() || result.is_infinite() && self.is_infinite() => {
                return Ok(result.into());
            }
            _ => {}
        }
        let digits = working_digits(&[self, exponent])?;
        let base = ball(self, digits)?;
        let whole = exponent.is_plain_number().then(|| exponent.exactly().ok()).flatten();
        if let Some(n) = whole.as_ref().and_then(Scalar::as_integer) {
            return settled(digits, &|precision| base.pow_integer(&n, precision + n.bits()));
        }
        let exponent = ball(exponent, digits)?;
        settled(digits, &|precision| base.pow(&exponent, precision))
    }
}
