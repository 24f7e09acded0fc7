//! Determinants without fractions: Bareiss's method, minors, Chinese remainders, and interpolation.

use std::collections::BTreeMap;

use super::lifting::Lifting;
use super::steps;
use super::{LinearAlgebra, Matrix};
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::{self, Basis, Congruence, primes_for};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Result, Ring, parallel};

/// The widest primes whose products take the multiplier two instructions, not seven.
pub(super) const PRIME_BITS: u32 = 52;

impl<R: Ring> Matrix<R> {
    /// The determinant from the minors of the first rows. There are up to 2^n, but each is only ever multiplied
    /// by an entry, which suits polynomials in many variables.
    pub(crate) fn by_minors(&self, ring: &R, monitor: &Monitor) -> Result<R::Elem> {
        let size = self.require_square()?;
        let mut minors = BTreeMap::from([(Vec::new(), ring.one())]);
        for i in 0..size {
            let mut larger = BTreeMap::<Vec<usize>, R::Elem>::new();
            for (cols, minor) in minors.iter().filter(|(_, minor)| !ring.is_zero(minor)) {
                monitor.progress("determinant", i, size)?;
                Limit::List.check(larger.len() * (size + 8))?;
                for (j, entry) in self.row(i).iter().enumerate().filter(|(_, entry)| !ring.is_zero(entry)) {
                    let Err(at) = cols.binary_search(&j) else { continue };
                    let sum = larger
                        .entry([&cols[..at], &[j], &cols[at..]].concat())
                        .or_insert_with(|| ring.zero());
                    let term = ring.mul(minor, entry);
                    *sum = if (i + at) % 2 == 0 { ring.add(sum, &term) } else { ring.sub(sum, &term) };
                }
            }
            if i > 0 && monitor.shows_steps() {
                self.tell_minors(ring, i, [&minors, &larger], monitor);
            }
            minors = larger;
        }
        Ok(minors.pop_last().map_or_else(|| ring.zero(), |(_, whole)| whole))
    }

    #[cold]
    fn tell_minors(
        &self,
        ring: &R,
        row: usize,
        [smaller, larger]: [&BTreeMap<Vec<usize>, R::Elem>; 2],
        monitor: &Monitor,
    ) {
        monitor.step(|| steps::minors_of(row + 1));
        for (cols, value) in larger.iter() {
            let term = |(at, &col): (usize, &usize)| {
                let minor = smaller
                    .get(&[&cols[..at], &cols[at + 1..]].concat())
                    .map_or_else(|| "0".into(), |minor| ring.show(minor));
                ((row + at) % 2 == 1, ring.show(&self[(row, col)]), minor)
            };
            monitor
                .step(|| steps::minor(cols, cols.iter().enumerate().map(term).collect(), ring.show(value)));
        }
    }

    /// The determinant over an integral domain. Each entry stays a minor, so each division is exact.
    pub(crate) fn bareiss(&self, ring: &R, monitor: &Monitor) -> Result<R::Elem> {
        let (size, mut matrix) = (self.require_square()?, self.clone());
        let (mut previous, mut odd) = (ring.one(), false);
        monitor.display(|| steps::start("Bareiss's elimination", &ring.characteristic(), matrix.show(ring)));
        for k in 0..size {
            let Some(found) = (k..size).find(|&i| !ring.is_zero(&matrix[(i, k)])) else {
                return Ok(ring.zero());
            };
            if found > k {
                monitor.step(|| steps::signed_exchange(k, found));
                matrix.swap_rows(k, found);
                odd = !odd;
            }
            monitor.progress("determinant", k, size)?;
            for i in k + 1..size {
                let [source, target] = matrix.two_rows(k, i);
                let below = std::mem::replace(&mut target[k], ring.zero());
                for j in k + 1..size {
                    monitor.check()?;
                    let cross = ring.sub(&ring.mul(&source[k], &target[j]), &ring.mul(&below, &source[j]));
                    target[j] = ring
                        .try_divide(&cross, &previous)
                        .ok_or_else(|| Error::NotInvertible(ring.show(&previous)))?;
                }
            }
            if k + 1 < size {
                monitor.display(|| {
                    steps::bareiss(k, [ring.show(&matrix[(k, k)]), ring.show(&previous)], matrix.show(ring))
                });
            }
            previous = matrix[(k, k)].clone();
        }
        Ok(if odd { ring.neg(&previous) } else { previous })
    }
}

impl Matrix<Integers> {
    /// The base 2 logarithm of each row's length, taken as at least 1.
    pub(super) fn row_bits(&self) -> Vec<f64> {
        let bits = |row: &[Integer]| {
            let shift = Integers::height(row).saturating_sub(400);
            let squares = row.iter().map(|entry| {
                if shift == 0 { entry.to_f64() } else { (entry >> shift).to_f64().abs() + 1.0 }.powi(2)
            });
            squares.sum::<f64>().max(1.0).log2() / 2.0 + shift as f64 + 1e-6
        };
        (0..self.rows).map(|i| bits(self.row(i))).collect()
    }

    /// The base 2 logarithm of Hadamard's bound, by rows or by columns.
    pub(super) fn hadamard_bits(&self) -> f64 {
        let by_rows = |matrix: &Self| matrix.row_bits().iter().sum::<f64>();
        by_rows(self).min(by_rows(&self.transpose()))
    }

