//! Linear algebra over Q: denominators are cleared, and the work is done modulo primes.

use super::determinant::PRIME_BITS;
use super::lifting::Lifting;
use super::linear::free_columns;
use super::{Elimination, LinearAlgebra, Matrix, Reduced};
use crate::algebra::integer::Divisor;
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::{Basis, primes_for};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Rationals, Result, Ring, parallel};

/// With fewer rows or columns than this, elimination on the fractions themselves is quicker.
const LIFTING_FROM: usize = 8;

impl Matrix<Rationals> {
    /// Each row times its common denominator, and the product of those denominators.
    pub(crate) fn clear_rows(&self) -> (Matrix<Integers>, Integer) {
        let (rows, denominators): (Vec<_>, Vec<_>) =
            (0..self.rows).map(|i| Rational::common_denominator(self.row(i))).unzip();
        (Matrix::from_rows(self.cols, rows), denominators.into_iter().product())
    }
}

impl Matrix<Integers> {
    /// The reduced form that the pivots found modulo `prime` lead to; nothing if the prime misled.
    ///
    /// The pivots' minor is invertible, so it gives one relation for each free column. If the relations
    /// hold in every row, and each uses only earlier columns, they are those of the true reduced form.
    fn reduce_by_lifting(&self, prime: WordRing, monitor: &Monitor) -> Result<Option<Reduced<Rationals>>> {
        let Elimination { pivots, order, .. } = Elimination::new(&prime, self.modulo(&prime), monitor)?;
        let (free, (used, unused)) = (free_columns(&pivots, self.cols), order.split_at(pivots.len()));
        let (minor, rights) = (self.select(used, &pivots), self.select(used, &free).transpose());
        // Hadamard's bound by columns holds for the minor with any one column replaced.
        let denom_bits = minor.transpose().row_bits().iter().sum::<f64>().ceil() as u64;
        let numer_bits = denom_bits + rights.row_bits().into_iter().fold(0.0, f64::max).ceil() as u64;
        let mut solutions = vec![(Vec::new(), Integer::ONE); free.len()];
        if !free.is_empty() && !pivots.is_empty() {
            let Some(lifting) = Lifting::new(&minor, prime, denom_bits + numer_bits + 1, monitor)? else {
                return Ok(None);
            };
            let (modulus, bound) = (Divisor::new(lifting.modulus()), Integer::ONE << numer_bits);
            let solve = |j: usize| Ok(fractions(&lifting.solve(rights.row(j), monitor)?, &modulus, &bound));
            let found = parallel::map(pivots.len() > 2 * LIFTING_FROM, 0..free.len(), solve);
            let Some(found) = found.into_iter().collect::<Result<_>>()? else { return Ok(None) };
            solutions = found;
        }
        let others = self.select(unused, &pivots);
        for (&col, (numers, denom)) in free.iter().zip(&solutions) {
            monitor.check()?;
            let looks_back = pivots.iter().zip(numers).all(|(&pivot, numer)| pivot < col || numer.is_zero());
            let mut sums = unused.iter().zip(others.times_column(&Integers, numers));
            if !looks_back || sums.any(|(&i, sum)| sum != &self[(i, col)] * denom) {
                return Ok(None);
            }
        }
        let columns = parallel::map(pivots.len() > 2 * LIFTING_FROM, solutions, |(numers, denom)| {
            numers
                .into_iter()
                .map(|numer| monitor.check().and_then(|()| Rational::new(numer, denom.clone())))
                .collect()
        });
        let rest = Matrix::from_rows(pivots.len(), columns.into_iter().collect::<Result<_>>()?).transpose();
        Ok(Some(Reduced { pivots, free, rest }))
    }
}

/// The fractions with these residues, over one denominator. Each has a numerator within `bound` even
/// over the determinant, so most need a single product once the denominator has been found.
fn fractions(residues: &[Integer], modulus: &Divisor, bound: &Integer) -> Option<(Vec<Integer>, Integer)> {
    let (mut numers, mut denom) = (Vec::new(), Integer::ONE);
    for residue in residues {
        let shifted = modulus.reduce(&(residue * &denom + bound)) - bound;
        if shifted <= *bound {
            numers.push(shifted);
            continue;
        }
        let (numer, more) = Rational::reconstruct(&shifted, modulus.get(), bound)?.into_parts();
        Integers.scale(&mut numers, &more);
        numers.push(numer);
        denom *= more;
    }
    Some((numers, denom))
}

impl LinearAlgebra for Rationals {
    fn reduce_rows(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Reduced<Self>> {
        if matrix.rows.min(matrix.cols) < LIFTING_FROM {
            return Elimination::new(self, matrix.clone(), monitor)?.reduced(self);
        }
        let integers = matrix.clear_rows().0;
        let mut attempts =
            WordRing::primes(PRIME_BITS).map(|prime| integers.reduce_by_lifting(prime, monitor));
        attempts
            .find_map(Result::transpose)
            .unwrap_or_else(|| Err(Error::invalid("no prime suits this matrix")))
    }

    fn determinant(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Rational> {
        let (integers, denom) = matrix.clear_rows();
        Rational::new(integers.integer_determinant(monitor)?, denom)
    }

    /// A coefficient is a sum of principal minors, so the product of `1 + length` over the rows bounds it.
    fn charpoly(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Poly<Self>> {
        let (size, (entries, denom)) = (matrix.rows, Rational::common_denominator(&matrix.entries));
        let integers = Matrix::<Integers>::new(size, size, entries);
        let scaled = if size < LIFTING_FROM {
            integers.berkowitz_charpoly(&Integers, monitor)?.into_coefficients()
        } else {
            let primes =
                primes_for(integers.row_bits().iter().sum::<f64>() + size as f64, PRIME_BITS, |_| true);
            let images = parallel::map(size > 2 * LIFTING_FROM, primes.iter().enumerate(), |(i, prime)| {
                monitor.progress("characteristic polynomial", i, primes.len())?;
                integers.modulo(prime).hessenberg_charpoly(prime, &monitor.silent())
            });
            let (images, basis) =
                (images.into_iter().collect::<Result<Vec<_>>>()?, Basis::of_primes(&primes));
            (0..=size).map(|k| basis.combine(images.iter().map(|image| image.coefficients()[k]))).collect()
        };
        let coefficients =
            scaled.into_iter().enumerate().map(|(k, c)| Rational::new(c, denom.pow((size - k) as u64)));
        Ok(PolyRing::new(Rationals).poly(coefficients.collect::<Result<_>>()?))
    }
}
