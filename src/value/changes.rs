//! What a loop does to a container at every turn, without a copy. Each gives false, and changes nothing, for operands
//! that it does not suit.

use std::rc::Rc;

use super::Result;
use super::data::Value;
use crate::algebra::limits::Limit;

/// With more items than this, one merge beats finding the place of each.
const FEW: usize = 8;

pub fn append(list: &mut Value, item: Option<&Value>) -> Result<bool> {
    match item {
        Some(item) if matches!(list, Value::List(_) | Value::Set(_)) => {
            list.push(item.clone()).map(|()| true)
        }
        _ => Ok(false),
    }
}

pub fn prepend(list: &mut Value, item: Option<&Value>) -> Result<bool> {
    let (Value::List(items), Some(item)) = (list, item) else { return Ok(false) };
    Limit::List.check(items.len() + 1)?;
    Rc::make_mut(items).insert(0, item.clone());
    Ok(true)
}

/// Joins two strings, or two lists. Those of one length may be matrices, which go side by side.
pub fn concat(first: &mut Value, second: Option<&Value>) -> Result<bool> {
    match (first, second) {
        (Value::List(items), Some(Value::List(more))) if items.len() != more.len() => {
            Limit::List.check(items.len() + more.len())?;
            Rc::make_mut(items).extend_from_slice(more);
            Ok(true)
        }
        (first, second) => cat(first, second),
    }
}

/// Adds a string or an integer to a string.
pub fn cat(text: &mut Value, piece: Option<&Value>) -> Result<bool> {
    match (&text, piece) {
        (Value::Str(_), Some(piece @ Value::Str(_))) => text.push(piece.clone()).map(|()| true),
        (Value::Str(_), Some(Value::Int(n))) => text.push(n.to_string().into()).map(|()| true),
        _ => Ok(false),
    }
}

pub fn tail(list: &mut Value, other: Option<&Value>) -> Result<bool> {
    if other.is_some() { Ok(false) } else { suppress(list, Some(&Value::Int(0))) }
}

pub fn suppress(list: &mut Value, index: Option<&Value>) -> Result<bool> {
    match (list, index) {
        (Value::List(items), Some(&Value::Int(index @ 0..))) if (index as usize) < items.len() => {
            Rc::make_mut(items).remove(index as usize);
            Ok(true)
        }
        _ => Ok(false),
    }
}

/// The items of a short list or set, if none is an expression, which might be written otherwise in the set.
fn few_items<'a>(set: &Value, other: Option<&'a Value>) -> Option<&'a [Value]> {
    match (set, other?) {
        (Value::Set(_), Value::List(items) | Value::Set(items))
            if items.len() <= FEW && !items.iter().any(|item| matches!(item, Value::Expr(_))) =>
        {
            Some(items)
        }
        _ => None,
    }
}

pub fn union(set: &mut Value, other: Option<&Value>) -> Result<bool> {
    let Some(items) = few_items(set, other) else { return Ok(false) };
    items.iter().try_for_each(|item| set.push(item.clone())).map(|()| true)
}

pub fn minus(set: &mut Value, other: Option<&Value>) -> Result<bool> {
    let (Some(unwanted), Value::Set(items)) = (few_items(set, other), set) else { return Ok(false) };
    for item in unwanted {
        if let Ok(place) = items.binary_search_by(|other| other.total_cmp(item)) {
            Rc::make_mut(items).remove(place);
        }
    }
    Ok(true)
}
