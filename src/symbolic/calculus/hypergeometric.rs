//! Terms whose quotient by the one before is a fraction of polynomials in the index.

use super::geometric::{geometric_parts, no_closed_form, shifted};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::polynomials::gcd::gcd;
use crate::symbolic::{Atom, Elementary, Scalar};

/// The farthest apart that two poles may lie for their terms to be telescoped.
pub const LONGEST_SHIFT: i64 = 1000;

/// The terms as products of one monomial in calls of `var` and one fraction in `var`.
pub fn parts(term: &Scalar, var: &Atom) -> Result<Vec<Scalar>> {
    let (numer, denom) = term.fraction()?;
    let all = geometric_parts(&numer, var)?.into_iter().filter(|(_, rest)| !rest.is_zero());
    all.map(|(sequence, rest)| sequence.mul(&rest)?.div(&denom)).collect()
}

/// The quotient of the next term by this one.
pub fn ratio(term: &Scalar, var: &Atom) -> Result<Scalar> {
    let ratio = shifted(term, var, 1)?.div(term)?;
    ratio.require_rational_in(var).map(|()| ratio).map_err(|_| no_closed_form())
}

pub fn has_factorial(term: &Scalar) -> bool {
    term.atoms().iter().any(|atom| !atom.is_constant() && atom.argument_of(Elementary::Factorial).is_some())
}

