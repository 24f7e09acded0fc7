//! Values of a polynomial by Horner's rule in fixed point.
//!
//! The errors are bounded by discs, since a rectangle grows with each turn that a product gives it.

use crate::algebra::Integer;
use crate::algebra::ball::float::shift;
use crate::algebra::ball::{Ball, Bound, ComplexBall, Float};

/// A complex number with exact parts.
pub(super) type Point = [Float; 2];

/// At least the modulus.
pub(super) fn modulus(z: &Point) -> Bound {
    z[0].upper_bound().hypot(z[1].upper_bound())
}

/// The point, on a grid whose mesh is `2^unit`.
pub(super) fn on_grid(z: &Point, unit: i64) -> Point {
    z.each_ref()
        .map(|part| if part.exponent() < unit { Float::new(part.fixed(-unit), unit) } else { part.clone() })
}

pub(super) fn exact(z: &Point) -> ComplexBall {
    ComplexBall::new(Ball::exact(z[0].clone()), Ball::exact(z[1].clone()))
}

pub(super) fn midpoint(z: &ComplexBall) -> Point {
    [z.re.mid().clone(), z.im.mid().clone()]
}

/// A partial sum: a Gaussian integer times `2^unit`, and how far it may be from the truth.
struct Sum {
    parts: [Integer; 2],
    unit: i64,
    error: Bound,
}

impl Sum {
    const ZERO: Self = Self { parts: [Integer::ZERO; 2], unit: 0, error: Bound::ZERO };

    /// `self * z + term`, in a new unit. The product and the term each lose less than a unit in each part.
    fn step(&self, z: &Self, size: Bound, term: [Integer; 2], unit: i64, error: Bound) -> Self {
        let ([a, b], [x, y], count) = (&self.parts, &z.parts, self.unit + z.unit - unit);
        let product = if y.is_zero() { [a * x, b * x] } else { [a * x - b * y, a * y + b * x] };
        let scaled = |n: &Integer| if n.is_zero() { Integer::ZERO } else { shift(n, count) };
        let parts = [scaled(&product[0]) + &term[0], scaled(&product[1]) + &term[1]];
        Self { parts, unit, error: self.error * size + error + Bound::new(3.0, unit) }
    }

    fn into_ball(self, real: bool) -> ComplexBall {
        let [re, im] = self.parts.map(|part| Ball::new(Float::new(part, self.unit), self.error));
        ComplexBall::new(re, if real { Ball::ZERO } else { im })
    }
}

/// A non-zero polynomial with ball coefficients, prepared for many values.
#[derive(Clone, Debug)]
pub struct Horner {
    /// From the constant one up.
    coefficients: Vec<ComplexBall>,
    sizes: Vec<Bound>,
    radii: Vec<Bound>,
    real: bool,
}

impl Horner {
    pub fn new(coefficients: Vec<ComplexBall>) -> Self {
        Self {
            sizes: coefficients.iter().map(ComplexBall::upper_bound).collect(),
            radii: coefficients.iter().map(ComplexBall::radius).collect(),
            real: coefficients.iter().all(ComplexBall::is_real),
            coefficients,
        }
    }

    pub fn of_integers(coefficients: &[Integer]) -> Self {
        Self::new(coefficients.iter().map(|c| Ball::exact(c.clone()).into()).collect())
    }

    pub(super) fn coefficients(&self) -> &[ComplexBall] {
        &self.coefficients
    }

    pub(super) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The value, and the slope if it is wanted, to about `precision` bits of the largest term.
    fn run(&self, z: &Point, precision: u64, sloped: bool) -> [ComplexBall; 2] {
        let size = modulus(z);
        let total = self.sizes.iter().rev().fold(Bound::ZERO, |sum, &c| sum * size + c);
        if !total.is_finite() {
            return [ComplexBall::UNKNOWN; 2];
        }
        if size.is_zero() || total.is_zero() {
            return [0, 1].map(|k| self.coefficients.get(k).cloned().unwrap_or(ComplexBall::ZERO));
        }
        let unit = z.iter().filter(|part| !part.is_zero()).map(Float::exponent).min().unwrap_or(0);
        let point = Sum { parts: z.each_ref().map(|part| part.fixed(-unit)), unit, error: Bound::ZERO };
        let (last, growth) = (total.magnitude() - precision as i64, size.log2());
        let (mut value, mut slope) = (Sum::ZERO, Sum::ZERO);
        for (k, c) in self.coefficients.iter().enumerate().rev() {
            // A unit lost here is multiplied by z^k afterwards.
            let unit = last - (k as f64 * growth) as i64;
            let term = [c.re.mid().fixed(-unit), c.im.mid().fixed(-unit)];
            let next = value.step(&point, size, term, unit, self.radii[k]);
            if sloped && k < self.degree() {
                slope = slope.step(&point, size, value.parts, value.unit, value.error);
            }
            value = next;
        }
        [value, slope].map(|sum| sum.into_ball(self.real && z[1].is_zero()))
    }

    pub(super) fn value_and_slope(&self, z: &Point, precision: u64) -> [ComplexBall; 2] {
        self.run(z, precision, true)
    }

    pub(super) fn value(&self, z: &Point, precision: u64) -> ComplexBall {
        let [value, _] = self.run(z, precision, false);
        value
    }

    /// The values on a ball, to about `precision` bits of the largest term.
    pub fn evaluate(&self, z: &ComplexBall, precision: u64) -> ComplexBall {
        if self.degree() == 0 || !z.is_known() {
            return if z.is_known() { self.coefficients[0].rounded(precision) } else { ComplexBall::UNKNOWN };
        }
        let precision = precision + u64::from(self.degree().ilog2()) + 4;
        let (mid, unit) = (midpoint(z), z.upper_bound().magnitude() - precision as i64);
        let point = on_grid(&mid, unit);
        let radius = z.radius() + if point == mid { Bound::ZERO } else { Bound::power(unit + 1) };
        let (reach, terms) = (modulus(&point) + radius, self.sizes.iter().enumerate().skip(1));
        let steepest = terms.rev().fold(Bound::ZERO, |sum, (k, c)| sum * reach + c.times(k as f64));
        let value = self.value(&point, precision).widened(steepest * radius);
        if self.real && z.is_real() { value.re.into() } else { value }
    }
}
