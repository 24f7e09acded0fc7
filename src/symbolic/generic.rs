//! The values of parameters that a generic answer leaves out.

use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::linear::Grid;
use crate::symbolic::linear::determinant::determinant;
use crate::symbolic::linear::elimination::{Goal, eliminate};
use crate::symbolic::polynomials::gcd::gcd;
use crate::symbolic::{Atom, Scalar};

/// Past these sizes a minor costs far more than the answer that it would qualify, and is too long to read.
const MOST_ENTRIES: usize = 49;
const MOST_ATOMS: usize = 9;
const MOST_TERMS: usize = 40;

fn too_long() -> Error {
    Error::invalid("the conditions are too long to give")
}

/// The columns of the pivots.
fn pivots(grid: &Grid, monitor: &Monitor) -> Result<Vec<usize>> {
    let rows = eliminate(grid, Goal::Basis, monitor)?.rows();
    Ok(rows.iter().filter_map(|row| row.iter().position(|entry| !entry.is_zero())).collect())
}

/// A polynomial outside whose zeros the matrix has the pivots that it has in general, or if not `by_pivots` that rank.
pub fn minor(grid: &Grid, by_pivots: bool, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let (atoms, (rows, cols), monitor) = (grid.atoms(), grid.shape(), &monitor.quiet());
    if atoms.iter().all(Atom::is_constant) {
        return Ok(Vec::new());
    }
    if rows * cols > MOST_ENTRIES || atoms.len() > MOST_ATOMS {
        return Err(too_long());
    }
    let entries = grid.entries();
    let part = |rows: &[usize], cols: &[usize]| Grid::Entries(entries.select(rows, cols));
    let (mut down, mut across): (Vec<_>, Vec<_>) = ((0..rows).collect(), (0..cols).collect());
    // Any minor that is not zero would do. Two from opposite ends mostly share only what all of them share.
    let mut common = Scalar::Int(0);
    for _ in 0..2 {
        let all = part(&down, &across);
        let picked =
            |order: &[usize], places: Vec<usize>| places.into_iter().map(|at| order[at]).collect::<Vec<_>>();
        let chosen =
            (picked(&down, pivots(&all.transpose(), monitor)?), picked(&across, pivots(&all, monitor)?));
        if chosen.0.is_empty() {
            return Ok(Vec::new());
        }
        let found = determinant(&part(&chosen.0, &chosen.1), None, monitor)?.fraction()?.0;
        if chosen.0.len() == rows && (by_pivots || rows == cols) {
            return Ok(vec![found]);
        }
        common = gcd_in_one_unknown(&common, &found, monitor)?;
        down.reverse();
        across = if by_pivots { across } else { across.into_iter().rev().collect() };
    }
    Ok(vec![common])
}

/// With several unknowns two coprime polynomials still share zeros, and the first is kept.
fn gcd_in_one_unknown(a: &Scalar, b: &Scalar, monitor: &Monitor) -> Result<Scalar> {
    match crate::symbolic::atoms_of(&[a, b]).len() {
        _ if a.is_zero() || b.is_constant() => Ok(b.clone()),
        0 | 1 => gcd(a, b, monitor),
        _ => Ok(a.clone()),
    }
}

/// What the answers divide by that is free of `vars`, and that the question did not divide by already.
pub fn new_divisors(answers: &[Scalar], question: &[Scalar], vars: &[Atom]) -> Result<Vec<Scalar>> {
    let (monitor, mut found) = (&Monitor::ambient(), Vec::new());
    for answer in answers.iter().filter(|answer| !answer.is_polynomial() && !answer.is_float()) {
        let mut divisor = answer.fraction()?.1;
        let is_variable = |atom: &Atom| vars.iter().any(|var| atom.depends_on(var));
        if divisor.atoms().iter().any(is_variable) {
            let coefficients =
                divisor.collected(&is_variable)?.into_iter().map(|(_, c)| c).collect::<Vec<_>>();
            divisor = coefficients.iter().try_fold(Scalar::Int(0), |common, c| gcd(&common, c, monitor))?;
        }
        for given in question.iter().filter(|given| !given.is_polynomial()) {
            divisor = divisor.div(&given.fraction()?.1.pow(&Scalar::Int(2))?)?.fraction()?.0;
        }
        found.push(divisor);
    }
    Ok(found)
}

/// Such as `m^2-1 != 0`, for each of the expressions that may vanish.
pub fn conditions(nonzero: &[Scalar]) -> Result<Vec<String>> {
    let mut conditions = Vec::new();
    for f in nonzero.iter().filter(|f| !f.is_constant()) {
        if f.term_count() > MOST_TERMS {
            return Err(too_long());
        }
        let mut parts = f.fraction()?.0.multiple_factors()?;
        if parts.is_empty() {
            parts.push((f.clone(), 1));
        }
        for (part, _) in parts {
            let is_power = part.as_atom().map(Atom::as_positive_power).transpose()?.flatten().is_some();
            let condition = format!("{part} != 0");
            if !is_power
                && part.argument_of(crate::symbolic::Elementary::Factorial).is_none()
                && part.assumed_signs()?.zero
                && !conditions.contains(&condition)
            {
                conditions.push(condition);
            }
        }
    }
    Ok(conditions)
}
