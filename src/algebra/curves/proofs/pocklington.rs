//! Primality from a partial factorisation of `n - 1`.
//!
//! If a prime `q` has a witness `a` with `a^(n-1) = 1` and `a^((n-1)/q) - 1` coprime to `n`, then every prime
//! of `n` is 1 modulo the power of `q` in `n - 1` (Pocklington). When those powers multiply to `F`, `n` is
//! prime if `F^2 >= n`; or if `F^3 >= n` and, with `n = c2 F^2 + c1 F + 1`, `c1^2 - 4 c2` is not a square
//! (Brillhart, Lehmer and Selfridge).

use crate::algebra::modular::BigRing;
use crate::algebra::primes::factor::{Effort, partial_factors, remove};
use crate::algebra::{Integer, Monitor, Result, Ring};

/// The witnesses that are tried are below this.
const WITNESSES_BELOW: i64 = 10_000;

fn is_witness(ring: &BigRing, a: &Integer, q: &Integer) -> bool {
    let power = ring.pow(&ring.integer(a), &(ring.modulus() - 1).div_exact(q));
    ring.pow(&power, q).is_one() && (power - 1).gcd(ring.modulus()).is_one()
}

/// Whether the factored part of `n - 1` settles the matter.
fn suffices(n: &Integer, part: &Integer) -> bool {
    let (c2, c1) = (n - 1).div_exact(part).div_rem(part);
    part * part >= *n || (part.pow(3) >= *n && (&c1 * &c1 - c2 * 4).exact_sqrt().is_none())
}

/// Pairs of a witness and a probable prime that prove `n`, if this effort factors enough of `n - 1`.
pub(super) fn find(n: &Integer, effort: Effort, monitor: &Monitor) -> Result<Option<Vec<[Integer; 2]>>> {
    let (ring, factors, mut part) =
        (BigRing::new(n.clone()), partial_factors(&(n - 1), effort, monitor)?, Integer::ONE);
    let is_last = |(q, times): &(Integer, u64)| {
        part *= q.pow(*times);
        suffices(n, &part)
    };
    let pair = |(q, _): &(Integer, u64)| {
        Some([(2..WITNESSES_BELOW).map(Integer::from).find(|a| is_witness(&ring, a, q))?, q.clone()])
    };
    Ok(factors.iter().position(is_last).and_then(|last| factors[..=last].iter().map(pair).collect()))
}

/// Whether these pairs of a witness and a prime prove `n >= 2` prime.
pub(super) fn holds(n: &Integer, pairs: &[[&Integer; 2]]) -> bool {
    let (ring, mut rest) = (BigRing::new(n.clone()), n - 1);
    // A prime that is named twice no longer divides the rest.
    pairs.iter().all(|&[witness, q]| *q >= 2 && remove(&mut rest, q) > 0 && is_witness(&ring, witness, q))
        && suffices(n, &(n - 1).div_exact(&rest))
}
