//! The operators of arithmetic, on any values.

use super::guard::descend;
use super::operands::Operands;
use super::surprises::Surprise;
use super::{CoerceValue, Result, Value, linear};
use crate::algebra::{Monitor, Ring};
use crate::symbolic::Operation::{Add, Div, Mul, Sub};
use crate::symbolic::floats::precision::is_machine_precision;
use crate::symbolic::polynomials::division::divide;
use crate::symbolic::{Element, ranges};
use crate::symbolic::{Operation, Scalar};

impl Operation {
    /// The result for two words, if it is one and needs no division.
    #[inline(always)]
    pub(super) fn on_words(self, a: &Value, b: &Value) -> Option<i64> {
        match (self, a, b) {
            (Add, Value::Int(a), Value::Int(b)) => a.checked_add(*b),
            (Sub, Value::Int(a), Value::Int(b)) => a.checked_sub(*b),
            (Mul, Value::Int(a), Value::Int(b)) => a.checked_mul(*b),
            _ => None,
        }
    }

    /// The commonest cases that cannot fail, without the search for a common ring.
    #[inline(always)]
    fn on_numbers(self, a: &Value, b: &Value) -> Option<Value> {
        let element = match (a, b) {
            (Value::Element(a), Value::Element(b)) => self.on_elements(a, b),
            (Value::Element(element), Value::Int(n)) | (Value::Int(n), Value::Element(element)) => {
                if *n > 1
                    && let Element::Galois(field, _) = &**element
                    && field.characteristic() == 2
                    && field.modulus().degree() > 1
                {
                    Surprise::IntegerInBinaryField.note();
                }
                self.with_word(element, *n, matches!(a, Value::Int(_)))
            }
            (Value::Big(a), Value::Big(b)) if self != Div => {
                return Some(
                    match self {
                        Add => &**a + &**b,
                        Sub => &**a - &**b,
                        _ => a.checked_mul(b).ok()?,
                    }
                    .into(),
                );
            }
            (Value::Big(a), Value::Int(n)) if matches!(self, Add | Sub) => {
                return Some(if self == Add { &**a + *n } else { &**a - *n }.into());
            }
            (Value::Int(_), Value::Int(_)) => return self.on_words(a, b).map(Value::Int),
            (Value::Float(x), Value::Float(y)) => {
                return self.on_machine_floats(x.get(), y.get()).map(Value::from);
            }
            (Value::Float(x), Value::Int(n)) => {
                return self.on_machine_floats(x.get(), i32::try_from(*n).ok()?.into()).map(Value::from);
            }
            (Value::Int(n), Value::Float(y)) => {
                return self.on_machine_floats(i32::try_from(*n).ok()?.into(), y.get()).map(Value::from);
            }
            _ => None,
        };
        element.map(|element| Value::Element(element.into()))
    }

    /// The result, if it is a normal float and the precision is the machine's.
    #[inline]
    pub fn on_machine_floats(self, x: f64, y: f64) -> Option<f64> {
        let result = match self {
            Add => x + y,
            Sub => x - y,
            Mul => x * y,
            Div => x / y,
        };
        (result.is_normal() && is_machine_precision()).then_some(result)
    }

    #[inline(never)]
    pub fn apply(self, a: &Value, b: &Value) -> Result<Value> {
        if let Some(result) = self.on_numbers(a, b) {
            return Ok(result);
        }

        match (a.as_operand(), b.as_operand()) {
            (Some(a), Some(b)) => self.on(&a, &b).map(Value::from),
            (Some(a), None) if matches!(b, Value::List(_) | Value::Equation(_)) => {
                linear::operate(self, &a.into(), b)
            }
            (None, Some(b)) if matches!(a, Value::List(_) | Value::Equation(_)) => {
                linear::operate(self, a, &b.into())
            }
            _ => linear::operate(self, a.plain(), b.plain()),
        }
    }
}

