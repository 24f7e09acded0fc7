//! Sums of roots of unity, with the relations among them.
//!
//! The roots of order n are bound by one kind of relation: for each prime p that divides n, the p roots of a coset of
//! the p-th roots add up to zero.

use std::collections::BTreeMap;

use crate::algebra::kernel::word::{gcd, is_prime, prime_divisors};
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::Basis;
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Integer, Integers, Result, Ring};

/// The highest order of the roots.
pub const MAX_ORDER: u64 = 1 << 20;
/// The highest degree of a minimal polynomial.
const MOST_CONJUGATES: usize = 2048;

/// The sum of the `c exp(2 i pi k/order)`, over terms `(k, c)` with rising `k` below the order and `c` not zero.
#[derive(Clone, Debug, PartialEq)]
pub struct RootSum {
    order: u64,
    terms: Vec<(u64, Integer)>,
}

/// The degree of the field of the roots of this order.
pub fn totient(order: u64) -> u64 {
    prime_divisors(order).iter().fold(order, |rest, p| rest / p * (p - 1))
}

/// Large primes that have a root of unity of this order, each with the root's powers.
fn split_primes(order: u64) -> impl Iterator<Item = (WordRing, Vec<u64>)> {
    let divisors = prime_divisors(order);
    (1..(1 << 62) / order).rev().filter(move |k| is_prime(k * order + 1)).filter_map(move |k| {
        let ring = WordRing::new(k * order + 1);
        let is_primitive = |w: &u64| divisors.iter().all(|p| ring.pow(w, &(order / p).into()) != 1);
        let root = (2..).map(|g| ring.pow(&g, &k.into())).find(is_primitive)?;
        let powers = std::iter::successors(Some(1), |power| Some(ring.mul(power, &root)));
        Some((ring, powers.take(order as usize).collect()))
    })
}

