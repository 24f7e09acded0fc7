//! Slices of residues modulo a word: sums, multiples and dot products.

use super::simd::Simd;
use super::word::{Modulus, high, wide};

/// Below this length a loop is not worth the call into vector code.
const VECTOR_FROM: usize = 8;

/// A constant multiplier with Shoup's quotient `floor(value * 2^64 / n)`.
#[derive(Clone, Copy, Debug)]
pub struct Multiplier {
    value: u64,
    quotient: u64,
}

#[inline(always)]
fn low_product(a: u64, b: u64) -> u64 {
    (a & 0xffff_ffff) * (b & 0xffff_ffff)
}

/// `a` less `bound`, unless it is below it.
#[inline(always)]
fn fold(a: u64, bound: u64) -> u64 {
    a.min(a.wrapping_sub(bound))
}

impl Multiplier {
    #[inline]
    pub fn new(value: u64, modulus: &Modulus) -> Self {
        Self { value, quotient: modulus.div_rem(value, 0).0 }
    }

    /// Sets each `t` of `target` to `join(t, value * pick(t, s))`. The picked words may be unreduced
    /// unless `reduced` is set.
    #[inline(always)]
    fn apply(
        self,
        modulus: &Modulus,
        reduced: bool,
        target: &mut [u64],
        source: impl Iterator<Item = u64>,
        pick: impl Fn(u64, u64) -> u64 + Copy,
        join: impl Fn(u64, u64) -> u64 + Copy,
    ) {
        let (Self { value, quotient }, n, simd) = (self, modulus.get(), Simd::current());
        let long = target.len() >= VECTOR_FROM;
        let pairs = target.iter_mut().zip(source);
        if long && reduced && n < 1 << 32 {
            simd.vectorize(
                #[inline(always)]
                move || {
                    for (t, s) in pairs {
                        let x = pick(*t, s);
                        let estimate = low_product(x, quotient >> 32) >> 32;
                        *t = join(*t, fold(low_product(x, value) - low_product(estimate, n), n));
                    }
                },
            );
        } else if long && n < 1 << 62 && simd.has_ifma() {
            simd.vectorize(
                #[inline(always)]
                move || {
                    // Dropping the lowest partial product and two carries leaves the rest below 4n.
                    for (t, s) in pairs {
                        let x = pick(*t, s);
                        let middle =
                            (low_product(x >> 32, quotient) >> 32) + (low_product(x, quotient >> 32) >> 32);
                        let estimate = low_product(x >> 32, quotient >> 32) + middle;
                        let rest = x.wrapping_mul(value).wrapping_sub(estimate.wrapping_mul(n));
                        *t = join(*t, fold(fold(rest, 2 * n), n));
                    }
                },
            );
        } else if n < 1 << 63 {
            for (t, s) in pairs {
                let x = pick(*t, s);
                *t = join(*t, fold(x.wrapping_mul(value).wrapping_sub(high(x, quotient).wrapping_mul(n)), n));
            }
        } else {
            for (t, s) in pairs {
                *t = join(*t, modulus.mul(pick(*t, s), value));
            }
        }
    }

    /// `target += value * source`, for residues.
    pub fn add_residues(self, modulus: &Modulus, target: &mut [u64], source: &[u64]) {
        let copy = *modulus;
        self.apply(modulus, true, target, source.iter().copied(), |_, s| s, move |t, x| copy.add(t, x));
    }

    /// `target += value * source`, for any words in `source`.
    pub fn add_words(self, modulus: &Modulus, target: &mut [u64], source: &[u64]) {
        let copy = *modulus;
        self.apply(modulus, false, target, source.iter().copied(), |_, s| s, move |t, x| copy.add(t, x));
    }

    /// `target *= value`.
    pub fn scale(self, modulus: &Modulus, target: &mut [u64]) {
        let places = (0..target.len()).map(|_| 0);
        self.apply(modulus, true, target, places, |t, _| t, |_, x| x);
    }
}

/// `target += source` or `target -= source`, over the shorter length.
pub fn add<const SUBTRACT: bool>(modulus: Modulus, target: &mut [u64], source: &[u64]) {
    Simd::current().vectorize(
        #[inline(always)]
        move || {
            for (t, &s) in target.iter_mut().zip(source) {
                *t = if SUBTRACT { modulus.sub(*t, s) } else { modulus.add(*t, s) };
            }
        },
    );
}

/// The dot product over the shorter length, reduced once.
pub fn dot(modulus: &Modulus, a: &[u64], b: &[u64]) -> u64 {
    let [low, middle, top] = exact_dot(modulus.bits(), a, b);
    match middle | top {
        0 => modulus.reduce(low),
        _ => {
            modulus
                .div_rem(
                    if top == 0 {
                        modulus.reduce(middle)
                    } else {
                        modulus.div_rem(modulus.reduce(top), middle).1
                    },
                    low,
                )
                .1
        }
    }
}

/// The limbs of the dot product, over the shorter length, of words below `2^bits`.
#[inline]
pub fn exact_dot(bits: u32, a: &[u64], b: &[u64]) -> [u64; 3] {
    let len = a.len().min(b.len());
    let (a, b, simd) = (&a[..len], &b[..len], Simd::current());
    let (mut sum, mut top) = (0u128, 0);
    let mut add = |term: u128, above: u64| {
        let overflow;
        (sum, overflow) = sum.overflowing_add(term);
        top += u64::from(overflow) + above;
    };
    match len {
        #[cfg(target_arch = "x86_64")]
        _ if len >= 2 * VECTOR_FROM && simd.has_ifma() => {
            for (a, b) in a.chunks(super::ifma::MOST_TERMS).zip(b.chunks(super::ifma::MOST_TERMS)) {
                let [low, middle, high] = super::ifma::dot(simd, bits, a, b);
                add(u128::from(low) + (u128::from(middle) << 52), 0);
                add(u128::from(high) << 104, high >> 24);
            }
        }
        VECTOR_FROM.. if 2 * bits + len.ilog2() < 64 => {
            let total = simd.vectorize(
                #[inline(always)]
                || a.iter().zip(b).map(|(&x, &y)| low_product(x, y)).fold(0, u64::wrapping_add),
            );
            add(total.into(), 0);
        }
        _ => a.iter().zip(b).for_each(|(&x, &y)| add(wide(x, y), 0)),
    }
    [sum as u64, (sum >> 64) as u64, top]
}
