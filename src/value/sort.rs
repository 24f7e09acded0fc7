//! Sorting, and the extremes of a list.

use std::cmp::Ordering;

use super::data::Value;
use super::guard::descend;
use super::{Error, Result};
use crate::algebra::Monitor;
use crate::algebra::room;

/// A stable merge sort. The library's sorts may panic on a user's order that is not consistent.
pub fn merge_sort<T: Clone>(items: &mut [T], before: &mut dyn FnMut(&T, &T) -> Result<bool>) -> Result<()> {
    if items.len() < 2 {
        return Ok(());
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], before)?;
    merge_sort(&mut items[middle..], before)?;
    let mut right = middle;
    for (taken, item) in Vec::from(&items[..middle]).into_iter().enumerate() {
        while right < items.len() && before(&items[right], &item)? {
            items.swap(taken + right - middle, right);
            right += 1;
        }
        items[taken + right - middle] = item;
    }
    Ok(())
}

/// By size where there is one, as between `sqrt(2)` and 1; else in the order of sets.
pub fn is_before(a: &Value, b: &Value) -> bool {
    a.compare(b).unwrap_or_else(|_| a.total_cmp(b)).is_lt()
}

/// A word that rises with a string or a real number, and tells most of them apart without a look into memory.
fn prefix(item: &Value) -> Option<i64> {
    let of_float = |x: f64| (x + 0.0).to_bits() as i64 ^ ((x + 0.0).to_bits() as i64 >> 63 & i64::MAX);
    Some(match item {
        Value::Str(text) => {
            let mut bytes = [0; 8];
            bytes.iter_mut().zip(text.bytes()).for_each(|(to, from)| *to = from);
            i64::from_be_bytes(bytes) ^ i64::MIN
        }
        Value::Int(n) => of_float(*n as f64),
        Value::Big(n) => of_float(n.to_f64()),
        Value::Rational(q) => of_float(q.to_f64()),
        Value::Float(x) => of_float(x.get()),
        _ => return None,
    })
}

/// The items with their prefixes, if all are strings, all exact numbers or all machine floats.
fn prefixed(items: &[Value]) -> Option<Vec<(i64, usize)>> {
    let kind = |item: &Value| (item.as_str().is_some(), item.is_float());
    let entry = |(place, item): (usize, &Value)| {
        Some((prefix(item).filter(|_| kind(item) == kind(&items[0]))?, place))
    };
    items.iter().enumerate().map(entry).collect()
}

pub fn sorted(items: &[Value]) -> Result<Vec<Value>> {
    room::require::<Value>(items.len());
    if let Some(mut words) = Value::words(items) {
        words.sort_unstable();
        return Ok(words.into_iter().map(Value::Int).collect());
    }
    let monitor = Monitor::ambient();
    let sort = |items: &mut [Value]| merge_sort(items, &mut |a, b| monitor.check().map(|()| is_before(a, b)));
    let Some(mut places) = prefixed(items) else {
        let mut items = items.to_vec();
        return sort(&mut items).map(|()| items);
    };
    places.sort_unstable();
    let (mut sorted, mut start): (Vec<_>, _) =
        (places.iter().map(|(_, place)| items[*place].clone()).collect(), 0);
    for alike in places.chunk_by(|a, b| a.0 == b.0) {
        sort(&mut sorted[start..start + alike.len()])?;
        start += alike.len();
    }
    Ok(sorted)
}

/// The first of the items whose key is the least or the greatest. Lists are compared as words are in a dictionary.
pub fn extreme_by(
    items: &[Value],
    wanted: Ordering,
    key: &mut dyn FnMut(&Value) -> Result<Value>,
) -> Result<Value> {
    let (first, rest) = items.split_first().ok_or_else(|| Error::invalid("the list is empty"))?;
    let mut best = (key(first)?, first);
    for item in rest {
        let own = key(item)?;
        if own.compare(&best.0)? == wanted {
            best = (own, item);
        }
    }
    Ok(best.1.clone())
}

pub fn extreme(values: &[Value], wanted: Ordering) -> Result<Value> {
    let mut best = values.first().ok_or_else(|| Error::invalid("the list is empty"))?.clone();
    for value in &values[1..] {
        match value.plain_order(&best) {
            Some(order) if order != wanted => {}
            None if best.is_list() && value.is_list() => {
                let _level = descend()?;
                best = best.pairwise(value, &mut |a, b| extreme(&[a.clone(), b.clone()], wanted))?;
            }
            _ if value.compare(&best)? == wanted => best = value.clone(),
            _ => {}
        }
    }
    Ok(best)
}
