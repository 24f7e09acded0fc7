//! Changes of base as they are taught: by repeated division, and by Horner's rule.

use super::Integer;
use crate::algebra::{Monitor, Result};

/// The digits of `|n|`, from the units up.
pub fn digits(n: &Integer, base: &Integer, monitor: &Monitor) -> Result<Vec<Integer>> {
    if !monitor.shows_steps() && !n.is_zero() {
        return Ok(n.to_digits(base));
    }
    let (mut rest, mut digits) = (n.abs(), Vec::new());
    while digits.is_empty() || !rest.is_zero() {
        monitor.check()?;
        let (quotient, digit) = rest.div_rem(base);
        monitor.step(|| tell([&rest, &quotient, base, &digit]));
        digits.push(digit);
        rest = quotient;
    }
    Ok(digits)
}

/// The integer with these digits, from the units up.
pub fn number(digits: Vec<Integer>, base: &Integer, monitor: &Monitor) -> Result<Integer> {
    if !monitor.shows_steps() {
        return Ok(Integer::from_digits(digits, base));
    }
    digits.iter().rev().try_fold(Integer::ZERO, |above, digit| {
        let value = &above * base + digit;
        monitor.step(|| tell([&value, &above, base, digit]));
        monitor.check().map(|()| value)
    })
}

fn tell(numbers: [&Integer; 4]) -> String {
    let [whole, above, base, digit] = numbers.map(Integer::brief);
    format!("{whole} = {above}*{base} + {digit}")
}
