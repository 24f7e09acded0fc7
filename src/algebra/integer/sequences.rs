//! Factorials, binomial coefficients and Fibonacci numbers, refused beforehand when too large.

use super::Integer;
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Result};

/// `n` as a word; a larger one makes a result over any limit.
fn index(n: &Integer) -> Result<u64> {
    n.to_u64().ok_or(Error::Limit(Limit::Bits))
}

/// `n!`
pub fn factorial(n: &Integer) -> Result<Integer> {
    if n.is_negative() {
        return Err(Error::invalid("the factorial needs an integer that is not negative"));
    }
    let n = index(n)?;
    Limit::Bits.check((n as f64 * (n as f64 / std::f64::consts::E).log2()) as u128)?;
    let odd_parts = (1..=n).map(|k| Integer::from(k >> k.trailing_zeros()));
    Ok(odd_parts.product::<Integer>() << (n - u64::from(n.count_ones())))
}

/// `n (n-1) ... (n-k+1)`, for `k >= 0`.
pub fn falling_factorial(n: &Integer, k: &Integer) -> Result<Integer> {
    if !n.is_negative() && k > n {
        return Ok(Integer::ZERO);
    }
    let k = index(k)?;
    Limit::Bits.check(u128::from(k) * u128::from(n.bits().max(k.checked_ilog2().unwrap_or(0).into())))?;
    Ok((0..k).map(|i| n - Integer::from(i)).product())
}

/// The binomial coefficient, for any `n`; zero when `k` is negative.
pub fn binomial(n: &Integer, k: &Integer) -> Result<Integer> {
    let rest = n - k;
    if k.is_negative() || (!n.is_negative() && rest.is_negative()) {
        return Ok(Integer::ZERO);
    }
    let k = if n.is_negative() { k } else { k.min(&rest) };
    Ok(falling_factorial(n, k)?.div_exact(&factorial(k)?))
}

/// The Fibonacci number, for any `n`, by doubling the index.
pub fn fibonacci(n: &Integer) -> Result<Integer> {
    const BITS_PER_INDEX: f64 = 0.6943;
    let size = index(&n.abs())?;
    Limit::Bits.check((size as f64 * BITS_PER_INDEX) as u128)?;
    let (mut current, mut next) = (Integer::ZERO, Integer::ONE);
    for bit in (0..n.bits()).rev() {
        let even = &current * ((&next << 1) - &current);
        let odd = &current * &current + &next * &next;
        (current, next) = if n.bit(bit) { (odd.clone(), even + odd) } else { (even, odd) };
    }
    Ok(current.negated_if(n.is_negative() && n.is_even()))
}
