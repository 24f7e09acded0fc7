//! Sequences whose differences are given.

use super::checks::require_recurrence;
use super::geometric::{no_closed_form, particular_solution, shifted};
use super::gosper::{no_antidifference, telescope};
use super::hypergeometric::{factors_in, parts, ratio};
use super::infinite;
use crate::algebra::ball::bernoulli;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::functions::trigonometry::{Wave, is_circular, waves};
use crate::symbolic::numbers::counting::bernoulli_polynomial;
use crate::symbolic::{Atom, Domain, Elementary, Scalar};

/// A polynomial is summed term by term if its degree is this many times their number.
const SPARSE_RATIO: usize = 4;

/// The antidifference of a polynomial with few terms, by Faulhaber's formula for each.
fn of_powers(term: &Scalar, var: &Atom) -> Result<Option<Scalar>> {
    let degree = term.degree_in(var) as usize;
    if degree < SPARSE_RATIO
        || Domain::of([term])? != Domain::Rational
        || term.require_rational_in(var).is_err()
        || term.fraction()?.1.depends_on(var)
    {
        return Ok(None);
    }
    let powers = term.powers(var)?;
    if powers.len() * SPARSE_RATIO > degree {
        return Ok(None);
    }
    let numbers = bernoulli::numbers(degree + 1)?;
    let of_power = |(k, c): (u64, Scalar)| {
        let polynomial = bernoulli_polynomial(k as usize + 1, &var.value(), &numbers)?;
        polynomial.sub(&numbers[k as usize + 1].clone().into())?.mul(&c.div(&(k + 1).into())?)
    };
    Scalar::sum(powers.into_iter().map(of_power).collect::<Result<_>>()?).map(Some)
}

/// A fraction's simple poles go to harmonic numbers. Those that lie beyond the `last` index are counted downwards.
fn with_harmonic_numbers(f: &Scalar, var: &Atom, last: Option<&Scalar>, monitor: &Monitor) -> Result<Scalar> {
    let (mut rest, mut terms, k) = (f.clone(), Vec::new(), var.value());
    if factors_in(&f.fraction()?.1, var, monitor)?.iter().any(|(factor, _)| factor.degree_in(var) > 1) {
        return Err(no_antidifference());
    }
    for (root, _, c) in
        infinite::polar_terms(f, var, monitor)?.into_iter().filter(|(_, order, _)| *order == 1)
    {
        let gap = last.map(|last| last.sub(&root)).transpose()?;
        let is_beyond =
            gap.is_some_and(|gap| gap.leads_negative() && (gap.is_integer_valued() || gap.is_constant()));
        let count = if is_beyond { root.sub(&k)? } else { k.sub(&root)?.sub(&Scalar::Int(1))? };
        terms.push(count.harmonic()?.mul(&c)?);
        rest = rest.sub(&c.div(&k.sub(&root)?)?)?;
    }
    if terms.is_empty() {
        return Err(no_antidifference());
    }
    indefinite_sum(&rest, var, last, monitor)?.add(&Scalar::sum(terms)?)
}

/// A wave is the sum of two geometric sequences. They are summed with a symbol for their ratios, which are conjugate.
fn of_wave(Wave { angle, cos, sin }: &Wave, below: &Scalar, var: &Atom) -> Result<Scalar> {
    let (turn, w, i) = (shifted(angle, var, 1)?.sub(angle)?, Atom::symbol("#turn"), Scalar::i());
    if turn.depends_on(var) {
        return Err(no_closed_form());
    }
    let is_still = turn.sin()?.vanishes()? && turn.cos()?.try_equals(&Scalar::Int(1))?;
    let weights = [Scalar::Int(-1), if is_still { Scalar::Int(1) } else { w.value() }];
    let mut sum = Scalar::Int(0);
    for i in [i.neg()?, i] {
        let circle = |angle: &Scalar| angle.sin()?.mul(&i)?.add(&angle.cos()?);
        let weight = cos.sub(&sin.mul(&i)?)?.mul(&Scalar::half())?.div(below)?;
        sum = sum.add(
            &particular_solution(&weights, &weight, var)?.at(&w, &circle(&turn)?)?.mul(&circle(angle)?)?,
        )?;
    }
    sum.without_squares_of(Elementary::Sin)
}

fn of_part(part: &Scalar, var: &Atom, last: Option<&Scalar>, monitor: &Monitor) -> Result<Scalar> {
    match particular_solution(&[Scalar::Int(-1), Scalar::Int(1)], part, var) {
        Err(error) if error == no_closed_form() && Domain::of([part])? == Domain::Rational => {}
        outcome => return outcome,
    }
    if part.atoms().iter().any(|atom| is_circular(atom) && atom.depends_on(var)) {
        let (numer, denom) = part.fraction()?;
        let all = waves(&numer, &|atom| atom.depends_on(var))?;
        return Scalar::sum(all.iter().map(|wave| of_wave(wave, &denom, var)).collect::<Result<_>>()?);
    }
    let is_harmonic = |atom: &&Atom| atom.depends_on(var) && atom.argument_of(Elementary::Harmonic).is_some();
    if let Some(atom) = part.atoms().iter().find(is_harmonic).filter(|atom| part.valuations_in(atom).0 > 0) {
        // Abel's summation by parts.
        let power = atom.value().pow(&part.valuations_in(atom).0.into())?;
        let other = indefinite_sum(&part.div(&power)?, var, last, monitor)?;
        if other.atoms().iter().any(|atom| is_harmonic(&atom)) {
            return Err(Error::unsupported("no closed form is known for this sum of harmonic numbers"));
        }
        let rest = shifted(&other, var, 1)?.mul(&shifted(&power, var, 1)?.sub(&power)?)?;
        return other.mul(&power)?.sub(&indefinite_sum(&rest, var, last, monitor)?);
    }
    match telescope(&ratio(part, var)?, &[Scalar::Int(1)], var, monitor)? {
        Some((_, certificate)) => certificate.mul(part),
        None if part.require_rational_in(var).is_ok() => with_harmonic_numbers(part, var, last, monitor),
        None => Err(no_antidifference()),
    }
}

/// A sequence whose differences are the terms, up to the `last` index if that is known.
pub(super) fn indefinite_sum(
    term: &Scalar,
    var: &Atom,
    last: Option<&Scalar>,
    monitor: &Monitor,
) -> Result<Scalar> {
    let sum = match of_powers(term, var)? {
        Some(sum) => sum,
        None => Scalar::sum(
            parts(term, var)?.iter().map(|part| of_part(part, var, last, monitor)).collect::<Result<_>>()?,
        )?,
    };
    require_recurrence(&sum, &[Scalar::Int(-1), Scalar::Int(1)], term, var).map(|()| sum)
}
