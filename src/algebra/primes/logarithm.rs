//! Discrete logarithms in Z/n and in GF(q): the choice of a method for each prime of the base's order.

use super::factor::{Effort, factor};
use super::group::order::{order, order_within};
use super::group::pohlig_hellman::{self, RHO_UP_TO_BITS, TABLE_UP_TO_BITS, by_collision, not_a_power};
use super::group::{Group, Member, Multiplicative};
use super::index_calculus;
use super::order::unit_factors;
use super::units::units_modulo;
use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::modular::crt::{self, Congruence};
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// The least `k >= 0` with `base^k = a` modulo a positive `n`.
///
/// From some exponent on, the powers vanish modulo the primes that `n` shares with the base. The earlier ones
/// are tried in turn, and the others meet one congruence for each prime power that is left.
///
/// Cost: the square root of the order's largest prime, or `L(1/2)` in the modulus by index calculus.
pub fn modulo(a: &Integer, base: &Integer, n: &Integer, monitor: &Monitor) -> Result<Integer> {
    let (a, base, group) = (a.modulo(n), base.modulo(n), units_modulo(n));
    let (mut coprime, mut power, mut start) = (n.clone(), Integer::ONE.modulo(n), Integer::ZERO);
    while power != a {
        monitor.check()?;
        let shared = base.gcd(&coprime);
        if shared.is_one() {
            break;
        }
        monitor.step(|| early_power(&base, &start, &power));
        (coprime, power, start) = (coprime.div_exact(&shared), (power * &base).modulo(n), start + 1);
    }
    let mut k = start.clone();
    if power != a {
        if a.gcd(n) != n.div_exact(&coprime) {
            monitor.step(|| {
                let [start, shared, n, a, own] = [&start, &n.div_exact(&coprime), n, &a, &a.gcd(n)].map(Integer::brief);
                format!("From the exponent {start} on, each power has the gcd {shared} with {n}. But gcd({a},{n}) = {own}, so there is no logarithm.")
            });
            return Err(not_a_power(&*group));
        }
        let parts = factor(&coprime, &monitor.quiet())?;
        let part = |(p, times): &(Integer, u64)| {
            if parts.len() > 1 || coprime != *n {
                monitor.step(|| format!("Modulo {}:", p.pow(*times).brief()));
            }
            modulo_prime_power([&a, &base], p, *times, monitor)
        };
        let Congruence { residue, modulus } =
            match crt::solve(parts.iter().map(part).collect::<Result<_>>()?, &monitor.quiet()) {
                Err(Error::NoSolution(why)) => {
                    monitor.step(|| format!("No k meets them all: {why}."));
                    return Err(not_a_power(&*group));
                }
                outcome => outcome?,
            };
        k += (residue - start).modulo(&modulus);
    }
    monitor.step(|| conclusion(&k));
    Ok(k)
}

fn early_power(base: &Integer, k: &Integer, power: &Integer) -> String {
    format!(
        "The base is no unit, so its first powers are tried: {}^{} = {}",
        base.brief(),
        k.brief(),
        power.brief()
    )
}

fn conclusion(k: &Integer) -> String {
    format!("The logarithm is {}.", k.brief())
}

/// For two units modulo `p^times`.
fn modulo_prime_power(pair: [&Integer; 2], p: &Integer, times: u64, monitor: &Monitor) -> Result<Congruence> {
    let (power, lower) = (p.pow(times), p.pow(times - 1));
    let (group, field) = (units_modulo(&power), units_modulo(p));
    let mut factors =
        order_within(&*field, &vec![pair[1].modulo(p)], &(p - 1), Effort::Modest, &monitor.quiet())?;
    // The base's power p - 1 is 1 + p^v u, whose order is p^(times - v); for p = 2 that may be too much.
    let [a, base] = pair.map(|x| vec![x.modulo(&power)]);
    let mut p_order = power.div_exact(&(&group.power(&base, &(p - 1))[0] - 1).gcd(&power));
    if *p == 2 && p_order > 2 && base[0].mod_word(4) == 3 {
        p_order = power.div_exact(&(&base[0] + 1).gcd(&power)).max(2.into());
    }
    let digits = (p_order.log2() / p.log2()).round() as u64;
    factors.extend((digits > 0).then(|| (p.clone(), digits)));
    let solver = |[a, base]: [&Member; 2], prime: &Integer| match prime == p {
        // Two elements of the order 2 that differ.
        true if *p == 2 => {
            monitor.step(|| "    Neither d = 0 nor d = 1 fits, so there is no logarithm.".into());
            Err(not_a_power(&*group))
        }
        // The elements of the order p are the 1 + u p^(times-1), and a product of two adds their u.
        true => {
            let [u, v] = [a, base].map(|x| (&x[0] - 1).div_exact(&lower));
            Ok((u * v.inverse_mod(p).unwrap_or_default()).modulo(p))
        }
        false => {
            in_prime_field(&*field, [&vec![a[0].modulo(p)], &vec![base[0].modulo(p)]], p, prime, monitor)
        }
    };
    pohlig_hellman::logarithm(&*group, [&a, &base], &factors, &solver, monitor)
}