/// The irreducible factors that hold `var`, and no call of it.
pub fn factors_in(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<(Scalar, i64)>> {
    if !f.atoms().contains(var) {
        return Ok(Vec::new());
    }
    let mut found = Vec::new();
    let (numer, denom) = f.fraction()?;
    for (side, sign) in [(numer, 1), (denom, -1)] {
        let coefficients = side.collected(&|atom| {
            atom != var && (atom.depends_on(var) || atom.has_relation() && !atom.is_constant())
        })?;
        let content =
            coefficients.iter().try_fold(Scalar::Int(0), |common, (_, c)| gcd(&common, c, monitor))?;
        if content.depends_on(var) {
            let factors = factorize(&content, monitor)?
                .factors
                .into_iter()
                .filter(|(factor, _)| factor.depends_on(var));
            found.extend(factors.map(|(factor, times)| (factor, sign * times)));
        }
    }
    Ok(found)
}

/// The root of a polynomial of degree 1.
pub fn root_of_linear(f: &Scalar, var: &Atom) -> Result<Scalar> {
    f.coefficient(var, 0)?.neg()?.div(&f.leading(var)?)
}

/// The least index from `start` on past which none of the fractions has a zero or a pole for all values of the parameters.
pub fn regular_from(start: i64, fractions: &[&Scalar], var: &Atom, monitor: &Monitor) -> Result<i64> {
    let mut least = start;
    for f in fractions {
        for (factor, _) in
            factors_in(f, var, monitor)?.iter().filter(|(factor, _)| factor.degree_in(var) == 1)
        {
            if let Some(root) = root_of_linear(factor, var)?.as_integer().filter(|root| **root >= least) {
                least = root.to_i64().unwrap_or(i64::MAX).saturating_add(1);
            }
        }
    }
    match least.saturating_sub(start) > LONGEST_SHIFT {
        true => Err(Error::unsupported(format!(
            "a coefficient vanishes more than {LONGEST_SHIFT} places from the start"
        ))),
        false => Ok(least),
    }
}

/// The `h >= 0` for which `a(k)` and `b(k+h)` may share a factor.
fn shifts(a: &Scalar, b: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<i64>> {
    // Minus the mean of the roots.
    let centers = |f: &Scalar| {
        let center = |(factor, _): (Scalar, i64)| {
            let degree = factor.degree_in(var);
            factor.coefficient(var, degree - 1)?.div(&factor.leading(var)?.mul(&degree.into())?)
        };
        factors_in(f, var, monitor)?.into_iter().map(center).collect::<Result<Vec<_>>>()
    };
    let (mut found, below) = (Vec::new(), centers(b)?);
    for above in centers(a)? {
        for below in &below {
            found.extend(above.sub(below)?.to_i64().ok().filter(|shift| *shift >= 0));
        }
    }
    found.sort_unstable();
    found.dedup();
    match found.last() {
        Some(shift) if *shift > LONGEST_SHIFT => {
            Err(Error::unsupported(format!("the distance of two poles is over the limit of {LONGEST_SHIFT}")))
        }
        _ => Ok(found),
    }
}

/// Polynomials with `ratio = a(k)/b(k) * c(k+1)/c(k)`, where `a(k)` is prime to each `b(k+h)` for `h >= 0`.
pub fn gosper_form(ratio: &Scalar, var: &Atom, monitor: &Monitor) -> Result<[Scalar; 3]> {
    let ((mut a, mut b), mut c) = (ratio.fraction()?, Scalar::Int(1));
    for shift in shifts(&a, &b, var, monitor)? {
        let common = gcd(&a, &shifted(&b, var, shift)?, monitor)?;
        (a, b) = (a.div(&common)?, b.div(&shifted(&common, var, -shift)?)?);
        c =
            c.mul(&Scalar::product((1..=shift).map(|j| shifted(&common, var, -j)).collect::<Result<_>>()?)?)?;
    }
    Ok([a, b, c])
}

/// Fractions with `ratio = kernel(k) * shell(k+1)/shell(k)`, where no factor of the kernel cancels a shift of another.
pub fn kernel_and_shell(ratio: &Scalar, var: &Atom, monitor: &Monitor) -> Result<(Scalar, Scalar)> {
    let [a, b, above] = gosper_form(ratio, var, monitor)?;
    let [b, a, below] = gosper_form(&b.div(&a)?, var, monitor)?;
    Ok((a.div(&b)?, above.div(&below)?))
}

/// Symbols for the unknowns of a linear system.
pub fn unknowns(count: i64) -> Vec<Atom> {
    (0..count).map(|k| Atom::symbol(&format!("#{k}"))).collect()
}

/// Whether an index lies on the inner side of one bound, and is not known to lie beyond the other; or lies between them for
/// all large values of their unknown.
pub(super) fn is_in_range(index: &Scalar, (from, to): (&Scalar, &Scalar)) -> Result<bool> {
    let reaches = |gap: Scalar| gap.as_integer().map(|gap| !gap.is_negative());
    let sides = [reaches(index.sub(from)?), if to.is_infinite() { None } else { reaches(to.sub(index)?) }];
    if let ([None, None], [n], false) =
        (sides, &crate::symbolic::atoms_of(&[index, from, to])[..], to.is_infinite())
    {
        // With one unknown, what holds at two large values in a row is no accident of the first few.
        let lies_between = |value: i64| {
            let at = |f: &Scalar| f.at(n, &value.into());
            Ok::<_, Error>(
                reaches(at(&index.sub(from)?)?) == Some(true) && reaches(at(&to.sub(index)?)?) == Some(true),
            )
        };
        return Ok(n.name().is_some() && lies_between(1 << 40)? && lies_between((1 << 40) + 1)?);
    }
    Ok(sides.contains(&Some(true)) && !sides.contains(&Some(false)))
}

/// Fails if the term has a pole at an index that the bounds do not rule out.
pub(super) fn require_no_pole(
    term: &Scalar,
    var: &Atom,
    range: (&Scalar, &Scalar),
    monitor: &Monitor,
) -> Result<()> {
    let denom = term.fraction()?.1;
    for (factor, _) in
        factors_in(&denom, var, monitor)?.iter().filter(|(factor, _)| factor.degree_in(var) == 1)
    {
        let pole = root_of_linear(factor, var)?;
        // The normal form of 1/(n-k+1)! divides by n-k+1, where the other factorial has a pole.
        if is_in_range(&pole, range)? && !(has_factorial(term) && term.at(var, &pole).is_ok()) {
            return Err(Error::Invalid(format!("the term has no value at {} = {pole}", var.value())));
        }
    }
    if has_factorial(term) {
        term.at(var, range.0)?;
    }
    Ok(())
}