impl Value {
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
            Value::Int(_) | Value::Packed(_) | Value::Object(_) => Value::Int(-1).mul(self),
            _ if self.parts().is_some() => self.map(&mut Value::neg),
            _ => self.as_operand().ok_or_else(|| self.expected("a number"))?.neg().map(Value::from),
        }
    }

    /// The inverse of a scalar or of a square matrix.
    pub fn inv(&self) -> Result<Value> {
        if self.is_list() { linear::inverse(self) } else { Value::Int(1).div(self) }
    }

    pub fn pow(&self, exponent: &Value) -> Result<Value> {
        match (self.as_operand(), exponent.as_operand()) {
            (Some(base), Some(exponent)) => base.pow(&exponent).map(Value::from),
            _ if self.as_series().or(exponent.as_series()).is_some() => self.series_power(exponent),
            _ if self.as_equation().is_some() => self.map(&mut |side| side.pow(exponent)),
            (None, _) => linear::power(self, &*exponent.integer()?),
            _ if exponent.is_list() && exponent.shape().is_none() => exponent.map(&mut |n| self.pow(n)),
            _ => Err(exponent.expected("a number as exponent")),
        }
    }

    /// `operation` on the entries of lists of one shape; a scalar meets every entry.
    pub fn entrywise(&self, other: &Value, operation: fn(&Value, &Value) -> Result<Value>) -> Result<Value> {
        let _level = descend()?;
        match (self.is_list(), other.is_list()) {
            (true, true) => self.pairwise(other, &mut |a, b| a.entrywise(b, operation)),
            (true, false) => self.map(&mut |entry| operation(entry, other)),
            (false, _) => other.map(&mut |entry| operation(self, entry)),
        }
    }

    /// The sum, in near-linear time.
    pub fn sum(terms: Vec<Value>) -> Result<Value> {
        Value::sum_of(&terms)
    }

    pub fn sum_of(terms: &[Value]) -> Result<Value> {
        let exact = |term: &Value| term.is_scalar() && !term.is_float();
        let Some((first, rest)) = terms.split_first() else { return Ok(Value::Int(0)) };
        if let Some(sum) = super::words::sum(terms) {
            return Ok(sum.into());
        }
        if let Some((ring, words)) = super::words::residues(terms) {
            return Ok(ring.value(words.iter().fold(0, |sum, x| ring.add(&sum, x))));
        }
        // Strings, lists and floats do not associate freely.
        if !terms.iter().all(exact) {
            return rest.iter().try_fold(first.clone(), |sum, term| sum.add(term));
        }
        Scalar::sum(Value::to_scalars(terms)?).map(Value::from)
    }

    pub fn product(factors: Vec<Value>) -> Result<Value> {
        match factors.split_first() {
            _ if let Some((ring, words)) = super::words::residues(&factors) => {
                Ok(ring.value(words.iter().fold(ring.one(), |product, x| ring.mul(&product, x))))
            }
            Some((first, rest)) if !factors.iter().all(Value::is_scalar) => {
                rest.iter().try_fold(first.clone(), |product, factor| product.mul(factor))
            }
            _ => Scalar::product(Value::to_scalars(&factors)?).map(Value::from),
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
            _ if self.divides_as_polynomial(other) => self.divided_as_polynomial(other, 0),
            _ => {
                if other.symbols().is_empty() {
                    other.compare(&Value::Int(0))?;
                }
                self.div(other)?.floor()
            }
        }
    }

    /// Whether `//` and `%` are those of polynomials: an indeterminate occurs, or the operands have no order.
    fn divides_as_polynomial(&self, divisor: &Value) -> bool {
        let is_polynomial =
            |value: &Value| value.symbols().iter().any(|unknown| !ranges::of(unknown).is_real());
        let is_element = |value: &Value| matches!(value, Value::Element(_));
        self.is_scalar()
            && divisor.is_scalar()
            && (is_polynomial(self) || is_polynomial(divisor) || is_element(self) && is_element(divisor))
    }

    /// The quotient for `part` 0, and the remainder for 1.
    fn divided_as_polynomial(&self, divisor: &Value, part: usize) -> Result<Value> {
        if divisor.as_integer().is_some() {
            Surprise::PolynomialByNumber.note();
        }
        let Operands { polys: [a, b], var, .. } = Operands::new([self, divisor], None)?;
        Ok(divide(&a, &b, &var, &Monitor::ambient())?[part].clone().into())
    }

    /// Python's `%`: the remainder has the sign of the divisor.
    pub fn floor_rem(&self, other: &Value) -> Result<Value> {
        if let Some(remainder) = self.small(other, |a, b| (b > 0).then(|| a.rem_euclid(b))) {
            return Ok(remainder);
        }
        self.map(&mut |x| {
            if x.divides_as_polynomial(other) {
                return x.divided_as_polynomial(other, 1);
            }
            if !x.is_real() && !matches!(x.plain(), Value::Expr(_)) {
                return Err(x.expected("a number before % (inside def, mod makes residues)"));
            }
            x.sub(&x.floor_div(other)?.mul(other)?)
        })
    }
}
