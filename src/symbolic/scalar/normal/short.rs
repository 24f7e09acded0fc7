//! A sum of a few terms with words as coefficients, gathered without allocation.

use crate::algebra::multivariate::{Fraction, MPolyRing};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Integer, Integers, Ring};
use crate::symbolic::scalar::formal::build::{ALWAYS_DENSE, build};
use crate::symbolic::scalar::formal::data::{Atom, AtomKind, Scalar};
use crate::symbolic::scalar::formal::form::Form;

const MOST_ATOMS: usize = 8;
const MOST_TERMS: usize = 12;

#[derive(Clone, Copy, Default)]
pub struct ShortTerm {
    coefficient: i64,
    exponents: [u8; MOST_ATOMS],
}

/// Each method gives nothing if its result does not fit.
impl ShortTerm {
    pub fn of(coefficient: i64) -> Self {
        Self { coefficient, ..Self::default() }
    }

    pub fn scale(&mut self, factor: i64) -> Option<()> {
        self.coefficient.checked_mul(factor).map(|product| self.coefficient = product)
    }

    /// Multiplies by a power of the atom at this place.
    pub fn raise(&mut self, place: usize, exponent: i64) -> Option<()> {
        self.exponents[place].checked_add(exponent.try_into().ok()?).map(|sum| self.exponents[place] = sum)
    }
}

#[derive(Default)]
pub struct ShortSum<'a> {
    /// In the order in which they came.
    atoms: [Option<&'a Atom>; MOST_ATOMS],
    terms: [ShortTerm; MOST_TERMS],
    len: usize,
}

impl<'a> ShortSum<'a> {
    /// The place of a symbol, or of `i`.
    pub fn place_of(&mut self, atom: &'a Atom) -> Option<usize> {
        matches!(
            (atom.kind(), atom.arguments()),
            (AtomKind::Symbol(_), _) | (AtomKind::Root(2), [Scalar::Int(-1)])
        )
        .then(|| self.atoms.iter_mut().position(|known| *known.get_or_insert(atom) == atom))?
    }

    pub fn push(&mut self, term: ShortTerm) -> Option<()> {
        *self.terms.get_mut(self.len)? = term;
        self.len += 1;
        Some(())
    }

    pub fn value(&self) -> Option<Scalar> {
        let (terms, known) = (&self.terms[..self.len], || self.atoms.iter().map_while(|atom| *atom));
        let mut atoms: Vec<Atom> = known().cloned().collect();
        let degree = terms.iter().map(|term| term.exponents[0]).max()?;
        if atoms.len() == 1 && u64::from(degree) <= ALWAYS_DENSE {
            let mut coefficients = vec![Integer::ZERO; usize::from(degree) + 1];
            terms.iter().for_each(|term| coefficients[usize::from(term.exponents[0])] += term.coefficient);
            let poly = PolyRing::new(Integers).poly(coefficients);
            return build(&Integers, atoms, Form::Dense(poly, Integer::ONE)).reduced().ok();
        }
        // A key holds the exponents by the rank of their atoms, the first in its highest byte.
        let mut keyed = [(0, 0); MOST_TERMS];
        for (place, atom) in known().enumerate() {
            let rank = known().filter(|other| *other < atom).count();
            let at = atoms.iter().position(|other| other == atom)?;
            atoms.swap(rank, at);
            for ((key, c), term) in keyed.iter_mut().zip(terms) {
                (*key, *c) = (*key | u64::from(term.exponents[place]) << (56 - 8 * rank), term.coefficient);
            }
        }
        let (keyed, ring) = (&keyed[..terms.len()], MPolyRing::new(Integers, atoms.len()));
        let (mut numer, mut next) = (ring.zero(), keyed.iter().map(|term| term.0).max());
        while let Some(key) = next {
            let c: i128 = keyed.iter().filter(|term| term.0 == key).map(|term| i128::from(term.1)).sum();
            if c != 0 {
                numer.push(key.to_be_bytes()[..atoms.len()].iter().map(|&e| e.into()), c.into());
            }
            next = keyed.iter().map(|term| term.0).filter(|other| *other < key).max();
        }
        let form = Form::Sparse(Fraction { numer, denom: ring.one() });
        (!atoms.is_empty()).then(|| build(&Integers, atoms, form).reduced().ok())?
    }
}
