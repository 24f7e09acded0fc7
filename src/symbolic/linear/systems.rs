//! Systems of linear equations.

use super::composite::Lifted;
use super::{CoerceMatrix, Grid, over_entries};
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::binary::BitMatrix;
use crate::algebra::modular::WordRing;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::{Atom, Coerce, Scalar, ScalarField};

/// One row of [`coefficients`], if the expression is linear and holds nothing but unknowns.
pub fn plain_coefficients(side: &Scalar, unknowns: &[Atom]) -> Result<Option<Vec<Scalar>>> {
    let (Scalar::Expr(expr), true) = (side, side.is_polynomial()) else { return Ok(None) };
    let place =
        |atom: &Atom| unknowns.iter().position(|unknown| unknown == atom).filter(|_| atom.name().is_some());
    let (Some(places), terms) = (expr.atoms().iter().map(place).collect::<Option<Vec<_>>>(), expr.terms().0)
    else {
        return Ok(None);
    };
    let mut row = vec![side.zero_like()?; unknowns.len() + 1];
    for (monomial, c) in terms.iter() {
        row[monomial.iter().position(|exponent| *exponent > 0).map_or(unknowns.len(), |var| places[var])] =
            c.clone();
    }
    Ok((terms.total_degree() <= 1).then_some(row))
}

/// For each expression, its coefficient of each unknown, and then its constant term.
pub fn coefficients(sides: &[Scalar], unknowns: &[Atom]) -> Result<Matrix<ScalarField>> {
    let mut entries = Vec::new();
    for side in sides {
        if let Some(row) = plain_coefficients(side, unknowns)? {
            entries.extend(row);
            continue;
        }
        let mut rest = side.clone();
        for unknown in unknowns {
            let [mut constant, mut coefficient] = [Scalar::Int(0), Scalar::Int(0)];
            for (exponent, part) in rest.powers(unknown)? {
                if exponent > 1 || (exponent == 1 && unknowns.iter().any(|other| part.depends_on(other))) {
                    return Err(Error::invalid(
                        "the equations are not linear in the unknowns; solve may serve",
                    ));
                }
                *(if exponent == 0 { &mut constant } else { &mut coefficient }) = part;
            }
            entries.push(coefficient);
            rest = constant;
        }
        entries.push(rest);
    }
    Ok(Matrix::new(sides.len(), unknowns.len() + 1, entries))
}

/// The values of the unknowns at which all `sides` vanish; a free unknown stands for itself.
pub fn solve_equations(
    sides: &[Scalar],
    unknowns: &[Atom],
    monitor: &Monitor,
) -> Result<Option<Vec<Scalar>>> {
    let mut matrix = coefficients(sides, unknowns)?;
    for row in 0..matrix.rows() {
        matrix[(row, unknowns.len())] = matrix[(row, unknowns.len())].neg()?;
    }
    solve_augmented(&Grid::Entries(matrix), &|col, _| unknowns[col].value(), monitor)
}

/// The `x` with `A x = right`, in terms of `C_0`, `C_1`, ... if there are many.
pub fn solve_matrix(grid: &Grid, right: &[Scalar], monitor: &Monitor) -> Result<Option<Vec<Scalar>>> {
    let rows = grid.shape().0;
    if rows != right.len() {
        return Err(Error::invalid(format!(
            "the right-hand side has the length {}, not {rows}",
            right.len()
        )));
    }
    let augmented = grid.beside(&Grid::Entries(Matrix::new(rows, 1, right.to_vec())));
    solve_augmented(&augmented, &|_, rank| Scalar::symbol(&format!("C_{rank}")), monitor)
}

/// The `X` with `A X = rights`.
pub fn solve_columns(grid: &Grid, rights: &Grid, monitor: &Monitor) -> Result<Option<Grid>> {
    let ((rows, unknowns), is_plain) = (grid.shape(), |grid: &Grid| !grid.has_floats());
    if rights.shape().0 == rows
        && rights.shape().1 > 1
        && is_plain(grid)
        && is_plain(rights)
        && !monitor.shows_steps()
    {
        // One elimination serves all the columns, if each has a single solution.
        if rows == unknowns
            && let Some([a, b]) = grid.packed_with(rights)
            && let Some((a, b)) = a.bits().zip(b.bits())
            && let Some(solution) = a.solve(b, monitor)?
        {
            return Ok(Some(solution.into()));
        }
        let both = &grid.beside(rights);
        let found = over_entries!(both, field => field.matrix_of(both)?.reduced(field, monitor).map(|reduced| {
            reduced.pivots.iter().copied().eq(0..unknowns).then(|| field.grid_of(reduced.rest))
        }));
        if !matches!(found, Ok(None) | Err(Error::NotInvertible(_))) {
            return found;
        }
    }
    if rights.shape().0 == rows
        && !(is_plain(grid) && is_plain(rights))
        && let Some(solution) = super::floats::solve(&grid.entries(), &rights.entries(), monitor)?
    {
        return Ok(Some(Grid::Entries(solution)));
    }
    let rights = rights.entries().transpose();
    let columns = (0..rights.rows()).map(|k| solve_matrix(grid, rights.row(k), monitor));
    Ok(columns
        .collect::<Result<Option<_>>>()?
        .map(|columns| Grid::from_rows(grid.shape().1, columns).transpose()))
}

