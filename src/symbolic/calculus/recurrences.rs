//! Linear recurrences with constant coefficients, in closed form.

use super::geometric::{particular_solution, shifted};
use crate::algebra::matrix::Matrix;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::equations::roots::{Wanted, all_roots};
use crate::symbolic::equations::systems::solve;
use crate::symbolic::linear::Grid;
use crate::symbolic::linear::similarity::adjugate;
use crate::symbolic::linear::systems::{coefficients, solve_equations};
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::{Atom, AtomKind, Scalar};

/// The weights of `u(var)`, `u(var+1)`, ... and the right-hand side, shifted so that `u(var)` is the first; and the offset that this
/// had.
fn linear_form(equation: &Scalar, unknown: &AtomKind, var: &Atom) -> Result<(Vec<Scalar>, Scalar, i64)> {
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
    Ok((weights, rest.at(var, &var.value().sub(&first.into())?)?.neg()?, first))
}

/// The sequences `call`, such as `u(n)`, that follow the first equation and meet the others.
pub fn solve_recurrence(given: &[Scalar], call: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let var = &call.arguments()[0].variable()?;
    let (recurrence, conditions) =
        given.split_first().ok_or_else(|| Error::invalid("there is no recurrence"))?;
    let (weights, right, offset) = linear_form(recurrence, call.kind(), var)?;

    let (steps, monitor) = (monitor, &monitor.quiet());
    let mut general = particular_solution(&weights, &right, var)?;
    if !general.is_zero() {
        steps.step(|| format!("For the right-hand side {right}, one solution is {general}"));
    }
    let characteristic = Scalar::from_powers((0..).zip(weights.iter().cloned()), &Atom::hidden().value())?;
    steps.step(|| tell_roots(&characteristic, monitor).unwrap_or_default());
    let taken: Vec<_> = given.iter().flat_map(Scalar::symbols).collect();
    let mut names = (0..).map(|k| format!("c_{k}")).filter(|name| !taken.contains(&Atom::symbol(name)));
    let mut constants = Vec::new();
    for (basic, name) in basic_solutions(&characteristic, var, monitor)?.into_iter().zip(&mut names) {
        general = general.add(&basic.mul(&Scalar::symbol(&name))?)?;
        constants.push(Atom::symbol(&name));
    }

    super::checks::require_recurrence(&general, &weights, &right, var)?;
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

fn tell_roots(characteristic: &Scalar, monitor: &Monitor) -> Result<String> {
    let mut names = ["r", "x", "lambda"].map(Atom::symbol).into_iter();
    let r = names.find(|name| !characteristic.depends_on(name)).unwrap_or_else(Atom::hidden);
    let equation = characteristic.at(&Atom::hidden(), &r.value())?;
    let factors =
        factorize(&equation, monitor)?.factors.into_iter().filter(|(factor, _)| factor.depends_on(&r));
    let factors: Vec<_> = factors
        .map(|(factor, times)| if times == 1 { format!("({factor})") } else { format!("({factor})^{times}") })
        .collect();
    Ok(format!(
        "The characteristic equation is {equation} = 0, or {} = 0.\nA root of multiplicity m gives its powers, times a polynomial of degree below m.",
        factors.join("*")
    ))
}

/// A basis of the solutions of the recurrence with this characteristic polynomial, which is in the hidden variable.
fn basic_solutions(characteristic: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let (x, n) = (Atom::hidden(), var.value());
    let (mut basis, mut rest) = (Vec::new(), characteristic.clone());
    let with_repeats = |basic: Scalar, times: i64| {
        (0..times).map(|power| n.pow(&power.into())?.mul(&basic)).collect::<Result<Vec<_>>>()
    };
    // Sums over all the roots of a factor take rational values, so that no field needs to hold those roots.
    if characteristic.atoms().len() == 1 {
        for (factor, times) in
            factorize(characteristic, monitor)?.factors.iter().filter(|(factor, _)| factor.degree_in(&x) > 2)
        {
            let roots = all_roots(factor, &x, monitor)?;
            for k in 0..roots.len() {
                let terms = roots.iter().map(|(root, _)| root.pow(&k.into())?.mul(&root.pow(&n)?));
                basis.extend(with_repeats(Scalar::sum(terms.collect::<Result<_>>()?)?, *times)?);
            }
            rest = rest.div(&factor.pow(&(*times).into())?)?;
        }
    }
    for (root, times) in all_roots(&rest, &x, monitor)? {
        basis.extend(with_repeats(root.pow(&n)?, times)?);
    }
    Ok(basis)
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
