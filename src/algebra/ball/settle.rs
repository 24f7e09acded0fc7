//! Asking a question at a rising precision.

use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Result};

const FIRST_PRECISION: u64 = 64;
const LAST_PRECISION: u64 = 1 << 22;

/// Doubles the precision until `attempt` succeeds. It is for questions that some precision is sure to settle;
/// the limit only keeps a broken promise from hanging.
pub fn settle(question: &str, attempt: &mut dyn FnMut(u64) -> bool) -> Result<()> {
    let mut precisions = (0..).map(|i| FIRST_PRECISION << i).take_while(|&bits| bits <= LAST_PRECISION);
    match precisions.any(|precision| {
        checkpoint();
        attempt(precision)
    }) {
        true => Ok(()),
        false => {
            Err(Error::undecided(format!("cannot tell {question} with {LAST_PRECISION} bits of precision")))
        }
    }
}
