//! Powers modulo a number of several words.

use super::odd::OddModulus;
use crate::algebra::Integer;
use crate::algebra::integer::Divisor;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::ring::{power, power_in_place};

/// Up to this many limbs the product of [`OddModulus`] beats Barrett's division, by instruction set.
static ENCODED_UP_TO: Threshold = Threshold::new("power-barrett", [240, 220, 150]);
/// With a shorter exponent, encoding and decoding cost more than they save.
const ENCODED_FROM_BITS: u64 = 5;

/// A power in Z/n. An even `n` is split into its odd part, which takes the fast product, and a power of 2.
pub(super) fn big_power(divisor: &Divisor, base: &Integer, exponent: &Integer) -> Integer {
    let n = divisor.get();
    if exponent.bits() < ENCODED_FROM_BITS || n.limb_count() > ENCODED_UP_TO.get() {
        return power(base, exponent, || divisor.reduce(&Integer::ONE), |x, y| divisor.reduce(&(x * y)));
    }
    let twos = n.trailing_zeros();
    let odd = n >> twos;
    let mut form = OddModulus::for_products(&odd, exponent.bits());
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
