//! The group of units of Z/n or of GF(q): orders and generators.

use super::factor::{Effort, Factors, expand, factor, factor_modulus, merged, show_factored};
use super::group::order::{generates, order, order_within};
use super::group::{Group, Member, Multiplicative};
use super::order::unit_factors;
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// Euler's function, from the factors.
pub fn totient(factors: &[(Integer, u64)]) -> Integer {
    let part = |(p, times): &(Integer, u64)| if *times == 1 { p - 1 } else { p.pow(times - 1) * (p - 1) };
    factors.iter().map(part).product()
}

/// Euler's function of a positive `n`.
pub fn euler(n: &Integer, monitor: &Monitor) -> Result<Integer> {
    let factors = factor(n, monitor)?;
    let term = |(p, times): &(Integer, u64)| format!("({}-1)*{}^{}", p.brief(), p.brief(), times - 1);
    let terms = || {
        factors.iter().map(term).chain(factors.is_empty().then(|| "1".into())).collect::<Vec<_>>().join("*")
    };
    monitor.step(|| format!("The units number {} = {}.", terms(), totient(&factors).brief()));
    Ok(totient(&factors))
}

/// The units modulo a positive `n`.
pub fn units_modulo(n: &Integer) -> Box<dyn Group> {
    match n.to_u64() {
        Some(word) => Box::new(Multiplicative(WordRing::new(word))),
        None => Box::new(Multiplicative(BigRing::new(n.clone()))),
    }
}

/// A group of units. Its elements are given by their indices, which for Z/n are the residues.
pub enum Units {
    Modulo(Integer),
    Field(GaloisField),
}

impl Units {
    pub fn group(&self) -> Box<dyn Group> {
        match self {
            Self::Modulo(n) => units_modulo(n),
            Self::Field(field) => Box::new(Multiplicative(field.clone())),
        }
    }

    pub fn unit(&self, a: &Integer) -> Result<Member> {
        match self {
            Self::Modulo(n) if a.gcd(n).is_one() => Ok(vec![a.modulo(n)]),
            Self::Modulo(n) => {
                Err(Error::NotInvertible(format!("{} modulo {}", a.modulo(n).brief(), n.brief())))
            }
            Self::Field(_) if a.is_zero() => Err(Error::NotInvertible("0".into())),
            Self::Field(_) => Ok(vec![a.clone()]),
        }
    }

    /// The factors of the number of units; nothing if the group is not cyclic. It is cyclic for a field, and
    /// modulo 1, 2, 4, an odd prime power and twice such a power.
    fn cyclic_size(&self, monitor: &Monitor) -> Result<Option<Factors>> {
        let size = match self {
            Self::Field(field) => unit_factors(field, 1, monitor)?,
            Self::Modulo(n) => {
                let primes = factor(n, &monitor.quiet())?;
                if *n != 4
                    && (n.trailing_zeros() > 1 || primes.iter().filter(|(p, _)| p.is_odd()).count() > 1)
                {
                    monitor.step(|| {
                        format!(
                            "{} is not 2, 4, p^k or 2*p^k: no unit is a generator.",
                            show_factored(&primes)
                        )
                    });
                    return Ok(None);
                }
                size_factors(&primes, &mut |p| factor(&(p - 1), &monitor.quiet()))?
            }
        };
        monitor.step(|| generator_rule(&size));
        Ok(Some(size))
    }

    pub fn order(&self, a: &Integer, monitor: &Monitor) -> Result<Integer> {
        let (a, quiet) = (self.unit(a)?, monitor.quiet());
        let multiple = match self {
            Self::Field(field) => unit_factors(field, 1, monitor)?,
            Self::Modulo(n) => {
                size_factors(&factor_modulus(n, monitor)?, &mut |p| match monitor.shows_steps()
                    && p.bits() <= 64
                {
                    true => factor(&(p - 1), &quiet),
                    false => {
                        order_within(&*units_modulo(p), &vec![a[0].modulo(p)], &(p - 1), Effort::Full, &quiet)
                    }
                })?
            }
        };
        Ok(expand(&order(&*self.group(), &a, &multiple, monitor)?))
    }

