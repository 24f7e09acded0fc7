//! Factorials, binomial coefficients and Fibonacci numbers, refused beforehand when too large.

use super::Integer;
use super::sieve::primes_below;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Result};

/// The `n` of `n!`, or the `k` of a binomial coefficient, from which it is built from its primes.
static BY_PRIMES_FROM: Threshold = Threshold::new("factorial-primes", [600, 450, 450]);

/// The exponent of `p` in `n!` (Legendre).
fn exponent_in_factorial(mut n: u32, p: u32) -> u32 {
    let mut exponent = 0;
    while n >= p {
        n /= p;
        exponent += n;
    }
    exponent
}

/// The product of the primes up to `n` to these powers, one bit of all the exponents at a time.
fn from_exponents(n: u32, exponent: impl Fn(u32) -> u32) -> Integer {
    let powers: Vec<_> = primes_below(n as usize + 1).into_iter().skip(1).map(|p| (p, exponent(p))).collect();
    let all = powers.iter().fold(0, |all, (_, e)| all | e);
    let odd = (0..u32::BITS - all.leading_zeros()).rev().fold(Integer::ONE, |above, bit| {
        let primes = powers.iter().filter(|(_, e)| e >> bit & 1 == 1).map(|&(p, _)| Integer::from(p));
        &above * &above * primes.product::<Integer>()
    });
    odd << exponent(2).into()
}

/// `n` as a word; a larger one makes a result over any limit.
fn index(n: &Integer) -> Result<u64> {
    n.to_u64().ok_or(Error::Limit(Limit::Bits))
}

/// `n!`
///
/// Cost: `n`, for n factors.
pub fn factorial(n: &Integer) -> Result<Integer> {
    if n.is_negative() {
        return Err(Error::invalid("the factorial needs an integer that is not negative"));
    }
    let n = index(n)?;
    Limit::Bits.check((n as f64 * (n as f64 / std::f64::consts::E).log2()) as u128)?;
    if let Some(n) = u32::try_from(n).ok().filter(|&n| n as usize >= BY_PRIMES_FROM.get()) {
        return Ok(from_exponents(n, |p| exponent_in_factorial(n, p)));
    }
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
///
/// Cost: `n`, for n factors.
pub fn binomial(n: &Integer, k: &Integer) -> Result<Integer> {
    let rest = n - k;
    if k.is_negative() || (!n.is_negative() && rest.is_negative()) {
        return Ok(Integer::ZERO);
    }
    let k = if n.is_negative() { k } else { k.min(&rest) };
    let word = |n: &Integer| n.to_u64().and_then(|n| u32::try_from(n).ok());
    if let Some((n, k)) = word(n).zip(word(k))
        && 2 * k as usize >= BY_PRIMES_FROM.get()
        && n / 64 < k
    {
        Limit::Bits
            .check((f64::from(k) * (std::f64::consts::E * f64::from(n) / f64::from(k)).log2()) as u64)?;
        let exponent =
            |p| exponent_in_factorial(n, p) - exponent_in_factorial(k, p) - exponent_in_factorial(n - k, p);
        return Ok(from_exponents(n, exponent));
    }
    Ok(falling_factorial(n, k)?.div_exact(&factorial(k)?))
}

/// The Fibonacci number, for any `n`, by doubling the index.
///
/// Cost: `n`, where n is the index.
pub fn fibonacci(n: &Integer) -> Result<Integer> {
    const BITS_PER_INDEX: f64 = 0.6943;
    let size = index(&n.abs())?;
    Limit::Bits.check((size as f64 * BITS_PER_INDEX) as u128)?;
    // From F(k) and F(k-1), two squares give F(2k-1) and F(2k+1). The last step needs only one product.
    let (mut current, mut previous) = (Integer::ZERO, Integer::ONE);
    for bit in (0..n.bits()).rev() {
        let two = if n.bit(bit + 1) { -2 } else { 2 };
        if bit == 0 {
            current = match n.is_odd() {
                true => ((&current << 1) + &previous) * ((&current << 1) - &previous) + two,
                false => ((&previous << 1) + &current) * &current,
            };
            break;
        }
        let (square, earlier) = (&current * &current, &previous * &previous);
        let (above, below) = ((&square << 2) - &earlier + two, square + earlier);
        let even = &above - &below;
        (current, previous) = if n.bit(bit) { (above, even) } else { (even, below) };
    }
    Ok(current.negated_if(n.is_negative() && n.is_even()))
}
