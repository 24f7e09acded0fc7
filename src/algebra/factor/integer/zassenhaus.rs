//! Zassenhaus's recombination: try the subsets of the local factors, smallest first.

use super::bounds::mignotte_bound;
use super::{IntegerPoly, IntegerPolys, Lifting, LocalFactors};
use crate::algebra::factor::steps;
use crate::algebra::{Error, FiniteField, Monitor, Result, Ring};

/// The most subsets of one size that are tried; their number grows exponentially.
const SUBSETS_UP_TO: f64 = 2e8;

/// Steps to the next subset of `0..count` of the same size; false after the last.
fn advance(subset: &mut [usize], count: usize) -> bool {
    let size = subset.len();
    let Some(i) = (0..size).rfind(|&i| subset[i] + size - i < count) else { return false };
    let start = subset[i] + 1;
    subset[i..].iter_mut().zip(start..).for_each(|(place, next)| *place = next);
    true
}

/// The irreducible factors of `f`, whose degrees are known to be among the `possible` ones.
pub(super) fn recombine(
    ring: &IntegerPolys,
    mut f: IntegerPoly,
    mut lifting: Lifting,
    possible: &[bool],
    monitor: &Monitor,
) -> Result<Vec<IntegerPoly>> {
    let bound = mignotte_bound(ring, &f);
    monitor.step(|| steps::mignotte(&bound));
    lifting.lift(lifting.exponent_for(bound.log2() + 1.001), monitor)?;
    let (mut local, mut found, mut size) = (LocalFactors::new(&lifting), Vec::new(), 1);
    'sizes: while 2 * size <= local.factors.len() {
        let (base, count) = (local.ring.base(), local.factors.len());
        if (0..size).map(|i| (count - i) as f64 / (i + 1) as f64).product::<f64>() > SUBSETS_UP_TO {
            let cause = format!(
                "{count} local factors have too many subsets for Zassenhaus's method; \"van_hoeij\" \
                 needs none"
            );
            return Err(Error::Invalid(cause));
        }
        let (leading, ends) = (base.integer(&ring.leading(&f)), ring.leading(&f) * ring.coefficient(&f, 0));
        let mut subset: Vec<usize> = (0..size).collect();
        loop {
            monitor.progress("recombination", 0, 0)?;
            // The degree and the constant term rule out most subsets cheaply.
            let chosen = || subset.iter().map(|&i| &local.factors[i]);
            let constant = || {
                chosen().fold(leading.clone(), |product, g| base.mul(&product, &local.ring.coefficient(g, 0)))
            };
            if monitor.shows_steps()
                || (possible[chosen().map(|g| g.degree()).sum::<usize>()]
                    && ends.try_divide(&base.sort_key(&constant())).is_some())
            {
                let candidate = local.candidate(ring, &f, &subset);
                let quotient = ring.divide_exactly(&f, &candidate);
                monitor.step(|| steps::candidate(ring.show(&candidate), quotient.is_some()));
                if let Some(quotient) = quotient {
                    f = quotient;
                    found.push(candidate);
                    subset.iter().rev().for_each(|&i| drop(local.factors.remove(i)));
                    continue 'sizes;
                }
            }
            if !advance(&mut subset, count) {
                break;
            }
        }
        size += 1;
    }
    monitor.step(|| steps::left_irreducible(ring.show(&f)));
    found.push(f);
    Ok(found)
}
