//! A code without some of its places.

use std::sync::Arc;

use super::decoder::{Decoder, Pattern, Structure, without};
use super::{Alphabet, Code, gather};
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::{Error, FiniteField, Monitor, Result};

/// The decoder of the longer code, for which the lost places are erased.
struct Punctured<F: FiniteField> {
    whole: Arc<dyn Decoder<F>>,
    zero: F::Elem,
    kept: Vec<usize>,
    lost: Vec<usize>,
}

impl<F: FiniteField> Decoder<F> for Punctured<F> {
    fn distance(&self, _: bool) -> usize {
        self.whole.distance(false) - self.lost.len()
    }

    fn pattern(
        &self,
        word: &[F::Elem],
        _: Option<&F::Elem>,
        erased: &[usize],
        monitor: &Monitor,
    ) -> Option<Pattern<F>> {
        let mut long = vec![self.zero.clone(); self.kept.len() + self.lost.len()];
        self.kept.iter().zip(word).for_each(|(&place, symbol)| long[place] = symbol.clone());
        let mut erased = [gather(&self.kept, erased), self.lost.clone()].concat();
        erased.sort_unstable();
        let pattern = self.whole.pattern(&long, None, &erased, monitor)?.into_iter();
        Some(
            pattern
                .filter_map(|(place, error)| Some((self.kept.binary_search(&place).ok()?, error)))
                .collect(),
        )
    }

    fn shortened(&self, _: &[usize]) -> Arc<dyn Decoder<F>> {
        unreachable!("only a declared decoder is shortened")
    }
}

impl<F: Alphabet> Code<F> {
    /// The words without these places. Unless the dimension falls, a message keeps its word.
    pub fn punctured(&self, places: &[usize], monitor: &Monitor) -> Result<Self> {
        let (field, mut lost) = (&self.field, places.to_vec());
        lost.sort_unstable();
        lost.dedup();
        if let Some(place) = lost.last().filter(|&&place| place >= self.length) {
            return Err(Error::Invalid(format!("the place {place} is outside 0..{}", self.length - 1)));
        }
        let kept = without(&(0..self.length).collect::<Vec<_>>(), &lost);
        if kept.is_empty() {
            return Err(Error::invalid("a code must keep at least one place"));
        }
        Limit::Matrix.check(self.dimension.saturating_mul(self.length))?;
        let row = |i: usize| {
            let unit: Vec<_> = (0..self.dimension).map(|j| field.small((i == j).into())).collect();
            monitor.check().and_then(|()| self.encode(&unit)).map(|word| gather(&word, &kept))
        };
        let rows = Matrix::from_rows(kept.len(), (0..self.dimension).map(row).collect::<Result<_>>()?);
        let code = Self::from_rows(field, &rows, monitor)?
            .with_designed(self.known_floor().saturating_sub(lost.len()).max(1));
        let parent = self
            .declared_structure()
            .filter(|own| own.extensions == 0 && own.decoder.distance(false) > lost.len());
        Ok(code.with_structure(parent.map(|own| Structure {
            decoder: Arc::new(Punctured { whole: own.decoder.clone(), zero: field.zero(), kept, lost }),
            extensions: 0,
            is_declared: false,
        })))
    }
}
