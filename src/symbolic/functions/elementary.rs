//! The exponential, the logarithm, the absolute value and rounding.

use super::factorial;
use std::cmp::Ordering;

use crate::symbolic::ranges;

use super::radicals::{is_positive_monomial, prime_powers, root};
use crate::algebra::ball::ComplexBall;
use crate::algebra::monitor::or_unwind;
use crate::algebra::{Error, Integer, Result};
use crate::symbolic::algebraic::radical_form::denested_sqrt;
use crate::symbolic::floats::precision::is_machine_precision;
use crate::symbolic::{Atom, AtomKind, Domain, Elementary, Scalar};

/// A function on balls, at a precision.
pub type OnBall = fn(&ComplexBall, u64) -> ComplexBall;

impl Elementary {
    pub fn apply(self, x: &Scalar) -> Result<Scalar> {
        if Domain::of([x])? != Domain::Rational {
            return Err(x.expected("a real number or an expression"));
        }
        let reduced = match self {
            Self::Ln if x.is_zero() => {
                return Err(Error::invalid("the logarithm needs a number that is not zero"));
            }
            Self::Abs => absolute(x)?,
            Self::Conj => Some(x.conjugate()?),
            Self::Floor => floor(x)?,
            Self::Factorial | Self::Harmonic | Self::Zeta if x.is_float() && x.is_constant() => {
                Some(self.apply(&x.exactly()?)?.rounded_like(x)?)
            }
            _ if x.is_float()
                && x.is_constant()
                && let Some(on_ball) = self.on_ball() =>
            {
                Some(x.float_function(self.on_machine(), on_ball)?)
            }
            _ if x.is_float() => None,
            Self::Ln => logarithm(x)?,
            Self::Factorial => factorial::of_factorial(x)?,
            Self::Harmonic => factorial::of_harmonic(x)?,
            Self::Zeta => factorial::of_zeta(x)?,
            Self::Sin | Self::Cos => self.of_angle(x)?,
            _ => self.angle_of(x)?,
        };
        reduced.map_or_else(|| Ok(Atom::new(AtomKind::Apply(self), vec![x.clone()])?.value()), Ok)
    }

    fn on_machine(self) -> fn(f64) -> f64 {
        match self {
            Self::Ln => f64::ln,
            Self::Sin => f64::sin,
            Self::Cos => f64::cos,
            Self::Asin => f64::asin,
            Self::Acos => f64::acos,
            _ => f64::atan,
        }
    }

    /// Nothing for the functions that always reduce on a constant.
    pub(crate) fn on_ball(self) -> Option<OnBall> {
        Some(match self {
            Self::Ln => ComplexBall::ln,
            Self::Sin => ComplexBall::sin,
            Self::Cos => ComplexBall::cos,
            Self::Atan => ComplexBall::atan,
            Self::Asin => ComplexBall::asin,
            Self::Acos => ComplexBall::acos,
            Self::Factorial => ComplexBall::factorial,
            Self::Harmonic => ComplexBall::harmonic,
            Self::Zeta => ComplexBall::zeta,
            Self::Abs | Self::Floor | Self::Conj => return None,
        })
    }
}

