//! Schoof's algorithm: the trace modulo small primes, from Frobenius's map on the points of those orders.

use super::division::DivisionPolynomials;
use super::elkies::kernel_polynomial;
use super::torsion::trace_modulo;
use crate::algebra::curves::law::Curve;
use crate::algebra::kernel::word::is_prime;
use crate::algebra::modular::crt::{self, Congruence};
use crate::algebra::poly::{PolyRing, QuotientRing};
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring, parallel};

/// The bits of the largest field: an extension and a prime field without isogenies, and any field with them.
/// Isogenies give about as many bits as the characteristic is large.
const UP_TO_BITS: [u64; 3] = [200, 260, 400];
/// An isogeny needs a characteristic above its degree, so a smaller one allows too few.
const ISOGENIES_FROM: i64 = 16;
/// A division polynomial for the prime `l` is worth its cost beside the isogenies of degree this times `l`.
const DIVISION_LAG: u64 = 4;

#[derive(Clone, Copy)]
enum Route {
    Division,
    /// Fails for half of the primes.
    Isogeny,
}

/// The trace modulo a product of primes that leaves it at most `left` values in Hasse's interval.
pub(super) fn trace<F: FiniteField>(
    curve: &Curve<F>,
    isogenies: bool,
    left: &Integer,
    monitor: &Monitor,
) -> Result<Congruence> {
    let (field, p, j) = (&curve.ring, curve.ring.characteristic(), curve.j_invariant());
    let isogenies = isogenies && p > ISOGENIES_FROM && !field.is_zero(&j) && j != field.small(1728);
    let curve = &simplified(curve);
    let work = |prime: u64, route: Route| -> Result<Option<u64>> {
        let modulus = match route {
            _ if prime == 2 => return parity(curve).map(Some),
            Route::Division => Some(DivisionPolynomials::new(curve).get(prime)),
            Route::Isogeny if p <= prime as i64 + 2 => None,
            Route::Isogeny => kernel_polynomial(curve, prime as usize, &monitor.silent())?,
        };
        modulus
            .map(|modulus| trace_modulo(curve, prime, modulus, matches!(route, Route::Isogeny)))
            .transpose()
    };
    gather(&work, [&field.size(), &p, left], isogenies, monitor)
}

fn gather(
    work: &(dyn Fn(u64, Route) -> Result<Option<u64>> + Sync),
    [q, p, left]: [&Integer; 3],
    isogenies: bool,
    monitor: &Monitor,
) -> Result<Congruence> {
    let most_bits = match isogenies {
        true => p.to_u64().unwrap_or(u64::MAX).clamp(UP_TO_BITS[0], UP_TO_BITS[2]),
        false => UP_TO_BITS[usize::from(p == q)],
    };
    if q.bits() > most_bits {
        return Err(Error::Invalid(format!(
            "counting points on such a curve has a limit of 2^{most_bits} elements in the field"
        )));
    }
    let mut jobs = (2..).flat_map(|rank| match isogenies {
        true => [
            Some((rank, Route::Isogeny)),
            (rank % DIVISION_LAG == 0).then_some((rank / DIVISION_LAG, Route::Division)),
        ],
        false => [Some((rank, Route::Division)), None],
    });
    let mut known = Congruence { residue: Integer::ZERO, modulus: Integer::ONE };
    let needed = ((q << 2).isqrt() * 2).div_floor(left);
    while known.modulus <= needed {
        monitor.progress("counting points", known.modulus.bits() as usize, needed.bits() as usize)?;
        let is_new = |&(prime, _): &(u64, Route)| {
            is_prime(prime) && (prime == 2 || *p != prime as i64) && known.modulus.mod_word(prime) != 0
        };
        let batch: Vec<_> = jobs.by_ref().flatten().filter(is_new).take(parallel::threads()).collect();
        let traces = parallel::map_apart(q.bits() > 64, &batch, |&(prime, route)| work(prime, route));
        // What follows the last prime that is needed is dropped, so that the threads change nothing.
        for ((prime, route), trace) in batch.into_iter().zip(traces) {
            if known.modulus <= needed
                && known.modulus.mod_word(prime) != 0
                && let Some(trace) = trace?
            {
                monitor.step(|| explain(prime, route, trace));
                let local = Congruence { residue: trace.into(), modulus: prime.into() };
                known = crt::solve(vec![known, local], &monitor.quiet())?;
            }
        }
    }
    monitor.step(|| {
        format!("Chinese remainders: t = {} modulo {}", known.residue.brief(), known.modulus.brief())
    });
    Ok(known)
}

fn explain(prime: u64, route: Route, trace: u64) -> String {
    let why = match route {
        _ if prime == 2 => "the number of points is even just when one has the order 2".into(),
        Route::Division => {
            format!("F^2+q = {trace}*F modulo the division polynomial, of degree {}", (prime * prime - 1) / 2)
        }
        Route::Isogeny => {
            format!("F^2+q = {trace}*F on the kernel of an isogeny, of degree {}", (prime - 1) / 2)
        }
    };
    format!("t = {trace} modulo {prime}, since {why}")
}

/// An isomorphic curve: in the short form if 6 is a unit, and without `a1` and `a3` if 2 is.
fn simplified<F: FiniteField>(curve: &Curve<F>) -> Curve<F> {
    let (field, [b2, b4, b6, _], [c4, c6]) = (&curve.ring, curve.b(), curve.c());
    let terms = match field.characteristic().to_u64() {
        Some(2) => return curve.clone(),
        Some(3) => [(1, &b2), (8, &b4), (16, &b6)],
        _ => [(0, &b2), (-27, &c4), (-54, &c6)],
    };
    let [a2, a4, a6] = terms.map(|(times, c)| curve.form(&[(times, &[c])]));
    Curve { ring: field.clone(), a: [field.zero(), a2, field.zero(), a4, a6] }
}

/// The trace modulo 2, from whether there is a point of order 2.
fn parity<F: FiniteField>(curve: &Curve<F>) -> Result<u64> {
    if curve.ring.characteristic() == 2 {
        return Ok(u64::from(!curve.ring.is_zero(&curve.a[0])));
    }
    let (ring, cubic) = (PolyRing::new(curve.ring.clone()), DivisionPolynomials::new(curve).cubic);
    let fixed = ring.sub(&QuotientRing::new(&ring, &cubic)?.frobenius_of_x(), &ring.x());
    Ok(u64::from(ring.gcd(&cubic, &fixed)?.degree() == 0))
}
