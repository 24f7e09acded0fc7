//! Reading a scalar as a number or a name.

use std::borrow::Cow;

use super::data::{Expr, Inexact, Scalar};
use crate::algebra::{Error, Integer, Rational, Result};

impl Scalar {
    /// What this is, as an error message would say it.
    pub fn kind(&self) -> &'static str {
        match self {
            Scalar::Int(_) | Scalar::Big(_) => "an integer",
            Scalar::Approx(_) if !self.atoms().is_empty() => "an expression with floats",
            Scalar::Float(_) | Scalar::Approx(_) => "a float",
            Scalar::Rational(_) => "a rational",
            Scalar::Element(element)
                if element.domain().modulus().is_some() || element.domain().is_quotient() =>
            {
                "a residue"
            }
            Scalar::Element(_) => "an element of a finite field",
            Scalar::Expr(_) if self.as_symbol().is_some() => "a name without a value",
            Scalar::Expr(_) => "an expression",
        }
    }

    /// Whether this is a rational or a float.
    pub fn is_plain_number(&self) -> bool {
        match self {
            Scalar::Approx(approx) => matches!(&approx.value, Inexact::Number(_, im) if im.is_zero()),
            _ => !matches!(self, Scalar::Element(_) | Scalar::Expr(_)),
        }
    }

    /// Whether this is a rational, or an element of a finite ring.
    pub fn is_exact_number(&self) -> bool {
        !self.is_float() && !matches!(self, Scalar::Expr(_))
    }

    /// Whether this is a float, or has floats as coefficients.
    pub fn is_float(&self) -> bool {
        matches!(self, Scalar::Float(_) | Scalar::Approx(_))
    }

    pub fn is_infinite(&self) -> bool {
        matches!(self, Scalar::Float(x) if x.get().is_infinite())
    }

    /// Whether this is a rational or a float below zero.
    pub fn is_negative(&self) -> bool {
        self.is_plain_number() && self.total_cmp(&Scalar::Int(0)).is_lt()
    }

    pub fn expected(&self, wanted: &str) -> Error {
        match self.as_symbol() {
            Some(name) => Error::invalid(format!("expected {wanted}, but {name} has no value")),
            None => Error::invalid(format!("expected {wanted}, not {}", self.kind())),
        }
    }

    /// Whether this is written as zero. [`Scalar::vanishes`] also finds a zero in disguise.
    pub fn is_zero(&self) -> bool {
        match self {
            Scalar::Int(n) => *n == 0,
            Scalar::Float(x) => x.get() == 0.0,
            Scalar::Approx(approx) => {
                matches!(&approx.value, Inexact::Number(re, im) if re.is_zero() && im.is_zero())
            }
            Scalar::Element(element) => element.is_zero(),
            _ => false,
        }
    }

    pub fn is_one(&self) -> bool {
        match self {
            Scalar::Int(n) => *n == 1,
            Scalar::Element(element) => element.is_one(),
            _ => false,
        }
    }

    /// The integer that this is.
    pub fn as_integer(&self) -> Option<Cow<'_, Integer>> {
        match self {
            Scalar::Int(n) => Some(Cow::Owned(Integer::from(*n))),
            Scalar::Big(n) => Some(Cow::Borrowed(n)),
            _ => None,
        }
    }

    pub fn as_rational(&self) -> Option<Rational> {
        match self {
            Scalar::Rational(q) => Some(Rational::clone(q)),
            _ => self.as_integer().map(|n| Rational::from(n.into_owned())),
        }
    }

    /// The expression that this is, or whose coefficients it has as floats.
    pub fn as_expr(&self) -> Option<&Expr> {
        match self {
            Scalar::Expr(expr) => Some(expr),
            Scalar::Approx(approx) if let Inexact::Expression(exact) = &approx.value => exact.as_expr(),
            _ => None,
        }
    }

    /// Whether there is no atom in the denominator.
    pub fn is_polynomial(&self) -> bool {
        self.as_expr().is_none_or(Expr::is_polynomial)
    }

    pub fn as_symbol(&self) -> Option<&str> {
        self.as_atom()?.name()
    }

    pub fn integer(&self) -> Result<Cow<'_, Integer>> {
        self.as_integer().ok_or_else(|| self.expected("an integer"))
    }

    pub fn to_i64(&self) -> Result<i64> {
        self.integer()?.to_i64().ok_or_else(|| Error::invalid("this integer is over the limit of 2^63-1"))
    }
}
