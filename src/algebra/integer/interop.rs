//! What a Rust program expects of an integer: parsing, other bases, `/` and `%`, bytes, and num-bigint's types.

use std::fmt::{self, Write};
use std::ops::{Div, DivAssign, Rem, RemAssign};
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};

use super::Integer;
use crate::algebra::Error;

/// Decimal digits, after a sign if any.
///
/// ```
/// let n: bezout::Integer = "-18446744073709551616".parse()?;
/// assert_eq!(format!("{n:#x}"), "-0x10000000000000000");
/// assert!("1e3".parse::<bezout::Integer>().is_err());
/// # Ok::<(), bezout::Error>(())
/// ```
impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let magnitude = Self::parse(text.strip_prefix(['-', '+']).unwrap_or(text), 10);
        magnitude
            .map(|n| n.negated_if(text.starts_with('-')))
            .ok_or_else(|| Error::invalid("expected the decimal digits of an integer"))
    }
}

macro_rules! in_base {
    ($trait:ident, $prefix:literal, $first:literal, $others:literal) => {
        /// The sign, and then the digits of the absolute value.
        impl fmt::$trait for Integer {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                let limbs = self.limbs();
                let (top, rest) = limbs.split_last().unwrap_or((&0, &[]));
                let mut digits = format!($first, top);
                rest.iter().rev().try_for_each(|limb| write!(digits, $others, limb))?;
                out.pad_integral(!self.is_negative(), $prefix, &digits)
            }
        }
    };
}

in_base!(LowerHex, "0x", "{:x}", "{:016x}");
in_base!(UpperHex, "0x", "{:X}", "{:016X}");
in_base!(Binary, "0b", "{:b}", "{:064b}");

impl Integer {
    /// The quotient cut towards zero and its remainder, as for the machine's integers.
    fn div_rem_truncated(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, rest) = self.abs().div_rem(divisor);
        (quotient.negated_if(self.is_negative()), rest.negated_if(self.is_negative()))
    }

    /// The number whose bytes these are, the most significant first.
    ///
    /// ```
    /// use bezout::Integer;
    ///
    /// let n = Integer::from_bytes_be(&[0, 1, 2]);
    /// assert_eq!((n.to_bytes_be(), n.to_bytes_le()), (Some(vec![1, 2]), Some(vec![2, 1])));
    /// assert_eq!((&n / 5, -n % 5), (Integer::from(51_i64), Integer::from(-3_i64)));
    /// ```
    pub fn from_bytes_be(bytes: &[u8]) -> Self {
        BigUint::from_bytes_be(bytes).into()
    }

    /// The number whose bytes these are, the least significant first.
    pub fn from_bytes_le(bytes: &[u8]) -> Self {
        BigUint::from_bytes_le(bytes).into()
    }

    /// As few bytes as hold this, and one at least, the most significant first; nothing for a negative number.
    pub fn to_bytes_be(&self) -> Option<Vec<u8>> {
        BigUint::try_from(self).ok().map(|n| n.to_bytes_be())
    }

    /// As [`Integer::to_bytes_be`], the least significant first.
    pub fn to_bytes_le(&self) -> Option<Vec<u8>> {
        BigUint::try_from(self).ok().map(|n| n.to_bytes_le())
    }
}

macro_rules! division {
    ($trait:ident, $method:ident, $assigning:ident, $assign:ident, $part:tt, $($divisor:ty),*) => {$(
        /// As for the machine's integers: the quotient is cut towards zero, and a divisor of zero panics.
        impl $trait<$divisor> for &Integer {
            type Output = Integer;

            fn $method(self, divisor: $divisor) -> Integer {
                self.div_rem_truncated(&Integer::from(divisor.to_owned())).$part
            }
        }

        impl $trait<$divisor> for Integer {
            type Output = Integer;

            fn $method(self, divisor: $divisor) -> Integer {
                (&self).$method(divisor)
            }
        }

        impl $assigning<$divisor> for Integer {
            fn $assign(&mut self, divisor: $divisor) {
                *self = (&*self).$method(divisor);
            }
        }
    )*};
}

division!(Div, div, DivAssign, div_assign, 0, Integer, &Integer, i64);
division!(Rem, rem, RemAssign, rem_assign, 1, Integer, &Integer, i64);

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        Self::from_big(n)
    }
}

impl From<BigUint> for Integer {
    fn from(n: BigUint) -> Self {
        Self::from_big(n.into())
    }
}

impl From<&Integer> for BigInt {
    fn from(n: &Integer) -> Self {
        n.with_big(BigInt::clone)
    }
}

impl From<Integer> for BigInt {
    fn from(n: Integer) -> Self {
        Self::from(&n)
    }
}

impl TryFrom<&Integer> for BigUint {
    type Error = Error;

    fn try_from(n: &Integer) -> Result<Self, Error> {
        n.with_big(BigInt::to_biguint).ok_or_else(|| Error::invalid("the integer is negative"))
    }
}
