//! Polynomials times geometric sequences, and the recurrences that they drive.

use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, Domain, Scalar};

pub fn no_closed_form() -> Error {
    Error::unsupported(
        "no closed form is known: the quotient of successive terms is no fraction of polynomials",
    )
}

pub fn shifted(value: &Scalar, var: &Atom, by: i64) -> Result<Scalar> {
    value.at(var, &var.value().add(&Scalar::Int(by))?)
}

/// Pairs of a geometric sequence and a polynomial in `var`, whose products add up to `numer`.
pub fn geometric_parts(numer: &Scalar, var: &Atom) -> Result<Vec<(Scalar, Scalar)>> {
    let mut parts = vec![(Scalar::Int(1), numer.clone())];
    for atom in numer.atoms().iter().filter(|atom| *atom != var && atom.depends_on(var)) {
        let mut finer = Vec::new();
        for (sequence, rest) in parts {
            for (exponent, c) in rest.split(atom)? {
                finer.push((sequence.mul(&atom.value().pow(&exponent.into())?)?, c));
            }
        }
        parts = finer;
    }
    Ok(parts)
}

/// A `u` such that the sum of `weights[j]*u(var+j)` is `term`. The first weight is not zero.
pub fn particular_solution(weights: &[Scalar], term: &Scalar, var: &Atom) -> Result<Scalar> {
    if Domain::of(weights.iter().chain([term]))? != Domain::Rational {
        return Err(no_closed_form());
    }
    let (numer, denom) = term.fraction()?;
    let mut solutions = Vec::new();
    for (sequence, mut wanted) in geometric_parts(&numer, var)? {
        let sequence = sequence.div(&denom)?;
        let ratio = shifted(&sequence, var, 1)?.div(&sequence)?;
        if ratio.depends_on(var) {
            return Err(no_closed_form());
        }
        // What the recurrence makes of `var^k` times the sequence, divided by the sequence.
        let image = |k: u64| {
            let term = |(j, weight): (i64, &Scalar)| {
                weight.mul(&ratio.pow(&j.into())?)?.mul(&var.value().add(&j.into())?.pow(&k.into())?)
            };
            Scalar::sum(
                (0..)
                    .zip(weights)
                    .filter(|(_, weight)| !weight.is_zero())
                    .map(term)
                    .collect::<Result<_>>()?,
            )
        };
        // It lowers degrees by the multiplicity of the ratio as a characteristic root.
        let mut multiplicity = 0;
        while image(multiplicity)?.is_zero() {
            multiplicity += 1;
        }
        while !wanted.is_zero() {
            checkpoint();
            let degree = wanted.degree_in(var) + multiplicity;
            let image = image(degree)?;
            let c = wanted.leading(var)?.div(&image.leading(var)?)?;
            wanted = wanted.sub(&image.mul(&c)?)?;
            solutions.push(c.mul(&var.value().pow(&degree.into())?)?.mul(&sequence)?);
        }
    }
    Scalar::sum(solutions)
}
