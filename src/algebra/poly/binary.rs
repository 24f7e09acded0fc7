//! Polynomials over GF(2), 64 coefficients to a word.

use super::{Poly, PolyRing};
use crate::algebra::FiniteField;
use crate::algebra::kernel::carryless::{self, mul_words};
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::simd::Simd;
use crate::algebra::monitor::checkpoint;

/// A polynomial over GF(2): bit `i` is the coefficient of `x^i`. It has no leading zero words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BinaryPoly(Vec<u64>);

impl BinaryPoly {
    pub fn new(mut words: Vec<u64>) -> Self {
        limbs::trim(&mut words);
        Self(words)
    }

    /// The packed form of a polynomial over a field of two elements.
    pub fn pack<F: FiniteField>(ring: &PolyRing<F>, f: &Poly<F>) -> Self {
        Self::new(carryless::pack(&f.0.iter().map(|c| u64::from(!ring.base.is_zero(c))).collect::<Vec<_>>()))
    }

    pub fn unpack<F: FiniteField>(&self, ring: &PolyRing<F>) -> Poly<F> {
        let bits = carryless::unpack(&self.0, self.len());
        ring.trimmed(
            bits.into_iter().map(|bit| if bit == 1 { ring.base.one() } else { ring.base.zero() }).collect(),
        )
    }

    pub fn words(&self) -> &[u64] {
        &self.0
    }

    /// One more than the degree; 0 for zero.
    fn len(&self) -> usize {
        limbs::bits(&self.0)
    }

    /// The degree, taken as 0 for zero.
    pub fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    pub fn add(&self, other: &Self) -> Self {
        let (short, long) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        let mut sum = long.0.clone();
        carryless::xor(&mut sum, &short.0);
        Self::new(sum)
    }

    pub fn mul(&self, other: &Self) -> Self {
        if std::ptr::eq(self, other) {
            return Self::new(carryless::square(&self.0));
        }
        let mut product = vec![0; self.0.len() + other.0.len()];
        carryless::add_product(&mut product, &self.0, &other.0);
        Self::new(product)
    }

    /// The quotient by `x^count`.
    fn shifted_down(&self, count: usize) -> Self {
        let (words, shift) = (self.0.get(count / 64..).unwrap_or_default(), count % 64);
        let mut shifted: Vec<u64> = words.iter().map(|word| word >> shift).collect();
        shifted
            .iter_mut()
            .zip(words.iter().skip(1))
            .for_each(|(word, above)| *word |= above << 1 << (63 - shift));
        Self::new(shifted)
    }

    /// The quotient and the remainder by a non-zero divisor, 64 coefficients of the quotient at a time.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (degree, mut rest) = (divisor.degree(), self.0.clone());
        let leading = divisor.leading_word(degree + 1);
        let mut quotient = vec![0; self.len().saturating_sub(degree).div_ceil(64)];
        for (i, word) in quotient.iter_mut().enumerate().rev() {
            if i % 256 == 255 {
                checkpoint();
            }
            let mut top = limbs::window(&rest, degree + 64 * i);
            while top != 0 {
                *word |= 1 << top.ilog2();
                top ^= leading >> top.leading_zeros();
            }
            carryless::add_product(&mut rest[i..], &[*word], &divisor.0);
        }
        (Self::new(quotient), Self::new(rest))
    }

    /// The 64 coefficients below `x^top`, padded with zeros below the constant one.
    fn leading_word(&self, top: usize) -> u64 {
        if top >= 64 {
            limbs::window(&self.0, top - 64)
        } else {
            limbs::window(&self.0, 0) << 1 << (63 - top)
        }
    }

    /// The gcd, and the cofactor of `self` if `track`ed. As in Lehmer's algorithm, the steps are found on
    /// the leading words; each is invertible, so none can change the gcd.
    fn euclid(&self, other: &Self, track: bool) -> (Self, Self) {
        let (mut pair, mut cofactors) = ([self.clone(), other.clone()], [Self(vec![1]), Self::default()]);
        loop {
            checkpoint();
            if pair[0].len() < pair[1].len() {
                pair.swap(0, 1);
                cofactors.swap(0, 1);
            }
            let top = pair[0].len();
            if pair[1].0.is_empty() {
                let ([gcd, _], [cofactor, _]) = (pair, cofactors);
                return (gcd, cofactor);
            }
            if top - pair[1].len() >= 32 {
                let quotient;
                (quotient, pair[0]) = pair[0].div_rem(&pair[1]);
                cofactors[0] = cofactors[0].add(&quotient.mul(&cofactors[1]));
                continue;
            }
            let (mut upper, mut lower) =
                ([pair[0].leading_word(top), 1, 0], [pair[1].leading_word(top), 0, 1]);
            while lower[0] >> 32 != 0 {
                let shift = lower[0].leading_zeros() - upper[0].leading_zeros();
                let reduced = [0, 1, 2].map(|i| upper[i] ^ lower[i] << shift);
                [upper, lower] = std::hint::select_unpredictable(
                    reduced[0] < lower[0],
                    [lower, reduced],
                    [reduced, lower],
                );
            }
            let steps = [[upper[1], upper[2]], [lower[1], lower[2]]];
            apply(steps, &mut pair);
            if track {
                apply(steps, &mut cofactors);
            }
        }
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.euclid(other, false).0
    }
}

