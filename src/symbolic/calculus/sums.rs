//! Sums in closed form: polynomials times geometric terms, terms that telescope, and their series.

use super::geometric::{geometric_parts, no_closed_form, particular_solution, shifted};
use crate::algebra::ball::bernoulli;
use crate::algebra::{Error, Integer, Monitor, Result};
use crate::symbolic::linear::systems::solve_equations;
use crate::symbolic::numbers::counting::bernoulli_polynomial;
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::polynomials::gcd::gcd;
use crate::symbolic::{Atom, Domain, Scalar};

/// The farthest apart that two poles may lie for their terms to be telescoped.
const LONGEST_SHIFT: i64 = 1000;
/// A polynomial is summed term by term if its degree is this many times their number.
const SPARSE_RATIO: usize = 4;

/// The terms as products of one geometric sequence and one fraction in `var`.
fn hypergeometric_parts(term: &Scalar, var: &Atom) -> Result<Vec<Scalar>> {
    let (numer, denom) = term.fraction()?;
    geometric_parts(&numer, var)?.iter().map(|(sequence, rest)| sequence.mul(rest)?.div(&denom)).collect()
}

/// The numerator and the denominator of the quotient of a term by the one before.
fn ratio(term: &Scalar, var: &Atom) -> Result<(Scalar, Scalar)> {
    let ratio = shifted(term, var, 1)?.div(term)?;
    ratio.require_rational_in(var).map_err(|_| no_closed_form())?;
    ratio.fraction()
}

