//! A proof that a number is prime, as a tree of claims.

use super::goldwasser_kilian::{self, Witness};
use super::{descent, pocklington};
use crate::algebra::kernel::word;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::primes::factor::Effort;
use crate::algebra::{Error, Integer, Monitor, Result, parallel};

/// Curves serve up to about 1200 digits. Above that, more is spent on `n - 1`.
const CURVES_UP_TO_BITS: u64 = 4096;

/// A claim that `n` is prime.
#[derive(Clone, Debug, PartialEq)]
pub struct Certificate {
    pub n: Integer,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    /// For some primes of `n - 1`: a witness, and that prime's own certificate. Below 2^64 none is needed,
    /// since the test of primality is exact there.
    Factors(Vec<(Integer, Certificate)>),
    /// A point on a curve, and the certificate of its order.
    Curve(Box<(Witness, Certificate)>),
}

impl Certificate {
    /// Fails if `n` is not prime, or is past the reach of curves while too little of `n - 1` factors.
    pub fn new(n: &Integer, monitor: &Monitor) -> Result<Self> {
        if !is_prime(n) {
            return Err(Error::NotPrime(n.brief()));
        }
        Self::find(n, &monitor.quiet())
    }

    fn find(n: &Integer, monitor: &Monitor) -> Result<Self> {
        let is_huge = n.bits() > CURVES_UP_TO_BITS;
        let effort = if is_huge { Effort::Bounded } else { Effort::Light };
        if let Some(pairs) =
            if n.bits() <= 64 { Some(Vec::new()) } else { pocklington::find(n, effort, monitor)? }
        {
            let support = pairs.into_iter().map(|[witness, q]| Ok((witness, Self::find(&q, monitor)?)));
            return Ok(Self { n: n.clone(), reason: Reason::Factors(support.collect::<Result<_>>()?) });
        }
        let none = |why: &str| {
            Error::Invalid(format!("found no certificate: {} is a probable prime, but {why}", n.brief()))
        };
        if is_huge {
            return Err(none(&format!(
                "too little of n-1 factors, and curves have a limit of 2^{CURVES_UP_TO_BITS}"
            )));
        }
        let links = descent::chain(n, monitor)?.ok_or_else(|| none("no curve has a suitable order"))?;
        let witnesses = parallel::map_apart(true, links.iter().enumerate(), |(done, link)| {
            monitor.progress("proof of primality: the curves", done, links.len())?;
            goldwasser_kilian::find(link, &monitor.silent())
        });
        let mut proof = Self::find(&links[links.len() - 1].q, monitor)?;
        for (link, witness) in links.into_iter().zip(witnesses).rev() {
            proof = Self { n: link.n, reason: Reason::Curve(Box::new((witness?, proof))) };
        }
        Ok(proof)
    }

    /// Whether every claim holds, and together they prove `n` prime.
    pub fn is_valid(&self, monitor: &Monitor) -> Result<bool> {
        let mut pending = vec![self];
        while let Some(Self { n, reason }) = pending.pop() {
            monitor.progress(
                "checking a proof",
                self.n.bits().saturating_sub(n.bits()) as usize,
                self.n.bits() as usize,
            )?;
            let holds = match reason {
                Reason::Factors(support) if support.is_empty() => n.to_u64().is_some_and(word::is_prime),
                Reason::Factors(support) => {
                    pending.extend(support.iter().map(|(_, proof)| proof));
                    *n >= 2
                        && pocklington::holds(
                            n,
                            &support.iter().map(|(a, proof)| [a, &proof.n]).collect::<Vec<_>>(),
                        )
                }
                Reason::Curve(claim) => {
                    pending.push(&claim.1);
                    goldwasser_kilian::holds(n, &claim.0, &claim.1.n)
                }
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
