//! Division: long division for short operands, Barrett's with Newton's reciprocal for long ones.
//!
//! Every divisor here must be non-zero.

use super::Repr::Small;
use super::multiply::{Multiplier, inline_product};
use super::{Inline, Integer};
use crate::algebra::kernel::limbs::{self, LongDivisor, with_zeros};
use crate::algebra::kernel::multiply;
use crate::algebra::kernel::ntt::Shape;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::word::{Modulus, divide_wide, inverse_mod_word};
use crate::algebra::monitor::checkpoint;

/// The limbs, of both divisor and quotient, from which a reciprocal pays for one division.
static NEWTON_FROM: Threshold = Threshold::new("integer-newton", [400, 340, 190]);
/// The same, when the reciprocal serves many divisions.
static REUSED_NEWTON_FROM: Threshold = Threshold::new("residue-barrett", [300, 105, 80]);

/// A positive divisor, prepared for many divisions.
#[derive(Clone)]
pub struct Divisor {
    value: Integer,
    method: Method,
}

#[derive(Clone)]
enum Method {
    Word(Modulus),
    Long(LongDivisor),
    Barrett(Box<Barrett>),
}

/// Finds `block` limbs of the quotient at a time, each with two products by kept transforms.
#[derive(Clone)]
struct Barrett {
    limbs: Vec<u64>,
    block: usize,
    /// About `B^(len + block + 1) / divisor`, with `B = 2^64`.
    reciprocal: Multiplier,
    /// The divisor, modulo `B^k - 1` if that is cheaper: a remainder is known to be small.
    divisor: Multiplier,
}

impl Barrett {
    fn new(value: &Integer, block: usize) -> Self {
        let limbs = value.limbs();
        let inverse = reciprocal(value, 64 * (limbs.len() + block + 1) as u64).limbs();
        let (whole, cyclic) =
            (Shape::product(limbs.len(), block + 1), Shape::cyclic(limbs.len().max(block) + 2, block + 1));
        let divisor = Multiplier::new(&limbs, if cyclic.len < whole.len { cyclic } else { whole });
        Self {
            reciprocal: Multiplier::new(&inverse, Shape::product(block + 3, block + 1)),
            divisor,
            limbs,
            block,
        }
    }

    /// As [`LongDivisor::divide`].
    fn divide(&self, a: &mut [u64]) {
        let (len, mut end) = (self.limbs.len(), a.len());
        while end > len {
            let count = self.block.min(end - len);
            let part = &mut a[end - len - count..end];
            // The truncations and the reciprocal's error leave the estimate at most 4 too small, once
            // 1 is taken off for a reciprocal that is slightly too large.
            let estimate = self.reciprocal.times(&part[len - 1..], self.block..self.block + count + 3);
            let mut quotient = estimate[2..count + 3].to_vec();
            if limbs::sub(&mut quotient, &[1]) {
                quotient.fill(0);
            }
            let mut rest = self.remainder(part, &quotient);
            while rest[len] != 0 || limbs::compare(&rest[..len], &self.limbs).is_ge() {
                limbs::sub(&mut rest, &self.limbs);
                limbs::add(&mut quotient, &[1]);
            }
            part[..len].copy_from_slice(&rest[..len]);
            part[len..].copy_from_slice(&quotient[..count]);
            end -= count;
        }
    }

    /// `part - quotient * divisor`, which is not negative and fits one limb more than the divisor.
    fn remainder(&self, part: &[u64], quotient: &[u64]) -> Vec<u64> {
        let (len, size) = (self.limbs.len(), self.divisor.len());
        let mut rest;
        if size >= len + self.block {
            rest = part[..=len].to_vec();
            limbs::sub(&mut rest, &self.divisor.times(quotient, 0..len + 1)[..=len]);
        } else {
            rest = limbs::wrapped(part, size);
            if limbs::sub(&mut rest, &limbs::wrapped(&self.divisor.times(quotient, 0..size), size)) {
                limbs::sub(&mut rest, &[1]);
            }
            // Only zero's other form, B^size - 1, reaches the top limb.
            if rest[size - 1] != 0 {
                rest.fill(0);
            }
            rest.truncate(len + 1);
        }
        rest
    }
}

