//! Exact division of sparse polynomials.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::packing::{Fields, Packing, Radix, Words};
use super::sparse::check_terms;
use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::Ring;
use crate::algebra::monitor::{checkpoint, or_unwind};
use crate::algebra::poly::PolyRing;

/// A dense division is used for divisors of this many terms or more...
const DENSE_TERMS: usize = 32;
/// ...when at least one monomial in this many of the dividend's box occurs.
const DENSE_FILL: u64 = 16;

type Term<R> = (Vec<u64>, <R as Ring>::Elem);

impl<R: Coefficients> MPolyRing<R> {
    /// `a / b`, if `b` divides `a`.
    pub(super) fn quotient(&self, a: &MPoly<R>, b: &MPoly<R>) -> Option<MPoly<R>> {
        if a.is_empty() || b.is_empty() {
            return (!b.is_empty()).then(|| a.clone());
        }
        let degrees = a.degrees();
        let room =
            degrees.iter().zip(b.degrees()).map(|(a, b)| a.checked_sub(b)).collect::<Option<Vec<u64>>>()?;
        if b.len() == 1 {
            let mut quotient = MPoly::zero(a.vars());
            let mut divide = self.divider(b, &room);
            for (monomial, c) in a.terms() {
                let (monomial, c) = divide(&mut monomial.iter().copied(), c)?;
                quotient.push(monomial, c);
            }
            return Some(quotient);
        }
        if b.len() >= DENSE_TERMS
            && let Some(radix) = Radix::fitting(&degrees)
            && radix.number(a.monomial(0)) / DENSE_FILL < a.len() as u64
        {
            let (ring, polys) = (self.base(), PolyRing::new(self.base().clone()));
            let [a, b] = [a, b].map(|f| polys.poly(radix.flatten(ring, f)));
            let quotient = radix.expand(ring, ring.dense_quotient(&a, &b)?.into_coefficients());
            // Within the room no exponent of the product carries, so Kronecker's map loses nothing.
            return quotient
                .degrees()
                .iter()
                .zip(&room)
                .all(|(degree, room)| degree <= room)
                .then_some(quotient);
        }
        match Fields::fitting(&degrees) {
            Some(fields) => self.long_division(a, b, &room, &fields),
            None => self.long_division(a, b, &room, &Words),
        }
    }

    /// Divides terms by the leading term of `b`. No exponent of an exact quotient passes `room`.
    fn divider(
        &self,
        b: &MPoly<R>,
        room: &[u64],
    ) -> impl FnMut(&mut dyn Iterator<Item = u64>, &R::Elem) -> Option<Term<R>> {
        let (ring, inverse) = (self.base(), self.base().try_inverse(b.leading()));
        move |monomial, c| {
            let exponents = monomial.zip(b.monomial(0)).zip(room);
            let monomial = exponents.map(|((e, lead), room)| e.checked_sub(*lead).filter(|e| e <= room));
            let monomial = monomial.collect::<Option<_>>()?;
            match &inverse {
                Some(inverse) => Some((monomial, ring.mul(c, inverse))),
                None => Some((monomial, ring.try_divide(c, b.leading())?)),
            }
        }
    }

    fn long_division<P: Packing>(
        &self,
        a: &MPoly<R>,
        b: &MPoly<R>,
        room: &[u64],
        packing: &P,
    ) -> Option<MPoly<R>> {
        let ring = self.base();
        let mut rest: BTreeMap<_, _> =
            a.terms().map(|(monomial, c)| (packing.pack(monomial), c.clone())).collect();
        let tail: Vec<_> =
            b.terms().skip(1).map(|(monomial, c)| (packing.pack(monomial), ring.neg(c))).collect();
        let mut quotient = MPoly::zero(a.vars());
        let mut divide = self.divider(b, room);
        while let Some((key, c)) = rest.pop_last() {
            if ring.is_zero(&c) {
                continue;
            }
            checkpoint();
            or_unwind(check_terms(quotient.len() + rest.len(), a.vars()));
            let (monomial, factor) = divide(&mut packing.unpack(&key), &c)?;
            let row = packing.pack(&monomial);
            for (key, c) in &tail {
                let term = ring.mul(&factor, c);
                match rest.entry(P::multiply(&row, key)) {
                    Entry::Occupied(mut sum) => *sum.get_mut() = ring.add(sum.get(), &term),
                    Entry::Vacant(place) => drop(place.insert(term)),
                }
            }
            quotient.push(monomial, factor);
        }
        Some(quotient)
    }
}
