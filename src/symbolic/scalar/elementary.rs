//! Elementary functions: exact where they reduce, floats on floats, and atoms otherwise.

use std::cmp::Ordering;

use super::data::{Atom, AtomKind, Elementary, Scalar};
use super::domain::Domain;
use super::enclosure::exact_float;
use super::radicals::prime_powers;
use crate::algebra::{Error, Integer, Result};

fn half() -> Result<Scalar> {
    Scalar::Int(1).div(&Scalar::Int(2))
}

impl Elementary {
    pub fn apply(self, x: &Scalar) -> Result<Scalar> {
        if !matches!(Domain::of([x])?, Domain::Rational) {
            return Err(x.expected("a real number or an expression"));
        }
        match self.reduce(x)? {
            Some(reduced) => Ok(reduced),
            None => Ok(Atom::new(AtomKind::Apply(self), vec![x.clone()])?.value()),
        }
    }

    fn reduce(self, x: &Scalar) -> Result<Option<Scalar>> {
        let constant = x.symbols().is_empty();
        let reduced = match (self, x) {
            (Self::Ln, _) if x.is_zero() || x.is_negative() => {
                return Err(Error::invalid("the logarithm needs a positive number"));
            }
            (Self::Ln, Scalar::Float(x)) => Scalar::float(x.ln())?,
            (Self::Sin, Scalar::Float(x)) => Scalar::float(x.sin())?,
            (Self::Cos, Scalar::Float(x)) => Scalar::float(x.cos())?,
            (Self::Atan, Scalar::Float(x)) => Scalar::float(x.atan())?,
            (Self::Ln, _) => return logarithm(x),
            (Self::Sin, _) => return sine_of_multiple(&x.div(&Scalar::pi())?),
            (Self::Cos, _) => return sine_of_multiple(&x.div(&Scalar::pi())?.add(&half()?)?),
            (Self::Atan, Scalar::Int(n @ -1..=1)) => {
                Scalar::pi().mul(&Scalar::Int(*n))?.div(&Scalar::Int(4))?
            }
            (Self::Abs, _) => return absolute(x, constant),
            (Self::Floor, _) if x.as_integer().is_some() => x.add(&Scalar::Int(0))?,
            (Self::Floor, _) if constant => x.floor_of_constant()?.into(),
            _ => return Ok(None),
        };
        Ok(Some(reduced))
    }
}

/// Takes exponents out of a logarithm, so that `ln(1000)/ln(10)` is 3.
fn logarithm(x: &Scalar) -> Result<Option<Scalar>> {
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
    if numer.is_one() {
        return denom.ln()?.neg().map(Some);
    }
    let ([atom], true) = (x.atoms(), denom.is_one()) else { return Ok(None) };
    let parts = x.split(atom)?;
    let [(degree, Scalar::Int(1))] = parts[..] else { return Ok(None) };
    let log = match (atom.kind(), atom.arguments()) {
        (AtomKind::E, _) => Scalar::Int(1),
        (AtomKind::Power, [base, exponent]) if base.symbols().is_empty() && !base.is_negative() => {
            exponent.mul(&base.ln()?)?
        }
        (AtomKind::Root(index), [radicand]) => radicand.ln()?.div(&(*index).into())?,
        _ => return Ok(None),
    };
    log.mul(&degree.into()).map(Some)
}

