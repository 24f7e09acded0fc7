//! The group of units of Z/n, from the factors of `n`.

use std::collections::BTreeMap;

use super::order::{has_full_order, order};
use super::{Factors, factor, logarithm};
use crate::algebra::modular::crt::{self, Congruence};
use crate::algebra::modular::{BigRing, Modulus, with_modulus};
use crate::algebra::{Error, Integer, Monitor, Result, Ring};

pub struct Units {
    ring: BigRing,
    /// For each prime power of `n`: itself, and the factors of the number of its units.
    parts: Vec<(Integer, Factors)>,
}

/// Euler's function, from the factors.
pub fn totient(factors: &[(Integer, u64)]) -> Integer {
    factors.iter().map(|(p, times)| p.pow(times - 1) * (p - 1)).product()
}

impl Units {
    /// For a positive `n`.
    pub fn new(n: &Integer, monitor: &Monitor) -> Result<Self> {
        let part = |(p, times): (Integer, u64)| {
            let mut factors = factor(&(&p - 1), &monitor.quiet())?;
            factors.extend((times > 1).then(|| (p.clone(), times - 1)));
            Ok((p.pow(times), factors))
        };
        Ok(Self {
            ring: BigRing::new(n.clone()),
            parts: factor(n, &monitor.quiet())?.into_iter().map(part).collect::<Result<_>>()?,
        })
    }

    /// The factors of the number of units.
    fn size(&self) -> Factors {
        let mut exponents = BTreeMap::new();
        self.parts
            .iter()
            .flat_map(|(_, factors)| factors)
            .for_each(|(p, times)| *exponents.entry(p.clone()).or_insert(0) += times);
        exponents.into_iter().collect()
    }

    fn unit(&self, a: &Integer) -> Result<Integer> {
        let (a, n) = (self.ring.integer(a), self.ring.modulus());
        if a.gcd(n).is_one() {
            Ok(a)
        } else {
            Err(Error::NotInvertible(format!("{} modulo {}", a.brief(), n.brief())))
        }
    }

    /// The factors of the order of a unit.
    pub fn order(&self, a: &Integer) -> Result<Factors> {
        Ok(order(&self.ring, &self.unit(a)?, &self.size()))
    }

    pub fn is_generator(&self, a: &Integer) -> bool {
        self.unit(a).is_ok_and(|a| has_full_order(&self.size(), |k| self.ring.is_one(&self.ring.pow(&a, k))))
    }

    /// The least generator. There is one modulo 1, 2, 4, an odd prime power and twice such a power.
    pub fn primitive_root(&self) -> Result<Integer> {
        let n = self.ring.modulus();
        let cyclic = *n == 4
            || (n.trailing_zeros() < 2 && self.parts.iter().filter(|(power, _)| power.is_odd()).count() < 2);
        let found = cyclic.then(|| (0..).map(Integer::from).find(|a| self.is_generator(a))).flatten();
        found.ok_or_else(|| {
            Error::Invalid(format!("the units modulo {} do not form a cyclic group", n.brief()))
        })
    }

    /// The least `k >= 0` with `base^k = a`: one congruence on `k` for each prime power.
    pub fn logarithm(&self, a: &Integer, base: &Integer, monitor: &Monitor) -> Result<Integer> {
        let base = self.unit(base)?;
        let congruence = |(power, factors): &(Integer, Factors)| -> Result<Congruence> {
            with_modulus!(Modulus::new(power)?, ring => logarithm::solve(&ring, &ring.integer(a), &ring.integer(&base), factors, monitor))
        };
        match crt::solve(self.parts.iter().map(congruence).collect::<Result<_>>()?, &monitor.quiet()) {
            Err(Error::NoSolution(_)) => Err(logarithm::not_a_power()),
            outcome => Ok(outcome?.residue),
        }
    }
}
