//! The shortest linear recurrence of a sequence, by Berlekamp and Massey.

use super::steps;
use super::{Poly, PolyRing};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Field, Monitor, Result, Ring};

impl<F: Field> PolyRing<F> {
    /// The multiple `L` of `start`, with `L(0) = 1`, and the least order from which the coefficients of `L`
    /// times the sequence vanish.
    pub(crate) fn shortest_recurrence(
        &self,
        sequence: &[F::Elem],
        start: Poly<F>,
        monitor: &Monitor,
    ) -> Result<(Poly<F>, usize)> {
        let (field, known, mut locator) = (self.base(), start.degree(), start);
        let backwards: Vec<_> = sequence.iter().rev().cloned().collect();
        // The locator before the order last rose, the inverse of its discrepancy, and the steps since.
        let (mut previous, mut inverse, mut gap) = (locator.clone(), field.one(), 0);
        let mut order = known;
        for j in known..sequence.len() {
            checkpoint();
            gap += 1;
            let discrepancy = field.dot(locator.coefficients(), &backwards[sequence.len() - 1 - j..]);
            if !field.is_zero(&discrepancy) {
                let before = (2 * order <= j + known).then(|| locator.clone());
                self.add_multiple(
                    &mut locator,
                    &previous,
                    &field.neg(&field.mul(&discrepancy, &inverse)),
                    gap,
                );
                if let Some(before) = before {
                    (previous, inverse, gap) = (before, field.inverse(&discrepancy)?, 0);
                    order = j + 1 + known - order;
                }
            }
            monitor.step(|| steps::discrepancy(j, field.show(&discrepancy), self.show(&locator)));
        }
        Ok((locator, order))
    }
}
