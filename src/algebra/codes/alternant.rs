//! Errors and erasures for the checks `sum of w[i] v[i] a[i]^j = 0`, with distinct locators `a`, for `j` below a
//! count: those of generalised Reed-Solomon codes and of Goppa codes.
//!
//! The syndromes are the coefficients of the sum of the `e[i] v[i]/(x - a[i])`, in powers of `1/x`. Its denominator
//! marks the places, and its residues give the errors. Unlike in Forney's form, a locator may be zero.

use std::sync::Arc;

use super::decoder::{Decoder, Pattern, without};
use super::steps;
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Monitor, Ring};

#[derive(Clone)]
pub(super) struct Alternant<F: FiniteField> {
    pub field: F,
    pub locators: Vec<F::Elem>,
    pub multipliers: Vec<F::Elem>,
    pub count: usize,
}

/// The monic polynomial with these roots.
pub(super) fn vanishing<F: FiniteField>(ring: &PolyRing<F>, roots: &[F::Elem]) -> Poly<F> {
    let linear = |root| ring.poly(vec![ring.base().neg(root), ring.base().one()]);
    ring.product(&roots.iter().map(linear).collect::<Vec<_>>())
}

/// Multiplies each item by its factor.
pub(super) fn scale_each<F: Ring>(field: &F, items: &mut [F::Elem], factors: &[F::Elem]) {
    checkpoint();
    items.iter_mut().zip(factors).for_each(|(item, factor)| *item = field.mul(item, factor));
}

impl<F: FiniteField> Alternant<F> {
    fn errors(
        &self,
        word: &[F::Elem],
        erased: &[usize],
        uses_euclid: bool,
        monitor: &Monitor,
    ) -> Option<Pattern<F>> {
        let (field, ring, left) =
            (&self.field, PolyRing::new(self.field.clone()), self.count.checked_sub(erased.len())?);
        let (mut terms, mut syndromes) = (word.to_vec(), Vec::new());
        for _ in 0..self.count {
            syndromes.push(field.dot(&terms, &self.multipliers));
            scale_each(field, &mut terms, &self.locators);
        }
        monitor.step(|| steps::alternant_syndromes(field, &syndromes));
        // Times the erasures' polynomial, the sum has poles only at the other errors.
        let known =
            vanishing(&ring, &erased.iter().map(|&place| self.locators[place].clone()).collect::<Vec<_>>());
        let shifted: Vec<_> = (0..left).map(|j| field.dot(known.coefficients(), &syndromes[j..])).collect();
        let (recurrence, order) = match uses_euclid {
            true => ring.recurrence_by_euclid(&shifted, ring.one(), monitor)?,
            false => {
                monitor.step(|| "Berlekamp-Massey:".into());
                ring.shortest_recurrence(&shifted, ring.one(), monitor).ok()?
            }
        };
        (2 * order <= left).then_some(())?;
        let locator =
            ring.mul(&known, &ring.poly(ring.padded(recurrence, order + 1).into_iter().rev().collect()));
        let is_root = |place: &usize| field.is_zero(&ring.evaluate(&locator, &self.locators[*place]));
        let places: Vec<_> = (0..word.len()).inspect(|_| checkpoint()).filter(is_root).collect();
        monitor.step(|| steps::alternant_places(&ring.show(&locator), &places));
        (places.len() == locator.degree()).then_some(())?;
        let numerator = (1..locator.len()).map(|i| field.dot(&locator.coefficients()[i..], &syndromes));
        let (numerator, slope) = (ring.poly(numerator.collect()), ring.derivative(&locator));
        let residue = |place: usize| {
            let [above, below] = [&numerator, &slope].map(|f| ring.evaluate(f, &self.locators[place]));
            let error = field.try_divide(&above, &field.mul(&below, &self.multipliers[place]))?;
            monitor.step(|| steps::error(field, place, &error));
            Some((place, error))
        };
        places.into_iter().map(residue).collect()
    }
}

/// The same decoder, by Euclid's algorithm.
struct ByEuclid<F: FiniteField>(Alternant<F>);

impl<F: FiniteField> Decoder<F> for ByEuclid<F> {
    fn distance(&self, extended: bool) -> usize {
        self.0.distance(extended)
    }

    fn pattern(
        &self,
        word: &[F::Elem],
        _: Option<&F::Elem>,
        erased: &[usize],
        monitor: &Monitor,
    ) -> Option<Pattern<F>> {
        self.0.errors(word, erased, true, monitor)
    }

    fn shortened(&self, dropped: &[usize]) -> Arc<dyn Decoder<F>> {
        self.0.shortened(dropped)
    }
}

impl<F: FiniteField> Decoder<F> for Alternant<F> {
    fn distance(&self, _: bool) -> usize {
        self.count + 1
    }

    fn pattern(
        &self,
        word: &[F::Elem],
        _: Option<&F::Elem>,
        erased: &[usize],
        monitor: &Monitor,
    ) -> Option<Pattern<F>> {
        self.errors(word, erased, false, monitor)
    }

    fn by_euclid(&self) -> Option<Arc<dyn Decoder<F>>> {
        Some(Arc::new(ByEuclid(self.clone())))
    }

    fn shortened(&self, dropped: &[usize]) -> Arc<dyn Decoder<F>> {
        let [locators, multipliers] =
            [&self.locators, &self.multipliers].map(|items| without(items, dropped));
        Arc::new(Self { field: self.field.clone(), locators, multipliers, count: self.count })
    }
}
