//! Integrals of rational functions: Hermite's reduction, then a logarithm for each root of what is left.

use super::checks::require_primitive;
use crate::algebra::poly::integral;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::equations::roots::{Wanted, all_roots, roots, square_root};
use crate::symbolic::polynomials::division::bezout;
use crate::symbolic::polynomials::division::{divide, solve_modulo};
use crate::symbolic::polynomials::partial_fractions::{Pole, decompose};
use crate::symbolic::ranges::{self, Declared, NumberSet};
use crate::symbolic::{Atom, Domain, Scalar};

/// A transcendental term of an antiderivative, without its coefficient.
enum Term {
    /// `ln(abs(P))`
    Modulus(Scalar),
    /// `ln(P)`, of a polynomial without a real root.
    Logarithm(Scalar),
    /// `atan(P)`, of a polynomial.
    Angle(Scalar),
}

struct Primitive {
    rational: Scalar,
    terms: Vec<(Scalar, Term)>,
}

/// Polynomials whose arctangents have, summed, the derivative of `atan(a/b)` and none of its jumps (Rioboo).
fn angles(a: &Scalar, b: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let [quotient, rest] = divide(a, b, var, monitor)?;
    if rest.is_zero() {
        return Ok(vec![quotient]);
    }
    if a.degree_in(var) < b.degree_in(var) {
        return angles(&b.neg()?, a, var, monitor);
    }
    let [d, c, common] = bezout(b, &a.neg()?, var, monitor)?;
    Ok([vec![a.mul(&d)?.add(&b.mul(&c)?)?.div(&common)?], angles(&d, &c, var, monitor)?].concat())
}

/// The terms for a factor over Q whose roots share two residues. Those with one of them are the roots of a gcd
/// (Rothstein and Trager).
fn with_two_residues(
    residue: &Scalar,
    factor: &Scalar,
    var: &Atom,
    monitor: &Monitor,
) -> Result<Option<Vec<(Scalar, Term)>>> {
    let [_, square] = divide(&residue.mul(residue)?, factor, var, monitor)?;
    let trace = square.coefficient(var, residue.degree_in(var))?.div(&residue.leading(var)?)?;
    let middle = trace.mul(&Scalar::half())?;
    let spread = square.sub(&trace.mul(residue)?)?.add(&middle.mul(&middle)?)?;
    if spread.as_rational().is_none() {
        return Ok(None);
    }
    let offset = spread.sqrt()?;
    let shared =
        |value: &Scalar| bezout(factor, &residue.sub(value)?, var, monitor).map(|[_, _, common]| common);
    if !spread.is_negative() {
        let term = |value: Scalar| Ok((value.clone(), Term::Modulus(shared(&value)?)));
        return [middle.add(&offset)?, middle.sub(&offset)?]
            .into_iter()
            .map(term)
            .collect::<Result<_>>()
            .map(Some);
    }
    let (common, weight) = (shared(&middle.add(&offset)?)?, offset.imaginary_part()?.mul(&Scalar::Int(2))?);
    let positive = if factor.leads_negative() { factor.neg()? } else { factor.clone() };
    let mut terms = vec![(middle, Term::Logarithm(positive))];
    for f in angles(&common.real_part()?, &common.imaginary_part()?, var, monitor)? {
        terms.push(if f.leading(var)?.real_sign()?.is_lt() {
            (weight.neg()?, Term::Angle(f.neg()?))
        } else {
            (weight.clone(), Term::Angle(f))
        });
    }
    Ok(Some(terms))
}

