//! Elementary functions: exact where they reduce, floats on floats, and atoms otherwise.

use std::cmp::Ordering;

use super::radicals::prime_powers;
use super::{Atom, AtomKind, Domain, Elementary, Error, Result, Value};
use crate::algebra::Integer;

fn half() -> Result<Value> {
    Value::Int(1).div(&Value::Int(2))
}

impl Elementary {
    /// The function at each entry of `value`.
    pub fn apply(self, value: &Value) -> Result<Value> {
        value.map(&mut |x| {
            if !x.is_scalar() || !matches!(Domain::of([x])?, Domain::Rational) {
                return Err(x.expected("a real number or an expression"));
            }
            match self.reduce(x.plain())? {
                Some(reduced) => Ok(reduced),
                None => Ok(Atom::new(AtomKind::Apply(self), vec![x.plain().clone()])?.value()),
            }
        })
    }

    fn reduce(self, x: &Value) -> Result<Option<Value>> {
        let constant = x.symbols().is_empty();
        let reduced = match (self, x) {
            (Self::Ln, _) if x.is_zero() || x.is_negative() => {
                return Err(Error::invalid("the logarithm needs a positive number"));
            }
            (Self::Ln, Value::Float(x)) => Value::float(x.ln())?,
            (Self::Sin, Value::Float(x)) => Value::float(x.sin())?,
            (Self::Cos, Value::Float(x)) => Value::float(x.cos())?,
            (Self::Atan, Value::Float(x)) => Value::float(x.atan())?,
            (Self::Ln, _) => return logarithm(x),
            (Self::Sin, _) => return sine_of_multiple(&x.div(&Value::pi())?),
            (Self::Cos, _) => return sine_of_multiple(&x.div(&Value::pi())?.add(&half()?)?),
            (Self::Atan, Value::Int(n @ -1..=1)) => Value::pi().mul(&Value::Int(*n))?.div(&Value::Int(4))?,
            (Self::Abs, _) => return absolute(x, constant),
            (Self::Floor, _) if x.as_integer().is_some() => x.add(&Value::Int(0))?,
            (Self::Floor, _) if constant => x.floor_of_constant()?.into(),
            _ => return Ok(None),
        };
        Ok(Some(reduced))
    }
}

/// Takes exponents out of a logarithm, so that `ln(1000)/ln(10)` is 3.
fn logarithm(x: &Value) -> Result<Option<Value>> {
    if let Some(q) = x.as_rational() {
        if q.numer() < q.denom() {
            return x.inv()?.ln()?.neg().map(Some);
        }
        let powers = [prime_powers(q.numer()), prime_powers(q.denom())].concat();
        let common = powers.iter().fold(Integer::ZERO, |common, (_, times)| common.gcd(&(*times).into()));
        return match Value::from(common) {
            Value::Int(0) => Ok(Some(Value::Int(0))),
            Value::Int(1) => Ok(None),
            common => {
                let root = |n: &Integer| common.to_i64().map(|index| Value::from(n.iroot(index as u64)));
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
    let [(degree, Value::Int(1))] = parts[..] else { return Ok(None) };
    let log = match (atom.kind(), atom.arguments()) {
        (AtomKind::E, _) => Value::Int(1),
        (AtomKind::Power, [base, exponent]) if base.symbols().is_empty() && !base.is_negative() => {
            exponent.mul(&base.ln()?)?
        }
        (AtomKind::Root(index), [radicand]) => radicand.ln()?.div(&(*index).into())?,
        _ => return Ok(None),
    };
    log.mul(&degree.into()).map(Some)
}

/// `sin(multiple*pi)`, at the multiples of 30 and 45 degrees.
fn sine_of_multiple(multiple: &Value) -> Result<Option<Value>> {
    let twelfths = multiple.mul(&Value::Int(12))?;
    let Some(twelfths) = twelfths.as_integer().map(|n| n.mod_word(24)) else { return Ok(None) };
    let square = match (twelfths % 12).min(12 - twelfths % 12) {
        0 => 0,
        2 => 1,
        3 => 2,
        4 => 3,
        6 => 4,
        _ => return Ok(None),
    };
    Value::Int(square).sqrt()?.div(&Value::Int(if twelfths < 12 { 2 } else { -2 })).map(Some)
}

fn absolute(x: &Value, constant: bool) -> Result<Option<Value>> {
    if let Some(i) = Value::i().as_atom().filter(|i| constant && x.atoms().contains(i)) {
        let squares = x.split(i)?.iter().map(|(_, part)| part.mul(part)).collect::<Result<_>>()?;
        return Value::sum(squares)?.sqrt().map(Some);
    }
    if constant {
        return Ok(Some(if x.compare(&Value::Int(0))? == Ordering::Less { x.neg()? } else { x.clone() }));
    }
    if x.as_atom().is_some_and(|atom| *atom.kind() == AtomKind::Apply(Elementary::Abs)) {
        return Ok(Some(x.clone()));
    }
    let leads_negative = x.fraction()?.0.summands()?[0].0.is_negative();
    if leads_negative { x.neg()?.abs().map(Some) } else { Ok(None) }
}

impl Value {
    pub fn sqrt(&self) -> Result<Value> {
        self.map(&mut |x| x.pow(&half()?))
    }

    pub fn exp(&self) -> Result<Value> {
        self.map(&mut |x| if let Value::Float(x) = x { Value::float(x.exp()) } else { Value::e().pow(x) })
    }

    pub fn ln(&self) -> Result<Value> {
        Elementary::Ln.apply(self)
    }

    pub fn abs(&self) -> Result<Value> {
        Elementary::Abs.apply(self)
    }

    pub fn sin(&self) -> Result<Value> {
        Elementary::Sin.apply(self)
    }

    pub fn cos(&self) -> Result<Value> {
        Elementary::Cos.apply(self)
    }

    pub fn tan(&self) -> Result<Value> {
        self.map(&mut |x| x.sin()?.div(&x.cos()?))
    }

    pub fn atan(&self) -> Result<Value> {
        Elementary::Atan.apply(self)
    }

    pub fn floor(&self) -> Result<Value> {
        Elementary::Floor.apply(self)
    }

    pub fn ceil(&self) -> Result<Value> {
        self.neg()?.floor()?.neg()
    }

    /// The nearest integer; a half goes up.
    pub fn round(&self) -> Result<Value> {
        self.map(&mut |x| match x {
            Value::Float(x) => Value::Float(if x - x.floor() < 0.5 { x.floor() } else { x.ceil() }).floor(),
            _ => x.add(&half()?)?.floor(),
        })
    }

    pub fn sign(&self) -> Result<Value> {
        self.map(&mut |x| Ok(Value::Int(x.compare(&Value::Int(0))? as i64)))
    }

    /// Real constants as floats. Residues and expressions with symbols stay exact.
    pub fn evalf(&self) -> Result<Value> {
        self.map(&mut |x| match x.plain() {
            Value::Expr(_) if x.symbols().is_empty() => x.to_f64().map(Value::Float),
            Value::Int(_) | Value::Big(_) | Value::Rational(_) => x.to_f64().map(Value::Float),
            _ => Ok(x.clone()),
        })
    }
}
