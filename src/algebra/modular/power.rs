//! Powers modulo an integer.

use super::{BigRing, Modulus, OddModulus, with_modulus};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::ring::{power, power_in_place};
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};

/// Up to this many limbs the product of [`OddModulus`] beats Barrett's division, by instruction set.
const ENCODED_UP_TO: [usize; 3] = [300, 249, 259];
/// With a shorter exponent, encoding and decoding cost more than they save.
const ENCODED_FROM_BITS: u64 = 5;

/// `base^exponent` in `[0, |modulus|)`; a negative exponent needs an invertible base.
pub fn powmod(base: &Integer, exponent: &Integer, modulus: &Integer, monitor: &Monitor) -> Result<Integer> {
    with_modulus!(Modulus::new(modulus)?, ring => {
        let mut base = ring.integer(base);
        if exponent.is_negative() {
            let refusal = || Error::NotInvertible(format!("{} modulo {}", ring.index(&base).brief(), modulus.brief()));
            base = ring.try_inverse(&base).ok_or_else(refusal)?;
            monitor.step(|| format!("The exponent is negative, so start from the inverse, {}.", ring.index(&base).brief()));
        }
        let power = match monitor.shows_steps() {
            true => square_and_multiply(&ring, &base, exponent, monitor)?,
            false => ring.pow(&base, exponent),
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
    let show = |a: &F::Elem| ring.index(a).brief();
    let (exponent, mut result) = (exponent.abs(), ring.one());
    monitor.step(|| {
        let bits = (0..exponent.bits()).rev().take(200).map(|i| if exponent.bit(i) { '1' } else { '0' });
        let (bits, more) = (bits.collect::<String>(), if exponent.bits() > 200 { "..." } else { "" });
        let modulus = ring.characteristic().brief();
        format!(
            "Square and multiply modulo {modulus}: the exponent {} is {bits:0>1}{more} in binary.",
            exponent.brief()
        )
    });
    for i in (0..exponent.bits()).rev() {
        monitor.check()?;
        let square = ring.mul(&result, &result);
        let next = if exponent.bit(i) { ring.mul(&square, base) } else { square };
        monitor.step(|| {
            let (bit, times) =
                if exponent.bit(i) { (1, format!("*{}", show(base))) } else { (0, String::new()) };
            format!(
                "bit {bit}: {}^{} = {}^2{times} = {}",
                show(base),
                (&exponent >> i).brief(),
                show(&result),
                show(&next)
            )
        });
        result = next;
    }
    Ok(result)
}

/// A power in Z/n. An even `n` is split into its odd part, which takes the fast product, and a power of 2.
pub(super) fn big_power(ring: &BigRing, base: &Integer, exponent: &Integer) -> Integer {
    let n = ring.modulus();
    if exponent.bits() < ENCODED_FROM_BITS || n.limb_count() > Simd::current().pick(ENCODED_UP_TO) {
        return power(base, exponent, || ring.one(), |x, y| ring.mul(x, y));
    }
    let twos = n.trailing_zeros();
    let odd = n >> twos;
    let mut form = OddModulus::new(&odd);
    let start = form.encode(base);
    let result = power_in_place(&start, exponent, |x, y| form.mul(x, y.map(Vec::as_slice)));
    let by_odd = form.decode(result.unwrap_or(start));
    if twos == 0 {
        return by_odd;
    }
    // Units modulo 2^k have orders that divide 2^k, and the k-th power of anything else is zero.
    let exponent = if base.is_odd() { exponent.low_bits(twos) } else { exponent.abs().min(twos.into()) };
    let by_twos = power(&base.low_bits(twos), &exponent, || Integer::ONE, |x, y| (x * y).low_bits(twos));
    let two_power = Integer::ONE << twos;
    let inverse = odd.inverse_mod(&two_power).unwrap_or_default();
    ((by_twos - &by_odd) * inverse).modulo(&two_power) * odd + by_odd
}
