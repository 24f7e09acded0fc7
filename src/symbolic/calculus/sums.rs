//! Sums in closed form: which method serves a term and its bounds.

use super::antidifference::indefinite_sum;
use super::checks::require_first_sums;
use super::hypergeometric::{factors_in, root_of_linear};
use super::hypergeometric::{has_factorial, parts, ratio, regular_from, require_no_pole};
use super::infinite::{self, Growth};
use super::products::closed_product;
use super::zeilberger::definite_sum;
use std::cmp::Ordering;

use crate::algebra::{Error, Integer, Monitor, Result};
use crate::symbolic::limits::{Limit, limit};
use crate::symbolic::ranges::{Declared, End, NumberSet, Range};
use crate::symbolic::{Atom, Elementary, Scalar};

/// The limit of the partial sums of a convergent series.
fn last_partial_sum(partial: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    let mut total = Scalar::Int(0);
    for part in parts(partial, var)? {
        let is_small = Growth::of(&part, var).is_ok_and(|growth| growth.degree < 0 || !growth.z.is_one());
        if !is_small {
            total = total.add(&part)?;
        }
    }
    finite_limit(&total, var, monitor)
}

fn finite_limit(partial: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    match limit(partial, var, &f64::INFINITY.into(), Ordering::Equal, monitor)? {
        Limit::Finite(value) => Ok(value),
        Limit::Infinite(_) => Err(infinite::diverges()),
    }
}

