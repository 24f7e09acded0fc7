//! The operators of [`Integer`], for owned and borrowed operands and for `i64` on the right.
//!
//! There is no `/` or `%`: the methods of `divide` name their rounding.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, BitAnd, BitOr, BitXor, Mul, MulAssign, Neg, Shl, Shr, Sub, SubAssign};

use super::Integer;
use super::Repr::{Large, Small};

/// The operator on two references, through `i128` for words and `$large` beyond.
macro_rules! borrowed {
    ($trait:ident, $method:ident, $large:expr) => {
        impl $trait<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) => i128::from(*a).$method(i128::from(*b)).into(),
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

/// An operator that takes linear time, and so reuses the storage of an owned left operand.
macro_rules! linear {
    ($($trait:ident $method:ident),*) => {$(
        borrowed!($trait, $method, |a: &Integer, b: &Integer| {
            Integer::from_big(a.with_big(|a| b.with_big(|b| a.$method(b))))
        });
        impl $trait<&Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                match self.0 {
                    Large(a) => Integer::from_big(other.with_big(|b| a.$method(b))),
                    Small(_) => (&self).$method(other),
                }
            }
        }
    )*};
}

linear!(Add add, Sub sub, BitAnd bitand, BitOr bitor, BitXor bitxor);
borrowed!(Mul, mul, super::multiply::large_product);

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

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        match self.0 {
            Small(n) => (-i128::from(n)).into(),
            Large(n) => Integer::from_big(-n),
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
            _ => Integer::from_big(self.with_big(|n| n << count)),
        }
    }
}

/// Rounds toward minus infinity.
impl Shr<u64> for &Integer {
    type Output = Integer;
    fn shr(self, count: u64) -> Integer {
        match &self.0 {
            Small(n) => Integer(Small(n >> count.min(63))),
            Large(n) => Integer::from_big(n >> count),
        }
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
        let mut stack: Vec<Self> = Vec::new();
        for mut factor in factors {
            while let Some(top) = stack.pop_if(|top| top.bits() <= factor.bits()) {
                factor = top * factor;
            }
            stack.push(factor);
        }
        stack.into_iter().rev().fold(Self::ONE, |product, factor| product * factor)
    }
}
