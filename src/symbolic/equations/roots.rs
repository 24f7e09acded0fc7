//! The roots of one polynomial: all of them over the algebraic numbers, or those in a finite field.

use std::slice::from_ref;

use super::order::sort_rising;
use crate::algebra::algebraic::AlgebraicNumber;
use crate::algebra::ball::roots::{BallRoots, square_free_part};
use crate::algebra::factor::finite::counted_roots;
use crate::algebra::factor::integer;
use crate::algebra::{Error, Integers, Monitor, Rational, Result};
use crate::symbolic::algebraic::radical_form::{denested_sqrt, radical_form};
use crate::symbolic::algebraic::subfield::Subfield;
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::polynomials::factoring::square_free_parts;
use crate::symbolic::{
    Atom, Coerce, CoercePoly, Domain, Product, Scalar, dense, polynomials_in, with_finite,
};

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

/// One of the two square roots, with the square factors taken out.
pub fn square_root(value: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    if value.is_constant() && value.atoms().iter().all(Atom::is_algebraic) {
        return denested_sqrt(value);
    }
    if value.atoms().iter().any(Atom::has_relation) {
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

/// Refuses an answer from which roots may be missing.
pub fn require_solved(unsolved: &[Scalar]) -> Result<()> {
    unsolved.first().map_or(Ok(()), |factor| {
        let way = if factor.symbols().len() == 1 { "; fsolve and proot give them as floats" } else { "" };
        Err(Error::invalid(format!("the roots of {factor} cannot be written{way}")))
    })
}

/// The roots of a polynomial that is not zero. With coefficients that are not real, all of them are wanted.
pub fn roots(polynomial: &Scalar, var: &Atom, wanted: Wanted, monitor: &Monitor) -> Result<Roots> {
    if polynomial.is_zero() {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    }
    polynomial.leading(var)?;
    let domain = Domain::of([polynomial])?;
    let stays_in_ring = domain != Domain::Rational;
    if let Some(mut found) = in_finite_field(polynomial, var, &domain, monitor)? {
        sort_rising(&mut found, |(root, _)| from_ref(root));
        return Ok(Roots { found, unsolved: Vec::new() });
    }
    let wanted = if polynomial.has_real_coefficients()? { wanted } else { Wanted::Complex };
    // With roots and parameters together, the formula is shorter than what factoring would give.
    let has_parameters = polynomial.atoms().iter().any(|atom| atom != var && !atom.is_algebraic());
    let is_direct = polynomial.degree_in(var)
        <= if has_parameters && polynomial.atoms().iter().any(Atom::has_relation) { 2 } else { 1 };
    let factors = if is_direct && !stays_in_ring {
        vec![(polynomial.clone(), 1)]
    } else {
        factorize(polynomial, monitor)?.factors
    };
    let mut roots = Roots { found: Vec::new(), unsolved: Vec::new() };
    for (factor, times) in factors.into_iter().filter(|(_, times)| *times > 0) {
        match factor.degree_in(var) {
            0 => {}
            1 => roots.found.push((factor.coefficient(var, 0)?.neg()?.div(&factor.leading(var)?)?, times)),
            _ if stays_in_ring => {}
            degree => match of_irreducible(
                &factor,
                var,
                if factor.has_real_coefficients()? { wanted } else { Wanted::Complex },
                monitor,
            )? {
                Some(found) if degree == 2 && found.len() == 1 => {
                    roots.found.push((found[0].clone(), 2 * times))
                }
                Some(found) => roots.found.extend(found.into_iter().map(|root| (root, times))),
                None => roots.unsolved.push(factor),
            },
        }
    }
    if wanted == Wanted::Real && polynomial.may_be_complex() {
        // A real polynomial may have factors that are not.
        for (root, times) in std::mem::take(&mut roots.found) {
            roots.found.extend((!root.is_constant() || root.is_real()?).then_some((root, times)));
        }
    }
    sort_rising(&mut roots.found, |(root, _)| from_ref(root));
    Ok(roots)
}

/// The roots of a polynomial without parameters over a finite field, unless steps are to show its factors.
fn in_finite_field(
    polynomial: &Scalar,
    var: &Atom,
    domain: &Domain,
    monitor: &Monitor,
) -> Result<Option<Vec<(Scalar, i64)>>> {
    if monitor.shows_steps()
        || polynomial.atoms() != from_ref(var)
        || !polynomial.is_polynomial()
        || domain.require_field().is_err()
    {
        return Ok(None);
    }
    with_finite!(domain, field => {
        let found = counted_roots(&polynomials_in(field, var), &*field.poly_of(polynomial, var)?, monitor)?;
        Ok(Some(found.into_iter().map(|(root, times)| (field.scalar_of(root), times)).collect()))
    }, else Ok(None))
}

/// The distinct rational roots, from the least up.
pub fn rational_roots(polynomial: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    if !polynomial.is_zero()
        && Domain::of([polynomial])? == Domain::Rational
        && let Some((f, _)) = dense(&Integers, polynomial, var)?
    {
        let found = integer::rational_roots(&polynomials_in(&Integers, var), &f, monitor)?;
        return Ok(found.into_iter().map(Scalar::from).collect());
    }
    let found = roots(polynomial, var, Wanted::Real, monitor)?.found.into_iter();
    Ok(found.map(|(root, _)| root).filter(|root| root.as_rational().is_some()).collect())
}

/// The distinct roots of a factor of degree 2 or more; nothing if they cannot be written.
fn of_irreducible(
    factor: &Scalar,
    var: &Atom,
    wanted: Wanted,
    monitor: &Monitor,
) -> Result<Option<Vec<Scalar>>> {
    if let Some((f, _)) = dense(&Integers, factor, var)? {
        let first = AlgebraicNumber::of_irreducible(&f, 0, monitor)?;
        let chosen = first.conjugates().filter(|root| wanted == Wanted::Complex || root.is_real());
        return chosen.map(|root| radical_form(&root)).collect::<Result<_>>().map(Some);
    }
    let (terms, is_real) = (factor.powers(var)?, wanted == Wanted::Real);
    Ok(Some(match &terms[..] {
        [(2, a), ..] => {
            let (b, c) = (factor.coefficient(var, 1)?, factor.coefficient(var, 0)?);
            let (middle, discriminant) =
                (b.neg()?.div(&a.add(a)?)?, b.mul(&b)?.sub(&a.mul(&c)?.mul(&Scalar::Int(4))?)?);
            if discriminant.vanishes()? {
                vec![middle]
            } else if is_real && discriminant.assumed_signs()?.order() == Some(std::cmp::Ordering::Less) {
                Vec::new()
            } else {
                let offset = square_root(&discriminant, monitor)?.div(&a.add(a)?)?;
                vec![middle.sub(&offset)?, middle.add(&offset)?]
            }
        }
        [(degree, a), (0, c)] => {
            let radicand = c.neg()?.div(a)?;
            let first = radicand.pow(&Scalar::Int(1).div(&(*degree).into())?)?;
            let turns = (0..*degree).filter(|k| !is_real || 2 * k % degree == 0);
            let all =
                turns.map(|k| first.mul(&Scalar::unity(&Rational::new((2 * k).into(), (*degree).into())?)?));
            if is_real && first.is_constant() && !first.is_real()? {
                Vec::new()
            } else {
                all.collect::<Result<_>>()?
            }
        }
        _ if terms.iter().all(|(_, c)| c.atoms().iter().all(Atom::is_algebraic)) => {
            over_number_field(factor, var, wanted, monitor)?
        }
        [(degree, a), (half, b), (0, c)] if *degree == 2 * half => {
            let (quadratic, mut found) =
                (Scalar::from_coefficients(&[a, b, c].map(Scalar::clone), var)?, Vec::new());
            for value in of_irreducible(&quadratic, var, wanted, monitor)?.unwrap_or_default() {
                let binomial = var.value().pow(&(*half).into())?.sub(&value)?;
                let Some(roots) = of_irreducible(&binomial, var, wanted, monitor)? else { return Ok(None) };
                found.extend(roots);
            }
            found
        }
        _ => return Ok(None),
    }))
}

/// Each root is located among those of the norm, which has rational coefficients.
fn over_number_field(factor: &Scalar, var: &Atom, wanted: Wanted, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let coefficients = factor.coefficients(var)?;
    let home = Subfield::generated_by(&coefficients)?;
    let f = home.polynomial(0..coefficients.len());
    let balls = |precision| f.coefficients().iter().map(|c| home.field.enclosure(c, precision)).collect();
    let (own, norm) = (BallRoots::new(&balls, monitor)?, home.field.norm(&f, monitor)?);
    // The norm of an irreducible polynomial is a power of one.
    let all = AlgebraicNumber::of_irreducible(&square_free_part(&norm, monitor)?, 0, monitor)?;
    let (conjugates, mut found): (Vec<_>, Vec<_>) = (all.conjugates().collect(), Vec::new());
    for index in 0..own.degree() {
        let root = &conjugates[all.roots().locate(&|precision| own.enclosure(index, precision))?];
        found.extend((wanted == Wanted::Complex || root.is_real()).then(|| radical_form(root)).transpose()?);
    }
    Ok(found)
}

/// Every root with its multiplicity, complex ones too, or an error if some cannot be written.
pub fn all_roots(polynomial: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<(Scalar, i64)>> {
    let found = roots(polynomial, var, Wanted::Complex, monitor)?.found;
    if found.iter().map(|(_, times)| times.unsigned_abs()).sum::<u64>() < polynomial.degree_in(var) {
        return Err(Error::invalid(match Domain::of([polynomial])? {
            Domain::Rational => "with these parameters some roots cannot be written",
            _ => "some roots lie outside the finite field",
        }));
    }
    Ok(found)
}

/// A fraction as a constant times powers of `var - root`.
pub fn linear_factors(fraction: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Product> {
    let (numer, denom) = fraction.fraction()?;
    let mut factors = Vec::new();
    for (side, sign) in [(&numer, 1), (&denom, -1)].into_iter().filter(|(side, _)| side.depends_on(var)) {
        for (root, times) in all_roots(side, var, monitor)? {
            factors.push((var.value().sub(&root)?, sign * times));
        }
    }
    Ok(Product { unit: numer.leading(var)?.div(&denom.leading(var)?)?, factors })
}