/// An unknown integer past which a term with factorials is zero, as `comb(n,k)` is past `n`.
fn last_index(term: &Scalar, var: &Atom, from: &Scalar, monitor: &Monitor) -> Result<Option<Scalar>> {
    for (factor, times) in
        factors_in(&ratio(term, var)?, var, monitor)?.iter().filter(|(factor, _)| factor.degree_in(var) == 1)
    {
        let root = root_of_linear(factor, var)?;
        if *times > 0
            && !root.is_constant()
            && root.is_integer_valued()
            && root.sub(from)?.signs()?.is_nonnegative()
            && term.at(var, &root.add(&Scalar::Int(1))?).is_ok_and(|next| next.is_zero())
        {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

fn of_convergent(term: &Scalar, var: &Atom, from: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    let mut sums = Vec::new();
    for part in parts(term, var)? {
        if ratio(&part, var).is_err() {
            sums.push(match infinite::of_power(&part, var, from)? {
                Some(sum) => sum,
                None => {
                    let partial = indefinite_sum(&part, var, None, monitor)?;
                    finite_limit(&partial, var, monitor)?.sub(&partial.at(var, from)?)?
                }
            });
            continue;
        }
        if let Some(last) = last_index(&part, var, from, monitor)? {
            sums.push(finite_sum(&part, var, (from, &last), monitor)?);
            continue;
        }
        // From where its ratio vanishes, so does the term.
        let end = from.to_i64().ok().filter(|_| has_factorial(&part));
        let end = end.map(|from| regular_from(from, &[&ratio(&part, var)?], var, monitor)).transpose()?;
        if let Some(end) = end.filter(|end| part.at(var, &(*end).into()).is_ok_and(|value| value.is_zero())) {
            sums.extend((from.to_i64()?..end).map(|k| part.at(var, &k.into())).collect::<Result<Vec<_>>>()?);
            continue;
        }
        end.map(|end| part.at(var, &end.into())).transpose()?;
        Growth::of(&part, var)?.require_convergence()?;
        sums.push(match indefinite_sum(&part, var, None, monitor) {
            Ok(partial)
                if !partial.atoms().iter().any(|atom| atom.argument_of(Elementary::Harmonic).is_some()) =>
            {
                last_partial_sum(&partial, var, monitor)?.sub(&partial.at(var, from)?)?
            }
            Ok(_) | Err(Error::NoSolution(_)) => infinite::of_hypergeometric(&part, var, from, monitor)?,
            Err(error) => return Err(error),
        });
    }
    Scalar::sum(sums)
}

/// The sum of a constant times the logarithm of a fraction that is positive from the first index on.
fn of_logarithm(
    part: &Scalar,
    var: &Atom,
    (from, to): (&Scalar, &Scalar),
    monitor: &Monitor,
) -> Result<Option<Scalar>> {
    let Some((atom, x)) = part
        .atoms()
        .iter()
        .filter(|atom| atom.depends_on(var))
        .find_map(|atom| Some((atom, atom.argument_of(Elementary::Ln)?)))
    else {
        return Ok(None);
    };
    let low = from.is_constant().then(|| End { value: from.clone(), is_open: false });
    let is_positive = {
        let _index = Declared::new(std::slice::from_ref(var), &Range { low, ..Range::index() });
        x.signs()?.is_positive()
    };
    let weight = part.div(&atom.value())?;
    if weight.depends_on(var) || !is_positive {
        return Ok(None);
    }
    let product = closed_product(x, var, from, to, monitor)?;
    (!product.is_infinite() && !product.is_zero()).then(|| product.ln()?.mul(&weight)).transpose()
}

/// A bound such as `floor(n/2)` as `n`, if a factorial below the line makes the terms between them zero.
fn natural_bound(term: &Scalar, var: &Atom, to: &Scalar) -> Result<Option<Scalar>> {
    let Some((whole, times)) = to.argument_of(Elementary::Floor).map(Scalar::fraction).transpose()? else {
        return Ok(None);
    };
    let ([n], Scalar::Int(2..)) = (whole.atoms(), &times) else { return Ok(None) };
    let (edge, below) = (n.value().sub(&times.mul(&var.value())?)?, term.fraction()?.1);
    if whole.sub(&n.value())?.as_integer().is_none()
        || !below.atoms().iter().any(|atom| atom.argument_of(Elementary::Factorial) == Some(&edge))
    {
        return Ok(None);
    }
    // Only a factor of the denominator can cancel that pole.
    for excess in 1..=below.degree_in(n) as i64 + whole.rational_term()?.abs()?.to_i64()? + 1 {
        let index = times.mul(&var.value())?.sub(&excess.into())?.sub(&whole.rational_term()?)?;
        if !term.at(n, &index).is_ok_and(|value| value.is_zero()) {
            return Ok(None);
        }
    }
    Ok(Some(n.value()))
}

fn finite_sum(
    term: &Scalar,
    var: &Atom,
    (from, to): (&Scalar, &Scalar),
    monitor: &Monitor,
) -> Result<Scalar> {
    let between = |partial: &Scalar| partial.at(var, &to.add(&Scalar::Int(1))?)?.sub(&partial.at(var, from)?);
    if term.require_rational_in(var).is_ok()
        && !term.fraction()?.1.depends_on(var)
        && to.as_atom().is_some()
        && !term.is_float()
    {
        // Adding the last term spares a shift of the whole.
        let partial = indefinite_sum(term, var, None, monitor)?;
        return partial.add(term)?.at(var, to)?.sub(&partial.at(var, from)?);
    }
    let ends = crate::symbolic::merge_atoms([from.symbols(), to.symbols()].iter().flatten());
    if let ([_, _], true) = (&ends[..], has_factorial(term))
        && let Some(n) =
            ends.iter().find(|n| !from.depends_on(n) && to.derivative(n).is_ok_and(|slope| slope.is_one()))
    {
        // With the number of terms as the unknown, the other one is a parameter.
        let (length, zero) = (to.sub(from)?, Scalar::Int(0));
        let moved = term.substitute(
            &[var.clone(), n.clone()],
            &[var.value().add(from)?, n.value().mul(&Scalar::Int(2))?.sub(&length)?],
        )?;
        if indefinite_sum(term, var, Some(to), monitor).is_err() {
            let (sum, proved) = {
                let _integers = Declared::by_default(std::slice::from_ref(n), NumberSet::Integer);
                definite_sum(&moved, var, (&zero, &n.value()), n, monitor)?
            };
            let sum = sum.at(n, &length)?;
            return require_first_sums(&sum, term, var, (from, to), proved + 1, monitor).map(|()| sum);
        }
    }
    let is_plain = !has_factorial(term) && term.fraction()?.1.degree_in(var) == 0;
    let _integers = Declared::by_default(if is_plain { &[] } else { &ends }, NumberSet::Integer);
    let natural = natural_bound(term, var, to)?;
    let (mut sums, mut proved) = (Vec::new(), 0);
    let mut gather = |part: &Scalar| {
        if let Some(sum) = of_logarithm(part, var, (from, to), monitor)? {
            return Ok(sum);
        }
        match (indefinite_sum(part, var, Some(to), monitor).and_then(|partial| between(&partial)), &ends[..])
        {
            (Err(error), [n]) if !error.is_stop() && part.depends_on(n) && ratio(part, var).is_ok() => {
                let (sum, start) =
                    definite_sum(part, var, (from, natural.as_ref().unwrap_or(to)), n, monitor)?;
                proved = proved.max(start);
                Ok(sum)
            }
            (outcome, _) => outcome,
        }
    };
    for part in parts(term, var)? {
        sums.push(gather(&part)?);
    }
    let sum = Scalar::sum(sums)?;
    if has_factorial(term) || proved > 0 || !is_plain && ends.iter().any(|n| term.depends_on(n)) {
        if let [n] = &ends[..] {
            let partial = indefinite_sum(term, var, Some(to), monitor).and_then(|partial| partial.fraction());
            proved = regular_from(
                proved,
                &Vec::from_iter(partial.as_ref().ok().map(|(_, denom)| denom)),
                n,
                monitor,
            )?;
        }
        require_first_sums(&sum, term, var, (from, to), proved, monitor)?;
    }
    Ok(sum)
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
        return match to
            .is_infinite()
            .then(|| closed_sum(term, var, &Scalar::Int(1), to, monitor))
            .transpose()?
        {
            Some(upper) if upper.is_infinite() && lower.is_infinite() && upper != lower => {
                Err(infinite::diverges())
            }
            Some(upper) if upper.is_infinite() => Ok(upper),
            Some(upper) if !lower.is_infinite() => lower.add(&upper),
            _ => Ok(lower),
        };
    }
    require_no_pole(term, var, (from, to), monitor)?;
    if !to.is_infinite() {
        return finite_sum(term, var, (from, to), monitor);
    }
    term.at(var, from)?;
    match of_logarithm(term, var, (from, to), monitor)
        .transpose()
        .unwrap_or_else(|| of_convergent(term, var, from, monitor))
    {
        Err(error) if !error.is_stop() => infinite::infinite_value(term, var, from, monitor)?.ok_or(error),
        outcome => outcome,
    }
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
