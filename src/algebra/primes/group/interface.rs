//! What an algorithm may ask of a group.

use std::hash::{Hash, Hasher};

use crate::algebra::Integer;

/// An element as the indices of its coordinates, which only its group can read. It has one representation.
pub type Member = Vec<Integer>;

/// A finite abelian group, written with products.
pub trait Group: Sync {
    fn identity(&self) -> Member;
    fn product(&self, a: &Member, b: &Member) -> Member;
    fn inverse(&self, a: &Member) -> Member;
    /// `a^k`, for `k >= 0`.
    fn power(&self, a: &Member, k: &Integer) -> Member;
    /// One walker at each of the `starts`.
    fn walkers(&self, starts: &[Member], jumps: &[Member]) -> Box<dyn Walkers + '_>;
    fn show(&self, a: &Member) -> String;
    /// Whether steps write sums and multiples, not products and powers.
    fn is_additive(&self) -> bool;

    fn is_identity(&self, a: &Member) -> bool {
        *a == self.identity()
    }

    /// `a^k`, for any integer.
    fn signed_power(&self, a: &Member, k: &Integer) -> Member {
        if k.is_negative() { self.inverse(&self.power(a, &-k)) } else { self.power(a, k) }
    }
}

/// Elements that move in step, so that a curve needs one inverse for all of them.
pub trait Walkers: Send {
    /// A hash of each walker's element.
    fn fingerprints(&self, prints: &mut [u64]);
    /// Multiplies each walker by the jump with its number.
    fn advance(&mut self, choices: &[u8]);
}

/// A hash whose bits all look random, and which is one to one on words.
#[inline]
pub fn fingerprint(value: &impl Hash) -> u64 {
    let mut mixer = Mixer::default();
    value.hash(&mut mixer);
    mixer.finish()
}

#[derive(Default)]
pub(super) struct Mixer(u64);

impl Hasher for Mixer {
    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        words.iter().for_each(|&word| self.write_u64(u64::from_le_bytes(word)));
        rest.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn finish(&self) -> u64 {
        let mixed = (self.0 ^ self.0 >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed ^ mixed >> 29
    }
}
