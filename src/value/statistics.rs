//! The middle and the spread of a list of numbers, or of rows.

use super::Result;
use super::data::Value;

pub fn mean(items: &Value, weights: Option<&Value>) -> Result<Value> {
    let terms = items.list_items()?;
    match weights {
        Some(weights) => weights.mul(items)?.div(&Value::sum_of(&weights.list_items()?)?),
        None => Value::sum_of(&terms)?.div(&terms.len().into()),
    }
}

pub fn variance(items: &Value, weights: Option<&Value>) -> Result<Value> {
    let middle = mean(items, weights)?;
    let square = |item: &Value| item.sub(&middle)?.map(&mut |deviation| deviation.mul(deviation));
    mean(&items.list_items()?.iter().map(square).collect::<Result<_>>()?, weights)
}
