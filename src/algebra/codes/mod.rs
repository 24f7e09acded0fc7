//! Linear codes over a finite field.
//!
//! A word is a row, whose first symbol is the highest coefficient of its polynomial. Every code has one
//! systematic form, the reduced echelon form of its generator matrices. A polynomial code works without it
//! for as long as it can, so that long ones stay small.

mod algebraic;
mod alternant;
mod bch;
pub mod bounds;
mod brouwer_zimmermann;
pub mod convolutional;
mod cosets;
mod decoder;
mod decoding;
mod derived;
mod distance;
mod encoding;
mod enumeration;
mod evaluation;
mod evaluator;
mod families;
mod goppa;
mod guruswami_sudan;
mod information_sets;
mod list_decoding;
mod longest_run;
mod punctured;
mod recognition;
mod reed_muller;
mod steps;
mod syndrome_table;
#[cfg(test)]
mod tests;
mod weights;

use crate::algebra::ErrorKind;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

pub use bch::{Design, cyclotomic_cosets, splitting_degree};
use decoder::{Decoder, Structure};
use syndrome_table::SyndromeTable;

use super::limits::Limit;
use super::matrix::{LinearAlgebra, Matrix, Reduced};
use super::monitor::checkpoint;
use super::poly::{Poly, PolyRing};
use super::{Error, FiniteField, Monitor, Result, Ring};

/// A field that the symbols of a code can lie in. Implementing it elsewhere is not supported.
pub trait Alphabet: FiniteField + LinearAlgebra {}

impl<F: FiniteField + LinearAlgebra> Alphabet for F {}

type Word<F> = Vec<<F as Ring>::Elem>;

/// A subspace of F^n, with its way to encode.
pub struct Code<F: Alphabet> {
    field: F,
    length: usize,
    dimension: usize,
    /// A lower bound on the distance, which the construction proves.
    designed: usize,
    form: Form<F>,
    /// Always set for [`Form::Matrix`].
    systematic: OnceLock<Reduced<F>>,
    distance: OnceLock<usize>,
    /// For some weights: whether the distance is above it, or nothing if that proved too hard.
    settled: Mutex<BTreeMap<usize, Option<bool>>>,
    table: OnceLock<SyndromeTable>,
    /// Set from the start if the code was built on one.
    structure: OnceLock<Option<Structure<F>>>,
    /// That of the code whose dual this is.
    dual_structure: Option<Structure<F>>,
}

enum Form<F: Alphabet> {
    /// The multiples of a monic `generator`, each followed by `extensions` symbols that make its sum zero.
    Polynomial { generator: Poly<F>, extensions: usize },
    /// `check` gives the syndromes. It and `mixing` are there only if the code was given by them.
    Matrix { mixing: Option<Mixing<F>>, check: Option<Matrix<F>> },
}

/// What takes a message to the symbols at the pivots.
#[derive(Clone)]
enum Mixing<F: Alphabet> {
    /// A matrix and its inverse.
    Rows([Matrix<F>; 2]),
    /// The message is a polynomial, and a symbol is its value times a multiplier.
    Evaluation { points: Word<F>, multipliers: Word<F> },
}

/// The value in `cell`, which `compute` fills if it is empty. A failure leaves it empty.
fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

fn weight<F: Ring>(field: &F, word: &[F::Elem]) -> usize {
    word.iter().filter(|symbol| !field.is_zero(symbol)).count()
}

fn sum<F: Ring>(field: &F, word: &[F::Elem]) -> F::Elem {
    word.iter().fold(field.zero(), |sum, symbol| field.add(&sum, symbol))
}

fn gather<T: Clone>(word: &[T], places: &[usize]) -> Vec<T> {
    places.iter().map(|&place| word[place].clone()).collect()
}

/// The row `factors` times `matrix`.
fn combine<F: Ring>(field: &F, factors: &[F::Elem], matrix: &Matrix<F>) -> Word<F> {
    let mut row = vec![field.zero(); matrix.cols()];
    for (i, factor) in factors.iter().enumerate().filter(|(_, factor)| !field.is_zero(factor)) {
        field.add_scaled(&mut row, matrix.row(i), factor);
    }
    row
}

fn only_zero() -> Error {
    Error::invalid("the code would have dimension 0, and no word but zero")
}

impl<F: Alphabet> Code<F> {
    fn new(field: &F, length: usize, dimension: usize, form: Form<F>) -> Result<Self> {
        field.require_field()?;
        Limit::List.check(length)?;
        if length == 0 {
            return Err(Error::invalid("the length must be at least 1"));
        }
        let (systematic, distance, settled, table, structure, dual_structure) = Default::default();
        let (field, designed) = (field.clone(), 1);
        Ok(Self {
            field,
            length,
            dimension,
            designed,
            form,
            systematic,
            distance,
            settled,
            table,
            structure,
            dual_structure,
        })
    }

    fn from_systematic(field: &F, reduced: Reduced<F>, form: Form<F>) -> Result<Self> {
        let code = Self::new(field, reduced.pivots.len() + reduced.free.len(), reduced.pivots.len(), form)?;
        Ok(Self { systematic: reduced.into(), ..code })
    }

