//! Errors and erasures from consecutive roots: Berlekamp-Massey, Chien and Forney.
//!
//! The symbol that multiplies x^i has the locator alpha^i.

use std::sync::{Arc, OnceLock};

use super::decoder::{Decoder, Pattern};
use super::evaluator::Evaluator;
use super::{steps, sum};
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{FiniteField, Monitor, Ring};

/// The `count` roots `start * alpha^j` of all the words of some length, up to the order of `alpha`.
pub(super) struct Run<F: FiniteField> {
    ring: PolyRing<F>,
    alpha: F::Elem,
    start: F::Elem,
    count: usize,
    length: usize,
    uses_euclid: bool,
    /// At the roots, and at the inverses of the locators.
    evaluators: OnceLock<[Evaluator<F>; 2]>,
}

impl<F: FiniteField> Run<F> {
    pub(super) fn new(field: &F, alpha: F::Elem, start: F::Elem, count: usize, length: usize) -> Self {
        Self {
            ring: PolyRing::new(field.clone()),
            alpha,
            start,
            count,
            length,
            uses_euclid: false,
            evaluators: OnceLock::new(),
        }
    }

    fn evaluators(&self) -> &[Evaluator<F>; 2] {
        self.evaluators.get_or_init(|| {
            let field = self.ring.base();
            let inverse = field.try_inverse(&self.alpha).expect("a root of unity is a unit");
            [
                Evaluator::new(field, self.length, self.start.clone(), &self.alpha, self.count),
                Evaluator::new(field, self.count + 2, field.one(), &inverse, self.length),
            ]
        })
    }

    /// The shortest recurrence for the syndromes that is a multiple of the erasures' locator, unless it is
    /// too long to be the only one.
    fn locator(&self, syndromes: &[F::Elem], erased: &[usize], monitor: &Monitor) -> Option<Poly<F>> {
        let (ring, field) = (&self.ring, self.ring.base());
        let factor = |place: &usize| {
            ring.poly(vec![
                field.one(),
                field.neg(&field.pow(&self.alpha, &(self.length - 1 - place).into())),
            ])
        };
        let locator = ring.product(&erased.iter().map(factor).collect::<Vec<_>>());
        monitor.step(|| steps::first_locator(ring, &locator));
        let (locator, order) = match self.uses_euclid {
            true => ring.recurrence_by_euclid(syndromes, locator, monitor)?,
            false => {
                monitor.step(|| "Berlekamp-Massey:".into());
                ring.shortest_recurrence(syndromes, locator, monitor).ok()?
            }
        };
        (locator.degree() == order && 2 * order <= syndromes.len() + erased.len()).then_some(locator)
    }
}

impl<F: FiniteField> Decoder<F> for Run<F> {
    fn by_euclid(&self) -> Option<Arc<dyn Decoder<F>>> {
        let run =
            Self::new(self.ring.base(), self.alpha.clone(), self.start.clone(), self.count, self.length);
        Some(Arc::new(Self { uses_euclid: true, ..run }))
    }

    /// The BCH bound. The sum of an `extended` word is its value at 1, which may lengthen the run.
    fn distance(&self, extended: bool) -> usize {
        let field = self.ring.base();
        let next = || field.mul(&self.start, &field.pow(&self.alpha, &self.count.into()));
        self.count + 1 + usize::from(extended && (self.start == self.alpha || field.is_one(&next())))
    }

    /// A trusted extension gives the further root 1.
    fn pattern(
        &self,
        word: &[F::Elem],
        extension: Option<&F::Elem>,
        erased: &[usize],
        monitor: &Monitor,
    ) -> Option<Pattern<F>> {
        let (ring, field, [at_roots, at_places]) = (&self.ring, self.ring.base(), self.evaluators());
        let (mut syndromes, mut start) = (at_roots.values(word.iter().rev()), self.start.clone());
        if let Some(extension) = extension {
            let at_one = field.add(&sum(field, word), extension);
            if start == self.alpha {
                syndromes.insert(0, at_one);
                start = field.one();
            } else {
                syndromes.push(at_one);
            }
        }
        monitor.step(|| steps::root_syndromes(field, [&start, &self.alpha], &syndromes));
        if erased.len() > syndromes.len() {
            return None;
        }
        let locator = self.locator(&syndromes, erased, monitor)?;
        if locator.degree() == 0 {
            monitor.step(|| "All are zero: there is no error.".into());
            return Some(Vec::new());
        }
        let values = at_places.values(locator.coefficients().iter());
        let degrees: Vec<_> = (0..self.length).rev().filter(|&i| field.is_zero(&values[i])).collect();
        monitor.step(|| steps::chien(locator.degree(), self.length, &degrees));
        if degrees.len() != locator.degree() {
            return None;
        }
        // L is a recurrence for the syndromes, so the higher terms of S*L vanish as far as S is known.
        let mut low = vec![field.zero(); locator.degree()];
        for (i, coefficient) in locator.coefficients().iter().enumerate() {
            checkpoint();
            field.add_scaled(&mut low[i..], &syndromes, coefficient);
        }
        let (evaluator, slope) = (ring.poly(low), ring.derivative(&locator));
        monitor.step(|| steps::forney(syndromes.len(), &ring.show(&evaluator)));
        let forney = |i: usize| {
            checkpoint();
            let point = &at_places.points()[i];
            let scale = field.mul(point, &field.pow(&start, &i.into()));
            let divisor = field.mul(&scale, &ring.evaluate(&slope, point));
            let error = field.neg(&field.try_divide(&ring.evaluate(&evaluator, point), &divisor)?);
            monitor.step(|| steps::error(field, self.length - 1 - i, &error));
            Some((self.length - 1 - i, error))
        };
        degrees.into_iter().map(forney).collect()
    }

    /// The pivots of a polynomial code are its first places, so the other locators stay.
    fn shortened(&self, dropped: &[usize]) -> Arc<dyn Decoder<F>> {
        Arc::new(Self::new(
            self.ring.base(),
            self.alpha.clone(),
            self.start.clone(),
            self.count,
            self.length - dropped.len(),
        ))
    }
}
