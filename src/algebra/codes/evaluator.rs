//! The values of polynomials at fixed points: most of the work of decoding.

use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::PolyRing;
use crate::algebra::{FiniteField, Integer};

/// Bytes that are added at once.
const LANES: usize = 32;

type Block = [u8; LANES];

pub(super) struct Evaluator<F: FiniteField> {
    ring: PolyRing<F>,
    points: Vec<F::Elem>,
    /// For GF(2^m) up to m=8, where a sum is a xor: for each power of x, each half of a byte and each of
    /// its 16 values, the values of that term at all the points. Empty for other fields.
    terms: Vec<Block>,
}

fn xor(target: &mut [Block], source: &[Block]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target = std::array::from_fn(|i| target[i] ^ source[i]);
    }
}

fn byte<F: FiniteField>(field: &F, a: &F::Elem) -> u8 {
    field.index(a).to_u64().unwrap_or_default() as u8
}

impl<F: FiniteField> Evaluator<F> {
    /// For polynomials of at most `len` coefficients, at `count` points that go from `start` by `ratio`.
    pub(super) fn new(field: &F, len: usize, start: F::Elem, ratio: &F::Elem, count: usize) -> Self {
        let points: Vec<_> =
            std::iter::successors(Some(start), |point| Some(field.mul(point, ratio))).take(count).collect();
        let (mut terms, blocks) = (Vec::new(), count.div_ceil(LANES));
        if field.characteristic() == 2 && field.degree() <= 8 && count > 0 {
            terms = vec![[0; LANES]; len * 32 * blocks];
            let mut powers = vec![field.one(); count];
            for term in terms.chunks_mut(32 * blocks) {
                for bit in 0..field.degree() {
                    let (factor, mut values) =
                        (field.element(&(1i64 << bit).into()), vec![[0; LANES]; blocks]);
                    for (value, power) in values.as_flattened_mut().iter_mut().zip(&powers) {
                        *value = byte(field, &field.mul(power, &factor));
                    }
                    for half in (0..16).filter(|half| half >> (bit % 4) & 1 == 1) {
                        xor(&mut term[(bit / 4 * 16 + half) * blocks..], &values);
                    }
                }
                powers.iter_mut().zip(&points).for_each(|(power, point)| *power = field.mul(power, point));
            }
        }
        Self { ring: PolyRing::new(field.clone()), points, terms }
    }

    pub(super) fn points(&self) -> &[F::Elem] {
        &self.points
    }

    /// The values of the polynomial with these coefficients, from the constant one up.
    pub(super) fn values<'a>(&self, coefficients: impl Iterator<Item = &'a F::Elem>) -> Vec<F::Elem> {
        let (field, blocks) = (self.ring.base(), self.points.len().div_ceil(LANES));
        if self.terms.is_empty() {
            let f = self.ring.poly(coefficients.cloned().collect());
            let points = self.points.iter().inspect(|_| checkpoint());
            return points.map(|point| self.ring.evaluate(&f, point)).collect();
        }
        let mut sum = vec![[0; LANES]; blocks];
        for (term, coefficient) in self.terms.chunks(32 * blocks).zip(coefficients) {
            let bits = usize::from(byte(field, coefficient));
            xor(&mut sum, &term[bits % 16 * blocks..]);
            xor(&mut sum, &term[(16 + bits / 16) * blocks..]);
        }
        let bytes = &sum.as_flattened()[..self.points.len()];
        bytes.iter().map(|&value| field.element(&Integer::from(i64::from(value)))).collect()
    }
}
