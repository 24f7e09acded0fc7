//! The shortest linear recurrence of a sequence, by Berlekamp and Massey, or by Euclid's algorithm.

use super::steps;
use super::{Poly, PolyRing};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Field, Monitor, Result, Ring};

impl<F: Field> PolyRing<F> {
    /// As [`PolyRing::shortest_recurrence`] where twice the order is at most the length plus the degree of `start`, by
    /// Euclid's algorithm stopped halfway (Sugiyama). Elsewhere it gives nothing, or a recurrence of a higher order.
    pub(crate) fn recurrence_by_euclid(
        &self,
        sequence: &[F::Elem],
        start: Poly<F>,
        monitor: &Monitor,
    ) -> Option<(Poly<F>, usize)> {
        let (len, bound) = (sequence.len(), sequence.len() + start.degree());
        let series = self.truncated(&self.mul(&self.poly(sequence.into()), &start), len);
        monitor.step(|| format!("Euclid's algorithm on x^{len} and T = S*L mod x^{len}, until r has a degree below {}. Each row has r = v*T mod x^{len}.", bound.div_ceil(2)));
        let (mut upper, mut lower) =
            ([self.monomial(self.base().one(), len), self.zero()], [series, self.one()]);
        monitor.step(|| format!("  r = {}, v = 1", self.show(&lower[0])));
        while !lower[0].is_zero() && 2 * lower[0].degree() >= bound {
            checkpoint();
            let (quotient, rest) = self.div_rem(&upper[0], &lower[0]).ok()?;
            let next = [rest, self.sub(&upper[1], &self.mul(&quotient, &lower[1]))];
            upper = std::mem::replace(&mut lower, next);
            monitor.step(|| {
                format!(
                    "  the quotient {} gives r = {}, v = {}",
                    self.show(&quotient),
                    self.show(&lower[0]),
                    self.show(&lower[1])
                )
            });
        }
        let [rest, factor] = lower;
        let scale = self.base().try_inverse(&self.coefficient(&factor, 0))?;
        let locator = self.mul(&self.scaled(factor, &scale), &start);
        monitor.step(|| format!("Times v/v(0), the locator is L = {}", self.show(&locator)));
        let order = locator.degree().max(rest.len());
        Some((locator, order))
    }

    /// The multiple `L` of `start`, with `L(0) = 1`, and the least order from which the coefficients of `L`
    /// times the sequence vanish.
    ///
    /// Cost: `n`, for n terms over a finite field.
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
