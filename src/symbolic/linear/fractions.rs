//! Linear algebra on expressions. Gauss's method would spend its time in gcds, so these do without division.

use super::algebraic::InField;
use super::through_integers;
use crate::algebra::matrix::{Elimination, LinearAlgebra, Matrix, Reduced};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Field, Monitor, Result};
use crate::symbolic::{Scalar, ScalarField, atoms_of};

/// Up to this many rows, and with over half as many variables, minors beat Bareiss's products of two large ones.
const MINORS_UP_TO: usize = 12;

/// Each row times its common denominator, and the product of those denominators.
fn clear_rows(matrix: &Matrix<ScalarField>, monitor: &Monitor) -> Result<(Matrix<ScalarField>, Scalar)> {
    let (mut rows, mut scales) = (Vec::new(), Vec::new());
    for row in (0..matrix.rows()).map(|row| matrix.row(row)) {
        let mut common = Scalar::Int(1);
        for entry in row {
            monitor.check()?;
            common = common.mul(&entry.mul(&common)?.fraction()?.1)?;
        }
        rows.push(row.iter().map(|entry| entry.mul(&common)).collect::<Result<_>>()?);
        scales.push(common);
    }
    Ok((Matrix::from_rows(matrix.cols(), rows), Scalar::product(scales)?))
}

fn count_atoms(matrix: &Matrix<ScalarField>) -> usize {
    atoms_of(&matrix.entries().iter().collect::<Vec<_>>()).len()
}

impl LinearAlgebra for ScalarField {
    /// Gauss's fractions stay small where a matrix has structure. The minors of a full matrix of polynomials, linear
    /// or in few variables, are hardly larger, and need no gcd.
    fn reduce_rows(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Reduced<Self>> {
        if let Some(reduced) = through_integers::reduced(matrix, monitor)? {
            return Ok(reduced);
        }
        if let Some(own) = InField::of(matrix, true)? {
            return own.reduced(monitor);
        }
        let entries = matrix.entries();
        let is_full = 2 * entries.iter().filter(|entry| !entry.is_zero()).count()
            > matrix.rows() * matrix.rows().min(matrix.cols());
        let is_linear =
            |entry: &Scalar| !matches!(entry, Scalar::Expr(expr) if expr.terms().0.total_degree() > 1);
        if is_full
            && entries.iter().all(Scalar::is_polynomial)
            && (count_atoms(matrix) <= 2 || entries.iter().all(is_linear))
            && self.require_field().is_ok()
        {
            return clear_rows(matrix, monitor)?.0.reduced_without_fractions(self, Scalar::div, monitor);
        }
        Elimination::new(self, matrix.clone(), monitor)?.reduced(self)
    }

    fn rank(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<usize> {
        if through_integers::has_full_rank(matrix, monitor)? {
            return Ok(matrix.rows().min(matrix.cols()));
        }
        if let Some(own) = InField::of(matrix, true)? {
            return own.rank(monitor);
        }
        let tall = if matrix.cols() > matrix.rows() { &matrix.transpose() } else { matrix };
        Ok(self.reduce_rows(tall, monitor)?.pivots.len())
    }

    fn determinant(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Scalar> {
        if let Some(own) = InField::of(matrix, matrix.rows() > MINORS_UP_TO / 2)? {
            return own.determinant(monitor);
        }
        let (cleared, scale) = clear_rows(matrix, monitor)?;
        if self.require_field().is_err() {
            let constant =
                PolyRing::new(self.clone()).coefficient(&cleared.berkowitz_charpoly(self, monitor)?, 0);
            return if matrix.rows() % 2 == 1 { constant.neg() } else { Ok(constant) };
        }
        let by_minors = matrix.rows() <= MINORS_UP_TO.min(2 * count_atoms(&cleared).saturating_sub(1));
        if by_minors { cleared.by_minors(self, monitor) } else { cleared.bareiss(self, monitor) }?.div(&scale)
    }

    fn charpoly(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Poly<Self>> {
        match InField::of(matrix, false)? {
            Some(own) => Ok(PolyRing::new(self.clone()).poly(own.charpoly(monitor)?)),
            None => matrix.berkowitz_charpoly(self, monitor),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::algebra::random::Random;
    use crate::symbolic::Domain;

    #[test]
    fn elimination_without_fractions_matches_gauss() {
        let (mut random, monitor) = (Random::new(7), Monitor::default());
        let monomials = [Scalar::symbol("x"), Scalar::symbol("y"), Scalar::Int(1)];
        for (round, modulus) in (0..40).zip([0, 0, 0, 5].into_iter().cycle()) {
            let domain =
                if modulus == 0 { Domain::Rational } else { Domain::modulo(&modulus.into()).unwrap() };
            let mut entry = || match random.below(3) {
                0 => Scalar::Int(0),
                _ => Scalar::dot(&monomials, &[0; 3].map(|_| random.signed(2).into()))
                    .unwrap()
                    .div(&(1 + random.below(3)).into())
                    .unwrap(),
            };
            let mut any = |rows, cols| Matrix::from_fn(rows, cols, |_, _| domain.coerce(&entry()).unwrap());
            let compare = |field: &ScalarField| {
                let matrix =
                    any(1 + round % 4, 1 + round % 3).mul(field, &any(1 + round % 3, 1 + round % 5))?;
                let plain = Elimination::new(field, matrix.clone(), &monitor)?;
                if matrix.rows() == matrix.cols() {
                    assert!(
                        field.is_zero(&field.determinant(&matrix, &monitor)?.sub(&plain.determinant(field))?)
                    );
                }
                assert_eq!(field.reduce_rows(&matrix, &monitor), plain.reduced(field));
                Ok(())
            };
            ScalarField::run(&domain, compare).unwrap();
        }
    }
}
