//! Every word of a code near a given one.
//!
//! Close to Johnson's radius, interpolation needs a huge multiplicity. It is then cheaper to guess `s` of the `t` errors
//! and drop their places: among `(t-1)/(s-1)` groups of places, one holds `s` errors.

use std::collections::BTreeMap;

use super::alternant::Alternant;
use super::decoder::{Decoder, without};
use super::enumeration::{for_each_word, prime_basis};
use super::evaluation::differences;
use super::guruswami_sudan::Interpolation;
use super::{Alphabet, Code, Word};
use crate::algebra::limits::Limit;
use crate::algebra::permutation::next_subset;
use crate::algebra::{Error, Monitor, Result, Ring, room};

/// The most operations on symbols that a list may be foreseen to take, as a power of 2.
const WORK_BITS: i32 = 37;
const MOST_GUESSES: usize = 8;
/// Up to this many operations, steps take the method as it is taught, with no guess.
const SHOWN_WORK: f64 = 1e8;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub guesses: usize,
    /// Nothing if the errors that are left are within half the distance.
    pub interpolation: Option<Interpolation>,
    pub cost: f64,
}

/// The sizes of the groups of places, in each of which every set of `guesses` places is dropped in turn.
fn groups(n: usize, t: usize, guesses: usize) -> Vec<usize> {
    match guesses {
        0 => vec![0],
        1 => vec![n + 1 - t],
        _ => {
            let count = (t - 1) / (guesses - 1);
            (0..count).map(|i| (n + i) / count).collect()
        }
    }
}

impl Plan {
    pub fn new(n: usize, k: usize, t: usize, guesses: usize) -> Option<Self> {
        let sets = |&size: &usize| {
            (0..guesses).map(|i| size.saturating_sub(i) as f64 / (i + 1) as f64).product::<f64>()
        };
        let interpolation =
            if 2 * t - guesses <= n - k { None } else { Some(Interpolation::new(n - guesses, k, n - t)?) };
        let each = interpolation.map_or((3 * n * (n - k)) as f64, |interpolation| interpolation.cost);
        Some(Self {
            guesses,
            interpolation,
            cost: each * groups(n, t, guesses).iter().map(sets).sum::<f64>(),
        })
    }

    fn cheapest(n: usize, k: usize, t: usize) -> Option<Self> {
        let plans = (0..=t.min(MOST_GUESSES)).filter_map(|guesses| Self::new(n, k, t, guesses));
        plans.min_by(|a, b| a.cost.total_cmp(&b.cost)).filter(|plan| plan.cost <= 2f64.powi(WORK_BITS))
    }
}

impl<F: Alphabet> Code<F> {
    /// The checks of a generalised Reed-Solomon code, however it was built; nothing for any other.
    pub(super) fn reed_solomon_checks(&self) -> Result<Option<Alternant<F>>> {
        let (field, n, k) = (&self.field, self.length, self.dimension);
        if k == 0 || field.size() < n as i64 || self.systematic()?.pivots[k - 1] != k - 1 {
            return Ok(None);
        }
        if k.min(n - k) > 1 {
            return Ok(self.as_alternant(&self.systematic()?.rest));
        }
        // With one row or one check, any points will do.
        let locators: Word<F> = (0..n).map(|index| field.element(&index.into())).collect();
        let multipliers = match n - k {
            0 => Some(vec![field.one(); n]),
            1 => Some(self.check_matrix()?.row(0).to_vec()),
            _ => duals(field, &locators, self.generator_matrix()?.row(0)),
        };
        let multipliers = multipliers.filter(|all| super::weight(field, all) == n);
        Ok(multipliers.map(|multipliers| Alternant {
            field: field.clone(),
            locators,
            multipliers,
            count: n - k,
        }))
    }

