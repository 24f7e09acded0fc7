//! What the decoders that use a code's structure have in common.

use std::sync::Arc;

use crate::algebra::galois::GaloisField;
use crate::algebra::subfield::Subfield;
use crate::algebra::{FiniteField, Monitor, Ring};

/// Places, each with what was added to its symbol.
pub(super) type Pattern<F> = Vec<(usize, <F as Ring>::Elem)>;

pub(super) trait Decoder<F: FiniteField>: Send + Sync {
    /// The distance that it decodes to; with the sum of an `extended` word as one more check, if that helps.
    fn distance(&self, extended: bool) -> usize;

    /// Whether that is known to be the true distance of a code that was found to have this decoder.
    fn is_sharp(&self) -> bool {
        false
    }

    /// The pattern with `2*errors + erasures` below the distance that accounts for the word, if there is one. Past
    /// that it may give any pattern. A trusted `extension` symbol is passed only if it adds to the distance.
    fn pattern(
        &self,
        word: &[F::Elem],
        extension: Option<&F::Elem>,
        erased: &[usize],
        monitor: &Monitor,
    ) -> Option<Pattern<F>>;

    /// The same decoder with Euclid's algorithm in place of Berlekamp and Massey's, if it has either.
    fn by_euclid(&self) -> Option<Arc<dyn Decoder<F>>> {
        None
    }

    /// For the words that are zero at the code's first pivots, without those places.
    fn shortened(&self, dropped: &[usize]) -> Arc<dyn Decoder<F>>;
}

/// The items whose places are not among the rising `dropped`.
pub(super) fn without<T: Clone>(items: &[T], dropped: &[usize]) -> Vec<T> {
    (0..items.len())
        .filter(|place| dropped.binary_search(place).is_err())
        .map(|place| items[place].clone())
        .collect()
}

/// A decoder for all but the last `extensions` symbols of a word, each of which makes the sum zero.
#[derive(Clone)]
pub(super) struct Structure<F: FiniteField> {
    pub decoder: Arc<dyn Decoder<F>>,
    pub extensions: usize,
    /// Whether the code was built on it. Else it was found later, and may belong to a larger code.
    pub is_declared: bool,
}

impl<F: FiniteField> Structure<F> {
    pub(super) fn distance(&self, field: &F) -> usize {
        match self.decoder.distance(false) {
            inner if self.extensions == 0 => inner,
            inner => {
                self.decoder.distance(true).max(inner + usize::from(field.size() == 2 && inner % 2 == 1))
            }
        }
    }
}

/// Decodes the words over a subfield of a code over a larger field.
pub(super) struct Lifted<F: FiniteField>(pub Arc<dyn Decoder<GaloisField>>, pub Subfield<F>);

impl<F: FiniteField> Decoder<F> for Lifted<F> {
    fn by_euclid(&self) -> Option<Arc<dyn Decoder<F>>> {
        Some(Arc::new(Lifted(self.0.by_euclid()?, self.1.clone())))
    }

    fn distance(&self, extended: bool) -> usize {
        self.0.distance(extended)
    }

    /// The errors are symbols, so the mended word meets the conjugate checks too.
    fn pattern(
        &self,
        word: &[F::Elem],
        extension: Option<&F::Elem>,
        erased: &[usize],
        monitor: &Monitor,
    ) -> Option<Pattern<F>> {
        let Self(decoder, subfield) = self;
        let word: Vec<_> = word.iter().map(|symbol| subfield.up(symbol)).collect();
        let pattern =
            decoder.pattern(&word, extension.map(|symbol| subfield.up(symbol)).as_ref(), erased, monitor)?;
        pattern.into_iter().map(|(place, error)| Some((place, subfield.down(&error)?))).collect()
    }

    fn shortened(&self, dropped: &[usize]) -> Arc<dyn Decoder<F>> {
        Arc::new(Self(self.0.shortened(dropped), self.1.clone()))
    }
}
