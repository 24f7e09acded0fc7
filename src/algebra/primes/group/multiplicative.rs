//! The units of a finite ring as a group.

use std::hash::Hash;

use super::interface::{Group, Member, Walkers, fingerprint};
use crate::algebra::{FiniteField, Integer};

/// The units of Z/n or of GF(q). A member is the index of its element.
pub struct Multiplicative<F>(pub F);

/// An element as steps write it: a residue in `[0, n)`, or a polynomial in the generator.
pub fn show_element<F: FiniteField>(field: &F, a: &F::Elem) -> String {
    if field.degree() == 1 { field.index(a).brief() } else { field.show(a) }
}

impl<F: FiniteField> Multiplicative<F> {
    pub fn member(&self, a: &F::Elem) -> Member {
        vec![self.0.index(a)]
    }

    fn element(&self, a: &Member) -> F::Elem {
        self.0.element(&a[0])
    }
}

impl<F: FiniteField<Elem: Hash>> Group for Multiplicative<F> {
    fn identity(&self) -> Member {
        self.member(&self.0.one())
    }

    fn product(&self, a: &Member, b: &Member) -> Member {
        self.member(&self.0.mul(&self.element(a), &self.element(b)))
    }

    fn inverse(&self, a: &Member) -> Member {
        self.member(&self.0.try_inverse(&self.element(a)).expect("a member is a unit"))
    }

    fn power(&self, a: &Member, k: &Integer) -> Member {
        self.member(&self.0.pow_unsigned(&self.element(a), k))
    }

    fn walkers(&self, starts: &[Member], jumps: &[Member]) -> Box<dyn Walkers + '_> {
        let elements = |members: &[Member]| members.iter().map(|a| self.element(a)).collect();
        Box::new(Units { ring: &self.0, places: elements(starts), jumps: elements(jumps) })
    }

    fn show(&self, a: &Member) -> String {
        show_element(&self.0, &self.element(a))
    }

    fn is_additive(&self) -> bool {
        false
    }
}

struct Units<'a, F: FiniteField> {
    ring: &'a F,
    places: Vec<F::Elem>,
    jumps: Vec<F::Elem>,
}

impl<F: FiniteField<Elem: Hash>> Walkers for Units<'_, F> {
    fn fingerprints(&self, prints: &mut [u64]) {
        prints.iter_mut().zip(&self.places).for_each(|(print, place)| *print = fingerprint(place));
    }

    fn advance(&mut self, choices: &[u8]) {
        for (place, &choice) in self.places.iter_mut().zip(choices) {
            *place = self.ring.mul(place, &self.jumps[usize::from(choice)]);
        }
    }
}