    /// The words within `t` of this one, the nearest first. A Reed-Solomon code takes any `t` up to Johnson's radius.
    /// Any other must have few words, or `t` must be below half its distance.
    ///
    /// Cost: `n^3`, for the length n, at a fixed rate and share of errors.
    pub fn list_decode(&self, word: &[F::Elem], t: usize, monitor: &Monitor) -> Result<Vec<Word<F>>> {
        Self::require_length("word", word, self.length)?;
        let (field, n, k, mut found) = (&self.field, self.length, self.dimension, BTreeMap::new());
        let mut keep = |sent: &[F::Elem]| {
            let distance = sent.iter().zip(word).filter(|(a, b)| a != b).count();
            if distance <= t {
                room::watch();
                found.insert(
                    (distance, sent.iter().map(|symbol| field.index(symbol)).collect::<Vec<_>>()),
                    sent.to_vec(),
                );
            }
        };
        let (checks, listing) = (self.reed_solomon_checks()?, self.word_count(k) * n as f64);
        let radius = checks.as_ref().map(|_| n - 1 - (n * (k - 1)).isqrt());
        if let Some(radius) = radius.filter(|&radius| t > radius) {
            return Err(Error::Invalid(format!(
                "Johnson's radius is {radius} for this code, and a list goes no further"
            )));
        }
        if let Some(checks) = &checks
            && let Some(plan) = Plan::new(n, k, t, 0)
                .filter(|textbook| monitor.shows_steps() && textbook.cost < SHOWN_WORK)
                .or_else(|| Plan::cheapest(n, k, t).filter(|plan| plan.cost < listing))
        {
            self.list_by(checks, plan, word, t, &mut keep, monitor)?;
        } else if listing <= 2f64.powi(WORK_BITS - 5)
            && (listing < 1e6 || 2 * t >= self.min_distance(monitor)?)
        {
            monitor.step(|| "The code has few words, and each is tried.".into());
            for_each_word(
                field,
                vec![field.zero(); n],
                &prime_basis(field, &self.generator_matrix()?, 0),
                &mut keep,
            );
        } else if checks.is_some() {
            let reach = (0..t).rfind(|&t| Plan::cheapest(n, k, t).is_some()).unwrap_or(0);
            return Err(Error::Unsupported(format!(
                "so close to Johnson's radius, the list is over the limit of 2^{WORK_BITS} operations; the radius {reach} is within it"
            )));
        } else {
            let floor =
                if 2 * t < self.known_floor() { self.known_floor() } else { self.min_distance(monitor)? };
            if 2 * t >= floor {
                return Err(Error::Unsupported(format!(
                    "past the radius {}, half the distance, a list needs a Reed-Solomon code or one with few words",
                    (floor - 1) / 2
                )));
            }
            self.nearest(word, t, monitor)?.iter().for_each(|sent| keep(sent));
        }
        Limit::Matrix.check(found.len().saturating_mul(n))?;
        monitor.step(|| format!("{} word(s) lie within {t}.", found.len()));
        Ok(found.into_values().collect())
    }

    pub(super) fn list_by(
        &self,
        checks: &Alternant<F>,
        plan: Plan,
        word: &[F::Elem],
        t: usize,
        keep: &mut dyn FnMut(&[F::Elem]),
        monitor: &Monitor,
    ) -> Result<()> {
        let (field, ring, mut start) = (&self.field, self.ring(), 0);
        monitor.step(|| explain(&plan, self.length - t, self.dimension));
        let multipliers = duals(field, &checks.locators, &checks.multipliers).expect("no multiplier is zero");
        let point = |i: usize| {
            Ok([checks.locators[i].clone(), field.mul(&word[i], &field.inverse(&multipliers[i])?)])
        };
        let points = (0..self.length).map(point).collect::<Result<Vec<_>>>()?;
        let inner = &if plan.guesses == 0 { monitor.quiet() } else { monitor.silent() };
        for size in groups(self.length, t, plan.guesses) {
            let mut subset = Some((0..plan.guesses).collect::<Vec<_>>()).filter(|_| size >= plan.guesses);
            while let Some(chosen) = subset {
                let dropped: Vec<_> = chosen.iter().map(|place| start + place).collect();
                monitor.progress("list decoding", dropped.first().copied().unwrap_or(0), self.length)?;
                if let Some(interpolation) = &plan.interpolation {
                    for f in interpolation.candidates(&ring, &without(&points, &dropped), inner)? {
                        monitor.step(|| format!("  the candidate f = {}", ring.show(&f)));
                        let symbols = checks
                            .locators
                            .iter()
                            .zip(&multipliers)
                            .map(|(x, v)| field.mul(&ring.evaluate(&f, x), v));
                        keep(&symbols.collect::<Vec<_>>());
                    }
                } else if let Some(pattern) = checks.pattern(word, None, &dropped, inner) {
                    let mut sent = word.to_vec();
                    pattern.into_iter().for_each(|(place, error)| field.sub_assign(&mut sent[place], &error));
                    keep(&sent);
                }
                subset = next_subset(chosen, size);
            }
            start += size;
        }
        Ok(())
    }
}

/// The multipliers of the dual of a generalised Reed-Solomon code; nothing if one of its own is zero.
fn duals<F: Alphabet>(field: &F, points: &[F::Elem], multipliers: &[F::Elem]) -> Option<Word<F>> {
    differences(field, points, points)
        .iter()
        .zip(multipliers)
        .map(|(d, v)| field.try_inverse(&field.mul(d, v)))
        .collect()
}

fn explain(plan: &Plan, agreement: usize, k: usize) -> String {
    let guesses = match plan.guesses {
        0 => String::new(),
        s => {
            format!("Sets of {s} place(s) are dropped in turn, so that one of the sets holds only errors.\n")
        }
    };
    let Some(Interpolation { multiplicity, height, degree, .. }) = plan.interpolation else {
        return format!(
            "{guesses}The errors that are left are within half the distance, where Berlekamp-Massey finds them."
        );
    };
    format!(
        "{guesses}A word is the values of a polynomial f of degree below {k}, which must pass through {agreement} of the points.\n\
         Guruswami-Sudan: Q(x,y) vanishes to the order {multiplicity} at each point. Its degree in y is at most {height}, and \
         with the weight {} for y it is at most {degree}.\nThen Q(x,f) has {} roots, so it is zero, and y-f divides Q.",
        k - 1,
        degree + 1
    )
}
