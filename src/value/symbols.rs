//! Words as lists. An integer in [0,q) stands for the element that `gf_element` gives.

use super::data::Value;
use super::rings::CoerceValue;
use super::{Error, Result};
use crate::algebra::codes::Alphabet;
use crate::algebra::poly::PolyRing;
use crate::symbolic::StorageRing;
use crate::symbolic::{Atom, Scalar, main_variable};

/// Reads and writes the symbols of a field, in the way that a given word has them.
pub struct Symbols<'a, F> {
    field: &'a F,
    as_integers: bool,
    /// That of a word that was given as a polynomial.
    variable: Option<Atom>,
}

impl<'a, F: Alphabet + StorageRing + CoerceValue> Symbols<'a, F> {
    pub fn integers(field: &'a F) -> Self {
        Self { field, as_integers: true, variable: None }
    }

    /// The symbols of a word, and its way to write them.
    pub fn read(field: &'a F, word: &[Value]) -> Result<(Self, Vec<F::Elem>)> {
        let as_integers = word.iter().all(|symbol| symbol.as_integer().is_some());
        Ok((Self { field, as_integers, variable: None }, elements(field, word, !as_integers)?))
    }

    /// The same for a list, or for a polynomial that stands for a word of this length.
    pub fn read_any(field: &'a F, word: &Value, length: usize) -> Result<(Self, Vec<F::Elem>)> {
        let Some(f) = word.as_scalar() else { return Self::read(field, &word.list_items()?) };
        Ok((
            Self { field, as_integers: false, variable: Some(main_variable(&[&f])) },
            word_of_polynomial(field, &f, length)?,
        ))
    }

    pub fn write(&self, word: &[F::Elem]) -> Value {
        if let Some(variable) = &self.variable {
            return self.field.poly_value(
                PolyRing::new(self.field.clone()).poly(word.iter().rev().cloned().collect()),
                variable,
            );
        }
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

/// The coefficients, from that of `x^(length-1)` down.
pub fn word_of_polynomial<F: Alphabet + StorageRing + CoerceValue>(
    field: &F,
    f: &Scalar,
    length: usize,
) -> Result<Vec<F::Elem>> {
    let coefficients: Vec<_> = f.coefficients(&main_variable(&[f]))?.into_iter().map(Value::from).collect();
    let given: Vec<_> =
        elements(field, &coefficients, true)?.into_iter().skip_while(|c| field.is_zero(c)).collect();
    let Some(zeros) = length.checked_sub(given.len()) else {
        return Err(Error::Invalid(format!(
            "the polynomial has degree {}; this code takes one below {length}",
            given.len() - 1
        )));
    };
    Ok([vec![field.zero(); zeros], given].concat())
}