/// The terms for `numer/factor`, where the factor is irreducible and of higher degree.
fn simple_poles(
    numer: &Scalar,
    factor: &Scalar,
    var: &Atom,
    monitor: &Monitor,
) -> Result<Vec<(Scalar, Term)>> {
    let slope = factor.derivative(var)?;
    // The residue at a root is the value of this polynomial there.
    let [residue, _] = solve_modulo(&slope, factor, numer, var, monitor)?;
    let is_complex = numer.may_be_complex() || factor.may_be_complex();
    let logarithm =
        |f: Scalar| Ok::<_, Error>(if f.is_real_on_reals()? { Term::Modulus(f) } else { Term::Logarithm(f) });
    if !residue.depends_on(var) && !factor.may_be_complex() {
        return Ok(vec![(residue, logarithm(factor.clone())?)]);
    }
    if let ([a, b, c], false) = (&factor.coefficients(var)?[..], is_complex) {
        let opposite = a.mul(c)?.mul(&Scalar::Int(4))?.sub(&b.mul(b)?)?;
        // With parameters either form is right, and the one that looks real is taken.
        if if opposite.is_constant() { opposite.real_sign()?.is_gt() } else { !opposite.leads_negative() } {
            let (weight, root) =
                (numer.coefficient(var, 1)?.div(&a.add(a)?)?, square_root(&opposite, monitor)?);
            let rest = numer.sub(&weight.mul(&slope)?)?.mul(&Scalar::Int(2))?.div(&root)?;
            let positive = if a.leads_negative() { factor.neg()? } else { factor.clone() };
            return Ok(vec![(weight, Term::Logarithm(positive)), (rest, Term::Angle(slope.div(&root)?))]);
        }
    }
    if factor.degree_in(var) > 2
        && crate::symbolic::atoms_of(&[factor, &residue]) == [var.clone()]
        && let Some(terms) = with_two_residues(&residue, factor, var, monitor)?
    {
        return Ok(terms);
    }
    let mut terms = Vec::new();
    for (root, _) in all_roots(factor, var, monitor)? {
        let (weight, linear) = (residue.at(var, &root)?, var.value().sub(&root)?);
        if if root.is_constant() { root.is_real()? } else { root.is_real_on_reals()? } {
            terms.push((weight, logarithm(linear)?));
        } else if is_complex || !root.is_constant() {
            terms.push((weight, Term::Logarithm(linear)));
        } else if root.narrowed(8, &|_| true)?.im.is_positive() {
            // Together with its conjugate.
            let (across, up, weight) = (linear.real_part()?, root.imaginary_part()?, weight.in_parts()?);
            terms.push((weight.real_part()?, Term::Logarithm(across.mul(&across)?.add(&up.mul(&up)?)?)));
            terms.push((weight.imaginary_part()?.mul(&Scalar::Int(-2))?, Term::Angle(across.div(&up)?)));
        }
    }
    Ok(terms)
}

/// The antiderivative that vanishes at 0.
fn of_polynomial(f: &Scalar, var: &Atom) -> Result<Scalar> {
    let dense =
        if let (Scalar::Expr(expr), true) = (f, f.atoms() == [var.clone()]) { expr.as_dense() } else { None };
    let Some((poly, denom)) = dense else {
        let raised = f.powers(var)?.into_iter().map(|(k, c)| Ok((k + 1, c.div(&(k + 1).into())?)));
        return Scalar::from_powers(raised.collect::<Result<Vec<_>>>()?, &var.value());
    };
    let (numer, multiplier) = integral::antiderivative(poly)?;
    Scalar::in_lowest_terms(numer, multiplier, var).formal_div(&denom.clone().into())
}

