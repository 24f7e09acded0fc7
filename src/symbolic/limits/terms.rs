//! What a limit is, and the calls in which its expression is written.

use std::cmp::Ordering;

use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

#[derive(Clone)]
pub enum Limit {
    Finite(Scalar),
    Infinite(Ordering),
}

impl Limit {
    pub fn value(self) -> Scalar {
        match self {
            Limit::Finite(value) => value,
            Limit::Infinite(sign) => (f64::INFINITY * f64::from(sign as i8)).into(),
        }
    }

    pub(super) fn equals(&self, other: &Limit) -> Result<bool> {
        self.clone().value().try_equals(&other.clone().value())
    }
}

/// The variable that tends to infinity.
pub(super) fn growing() -> Atom {
    Atom::symbol("#grows")
}

pub(super) fn undecided(why: impl std::fmt::Display) -> Error {
    Error::undecided(format!("cannot tell the limit: {why}"))
}

const STIRLING: &str = "#stirling";

/// `exp(u)` as one atom. The normal form would split `u` into terms, each of which may outgrow the whole.
pub(super) fn exponential(u: &Scalar) -> Result<Scalar> {
    match u.depends_on(&growing()) {
        true => Ok(Atom::new(AtomKind::Power, vec![Scalar::e(), u.clone()])?.value()),
        false if u.is_polynomial() && !u.is_constant() => Scalar::product(
            u.summands()?.iter().map(|(c, monomial)| as_power(&c.mul(monomial)?)).collect::<Result<_>>()?,
        ),
        false => u.exp(),
    }
}

/// `exp(n*ln(a))` as the `a^n` that it came from.
fn as_power(term: &Scalar) -> Result<Scalar> {
    match term
        .atoms()
        .iter()
        .find(|atom| atom.argument_of(Elementary::Ln).is_some() && term.degree_in(atom) == 1)
    {
        Some(ln) if term.atoms().len() > 1 => ln.arguments()[0].pow(&term.div(&ln.value())?),
        _ => term.exp(),
    }
}

/// A derivative of `ln(u!) - (u+1/2)*ln(u) + u - ln(2*pi)/2`.
pub(super) fn stirling_rest(order: i64, u: &Scalar) -> Result<Scalar> {
    Scalar::unknown_call(STIRLING, vec![u.clone(), order.into()])
}

pub(super) fn stirling_derivative(atom: &Atom) -> Option<i64> {
    match (atom.kind(), atom.arguments()) {
        (AtomKind::Call(name), [_, Scalar::Int(order)]) if &**name == STIRLING => Some(*order),
        _ => None,
    }
}