/// The `h >= 0` for which `a(k)` and `b(k+h)` may share a factor.
fn shifts(a: &Scalar, b: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<i64>> {
    // Minus the mean of the roots.
    let centers = |f: &Scalar| {
        let factors = factorize(f, monitor)?.factors.into_iter().filter(|(factor, _)| factor.depends_on(var));
        let center = |(factor, _): (Scalar, i64)| {
            let degree = factor.degree_in(var);
            factor.coefficient(var, degree - 1)?.div(&factor.leading(var)?.mul(&degree.into())?)
        };
        factors.map(center).collect::<Result<Vec<_>>>()
    };
    let (mut found, below) = (Vec::new(), centers(b)?);
    for above in centers(a)? {
        for below in &below {
            found.extend(above.sub(below)?.to_i64().ok().filter(|shift| *shift >= 0));
        }
    }
    found.sort_unstable();
    match found.last() {
        Some(shift) if *shift > LONGEST_SHIFT => {
            Err(Error::Invalid(format!("the distance of two poles is over the limit of {LONGEST_SHIFT}")))
        }
        _ => Ok(found),
    }
}

/// Gosper's algorithm. With the ratio as `a(k)/b(k) * c(k+1)/c(k)`, the term is a difference of
/// `b(k-1) x(k)/c(k)` times itself exactly if a polynomial has `a(k) x(k+1) - b(k-1) x(k) = c(k)`.
fn telescope(term: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    let ((mut a, mut b), mut c) = (ratio(term, var)?, Scalar::Int(1));
    for shift in shifts(&a, &b, var, monitor)? {
        let common = gcd(&a, &shifted(&b, var, shift)?, monitor)?;
        (a, b) = (a.div(&common)?, b.div(&shifted(&common, var, -shift)?)?);
        c =
            c.mul(&Scalar::product((1..=shift).map(|j| shifted(&common, var, -j)).collect::<Result<_>>()?)?)?;
    }
    let b = shifted(&b, var, -1)?;
    let (high, gap) = (a.degree_in(var).max(b.degree_in(var)), a.sub(&b)?);
    let mut degree = c.degree_in(var) as i64 - high as i64;
    if gap.coefficient(var, high)?.vanishes()? {
        // The leading terms cancel, and for one degree of x the next ones do too.
        let special = gap.coefficient(var, high.wrapping_sub(1))?.neg()?.div(&a.leading(var)?)?;
        degree = (degree + 1).max(special.to_i64().unwrap_or(0).min(LONGEST_SHIFT));
    }
    let unknowns: Vec<_> = (0..=degree).map(|k| Atom::symbol(&format!("#{k}"))).collect();
    let (mut sides, mut power) = (vec![c.neg()?], [Scalar::Int(1), Scalar::Int(1)]);
    for unknown in &unknowns {
        sides.push(a.mul(&power[1])?.sub(&b.mul(&power[0])?)?.mul(&unknown.value())?);
        power = [power[0].mul(&var.value())?, power[1].mul(&shifted(&var.value(), var, 1)?)?];
    }
    let values = solve_equations(&Scalar::sum(sides)?.coefficients(var)?, &unknowns, monitor)?
        .ok_or_else(no_closed_form)?;
    let x = Scalar::from_powers((0..).zip(values), &var.value())?
        .substitute(&unknowns, &vec![Scalar::Int(0); unknowns.len()])?;
    b.mul(&x)?.div(&c)?.mul(term)
}

/// The antidifference of a polynomial with few terms, by Faulhaber's formula for each.
fn of_powers(term: &Scalar, var: &Atom) -> Result<Option<Scalar>> {
    let degree = term.degree_in(var) as usize;
    if degree < SPARSE_RATIO
        || Domain::of([term])? != Domain::Rational
        || term.require_rational_in(var).is_err()
        || term.fraction()?.1.depends_on(var)
    {
        return Ok(None);
    }
    let powers = term.powers(var)?;
    if powers.len() * SPARSE_RATIO > degree {
        return Ok(None);
    }
    let numbers = bernoulli::numbers(degree + 1)?;
    let of_power = |(k, c): (u64, Scalar)| {
        let polynomial = bernoulli_polynomial(k as usize + 1, &var.value(), &numbers)?;
        polynomial.sub(&numbers[k as usize + 1].clone().into())?.mul(&c.div(&(k + 1).into())?)
    };
    Scalar::sum(powers.into_iter().map(of_power).collect::<Result<_>>()?).map(Some)
}

/// A sequence whose differences are the terms.
fn antidifference(term: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    if let Some(sum) = of_powers(term, var)? {
        return Ok(sum);
    }
    let of_part = |part: Scalar| match particular_solution(&[Scalar::Int(-1), Scalar::Int(1)], &part, var) {
        Err(error)
            if !error.is_stop()
                && !matches!(error, Error::Limit(_))
                && Domain::of([term])? == Domain::Rational =>
        {
            telescope(&part, var, monitor)
        }
        outcome => outcome,
    };
    Scalar::sum(hypergeometric_parts(term, var)?.into_iter().map(of_part).collect::<Result<_>>()?)
}

/// How a geometric sequence times a fraction behaves: the limit of its ratio, and the degree of the fraction.
fn growth(part: &Scalar, var: &Atom) -> Result<(Scalar, i64)> {
    let ((above, below), (numer, denom)) = (ratio(part, var)?, part.fraction()?);
    Ok((
        above.leading(var)?.div(&below.leading(var)?)?,
        numer.degree_in(var) as i64 - denom.degree_in(var) as i64,
    ))
}

/// Fails unless the series of the term converges.
fn require_convergence(term: &Scalar, var: &Atom) -> Result<()> {
    for part in hypergeometric_parts(term, var)?.iter().filter(|part| !part.is_zero()) {
        let (ratio, degree) = growth(part, var)?;
        if !ratio.is_constant() {
            return Err(Error::undecided(
                "cannot tell whether the sum converges: its ratio holds a parameter",
            ));
        }
        let size = ratio.abs()?.compare(&Scalar::Int(1))?;
        if size.is_gt() || size.is_eq() && degree >= if ratio.is_one() { -1 } else { 0 } {
            return Err(Error::invalid("the sum diverges"));
        }
    }
    Ok(())
}

/// The limit of the partial sums of a convergent series.
fn limit(partial: &Scalar, var: &Atom) -> Result<Scalar> {
    let mut limit = Scalar::Int(0);
    for part in hypergeometric_parts(partial, var)?.iter().filter(|part| !part.is_zero()) {
        if let (Scalar::Int(1), 0) = growth(part, var)? {
            let (numer, denom) = part.fraction()?;
            limit = limit.add(&numer.leading(var)?.div(&denom.leading(var)?)?)?;
        }
    }
    Ok(limit)
}

/// Fails if the term has a pole at an index that the bounds do not rule out.
fn require_no_pole(
    term: &Scalar,
    var: &Atom,
    (from, to): (&Scalar, &Scalar),
    monitor: &Monitor,
) -> Result<()> {
    let denom = term.fraction()?.1;
    if denom.degree_in(var) == 0 {
        return Ok(());
    }
    for (factor, _) in
        factorize(&denom, monitor)?.factors.iter().filter(|(factor, _)| factor.degree_in(var) == 1)
    {
        let pole = factor.coefficient(var, 0)?.neg()?.div(&factor.leading(var)?)?;
        let reaches = |gap: Scalar| gap.as_integer().map(|gap| !gap.is_negative());
        let sides = [reaches(pole.sub(from)?), if to.is_infinite() { None } else { reaches(to.sub(&pole)?) }];
        if sides.contains(&Some(true)) && !sides.contains(&Some(false)) {
            return Err(Error::Invalid(format!("the term has no value at {} = {pole}", var.value())));
        }
    }
    Ok(())
}

/// The sum of `term` as `var` goes from `from` to `to`, either of which may be infinite.
pub fn closed_sum(
    term: &Scalar,
    var: &Atom,
    from: &Scalar,
    to: &Scalar,
    monitor: &Monitor,
) -> Result<Scalar> {
    if from.is_infinite() && !from.is_negative() || to.is_infinite() && to.is_negative() {
        return Err(Error::invalid("an infinite sum must run upwards"));
    }
    if from.is_infinite() {
        let (middle, mirrored) =
            (if to.is_infinite() { &Scalar::Int(0) } else { to }, term.at(var, &var.value().neg()?)?);
        let lower = closed_sum(&mirrored, var, &middle.neg()?, &from.neg()?, monitor)?;
        return if to.is_infinite() {
            lower.add(&closed_sum(term, var, &Scalar::Int(1), to, monitor)?)
        } else {
            Ok(lower)
        };
    }
    require_no_pole(term, var, (from, to), monitor)?;
    if to.is_infinite() {
        require_convergence(term, var)?;
    }
    let partial = antidifference(term, var, monitor)?;
    super::checks::require_recurrence(&partial, &[Scalar::Int(-1), Scalar::Int(1)], term, var)?;
    let is_polynomial = term.require_rational_in(var).is_ok() && !term.fraction()?.1.depends_on(var);
    let upper = match to.as_atom() {
        _ if to.is_infinite() => limit(&partial, var)?,
        // Adding the last term spares a shift of the whole.
        Some(_) if is_polynomial && !term.is_float() => partial.add(term)?.at(var, to)?,
        _ => partial.at(var, &to.add(&Scalar::Int(1))?)?,
    };
    upper.sub(&partial.at(var, from)?)
}

/// The sum of `count` values of a polynomial at evenly spaced points, from the first ones, which outnumber its
/// degree. The `j`-th difference at the start counts `binomial(count, j+1)` times, in any ring (Newton).
pub fn sum_by_differences(mut values: Vec<Scalar>, count: &Integer) -> Result<Scalar> {
    let (mut sum, mut times) = (Scalar::from(Integer::ZERO), count.clone());
    for j in 1..=values.len() as i64 {
        crate::algebra::monitor::checkpoint();
        sum = sum.add(&values[0].mul(&times.clone().into())?)?;
        times = (times * (count - j)).div_exact(&(j + 1).into());
        values = values.windows(2).map(|pair| pair[1].sub(&pair[0])).collect::<Result<_>>()?;
    }
    Ok(sum)
}
