//! The pairings of points that are values.

use super::curve::{AnyCurve, CurvePoint, unpacked};
use super::{Error, Result, Value};
use crate::algebra::curves::ate::Ate;
use crate::algebra::curves::{Curve, CurveRing};
use crate::algebra::{FiniteField, Integer, Monitor};
use crate::symbolic::Coerce;

impl CurvePoint {
    /// The two points on one curve. One of them may lie on the same equation over a subfield.
    fn beside(&self, other: &Self, monitor: &Monitor) -> Result<[Self; 2]> {
        let raised = |low: &Self, high: &Self| {
            let (small, large) = (low.curve.domain().size()?, high.curve.domain().size()?);
            let is_same = small < large
                && low.curve.over(high.curve.domain().clone(), monitor).ok()?.compare(&high.curve).is_eq();
            is_same.then(|| high.curve.point(&[Value::object(low.clone())]).ok())?
        };
        let [p, q] = [(self, other), (other, self)]
            .map(|(own, other)| raised(own, other).unwrap_or_else(|| own.clone()));
        p.require_same_curve(&q)?;
        Ok([p, q])
    }

    /// Weil's pairing, or else Tate's.
    pub fn pairing(&self, other: &Self, n: &Integer, is_weil: bool, monitor: &Monitor) -> Result<Value> {
        fn over<F: CurveRing + FiniteField + Coerce>(
            curve: &Curve<F>,
            [p, q]: &[CurvePoint; 2],
            (n, is_weil): (&Integer, bool),
            monitor: &Monitor,
        ) -> Result<Value> {
            let pairing = if is_weil { Curve::weil_pairing } else { Curve::tate_pairing };
            let (p, q) = (unpacked(curve, &p.coordinates)?, unpacked(curve, &q.coordinates)?);
            Ok(curve.ring.scalar_of(pairing(curve, &p, &q, n, monitor)?).into())
        }
        let points = self.beside(other, monitor)?;
        points[0].curve.group()?;
        match points[0].curve.any() {
            AnyCurve::Word(curve) => over(curve, &points, (n, is_weil), monitor),
            AnyCurve::Big(curve) => over(curve, &points, (n, is_weil), monitor),
            AnyCurve::Galois(curve) => over(curve, &points, (n, is_weil), monitor),
            AnyCurve::Rational(_) | AnyCurve::Dyn(_) => unreachable!("the curve has a finite group"),
        }
    }

    pub fn ate_pairing(&self, other: &Self, monitor: &Monitor) -> Result<Value> {
        if let (AnyCurve::Big(curve), AnyCurve::Galois(twist)) = (self.curve.any(), other.curve.any())
            && let Some(ate) = Ate::between(curve, twist)
        {
            let (p, q) = (unpacked(curve, &self.coordinates)?, unpacked(twist, &other.coordinates)?);
            let (field, value) = ate.pairing((curve, &p), (twist, &q), monitor)?;
            return Ok(field.scalar_of(value).into());
        }
        Err(Error::invalid(
            "the first point must lie on standard_curve(name) and the second on standard_curve(name,2), for BN254 or BLS12-381",
        ))
    }
}
