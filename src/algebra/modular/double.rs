//! Montgomery's product modulo an odd number of up to two words, in registers.

use crate::algebra::Integer;
use crate::algebra::kernel::word::{inverse_mod_word, wide};

/// An odd modulus below 2^128. A residue `a` is kept as `a * 2^128 mod n`, in `[0, n)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DoubleModulus {
    n: u128,
    /// `1/n` modulo 2^128.
    inverse: u128,
    radix_squared: u128,
}

/// The low 128 bits of the absolute value.
pub fn to_double(a: &Integer) -> u128 {
    let mut limbs = [0; 2];
    a.write_limbs(&mut limbs);
    u128::from(limbs[1]) << 64 | u128::from(limbs[0])
}

/// The lower and the upper half of a product.
#[inline(always)]
fn full_product(a: u128, b: u128) -> [u128; 2] {
    let ([a0, a1], [b0, b1]) = ([a as u64, (a >> 64) as u64], [b as u64, (b >> 64) as u64]);
    let low = wide(a0, b0);
    let first = wide(a1, b0) + (low >> 64);
    let second = wide(a0, b1) + u128::from(first as u64);
    [second << 64 | u128::from(low as u64), wide(a1, b1) + (first >> 64) + (second >> 64)]
}

impl DoubleModulus {
    pub fn new(modulus: &Integer) -> Self {
        let n = to_double(modulus);
        let half = u128::from(inverse_mod_word(n as u64));
        let inverse = half.wrapping_mul(2u128.wrapping_sub(n.wrapping_mul(half)));
        Self { n, inverse, radix_squared: to_double(&(Integer::ONE << 256).modulo(modulus)) }
    }

    pub fn encode(&self, a: u128) -> u128 {
        self.mul(a, self.radix_squared)
    }

    pub fn decode(&self, a: u128) -> u128 {
        self.reduce([a, 0])
    }

    /// `(lower + upper * 2^128) / 2^128`, for `upper < n`.
    #[inline(always)]
    pub fn reduce(&self, [lower, upper]: [u128; 2]) -> u128 {
        self.sub(upper, full_product(lower.wrapping_mul(self.inverse), self.n)[1])
    }

    #[inline(always)]
    pub fn mul(&self, a: u128, b: u128) -> u128 {
        self.reduce(full_product(a, b))
    }

    #[inline(always)]
    pub fn add(&self, a: u128, b: u128) -> u128 {
        self.sub(a, self.n - b)
    }

    #[inline(always)]
    pub fn sub(&self, a: u128, b: u128) -> u128 {
        a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, self.n, 0))
    }

    pub fn dot(&self, a: &[u128], b: &[u128]) -> u128 {
        a.iter().zip(b).fold(0, |sum, (&x, &y)| self.add(sum, self.mul(x, y)))
    }

    /// The inverse of an encoded unit, encoded.
    pub fn inverse(&self, a: u128) -> Option<u128> {
        Integer::from(self.decode(a))
            .inverse_mod(&self.n.into())
            .map(|inverse| self.encode(to_double(&inverse)))
    }
}