/// Multiplies a pair by a matrix of one-word polynomials.
fn apply([[p, q], [r, s]]: [[u64; 2]; 2], [a, b]: &mut [BinaryPoly; 2]) {
    let (simd, len) = (Simd::current(), a.0.len().max(b.0.len()) + 1);
    a.0.resize(len, 0);
    b.0.resize(len, 0);
    simd.vectorize(
        #[inline(always)]
        || {
            let (mut first, mut second) = (0, 0);
            for (x, y) in a.0.iter_mut().zip(&mut b.0) {
                first = first >> 64 ^ mul_words(simd, *x, p) ^ mul_words(simd, *y, q);
                second = second >> 64 ^ mul_words(simd, *x, r) ^ mul_words(simd, *y, s);
                (*x, *y) = (first as u64, second as u64);
            }
        },
    );
    limbs::trim(&mut a.0);
    limbs::trim(&mut b.0);
}

/// Arithmetic modulo a fixed polynomial of degree 1 or more, by Barrett's method.
#[derive(Clone, Debug)]
pub struct BinaryModulus {
    modulus: BinaryPoly,
    /// The quotient of `x^(2n)` by the modulus.
    reciprocal: BinaryPoly,
}

impl BinaryModulus {
    pub fn new(modulus: BinaryPoly) -> Self {
        let mut power = vec![0; modulus.degree() / 32 + 1];
        limbs::xor_window(&mut power, 2 * modulus.degree(), 1);
        Self { reciprocal: BinaryPoly::new(power).div_rem(&modulus).0, modulus }
    }

    pub fn get(&self) -> &BinaryPoly {
        &self.modulus
    }

    /// The remainder of any polynomial.
    pub fn reduce(&self, mut a: BinaryPoly) -> BinaryPoly {
        let degree = self.modulus.degree();
        if a.len() > 2 * degree {
            return a.div_rem(&self.modulus).1;
        }
        let quotient = a.shifted_down(degree).mul(&self.reciprocal).shifted_down(degree);
        a.0.resize(self.modulus.0.len(), 0);
        carryless::add_product(&mut a.0, &quotient.0, &self.modulus.0);
        BinaryPoly::new(a.0)
    }

    /// The remainder of a polynomial of less than twice the degree, which it overwrites. It has twice the modulus's words.
    pub fn reduce_words<'a>(&self, a: &'a mut [u64]) -> &'a [u64] {
        let (simd, degree, len) = (Simd::current(), self.modulus.degree(), self.modulus.0.len());
        limbs::with_zeros(3 * len, |scratch| {
            let (top, product) = scratch.split_at_mut(len);
            simd.vectorize(
                #[inline(always)]
                || {
                    top.iter_mut()
                        .enumerate()
                        .for_each(|(k, word)| *word = limbs::window(a, degree + 64 * k));
                    carryless::add_short_product(simd, product, top, &self.reciprocal.0);
                    top.iter_mut()
                        .enumerate()
                        .for_each(|(k, word)| *word = limbs::window(product, degree + 64 * k));
                    carryless::add_short_product(simd, a, top, &self.modulus.0);
                },
            );
        });
        &a[..len]
    }

    pub fn mul(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        self.reduce(a.mul(b))
    }

    /// The remainder of a product of two words whose degree is below twice that of a one-word modulus.
    #[inline]
    pub fn mul_words(&self, a: u64, b: u64) -> u64 {
        let (simd, degree) = (Simd::current(), self.modulus.0[0].ilog2());
        let product = mul_words(simd, a, b);
        let quotient = mul_words(simd, (product >> degree) as u64, self.reciprocal.0[0]) >> degree;
        (product ^ mul_words(simd, quotient as u64, self.modulus.0[0])) as u64
    }

    pub fn inverse(&self, a: &BinaryPoly) -> Option<BinaryPoly> {
        let (gcd, cofactor) = a.euclid(&self.modulus, true);
        (gcd.0 == [1]).then(|| self.reduce(cofactor))
    }
}
