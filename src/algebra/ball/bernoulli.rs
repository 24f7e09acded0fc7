//! Bernoulli's numbers: all of them from the tangent's series, or one from the zeta function.

use std::cell::RefCell;

use super::{Ball, Bound, check_precision};
use crate::algebra::integer::sequences::factorial;
use crate::algebra::integer::sieve::primes_below;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Integer, Rational, Result};

/// The index from which one number costs less than the list.
const ZETA_FROM: usize = 40;
/// The longest list that is kept for the next call.
const KEPT_UP_TO: usize = 2000;

/// The numbers from index 0 to `n`, where that of index 1 is -1/2.
pub fn numbers(n: usize) -> Result<Vec<Rational>> {
    thread_local! {
        static KEPT: RefCell<Vec<Rational>> = const { RefCell::new(Vec::new()) };
    }
    if let Some(known) = KEPT.with_borrow(|kept| kept.get(..=n).map(<[_]>::to_vec)) {
        return Ok(known);
    }
    let found = by_tangents(n)?;
    if n <= KEPT_UP_TO {
        KEPT.set(found.clone());
    }
    Ok(found)
}

fn by_tangents(n: usize) -> Result<Vec<Rational>> {
    Limit::Bits.check((n as u128).pow(2))?;
    // Brent and Harvey's recurrence leaves the odd derivatives of the tangent at 0.
    let mut tangents = vec![Integer::ONE];
    (1..n / 2).for_each(|k| tangents.push(&tangents[k - 1] * k as i64));
    for k in 1..n / 2 {
        poll()?;
        for j in k..n / 2 {
            tangents[j] = &tangents[j - 1] * (j - k) as i64 + &tangents[j] * (j - k + 2) as i64;
        }
    }
    let number = |k: usize| match k {
        0 => Ok(Integer::ONE.into()),
        1 => Rational::new((-1).into(), 2.into()),
        _ if k % 2 == 1 => Ok(Integer::ZERO.into()),
        _ => {
            let (power, denom) = (Integer::ONE << k as u64, denominator(k));
            let numer = ((&tangents[k / 2 - 1] * &denom * k as i64) >> k as u64).div_exact(&(power - 1));
            Rational::new(numer.negated_if(k.is_multiple_of(4)), denom)
        }
    };
    (0..=n).map(number).collect()
}

/// For an even index, the product of the primes `p` for which `p - 1` divides it (von Staudt and Clausen).
fn denominator(n: usize) -> Integer {
    primes_below(n + 2).into_iter().filter(|&p| n.is_multiple_of(p as usize - 1)).map(Integer::from).product()
}

/// The number of index `n`. For an even one, its size is `2 n! zeta(n) / (2 pi)^n`.
pub fn number(n: usize) -> Result<Rational> {
    if n < ZETA_FROM {
        return Ok(numbers(n)?.swap_remove(n));
    }
    if n % 2 == 1 {
        return Ok(Integer::ZERO.into());
    }
    let (exponent, size) = (Integer::from(n), n as f64);
    check_precision((size * size.log2()) as u64)?;
    let (denom, factorial) = (denominator(n), factorial(&exponent)?);
    let bits = factorial.bits() + denom.bits() + 48 - (size * std::f64::consts::TAU.log2()) as u64;
    // Euler's product for 1/zeta(n). The primes past `last` change it by less than last^(1-n).
    let (last, mut product) = ((bits as f64 / (size - 1.0)).exp2() as usize + 2, Ball::ONE);
    for p in primes_below(last + 1) {
        poll()?;
        let needed = bits.saturating_sub((size * f64::from(p).log2()) as u64) + 32;
        product = product.sub(&product.div(&Ball::exact(p).pow_integer(&exponent, needed), needed), bits);
    }
    let below =
        product.widened(Bound::power(-(bits as i64))).mul(&Ball::pi(bits).pow_integer(&exponent, bits), bits);
    let numer = Ball::exact(factorial * &denom).shifted(1 - n as i64).div(&below, bits);
    let nearest = numer.add(&Ball::ONE.shifted(-1), bits).floor();
    let numer = nearest.ok_or_else(|| Error::invalid("the precision did not settle a Bernoulli number"))?;
    Rational::new(numer.negated_if(n.is_multiple_of(4)), denom)
}

#[test]
fn both_routes_meet_the_defining_recurrence() {
    use crate::algebra::integer::sequences::binomial;
    let all = numbers(6 * ZETA_FROM).unwrap();
    for n in 1..all.len() {
        let term = |k: usize| &all[k] * &binomial(&(n + 1).into(), &k.into()).unwrap().into();
        assert!((1..=n).fold(term(0), |sum, k| &sum + &term(k)).is_zero(), "{n}");
        assert_eq!(number(n).as_ref(), Ok(&all[n]));
    }
}