fn primitive(fraction: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Primitive> {
    if Domain::of([fraction])? != Domain::Rational || fraction.require_rational_in(var).is_err() {
        return Err(Error::invalid(
            "only fractions of polynomials over Q or the algebraic numbers are supported",
        ));
    }
    let (whole, poles) = decompose(fraction, var, monitor)?;
    let (mut rational, mut terms) = (vec![of_polynomial(&whole, var)?], Vec::new());
    for Pole { factor, numerators } in poles {
        let slope = factor.derivative(var)?;
        let mut carried = Scalar::Int(0);
        for (numer, below) in numerators.iter().zip((0..numerators.len()).rev()) {
            let numer = numer.add(&carried)?;
            if below == 0 {
                terms.extend(simple_poles(&numer, &factor, var, monitor)?);
                break;
            }
            // Hermite: with numer = s*factor + t*slope, the part in t is integrated by parts.
            let [t, _] = solve_modulo(&slope, &factor, &numer, var, monitor)?;
            let [s, _] = divide(&numer.sub(&t.mul(&slope)?)?, &factor, var, monitor)?;
            let t = t.div(&below.into())?;
            rational.push(t.div(&factor.pow(&below.into())?)?.neg()?);
            carried = s.add(&t.derivative(var)?)?;
        }
    }
    terms.retain(|(weight, _)| !weight.is_zero());
    Ok(Primitive { rational: Scalar::sum(rational)?, terms })
}

impl Primitive {
    /// The value at a point. At infinity it is that of a convergent integral, whose growing parts cancel.
    fn at(&self, var: &Atom, point: &Scalar) -> Result<Scalar> {
        let mut parts =
            vec![if point.is_infinite() { Scalar::Int(0) } else { self.rational.at(var, point)? }];
        let half_turn = |side: Scalar| Scalar::pi().mul(&side.sign()?);
        for (weight, term) in &self.terms {
            parts.push(
                weight.mul(&match (term, point.is_infinite()) {
                    (Term::Modulus(f), false) => f.at(var, point)?.abs()?.ln()?,
                    (Term::Logarithm(f), false) => f.at(var, point)?.ln()?,
                    (Term::Angle(f), false) => f.at(var, point)?.atan()?,
                    (Term::Logarithm(f), true) if f.degree_in(var) == 1 && point.is_negative() => {
                        half_turn(f.coefficient(var, 0)?.imaginary_part()?)?.mul(&Scalar::i())?
                    }
                    (Term::Modulus(f) | Term::Logarithm(f), true) => f.leading(var)?.abs()?.ln()?,
                    (Term::Angle(f), true) => {
                        half_turn(f.leading(var)?.mul(&point.sign()?.pow(&f.degree_in(var).into())?)?)?
                            .mul(&Scalar::half())?
                    }
                })?,
            );
        }
        Scalar::sum(parts)
    }
}

pub fn antiderivative(fraction: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    if fraction.is_polynomial() && fraction.require_rational_in(var).is_ok() {
        return of_polynomial(fraction, var);
    }
    let _real = Declared::by_default(&fraction.symbols(), NumberSet::Real);
    let found = primitive(fraction, var, monitor)?;
    if found.terms.is_empty() && found.rational.is_polynomial() {
        return Ok(found.rational);
    }
    let value = found.at(var, &var.value())?;
    require_primitive(&value, fraction, var).map(|()| value)
}

pub fn undecided_pole() -> Error {
    Error::undecided("cannot tell whether a pole lies between the bounds; assume gives an unknown a range")
}

/// The order of two real values, of which the second may be infinite.
pub fn place(point: &Scalar, end: &Scalar) -> Result<std::cmp::Ordering> {
    match end.is_infinite() {
        true if point.assumed_signs()?.is_real => Scalar::Int(0).compare(end),
        true => Err(undecided_pole()),
        false => point.sub(end)?.assumed_signs()?.order().ok_or_else(undecided_pole),
    }
}

fn lies_between(point: &Scalar, (from, to): (&Scalar, &Scalar)) -> Result<bool> {
    Ok(place(point, from)? != place(point, to)? || place(point, from)?.is_eq())
}

/// The integral between two bounds, which may be infinite, unless a pole lies between them.
pub fn definite(
    fraction: &Scalar,
    var: &Atom,
    (from, to): (&Scalar, &Scalar),
    monitor: &Monitor,
) -> Result<Scalar> {
    if fraction.fraction()?.1.depends_on(var)
        && [from, to]
            .iter()
            .any(|end| !end.is_infinite() && end.is_real_on_reals() == Ok(false) && end.may_be_complex())
    {
        if from.is_infinite() || to.is_infinite() {
            return Err(Error::invalid("the path from a complex bound to infinity is not defined"));
        }
        // The path is the segment.
        let (t, length) = (Atom::symbol("#path"), to.sub(from)?);
        let along = fraction.at(var, &from.add(&length.mul(&t.value())?)?)?.mul(&length)?;
        return definite(&along, &t, (&Scalar::Int(0), &Scalar::Int(1)), monitor);
    }
    let _variable = Declared::new(std::slice::from_ref(var), &ranges::Range::over(NumberSet::Real));
    let _real = Declared::by_default(&fraction.symbols(), NumberSet::Real);
    let (primitive, (numer, denom)) = (primitive(fraction, var, monitor)?, fraction.fraction()?);
    if (from.is_infinite() || to.is_infinite())
        && !numer.is_zero()
        && numer.degree_in(var) + 2 > denom.degree_in(var)
    {
        return Err(Error::invalid("the integral diverges"));
    }
    if denom.depends_on(var) {
        let poles = roots(&denom, var, Wanted::Real, monitor)?;
        if !poles.unsolved.is_empty() {
            return Err(undecided_pole());
        }
        for (pole, _) in poles.found {
            if (!pole.is_constant() || pole.is_real()?) && lies_between(&pole, (from, to))? {
                return Err(Error::invalid("the fraction has a pole between the bounds"));
            }
        }
    }
    primitive.at(var, to)?.sub(&primitive.at(var, from)?)
}