    fn with_designed(self, designed: usize) -> Self {
        Self { designed, ..self }
    }

    fn with_structure(mut self, structure: Option<Structure<F>>) -> Self {
        if let Some(structure) = structure {
            self.designed = self.designed.max(structure.distance(&self.field));
            self.structure = Some(structure).into();
        }
        self
    }

    /// The code as one that is built on this decoder.
    fn declared(self, decoder: Arc<dyn Decoder<F>>) -> Self {
        self.with_structure(Some(Structure { decoder, extensions: 0, is_declared: true }))
    }

    fn declared_structure(&self) -> Option<&Structure<F>> {
        self.structure.get()?.as_ref().filter(|structure| structure.is_declared)
    }

    pub fn field(&self) -> &F {
        &self.field
    }

    pub fn length(&self) -> usize {
        self.length
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    fn redundancy(&self) -> usize {
        self.length - self.dimension
    }

    fn systematic(&self) -> Result<&Reduced<F>> {
        cached(&self.systematic, || {
            let Form::Polynomial { generator, extensions } = &self.form else {
                unreachable!("a matrix code is built with its systematic form")
            };
            let (field, k, degree) = (&self.field, self.dimension, generator.degree());
            Limit::Matrix.check(k.saturating_mul(self.redundancy()))?;
            let mut rest = Matrix::zero(field, k, self.redundancy());
            // Each row holds minus the remainder of a power of x, from x^degree in the last one up.
            let tail: Word<F> = generator.coefficients()[..degree].iter().rev().cloned().collect();
            let mut checks = tail.clone();
            for i in (0..k).rev() {
                checkpoint();
                rest.row_mut(i)[..degree].clone_from_slice(&checks);
                if *extensions > 0 {
                    rest[(i, degree)] = field.sub(&field.small(-1), &sum(field, &checks));
                }
                checks.push(field.zero());
                let top = checks.remove(0);
                field.add_scaled(&mut checks, &tail, &field.neg(&top));
            }
            Ok(Reduced { pivots: (0..k).collect(), free: (k..self.length).collect(), rest })
        })
    }

    /// The generator matrix in reduced echelon form: `[I|P]` when the first symbols are free.
    pub fn generator_matrix(&self) -> Result<Matrix<F>> {
        Limit::Matrix.check(self.dimension.saturating_mul(self.length))?;
        Ok(self.systematic()?.matrix(&self.field, self.dimension))
    }

    /// The check matrix that goes with [`Code::generator_matrix`]: `[-P^T|I]`.
    pub fn check_matrix(&self) -> Result<Matrix<F>> {
        Limit::Matrix.check(self.redundancy().saturating_mul(self.length))?;
        let mut check = self.systematic()?.kernel(&self.field);
        (0..check.rows()).for_each(|i| self.field.scale(check.row_mut(i), &self.field.small(-1)));
        Ok(check)
    }

    /// The matrix that [`Code::syndrome`] multiplies by.
    fn syndrome_matrix(&self) -> Result<Cow<'_, Matrix<F>>> {
        match &self.form {
            Form::Matrix { check: Some(check), .. } => Ok(Cow::Borrowed(check)),
            _ => self.check_matrix().map(Cow::Owned),
        }
    }

    /// The monic polynomial whose multiples are the words, if there is one.
    pub fn generator_polynomial(&self) -> Result<Poly<F>> {
        if let Form::Polynomial { generator, extensions: 0 } = &self.form
            && self.dimension > 0
        {
            return Ok(generator.clone());
        }
        if self.dimension == 0 {
            return Ok(self.cycle());
        }
        // It can only be the word of least degree, which is the last row.
        let last = self.systematic()?.rest.row(self.dimension - 1);
        let generator = self.ring().poly(last.iter().rev().cloned().chain([self.field.one()]).collect());
        match Self::polynomial(&self.field, self.length, generator.clone())?.compare(self)? {
            Ordering::Equal => Ok(generator),
            _ => Err(Error::invalid("the words of this code are not the multiples of one polynomial")),
        }
    }

    /// `x^n - 1`
    fn cycle(&self) -> Poly<F> {
        self.ring().sub(&self.ring().monomial(self.field.one(), self.length), &self.ring().one())
    }

    /// For a cyclic code, `x^n - 1` over its generator.
    pub fn check_polynomial(&self) -> Result<Poly<F>> {
        let not_cyclic = || Error::invalid("the code is not cyclic, so it has no check polynomial");
        let generator = self
            .generator_polynomial()
            .map_err(|error| if error.kind() == ErrorKind::Input { not_cyclic() } else { error })?;
        let (quotient, remainder) = self.ring().div_rem(&self.cycle(), &generator)?;
        remainder.is_zero().then_some(quotient).ok_or_else(not_cyclic)
    }

