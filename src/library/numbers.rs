//! Primality, factoring and logarithms.

use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::modular::primality::is_prime;
use crate::algebra::monitor::caught;
use crate::algebra::primes::{factor, logarithm};
use crate::algebra::{Error, Integer, Monitor, Result, Ring};

impl Integer {
    /// Whether this is a prime, which is positive. Below 2^64 that is proved; above, it is the Baillie-PSW test.
    ///
    /// ```
    /// assert!((bezout::Integer::from(2_i64).pow(127) - 1).is_prime());
    /// ```
    pub fn is_prime(&self) -> bool {
        *self > 1 && is_prime(self)
    }

    /// The primes that divide this, rising, each with its exponent. The sign is left out, and zero is refused.
    ///
    /// ```
    /// use bezout::{Integer, Monitor};
    ///
    /// let factors = Integer::from(360_i64).factor(&Monitor::default())?;
    /// assert_eq!(factors, [(2_i64.into(), 3), (3_i64.into(), 2), (5_i64.into(), 1)]);
    /// # Ok::<(), bezout::Error>(())
    /// ```
    pub fn factor(&self, monitor: &Monitor) -> Result<Vec<(Integer, u64)>> {
        if self.is_zero() {
            return Err(Error::invalid("0 has no factorization"));
        }
        caught(Some(monitor), || factor::factor(&self.abs(), monitor))
    }

    /// The least `k` that is not negative with `base^k` equal to this modulo a positive `modulus`.
    ///
    /// ```
    /// use bezout::{Integer, Monitor};
    ///
    /// let [a, base, p] = [5, 2, 1_000_003].map(|n: i64| Integer::from(n));
    /// let k = a.discrete_log(&base, &p, &Monitor::default())?;
    /// assert_eq!(base.pow_mod(&k, &p)?, a);
    /// # Ok::<(), bezout::Error>(())
    /// ```
    pub fn discrete_log(&self, base: &Integer, modulus: &Integer, monitor: &Monitor) -> Result<Integer> {
        if !modulus.is_positive() {
            return Err(Error::invalid("the modulus must be positive"));
        }
        caught(Some(monitor), || logarithm::modulo(self, base, modulus, monitor))
    }

    /// The power in `[0,|modulus|)`. A negative exponent needs a base that is prime to the modulus.
    pub fn pow_mod(&self, exponent: &Integer, modulus: &Integer) -> Result<Integer> {
        caught(None, || crate::algebra::modular::power::powmod(self, exponent, modulus, &Monitor::ambient()))
    }
}

impl GaloisField {
    /// The least `k` that is not negative with `base^k = a`. Neither may be zero.
    ///
    /// ```
    /// use bezout::{GaloisField, Integer, Integers, Monitor, PolyRing, Ring};
    ///
    /// let modulus = PolyRing::new(Integers).poly([1, 1, 0, 0, 1].map(|c: i64| c.into()).into());
    /// let field = GaloisField::new(&2_i64.into(), &modulus, "a", &Monitor::default())?;
    /// let (a, sum) = (field.generator(), field.add(&field.generator(), &field.one()));
    /// assert_eq!(field.discrete_log(&sum, &a, &Monitor::default())?, Integer::from(4_i64));
    /// # Ok::<(), bezout::Error>(())
    /// ```
    pub fn discrete_log(
        &self,
        a: &GaloisElement,
        base: &GaloisElement,
        monitor: &Monitor,
    ) -> Result<Integer> {
        if self.is_zero(a) || self.is_zero(base) {
            return Err(Error::NotInvertible("0".into()));
        }
        caught(Some(monitor), || logarithm::in_field(self, [a, base], monitor))
    }
}
