//! Equations with roots and absolute values of the unknowns. Each becomes an unknown of its own, with the equation
//! that it satisfies, and a solution is kept if it gives that unknown the value that was meant.

use crate::algebra::Monitor;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

/// Solves sides, apart from divisors, for unknowns.
type Solve<'a> = &'a dyn Fn(&[Scalar], &[Scalar], &[Atom]) -> Result<Vec<Vec<Scalar>>>;

/// The innermost root or absolute value that holds an unknown.
pub(super) fn innermost(sides: &[Scalar], vars: &[Atom]) -> Option<Atom> {
    let is_radical =
        |atom: &Atom| matches!(atom.kind(), AtomKind::Root(_) | AtomKind::Apply(Elementary::Abs));
    let mut atoms = sides.iter().flat_map(Scalar::nested_atoms);
    atoms.find(|atom| is_radical(atom) && vars.iter().any(|var| atom.depends_on(var)))
}

/// Where the solutions are to be `real`, they may hold parameters, and the monitor takes a note on their range.
pub(super) fn solve_with(
    radical: &Atom,
    sides: &[Scalar],
    divisors: &[Scalar],
    vars: &[Atom],
    solve: Solve,
    real: Option<&Monitor>,
) -> Result<Vec<Vec<Scalar>>> {
    let (unknown, inside) = (Atom::symbol(&format!("#r{}", vars.len())), &radical.arguments()[0]);
    let relation = match radical.kind() {
        AtomKind::Root(index) => unknown.value().pow(&(*index).into())?.sub(inside)?,
        // A root inside has become an unknown, which is real where the equation is.
        _ if !inside.may_be_complex() => unknown.value().mul(&unknown.value())?.sub(&inside.mul(inside)?)?,
        _ => unknown.value().mul(&unknown.value())?.sub(&inside.mul(&inside.conjugate()?)?)?,
    };
    let replaced =
        |all: &[Scalar]| all.iter().map(|f| f.at(radical, &unknown.value())).collect::<Result<Vec<_>>>();
    let sides = [replaced(sides)?, vec![relation]].concat();
    let (mut points, mut notes) = (Vec::new(), Vec::<(Vec<Scalar>, String)>::new());
    for mut point in solve(&sides, &replaced(divisors)?, &[vars, std::slice::from_ref(&unknown)].concat())? {
        let value = point.remove(vars.len());
        if !point.iter().chain([&value]).all(Scalar::is_constant) {
            let is_family = point
                .iter()
                .chain([&value])
                .any(|x| vars.iter().chain([&unknown]).any(|var| x.depends_on(var)));
            if real.is_none() || is_family {
                return Err(Error::unsupported(
                    "with roots or abs of an unknown, only finitely many solutions can be found, and with parameters only real ones",
                ));
            }
            let _real = crate::symbolic::ranges::Declared::by_default(
                &value.symbols(),
                crate::symbolic::ranges::NumberSet::Real,
            );
            let (signs, is_odd) = (value.signs()?, matches!(radical.kind(), AtomKind::Root(3..)));
            if !is_odd && signs.negative && (signs.positive || signs.zero) {
                let scale = value
                    .collected(&|atom| !atom.is_constant())
                    .ok()
                    .and_then(|mut terms| terms.drain(..).next());
                let side = value.div(&scale.map_or(Ok(Scalar::Int(1)), |(_, c)| c.abs())?)?;
                let note = format!("a solution holds only where {side} >= 0");
                // A point that comes with both signs of the root holds with one of them.
                match notes.iter().position(|(own, _)| *own == point) {
                    Some(at) => drop(notes.remove(at)),
                    None => notes.push((point.clone(), note)),
                }
            }
            points.extend(
                ((is_odd || signs.positive || signs.zero) && !points.contains(&point)).then_some(point),
            );
            continue;
        }
        if radical.value().substitute(vars, &point)?.try_equals(&value)? {
            points.push(point);
        }
    }
    notes.dedup_by(|a, b| a.1 == b.1);
    if let Some(monitor) = real {
        notes.iter().for_each(|(_, note)| monitor.warn(note));
    }
    Ok(points)
}
