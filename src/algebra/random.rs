//! A small seeded generator, so that randomised algorithms and tests repeat exactly. Not for secrets.

use super::Integer;

/// SplitMix64.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn words(&mut self, count: usize) -> Vec<u64> {
        (0..count).map(|_| self.word()).collect()
    }

    /// A number in `[0, bound)`.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.word()) * u128::from(bound)) >> 64) as u64
    }

    /// A number in `[0, 2^bits)`.
    pub fn bits(&mut self, bits: u64) -> Integer {
        Integer::from_limbs(&self.words(bits.div_ceil(64) as usize)).low_bits(bits)
    }

    /// A number in `[0, bound)`.
    pub fn integer_below(&mut self, bound: &Integer) -> Integer {
        self.bits(bound.bits() + 64).modulo(bound)
    }

    /// A number in `(-2^bits, 2^bits)`.
    #[cfg(test)]
    pub fn signed(&mut self, bits: u64) -> Integer {
        if self.word() & 1 == 0 { self.bits(bits) } else { -self.bits(bits) }
    }
}
