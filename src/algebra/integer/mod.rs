//! Integers and rationals of any size.

pub mod bases;
mod divide;
pub mod euclid;
pub mod gaussian;
mod gcd;
mod interop;
pub mod jacobi;
mod lehmer;
mod long;
mod multiply;
mod operators;
pub mod products;
mod radix;
mod rational;
pub mod residues;
pub mod rings;
mod roots;
pub mod sequences;
pub mod sieve;
#[cfg(test)]
mod tests;
pub mod transform;

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};

use super::kernel::limbs;

pub use divide::Divisor;
pub use rational::Rational;
pub use rings::{Integers, Rationals, pack, unpack};

/// An integer of any size.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// A value is in the first variant that holds it.
#[derive(Eq, Hash)]
#[expect(clippy::derived_hash_with_manual_eq, reason = "the equality is the derived one")]
enum Repr {
    Small(i64),
    Medium(Inline),
    /// The limbs, and whether it is negative.
    Long(Vec<u64>, bool),
    Large(Arc<BigInt>),
}

use Repr::{Large, Long, Medium, Small};

// Only words are dealt with on the spot, which keeps the loops of the interpreter short.
impl Clone for Repr {
    #[inline]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn any(n: &Repr) -> Repr {
            match n {
                Small(n) => Small(*n),
                Medium(n) => Medium(*n),
                Long(limbs, negative) => Long(limbs.clone(), *negative),
                Large(n) => Large(n.clone()),
            }
        }
        if let Small(n) = self { Small(*n) } else { any(self) }
    }
}

impl PartialEq for Repr {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        #[inline(never)]
        fn beyond_words(a: &Repr, b: &Repr) -> bool {
            match (a, b) {
                (Medium(a), Medium(b)) => a == b,
                (Long(a, left), Long(b, right)) => left == right && a == b,
                (Large(a), Large(b)) => a == b,
                _ => false,
            }
        }
        if let Small(a) = self { matches!(other, Small(b) if a == b) } else { beyond_words(self, other) }
    }
}

/// The limbs that need no allocation: enough for the usual sizes of elliptic curves.
const INLINE: usize = 4;
/// num-bigint takes over above this many limbs. It lends none, and below that the copies would cost as much as the work.
const OWN_UP_TO: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Inline {
    /// Zeros from `len` on.
    limbs: [u64; INLINE],
    len: u8,
    negative: bool,
}

/// The base 2^64 digits of an absolute value, lowest first. num-bigint does not lend its own.
pub(crate) enum Magnitude<'a> {
    Word(Option<u64>),
    Lent(&'a [u64]),
    Copied(Vec<u64>),
}

impl std::ops::Deref for Magnitude<'_> {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Word(word) => word.as_slice(),
            Self::Lent(limbs) => limbs,
            Self::Copied(limbs) => limbs,
        }
    }
}

#[inline(never)]
fn copied(n: &BigInt) -> Vec<u64> {
    let mut copy = vec![0; n.iter_u64_digits().len()];
    write_digits(n, &mut copy);
    copy
}

#[inline(never)]
fn write_digits(n: &BigInt, target: &mut [u64]) -> usize {
    let mut digits = n.iter_u64_digits();
    let len = digits.len().min(target.len());
    target[..len].fill_with(|| digits.next().unwrap_or(0));
    len
}

#[inline(never)]
fn big_of(limbs: &[u64], negative: bool) -> BigInt {
    BigInt::from_biguint(
        if negative { Sign::Minus } else { Sign::Plus },
        BigUint::from_slice(&limbs::halves(limbs)),
    )
}

impl Integer {
    /// The integer 0.
    pub const ZERO: Self = Self(Small(0));
    /// The integer 1.
    pub const ONE: Self = Self(Small(1));

    fn from_big(n: BigInt) -> Self {
        let digits = n.iter_u64_digits();
        if digits.len() > OWN_UP_TO {
            return Self(Large(n.into()));
        }
        Self::from_vec(digits.collect(), n.sign() == Sign::Minus)
    }

    #[inline(always)]
    fn from_inline(limbs: [u64; INLINE], negative: bool) -> Self {
        let [low, second, third, top] = limbs;
        if second | third | top == 0 && low <= i64::MAX as u64 + u64::from(negative) {
            return Self(Small(if negative { low.wrapping_neg() } else { low } as i64));
        }
        let len = 1 + u8::from(second | third | top != 0) + u8::from(third | top != 0) + u8::from(top != 0);
        Self(Medium(Inline { limbs, len, negative }))
    }

    /// The limbs and the sign, if they need no allocation.
    #[inline(always)]
    fn inline(&self) -> Option<Inline> {
        match self.0 {
            Small(n) => {
                Some(Inline { limbs: [n.unsigned_abs(), 0, 0, 0], len: (n != 0).into(), negative: n < 0 })
            }
            Medium(n) => Some(n),
            Long(..) | Large(_) => None,
        }
    }

