//! The real circular functions and their inverses.

use super::bound::Bound;
use super::exponential::{GUARD, MACHINE_START_UP_TO, START_RATIO, reduction};
use super::float::Float;
use super::real::Ball;
use super::series::{SINH, alternating, bursts};
use super::short;
use crate::algebra::Error;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::monitor::or_unwind;

/// The precision from which the bit-burst pays for the square root that each of its pieces costs here.
pub(super) static BURSTS_FROM: Threshold = Threshold::new("angle-bursts", [36_000; 3]);
/// The most bits before the point in an angle: reducing it takes as many bits of pi.
const MAX_ANGLE_BITS: i64 = 1 << 25;

/// `sqrt(1 - x^2)`, for an `x` that is known to be at most 1 in absolute value.
fn complement(x: &Ball, precision: u64) -> Ball {
    Ball::ONE.sub(&x.square(precision), precision).sqrt_nonnegative(precision)
}

/// `(sin x, cos x)` for `|x| <= 1`, from those of `x / 2^h`.
fn small_sin_cos(x: &Float, precision: u64) -> (Ball, Ball) {
    if x.is_zero() {
        return (Ball::ZERO, Ball::ONE);
    }
    if let Some(values) = short::sin_cos(x, precision + 4) {
        return values;
    }
    let has_bursts = precision >= BURSTS_FROM.get() as u64;
    let halvings = (x.magnitude() + reduction(precision, has_bursts)).max(0);
    let (small, working) = (Ball::exact(x.shifted(-halvings)), precision + halvings as u64 + GUARD);
    let sin = if !has_bursts || -x.magnitude() > precision as i64 / 64 {
        let square = -&small.square(working);
        SINH.rectangular(square.mid(), working).widened(square.radius()).mul(&small, working)
    } else {
        let working = working + small.mid().magnitude().unsigned_abs();
        let (mut sin, mut cos) = (Ball::ZERO, Ball::ONE);
        for piece in bursts(small.mid(), working) {
            let (numer, denom) = SINH.split(&-&piece.exact_mul(&piece), working);
            let s = numer.mul(&Ball::exact(piece), working).div(&denom, working);
            let c = complement(&s, working);
            (sin, cos) = (
                sin.mul(&c, working).add(&cos.mul(&s, working), working),
                cos.mul(&c, working).sub(&sin.mul(&s, working), working),
            );
        }
        sin.widened(Bound::power(-(working as i64)))
    };
    // sin^2(2t) = 4 (s - s^2) with s = sin^2(t): one squaring for each doubling, and nothing cancels.
    let double = |s: Ball, _| s.sub(&s.square(working), working).shifted(2);
    let square = (0..halvings).fold(sin.square(working), double);
    let sin = if halvings == 0 { sin } else { square.sqrt(working).negated_if(x.signum() < 0) };
    (sin, Ball::ONE.sub(&square, working).sqrt(working))
}

/// `atan x = y + atan((x cos y - sin y) / (cos y + x sin y))` for `|x| <= 1`, where `y` is a rough value.
fn small_atan(x: &Float, precision: u64) -> Ball {
    let lost = (-x.magnitude()).max(0) as u64;
    let (working, exact) = (precision + GUARD, Ball::exact(x.clone()));
    let point = (working + lost) as i64;
    if x.is_zero() || lost > precision / START_RATIO + 2 {
        return alternating(&exact, 2, point);
    }
    let rough = match precision <= MACHINE_START_UP_TO {
        true => Float::from_f64(x.to_f64().atan()).unwrap_or_default(),
        false => small_atan(x, precision / START_RATIO).mid().rounded(precision / START_RATIO + 8),
    };
    let (sin, cos) = small_sin_cos(&rough, working);
    let numer = exact.mul(&cos, working).sub(&sin, working);
    let rest = numer.div(&exact.mul(&sin, working).add(&cos, working), working);
    alternating(&rest, 2, point).add(&Ball::exact(rough), working)
}

