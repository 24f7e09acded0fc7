//! The four operations: which rule applies to which pair of operands.

use std::cmp::Ordering;

use super::{Domain, Error, Result, Scalars, Value, form, linear, with_finite};
use crate::algebra::limits::Limit;
use crate::algebra::{Integer, Rational, Ring};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    Add,
    Sub,
    Mul,
    Div,
}

use Operation::{Add, Div, Mul, Sub};

impl Operation {
    #[inline(never)]
    pub(super) fn apply(self, a: &Value, b: &Value) -> Result<Value> {
        let (a, b) = (a.plain(), b.plain());
        if let Some((a, b)) = a.as_integer().zip(b.as_integer()) {
            return self.on_integers(&a, &b);
        }
        match (a, b) {
            _ if !a.is_scalar() || !b.is_scalar() => linear::operate(self, a, b),
            (Value::Float(_), _) | (_, Value::Float(_)) => {
                self.on_floats(float_operand(a)?, float_operand(b)?)
            }
            (Value::Expr(_), _) | (_, Value::Expr(_)) => form::operate(self, a, b),
            _ => with_finite!(&Domain::of([a, b])?, ring => {
                Ok(ring.value(self.in_ring(ring, &ring.scalar(a)?, &ring.scalar(b)?)?))
            }, else self.on_rationals(a, b)),
        }
    }

    fn on_integers(self, a: &Integer, b: &Integer) -> Result<Value> {
        Ok(match self {
            Add => (a + b).into(),
            Sub => (a - b).into(),
            Mul => a.checked_mul(b)?.into(),
            Div => Rational::new(a.clone(), b.clone())?.into(),
        })
    }

    fn on_rationals(self, a: &Value, b: &Value) -> Result<Value> {
        let ring = &crate::algebra::Rationals;
        let (a, b) = (ring.scalar(a)?, ring.scalar(b)?);
        let bits = |q: &Rational| q.numer().bits().max(q.denom().bits());
        Limit::Bits.check(bits(&a) + bits(&b))?;
        Ok(self.in_ring(ring, &a, &b)?.into())
    }

    fn on_floats(self, a: f64, b: f64) -> Result<Value> {
        Value::float(match self {
            Add => a + b,
            Sub => a - b,
            Mul => a * b,
            Div if b == 0.0 => return Err(Error::DivisionByZero),
            Div => a / b,
        })
    }

    fn in_ring<R: Ring>(self, ring: &R, a: &R::Elem, b: &R::Elem) -> Result<R::Elem> {
        Ok(match self {
            Add => ring.add(a, b),
            Sub => ring.sub(a, b),
            Mul => ring.mul(a, b),
            Div => ring.mul(a, &ring.inverse(b)?),
        })
    }

    pub(super) fn refusal(self, a: &Value, b: &Value) -> Error {
        let sign = ["+", "-", "*", "/"][self as usize];
        Error::invalid(format!("{sign} does not apply to {} and {}", a.kind(), b.kind()))
    }
}

/// An operand that meets a float.
pub(super) fn float_operand(value: &Value) -> Result<f64> {
    if matches!(value, Value::Expr(_)) && !value.symbols().is_empty() {
        return Err(Error::invalid(
            "a float cannot be part of a polynomial; write it as a fraction, like 1/2",
        ));
    }
    value.to_f64()
}

/// Combines the values pairwise, so that operands stay of like size and the total cost near-linear.
fn balanced(mut values: Vec<Value>, operation: Operation, neutral: i64) -> Result<Value> {
    while values.len() > 1 {
        super::guard::poll()?;
        let mut rest = values.into_iter();
        values = Vec::with_capacity(rest.len().div_ceil(2));
        while let Some(a) = rest.next() {
            values.push(match rest.next() {
                Some(b) => operation.apply(&a, &b)?,
                None => a,
            });
        }
    }
    Ok(values.pop().unwrap_or(Value::Int(neutral)))
}

impl Value {
    /// A float that is a number.
    pub fn float(x: f64) -> Result<Value> {
        match x {
            _ if x.is_finite() => Ok(Value::Float(x)),
            _ if x.is_nan() => Err(Error::invalid("the result is not a real number")),
            _ => Err(Error::invalid("the result is over the limit of a float, about 1.8e308")),
        }
    }

