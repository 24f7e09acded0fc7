//! Ways to reach the numbers inside a value.

use crate::value::{Result, Value, exact_float};

/// Applies `image` to each number in a list, and to each coefficient of a polynomial.
pub fn coefficientwise(value: &Value, image: &mut dyn FnMut(&Value) -> Result<Value>) -> Result<Value> {
    value.map(&mut |leaf| match leaf.plain() {
        Value::Expr(_) => Value::sum(
            leaf.summands()?.iter().map(|(c, monomial)| image(c)?.mul(monomial)).collect::<Result<_>>()?,
        ),
        number => image(number),
    })
}

impl Value {
    /// Each float replaced by the rational number that it is.
    pub(crate) fn exactly(&self) -> Result<Value> {
        self.map(&mut |leaf| match leaf {
            Value::Float(x) => {
                exact_float(*x).map(Value::from).ok_or_else(|| leaf.expected("a finite number"))
            }
            _ => Ok(leaf.clone()),
        })
    }
}
