//! Forms that print as they were built, and compute as their value.

use std::rc::Rc;

use super::Value;
use super::data::Factored;
use crate::algebra::Result;
use crate::symbolic::Product;
use crate::symbolic::Scalar;

impl Value {
    /// The operands of an expression as it is printed, or the parts of any other value that has some.
    pub fn operands(&self) -> Result<Option<Vec<Value>>> {
        let alone = |product: Product| Ok(Value::factored(&product.value()?.into(), vec![product]));
        let operands = match self {
            Value::Factored(factored) => match &factored.terms[..] {
                [Product { unit, factors }] => match &factors[..] {
                    [(factor, 1)] if unit.is_one() => return Value::from(factor.clone()).operands(),
                    [(factor, times)] if unit.is_one() => Ok(vec![factor.clone().into(), (*times).into()]),
                    _ => {
                        let power = |(factor, times): &(Scalar, i64)| match times {
                            1 => Ok(factor.clone().into()),
                            _ => alone(Product {
                                unit: Scalar::Int(1),
                                factors: vec![(factor.clone(), *times)],
                            }),
                        };
                        (!unit.is_one())
                            .then(|| Ok(unit.clone().into()))
                            .into_iter()
                            .chain(factors.iter().map(power))
                            .collect()
                    }
                },
                terms => terms.iter().cloned().map(alone).collect(),
            },
            Value::Expr(_) | Value::Approx(_) => {
                self.to_scalar()?.operands().map(|all| all.into_iter().map(Value::from).collect())
            }
            _ => return Ok(self.parts().map(std::borrow::Cow::into_owned)),
        };
        operands.map(Some)
    }

    /// `value`, to be printed as the sum of `terms`, which must be equal to it.
    pub fn factored(value: &Value, terms: Vec<Product>) -> Value {
        let value = value.plain().clone();
        if terms.iter().all(|term| term.factors.is_empty()) && terms.len() < 2 {
            return value;
        }
        Value::Factored(Rc::new(Factored { value, terms }))
    }
}
