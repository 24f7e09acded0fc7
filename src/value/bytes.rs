//! Bytes, which are a list of integers.

use std::borrow::Cow;

use super::{Error, Result, Value};
use crate::algebra::limits::Limit;

impl Value {
    pub fn from_bytes(bytes: &[u8]) -> Result<Value> {
        Limit::List.check(bytes.len())?;
        Ok(bytes.iter().map(|byte| Value::Int((*byte).into())).collect())
    }

    /// A string stands for its UTF-8.
    pub fn to_bytes(&self) -> Result<Cow<'_, [u8]>> {
        if let Some(text) = self.as_str() {
            return Ok(text.as_bytes().into());
        }
        let byte = |(place, item): (usize, &Value)| {
            let byte = item.as_integer().and_then(|n| u8::try_from(n.to_i64()?).ok());
            byte.ok_or_else(|| {
                Error::invalid(format!("item {place} is no byte, which is an integer from 0 to 255"))
            })
        };
        self.list_items()?.iter().enumerate().map(byte).collect()
    }
}