/// `sin(multiple*pi)`, at the multiples of 30 and 45 degrees.
fn sine_of_multiple(multiple: &Scalar) -> Result<Option<Scalar>> {
    let twelfths = multiple.mul(&Scalar::Int(12))?;
    let Some(twelfths) = twelfths.as_integer().map(|n| n.mod_word(24)) else { return Ok(None) };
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

fn absolute(x: &Scalar, constant: bool) -> Result<Option<Scalar>> {
    if let Some(i) = Scalar::i().as_atom().filter(|i| constant && x.atoms().contains(i)) {
        let squares = x.split(i)?.iter().map(|(_, part)| part.mul(part)).collect::<Result<_>>()?;
        return Scalar::sum(squares)?.sqrt().map(Some);
    }
    if constant {
        return Ok(Some(if x.compare(&Scalar::Int(0))? == Ordering::Less { x.neg()? } else { x.clone() }));
    }
    if x.as_atom().is_some_and(|atom| *atom.kind() == AtomKind::Apply(Elementary::Abs)) {
        return Ok(Some(x.clone()));
    }
    let leads_negative = x.fraction()?.0.summands()?[0].0.is_negative();
    if leads_negative { x.neg()?.abs().map(Some) } else { Ok(None) }
}

impl Scalar {
    pub fn sqrt(&self) -> Result<Scalar> {
        self.pow(&half()?)
    }

    pub fn exp(&self) -> Result<Scalar> {
        if let Scalar::Float(x) = self { Scalar::float(x.exp()) } else { Scalar::e().pow(self) }
    }

    pub fn ln(&self) -> Result<Scalar> {
        Elementary::Ln.apply(self)
    }

    pub fn abs(&self) -> Result<Scalar> {
        Elementary::Abs.apply(self)
    }

    pub fn sin(&self) -> Result<Scalar> {
        Elementary::Sin.apply(self)
    }

    pub fn cos(&self) -> Result<Scalar> {
        Elementary::Cos.apply(self)
    }

    pub fn tan(&self) -> Result<Scalar> {
        self.sin()?.div(&self.cos()?)
    }

    pub fn atan(&self) -> Result<Scalar> {
        Elementary::Atan.apply(self)
    }

    pub fn floor(&self) -> Result<Scalar> {
        Elementary::Floor.apply(self)
    }

    pub fn ceil(&self) -> Result<Scalar> {
        self.neg()?.floor()?.neg()
    }

    /// The nearest integer; a half goes up.
    pub fn round(&self) -> Result<Scalar> {
        match self {
            Scalar::Float(x) => Scalar::Float(if x - x.floor() < 0.5 { x.floor() } else { x.ceil() }).floor(),
            _ => self.add(&half()?)?.floor(),
        }
    }

    /// The integer part, towards zero.
    pub fn truncate(&self) -> Result<Scalar> {
        if self.compare(&Scalar::Int(0))?.is_lt() { self.ceil() } else { self.floor() }
    }

    /// The logarithm to a base; exact at its powers.
    pub fn log(&self, base: &Scalar) -> Result<Scalar> {
        match (self, base) {
            (Scalar::Float(x), Scalar::Int(2)) if *x > 0.0 => return Scalar::float(x.log2()),
            (Scalar::Float(x), Scalar::Int(10)) if *x > 0.0 => return Scalar::float(x.log10()),
            _ => {}
        }
        let quotient = self.ln()?.div(&base.ln()?)?;
        if self.as_rational().is_some() && base.as_rational().is_some() {
            let exponent = Scalar::Float(quotient.to_f64()?).round()?;
            if base.pow(&exponent).is_ok_and(|power| power.equals(self)) {
                return Ok(exponent);
            }
        }
        Ok(quotient)
    }

    pub fn sign(&self) -> Result<Scalar> {
        Ok(Scalar::Int(self.compare(&Scalar::Int(0))? as i64))
    }

    /// A real constant as a float. Residues and expressions with symbols stay exact.
    pub fn evalf(&self) -> Result<Scalar> {
        match self {
            Scalar::Element(_) | Scalar::Float(_) => Ok(self.clone()),
            _ if !self.symbols().is_empty() => Ok(self.clone()),
            _ => self.to_f64().map(Scalar::Float),
        }
    }

    /// A float as the rational number that it is.
    pub fn exactly(&self) -> Result<Scalar> {
        match self {
            Scalar::Float(x) => {
                exact_float(*x).map(Scalar::from).ok_or_else(|| self.expected("a finite number"))
            }
            _ => Ok(self.clone()),
        }
    }

    /// The complex conjugate; variables count as real.
    pub fn conjugate(&self) -> Result<Scalar> {
        let i = Scalar::i();
        self.replace_atoms(&|atom| match atom.value() {
            z if z.equals(&i) => i.neg().map(Some),
            z if z.as_symbol().is_some() || z.to_f64().is_ok() => Ok(Some(z)),
            _ => Err(Error::invalid("the expression holds a function that may not be real")),
        })
    }
}