    #[inline]
    pub fn add(&self, other: &Value) -> Result<Value> {
        self.small(other, i64::checked_add).map_or_else(|| Add.apply(self, other), Ok)
    }

    #[inline]
    pub fn sub(&self, other: &Value) -> Result<Value> {
        self.small(other, i64::checked_sub).map_or_else(|| Sub.apply(self, other), Ok)
    }

    #[inline]
    pub fn mul(&self, other: &Value) -> Result<Value> {
        self.small(other, i64::checked_mul).map_or_else(|| Mul.apply(self, other), Ok)
    }

    pub fn div(&self, other: &Value) -> Result<Value> {
        let exact = |a: i64, b: i64| a.checked_div(b).filter(|quotient| quotient * b == a);
        self.small(other, exact).map_or_else(|| Div.apply(self, other), Ok)
    }

    #[inline]
    fn small(&self, other: &Value, operation: impl Fn(i64, i64) -> Option<i64>) -> Option<Value> {
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => operation(*a, *b).map(Value::Int),
            _ => None,
        }
    }

    pub fn neg(&self) -> Result<Value> {
        match self {
            Value::Int(_) | Value::Packed(_) => Value::Int(-1).mul(self),
            _ => self.map(&mut |x| {
                if x.is_scalar() { Value::Int(-1).mul(x) } else { Err(x.expected("a number")) }
            }),
        }
    }

    /// The inverse of a scalar or of a square matrix.
    pub fn inv(&self) -> Result<Value> {
        if self.is_list() { linear::inverse(self) } else { Value::Int(1).div(self) }
    }

    /// The sum, in near-linear time.
    pub fn sum(terms: Vec<Value>) -> Result<Value> {
        Value::sum_of(terms.into())
    }

    /// As [`Value::sum`]; borrowed terms are copied only where they have to be.
    pub fn sum_of(terms: std::borrow::Cow<[Value]>) -> Result<Value> {
        let exact = |term: &Value| term.is_scalar() && !matches!(term, Value::Float(_));
        let Some((first, rest)) = terms.split_first() else { return Ok(Value::Int(0)) };
        // Strings, lists and floats do not associate freely; words gain nothing from it.
        if terms.iter().all(|term| matches!(term, Value::Int(_))) || !terms.iter().all(exact) {
            return rest.iter().try_fold(first.clone(), |sum, term| sum.add(term));
        }
        balanced(terms.into_owned(), Add, 0)
    }

    pub fn product(factors: Vec<Value>) -> Result<Value> {
        match factors.split_first() {
            Some((first, rest)) if !factors.iter().all(Value::is_scalar) => {
                rest.iter().try_fold(first.clone(), |product, factor| product.mul(factor))
            }
            _ => balanced(factors, Mul, 1),
        }
    }

    /// Python's `//`.
    pub fn floor_div(&self, other: &Value) -> Result<Value> {
        let small = |a: i64, b: i64| (b > 0).then(|| a.div_euclid(b));
        if let Some(quotient) = self.small(other, small) {
            return Ok(quotient);
        }
        match self.as_integer().zip(other.as_integer()) {
            Some((a, b)) if !b.is_zero() => {
                let (quotient, remainder) = a.div_rem(&b);
                Ok(if b.is_negative() && !remainder.is_zero() { quotient - 1 } else { quotient }.into())
            }
            _ => {
                other.compare(&Value::Int(0))?;
                self.div(other)?.floor()
            }
        }
    }

    /// Python's `%`: the remainder has the sign of the divisor.
    pub fn floor_rem(&self, other: &Value) -> Result<Value> {
        if let Some(remainder) = self.small(other, |a, b| (b > 0).then(|| a.rem_euclid(b))) {
            return Ok(remainder);
        }
        self.map(&mut |x| {
            if !x.is_real() {
                return Err(x.expected("a number before % (inside def, mod makes residues)"));
            }
            x.sub(&x.floor_div(other)?.mul(other)?)
        })
    }

    /// Whether this is a rational or a float below zero.
    pub fn is_negative(&self) -> bool {
        self.is_real() && self.total_cmp(&Value::Int(0)) == Ordering::Less
    }
}
