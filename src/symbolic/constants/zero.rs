//! The one test for zero, and the part of the normal form that drops zeros in disguise.

use std::cell::Cell;

use super::enclosure::FIRST_PRECISION;
use super::identities::is_identity;
use super::rough::Rough;
use super::separation::{are_independent, rational_value};
use crate::algebra::{Error, Result};
use crate::symbolic::ranges;
use crate::symbolic::{Atom, AtomKind, Domain, Scalar};

/// Where the symbols of an expression are tried: the first at these fractions, and each further one a step on.
const SAMPLES: [(i64, i64); 6] = [(17, 59), (-131, 47), (9973, 101), (-23, 89), (251, 83), (-99991, 7)];

thread_local! {
    static IS_PROVING: Cell<bool> = const { Cell::new(false) };
}

/// The rules rewrite an expression, and the normal form of each stage must not ask for the rules again.
struct Proving(bool);

impl Drop for Proving {
    fn drop(&mut self) {
        IS_PROVING.set(self.0);
    }
}

fn follows_from_rules(polynomial: &Scalar) -> Result<bool> {
    let _proving = Proving(IS_PROVING.replace(true));
    match is_identity(polynomial) {
        Err(error) if !error.is_stop() => Ok(false),
        outcome => outcome,
    }
}

/// Whether a polynomial in these atoms is zero only if its coefficients, which are algebraic, all are.
fn are_free(atoms: &[Atom]) -> bool {
    let mut others = atoms.iter().filter(|atom| {
        !atom.is_algebraic() && !matches!(atom.kind(), AtomKind::Symbol(_) | AtomKind::Call(_))
    });
    others.next().is_none_or(|first| matches!(first.kind(), AtomKind::Pi | AtomKind::E))
        && others.next().is_none()
}

/// A polynomial in algebraic atoms as a rational, if it is one, or else with fewer terms, if their relations show how.
fn shortened(polynomial: &Scalar) -> Result<Option<Scalar>> {
    let (short, is_decided) = polynomial.shortened_on_circle()?;
    if is_decided {
        return Ok(short);
    }
    let short = short.as_ref().unwrap_or(polynomial).shortened_in_towers()?.or(short);
    match short.as_ref().unwrap_or(polynomial) {
        current if are_independent(current.atoms()) => Ok(short),
        current => Ok(rational_value(current)?.or(short)),
    }
}

/// Whether the value at some point is certainly not zero, at a first look or if `is_patient` by any means.
fn differs_somewhere(polynomial: &Scalar, is_patient: bool) -> Result<bool> {
    let unknowns: Vec<_> = polynomial
        .nested_atoms()
        .into_iter()
        .filter(|atom| matches!(atom.kind(), AtomKind::Symbol(_) | AtomKind::Call(_)))
        .collect();
    for (numer, denom) in SAMPLES {
        let point = |k: usize| {
            let (range, step) = (ranges::of(&unknowns[k]), (k * k) as i64 * numer.signum());
            let pick = Scalar::Int(numer + step * 7).div(&Scalar::Int(denom + k as i64))?;
            match range.set {
                ranges::NumberSet::Complex => pick.add(&Scalar::i().mul(&Scalar::Int(step + 4))?),
                ranges::NumberSet::Integer => range.sample(&pick.add(&Scalar::Int(step))?),
                _ => range.sample(&pick),
            }
        };
        let point = (0..unknowns.len()).map(point).collect::<Result<Vec<_>>>()?;
        let may_vanish = if is_patient {
            polynomial.substitute(&unknowns, &point).and_then(|value| value.vanishes())
        } else {
            let balls = unknowns
                .iter()
                .zip(&point)
                .map(|(unknown, x)| Ok((unknown.clone(), x.enclose(4 * FIRST_PRECISION)?)));
            polynomial
                .enclose_at(&balls.collect::<Result<Vec<_>>>()?, 4 * FIRST_PRECISION)
                .map(|ball| ball.contains_zero())
        };
        match may_vanish {
            Ok(false) => return Ok(true),
            Err(error) if error.is_stop() => return Err(error),
            // The other points would take as long to say as little.
            Err(Error::Undecided(_)) if is_patient => break,
            _ => {}
        }
    }
    Ok(false)
}

