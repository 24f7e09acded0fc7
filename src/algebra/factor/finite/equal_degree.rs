//! Splits a product of irreducibles of one degree, by Cantor and Zassenhaus's random elements.
//!
//! The seed is fixed and the factors are sorted afterwards, so no result depends on chance.

use super::DegreePart;
use crate::algebra::factor::steps;
use crate::algebra::poly::{Frobenius, Poly, PolyRing, QuotientRing};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Monitor, Result, Ring};

/// An element that vanishes modulo about half of the factors, given one that lies in GF(q^degree) modulo
/// each: its quadratic character less 1, or in characteristic 2 its trace down to GF(2).
pub(super) fn halving<F: FiniteField>(quotient: &QuotientRing<F>, a: &Poly<F>, degree: usize) -> Poly<F> {
    let (ring, field) = (quotient.ring(), quotient.ring().base());
    if field.characteristic() != 2 {
        return ring.sub(&quotient.pow(a, &(field.size().pow(degree as u64) >> 1)), &ring.one());
    }
    (1..degree * field.degree()).fold(a.clone(), |sum, _| ring.add(&quotient.mul(&sum, &sum), a))
}

/// Splits until every piece has the part's degree. `attempt` maps a random element to one that may share a
/// factor with the piece; it also gets `carried`, reduced modulo that piece.
fn split<F: FiniteField>(
    ring: &PolyRing<F>,
    part: DegreePart<F>,
    carried: Poly<F>,
    monitor: &Monitor,
    attempt: impl Fn(&QuotientRing<F>, &Poly<F>, &Poly<F>) -> Poly<F>,
) -> Result<Vec<Poly<F>>> {
    let (count, mut random, mut factors) = (part.count(), Random::new(0), Vec::new());
    let mut pending = vec![(part.product, carried)];
    while let Some((piece, carried)) = pending.pop() {
        monitor.progress("splitting", factors.len(), count)?;
        if piece.degree() == part.degree {
            factors.push(piece);
            continue;
        }
        let quotient = QuotientRing::new(ring, &piece)?;
        let len = if part.degree == 1 { 2 } else { piece.degree() };
        let (a, carried) = (
            ring.trimmed((0..len).map(|_| ring.base().random(&mut random)).collect()),
            quotient.reduce(carried),
        );
        let shared = ring.gcd(&piece, &attempt(&quotient, &a, &carried))?;
        if shared.degree() == 0 || shared.degree() == piece.degree() {
            pending.push((piece, carried));
        } else {
            monitor.step(|| steps::split([&a, &shared, &piece].map(|f| ring.show(f))));
            pending.extend([(ring.quo(&piece, &shared)?, carried.clone()), (shared, carried)]);
        }
    }
    Ok(factors)
}

/// The textbook's way, with one long power for each attempt.
pub(super) fn by_powers<F: FiniteField>(
    ring: &PolyRing<F>,
    part: DegreePart<F>,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let degree = part.degree;
    split(ring, part, Poly::zero(), monitor, |quotient, a, _| halving(quotient, a, degree))
}

/// By way of the trace down to GF(q), which takes a logarithmic number of compositions.
pub(super) fn by_traces<F: FiniteField>(
    ring: &PolyRing<F>,
    part: DegreePart<F>,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let degree = part.degree;
    if degree == 1 {
        return by_powers(ring, part, monitor);
    }
    let first = QuotientRing::new(ring, &part.product)?.frobenius_of_x();
    split(ring, part, first, monitor, |quotient, a, first| {
        // With k the leading bits of the degree: the sum of the first k conjugates, and x^(q^k).
        let step = Frobenius::new(quotient, 1, first, 2 * degree.count_ones() as usize);
        let (mut sum, mut image) = (a.clone(), first.clone());
        for bit in (0..degree.ilog2()).rev() {
            let leap = Frobenius::new(quotient, degree >> (bit + 1), &image, 2);
            sum = ring.add(&sum, &leap.apply(quotient, &sum));
            if bit > 0 {
                image = leap.apply(quotient, &image);
            }
            if degree >> bit & 1 == 1 {
                (sum, image) = (ring.add(a, &step.apply(quotient, &sum)), step.apply(quotient, &image));
            }
        }
        halving(quotient, &sum, 1)
    })
}
