//! Monomials packed so that one addition multiplies them and one comparison orders them.

use std::hash::{Hash, Hasher};

use super::MPoly;
use crate::algebra::Ring;

/// A way to hold monomials whose exponents stay within bounds known in advance.
pub(super) trait Packing {
    type Key: Clone + Ord + Hash;

    fn pack(&self, monomial: &[u64]) -> Self::Key;
    fn unpack(&self, key: &Self::Key) -> impl Iterator<Item = u64>;
    fn multiply(a: &Self::Key, b: &Self::Key) -> Self::Key;
}

/// Bit fields in 128 bits, as (shift, width) for each variable.
pub(super) struct Fields(Vec<(u32, u32)>);

impl Fields {
    pub(super) fn fitting(degrees: &[u64]) -> Option<Self> {
        let mut shift = 0;
        let mut fields = vec![(0, 0); degrees.len()];
        for (field, degree) in fields.iter_mut().zip(degrees).rev() {
            *field = (shift, u64::BITS - degree.leading_zeros());
            shift += field.1;
        }
        (shift < u128::BITS).then_some(Self(fields))
    }
}

impl Packing for Fields {
    type Key = u128;

    fn pack(&self, monomial: &[u64]) -> u128 {
        monomial.iter().zip(&self.0).map(|(&e, (shift, _))| u128::from(e) << shift).sum()
    }

    fn unpack(&self, key: &u128) -> impl Iterator<Item = u64> {
        self.0.iter().map(move |(shift, width)| (key >> shift & ((1 << width) - 1)) as u64)
    }

    fn multiply(a: &u128, b: &u128) -> u128 {
        a + b
    }
}

/// For what does not fit [`Fields`]: bit fields in several words, as (word, shift, width) for each variable.
pub(super) struct Words(Vec<(usize, u32, u32)>);

impl Words {
    pub(super) fn new(degrees: &[u64]) -> Self {
        let (mut word, mut shift) = (0, u64::BITS);
        let field = |degree: &u64| {
            let width = degree.max(&1).ilog2() + 1;
            if width > shift {
                (word, shift) = (word + 1, u64::BITS);
            }
            shift -= width;
            (word, shift, width)
        };
        Self(degrees.iter().map(field).collect())
    }
}

impl Packing for Words {
    type Key = Vec<u64>;

    fn pack(&self, monomial: &[u64]) -> Vec<u64> {
        let mut key = vec![0; self.0.last().map_or(0, |field| field.0 + 1)];
        monomial.iter().zip(&self.0).for_each(|(e, (word, shift, _))| key[*word] |= e << shift);
        key
    }

    fn unpack(&self, key: &Vec<u64>) -> impl Iterator<Item = u64> {
        self.0.iter().map(move |(word, shift, width)| key[*word] >> shift & ((1 << width) - 1))
    }

    fn multiply(a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        a.iter().zip(b).map(|(a, b)| a + b).collect()
    }
}

/// Kronecker's numbering of the monomials of a box: exponents are the digits in a mixed radix.
pub(super) struct Radix {
    pub(super) strides: Vec<u64>,
    size: u64,
}

/// The exponents of falling numbers. Mostly only the last ones change, and the others need no division.
pub(super) struct Reader<'a> {
    strides: &'a [u64],
    digits: Vec<u64>,
}

impl Reader<'_> {
    #[inline]
    pub(super) fn digits(&mut self, mut number: u64) -> &[u64] {
        for (digit, &stride) in self.digits.iter_mut().zip(self.strides) {
            if number.wrapping_sub(*digit * stride) >= stride {
                *digit = if stride == 1 { number } else { number / stride };
            }
            number -= *digit * stride;
        }
        &self.digits
    }
}

impl Radix {
    pub(super) fn fitting(degrees: &[u64]) -> Option<Self> {
        let mut size = 1u64;
        let mut strides = vec![0; degrees.len()];
        for (stride, degree) in strides.iter_mut().zip(degrees).rev() {
            *stride = size;
            size = size.checked_mul(degree + 1)?;
        }
        (size >> 63 == 0).then_some(Self { strides, size })
    }

    pub(super) fn numbers<R: Ring>(&self, f: &MPoly<R>) -> Vec<u64> {
        f.terms().map(|(monomial, _)| self.number(monomial)).collect()
    }

    pub(super) fn reader(&self) -> Reader<'_> {
        Reader { strides: &self.strides, digits: vec![0; self.strides.len()] }
    }

    /// The widest chunk whose table stays in cache, and is not longer to clear than this many products are to add.
    pub(super) fn chunk_width(&self, products: usize) -> u64 {
        let most = (products as u64).saturating_mul(4).clamp(64, 1 << 17);
        std::iter::once(&self.size).chain(&self.strides).copied().find(|&width| width <= most).unwrap_or(1)
    }

    #[inline]
    pub(super) fn number(&self, monomial: &[u64]) -> u64 {
        monomial.iter().zip(&self.strides).map(|(e, stride)| e * stride).sum()
    }

    /// The coefficients of a non-zero polynomial, by the numbers of their monomials.
    pub(super) fn flatten<R: Ring>(&self, ring: &R, f: &MPoly<R>) -> Vec<R::Elem> {
        let mut dense = vec![ring.zero(); self.number(f.monomial(0)) as usize + 1];
        f.terms().for_each(|(monomial, c)| dense[self.number(monomial) as usize] = c.clone());
        dense
    }

    /// The inverse of [`Radix::flatten`].
    pub(super) fn expand<R: Ring>(&self, ring: &R, dense: Vec<R::Elem>) -> MPoly<R> {
        let (mut f, mut reader) = (MPoly::zero(self.strides.len()), self.reader());
        for (number, c) in dense.into_iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
            f.push(reader.digits(number as u64).iter().copied(), c);
        }
        f
    }

    pub(super) fn digits(&self, mut number: u64) -> impl Iterator<Item = u64> {
        self.strides.iter().map(move |stride| {
            let digit = number / stride;
            number %= stride;
            digit
        })
    }
}

/// A folded multiplication: the keys are not adversarial, and the default hash would take most of
/// the time of a product.
#[derive(Default)]
pub(super) struct KeyHasher(u64);

impl Hasher for KeyHasher {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            let product = u128::from(self.0 ^ u64::from_le_bytes(word)) * 0x9e37_79b9_7f4a_7c15;
            self.0 = (product >> 64) as u64 ^ product as u64;
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
