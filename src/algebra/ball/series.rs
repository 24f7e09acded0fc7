//! Sums of series: rectangular splitting for a long argument, binary splitting for a short one.

use std::collections::BTreeMap;
use std::ops::Range;

use super::bound::Bound;
use super::float::Float;
use super::real::Ball;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, parallel};

/// Ranges of this many terms are split over threads.
const PARALLEL_FROM_TERMS: u64 = 4096;

/// The series `1 + x/q(1) + x^2/(q(1) q(2)) + ...`, named by its increasing `q`.
#[derive(Clone, Copy)]
pub(super) struct Taylor(fn(u64) -> u64);

/// `exp(x)`
pub(super) const EXP: Taylor = Taylor(|k| k);
/// `sinh(t)/t` at `x = t^2`, and `sin(t)/t` at `x = -t^2`.
pub(super) const SINH: Taylor = Taylor(|k| 2 * k * (2 * k + 1));

impl Taylor {
    /// A number of terms, at least 2, after which the rest is below `2^-precision`, for `|x| <= 1`.
    fn terms(self, x: &Float, precision: u64) -> u64 {
        let (size, mut term, mut count) = (x.upper_bound(), Bound::ONE, 0);
        while count < 2 || term.magnitude() >= -(precision as i64) {
            count += 1;
            term = term * size / Bound::new(self.0(count) as f64, 0);
        }
        count
    }

    /// The sum for `|x| <= 1/2`, in fixed point, by Smith's rectangular splitting: about `2 sqrt(n)` long
    /// products for `n` terms, and one short division for each word of denominators.
    pub(super) fn rectangular(self, x: &Float, precision: u64) -> Ball {
        let terms = self.terms(x, precision);
        let (point, width) = (precision + u64::from(terms.ilog2()) + 4, terms.isqrt());
        let mut powers = vec![Integer::ONE << point, x.fixed(point as i64)];
        for i in 2..=width as usize {
            powers.push((&powers[i / 2] * &powers[i - i / 2]) >> point);
        }
        // Horner's rule from the last term, on the fraction `sum / denom`.
        let (mut sum, mut denom) = (Integer::ZERO, 1u64);
        for k in (0..terms).rev() {
            sum += &powers[(k % width) as usize] * Integer::from(denom);
            if k > 0 && k % width == 0 {
                sum = (sum * &powers[width as usize]) >> point;
            }
            let next = if k == 0 { None } else { denom.checked_mul(self.0(k)) };
            denom = next.unwrap_or_else(|| {
                sum = sum.div_floor(&denom.into());
                self.0(k)
            });
        }
        // A power is off by at most 3 units, so a turn of the loop adds fewer than 16, and none grows.
        let error = Bound::new(16.0 * terms as f64, -(point as i64)) + Bound::power(-(precision as i64));
        Ball::new(Float::new(sum, -(point as i64)), error)
    }

    /// The sum for `|x| <= 1`, as a numerator and an exact denominator, by binary splitting.
    pub(super) fn split(self, x: &Float, precision: u64) -> (Ball, Ball) {
        let terms = self.terms(x, precision);
        let mut powers = BTreeMap::from([(1, x.clone())]);
        // The halves at each depth have one of two neighbouring lengths.
        for depth in (1..=terms.ilog2()).rev() {
            let short = (terms - 1) >> depth;
            for len in [short, short + 1].into_iter().filter(|&len| len > 1) {
                let power = powers[&(len / 2)].exact_mul(&powers[&(len - len / 2)]);
                powers.insert(len, power);
            }
        }
        let (numer, denom) = self.halves(&powers, 1..terms);
        let denom = Ball::exact(denom);
        let tail = denom.upper_bound().shifted(-(precision as i64));
        (Ball::exact(numer).add(&denom, precision).widened(tail), denom)
    }

