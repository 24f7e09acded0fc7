//! Binary floats of any length, with a wide exponent.

use crate::algebra::kernel::limbs;
use std::cmp::Ordering;
use std::ops::Neg;

use super::bound::{Bound, power_of_two};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::or_unwind;
use crate::algebra::{Error, Integer, Rational, Result};

/// The most bits that may be asked of a number: a little over 300 million digits.
pub const MAX_PRECISION: u64 = 1 << 30;
/// Binary exponents stay within `2^EXPONENT_BITS` of zero.
pub(super) const EXPONENT_BITS: i64 = 56;

/// Refuses a precision, in bits, that is past the limit.
pub fn check_precision(bits: u64) -> Result<()> {
    if bits > MAX_PRECISION {
        return Err(Error::invalid(format!("over the limit of {MAX_PRECISION} bits of precision")));
    }
    Limit::Bits.check(bits)
}

#[cold]
pub(super) fn overflow() -> Error {
    Error::invalid(format!("overflow: the exponent of a float is over the limit of 2^{EXPONENT_BITS}"))
}

/// `mantissa * 2^exponent`. The mantissa is odd, or both are zero, so each number has one form.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Float {
    mantissa: Integer,
    exponent: i64,
}

/// `floor(n * 2^count)`
pub(super) fn shift(n: &Integer, count: i64) -> Integer {
    if count >= 0 { n << count as u64 } else { n >> count.unsigned_abs() }
}

impl Float {
    pub const ZERO: Self = Self { mantissa: Integer::ZERO, exponent: 0 };
    pub const ONE: Self = Self { mantissa: Integer::ONE, exponent: 0 };

    /// `mantissa * 2^exponent`
    pub fn new(mantissa: Integer, exponent: i64) -> Self {
        if mantissa.is_zero() {
            return Self::ZERO;
        }
        if exponent.unsigned_abs() > 1 << EXPONENT_BITS {
            return or_unwind(Err(overflow()));
        }
        if mantissa.is_odd() {
            return Self { mantissa, exponent };
        }
        let zeros = mantissa.trailing_zeros();
        Self { mantissa: mantissa >> zeros, exponent: exponent + zeros as i64 }
    }

    /// The same number; nothing for an infinity or a NaN.
    pub fn from_f64(x: f64) -> Option<Self> {
        let (biased, fraction) = ((x.to_bits() >> 52 & 0x7ff) as i64, x.to_bits() & ((1 << 52) - 1));
        let mantissa = Integer::from(fraction | u64::from(biased > 0) << 52).negated_if(x < 0.0);
        x.is_finite().then(|| Self::new(mantissa, biased.max(1) - 1075))
    }

    /// The nearest float of `precision` bits.
    pub fn from_rational(x: &Rational, precision: u64) -> Self {
        Self::from(x.numer().clone()).sticky_quotient(&x.denom().clone().into(), precision).rounded(precision)
    }

