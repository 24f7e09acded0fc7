//! Symmetric functions of the roots of a polynomial, and of variables.

use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, Domain, Scalar};

/// The sums of the powers 1 to `count` of the roots, by Newton's identities, which divide by the leading coefficient alone.
pub fn power_sums(f: &Scalar, var: &Atom, count: usize) -> Result<Vec<Scalar>> {
    Limit::Degree.check(count)?;
    let coefficients = f.coefficients(var)?;
    let (leading, rest) =
        coefficients.split_first().ok_or_else(|| f.expected("a polynomial that is not zero"))?;
    let (scale, zero) = (leading.inv()?.neg()?, Domain::of([f])?.coerce(&Scalar::Int(0))?);
    let weights = rest.iter().map(|c| c.mul(&scale)).collect::<Result<Vec<_>>>()?;
    let mut sums: Vec<Scalar> = Vec::new();
    for k in 0..count {
        let latest: Vec<_> = sums.iter().rev().take(weights.len()).cloned().collect();
        let own = weights.get(k).unwrap_or(&zero).mul(&(k + 1).into())?;
        sums.push(Scalar::dot(&weights[..latest.len()], &latest)?.add(&own)?);
    }
    Ok(sums)
}

/// The exponents and the coefficient of the first term in the lexicographic order of `vars`.
fn leading_term(f: &Scalar, vars: &[Atom]) -> Result<(Vec<u64>, Scalar)> {
    let (mut exponents, mut c) = (Vec::new(), f.clone());
    for var in vars {
        exponents.push(c.degree_in(var));
        c = c.coefficient(var, c.degree_in(var))?;
    }
    Ok((exponents, c))
}

/// A symmetric polynomial or fraction in `vars`, in the `names` of their elementary symmetric functions.
pub fn symmetric_reduce(f: &Scalar, vars: &[Atom], names: &[Scalar]) -> Result<Scalar> {
    if names.len() != vars.len() || (1..vars.len()).any(|k| vars[..k].contains(&vars[k])) {
        return Err(Error::invalid("the variables must differ, and be as many as the names"));
    }
    let (mut rest, denom) = f.fraction()?;
    if vars.iter().any(|var| denom.depends_on(var)) {
        return symmetric_reduce(&rest, vars, names)?.div(&symmetric_reduce(&denom, vars, names)?);
    }
    let mut elementary = vec![Scalar::Int(1)];
    for var in vars {
        elementary.push(Scalar::Int(0));
        for k in (1..elementary.len()).rev() {
            elementary[k] = elementary[k].add(&elementary[k - 1].mul(&var.value())?)?;
        }
    }
    let mut terms = vec![f.zero_like()?];
    while !rest.is_zero() {
        poll()?;
        let (mut exponents, c) = leading_term(&rest, vars)?;
        if !exponents.is_sorted_by(|a, b| a >= b) {
            return Err(Error::invalid("the polynomial is not symmetric in these variables"));
        }
        exponents.push(0);
        let term = |bases: &[Scalar]| {
            let powers = bases
                .iter()
                .zip(exponents.windows(2))
                .map(|(base, pair)| base.pow(&(pair[0] - pair[1]).into()));
            Scalar::product(powers.collect::<Result<_>>()?)?.mul(&c)
        };
        rest = rest.sub(&term(&elementary[1..])?)?;
        terms.push(term(names)?);
    }
    Scalar::sum(terms)?.div(&denom)
}
