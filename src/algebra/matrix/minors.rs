//! Minors of an integer matrix from their images modulo primes: the triangles of elimination, and Cramer's rule.

use super::determinant::PRIME_BITS;
use super::{Elimination, Matrix};
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::{Basis, primes_for};
use crate::algebra::{Integer, Integers, Monitor, Rational, Rationals, Result, Ring, parallel};

/// Numerators, and their common denominator.
pub(super) type Fractions = (Vec<Integer>, Integer);

impl Matrix<Integers> {
    /// For each row `b` of `rights`, the solution of `A x = b` over the determinant, which is not zero. No minor
    /// has over `bits` bits.
    pub(super) fn solve_by_primes(
        &self,
        rights: &Self,
        bits: u64,
        monitor: &Monitor,
    ) -> Result<Vec<Fractions>> {
        let (size, both) = (self.rows, self.beside(&rights.transpose()));
        let (mut candidates, wanted) =
            (WordRing::primes(PRIME_BITS), (bits as f64 + 2.0) / (f64::from(PRIME_BITS) - 0.01));
        let (mut primes, mut images, mut determinants) = (Vec::new(), Vec::new(), Vec::new());
        while let missing @ 1.. = wanted.ceil() as usize - primes.len() {
            let batch: Vec<_> = candidates.by_ref().take(missing).collect();
            let found = parallel::map_apart(size >= 32, batch.iter().enumerate(), |(i, prime)| {
                monitor.progress("elimination", i, missing)?;
                let done = Elimination::new(prime, both.modulo(prime), &monitor.silent())?;
                if done.pivots.last() != Some(&(size - 1)) || done.pivots.len() < size {
                    return Ok(None);
                }
                let (determinant, mut rest) = (done.determinant(prime), done.reduced(prime)?.rest);
                prime.scale(&mut rest.entries, &determinant);
                Ok(Some((determinant, rest)))
            });
            for (prime, found) in batch.into_iter().zip(found) {
                let Some((determinant, rest)) = found? else { continue };
                primes.push(prime);
                images.push(rest);
                determinants.push(determinant);
            }
        }
        let basis = Basis::of_primes(&primes);
        let determinant = basis.combine(determinants);
        let solution = |j: usize| {
            let numer =
                |i: usize| monitor.check().map(|()| basis.combine(images.iter().map(|rest| rest[(i, j)])));
            Ok(((0..size).map(numer).collect::<Result<_>>()?, determinant.clone()))
        };
        parallel::map(size >= 32, 0..rights.rows, solution).into_iter().collect()
    }
}

impl Elimination<Rationals> {
    /// What elimination on the fractions would give; nothing if the primes choose different pivots. If they all
    /// agree, each entry that was passed over is a minor that they all divide, and so is zero.
    ///
    /// Row `k` of `U` is a row of minors over the product of the pivots before it, and column `k` of `L` is
    /// one over that product with its own pivot.
    pub(super) fn by_primes(matrix: &Matrix<Rationals>, monitor: &Monitor) -> Result<Option<Self>> {
        let (rows, scales): (Vec<_>, Vec<_>) =
            (0..matrix.rows).map(|i| Rational::common_denominator(matrix.row(i))).unzip();
        let integers = Matrix::<Integers>::from_rows(matrix.cols, rows);
        let mut bits = integers.row_bits();
        bits.sort_by(|a, b| b.total_cmp(a));
        let primes_up_to = |size: usize| primes_for(bits.iter().take(size).sum(), PRIME_BITS, |_| true);
        let primes = primes_up_to(matrix.cols);
        let images = parallel::map_apart(matrix.rows >= 32, primes.iter().enumerate(), |(i, prime)| {
            monitor.progress("elimination", i, primes.len())?;
            Elimination::new(prime, integers.modulo(prime), &monitor.silent())
        });
        let images = images.into_iter().collect::<Result<Vec<_>>>()?;
        let Elimination { pivots, order, odd, .. } = &images[0];
        if images.iter().any(|image| (&image.pivots, &image.order) != (pivots, order)) {
            return Ok(None);
        }
        let mut result = Matrix::zero(&Rationals, matrix.rows, matrix.cols);
        let (mut products, mut previous) = (vec![1; primes.len()], Integer::ONE);
        for (k, &col) in pivots.iter().enumerate() {
            monitor.progress("triangles", k, pivots.len())?;
            let basis = Basis::of_primes(&primes_up_to(k + 1));
            let minor = |place: (usize, usize), products: &[u64]| {
                let residues = images.iter().zip(&primes).zip(products).take(basis.len());
                basis.combine(
                    residues.map(|((image, prime), product)| prime.mul(&image.matrix[place], product)),
                )
            };
            let row: Vec<_> = (col..matrix.cols).map(|j| minor((k, j), &products)).collect();
            let (denom, scale) = (std::mem::replace(&mut previous, row[0].clone()), &scales[order[k]]);
            for (j, entry) in (col..).zip(Rational::all_over(row, &(denom * scale))) {
                result[(k, j)] = entry;
            }
            for ((product, image), prime) in products.iter_mut().zip(&images).zip(&primes) {
                *product = prime.mul(product, &image.matrix[(k, col)]);
            }
            let column = (k + 1..matrix.rows).map(|i| minor((i, col), &products)).collect();
            for (i, entry) in (k + 1..).zip(Rational::all_over(column, &previous)) {
                result[(i, col)] = &entry * &Rational::new(scale.clone(), scales[order[i]].clone())?;
            }
        }
        Ok(Some(Self { matrix: result, pivots: pivots.clone(), order: order.clone(), odd: *odd }))
    }
}
