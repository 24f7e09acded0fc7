//! Convolutions by number-theoretic transforms modulo several 50-bit primes.
//!
//! A [`Plan`] takes coefficients to a [`Spectrum`], multiplies spectra, and gives the exact integer
//! coefficients back as [`Digits`], from which each ring builds its own elements.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod butterflies;
mod garner;
mod lanes;
#[cfg(target_arch = "aarch64")]
mod neon;
mod pointwise;
mod prime;
mod resultant;
mod transform;

use std::sync::Arc;

pub use garner::{Digits, Residues};
use lanes::with_lanes;
use prime::{MOST_PRIMES, PRIME_BITS, Prime};
pub use resultant::resultant;
use transform::{PARALLEL, SHORTEST};

use super::memory::Scratch;
use super::simd::Simd;
use super::word::Modulus;
use crate::algebra::monitor::checkpoint;
use crate::algebra::parallel;

/// From this length on, workspace does not fit the second cache.
const WRAPPING_FROM: usize = 1 << 15;

/// The size of the products that a transform must hold.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The coefficients of a product. If this is a power of two from 64 up, longer products and
    /// operands are allowed, and wrap around: the result is modulo `x^len - 1`.
    pub len: usize,
    /// The most products of two coefficients that add up in one coefficient of a result.
    pub terms: usize,
}

impl Shape {
    /// For one product of operands with these lengths.
    pub fn product(a: usize, b: usize) -> Self {
        Self { len: a + b - 1, terms: a.min(b) }
    }

    /// If a long product of operands up to `longest` barely passes a power of two, the cyclic shape of that
    /// length. The few coefficients that wrap around cost less apart than workspace of twice the size.
    pub fn barely_wrapping(self, longest: usize) -> Option<Self> {
        let len = 1 << self.len.ilog2();
        (len >= WRAPPING_FROM && longest <= len && (1..len / 6).contains(&(self.len - len)))
            .then_some(Self { len, ..self })
    }

    /// For products modulo `x^n - 1`, with `n` the least length allowed from `len` up.
    pub fn cyclic(len: usize, terms: usize) -> Self {
        Self { len: len.next_power_of_two().max(SHORTEST), terms }
    }
}