impl RootSum {
    /// From terms in any order, with any exponents.
    pub fn new(order: u64, mut terms: Vec<(u64, Integer)>) -> Self {
        terms.iter_mut().for_each(|term| term.0 %= order);
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 += &next.1;
            }
            next.0 == kept.0
        });
        terms.retain(|term| !term.1.is_zero());
        Self { order, terms }
    }

    /// The positive square root of a prime, as Gauss's sum. The order must be a multiple of 8 for 2, of `p` for a `p`
    /// that is 1 modulo 4, and else of `4p`.
    pub fn square_root(order: u64, p: u64) -> Self {
        if p == 2 {
            return Self::new(order, vec![(order / 8, Integer::ONE), (7 * order / 8, Integer::ONE)]);
        }
        let over_i = if p % 4 == 3 { 3 * order / 4 } else { 0 };
        Self::new(order, (0..p).map(|k| (k * k % p * (order / p) + over_i, Integer::ONE)).collect())
    }

    pub fn terms(&self) -> &[(u64, Integer)] {
        &self.terms
    }

    pub fn into_terms(self) -> Vec<(u64, Integer)> {
        self.terms
    }

    pub fn mul(&self, other: &Self) -> Self {
        checkpoint();
        let pairs = self.terms.iter().flat_map(|(j, a)| other.terms.iter().map(move |(k, b)| (j + k, a * b)));
        Self::new(self.order, pairs.collect())
    }

    /// The same number with few terms. Zero has none, and another integer has one, of exponent 0.
    ///
    /// One root of each coset is first written by the others, which leaves coordinates in a basis. Each coset then
    /// loses its most common coefficient. By Mann's theorem a relation among m roots needs no prime above m, so the
    /// primes above twice the length can shorten nothing.
    pub fn shortened(&self) -> Self {
        let (order, mut sum) = (self.order, self.clone());
        let primes =
            || (2..=order.min(2 * self.terms.len() as u64)).filter(|&p| order % p == 0 && is_prime(p));
        for p in primes() {
            checkpoint();
            let (mut unit, mut terms) = (1, Vec::with_capacity(sum.terms.len()));
            while order % (unit * p * p) == 0 {
                unit *= p;
            }
            for (k, c) in sum.terms {
                match k / unit % p == p - 1 {
                    true => terms.extend((1..p).map(|j| (k + j * (order / p), -&c))),
                    false => terms.push((k, c)),
                }
            }
            sum = Self::new(order, terms);
        }
        for p in primes().filter(|&p| p > 2) {
            let mut cosets = BTreeMap::<u64, Vec<&Integer>>::new();
            sum.terms.iter().for_each(|(k, c)| cosets.entry(k % (order / p)).or_default().push(c));
            let mut changes = Vec::new();
            for (first, mut values) in cosets {
                values.sort();
                let zeros = p as usize - values.len();
                if let Some(run) = values.chunk_by(|a, b| a == b).max_by_key(|run| run.len())
                    && run.len() > zeros
                {
                    changes.extend((0..p).map(|j| (first + j * (order / p), -run[0])));
                }
            }
            changes.append(&mut sum.terms);
            sum = Self::new(order, changes);
        }
        sum
    }

    /// Whether the number stays the same when each root is raised to this power.
    fn is_fixed_by(&self, power: u64) -> bool {
        let difference = self.terms.iter().flat_map(|(k, c)| [(k * power, c.clone()), (*k, -c)]);
        Self::new(self.order, difference.collect()).shortened().terms.is_empty()
    }

    /// The conjugates for these powers, modulo a prime.
    fn conjugates(&self, (ring, roots): &(WordRing, Vec<u64>), powers: &[u64]) -> Vec<u64> {
        let coefficients: Vec<_> = self.terms.iter().map(|(_, c)| ring.integer(c)).collect();
        let conjugate = |power: &u64| {
            checkpoint();
            let images = self.terms.iter().map(|(k, _)| roots[(k * power % self.order) as usize]);
            ring.dot(&coefficients, &images.collect::<Vec<_>>())
        };
        powers.iter().map(conjugate).collect()
    }

    /// The monic minimal polynomial: the product over one power from each coset of those that fix the number.
    ///
    /// Cost: `n^3`, for n conjugates.
    pub fn minimal_polynomial(&self) -> Result<Poly<Integers>> {
        let (order, mut primes) = (self.order, split_primes(self.order).peekable());
        let units: Vec<_> = (1..=order).filter(|&power| gcd(power, order) == 1).collect();
        let values = primes.peek().map_or(Vec::new(), |first| self.conjugates(first, &units));
        let (mut fixing, mut is_seen) = (vec![1 % order], vec![false; order as usize]);
        is_seen[fixing[0] as usize] = true;
        for (&power, value) in units.iter().zip(&values) {
            if *value == values[0] && !is_seen[(power % order) as usize] && self.is_fixed_by(power) {
                let mut next = 0;
                while let Some(&known) = fixing.get(next) {
                    let product = known * power % order;
                    fixing.extend(
                        (!std::mem::replace(&mut is_seen[product as usize], true)).then_some(product),
                    );
                    next += 1;
                }
            }
        }
        let degree = units.len() / fixing.len();
        if degree > MOST_CONJUGATES {
            return Err(Error::unsupported(format!(
                "the minimal polynomial has the degree {degree}, over the limit of {MOST_CONJUGATES}"
            )));
        }
        let mut powers = vec![1];
        for &power in &units {
            if !is_seen[(power % order) as usize] {
                fixing.iter().for_each(|known| is_seen[(known * power % order) as usize] = true);
                powers.push(power);
            }
        }
        let size: Integer = self.terms.iter().map(|(_, c)| c.abs()).sum();
        let bits = degree as f64 * (size + 1).log2() + 2.0;
        Limit::Bits.check(bits as u128 * degree as u128)?;
        let product = |prime: (WordRing, Vec<u64>)| {
            let ring = PolyRing::new(prime.0);
            let factor = |root: &u64| ring.poly(vec![prime.0.neg(root), 1]);
            (prime.0, ring.product(&self.conjugates(&prime, &powers).iter().map(factor).collect::<Vec<_>>()))
        };
        let (rings, images): (Vec<_>, Vec<_>) = primes.take(bits as usize / 61 + 1).map(product).unzip();
        let basis = Basis::of_primes(&rings);
        let coefficient = |k: usize| basis.combine(images.iter().map(|image| image.coefficients()[k]));
        Ok(PolyRing::new(Integers).poly((0..=degree).map(coefficient).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::cyclotomic;
    use crate::algebra::random::Random;

    fn remainder(sum: &RootSum) -> Poly<Integers> {
        let (ring, mut dense) = (PolyRing::new(Integers), vec![Integer::ZERO; sum.order as usize]);
        sum.terms.iter().for_each(|(k, c)| dense[*k as usize] = c.clone());
        ring.scaled_rem(&ring.poly(dense), &cyclotomic(&sum.order.into()).unwrap()).unwrap().0
    }

    #[test]
    fn short_forms_and_minimal_polynomials_match_the_remainder() {
        let mut random = Random::new(3);
        for order in [1, 2, 3, 4, 7, 9, 12, 15, 16, 30, 36, 42] {
            for len in [1, 2, 3, 5, 40] {
                let mut term = || (random.below(order), Integer::from(random.below(3) as i64 - 1));
                let sum = RootSum::new(order, (0..len).map(|_| term()).collect());
                assert_eq!(remainder(&sum.shortened()), remainder(&sum));
                let mut back = sum.terms.clone();
                back.extend(remainder(&sum).coefficients().iter().zip(0..).map(|(c, k)| (k, -c)));
                assert!(RootSum::new(order, back).shortened().terms.is_empty());
                let minimal = sum.minimal_polynomial().unwrap();
                let value =
                    minimal.coefficients().iter().rev().fold(RootSum::new(order, vec![]), |value, c| {
                        RootSum::new(order, [value.mul(&sum).terms, vec![(0, c.clone())]].concat())
                    });
                assert!(remainder(&value).is_zero());
                let ring = PolyRing::new(Integers);
                let repeated = ring.integer_gcd(&minimal, &ring.derivative(&minimal), &Default::default());
                assert_eq!(repeated.unwrap().degree(), 0);
            }
        }
    }

    #[test]
    fn sums_of_gauss_are_square_roots() {
        for p in [2, 3, 5, 7, 13] {
            let root = RootSum::square_root(8 * p, p);
            assert_eq!(root.mul(&root).shortened().terms, [(0, p.into())]);
        }
    }
}