/// `2^exponent / divisor`, less than 2 off, by Newton's step `x + x (1 - d x)` from half the precision.
pub(super) fn reciprocal(divisor: &Integer, exponent: u64) -> Integer {
    const GUARD: u64 = 32;
    let precision = exponent + 1 - divisor.bits();
    let dropped = divisor.bits().saturating_sub(precision + GUARD);
    let (divisor, exponent) = (divisor >> dropped, exponent - dropped);
    if precision < 32 * NEWTON_FROM.get() as u64 {
        return Divisor::prepare(divisor, None).div_rem(&(Integer::ONE << exponent)).0;
    }
    let missing = precision / 2 - GUARD;
    let rough = reciprocal(&divisor, exponent - missing);
    let error = (Integer::ONE << (exponent - missing)) - &divisor * &rough;
    // The error has as many bits as the divisor, and only its leading ones count.
    let ignored = divisor.bits().saturating_sub(missing + GUARD);
    (&rough << missing) + ((rough * (error >> ignored)) >> (exponent - 2 * missing - ignored))
}

impl Divisor {
    /// For dividends of about twice its length.
    pub fn new(value: Integer) -> Self {
        let len = value.limb_count();
        Self::prepare(value, (len >= REUSED_NEWTON_FROM.get()).then_some(len + 1))
    }

    /// For one division whose quotient has this many limbs.
    fn once(value: Integer, quotient: usize) -> Self {
        let len = value.limb_count();
        // Two blocks halve the reciprocal, which costs more than the second block's products.
        let blocks = quotient.div_ceil(len).max(if 3 * quotient > len { 2 } else { 1 });
        let pays = len.min(quotient) >= NEWTON_FROM.get();
        Self::prepare(value, pays.then(|| quotient.div_ceil(blocks)))
    }

    fn prepare(value: Integer, block: Option<usize>) -> Self {
        let method = match (value.to_u64(), block) {
            (Some(word), _) => Method::Word(Modulus::new(word)),
            (None, None) => Method::Long(LongDivisor::new(value.limbs())),
            (None, Some(block)) => Method::Barrett(Box::new(Barrett::new(&value, block))),
        };
        Self { value, method }
    }

    pub fn get(&self) -> &Integer {
        &self.value
    }

    /// Leaves the remainder in the low limbs of `a`, whose top limb is zero, and the quotient above.
    fn divide(&self, a: &mut [u64]) {
        if a.len() >= 64 {
            checkpoint();
        }
        match &self.method {
            Method::Word(modulus) => {
                for top in (1..a.len()).rev() {
                    (a[top], a[top - 1]) = modulus.div_rem(a[top], a[top - 1]);
                }
            }
            Method::Long(divisor) => divisor.divide(a),
            Method::Barrett(divisor) => divisor.divide(a),
        }
    }

    /// The remainder of the number in `a`, whose top limb is zero. It overwrites `a`.
    pub fn reduce_limbs(&self, a: &mut [u64]) -> Integer {
        let len = a.len().min(limbs::trimmed(a).len() + 1);
        self.divide(&mut a[..len]);
        Integer::from_limbs(&a[..len.min(self.value.limb_count())])
    }

    /// The quotient and the remainder of `|a|`.
    pub fn div_rem(&self, a: &Integer) -> (Integer, Integer) {
        with_zeros(a.limb_count().max(self.value.limb_count()) + 1, |limbs| {
            a.write_limbs(limbs);
            self.divide(limbs);
            let (rest, quotient) = limbs.split_at(self.value.limb_count());
            (Integer::from_limbs(quotient), Integer::from_limbs(rest))
        })
    }

    /// The remainder, which is never negative.
    pub fn reduce(&self, a: &Integer) -> Integer {
        let rest = match a.cmp_abs(&self.value).is_lt() {
            true => a.abs(),
            false => with_zeros(a.limb_count() + 1, |limbs| {
                a.write_limbs(limbs);
                self.reduce_limbs(limbs)
            }),
        };
        if a.is_negative() && !rest.is_zero() { &self.value - rest } else { rest }
    }

