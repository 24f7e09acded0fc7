//! Keys for textbook RSA. Nothing here runs in constant time.

use super::next::next_prime;
use crate::algebra::{Error, Integer, Monitor, Result};

/// The lengths of a modulus that are offered; the longest take minutes.
const KEY_BITS: std::ops::RangeInclusive<u64> = 16..=32_768;

/// `[n, e, d, p, q]` with `n` of exactly `bits` bits, `p > q`, and `d` the inverse of `e` modulo `(p-1)(q-1)`.
/// `draw` gives a uniform integer below its argument.
pub fn generate(
    bits: u64,
    e: &Integer,
    draw: &mut dyn FnMut(&Integer) -> Integer,
    monitor: &Monitor,
) -> Result<[Integer; 5]> {
    if !KEY_BITS.contains(&bits) {
        return Err(Error::Invalid(format!(
            "the limits of a key are {} and {} bits",
            KEY_BITS.start(),
            KEY_BITS.end()
        )));
    }
    if *e < 3 || e.is_even() {
        return Err(Error::invalid("the public exponent must be odd, and at least 3"));
    }
    let mut prime = |bits: u64, taken: &Integer| {
        for _ in 0..1000 {
            // With its two leading bits set, each prime gives the product its full length.
            let quarter = Integer::ONE << (bits - 2);
            let p = next_prime(&(draw(&quarter) + quarter * 3), monitor)?;
            if p.bits() == bits && p != *taken && (&p - 1).gcd(e).is_one() {
                return Ok(p);
            }
        }
        Err(Error::invalid("no prime of this length suits the public exponent"))
    };
    let first = prime(bits.div_ceil(2), &Integer::ZERO)?;
    let mut primes = [prime(bits / 2, &first)?, first];
    primes.sort();
    let [q, p] = primes;
    let d = e.inverse_mod(&((&p - 1) * (&q - 1))).unwrap_or_default();
    let key = [&p * &q, e.clone(), d, p, q];
    monitor.step(|| explain(&key));
    Ok(key)
}

fn explain(key: &[Integer; 5]) -> String {
    let totient = (&key[3] - 1) * (&key[4] - 1);
    let [multiple, totient] = [&(&key[1] * &key[2] - 1).div_exact(&totient), &totient].map(Integer::brief);
    let [n, e, d, p, q] = key.each_ref().map(Integer::brief);
    format!(
        "Two random primes: p = {p} and q = {q}\nThe modulus: n = p*q = {n}\n\
         The number of units: (p-1)*(q-1) = {totient}, which is coprime to e = {e}\n\
         Bezout: {e}*{d} - {multiple}*{totient} = 1, so d = {d}\n\
         The public key is [n,e] = [{n},{e}], and the private exponent is {d}."
    )
}
