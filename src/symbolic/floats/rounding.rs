//! From exact values to floats, correctly rounded, and back.

use std::cell::RefCell;
use std::sync::Arc;

use super::precision::{
    MACHINE_DIGITS, MOST_MACHINE_DIGITS, bits_of, check_digits, default_digits, is_machine_precision,
    working_digits,
};
use crate::algebra::ball::{Ball, ComplexBall, Decimal, Float};
use crate::algebra::{Error, Integer, Rational, Rationals, Result};
use crate::symbolic::{Approx, Atom, AtomKind, Coerce, Domain, Elementary, Inexact, Scalar};

/// The rational that a finite float is.
pub fn exact_float(x: f64) -> Option<Rational> {
    Float::from_f64(x)?.to_rational().ok()
}

/// The shortest decimal that reads back as a finite float, which is what was typed.
pub(super) fn as_typed(x: f64) -> Option<Decimal> {
    read_decimal(&format!("{x:e}")).filter(|_| x.is_finite())
}

fn read_decimal(text: &str) -> Option<Decimal> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = Integer::parse(&[whole.trim_start_matches(['-', '+']), decimals].concat(), 10)?
        .negated_if(whole.starts_with('-'));
    Some(Decimal {
        digits,
        exponent: exponent.parse::<i64>().ok().filter(|e| e.abs() < 1 << 50)? - decimals.len() as i64,
    })
}

/// Whether all the numbers within a few last bits of a machine float print as it does.
fn is_far_from_ties(x: f64) -> bool {
    let scaled = x.abs() * 10f64.powf(MACHINE_DIGITS as f64 - 1.0 - x.abs().log10().floor());
    (1e-20..1e20).contains(&x.abs()) && (scaled.fract() - 0.5).abs() > 0.01
}

/// The same for a float of this many digits, where they are few enough to scale it exactly.
fn is_wide_and_far_from_ties(x: &Float, digits: u64) -> bool {
    let size = x.to_f64().abs().log10();
    let places = digits as f64 - 1.0 - size.floor();
    if !((0.0..2000.0).contains(&places) && size.abs() < 300.0 && (size - size.round()).abs() > 1e-9) {
        return false;
    }
    // The first bits of the fraction that the printed digits leave.
    let scaled = x.abs().exact_mul(&Integer::from(5).pow(places as u64).into());
    !(126..130).contains(&(scaled.fixed(places as i64 + 8).window(0) & 255))
}

/// The value by the machine's library, within a last bit or so, of one function of a word or a root of one.
fn by_machine(constant: &Scalar) -> Option<f64> {
    let Some(atom) = constant.as_atom() else {
        let square =
            constant.signed_square().filter(|square| square.is_integer() && square.numer().bits() <= 53)?;
        return Some(square.to_f64().abs().sqrt().copysign(square.to_f64()));
    };
    let x = f64::from(i32::try_from(atom.arguments().last()?.as_integer()?.to_i64()?).ok()?);
    match (atom.kind(), atom.arguments()) {
        (AtomKind::Root(2), _) => Some(x.sqrt()),
        (AtomKind::Apply(Elementary::Ln), _) => Some(x.ln()),
        (AtomKind::Apply(Elementary::Sin), _) => Some(x.sin()),
        (AtomKind::Apply(Elementary::Cos), _) => Some(x.cos()),
        (AtomKind::Apply(Elementary::Atan), _) => Some(x.atan()),
        (AtomKind::Power, [base, _]) if *base.as_atom()?.kind() == AtomKind::E => Some(x.exp()),
        _ => None,
    }
}

/// A float of the ball that prints as its `digits` first digits, which all its points share.
fn representative(part: &Ball, digits: u64) -> Option<Float> {
    let is_far = || match digits {
        MACHINE_DIGITS => is_far_from_ties(part.mid().to_f64()),
        _ => is_wide_and_far_from_ties(part.mid(), digits),
    };
    if part.accuracy() > bits_of(digits) as i64 + 7 * i64::from(digits == MACHINE_DIGITS) && is_far() {
        return Some(part.mid().rounded(bits_of(digits)));
    }
    let (wanted, bits) = (Decimal::from_ball(part, digits)?, bits_of(digits));
    let nearest = part.mid().rounded(bits);
    // Rounding to bits may cross a point where the last digit changes; one step back then crosses it again.
    let step = Float::ONE.shifted(nearest.magnitude() - bits as i64);
    let is_safe = Decimal::from_ball(&part.clone().widened(step.upper_bound()), digits).is_some();
    [nearest.clone(), nearest.exact_add(&step), nearest.exact_sub(&step)]
        .into_iter()
        .find(|x| is_safe || Decimal::from_float(x, digits) == wanted)
}

