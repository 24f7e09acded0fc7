//! The middle and the spread of a list of numbers, or of rows.

use super::Result;
use super::data::Value;

pub fn mean(items: &Value, weights: Option<&Value>) -> Result<Value> {
    let terms = items.list_items()?;
    match weights {
        // Each entry has its weight.
        Some(weights) if weights.shape().is_some() => {
            let total = |matrix: &Value| Value::sum_of(&matrix.list_items()?);
            total(&super::matrix::hadamard(items, weights)?)?.entrywise(&total(weights)?, Value::div)
        }
        Some(weights) => weights.mul(items)?.div(&Value::sum_of(&weights.list_items()?)?),
        None => Value::sum_of(&terms)?.div(&terms.len().into()),
    }
}

pub fn variance(items: &Value, weights: Option<&Value>) -> Result<Value> {
    let middle = mean(items, weights)?;
    let terms = items.list_items()?;
    if weights.is_none()
        && items.is_list()
        && terms.iter().all(|term| matches!(term, Value::Int(_) | Value::Big(_)))
    {
        // The squares of integers add up without fractions.
        return items.mul(items)?.div(&terms.len().into())?.sub(&middle.mul(&middle)?);
    }
    let square = |item: &Value| item.sub(&middle)?.map(&mut |deviation| deviation.mul(deviation));
    mean(&terms.iter().map(square).collect::<Result<_>>()?, weights)
}
