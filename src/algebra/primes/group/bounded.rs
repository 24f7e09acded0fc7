//! Logarithms that are known or hoped to lie in a range.

use super::baby_giant::solutions;
use super::interface::{Group, Member};
use super::kangaroo::{self, Outcome};
use super::order::order_within;
use super::pohlig_hellman::{self, RHO_UP_TO_BITS, TABLE_UP_TO_BITS};
use crate::algebra::primes::factor::Effort;
use crate::algebra::{Error, ErrorKind, Integer, Monitor, Result};

/// In a large group, the logarithms below this are tried before anything is counted or factored.
const TRIED_FIRST: u64 = 1 << 16;

/// What `general` gives, in a group of about `size` elements; or a small logarithm, if that is quicker or `general` is
/// refused. The base must be a unit.
pub fn small_or(
    group: &dyn Group,
    pair: [&Member; 2],
    size: &Integer,
    general: &dyn Fn() -> Result<Integer>,
    monitor: &Monitor,
) -> Result<Integer> {
    if size.bits() <= RHO_UP_TO_BITS {
        return general();
    }
    let below = |bound: u64| {
        let found = solutions(group, pair, bound, 1, monitor)?.first().map(|&k| Integer::from(k));
        found.iter().for_each(|k| {
            monitor.step(|| format!("Baby steps and giant steps below {bound} find the logarithm {k}."))
        });
        Ok::<_, Error>(found)
    };
    if !monitor.shows_steps()
        && let Some(k) = below(TRIED_FIRST)?
    {
        return Ok(k);
    }
    match general() {
        Err(refusal) if matches!(refusal.kind(), ErrorKind::Input | ErrorKind::Unable) => {
            below(1 << TABLE_UP_TO_BITS)?.ok_or(refusal)
        }
        outcome => outcome,
    }
}

fn none_there() -> Error {
    Error::NoSolution("no logarithm lies in the range".into())
}

/// The least number in the range that is `k` modulo the order.
pub fn shifted_into([low, high]: [&Integer; 2], k: &Integer, order: &Integer) -> Result<Integer> {
    Some((k - low).modulo(order) + low).filter(|k| k <= high).ok_or_else(none_there)
}

/// A `k` from `low` to `high` with `base^k = a`; the least one, if the range has at most 2^32 numbers.
///
/// Cost: `n`, for a range of n^2 numbers.
pub fn in_range(
    group: &dyn Group,
    [a, base]: [&Member; 2],
    [low, high]: [&Integer; 2],
    monitor: &Monitor,
) -> Result<Integer> {
    let width = high - low;
    if width.is_negative() {
        return Err(Error::invalid("the range is empty"));
    }
    if width > Integer::ONE << RHO_UP_TO_BITS {
        return Err(Error::Unsupported(format!("the range is over the limit of 2^{RHO_UP_TO_BITS} numbers")));
    }
    let a = &group.product(a, &group.signed_power(base, &-low));
    monitor.step(|| format!("Write k = {}+d, with d from 0 to {}.", low.brief(), width.brief()));
    let by_table = |count: u64| {
        let found = solutions(group, [a, base], count, 1, monitor)?;
        let d = Integer::from(*found.first().ok_or_else(none_there)?);
        monitor.step(|| format!("Baby steps and giant steps: d = {d}"));
        Ok(d + low)
    };
    if let Some(width) = width.to_u64().filter(|&width| width <= 1 << TABLE_UP_TO_BITS) {
        return by_table(width + 1);
    }
    // In too small a group, the kangaroos would run in circles without leaving a mark.
    let circle = 1 << (width.bits() - 20).max(24);
    if let [_, order, ..] = solutions(group, [&group.identity(), base], circle, 2, monitor)?[..] {
        return by_table(order);
    }
    let d = match kangaroo::search(group, [a, base], &width, monitor)? {
        Outcome::Found(d) => d,
        Outcome::Period(multiple) => {
            let quiet = &monitor.quiet();
            let order = order_within(group, base, &multiple, Effort::Full, quiet)?;
            let solver = |pair: [&Member; 2], prime: &Integer| within_order(group, pair, prime, quiet);
            let d = pohlig_hellman::logarithm(group, [a, base], &order, &solver, quiet)?;
            return shifted_into([low, high], &(d.residue + low), &d.modulus);
        }
        Outcome::Nothing => return Err(not_found()),
    };
    monitor.step(|| format!("A tame kangaroo and a wild one meet: d = {d}"));
    Ok(d + low)
}

fn not_found() -> Error {
    Error::undecided("the kangaroos found no logarithm in the range, so there is almost surely none")
}

/// For a base of prime order. Unlike rho, this ends when there is no logarithm.
fn within_order(
    group: &dyn Group,
    pair: [&Member; 2],
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    match prime.to_u64().filter(|_| prime.bits() <= TABLE_UP_TO_BITS) {
        Some(order) => {
            solutions(group, pair, order, 1, monitor)?.first().map(|&k| k.into()).ok_or_else(none_there)
        }
        None => kangaroo::modulo(group, pair, prime, monitor)?.ok_or_else(not_found),
    }
}
