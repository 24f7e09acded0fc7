//! The operators of [`Integer`], for owned and borrowed operands and for `i64` on the right.
//!
//! `/` and `%` are in `interop`, for the library's users. The engine calls the methods of `divide`, which name their rounding.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, BitAnd, BitOr, BitXor, Mul, MulAssign, Neg, Shl, Shr, Sub, SubAssign};
use std::sync::Arc;

use super::Repr::{Large, Long, Medium, Small};
use super::{INLINE, Inline, Integer, OWN_UP_TO};
use crate::algebra::kernel::limbs;

/// The operator on two references: `$on_words` where that gives a word, and `$large` beyond.
macro_rules! borrowed {
    ($trait:ident, $method:ident, $on_words:expr, $large:expr) => {
        impl $trait<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) if let Some(word) = $on_words(*a, *b) => Integer(Small(word)),
                    _ => $large(self, other),
                }
            }
        }
        impl $trait<Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: Integer) -> Integer {
                self.$method(&other)
            }
        }
        impl $trait<i64> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: i64) -> Integer {
                self.$method(&Integer(Small(other)))
            }
        }
        impl $trait<Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: Integer) -> Integer {
                self.$method(&other)
            }
        }
        impl $trait<i64> for Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: i64) -> Integer {
                self.$method(&Integer(Small(other)))
            }
        }
    };
}

/// `a + b`, or `a - b` if `subtract`.
#[inline(always)]
fn inline_sum(a: Inline, b: Inline, subtract: bool) -> Integer {
    let mut sum = a.limbs;
    if (a.negative == b.negative) != subtract {
        let carry = limbs::add(&mut sum, &b.limbs);
        if carry {
            return Integer::from_signed_limbs(&[sum[0], sum[1], sum[2], sum[3], 1], a.negative);
        }
        return Integer::from_inline(sum, a.negative);
    }
    let is_flipped = limbs::sub(&mut sum, &b.limbs);
    if is_flipped {
        let wrapped = std::mem::take(&mut sum);
        limbs::sub(&mut sum, &wrapped);
    }
    Integer::from_inline(sum, a.negative != is_flipped)
}

/// An operator that takes linear time, and so reuses the storage of an owned left operand.
macro_rules! linear {
    ($($trait:ident $method:ident $on_words:expr, $large:ident $inline:expr);*) => {$(
        #[inline(never)]
        fn $large(a: &Integer, b: &Integer) -> Integer {
            match ($inline, a.inline(), b.inline()) {
                (Some(subtract), Some(a), Some(b)) => inline_sum(a, b, subtract),
                (None, Some(a), Some(b)) if !a.negative && !b.negative => {
                    Integer::from_inline(std::array::from_fn(|k| a.limbs[k].$method(b.limbs[k])), false)
                }
                _ if a.limb_count().max(b.limb_count()) > OWN_UP_TO || $inline.is_none() && (a.is_negative() || b.is_negative()) => {
                    Integer::from_big(a.with_big(|a| b.with_big(|b| a.$method(b))))
                }
                (Some(subtract), ..) => a.long_sum(b, subtract),
                (None, ..) => a.bitwise(b, |a, b| a.$method(b)),
            }
        }
        borrowed!($trait, $method, $on_words, $large);
        impl $trait<&Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                #[inline(never)]
                fn in_place(a: Integer, b: &Integer) -> Integer {
                    if matches!(a.0, Small(_) | Medium(_)) {
                        return $large(&a, b);
                    }
                    match (a.0, $inline) {
                        (Long(limbs, negative), Some(subtract)) if limbs.len() >= b.limb_count() => {
                            Integer::sum_into(limbs, negative, &b.magnitude(), b.is_negative() != subtract)
                        }
                        (Large(a), _) if Arc::strong_count(&a) == 1 => {
                            Integer::from_big(b.with_big(|b| Arc::unwrap_or_clone(a).$method(b)))
                        }
                        (a, _) => $large(&Integer(a), b),
                    }
                }
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) if let Some(word) = $on_words(*a, *b) => Integer(Small(word)),
                    _ => in_place(self, other),
                }
            }
        }
    )*};
}

