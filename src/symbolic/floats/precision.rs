//! How many digits floats have.

use std::cell::Cell;

use crate::algebra::ball::Decimal;
use crate::algebra::{Error, Result};
use crate::symbolic::Scalar;

/// The digits that are printed of a machine float.
pub const MACHINE_DIGITS: u64 = 12;
/// The most digits that a machine float holds.
pub const MOST_MACHINE_DIGITS: u64 = 15;
/// The most digits that may be asked for.
pub const MAX_DIGITS: u64 = 100_000_000;
/// Bits kept beyond the printed digits, so that a few roundings do not show.
const GUARD_BITS: u64 = 16;

thread_local! {
    static DIGITS: Cell<u64> = const { Cell::new(MACHINE_DIGITS) };
}

pub fn check_digits(digits: u64) -> Result<u64> {
    match digits {
        1..=MAX_DIGITS => Ok(digits),
        0 => Err(Error::invalid("the number of digits must be at least 1")),
        _ => Err(Error::Invalid(format!("the precision is over the limit of {MAX_DIGITS} digits"))),
    }
}

/// Sets the precision of arithmetic on this thread, as `Digits` does.
pub fn set_digits(digits: u64) {
    DIGITS.set(digits);
}

#[inline]
pub fn is_machine_precision() -> bool {
    DIGITS.get() <= MOST_MACHINE_DIGITS
}

/// The digits of a new float.
pub fn default_digits() -> Result<u64> {
    check_digits(if is_machine_precision() { MACHINE_DIGITS } else { DIGITS.get() })
}

/// The digits of a result: those of the narrowest float among the operands, and at least the default.
pub fn working_digits(operands: &[&Scalar]) -> Result<u64> {
    let own = operands.iter().filter_map(|operand| match operand {
        Scalar::Approx(approx) if approx.digits > MOST_MACHINE_DIGITS => Some(approx.digits),
        _ => operand.is_float().then_some(MACHINE_DIGITS),
    });
    Ok(own.min().unwrap_or(MACHINE_DIGITS).max(default_digits()?))
}

/// The bits of a float that prints this many digits.
pub fn bits_of(digits: u64) -> u64 {
    if digits == MACHINE_DIGITS {
        f64::MANTISSA_DIGITS.into()
    } else {
        Decimal::bits_for(digits) + GUARD_BITS
    }
}
