//! Curves over Q, where a point has a small order or else grows with each sum.

use super::base_ring::CurveRing;
use super::law::{Curve, Point};
use crate::algebra::limits::Limit;
use crate::algebra::{Integer, Monitor, Rational, Rationals, Result, Ring};

/// No rational point has a finite order above this (Mazur).
const MOST_ORDER: usize = 12;
/// A multiplier of more bits is first weighed.
const WEIGHED_FROM_BITS: u64 = 7;

impl Curve<Rationals> {
    /// The points with this abscissa, by rising ordinate.
    pub fn rational_points_above(&self, x: &Rational) -> Vec<[Rational; 2]> {
        let [h, f] = self.fibre(x);
        let square = self.form(&[(1, &[&h, &h]), (4, &[&f])]);
        let product = Some(square.numer() * square.denom()).filter(|product| !product.is_negative());
        let Some(root) = product.and_then(|product| product.exact_sqrt()) else { return Vec::new() };
        let point = |root: Integer| {
            let twice = Rationals.sub(&Rational::new(root, square.denom().clone()).ok()?, &h);
            Some([x.clone(), Rationals.try_divide(&twice, &Rationals.small(2))?])
        };
        let mut points: Vec<_> = [-&root, root].into_iter().filter_map(point).collect();
        points.dedup();
        points
    }

    /// The order of a point; nothing if it is infinite.
    pub fn rational_order(&self, point: &Point<Rationals>, monitor: &Monitor) -> Result<Option<usize>> {
        let mut multiple = point.clone();
        for k in 1..=MOST_ORDER {
            monitor.step(|| format!("{k}*P = {}", self.write(&multiple)));
            if multiple.is_none() {
                return Ok(Some(k));
            }
            multiple = self.add(&multiple, point, &monitor.quiet())?;
        }
        monitor.step(|| {
            format!("A finite order over Q is at most {MOST_ORDER} (Mazur), so this one is infinite.")
        });
        Ok(None)
    }
}

impl CurveRing for Rationals {
    fn write(&self, a: &Rational) -> String {
        self.show(a)
    }

    /// The length of `k P` grows as `k^2`, so `32 P` foretells whether it will pass the limit.
    fn shortcut(curve: &Curve<Self>, point: &[Rational; 2], k: &Integer) -> Result<Option<Point<Self>>> {
        if k.bits() < WEIGHED_FROM_BITS {
            return Ok(None);
        }
        let (point, monitor) = (Some(point.clone()), Monitor::ambient());
        if let Some(order) = curve.rational_order(&point, &monitor)? {
            return curve.multiple(&point, &k.mod_word(order as u64).into(), &monitor).map(Some);
        }
        let sample = curve.double_and_add(&point, &32.into(), &monitor)?;
        let bits = sample.map_or(0, |[_, y]| y.numer().bits() + y.denom().bits());
        Limit::Bits.check((bits as f64 * (k.to_f64() / 32.0).powi(2)) as u64)?;
        Ok(None)
    }
}