/// Coefficients on their way into a transform.
#[derive(Clone, Copy)]
pub enum Input<'a> {
    /// One word each, below `2^bits`.
    Words { words: &'a [u64], bits: u32 },
    /// Rows of `len` words: row `j` holds limb `j` of each coefficient. If `signed`, they are in two's
    /// complement, and one more row holds 1 for the negative ones.
    Limbs { rows: &'a [u64], len: usize, signed: bool },
}

/// The values of a polynomial at the roots of unity, for each prime.
pub struct Spectrum(Vec<Scratch>);

/// The primes and the length of a family of transforms.
#[derive(Clone)]
pub struct Plan {
    simd: Simd,
    /// Set when the modulus has the roots of unity itself, and takes the place of the table's primes.
    own: Option<Arc<Prime>>,
    count: usize,
    /// The values computed, out of `size`.
    len: usize,
    size: usize,
}

impl Plan {
    /// For products of two coefficients below `2^bits`, if there are primes enough.
    pub fn new(shape: Shape, bits: f64) -> Option<Self> {
        let count = ((bits + (shape.terms as f64).log2()) / PRIME_BITS).floor() as usize + 1;
        let size = shape.len.next_power_of_two().max(SHORTEST);
        // Cutting finer saves less than the extra passes cost.
        let len = shape.len.next_multiple_of((size / 16).max(SHORTEST));
        (count <= MOST_PRIMES).then(|| Self { simd: Simd::current(), own: None, count, len, size })
    }

    /// For coefficients modulo a word.
    pub fn modulo(shape: Shape, modulus: &Modulus) -> Self {
        let n = modulus.get();
        let plan = Self::new(shape, 2.0 * (n as f64).log2()).expect("four primes hold any product of words");
        match Prime::own(n, plan.size, plan.simd) {
            None => plan,
            own => Self { own, count: 1, ..plan },
        }
    }

    /// The moduli that the digits of a result count in, lowest first.
    pub fn radices(&self) -> impl Iterator<Item = u64> {
        (0..self.count).map(|i| self.prime(i).constants.p)
    }

    /// The number of primes.
    pub fn primes(&self) -> usize {
        self.count
    }

    fn prime(&self, index: usize) -> &Prime {
        self.own.as_deref().unwrap_or_else(|| Prime::from_table(index, self.simd))
    }

    /// Whether its work is worth all the threads.
    pub fn is_large(&self) -> bool {
        self.len * self.count >= PARALLEL
    }

    fn each_prime<T: Send, U: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(usize, T) -> U + Sync,
    ) -> Vec<U> {
        parallel::map(self.is_large(), items.into_iter().enumerate(), |(i, item)| work(i, item))
    }

    /// The transform of at most `size` coefficients.
    pub fn forward(&self, input: Input) -> Spectrum {
        let mut rows = self.workspace(self.count);
        self.each_prime(&mut rows, |i, data| self.forward_one(self.prime(i), input, data));
        Spectrum(rows)
    }

    /// Rows of `size` words. This thread takes them, because the others could not reuse the memory it has freed.
    fn workspace(&self, count: usize) -> Vec<Scratch> {
        if self.size < 2 * PARALLEL || parallel::threads() == 1 {
            return (0..count).map(|_| Scratch::new(self.size)).collect();
        }
        parallel::map(true, (0..count).map(|_| Scratch::reserve(self.size)), |clear| clear())
    }

    fn forward_one(&self, prime: &Prime, input: Input, data: &mut [u64]) {
        checkpoint();
        let (rows, len, signed, small) = match input {
            Input::Words { words, bits } => (words, words.len(), false, bits < 50 || self.own.is_some()),
            Input::Limbs { rows, len, signed } => (rows, len, signed, false),
        };
        let row_count = rows.len().checked_div(len).unwrap_or(0);
        for (j, row) in rows.chunks_exact(len.max(1)).enumerate() {
            let mut weights = [prime.half_words[2 * j], prime.half_words[2 * j + 1]];
            if signed && j + 1 == row_count {
                weights[0] = prime.factor(prime.modulus.neg(prime.modulus.pow(2, &[64 * j as u64])));
            }
            let (whole, last) = row.split_at(len / 8 * 8);
            let mut padded = [0; 8];
            padded[..last.len()].copy_from_slice(last);
            for (start, words) in [(0, whole), (whole.len(), &padded[..last.len().next_multiple_of(8)])] {
                let target = &mut data[start..start + words.len()];
                with_lanes!(prime, lanes => match j {
                    0 if small => pointwise::import_small(lanes, target, words),
                    0 => pointwise::import_words(lanes, target, words, weights[1]),
                    _ => pointwise::add_words(lanes, target, words, weights),
                });
            }
        }
        prime.forward(data, 0, len, self.len);
    }

    fn multiply_one(&self, prime: &Prime, target: &mut [u64], other: Option<&[u64]>) {
        parallel::map(self.is_large(), target[..self.len].chunks_mut(PARALLEL).enumerate(), |(j, part)| {
            with_lanes!(prime, lanes => pointwise::multiply(lanes, part, other.map(|other| &other[j * PARALLEL..])));
        });
    }

    fn inverse_one(&self, prime: &Prime, data: &mut [u64]) {
        data[self.len..].fill(0);
        prime.inverse(data, 0, self.len);
    }

    /// The spectrum of a product, or of a square if there is no `other`.
    pub fn multiply(&self, mut spectrum: Spectrum, other: Option<&Spectrum>) -> Spectrum {
        self.each_prime(&mut spectrum.0, |i, data| {
            self.multiply_one(self.prime(i), data, other.map(|b| &*b.0[i]))
        });
        spectrum
    }

    /// The spectrum of a non-empty sum of products; with `subtract`, of the first less the others.
    pub fn sum_of_products(&self, terms: &[(&Spectrum, &Spectrum)], subtract: bool) -> Spectrum {
        Spectrum(self.each_prime(0..self.count, |i, _| {
            let mut sum = Scratch::new(self.size);
            with_lanes!(self.prime(i), lanes => for (j, (a, b)) in terms.iter().enumerate() {
                pointwise::accumulate(lanes, &mut sum[..self.len], [&a.0[i], &b.0[i]], j == 0, subtract);
            });
            sum
        }))
    }

    /// The coefficients of a result of [`Plan::multiply`] or [`Plan::sum_of_products`].
    pub fn inverse(&self, mut product: Spectrum) -> Residues<'_> {
        self.each_prime(&mut product.0, |i, data| self.inverse_one(self.prime(i), data));
        Residues::new(self, product)
    }

    /// The coefficients of one product, or of a square. The primes take turns in as few groups as keep the
    /// threads busy, which needs the least memory.
    pub fn convolve(&self, a: Input, b: Option<Input>) -> Residues<'_> {
        let groups = match self.is_large() {
            true if self.size >= 4 * PARALLEL => parallel::threads().div_ceil(2),
            true if parallel::threads() > 1 => self.count,
            _ => 1,
        };
        let turns = self.count.div_ceil(groups);
        let mut product = self.workspace(self.count + b.map_or(0, |_| self.count.div_ceil(turns)));
        let mut spares = product.split_off(self.count).into_iter();
        self.each_prime(
            product.chunks_mut(turns).map(|rows| (rows, spares.next())),
            |group, (rows, mut spare)| {
                for (i, data) in rows.iter_mut().enumerate() {
                    let prime = self.prime(group * turns + i);
                    parallel::join(
                        self.is_large(),
                        || self.forward_one(prime, a, data),
                        || b.zip(spare.as_mut()).map(|(b, spare)| self.forward_one(prime, b, spare)),
                    );
                    self.multiply_one(prime, data, spare.as_deref());
                    self.inverse_one(prime, data);
                }
            },
        );
        Residues::new(self, Spectrum(product))
    }
}
