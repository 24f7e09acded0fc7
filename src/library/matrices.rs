//! Linear systems and lattices.

use crate::algebra::matrix::{LinearAlgebra, Matrix, lattice};
use crate::algebra::monitor::caught;
use crate::algebra::{Error, Integers, Monitor, Result};

impl<F: LinearAlgebra> Matrix<F> {
    /// A solution of `A x = right`; [`Matrix::kernel`] gives the differences to the others.
    ///
    /// ```
    /// use bezout::{LinearAlgebra, Matrix, Monitor, WordRing};
    ///
    /// fn nullity<F: LinearAlgebra>(field: &F, matrix: &Matrix<F>) -> Result<usize, bezout::Error> {
    ///     Ok(matrix.kernel(field, &Monitor::default())?.rows())
    /// }
    ///
    /// let (field, matrix) = (WordRing::new(7), Matrix::new(2, 2, vec![1, 2, 9, 18]));
    /// assert_eq!(nullity(&field, &matrix)?, 1);
    /// assert_eq!(matrix.solve(&field, &[3, 6], &Monitor::default())?, [3, 0]);
    /// assert!(matrix.solve(&field, &[3, 5], &Monitor::default()).is_err());
    /// # Ok::<(), bezout::Error>(())
    /// ```
    pub fn solve(&self, field: &F, right: &[F::Elem], monitor: &Monitor) -> Result<Vec<F::Elem>> {
        if right.len() != self.rows() {
            return Err(Error::invalid(format!(
                "the right side has {} entries, for {} rows",
                right.len(),
                self.rows()
            )));
        }
        let both = self.beside(&Self::new(right.len(), 1, right.to_vec()));
        let found = caught(Some(monitor), || both.over(field).solve_augmented(field, monitor))?;
        found
            .map(|solutions| solutions.particular)
            .ok_or_else(|| Error::NoSolution("the equations contradict each other".into()))
    }
}

impl Matrix<Integers> {
    /// A basis of the lattice of the rows that is LLL-reduced with 99/100, and the matrix of determinant ±1 that takes the
    /// rows to it. Dependent rows leave zero rows, which come first.
    ///
    /// ```
    /// use bezout::{Integer, Integers, Matrix, Monitor};
    ///
    /// let rows = Matrix::<Integers>::new(2, 2, [101, 100, 100, 99].map(|n: i64| Integer::from(n)).into());
    /// let (basis, change) = rows.lll(&Monitor::default())?;
    /// assert!(basis.entries().iter().all(|entry| entry.bits() <= 1));
    /// assert_eq!(change.mul(&Integers, &rows)?, basis);
    /// # Ok::<(), bezout::Error>(())
    /// ```
    pub fn lll(&self, monitor: &Monitor) -> Result<(Self, Self)> {
        caught(Some(monitor), || lattice::lll(self, monitor)).map(Into::into)
    }
}
