//! Operations and functions on floats: by the machine where it can, and else on balls.

use std::cell::RefCell;
use std::sync::Arc;

use super::precision::{MACHINE_DIGITS, bits_of, is_machine_precision, working_digits};
use super::rounding::as_typed;
use crate::algebra::ball::{Ball, ComplexBall, Float};
use crate::algebra::{Error, Result};
use crate::symbolic::Operation::{Add, Div, Mul, Sub};
use crate::symbolic::{Approx, Domain, Inexact, Operation, Quadratic, Scalar};

/// How many times the precision is doubled for a function whose value is hard to reach.
const RETRIES: u32 = 12;

/// A finite machine float among floats of this many digits. Beyond its own, it has those that were typed.
fn widened(x: f64, digits: u64) -> Option<Float> {
    thread_local! {
        /// A loop mostly brings one constant again and again.
        static LAST: RefCell<(f64, u64, Float)> = const { RefCell::new((0.0, 0, Float::ZERO)) };
    }
    // Such a number has at most 15 digits, which are what was typed.
    if digits <= MACHINE_DIGITS || x.abs() < 1e9 && (x * 64.0).fract() == 0.0 {
        return Float::from_f64(x);
    }
    LAST.with_borrow_mut(|last| {
        if (last.0, last.1) != (x, digits) {
            let bits = bits_of(digits);
            *last = (x, digits, as_typed(x)?.to_ball(bits + 16).mid().rounded(bits));
        }
        Some(last.2.clone())
    })
}

/// The real and the imaginary part of a plain number, for a result of `digits` digits. Those that it does not hold
/// are put in `spare`, which comes as zeros. An exact operand is rounded first, so that `0.1==1/10`.
#[inline]
fn parts<'a>(x: &'a Scalar, digits: u64, spare: &'a mut [Float; 2]) -> Option<[&'a Float; 2]> {
    let bits = bits_of(digits);
    match x {
        Scalar::Approx(approx) => {
            let Inexact::Number(re, im) = &approx.value else { return None };
            return (re.mantissa().bits().max(im.mantissa().bits()) <= bits).then_some([re, im]);
        }
        Scalar::Float(x) => spare[0] = widened(x.get(), digits)?,
        Scalar::Rational(q) => spare[0] = Float::from_rational(q, bits),
        Scalar::Expr(_) => {
            let z = Quadratic::gaussian(x)?;
            *spare =
                [Float::from_rational(&z.part(0).ok()?, bits), Float::from_rational(&z.part(1).ok()?, bits)];
        }
        _ => spare[0] = Float::from(x.as_integer()?.into_owned()).rounded(bits),
    }
    Some(spare.each_ref())
}

/// An operand as a ball for a result of `digits` digits.
fn ball(x: &Scalar, digits: u64) -> Result<ComplexBall> {
    let bits = bits_of(digits);
    match x {
        Scalar::Float(x) if let Some(x) = widened(x.get(), digits) => Ok(Ball::exact(x).into()),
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
    /// The exact result, rounded.
    fn on_parts(self, [a, b]: [&Float; 2], [c, d]: [&Float; 2], bits: u64) -> Result<[Float; 2]> {
        let product = |d: &Float, bits| {
            [a.exact_mul(c).sub(&b.exact_mul(d), bits), a.exact_mul(d).add(&b.exact_mul(c), bits)]
        };
        let apart = |x: &Float, y: &Float| match self {
            Add => Ok(x.add(y, bits)),
            Sub => Ok(x.sub(y, bits)),
            Mul => Ok(x.mul(c, bits)),
            Div => x.div(c, bits),
        };
        match self {
            _ if b.is_zero() && d.is_zero() => Ok([apart(a, c)?, Float::ZERO]),
            Mul if !d.is_zero() => Ok(product(d, bits)),
            Div if !d.is_zero() => {
                let ([re, im], norm) =
                    (product(&-d, 2 * bits), c.exact_mul(c).add(&d.exact_mul(d), 2 * bits));
                Ok([re.div(&norm, bits)?, im.div(&norm, bits)?])
            }
            _ => Ok([apart(a, c)?, apart(b, d)?]),
        }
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
        let (mut left, mut right) = ([Float::ZERO, Float::ZERO], [Float::ZERO, Float::ZERO]);
        if let Some(a) = parts(a, digits, &mut left)
            && let Some(b) = parts(b, digits, &mut right)
        {
            let [re, im] = self.on_parts(a, b, bits_of(digits))?;
            return Ok(Scalar::of_floats(re, im, digits));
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

    /// The square root of a constant float.
    pub(crate) fn float_sqrt(&self) -> Result<Scalar> {
        let (digits, mut spare) = (working_digits(&[self])?, [Float::ZERO, Float::ZERO]);
        if let Scalar::Approx(_) = self
            && let Some([re, im]) = parts(self, digits, &mut spare)
            && im.is_zero()
            && re.signum() > 0
        {
            return Ok(Scalar::of_floats(re.sqrt(bits_of(digits)), Float::ZERO, digits));
        }
        self.float_function(f64::sqrt, ComplexBall::sqrt)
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
        if matches!(exponent, Scalar::Int(2)) && !self.is_infinite() {
            return self.mul(self);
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
