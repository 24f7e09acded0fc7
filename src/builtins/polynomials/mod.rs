//! Polynomials.

use super::{Result, Topic};
use crate::value::{Error, Value};

pub const TOPICS: &[Topic] = &[];

pub fn closed_sum(_term: &Value, _variable: &str, _from: &Value, _to: &Value) -> Result<Value> {
    Err(Error::invalid("symbolic bounds are not supported"))
}
