//! Infinite sums that do not telescope: of fractions, and of the terms of the series of `exp`, `ln` and the binomial.

use crate::symbolic::equations::inequalities::breaking_points;
use crate::symbolic::ranges::{Declared, NumberSet, Range};
use std::cmp::Ordering;

use super::geometric::shifted;
use super::gosper::telescope;
use super::hypergeometric::{kernel_and_shell, ratio, regular_from};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::equations::roots::{all_roots, square_root};
use crate::symbolic::functions::factorial::sin_cos_of_turn;
use crate::symbolic::limits::{Limit, limit};
use crate::symbolic::polynomials::partial_fractions::decompose;
use crate::symbolic::{Atom, AtomKind, Scalar};

fn unknown_value() -> Error {
    Error::unsupported("the sum converges, but no closed form is known for it")
}

pub fn diverges() -> Error {
    Error::NoSolution("the sum diverges".into())
}

/// The ratio of a term is about `z * k^degree * (1 + drift/k)`.
pub struct Growth {
    pub z: Scalar,
    pub degree: i64,
    pub drift: Scalar,
}

impl Growth {
    pub fn of(term: &Scalar, var: &Atom) -> Result<Growth> {
        let (above, below) = ratio(term, var)?.fraction()?;
        let second = |f: &Scalar| f.coefficient(var, f.degree_in(var).wrapping_sub(1))?.div(&f.leading(var)?);
        Ok(Growth {
            z: above.leading(var)?.div(&below.leading(var)?)?,
            degree: above.degree_in(var) as i64 - below.degree_in(var) as i64,
            drift: second(&above)?.sub(&second(&below)?)?,
        })
    }

    /// The tests of d'Alembert and Gauss.
    pub fn require_convergence(&self) -> Result<()> {
        let order = |x: Scalar, bound: i64| {
            x.sub(&bound.into())?.assumed_signs()?.order().ok_or_else(|| {
                Error::undecided("cannot tell whether the sum converges: its ratio holds a parameter; assume gives that a range")
            })
        };
        let verdict = match self.degree.cmp(&0) {
            Ordering::Equal if self.z.is_constant() => order(self.z.abs()?, 1)?,
            Ordering::Equal if self.z.assumed_signs()?.is_real => order(self.z.mul(&self.z)?, 1)?,
            Ordering::Equal => order(self.z.clone(), 1)?,
            other => other,
        };
        let converges = match verdict {
            Ordering::Equal if self.drift.is_constant() => {
                order(self.drift.real_part()?, -i64::from(self.z.is_one()))?.is_lt()
            }
            Ordering::Equal => order(self.drift.clone(), -i64::from(self.z.is_one()))?.is_lt(),
            other => other.is_lt(),
        };
        if converges { Ok(()) } else { Err(diverges()) }
    }
}

/// The sign of infinity, if the terms end up of one sign and no smaller than those of the sum of `1/(k ln k)`.
pub fn infinite_value(term: &Scalar, var: &Atom, from: &Scalar, monitor: &Monitor) -> Result<Option<Scalar>> {
    // The poles of a fraction or of a factorial were ruled out before.
    if !super::hypergeometric::has_factorial(term) && term.require_rational_in(var).is_err() {
        let _real = Declared::new(std::slice::from_ref(var), &Range::over(NumberSet::Real));
        let is_harmonic = |atom: &Atom| atom.argument_of(crate::symbolic::Elementary::Harmonic).is_some();
        let plain = term.replace_atoms(&|atom| Ok(is_harmonic(atom).then(|| Scalar::symbol("#harmonic"))))?;
        let points = match breaking_points(&plain, var, monitor) {
            Err(error) if !error.is_stop() => return Ok(None),
            points => points?,
        };
        for point in points.iter().filter(|point| point.as_integer().is_some()) {
            if point.compare(from).map_or(true, Ordering::is_ge) {
                term.at(var, point)?;
            }
        }
    }
    let scaled = term.mul(&var.value())?.mul(&var.value().ln()?)?;
    let sign = match limit(&scaled, var, &f64::INFINITY.into(), Ordering::Equal, monitor) {
        Ok(Limit::Infinite(sign)) => Some(sign),
        Ok(Limit::Finite(c)) => c.assumed_signs()?.order().filter(|sign| sign.is_ne()),
        Err(error) if error.is_stop() => return Err(error),
        Err(_) => None,
    };
    Ok(sign.filter(|_| !term.may_be_complex()).map(|sign| Limit::Infinite(sign).value()))
}

