//! Between scalars and the engine's sparse polynomials and their fractions.

use std::borrow::Cow;

use crate::algebra::multivariate::{Fraction, FractionField, MPoly, MPolyRing};
use crate::algebra::{Error, Result};
use crate::symbolic::scalar::formal::build::{build, fraction_in};
use crate::symbolic::scalar::formal::coerce::StorageRing;
use crate::symbolic::scalar::formal::data::{Atom, AtomKind, Scalar};
use crate::symbolic::scalar::formal::form::Form;

/// The field of fractions in some atoms, each taken as a free variable.
pub struct Fractions<R: StorageRing> {
    field: FractionField<R>,
    atoms: Vec<Atom>,
}

/// Runs `$body`, which gives a `Result`, with `$fractions` bound to the [`Fractions`] that hold `$values`.
macro_rules! with_fractions {
    ($values:expr, $fractions:ident => $body:expr) => {{
        let values: &[&$crate::symbolic::Scalar] = $values;
        let atoms = $crate::symbolic::atoms_of(values);
        $crate::symbolic::with_coefficients!(&$crate::symbolic::Domain::of(values.iter().copied())?, ring => {
            let $fractions = &$crate::symbolic::Fractions::new(ring, atoms);
            // The ring's operations report a limit by unwinding; it becomes an ordinary error here.
            $crate::algebra::Monitor::ambient().guard(|| $body).and_then(|result| result)
        })
    }};
}

pub(crate) use with_fractions;

impl<R: StorageRing> Fractions<R> {
    /// `atoms` must be in order of rank.
    pub fn new(ring: &R, atoms: Vec<Atom>) -> Self {
        let name = |(k, atom): (usize, &Atom)| match atom.kind() {
            AtomKind::Symbol(name) => name.to_string(),
            _ => format!("_{k}"),
        };
        let names = atoms.iter().enumerate().map(name).collect();
        Self { field: FractionField::new(MPolyRing::named(ring.clone(), names)), atoms }
    }

    pub fn polynomials(&self) -> &MPolyRing<R> {
        self.field.polynomials()
    }

    /// The number of an atom among the variables.
    pub fn position(&self, atom: &Atom) -> Result<usize> {
        self.atoms.binary_search(atom).map_err(|_| Error::invalid("the variable does not occur"))
    }

    pub fn fraction<'a>(&self, value: &'a Scalar) -> Result<Cow<'a, Fraction<R>>> {
        fraction_in(self.polynomials().base(), value, &self.atoms)
    }

    pub fn polynomial_value(&self, f: MPoly<R>) -> Result<Scalar> {
        build(self.polynomials().base(), self.atoms.clone(), Form::Sparse(self.field.whole(f))).reduced()
    }
}
