//! Primality from a point of large prime order.
//!
//! Let `n` be coprime to 6, and a point have the prime order `q` on a curve that is smooth modulo `n`. Modulo a
//! prime `p` of `n` it keeps that order, so `q <= (sqrt(p) + 1)^2` by Hasse's bound. If `q > (n^(1/4) + 1)^2`,
//! then `n` has no prime up to its square root (Goldwasser and Kilian).

use super::class_polynomial::j_invariant;
use super::descent::Link;
use crate::algebra::curves::jacobian;
use crate::algebra::curves::law::Curve;
use crate::algebra::modular::BigRing;
use crate::algebra::modular::primality::jacobi;
use crate::algebra::random::Random;
use crate::algebra::{Error, Integer, Monitor, Result, Ring};

/// At worst one curve in six is the twist that is wanted.
const MOST_CURVES: usize = 400;

/// `[a, b, x, y]`: the point `(x, y)` on `y^2 = x^3 + a x + b`.
pub type Witness = [Integer; 4];

/// Whether the witness proves `n` prime, if `q` is.
pub(super) fn holds(n: &Integer, witness: &Witness, q: &Integer) -> bool {
    if *n < 5 || !n.gcd(&6.into()).is_one() || *q <= (n.iroot(4) + 2).pow(2) || q >= n {
        return false;
    }
    let [a, b, x, y] = witness.each_ref().map(|c| c.modulo(n));
    let (curve, point) =
        (Curve { ring: BigRing::new(n.clone()), a: [0.into(), 0.into(), 0.into(), a, b] }, [x, y]);
    curve.discriminant().gcd(n).is_one()
        && curve.contains(&point)
        && jacobian::multiple(n, &curve.a[3], &point, &(q - 1)) == curve.opposite(&Some(point))
}

/// A witness for the link, on a curve with complex multiplication (Atkin and Morain).
pub(super) fn find(link: &Link, monitor: &Monitor) -> Result<Witness> {
    let (n, ring, mut random) = (&link.n, BigRing::new(link.n.clone()), Random::new(0));
    let j = j_invariant(link.discriminant, &ring, monitor)?;
    let (k, mut wrong_class) = (ring.try_divide(&j, &ring.integer(&(-&j + 1728))).unwrap_or_default(), 0);
    for _ in 0..MOST_CURVES {
        monitor.check()?;
        let [x, any] = [(); 2].map(|()| random.bits(32));
        let [a, b] = match link.discriminant {
            3 => [Integer::ZERO, any],
            4 => [any, Integer::ZERO],
            _ => [&k * 3, &k * 2],
        };
        // The twist by f = x^3 + a x + b has the point (f x, f^2), which spares a square root.
        let f = ring.integer(&(x.pow(3) + &a * &x + &b));
        let class = jacobi(&f, n);
        if class == wrong_class {
            continue;
        }
        let [a, b, x, y] = [a * f.pow(2), b * f.pow(3), x * &f, f.pow(2)].map(|c| ring.integer(&c));
        if let Some([x, y]) = jacobian::multiple(n, &a, &[x, y], &link.cofactor) {
            let witness = [a, b, x, y];
            if holds(n, &witness, &link.q) {
                return Ok(witness);
            }
            wrong_class = if link.discriminant > 4 { class } else { 0 };
        }
    }
    Err(Error::Invalid(format!("found no certificate: no curve modulo {} has the order foreseen", n.brief())))
}
