//! The group of a curve over a finite field, given its size: orders, its structure, and logarithms.

use super::counting::likely_divisors;
use super::finite::FiniteCurve;
use super::transfers;
use crate::algebra::primes::factor::{Effort, expand, factor, remove};
use crate::algebra::primes::factor::{Factors, merged};
use crate::algebra::primes::group::order::{order, order_within};
use crate::algebra::primes::group::pohlig_hellman::{self, TABLE_UP_TO_BITS, by_collision, not_a_power};
use crate::algebra::primes::group::{Group, Member, Multiplicative};
use crate::algebra::primes::units::units_modulo;
use crate::algebra::random::Random;
use crate::algebra::{Integer, Monitor, Result};

/// A multiple of this many bits is quick to factor as it is.
const WHOLE_UP_TO_BITS: u64 = 128;

pub fn point_order(
    curve: &dyn FiniteCurve,
    point: &Member,
    size: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    Ok(expand(&order_factors(curve, point, size, Effort::Full, monitor)?))
}

/// The factors of the order of a point, given a multiple of it. That is first cut into coprime parts where it can be.
pub fn order_factors(
    curve: &dyn FiniteCurve,
    point: &Member,
    size: &Integer,
    effort: Effort,
    monitor: &Monitor,
) -> Result<Factors> {
    let mut parts = vec![size.clone()];
    for divisor in if size.bits() > WHOLE_UP_TO_BITS { likely_divisors(curve, monitor)? } else { Vec::new() }
    {
        let cut = |part: Integer| {
            let (mut rest, mut shared) = (part.clone(), divisor.gcd(&part));
            while !shared.is_one() {
                rest = rest.div_exact(&shared);
                shared = shared.gcd(&rest);
            }
            [part.div_exact(&rest), rest]
        };
        parts = parts.into_iter().flat_map(cut).filter(|part| !part.is_one()).collect();
    }
    if parts.len() < 2 {
        return order_within(curve, point, size, effort, monitor);
    }
    // The largest parts are the likeliest to be of no use, and dropping one shortens every later product.
    parts.sort_by(|a, b| b.cmp(a));
    let (mut whole, mut factors) = (size.clone(), Vec::new());
    for part in parts {
        let rest = whole.div_exact(&part);
        let own = curve.power(point, &rest);
        if curve.is_identity(&own) {
            whole = rest;
        } else {
            factors.extend(order_within(curve, &own, &part, effort, &monitor.quiet())?);
        }
    }
    let factors = merged(factors);
    if monitor.shows_steps() { order(curve, point, &factors, monitor) } else { Ok(factors) }
}

/// `[n, m]` such that the group is Z/n times Z/m, with `m` dividing `n`.
///
/// By Weil's pairing `m` divides `q - 1`, which leaves few primes. In their part of the group, two points
/// generate at least the lcm of their orders times the order of their pairing; chance soon gives two for which
/// that is the whole part (Miller).
pub fn invariants(curve: &dyn FiniteCurve, size: &Integer, monitor: &Monitor) -> Result<[Integer; 2]> {
    let (q, monitor, mut random) = (curve.field_size(), &monitor.quiet(), Random::new(0));
    let (mut primes, mut cofactor) = (factor(&size.gcd(&(&q - 1)), monitor)?, size.clone());
    primes.iter_mut().for_each(|(prime, times)| *times = remove(&mut cofactor, prime));
    let units: Box<dyn Group> = match curve.extension() {
        Some(field) => Box::new(Multiplicative(field.clone())),
        None => units_modulo(&q),
    };
    loop {
        monitor.check()?;
        let points = [(); 2].map(|()| curve.power(&curve.random_point(&mut random), &cofactor));
        let [first, second] = points.each_ref().map(|point| order(curve, point, &primes, monitor));
        let exponent = expand(&first?).lcm(&expand(&second?));
        let small =
            expand(&order(&*units, &vec![curve.pairing(points.each_ref(), &exponent)], &primes, monitor)?);
        if exponent * &small * &cofactor == *size {
            return Ok([size.div_exact(&small), small]);
        }
    }
}

/// The least `k >= 0` for which `k` times the second point is the first.
pub fn logarithm(
    curve: &dyn FiniteCurve,
    pair: [&Member; 2],
    size: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    let factors = order_factors(curve, pair[1], size, Effort::Modest, &monitor.quiet())?;
    // The points of a prime order may form a plane, in which rho would search for ever.
    let solver = |pair: [&Member; 2], prime: &Integer| {
        if prime.bits() > TABLE_UP_TO_BITS && !curve.pairing(pair, prime).is_one() {
            return Err(not_a_power(curve));
        }
        if prime.bits() > TABLE_UP_TO_BITS
            && let Some(k) = transfers::logarithm(curve, pair, prime, monitor)?
        {
            return Ok(k);
        }
        by_collision(curve, pair, prime, monitor)
    };
    let k = pohlig_hellman::logarithm(curve, pair, &factors, &solver, monitor)?.residue;
    monitor.step(|| format!("The logarithm is {}.", k.brief()));
    Ok(k)
}
