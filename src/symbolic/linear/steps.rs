//! The characteristic polynomial as it is worked by hand.

use super::Grid;
use super::determinant::charpoly;
use crate::algebra::matrix::Matrix;
use crate::algebra::step::{Part, Step};
use crate::algebra::{Monitor, Result};
use crate::symbolic::{Atom, Domain, Scalar};

/// A larger matrix is not expanded by its minors.
const LARGEST_EXPANDED: usize = 6;

pub fn list(items: &[Scalar]) -> String {
    format!("[{}]", items.iter().map(Scalar::to_string).collect::<Vec<_>>().join(","))
}

/// The determinant of the rows from `top` down in these columns, and the terms of its expansion along the first.
fn expansion(matrix: &[Vec<Scalar>], top: usize, columns: &[usize]) -> Result<(Scalar, String)> {
    let (mut sum, mut text) = (Scalar::Int(i64::from(columns.is_empty())), String::new());
    for (place, &column) in columns.iter().enumerate().filter(|(_, column)| !matrix[top][**column].is_zero())
    {
        let others: Vec<_> = columns.iter().copied().filter(|other| *other != column).collect();
        let (entry, (minor, _)) = (&matrix[top][column], expansion(matrix, top + 1, &others)?);
        sum = if place % 2 == 0 { sum.add(&entry.mul(&minor)?)? } else { sum.sub(&entry.mul(&minor)?)? };
        text += &format!(" {} ({entry})*({minor})", if place % 2 == 0 { '+' } else { '-' });
    }
    Ok((sum, text.trim_start_matches([' ', '+']).into()))
}

/// As [`charpoly`], by minors when steps are shown.
pub fn charpoly_shown(grid: &Grid, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    if !monitor.shows_steps() || grid.has_floats() {
        return charpoly(grid, var, &monitor.quiet());
    }
    let (size, entries) = (grid.order()?, grid.entries());
    let is_free = |atom: &Atom| !entries.entries().iter().any(|entry| entry.depends_on(atom));
    let own = Some(var.clone()).filter(|var| *var != Atom::hidden());
    let names = own.into_iter().chain(["x", "t", "lambda"].map(Atom::symbol));
    let Some(x) = names.into_iter().find(is_free) else { return charpoly(grid, var, &monitor.quiet()) };
    let polynomial = if size > LARGEST_EXPANDED {
        let polynomial = charpoly(grid, &x, &monitor.quiet())?;
        monitor.step(|| {
            format!("The characteristic polynomial, too large to expand by minors, is {polynomial}")
        });
        polynomial
    } else {
        let zero = Grid::Entries(Matrix::from_fn(size, size, |_, _| Scalar::Int(0)));
        let rows = zero.plus_multiple(&Scalar::Int(-1), &grid.less_scalar(&x.value())?)?.rows();
        let (polynomial, terms) = expansion(&rows, 0, &(0..size).collect::<Vec<_>>())?;
        let cells = || rows.iter().map(|row| row.iter().map(Scalar::to_string).collect()).collect();
        monitor.display(|| {
            Step(vec![Part::Matrix(cells())])
                .under(format!("The characteristic polynomial is the determinant of {}*I-A:", x.value()))
        });
        monitor.step(|| format!("Along the first row, that is {terms} = {polynomial}"));
        Domain::of([grid])?.coerce(&polynomial)?
    };
    polynomial.at(&x, &var.value())
}
