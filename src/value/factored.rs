//! Forms that print as they were built, and compute as their value.

use std::rc::Rc;

use super::{Result, Value};

/// A constant times powers of factors; a negative exponent puts its factor below the line.
#[derive(Clone)]
pub struct Product {
    pub unit: Value,
    pub factors: Vec<(Value, i64)>,
}

/// A sum of products: one for a factorization, several for partial fractions.
pub struct Factored {
    pub value: Value,
    pub terms: Vec<Product>,
}

impl Value {
    /// `value`, to be printed as the sum of `terms`, which must be equal to it.
    pub fn factored(value: &Value, terms: Vec<Product>) -> Value {
        let value = value.plain().clone();
        if terms.iter().all(|term| term.factors.is_empty()) && terms.len() < 2 {
            return value;
        }
        Value::Factored(Rc::new(Factored { value, terms }))
    }
}

impl Product {
    /// Any scalar times factors: the number in it becomes the unit, and the rest joins the factors.
    pub fn of(scalar: &Value, mut factors: Vec<(Value, i64)>) -> Result<Product> {
        if scalar.atoms().is_empty() {
            return Ok(Product { unit: scalar.plain().clone(), factors });
        }
        let leads_negative = scalar.fraction()?.0.summands()?[0].0.is_negative();
        let unit = scalar.rational_content()?.mul(&Value::Int(if leads_negative { -1 } else { 1 }))?;
        let (numer, denom) = scalar.div(&unit)?.fraction()?;
        factors.splice(..0, [(numer, 1), (denom, -1)].into_iter().filter(|(factor, _)| !factor.is_one()));
        Ok(Product { unit, factors })
    }
}
