//! Linear codes.

use crate::algebra::codes::{Alphabet, Code};
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::caught;
use crate::algebra::poly::Poly;
use crate::algebra::ring::all_reduced;
use crate::algebra::{Monitor, Result};

/// A linear code over a finite field.
///
/// ```
/// use bezout::{LinearCode, Monitor, WordRing};
///
/// let (field, monitor) = (WordRing::new(11), &Monitor::default());
/// let code = LinearCode::reed_solomon(&field, &[1, 2, 3, 4, 5, 6, 7], 3)?;
/// assert_eq!((code.length(), code.dimension(), code.min_distance(monitor)?), (7, 3, 5));
/// let mut word = code.encode(&[3, 1, 4])?;
/// (word[0], word[5]) = (9, 9);
/// assert_eq!(code.decode(&word, &[], monitor)?, [3, 1, 4]);
/// # Ok::<(), bezout::Error>(())
/// ```
pub struct LinearCode<F: Alphabet>(Code<F>);

impl<F: Alphabet> LinearCode<F> {
    fn build(field: &F, code: impl FnOnce() -> Result<Code<F>>) -> Result<Self> {
        caught(None, || field.require_field().and_then(|()| code())).map(Self)
    }

    /// The code that the rows generate. A message's symbols multiply those rows that do not depend on earlier ones.
    pub fn from_generator_matrix(field: &F, rows: &Matrix<F>) -> Result<Self> {
        Self::build(field, || Code::from_rows(field, &rows.over(field), &Monitor::ambient()))
    }

    /// The code of the words that are orthogonal to the rows.
    pub fn from_check_matrix(field: &F, rows: &Matrix<F>) -> Result<Self> {
        Self::build(field, || Code::from_check(field, &rows.over(field), &Monitor::ambient()))
    }

    /// The multiples of a divisor of `x^length - 1`.
    pub fn cyclic(field: &F, length: usize, generator: Poly<F>) -> Result<Self> {
        Self::build(field, || Code::cyclic(field, length, generator))
    }

    /// The values at distinct points of the polynomials of a degree below `dimension`. A message is the coefficients, the
    /// highest first.
    pub fn reed_solomon(field: &F, points: &[F::Elem], dimension: usize) -> Result<Self> {
        Self::build(field, || {
            Code::evaluation(field, all_reduced(field, points).into_owned(), dimension, None)
        })
    }

    /// The number of symbols in a word.
    pub fn length(&self) -> usize {
        self.0.length()
    }

    /// The number of symbols in a message.
    pub fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The least weight of a word other than zero.
    pub fn min_distance(&self, monitor: &Monitor) -> Result<usize> {
        caught(Some(monitor), || self.0.min_distance(monitor))
    }

    /// The word that stands for a message.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>> {
        caught(None, || self.0.encode(&all_reduced(self.0.field(), message)))
    }

    /// The message of the word of the code with `2*errors + erasures` below the distance. `erased` holds the places, from
    /// 0, whose symbols are not known.
    pub fn decode(&self, word: &[F::Elem], erased: &[usize], monitor: &Monitor) -> Result<Vec<F::Elem>> {
        caught(Some(monitor), || {
            Ok(self.0.message(&self.0.correct(&all_reduced(self.0.field(), word), erased, monitor)?))
        })
    }
}
