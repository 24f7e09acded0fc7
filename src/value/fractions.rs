//! Between values and the engine's sparse polynomials and their fractions.

use std::borrow::Cow;

use super::form::{self, Form};
use super::{Atom, AtomKind, Error, Result, Scalars, Stored, Value, radicals};
use crate::algebra::monitor::or_unwind;
use crate::algebra::multivariate::{Fraction, FractionField, MPoly, MPolyRing};

/// The field of fractions in some atoms, each taken as a free variable.
pub struct Fractions<R: Stored> {
    field: FractionField<R>,
    atoms: Vec<Atom>,
}

/// Runs `$body`, which gives a `Result`, with `$fractions` bound to the [`Fractions`] that hold `$values`.
macro_rules! with_fractions {
    ($values:expr, $fractions:ident => $body:expr) => {{
        let values: &[&$crate::value::Value] = $values;
        let atoms = $crate::value::atoms_of(values)?;
        $crate::value::with_coefficients!(&$crate::value::Domain::of(values.iter().copied())?, ring => {
            let $fractions = &$crate::value::Fractions::new(ring, atoms);
            // The ring's operations report a limit by unwinding; it becomes an ordinary error here.
            $crate::algebra::Monitor::ambient().guard(|| $body).and_then(|result| result)
        })
    }};
}

pub(crate) use with_fractions;

pub(super) fn merge_atoms<'a>(atoms: impl Iterator<Item = &'a Atom>) -> Vec<Atom> {
    let mut atoms: Vec<Atom> = atoms.cloned().collect();
    atoms.sort();
    atoms.dedup();
    atoms
}

/// The atoms of all the expressions inside the values, by rank.
pub fn atoms_of(values: &[&Value]) -> Result<Vec<Atom>> {
    let mut atoms = Vec::new();
    for value in values {
        value.visit(&mut |leaf| {
            atoms.extend_from_slice(leaf.atoms());
            Ok(())
        })?;
    }
    Ok(merge_atoms(atoms.iter()))
}

/// Refuses values that hold a root, for algorithms that would take it for a free variable.
pub fn require_transcendental(values: &[&Value]) -> Result<()> {
    if atoms_of(values)?.iter().any(Atom::is_algebraic) {
        return Err(Error::invalid("algebraic numbers such as sqrt(2) or i are not supported here"));
    }
    Ok(())
}

impl<R: Stored> Fractions<R> {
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

    pub fn fraction<'a>(&self, value: &'a Value) -> Result<Cow<'a, Fraction<R>>> {
        form::fraction_in(self.polynomials().base(), value, &self.atoms)
    }

    pub fn polynomial_value(&self, f: MPoly<R>) -> Value {
        self.value(self.field.whole(f))
    }
}

impl<R: Stored> Scalars for Fractions<R> {
    type Ring = FractionField<R>;

    fn ring(&self) -> &FractionField<R> {
        &self.field
    }

    fn scalar(&self, value: &Value) -> Result<Fraction<R>> {
        self.fraction(value).map(Cow::into_owned)
    }

    fn value(&self, fraction: Fraction<R>) -> Value {
        or_unwind(radicals::reduce(form::build(
            self.polynomials().base(),
            self.atoms.clone(),
            Form::Sparse(fraction),
        )))
    }
}
