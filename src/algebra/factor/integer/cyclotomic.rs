//! Cyclotomic factors split into many pieces modulo every prime, so they are recognised beforehand.

use super::{IntegerPoly, IntegerPolys};
use crate::algebra::kernel::word::{is_prime, prime_divisors};
use crate::algebra::modular::WordRing;
use crate::algebra::poly::{PolyRing, cyclotomic};
use crate::algebra::{Monitor, Result, Ring};

/// Below this degree the general method is quick enough.
const WORTHWHILE_FROM: usize = 16;
/// `n / φ(n)` is below this for every `n` under 10^9.
const TOTIENT_RATIO: usize = 7;

/// Whether `f` vanishes at an element of order `n` modulo some prime, as it must if `Φ_n` divides it.
fn vanishes(f: &IntegerPoly, terms: &[usize], n: u64) -> bool {
    let primes = prime_divisors(n);
    let Some(field) = ((1 << 44) / n..).map(|k| 2 * k * n + 1).find(|&p| is_prime(p)).map(WordRing::new)
    else {
        return true;
    };
    let mut roots = (2..).map(|g| field.pow(&g, &((field.modulus() - 1) / n).into()));
    let Some(root) = roots.find(|root| primes.iter().all(|p| field.pow(root, &(n / p).into()) != 1)) else {
        return true;
    };
    let (mut value, mut above) = (0, f.degree());
    for &i in terms.iter().rev() {
        let step = if above - i == 1 { root } else { field.pow(&root, &(above - i).into()) };
        (value, above) = (field.add(&field.mul(&value, &step), &field.integer(&f.coefficients()[i])), i);
    }
    value == 0
}

/// Divides the cyclotomic factors out of a square-free `f` with a constant term, and returns them.
pub(super) fn remove(
    ring: &IntegerPolys,
    f: &mut IntegerPoly,
    monitor: &Monitor,
) -> Result<Vec<IntegerPoly>> {
    if f.degree() < WORTHWHILE_FROM {
        return Ok(Vec::new());
    }
    // They also divide the reversed polynomial, which bounds their total degree.
    let local = PolyRing::new(WordRing::new((1 << 61) - 1));
    let reversed = local.poly(f.coefficients().iter().rev().map(|c| local.base().integer(c)).collect());
    let mut room = local.gcd(&local.reduce(f), &reversed)?.degree();
    if room < WORTHWHILE_FROM {
        return Ok(Vec::new());
    }
    let terms: Vec<usize> = (0..f.len()).filter(|&i| !f.coefficients()[i].is_zero()).collect();
    let (mut found, mut n) = (Vec::new(), 1);
    while n <= TOTIENT_RATIO * room {
        monitor.progress("cyclotomic factors", n, TOTIENT_RATIO * room)?;
        let degree =
            prime_divisors(n as u64).iter().fold(n, |totient, &p| totient / p as usize * (p as usize - 1));
        if degree <= room && vanishes(f, &terms, n as u64) {
            found.push(cyclotomic(&n.into())?);
            room -= degree;
        }
        n += 1;
    }
    // A chance zero modulo the prime is caught here, and leaves everything to the general method.
    let Some(rest) = ring.divide_exactly(f, &ring.product(&found)) else { return Ok(Vec::new()) };
    *f = rest;
    Ok(found)
}
