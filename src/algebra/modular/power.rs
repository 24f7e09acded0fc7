//! Powers modulo an integer.

use super::{Modulus, with_modulus};
use crate::algebra::integer::euclid::tell_inverse;
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// `base^exponent` in `[0, |modulus|)`; a negative exponent needs an invertible base.
///
/// Cost: `n^3`, for n bits in each operand, until the products go by the NTT.
pub fn powmod(base: &Integer, exponent: &Integer, modulus: &Integer, monitor: &Monitor) -> Result<Integer> {
    with_modulus!(Modulus::new(modulus)?, ring => {
        let mut base = ring.integer(base);
        if exponent.is_negative() {
            if monitor.shows_steps() {
                tell_inverse(&ring.index(&base), &ring.characteristic(), monitor)?;
            }
            let refusal = || Error::NotInvertible(format!("{} modulo {}", ring.index(&base).brief(), modulus.brief()));
            base = ring.try_inverse(&base).ok_or_else(refusal)?;
            monitor.step(|| format!("The exponent is negative, so start from the inverse, {}.", ring.index(&base).brief()));
        }
        let power = match monitor.shows_steps() {
            true => square_and_multiply(&ring, &base, exponent, monitor)?,
            false => ring.pow_unsigned(&base, exponent),
        };
        Ok(ring.index(&power))
    })
}

/// The textbook's method, one line for each bit of the exponent.
fn square_and_multiply<F: FiniteField>(
    ring: &F,
    base: &F::Elem,
    exponent: &Integer,
    monitor: &Monitor,
) -> Result<F::Elem> {
    let (exponent, mut result) = (exponent.abs(), ring.one());
    monitor.step(|| heading(&exponent, &ring.characteristic()));
    for i in (0..exponent.bits()).rev() {
        monitor.check()?;
        let square = ring.mul(&result, &result);
        let next = if exponent.bit(i) { ring.mul(&square, base) } else { square };
        monitor.step(|| line(&(&exponent >> i), [base, &result, &next].map(|a| ring.index(a))));
        result = next;
    }
    Ok(result)
}

fn heading(exponent: &Integer, modulus: &Integer) -> String {
    let bits = (0..exponent.bits()).rev().take(200).map(|i| if exponent.bit(i) { '1' } else { '0' });
    let (bits, more) = (bits.collect::<String>(), if exponent.bits() > 200 { "..." } else { "" });
    let (modulus, exponent) = (modulus.brief(), exponent.brief());
    format!("Square and multiply modulo {modulus}: the exponent {exponent} is {bits:0>1}{more} in binary.")
}

/// For the leading bits of the exponent, given the base and the powers before and after.
fn line(leading: &Integer, numbers: [Integer; 3]) -> String {
    let [base, before, after] = numbers.each_ref().map(Integer::brief);
    let (bit, times) = if leading.is_odd() { (1, format!("*{base}")) } else { (0, String::new()) };
    format!("bit {bit}: {base}^{} = {before}^2{times} = {after}", leading.brief())
}
