//! The prime factors of an integer, by trial division and Pollard's rho.

use super::sieve::primes_below;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::{Error, Integer, Monitor, Result};

/// Primes in rising order, each with its exponent.
pub type Factors = Vec<(Integer, u64)>;

/// The factors of the absolute value of a non-zero `n`.
pub fn factor(n: &Integer, monitor: &Monitor) -> Result<Factors> {
    try_factor(n, monitor)?.ok_or_else(|| Error::Invalid(format!("{} is too hard to factor", n.brief())))
}

/// The same, within a fixed effort that does not depend on the machine; nothing if that is not enough.
pub fn try_factor(n: &Integer, monitor: &Monitor) -> Result<Option<Factors>> {
    let (mut pending, mut primes) = (vec![n.abs()], Vec::new());
    let small: Vec<Integer> = primes_below(1000).into_iter().map(Integer::from).collect();
    while let Some(n) = pending.pop() {
        monitor.check()?;
        if is_prime(&n) {
            primes.push(n);
        } else if n > 1 {
            let Some(divisor) = small.iter().find(|p| n.modulo(p).is_zero()).cloned().or_else(|| rho(&n))
            else {
                return Ok(None);
            };
            pending.extend([n.div_exact(&divisor), divisor]);
        }
    }
    primes.sort();
    Ok(Some(primes.chunk_by(|a, b| a == b).map(|run| (run[0].clone(), run.len() as u64)).collect()))
}

fn rho(n: &Integer) -> Option<Integer> {
    (1..4).find_map(|c| {
        let step = |x: &Integer| (x * x + c).modulo(n);
        let walk = std::iter::successors(Some((step(&2.into()), 2.into())), |(fast, slow)| {
            Some((step(&step(fast)), step(slow)))
        });
        walk.take(1 << 18)
            .map(|(fast, slow)| (fast - slow).gcd(n))
            .find(|gcd| !gcd.is_one())
            .filter(|gcd| gcd != n)
    })
}
