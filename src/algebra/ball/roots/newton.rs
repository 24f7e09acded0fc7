//! One simple complex root in a disc, narrowed by Newton's iteration with a proof at each step.

use std::sync::Arc;

use super::horner::{Horner, Point, exact, midpoint, on_grid};
use crate::algebra::ball::{Bound, ComplexBall, check_precision};
use crate::algebra::monitor::{checkpoint, or_unwind};

/// A polynomial whose coefficients are known to a given precision.
pub(super) type Source<'a> = &'a dyn Fn(u64) -> Arc<Horner>;

/// A disc that holds a root, far from all the others.
#[derive(Clone, Debug)]
pub(super) struct Disc {
    centre: Point,
    /// At most an eighth of the separation.
    radius: Bound,
    /// At most the distance from the root to any other.
    separation: Bound,
    /// The bits that cancel in a value near the root.
    loss: u64,
}

impl Disc {
    /// The disc after a first step, by the `quotient` `f/f'` at the centre, which was found at `precision`.
    pub(super) fn new(
        centre: Point,
        quotient: &ComplexBall,
        degree: usize,
        separation: Bound,
        precision: u64,
    ) -> Self {
        let mut disc =
            Self { centre, radius: quotient.upper_bound().times(degree as f64), separation, loss: 0 };
        disc.loss = (precision as i64 + quotient.radius().magnitude() - disc.scale())
            .clamp(0, precision as i64) as u64;
        disc.step(quotient, degree);
        disc
    }

    /// The magnitude that accuracy is counted from: the root's, unless the root may be zero.
    fn scale(&self) -> i64 {
        let least = exact(&self.centre).lower_bound().less(self.radius);
        if least.is_zero() { self.separation } else { least }.magnitude()
    }

    /// Moves the centre by `-N`, with `N = f/f'` there, if that at least halves the radius.
    ///
    /// `1/N` is the sum of the `1/(z - root)`. If the other roots add up to `S`, this one is at
    /// `z - N/(1 - NS)`, which is within `2 |N|^2 |S|` of `z - N` when `|NS| <= 1/2`.
    fn step(&mut self, quotient: &ComplexBall, degree: usize) -> bool {
        let size = quotient.upper_bound();
        let pull = size.times((degree - 1) as f64) / self.separation.less(self.radius);
        let error = (size * pull).shifted(1) + quotient.radius();
        if pull.magnitude() >= 0 || error.shifted(1) > self.radius {
            return false;
        }
        let unit = error.max(self.radius.shifted(-(1 << 32))).magnitude() - 4;
        let moved = midpoint(quotient);
        let moved = [0, 1].map(|i| self.centre[i].exact_sub(&moved[i]));
        self.centre = on_grid(&moved, unit);
        self.radius = if self.centre == moved { error } else { error + Bound::power(unit + 1) };
        true
    }

    /// Narrows the disc until `precision` bits of the root are known, and encloses it.
    pub(super) fn refine(&mut self, source: Source, precision: u64) -> ComplexBall {
        loop {
            checkpoint();
            let known = self.scale() - self.radius.magnitude() - 1;
            if known > precision as i64 {
                return exact(&self.centre).widened(self.radius).rounded(precision + 8);
            }
            // A step about doubles the bits, so the goals are the target's halves.
            let mut goal = precision;
            while goal > 128 && (goal / 2) as i64 > known {
                goal = goal / 2 + 32;
            }
            let working = goal + self.loss + 32;
            or_unwind(check_precision(working));
            let f = source(working);
            let [value, slope] = f.value_and_slope(&self.centre, working);
            if !self.step(&value.div(&slope, goal + 32), f.degree()) {
                self.loss += working;
            }
        }
    }
}
