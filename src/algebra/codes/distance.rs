//! The true minimum distance, by whichever exact method is foreseen to be cheapest.

use super::bounds::ball_sizes;
use super::brouwer_zimmermann::choices;
use super::weights::MOST_WORK;
use super::{Alphabet, Code, Word, cached};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Monitor, Result};

/// Listing that takes less work than this is done before Brouwer and Zimmermann's forms would be made.
const LIST_BELOW: f64 = 1e5;

impl<F: Alphabet> Code<F> {
    /// The least weight of a word other than zero.
    ///
    /// Cost: exponential in the dimension, unless the family gives the distance.
    pub fn min_distance(&self, monitor: &Monitor) -> Result<usize> {
        cached(&self.distance, || self.find_distance(&monitor.quiet())).copied()
    }

    fn find_distance(&self, monitor: &Monitor) -> Result<usize> {
        if self.dimension == 0 {
            return Err(Error::NoSolution("a code of dimension 0 has one word, and so no distance".into()));
        }
        let (r, listing) = (self.redundancy(), self.listing_work());
        if listing > LIST_BELOW && !self.meets_singleton() {
            self.structure(monitor)?;
        }
        if self.meets_singleton() {
            return Ok(r + 1);
        }
        let (mut bounds, columns) = (self.known_floor()..=r + 1, |size| self.columns_work(size));
        if listing > LIST_BELOW {
            bounds = self.brouwer_zimmermann(listing.min(columns(r)).min(MOST_WORK), None, monitor)?;
        }
        let (floor, seen) = bounds.into_inner();
        if floor == seen {
            return Ok(seen);
        }
        if listing <= columns(seen - 1).clamp(LIST_BELOW, MOST_WORK) {
            let counts = self.listed_weights(seen, monitor)?;
            return Ok((1..seen).find(|&weight| !counts[weight].is_zero()).unwrap_or(seen));
        }
        for size in floor..seen {
            if columns(size) > MOST_WORK {
                return Err(Error::Invalid(format!(
                    "the distance is from {size} to {seen}, and the search that would settle it is too \
                     large"
                )));
            }
            if self.has_dependent_columns(size)? {
                return Ok(size);
            }
        }
        Ok(seen)
    }

    /// The work of showing that no `size` columns are dependent, which is the same in every field.
    pub(super) fn columns_work(&self, size: usize) -> f64 {
        choices(self.length, size.saturating_sub(1).min(self.length / 2))
            * (self.length * self.redundancy()) as f64
    }

    /// Whether some word other than zero has a weight of at most `size`.
    pub(super) fn has_dependent_columns(&self, size: usize) -> Result<bool> {
        let columns = self.check_matrix()?.transpose();
        Ok(are_dependent(
            &self.field,
            &(0..self.length).map(|j| columns.row(j).to_vec()).collect::<Vec<_>>(),
            size,
        ))
    }

    /// Whether the balls of the decoding radius fill the space.
    pub fn is_perfect(&self, monitor: &Monitor) -> Result<bool> {
        if self.dimension == 0 {
            return Ok(true);
        }
        let q = self.field.size();
        let cosets = q.checked_pow(&self.redundancy().into())?;
        // Most codes have no radius at which the sizes match, and that spares the search for the distance.
        match ball_sizes(self.length, &q).enumerate().find(|(_, size)| *size >= cosets) {
            Some((radius, size)) if size == cosets => Ok(self.min_distance(monitor)? > 2 * radius),
            _ => Ok(false),
        }
    }
}

/// Whether `size` of the vectors, or fewer, are dependent: each is tried as the first, and taken out of the
/// later ones.
fn are_dependent<F: Alphabet>(field: &F, vectors: &[Word<F>], size: usize) -> bool {
    vectors.iter().enumerate().any(|(i, first)| {
        let Some(pivot) = first.iter().position(|entry| !field.is_zero(entry)) else { return true };
        let reduce = |vector: &Word<F>| {
            let mut reduced = vector.clone();
            field.scale(&mut reduced, &first[pivot]);
            field.add_scaled(&mut reduced, first, &field.neg(&vector[pivot]));
            reduced
        };
        checkpoint();
        size > 1 && are_dependent(field, &vectors[i + 1..].iter().map(reduce).collect::<Vec<_>>(), size - 1)
    })
}
