//! Gosper's algorithm, which decides whether a hypergeometric term is the difference of another.

use super::geometric::shifted;
use super::hypergeometric::{LONGEST_SHIFT, gosper_form, unknowns};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::linear::systems::solve_equations;
use crate::symbolic::polynomials::gcd::lcm;
use crate::symbolic::{Atom, Scalar};

pub fn no_antidifference() -> Error {
    Error::NoSolution(
        "the sum has no closed form in factorials, powers and fractions, as Gosper's algorithm proves".into(),
    )
}

/// For a term `t` with this ratio, constants `c` and a fraction `r` such that the sum of `c[j]*multiples[j]*t` is the
/// difference of `r*t`. The last constant is 1.
///
/// With the ratio as `a(k)/b(k) * c(k+1)/c(k)`, a term is the difference of `b(k-1) x(k)/c(k)` times itself exactly if a
/// polynomial has `a(k) x(k+1) - b(k-1) x(k) = c(k)`.
pub fn telescope(
    ratio: &Scalar,
    multiples: &[Scalar],
    var: &Atom,
    monitor: &Monitor,
) -> Result<Option<(Vec<Scalar>, Scalar)>> {
    let common =
        multiples.iter().try_fold(Scalar::Int(1), |common, f| lcm(&common, &f.fraction()?.1, monitor))?;
    let [a, b, c] = gosper_form(&ratio.mul(&common)?.div(&shifted(&common, var, 1)?)?, var, monitor)?;
    let rights = multiples.iter().map(|f| f.mul(&common)?.mul(&c)).collect::<Result<Vec<_>>>()?;
    let b = shifted(&b, var, -1)?;
    let (high, gap) = (a.degree_in(var).max(b.degree_in(var)), a.sub(&b)?);
    let mut degree = rights.iter().map(|f| f.degree_in(var)).max().unwrap_or(0) as i64 - high as i64;
    if gap.coefficient(var, high)?.vanishes()? {
        // The leading terms cancel, and for one degree of x the next ones do too.
        let special = gap.coefficient(var, high.wrapping_sub(1))?.neg()?.div(&a.leading(var)?)?;
        degree = (degree + 1).max(special.to_i64().unwrap_or(0));
    }
    if degree > LONGEST_SHIFT {
        return Err(Error::unsupported(format!(
            "Gosper's polynomial has a degree over the limit of {LONGEST_SHIFT}"
        )));
    }
    let count = (degree + 1).max(0);
    let names = unknowns(count + multiples.len() as i64 - 1);
    let mut weights: Vec<_> =
        names[count as usize..].iter().map(Atom::value).chain([Scalar::Int(1)]).collect();
    let (mut sides, mut power) =
        (vec![Scalar::dot(&weights, &rights)?.neg()?], [Scalar::Int(1), Scalar::Int(1)]);
    for unknown in &names[..count as usize] {
        sides.push(a.mul(&power[1])?.sub(&b.mul(&power[0])?)?.mul(&unknown.value())?);
        power = [power[0].mul(&var.value())?, power[1].mul(&shifted(&var.value(), var, 1)?)?];
    }
    let Some(values) =
        solve_equations(&Scalar::sum(sides)?.fraction()?.0.coefficients(var)?, &names, monitor)?
    else {
        return Ok(None);
    };
    let zeros = vec![Scalar::Int(0); names.len()];
    let mut values =
        values.iter().map(|value| value.substitute(&names, &zeros)).collect::<Result<Vec<_>>>()?;
    weights.splice(..multiples.len() - 1, values.drain(count as usize..));
    let x = Scalar::from_powers((0..).zip(values), &var.value())?;
    Ok(Some((weights, b.mul(&x)?.div(&c.mul(&common)?)?)))
}