impl Scalar {
    /// A machine float if it is real, of that precision and within its range.
    pub fn of_floats(re: Float, im: Float, digits: u64) -> Scalar {
        if digits == MACHINE_DIGITS && im.is_zero() && (re.is_zero() || re.to_f64().is_normal()) {
            return re.to_f64().into();
        }
        crate::algebra::room::watch();
        Scalar::Approx(Arc::new(Approx { digits, value: Inexact::Number(re, im) }))
    }

    /// The float that prints the first `digits` digits of every point of a ball; nothing if the ball is too wide.
    pub fn of_narrow_ball(ball: &ComplexBall, digits: u64) -> Option<Scalar> {
        let part = |part: &Ball| match part.is_zero() {
            true => Some(Float::ZERO),
            false => (part.accuracy() >= bits_of(digits) as i64 + 4).then(|| representative(part, digits))?,
        };
        Some(Scalar::of_floats(part(&ball.re)?, part(&ball.im)?, digits))
    }

    /// The midpoint of a ball, where a part that may be zero is zero.
    pub fn of_ball(ball: &ComplexBall, digits: u64) -> Scalar {
        let part = |part: &Ball| {
            if part.contains_zero() { Float::ZERO } else { part.mid().rounded(bits_of(digits)) }
        };
        Scalar::of_floats(part(&ball.re), part(&ball.im), digits)
    }

    /// The float that a text such as `1.5e-400` spells, at the default precision.
    pub fn parse_float(text: &str) -> Result<Scalar> {
        let decimal =
            read_decimal(text).ok_or_else(|| Error::invalid("the string does not spell a number"))?;
        match text.parse::<f64>() {
            Ok(x) if is_machine_precision() && (x.is_normal() || decimal.digits.is_zero()) => Ok(x.into()),
            _ => default_digits()
                .map(|digits| Scalar::of_ball(&decimal.to_ball(bits_of(digits) + 16).into(), digits)),
        }
    }

    /// A constant as the float that prints its first `digits` digits.
    fn constant_as_float(&self, digits: u64) -> Result<Scalar> {
        let bits = bits_of(digits);
        match self {
            Scalar::Float(x) if digits == MACHINE_DIGITS || x.get().is_infinite() => return Ok(self.clone()),
            Scalar::Float(x) if let Some(typed) = as_typed(x.get()) => {
                return Ok(Scalar::of_ball(&typed.to_ball(bits + 16).into(), digits));
            }
            Scalar::Approx(_) => return Ok(Scalar::of_ball(&self.enclose(bits)?, digits)),
            _ if let Some(q) = self.as_rational()
                && digits == MACHINE_DIGITS
                && (q.is_zero() || q.to_f64().is_normal()) =>
            {
                // The nearest float may lie across a point where the last printed digit changes, and then its neighbour does not.
                let x = q.to_f64();
                if q.is_zero() || is_far_from_ties(x) {
                    return Ok(x.into());
                }
                let wanted = Decimal::from_rational(&q, digits);
                let prints_right =
                    |x: &f64| Float::from_f64(*x).is_some_and(|x| Decimal::from_float(&x, digits) == wanted);
                return Ok([x, x.next_up(), x.next_down()]
                    .into_iter()
                    .find(prints_right)
                    .unwrap_or(x)
                    .into());
            }
            _ if digits == MACHINE_DIGITS
                && let Some(x) = by_machine(self).filter(|x| is_far_from_ties(*x)) =>
            {
                return Ok(x.into());
            }
            _ => {}
        }
        // A rational may lie on a tie, which no ball settles; so may a part of a Gaussian one.
        if self
            .atoms()
            .iter()
            .all(|atom| matches!((atom.kind(), atom.arguments()), (AtomKind::Root(2), [Scalar::Int(-1)])))
        {
            let part = |part: Scalar| {
                let q = Rationals.image(&part)?;
                let tied = || Decimal::from_rational(&q, digits).to_ball(bits + 16).mid().rounded(bits);
                Ok::<_, Error>(if q.is_zero() {
                    Float::ZERO
                } else {
                    representative(&Ball::from_rational(&q, bits + 32), digits).unwrap_or_else(tied)
                })
            };
            return Ok(Scalar::of_floats(part(self.real_part()?)?, part(self.imaginary_part()?)?, digits));
        }
        let found = RefCell::new(Vec::new());
        let ball = self.narrowed(bits + 4, &|part| {
            representative(part, digits).map(|x| found.borrow_mut().push(x)).is_some()
        });
        let (ball, mut found) = match ball {
            Err(error) if !error.is_stop() && self.is_real() == Ok(false) => {
                let part = |part: Scalar| {
                    Ok::<_, Error>(part.constant_as_float(digits)?.enclose(bits)?.re.mid().clone())
                };
                return Ok(Scalar::of_floats(
                    part(self.real_part()?)?,
                    part(self.imaginary_part()?)?,
                    digits,
                ));
            }
            ball => (ball?, found.into_inner()),
        };
        let [im, re] = [&ball.im, &ball.re]
            .map(|part| if part.is_zero() { None } else { found.pop() }.unwrap_or(Float::ZERO));
        Ok(Scalar::of_floats(re, im, digits))
    }

