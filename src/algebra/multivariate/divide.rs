//! Exact division of sparse polynomials.

use std::collections::BTreeMap;

use super::chunks::{self, InRing, Narrow, Sums, Wide, WordSums};
use super::packing::{Fields, Packing, Radix, Words};
use super::product::{KRONECKER_COST, height};
use super::sparse::check_terms;
use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::Ring;
use crate::algebra::monitor::{checkpoint, or_unwind};
use crate::algebra::poly::PolyRing;

/// A dense division costs as much as this many dense products.
const DENSE_PRODUCTS: f64 = 4.0;

/// Why a division by chunks ended early.
enum Failure {
    Inexact,
    /// A coefficient of the quotient is too large for the sums that were chosen.
    TooWide,
}

type Term<R> = (Vec<u64>, <R as Ring>::Elem);

impl<R: Coefficients> MPolyRing<R> {
    /// `a / b`, if `b` divides `a`.
    pub(crate) fn quotient(&self, a: &MPoly<R>, b: &MPoly<R>) -> Option<MPoly<R>> {
        if a.is_empty() || b.is_empty() {
            return (!b.is_empty()).then(|| a.clone());
        }
        let degrees = a.degrees();
        let room =
            degrees.iter().zip(b.degrees()).map(|(a, b)| a.checked_sub(b)).collect::<Option<Vec<u64>>>()?;
        if b.len() == 1 {
            return self.by_term(a, b);
        }
        let Some(radix) = Radix::fitting(&degrees) else {
            return match Fields::fitting(&degrees) {
                Some(fields) => self.long_division(a, b, &room, &fields),
                None => self.long_division(a, b, &room, &Words::new(&degrees)),
            };
        };
        // The quotient is taken to fill its box as the dividend does.
        let (words, bits, length) =
            (self.words(b), self.base().height(a.coefficients()), radix.number(a.monomial(0)) + 1);
        let share: f64 =
            room.iter().zip(&degrees).map(|(room, degree)| (room + 1) as f64 / (degree + 1) as f64).product();
        let products = (share * a.len() as f64 + 1.0) * b.len() as f64;
        let by_kronecker = DENSE_PRODUCTS * KRONECKER_COST * length as f64 * (bits / 64 + 1) as f64;
        if by_kronecker < products * Self::term_cost(words.is_some(), bits) {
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
        let (ring, operands) = (self.base(), ([a, b], &radix, &room[..], products as usize + a.len()));
        let mut outcome = Err(Failure::TooWide);
        if let Some(words) = words {
            let most = 125u32.saturating_sub(height(&words) + b.len().ilog2());
            let narrow = |c: &R::Elem| ring.word(c).filter(|&word| height(&[word]) <= most);
            outcome = self.chunked(
                &Narrow,
                operands,
                words.clone(),
                |sum| ring.integer(&Narrow::value(sum)),
                narrow,
            );
            if matches!(outcome, Err(Failure::TooWide)) && most < 64 {
                outcome = self.chunked(
                    &Wide,
                    operands,
                    words,
                    |sum| ring.integer(&Wide::value(sum)),
                    |c| ring.word(c),
                );
            }
        }
        if matches!(outcome, Err(Failure::TooWide)) {
            outcome = self.chunked(
                &InRing(ring),
                operands,
                b.coefficients().to_vec(),
                |sum| sum,
                |c| Some(c.clone()),
            );
        }
        outcome.ok()
    }

    fn by_term(&self, a: &MPoly<R>, b: &MPoly<R>) -> Option<MPoly<R>> {
        let (mut quotient, divide) = (MPoly::with_room(a.vars(), a.len()), self.coefficient_divider(b));
        for (monomial, c) in a.terms() {
            b.monomial(0).iter().zip(monomial).all(|(lead, e)| lead <= e).then_some(())?;
            quotient.push(monomial.iter().zip(b.monomial(0)).map(|(e, lead)| e - lead), divide(c)?);
        }
        Some(quotient)
    }

    fn chunked<S: Sums>(
        &self,
        sums: &S,
        ([a, b], radix, room, products): ([&MPoly<R>; 2], &Radix, &[u64], usize),
        factors: Vec<S::Factor>,
        value: impl Fn(S::Sum) -> R::Elem,
        factor: impl Fn(&R::Elem) -> Option<S::Factor>,
    ) -> Result<MPoly<R>, Failure> {
        let (ring, dividend, divide) = (self.base(), radix.numbers(a), self.coefficient_divider(b));
        let (mut quotient, mut reader, mut at) = (MPoly::zero(a.vars()), radix.reader(), 0);
        let divisor = (&radix.numbers(b)[..], factors);
        chunks::divide(sums, &dividend, divisor, radix.chunk_width(products), &mut |number, sum| {
            let mut c = value(sum);
            if dividend.get(at) == Some(&number) {
                (c, at) = (ring.add(&c, &a.coefficients()[at]), at + 1);
            }
            if ring.is_zero(&c) {
                return Ok(None);
            }
            let exponents =
                reader.digits(number).iter().zip(b.monomial(0)).map(|(e, lead)| e.wrapping_sub(*lead));
            let fits = exponents.clone().zip(room).all(|(e, room)| e <= *room);
            let c = divide(&c).filter(|_| fits).ok_or(Failure::Inexact)?;
            let negated = factor(&ring.neg(&c)).ok_or(Failure::TooWide)?;
            or_unwind(check_terms(quotient.len(), a.vars()));
            quotient.push(exponents, c);
            Ok(Some(negated))
        })?;
        Ok(quotient)
    }

    /// Divides coefficients by the leading one of `b`.
    fn coefficient_divider(&self, b: &MPoly<R>) -> impl Fn(&R::Elem) -> Option<R::Elem> {
        let (ring, inverse) = (self.base(), self.base().try_inverse(b.leading()));
        move |c| {
            inverse
                .as_ref()
                .map_or_else(|| ring.try_divide(c, b.leading()), |inverse| Some(ring.mul(c, inverse)))
        }
    }

    /// Divides terms by the leading term of `b`. No exponent of an exact quotient passes `room`.
    fn divider(
        &self,
        b: &MPoly<R>,
        room: &[u64],
    ) -> impl FnMut(&mut dyn Iterator<Item = u64>, &R::Elem) -> Option<Term<R>> {
        let divide = self.coefficient_divider(b);
        move |monomial, c| {
            let exponents = monomial.zip(b.monomial(0)).zip(room);
            let monomial = exponents.map(|((e, lead), room)| e.checked_sub(*lead).filter(|e| e <= room));
            Some((monomial.collect::<Option<_>>()?, divide(c)?))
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
        let mut rest = BTreeMap::new();
        for (monomial, c) in a.terms() {
            rest.insert(packing.pack(monomial), c.clone());
        }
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
                let sum = rest.entry(P::multiply(&row, key)).or_insert_with(|| ring.zero());
                *sum = ring.add(sum, &ring.mul(&factor, c));
            }
            quotient.push(monomial, factor);
        }
        Some(quotient)
    }
}
