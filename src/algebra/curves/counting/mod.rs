//! The number of points over a field of `q` elements. It is `q + 1 - t`, where the trace `t` of Frobenius's map
//! has `t^2 <= 4q` (Hasse).

mod canonical;
mod division;
mod elkies;
mod mestre;
mod modular_polynomial;
mod schoof;
mod special;
mod standard;
mod subfields;
mod torsion;
mod unramified;

pub(super) use subfields::likely_divisors;

use super::finite::{FiniteCurve, Points};
use super::law::Curve;
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::crt::Congruence;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// The size of a field up to which its points are listed; and the bits up to which they may be, on request.
const LISTED_UP_TO: i64 = 128;
const ENUMERATION_UP_TO_BITS: u64 = 32;
/// The bits of a field up to which baby and giant steps alone are the quickest, and up to which they may be asked
/// for.
const MESTRE_UP_TO_BITS: [u64; 2] = [64, 96];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Fastest,
    Enumeration,
    BabyGiant,
    /// Division polynomials alone, for enough primes to settle the trace.
    Schoof,
    /// The same with the kernels of isogenies, where there are any.
    Elkies,
}

impl Method {
    pub fn named(name: &str) -> Result<Self> {
        let choices = [
            ("enumeration", Self::Enumeration),
            ("bsgs", Self::BabyGiant),
            ("schoof", Self::Schoof),
            ("elkies", Self::Elkies),
        ];
        Error::choose("method of counting", name, &choices)
    }
}

/// Cost: `n^4` on average by Elkies, where n is the length of the size of the field.
pub fn count(curve: &dyn FiniteCurve, method: Method, monitor: &Monitor) -> Result<Integer> {
    let (q, trace) = (curve.field_size(), trace(curve, method, monitor)?);
    let size = &q + 1 - &trace;
    monitor.step(|| {
        format!(
            "The trace is t = {}, so there are {}+1-t = {} points.",
            trace.brief(),
            q.brief(),
            size.brief()
        )
    });
    Ok(size)
}

fn trace(curve: &dyn FiniteCurve, method: Method, monitor: &Monitor) -> Result<Integer> {
    let (q, unknown) = (curve.field_size(), Congruence { residue: Integer::ZERO, modulus: Integer::ONE });
    let within = |bits: u64| match q.bits() <= bits {
        true => Ok(()),
        false => {
            Err(Error::Invalid(format!("the field is over the limit of 2^{bits} elements for this method")))
        }
    };
    match method {
        Method::Enumeration => within(ENUMERATION_UP_TO_BITS).and_then(|()| by_enumeration(curve, monitor)),
        Method::BabyGiant => {
            within(MESTRE_UP_TO_BITS[1]).and_then(|()| mestre::search(curve, unknown, monitor))
        }
        Method::Schoof | Method::Elkies => {
            let known = by_torsion(curve, method == Method::Elkies, &Integer::ONE, monitor)?;
            Ok(known.residue.symmetric_modulo(&known.modulus))
        }
        Method::Fastest if q <= LISTED_UP_TO => by_enumeration(curve, monitor),
        Method::Fastest => {
            if let Some(trace) = standard::trace(curve) {
                monitor.step(|| "This is a standard curve, whose published order holds on a point.".into());
                return Ok(trace);
            }
            if let Some(model) = subfields::model(curve, monitor)? {
                let (small, below) = (model.field_size(), trace(&*model, method, &monitor.quiet())?);
                let degree = (q.log2() / small.log2()).round() as usize;
                monitor.step(|| format!("The coefficients lie in GF({}), where the trace is {}. The roots of Frobenius's polynomial go to the power {degree}.", small.brief(), below.brief()));
                return Ok(special::extended_trace(&below, &small, degree));
            }
            if let Some(candidates) = candidates(curve, monitor)? {
                return mestre::choose(curve, candidates, monitor);
            }
            if q.bits() <= MESTRE_UP_TO_BITS[0] {
                return mestre::search(curve, unknown, monitor);
            }
            if let Some(trace) = special::supersingular_trace(curve) {
                monitor.step(|| "The orders of its points show that the curve is supersingular.".into());
                return Ok(trace);
            }
            // The last primes cost more than the search that replaces them.
            let left = Integer::ONE << (22 + q.bits() / 14).min(44);
            mestre::search(curve, by_torsion(curve, true, &left, monitor)?, monitor)
        }
    }
}

fn by_enumeration(curve: &dyn FiniteCurve, monitor: &Monitor) -> Result<Integer> {
    let (size, mut trace) = (curve.field_size().to_usize().unwrap_or(usize::MAX), 0);
    for x in 0..size {
        monitor.progress("counting points", x, size)?;
        let points = curve.above(&x.into());
        if !points.is_empty() {
            monitor.step(|| points.iter().map(|point| curve.show(point)).collect::<Vec<_>>().join(" and "));
        }
        trace += 1 - points.len() as i64;
    }
    Ok(trace.into())
}

pub(super) fn over<F: FiniteField>(field: &F, curve: &dyn FiniteCurve) -> Curve<F> {
    Curve { ring: field.clone(), a: curve.coefficients().map(|index| field.element(&index)) }
}

/// The trace modulo enough small primes to leave it at most `left` values.
fn by_torsion(
    curve: &dyn FiniteCurve,
    isogenies: bool,
    left: &Integer,
    monitor: &Monitor,
) -> Result<Congruence> {
    match curve.extension() {
        Some(field) => schoof::trace(&over(field, curve), isogenies, left, monitor),
        None => schoof::trace(&over(&BigRing::new(curve.field_size()), curve), isogenies, left, monitor),
    }
}

/// A few values of which one is the trace, if `j` is 0 or 1728 or lies in a subfield, or the characteristic is small.
fn candidates(curve: &dyn FiniteCurve, monitor: &Monitor) -> Result<Option<Vec<Integer>>> {
    let Some(field) = curve.extension() else {
        let p = curve.field_size();
        return Ok(special::traces(&over(&BigRing::new(p.clone()), curve).j_invariant(), &p, 1, monitor));
    };
    let (p, j) = (field.characteristic(), over(field, curve).j_invariant());
    if let Some(traces) = special::traces(&field.index(&j), &p, field.degree(), monitor) {
        return Ok(Some(traces));
    }
    let minimal = field.minimal_polynomial(&j);
    let model: Box<dyn FiniteCurve> = match (minimal.degree(), p.to_u64()) {
        (degree, _) if degree == field.degree() => {
            return canonical::suited(field).map(|p| canonical::traces(field, p, &j, monitor)).transpose();
        }
        (1, Some(word)) => Box::new(Points::new(&special::with_j(&WordRing::new(word), &field.index(&j)))?),
        (1, None) => Box::new(Points::new(&special::with_j(&BigRing::new(p), &field.index(&j)))?),
        _ => Box::new(Points::new(&special::with_j(
            &GaloisField::new(&p, &minimal, "j", &monitor.quiet())?,
            &p,
        ))?),
    };
    let (q, degree) = (model.field_size(), field.degree() / minimal.degree());
    let below = trace(&*model, Method::Fastest, &monitor.quiet())?;
    let trace = special::extended_trace(&below, &q, degree);
    monitor.step(|| special::descent(&below, &q, degree, &trace));
    Ok(Some(vec![-&trace, trace]))
}