/// For two elements of a prime order modulo `p`.
fn in_prime_field(
    field: &dyn Group,
    pair: [&Member; 2],
    p: &Integer,
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    if prime.bits() > TABLE_UP_TO_BITS && index_calculus::pays(p, prime) {
        return index_calculus::logarithm(pair.map(|x| &x[0]), p, prime, monitor);
    }
    if prime.bits() > RHO_UP_TO_BITS {
        return Err(Error::Invalid(format!(
            "the base's order has the prime {}, over the limit of 2^{RHO_UP_TO_BITS}, and the modulus is over the \
             limit of 2^{} for index calculus",
            prime.brief(),
            index_calculus::UP_TO_BITS
        )));
    }
    by_collision(field, pair, prime, monitor)
}

/// The least `k >= 0` with `base^k = a` in GF(q).
///
/// Cost: the square root of the order's largest prime, or subexponential where index calculus applies.
pub fn in_field(field: &GaloisField, [a, base]: [&GaloisElement; 2], monitor: &Monitor) -> Result<Integer> {
    let (group, p) = (Multiplicative(field.clone()), field.characteristic());
    let [a_index, base_index] = [a, base].map(|x| field.index(x));
    if a_index < p && base_index < p {
        return modulo(&a_index, &base_index, &p, monitor);
    }
    if field.is_zero(a) || field.is_zero(base) {
        return Err(not_a_power(&group));
    }
    let (a, base, prime_field) = (vec![a_index], vec![base_index], units_modulo(&p));
    let factors = order(&group, &base, &unit_factors(field, 1, monitor)?, &monitor.quiet())?;
    // A subgroup whose order divides p - 1 lies in the prime field.
    let solver = |pair: [&Member; 2], prime: &Integer| match pair[1][0] < p {
        true => in_prime_field(&*prime_field, pair, &p, prime, monitor),
        false if prime.bits() > TABLE_UP_TO_BITS && has_index_calculus(&p, field.degree(), prime) => {
            by_index_calculus(field, pair.map(|x| field.element(&x[0])).each_ref(), prime, monitor)
        }
        false => by_collision(&group, pair, prime, monitor),
    };
    let k = pohlig_hellman::logarithm(&group, [&a, &base], &factors, &solver, monitor)?.residue;
    monitor.step(|| conclusion(&k));
    Ok(k)
}

/// Whether index calculus reaches GF(p^degree), and beats rho in a subgroup of this prime order.
pub fn has_index_calculus(p: &Integer, degree: usize, prime: &Integer) -> bool {
    match degree {
        _ if *p == 2 => index_calculus::pays_in_binary(degree, prime),
        _ if p.modulo(prime).is_one() => index_calculus::pays(p, prime),
        2 => index_calculus::quadratic::pays(p, prime),
        _ => false,
    }
}

/// The logarithm of one element of a prime order to the base of another, where [`has_index_calculus`] holds.
pub fn by_index_calculus(
    field: &GaloisField,
    pair: [&GaloisElement; 2],
    prime: &Integer,
    monitor: &Monitor,
) -> Result<Integer> {
    let (p, indices) = (field.characteristic(), pair.map(|x| field.index(x)));
    match indices[1] < p {
        true => index_calculus::logarithm(indices.each_ref(), &p, prime, monitor),
        false if p == 2 => index_calculus::binary_logarithm(indices.each_ref(), field, prime, monitor),
        false => index_calculus::quadratic::logarithm(field, pair, prime, monitor),
    }
}
