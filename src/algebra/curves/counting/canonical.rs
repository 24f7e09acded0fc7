//! The trace in a small characteristic, from the canonical lift of the curve (Satoh, Harley).
//!
//! That lift has the invariant `J` at which the modular polynomial `M(J, s(J))` vanishes, for Frobenius's map
//! `s`. There the slope `M_X/(p M_Y)` is a unit, and its norm is plus or minus `1/u^2`, where `u` is the root of
//! `x^2 - t x + q` that is a unit.

use super::modular_polynomial::modular_polynomial;
use super::unramified::{Element, Level, Unramified, doublings};
use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::modular::BigRing;
use crate::algebra::poly::Poly;
use crate::algebra::ring::power;
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// The modular polynomial costs about `p^3`. From the first of these on, Elkies's primes are quicker in a field of
/// under `p/2` bits, and the second is the limit.
const CHARACTERISTIC_BELOW: [usize; 2] = [100, 400];
/// Baby and giant steps are quicker up to the first of these bits of a field, and the second is the limit.
const FIELD_BITS: [u64; 2] = [32, 4096];

/// The characteristic, if this is the quickest method in the field.
pub(super) fn suited(field: &GaloisField) -> Option<usize> {
    let (p, q) = (field.characteristic().to_usize()?, field.size());
    // Baby and giant steps cost about the fourth root of q.
    let is_small = p < (2 * q.bits() as usize).clamp(CHARACTERISTIC_BELOW[0], CHARACTERISTIC_BELOW[1]);
    (is_small && q.bits() > FIELD_BITS[0] && Integer::from(p).pow(12) < q << 10).then_some(p)
}

/// The value at `(x, y)` of a polynomial, or of its derivative in the second variable. It takes the first
/// variable as the `coefficients` of the powers of the second.
fn value(
    lift: &Unramified,
    level: &dyn Level,
    coefficients: &[Element],
    y: &Element,
    derived: bool,
) -> Element {
    let terms = coefficients.iter().enumerate().skip(derived.into()).rev();
    terms.fold(Poly::zero(), |sum, (k, c)| {
        level.add_product(&lift.ring.scaled(c.clone(), &if derived { k } else { 1 }.into()), [&sum, y])
    })
}

/// The rows of a polynomial in two variables, at `x`.
fn coefficients(lift: &Unramified, level: &dyn Level, rows: &[Vec<Integer>], x: &Element) -> Vec<Element> {
    let mut powers = vec![lift.ring.one(), x.clone()];
    (2..rows.len()).for_each(|k| powers.push(level.mul(&powers[k - 1], x)));
    let at_x = |row: &Vec<Integer>| {
        let mut sum = Poly::zero();
        row.iter().zip(&powers).for_each(|(c, power)| lift.ring.add_multiple(&mut sum, power, c, 0));
        sum
    };
    rows.iter().map(at_x).collect()
}

/// `M_X` and `M_Y` at `(x, s(x))`. The modular polynomial is symmetric.
fn gradient(lift: &Unramified, rows: &[Vec<Integer>], x: &Element, digits: usize) -> [Element; 2] {
    let (level, y) = (lift.at(digits), &lift.frobenius(x, digits));
    [[y, x], [x, y]].map(|[x, y]| value(lift, level, &coefficients(lift, level, rows, x), y, true))
}

/// `a/k`, where the power of `p` in `k` divides `a`.
fn divided(ring: &BigRing, a: Integer, k: usize, p: usize) -> Result<Integer> {
    match k.is_multiple_of(p) {
        true => divided(ring, a.div_exact(&p.into()), k / p, p),
        false => Ok(ring.mul(&a, &ring.inverse(&k.into())?)),
    }
}

/// The trace of the logarithm of a `w` that is 1 modulo `p`, whose series is short at a p-th power of `w`.
fn logarithm_trace(lift: &Unramified, w: &Element, digits: usize) -> Result<Integer> {
    let (p, gained) = (lift.p, (digits / lift.p.ilog2() as usize).isqrt());
    let working = digits + gained + (2 * digits).ilog(p) as usize + 1;
    let (level, base) = (lift.new_level(working), BigRing::new(lift.power(working)));
    let near = power(w, &lift.power(gained), || lift.ring.one(), |a, b| level.mul(a, b));
    let (small, traces) = (lift.ring.sub(&lift.ring.one(), &near), lift.traces(&base));
    let (mut term, mut sum) = (lift.ring.one(), Integer::ZERO);
    for k in 1..=working / (gained + 1) {
        term = level.mul(&term, &small);
        sum += divided(&base, base.dot(term.coefficients(), &traces), k, p)?;
    }
    Ok(base.integer(&-sum).div_exact(&lift.power(gained)))
}

