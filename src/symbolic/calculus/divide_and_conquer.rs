//! Recurrences between the terms at `n`, `b*n`, `b^2*n`, ... At the powers of `b` they are ordinary ones in the exponent.

use super::geometric::{geometric_parts, shifted};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::ranges::{Declared, End, NumberSet, Range};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

/// Solves an ordinary recurrence and its conditions for a sequence.
type Solver = fn(&[Scalar], &Atom, &Monitor) -> Result<Vec<Scalar>>;

/// The rational `c` of an index `c*n`. A floor changes nothing at the powers of the ratio.
fn scale(index: &Scalar, var: &Atom) -> Result<Option<Scalar>> {
    let exact = index.replace_atoms(&|atom| Ok(atom.argument_of(Elementary::Floor).cloned()))?;
    Ok(Some(exact.div(&var.value())?)
        .filter(|c| c.as_rational().is_some() && !c.is_negative() && !c.is_zero()))
}

/// The whole exponent of a power of the ratio.
fn exponent(power: &Scalar, ratio: &Scalar) -> Result<Option<Scalar>> {
    Ok(Some(power.log(ratio)?).filter(|exponent| exponent.as_integer().is_some()))
}

/// The solutions at the powers of the ratio times the first given index; nothing if the recurrence is of another kind.
pub fn solve_by_exponent(
    given: &[Scalar],
    call: &Atom,
    solve_recurrence: Solver,
    monitor: &Monitor,
) -> Result<Option<Vec<Scalar>>> {
    let (var, one) = (&call.arguments()[0].variable()?, Scalar::Int(1));
    let indices = |f: &Scalar| {
        f.atoms()
            .iter()
            .filter(|atom| atom.kind() == call.kind())
            .map(|atom| atom.arguments()[0].clone())
            .collect::<Vec<_>>()
    };
    let scales =
        indices(&given[0]).iter().map(|index| scale(index, var)).collect::<Result<Option<Vec<_>>>>()?;
    let (Some(mut scales), AtomKind::Call(name)) = (scales, call.kind()) else { return Ok(None) };
    scales.sort_by(Scalar::total_cmp);
    scales.dedup();
    let ratios = scales.windows(2).map(|pair| pair[1].div(&pair[0])).collect::<Result<Vec<_>>>()?;
    let Some(ratio) = ratios.into_iter().min_by(Scalar::total_cmp) else { return Ok(None) };
    let first = given[1..].iter().flat_map(indices).min_by(Scalar::total_cmp).unwrap_or(one.clone());
    if first.as_rational().is_none() || first.is_negative() || first.is_zero() {
        return Err(Error::invalid(
            "a recurrence that divides its index starts from a positive one, such as 1",
        ));
    }
    let taken: Vec<_> = given.iter().flat_map(Scalar::symbols).collect();
    let m = ["m", "j", "l"]
        .map(Atom::symbol)
        .into_iter()
        .find(|name| !taken.contains(name))
        .unwrap_or(Atom::symbol("#m"));
    let _index = Declared::new(std::slice::from_ref(&m), &Range::index());
    let (size, smallest) = (first.mul(&ratio.pow(&m.value())?)?, &scales[0]);
    let n = size.div(smallest)?;
    let stray = || {
        Error::unsupported(format!(
            "no closed form is known: the indices must differ by powers of one ratio, here {ratio}"
        ))
    };
    let term = |atom: &Atom| match atom.arguments() {
        _ if atom == var => Ok(Some(n.clone())),
        [index] if atom.kind() == call.kind() => {
            let place = match scale(index, var)? {
                Some(c) => exponent(&c.div(smallest)?, &ratio)?.ok_or_else(stray)?.add(&m.value())?,
                None => exponent(&index.div(&first)?, &ratio)?.ok_or_else(stray)?,
            };
            Scalar::unknown_call("U", vec![place]).map(Some)
        }
        [x] if atom.argument_of(Elementary::Floor).is_some()
            && ratio.as_integer().is_some()
            && scale(x, var)?.is_some() =>
        {
            let exact = x.at(var, &n)?;
            if exact.at(&m, &Scalar::Int(0))?.as_integer().is_some() { Ok(Some(exact)) } else { Err(stray()) }
        }
        _ => Ok(None),
    };
    let moved = given
        .iter()
        .map(|f| f.replace_atoms(&term)?.with_logarithms_expanded())
        .collect::<Result<Vec<_>>>()?;
    monitor.step(|| format!("With U({0}) = {name}({size}), the recurrence is {1} = 0", m.value(), moved[0]));
    let found = solve_recurrence(&moved, &Scalar::unknown_call("U", vec![m.value()])?.atoms()[0], monitor)?;
    let low = Some(End { value: Scalar::Int(0), is_open: true });
    let _positive = Declared::new(std::slice::from_ref(var), &Range { low, ..Range::over(NumberSet::Real) });
    let (share, ln) = (var.value().div(&first)?, ratio.ln()?);
    let height = var.value().ln()?.sub(&first.ln()?)?.div(&ln)?;
    let back = |f: &Scalar| {
        let ((numer, denom), mut terms) = (f.fraction()?, Vec::new());
        for (sequence, rest) in geometric_parts(&numer, &m)? {
            let sequence = sequence.div(&denom)?;
            let growth = shifted(&sequence, &m, 1)?.div(&sequence)?;
            let power = match growth.assumed_signs()?.is_positive() && !growth.depends_on(&m) {
                true => {
                    let exponent = growth.ln()?.div(&ln)?;
                    share.pow(&exponent)?.mul(&sequence.at(&m, &Scalar::Int(0))?)?
                }
                false => sequence.at(&m, &height)?,
            };
            terms.push(power.mul(&rest.at(&m, &height)?)?);
        }
        Scalar::sum(terms)
    };
    let times = if first.is_one() { String::new() } else { format!("{first} times ") };
    monitor.warn(&format!("this holds where {} is {times}a power of {ratio}", var.value()));
    found.iter().map(back).collect::<Result<_>>().map(Some)
}
