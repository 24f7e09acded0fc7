//! Binary Reed-Muller codes: the values of the polynomials of degree up to `r` in `m` bits; and Reed's decoding by
//! majority.
//!
//! The place `i` is the point whose coordinates are the bits of `i`, and a monomial is the mask of its variables.

use std::sync::Arc;

use super::decoder::{Decoder, Pattern, without};
use super::{Alphabet, Code, steps};
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, FiniteField, Monitor, Result};

/// No matrix within the limits has rows for more variables.
const MOST_VARIABLES: usize = 30;

/// By rising degree, and then by rising mask.
fn monomials(r: usize, m: usize) -> Vec<usize> {
    let mut masks: Vec<usize> = (0..1usize << m).filter(|mask| mask.count_ones() as usize <= r).collect();
    masks.sort_by_key(|mask| mask.count_ones());
    masks
}

pub(super) struct Majority<F> {
    field: F,
    r: usize,
    m: usize,
    /// The points that shortening has left.
    points: Vec<usize>,
}

impl<F: Alphabet> Code<F> {
    /// Over the field of 2 elements. A message is the coefficients of 1, x1, ..., xm, x1 x2, x1 x3, x2 x3, ...
    pub fn reed_muller(field: &F, r: usize, m: usize, monitor: &Monitor) -> Result<Self> {
        if r > m {
            return Err(Error::invalid("the order r must be from 0 to m"));
        }
        Limit::Matrix.check(if m > MOST_VARIABLES { u128::MAX } else { (dimension(r, m) as u128) << m })?;
        let (masks, decoder) = (monomials(r, m), Majority::new(field, r, m));
        let rows = Matrix::from_fn(masks.len(), 1 << m, |i, point| {
            field.small(i64::from(point & masks[i] == masks[i]))
        });
        let code = Self::from_rows(field, &rows, monitor)?.declared(Arc::new(decoder));
        Ok(Self { distance: code.designed.into(), ..code })
    }

    /// The decoder, if this code has the words of a Reed-Muller code.
    pub(super) fn as_reed_muller(&self) -> Result<Option<Majority<F>>> {
        let m = self.length.ilog2() as usize;
        let orders = (0..=m).filter(|_| self.field.size() == 2 && self.length.is_power_of_two());
        let Some(r) = orders.into_iter().find(|&r| dimension(r, m) == self.dimension) else {
            return Ok(None);
        };
        let rows = self.generator_matrix()?;
        let has_low_degree = |i: usize| {
            checkpoint();
            // Möbius's transform takes the values to the coefficients.
            let mut bits: Vec<_> = rows.row(i).iter().map(|symbol| !self.field.is_zero(symbol)).collect();
            for (variable, mask) in (0..m).flat_map(|j| (0..1usize << m).map(move |mask| (1 << j, mask))) {
                bits[mask] ^= mask & variable != 0 && bits[mask ^ variable];
            }
            bits.iter().zip(0usize..).all(|(&bit, mask)| !bit || mask.count_ones() as usize <= r)
        };
        Ok((0..self.dimension).all(has_low_degree).then(|| Majority::new(&self.field, r, m)))
    }
}

fn dimension(r: usize, m: usize) -> usize {
    (0..=r).scan(1, |choices, i| Some(std::mem::replace(choices, *choices * (m - i) / (i + 1)))).sum()
}

impl<F: FiniteField> Majority<F> {
    fn new(field: &F, r: usize, m: usize) -> Self {
        Self { field: field.clone(), r, m, points: (0..1 << m).collect() }
    }
}

/// Takes the polynomial away from `bits`, from the highest monomials down, which leaves the errors.
///
/// For each value of the other variables, the sum over a monomial's own is its coefficient. These sums share no
/// point, and one with an erased point abstains.
fn peel(bits: &mut [bool], erased: &[usize], [r, m]: [usize; 2], monitor: &Monitor) {
    for mask in monomials(r, m).into_iter().rev() {
        checkpoint();
        let mut sums = vec![Some(false); bits.len()];
        bits.iter()
            .enumerate()
            .filter(|(_, bit)| **bit)
            .for_each(|(point, _)| sums[point & !mask] = sums[point & !mask].map(|sum| !sum));
        erased.iter().for_each(|point| sums[point & !mask] = None);
        let votes = [false, true].map(|vote| {
            (0..bits.len()).filter(|&point| point & mask == 0 && sums[point] == Some(vote)).count()
        });
        monitor.step(|| steps::majority(mask, votes));
        if votes[1] > votes[0] {
            bits.iter_mut().enumerate().for_each(|(point, bit)| *bit ^= point & mask == mask);
        }
    }
}

impl<F: FiniteField> Decoder<F> for Majority<F> {
    fn distance(&self, _: bool) -> usize {
        1 << (self.m - self.r)
    }

    fn is_sharp(&self) -> bool {
        true
    }

    fn pattern(
        &self,
        word: &[F::Elem],
        _: Option<&F::Elem>,
        erased: &[usize],
        monitor: &Monitor,
    ) -> Option<Pattern<F>> {
        let mut bits = vec![false; 1 << self.m];
        self.points.iter().zip(word).for_each(|(&point, symbol)| bits[point] = !self.field.is_zero(symbol));
        peel(
            &mut bits,
            &erased.iter().map(|&place| self.points[place]).collect::<Vec<_>>(),
            [self.r, self.m],
            monitor,
        );
        let wrong = (0..bits.len()).filter(|&point| bits[point]);
        wrong.map(|point| Some((self.points.binary_search(&point).ok()?, self.field.one()))).collect()
    }

    fn shortened(&self, dropped: &[usize]) -> Arc<dyn Decoder<F>> {
        Arc::new(Self { field: self.field.clone(), points: without(&self.points, dropped), ..*self })
    }
}
