//! Polynomials made to order: from roots, from digits, and the classical families.

use crate::algebra::gather::Gather;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Integer, Integers, Result};
use crate::symbolic::{Atom, Convert, Scalar};

/// The monic fraction with these roots, each to its multiplicity.
pub fn from_roots(roots: &[(Scalar, Scalar)], var: &Atom) -> Result<Scalar> {
    Scalar::product(
        roots.iter().map(|(root, times)| var.value().sub(root)?.pow(times)).gather::<Result<_>>()?,
    )
}

/// The polynomial with the value `n` at `base`, and coefficients in `(-base/2,base/2]`.
pub fn from_digits(n: &Integer, base: &Integer, var: &Atom) -> Result<Scalar> {
    let (mut rest, mut digits) = (n.clone(), Vec::new());
    while !rest.is_zero() {
        poll()?;
        let digit = rest.symmetric_modulo(base);
        rest = (rest - &digit).div_exact(base);
        digits.push(digit);
    }
    Ok(Integers.poly_scalar(PolyRing::new(Integers).poly(digits), var))
}

/// `P(n)`, where `P(0) = 1`, `P(k+1) = (a*x*P(k) - b*P(k-1))/c` and `rule(k)` is `[a,b,c]`.
pub fn three_terms(n: usize, x: &Scalar, rule: fn(i64) -> [i64; 3]) -> Result<Scalar> {
    Limit::Bits.check(n.saturating_mul(n))?;
    let (mut previous, mut current) = (Scalar::Int(0), Scalar::Int(1));
    for k in 0..n as i64 {
        poll()?;
        let [a, b, c] = rule(k).map(Scalar::Int);
        let next = x.mul(&a)?.mul(&current)?.sub(&previous.mul(&b)?)?.div(&c)?;
        previous = std::mem::replace(&mut current, next);
    }
    Ok(current)
}

/// The generalised Laguerre polynomial of degree `n`.
pub fn laguerre(n: usize, x: &Scalar, a: &Scalar) -> Result<Scalar> {
    Limit::Bits.check((n as u128).saturating_pow(if a.is_constant() { 2 } else { 3 }))?;
    let (mut previous, mut current) = (Scalar::Int(0), Scalar::Int(1));
    for k in 0..n {
        poll()?;
        let (above, below) = (a.add(&(2 * k + 1).into())?.sub(x)?, a.add(&k.into())?);
        let next = above.mul(&current)?.sub(&below.mul(&previous)?)?.div(&(k + 1).into())?;
        previous = std::mem::replace(&mut current, next);
    }
    Ok(current)
}
