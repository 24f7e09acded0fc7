//! Greatest common divisors and least common multiples, of numbers and of polynomials.

use super::division::{divide, is_far_above, remainder};
use crate::algebra::integer::euclid;
use crate::algebra::limits::Limit;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Integers, Monitor, Result};
use crate::symbolic::algebraic::gcd::monic_gcd;
use crate::symbolic::{
    Atom, CoercePoly, Domain, Expr, Scalar, StorageRing, atoms_of, dense, require_no_variable_root,
    with_coefficients, with_fractions,
};

/// For fractions, the gcd of the numerators over the lcm of the denominators. The numerical
/// denominators of polynomials are units, and are left out.
pub fn gcd(a: &Scalar, b: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    if !matches!((a, b), (Scalar::Expr(_), Scalar::Expr(_)))
        || !Scalar::may_hide_relations(&atoms_of(&[a, b]))
    {
        return gcd_in_form(a, b, monitor);
    }
    let [a, b] = [a, b].map(|f| f.without_hidden_zeros().map(|shorter| shorter.unwrap_or_else(|| f.clone())));
    let (a, b) = (a?, b?);
    let common = gcd_in_form(&a, &b, monitor)?;
    if common.is_zero() {
        return Ok(common);
    }
    match super::related::hidden_gcd(&a.div(&common)?, &b.div(&common)?, monitor)? {
        Some((more, _)) => common.mul(&more.fraction()?.0),
        None => Ok(common),
    }
}

fn gcd_in_form(a: &Scalar, b: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    if let Some((a, b)) = a.as_integer().zip(b.as_integer()) {
        return Ok(euclid::gcd(&a, &b, monitor)?.into());
    }
    if let Some(other) = [a, b].into_iter().find(|value| value.is_float()) {
        return Err(other.expected("an exact number or a polynomial"));
    }
    if let Some((a, b)) = a.gaussian_pair(b) {
        let (mut a, mut b) = (a, b);
        monitor.step(|| "In Z[i], each quotient is the Gaussian integer nearest to the exact one.".into());
        while monitor.shows_steps() && !b.is_zero() {
            monitor.check()?;
            let (quotient, rest) = a.div_rem(&b);
            let [dividend, quotient, divisor, left] =
                [&a, &quotient, &b, &rest].map(|z| Scalar::gaussian(z.clone()));
            let (dividend, quotient, divisor, left) = (dividend?, quotient?, divisor?, left?);
            monitor.step(|| {
                format!(
                    "{dividend} = ({quotient})*({divisor}) + {}, and the remainder has the norm {}",
                    left.bracketed(),
                    rest.norm().brief()
                )
            });
            a = std::mem::replace(&mut b, rest);
        }
        monitor.step(|| "The gcd is the last remainder that is not zero, times the unit that brings it into the first quadrant.".into());
        let [.., common] = a.extended_gcd(&b);
        return Scalar::gaussian(common);
    }
    require_no_variable_root(&[a, b])?;
    if (a.has_algebraic() || b.has_algebraic()) && a.is_polynomial() && b.is_polynomial() {
        return monic_gcd(a, b);
    }
    let domain = Domain::of([a, b])?;
    let atoms = atoms_of(&[a, b]);
    if atoms.is_empty() && domain == Domain::Rational || !a.is_polynomial() || !b.is_polynomial() {
        let ((a_numer, a_denom), (b_numer, b_denom)) = (a.fraction()?, b.fraction()?);
        return gcd(&a_numer, &b_numer, monitor)?.div(&lcm(&a_denom, &b_denom, monitor)?);
    }
    if let [var] = &atoms[..]
        && domain.require_field().is_err()
    {
        return with_coefficients!(&domain, ring => dense_gcd(ring, a, b, var, monitor));
    }
    domain.require_field()?;
    if let [var] = &atoms[..] {
        for (high, low) in [(a, b), (b, a)] {
            if domain.is_finite() && !low.is_zero() && is_far_above(high, low, var)? {
                return gcd(low, &remainder(high, low, var, monitor)?, monitor);
            }
        }
        if monitor.shows_steps() {
            return by_divisions(a, b, var, monitor);
        }
        if ![a, b].iter().any(|value| matches!(value, Scalar::Expr(expr) if expr.is_sparse())) {
            return with_coefficients!(&domain, ring => dense_gcd(ring, a, b, var, monitor));
        }
    }
    with_fractions!(&[a, b], s => s.polynomial_value(s.polynomials().gcd(&s.fraction(a)?.numer, &s.fraction(b)?.numer)?))
}

