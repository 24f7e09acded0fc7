//! From residues modulo each prime to digits in the mixed radix of the primes (Garner's algorithm).

use std::ops::Range;

use super::lanes::with_lanes;
use super::transform::PARALLEL;
use super::{Plan, Spectrum, pointwise};
use crate::algebra::kernel::memory::Scratch;
use crate::algebra::monitor::checkpoint;
use crate::algebra::parallel;

/// Coefficients converted at a time, so that their digits stay in the first cache.
const RUN: usize = 256;

/// The coefficients of a product, modulo each prime of a plan.
pub struct Residues<'a> {
    plan: &'a Plan,
    rows: Spectrum,
    /// For each prime, the stored factor that undoes the transform's length and the lanes' radix.
    scales: Vec<u64>,
}

/// A run of coefficients, each equal to `row(0) + p0 * (row(1) + p1 * (...))`.
pub struct Digits<'a> {
    rows: &'a [u64],
    stride: usize,
    run: Range<usize>,
}

impl Digits<'_> {
    #[inline(always)]
    pub fn row(&self, index: usize) -> &[u64] {
        &self.rows[index * self.stride..][self.run.clone()]
    }
}

impl<'a> Residues<'a> {
    pub(super) fn new(plan: &'a Plan, rows: Spectrum) -> Self {
        let scales = (0..plan.count).map(|i| {
            let prime = plan.prime(i);
            let (p, modulus) = (prime.constants.p, &prime.modulus);
            let over_size = p - ((p - 1) >> plan.size.ilog2());
            prime.factor(modulus.mul(modulus.mul(over_size, prime.radix), prime.garner.0))
        });
        Self { plan, rows, scales: scales.collect() }
    }

    /// Fills `target` from the coefficients from `start` on. It is cut into parts, each with a state that
    /// starts as `S::default()` and that `build` sees for each run in turn; the last states are returned
    /// with the index in `target` where their part ends.
    pub fn build<T: Send, S: Default + Send>(
        &self,
        start: usize,
        target: &mut [T],
        build: impl Fn(&Digits, &mut [T], &mut S) + Sync,
    ) -> Vec<(usize, S)> {
        let part_len = (PARALLEL / self.plan.count).next_multiple_of(RUN);
        parallel::map(self.plan.is_large(), target.chunks_mut(part_len).enumerate(), |(index, part)| {
            checkpoint();
            let (mut state, mut at) = (S::default(), index * part_len);
            let mut digits = Scratch::new(self.plan.count * (RUN + 8));
            for run in part.chunks_mut(RUN) {
                build(&self.digits(start + at..start + at + run.len(), &mut digits), run, &mut state);
                at += run.len();
            }
            (at, state)
        })
    }

    fn digits<'b>(&self, wanted: Range<usize>, rows: &'b mut [u64]) -> Digits<'b> {
        let aligned = wanted.start / 8 * 8..wanted.end.next_multiple_of(8);
        let stride = aligned.len();
        for (i, &scale) in self.scales.iter().enumerate() {
            let (prime, residues) = (self.plan.prime(i), &self.rows.0[i][aligned.clone()]);
            let (earlier, rest) = rows.split_at_mut(i * stride);
            with_lanes!(prime, lanes => {
                pointwise::garner(lanes, &mut rest[..stride], residues, scale, earlier, &prime.garner.1);
            });
        }
        Digits { rows, stride, run: wanted.start - aligned.start..wanted.end - aligned.start }
    }
}
