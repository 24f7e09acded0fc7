//! Slices of residues modulo a word: sums, multiples and dot products.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::floats;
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

/// The same below 2^63, where AVX2 can compare.
#[inline(always)]
fn fold_small(a: u64, bound: u64) -> u64 {
    if (a as i64) < bound as i64 { a } else { a - bound }
}

impl Multiplier {
    #[inline]
    pub fn new(value: u64, modulus: &Modulus) -> Self {
        Self { value, quotient: modulus.div_rem(value, 0).0 }
    }

    /// The product with the low 32 bits of `x`, modulo an `n` below 2^32.
    #[inline(always)]
    fn times_half(self, x: u64, n: u64) -> u64 {
        let estimate = low_product(x, self.quotient >> 32) >> 32;
        fold_small(low_product(x, self.value) - low_product(estimate, n), n)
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
        if long && n < 1 << 32 && (reduced || !simd.has_ifma()) {
            let upper = if reduced { self } else { Self::new(modulus.reduce(value << 32), modulus) };
            simd.vectorize(
                #[inline(always)]
                move || {
                    for (t, s) in pairs {
                        let x = pick(*t, s);
                        let low = self.times_half(x, n);
                        *t = join(
                            *t,
                            if reduced { low } else { fold_small(low + upper.times_half(x >> 32, n), n) },
                        );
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

    /// `target += value * source` in whole vectors and one under a mask; false if that does not apply.
    #[inline(always)]
    fn add_on_lanes(self, modulus: &Modulus, target: &mut [u64], source: &[u64], is_narrow: bool) -> bool {
        let (simd, factor) = (Simd::current(), [self.value, self.quotient, modulus.get()]);
        let applies =
            simd.has_ifma() && modulus.get() < 1 << 62 && target.len().min(source.len()) >= VECTOR_FROM;
        #[cfg(target_arch = "x86_64")]
        match (applies, is_narrow) {
            (true, true) => super::ifma::add_multiple::<true>(simd, target, source, factor),
            (true, false) => super::ifma::add_multiple::<false>(simd, target, source, factor),
            _ => {}
        }
        let _ = (factor, is_narrow);
        applies
    }

    /// The same for the first residues, where floats suit them; how many those were.
    #[inline(always)]
    fn add_by_floats(self, modulus: &Modulus, target: &mut [u64], source: &[u64]) -> usize {
        let (simd, factor) = (Simd::current(), [self.value, self.quotient, modulus.get()]);
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        if simd.prefers_floats()
            && (33..=floats::MOST_BITS).contains(&modulus.bits())
            && target.len() >= VECTOR_FROM
        {
            return floats::add_multiple(simd, target, source, factor);
        }
        let _ = (simd, factor, target, source);
        0
    }

    /// `target += value * source`, for residues.
    pub fn add_residues(self, modulus: &Modulus, target: &mut [u64], source: &[u64]) {
        if self.add_on_lanes(modulus, target, source, modulus.bits() <= 52) {
            return;
        }
        let (copy, done) = (*modulus, self.add_by_floats(modulus, target, source));
        let source = source[done..].iter().copied();
        self.apply(modulus, true, &mut target[done..], source, |_, s| s, move |t, x| copy.add(t, x));
    }

    /// `target += value * source`, for any words in `source`.
    pub fn add_words(self, modulus: &Modulus, target: &mut [u64], source: &[u64]) {
        if self.add_on_lanes(modulus, target, source, false) {
            return;
        }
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
#[inline]
pub fn dot(modulus: &Modulus, a: &[u64], b: &[u64]) -> u64 {
    if a.len().min(b.len()) < 2 * VECTOR_FROM {
        return modulus.reduce_limbs(super::limbs::sum_of_products(a, b));
    }
    modulus.reduce_limbs(exact_dot(modulus.bits(), a, b))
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
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        _ if len >= 2 * VECTOR_FROM && bits <= floats::MOST_BITS && simd.prefers_floats() => {
            for (a, b) in a.chunks(floats::MOST_TERMS).zip(b.chunks(floats::MOST_TERMS)) {
                add(floats::dot(simd, a, b), 0);
            }
        }
        // Sixteen products of such words fit two limbs.
        _ if bits <= 62 => {
            let ((a_runs, a_rest), (b_runs, b_rest)) = (a.as_chunks::<16>(), b.as_chunks::<16>());
            let terms = |a: &[u64], b: &[u64]| a.iter().zip(b).map(|(&x, &y)| wide(x, y)).sum();
            a_runs.iter().zip(b_runs).for_each(|(a, b)| add(terms(a, b), 0));
            add(terms(a_rest, b_rest), 0);
        }
        _ => a.iter().zip(b).for_each(|(&x, &y)| add(wide(x, y), 0)),
    }
    [sum as u64, (sum >> 64) as u64, top]
}

/// The bits of the digits whose dot products are quickest for their width.
pub fn digit_bits() -> usize {
    Simd::current().pick([64, 52, 52])
}

/// [`exact_dot`] times `2^shift`, as limbs and the place of the lowest.
#[inline]
pub fn placed_dot(bits: u32, a: &[u64], b: &[u64], shift: usize) -> ([u64; 4], usize) {
    let ([low, middle, top], by) = (exact_dot(bits, a, b), shift % 64);
    let limb = |upper: u64, lower: u64| ((u128::from(upper) << 64 | u128::from(lower)) << by >> 64) as u64;
    ([low << by, limb(middle, low), limb(top, middle), limb(0, top)], shift / 64)
}