impl Ball {
    /// `(sin, cos)`
    ///
    /// Cost: `n`, for n bits.
    pub fn sin_cos(&self, precision: u64) -> (Self, Self) {
        if self.lower_bound().magnitude() > MAX_ANGLE_BITS {
            or_unwind::<()>(Err(Error::invalid(format!("an angle is over the limit of 2^{MAX_ANGLE_BITS}"))));
        }
        if self.radius() > Bound::ONE {
            let any = if self.is_known() { Self::new(Float::ZERO, Bound::ONE) } else { Self::UNKNOWN };
            return (any.clone(), any);
        }
        let (mut angle, mut quarters) = (self.clone(), 0);
        if self.mid().magnitude() > 0 {
            let size = self.mid().magnitude() as u64;
            let working = Self::useful(precision, self.radius()) + size + GUARD;
            let right = Self::pi(working).shifted(-1);
            let count = (self.div(&right, size + GUARD).mid().fixed(1) + 1) >> 1;
            quarters = count.mod_word(4);
            angle = self.sub(&right.mul(&Self::exact(count), working), working - size);
        }
        let useful = Self::useful(precision, angle.radius());
        let (sin, cos) = small_sin_cos(angle.mid(), useful);
        let [sin, cos] = [sin, cos].map(|value| value.widened(angle.radius()).rounded(precision));
        match quarters {
            0 => (sin, cos),
            1 => (cos, -&sin),
            2 => (-&sin, -&cos),
            _ => (-&cos, sin),
        }
    }

    pub fn sin(&self, precision: u64) -> Self {
        self.sin_cos(precision).0
    }

    pub fn cos(&self, precision: u64) -> Self {
        match (self.is_exact() && self.mid().magnitude() <= 0).then(|| short::cos(self.mid(), precision + 4))
        {
            Some(Some(value)) if !self.is_zero() => value,
            _ => self.sin_cos(precision).1,
        }
    }

    pub fn tan(&self, precision: u64) -> Self {
        let (sin, cos) = self.sin_cos(precision + GUARD);
        sin.div(&cos, precision)
    }

    pub fn atan(&self, precision: u64) -> Self {
        let (x, working) = (self.mid(), precision + GUARD);
        let value = if x.magnitude() <= 0 {
            small_atan(x, precision)
        } else {
            let inverse = Self::exact(x.abs()).inverse(working);
            let rest = small_atan(inverse.mid(), precision).widened(inverse.radius());
            Self::pi(working).shifted(-1).sub(&rest, working).negated_if(x.signum() < 0)
        };
        let least = self.lower_bound().max(Bound::ONE);
        value.widened(self.radius() / least / least).rounded(precision)
    }

    /// The angle in `(-pi, pi]` of the point `(x, self)`; 0 at the origin. Unknown if the balls reach the origin
    /// or straddle the negative axis.
    pub fn atan2(&self, x: &Self, precision: u64) -> Self {
        let working = precision + GUARD;
        if self.is_zero() {
            return x
                .sign()
                .map_or(Self::UNKNOWN, |sign| if sign.is_lt() { Self::pi(precision) } else { Self::ZERO });
        }
        if x.is_positive() && (self.contains_zero() || x.lower_bound() > self.lower_bound()) {
            return self.div(x, working).atan(precision);
        }
        let right = Self::pi(working).shifted(-1).negated_if(self.is_negative());
        right.sub(&x.div(self, working).atan(working), precision)
    }

    /// `sqrt(1 - self)` and `sqrt(1 + self)`
    fn half_angle_sides(&self, precision: u64) -> [Self; 2] {
        [Self::ONE.sub(self, precision), Self::ONE.add(self, precision)].map(|side| side.sqrt(precision))
    }

    /// Unknown if the number may be outside `[-1, 1]`.
    pub fn asin(&self, precision: u64) -> Self {
        let [below, above] = self.half_angle_sides(precision + GUARD);
        self.atan2(&below.mul(&above, precision + GUARD), precision)
    }

    /// Unknown if the number may be outside `[-1, 1]`.
    pub fn acos(&self, precision: u64) -> Self {
        let [below, above] = self.half_angle_sides(precision + GUARD);
        below.atan2(&above, precision).shifted(1)
    }
}
