//! Linear algebra over a field. Each field brings its best way to the reduced echelon form, the
//! determinant and the characteristic polynomial; the rest follows from those.

use std::borrow::Cow;

use super::steps;
use super::{Elimination, Matrix, Reduced};
use crate::algebra::monitor::caught;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Field, Monitor, Result, Ring};

/// The solutions of a linear system: one of them, plus any combination of the rows of `kernel`, each of
/// which has -1 at one of the `free` unknowns and 0 at the others.
pub struct Solutions<F: Field> {
    pub particular: Vec<F::Elem>,
    pub free: Vec<usize>,
    pub kernel: Matrix<F>,
}

/// A field over which a [`Matrix`] has a rank, a kernel and the rest. Each brings its best methods, which show no steps.
///
/// The trait is for naming as a bound; implementing it elsewhere is not supported.
pub trait LinearAlgebra: Field {
    /// Whether the characteristic polynomial costs less than the powers of a matrix times a vector.
    #[doc(hidden)]
    fn has_quick_charpoly(&self) -> bool {
        false
    }

    #[doc(hidden)]
    fn eliminate(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Elimination<Self>> {
        Elimination::new(self, matrix.clone(), monitor)
    }

    #[doc(hidden)]
    fn reduce_rows(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Reduced<Self>> {
        Elimination::new(self, matrix.clone(), monitor)?.reduced(self)
    }

    /// With no more columns than rows, a matrix of full rank leaves nothing to solve for.
    #[doc(hidden)]
    fn rank(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<usize> {
        let tall = if matrix.cols > matrix.rows { &matrix.transpose() } else { matrix };
        Ok(self.reduce_rows(tall, monitor)?.pivots.len())
    }

    /// For a square matrix.
    #[doc(hidden)]
    fn determinant(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Self::Elem> {
        Ok(Elimination::new(self, matrix.clone(), monitor)?.determinant(self))
    }

    /// For a square matrix.
    #[doc(hidden)]
    fn charpoly(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Poly<Self>> {
        matrix.hessenberg_charpoly(self, monitor)
    }
}

impl<F: LinearAlgebra> Matrix<F> {
    /// The reduced echelon form; by the textbook's row operations when the monitor shows steps.
    pub(crate) fn reduced(&self, field: &F, monitor: &Monitor) -> Result<Reduced<F>> {
        match monitor.shows_steps().then(|| self.gauss(field, true, monitor)) {
            Some(Ok(gauss)) => Ok(Reduced::from_matrix(&gauss.matrix, gauss.pivots)),
            Some(Err(error)) if error.is_stop() => Err(error),
            _ => {
                monitor.step(steps::no_unit);
                field.reduce_rows(self, &monitor.quiet())
            }
        }
    }

    /// The determinant.
    ///
    /// Cost: `n^3`, for n rows over a finite field.
    pub fn determinant(&self, field: &F, monitor: &Monitor) -> Result<F::Elem> {
        if let Cow::Owned(reduced) = self.over(field) {
            return reduced.determinant(field, monitor);
        }
        caught(Some(monitor), || {
            self.require_square()?;
            match monitor.shows_steps().then(|| self.gauss(field, false, monitor)) {
                Some(Ok(gauss)) => {
                    monitor.step(|| steps::product_of_pivots(field.show(&gauss.determinant)));
                    Ok(gauss.determinant)
                }
                Some(Err(error)) if error.is_stop() => Err(error),
                _ => {
                    monitor.step(steps::no_unit);
                    field.determinant(self, &monitor.quiet())
                }
            }
        })
    }

    /// The rank.
    ///
    /// Cost: `n^3`, for n rows over a finite field.
    pub fn rank(&self, field: &F, monitor: &Monitor) -> Result<usize> {
        if let Cow::Owned(reduced) = self.over(field) {
            return reduced.rank(field, monitor);
        }
        caught(Some(monitor), || {
            if monitor.shows_steps() {
                Ok(self.reduced(field, monitor)?.pivots.len())
            } else {
                field.rank(self, monitor)
            }
        })
    }

    /// A basis of the columns `v` with `A v = 0`, as rows.
    pub fn kernel(&self, field: &F, monitor: &Monitor) -> Result<Self> {
        if let Cow::Owned(reduced) = self.over(field) {
            return reduced.kernel(field, monitor);
        }
        caught(Some(monitor), || Ok(self.reduced(field, monitor)?.kernel(field)))
    }

    /// The inverse. Modulo a composite there is one whenever the determinant is a unit.
    ///
    /// Cost: `n^3`, for n rows over a finite field.
    pub fn inverse(&self, field: &F, monitor: &Monitor) -> Result<Self> {
        if let Cow::Owned(reduced) = self.over(field) {
            return reduced.inverse(field, monitor);
        }
        caught(Some(monitor), || {
            let size = self.require_square()?;
            Reduced::inverse(self.beside(&Self::identity(field, size)).reduced(field, monitor))
        })
    }

    /// The solutions of the system whose right-hand side is the last column, if it has any.
    pub(crate) fn solve_augmented(&self, field: &F, monitor: &Monitor) -> Result<Option<Solutions<F>>> {
        let mut reduced = self.reduced(field, monitor)?;
        let (unknowns, all) = (self.cols - 1, reduced.kernel(field));
        if reduced.free.pop() != Some(unknowns) {
            return Ok(None);
        }
        let kernel = Matrix::from_fn(reduced.free.len(), unknowns, |i, j| all[(i, j)].clone());
        Ok(Some(Solutions {
            particular: all.row(reduced.free.len())[..unknowns].to_vec(),
            free: reduced.free,
            kernel,
        }))
    }

    /// `det(x I - A)`
    ///
    /// Cost: `n^3`, for n rows over a finite field.
    pub fn charpoly(&self, field: &F, monitor: &Monitor) -> Result<Poly<F>> {
        if let Cow::Owned(reduced) = self.over(field) {
            return reduced.charpoly(field, monitor);
        }
        caught(Some(monitor), || {
            self.require_square()?;
            field.charpoly(self, &monitor.quiet())
        })
    }

    /// The weights of the first relation among `v, A v, ...`, whose degree is `most` or less. The vectors swell over Q, so
    /// short runs of them are tried first.
    fn first_relation(
        &self,
        field: &F,
        v: Vec<F::Elem>,
        most: usize,
        monitor: &Monitor,
    ) -> Result<Vec<F::Elem>> {
        let (mut orbit, mut degree) = (vec![v], 1);
        loop {
            degree = if 8 * degree > most { most } else { 4 * degree };
            while orbit.len() <= degree {
                orbit.push(self.times_column(field, &orbit[orbit.len() - 1]));
            }
            let relations =
                Self::from_rows(self.rows, orbit.clone()).transpose().kernel(field, &monitor.quiet())?;
            if relations.rows > 0 || degree == most {
                return Ok(relations.row(0).to_vec());
            }
        }
    }

    /// The monic polynomial `m` of least degree with `m(A) = 0`.
    ///
    /// It is the last invariant factor. Over Q, where Smith's form swells, there is a better way:
    /// while `m(A)` has a column `v` that is not zero, the first relation among `v, A v, ...` is a further
    /// factor of the answer.
    ///
    /// Cost: `n^3`, for n rows over a finite field.
    pub fn minimal_polynomial(&self, field: &F, monitor: &Monitor) -> Result<Poly<F>> {
        if let Cow::Owned(reduced) = self.over(field) {
            return reduced.minimal_polynomial(field, monitor);
        }
        caught(Some(monitor), || {
            field.require_field()?;
            let (size, ring) = (self.require_square()?, PolyRing::new(field.clone()));
            if !field.characteristic().is_zero() {
                return Ok(self.invariant_factors(field, monitor)?.pop().unwrap_or_else(|| ring.one()));
            }
            // The powers of the matrix swell over Q, and the characteristic polynomial is mostly the answer.
            if field.has_quick_charpoly() {
                let whole = self.charpoly(field, monitor)?;
                if ring.gcd(&whole, &ring.derivative(&whole))?.degree() == 0 {
                    return Ok(whole);
                }
            }
            let (mut minimal, mut value) = (ring.one(), Self::identity(field, size));
            while let Some(at) = value.entries.iter().position(|entry| !field.is_zero(entry)) {
                let start: Vec<_> = (0..size).map(|i| value[(i, at % size)].clone()).collect();
                let factor = ring.monic(ring.poly(self.first_relation(
                    field,
                    start,
                    size - minimal.degree(),
                    monitor,
                )?))?;
                minimal = ring.mul(&minimal, &factor);
                if minimal.degree() == size {
                    break;
                }
                let mut sum = value.clone();
                for c in factor.coefficients().iter().rev().skip(1) {
                    monitor.check()?;
                    sum = self.product(field, &sum);
                    field.add_scaled(&mut sum.entries, &value.entries, c);
                }
                value = sum;
            }
            Ok(minimal)
        })
    }
}