    pub fn mantissa(&self) -> &Integer {
        &self.mantissa
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The `e` with `2^(e-1) <= |self| < 2^e`; 0 for zero.
    #[inline]
    pub fn magnitude(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn is_integer(&self) -> bool {
        self.exponent >= 0
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.mantissa.signum()
    }

    pub fn abs(&self) -> Self {
        Self { mantissa: self.mantissa.abs(), exponent: self.exponent }
    }

    /// `self * 2^count`
    pub fn shifted(&self, count: i64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent.saturating_add(count))
    }

    /// The nearest machine float; infinite when out of range.
    pub fn to_f64(&self) -> f64 {
        let sign = f64::from(self.signum());
        match self.magnitude() {
            1025.. => sign * f64::INFINITY,
            ..-1074 => sign * 0.0,
            magnitude => {
                let near = self.rounded((magnitude + 1074).min(53) as u64);
                let half = near.exponent / 2;
                near.mantissa.to_f64() * power_of_two(half) * power_of_two(near.exponent - half)
            }
        }
    }

    /// The same number, unless it is over the size limit.
    pub fn to_rational(&self) -> Result<Rational> {
        Limit::Bits.check(self.exponent.unsigned_abs())?;
        match u64::try_from(self.exponent) {
            Ok(count) => Ok((&self.mantissa << count).into()),
            Err(_) => Rational::new(self.mantissa.clone(), Integer::ONE << self.exponent.unsigned_abs()),
        }
    }

    /// `floor(self * 2^count)`
    pub fn fixed(&self, count: i64) -> Integer {
        if self.is_zero() {
            return Integer::ZERO;
        }
        or_unwind(Limit::Bits.check((self.exponent + count).max(0)));
        shift(&self.mantissa, self.exponent + count)
    }

    pub fn floor(&self) -> Integer {
        self.fixed(0)
    }

    /// The leading bits of the absolute value, moved by `slack` units if some were dropped.
    #[inline]
    fn leading(&self, slack: f64) -> Bound {
        match self.mantissa.bits().saturating_sub(52) {
            0 => Bound::new(self.mantissa.to_f64().abs(), self.exponent),
            dropped => {
                Bound::new(self.mantissa.window(dropped) as f64 + slack, self.exponent + dropped as i64)
            }
        }
    }

    /// At least the absolute value.
    pub fn upper_bound(&self) -> Bound {
        self.leading(1.0)
    }

    /// At most the absolute value.
    pub fn lower_bound(&self) -> Bound {
        self.leading(-1.0)
    }

    /// The nearest float of `precision` bits; a tie goes to the even one.
    pub fn rounded(&self, precision: u64) -> Self {
        let dropped = self.mantissa.bits().saturating_sub(precision);
        if dropped == 0 {
            return self.clone();
        }
        // The mantissa is odd, so only a single dropped bit makes a tie.
        let window = self.mantissa.window(dropped - 1);
        let up = window & 1 == 1 && (dropped > 1 || window & 2 == 2);
        // These last bits become zeros, and the one above them a one.
        let zeros =
            u64::from(if up { (window >> 1).trailing_ones() } else { (window >> 1).trailing_zeros() });
        if zeros < 63 {
            return Self::new(
                self.mantissa.odd_above(dropped + zeros),
                self.exponent + (dropped + zeros) as i64,
            );
        }
        // The shift rounds down, so it has already taken a negative number away from zero.
        let kept = (&self.mantissa >> dropped) + i64::from(up != self.mantissa.is_negative());
        Self::new(kept, self.exponent + dropped as i64)
    }

    /// The float of `precision` bits next below, and a bound on the distance to it.
    pub(super) fn truncated(self, precision: u64) -> (Self, Bound) {
        match self.mantissa.bits().saturating_sub(precision) {
            0 => (self, Bound::ZERO),
            dropped => {
                let exponent = self.exponent + dropped as i64;
                (Self::new(self.mantissa >> dropped, exponent), Bound::power(exponent))
            }
        }
    }

    /// The exact sum, whose length grows with the gap between the exponents.
    pub fn exact_add(&self, other: &Self) -> Self {
        let (high, low) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        if high.is_zero() || low.is_zero() {
            return if low.is_zero() { high.clone() } else { low.clone() };
        }
        Self::new(high.fixed(-low.exponent) + &low.mantissa, low.exponent)
    }

    pub fn exact_sub(&self, other: &Self) -> Self {
        self.exact_add(&-other)
    }

    pub fn exact_mul(&self, other: &Self) -> Self {
        Self::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }

    /// The sum, or a longer float that rounds to `precision` bits as the sum does, in every direction.
    pub(super) fn sticky_sum(&self, other: &Self, precision: u64) -> Self {
        let (large, small) = if self.magnitude() < other.magnitude() { (other, self) } else { (self, other) };
        let last = large.exponent.min(large.magnitude() - precision as i64) - 3;
        if small.magnitude() < last && !large.is_zero() {
            return large.exact_add(&Self::new(small.signum().into(), last));
        }
        large.exact_add(small)
    }

    /// As [`Float::sticky_sum`], for the quotient by a non-zero float.
    pub(super) fn sticky_quotient(&self, other: &Self, precision: u64) -> Self {
        if other.mantissa.bits() == 1 {
            return Self::new(&self.mantissa * &other.mantissa, self.exponent - other.exponent);
        }
        let count = (precision + 2 + other.mantissa.bits()).saturating_sub(self.mantissa.bits());
        let (quotient, rest) = (self.mantissa.abs() << count).div_rem(&other.mantissa.abs());
        let mantissa = (quotient << 1) + i64::from(!rest.is_zero());
        let exponent = self.exponent - other.exponent - count as i64 - 1;
        Self::new(mantissa.negated_if(self.signum() != other.signum()), exponent)
    }

    /// As [`Float::sticky_sum`], for the square root of a float that is not negative.
    pub(super) fn sticky_sqrt(&self, precision: u64) -> Self {
        let count = (2 * precision + 4).saturating_sub(self.mantissa.bits()) as i64;
        let count = count + ((self.exponent - count) & 1);
        let (root, rest) = shift(&self.mantissa, count).sqrt_rem();
        Self::new((root << 1) + i64::from(!rest.is_zero()), (self.exponent - count) / 2 - 1)
    }

    /// The sum, rounded to nearest.
    pub fn add(&self, other: &Self, precision: u64) -> Self {
        self.short_sum(other, false, precision)
            .unwrap_or_else(|| self.sticky_sum(other, precision).rounded(precision))
    }

    /// The difference, rounded to nearest.
    pub fn sub(&self, other: &Self, precision: u64) -> Self {
        self.short_sum(other, true, precision)
            .unwrap_or_else(|| self.sticky_sum(&-other, precision).rounded(precision))
    }

    /// The product, rounded to nearest.
    pub fn mul(&self, other: &Self, precision: u64) -> Self {
        self.short_product(other, precision).unwrap_or_else(|| self.exact_mul(other).rounded(precision))
    }

    /// The square root of a float that is not negative, rounded to nearest.
    pub(crate) fn sqrt(&self, precision: u64) -> Self {
        self.sticky_sqrt(precision).rounded(precision)
    }

    /// The quotient, rounded to nearest.
    pub fn div(&self, other: &Self, precision: u64) -> Result<Self> {
        if other.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if let Some(quotient) =
            other.mantissa.to_i64().and_then(|word| self.over_word(word, other.exponent, precision))
        {
            return Ok(quotient);
        }
        Ok(self.sticky_quotient(other, precision).rounded(precision))
    }
}

impl<T: Into<Integer>> From<T> for Float {
    fn from(n: T) -> Self {
        Self::new(n.into(), 0)
    }
}

impl Bound {
    /// The same number, which must be finite.
    pub fn to_float(self) -> Float {
        let least = 53 - (1 << EXPONENT_BITS);
        Float::new(((self.fraction() * power_of_two(53)) as i64).into(), self.magnitude().max(least) - 53)
    }
}

impl Neg for &Float {
    type Output = Float;