    /// A total order on the codes over one field, in which those with the same words are equal.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        let sizes = (self.length, self.dimension).cmp(&(other.length, other.dimension));
        let alike = matches!((&self.form, &other.form),
            (Form::Polynomial { generator: f, .. }, Form::Polynomial { generator: g, .. }) if f == g);
        if sizes.is_ne() || alike {
            return Ok(sizes);
        }
        let (a, b, index) = (self.systematic()?, other.systematic()?, |symbol| self.field.index(symbol));
        let entries = || a.rest.entries().iter().map(index).cmp(b.rest.entries().iter().map(index));
        Ok(a.pivots.cmp(&b.pivots).then_with(entries))
    }

    fn ring(&self) -> PolyRing<F> {
        PolyRing::new(self.field.clone())
    }

    fn require_length(what: &str, word: &[F::Elem], wanted: usize) -> Result<()> {
        match word.len() {
            length if length == wanted => Ok(()),
            length => {
                Err(Error::Invalid(format!("the {what} has length {length}; this code takes {wanted}")))
            }
        }
    }

    /// The word of the code that has these symbols at the pivots.
    fn complete(&self, information: &[F::Elem]) -> Result<Word<F>> {
        let field = &self.field;
        let mut word = vec![field.zero(); self.length];
        if let Form::Polynomial { generator, extensions } = &self.form {
            let (ring, end) = (self.ring(), self.length - extensions);
            word[..self.dimension].clone_from_slice(information);
            let remainder = ring.rem(&ring.poly(word[..end].iter().rev().cloned().collect()), generator)?;
            word[..end].iter_mut().rev().zip(remainder.coefficients()).for_each(|(to, c)| *to = field.neg(c));
            if *extensions > 0 {
                word[end] = field.neg(&sum(field, &word));
            }
        } else {
            let Reduced { pivots, free, rest } = self.systematic()?;
            let symbols = information.iter().cloned().chain(combine(field, information, rest));
            pivots.iter().chain(free).zip(symbols).for_each(|(&place, symbol)| word[place] = symbol);
        }
        Ok(word)
    }

    /// The symbols of a word at the pivots.
    fn information(&self, word: &[F::Elem]) -> Word<F> {
        match self.systematic.get() {
            Some(reduced) => gather(word, &reduced.pivots),
            None => word[..self.dimension].to_vec(),
        }
    }

    /// The word times the check rows that were given, else times [`Code::check_matrix`].
    pub fn syndrome(&self, word: &[F::Elem]) -> Result<Word<F>> {
        Self::require_length("word", word, self.length)?;
        if let Form::Matrix { check: Some(check), .. } = &self.form {
            return Ok(check.times_column(&self.field, word));
        }
        let mut excess = word.to_vec();
        self.field.sub_slice(&mut excess, &self.complete(&self.information(word))?);
        Ok(match self.systematic.get() {
            Some(reduced) => gather(&excess, &reduced.free),
            None => excess.split_off(self.dimension),
        })
    }

    /// The code that the rows generate. A message's symbols multiply those rows that do not depend on
    /// earlier ones.
    pub fn from_rows(field: &F, rows: &Matrix<F>, monitor: &Monitor) -> Result<Self> {
        let basis = independent_rows(field, rows, monitor)?;
        let reduced = field.reduce_rows(&basis, &monitor.quiet())?;
        let to = basis.select(&(0..basis.rows()).collect::<Vec<_>>(), &reduced.pivots);
        let is_systematic = to == Matrix::identity(field, to.rows());
        let back = (!is_systematic).then(|| to.inverse(field, &monitor.quiet())).transpose()?;
        Self::from_systematic(
            field,
            reduced,
            Form::Matrix { mixing: back.map(|back| Mixing::Rows([to, back])), check: None },
        )
    }

    /// The code of the words that are orthogonal to the rows.
    pub fn from_check(field: &F, rows: &Matrix<F>, monitor: &Monitor) -> Result<Self> {
        let check = independent_rows(field, rows, monitor)?;
        let (r, n) = (check.rows(), check.cols());
        // The first independent places of the code are those that the last ones of its dual leave.
        let mirrored = Matrix::from_fn(r, n, |i, j| check[(i, n - 1 - j)].clone());
        let dual = field.reduce_rows(&mirrored, &monitor.quiet())?;
        let mirror = |places: &[usize]| places.iter().rev().map(|place| n - 1 - place).collect();
        let rest = Matrix::from_fn(n - r, r, |i, j| field.neg(&dual.rest[(r - 1 - j, n - r - 1 - i)]));
        let reduced = Reduced { pivots: mirror(&dual.free), free: mirror(&dual.pivots), rest };
        Self::from_systematic(field, reduced, Form::Matrix { mixing: None, check: Some(check) })
    }
}

fn independent_rows<F: Alphabet>(field: &F, rows: &Matrix<F>, monitor: &Monitor) -> Result<Matrix<F>> {
    field.require_field()?;
    let kept = field.reduce_rows(&rows.transpose(), &monitor.quiet())?.pivots;
    Ok(rows.select(&kept, &(0..rows.cols()).collect::<Vec<_>>()))
}
