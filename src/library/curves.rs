//! Elliptic curves.

use crate::algebra::curves::counting::{Method, count};
use crate::algebra::curves::{Curve, CurveRing, Points, structure};
use crate::algebra::monitor::caught;
use crate::algebra::ring::all_reduced;
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// The coordinates; nothing for the point at infinity.
type Point<R> = Option<[<R as Ring>::Elem; 2]>;

/// An elliptic curve over Q, Z/n or GF(q). A point is `Some([x, y])`, or `None` at infinity; one that is not on the curve is
/// an error.
///
/// ```
/// use bezout::{EllipticCurve, Integer, Monitor, WordRing};
///
/// let (curve, monitor) = (EllipticCurve::new(&WordRing::new(97), &[2, 3])?, &Monitor::default());
/// let p = Some([3, 6]);
/// assert_eq!(curve.add(&p, &p)?, Some([80, 10]));
/// assert_eq!(curve.count_points(monitor)?, Integer::from(100_i64));
/// assert_eq!(curve.order(&p, monitor)?, Integer::from(5_i64));
/// let q = curve.multiple(&p, &3_i64.into(), monitor)?;
/// assert_eq!(curve.discrete_log(&q, &p, monitor)?, Integer::from(3_i64));
/// assert!(curve.add(&p, &Some([3, 7])).is_err());
/// # Ok::<(), bezout::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct EllipticCurve<R: CurveRing>(Curve<R>);

impl<R: CurveRing> EllipticCurve<R> {
    /// From `[a, b]` for `y^2 = x^3 + a x + b`, or from `[a1, a2, a3, a4, a6]`. The discriminant must be a unit.
    pub fn new(ring: &R, coefficients: &[R::Elem]) -> Result<Self> {
        if ![2, 5].contains(&coefficients.len()) {
            return Err(Error::invalid("a curve has 2 coefficients, or 5"));
        }
        caught(None, || Curve::new(ring, &all_reduced(ring, coefficients))).map(Self)
    }

    fn checked(&self, point: &Point<R>) -> Result<Point<R>> {
        let reduced = |c: &R::Elem| self.0.ring.reduced(c).unwrap_or_else(|| c.clone());
        point.as_ref().map_or(Ok(None), |point| self.0.point(point.each_ref().map(reduced)))
    }

    /// Whether the point is on the curve.
    pub fn contains(&self, point: &Point<R>) -> bool {
        self.checked(point).is_ok()
    }

    /// The sum. Modulo a composite, the error for a slope that does not exist names a factor.
    pub fn add(&self, p: &Point<R>, q: &Point<R>) -> Result<Point<R>> {
        caught(None, || self.0.add(&self.checked(p)?, &self.checked(q)?, &Monitor::ambient()))
    }

    /// `k` times the point, for any integer.
    pub fn multiple(&self, point: &Point<R>, k: &Integer, monitor: &Monitor) -> Result<Point<R>> {
        caught(Some(monitor), || self.0.multiple(&self.checked(point)?, k, monitor))
    }
}

impl<F: CurveRing + FiniteField<Elem: std::hash::Hash>> EllipticCurve<F> {
    /// The number of points, with the one at infinity.
    pub fn count_points(&self, monitor: &Monitor) -> Result<Integer> {
        caught(Some(monitor), || count(&Points::new(&self.0)?, Method::Fastest, monitor))
    }

    /// The order of a point.
    pub fn order(&self, point: &Point<F>, monitor: &Monitor) -> Result<Integer> {
        let (member, size) = (self.0.member(&self.checked(point)?), self.count_points(monitor)?);
        caught(Some(monitor), || structure::point_order(&Points::new(&self.0)?, &member, &size, monitor))
    }

    /// The least `k` that is not negative with `k` times `base` equal to `point`.
    pub fn discrete_log(&self, point: &Point<F>, base: &Point<F>, monitor: &Monitor) -> Result<Integer> {
        let (point, base) = (self.0.member(&self.checked(point)?), self.0.member(&self.checked(base)?));
        let size = self.count_points(monitor)?;
        caught(Some(monitor), || {
            structure::logarithm(&Points::new(&self.0)?, [&point, &base], &size, monitor)
        })
    }
}