    /// The remainder of the product of two numbers that are not negative.
    pub fn reduce_product(&self, a: &Integer, b: &Integer) -> Integer {
        let len = a.limb_count() + b.limb_count();
        if len > 256 {
            return self.reduce(&(a * b));
        }
        with_zeros(len + 1, |product| {
            match (a.inline(), b.inline()) {
                (Some(a), Some(b)) => product[..len].copy_from_slice(&inline_product(a, b)[..len]),
                _ => multiply::mul(&mut product[..len], &a.magnitude(), &b.magnitude()),
            }
            self.reduce_limbs(product)
        })
    }
}

/// For a dividend that is not negative, and no shorter than the divisor.
#[inline(always)]
fn inline_div_rem(a: Inline, b: Inline) -> (Integer, Integer) {
    let [w, x, y, z] = a.limbs;
    let mut limbs = [w, x, y, z, 0];
    let (quotient, rest) = match b.len {
        1 => {
            let mut rest = 0;
            for limb in limbs[..a.len.into()].iter_mut().rev() {
                (*limb, rest) = divide_wide(rest, *limb, b.limbs[0]);
            }
            ([limbs[0], limbs[1], limbs[2], limbs[3]], [rest, 0, 0, 0])
        }
        2 => {
            limbs::divide_unprepared(&mut limbs, &b.limbs[..2]);
            ([limbs[2], limbs[3], limbs[4], 0], [limbs[0], limbs[1], 0, 0])
        }
        _ => {
            limbs::divide_once(&mut limbs, &b.limbs[..b.len.into()]);
            let (rest, quotient) = limbs.split_at(b.len.into());
            return (Integer::from_signed_limbs(quotient, b.negative), Integer::from_limbs(rest));
        }
    };
    (Integer::from_inline(quotient, b.negative), Integer::from_inline(rest, false))
}