/// A few values of which one is the trace of a curve whose `j` lies outside GF(p^2).
pub(super) fn traces(
    field: &GaloisField,
    p: usize,
    j: &GaloisElement,
    monitor: &Monitor,
) -> Result<Vec<Integer>> {
    let q = field.size();
    if q.bits() > FIELD_BITS[1] + 1 {
        let limit = FIELD_BITS[1];
        return Err(Error::Invalid(format!(
            "counting points has a limit of 2^{limit} elements in the field"
        )));
    }
    // These digits span Hasse's interval p times. The slope loses one more, and so does halving when p is 2.
    let wanted = field.degree().div_ceil(2) + 2 + 4usize.ilog(p) as usize;
    let digits = wanted + 1 + usize::from(p == 2);
    let lift = &Unramified::new(field, p, digits)?;
    let (rows, mut x) =
        (modular_polynomial(p, &BigRing::new(lift.power(digits)), monitor)?, field.coordinates(j));
    for (known, next) in doublings(digits) {
        monitor.progress("counting points", known, digits)?;
        let (level, gain) = (lift.at(next), next - known);
        let error =
            value(lift, level, &coefficients(lift, level, &rows, &x), &lift.frobenius(&x, next), false);
        let [by_x, by_y] = gradient(lift, &rows, &x, gain);
        let inverse = lift.inverse(&by_y, gain)?;
        let [b, c] = [by_x, lift.lowered(&error, known)].map(|a| lift.at(gain).mul(&a, &inverse));
        x = lift.raised(&x, &lift.solve(&b, &c, gain), known);
    }
    let ([by_x, by_y], digits) = (gradient(lift, &rows, &x, digits), digits - 1);
    // For the slope a, the norm of a^p/s(a) is 1/u^(2p-2).
    let (level, by_x) = (lift.at(digits), lift.lowered(&by_x, 1));
    let [numer, denom] = [[&by_x, &by_y], [&by_y, &by_x]].map(|[a, b]| {
        level
            .mul(&power(a, &p.into(), || lift.ring.one(), |a, b| level.mul(a, b)), &lift.frobenius(b, digits))
    });
    let logarithm = logarithm_trace(lift, &level.mul(&numer, &lift.inverse(&denom, digits)?), digits)?;
    let spare = BigRing::new(lift.power(digits + (2 * digits).ilog(p) as usize + 1));
    let (exponent, mut term, mut unit) =
        (divided(&spare, spare.integer(&-logarithm), 2 * p - 2, p)?, Integer::ONE, Integer::ONE);
    for k in 1..2 * digits {
        term = divided(&spare, spare.mul(&term, &exponent), k, p)?;
        unit += &term;
    }
    // That leaves u unknown by a root of unity.
    let (ring, mut traces) = (BigRing::new(lift.power(wanted)), Vec::new());
    for residue in 1..=p / 2 {
        let u = ring.mul(&ring.integer(&unit), &ring.pow(&residue.into(), ring.modulus()));
        let trace = (&q * ring.inverse(&u)? + u).symmetric_modulo(ring.modulus());
        if &trace * &trace <= &q * 4 {
            traces.extend([-&trace, trace]);
        }
    }
    traces.sort();
    monitor.step(|| explain(p, &traces));
    Ok(traces)
}

fn explain(p: usize, traces: &[Integer]) -> String {
    let list = traces.iter().map(Integer::brief).collect::<Vec<_>>().join(", ");
    format!("The curve's canonical lift to the {p}-adic numbers shows that the trace is one of {list}.")
}

#[test]
fn the_candidates_hold_the_trace_that_the_orders_of_points_give() {
    use crate::algebra::curves::Points;
    let (monitor, mut random) = (Monitor::default(), crate::algebra::random::Random::new(64));
    let shapes = [
        (2, 7),
        (2, 8),
        (2, 31),
        (2, 33),
        (3, 5),
        (3, 20),
        (3, 21),
        (5, 3),
        (5, 16),
        (7, 12),
        (13, 5),
        (31, 3),
    ];
    for (p, degree) in shapes {
        let field = crate::algebra::poly::tests::extension(p.into(), degree);
        for j in [(); 4].map(|()| field.random(&mut random)) {
            if field.frobenius(&field.frobenius(&j)) != j {
                let curve = Points::new(&super::special::with_j(&field, &field.index(&j))).unwrap();
                let expected = super::trace(&curve, super::Method::BabyGiant, &monitor).unwrap();
                let found = traces(&field, p, &j, &monitor).unwrap();
                assert!(found.contains(&expected) && found.len() <= 4, "{p} {degree}: {expected} {found:?}");
            }
        }
    }
}
