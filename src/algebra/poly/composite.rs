//! Inverses in a quotient of (Z/n)[x], also where Euclid's algorithm meets a leading coefficient that is no unit.
//!
//! That coefficient splits `n`. Coprime parts are joined by Chinese remainders, and Newton's iteration lifts an
//! inverse from a divisor of `n` that has all its primes. So `n` is never factored.

use super::{Poly, PolyRing, QuotientRing};
use crate::algebra::modular::BigRing;
use crate::algebra::{Error, Integer, Integers, Monitor, Result, Ring};

/// The factor of `n` that Euclid's algorithm gives away, if it does not reach its end.
fn obstacle(
    ring: &PolyRing<BigRing>,
    mut pair: [Poly<BigRing>; 2],
    monitor: &Monitor,
) -> Result<Option<Integer>> {
    while let Some(leading) = pair[1].leading() {
        monitor.check()?;
        let factor = leading.gcd(&ring.characteristic());
        if !factor.is_one() {
            return Ok(Some(factor));
        }
        pair[0] = ring.rem(&pair[0], &pair[1])?;
        pair.swap(0, 1);
    }
    Ok(None)
}

impl PolyRing<Integers> {
    /// The inverse of `a` modulo `n` and a polynomial whose leading coefficient is a unit; nothing if there is none.
    pub(crate) fn inverse_modulo_both(
        &self,
        [a, modulus]: [&Poly<Integers>; 2],
        n: &Integer,
        monitor: &Monitor,
    ) -> Result<Option<Poly<Integers>>> {
        let ring = self.over(BigRing::new(n.clone()));
        let quotient = QuotientRing::new(&ring, &ring.reduce(modulus))?;
        let image = quotient.reduce(ring.reduce(a));
        match ring.inverse_mod(&image, quotient.modulus()) {
            Err(Error::NotInvertible(_)) => {}
            inverse => return inverse.map(|inverse| Some(self.lift(ring.base(), &inverse))),
        }
        let Some(factor) = obstacle(&ring, [quotient.modulus().clone(), image.clone()], monitor)? else {
            return Ok(None);
        };
        let Some(first) = self.inverse_modulo_both([a, modulus], &factor, monitor)? else { return Ok(None) };
        let (mut inverse, mut other) = (ring.reduce(&first), n.clone());
        while let Some(shared) = Some(other.gcd(&factor)).filter(|shared| !shared.is_one()) {
            other = other.div_exact(&shared);
        }
        if !other.is_one() {
            let Some(second) = self.inverse_modulo_both([a, modulus], &other, monitor)? else {
                return Ok(None);
            };
            let weight = ring.base().integer(&(factor.extended_gcd(&other).0 * &factor));
            inverse = ring.add(&inverse, &ring.scaled(ring.sub(&ring.reduce(&second), &inverse), &weight));
        }
        loop {
            monitor.check()?;
            let error = quotient.reduce(ring.sub(&ring.one(), &ring.mul(&image, &inverse)));
            if error.is_zero() {
                return Ok(Some(self.lift(ring.base(), &inverse)));
            }
            inverse = ring.add(&inverse, &quotient.mul(&inverse, &error));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn there_is_an_inverse_exactly_if_the_resultant_is_a_unit() {
        let (mut random, monitor, ring) = (Random::new(8), Monitor::default(), PolyRing::new(Integers));
        let moduli = [
            4.into(),
            6.into(),
            72.into(),
            2048.into(),
            Integer::from(u64::MAX),
            Integer::from(6_i64).pow(50),
        ];
        for (round, n) in (0..180).zip(moduli.iter().cycle()) {
            let mut any = |len| (0..len).map(|_| random.signed(4)).collect::<Vec<_>>();
            let (a, modulus) = (
                ring.trimmed(any(1 + round % 7)),
                ring.trimmed([any(1 + round % 5), vec![Integer::ONE]].concat()),
            );
            let rationals = ring.over(crate::algebra::Rationals);
            let resultant = rationals.resultant(&rationals.reduce(&modulus), &rationals.reduce(&a)).unwrap();
            let inverse = ring.inverse_modulo_both([&a, &modulus], n, &monitor).unwrap();
            assert_eq!(inverse.is_some(), resultant.numer().gcd(n).is_one());
            let rest = inverse
                .map(|inverse| ring.rem(&ring.sub(&ring.mul(&a, &inverse), &ring.one()), &modulus).unwrap());
            assert!(rest.unwrap_or_default().coefficients().iter().all(|c| c.modulo(n).is_zero()));
        }
    }
}
