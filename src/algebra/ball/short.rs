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

/// How an argument is halved until its series are short, for results within `2^-precision`.
#[derive(Clone, Copy)]
struct Plan {
    /// The halved argument is below 2 to the minus this.
    small: usize,
    halvings: u64,
    limbs: usize,
}

impl Plan {
    /// For an `x` of absolute value at most 1.
    fn new(x: &Float, precision: u64) -> Self {
        let small = precision.isqrt() as i64 / 2 + 2;
        let halvings = (x.magnitude() + small).max(0) as u64;
        let limbs = (precision + halvings + LOST_BITS).div_ceil(64) as usize;
        Self { small: small.max(-x.magnitude()) as usize, halvings, limbs }
    }
}

/// Calls a function with the least length, among those that have their own code, that serves a plan.
macro_rules! by_length {
    ($plan:expr, $function:ident($($argument:expr),*)) => {{
        let plan = $plan;
        match plan.limbs {
            ..=3 => $function::<3>(plan, $($argument),*),
            4 => $function::<4>(plan, $($argument),*),
            5 => $function::<5>(plan, $($argument),*),
            6 => $function::<6>(plan, $($argument),*),
            7 => $function::<7>(plan, $($argument),*),
            8..=9 => $function::<9>(plan, $($argument),*),
            10..=MOST_LIMBS => $function::<MOST_LIMBS>(plan, $($argument),*),
            _ => None,
        }
    }};
}

/// The product, less the columns of its lower half.
fn mul<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let (mut product, mut carry) = ([0; N], 0u128);
    for column in 0..N {
        let mut top = 0u64;
        for k in column..N {
            let overflows;
            (carry, overflows) = carry.overflowing_add(u128::from(a[k]) * u128::from(b[N - 1 + column - k]));
            top += u64::from(overflows);
        }
        product[column.saturating_sub(1)] = carry as u64;
        carry = carry >> 64 | u128::from(top) << 64;
    }
    product[N - 1] = carry as u64;
    product
}

/// `a + b`, or `a - b`. The difference is of a far smaller `b`, so it does not borrow.
#[inline(always)]
fn sum<const N: usize>(mut a: [u64; N], b: &[u64; N], subtract: bool) -> [u64; N] {
    let (flip, mut carry) = (u64::from(subtract).wrapping_neg(), subtract);
    for k in 0..N {
        (a[k], carry) = a[k].carrying_add(b[k] ^ flip, carry);
    }
    a
}

#[inline(always)]
fn twice<const N: usize>(a: [u64; N]) -> [u64; N] {
    sum(a, &a, false)
}

/// A halved argument, in `N` limbs.
struct Short<const N: usize> {
    x: [u64; N],
    halvings: u64,
    /// The last power of `x` that counts.
    terms: usize,
}

impl<const N: usize> Short<N> {
    fn new(Plan { small, halvings, .. }: Plan, x: &Float) -> Option<Self> {
        let (mut fraction, mut bits) = ([0; N], 0);
        // The mantissa may begin above the point, so each limb is read where it lies.
        let start = halvings as i64 - x.exponent() - 64 * N as i64;
        for (limb, place) in fraction.iter_mut().zip((start..).step_by(64)) {
            *limb = match place {
                0.. => x.mantissa().window(place as u64),
                -63.. => x.mantissa().window(0) << -place,
                _ => 0,
            };
        }
        let terms = (1..MOST_TERMS).find(|k| {
            bits += small + k.ilog2() as usize;
            bits > 64 * N
        })?;
        Some(Self { x: fraction, halvings, terms })
    }

    /// `y (1/first! + y/(first + step)! + ...)`, or with alternating signs.
    fn series(&self, y: &[u64; N], first: usize, step: usize, alternates: bool) -> [u64; N] {
        let (table, mut rest) = (inverse_factorials(), [0; N]);
        for k in (first..self.terms + 1).step_by(step).rev() {
            let coefficient = table[k - 2].last_chunk().copied().unwrap_or([0; N]);
            rest = mul(&sum(coefficient, &rest, alternates), y);
        }
        rest
    }

    /// The ball of `whole + a`, or of `whole - a`.
    fn ball(&self, whole: u64, a: &[u64; N], subtract: bool) -> Ball {
        let (point, mut limbs) = (64 * N as i64, [0; MOST_LIMBS + 1]);
        let borrows = subtract && whole > 0 && *a != [0; N];
        limbs[..N].copy_from_slice(&sum([0; N], a, borrows));
        limbs[N] = whole - u64::from(borrows);
        let mid = Integer::from_limbs(&limbs[..=N]).negated_if(subtract && whole == 0);
        Ball::new(Float::new(mid, -point), Bound::power((self.halvings + LOST_BITS) as i64 - point))
    }
}

/// `exp(x)` for `|x| <= 1/2`, through its distance `d` from 1, which a doubling takes to `2d + d^2` or `2d - d^2`.
pub(super) fn exp(x: &Float, precision: u64) -> Option<Ball> {
    fn run<const N: usize>(plan: Plan, x: &Float) -> Option<Ball> {
        let (s, is_negative) = (Short::<N>::new(plan, x)?, x.signum() < 0);
        let start = sum(s.x, &mul(&s.series(&s.x, 2, 1, is_negative), &s.x), is_negative);
        let distance = (0..s.halvings).fold(start, |d, _| sum(twice(d), &mul(&d, &d), is_negative));
        Some(s.ball(1, &distance, is_negative))
    }
    by_length!(Plan::new(x, precision), run(x))
}

/// `(sin x, cos x)` for `|x| <= 1`, through `1 - cos x`.
pub(super) fn sin_cos(x: &Float, precision: u64) -> Option<(Ball, Ball)> {
    fn run<const N: usize>(plan: Plan, x: &Float) -> Option<(Ball, Ball)> {
        let s = Short::<N>::new(plan, x)?;
        let square = mul(&s.x, &s.x);
        let mut sin = sum(s.x, &mul(&s.series(&square, 3, 2, true), &s.x), true);
        let mut versine = s.series(&square, 2, 2, true);
        for _ in 0..s.halvings {
            (sin, versine) = (twice(sum(sin, &mul(&sin, &versine), true)), twice(mul(&sin, &sin)));
        }
        Some((s.ball(0, &sin, x.signum() < 0), s.ball(1, &versine, true)))
    }
    by_length!(Plan::new(x, precision + x.magnitude().unsigned_abs()), run(x))
}

/// `cos x` for `|x| <= 1`. A doubling takes its distance `d` from 1 to `4d - 2d^2`, and the error to four times as much.
pub(super) fn cos(x: &Float, precision: u64) -> Option<Ball> {
    fn run<const N: usize>(plan: Plan, x: &Float) -> Option<Ball> {
        let s = Short::<N>::new(plan, x)?;
        let start = s.series(&mul(&s.x, &s.x), 2, 2, true);
        let distance = (0..s.halvings).fold(start, |d, _| twice(sum(twice(d), &mul(&d, &d), true)));
        Some(Short { halvings: 2 * s.halvings, ..s }.ball(1, &distance, true))
    }
    let plan = Plan::new(x, precision);
    by_length!(
        Plan { limbs: (precision + 2 * plan.halvings + LOST_BITS).div_ceil(64) as usize, ..plan },
        run(x)
    )
}
