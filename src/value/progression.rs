//! Arithmetic progressions, as loops and ranges go through them.

use super::data::Value;
use super::{Error, Result};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;

/// How many values pass between two looks at the monitor.
const POLL_EVERY: u64 = 1 << 12;

/// The values `first + j*step` for `j` below `count`.
pub struct Progression {
    first: Value,
    pub step: Value,
    pub count: u64,
}

impl Progression {
    /// From `first` as far as `last`, included; empty if `step` leads away from it.
    pub fn new(first: &Value, last: &Value, step: Value) -> Result<Progression> {
        if let Some(other) = [first, last, &step].into_iter().find(|bound| !bound.is_scalar()) {
            return Err(other.expected("a number as a bound"));
        }
        if step.is_zero() {
            return Err(Error::invalid("the step cannot be zero"));
        }
        let steps = match last.sub(first)?.div(&step)? {
            // Ten steps of 0.1 must reach 1.
            steps if steps.is_float() => steps.add(&Value::from(1e-9))?,
            exact => exact,
        };
        let steps = steps.floor()?;
        let count = &*steps.as_integer().ok_or_else(|| steps.expected("bounds that are numbers"))? + 1;
        let count = if count.is_negative() { 0 } else { count.to_u64().ok_or(Error::Limit(Limit::List))? };
        Ok(Progression { first: first.clone(), step, count })
    }

    /// As in Xcas, the bounds give the direction, whatever the sign of the step.
    pub fn either_way(first: &Value, last: &Value, step: Option<&Value>) -> Result<Progression> {
        let step = step.map_or(Ok(Value::Int(1)), Value::abs)?;
        let falls = last.sub(first)?.compare(&Value::Int(0))?.is_lt();
        Progression::new(first, last, if falls { step.neg()? } else { step })
    }

    pub fn values(&self) -> impl Iterator<Item = Result<Value>> {
        (0..self.count).map(|j| {
            if j.is_multiple_of(POLL_EVERY) {
                checkpoint();
            }
            self.first.add(&self.step.mul(&j.into())?)
        })
    }

    pub fn list(&self) -> Result<Vec<Value>> {
        Limit::List.check(self.count)?;
        if let (&Value::Int(first), &Value::Int(step)) = (&self.first, &self.step)
            && step.checked_mul(self.count as i64).and_then(|span| span.checked_add(first)).is_some()
        {
            return Ok((0..self.count as i64).map(|j| Value::Int(first + step * j)).collect());
        }
        self.values().collect()
    }
}
