//! Kernels, spans and systems modulo a composite, where a column may have no unit for a pivot.

use super::grid::{CoerceMatrix, Grid};
use crate::algebra::matrix::Matrix;
use crate::algebra::{Integer, Integers, Monitor, Result};
use crate::symbolic::{Domain, Scalar};

/// A matrix of residues, as integers.
pub(super) struct Lifted {
    matrix: Matrix<Integers>,
    modulus: Integer,
    domain: Domain,
}

impl Lifted {
    /// Nothing unless the entries are residues.
    pub fn of(grid: &Grid) -> Result<Option<Lifted>> {
        let domain = Domain::of([grid])?;
        let Some(modulus) = domain.modulus().filter(|_| !grid.has_atoms()) else { return Ok(None) };
        let matrix = Integers.matrix_of(&domain.coerce(grid)?.map(&Scalar::lift)?)?.into_owned();
        Ok(Some(Lifted { matrix, modulus, domain }))
    }

    fn residues(&self, matrix: Matrix<Integers>) -> Result<Grid> {
        self.domain.coerce(&Integers.grid_of(matrix))
    }

    /// Generators of the span of the rows.
    pub fn basis(&self, monitor: &Monitor) -> Result<Grid> {
        self.residues(self.matrix.howell(&self.modulus, monitor)?)
    }

    /// Generators of the kernel, as rows.
    pub fn kernel(&self, monitor: &Monitor) -> Result<Grid> {
        self.residues(self.matrix.kernel_modulo(&self.modulus, monitor)?)
    }

    /// The solutions of the system whose right-hand side is the last column. An unknown that takes every value is
    /// called by `name`; the other generators have `C_0`, `C_1`, ... as their weights.
    pub fn solve(
        &self,
        name: &dyn Fn(usize, usize) -> Scalar,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Scalar>>> {
        let (kernel, unknowns) = (self.matrix.kernel_modulo(&self.modulus, monitor)?, self.matrix.cols() - 1);
        // Only the first generator can end in anything but zero, and there is a solution if it ends in 1.
        if kernel.rows() == 0 || !kernel[(0, unknowns)].is_one() {
            return Ok(None);
        }
        let mut weights = vec![Scalar::Int(-1)];
        for (rank, row) in (1..kernel.rows()).rev().map(|row| kernel.row(row)).enumerate() {
            let free = row.iter().rposition(|entry| !entry.is_zero()).filter(|&col| row[col].is_one());
            weights
                .insert(1, free.map_or_else(|| Scalar::symbol(&format!("C_{rank}")), |col| name(col, rank)));
        }
        let columns = self.residues(kernel.transpose())?.rows();
        columns[..unknowns]
            .iter()
            .map(|column| Scalar::dot(column, &weights))
            .collect::<Result<_>>()
            .map(Some)
    }
}
