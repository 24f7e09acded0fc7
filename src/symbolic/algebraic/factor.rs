//! Factoring over a number field.

use super::gcd::{exact_quotient, gcd_with_coefficients, monic_gcd};
use super::subfield::Subfield;
use crate::algebra::algebraic::FieldElement;
use crate::algebra::factor::integer::IntegerMethod;
use crate::algebra::multivariate::Elimination;
use crate::algebra::{Integers, Monitor, Result};
use crate::symbolic::polynomials::elimination::resultant;
use crate::symbolic::{Atom, CoercePoly, Fractions, Scalar};

type Factors = Vec<(Scalar, i64)>;

/// The monic irreducible factors of a polynomial, over the field that its coefficients and `extra` generate.
pub fn monic_factors(polynomial: &Scalar, extra: &[Scalar], monitor: &Monitor) -> Result<Factors> {
    let variables: Vec<_> = polynomial.atoms().iter().filter(|atom| !atom.is_algebraic()).collect();
    match variables[..] {
        [] => Ok(Vec::new()),
        [var] => {
            let coefficients = polynomial.dense_coefficients(var)?;
            let home = Subfield::generated_by(&[&coefficients[..], extra].concat())?;
            let factors = home.field.factor(&home.polynomial(0..coefficients.len()), monitor)?.factors;
            factors.iter().map(|(factor, times)| Ok((home.expression(factor, var)?, *times as i64))).collect()
        }
        _ => in_several_variables(polynomial, extra, variables[0], monitor),
    }
}

/// Monic square-free coprime parts with their multiplicities, by Yun's algorithm.
pub fn square_free_parts(polynomial: &Scalar) -> Result<Factors> {
    let Some(var) = polynomial.atoms().iter().find(|atom| !atom.is_algebraic()) else {
        return Ok(Vec::new());
    };
    let content = gcd_with_coefficients(&Scalar::Int(0), polynomial, var)?;
    let (mut parts, mut rest) = (square_free_parts(&content)?, exact_quotient(polynomial, &content)?);
    let mut slope = rest.partial(var)?;
    for times in 0.. {
        let common = monic_gcd(&rest, &slope)?;
        rest = exact_quotient(&rest, &common)?;
        slope = exact_quotient(&slope, &common)?.sub(&rest.partial(var)?)?;
        parts.extend((times > 0 && !common.is_one()).then_some((common, times)));
        if rest.degree_in(var) == 0 {
            break;
        }
    }
    Ok(parts)
}

fn in_several_variables(
    polynomial: &Scalar,
    extra: &[Scalar],
    var: &Atom,
    monitor: &Monitor,
) -> Result<Factors> {
    let coefficients = polynomial.collected(&|atom| !atom.is_algebraic())?.into_iter().map(|(_, c)| c);
    let extra: Vec<_> = coefficients.chain(extra.iter().cloned()).collect();
    let content = gcd_with_coefficients(&Scalar::Int(0), polynomial, var)?;
    let mut factors = monic_factors(&content, &extra, monitor)?;
    for (part, times) in square_free_parts(&exact_quotient(polynomial, &content)?)? {
        factors.extend(by_norm(&part, &extra, var, monitor)?.into_iter().map(|factor| (factor, times)));
    }
    Ok(factors)
}

/// Trager's method, for a polynomial that is square-free and primitive in `var`. Once a shift by the generator
/// makes its norm square-free, each factor of the norm over Q holds one of its own.
fn by_norm(polynomial: &Scalar, extra: &[Scalar], var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    if polynomial.degree_in(var) == 1 {
        return Ok(vec![polynomial.clone()]);
    }
    let (monomials, coefficients): (Vec<_>, Vec<_>) =
        polynomial.collected(&|atom| !atom.is_algebraic())?.into_iter().unzip();
    let (home, t) = (Subfield::generated_by(&[&coefficients[..], extra].concat())?, Atom::symbol("#t"));
    let in_t = |element: &FieldElement| {
        Integers.poly_scalar(element.numer().clone(), &t).div(&element.denom().clone().into())
    };
    let lifted = Scalar::dot(
        &monomials,
        &home.elements[..monomials.len()].iter().map(in_t).collect::<Result<Vec<_>>>()?,
    )?;
    let (generator, modulus) =
        (home.scalar(&home.field.root())?, Integers.poly_scalar(home.field.modulus().clone(), &t));
    let moved = |f: &Scalar, by: &Scalar, shift: i64| {
        f.replace_atoms(&|atom| {
            Ok(Some(if atom == var { var.value().add(&by.mul(&shift.into())?)? } else { atom.value() }))
        })
    };
    for shift in 0.. {
        let norm = resultant(
            &modulus,
            &moved(&lifted, &t.value(), -shift)?,
            &t,
            Elimination::Fastest,
            &monitor.quiet(),
        )?;
        let ring = Fractions::new(&Integers, norm.atoms().to_vec());
        let (_, factors) = ring.polynomials().factor(
            &ring.fraction(&norm)?.numer,
            IntegerMethod::default(),
            &monitor.quiet(),
        )?;
        if factors.iter().all(|(_, times)| *times == 1) {
            let own = |(factor, _)| {
                monic_gcd(polynomial, &moved(&ring.polynomial_value(factor)?, &generator, shift)?)
            };
            return factors.into_iter().map(own).collect();
        }
    }
    unreachable!("all but finitely many shifts make the norm square-free")
}

/// The constant by which a polynomial differs from a monic one.
pub fn first_coefficient(polynomial: &Scalar) -> Result<Scalar> {
    Ok(polynomial
        .collected(&|atom| !atom.is_algebraic())?
        .into_iter()
        .next()
        .map_or(Scalar::Int(0), |(_, c)| c))
}