/// The sum of `1/(k+x)^order` from 0, for an order above 1. What has no closed form is a call that others may cancel.
fn hurwitz(order: i64, x: &Scalar) -> Result<Scalar> {
    let (one, down) = (Scalar::Int(1), Scalar::Int(-order));
    let count = x.rational_term()?.ceil()?.to_i64()? - 1;
    if count.abs() > 100_000 {
        return Err(unknown_value());
    }
    let base = x.sub(&count.into())?;
    let passed =
        (count.min(0)..count.max(0)).map(|j| base.add(&j.into())?.pow(&down)).collect::<Result<_>>()?;
    let mirror = one.sub(&base)?;
    let level = mirror.sub(&mirror.rational_term()?.ceil()?)?.add(&one)?;
    let value = match () {
        _ if base.is_one() => down.neg()?.zeta()?,
        _ if base == Scalar::half() => {
            Scalar::Int(2).pow(&order.into())?.sub(&one)?.mul(&down.neg()?.zeta()?)?
        }
        // With its mirror image it is a derivative of the cotangent.
        _ if level.total_cmp(&base).is_lt() => {
            let (t, (sin, cos)) = (Atom::hidden(), sin_cos_of_turn(&base)?);
            let slope = t.value().mul(&t.value())?.add(&one)?;
            let derivative =
                (1..order).try_fold(t.value(), |f, j| f.derivative(&t)?.mul(&slope)?.div(&j.into()))?;
            let both = derivative.at(&t, &cos.div(&sin)?)?.mul(&Scalar::pi().pow(&order.into())?)?;
            both.sub(&hurwitz(order, &mirror)?.mul(&Scalar::Int(-1).pow(&order.into())?)?)?
        }
        _ => Scalar::unknown_call("#hurwitz", vec![base, order.into()])?,
    };
    value.sub(&Scalar::sum(passed)?.mul(&count.signum().into())?)
}