    /// The number of elements of the ring.
    pub fn ring_size(&self) -> Integer {
        match self {
            Self::Modulo(n) => n.clone(),
            Self::Field(field) => field.size(),
        }
    }

    /// The orders of cyclic groups whose product this is, each a multiple of the next.
    pub fn invariants(&self, monitor: &Monitor) -> Result<Vec<Integer>> {
        let mut orders = match self {
            Self::Field(field) => vec![field.size() - 1],
            Self::Modulo(n) => {
                let cyclic = |(p, times): (Integer, u64)| match p == 2 && times > 2 {
                    true => vec![p.pow(times - 2), p],
                    false => vec![totient(&[(p, times)])],
                };
                factor(n, &monitor.quiet())?.into_iter().flat_map(cyclic).collect()
            }
        };
        for (i, j) in (0..orders.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            (orders[i], orders[j]) = (orders[i].lcm(&orders[j]), orders[i].gcd(&orders[j]));
        }
        orders.retain(|order| !order.is_one());
        Ok(orders)
    }

    pub fn is_generator(&self, a: &Integer, monitor: &Monitor) -> Result<bool> {
        let (group, Ok(a)) = (self.group(), self.unit(a)) else {
            monitor.step(|| "The element is no unit, so it is no generator.".into());
            return Ok(false);
        };
        Ok(self.cyclic_size(monitor)?.is_some_and(|size| tested(&*group, &a, &size, monitor)))
    }

    /// The least generator; in a field, the root of its polynomial if that is one.
    pub fn primitive_root(&self, monitor: &Monitor) -> Result<Integer> {
        let Some(size) = self.cyclic_size(monitor)? else {
            let Self::Modulo(n) = self else { unreachable!("the units of a field are cyclic") };
            return Err(Error::Invalid(format!("the units modulo {} do not form a cyclic group", n.brief())));
        };
        // An extension's prime field generates too little, and the root of its polynomial comes next.
        let (preferred, start) = match self {
            Self::Modulo(n) => (None, Integer::from(2).min(n - 1)),
            Self::Field(field) if field.degree() == 1 => {
                (Some(field.index(&field.generator())), Integer::ONE)
            }
            Self::Field(field) => (None, field.characteristic()),
        };
        let (group, rising) = (self.group(), std::iter::successors(Some(start), |a| Some(a + 1)));
        let mut candidates = preferred.into_iter().chain(rising);
        let found = candidates.find(|a| self.unit(a).is_ok_and(|a| tested(&*group, &a, &size, monitor)));
        Ok(found.expect("a cyclic group has a generator"))
    }
}

/// The factors of the product of the `p^(times-1)` and of what `part` gives for each `p`.
fn size_factors(
    primes: &[(Integer, u64)],
    part: &mut dyn FnMut(&Integer) -> Result<Factors>,
) -> Result<Factors> {
    let mut all = Vec::new();
    for (p, times) in primes {
        all.extend(part(p)?);
        all.extend((*times > 1).then(|| (p.clone(), times - 1)));
    }
    Ok(merged(all))
}

fn tested(group: &dyn Group, a: &Member, size: &[(Integer, u64)], monitor: &Monitor) -> bool {
    let verdict = generates(group, a, size, monitor);
    monitor.step(|| format!("So {} is {} generator.", group.show(a), if verdict { "a" } else { "no" }));
    verdict
}

fn generator_rule(size: &[(Integer, u64)]) -> String {
    let (factored, size) = (show_factored(size), expand(size).brief());
    format!(
        "There are {factored} units. A generator has no power {size}/q equal to 1, for a prime q of {size}."
    )
}
