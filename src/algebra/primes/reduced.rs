//! Factorials, binomial coefficients and Fibonacci numbers modulo an integer, without building them.

use super::factor::try_factor;
use crate::algebra::integer::sequences::binomial;
use crate::algebra::modular::crt::{self, Congruence};
use crate::algebra::modular::power::powmod;
use crate::algebra::modular::{Modulus, with_modulus};
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// The longest run of integers that is multiplied out, which takes about a minute.
const LONGEST_RUN: u64 = 1 << 33;
/// Up to this many factors, a product is formed without a look at the modulus's primes.
const SHORT_RUN: i64 = 1 << 12;

/// For each of the rising `ends`, the product modulo `m` of the integers up to it that `skipped` does not divide.
fn running_products(
    ends: &[Integer],
    skipped: Option<u64>,
    m: &Integer,
    monitor: &Monitor,
) -> Result<Vec<Integer>> {
    let word = |end: &Integer| end.to_u64().filter(|end| *end <= LONGEST_RUN);
    let ends = ends.iter().map(word).collect::<Option<Vec<_>>>();
    let ends =
        ends.ok_or_else(|| Error::Invalid(format!("this takes over the limit of {LONGEST_RUN} products")))?;
    with_modulus!(Modulus::new(m)?, ring => {
        let (mut product, mut factor, one, mut done, mut products) = (ring.one(), ring.zero(), ring.one(), 0, Vec::new());
        for &end in &ends {
            for k in done + 1..=end {
                if k.is_multiple_of(1 << 14) {
                    monitor.progress("factorial", k as usize, ends[ends.len() - 1] as usize)?;
                }
                factor = ring.add(&factor, &one);
                if skipped.is_none_or(|p| !k.is_multiple_of(p)) {
                    product = ring.mul(&product, &factor);
                }
            }
            done = end;
            products.push(ring.index(&product));
        }
        Ok(products)
    })
}

/// The product of factorials to the powers 1 or -1, which must be an integer, modulo `p^e`.
///
/// `n!` is `p^v` times the products of the units up to `n`, `n/p`, ... Those repeat with the period `p^e`, up to the
/// sign that Wilson's theorem gives a whole period; and past the middle of one, the rest of it is shorter.
fn at_prime_power(
    factorials: &[(Integer, i64)],
    (p, e): (&Integer, u64),
    monitor: &Monitor,
) -> Result<Integer> {
    let q = p.pow(e);
    let period_is_negative = *p != 2 || e == 2;
    let (mut valuation, mut is_negative, mut runs) = (Integer::ZERO, false, Vec::new());
    for (n, side) in factorials {
        let mut n = n.clone();
        while !n.is_zero() {
            monitor.check()?;
            let (periods, run) = n.div_rem(&q);
            let rest = &q - &run - 1;
            is_negative ^= period_is_negative && periods.is_odd();
            if rest < run {
                is_negative ^= period_is_negative ^ (&rest - rest.div_floor(p)).is_odd();
                runs.push((rest, -side));
            } else {
                runs.push((run, *side));
            }
            n = n.div_floor(p);
            valuation += &n * *side;
        }
    }
    let Some(valuation) = valuation.to_u64().filter(|valuation| *valuation < e) else {
        return Ok(Integer::ZERO);
    };
    runs.sort();
    let ends: Vec<_> = runs.iter().map(|(end, _)| end.clone()).collect();
    let mut value = p.pow(valuation).negated_if(is_negative);
    for (product, (_, side)) in running_products(&ends, p.to_u64(), &q, monitor)?.iter().zip(&runs) {
        value = (value * powmod(product, &(*side).into(), &q, &monitor.quiet())?).modulo(&q);
    }
    Ok(value.modulo(&q))
}

/// As [`at_prime_power`], modulo any `m`; nothing if that cannot be factored.
fn by_prime_powers(factorials: &[(Integer, i64)], m: &Integer, monitor: &Monitor) -> Result<Option<Integer>> {
    let Some(factors) = try_factor(m, &monitor.quiet())? else { return Ok(None) };
    let mut parts = vec![Congruence { residue: Integer::ZERO, modulus: Integer::ONE }];
    for (p, e) in factors {
        parts.push(Congruence { residue: at_prime_power(factorials, (&p, e), monitor)?, modulus: p.pow(e) });
    }
    Ok(Some(crt::solve(parts, &monitor.quiet())?.residue))
}

