//! Proofs of primality from a partial factorisation of `n - 1`.
//!
//! If a prime `q` has a witness `a` with `a^(n-1) = 1` and `a^((n-1)/q) - 1` coprime to `n`, then every prime
//! of `n` is 1 modulo the power of `q` in `n - 1` (Pocklington). When those powers multiply to `F`, `n` is
//! prime if `F^2 >= n`; or if `F^3 >= n` and, with `n = c2 F^2 + c1 F + 1`, `c1^2 - 4 c2` is not a square
//! (Brillhart, Lehmer and Selfridge).

use super::factor::search;
use crate::algebra::kernel::word;
use crate::algebra::modular::BigRing;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::{Error, Integer, Monitor, Result, Ring};

/// A claim that `n` is prime. Below 2^64 it needs no support, since the test of primality is exact there.
#[derive(Clone, Debug, PartialEq)]
pub struct Certificate {
    pub n: Integer,
    /// For some primes of `n - 1`: a witness, and that prime's own certificate.
    pub support: Vec<(Integer, Certificate)>,
}

fn is_witness(ring: &BigRing, a: &Integer, cofactor: &Integer, q: &Integer) -> bool {
    let power = ring.pow(&ring.integer(a), cofactor);
    ring.pow(&power, q).is_one() && (power - 1).gcd(ring.modulus()).is_one()
}

/// Whether the factored part of `n - 1` settles the matter.
fn suffices(n: &Integer, part: &Integer) -> bool {
    let (c2, c1) = (n - 1).div_exact(part).div_rem(part);
    part * part >= *n || (part.pow(3) >= *n && (&c1 * &c1 - c2 * 4).exact_sqrt().is_none())
}

impl Certificate {
    /// Fails if `n` is not prime, or if too little of `n - 1` can be factored in a few seconds.
    pub fn new(n: &Integer, monitor: &Monitor) -> Result<Self> {
        if !is_prime(n) {
            return Err(Error::NotPrime(n.brief()));
        }
        let none = || {
            Error::Invalid(format!(
                "found no certificate: {} is a probable prime, but too little of n-1 factors",
                n.brief()
            ))
        };
        Self::find(n, &monitor.quiet())?.ok_or_else(none)
    }

    fn find(n: &Integer, monitor: &Monitor) -> Result<Option<Self>> {
        let mut certificate = Self { n: n.clone(), support: Vec::new() };
        if n.to_u64().is_some() {
            return Ok(Some(certificate));
        }
        let (ring, mut part) = (BigRing::new(n.clone()), Integer::ONE);
        for (q, times) in search(&(n - 1), true, monitor)?.0 {
            let cofactor = (n - 1).div_exact(&q);
            let witness = (2..10_000).map(Integer::from).find(|a| is_witness(&ring, a, &cofactor, &q));
            if let (Some(witness), Some(proof)) = (witness, Self::find(&q, monitor)?) {
                certificate.support.push((witness, proof));
                part *= q.pow(times);
                if suffices(n, &part) {
                    return Ok(Some(certificate));
                }
            }
        }
        Ok(None)
    }

    /// Whether every claim holds, and together they prove `n` prime.
    pub fn is_valid(&self, monitor: &Monitor) -> Result<bool> {
        if self.n < 2 || self.support.is_empty() {
            return Ok(self.n.to_u64().is_some_and(word::is_prime));
        }
        let (ring, whole) = (BigRing::new(self.n.clone()), &self.n - 1);
        let mut rest = whole.clone();
        for (witness, proof) in &self.support {
            let q = &proof.n;
            // A prime that is named twice no longer divides the rest.
            if *q < 2
                || rest.try_divide(q).is_none()
                || !is_witness(&ring, witness, &whole.div_exact(q), q)
                || !proof.is_valid(monitor)?
            {
                return Ok(false);
            }
            while let Some(quotient) = rest.try_divide(q) {
                monitor.check()?;
                rest = quotient;
            }
        }
        Ok(suffices(&self.n, &whole.div_exact(&rest)))
    }
}