/// One solution, the free unknowns, and a basis of the kernel.
type Solutions = (Vec<Scalar>, Vec<usize>, Grid);

fn solve_bits(augmented: &BitMatrix, monitor: &Monitor) -> Result<Option<Solutions>> {
    let (mut reduced, unknowns) = (augmented.clone(), augmented.cols() - 1);
    let pivots = reduced.eliminate(true, monitor)?;
    if pivots.last() == Some(&unknowns) {
        return Ok(None);
    }
    let free: Vec<_> = (0..unknowns).filter(|col| pivots.binary_search(col).is_err()).collect();
    let all = reduced.kernel(&pivots).with_cols(&(0..unknowns).collect::<Vec<_>>());
    let kernel = all.with_rows(&(0..free.len()).collect::<Vec<_>>());
    Ok(Some((WordRing::new(2).scalars_of(all.row(free.len())), free, kernel.into())))
}

/// The solution of the system whose right-hand side is the last column; `name` gives the value of a free
/// unknown from its column and its rank among the free ones.
fn solve_augmented(
    grid: &Grid,
    name: &dyn Fn(usize, usize) -> Scalar,
    monitor: &Monitor,
) -> Result<Option<Vec<Scalar>>> {
    if grid.has_floats() {
        let (matrix, (rows, cols)) = (grid.entries(), grid.shape());
        let part = |cols: std::ops::Range<usize>| {
            matrix.select(&(0..rows).collect::<Vec<_>>(), &cols.collect::<Vec<_>>())
        };
        if let Some(solution) = super::floats::solve(&part(0..cols - 1), &part(cols - 1..cols), monitor)? {
            return Ok(Some(solution.into_entries()));
        }
        let exact = solve_augmented(&grid.map(&Scalar::exactly)?, name, monitor)?;
        return exact.map(|values| values.iter().map(|value| grid.rounded(value)).collect()).transpose();
    }
    let found = match grid.bits(monitor) {
        Some(bits) => solve_bits(bits, monitor),
        None => {
            over_entries!(grid, field => field.matrix_of(grid)?.solve_augmented(field, monitor).map(|found| {
                found.map(|found| (field.scalars_of(found.particular), found.free, field.grid_of(found.kernel)))
            }))
        }
    };
    let found = match found {
        Err(Error::NotInvertible(_)) if let Some(lifted) = Lifted::of(grid)? => {
            return lifted.solve(name, monitor);
        }
        found => found?,
    };
    let Some((mut values, free, kernel)) = found else {
        monitor.step(|| "The last column has a pivot, whose row says 0 = 1, so there is no solution.".into());
        return Ok(None);
    };
    let names: Vec<_> = free.iter().enumerate().map(|(rank, &col)| name(col, rank)).collect();
    let weights = kernel.entries().transpose();
    for (unknown, value) in values.iter_mut().enumerate().filter(|_| !names.is_empty()) {
        *value = value.sub(&Scalar::dot(weights.row(unknown), &names)?)?;
    }
    monitor.step(|| {
        // Unknowns that have no names of their own are called by their columns.
        let called = |col: usize| {
            if name(col, 0) == name(col, 1) { name(col, 0).to_string() } else { format!("x{}", col + 1) }
        };
        let line = |(col, value): (usize, &Scalar)| match free.contains(&col) {
            true if called(col) == value.to_string() => {
                format!("\n  {value} is free, as its column has no pivot")
            }
            true => format!("\n  {} = {value} is free, as its column has no pivot", called(col)),
            false => format!("\n  {} = {value}", called(col)),
        };
        values
            .iter()
            .enumerate()
            .map(line)
            .fold("Each row now gives the unknown of its pivot:".into(), |text, line| text + &line)
    });
    Ok(Some(values))
}
