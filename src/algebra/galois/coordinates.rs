//! GF(p^n) for odd p, with each element as its coordinates over Z/p.

use std::borrow::Cow;

use super::element::{Arithmetic, Element};
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{FiniteField, Integer, Result, Ring};

/// Z/p, with the way between its residues and their limbs.
pub(super) trait PrimeField: FiniteField {
    fn read(limbs: &[u64]) -> Self::Elem;
    fn write(a: &Self::Elem, limbs: &mut [u64]);

    /// `sum += a * b`, for polynomials that are not empty.
    fn add_product(&self, sum: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) {
        self.add_slice(sum, &self.poly_mul(a, b));
    }

    /// The residues that some words are, one each, if that is how they are kept.
    fn lend(_words: &[u64]) -> Option<&[Self::Elem]> {
        None
    }

    /// The inverse of [`PrimeField::lend`].
    fn words(_residues: &[Self::Elem]) -> Option<&[u64]> {
        None
    }
}

impl PrimeField for WordRing {
    fn read(limbs: &[u64]) -> u64 {
        limbs[0]
    }

    fn write(a: &u64, limbs: &mut [u64]) {
        limbs[0] = *a;
    }

    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        if a.len() * b.len() > 9 {
            return self.add_slice(sum, &self.poly_mul(a, b));
        }
        a.iter().enumerate().for_each(|(i, factor)| self.add_scaled(&mut sum[i..], b, factor));
    }

    fn lend(words: &[u64]) -> Option<&[u64]> {
        Some(words)
    }

    fn words(residues: &[u64]) -> Option<&[u64]> {
        Some(residues)
    }
}

impl PrimeField for BigRing {
    fn read(limbs: &[u64]) -> Integer {
        Integer::from_limbs(limbs)
    }

    fn write(a: &Integer, limbs: &mut [u64]) {
        a.write_limbs(limbs);
    }
}

pub(super) struct Coordinates<F: FiniteField> {
    quotient: QuotientRing<F>,
    layout: Layout,
}

enum Layout {
    /// One word, whose digits in this base are the coordinates; tables are indexed by it.
    Digits(u64),
    /// This many words for each coordinate.
    Limbs(usize),
}

impl<F: PrimeField> Coordinates<F> {
    pub(super) fn new(ring: &PolyRing<F>, modulus: &Poly<F>, indexed: bool) -> Result<Self> {
        let p = ring.characteristic();
        let layout = p.to_u64().filter(|_| indexed).map_or(Layout::Limbs(p.limb_count()), Layout::Digits);
        Ok(Self { quotient: QuotientRing::new(ring, modulus)?, layout })
    }

    fn unpack(&self, a: &Element) -> Poly<F> {
        let ring = self.quotient.ring();
        ring.trimmed(match self.layout {
            Layout::Digits(p) => {
                let rests =
                    std::iter::successors(Some(a.low()), |rest| Some(rest / p).filter(|&rest| rest > 0));
                rests.map(|rest| F::read(&[rest % p])).collect()
            }
            Layout::Limbs(width) => a.words().chunks(width).map(F::read).collect(),
        })
    }

    /// The coordinates, perhaps followed by a zero.
    fn view<'a>(&self, a: &'a Element) -> Cow<'a, [F::Elem]> {
        match (&self.layout, F::lend(a.words())) {
            (Layout::Limbs(_), Some(coordinates)) => Cow::Borrowed(coordinates),
            _ => Cow::Owned(self.unpack(a).into_coefficients()),
        }
    }

    fn pack(&self, f: &Poly<F>) -> Element {
        match self.layout {
            Layout::Limbs(_) if let Some(words) = F::words(f.coefficients()) => Element::new(words),
            Layout::Digits(p) => {
                let coordinates = f.coefficients().iter().map(|c| self.quotient.ring().base().index(c));
                Element::word(coordinates.rev().fold(0, |word, c| word * p + c.to_u64().unwrap_or(0)))
            }
            Layout::Limbs(width) => {
                let mut words = vec![0; width * f.len()];
                words.chunks_exact_mut(width).zip(f.coefficients()).for_each(|(limbs, c)| F::write(c, limbs));
                Element::new(&words)
            }
        }
    }
}