/// `n!` modulo a positive `m`, for `n >= 0`.
pub fn factorial_modulo(n: &Integer, m: &Integer, monitor: &Monitor) -> Result<Integer> {
    if n >= m {
        return Ok(Integer::ZERO);
    }
    // Factoring a long modulus may take seconds, in which millions of products are formed.
    let is_long = *n > if m.bits() <= 64 { SHORT_RUN } else { SHORT_RUN * SHORT_RUN };
    match is_long.then(|| by_prime_powers(&[(n.clone(), 1)], m, monitor)).transpose()?.flatten() {
        Some(value) => Ok(value),
        None => Ok(running_products(std::slice::from_ref(n), None, m, monitor)?.remove(0)),
    }
}

/// The binomial coefficient modulo a positive `m`.
pub fn binomial_modulo(n: &Integer, k: &Integer, m: &Integer, monitor: &Monitor) -> Result<Integer> {
    if n.is_negative() && k.is_positive() {
        return Ok(binomial_modulo(&(k - n - 1), k, m, monitor)?.negated_if(k.is_odd()).modulo(m));
    }
    let shorter = k.clone().min(n - k);
    // The runs by prime powers are as long as n or the modulus, while the coefficient itself has few factors.
    let is_long = shorter > SHORT_RUN
        && (m.bits() <= 64 || shorter > SHORT_RUN * SHORT_RUN)
        && n.min(m) < &(&shorter * SHORT_RUN)
        || shorter > SHORT_RUN * SHORT_RUN / 16;
    let factorials = [(n.clone(), 1), (k.clone(), -1), (n - k, -1)];
    match is_long.then(|| by_prime_powers(&factorials, m, monitor)) {
        Some(Ok(Some(value))) => Ok(value),
        Some(Err(error)) if error.is_stop() => Err(error),
        _ => Ok(binomial(n, k)?.modulo(m)),
    }
}

/// The Fibonacci number modulo a positive `m`, by doubling the index.
pub fn fibonacci_modulo(n: &Integer, m: &Integer) -> Integer {
    let (mut current, mut next, size) = (Integer::ZERO, Integer::ONE, n.abs());
    for bit in (0..size.bits()).rev() {
        crate::algebra::monitor::checkpoint();
        let even = (&current * ((&next << 1) - &current)).modulo(m);
        let odd = (&current * &current + &next * &next).modulo(m);
        (current, next) = if size.bit(bit) { (odd.clone(), even + odd) } else { (even, odd) };
    }
    current.negated_if(n.is_negative() && n.is_even()).modulo(m)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer::sequences::{factorial, fibonacci};
    use crate::algebra::random::Random;

    #[test]
    fn each_agrees_with_the_number_built_whole() {
        let (mut random, monitor) = (Random::new(5), Monitor::default());
        let moduli = [1_u64, 2, 4, 8, 9, 64, 343, 720, 1009, 10007, 1 << 32, 3_u64.pow(40), u64::MAX]
            .map(Integer::from);
        for m in moduli.iter().chain([&(Integer::ONE << 200), &((Integer::ONE << 89) - 1)]) {
            for top in [3, 10, 100, 1100, 3 * SHORT_RUN as u64] {
                let n = Integer::from(top - random.below(top / 3));
                let k = n.div_floor(&2.into()) - Integer::from(random.below(top / 10 + 1));
                let (whole, ways) = (factorial(&n).unwrap().modulo(m), binomial(&n, &k).unwrap().modulo(m));
                assert_eq!(factorial_modulo(&n, m, &monitor), Ok(whole.clone()));
                assert_eq!(by_prime_powers(&[(n.clone(), 1)], m, &monitor), Ok(Some(whole)));
                assert_eq!(binomial_modulo(&n, &k, m, &monitor), Ok(ways.clone()));
                assert_eq!(
                    by_prime_powers(&[(n.clone(), 1), (k.clone(), -1), (&n - &k, -1)], m, &monitor),
                    Ok(Some(ways))
                );
                assert_eq!(binomial_modulo(&-&n, &k, m, &monitor), Ok(binomial(&-&n, &k).unwrap().modulo(m)));
                for n in [n.clone(), -n] {
                    assert_eq!(fibonacci_modulo(&n, m), fibonacci(&n).unwrap().modulo(m));
                }
            }
        }
    }
}
