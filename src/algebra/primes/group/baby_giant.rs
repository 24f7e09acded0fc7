//! Shanks's baby steps and giant steps: `k = i m + j` solves `g^k = a` when `g^j = a g^(-i m)`.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::BuildHasherDefault;
use std::iter::successors;
use std::ops::ControlFlow;

use super::interface::{Group, Member, Mixer};
use super::steps;
use crate::algebra::{Monitor, Result};

/// The most elements that take a step together.
const MOST_LANES: u64 = 128;
/// A longer search is not written out.
const SHOWN_UP_TO: u64 = 1 << 20;

/// Visits the fingerprints of `start * ratio^i` for `i` below `count`, in order.
fn progression(
    group: &dyn Group,
    [start, ratio]: [&Member; 2],
    count: u64,
    visit: &mut dyn FnMut(u64, u64) -> ControlFlow<()>,
    monitor: &Monitor,
) -> Result<()> {
    let lanes = count.isqrt().clamp(1, MOST_LANES) as usize;
    let starts: Vec<_> =
        successors(Some(start.clone()), |a| Some(group.product(a, ratio))).take(lanes).collect();
    let mut walkers = group.walkers(&starts, &[group.power(ratio, &lanes.into())]);
    let (mut prints, choices) = (vec![0; lanes], vec![0; lanes]);
    for (round, first) in (0..count).step_by(lanes).enumerate() {
        if round % 64 == 63 {
            monitor.progress("baby and giant steps", first as usize, count as usize)?;
        }
        walkers.fingerprints(&mut prints);
        if (first..count).zip(&prints).any(|(i, &print)| visit(i, print).is_break()) {
            break;
        }
        walkers.advance(&choices);
    }
    monitor.check()
}

/// The least `k` below `bound` with `base^k = a`, in rising order: all of them, or the first `wanted`.
pub fn solutions(
    group: &dyn Group,
    [a, base]: [&Member; 2],
    bound: u64,
    wanted: usize,
    monitor: &Monitor,
) -> Result<Vec<u64>> {
    let mut span = bound.saturating_sub(1).isqrt() + 1;
    let mut table = HashMap::with_capacity_and_hasher(span as usize, BuildHasherDefault::<Mixer>::default());
    // Two elements may share a fingerprint; the later ones then wait here.
    let (mut clashes, mut period) = (Vec::new(), None);
    let mut baby = |j: u64, print: u64| {
        match table.entry(print) {
            Entry::Vacant(slot) => _ = slot.insert(j),
            Entry::Occupied(_) if group.is_identity(&group.power(base, &j.into())) => {
                period = Some(j);
                return ControlFlow::Break(());
            }
            Entry::Occupied(_) => clashes.push((print, j)),
        }
        ControlFlow::Continue(())
    };
    progression(group, [&group.identity(), base], span, &mut baby, monitor)?;
    // With a short period the giant steps stand still, and each of them finds the next solution.
    span = period.unwrap_or(span);
    let giants = bound.div_ceil(span).min(period.map_or(u64::MAX, |_| wanted as u64));
    let (stride, mut found) = (group.inverse(&group.power(base, &span.into())), Vec::new());
    let mut giant = |i: u64, print: u64| {
        let others = clashes.iter().filter(|clash| clash.0 == print).map(|clash| &clash.1);
        let matches = table.get(&print).into_iter().chain(others).map(|j| i * span + j);
        found.extend(matches.filter(|&k| k < bound && group.power(base, &k.into()) == *a));
        if found.len() < wanted { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    progression(group, [a, &stride], giants, &mut giant, monitor)?;
    Ok(found)
}

/// The `k` with `base^k = a`, for a base of the given order.
pub fn logarithm(
    group: &dyn Group,
    [a, base]: [&Member; 2],
    order: u64,
    monitor: &Monitor,
) -> Result<Option<u64>> {
    if !monitor.shows_steps() || order > SHOWN_UP_TO {
        let found = solutions(group, [a, base], order, 1, monitor)?.first().copied();
        monitor.step(|| steps::found_by("Baby steps and giant steps", found.map(Into::into).as_ref()));
        return Ok(found);
    }
    let span = (order - 1).isqrt() + 1;
    let babies: Vec<_> =
        successors(Some(group.identity()), |x| Some(group.product(x, base))).take(span as usize).collect();
    let stride = group.inverse(&group.power(base, &span.into()));
    monitor.step(|| steps::baby_steps(group, [a, base, &stride], order, &babies));
    for (i, giant) in (0..span).zip(successors(Some(a.clone()), |x| Some(group.product(x, &stride)))) {
        monitor.check()?;
        let j = babies.iter().position(|baby| *baby == giant).map(|j| j as u64);
        monitor.step(|| steps::giant_step(group, &giant, [i, span], j));
        if let Some(j) = j {
            return Ok(Some(i * span + j));
        }
    }
    Ok(None)
}
