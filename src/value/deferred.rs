//! A formula that a reduction follows, kept as a tree so that its huge parts are never built.

use super::data::Value;
use crate::algebra::integer::sequences::{binomial, factorial, fibonacci};
use crate::algebra::primes::reduced::{binomial_modulo, factorial_modulo, fibonacci_modulo};
use crate::algebra::{Integer, Monitor, Result};
use crate::symbolic::{Operation, Scalar};

/// Up to about this many bits, building a part costs less than reducing every operand.
const BUILT_BITS: f64 = 2048.0;

pub enum Deferred {
    Known(Value),
    Operation(Operation, Box<[Deferred; 2]>),
    Power(Box<Deferred>, Integer),
    Factorial(Integer),
    Binomial(Integer, Integer),
    Fibonacci(Integer),
}

impl Deferred {
    /// About the bits of the value, or of its entries.
    fn bits(&self) -> f64 {
        match self {
            Self::Known(value) => value.as_integer().map_or(32.0, |n| n.bits() as f64),
            Self::Operation(_, pair) => pair[0].bits() + pair[1].bits(),
            Self::Power(base, exponent) => base.bits() * exponent.to_f64().abs(),
            Self::Factorial(n) => n.to_f64() * n.bits() as f64,
            Self::Binomial(n, k) => k.to_f64() * n.bits() as f64,
            Self::Fibonacci(n) => n.to_f64().abs(),
        }
    }

    pub fn is_huge(&self) -> bool {
        !matches!(self, Self::Known(_)) && self.bits() > BUILT_BITS
    }

    /// Whether the value is certainly an integer.
    pub fn is_integer(&self) -> bool {
        match self {
            Self::Known(value) => value.as_integer().is_some(),
            Self::Operation(operation, pair) => {
                *operation != Operation::Div && pair.iter().all(Self::is_integer)
            }
            Self::Power(base, exponent) => base.is_integer() && !exponent.is_negative(),
            _ => true,
        }
    }

    pub fn built(&self) -> Result<Value> {
        match self {
            Self::Known(value) => Ok(value.clone()),
            Self::Operation(operation, pair) => operation.apply(&pair[0].built()?, &pair[1].built()?),
            Self::Power(base, exponent) => base.built()?.pow(&exponent.clone().into()),
            Self::Factorial(n) => factorial(n).map(Value::from),
            Self::Binomial(n, k) => binomial(n, k).map(Value::from),
            Self::Fibonacci(n) => fibonacci(n).map(Value::from),
        }
    }

    /// The image modulo an integer that is not zero, or in a field. It may fail where the built value has one, as
    /// for `2^5000/2` modulo 4.
    pub fn modulo(&self, modulus: &Value, monitor: &Monitor) -> Result<Value> {
        let m = || {
            Ok::<_, crate::algebra::Error>(match modulus {
                Value::Field(field) => crate::algebra::Ring::characteristic(&**field),
                _ => modulus.integer()?.abs(),
            })
        };
        let image = match self {
            Self::Operation(Operation::Div, pair) if !pair[0].is_integer() || !pair[1].is_integer() => {
                self.built()?
            }
            _ if !self.is_huge() => self.built()?,
            Self::Operation(operation, pair) => {
                operation.apply(&pair[0].modulo(modulus, monitor)?, &pair[1].modulo(modulus, monitor)?)?
            }
            Self::Power(base, exponent) => {
                base.modulo(modulus, monitor)?.pow(&Scalar::from(exponent.clone()).into())?
            }
            Self::Factorial(n) => factorial_modulo(n, &m()?, monitor)?.into(),
            Self::Binomial(n, k) => binomial_modulo(n, k, &m()?, monitor)?.into(),
            Self::Fibonacci(n) => fibonacci_modulo(n, &m()?).into(),
            Self::Known(value) => value.clone(),
        };
        image.modulo(modulus)
    }
}
