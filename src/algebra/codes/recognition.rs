//! The structure of a code that was given without one.

use std::sync::Arc;

use super::decoder::{Decoder, Structure};
use super::{Alphabet, Code, Form, cached, longest_run, sum};
use crate::algebra::matrix::{Matrix, Reduced};
use crate::algebra::{Monitor, Result};

impl<F: Alphabet> Code<F> {
    /// What the code was built on; else what can be found from its words, which is sought once.
    pub(super) fn structure(&self, monitor: &Monitor) -> Result<Option<&Structure<F>>> {
        Ok(cached(&self.structure, || self.recognise(&monitor.quiet()))?.as_ref())
    }

    /// The best lower bound on the distance that takes no search.
    pub(super) fn known_floor(&self) -> usize {
        let by_structure =
            self.structure.get().into_iter().flatten().map(|structure| structure.distance(&self.field));
        by_structure.chain(self.distance.get().copied()).fold(self.designed, usize::max)
    }

    fn recognise(&self, monitor: &Monitor) -> Result<Option<Structure<F>>> {
        let found =
            |decoder: Arc<dyn Decoder<F>>, extensions| Structure { decoder, extensions, is_declared: false };
        let by_roots = |generator, extensions| {
            let decoder = longest_run::decoder(&self.ring(), generator, self.length - extensions, monitor)?;
            Ok(decoder.map(|decoder| found(decoder, extensions)))
        };
        if let Form::Polynomial { generator, extensions } = &self.form {
            return by_roots(generator, *extensions);
        }
        let Reduced { pivots, free, rest } = self.systematic()?;
        if let Some(decoder) = self.as_reed_muller()? {
            return Ok(Some(found(Arc::new(decoder), 0)));
        }
        // The others all begin with k independent places.
        if pivots.last() != Some(&(self.dimension - 1)) || free.is_empty() {
            return Ok(None);
        }
        if let Some(decoder) = self.as_alternant(rest) {
            return Ok(Some(found(Arc::new(decoder), 0)));
        }
        if let Ok(generator) = &self.generator_polynomial() {
            return by_roots(generator, 0);
        }
        let is_extended = (0..self.dimension).all(|i| sum(&self.field, rest.row(i)) == self.field.small(-1));
        let rest = Matrix::from_fn(self.dimension, free.len() - 1, |i, j| rest[(i, j)].clone());
        let punctured = Reduced { pivots: pivots.clone(), free: free[..free.len() - 1].to_vec(), rest };
        match Self::from_systematic(&self.field, punctured, Form::Matrix { mixing: None, check: None })?
            .generator_polynomial()
        {
            Ok(generator) if is_extended => {
                longest_run::decoder(&self.ring(), &generator, self.length - 1, monitor)
                    .map(|decoder| decoder.map(|decoder| found(decoder, 1)))
            }
            _ => Ok(None),
        }
    }
}