impl Integer {
    /// The quotient and the remainder in `[0, |divisor|)`. Panics if `divisor` is zero.
    ///
    /// Cost: `n`, for n bits.
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if *b != -1 => {
                (Self(Small(a.div_euclid(*b))), Self(Small(a.rem_euclid(*b))))
            }
            _ => self.large_div_rem(divisor, true),
        }
    }

    /// The quotient means nothing unless it is `wanted`.
    fn large_div_rem(&self, divisor: &Self, wanted: bool) -> (Self, Self) {
        if let (Some(a), Some(b)) = (self.inline(), divisor.inline())
            && !a.negative
            && (1..=a.len).contains(&b.len)
        {
            return inline_div_rem(a, b);
        }
        let (len, below) = (self.limb_count(), divisor.limb_count());
        if len >= 64 {
            checkpoint();
        }
        let (mut quotient, mut rest) = match (len + 1).saturating_sub(below) {
            0 => (Self::ZERO, self.abs()),
            places if places.min(below) >= NEWTON_FROM.get() => {
                Divisor::once(divisor.abs(), places).div_rem(self)
            }
            _ => with_zeros(len + 1, |limbs| {
                self.write_limbs(limbs);
                if let [word] = *divisor.magnitude() {
                    let rest = limbs::div_word(&mut limbs[..len], &Modulus::new(word));
                    return (Self::from_limbs(limbs), rest.into());
                }
                limbs::divide_once(limbs, &divisor.magnitude());
                let (rest, quotient) = limbs.split_at(below);
                (if wanted { Self::from_limbs(quotient) } else { Self::ZERO }, Self::from_limbs(rest))
            }),
        };
        if self.is_negative() && !rest.is_zero() {
            (quotient, rest) = (quotient + 1, divisor.abs() - rest);
        }
        (quotient.negated_if(self.is_negative() != divisor.is_negative()), rest)
    }

    /// The quotient, rounded toward minus infinity.
    pub(crate) fn div_floor(&self, divisor: &Self) -> Self {
        let (quotient, rest) = self.div_rem(divisor);
        if divisor.is_negative() && !rest.is_zero() { quotient - 1 } else { quotient }
    }

    /// The quotient by a divisor that is known to divide.
    #[inline(never)]
    pub(crate) fn div_exact(&self, divisor: &Self) -> Self {
        match (&self.0, &divisor.0) {
            (_, Small(1)) => self.clone(),
            (Small(a), Small(b)) if *b != -1 => Self(Small(a / b)),
            (_, Small(word)) if *word != 0 => self.exact_by_word(word.unsigned_abs()).negated_if(*word < 0),
            _ => self.div_rem(divisor).0,
        }
    }

    /// From the low limb up, which takes one product less for each.
    fn exact_by_word(&self, divisor: u64) -> Self {
        let twos = divisor.trailing_zeros();
        with_zeros(self.limb_count() + 1, |limbs| {
            self.write_limbs(limbs);
            for k in (0..limbs.len() - 1).take_while(|_| twos > 0) {
                limbs[k] = limbs[k] >> twos | limbs[k + 1] << (64 - twos);
            }
            if divisor >> twos > 1 {
                limbs::divide_odd(limbs, divisor >> twos, inverse_mod_word(divisor >> twos));
            }
            Self::from_signed_limbs(limbs, self.is_negative())
        })
    }

    /// The quotient, if `divisor` is not zero and divides.
    #[inline(never)]
    pub(crate) fn try_divide(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero())
            .then(|| self.div_rem(divisor))
            .and_then(|(quotient, rest)| rest.is_zero().then_some(quotient))
    }

    /// The remainder in `[0, |modulus|)`.
    #[inline(never)]
    pub(crate) fn modulo(&self, modulus: &Self) -> Self {
        match (&self.0, modulus.to_u64()) {
            (Small(_), _) => self.div_rem(modulus).1,
            (_, Some(word)) => self.mod_word(word).into(),
            _ => self.large_div_rem(modulus, false).1,
        }
    }

    /// The remainder in `(-|modulus|/2, |modulus|/2]`.
    pub(crate) fn symmetric_modulo(&self, modulus: &Self) -> Self {
        let rest = self.modulo(modulus);
        if (&rest << 1).cmp_abs(modulus).is_gt() { rest - modulus.abs() } else { rest }
    }

    /// The sum of two residues in `[0, modulus)`, or if `subtract` their difference.
    pub(crate) fn sum_modulo(&self, other: &Self, subtract: bool, modulus: &Self) -> Self {
        let (Some(Inline { limbs: mut sum, .. }), Some(b), Some(n)) =
            (self.inline(), other.inline(), modulus.inline())
        else {
            return match if subtract { self - other } else { self + other } {
                sum if sum.is_negative() => sum + modulus,
                sum if sum >= *modulus => sum - modulus,
                sum => sum,
            };
        };
        let is_over = if subtract { limbs::sub(&mut sum, &b.limbs) } else { limbs::add(&mut sum, &b.limbs) };
        let mut mended = sum;
        let is_under =
            if subtract { limbs::add(&mut mended, &n.limbs) } else { limbs::sub(&mut mended, &n.limbs) };
        Self::from_inline(
            std::hint::select_unpredictable(is_over || !subtract && !is_under, mended, sum),
            false,
        )
    }

    /// The remainder in `[0, modulus)`.
    pub(crate) fn mod_word(&self, modulus: u64) -> u64 {
        // For one or two limbs a division costs less than a reciprocal.
        let rest = match &self.0 {
            Small(n) => n.unsigned_abs() % modulus,
            _ if let [low, high] = self.magnitude()[..] => {
                ((u128::from(high) << 64 | u128::from(low)) % u128::from(modulus)) as u64
            }
            _ => self.large_remainder(&Modulus::new(modulus)),
        };
        if self.is_negative() && rest != 0 { modulus - rest } else { rest }
    }

    /// The remainder by a prepared word.
    #[inline]
    pub(crate) fn reduce_by(&self, modulus: &Modulus) -> u64 {
        let rest = match &self.0 {
            Small(n) => modulus.reduce(n.unsigned_abs()),
            _ => self.large_remainder(modulus),
        };
        if self.is_negative() { modulus.neg(rest) } else { rest }
    }

    fn large_remainder(&self, modulus: &Modulus) -> u64 {
        if self.limb_count() >= 64 {
            checkpoint();
        }
        limbs::remainder(&self.magnitude(), modulus)
    }
}
