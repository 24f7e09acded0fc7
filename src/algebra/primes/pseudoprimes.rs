//! The tests of Fermat and of Miller and Rabin for one base, and the numbers that fool Fermat's.

use crate::algebra::modular::BigRing;
use crate::algebra::modular::power::powmod;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::random::Random;
use crate::algebra::{Error, Integer, Monitor, Result, Ring};

fn require_witness(base: &Integer, n: &Integer) -> Result<()> {
    match base.modulo(n).is_zero() {
        true => Err(Error::Invalid(format!(
            "the base {} is a multiple of {}, so the test would say nothing",
            base.brief(),
            n.brief()
        ))),
        false => Ok(()),
    }
}

/// Whether `base^(n-1)` is 1 modulo `n >= 2`.
pub fn fermat(base: &Integer, n: &Integer, monitor: &Monitor) -> Result<bool> {
    let power = powmod(base, &(n - 1), n, monitor)?;
    monitor.step(|| fermat_conclusion(base, n, &power));
    Ok(power.is_one())
}

fn fermat_conclusion(base: &Integer, n: &Integer, power: &Integer) -> String {
    let [a, exponent, shown, value] = [base, &(n - 1), n, power].map(Integer::brief);
    let verdict = match power.is_one() {
        true => format!("as for a prime, so {shown} is a probable prime to the base {a}"),
        false if base.modulo(n).is_zero() => "which says nothing, since the base is a multiple of it".into(),
        false => format!("not 1, so {shown} is composite"),
    };
    format!("{a}^{exponent} = {value} modulo {shown}, {verdict}.")
}

/// Whether `n >= 2` is a strong probable prime to this base: with `n - 1 = d 2^s`, either `base^d` is 1 or
/// one of its first `s` repeated squares is -1. A multiple of `n` is refused as a base: it would fail every prime.
pub fn miller_rabin(base: &Integer, n: &Integer, monitor: &Monitor) -> Result<bool> {
    require_witness(base, n)?;
    let (ring, minus_one) = (BigRing::new(n.clone()), n - 1);
    let twos = minus_one.trailing_zeros();
    monitor.step(|| format!("Miller-Rabin: {} - 1 = {}*2^{twos}", n.brief(), (&minus_one >> twos).brief()));
    let (mut power, mut level) = (ring.pow(&ring.integer(base), &(&minus_one >> twos)), 0);
    let passes = loop {
        monitor.check()?;
        monitor.step(|| square_line(base, &(&minus_one >> (twos - level)), &ring.show(&power)));
        if power.is_one() || power == minus_one || level == twos {
            break if power.is_one() { level == 0 } else { level < twos };
        }
        (power, level) = (ring.mul(&power, &power), level + 1);
    };
    monitor.step(|| strong_conclusion(n, passes));
    Ok(passes)
}

fn square_line(base: &Integer, exponent: &Integer, power: &str) -> String {
    format!("  {}^{} = {power}", base.brief(), exponent.brief())
}

fn strong_conclusion(n: &Integer, passes: bool) -> String {
    match passes {
        true => "The sequence starts with 1 or reaches -1 in time, as it would for a prime.".into(),
        false => format!("The sequence does not reach 1 by way of -1, so {} is composite.", n.brief()),
    }
}

/// Korselt's criterion: `n` is composite and square-free, and `p - 1` divides `n - 1` for each of its primes.
///
/// A random base either refutes Fermat's congruence or, half of the time, gives a square root of 1 that
/// splits a part, so no general factoring is needed.
pub fn is_carmichael(n: &Integer, monitor: &Monitor) -> Result<bool> {
    if *n < 3 || n.is_even() || is_prime(n) {
        return Ok(false);
    }
    let (exponent, mut random, mut parts) = (n - 1, Random::new(0), vec![n.clone()]);
    let twos = exponent.trailing_zeros();
    while let Some(part) = parts.pop() {
        monitor.check()?;
        if is_prime(&part) {
            if exponent.try_divide(&(part - 1)).is_none() {
                return Ok(false);
            }
            continue;
        }
        let (ring, base) = (BigRing::new(part.clone()), random.integer_below(&(&part - 1)) + 1);
        let mut divisor = base.gcd(&part);
        if divisor.is_one() {
            let squares =
                std::iter::successors(Some(ring.pow(&base, &(&exponent >> twos))), |x| Some(ring.mul(x, x)));
            match squares
                .take(twos as usize + 1)
                .map(|x| (x - 1).gcd(&part))
                .skip_while(Integer::is_one)
                .collect::<Vec<_>>()
            {
                gcds if gcds.last() == Some(&part) => divisor = gcds[0].clone(),
                _ => return Ok(false),
            }
        }
        let cofactor = part.div_exact(&divisor);
        if !cofactor.gcd(&divisor).is_one() {
            return Ok(false);
        }
        parts.extend([divisor, cofactor].into_iter().filter(|part| !part.is_one()));
    }
    Ok(true)
}
