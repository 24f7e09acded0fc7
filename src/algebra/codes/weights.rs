//! The weight distribution, from the smaller of a code and its dual.

use super::enumeration::count_lines;
use super::{Alphabet, Code};
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Integer, Monitor, Result};

/// The most operations on symbols, or on limbs of 64 bits, that a search may be foreseen to take.
pub(super) const MOST_WORK: f64 = (1u64 << 39) as f64;

impl<F: Alphabet> Code<F> {
    /// q^dimension, roughly if it is large.
    pub(super) fn word_count(&self, dimension: usize) -> f64 {
        self.field.size().to_f64().powf(dimension as f64)
    }

    /// The operations that a sum of two rows of this length takes.
    pub(super) fn row_work(&self, length: usize) -> f64 {
        (if self.field.size() == 2 { length.div_ceil(64) } else { length }).max(1) as f64
    }

    /// The work of [`Code::listed_weights`].
    pub(super) fn listing_work(&self) -> f64 {
        2.0 * self.word_count(self.dimension.min(self.redundancy()).saturating_sub(1))
            * self.row_work(self.length)
    }

    /// Whether the distance is known to be n-k+1.
    pub(super) fn meets_singleton(&self) -> bool {
        self.known_floor() == self.redundancy() + 1
    }

    /// The number of words of each weight from 0 to n.
    pub fn weight_distribution(&self, monitor: &Monitor) -> Result<Vec<Integer>> {
        let bits = self.dimension as u128 * u128::from(self.field.size().bits() - 1);
        Limit::Bits.check(bits * self.length as u128)?;
        if self.meets_singleton() {
            return self.separable_weights(monitor);
        }
        if self.listing_work() > MOST_WORK {
            return Err(Error::Invalid(format!(
                "the code and its dual are too large to list: the smaller has {}^{} words",
                self.field.size().brief(),
                self.dimension.min(self.redundancy())
            )));
        }
        self.listed_weights(self.length, monitor)
    }

    /// The number of words of each weight from 0 to `most`.
    pub(super) fn listed_weights(&self, most: usize, monitor: &Monitor) -> Result<Vec<Integer>> {
        let (q, is_smaller) = (self.field.size(), self.dimension <= self.redundancy());
        let rows = if is_smaller { self.generator_matrix()? } else { self.check_matrix()? };
        let lines = count_lines(&self.field, &rows, monitor)?;
        let mut counts: Vec<_> = lines.into_iter().map(|count| Integer::from(count) * (&q - 1)).collect();
        counts[0] = Integer::ONE;
        if !is_smaller {
            return macwilliams(&counts, &q, most, monitor);
        }
        counts.truncate(most + 1);
        Ok(counts)
    }

    /// When d = n-k+1, any k places are free. The words with a given support of w places then number
    /// T(w), where T(w+1) = (q-1)*T(w) + (-1)^(w+1-d) * (q-1) * C(w-1,d-2) and T(d) = q-1.
    fn separable_weights(&self, monitor: &Monitor) -> Result<Vec<Integer>> {
        let (n, d, units) = (self.length as i64, self.redundancy() as i64 + 1, self.field.size() - 1);
        let (mut counts, mut supports) = (vec![Integer::ONE], Integer::ONE);
        let (mut each, mut term) = (Integer::ZERO, Integer::ONE);
        for w in 1..=n {
            monitor.check()?;
            supports = (supports * (n - w + 1)).div_exact(&w.into());
            if w >= d {
                each = (each + &term) * &units;
                term = (term * (1 - w)).div_exact(&(w + 1 - d).into());
            }
            counts.push(&supports * &each);
        }
        Ok(counts)
    }
}

/// The counts up to the weight `most` in the dual of a code with these `counts`: the mean over its words
/// of Krawtchouk's polynomials, which their three-term recurrence gives.
fn macwilliams(counts: &[Integer], q: &Integer, most: usize, monitor: &Monitor) -> Result<Vec<Integer>> {
    let (n, units) = (counts.len() as i64 - 1, q - 1);
    let mut sums = vec![Integer::ZERO; most + 1];
    for (count, weight) in counts.iter().zip(0i64..).filter(|(count, _)| !count.is_zero()) {
        let (mut before, mut term) = (Integer::ZERO, count.clone());
        for (sum, i) in sums.iter_mut().zip(0i64..) {
            monitor.check()?;
            *sum = &*sum + &term;
            let next = (&units * (n - i) + i - q * weight) * &term - &units * (n - i + 1) * &before;
            (before, term) = (term, next.div_exact(&(i + 1).into()));
        }
    }
    let size = sums[0].clone();
    Ok(sums.iter().map(|sum| sum.div_exact(&size)).collect())
}