/// Euclid's algorithm as it is taught, one division to a line.
fn by_divisions(a: &Scalar, b: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    let (quiet, domain) = (monitor.quiet(), Domain::of([a, b])?);
    let (mut dividend, mut divisor) = (domain.coerce(a)?, domain.coerce(b)?);

    while !divisor.is_zero() {
        let [quotient, rest] = divide(&dividend, &divisor, var, &quiet)?;
        monitor.step(|| tell_division([&dividend, &quotient, &divisor, &rest]));
        dividend = std::mem::replace(&mut divisor, rest);
    }
    // Over Q the last remainder takes the content that the operands share.
    let [a_content, b_content] = [a, b].map(|value| value.fraction()?.0.rational_content());
    let primitive = dividend.div(&dividend.rational_content()?)?;
    let content =
        if domain == Domain::Rational { gcd(&a_content?, &b_content?, &quiet)? } else { Scalar::Int(1) };
    gcd(&primitive.mul(&content)?, &Scalar::Int(0), &quiet)
}

fn dense_gcd<R: StorageRing>(
    ring: &R,
    a: &Scalar,
    b: &Scalar,
    var: &Atom,
    monitor: &Monitor,
) -> Result<Scalar> {
    let ((a, _), (b, _)) =
        dense(ring, a, var)?.zip(dense(ring, b, var)?).ok_or_else(|| a.expected("a polynomial"))?;
    Ok(ring.poly_scalar(ring.dense_gcd(&a, &b, monitor)?, var))
}

pub fn lcm(a: &Scalar, b: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    if let Some((a, b)) = a.as_integer().zip(b.as_integer()) {
        Limit::Bits.check(a.bits() + b.bits())?;
        return Ok(a.lcm(&b).into());
    }
    let common = gcd(a, b, &monitor.quiet())?;
    if common.is_zero() {
        return Ok(common);
    }
    // The gcd of anything with itself is its usual associate.
    let multiple = match a.div(&common)? {
        // The gcd divides it only in value.
        part if a.is_polynomial() && b.is_polynomial() && !part.is_polynomial() => {
            divide(a, &common, &crate::symbolic::main_variable(&[&common]), &monitor.quiet())?[0].mul(b)?
        }
        part => part.mul(b)?,
    };
    if multiple.as_rational().is_some() {
        multiple.abs()
    } else {
        gcd(&multiple, &Scalar::Int(0), &monitor.quiet())
    }
}

/// The gcd of the coefficients of the powers of `var`, and the polynomial divided by it.
pub fn content_and_primitive(polynomial: &Scalar, var: &Atom, monitor: &Monitor) -> Result<[Scalar; 2]> {
    if polynomial.is_zero() {
        return Ok([polynomial.clone(), polynomial.clone()]);
    }
    let (numer, denom) = polynomial.fraction()?;
    if !monitor.shows_steps()
        && numer.atoms() == [var.clone()]
        && let Some((f, _)) = numer.as_expr().filter(|_| !numer.is_float()).and_then(Expr::as_dense)
    {
        let ring = PolyRing::new(Integers);
        let content = ring.content(f).abs();
        return Ok([
            Scalar::from(content.clone()).div(&denom)?,
            Integers.poly_scalar(ring.map(f, |c| c.div_exact(&content)), var),
        ]);
    }
    let content =
        numer.powers(var)?.iter().try_fold(Scalar::Int(0), |common, (_, c)| gcd(&common, c, monitor))?;
    Ok([content.div(&denom)?, numer.div(&content)?])
}

fn tell_division([dividend, quotient, divisor, rest]: [&Scalar; 4]) -> String {
    format!("{dividend} = ({quotient})*({divisor}) + ({rest})")
}
