//! Sorting, and the extremes of a list.

use std::cmp::Ordering;

use super::data::Value;
use super::guard::descend;
use super::{Error, Result};
use crate::algebra::Monitor;
use crate::algebra::gather::Gather;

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

pub fn sorted(items: &[Value]) -> Result<Vec<Value>> {
    if let Some(mut words) = items
        .iter()
        .map(|item| if let Value::Int(n) = item { Some(*n) } else { None })
        .gather::<Option<Vec<_>>>()
    {
        words.sort_unstable();
        return Ok(words.into_iter().map(Value::Int).collect());
    }
    let mut items = items.to_vec();
    let monitor = Monitor::ambient();
    merge_sort(&mut items, &mut |a, b| monitor.check().map(|()| is_before(a, b)))?;
    Ok(items)
}

pub fn extreme(values: &[Value], wanted: Ordering) -> Result<Value> {
    let (first, rest) = values.split_first().ok_or_else(|| Error::invalid("the list is empty"))?;
    rest.iter().try_fold(first.clone(), |best, value| {
        if best.is_list() && value.is_list() {
            let _level = descend()?;
            return best.pairwise(value, &mut |a, b| extreme(&[a.clone(), b.clone()], wanted));
        }
        Ok(if value.compare(&best)? == wanted { value.clone() } else { best })
    })
}
