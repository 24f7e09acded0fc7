//! Sums and linear recurrences in closed form, for terms that are polynomials times geometric sequences.

use super::operands::{degree_in, leading, zero_side};
use super::roots::{Wanted, roots};
use super::systems::Solver;
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Field, Monitor, Ring};
use crate::builtins::matrices::over_entries;
use crate::eval::{Args, Builtin, Context, MANY};
use crate::value::{Atom, AtomKind, Domain, Error, Result, Scalars, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("rsolve", "E,u(n),u(0)=a,...", 2..=MANY, rsolve).with_unknown_functions().doc(
        "The solution of a linear recurrence with constant coefficients; c_0, c_1, ... stand for \
         what is left free.",
        &[
            ("rsolve(u(n+1)=2*u(n)+1,u(n),u(0)=0)", "[2^n-1]"),
            ("rsolve(u(n)=u(n-1)+n,u(n))", "[c_0+1/2*n^2+1/2*n]"),
        ],
    ),
    Builtin::new("reverse_rsolve", "L", 1..=1, reverse_rsolve).doc(
        "The coefficients of the characteristic polynomial of the shortest linear recurrence that the items \
         of L follow, by Berlekamp-Massey. It takes 2d items to fix one of order d.",
        &[
            ("reverse_rsolve([0,1,1,2,3,5])", "[1,-1,-1]"),
            ("reverse_rsolve([1,0,0,1,0,1,1,1] % 2) % 0", "[1,0,1,1]"),
        ],
    ),
];

fn reverse_rsolve(cx: &mut Context, args: Args) -> Result<Value> {
    fn over<S: Scalars<Ring: Field>>(s: &S, items: &[Value], monitor: &Monitor) -> Result<Value> {
        let ring = PolyRing::new(s.ring().clone());
        let sequence = items.iter().map(|item| s.scalar(item)).collect::<Result<Vec<_>>>()?;
        let (locator, order) = ring.shortest_recurrence(&sequence, ring.one(), monitor)?;
        let padded = locator.into_coefficients().into_iter().chain(std::iter::repeat(s.ring().zero()));
        Ok(padded.take(order + 1).map(|c| s.value(c)).collect())
    }
    over_entries!(&[&args[0]], s => over(s, &args.list(0)?, cx.monitor()))
}

fn no_closed_form() -> Error {
    Error::invalid("a closed form is known only for polynomials times geometric terms, over Q")
}

fn shifted(value: &Value, var: &Atom, by: i64) -> Result<Value> {
    value.at(var, &var.value().add(&Value::Int(by))?)
}

/// Pairs of a geometric sequence and a polynomial in `var`, whose products add up to `numer`.
fn geometric_parts(numer: &Value, var: &Atom) -> Result<Vec<(Value, Value)>> {
    let mut parts = vec![(Value::Int(1), numer.clone())];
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
fn particular_solution(weights: &[Value], term: &Value, var: &Atom) -> Result<Value> {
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
            let term = |(j, weight): (i64, &Value)| {
                weight.mul(&ratio.pow(&j.into())?)?.mul(&var.value().add(&j.into())?.pow(&k.into())?)
            };
            Value::sum(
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
            let degree = degree_in(&wanted, var) + multiplicity;
            let image = image(degree)?;
            let c = leading(&wanted, var)?.div(&leading(&image, var)?)?;
            wanted = wanted.sub(&image.mul(&c)?)?;
            solutions.push(c.mul(&var.value().pow(&degree.into())?)?.mul(&sequence)?);
        }
    }
    Value::sum(solutions)
}

/// The sum of `term` as `var` goes from `from` to `to`.
pub fn closed_sum(term: &Value, var: &str, from: &Value, to: &Value) -> Result<Value> {
    let var = &Atom::symbol(var);
    let partial = term.map(&mut |term| particular_solution(&[Value::Int(-1), Value::Int(1)], term, var))?;
    partial.at(var, &to.add(&Value::Int(1))?)?.sub(&partial.at(var, from)?)
}

/// The weights of `u(var)`, `u(var+1)`, ... and the right-hand side, shifted so that `u(var)` is the first.
fn linear_form(equation: &Value, unknown: &AtomKind, var: &Atom) -> Result<(Vec<Value>, Value)> {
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
            .and_then(|c| <[Value; 2]>::try_from(c).ok())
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
        weights.resize(weights.len().max(at as usize + 1), Value::Int(0));
        weights[at as usize] = weight;
    }
    Ok((weights, rest.at(var, &var.value().sub(&first.into())?)?.neg()?))
}

fn rsolve(cx: &mut Context, args: Args) -> Result<Value> {
    let call = args[1]
        .as_atom()
        .filter(|atom| matches!(atom.kind(), AtomKind::Call(_)) && atom.arguments().len() == 1);
    let call = call.ok_or_else(|| args.expected(1, "an unknown sequence such as u(n)"))?;
    let var = &call.arguments()[0].variable()?;
    let given = [Args(&args[..1]).spread(), Args(&args[2..]).spread()].concat();
    let given = given.iter().map(zero_side).collect::<Result<Vec<_>>>()?;
    let (recurrence, conditions) = given.split_first().ok_or_else(|| args.expected(0, "a recurrence"))?;
    let (weights, right) = linear_form(recurrence, call.kind(), var)?;

    let monitor = &cx.monitor().quiet();
    let mut general = particular_solution(&weights, &right, var)?;
    let characteristic = Value::from_powers((0..).zip(weights), &Atom::hidden().value())?;
    let roots = roots(&characteristic, &Atom::hidden(), Wanted::Complex, monitor)?;
    if !roots.unsolved.is_empty() {
        return Err(Error::invalid("the characteristic roots are neither rational nor quadratic"));
    }
    let taken = Value::list(given.clone()).symbols();
    let mut names =
        (0..).map(|k| format!("c_{k}")).filter(|name| !taken.iter().any(|other| **other == **name));
    let mut constants = Vec::new();
    for (root, times) in roots.found {
        for (power, name) in (0..times).zip(&mut names) {
            let basic = var.value().pow(&power.into())?.mul(&root.pow(&var.value())?)?;
            general = general.add(&basic.mul(&Value::symbol(&name))?)?;
            constants.push(Atom::symbol(&name));
        }
    }

    let term = |atom: &Atom| {
        (atom.kind() == call.kind())
            .then(|| general.at(var, &Value::seq(atom.arguments().to_vec())))
            .transpose()
    };
    let equations = conditions.iter().map(|condition| Ok(condition.replace_atoms(&term)?.fraction()?.0));
    let choices =
        Solver::new(Wanted::Complex, monitor).zeros(&equations.collect::<Result<Vec<_>>>()?, &constants)?;
    let solution = |choice: &Value| {
        let values = choice.list_items()?;
        general
            .replace_atoms(&|atom| Ok(constants.iter().position(|c| c == atom).map(|at| values[at].clone())))
    };
    choices.iter().map(solution).collect()
}
