//! Reading a value as a number, a name or a truth.

use std::borrow::Cow;

use super::{Error, Result, Value};
use crate::algebra::{Integer, Rational};
use crate::symbolic::Scalar;

impl Value {
    /// The value that a factored form computes as; any other value itself.
    pub fn plain(&self) -> &Value {
        match self {
            Value::Factored(factored) => &factored.value,
            _ => self,
        }
    }

    /// What this is, as an error message would say it.
    pub fn kind(&self) -> &'static str {
        match self {
            Value::Bool(_) => "a boolean",
            Value::Str(_) => "a string",
            Value::List(_) | Value::Packed(_) => "a list",
            Value::Seq(_) => "a sequence",
            Value::Set(_) => "a set",
            Value::Poly1(_) => "a list of coefficients",
            Value::Equation(_) => "an equation",
            Value::Range(_) => "a range",
            Value::Table(_) => "a table",
            Value::Function(_) => "a function",
            Value::Field(_) => "a field",
            Value::Object(object) => object.kind(),
            _ => self.as_scalar().map_or("a value", |scalar| scalar.kind()),
        }
    }

    pub fn expected(&self, wanted: &str) -> Error {
        match self.as_symbol() {
            Some(name) => Error::invalid(format!("expected {wanted}, but {name} has no value")),
            None => Error::invalid(format!("expected {wanted}, not {}", self.kind())),
        }
    }

    /// Whether this is a number, an element of a finite ring or an expression.
    pub fn is_scalar(&self) -> bool {
        self.is_real() || matches!(self.plain(), Value::Element(_) | Value::Expr(_) | Value::Approx(_))
    }

    pub(super) fn is_real(&self) -> bool {
        matches!(
            self.plain(),
            Value::Int(_) | Value::Bool(_) | Value::Big(_) | Value::Rational(_) | Value::Float(_)
        )
    }

    pub fn is_zero(&self) -> bool {
        match self.plain() {
            Value::Int(n) => *n == 0,
            Value::Bool(truth) => !truth.holds(),
            Value::Float(x) => x.get() == 0.0,
            Value::Approx(approx) => Scalar::Approx(approx.clone()).is_zero(),
            Value::Element(element) => element.is_zero(),
            _ => false,
        }
    }

    /// The integer that this is; a boolean counts as 0 or 1.
    pub fn as_integer(&self) -> Option<Cow<'_, Integer>> {
        match self.plain() {
            Value::Int(n) => Some(Cow::Owned(Integer::from(*n))),
            Value::Bool(truth) => Some(Cow::Owned(Integer::from(*truth as i64))),
            Value::Big(n) => Some(Cow::Borrowed(n)),
            _ => None,
        }
    }

    pub fn as_rational(&self) -> Option<Rational> {
        match self.plain() {
            Value::Rational(q) => Some(Rational::clone(q)),
            _ => self.as_integer().map(|n| Rational::from(n.into_owned())),
        }
    }

    pub fn as_str(&self) -> Option<&str> {
        match self {
            Value::Str(text) => Some(text),
            _ => None,
        }
    }

    pub fn as_symbol(&self) -> Option<&str> {
        self.as_atom()?.name()
    }

    pub fn as_equation(&self) -> Option<(&Value, &Value)> {
        match self {
            Value::Equation(sides) => Some((&sides[0], &sides[1])),
            _ => None,
        }
    }

    pub fn as_range(&self) -> Option<(&Value, &Value)> {
        match self {
            Value::Range(ends) => Some((&ends[0], &ends[1])),
            _ => None,
        }
    }

    pub fn integer(&self) -> Result<Cow<'_, Integer>> {
        self.as_integer().ok_or_else(|| self.expected("an integer"))
    }

    #[inline]
    pub fn to_i64(&self) -> Result<i64> {
        #[cold]
        fn any(value: &Value) -> Result<i64> {
            value
                .integer()?
                .to_i64()
                .ok_or_else(|| Error::invalid("this integer is over the limit of 2^63-1"))
        }
        if let Value::Int(n) = self { Ok(*n) } else { any(self) }
    }

    /// The items as words, if they all are.
    pub fn words(items: &[Value]) -> Option<Vec<i64>> {
        let word = |item: &Value| if let Value::Int(n) = item { *n } else { 0 };
        items.iter().all(|item| matches!(item, Value::Int(_))).then(|| items.iter().map(word).collect())
    }

    #[inline]
    pub fn to_usize(&self) -> Result<usize> {
        usize::try_from(self.to_i64()?)
            .map_err(|_| Error::invalid("expected an integer that is not negative"))
    }

    /// Whether this passes as a condition: anything but zero and what is empty.
    pub fn truth(&self) -> Result<bool> {
        match self.plain() {
            Value::Bool(truth) => Ok(truth.holds()),
            Value::Int(n) => Ok(*n != 0),
            Value::Equation(sides) => sides[0].try_equals(&sides[1]),
            _ if let Some(condition) = self.as_object::<super::Condition>() => condition.truth(),
            Value::Expr(_) | Value::Approx(_) if !self.symbols().is_empty() => {
                Err(self.expected("a condition"))
            }
            other if other.is_scalar() => Ok(!other.to_scalar()?.vanishes()?),
            other => other.len().map(|len| len > 0).ok_or_else(|| other.expected("a condition")),
        }
    }
}
