//! Echelon forms, and what they give.

use super::algebraic::without_conjugates;
use super::composite::Lifted;
use super::{CoerceMatrix, Grid, over_entries};
use crate::algebra::Error;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::LinearAlgebra;
use crate::algebra::matrix::binary::BitMatrix;
use crate::algebra::matrix::steps;
use crate::algebra::matrix::{Matrix, Reduced};
use crate::algebra::{Integers, Monitor, Rationals, Result};
use crate::symbolic::Scalar;
use crate::symbolic::{Domain, ScalarField};

#[derive(Clone, Copy)]
pub enum Goal {
    Echelon,
    Reduced,
    /// A basis of the kernel, as rows.
    Kernel,
    /// The reduced form without its zero rows.
    Basis,
}

fn read_off<F: CoerceMatrix + LinearAlgebra>(
    field: &F,
    reduced: &Reduced<F>,
    goal: Goal,
    rows: usize,
) -> Grid {
    field.grid_of(match goal {
        Goal::Kernel => reduced.kernel(field),
        Goal::Basis => reduced.matrix(field, reduced.pivots.len()),
        _ => reduced.matrix(field, rows),
    })
}

pub fn eliminate(grid: &Grid, goal: Goal, monitor: &Monitor) -> Result<Grid> {
    fn over<F: CoerceMatrix + LinearAlgebra>(
        field: &F,
        grid: &Grid,
        goal: Goal,
        monitor: &Monitor,
    ) -> Result<Grid> {
        let matrix = field.matrix_of(grid)?;
        Ok(field.grid_of(match goal {
            Goal::Echelon if monitor.shows_steps() => matrix.gauss(field, false, monitor)?.matrix,
            Goal::Echelon => field.eliminate(&matrix, monitor)?.echelon(field)?,
            _ => {
                let reduced = matrix.reduced(field, monitor)?;
                if matches!(goal, Goal::Kernel) {
                    monitor.step(|| steps::kernel(&reduced.free));
                }
                return Ok(read_off(field, &reduced, goal, matrix.rows()));
            }
        }))
    }
    if !matches!(goal, Goal::Echelon)
        && let Some(integers) = grid.as_integers(monitor)
    {
        return Ok(read_off(&Rationals, &integers.reduced_over_rationals(monitor)?, goal, integers.rows()));
    }
    if let Some(bits) = grid.bits(monitor).filter(|_| !matches!(goal, Goal::Echelon)) {
        let mut reduced = bits.clone();
        let pivots = reduced.eliminate(true, monitor)?;
        return Ok(match goal {
            Goal::Kernel => {
                Limit::Matrix.check((bits.cols() - pivots.len()).saturating_mul(bits.cols()))?;
                reduced.kernel(&pivots)
            }
            Goal::Basis => reduced.with_rows(&(0..pivots.len()).collect::<Vec<_>>()),
            _ => reduced,
        }
        .into());
    }
    match (over_entries!(grid, field => over(field, grid, goal, monitor)), goal) {
        (Err(Error::NotInvertible(_)), Goal::Kernel | Goal::Basis)
            if let Some(lifted) = Lifted::of(grid)? =>
        {
            match goal {
                Goal::Kernel => lifted.kernel(monitor),
                _ => lifted.basis(monitor),
            }
        }
        (outcome, _) => outcome,
    }
}

pub fn rank(grid: &Grid, monitor: &Monitor) -> Result<usize> {
    if let Some(integers) = grid.as_integers(monitor) {
        return integers.integer_rank(monitor);
    }
    if let Some(bits) = grid.bits(monitor) {
        return bits.rank(monitor);
    }
    over_entries!(grid, field => field.matrix_of(grid)?.rank(field, monitor))
}

/// An order of the rows, and the lower and upper triangles whose product has the rows in that order.
pub fn triangles(grid: &Grid, monitor: &Monitor) -> Result<(Vec<usize>, [Grid; 2])> {
    Limit::Matrix.check(grid.shape().0.pow(2))?;
    if monitor.shows_steps() {
        let (order, triangles) = ScalarField::run(&Domain::of([grid])?, |field| {
            field.matrix_of(grid)?.triangles_by_rows(field, monitor)
        })?;
        return Ok((order, triangles.map(Grid::Entries)));
    }
    over_entries!(grid, field => {
        let done = field.eliminate(&*field.matrix_of(grid)?, monitor)?;
        let triangles = [field.grid_of(done.lower(field)), field.grid_of(done.upper(field))];
        Ok((done.order, triangles))
    })
}

pub fn inverse(grid: &Grid, monitor: &Monitor) -> Result<Grid> {
    if grid.has_floats() {
        if let Some(inverse) =
            super::floats::solve(&grid.entries(), &Grid::identity(grid.order()?).entries(), monitor)?
        {
            return Ok(Grid::Entries(inverse));
        }
        return inverse(&grid.map(&Scalar::exactly)?, monitor)?.map(&|entry| grid.rounded(entry));
    }
    if let Some(integers) = grid.as_integers(monitor) {
        let both = integers.beside(&Matrix::identity(&Integers, integers.require_square()?));
        return Ok(Rationals.grid_of(Reduced::inverse(both.reduced_over_rationals(monitor))?));
    }
    if let Some(bits) = grid.bits(monitor) {
        let inverse = bits.solve(&BitMatrix::identity(grid.order()?), monitor)?;
        return inverse.map(Grid::from).ok_or_else(|| Error::NotInvertible("the matrix".into()));
    }
    if grid.has_atoms() && !monitor.shows_steps() {
        for is_transposed in [false, true] {
            let turned = |grid: Grid| if is_transposed { grid.transpose() } else { grid };
            if let Some([plain, undo]) = without_conjugates(&turned(grid.clone()).entries())? {
                return Grid::Entries(undo).mul(&inverse(&Grid::Entries(plain), monitor)?).map(turned);
            }
        }
    }
    over_entries!(grid, field => Ok(field.grid_of(field.matrix_of(grid)?.inverse(field, monitor)?)))
}

/// The inverse by the textbook's row operations on `[A | I]`.
pub fn inverse_by_gauss(grid: &Grid, monitor: &Monitor) -> Result<Grid> {
    let size = grid.order()?;
    ScalarField::run(&Domain::of([grid])?, |field| {
        let done =
            field.matrix_of(grid)?.beside(&Matrix::identity(field, size)).gauss(field, true, monitor)?;
        if done.pivots.last() != Some(&(size - 1)) {
            return Err(Error::NotInvertible("the matrix".into()));
        }
        Ok(Grid::Entries(Matrix::from_fn(size, size, |j, k| done.matrix[(j, size + k)].clone())))
    })
}
