//! The roots of one polynomial: rational and quadratic ones, or those in a finite field.

use std::cmp::Ordering;
use std::slice::from_ref;

use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::polynomials::division::remainder;
use crate::symbolic::polynomials::factoring::{factorize, square_free_parts};
use crate::symbolic::polynomials::gcd::gcd;
use crate::symbolic::{Atom, Domain, Scalar, require_transcendental};

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Real,
    Complex,
}

pub struct Roots {
    /// In rising order, with their multiplicities.
    pub found: Vec<(Scalar, i64)>,
    /// The irreducible factors whose roots are wanted, and cannot be written.
    pub unsolved: Vec<Scalar>,
}

/// The roots of a polynomial that is not zero.
pub fn roots(polynomial: &Scalar, var: &Atom, wanted: Wanted, monitor: &Monitor) -> Result<Roots> {
    if polynomial.is_zero() {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    }
    let finite = Domain::of([polynomial])? != Domain::Rational;
    let direct = polynomial.degree_in(var) <= 2 && require_transcendental(&[polynomial]).is_err();
    let factors =
        if direct { vec![(polynomial.clone(), 1)] } else { factorize(polynomial, monitor)?.factors };
    let mut roots = Roots { found: Vec::new(), unsolved: Vec::new() };
    for (factor, times) in factors.into_iter().filter(|(_, times)| *times > 0) {
        match &factor.coefficients(var)?[..] {
            [_] => {}
            [a, b] => roots.found.push((b.neg()?.div(a)?, times)),
            _ if finite => {}
            [a, b, c] => {
                let middle = b.neg()?.div(&a.add(a)?)?;
                let discriminant = b.mul(b)?.sub(&a.mul(c)?.mul(&Scalar::Int(4))?)?;
                if discriminant.is_zero() {
                    roots.found.push((middle, 2 * times));
                } else if wanted == Wanted::Complex
                    || !discriminant.compare(&Scalar::Int(0)).is_ok_and(|sign| sign.is_lt())
                {
                    let offset = square_root(&discriminant, monitor)?.div(&a.add(a)?)?;
                    roots.found.extend([(middle.sub(&offset)?, times), (middle.add(&offset)?, times)]);
                }
            }
            _ => {
                let decidable = wanted == Wanted::Real && factor.atoms().len() == 1;
                if !decidable
                    || factor.degree_in(var) % 2 == 1
                    || count_real_roots(&factor, var, None, monitor)? > 0
                {
                    roots.unsolved.push(factor);
                }
            }
        }
    }
    sort_rising(&mut roots.found, |(root, _)| from_ref(root));
    Ok(roots)
}

/// Every root with its multiplicity, complex ones too, or an error if some cannot be written.
pub fn all_roots(polynomial: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<(Scalar, i64)>> {
    let found = roots(polynomial, var, Wanted::Complex, monitor)?.found;
    if found.iter().map(|(_, times)| times.unsigned_abs()).sum::<u64>() < polynomial.degree_in(var) {
        return Err(Error::invalid(
            "some roots are neither rational nor quadratic, or lie outside the finite field",
        ));
    }
    Ok(found)
}

/// Sorts by size if the keys can all be compared, and in the usual order of scalars otherwise.
pub fn sort_rising<T>(items: &mut [T], key: impl Fn(&T) -> &[Scalar]) {
    let by = |a: &T, b: &T, order: fn(&Scalar, &Scalar) -> Option<Ordering>| {
        key(a)
            .iter()
            .zip(key(b))
            .map(|(a, b)| order(a, b))
            .find(|order| *order != Some(Ordering::Equal))
            .flatten()
    };
    items.sort_by(|a, b| by(a, b, |a, b| Some(a.total_cmp(b))).unwrap_or(Ordering::Equal));
    for end in 1..items.len() {
        let mut at = end;
        while at > 0 && by(&items[at], &items[at - 1], |a, b| a.compare(b).ok()) == Some(Ordering::Less) {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
}

/// One of the two square roots, with the square factors taken out.
fn square_root(value: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    if value.atoms().is_empty() || require_transcendental(&[value]).is_err() {
        return value.sqrt();
    }
    let parts = square_free_parts(value, monitor)?;
    let (mut outside, mut inside) = (Scalar::Int(1), parts.unit);
    for (part, times) in parts.factors {
        outside = outside.mul(&part.pow(&times.div_euclid(2).into())?)?;
        inside = inside.mul(&part.pow(&times.rem_euclid(2).into())?)?;
    }
    outside.mul(&inside.sqrt()?)
}

/// Sturm's count of the distinct roots in `(low,high]`, or on the whole line.
pub fn count_real_roots(
    polynomial: &Scalar,
    var: &Atom,
    interval: Option<(&Scalar, &Scalar)>,
    monitor: &Monitor,
) -> Result<usize> {
    if polynomial.is_zero()
        || polynomial.atoms().iter().any(|atom| atom != var)
        || Domain::of([polynomial])? != Domain::Rational
    {
        return Err(Error::invalid(
            "real roots are counted only for a non-zero polynomial with rational coefficients",
        ));
    }
    let simple = polynomial.div(&gcd(polynomial, &polynomial.derivative(var)?, monitor)?)?;
    let (mut next, mut chain) = (simple.derivative(var)?, vec![simple]);
    while !next.is_zero() {
        let member = next.div(&next.rational_content()?)?;
        next = remainder(&chain[chain.len() - 1], &member, var, monitor)?.neg()?;
        chain.push(member);
    }
    let changes = |point: Option<&Scalar>, side: i64| {
        let sign = |member: &Scalar| match point {
            Some(point) => member.at(var, point)?.sign(),
            None => member.leading(var)?.sign()?.mul(&Scalar::Int(side).pow(&member.degree_in(var).into())?),
        };
        let mut signs = chain.iter().map(|member| sign(member)?.to_i64()).collect::<Result<Vec<_>>>()?;
        signs.retain(|&sign| sign != 0);
        Ok::<_, Error>(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    };
    let (low, high) = interval.unzip();
    Ok(changes(low, -1)?.abs_diff(changes(high, 1)?))
}

/// The number of roots in `(low,high]` at which the polynomial changes sign.
pub fn count_crossings(
    polynomial: &Scalar,
    var: &Atom,
    ends: (&Scalar, &Scalar),
    monitor: &Monitor,
) -> Result<usize> {
    ends.0.compare(ends.1)?;
    let mut count = count_real_roots(polynomial, var, Some(ends), monitor)?;
    for (part, _) in
        square_free_parts(polynomial, monitor)?.factors.iter().filter(|(_, times)| times % 2 == 0)
    {
        count -= count_real_roots(part, var, Some(ends), monitor)?;
    }
    Ok(count)
}

/// Says on the side which roots are missing from an answer.
pub fn warn_unsolved(unsolved: &[Scalar], monitor: &Monitor) {
    for factor in unsolved {
        monitor.warn(&format!(
            "solutions are left out: the roots of {factor} are neither rational nor quadratic"
        ));
    }
}
