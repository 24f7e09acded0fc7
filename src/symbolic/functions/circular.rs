//! The circular functions, their inverses, and roots of unity.

use crate::algebra::{Integer, Rational, Result};
use crate::symbolic::{Atom, AtomKind, Elementary, Operation, Scalar};

/// The inverses are exact at the multiples of pi over these, which include every angle with a quadratic sine or tangent.
const KNOWN_PARTS: [i64; 2] = [24, 10];

/// `sin(turn*pi)`, at the multiples of 30 and 45 degrees.
fn sine_of_turn(turn: &Rational) -> Result<Option<Scalar>> {
    let twelfths = turn * &Rational::from(12);
    let Some(twelfths) = twelfths.is_integer().then(|| twelfths.numer().mod_word(24)) else {
        return Ok(None);
    };
    let square = match (twelfths % 12).min(12 - twelfths % 12) {
        0 => 0,
        2 => 1,
        3 => 2,
        4 => 3,
        6 => 4,
        _ => return Ok(None),
    };
    Scalar::Int(square).sqrt()?.div(&Scalar::Int(if twelfths < 12 { 2 } else { -2 })).map(Some)
}

fn cosine_of_turn(turn: &Rational) -> Result<Option<Scalar>> {
    sine_of_turn(&(turn + &Rational::new(Integer::ONE, 2.into())?))
}

impl Elementary {
    /// The sine or the cosine of `turn*pi`, by an angle in the first quadrant.
    pub(crate) fn of_turn(self, turn: &Rational) -> Result<Scalar> {
        if let Some(known) = if self == Self::Sin { sine_of_turn(turn) } else { cosine_of_turn(turn) }? {
            return Ok(known);
        }
        let (denom, centered) = (turn.denom(), turn.numer().symmetric_modulo(&(turn.denom() * 2)));
        let is_obtuse = centered.abs() * 2 > *denom;
        let acute = if is_obtuse { denom - &centered.abs() } else { centered.abs() };
        let angle = Scalar::pi().formal_mul(&Rational::new(acute, denom.clone())?.into())?;
        let value = Atom::new(AtomKind::Apply(self), vec![angle])?.value();
        let is_negative = if self == Self::Sin { centered.is_negative() } else { is_obtuse };
        if is_negative { value.neg() } else { Ok(value) }
    }

    /// The sine or the cosine, where it reduces.
    pub(super) fn of_angle(self, x: &Scalar) -> Result<Option<Scalar>> {
        if let Some(turn) = x.over_pi().or_else(|| x.is_zero().then_some(Rational::ZERO)) {
            return self.of_turn(&turn).map(Some);
        }
        if crate::symbolic::ranges::has_integers()
            && let (turns, rest) = x.div(&Scalar::pi())?.integer_terms()?
            && !turns.is_zero()
        {
            return Scalar::Int(-1).pow(&turns)?.mul(&self.apply(&rest.mul(&Scalar::pi())?)?).map(Some);
        }
        let Some((AtomKind::Apply(inverse), [y])) = x.as_atom().map(|atom| (atom.kind(), atom.arguments()))
        else {
            return Ok(None);
        };
        let (one, square) = (Scalar::Int(1), || y.mul(y));
        Ok(Some(match (self, inverse) {
            (Self::Sin, Self::Asin) | (Self::Cos, Self::Acos) => y.clone(),
            (_, Self::Asin | Self::Acos) => one.sub(&square()?)?.sqrt()?,
            _ => return Ok(None),
        }))
    }

    /// The inverse sine, cosine or tangent, where it reduces. It stays an atom only where it is real.
    pub(super) fn angle_of(self, x: &Scalar) -> Result<Option<Scalar>> {
        let (one, i) = (Scalar::Int(1), Scalar::i());
        if !x.is_constant() {
            return Ok(None);
        }
        if !x.is_real()? || self != Self::Atan && x.abs()?.compare(&one)?.is_gt() {
            let ix = i.mul(x)?;
            let sine = || ix.add(&one.sub(&x.mul(x)?)?.sqrt()?)?.ln()?.div(&i);
            return Ok(Some(match self {
                Self::Atan => one.add(&ix)?.ln()?.sub(&one.sub(&ix)?.ln()?)?.div(&i.add(&i)?)?,
                Self::Asin => sine()?,
                _ => Scalar::pi().mul(&Scalar::half())?.sub(&sine()?)?,
            }));
        }
        if !x.atoms().iter().all(Atom::is_algebraic) {
            return Ok(None);
        }
        let near = x.enclose(64)?.re.mid().to_f64();
        let turn = match self {
            Self::Atan => near.atan(),
            Self::Asin => near.clamp(-1.0, 1.0).asin(),
            _ => near.clamp(-1.0, 1.0).acos(),
        } / std::f64::consts::PI;
        for parts in KNOWN_PARTS
            .into_iter()
            .filter(|&parts| (turn * parts as f64 - (turn * parts as f64).round()).abs() < 1e-6)
        {
            let angle =
                Scalar::pi().mul(&Scalar::Int((turn * parts as f64).round() as i64).div(&parts.into())?)?;
            let gap = match self {
                Self::Atan => angle.sin()?.sub(&x.mul(&angle.cos()?)?),
                Self::Asin => angle.sin()?.sub(x),
                _ => angle.cos()?.sub(x),
            };
            if gap?.is_zero() {
                return Ok(Some(angle));
            }
        }
        Ok(None)
    }
}

impl Scalar {
    /// `exp(i*pi*turn)`
    pub fn unity(turn: &Rational) -> Result<Scalar> {
        if let (Some(cosine), Some(sine)) = (cosine_of_turn(turn)?, sine_of_turn(turn)?) {
            return Operation::Add.formal(&cosine, &sine.formal_mul(&Scalar::i())?);
        }
        let numer = turn.numer().symmetric_modulo(&(turn.denom() * 2));
        Ok(Atom::constant(AtomKind::Unity(Rational::new(numer, turn.denom().clone())?), Vec::new()))
    }

    pub fn sin(&self) -> Result<Scalar> {
        Elementary::Sin.apply(self)
    }

    pub fn cos(&self) -> Result<Scalar> {
        Elementary::Cos.apply(self)
    }

    pub fn tan(&self) -> Result<Scalar> {
        match self.as_atom() {
            Some(atom) if *atom.kind() == AtomKind::Apply(Elementary::Atan) => {
                Ok(atom.arguments()[0].clone())
            }
            _ => self.sin()?.div(&self.cos()?),
        }
    }

    pub fn asin(&self) -> Result<Scalar> {
        Elementary::Asin.apply(self)
    }

    pub fn acos(&self) -> Result<Scalar> {
        Elementary::Acos.apply(self)
    }

    pub fn atan(&self) -> Result<Scalar> {
        match self.is_infinite() {
            true => Scalar::pi().mul(&self.sign()?)?.mul(&Scalar::half()),
            false => Elementary::Atan.apply(self),
        }
    }
}