/// Takes exponents out of a logarithm, so that `ln(1000)/ln(10)` is 3.
fn logarithm(x: &Scalar) -> Result<Option<Scalar>> {
    if x.is_constant() {
        if !x.is_real()? {
            if let Some(exponent) = x.principal_exponent()? {
                return Ok(Some(exponent));
            }
            // Off the axis the logarithm splits where its angle is a rational multiple of pi.
            let angle = x.arg()?;
            return angle.over_pi().map(|_| x.abs()?.ln()?.add(&angle.mul(&Scalar::i())?)).transpose();
        }
        match x.real_sign()? {
            Ordering::Less => return x.neg()?.ln()?.add(&Scalar::pi().mul(&Scalar::i())?).map(Some),
            Ordering::Equal => return Scalar::Int(0).ln().map(Some),
            Ordering::Greater => {}
        }
    }
    if let Some(q) = x.as_rational() {
        if q.numer() < q.denom() {
            return x.inv()?.ln()?.neg().map(Some);
        }
        let powers = [prime_powers(q.numer()), prime_powers(q.denom())].concat();
        let common = powers.iter().fold(Integer::ZERO, |common, (_, times)| common.gcd(&(*times).into()));
        return match Scalar::from(common) {
            Scalar::Int(0) => Ok(Some(Scalar::Int(0))),
            Scalar::Int(1) => Ok(None),
            common => {
                let root = |n: &Integer| common.to_i64().map(|index| Scalar::from(n.iroot(index as u64)));
                root(q.numer())?.div(&root(q.denom())?)?.ln()?.mul(&common).map(Some)
            }
        };
    }
    let (numer, denom) = x.fraction()?;
    // On the negative axis the logarithms of a number and of its inverse have the same imaginary part.
    if numer.is_one()
        && (x.is_constant()
            || denom.assumed_signs()?.is_nonnegative()
            || denom.term_count() == 1 && is_positive_monomial(&denom) && denom.is_taken_for_real()?)
    {
        return denom.ln()?.neg().map(Some);
    }
    let ([atom], true) = (x.atoms(), denom.is_one()) else { return Ok(None) };
    let parts = x.split(atom)?;
    let [(degree, Scalar::Int(1))] = parts[..] else { return Ok(None) };
    let log = match (atom.kind(), atom.arguments()) {
        (AtomKind::E, _) => Scalar::Int(1),
        (AtomKind::Power | AtomKind::Root(_), _)
            if !atom.is_constant()
                && let Some((base, exponent)) = atom.as_positive_power()? =>
        {
            if !exponent.is_taken_for_real()? {
                return Ok(None);
            }
            exponent.mul(&base.ln()?)?
        }
        (AtomKind::Power, [base, exponent])
            if (is_positive_monomial(&atom.value()) || base.assumed_signs()?.is_positive())
                && exponent.is_taken_for_real()? =>
        {
            exponent.mul(&base.ln()?)?
        }
        (AtomKind::Symbol(_), _) if degree > 1 && atom.value().assumed_signs()?.is_nonnegative() => {
            atom.value().ln()?
        }
        (AtomKind::Root(index), [radicand])
            if *index == 2 || radicand.is_constant() || radicand.assumed_signs()?.is_nonnegative() =>
        {
            radicand.ln()?.div(&(*index).into())?
        }
        _ => return Ok(None),
    };
    log.mul(&degree.into()).map(Some)
}

fn absolute(x: &Scalar) -> Result<Option<Scalar>> {
    if let Scalar::Float(x) = x {
        return Ok(Some(x.get().abs().into()));
    }
    if x.is_constant() && x.is_real()? {
        return Ok(Some(if x.real_sign()?.is_lt() { x.neg()? } else { x.clone() }));
    }
    match x.assumed_signs()? {
        signs if signs.is_nonnegative() => return Ok(Some(x.clone())),
        signs if signs.is_nonpositive() => return x.neg().map(Some),
        _ => {}
    }
    if x.is_constant() || x.symbols().iter().any(ranges::is_complex) {
        let square = x.mul(&x.conjugate()?)?;
        return if x.is_float() { square.real_part()?.sqrt() } else { denested_sqrt(&square) }.map(Some);
    }
    if x.as_atom().is_some_and(|atom| *atom.kind() == AtomKind::Apply(Elementary::Abs)) {
        return Ok(Some(x.clone()));
    }
    if x.leads_negative() { x.neg()?.abs().map(Some) } else { Ok(None) }
}

fn floor(x: &Scalar) -> Result<Option<Scalar>> {
    Ok(Some(match x {
        _ if let Some(q) = x.as_rational() => q.floor().into(),
        Scalar::Float(x) if x.get().abs() < 1e18 => Scalar::Int(x.get().floor() as i64),
        _ if !x.is_constant()
            && ranges::has_integers()
            && let (whole, rest) = x.integer_terms()?
            && !whole.is_zero() =>
        {
            whole.add(&rest.floor()?)?
        }
        _ if !x.is_constant() => return Ok(None),
        _ if let Some(square) = x.signed_square().filter(|square| square.numer().is_positive()) => {
            square.floor().isqrt().into()
        }
        _ if x.is_real()? => x.real_floor()?.into(),
        _ => x.imaginary_part()?.floor()?.mul(&Scalar::i())?.add(&x.real_part()?.floor()?)?,
    }))
}

