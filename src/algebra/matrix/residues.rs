//! Linear algebra over Z/n, prime or not.

use super::binary::BitMatrix;
use super::{Elimination, LinearAlgebra, Matrix, Reduced};
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::Poly;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result};

/// Up to this many rows, the inverses of the pivots would cost more than all the products.
static SHORT_UP_TO: Threshold = Threshold::new("det-mod-blocks", [18, 18, 13]);

/// An echelon form by exchanges and additions of rows alone, and whether the exchanges were odd in number.
/// Where a column has no unit, Euclid's algorithm on two rows at a time leaves its gcd on top.
fn triangulate<F: FiniteField>(
    ring: &F,
    mut matrix: Matrix<F>,
    monitor: &Monitor,
) -> Result<(Matrix<F>, bool)> {
    let (mut top, mut odd) = (0, false);
    for col in 0..matrix.cols {
        monitor.progress("elimination", col, matrix.cols)?;
        if top == matrix.rows {
            break;
        }
        let mut inverse = ring.try_inverse(&matrix[(top, col)]);
        for i in top + 1..matrix.rows {
            let [upper, lower] = matrix.two_rows(top, i).map(|row| &mut row[col..]);
            while !ring.is_zero(&lower[0]) {
                let quotient = match &inverse {
                    Some(inverse) => ring.mul(&lower[0], inverse),
                    None if ring.is_zero(&upper[0]) => ring.zero(),
                    None => ring.integer(&Integer::div_floor(&ring.index(&lower[0]), &ring.index(&upper[0]))),
                };
                ring.add_scaled(lower, upper, &ring.neg(&quotient));
                if !ring.is_zero(&lower[0]) {
                    upper.swap_with_slice(lower);
                    (odd, inverse) = (!odd, ring.try_inverse(&upper[0]));
                }
            }
        }
        top += usize::from(!ring.is_zero(&matrix[(top, col)]));
    }
    Ok((matrix, odd))
}

fn reduce_rows<F: FiniteField>(ring: &F, matrix: &Matrix<F>, monitor: &Monitor) -> Result<Reduced<F>> {
    match Elimination::new(ring, matrix.clone(), monitor) {
        Err(Error::NotInvertible(_)) => {
            Elimination::new(ring, triangulate(ring, matrix.clone(), monitor)?.0, monitor)
        }
        outcome => outcome,
    }?
    .reduced(ring)
}

fn determinant<F: FiniteField>(ring: &F, matrix: &Matrix<F>, monitor: &Monitor) -> Result<F::Elem> {
    match Elimination::new(ring, matrix.clone(), monitor) {
        Err(Error::NotInvertible(_)) => {
            let (triangle, odd) = triangulate(ring, matrix.clone(), monitor)?;
            Ok((0..matrix.rows).fold(ring.small(if odd { -1 } else { 1 }), |product, i| {
                ring.mul(&product, &triangle[(i, i)])
            }))
        }
        outcome => Ok(outcome?.determinant(ring)),
    }
}

fn charpoly<F: FiniteField>(ring: &F, matrix: &Matrix<F>, monitor: &Monitor) -> Result<Poly<F>> {
    match matrix.hessenberg_charpoly(ring, monitor) {
        Err(Error::NotInvertible(_)) => matrix.berkowitz_charpoly(ring, monitor),
        outcome => outcome,
    }
}

impl LinearAlgebra for WordRing {
    fn reduce_rows(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Reduced<Self>> {
        if self.modulus() != 2 {
            return reduce_rows(self, matrix, monitor);
        }
        let mut bits = BitMatrix::pack(matrix);
        let pivots = bits.eliminate(true, monitor)?;
        let free = super::reduced::free_columns(&pivots, matrix.cols);
        Ok(Reduced {
            rest: Matrix::from_fn(pivots.len(), free.len(), |i, j| bits.get(i, free[j]).into()),
            pivots,
            free,
        })
    }

    fn determinant(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<u64> {
        match self.modulus() {
            2 => Ok((BitMatrix::pack(matrix).eliminate(false, monitor)?.len() == matrix.rows).into()),
            _ if matrix.rows <= SHORT_UP_TO.get()
                && let Some(found) = self.short_determinant(&matrix.entries, matrix.rows) =>
            {
                Ok(found)
            }
            _ => determinant(self, matrix, monitor),
        }
    }

    fn charpoly(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Poly<Self>> {
        // Modulo 2 the chains of vectors are found on bits.
        if self.modulus() == 2 && matrix.rows >= 128 {
            return Ok(PolyRing::new(*self).product(&matrix.invariant_factors(self, monitor)?));
        }
        charpoly(self, matrix, monitor)
    }
}

impl LinearAlgebra for BigRing {
    fn reduce_rows(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Reduced<Self>> {
        reduce_rows(self, matrix, monitor)
    }

    fn determinant(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Integer> {
        determinant(self, matrix, monitor)
    }

    fn charpoly(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Poly<Self>> {
        charpoly(self, matrix, monitor)
    }
}
