//! Logarithms, by Pohlig and Hellman's reduction to groups of prime order.

use super::interface::{Group, Member};
use super::{baby_giant, rho, steps};
use crate::algebra::modular::crt::{self, Congruence};
use crate::algebra::primes::factor::expand;
use crate::algebra::{Error, Integer, Monitor, Result};

/// The bits of a prime order up to which a table of baby steps is kept, and up to which rho is tried.
pub const TABLE_UP_TO_BITS: u64 = 32;
pub const RHO_UP_TO_BITS: u64 = 66;
/// Modulo a larger prime, a logarithm this close to 0 is still found.
const NEAR_ZERO: u64 = 1 << 18;
/// Steps show the digits of a logarithm one by one, up to this many.
const DIGITS_SHOWN: u64 = 64;

/// Finds the `k` with `base^k = a`, given `[a, base]` and the base's prime order, which `a` has too.
pub type PrimeSolver<'a> = &'a dyn Fn([&Member; 2], &Integer) -> Result<Integer>;

pub fn not_a_power(group: &dyn Group) -> Error {
    Error::NoSolution(match group.is_additive() {
        true => "the point is not a multiple of the base".into(),
        false => "the element is not a power of the base".into(),
    })
}

/// The exponents `k` with `base^k = a`, given the factors of the order of the base.
pub fn logarithm(
    group: &dyn Group,
    [a, base]: [&Member; 2],
    order: &[(Integer, u64)],
    solver: PrimeSolver,
    monitor: &Monitor,
) -> Result<Congruence> {
    let (whole, mut system) = (expand(order), Vec::new());
    if !group.is_identity(&group.power(a, &whole)) {
        monitor.step(|| steps::outside(group, [a, base], &whole));
        return Err(not_a_power(group));
    }
    monitor.step(|| steps::pohlig_hellman(group, base, order));
    // A prime that is over the limit should be refused before the others are worked on.
    let (small, large) = order
        .split_at(order.iter().position(|(prime, _)| prime.bits() > RHO_UP_TO_BITS).unwrap_or(order.len()));
    for (prime, times) in large.iter().chain(small) {
        let modulus = prime.pow(*times);
        let cofactor = whole.div_exact(&modulus);
        let [a, base] = [a, base].map(|x| group.power(x, &cofactor));
        monitor.step(|| steps::subgroup(group, [&a, &base], [&modulus, &cofactor]));
        let residue = in_prime_power(group, [&a, &base], (prime, *times), solver, monitor)?;
        monitor.step(|| format!("  k = {} modulo {}", residue.brief(), modulus.brief()));
        system.push(Congruence { residue, modulus });
    }
    let solution = crt::solve(system, &monitor.quiet())?;
    if order.len() > 1 {
        monitor.step(|| {
            format!("Chinese remainders: k = {} modulo {}", solution.residue.brief(), whole.brief())
        });
    }
    Ok(solution)
}

/// For a base of order `prime^times`: the low half of the digits, then the high half.
fn in_prime_power(
    group: &dyn Group,
    [a, base]: [&Member; 2],
    (prime, times): (&Integer, u64),
    solver: PrimeSolver,
    monitor: &Monitor,
) -> Result<Integer> {
    if times == 1 {
        let evident = [group.identity(), base.clone()].iter().position(|power| power == a);
        monitor.step(|| steps::digit(group, [a, base], evident));
        if evident.is_none() && prime.bits() > RHO_UP_TO_BITS {
            let start = group.product(a, &group.power(base, &NEAR_ZERO.into()));
            if let Some(&k) = baby_giant::solutions(group, [&start, base], 2 * NEAR_ZERO, 1, monitor)?.first()
            {
                let k = (Integer::from(k) - Integer::from(NEAR_ZERO)).modulo(prime);
                monitor.step(|| steps::found_by("Baby steps and giant steps around 0", Some(&k)));
                return Ok(k);
            }
        }
        return evident.map_or_else(|| solver([a, base], prime), |k| Ok(k.into()));
    }
    let half = if monitor.shows_steps() && times <= DIGITS_SHOWN { 1 } else { times / 2 };
    let [low, high] = [half, times - half].map(|digits| prime.pow(digits));
    let [a_top, base_top] = [a, base].map(|x| group.power(x, &high));
    let first = in_prime_power(group, [&a_top, &base_top], (prime, half), solver, monitor)?;
    let rest = group.product(a, &group.inverse(&group.power(base, &first)));
    let higher =
        in_prime_power(group, [&rest, &group.power(base, &low)], (prime, times - half), solver, monitor)?;
    Ok(higher * low + first)
}

/// The [`PrimeSolver`] that serves in any group. Above [`TABLE_UP_TO_BITS`], `a` must be a power of the base.
pub fn by_collision(
    group: &dyn Group,
    pair: [&Member; 2],
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    match prime.to_u64() {
        Some(word) if prime.bits() <= TABLE_UP_TO_BITS => baby_giant::logarithm(group, pair, word, monitor)?
            .map(Integer::from)
            .ok_or_else(|| not_a_power(group)),
        _ if prime.bits() <= RHO_UP_TO_BITS => {
            let k = rho::logarithm(group, pair, prime, monitor)?;
            monitor.step(|| steps::found_by("Pollard's rho", Some(&k)));
            Ok(k)
        }
        _ => Err(Error::Invalid(format!(
            "the base's order has the prime {}, over the limit of 2^{RHO_UP_TO_BITS}",
            prime.brief()
        ))),
    }
}
