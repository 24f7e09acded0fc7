//! Splicing sequences, and the ways to count indices.

use super::Node;
use super::node::Code;
use crate::algebra::limits::Limit;
use crate::value::{Error, Result, Value};

/// Adds a value to a list of them, splicing a sequence in.
#[inline]
pub(super) fn splice(values: &mut Vec<Value>, value: Value) -> Result<()> {
    match value {
        Value::Seq(items) => {
            Limit::List.check(values.len() + items.len())?;
            values.extend_from_slice(&items);
        }
        value => {
            Limit::List.check(values.len() + 1)?;
            values.push(value);
        }
    }
    Ok(())
}

/// Indices that count from 1, as those that count from 0.
pub(super) fn from_one(indices: &[Value]) -> Result<Vec<Value>> {
    let lower = |index: &Value| match index.to_i64()? {
        ..1 => Err(Error::invalid(
            "an index in parentheses or double brackets starts at 1; one in brackets at 0",
        )),
        index => Ok(Value::Int(index - 1)),
    };
    let each = |index: &Value| match index.as_range() {
        Some((first, last)) => Ok(Value::range(lower(first)?, lower(last)?)),
        None => lower(index),
    };
    indices.iter().map(each).collect()
}

/// The indices that a list between brackets stands for. Written in place, as in `M[[j,k]]`, they count from 1.
pub(super) fn list_path(node: &Node, indices: &[Value]) -> Result<Vec<Value>> {
    match node.code {
        _ if indices.is_empty() => Err(Error::invalid("an index is missing")),
        Code::List(_) => from_one(indices),
        _ => Ok(indices.to_vec()),
    }
}