impl Scalar {
    /// Whether this is zero, for all values of its symbols; an error if that cannot be told.
    pub fn vanishes(&self) -> Result<bool> {
        let Scalar::Expr(expr) = self else { return Ok(self.is_zero()) };
        if are_free(expr.atoms())
            || expr.domain() != Domain::Rational
            || self.rough().and_then(Rough::sign).is_some()
            || self.term_count() == 1
                && expr.atoms().iter().all(|atom| matches!(atom.as_exponential(), Ok(Some(_))))
        {
            return Ok(false);
        }
        let numer = self.fraction()?.0;
        if numer.is_constant() {
            return numer.refine(0, "whether a number is zero", &mut |ball, doubts| {
                Ok(if ball.contains_zero() {
                    (doubts && numer.is_provably_zero()?).then_some(true)
                } else {
                    Some(false)
                })
            });
        }
        // A product of functions that are each not zero is not, unless they vanish on whole intervals.
        if numer.term_count() == 1
            && numer
                .atoms()
                .iter()
                .all(|atom| atom.is_algebraic() || atom.name().is_some() || *atom.kind() == AtomKind::Power)
            || differs_somewhere(&numer, false)?
        {
            return Ok(false);
        }
        if follows_from_rules(&numer)? {
            return Ok(true);
        }
        if differs_somewhere(&numer, true)? {
            return Ok(false);
        }
        Err(Error::undecided(
            "cannot tell whether an expression is zero: no rule proves it, and no point refutes it",
        ))
    }

    /// False also where it cannot be told.
    pub(crate) fn is_provably_zero(&self) -> Result<bool> {
        Ok(self.is_zero()
            || matches!(self, Scalar::Expr(_))
                && !are_free(self.atoms())
                && follows_from_rules(&self.fraction()?.0)?)
    }

    /// A polynomial with each algebraic coefficient that is rational written so, and without the constant
    /// coefficients that are proved to be zero; nothing if that changes nothing.
    pub(crate) fn settled(&self) -> Result<Option<Scalar>> {
        let mut value = None;
        if !are_independent(self.atoms()) {
            value = self.with_coefficients(Atom::is_algebraic, &|c| match are_independent(c.atoms()) {
                true => Ok(None),
                false => shortened(c),
            })?;
        }
        let current = value.as_ref().unwrap_or(self);
        let constants: Vec<_> = current.atoms().iter().filter(|atom| atom.is_constant()).cloned().collect();
        if are_free(&constants) || IS_PROVING.get() {
            return Ok(value);
        }
        let is_zero = |c: &Scalar| {
            Ok::<_, Error>(
                c.term_count() > 1
                    && c.rough().and_then(Rough::sign).is_none()
                    && c.enclose(2 * FIRST_PRECISION)?.contains_zero()
                    && c.enclose(c.height() + 8 * FIRST_PRECISION)?.contains_zero()
                    && c.is_provably_zero()?,
            )
        };
        Ok(current
            .with_coefficients(Atom::is_constant, &|c| Ok(is_zero(c)?.then_some(Scalar::Int(0))))?
            .or(value))
    }

    /// With what `change` makes of the coefficients in the `inner` atoms; nothing if it changes none.
    fn with_coefficients(
        &self,
        inner: fn(&Atom) -> bool,
        change: &dyn Fn(&Scalar) -> Result<Option<Scalar>>,
    ) -> Result<Option<Scalar>> {
        let (mut terms, mut is_changed) = (self.collected(&|atom| !inner(atom))?, false);
        for (_, c) in &mut terms {
            if let Some(new) = change(c)? {
                (*c, is_changed) = (new, true);
            }
        }
        is_changed.then(|| Scalar::of_collected(&terms)).transpose()
    }
}

impl Scalar {
    /// Whether these atoms may be bound by a relation that the normal form does not apply, apart from those among
    /// algebraic numbers.
    pub fn may_hide_relations(atoms: &[Atom]) -> bool {
        !are_free(atoms)
    }

    /// Without the terms in the free unknowns whose coefficients are proved to be zero; nothing if there are none.
    pub fn without_hidden_zeros(&self) -> Result<Option<Scalar>> {
        if are_free(self.atoms()) || self.is_float() {
            return Ok(None);
        }
        let (numer, denom) = self.fraction()?;
        let is_zero = |c: &Scalar| match c.vanishes() {
            Err(error) if !error.is_stop() => Ok(false),
            verdict => verdict,
        };
        let is_free = |atom: &Atom| atom.name().is_some() && numer.require_rational_in(atom).is_ok();
        let mut terms = Vec::new();
        let all = numer.collected(&is_free)?;
        for term in &all {
            terms.extend((!is_zero(&term.1)?).then(|| term.clone()));
        }
        (terms.len() < all.len()).then(|| Scalar::of_collected(&terms)?.div(&denom)).transpose()
    }
}