    fn neg(self) -> Float {
        Float { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}

impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |x: &Self| (x.signum(), i64::from(x.signum()) * x.magnitude());
        key(self).cmp(&key(other)).then_with(|| self.exact_sub(other).signum().cmp(&0))
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The limbs of an exact result that is formed and rounded on the stack.
const SHORT: usize = 20;

/// Writes `source * 2^count` into zeros that have a limb to spare.
#[inline]
fn place(target: &mut [u64], source: &[u64], count: u64) {
    let (target, mut carry) = (&mut target[count as usize / 64..], 0);
    for (limb, &own) in target.iter_mut().zip(source) {
        let wide = u128::from(own) << (count % 64);
        (*limb, carry) = (wide as u64 | carry, (wide >> 64) as u64);
    }
    target[source.len()] = carry;
}

/// Each operation gives nothing if its exact result is not short.
impl Float {
    /// The nearest float to `exact * 2^exponent`. The last limb must be zero.
    fn nearest(exact: &mut [u64], is_negative: bool, exponent: i64, precision: u64) -> Self {
        let zeros = |exact: &[u64], from: usize| {
            let mut start = from;
            while limbs::window(exact, start) == 0 {
                start += 64;
            }
            start + limbs::window(exact, start).trailing_zeros() as usize
        };
        let bits = limbs::bits(exact);
        if bits == 0 {
            return Self::ZERO;
        }
        let dropped = bits.saturating_sub(precision as usize);
        if dropped > 0
            && let last = limbs::window(exact, dropped - 1)
            && last & 1 == 1
            && (last & 2 == 2 || zeros(exact, 0) < dropped - 1)
        {
            limbs::add(&mut exact[dropped / 64..], &[1 << (dropped % 64)]);
        }
        let start = zeros(exact, dropped);
        let len = (bits + 1 - start).div_ceil(64);
        (0..len).for_each(|k| exact[k] = limbs::window(exact, start + 64 * k));
        Self::new(Integer::from_limbs(&exact[..len]).negated_if(is_negative), exponent + start as i64)
    }

    fn short_sum(&self, other: &Self, subtracts: bool, precision: u64) -> Option<Self> {
        let low = self.exponent.min(other.exponent);
        let len = (self.magnitude().max(other.magnitude()) - low) as usize / 64 + 2;
        if len >= SHORT || precision == 0 {
            return None;
        }
        let mut parts = [[0; SHORT]; 2];
        for (part, x) in parts.iter_mut().zip([self, other]) {
            place(part, &x.mantissa.magnitude(), (x.exponent - low) as u64);
        }
        let ([a, b], mut is_negative) =
            (parts.each_mut().map(|part| &mut part[..len]), self.mantissa.is_negative());
        if is_negative == (other.mantissa.is_negative() != subtracts) {
            limbs::add(a, b);
        } else if limbs::sub(a, b) {
            limbs::negate(a);
            is_negative = !is_negative;
        }
        Some(Self::nearest(a, is_negative, low, precision))
    }

    fn short_product(&self, other: &Self, precision: u64) -> Option<Self> {
        let len = self.mantissa.limb_count() + other.mantissa.limb_count() + 1;
        if len > SHORT || precision == 0 {
            return None;
        }
        let (a, b, mut product) = (self.mantissa.magnitude(), other.mantissa.magnitude(), [0; SHORT]);
        for (k, &factor) in a.iter().enumerate() {
            product[k + b.len()] = limbs::add_mul_word(&mut product[k..k + b.len()], &b, factor);
        }
        let is_negative = self.signum() != other.signum();
        Some(Self::nearest(&mut product[..len], is_negative, self.exponent + other.exponent, precision))
    }

    /// The quotient by `word * 2^exponent`. Its last bit tells whether a remainder was left.
    fn over_word(&self, word: i64, exponent: i64, precision: u64) -> Option<Self> {
        if word == 1 && self.mantissa.bits() <= precision {
            return Some(self.shifted(-exponent));
        }
        let (divisor, own) = (word.unsigned_abs(), self.mantissa.bits());
        let count = (precision + 4 + u64::from(divisor.ilog2())).saturating_sub(own);
        let len = (own + count) as usize / 64 + 2;
        if len >= SHORT || precision == 0 {
            return None;
        }
        let (mut quotient, mut rest) = ([0; SHORT], 0);
        place(&mut quotient, &self.mantissa.magnitude(), count);
        for limb in quotient[..len - 1].iter_mut().rev() {
            let wide = u128::from(rest) << 64 | u128::from(*limb);
            *limb = (wide / u128::from(divisor)) as u64;
            rest = (wide as u64).wrapping_sub(limb.wrapping_mul(divisor));
        }
        quotient[0] |= u64::from(rest > 0);
        let is_negative = self.mantissa.is_negative() != (word < 0);
        Some(Self::nearest(
            &mut quotient[..len],
            is_negative,
            self.exponent - exponent - count as i64,
            precision,
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn operations_on_the_stack_match_the_general_ones() {
        let mut random = Random::new(9);
        for _ in 0..20_000 {
            let precision = [1, 2, 53, 63, 64, 65, 128, 216, 500, 1100][random.below(10) as usize];
            let mut draw = || {
                let bits = [1, 3, 63, 64, precision, precision + 1, 2 * precision][random.below(7) as usize];
                let mantissa = match random.below(3) {
                    0 => (Integer::ONE << bits) + (random.below(3) as i64 - 1),
                    _ => random.bits(bits),
                };
                Float::new(mantissa.negated_if(random.below(2) == 0), random.below(140) as i64 - 70)
            };
            let (a, b) = (draw(), draw());
            assert_eq!(a.add(&b, precision), a.exact_add(&b).rounded(precision));
            assert_eq!(a.sub(&b, precision), a.exact_sub(&b).rounded(precision));
            assert_eq!(a.mul(&b, precision), a.exact_mul(&b).rounded(precision));
            if !b.is_zero() {
                assert_eq!(a.div(&b, precision), Ok(a.sticky_quotient(&b, precision).rounded(precision)));
            }
        }
    }
}
