//! Pollard's kangaroos, in herds that meet at distinguished points (van Oorschot and Wiener).
//!
//! The tame ones start in the middle of the range, and the wild ones at the unknown logarithm. The herds run side by
//! side for a fixed number of jumps and are then read in order, so the answer does not depend on the threads.

use std::collections::HashMap;
use std::iter::successors;

use super::interface::{Group, Member, Walkers};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Monitor, Result, parallel};

const HERD: usize = 128;
const JUMPS: usize = 64;
/// The search takes about twice the root of the width. After this many roots, it has missed a logarithm with a chance
/// of about e^-20.
const PATIENCE: f64 = 24.0;

pub(super) enum Outcome {
    Found(Integer),
    /// A multiple of the base's order, of about the size of the range.
    Period(Integer),
    Nothing,
}

/// Those at odd places are wild.
struct Herd<'a> {
    walkers: Box<dyn Walkers + 'a>,
    /// The exponents of the base that they have gathered.
    distances: [i128; HERD],
    /// Those that follow another of their kind, and must leave its trail.
    followers: Vec<usize>,
}

impl Herd<'_> {
    /// The fingerprint, the place in the herd and the distance, for each distinguished point on the way.
    fn run(&mut self, lengths: &[i128], rounds: usize, rarity: u32) -> Vec<(u64, usize, i128)> {
        let (mut prints, mut choices, mut marks) = ([0; HERD], [0; HERD], Vec::new());
        for round in 0..rounds {
            self.walkers.fingerprints(&mut prints);
            for (i, &print) in prints.iter().enumerate() {
                choices[i] = (print % JUMPS as u64) as u8;
                if print.leading_zeros() >= rarity {
                    marks.push((print, i, self.distances[i]));
                }
            }
            self.followers.drain(..).for_each(|i| {
                choices[i] = ((prints[i] as usize + 1 + (i + round) % (JUMPS - 1)) % JUMPS) as u8
            });
            self.distances
                .iter_mut()
                .zip(choices)
                .for_each(|(distance, choice)| *distance += lengths[usize::from(choice)]);
            self.walkers.advance(&choices);
        }
        marks
    }
}

/// Hands `meet` the difference of the distances at each meeting, and whether it is a logarithm or else a period.
fn run<T>(
    group: &dyn Group,
    [a, base]: [&Member; 2],
    width: &Integer,
    meet: &mut dyn FnMut(Integer, bool) -> Option<T>,
    monitor: &Monitor,
) -> Result<Option<T>> {
    let (root, mut random) = (width.to_f64().sqrt(), Random::new(0));
    let count = (root as usize >> 16).clamp(1, 16);
    let each = root / (count * HERD) as f64;
    let (mean, rarity) = ((root * (count * HERD) as f64 / 4.0) as u64, (each / 32.0).max(1.0).log2() as u32);
    let lengths: Vec<_> = (0..JUMPS).map(|_| i128::from(1 + random.below(2 * mean))).collect();
    let jumps: Vec<_> = lengths.iter().map(|&length| group.power(base, &length.into())).collect();
    let (middle, spacing) =
        ((width >> 1).to_i128().unwrap_or_default(), i128::from((mean / (count * HERD) as u64) | 1));
    let stride = group.power(base, &spacing.into());
    let pairs = successors(Some([group.power(base, &middle.into()), a.clone()]), |pair| {
        Some(pair.each_ref().map(|start| group.product(start, &stride)))
    });
    let starts: Vec<_> = pairs.flatten().take(count * HERD).collect();
    let herd = |(number, starts): (usize, &[Member])| Herd {
        walkers: group.walkers(starts, &jumps),
        distances: std::array::from_fn(|i| {
            ((number * HERD + i) / 2) as i128 * spacing + if i % 2 == 0 { middle } else { 0 }
        }),
        followers: Vec::new(),
    };
    let (mut herds, mut seen) =
        (starts.chunks(HERD).enumerate().map(herd).collect::<Vec<_>>(), HashMap::new());
    let rounds = (each / 16.0).clamp(8.0, 512.0) as usize;
    for done in (0..(PATIENCE * each) as usize).step_by(rounds) {
        monitor.progress("kangaroos", done, (2.0 * each).max(done as f64 * 1.1) as usize)?;
        let marks = parallel::map(true, &mut herds, |herd| herd.run(&lengths, rounds, rarity));
        for (herd, marks) in herds.iter_mut().zip(marks) {
            for (print, i, distance) in marks {
                let is_wild = i % 2 == 1;
                let Some((was_wild, other)) = seen.insert(print, (is_wild, distance)) else { continue };
                let gap = Integer::from(if is_wild { other - distance } else { distance - other });
                let is_true = match was_wild == is_wild {
                    true => !gap.is_zero() && group.is_identity(&group.signed_power(base, &gap)),
                    false => group.signed_power(base, &gap) == *a,
                };
                if is_true && let Some(outcome) = meet(gap, was_wild != is_wild) {
                    return Ok(Some(outcome));
                }
                herd.followers.push(i);
            }
        }
    }
    Ok(None)
}

/// Seeks a logarithm from 0 to `width`, which is at least 2^32.
pub(super) fn search(
    group: &dyn Group,
    pair: [&Member; 2],
    width: &Integer,
    monitor: &Monitor,
) -> Result<Outcome> {
    let mut outside: Option<Integer> = None;
    let mut meet = |gap: Integer, is_logarithm: bool| match outside.clone() {
        _ if !is_logarithm => Some(Outcome::Period(gap.abs())),
        _ if !gap.is_negative() && gap <= *width => Some(Outcome::Found(gap)),
        Some(other) if other != gap => Some(Outcome::Period((gap - other).abs())),
        _ => {
            outside = Some(gap);
            None
        }
    };
    Ok(run(group, pair, width, &mut meet, monitor)?.unwrap_or(Outcome::Nothing))
}

/// The logarithm for a base whose order is known, and at least 2^32.
pub(super) fn modulo(
    group: &dyn Group,
    pair: [&Member; 2],
    order: &Integer,
    monitor: &Monitor,
) -> Result<Option<Integer>> {
    run(group, pair, order, &mut |gap, is_logarithm| is_logarithm.then(|| gap.modulo(order)), monitor)
}