    /// The numerator and the denominator, the second with 1 as its first coefficient.
    pub fn monic_fraction(&self) -> Result<(Scalar, Scalar)> {
        let (numer, denom) = self.exactly()?.fraction()?;
        let leading = denom.collected(&|atom| !atom.is_constant())?.remove(0).1;
        Ok((numer.div(&leading)?, denom.div(&leading)?))
    }

    /// With each constant coefficient as a float of `digits` digits. Residues stay exact.
    pub fn approximated(&self, digits: u64) -> Result<Scalar> {
        if Domain::of([self])? != Domain::Rational {
            return Ok(self.clone());
        }
        if self.is_constant() {
            return self.constant_as_float(digits);
        }
        let wrapped = |exact: Scalar| match exact.is_constant() {
            true => exact.constant_as_float(digits),
            false => Ok(Scalar::Approx(Arc::new(Approx { digits, value: Inexact::Expression(exact) }))),
        };
        if let (Some(expr), [var]) = (self.as_expr(), self.atoms())
            && var.name().is_some()
            && !expr.is_sparse()
        {
            let coefficients = self.exactly()?.coefficients(var)?;
            let rounded = coefficients.iter().map(|c| c.constant_as_float(digits)?.exactly());
            return wrapped(Scalar::from_coefficients(&rounded.collect::<Result<Vec<_>>>()?, var)?);
        }
        let rounded = |polynomial: Scalar| {
            let term =
                |(monomial, c): (Scalar, Scalar)| Ok((monomial, c.constant_as_float(digits)?.exactly()?));
            let (numer, denom) = polynomial.fraction()?;
            let terms = numer
                .collected(&|atom| !atom.is_constant())?
                .into_iter()
                .map(|(monomial, c)| term((monomial, c.div(&denom)?)));
            Scalar::of_collected(&terms.collect::<Result<Vec<_>>>()?)
        };
        let (numer, denom) = self.monic_fraction()?;
        wrapped(rounded(numer)?.div(&rounded(denom)?)?)
    }

    /// As floats of the precision that arithmetic on `model` has.
    pub fn rounded_like(&self, model: &Scalar) -> Result<Scalar> {
        self.approximated(working_digits(&[model, self])?)
    }

    /// As floats of the default precision. An expression whose coefficients are integers stays exact.
    pub fn evalf(&self) -> Result<Scalar> {
        let is_integral =
            !self.is_constant() && !self.is_float() && !self.atoms().iter().any(Atom::is_constant);
        if is_integral && self.fraction()?.1.rational_content()?.is_one() {
            Ok(self.clone())
        } else {
            self.approximated(default_digits()?)
        }
    }

