//! Eigenvalues and eigenvectors.

use super::Grid;
use super::elimination::{Goal, eliminate};
use super::steps::{charpoly_shown, list};
use crate::algebra::matrix::Matrix;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::equations::order::is_quadratic;
use crate::symbolic::equations::roots::all_roots;
use crate::symbolic::{Atom, Scalar};

/// Each eigenvalue with its multiplicity. The greatest is first, as in Xcas, if all are rational or quadratic;
/// otherwise they come in the order of `csolve`.
pub(super) fn spectrum(grid: &Grid, monitor: &Monitor) -> Result<Vec<(Scalar, i64)>> {
    let var = Atom::hidden();
    let mut roots = all_roots(&charpoly_shown(grid, &var, monitor)?, &var, &monitor.quiet())?;
    if roots.iter().all(|(root, _)| is_quadratic(root)) {
        roots.reverse();
    }
    monitor.step(|| {
        let told = |(root, times): &(Scalar, i64)| {
            if *times == 1 { root.to_string() } else { format!("{root} with multiplicity {times}") }
        };
        format!("Its roots are the eigenvalues: {}", roots.iter().map(told).collect::<Vec<_>>().join(", "))
    });
    Ok(roots)
}

/// With repeats.
pub fn eigenvalues(grid: &Grid, monitor: &Monitor) -> Result<Vec<Scalar>> {
    Ok(spectrum(grid, monitor)?.into_iter().flat_map(|(value, times)| vec![value; times as usize]).collect())
}

/// As columns, in the order of [`eigenvalues`].
pub fn eigenvectors(grid: &Grid, monitor: &Monitor) -> Result<Grid> {
    let (size, mut entries) = (grid.shape().0, Vec::new());
    for (value, times) in spectrum(grid, monitor)? {
        monitor.step(|| format!("For the eigenvalue {value}, the kernel of A - {}*I:", value.bracketed()));
        let space = eliminate(&grid.less_scalar(&value)?, Goal::Kernel, monitor)?;
        monitor.step(|| {
            format!(
                "  the eigenvector(s): {}",
                space.rows().iter().map(|row| list(row)).collect::<Vec<_>>().join(", ")
            )
        });
        if space.shape().0 != times as usize {
            return Err(Error::invalid("the matrix is not diagonalizable"));
        }
        entries.extend_from_slice(space.entries().entries());
    }
    Ok(Grid::Entries(Matrix::new(size, size, entries).transpose()))
}
