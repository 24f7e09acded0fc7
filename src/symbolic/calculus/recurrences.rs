//! Linear recurrences in closed form: reading them, and which method serves.

use super::constant::with_constant_weights;
use super::divide_and_conquer::solve_by_exponent;
use super::geometric::no_closed_form;
use super::geometric::shifted;
use super::varying;
use crate::algebra::matrix::Matrix;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::Domain;
use crate::symbolic::equations::roots::Wanted;
use crate::symbolic::equations::systems::solve;
use crate::symbolic::linear::Grid;
use crate::symbolic::linear::similarity::adjugate;
use crate::symbolic::linear::systems::{coefficients, solve_equations};
use crate::symbolic::{Atom, AtomKind, Scalar};

/// The weights of `u(var)`, `u(var+1)`, ... and the right-hand side, shifted so that `u(var)` is the first; and the offset that this
/// had.
fn linear_form(equation: &Scalar, unknown: &AtomKind, var: &Atom) -> Result<(Vec<Scalar>, Scalar, i64)> {
    const MAX_ORDER: u64 = 1000;
    let not_linear =
        || Error::invalid("the recurrence must be linear in u(n), u(n+1), ..., or in u(n), u(2*n), ...");
    let (mut rest, mut terms) = (equation.clone(), Vec::new());
    for atom in equation.atoms().iter().filter(|atom| atom.kind() == unknown) {
        let [index] = atom.arguments() else { return Err(not_linear()) };
        let offset = index.sub(&var.value())?.to_i64().map_err(|_| not_linear())?;
        let [weight, other] = rest
            .coefficients(atom)
            .ok()
            .and_then(|c| <[Scalar; 2]>::try_from(c).ok())
            .ok_or_else(not_linear)?;
        if weight.nested_atoms().iter().any(|atom| atom.kind() == unknown) {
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
        weights[at as usize] = shifted(&weight, var, -first)?;
    }
    Ok((weights, rest.at(var, &var.value().sub(&first.into())?)?.neg()?, first))
}

/// Symbols for what is left free, other than those that are taken.
fn free_names(given: &[Scalar]) -> impl Iterator<Item = Atom> + use<> {
    let taken: Vec<_> = given.iter().flat_map(Scalar::symbols).collect();
    (0..).map(|k| Atom::symbol(&format!("c_{k}"))).filter(move |name| !taken.contains(name))
}

/// The sequences `call`, such as `u(n)`, that follow the first equation and meet the others.
pub fn solve_recurrence(given: &[Scalar], call: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let var = &call.arguments()[0].variable()?;
    let (recurrence, conditions) =
        given.split_first().ok_or_else(|| Error::invalid("there is no recurrence"))?;
    if let Some(found) = solve_by_exponent(given, call, solve_recurrence, monitor)? {
        return Ok(found);
    }
    let (weights, right, offset) = linear_form(recurrence, call.kind(), var)?;
    let (steps, monitor) = (monitor, &monitor.quiet());
    let found = match weights.iter().any(|weight| weight.depends_on(var)) {
        true => Err(no_closed_form()),
        false => with_constant_weights(&weights, &right, var, &mut free_names(given), steps),
    };
    let (general, constants) = match found {
        Err(error) if error == no_closed_form() && Domain::of(given)? == Domain::Rational => {
            steps.step(|| "A hypergeometric solution of the recurrence without its right side, found by Petkovšek's algorithm, lowers the order".into());
            return varying::solve((&weights, &right), conditions, call, &mut free_names(given), monitor)
                .map(Vec::from_iter);
        }
        found => found?,
    };
    steps.step(|| format!("The general solution is {} = {general}", call.value()));
    let term = |atom: &Atom| {
        (atom.kind() == call.kind() && atom.arguments().len() == 1)
            .then(|| general.at(var, &atom.arguments()[0]))
            .transpose()
    };
    let equations = conditions.iter().map(|condition| condition.replace_atoms(&term));
    let equations = equations.collect::<Result<Vec<_>>>()?;
    equations.iter().for_each(|equation| steps.step(|| format!("  a given value asks for {equation} = 0")));
    let choices = match solve_equations(&equations, &constants, monitor) {
        Err(error) if !error.is_stop() => solve(&equations, &constants, Wanted::Complex, monitor)?,
        linear => linear?.into_iter().collect(),
    };
    // Read from the index 0 on, the recurrence says nothing of the terms before its offset.
    let is_early = |atom: &Atom| {
        atom.kind() == call.kind() && matches!(atom.arguments(), [Scalar::Int(index)] if *index < offset)
    };
    let bound: Vec<_> =
        given.iter().filter(|condition| !condition.atoms().iter().any(is_early)).cloned().collect();
    if choices.is_empty() && bound.len() < given.len() {
        monitor.warn(&format!("the recurrence leaves the terms before the index {offset} free, and the formula holds from there on"));
        return solve_recurrence(&bound, call, monitor);
    }
    for choice in choices.iter().filter(|_| !equations.is_empty()) {
        steps.step(|| {
            let values =
                constants.iter().zip(choice).map(|(name, value)| format!("{} = {value}", name.value()));
            format!("Hence {}", values.collect::<Vec<_>>().join(", "))
        });
    }
    choices.iter().map(|choice| general.substitute(&constants, choice)).collect()
}

/// The sequence whose next term is `rule`, in terms of the earlier ones `previous`, the oldest first, and the index.
pub fn solve_rule(
    rule: &Scalar,
    previous: &[Atom],
    var: &Atom,
    first: &[Scalar],
    monitor: &Monitor,
) -> Result<Scalar> {
    let term = |index: Scalar| Scalar::unknown_call("#u", vec![index]);
    let later = |k: usize| term(var.value().add(&k.into())?);
    let mut given =
        vec![later(previous.len())?.sub(
            &rule.substitute(previous, &(0..previous.len()).map(later).collect::<Result<Vec<_>>>()?)?,
        )?];
    for (k, value) in first.iter().enumerate() {
        given.push(term(k.into())?.sub(value)?);
    }
    let found = solve_recurrence(&given, &later(0)?.atoms()[0], monitor)?;
    found.into_iter().next().ok_or_else(|| Error::invalid("no closed form holds from the first term on"))
}

/// The sequences whose next terms are `rules`, which are linear in the present ones.
///
/// With `X(n+1) = A X(n) + f(n)`, each follows the recurrence of `det(E - A)`, driven by `adj(E - A) f`.
pub fn solve_system(
    rules: &[Scalar],
    present: &[Atom],
    var: &Atom,
    first: &[Scalar],
    monitor: &Monitor,
) -> Result<Vec<Scalar>> {
    let (size, all) = (rules.len(), coefficients(rules, present)?);
    let forcing: Vec<_> = (0..size).map(|row| all[(row, size)].clone()).collect();
    let (weights, adjugate) =
        adjugate(&Grid::Entries(Matrix::from_fn(size, size, |j, k| all[(j, k)].clone())), monitor)?;
    let mut states = vec![first.to_vec()];
    for k in 1..size {
        let next =
            rules.iter().map(|rule| rule.substitute(present, &states[k - 1])?.at(var, &(k - 1).into()));
        states.push(next.collect::<Result<_>>()?);
    }
    let previous: Vec<_> = (0..size).map(|k| Atom::symbol(&format!("#{k}"))).collect();
    let free = Scalar::dot(&weights[1..], &previous.iter().rev().map(Atom::value).collect::<Vec<_>>())?;
    let component = |row: usize| {
        let mut rule = free.neg()?;
        for (matrix, shift) in adjugate.iter().zip((0..size as i64).rev()) {
            rule = rule.add(&shifted(&Scalar::dot(matrix.entries().row(row), &forcing)?, var, shift)?)?;
        }
        solve_rule(
            &rule,
            &previous,
            var,
            &states.iter().map(|state| state[row].clone()).collect::<Vec<_>>(),
            monitor,
        )
    };
    (0..size).map(component).collect()
}

/// The sequences `calls` that follow as many linear recurrences with constant coefficients, and meet the other equations.
pub fn solve_coupled(given: &[Scalar], calls: &[Atom], monitor: &Monitor) -> Result<Vec<Vec<Scalar>>> {
    let var = &calls[0].arguments()[0].variable()?;
    let sequence_of = |atom: &Atom| calls.iter().position(|call| call.kind() == atom.kind());
    let terms = |f: &Scalar| {
        let own = f.atoms().iter().filter_map(|atom| Some((sequence_of(atom)?, atom.arguments().first()?)));
        own.map(|(place, index)| Ok((place, index.sub(&var.value())?.to_i64()?))).collect::<Result<Vec<_>>>()
    };
    let (recurrences, conditions): (Vec<_>, Vec<_>) = given.iter().partition(|f| f.depends_on(var));
    let (mut orders, mut equations) = (vec![0; calls.len()], Vec::new());
    for f in recurrences {
        let first = terms(f)?.iter().map(|(_, offset)| *offset).min().unwrap_or(0);
        equations.push(shifted(f, var, -first)?);
        terms(f)?
            .iter()
            .for_each(|(place, offset)| orders[*place] = orders[*place].max((offset - first) as usize));
    }
    let refusal = || {
        Error::unsupported(
            "the recurrences must give the next term of each sequence, linearly and with constant coefficients",
        )
    };
    if equations.len() != calls.len() || orders.iter().any(|order| !(1..=100).contains(order)) {
        return Err(refusal());
    }
    let name = |place: usize, offset: usize| Atom::symbol(&format!("#u{place}_{offset}"));
    let named = |atom: &Atom| {
        sequence_of(atom)
            .map(|place| Ok(name(place, atom.arguments()[0].sub(&var.value())?.to_i64()? as usize).value()))
            .transpose()
    };
    let equations = equations.iter().map(|f| f.replace_atoms(&named)).collect::<Result<Vec<_>>>()?;
    let newest: Vec<_> = orders.iter().enumerate().map(|(place, order)| name(place, *order)).collect();
    let next = solve_equations(&equations, &newest, monitor)?.ok_or_else(refusal)?;
    let (mut present, mut rules, mut heads) = (Vec::new(), Vec::new(), Vec::new());
    for (place, (order, next)) in orders.iter().zip(next).enumerate() {
        heads.push(present.len());
        present.extend((0..*order).map(|offset| name(place, offset)));
        rules.extend((1..*order).map(|offset| name(place, offset).value()).chain([next]));
    }
    for (rule, own) in rules.iter().flat_map(|rule| present.iter().map(move |own| (rule, own))) {
        if rule.derivative(own)?.depends_on(var) || newest.iter().any(|atom| rule.depends_on(atom)) {
            return Err(refusal());
        }
    }
    let constants: Vec<_> = free_names(given).take(present.len()).collect();
    let all =
        solve_system(&rules, &present, var, &constants.iter().map(Atom::value).collect::<Vec<_>>(), monitor)?;
    let general: Vec<_> = heads.into_iter().map(|head| all[head].clone()).collect();
    let term =
        |atom: &Atom| sequence_of(atom).map(|place| general[place].at(var, &atom.arguments()[0])).transpose();
    let equations = conditions.iter().map(|f| f.replace_atoms(&term)).collect::<Result<Vec<_>>>()?;
    let choices = solve(&equations, &constants, Wanted::Complex, monitor)?;
    choices.iter().map(|choice| general.iter().map(|f| f.substitute(&constants, choice)).collect()).collect()
}
