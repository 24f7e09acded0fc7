//! The elements of GF(p^n), and what each way to compute on them offers.

use std::sync::Arc;

use crate::algebra::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::monitor::checkpoint;

/// An element of a [`GaloisField`](super::GaloisField), which alone knows the meaning of its words. Zero and one are 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GaloisElement(pub(super) Words);

/// `Many` holds at least two words, of which the last is not zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Words {
    One(u64),
    Many(Arc<[u64]>),
}

pub(super) type Element = GaloisElement;

impl GaloisElement {
    #[inline]
    pub(super) const fn word(word: u64) -> Self {
        Self(Words::One(word))
    }

    pub(super) fn new(words: &[u64]) -> Self {
        match limbs::trimmed(words) {
            [] => Self::word(0),
            [word] => Self::word(*word),
            words => Self(Words::Many(words.into())),
        }
    }

    #[inline]
    pub(super) fn words(&self) -> &[u64] {
        match &self.0 {
            Words::One(word) => std::slice::from_ref(word),
            Words::Many(words) => words,
        }
    }

    #[inline]
    pub(super) fn low(&self) -> u64 {
        self.words()[0]
    }
}

/// One way to hold the elements in words, and to compute on them.
pub(super) trait Arithmetic: Send + Sync {
    fn add(&self, a: &Element, b: &Element, subtract: bool) -> Element;
    fn mul(&self, a: &Element, b: &Element) -> Element;
    /// The products are added before their one reduction.
    fn dot(&self, a: &[Element], b: &[Element]) -> Element;
    /// `target += a * b`.
    fn matrix_mul_add(&self, mut target: ViewMut<Element>, a: View<Element>, b: View<Element>) {
        for j in 0..b.cols() {
            checkpoint();
            let column: Vec<_> = (0..b.rows()).map(|k| b.row(k)[j].clone()).collect();
            for i in 0..a.rows() {
                target.row(i)[j] = self.add(&target.row(i)[j], &self.dot(a.row(i), &column), false);
            }
        }
    }
    fn inverse(&self, a: &Element) -> Option<Element>;
    /// The element that an integer polynomial in the generator equals.
    fn reduce(&self, coefficients: &[Integer]) -> Element;
    /// The coefficients in `[0, p)` of the powers of the generator, without leading zeros.
    fn coordinates(&self, a: &Element) -> Vec<Integer>;
    /// The first of them.
    fn constant(&self, a: &Element) -> Integer;
    /// A product of polynomials, as one long product over the prime field.
    fn kronecker(&self, a: &[Element], b: &[Element]) -> Vec<Element>;
}
