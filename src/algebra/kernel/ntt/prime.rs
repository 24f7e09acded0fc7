//! A prime for the transform, with its roots of unity.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use super::lanes::{Constants, Lanes, with_lanes};
use super::pointwise;
use crate::algebra::kernel::memory::Scratch;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::word::{Modulus, inverse_mod_word, is_prime};

/// How many primes a product may use; wider coefficients go through Kronecker's substitution.
pub const MOST_PRIMES: usize = 40;
/// Every prime of the table lies between 2^49.99 and 2^50.
pub const PRIME_BITS: f64 = 49.99;
/// The multipliers kept for each direction. They serve transforms of twice this length; the blocks of
/// longer ones scale a copy, which costs less than reading a long table from memory.
pub const TABLE_LEN: usize = 1 << 12;

/// The multipliers `w[j]` of one direction: roots of unity in bit-reversed order, so that
/// `w[2j]^2 = w[j]`, and `w[i+j] = w[i] w[j]` when `i` and `j` share no bit.
pub struct Roots {
    /// `w[2^k]`, a root of order `2^(k+2)`.
    generators: Vec<u64>,
    /// The first `TABLE_LEN` multipliers, as stored factors.
    pub table: Scratch,
}

pub struct Prime {
    pub simd: Simd,
    pub constants: Constants,
    pub modulus: Modulus,
    /// What the lanes' product divides by.
    pub radix: u64,
    stored: fn(u64, u64) -> u64,
    /// For the inverse transform, then the forward one.
    roots: [Roots; 2],
    /// Garner's constants against the earlier primes `q0, q1, ...` of the table: the inverse of their
    /// product, and the stored factors `-(q0 ... q(j-1))` times that inverse.
    pub garner: (u64, Vec<u64>),
    /// The stored factors `2^(32 j)`.
    pub half_words: Vec<u64>,
}

impl Prime {
    /// Prime number `index` of the table, which falls from 2^50 and has `2^32 | p - 1`.
    pub fn from_table(index: usize, simd: Simd) -> &'static Self {
        static TABLE: [[OnceLock<Prime>; MOST_PRIMES]; 3] =
            [const { [const { OnceLock::new() }; MOST_PRIMES] }; 3];
        TABLE[simd.level() as usize][index].get_or_init(|| {
            let earlier: Vec<u64> = (0..index).map(|j| Self::from_table(j, simd).constants.p).collect();
            let start = earlier.last().map_or(1 << 18, |p| p >> 32);
            let p = (1..start).rev().map(|k| k << 32 | 1).find(|&p| is_prime(p));
            p.and_then(|p| Self::new(p, simd, &earlier)).expect("there are enough primes of this form")
        })
    }

    /// The modulus itself, if it has a transform of this length. The last one asked for is remembered.
    pub fn own(n: u64, size: usize, simd: Simd) -> Option<Arc<Self>> {
        type Entry = (u64, Simd, Option<Arc<Prime>>);
        thread_local! {
            static LAST: RefCell<Option<Entry>> = const { RefCell::new(None) };
        }
        if !(2..1 << 50).contains(&n) || (n - 1).trailing_zeros() < size.ilog2() {
            return None;
        }
        LAST.with_borrow_mut(|last| {
            last.take_if(|entry| (entry.0, entry.1) != (n, simd));
            last.get_or_insert_with(|| (n, simd, Self::new(n, simd, &[]).map(Arc::new))).2.clone()
        })
    }

    /// Any odd `p` serves, prime or not, once a root of unity turns up whose half power is -1.
    fn new(p: u64, simd: Simd, earlier: &[u64]) -> Option<Self> {
        fn form<L: Lanes>(_: L) -> (u32, fn(u64, u64) -> u64) {
            (L::RADIX_BITS, L::stored)
        }
        let (modulus, twos) = (Modulus::new(p), (p - 1).trailing_zeros());
        let nonresidue = (2..p.min(200)).find(|&g| modulus.pow(g, &[(p - 1) / 2]) == p - 1)?;
        let root = modulus.pow(nonresidue, &[(p - 1) >> twos]);
        let roots = [modulus.inverse(root)?, root].map(|root| {
            let squares = std::iter::successors(Some(root), |&w| Some(modulus.mul(w, w)));
            let mut generators: Vec<u64> = squares.take(twos as usize - 1).collect();
            generators.reverse();
            Roots { generators, table: Scratch::new(0) }
        });
        let constants = Constants { p, inverse: inverse_mod_word(p) };
        let (garner, half_words) = ((1, Vec::new()), Vec::new());
        let mut prime =
            Self { simd, constants, modulus, radix: 1, stored: |_, w| w, roots, garner, half_words };
        let radix_bits;
        (radix_bits, prime.stored) = with_lanes!(prime, lanes => form(lanes));
        prime.radix = modulus.pow(2, &[radix_bits.into()]);
        for direction in 0..2 {
            prime.roots[direction].table = prime.table(direction == 1);
        }
        let mut products = vec![1];
        for (j, &q) in earlier.iter().enumerate() {
            products.push(modulus.mul(q, products[j]));
        }
        let inverse = modulus.inverse(products.pop()?)?;
        prime.garner =
            (inverse, products.iter().map(|&q| prime.factor(modulus.neg(modulus.mul(q, inverse)))).collect());
        let powers = std::iter::successors(Some(1), |&w| Some(modulus.mul(1 << 32, w)));
        prime.half_words = powers.take(2 * MOST_PRIMES).map(|w| prime.factor(w)).collect();
        Some(prime)
    }

    fn table(&self, forward: bool) -> Scratch {
        const SEEDS: usize = 8;
        let len = TABLE_LEN.min(1 << self.roots[0].generators.len());
        let mut table = Scratch::new(len);
        for j in 0..SEEDS {
            table[j] = self.factor(self.twiddle(forward, j));
        }
        for level in SEEDS.ilog2()..len.ilog2() {
            let (known, next) = table.split_at_mut(1 << level);
            let factor = self.factor(self.twiddle(forward, 1 << level));
            with_lanes!(self, lanes => pointwise::scaled(lanes, next, known, factor));
        }
        table
    }

    /// The stored factor that multiplies by `residue`.
    #[inline]
    pub fn factor(&self, residue: u64) -> u64 {
        (self.stored)(self.constants.p, self.modulus.mul(residue, self.radix))
    }

    /// The residue `w[index]`, or its inverse.
    pub fn twiddle(&self, forward: bool, mut index: usize) -> u64 {
        let mut product = 1;
        while index != 0 {
            product =
                self.modulus.mul(product, self.roots(forward).generators[index.trailing_zeros() as usize]);
            index &= index - 1;
        }
        product
    }

    #[inline]
    pub fn roots(&self, forward: bool) -> &Roots {
        &self.roots[usize::from(forward)]
    }
}
