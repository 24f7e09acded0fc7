//! The trace from the orders of points (Shanks and Mestre).
//!
//! The curve has `q + 1 - t` points and its twist `q + 1 + t`. For `q > 49`, only the true `t` in Hasse's
//! interval gives multiples of the orders of all the points of both (Cremona and Sutherland).

use crate::algebra::curves::finite::FiniteCurve;
use crate::algebra::modular::crt::Congruence;
use crate::algebra::primes::group::baby_giant::solutions;
use crate::algebra::random::Random;
use crate::algebra::{Error, Integer, Monitor, Result};

/// Each point has a fair chance to rule out a wrong trace; after this many, none will.
const MOST_POINTS: usize = 400;

fn undecided() -> Error {
    Error::invalid("the field is too small for the orders of points to settle their number")
}

/// The trace, which is one of the distinct `candidates`.
pub(super) fn choose(
    curve: &dyn FiniteCurve,
    mut candidates: Vec<Integer>,
    monitor: &Monitor,
) -> Result<Integer> {
    let (middle, twist, mut random) = (curve.field_size() + 1, curve.twist(), Random::new(0));
    candidates.dedup();
    for (side, sign) in [(curve, -1), (&*twist, 1)].into_iter().cycle().take(MOST_POINTS) {
        monitor.check()?;
        if candidates.len() == 1 {
            return Ok(candidates.remove(0));
        }
        let point = side.random_point(&mut random);
        candidates.retain(|t| side.is_identity(&side.power(&point, &(&middle + t * sign))));
    }
    Err(undecided())
}

/// The trace, which meets the congruence.
pub(super) fn search(curve: &dyn FiniteCurve, known: Congruence, monitor: &Monitor) -> Result<Integer> {
    let (q, twist, mut random) = (curve.field_size(), curve.twist(), Random::new(0));
    let bound = (&q << 2).isqrt();
    // The candidates go down from the highest, by the step.
    let (mut highest, mut step) = (&bound - (&bound - known.residue).modulo(&known.modulus), known.modulus);
    for (side, sign) in [(curve, 1), (&*twist, -1)].into_iter().cycle().take(MOST_POINTS) {
        let count = (&highest + &bound).div_floor(&step).to_u64().map_or(0, |last| last + 1);
        if count == 1 {
            return Ok(highest);
        }
        // (q + 1 - sign * (highest - k * step)) P = O
        let point = side.random_point(&mut random);
        let target = side.power(&point, &(&q + 1 - &highest * sign));
        let target = if sign > 0 { side.inverse(&target) } else { target };
        let found = solutions(side, [&target, &side.power(&point, &step)], count, 2, monitor)?;
        let traces: Vec<_> = found.iter().map(|&k| &highest - &step * Integer::from(k)).collect();
        monitor.step(|| explain(&side.show(&point), sign, count, &traces));
        match &traces[..] {
            [only] => return Ok(only.clone()),
            [first, second] => (highest, step) = (first.clone(), first - second),
            _ => break,
        }
    }
    Err(undecided())
}

fn explain(point: &str, sign: i64, count: u64, traces: &[Integer]) -> String {
    let (side, sign) = if sign > 0 { ("curve", '-') } else { ("twist", '+') };
    let (list, more) =
        (traces.iter().map(Integer::brief).collect::<Vec<_>>(), if traces.len() > 1 { ", ..." } else { "" });
    format!(
        "Baby and giant steps over {count} traces, with P = {point} on the {side}: (q+1{sign}t)*P = O for t = {}{more}",
        list.join(", ")
    )
}