    /// Lends the value as a `BigInt`, which holds a single limb without allocating.
    #[inline]
    fn with_big<T>(&self, work: impl FnOnce(&BigInt) -> T) -> T {
        let own;
        work(match &self.0 {
            Large(n) => n,
            Small(n) => {
                own = BigInt::from(*n);
                &own
            }
            _ => {
                own = big_of(&self.magnitude(), self.is_negative());
                &own
            }
        })
    }

    /// The non-negative integer with these base 2^64 digits, lowest first.
    #[inline]
    pub(crate) fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_signed_limbs(limbs, false)
    }

    #[inline]
    fn from_signed_limbs(limbs: &[u64], negative: bool) -> Self {
        let limbs = if limbs.len() > INLINE { limbs::trimmed(limbs) } else { limbs };
        if limbs.len() > INLINE {
            return Self::on_heap(limbs, negative);
        }
        let limb = |k: usize| limbs.get(k).copied().unwrap_or(0);
        Self::from_inline([limb(0), limb(1), limb(2), limb(3)], negative)
    }

    #[inline(never)]
    fn on_heap(limbs: &[u64], negative: bool) -> Self {
        Self(if limbs.len() > OWN_UP_TO {
            Large(big_of(limbs, negative).into())
        } else {
            Long(limbs.to_vec(), negative)
        })
    }

    #[inline(always)]
    pub(crate) fn magnitude(&self) -> Magnitude<'_> {
        match &self.0 {
            Small(n) => Magnitude::Word((*n != 0).then_some(n.unsigned_abs())),
            Medium(n) => Magnitude::Lent(&n.limbs[..n.len.into()]),
            Long(limbs, _) => Magnitude::Lent(limbs),
            Large(n) => Magnitude::Copied(copied(n)),
        }
    }

    /// The base 2^64 digits of the absolute value, lowest first; none for zero.
    pub(crate) fn limbs(&self) -> Vec<u64> {
        if let Large(n) = &self.0 { n.magnitude().to_u64_digits() } else { self.magnitude().to_vec() }
    }

    /// Writes the lowest digits of the absolute value to `target`, padded with zeros.
    #[inline]
    pub(crate) fn write_limbs(&self, target: &mut [u64]) {
        let len = match (&self.0, self.inline()) {
            (Large(n), _) => write_digits(n, target),
            (Long(limbs, _), _) => {
                let len = limbs.len().min(target.len());
                target[..len].copy_from_slice(&limbs[..len]);
                len
            }
            (_, Some(n)) if let Some(low) = target.first_chunk_mut() => {
                *low = n.limbs;
                INLINE
            }
            (_, n) => {
                target.iter_mut().zip(n.map_or([0; INLINE], |n| n.limbs)).map(|(to, from)| *to = from).count()
            }
        };
        if len < target.len() {
            target[len..].fill(0);
        }
    }

    /// Adds the absolute value to the number in `target`, where the sum fits.
    #[inline]
    pub(crate) fn add_to_limbs(&self, target: &mut [u64]) {
        limbs::add(target, &self.magnitude());
    }

    /// The number of base 2^64 digits of the absolute value.
    #[inline]
    pub(crate) fn limb_count(&self) -> usize {
        match &self.0 {
            Small(n) => usize::from(*n != 0),
            Medium(n) => n.len.into(),
            Long(limbs, _) => limbs.len(),
            Large(n) => n.iter_u64_digits().len(),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Small(n) = self.0 { Some(n) } else { None }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Small(n) => u64::try_from(*n).ok(),
            Medium(Inline { limbs, len: 1, negative: false }) => Some(limbs[0]),
            _ => None,
        }
    }

    /// The value, if it is below 2^127 in size.
    #[inline]
    pub(crate) fn to_i128(&self) -> Option<i128> {
        let Inline { limbs: [low, high, ..], len: ..=2, negative } = self.inline()? else { return None };
        let size = i128::try_from(u128::from(high) << 64 | u128::from(low)).ok()?;
        Some(if negative { -size } else { size })
    }

    /// The value, if it fits.
    pub(crate) fn to_usize(&self) -> Option<usize> {
        self.to_u64().and_then(|n| n.try_into().ok())
    }

    /// The nearest float; infinite when out of range.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            _ if self.bits() > 1024 => f64::INFINITY * f64::from(self.signum()),
            _ => {
                // The last bit, far below those that are kept, tells whether any was cut off.
                let shift = self.bits().saturating_sub(64);
                let top = self.window(shift) | u64::from(self.trailing_zeros() < shift);
                top as f64 * f64::from_bits((1023 + shift) << 52) * f64::from(self.signum())
            }
        }
    }

    /// The base 2 logarithm of the absolute value, at any size.
    pub(crate) fn log2(&self) -> f64 {
        let shift = self.bits().saturating_sub(64);
        (self.window(shift) as f64).log2() + shift as f64
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            Small(n) => n.signum() as i32,
            Medium(n) => 1 - 2 * i32::from(n.negative),
            Long(_, negative) => 1 - 2 * i32::from(*negative),
            Large(n) if n.sign() == Sign::Minus => -1,
            Large(_) => 1,
        }
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    /// Whether 2 does not divide this.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.bit(0)
    }

    /// Whether 2 divides this.
    #[inline]
    pub fn is_even(&self) -> bool {
        !self.is_odd()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of binary digits of the absolute value; 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Medium(n) => {
                64 * u64::from(n.len) - u64::from(n.limbs[usize::from(n.len - 1) % INLINE].leading_zeros())
            }
            Long(limbs, _) => {
                64 * limbs.len() as u64 - limbs.last().map_or(0, |top| top.leading_zeros().into())
            }
            Large(n) => n.bits(),
        }
    }

    /// A binary digit of the absolute value.
    #[inline]
    pub(crate) fn bit(&self, index: u64) -> bool {
        match &self.0 {
            Small(n) => index < 64 && n.unsigned_abs() >> index & 1 == 1,
            _ => self.window(index) & 1 == 1,
        }
    }

    /// The exponent of 2 in a non-zero integer; 0 for zero.
    pub(crate) fn trailing_zeros(&self) -> u64 {
        if let Large(n) = &self.0 {
            return n.trailing_zeros().unwrap_or(0);
        }
        let limbs = self.magnitude();
        limbs
            .iter()
            .position(|&limb| limb != 0)
            .map_or(0, |k| 64 * k as u64 + u64::from(limbs[k].trailing_zeros()))
    }

    /// The number of ones in the binary form of the absolute value.
    pub(crate) fn count_ones(&self) -> u64 {
        match &self.0 {
            Large(n) => n.magnitude().count_ones(),
            _ => self.magnitude().iter().map(|limb| u64::from(limb.count_ones())).sum(),
        }
    }

    /// The absolute value modulo `2^count`.
    pub(crate) fn low_bits(&self, count: u64) -> Self {
        if count >= self.bits() {
            return self.abs();
        }
        limbs::with_zeros((count / 64) as usize + 1, |limbs| {
            self.write_limbs(limbs);
            limbs[(count / 64) as usize] &= (1 << (count % 64)) - 1;
            Self::from_limbs(limbs)
        })
    }

    /// The order of the absolute values.
    pub(crate) fn cmp_abs(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            _ if let (Some(a), Some(b)) = (self.inline(), other.inline()) => {
                limbs::compare(&a.limbs, &b.limbs)
            }
            (Long(a, _), Long(b, _)) if a.len() == b.len() => limbs::compare(a, b),
            (Large(a), Large(b)) => a.magnitude().cmp(b.magnitude()),
            _ => self.limb_count().cmp(&other.limb_count()),
        }
    }

    /// Changes this by `on_words` if that applies and gives a word, and else by `general`.
    #[inline(always)]
    fn update(
        &mut self,
        other: &Self,
        on_words: impl Fn(i64, i64) -> Option<i64>,
        general: impl Fn(&mut Self, &Self),
    ) {
        match (&mut self.0, &other.0) {
            (Small(own), Small(other)) if let Some(word) = on_words(*own, *other) => *own = word,
            _ => general(self, other),
        }
    }

    /// The 64 bits of the absolute value from bit `start` up.
    pub(crate) fn window(&self, start: u64) -> u64 {
        let Large(n) = &self.0 else { return limbs::window(&self.magnitude(), start as usize) };
        let mut digits = n.iter_u64_digits();
        let pair = [digits.nth(start as usize / 64), digits.next()].map(Option::unwrap_or_default);
        limbs::window(&pair, start as usize % 64)
    }

    #[inline(never)]
    pub(crate) fn shared(self) -> Arc<Self> {
        super::room::watch();
        Arc::new(self)
    }

    /// The value, negated if `negate`.
    #[inline]
    pub(crate) fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }
}

impl Default for Integer {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! from_machine_integer {
    ($($machine:ty),*) => {$(
        impl From<$machine> for Integer {
            #[inline]
            fn from(n: $machine) -> Self {
                match (i64::try_from(n), u128::try_from(n)) {
                    (Ok(small), _) => Self(Small(small)),
                    (_, size) => {
                        let (negative, size) = (size.is_err(), size.unwrap_or((n as u128).wrapping_neg()));
                        Self::from_inline([size as u64, (size >> 64) as u64, 0, 0], negative)
                    }
                }
            }
        }
    )*};
}

from_machine_integer!(i32, i64, i128, u8, u32, u64, u128, usize);

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        #[inline(never)]
        fn any(a: &Integer, b: &Integer) -> Ordering {
            a.signum()
                .cmp(&b.signum())
                .then_with(|| if a.is_negative() { b.cmp_abs(a) } else { a.cmp_abs(b) })
        }
        if let (Small(a), Small(b)) = (&self.0, &other.0) { a.cmp(b) } else { any(self, other) }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Integer {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.to_i64() == Some(*other)
    }
}

impl PartialOrd<i64> for Integer {
    #[inline]
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Self(Small(*other))))
    }
}
