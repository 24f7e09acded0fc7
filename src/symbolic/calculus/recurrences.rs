//! Sums and linear recurrences in closed form, for terms that are polynomials times geometric sequences.

use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::equations::roots::{Wanted, roots};
use crate::symbolic::equations::systems::Solver;
use crate::symbolic::{Atom, AtomKind, Domain, Scalar};

fn no_closed_form() -> Error {
    Error::invalid("a closed form is known only for polynomials times geometric terms, over Q")
}

fn shifted(value: &Scalar, var: &Atom, by: i64) -> Result<Scalar> {
    value.at(var, &var.value().add(&Scalar::Int(by))?)
}

/// Pairs of a geometric sequence and a polynomial in `var`, whose products add up to `numer`.
fn geometric_parts(numer: &Scalar, var: &Atom) -> Result<Vec<(Scalar, Scalar)>> {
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
fn particular_solution(weights: &[Scalar], term: &Scalar, var: &Atom) -> Result<Scalar> {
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

/// The sum of `term` as `var` goes from `from` to `to`.
pub fn closed_sum(term: &Scalar, var: &Atom, from: &Scalar, to: &Scalar) -> Result<Scalar> {
    let partial = particular_solution(&[Scalar::Int(-1), Scalar::Int(1)], term, var)?;
    partial.at(var, &to.add(&Scalar::Int(1))?)?.sub(&partial.at(var, from)?)
}

/// The weights of `u(var)`, `u(var+1)`, ... and the right-hand side, shifted so that `u(var)` is the first.
fn linear_form(equation: &Scalar, unknown: &AtomKind, var: &Atom) -> Result<(Vec<Scalar>, Scalar)> {
    /// The highest order; only a few characteristic roots can be written anyway.
    const MAX_ORDER: u64 = 1000;
    let not_linear =
        || Error::invalid("the recurrence must be linear in u(n), u(n+1), ..., with constant coefficients");
    let (mut rest, mut terms) = (equation.clone(), Vec::new());
    for atom in equation.atoms().iter().filter(|atom| atom.kind() == unknown) {
        let [index] = atom.arguments() else { return Err(not_linear()) };
        let offset = index.sub(&var.value())?.to_i64().map_err(|_| not_linear())?;
        let [weight, other] = rest
            .coefficients(atom)
            .ok()
            .and_then(|c| <[Scalar; 2]>::try_from(c).ok())
            .ok_or_else(not_linear)?;
        if weight.depends_on(var) {
            return Err(not_linear());
        }
        terms.push((offset, weight));
        rest = other;
    }
    let first = terms.iter().map(|(offset, _)| *offset).min().ok_or_else(not_linear)?;
    let mut weights = Vec::new();
    for (offset, weight) in terms {
        let at = offset.abs_diff(first);
        if at > MAX_ORDER {
            return Err(Error::invalid(format!("the order is over the limit of {MAX_ORDER}")));
        }
        weights.resize(weights.len().max(at as usize + 1), Scalar::Int(0));
        weights[at as usize] = weight;
    }
    Ok((weights, rest.at(var, &var.value().sub(&first.into())?)?.neg()?))
}

/// The sequences `call`, such as `u(n)`, that follow the first equation and meet the others.
pub fn solve_recurrence(given: &[Scalar], call: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let var = &call.arguments()[0].variable()?;
    let (recurrence, conditions) =
        given.split_first().ok_or_else(|| Error::invalid("there is no recurrence"))?;
    let (weights, right) = linear_form(recurrence, call.kind(), var)?;

    let mut general = particular_solution(&weights, &right, var)?;
    let characteristic = Scalar::from_powers((0..).zip(weights), &Atom::hidden().value())?;
    let roots = roots(&characteristic, &Atom::hidden(), Wanted::Complex, monitor)?;
    if !roots.unsolved.is_empty() {
        return Err(Error::invalid("the characteristic roots are neither rational nor quadratic"));
    }
    let taken: Vec<_> = given.iter().flat_map(Scalar::symbols).collect();
    let mut names = (0..).map(|k| format!("c_{k}")).filter(|name| !taken.contains(&Atom::symbol(name)));
    let mut constants = Vec::new();
    for (root, times) in roots.found {
        for (power, name) in (0..times).zip(&mut names) {
            let basic = var.value().pow(&power.into())?.mul(&root.pow(&var.value())?)?;
            general = general.add(&basic.mul(&Scalar::symbol(&name))?)?;
            constants.push(Atom::symbol(&name));
        }
    }

    let term = |atom: &Atom| {
        (atom.kind() == call.kind() && atom.arguments().len() == 1)
            .then(|| general.at(var, &atom.arguments()[0]))
            .transpose()
    };
    let equations = conditions.iter().map(|condition| Ok(condition.replace_atoms(&term)?.fraction()?.0));
    let choices =
        Solver::new(Wanted::Complex, monitor).zeros(&equations.collect::<Result<Vec<_>>>()?, &constants)?;
    choices.iter().map(|choice| general.substitute(&constants, choice)).collect()
}
