//! Traces that follow from the j-invariant: by complex multiplication, or from a subfield.

use crate::algebra::curves::FiniteCurve;
use crate::algebra::curves::law::Curve;
use crate::algebra::modular::BigRing;
use crate::algebra::modular::square_root::SquareRoots;
use crate::algebra::primes::cornacchia::{associates, cornacchia};
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Monitor, Ring};

/// The trace over the extension of this degree, which is the sum of the powers of the roots of `x^2 - t x + q`.
pub(super) fn extended_trace(trace: &Integer, q: &Integer, degree: usize) -> Integer {
    let [_, last] = (1..degree).fold([2.into(), trace.clone()], |[before, last]: [Integer; 2], _| {
        let next = trace * &last - q * before;
        [last, next]
    });
    last
}

pub(super) fn descent(below: &Integer, q: &Integer, degree: usize, trace: &Integer) -> String {
    let [below, q, trace] = [below, q, trace].map(Integer::brief);
    format!(
        "j lies in GF({q}), where a curve with that j has the trace {below}.\n\
         t(k+1) = ({below})*t(k)-{q}*t(k-1) gives t({degree}) = {trace}; a twist has the opposite."
    )
}

/// A curve whose `j`, given by its index, is neither 0 nor 1728. The formula holds in every characteristic.
pub(super) fn with_j<F: FiniteField>(field: &F, j: &Integer) -> Curve<F> {
    let a6 = field.try_inverse(&field.sub(&field.small(1728), &field.element(j))).expect("j is not 1728");
    Curve {
        ring: field.clone(),
        a: [field.one(), field.zero(), field.zero(), field.mul(&a6, &field.small(36)), a6],
    }
}

/// The traces that a curve over GF(p^degree) can have, if its `j`, given by its index, is 0 or 1728.
pub(super) fn traces(j: &Integer, p: &Integer, degree: usize, monitor: &Monitor) -> Option<Vec<Integer>> {
    let d = if j.is_zero() { 3 } else { (*j == Integer::from(1728).modulo(p)).then_some(4)? };
    let (field, q) = (BigRing::new(p.clone()), p.pow(degree as u64));
    let root = (*p > 3).then(|| SquareRoots::new(&field).of(&field.small(-d))).flatten();
    let mut traces = match root.and_then(|root| cornacchia(d as u64, p, &root)) {
        // Frobenius's map is a unit times a power of a prime above p.
        Some([t, _]) => {
            let t = extended_trace(&t, p, degree);
            let v = (&q * 4 - &t * &t).div_exact(&d.into()).isqrt();
            associates(d as u64, [t, v])
        }
        // The curve is supersingular, so t^2 is a multiple of q.
        None => (0..=4).filter_map(|k| (&q * k).exact_sqrt()).flat_map(|t| [-&t, t]).collect(),
    };
    traces.sort();
    traces.dedup();
    monitor.step(|| {
        let (j, list) =
            (if d == 3 { 0 } else { 1728 }, traces.iter().map(Integer::brief).collect::<Vec<_>>());
        format!("j is {j}, so the trace is one of {}.", list.join(", "))
    });
    Some(traces)
}

/// The trace 0 over GF(p), or `2p` or `-2p` over GF(p^2), if that is the curve's. On any other, at most one point in
/// `sqrt(q)/4` has an order that fits, so the points that are tried leave a chance of error below 2^-200.
pub(super) fn supersingular_trace(curve: &dyn FiniteCurve) -> Option<Integer> {
    let (q, mut random) = (curve.field_size(), Random::new(0));
    let cases = match curve.extension().map(|field| (field.characteristic(), field.degree())) {
        None => vec![(&q + 1, Integer::ZERO)],
        Some((p, 2)) => vec![(&p + 1, &p * -2), (&p - 1, &p * 2)],
        Some(_) => return None,
    };
    let points = 200u64.div_ceil((q.bits() / 2).checked_sub(3).filter(|&bits| bits > 0)?);
    let mut kills = |exponent: &Integer| {
        (0..points).all(|_| curve.is_identity(&curve.power(&curve.random_point(&mut random), exponent)))
    };
    cases.into_iter().find(|(exponent, _)| kills(exponent)).map(|(_, trace)| trace)
}
