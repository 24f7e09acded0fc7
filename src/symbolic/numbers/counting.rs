//! Binomial coefficients and Bernoulli's polynomials, of any scalar.

use crate::algebra::integer::sequences::{binomial, factorial, falling_factorial};
use crate::algebra::limits::Limit;
use crate::algebra::{Integer, Rational, Result};
use crate::symbolic::Scalar;

/// `n*(n-1)*...*(n-k+1)`
pub fn falling(n: &Scalar, k: usize) -> Result<Scalar> {
    if let Some(n) = n.as_integer() {
        return Ok(falling_factorial(&n, &k.into())?.into());
    }
    Limit::Bits.check((k as u128).pow(2))?;
    Scalar::product((0..k).map(|i| n.sub(&i.into())).collect::<Result<_>>()?)
}

/// The same for an unknown `k`, as a quotient of factorials.
pub fn arrangements(n: &Scalar, k: &Scalar) -> Result<Scalar> {
    let is_pole = |x: &Scalar| x.as_integer().is_some_and(|x| x.is_negative());
    match n.sub(k)? {
        _ if is_pole(n) => arrangements(&k.sub(n)?.sub(&Scalar::Int(1))?, k)?.mul(&Scalar::Int(-1).pow(k)?),
        rest if is_pole(&rest) => Ok(Scalar::Int(0)),
        rest => n.factorial()?.div(&rest.factorial()?),
    }
}

pub fn choose(n: &Scalar, k: &Scalar) -> Result<Scalar> {
    match (n.as_integer(), k.as_integer()) {
        (Some(n), Some(k)) => Ok(binomial(&n, &k)?.into()),
        (_, None) => arrangements(n, k)?.div(&k.factorial()?),
        (None, Some(k)) if k.is_negative() => Ok(Scalar::Int(0)),
        (None, Some(k)) => falling(n, k.to_usize().unwrap_or(usize::MAX))?.div(&factorial(&k)?.into()),
    }
}

/// The probability of `k` successes in `n` trials, each of probability `p`.
pub fn chance(n: &Scalar, k: &Scalar, p: &Scalar) -> Result<Scalar> {
    let ways = choose(n, k)?;
    if ways.is_zero() {
        return Ok(ways);
    }
    // A float is taken exactly, since the three factors may each be out of a float's range.
    let exact = p.exactly()?;
    let chance = ways.mul(&exact.pow(k)?)?.mul(&Scalar::Int(1).sub(&exact)?.pow(&n.sub(k)?)?)?;
    if p.is_float() { chance.evalf() } else { Ok(chance) }
}

/// Bernoulli's polynomial of degree `n` at `x`, from his `numbers` up to that index at least.
pub fn bernoulli_polynomial(n: usize, x: &Scalar, numbers: &[Rational]) -> Result<Scalar> {
    let (mut ways, mut terms) = (Integer::ONE, Vec::new());
    for (k, number) in numbers[..=n].iter().enumerate() {
        if !number.is_zero() {
            terms.push(((n - k) as u64, Scalar::from(number * &ways.clone().into())));
        }
        ways = (ways * (n - k) as i64).div_exact(&(k + 1).into());
    }
    Scalar::from_powers(terms, x)
}
