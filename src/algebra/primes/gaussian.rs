//! Primes and factors in Z[i], by way of the norm.

use super::cornacchia::first_remainder;
use super::factor::factor;
use crate::algebra::integer::gaussian::Gaussian;
use crate::algebra::modular::power::powmod;
use crate::algebra::modular::primality::{self, jacobi};
use crate::algebra::{Integer, Monitor, Result};

/// The `a + b i` with `a >= b > 0` whose norm is `p`, which is 2 or a prime that is 1 modulo 4 (Cornacchia).
pub fn prime_of_norm(p: &Integer, monitor: &Monitor) -> Result<Gaussian> {
    let mut base = Integer::ONE;
    while p.is_odd() && jacobi(&base, p) != -1 {
        base += Integer::ONE;
    }
    let a = first_remainder(p.clone(), powmod(&base, &(p >> 2), p, &monitor.quiet())?, &p.isqrt());
    let b = (p - &a * &a).isqrt();
    Ok(Gaussian::new(a, b))
}

pub fn is_prime(z: &Gaussian) -> bool {
    if z.re.is_zero() || z.im.is_zero() {
        let size = (&z.re + &z.im).abs();
        return size.mod_word(4) == 3 && primality::is_prime(&size);
    }
    primality::is_prime(&z.norm())
}

/// The unit of a `z` that is not zero, and its primes with their exponents. A prime has `-re < im <= re`.
pub fn factors(z: &Gaussian, monitor: &Monitor) -> Result<(Gaussian, Vec<(Gaussian, u64)>)> {
    let (mut rest, mut found) = (z.clone(), Vec::new());
    for (p, _) in factor(&z.norm(), &monitor.quiet())? {
        let above =
            if p.mod_word(4) == 3 { Gaussian::new(p.clone(), 0) } else { prime_of_norm(&p, monitor)? };
        // Where the conjugate is an associate, nothing is left for it to divide.
        for prime in [above.clone(), above.conjugate()] {
            let mut times = 0;
            while let (quotient, remainder) = rest.div_rem(&prime)
                && remainder.is_zero()
            {
                monitor.check()?;
                (rest, times) = (quotient, times + 1);
            }
            found.extend((times > 0).then_some((prime, times)));
        }
    }
    Ok((rest, found))
}
