//! The remainder sequence of Euclid's algorithm, in nearly linear time: the first quotients depend only
//! on the leading coefficients, so they are found by recursion and applied as one matrix.

use super::convolver::Convolver;
use super::{Poly, PolyRing};
use crate::algebra::kernel::ntt::Shape;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Result, Ring};

/// The recursion pays on polynomials this many times as long as those that multiply fast.
const RECURSION_FROM: usize = 8;

pub(super) type Pair<R> = [Poly<R>; 2];
/// Takes one pair of remainders to a later one.
pub(super) type Steps<R> = [Pair<R>; 2];

/// One run of Euclid's algorithm.
pub(super) struct Remainders<'a, R: Ring> {
    ring: &'a PolyRing<R>,
    /// The degree and the leading coefficient of each divisor so far.
    pub divisors: Vec<(usize, R::Elem)>,
}

fn transposed<R: Ring>([[p, q], [r, s]]: Steps<R>) -> Steps<R> {
    [[p, r], [q, s]]
}

impl<'a, R: Ring> Remainders<'a, R> {
    pub fn new(ring: &'a PolyRing<R>) -> Self {
        Self { ring, divisors: Vec::new() }
    }

    fn identity(&self) -> Steps<R> {
        [[self.ring.one(), Poly::zero()], [Poly::zero(), self.ring.one()]]
    }

    /// `steps` times each of the columns.
    fn apply<const N: usize>(&self, steps: &Steps<R>, columns: &[Pair<R>; N]) -> [Pair<R>; N] {
        let longest = |pairs: &[Pair<R>]| pairs.iter().flatten().map(Poly::len).max().unwrap_or(0).max(1);
        let shape = Shape::product(longest(steps), longest(columns));
        let convolver = Convolver::new(&self.ring.base, Shape { terms: 2 * shape.terms, ..shape });
        let operands = |pair: &Pair<R>| pair.each_ref().map(|f| convolver.operand(&f.0));
        let rows = steps.each_ref().map(operands);
        columns.each_ref().map(|column| {
            let [a, b] = operands(column);
            rows.each_ref().map(|[p, q]| self.ring.trimmed(convolver.sum(&[[p, &a], [q, &b]], 0..shape.len)))
        })
    }

    /// The first row of the product of all the steps.
    pub fn first_row(&self, all_steps: Vec<Steps<R>>) -> Pair<R> {
        let [row, _] = self.identity();
        all_steps.into_iter().rev().fold(row, |row, steps| {
            let [row] = self.apply(&transposed(steps), &[row]);
            row
        })
    }

    /// Replaces `(a, b)` by `(b, a mod b)`, and the rows of `steps` likewise. The pair stands for one that
    /// is `offset` degrees higher.
    fn divide(&mut self, pair: &mut Pair<R>, mut steps: Option<&mut Steps<R>>, offset: usize) -> Result<()> {
        let (ring, [a, b]) = (self.ring, &mut *pair);
        let inverse = ring.leading_inverse(b)?;
        self.divisors.push((b.degree() + offset, ring.leading(b)));
        if a.len() > b.len() + 4 {
            let quotient = ring.divide_in_place(a, b, &inverse);
            if let Some([upper, lower]) = &mut steps {
                *upper = [0, 1].map(|j| ring.sub(&upper[j], &ring.mul(&quotient, &lower[j])));
            }
        }
        let minus_inverse = ring.base.neg(&inverse);
        while a.len() >= b.len() {
            let (c, shift) = (ring.base.mul(&ring.leading(a), &minus_inverse), a.len() - b.len());
            ring.add_multiple(a, b, &c, shift);
            if let Some([upper, lower]) = &mut steps {
                upper.iter_mut().zip(lower).for_each(|(target, f)| ring.add_multiple(target, f, &c, shift));
            }
        }
        pair.swap(0, 1);
        if let Some(steps) = steps {
            steps.swap(0, 1);
        }
        Ok(())
    }

    /// Divides until the second of the pair has a degree below `target`, or is zero. Returns the steps,
    /// in order, if they are to be `track`ed.
    pub fn reduce(
        &mut self,
        pair: &mut Pair<R>,
        target: usize,
        offset: usize,
        track: bool,
    ) -> Result<Vec<Steps<R>>> {
        let share = pair[0].degree().saturating_sub(target).div_ceil(2);
        let mut all_steps: Vec<Steps<R>> = Vec::new();
        while pair[1].len() > target {
            checkpoint();
            let degree = pair[0].degree();
            let removed = degree.saturating_sub(target).min(if target == 0 { degree / 2 } else { share });
            // Without cofactors to keep, plain divisions stay ahead for longer.
            let recurses =
                self.ring.base.multiplies_fast(degree / RECURSION_FROM / if track { 1 } else { 4 });
            if !recurses || pair[1].degree() + removed <= degree || pair[1].degree() >= degree {
                if track && all_steps.is_empty() {
                    all_steps.push(self.identity());
                }
                self.divide(pair, all_steps.last_mut(), offset)?;
                continue;
            }
            let shift = degree.saturating_sub(2 * removed);
            let mut leading = pair.each_ref().map(|f| f.shifted_down(shift));
            let parts = self.reduce(&mut leading, degree - shift - removed, offset + shift, true)?;
            let product = parts
                .into_iter()
                .rev()
                .reduce(|later, earlier| transposed(self.apply(&later, &transposed(earlier))));
            let steps = product.unwrap_or_else(|| self.identity());
            let [trailing] = self.apply(&steps, &[pair.each_ref().map(|f| self.ring.truncated(f, shift))]);
            *pair = trailing;
            for (f, leading) in pair.iter_mut().zip(&leading).filter(|(_, leading)| !leading.is_zero()) {
                f.0.resize(f.len().max(shift + leading.len()), self.ring.base.zero());
                self.ring.base.add_slice(&mut f.0[shift..], &leading.0);
                self.ring.trim(f);
            }
            all_steps.extend(track.then_some(steps));
        }
        Ok(all_steps)
    }
}
