//! The exponential, sine and cosine at a few words of precision, on fractions in fixed point.
//!
//! Errors are counted in units of the last limb. A product is off by fewer than 16 and a series by fewer than 64.
//! A doubling of the argument multiplies the error by `2 (1 + value)` at most, and adds 32. The values fall by half
//! or nearly at each halving, so `h` doublings leave fewer than `2^(h + LOST_BITS)`.

use std::sync::OnceLock;

use super::bound::Bound;
use super::float::Float;
use super::real::Ball;
use crate::algebra::Integer;
use crate::algebra::kernel::limbs;

pub(super) const MOST_LIMBS: usize = 12;
const LOST_BITS: u64 = 10;
/// No series has more terms.
const MOST_TERMS: usize = 64;

/// A number in `[0, 1)`, from its lowest limb up.
type Fraction = [u64; MOST_LIMBS];

/// `1/k!` at `k - 2`.
fn inverse_factorials() -> &'static [Fraction] {
    static TABLE: OnceLock<Vec<Fraction>> = OnceLock::new();
    TABLE.get_or_init(|| {
        let mut value = Integer::ONE << (64 * MOST_LIMBS as u64);
        let next = |k: usize| {
            let mut fraction = [0; MOST_LIMBS];
            value = value.div_floor(&k.into());
            value.write_limbs(&mut fraction);
            fraction
        };
        (2..=MOST_TERMS).map(next).collect()
    })
}

/// Fractions of `len` limbs, and an argument that has been halved until its series are short.
struct Short {
    len: usize,
    x: Fraction,
    halvings: u64,
    /// The last power of `x` that counts.
    terms: usize,
}

impl Short {
    /// For an `x` of absolute value at most 1, and results within `2^-precision`; nothing if that is too long.
    fn new(x: &Float, precision: u64) -> Option<Self> {
        let small = precision.isqrt() as i64 / 2 + 2;
        let halvings = (x.magnitude() + small).max(0) as u64;
        let len = (precision + halvings + LOST_BITS).div_ceil(64) as usize;
        if len > MOST_LIMBS {
            return None;
        }
        let (mut fraction, mut bits) = ([0; MOST_LIMBS], 0);
        x.abs().fixed(64 * len as i64 - halvings as i64).write_limbs(&mut fraction);
        let terms = (1..MOST_TERMS).find(|k| {
            bits += small.max(-x.magnitude()) as usize + k.ilog2() as usize;
            bits > 64 * len
        })?;
        Some(Self { len, x: fraction, halvings, terms })
    }

    /// The product, less the columns of its lower half.
    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        let (a, b, mut product, mut carry) = (&a[..self.len], &b[..self.len], [0; MOST_LIMBS], 0u128);
        for column in 0..self.len {
            let mut top = 0u64;
            for (a, b) in a[column..].iter().zip(b[column..].iter().rev()) {
                let overflows;
                (carry, overflows) = carry.overflowing_add(u128::from(*a) * u128::from(*b));
                top += u64::from(overflows);
            }
            product[column.saturating_sub(1)] = carry as u64;
            carry = carry >> 64 | u128::from(top) << 64;
        }
        product[self.len - 1] = carry as u64;
        product
    }

    /// `a + b`, or `a - b`. The difference is of a far smaller `b`, so it does not borrow.
    fn sum(&self, mut a: Fraction, b: &Fraction, subtract: bool) -> Fraction {
        if subtract {
            limbs::sub(&mut a[..self.len], &b[..self.len]);
        } else {
            limbs::add(&mut a[..self.len], &b[..self.len]);
        }
        a
    }

    fn twice(&self, a: Fraction) -> Fraction {
        self.sum(a, &a, false)
    }

    /// `y (1/first! + y/(first + step)! + ...)`, or with alternating signs.
    fn series(&self, y: &Fraction, first: usize, step: usize, alternates: bool) -> Fraction {
        (first..self.terms + 1).step_by(step).rev().fold([0; MOST_LIMBS], |rest, k| {
            let mut coefficient = [0; MOST_LIMBS];
            coefficient[..self.len].copy_from_slice(&inverse_factorials()[k - 2][MOST_LIMBS - self.len..]);
            self.mul(&self.sum(coefficient, &rest, alternates), y)
        })
    }

    /// The ball of `whole + a`, or of `whole - a`.
    fn ball(&self, whole: i64, a: &Fraction, subtract: bool) -> Ball {
        let point = 64 * self.len as u64;
        let mid = (Integer::from(whole) << point) + Integer::from_limbs(&a[..self.len]).negated_if(subtract);
        let error = Bound::power((self.halvings + LOST_BITS) as i64 - point as i64);
        Ball::new(Float::new(mid, -(point as i64)), error)
    }
}

/// `exp(x)` for `|x| <= 1/2`, through its distance `d` from 1, which a doubling takes to `2d + d^2` or `2d - d^2`.
pub(super) fn exp(x: &Float, precision: u64) -> Option<Ball> {
    let (s, is_negative) = (Short::new(x, precision)?, x.signum() < 0);
    let start = s.sum(s.x, &s.mul(&s.series(&s.x, 2, 1, is_negative), &s.x), is_negative);
    let distance = (0..s.halvings).fold(start, |d, _| s.sum(s.twice(d), &s.mul(&d, &d), is_negative));
    Some(s.ball(1, &distance, is_negative))
}

/// `(sin x, cos x)` for `|x| <= 1`, through `1 - cos x`.
pub(super) fn sin_cos(x: &Float, precision: u64) -> Option<(Ball, Ball)> {
    let s = Short::new(x, precision + x.magnitude().unsigned_abs())?;
    let square = s.mul(&s.x, &s.x);
    let mut sin = s.sum(s.x, &s.mul(&s.series(&square, 3, 2, true), &s.x), true);
    let mut versine = s.series(&square, 2, 2, true);
    for _ in 0..s.halvings {
        (sin, versine) = (s.twice(s.sum(sin, &s.mul(&sin, &versine), true)), s.twice(s.mul(&sin, &sin)));
    }
    Some((s.ball(0, &sin, x.signum() < 0), s.ball(1, &versine, true)))
}
