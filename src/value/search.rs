//! Finding and counting items.

use std::slice::from_ref;

use super::Result;
use super::data::Value;

/// The first index of an item in a list, or of a part in a string.
pub fn position(item: &Value, container: &Value) -> Result<Option<usize>> {
    if let (Some(part), Some(text)) = (item.as_str(), container.as_str()) {
        return Ok(text.find(part).map(|offset| text[..offset].chars().count()));
    }
    Ok(match (item, container) {
        // A longer word may equal a float that is not in its place.
        (Value::Int(n), Value::Set(items))
            if n.unsigned_abs() >> 53 == 0 && matches!(items.last(), Some(Value::Int(_))) =>
        {
            items.binary_search_by(|other| other.total_cmp(item)).ok()
        }
        (Value::Int(n), _) => container
            .members()?
            .iter()
            .position(|other| if let Value::Int(m) = other { m == n } else { other.equals(item) }),
        _ => container.members()?.iter().position(|other| other.equals(item)),
    })
}

pub fn is_in(item: &Value, container: &Value) -> Result<bool> {
    match container {
        Value::Table(table) => Ok(table.get(item).is_some()),
        Value::Set(items) if items.binary_search_by(|other| other.total_cmp(item)).is_ok() => Ok(true),
        // Among plain numbers, the set's order and equality agree.
        Value::Set(items) if [item].into_iter().chain(items.last()).all(|v| v.as_integer().is_some()) => {
            Ok(false)
        }
        Value::Range(ends) => Ok(ends[0].compare(item)?.is_le() && item.compare(&ends[1])?.is_le()),
        _ if let Some(collection) = container.as_collection() => collection.contains(item),
        _ => Ok(position(item, container)?.is_some()),
    }
}

/// The sum of `weight` over the entries of each row of a matrix, or at each item of a list.
pub fn tallies(list: &Value, weight: &mut dyn FnMut(&Value) -> Result<Value>) -> Result<Vec<Value>> {
    let is_matrix = list.shape().is_some();
    let total = |row: &Value| {
        let entries = row.items().filter(|_| is_matrix);
        let entries = entries.as_deref().unwrap_or(from_ref(row));
        entries.iter().try_fold(Value::Int(0), |total, entry| total.add(&weight(entry)?))
    };
    list.list_items()?.iter().map(total).collect()
}
