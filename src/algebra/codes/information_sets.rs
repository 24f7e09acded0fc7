//! Prange's decoding, for a code with no structure and no table: if k independent places hold no error, the
//! syndrome gives the errors at the others.
//!
//! A pattern that is found counts only when the distance has been proved large enough to make it the only one.

use super::brouwer_zimmermann::choices;
use super::decoder::Pattern;
use super::{Alphabet, Code, steps};
use crate::algebra::matrix::Matrix;
use crate::algebra::random::Random;
use crate::algebra::{Error, Monitor, Result};

/// The operations that the search may take, and each proof of a distance: a few seconds.
const MOST_WORK: f64 = (1u64 << 31) as f64;
/// The sets that are tried, over those that it takes on average; a pattern is missed once in e to this power.
const MARGIN: f64 = 40.0;
/// The most sums of binary columns that are sorted.
const MOST_SUMS: f64 = (1 << 24) as f64;

fn out_of_reach(errors: usize) -> Error {
    Error::Invalid(format!(
        "too many errors: for this code, more than {} are over the limit of the search",
        errors.saturating_sub(1)
    ))
}

impl<F: Alphabet> Code<F> {
    /// The pattern with `2*errors + erasures` below the distance that has this syndrome, if there is one.
    pub(super) fn by_information_sets(
        &self,
        syndrome: &[F::Elem],
        erased: &[usize],
        monitor: &Monitor,
    ) -> Result<Option<Pattern<F>>> {
        let (field, n, r, s) = (&self.field, self.length, self.redundancy(), erased.len());
        // The structure has ruled out the patterns within its own distance.
        let first =
            self.structure(monitor)?.map_or(0, |known| known.distance(field).saturating_sub(s).div_ceil(2));
        let (system, rows) = (
            self.syndrome_matrix()?.beside(&Matrix::new(r, 1, syndrome.to_vec())),
            (0..r).collect::<Vec<_>>(),
        );
        // The pivots are taken from the left, so the erased places stay in front.
        let mut columns: Vec<_> = erased
            .iter()
            .copied()
            .chain((0..=n).filter(|place| erased.binary_search(place).is_err()))
            .collect();
        let most_trials = MOST_WORK / (1000.0 + (4 * r * n) as f64 + (r * r) as f64 * self.row_work(n));
        let (mut random, mut trials, mut lightest) = (Random::new(0), 0.0, (usize::MAX, Vec::new()));
        for errors in first.. {
            if !self.distance_exceeds(2 * errors + s, monitor)?.ok_or_else(|| out_of_reach(errors))? {
                break;
            }
            let needed =
                if errors == 0 { 1.0 } else { MARGIN * choices(n - s, errors) / choices(r - s, errors) };
            while lightest.0 > errors && trials < needed {
                monitor.progress("information sets", trials as usize, needed as usize)?;
                if trials > most_trials {
                    return Err(out_of_reach(errors));
                }
                (s..n).for_each(|i| columns.swap(i, i + random.below((n - i) as u64) as usize));
                let reduced = field.reduce_rows(&system.select(&rows, &columns), &monitor.silent())?;
                let values = (0..r).map(|i| (columns[reduced.pivots[i]], reduced.rest[(i, n - r)].clone()));
                let pattern: Pattern<F> = values.filter(|(_, error)| !field.is_zero(error)).collect();
                let weight = pattern.iter().filter(|(place, _)| erased.binary_search(place).is_err()).count();
                trials += 1.0;
                if weight < lightest.0 {
                    monitor.step(|| {
                        steps::information_set(
                            trials as usize,
                            pattern.iter().map(|(place, _)| *place).collect(),
                        )
                    });
                    lightest = (weight, pattern);
                }
            }
            if lightest.0 <= errors {
                monitor.step(|| {
                    format!("The distance is above {}, so no other word is as near.", 2 * errors + s)
                });
                return Ok(Some(lightest.1));
            }
        }
        Ok(None)
    }

    /// Whether every word but zero is heavier than this; nothing if that is too hard to settle.
    fn distance_exceeds(&self, weight: usize, monitor: &Monitor) -> Result<Option<bool>> {
        if weight < self.known_floor() || weight > self.redundancy() || self.distance.get().is_some() {
            return Ok(Some(weight < self.known_floor()));
        }
        let settled = || self.settled.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        if let Some(&verdict) = settled().get(&weight) {
            return Ok(verdict);
        }
        let columns = self.columns_work(weight);
        let verdict = if self.has_distinct_sums(weight.div_ceil(2), monitor)? {
            Some(true)
        } else {
            match self
                .brouwer_zimmermann(columns.min(MOST_WORK), Some(weight), &monitor.quiet())?
                .into_inner()
            {
                (floor, seen) if floor > weight || seen <= weight => Some(floor > weight),
                _ if columns <= MOST_WORK => Some(!self.has_dependent_columns(weight)?),
                _ => None,
            }
        };
        settled().insert(weight, verdict);
        Ok(verdict)
    }

    /// True only for a binary code in which no two errors of up to this weight have one syndrome. The syndromes
    /// are compared by a linear digest.
    fn has_distinct_sums(&self, weight: usize, monitor: &Monitor) -> Result<bool> {
        if self.field.size() != 2 || (0..=weight).map(|k| choices(self.length, k)).sum::<f64>() > MOST_SUMS {
            return Ok(false);
        }
        let (check, masks) = (self.syndrome_matrix()?, Random::new(0).words(self.redundancy()));
        // By weight: the sums of the columns so far.
        let mut sums = vec![Vec::new(); weight + 1];
        sums[0].push(0);
        for j in 0..self.length {
            monitor.check()?;
            let digest = (0..masks.len())
                .filter(|&i| !self.field.is_zero(&check[(i, j)]))
                .fold(0, |sum, i| sum ^ masks[i]);
            for k in (0..weight).rev() {
                let (lighter, heavier) = sums.split_at_mut(k + 1);
                heavier[0].extend(lighter[k].iter().map(|sum| sum ^ digest));
            }
        }
        let mut all = sums.concat();
        all.sort_unstable();
        Ok(all.windows(2).all(|pair| pair[0] != pair[1]))
    }
}