    /// The sum of the terms in `range`, over the term before it, as a fraction.
    fn halves(self, powers: &BTreeMap<u64, Float>, range: Range<u64>) -> (Float, Float) {
        let len = range.end - range.start;
        if len == 1 {
            return (powers[&1].clone(), self.0(range.start).into());
        }
        let middle = range.start + len / 2;
        let (left, right) = parallel::join(
            len >= PARALLEL_FROM_TERMS,
            || self.halves(powers, range.start..middle),
            || self.halves(powers, middle..range.end),
        );
        let numer = left.0.exact_mul(&right.1).exact_add(&powers[&(len / 2)].exact_mul(&right.0));
        (numer, left.1.exact_mul(&right.1))
    }
}

/// Cuts `x`, which is below 1/2, into pieces whose lengths double, to within `2^-precision`. A longer piece is
/// smaller and needs fewer terms, so binary splitting costs about the same on each: Brent's bit-burst.
pub(super) fn bursts(x: &Float, precision: u64) -> Vec<Float> {
    let (mut rest, mut pieces) = (x.abs(), Vec::new());
    while !rest.is_zero() && rest.magnitude() > -(precision as i64) {
        let point = (2 - 2 * rest.magnitude()).min(precision as i64);
        let piece = Float::new(rest.fixed(point), -point);
        rest = rest.exact_sub(&piece);
        pieces.push(if x.signum() < 0 { -&piece } else { piece });
    }
    pieces
}

/// `x + sign x^(1+step)/(1+step) + sign^2 x^(1+2 step)/(1+2 step) + ...`, with the sign -1, for a small `x`:
/// `ln(1+x)` for the step 1, and `atan(x)` for the step 2. The error is about `2^-point`.
pub(super) fn alternating(x: &Ball, step: u64, point: i64) -> Ball {
    if x.upper_bound().magnitude() >= 0 {
        return Ball::UNKNOWN;
    }
    let bits_of = |term: &Ball| point.saturating_add(term.upper_bound().magnitude()).max(0) as u64 + 8;
    let (precision, mut sum, mut power) = (bits_of(x), x.clone(), x.clone());
    let ratio = -&if step == 1 { x.clone() } else { x.square(precision) };
    for k in 1.. {
        checkpoint();
        let next = power.upper_bound() * ratio.upper_bound();
        if next.magnitude() < -point {
            return sum.widened(next.shifted(1));
        }
        let bits = (point + next.magnitude()) as u64 + 8;
        power = power.mul(&ratio, bits);
        sum = sum.add(&power.div(&Ball::exact(1 + k * step), bits), precision);
    }
    sum
}

/// A part of the series of the `a(k) p(1)...p(k) / (q(1)...q(k))`: the products of its `p` and of its `q`,
/// and the numerator of its sum over the latter.
pub(super) struct Hypergeometric {
    pub p: Float,
    pub q: Float,
    pub sum: Float,
}

impl Hypergeometric {
    /// The part over a non-empty `range`, by binary splitting. `term` gives `[a(k), p(k), q(k)]`. The product
    /// of the `p` is found only if the series is `continued`.
    pub(super) fn new(term: fn(u64) -> [Integer; 3], range: Range<u64>, continued: bool) -> Self {
        let len = range.end - range.start;
        if len == 1 {
            let [a, p, q] = term(range.start);
            return Self { sum: (a * &p).into(), p: p.into(), q: q.into() };
        }
        let (middle, large) = (range.start + len / 2, len >= PARALLEL_FROM_TERMS);
        let (left, right) = parallel::join(
            large,
            || Self::new(term, range.start..middle, true),
            || Self::new(term, middle..range.end, continued),
        );
        Self {
            sum: left.sum.exact_mul(&right.q).exact_add(&left.p.exact_mul(&right.sum)),
            p: if continued { left.p.exact_mul(&right.p) } else { Float::ZERO },
            q: left.q.exact_mul(&right.q),
        }
    }
}
