//! GF(p^n) for odd p, with each element as its coordinates over Z/p.

use super::element::{Arithmetic, Element};
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{FiniteField, Integer, Result, Ring};

/// Z/p, with the way between its residues and their limbs.
pub(super) trait PrimeField: FiniteField {
    fn read(limbs: &[u64]) -> Self::Elem;
    fn write(a: &Self::Elem, limbs: &mut [u64]);
}

impl PrimeField for WordRing {
    fn read(limbs: &[u64]) -> u64 {
        limbs[0]
    }

    fn write(a: &u64, limbs: &mut [u64]) {
        limbs[0] = *a;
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
        ring.poly(match self.layout {
            Layout::Digits(p) => {
                let rests =
                    std::iter::successors(Some(a.low()), |rest| Some(rest / p).filter(|&rest| rest > 0));
                rests.map(|rest| F::read(&[rest % p])).collect()
            }
            Layout::Limbs(width) => a.words().chunks(width).map(F::read).collect(),
        })
    }

    fn pack(&self, f: &Poly<F>) -> Element {
        match self.layout {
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
        let (ring, a, b) = (self.quotient.ring(), self.unpack(a), self.unpack(b));
        self.pack(&if subtract { ring.sub(&a, &b) } else { ring.add(&a, &b) })
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.pack(&self.quotient.mul(&self.unpack(a), &self.unpack(b)))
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
            &self.quotient.reduce(ring.poly(coefficients.iter().map(|c| ring.base().integer(c)).collect())),
        )
    }

    fn coordinates(&self, a: &Element) -> Vec<Integer> {
        self.unpack(a).coefficients().iter().map(|c| self.quotient.ring().base().index(c)).collect()
    }

    fn kronecker(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        let (ring, slot) = (self.quotient.ring(), 2 * self.quotient.modulus().degree() - 1);
        let spread = |coefficients: &[Element]| {
            coefficients.iter().flat_map(|c| ring.padded(self.unpack(c), slot)).collect::<Vec<_>>()
        };
        let product = ring.base().poly_mul(&spread(a), &spread(b));
        let slots = product.chunks(slot).take(a.len() + b.len() - 1);
        slots.map(|slot| self.pack(&self.quotient.reduce(ring.poly(slot.to_vec())))).collect()
    }
}
