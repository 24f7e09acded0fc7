//! GF(2^n), with one bit for each coordinate and carry-less products.

use std::slice::from_ref;

use super::element::{Arithmetic, Element, Words};
use crate::algebra::kernel::simd::Simd;
use crate::algebra::kernel::{carryless, limbs};
use crate::algebra::poly::binary::{BinaryModulus, BinaryPoly};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Integer};

pub(super) struct Binary {
    modulus: BinaryModulus,
    degree: usize,
}

fn poly(a: &Element) -> BinaryPoly {
    BinaryPoly::new(a.words().to_vec())
}

impl Binary {
    pub(super) fn new<F: FiniteField>(ring: &PolyRing<F>, modulus: &Poly<F>) -> Self {
        Self { modulus: BinaryModulus::new(BinaryPoly::pack(ring, modulus)), degree: modulus.degree() }
    }

    fn element(&self, words: Vec<u64>) -> Element {
        Element::new(self.modulus.reduce(BinaryPoly::new(words)).words())
    }
}

impl Arithmetic for Binary {
    fn add(&self, a: &Element, b: &Element, _: bool) -> Element {
        match (&a.0, &b.0) {
            (Words::One(a), Words::One(b)) => Element::word(a ^ b),
            _ => limbs::with_zeros(a.words().len().max(b.words().len()), |sum| {
                [a, b].iter().for_each(|term| carryless::xor(sum, term.words()));
                Element::new(sum)
            }),
        }
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        match self.degree {
            ..64 => Element::word(self.modulus.mul_words(a.low(), b.low())),
            _ => self.dot(from_ref(a), from_ref(b)),
        }
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        limbs::with_zeros(2 * (self.degree / 64 + 1), |sum| {
            let simd = Simd::current();
            simd.vectorize(
                #[inline(always)]
                || {
                    let mut of_words = 0;
                    for (x, y) in a.iter().zip(b) {
                        match (&x.0, &y.0) {
                            (Words::One(x), Words::One(y)) => of_words ^= carryless::mul_words(simd, *x, *y),
                            _ => carryless::add_short_product(simd, sum, x.words(), y.words()),
                        }
                    }
                    carryless::xor(sum, &[of_words as u64, (of_words >> 64) as u64]);
                },
            );
            Element::new(self.modulus.reduce_words(sum))
        })
    }

    fn inverse(&self, a: &Element) -> Option<Element> {
        self.modulus.inverse(&poly(a)).map(|inverse| Element::new(inverse.words()))
    }

    fn reduce(&self, coefficients: &[Integer]) -> Element {
        self.element(carryless::pack(&coefficients.iter().map(|c| c.is_odd().into()).collect::<Vec<_>>()))
    }

    fn coordinates(&self, a: &Element) -> Vec<Integer> {
        carryless::unpack(a.words(), limbs::bits(a.words())).into_iter().map(Integer::from).collect()
    }

    fn constant(&self, a: &Element) -> Integer {
        (a.low() & 1).into()
    }

    fn kronecker(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        let slot = 2 * self.degree - 1;
        let [left, right] = [a, b].map(|coefficients| {
            let mut packed = vec![0; (slot * coefficients.len()).div_ceil(64)];
            for (i, c) in coefficients.iter().enumerate() {
                c.words()
                    .iter()
                    .enumerate()
                    .for_each(|(j, &word)| limbs::xor_window(&mut packed, i * slot + 64 * j, word));
            }
            BinaryPoly::new(packed)
        });
        let product = left.mul(&right);
        // The slot is odd, so its last word is never full.
        let word = |i: usize, j: usize| {
            limbs::window(product.words(), i * slot + 64 * j)
                & if j == slot / 64 { (1 << (slot % 64)) - 1 } else { u64::MAX }
        };
        let coefficient = |i: usize| match slot {
            ..64 => Element::word(self.modulus.mul_words(word(i, 0), 1)),
            _ => self.element((0..=slot / 64).map(|j| word(i, j)).collect()),
        };
        (0..a.len() + b.len() - 1).map(coefficient).collect()
    }
}
