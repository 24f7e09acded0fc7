//! Forms that print as they were built, and compute as their value.

use std::rc::Rc;

use super::Value;
use super::data::Factored;
use crate::symbolic::Product;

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
