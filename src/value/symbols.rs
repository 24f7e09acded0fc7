//! Words as lists. An integer in [0,q) stands for the element that `gf_element` gives.

use super::data::Value;
use super::rings::CoerceValue;
use super::{Error, Result};
use crate::algebra::codes::Alphabet;
use crate::symbolic::StorageRing;

/// Reads and writes the symbols of a field, in the way that a given word has them.
pub struct Symbols<'a, F> {
    field: &'a F,
    as_integers: bool,
}

impl<'a, F: Alphabet + StorageRing + CoerceValue> Symbols<'a, F> {
    pub fn integers(field: &'a F) -> Self {
        Self { field, as_integers: true }
    }

    /// The symbols of a word, and its way to write them.
    pub fn read(field: &'a F, word: &[Value]) -> Result<(Self, Vec<F::Elem>)> {
        let as_integers = word.iter().all(|symbol| symbol.as_integer().is_some());
        Ok((Self { field, as_integers }, elements(field, word, !as_integers)?))
    }

    pub fn write(&self, word: &[F::Elem]) -> Value {
        match self.as_integers {
            true => word.iter().map(|symbol| Value::from(self.field.index(symbol))).collect(),
            false => self.field.list(word.to_vec()),
        }
    }
}

/// If `signed`, the integers above -p are taken too, since that is how elements of GF(p^n) print.
pub fn elements<F: Alphabet + StorageRing + CoerceValue>(
    field: &F,
    symbols: &[Value],
    signed: bool,
) -> Result<Vec<F::Elem>> {
    let (q, mut word) = (field.size(), Vec::with_capacity(symbols.len()));
    for (place, symbol) in symbols.iter().enumerate() {
        let outside = |what: &str| {
            Error::Invalid(format!(
                "the symbol at place {place} is {what}, outside the field of {} elements",
                q.brief()
            ))
        };
        word.push(match symbol.as_integer() {
            Some(n) if !n.is_negative() && *n < q => field.element(&n),
            Some(n) if signed && n.abs() < field.characteristic() => field.integer(&n),
            Some(n) => return Err(outside(&n.brief())),
            None if matches!(symbol.plain(), Value::Element(_)) => {
                field.scalar(symbol).map_err(|_| outside("an element of another ring"))?
            }
            None => return Err(outside(symbol.kind())),
        });
    }
    Ok(word)
}
