//! Coppersmith's relations in GF(2^n), whose modulus is `x^n` plus a short tail. A word stands for a polynomial.
//!
//! With `h` just over `n/4` and short `A` and `B`, the polynomial `C = x^h A + B` has about a quarter of the degree.
//! So has the remainder of its fourth power, `x^(4h-n) tail A^4 + B^4`, and both are often smooth.

use super::lanczos::{NEGATED, Sparse};
use super::table::FactorBase;
use crate::algebra::kernel::carryless::mul_words;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::modular::double::to_double;
use crate::algebra::{Error, Integer, Monitor, Result};

pub(super) struct Coppersmith {
    modulus: u128,
    /// The highest degree of the primes.
    bound: u32,
    /// The irreducible polynomials from `x` on, and their inverses modulo `x^64`.
    primes: Vec<u32>,
    inverses: Vec<u64>,
    /// The pairs of which neither is greater have been tried.
    reached: u64,
    relations: Vec<Vec<u32>>,
}

#[inline(always)]
fn low_product(simd: Simd, a: u64, b: u64) -> u64 {
    mul_words(simd, a, b) as u64
}

/// The inverse of an odd polynomial modulo `x^64`. Each of Newton's steps doubles the terms that are right.
#[inline(always)]
fn inverse(simd: Simd, f: u64) -> u64 {
    let mut inverse = f;
    for _ in 0..5 {
        inverse = low_product(simd, low_product(simd, inverse, inverse), f);
    }
    inverse
}

/// Whether `f` divides `f'` times the `y^(2^k) + y` for `k` up to `bound`, as it does if its primes have no higher degree.
/// Any `y` will do, so the products are Montgomery's.
#[inline(always)]
fn may_be_smooth(simd: Simd, f: u64, bound: u32) -> bool {
    let f = f >> f.trailing_zeros();
    let (inverse, mut power, mut product) = (inverse(simd, f), 2, f >> 1 & 0x5555_5555_5555_5555);
    for k in 1..=bound {
        power = reduced(simd, mul_words(simd, power, power), f, inverse);
        if 2 * k > bound {
            product = reduced(simd, mul_words(simd, product, power ^ 2), f, inverse);
        }
    }
    product == 0
}

#[inline(always)]
fn reduced(simd: Simd, wide: u128, f: u64, inverse: u64) -> u64 {
    ((wide ^ mul_words(simd, low_product(simd, wide as u64, inverse), f)) >> 64) as u64
}

/// Euclid's algorithm, until a remainder is below `limit`: that remainder and its cofactor, and the remainder before.
fn euclid(first: u128, second: u128, limit: u128) -> (u128, u64, u128) {
    let (mut upper, mut lower) = ((first, 0u64), (second, 1u64));
    while lower.0 >= limit {
        if let Some(shift) = lower.0.leading_zeros().checked_sub(upper.0.leading_zeros()) {
            upper = (upper.0 ^ lower.0 << shift, upper.1 ^ lower.1.wrapping_shl(shift));
        } else {
            std::mem::swap(&mut upper, &mut lower);
        }
    }
    (lower.0, lower.1, upper.0)
}

impl Coppersmith {
    pub(super) fn new(modulus: &Integer) -> Self {
        let (modulus, simd) = (to_double(modulus), Simd::current());
        let (bound, mut primes) = (modulus.ilog2() / 16 + 7, Vec::new());
        let mut is_product = vec![false; 2 << bound];
        for f in 2..2u32 << bound {
            if !is_product[f as usize] {
                primes.push(f);
                for other in 2..2u64 << (bound - f.ilog2()) {
                    is_product[low_product(simd, f.into(), other) as usize] = true;
                }
            }
        }
        let inverses = primes.iter().map(|&f| inverse(simd, f.into())).collect();
        Self { modulus, bound, primes, inverses, reached: 0, relations: Vec::new() }
    }

    /// The places of the primes of two polynomials that are not zero, if both are smooth.
    fn factors(&self, pair: [u64; 2]) -> Option<[Vec<u32>; 2]> {
        let simd = Simd::current();
        simd.vectorize(
            #[inline(always)]
            || {
                let mut found = [Vec::new(), Vec::new()];
                if !may_be_smooth(simd, pair[0].max(pair[1]), self.bound)
                    || !may_be_smooth(simd, pair[0].min(pair[1]), self.bound)
                {
                    return None;
                }
                for (f, places) in pair.into_iter().zip(&mut found) {
                    let mut rest = f >> f.trailing_zeros();
                    places.resize(f.trailing_zeros() as usize, 0);
                    for place in 1..self.primes.len() {
                        // A true quotient is short enough to be multiplied back within a word.
                        while let quotient = low_product(simd, rest, self.inverses[place])
                            && quotient.leading_zeros() >= self.primes[place].ilog2()
                        {
                            rest = quotient;
                            places.push(place as u32);
                        }
                    }
                    if rest != 1 {
                        return None;
                    }
                }
                Some(found)
            },
        )
    }
}

impl FactorBase for Coppersmith {
    fn primes(&self) -> &[u32] {
        &self.primes
    }

    fn relations(&mut self, surplus: usize, monitor: &Monitor) -> Result<Sparse<'_>> {
        let (simd, degree, wanted) =
            (Simd::current(), self.modulus.ilog2(), self.primes.len() * (16 + surplus) / 16);
        let (h, tail) = (degree.div_ceil(4), (self.modulus ^ 1 << degree) as u64);
        let (factor, mut fourths) = (tail << (4 * h - degree), Vec::new());
        while self.relations.len() < wanted {
            monitor.progress("index calculus: relations", self.relations.len(), wanted)?;
            self.reached += 1;
            let top = self.reached;
            if 4 * top.ilog2() + factor.ilog2() >= 64 {
                return Err(Error::invalid("index calculus found too few relations in this field"));
            }
            for f in fourths.len() as u64..=top {
                let square = low_product(simd, f, f);
                let fourth = low_product(simd, square, square);
                fourths.push([low_product(simd, fourth, factor), fourth]);
            }
            for (a, b) in (1..=top).flat_map(|other| [(top, other), (other, top)]) {
                let pair = [a << h ^ b, fourths[a as usize][0] ^ fourths[b as usize][1]];
                if (a | b) & 1 == 1
                    && !pair.contains(&0)
                    && let Some([root, power]) = self.factors(pair)
                    && euclid(a.into(), b.into(), 1).2 == 1
                {
                    self.relations.push(
                        root.repeat(4).into_iter().chain(power.iter().map(|place| place | NEGATED)).collect(),
                    );
                }
            }
        }
        Ok(Sparse::pruned(&self.relations, self.primes.len()))
    }

    fn split(&self, a: &Integer) -> Option<[Vec<u32>; 2]> {
        let (numer, denom, _) = euclid(self.modulus, to_double(a), 2 << (self.modulus.ilog2() / 2));
        self.factors([numer as u64, denom])
    }

    fn describe(&self) -> String {
        format!("irreducible polynomials up to degree {}", self.bound)
    }
}