    pub(super) fn modulo(&self, prime: &WordRing) -> Matrix<WordRing> {
        self.map(|entry| prime.integer(entry))
    }

    /// The determinant, given a divisor of it, from enough primes for Hadamard's bound.
    pub(crate) fn determinant_by_primes(&self, divisor: &Integer, monitor: &Monitor) -> Result<Integer> {
        let size = self.require_square()?;
        let bits = if monitor.shows_steps() { self.row_bits().iter().sum() } else { self.hadamard_bits() };
        Limit::Bits.check(bits as u128)?;
        // Steps use primes that a student could, of which those below 2^k have over 2^k bits together.
        let prime_bits =
            if monitor.shows_steps() { ((bits + 8.0).log2() as u32 + 2).max(5) } else { PRIME_BITS };
        let primes = primes_for(bits - divisor.log2(), prime_bits, |prime| prime.integer(divisor) != 0);
        monitor.step(|| steps::hadamard(bits, primes.len()));
        let large = size.pow(3) * primes.len() > 1 << 20 && !monitor.shows_steps();
        let residues = parallel::map_apart(large, primes.iter().enumerate(), |(i, prime)| {
            monitor.progress("determinant", i, primes.len())?;
            let residue = prime.determinant(&self.modulo(prime), &monitor.silent())?;
            monitor.step(|| steps::residue(prime.modulus(), prime.show(&residue)));
            Ok(prime.mul(&residue, &prime.inverse(&prime.integer(divisor))?))
        });
        let residues = residues.into_iter().collect::<Result<Vec<_>>>()?;
        if !monitor.shows_steps() {
            return Ok(Basis::combine_once(&primes, residues) * divisor);
        }
        let congruence = |(prime, residue): (&WordRing, u64)| Congruence {
            residue: residue.into(),
            modulus: prime.modulus().into(),
        };
        let Congruence { residue, modulus } =
            crt::solve(primes.iter().zip(residues).map(congruence).collect(), monitor)?;
        let determinant = residue.symmetric_modulo(&modulus) * divisor;
        monitor.step(|| steps::least_residue(&modulus, &determinant));
        Ok(determinant)
    }

    /// By Cramer's rule, the denominator of a combination of the solution of `A x = b` divides the
    /// determinant; for a random `b` it is nearly all of it. Each thread lifts by a prime of its own.
    /// Nothing if the matrix is singular modulo one of them.
    pub(super) fn determinant_divisor(&self, monitor: &Monitor) -> Result<Option<Integer>> {
        const SMALL_BITS: u64 = 10;
        let mut random = Random::new(0);
        let [right, weights] =
            [(); 2].map(|()| (0..self.rows).map(|_| random.bits(SMALL_BITS)).collect::<Vec<_>>());
        let with_right = self.beside(&Self::new(self.rows, 1, right.clone()));
        let minor_bits = with_right.row_bits().iter().sum::<f64>().ceil() as u64;
        let numer_bits = minor_bits + SMALL_BITS + u64::from(self.rows.ilog2()) + 1;
        let primes: Vec<_> = WordRing::primes(PRIME_BITS).take(parallel::threads().min(4)).collect();
        let share = (minor_bits + numer_bits + 1).div_ceil(primes.len() as u64);
        let parts = parallel::map_apart(true, primes, |prime| {
            let Some(lifting) = Lifting::new(self, prime, share, monitor)? else { return Ok(None) };
            let residue = lifting.combination(&right, &weights, monitor)?;
            Ok(Some(Congruence { residue, modulus: lifting.modulus() }))
        });
        let Some(parts) = parts.into_iter().collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        let whole = crt::solve(parts, &monitor.quiet())?;
        let fraction = Rational::reconstruct(&whole.residue, &whole.modulus, &(Integer::ONE << numer_bits));
        Ok(Some(fraction.map_or(Integer::ONE, |fraction| fraction.into_parts().1)))
    }
}

impl<F: LinearAlgebra> Matrix<PolyRing<F>> {
    /// A bound on the degree of the determinant.
    pub(crate) fn degree_bound(&self) -> usize {
        let by_rows = |matrix: &Self| {
            (0..matrix.rows).filter_map(|i| matrix.row(i).iter().map(Poly::degree).max()).sum::<usize>()
        };
        by_rows(self).min(by_rows(&self.transpose()))
    }

    /// The determinant from its values at distinct `points`, which outnumber its degree.
    pub(crate) fn interpolated_determinant(
        &self,
        ring: &PolyRing<F>,
        points: &[F::Elem],
        monitor: &Monitor,
    ) -> Result<Poly<F>> {
        let (field, large) =
            (ring.base(), self.require_square()?.pow(3) * points.len() > 1 << 18 && !monitor.shows_steps());
        monitor.step(|| steps::points(points.len()));
        let values = parallel::map_apart(large, points.iter().enumerate(), |(i, point)| {
            monitor.progress("determinant", i, points.len())?;
            let value = field.determinant(&self.map(|f| ring.evaluate(f, point)), &monitor.silent())?;
            monitor.step(|| steps::value(ring.variable(), field.show(point), field.show(&value)));
            Ok(value)
        });
        ring.interpolate(points, &values.into_iter().collect::<Result<Vec<_>>>()?)
    }
}
