//! The order of an element, from a multiple of it.

use super::interface::{Group, Member};
use super::steps;
use crate::algebra::primes::factor::{Effort, Factors, expand, factor_needed};
use crate::algebra::{Integer, Monitor, Result};

/// The factors of the order of `a`, given those of a multiple of it.
pub fn order(
    group: &dyn Group,
    a: &Member,
    multiple: &[(Integer, u64)],
    monitor: &Monitor,
) -> Result<Factors> {
    if monitor.shows_steps() {
        return by_descent(group, a, multiple, monitor);
    }
    let (whole, mut factors) = (expand(multiple), Vec::new());
    for (prime, times) in multiple {
        let (mut power, mut needed) = (group.power(a, &whole.div_exact(&prime.pow(*times))), 0);
        while !group.is_identity(&power) && needed < *times {
            monitor.check()?;
            needed += 1;
            if needed < *times {
                power = group.power(&power, prime);
            }
        }
        factors.extend((needed > 0).then(|| (prime.clone(), needed)));
    }
    Ok(factors)
}

/// The textbook's way: each prime is divided out of the multiple for as long as the power stays 1.
fn by_descent(
    group: &dyn Group,
    a: &Member,
    multiple: &[(Integer, u64)],
    monitor: &Monitor,
) -> Result<Factors> {
    let (mut whole, mut factors) = (expand(multiple), multiple.to_vec());
    monitor.step(|| steps::order_divides(group, a, multiple));
    for (prime, times) in &mut factors {
        while *times > 0 {
            monitor.check()?;
            let power = group.power(a, &whole.div_exact(prime));
            monitor.step(|| steps::order_trial(group, a, [&whole, prime], &power));
            if !group.is_identity(&power) {
                break;
            }
            (whole, *times) = (whole.div_exact(prime), *times - 1);
        }
    }
    factors.retain(|(_, times)| *times > 0);
    monitor.step(|| format!("The order is {}.", whole.brief()));
    Ok(factors)
}

/// As [`order`], given the multiple itself. Its parts are factored only if the order needs them.
pub fn order_within(
    group: &dyn Group,
    a: &Member,
    multiple: &Integer,
    effort: Effort,
    monitor: &Monitor,
) -> Result<Factors> {
    let mut kept = multiple.clone();
    let mut is_needed = |part: &Integer| {
        let rest = kept.div_exact(part);
        let is_needed = !group.is_identity(&group.power(a, &rest));
        if !is_needed {
            kept = rest;
        }
        is_needed
    };
    order(group, a, &factor_needed(multiple, effort, &mut is_needed, &monitor.quiet())?, monitor)
}

/// Whether `a` generates a group whose size has these factors.
pub fn generates(group: &dyn Group, a: &Member, size: &[(Integer, u64)], monitor: &Monitor) -> bool {
    let whole = expand(size);
    size.iter().all(|(prime, _)| {
        let power = group.power(a, &whole.div_exact(prime));
        monitor.step(|| steps::generator_trial(group, a, [&whole, prime], &power));
        !group.is_identity(&power)
    })
}