/// The terms `c/(var-root)^order` of a proper fraction, as the root, the order and `c`.
pub fn polar_terms(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<(Scalar, i64, Scalar)>> {
    let mut terms = Vec::new();
    for pole in decompose(f, var, monitor)?.1 {
        let highest = pole.numerators.len() as i64;
        let numer =
            pole.numerators.iter().rev().try_fold(Scalar::Int(0), |sum, c| sum.mul(&pole.factor)?.add(c))?;
        for (root, _) in all_roots(&pole.factor, var, monitor)? {
            let [cofactor, _] = crate::symbolic::polynomials::division::divide(
                &pole.factor,
                &var.value().sub(&root)?,
                var,
                monitor,
            )?;
            let mut regular = numer.div(&cofactor.pow(&highest.into())?)?;
            for j in 0..highest {
                terms.push((root.clone(), highest - j, regular.at(var, &root)?));
                regular = regular.derivative(var)?.div(&(j + 1).into())?;
            }
        }
    }
    Ok(terms.into_iter().filter(|(.., c)| !c.is_zero()).collect())
}

fn of_fraction(f: &Scalar, var: &Atom, from: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    let term = |(root, order, c): (Scalar, i64, Scalar)| match order {
        1 => from.sub(&root)?.sub(&Scalar::Int(1))?.harmonic()?.mul(&c)?.neg(),
        _ => hurwitz(order, &from.sub(&root)?)?.mul(&c),
    };
    let sum = Scalar::sum(polar_terms(f, var, monitor)?.into_iter().map(term).collect::<Result<_>>()?)?
        .reflected()?;
    let is_unknown = |atom: &Atom| matches!(atom.kind(), AtomKind::Call(name) if name.starts_with('#'));
    if sum.atoms().iter().any(is_unknown) { Err(unknown_value()) } else { Ok(sum) }
}

/// The ratio of a known term whose value at 0 is 1, and fractions with the sums from 0 of their products by it.
fn known_series(
    Growth { z, degree, drift }: &Growth,
    var: &Atom,
    monitor: &Monitor,
) -> Result<(Scalar, Vec<(Scalar, Scalar)>)> {
    let (k, one, two) = (var.value(), Scalar::Int(1), Scalar::Int(2));
    let (next, odd) = (k.add(&one)?, k.mul(&two)?.add(&one)?);
    let root = || square_root(&if z.leads_negative() { z.neg()? } else { z.clone() }, monitor);
    Ok(match degree {
        -1 => (z.div(&next)?, vec![(one, z.exp()?)]),
        -2 => {
            let w = root()?.mul(&two)?;
            let (even, other) =
                if z.leads_negative() { (w.cos()?, w.sin()?) } else { (w.cosh()?, w.sinh()?) };
            (z.mul(&two)?.div(&next.mul(&odd)?)?, vec![(one, even), (odd.inv()?, other.div(&w)?)])
        }
        0 if drift.as_integer().is_some() => {
            let angle = if z.leads_negative() { root()?.atan()? } else { root()?.atanh()? };
            (
                z.clone(),
                vec![(next.inv()?, one.sub(z)?.ln()?.div(z)?.neg()?), (odd.inv()?, angle.div(&root()?)?)],
            )
        }
        0 if !z.is_one() => {
            let a = drift.sub(&drift.rational_term()?.floor()?)?;
            (z.mul(&k.add(&a)?)?.div(&next)?, vec![(one.clone(), one.sub(z)?.pow(&a.neg()?)?)])
        }
        _ => return Err(unknown_value()),
    })
}

/// A hypergeometric term is a combination of the known ones and of a difference, or is not recognised.
fn by_known_series(term: &Scalar, var: &Atom, from: i64, monitor: &Monitor) -> Result<Scalar> {
    let (basic, known) = known_series(&Growth::of(term, var)?, var, monitor)?;
    let (kernel, shell) = kernel_and_shell(&ratio(term, var)?.div(&basic)?, var, monitor)?;
    let multiples: Vec<_> = known.iter().map(|(f, _)| f.clone()).chain([shell.clone()]).collect();
    let found = kernel.is_one().then(|| telescope(&basic, &multiples, var, monitor)).transpose()?.flatten();
    let (weights, certificate) = found.ok_or_else(unknown_value)?;
    let start = regular_from(from.max(0), &[&shell, &certificate.fraction()?.1], var, monitor)?;
    if start.abs_diff(from.min(0)) > 10_000 {
        return Err(unknown_value());
    }
    let (mut value, mut tails) =
        (Scalar::Int(1), known.iter().map(|(_, sum)| sum.clone()).collect::<Vec<_>>());
    for k in (0..start).map(Scalar::Int) {
        for (tail, (f, _)) in tails.iter_mut().zip(&known) {
            *tail = tail.sub(&f.at(var, &k)?.mul(&value)?)?;
        }
        value = value.mul(&basic.at(var, &k)?)?;
    }
    let at = |f: &Scalar| f.at(var, &start.into());
    let tail = Scalar::dot(&weights[..known.len()], &tails)?.div(&value)?.add(&at(&certificate)?)?.neg()?;
    let first = Scalar::sum((from..start).map(|k| term.at(var, &k.into())).collect::<Result<_>>()?)?;
    tail.mul(&at(term)?)?.div(&at(&shell)?)?.add(&first)
}

/// The sum of a convergent hypergeometric term.
pub fn of_hypergeometric(term: &Scalar, var: &Atom, from: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    if term.require_rational_in(var).is_ok() {
        return of_fraction(term, var, from, monitor);
    }
    let from = from.to_i64().map_err(|_| unknown_value())?;
    let Growth { z, degree, .. } = Growth::of(term, var)?;
    if degree == 0 && z == Scalar::Int(-1) {
        let _integer = Declared::new(std::slice::from_ref(var), &Range::index());
        let pairs = term
            .add(&shifted(term, var, 1)?)?
            .at(var, &var.value().mul(&Scalar::Int(2))?.add(&from.into())?)?;
        if pairs.require_rational_in(var).is_ok() {
            return of_fraction(&pairs, var, &Scalar::Int(0), monitor);
        }
    }
    by_known_series(term, var, from, monitor)
}

/// The sum of `c/k^s`, for an `s` that is no integer; nothing for another term.
pub fn of_power(term: &Scalar, var: &Atom, from: &Scalar) -> Result<Option<Scalar>> {
    // Any other call might be constant only piece by piece.
    let is_power = |atom: &Atom| matches!((atom.kind(), atom.arguments()), (AtomKind::Root(_) | AtomKind::Power, [base, ..]) if base.as_atom().is_some());
    if !term.nested_atoms().iter().all(|atom| atom == var || !atom.depends_on(var) || is_power(atom)) {
        return Ok(None);
    }
    let exponent = term.derivative(var).and_then(|slope| slope.mul(&var.value())?.div(term)?.neg());
    let (Ok(s), Scalar::Int(from @ 1..=1000)) = (exponent, from) else { return Ok(None) };
    if s.depends_on(var) || !s.sub(&Scalar::Int(1))?.assumed_signs()?.is_positive() {
        return Ok(None);
    }
    let first = Scalar::sum((1..*from).map(|k| term.at(var, &k.into())).collect::<Result<_>>()?)?;
    term.at(var, &Scalar::Int(1))?.mul(&s.zeta()?)?.sub(&first).map(Some)
}