linear!(
    Add add i64::checked_add, sum Some(false);
    Sub sub i64::checked_sub, difference Some(true);
    BitAnd bitand |a: i64, b| Some(a & b), conjunction None::<bool>;
    BitOr bitor |a: i64, b| Some(a | b), disjunction None::<bool>;
    BitXor bitxor |a: i64, b| Some(a ^ b), exclusion None::<bool>
);
borrowed!(Mul, mul, i64::checked_mul, super::multiply::large_product);

impl Mul<&Integer> for Integer {
    type Output = Integer;
    #[inline]
    fn mul(self, other: &Integer) -> Integer {
        &self * other
    }
}

macro_rules! assigning {
    ($($trait:ident $method:ident $operator:ident $plain:ident),*) => {$(
        impl<T> $trait<T> for Integer
        where
            Integer: $operator<T, Output = Integer>,
        {
            #[inline]
            fn $method(&mut self, other: T) {
                *self = std::mem::take(self).$plain(other);
            }
        }
    )*};
}

assigning!(AddAssign add_assign Add add, SubAssign sub_assign Sub sub, MulAssign mul_assign Mul mul);

#[inline(never)]
fn negated(n: Integer) -> Integer {
    match n.0 {
        Small(n) => (-i128::from(n)).into(),
        Medium(n) => Integer::from_inline(n.limbs, !n.negative),
        Long(limbs, negative) => Integer(Long(limbs, !negative)),
        Large(n) => Integer(Large((-Arc::unwrap_or_clone(n)).into())),
    }
}

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        match self.0 {
            Small(n) if n != i64::MIN => Integer(Small(-n)),
            _ => negated(self),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;
    fn shl(self, count: u64) -> Integer {
        match self.0 {
            Small(n) if count < 64 => (i128::from(n) << count).into(),
            Small(0) => Integer::ZERO,
            Small(_) | Medium(_) if count < 256 => {
                let mut shifted = [0; 2 * INLINE];
                let low = &mut shifted[count as usize / 64..][..=INLINE];
                self.write_limbs(low);
                limbs::mul_word(low, 1 << (count % 64), 0);
                Integer::from_signed_limbs(&shifted, self.is_negative())
            }
            _ if self.bits().saturating_add(count) <= 64 * OWN_UP_TO as u64 => {
                self.shifted_up(count as usize)
            }
            _ => Integer::from_big(self.with_big(|n| n << count)),
        }
    }
}

/// Rounds toward minus infinity.
impl Shr<u64> for &Integer {
    type Output = Integer;
    fn shr(self, count: u64) -> Integer {
        let truncated = match &self.0 {
            Small(n) => return Integer(Small(n >> count.min(63))),
            Medium(n) => {
                let kept = std::array::from_fn(|k| limbs::window(&n.limbs, count.min(256) as usize + 64 * k));
                Integer::from_inline(kept, n.negative)
            }
            Long(..) => self.shifted_down(count),
            Large(n) => return Integer::from_big(&**n >> count),
        };
        if self.is_negative() && self.trailing_zeros() < count { truncated - 1 } else { truncated }
    }
}

impl Shl<u64> for Integer {
    type Output = Integer;
    fn shl(self, count: u64) -> Integer {
        &self << count
    }
}

impl Shr<u64> for Integer {
    type Output = Integer;
    fn shr(self, count: u64) -> Integer {
        &self >> count
    }
}

impl Sum for Integer {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

/// Multiplies as a balanced tree, so that large operands meet large ones.
impl Product for Integer {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        let (mut stack, mut word) = (Vec::<Self>::new(), 1i64);
        for mut factor in factors {
            if let Some(small) = factor.to_i64() {
                if let Some(product) = word.checked_mul(small) {
                    word = product;
                    continue;
                }
                factor = std::mem::replace(&mut word, small).into();
            }
            while let Some(top) = stack.pop_if(|top| 3 * top.limb_count() <= 4 * factor.limb_count()) {
                factor = top * factor;
            }
            stack.push(factor);
        }
        stack.into_iter().rev().fold(word.into(), |product, factor| product * factor)
    }
}
