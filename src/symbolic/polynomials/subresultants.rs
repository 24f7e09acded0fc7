//! Subresultants, and Sturm's chain, over any coefficients. Every division is exact.

use super::division::pseudo_remainder;
use super::factoring::square_free_parts;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::{Atom, Domain, Scalar};

/// `S_0, S_1, ...` below the lesser degree, and `S_0` at least. It is Ducos's form of the sequence, in which a remainder
/// that falls by more than one degree gives two subresultants, with zeros between them.
pub fn subresultants(a: &Scalar, b: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let domain = Domain::of([a, b])?;
    let (a, b, zero) = (&domain.coerce(a)?, &domain.coerce(b)?, domain.coerce(&Scalar::Int(0))?);
    if a.is_zero() || b.is_zero() {
        return Err(Error::invalid("the polynomials must not be zero"));
    }
    if domain.modulus().is_some() && domain.require_field().is_err() {
        return subresultants(&a.lift()?, &b.lift()?, var, monitor)?
            .iter()
            .map(|s| domain.coerce(s))
            .collect();
    }
    let (m, n) = (a.degree_in(var), b.degree_in(var));
    if m < n {
        let signed = |(s, j): (Scalar, u64)| if (m - j) * (n - j) % 2 == 1 { s.neg() } else { Ok(s) };
        return subresultants(b, a, var, monitor)?.into_iter().zip(0..).map(signed).collect();
    }
    let mut scale = b.leading(var)?.pow(&(m - n).into())?;
    if n == 0 {
        return Ok(vec![scale]);
    }
    let mut all = vec![zero; n as usize];
    let (mut upper, mut lower) = (b.clone(), pseudo_remainder(a, &b.neg()?, var)?);
    while !lower.is_zero() {
        monitor.check()?;
        let (above, degree) = (upper.degree_in(var), lower.degree_in(var));
        let regular = lower
            .mul(&lower.leading(var)?.pow(&(above - degree - 1).into())?)?
            .div(&scale.pow(&(above - degree - 1).into())?)?;
        (all[above as usize - 1], all[degree as usize]) = (lower.clone(), regular.clone());
        if degree == 0 {
            break;
        }
        let divisor = scale.pow(&(above - degree).into())?.mul(&upper.leading(var)?)?;
        lower = pseudo_remainder(&upper, &lower.neg()?, var)?.div(&divisor)?;
        (scale, upper) = (regular.leading(var)?, regular);
    }
    Ok(all)
}

/// `f`, its derivative, and positive multiples of the negated remainders. With parameters each multiplier is a square, so
/// the chain holds wherever no leading coefficient vanishes.
fn sturm_chain(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let (mut chain, mut divisor) = (vec![f.clone(), f.derivative(var)?], Scalar::Int(1));
    while let [.., upper, lower] = &chain[..]
        && lower.degree_in(var) > 0
    {
        monitor.check()?;
        let (leading, gap) = (lower.leading(var)?, upper.degree_in(var) - lower.degree_in(var));
        let rest = pseudo_remainder(upper, lower, var)?.neg()?;
        let rest = if gap % 2 == 0 { rest.mul(&leading)? } else { rest };
        let next = if gap == 1 { rest.div(&divisor)? } else { rest.div(&rest.rational_content()?)? };
        let is_regular = gap == 1 && next.degree_in(var) + 1 == lower.degree_in(var);
        divisor = if is_regular { leading.mul(&leading)? } else { Scalar::Int(1) };
        chain.push(next);
    }
    Ok(chain)
}

/// The chain of a square-free part, and that part's multiplicity.
pub type Chain = (Vec<Scalar>, i64);

/// The constant factor of a real polynomial, and the chains of the square-free parts that change sign.
pub fn sturm(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<(Scalar, Vec<Chain>)> {
    if Domain::of([f])? != Domain::Rational || f.may_be_complex() || f.powers(var)?.is_empty() {
        return Err(f.expected("a real polynomial that is not zero"));
    }
    let (mut constant, mut chains) = (f.clone(), Vec::new());
    for (part, times) in square_free_parts(f, &monitor.quiet())?
        .factors
        .into_iter()
        .filter(|(part, _)| part.degree_in(var) > 0)
    {
        constant = constant.div(&part.pow(&times.into())?)?;
        if times % 2 == 1 {
            chains.push((sturm_chain(&part, var, monitor)?, times));
        }
    }
    Ok((constant, chains))
}
