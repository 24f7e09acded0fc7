//! What the subfields of a large field tell of a curve's points.

use super::{Method, count, over, special};
use crate::algebra::curves::standard::Standard;
use crate::algebra::curves::{Curve, FiniteCurve, Points};
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::{FiniteField, Integer, Monitor, Result, Ring};

/// In a smaller field, telling twists apart and factoring cost little.
const FROM_BITS: u64 = 128;

/// The same equation over a subfield, if its coefficients lie in the prime field but for one value.
pub(super) fn model(curve: &dyn FiniteCurve, monitor: &Monitor) -> Result<Option<Box<dyn FiniteCurve>>> {
    let Some(field) =
        curve.extension().filter(|field| field.size().bits() > FROM_BITS && field.characteristic() > 3)
    else {
        return Ok(None);
    };
    let (p, indices) = (field.characteristic(), curve.coefficients());
    let Some(other) = indices.iter().find(|index| **index >= p) else {
        return Ok(Some(match p.to_u64() {
            Some(word) => Box::new(Points::new(&over(&WordRing::new(word), curve))?),
            None => Box::new(Points::new(&over(&BigRing::new(p), curve))?),
        }));
    };
    let minimal = field.minimal_polynomial(&field.element(other));
    if minimal.degree() == field.degree() || indices.iter().any(|index| *index >= p && index != other) {
        return Ok(None);
    }
    let ring = GaloisField::new(&p, &minimal, "c", &monitor.quiet())?;
    let a = indices.each_ref().map(|index| ring.element(index.min(&p)));
    Ok(Some(Box::new(Points::new(&Curve { ring, a })?)))
}

/// Numbers that may share a large part with the number of points, which is then easier to factor: the orders of the
/// standard curves, and the sizes of the curve's twists over the subfields.
pub fn likely_divisors(curve: &dyn FiniteCurve, monitor: &Monitor) -> Result<Vec<Integer>> {
    let Some(field) = curve.extension().filter(|field| field.size().bits() > FROM_BITS) else {
        return Ok(Vec::new());
    };
    let (p, j, quiet) =
        (field.characteristic(), field.index(&over(field, curve).j_invariant()), &monitor.quiet());
    let mut found: Vec<_> = Standard::all().map(Standard::order).collect();
    let below = match model(curve, monitor)? {
        Some(model) if model.extension().is_none() && special::traces(&j, &p, 1, quiet).is_none() => {
            Some(&p + 1 - count(&*model, Method::Fastest, quiet)?)
        }
        _ => None,
    };
    for degree in (1..field.degree()).filter(|degree| field.degree() % degree == 0) {
        let traces = match &below {
            Some(trace) => vec![special::extended_trace(trace, &p, degree)],
            None => special::traces(&j, &p, degree, quiet).unwrap_or_default(),
        };
        found.extend(traces.iter().map(|trace| p.pow(degree as u64) + 1 - trace));
    }
    Ok(found)
}