    /// Correctly rounded to `digits` significant digits.
    pub fn with_digits(&self, digits: u64) -> Result<Scalar> {
        let wide =
            self.approximated(if digits == MACHINE_DIGITS { digits } else { check_digits(digits)? })?;
        // Up to a machine float's digits, the value itself is the rounded decimal.
        let short =
            |x: &Float| Decimal::from_float(x, digits).to_ball(96).mid().rounded(bits_of(MACHINE_DIGITS));
        match &wide {
            _ if digits > MACHINE_DIGITS || !wide.is_float() || wide.is_infinite() => Ok(wide),
            _ if !wide.is_constant() => wide
                .exactly()?
                .map_coefficients(&mut |c| c.with_digits(digits)?.exactly())?
                .approximated(MACHINE_DIGITS),
            _ => wide
                .enclose(96)
                .map(|ball| Scalar::of_floats(short(ball.re.mid()), short(ball.im.mid()), MACHINE_DIGITS)),
        }
    }

    /// The exact value that a float has. Among wider floats, a machine float is the decimal that was typed.
    pub fn exactly(&self) -> Result<Scalar> {
        match self {
            Scalar::Float(x)
                if !is_machine_precision()
                    && let Some(typed) = as_typed(x.get()) =>
            {
                Scalar::from(typed.digits).mul(&Scalar::Int(10).pow(&typed.exponent.into())?)
            }
            Scalar::Float(x) => {
                exact_float(x.get()).map(Scalar::from).ok_or_else(|| self.expected("a finite number"))
            }
            Scalar::Approx(approx) => match &approx.value {
                Inexact::Number(re, im) => {
                    Scalar::from(im.to_rational()?).mul(&Scalar::i())?.add(&re.to_rational()?.into())
                }
                Inexact::Expression(exact) => Ok(exact.clone()),
            },
            _ => Ok(self.clone()),
        }
    }

    /// As [`Scalar::exactly`], with each number as the decimal of its reliable digits: `0.1` is `1/10`.
    pub fn as_decimals(&self) -> Result<Scalar> {
        let exact = self.decimal_coefficients()?;
        if self.inner_float().is_none() {
            return Ok(exact);
        }
        exact.replace_atoms(&|atom| match (atom.kind(), atom.arguments()) {
            (AtomKind::Power, [base, exponent]) => {
                base.as_decimals()?.pow(&exponent.as_decimals()?).map(Some)
            }
            _ => Ok(None),
        })
    }

    /// The same in the arguments of all functions too.
    pub fn in_decimals(&self) -> Result<Scalar> {
        self.decimal_coefficients()?.replace_atoms(&|atom| match (atom.kind(), atom.arguments()) {
            (AtomKind::Apply(function), [x]) => function.apply(&x.in_decimals()?).map(Some),
            (AtomKind::Power, [base, exponent]) => {
                base.in_decimals()?.pow(&exponent.in_decimals()?).map(Some)
            }
            _ => Ok(None),
        })
    }

    /// The same, without a look into the atoms.
    pub(crate) fn decimal_coefficients(&self) -> Result<Scalar> {
        if !self.is_float() || self.is_infinite() {
            return Ok(self.clone());
        }
        let digits = working_digits(&[self])?.max(MOST_MACHINE_DIGITS);
        let decimal = |c: &Scalar| {
            let Decimal { digits, exponent } = Decimal::from_rational(&Rationals.image(c)?, digits);
            Scalar::from(digits).mul(&Scalar::Int(10).pow(&exponent.into())?)
        };
        let (numer, denom) = self.monic_fraction()?;
        numer.map_coefficients(&mut |c| decimal(c))?.div(&denom.map_coefficients(&mut |c| decimal(c))?)
    }

    /// A float in a power that has not reduced, such as `0.5^k`.
    pub fn inner_float(&self) -> Option<&Scalar> {
        let powers = self.atoms().iter().filter(|atom| *atom.kind() == AtomKind::Power);
        powers.flat_map(|atom| atom.arguments()).find(|x| x.is_float() && !x.is_infinite())
    }

    /// The nearest machine float of a real constant.
    pub fn to_f64(&self) -> Result<f64> {
        let x = match self {
            Scalar::Float(x) => x.get(),
            Scalar::Int(n) => *n as f64,
            Scalar::Element(_) => return Err(self.expected("a real number")),
            _ if let Some(q) = self.as_rational() => q.to_f64(),
            _ => Some(self.narrowed(64, &|_| true)?)
                .filter(ComplexBall::is_real)
                .ok_or_else(|| self.not_real())?
                .re
                .mid()
                .to_f64(),
        };
        if x.is_finite() {
            Ok(x)
        } else {
            Err(Error::invalid("the number is over the limit of a machine float, about 1.8e308"))
        }
    }
}