impl Scalar {
    pub fn half() -> Scalar {
        or_unwind(Scalar::Int(1).div(&Scalar::Int(2)))
    }

    pub fn sqrt(&self) -> Result<Scalar> {
        match self.is_float() && self.is_constant() {
            true => self.float_sqrt(),
            false if matches!(self, Scalar::Int(0..)) => root(self, &2.into()),
            false => self.pow(&Scalar::half()),
        }
    }

    pub fn exp(&self) -> Result<Scalar> {
        match self.is_float() && self.is_constant() {
            true => self.float_function(f64::exp, ComplexBall::exp),
            false => Scalar::e().pow(self),
        }
    }

    pub fn ln(&self) -> Result<Scalar> {
        Elementary::Ln.apply(self)
    }

    /// The logarithm to a base; exact at its powers.
    pub fn log(&self, base: &Scalar) -> Result<Scalar> {
        match (self, base) {
            (Scalar::Float(x), Scalar::Int(2)) if x.get() > 0.0 && is_machine_precision() => {
                return Ok(x.get().log2().into());
            }
            (Scalar::Float(x), Scalar::Int(10)) if x.get() > 0.0 && is_machine_precision() => {
                return Ok(x.get().log10().into());
            }
            _ => {}
        }
        let quotient = self.ln()?.div(&base.ln()?)?;
        if [self, base].iter().all(|x| x.as_rational().is_some() && !x.is_negative()) {
            let exponent =
                Scalar::from(quotient.rough().map_or_else(|| quotient.to_f64(), |rough| Ok(rough.mid()))?)
                    .round()?;
            if base.pow(&exponent).is_ok_and(|power| power == *self) {
                return Ok(exponent);
            }
        }
        Ok(quotient)
    }

    pub fn abs(&self) -> Result<Scalar> {
        match self {
            Scalar::Int(n) => Ok(n.unsigned_abs().into()),
            _ => Elementary::Abs.apply(self),
        }
    }

    pub fn floor(&self) -> Result<Scalar> {
        match self {
            Scalar::Int(_) | Scalar::Big(_) => Ok(self.clone()),
            Scalar::Rational(q) => Ok(q.floor().into()),
            _ => Elementary::Floor.apply(self),
        }
    }

    pub fn ceil(&self) -> Result<Scalar> {
        self.neg()?.floor()?.neg()
    }

    /// The nearest integer, part by part; a half goes up.
    pub fn round(&self) -> Result<Scalar> {
        match self {
            Scalar::Float(x) => {
                let x = x.get();
                Scalar::from(if x - x.floor() < 0.5 { x.floor() } else { x.ceil() }).floor()
            }
            Scalar::Approx(_) if self.is_constant() => self.exactly()?.round(),
            _ if self.is_constant() && !self.is_real()? => {
                self.add(&Scalar::i().add(&Scalar::Int(1))?.mul(&Scalar::half())?)?.floor()
            }
            _ if !self.is_constant() && !self.is_taken_for_real()? => Err(self.expected("a real number")),
            _ => self.add(&Scalar::half())?.floor(),
        }
    }

    /// The integer part, towards zero.
    pub fn truncate(&self) -> Result<Scalar> {
        if !self.assumed_signs()?.is_nonnegative() && self.compare(&Scalar::Int(0))?.is_lt() {
            self.ceil()
        } else {
            self.floor()
        }
    }

    /// -1, 0 or 1; off the axis, the number over its modulus.
    pub fn sign(&self) -> Result<Scalar> {
        match self.is_constant() && !matches!(self, Scalar::Element(_)) && !self.is_real()? {
            true => self.div(&self.abs()?),
            false => Ok(Scalar::Int(self.compare(&Scalar::Int(0))? as i64)),
        }
    }
}