impl<F: PrimeField> Arithmetic for Coordinates<F> {
    fn add(&self, a: &Element, b: &Element, subtract: bool) -> Element {
        let (ring, mut sum, b) = (self.quotient.ring(), self.view(a).into_owned(), self.view(b));
        sum.resize(sum.len().max(b.len()), ring.base().zero());
        if subtract {
            ring.base().sub_slice(&mut sum, &b)
        } else {
            ring.base().add_slice(&mut sum, &b)
        }
        self.pack(&ring.trimmed(sum))
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        let (ring, a, b) = (self.quotient.ring(), self.view(a), self.view(b));
        if a.is_empty() || b.is_empty() {
            return Element::word(0);
        }
        self.pack(&self.quotient.reduce(ring.trimmed(ring.base().poly_mul(&a, &b))))
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        let (ring, degree) = (self.quotient.ring(), self.quotient.modulus().degree());
        let mut sum = vec![ring.base().zero(); 2 * degree - 1];
        for (x, y) in a.iter().zip(b).map(|(x, y)| (self.view(x), self.view(y))) {
            if !x.is_empty() && !y.is_empty() {
                ring.base().add_product(&mut sum, &x, &y);
            }
        }
        self.pack(&self.quotient.reduce(ring.trimmed(sum)))
    }

    /// A matrix is a polynomial whose coefficients are matrices over Z/p, which lie side by side.
    fn matrix_mul_add(&self, mut target: ViewMut<Element>, a: View<Element>, b: View<Element>) {
        const BAND: usize = 64;
        let (ring, degree, depth, cols) =
            (self.quotient.ring(), self.quotient.modulus().degree(), b.rows(), b.cols());
        let planes = |matrix: View<Element>| {
            let mut planes = vec![ring.base().zero(); matrix.rows() * degree * matrix.cols()];
            for (i, row) in planes.chunks_exact_mut((degree * matrix.cols()).max(1)).enumerate() {
                for (j, entry) in matrix.row(i).iter().enumerate() {
                    row[j..]
                        .iter_mut()
                        .step_by(matrix.cols())
                        .zip(&*self.view(entry))
                        .for_each(|(to, c)| *to = c.clone());
                }
            }
            planes
        };
        let (right, width) = (planes(b), (2 * degree - 1) * cols);
        for top in (0..a.rows()).step_by(BAND).filter(|_| depth * cols > 0) {
            let rows = BAND.min(a.rows() - top);
            let (left, mut sums) =
                (planes(a.part(top..top + rows, 0..depth)), vec![ring.base().zero(); rows * width]);
            for k in 0..degree {
                let factor = View::new(&left, rows, degree * depth).part(0..rows, k * depth..(k + 1) * depth);
                let mut sums = ViewMut::new(&mut sums, rows, width);
                ring.base().matrix_mul_add(
                    sums.part(0..rows, k * cols..(k + degree) * cols),
                    factor,
                    View::new(&right, depth, degree * cols),
                );
            }
            for (i, sums) in sums.chunks_exact(width).enumerate() {
                checkpoint();
                for (j, entry) in target.row(top + i).iter_mut().enumerate() {
                    let mut sum: Vec<_> = sums[j..].iter().step_by(cols).cloned().collect();
                    ring.base().add_slice(&mut sum, &self.view(entry));
                    *entry = self.pack(&self.quotient.reduce(ring.trimmed(sum)));
                }
            }
        }
    }

    fn inverse(&self, a: &Element) -> Option<Element> {
        self.quotient
            .ring()
            .inverse_mod(&self.unpack(a), self.quotient.modulus())
            .ok()
            .map(|inverse| self.pack(&inverse))
    }

    fn reduce(&self, coefficients: &[Integer]) -> Element {
        let ring = self.quotient.ring();
        self.pack(
            &self
                .quotient
                .reduce(ring.trimmed(coefficients.iter().map(|c| ring.base().integer(c)).collect())),
        )
    }

    fn coordinates(&self, a: &Element) -> Vec<Integer> {
        self.unpack(a).coefficients().iter().map(|c| self.quotient.ring().base().index(c)).collect()
    }

    fn constant(&self, a: &Element) -> Integer {
        self.view(a).first().map_or(Integer::ZERO, |c| self.quotient.ring().base().index(c))
    }

    fn kronecker(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        let (ring, slot) = (self.quotient.ring(), 2 * self.quotient.modulus().degree() - 1);
        let spread = |coefficients: &[Element]| {
            let mut spread = vec![ring.base().zero(); coefficients.len() * slot];
            for (place, c) in spread.chunks_exact_mut(slot).zip(coefficients) {
                let c = self.view(c);
                place[..c.len()].clone_from_slice(&c);
            }
            spread
        };
        let product = ring.base().poly_mul(&spread(a), &spread(b));
        let slots = product.chunks(slot).take(a.len() + b.len() - 1);
        slots.map(|slot| self.pack(&self.quotient.reduce(ring.trimmed(slot.to_vec())))).collect()
    }
}
