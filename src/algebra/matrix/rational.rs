//! Linear algebra over Q: denominators are cleared, and the work is done modulo primes.

use super::determinant::PRIME_BITS;
use super::lifting::Lifting;
use super::minors::Fractions;
use super::reduced::free_columns;
use super::words::Words;
use super::{Elimination, LinearAlgebra, Matrix, Reduced};
use crate::algebra::integer::Divisor;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::modular::crt::{Basis, primes_for};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Rationals, Result, parallel};

/// With fewer rows or columns than this, elimination on the integers themselves is quicker.
static LIFTING_FROM: Threshold = Threshold::new("solve-lifting", [7; 3]);
/// The sizes from which Chinese remainders beat Bareiss's method, and from which a divisor found by
/// lifting saves more primes than it costs.
static MODULAR_FROM: Threshold = Threshold::new("det-modular", [8; 3]);
static DIVISOR_FROM: Threshold = Threshold::new("det-divisor", [15; 3]);
/// With fewer bits in Hadamard's bound, it would spare too few primes.
const DIVISOR_FROM_BITS: usize = 470;
/// Matrices with more rows than this are worth sharing between threads.
const PARALLEL_ABOVE: usize = 16;

const SHORT_PRIME: u64 = (1 << 23) - 15;

/// From one right-hand side for this many unknowns on, whole eliminations modulo primes beat lifting each.
const UNKNOWNS_FOR_EACH: usize = 8;

impl Matrix<Rationals> {
    /// Each row times its common denominator, and the product of those denominators.
    pub(crate) fn clear_rows(&self) -> (Matrix<Integers>, Integer) {
        let (mut entries, mut denominators) =
            (Vec::with_capacity(self.entries.len()), Vec::with_capacity(self.rows));
        for i in 0..self.rows {
            let (mut row, denom) = Rational::common_denominator(self.row(i));
            entries.append(&mut row);
            denominators.push(denom);
        }
        (Matrix::new(self.rows, self.cols, entries), denominators.into_iter().product())
    }
}

impl Matrix<Integers> {
    /// The determinant, by the method that suits the size.
    ///
    /// Cost: `n^4`, for n rows.
    pub(crate) fn integer_determinant(&self, monitor: &Monitor) -> Result<Integer> {
        let size = self.require_square()?;
        if !monitor.shows_steps()
            && let Some(words) = Words::eliminate(self, false)
        {
            return Ok(words.determinant().into());
        }
        let is_clear = |part: &[Integer]| part.iter().all(Integer::is_zero);
        if !monitor.shows_steps()
            && ((0..size).all(|i| is_clear(&self.row(i)[..i]))
                || (0..size).all(|i| is_clear(&self.row(i)[i + 1..])))
        {
            Limit::Bits.check((0..size).map(|i| self[(i, i)].bits()).sum::<u64>())?;
            return Ok((0..size).map(|i| self[(i, i)].clone()).product());
        }
        let bits = (0..size).map(|i| Integers::height(self.row(i))).sum::<u64>() as usize;
        let limbs = bits.div_ceil(64 * size.max(1));
        if size < MODULAR_FROM.get() || limbs > 8 * size {
            return self.bareiss(&Integers, monitor);
        }
        let divisor = if size >= DIVISOR_FROM.get() * limbs.max(1) && bits + 3 * size >= DIVISOR_FROM_BITS {
            match self.determinant_divisor(monitor)? {
                Some(divisor) => divisor,
                None if self.shows_a_relation(monitor)? => return Ok(Integer::ZERO),
                None => Integer::ONE,
            }
        } else {
            Integer::ONE
        };
        self.determinant_by_primes(&divisor, monitor)
    }

    /// Whether the first relation between the columns modulo a prime is one over Q.
    fn shows_a_relation(&self, monitor: &Monitor) -> Result<bool> {
        let (prime, quiet) = (WordRing::new(SHORT_PRIME), &monitor.quiet());
        let pivots = Elimination::new(&prime, self.modulo(&prime), quiet)?.pivots;
        let Some(&free) = free_columns(&pivots, self.cols).first() else { return Ok(false) };
        let [rows, cols] = [self.rows, free + 1].map(|count| (0..count).collect::<Vec<_>>());
        let is_singular = self.select(&rows, &cols).reduced_over_rationals(quiet)?.pivots.len() <= free;
        if is_singular {
            monitor.step(|| format!("Column {} is a combination of those before it.", free + 1));
        }
        Ok(is_singular)
    }

    /// The reduced form over Q, without steps.
    ///
    /// Cost: `n^4`, for n rows.
    pub(crate) fn reduced_over_rationals(&self, monitor: &Monitor) -> Result<Reduced<Rationals>> {
        if let Some(words) = Words::eliminate(self, true) {
            return Ok(words.reduced());
        }
        if self.rows.min(self.cols) < LIFTING_FROM.get() {
            let fraction = |numer: &Integer, denom: &Integer| Rational::new(numer.clone(), denom.clone());
            return self.clone().reduced_without_fractions(&Integers, fraction, monitor);
        }
        let mut attempts = WordRing::primes(PRIME_BITS).map(|prime| self.reduce_by_lifting(prime, monitor));
        attempts
            .find_map(Result::transpose)
            .unwrap_or_else(|| Err(Error::invalid("no prime suits this matrix")))
    }

    /// The rank, without steps. It is at least that modulo a prime, and a short prime is the quickest.
    ///
    /// Cost: `n^3`, for n rows, where the rank is full.
    pub(crate) fn integer_rank(&self, monitor: &Monitor) -> Result<usize> {
        if let Some(words) = Words::eliminate(self, false) {
            return Ok(words.pivots.len());
        }
        let (prime, most) = (WordRing::new(SHORT_PRIME), self.rows.min(self.cols));
        if Elimination::new(&prime, self.modulo(&prime), monitor)?.pivots.len() == most {
            return Ok(most);
        }
        let tall = if self.cols > self.rows { &self.transpose() } else { self };
        Ok(tall.reduced_over_rationals(monitor)?.pivots.len())
    }

    /// A coefficient is a sum of principal minors, so the product of `1 + length` over the rows or the columns bounds it.
    ///
    /// Cost: `n^4`, for n rows.
    pub(crate) fn integer_charpoly(&self, monitor: &Monitor) -> Result<Poly<Integers>> {
        let size = self.require_square()?;
        if size < LIFTING_FROM.get() {
            return self.berkowitz_charpoly(&Integers, monitor);
        }
        let primes = primes_for(self.hadamard_bits() + size as f64, PRIME_BITS, |_| true);
        let images = parallel::map(size > PARALLEL_ABOVE, primes.iter().enumerate(), |(i, prime)| {
            monitor.progress("characteristic polynomial", i, primes.len())?;
            self.modulo(prime).hessenberg_charpoly(prime, &monitor.silent())
        });
        let (images, basis) = (images.into_iter().collect::<Result<Vec<_>>>()?, Basis::of_primes(&primes));
        let coefficient = |k: usize| basis.combine(images.iter().map(|image| image.coefficients()[k]));
        Ok(PolyRing::new(Integers).poly((0..=size).map(coefficient).collect()))
    }

    /// For each row `b` of `rights`, the solution of `A x = b` over one denominator.
    ///
    /// Hadamard's bound can be far too high, as for Hilbert's matrix. So small shares of its precision are tried
    /// first, and their results are checked. A failure costs one batch, and the solutions before it are kept.
    fn solve_by_lifting(
        &self,
        rights: &Self,
        prime: WordRing,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Fractions>>> {
        // The bound by columns holds for the matrix with any one column replaced.
        let denom_bits = self.transpose().row_bits().iter().sum::<f64>().ceil() as u64;
        let numer_bits = denom_bits + rights.row_bits().into_iter().fold(0.0, f64::max).ceil() as u64;
        let Some(mut lifting) = Lifting::new(self, prime, 0, monitor)? else { return Ok(None) };
        let is_worth = |&share: &u64| share * rights.rows as u64 >= 16 && numer_bits >= 64 * share;
        let mut solved = Vec::new();
        let shares = (2..=8).rev().step_by(if rights.rows < 32 { 2 } else { 1 }).map(|k| 1 << k);
        'shares: for share in shares.filter(is_worth).chain([1]) {
            if share == 1 && (rights.rows - solved.len()) * UNKNOWNS_FOR_EACH >= self.rows {
                return self.solve_by_primes(rights, numer_bits, monitor).map(Some);
            }
            let bound_bits = numer_bits / share;
            lifting.set_precision(bound_bits + if share == 1 { denom_bits } else { bound_bits } + 1);
            let (modulus, bound) = (Divisor::new(lifting.modulus()), Integer::ONE << bound_bits);
            let solve = |j: usize| {
                let holds = |(numers, denom): &Fractions| {
                    self.times_column(&Integers, numers)
                        .iter()
                        .zip(rights.row(j))
                        .all(|(sum, b)| *sum == b * denom)
                };
                let found =
                    Rational::reconstruct_all(&lifting.solve(rights.row(j), monitor)?, &modulus, &bound);
                Ok(found.filter(|found| share == 1 || holds(found)))
            };
            let mut batch = if share > 1 { 1 } else { rights.rows };
            while solved.len() < rights.rows {
                let next = solved.len()..rights.rows.min(solved.len() + batch);
                for found in parallel::map(self.rows > PARALLEL_ABOVE, next, solve) {
                    let Some(found) = found? else { continue 'shares };
                    solved.push(found);
                }
                batch = 4 * parallel::threads();
            }
            return Ok(Some(solved));
        }
        Ok(None)
    }

    /// The reduced form that the pivots found modulo `prime` lead to; nothing if the prime misled.
    ///
    /// The pivots' minor is invertible, so it gives one relation for each free column. If the relations
    /// hold in every row, and each uses only earlier columns, they are those of the true reduced form.
    fn reduce_by_lifting(&self, prime: WordRing, monitor: &Monitor) -> Result<Option<Reduced<Rationals>>> {
        let Elimination { pivots, order, .. } = Elimination::new(&prime, self.modulo(&prime), monitor)?;
        let (free, (used, unused)) = (free_columns(&pivots, self.cols), order.split_at(pivots.len()));
        let (minor, rights) = (self.select(used, &pivots), self.select(used, &free).transpose());
        let mut solutions = vec![(Vec::new(), Integer::ONE); free.len()];
        if !free.is_empty() && !pivots.is_empty() {
            let Some(found) = minor.solve_by_lifting(&rights, prime, monitor)? else { return Ok(None) };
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
        let columns = parallel::map(pivots.len() > PARALLEL_ABOVE, solutions, |(numers, denom)| {
            monitor.check().map(|()| Rational::all_over(numers, &denom))
        });
        let rest = Matrix::from_rows(pivots.len(), columns.into_iter().collect::<Result<_>>()?).transpose();
        Ok(Some(Reduced { pivots, free, rest }))
    }
}

impl LinearAlgebra for Rationals {
    fn has_quick_charpoly(&self) -> bool {
        true
    }

    fn eliminate(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Elimination<Self>> {
        let is_large = matrix.rows.min(matrix.cols) >= LIFTING_FROM.get();
        let found = if is_large { Elimination::by_primes(matrix, monitor)? } else { None };
        found.map_or_else(|| Elimination::new(self, matrix.clone(), monitor), Ok)
    }

    fn reduce_rows(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Reduced<Self>> {
        matrix.clear_rows().0.reduced_over_rationals(monitor)
    }

    fn rank(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<usize> {
        matrix.clear_rows().0.integer_rank(monitor)
    }

    fn determinant(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Rational> {
        let (integers, denom) = matrix.clear_rows();
        Rational::new(integers.integer_determinant(monitor)?, denom)
    }

    fn charpoly(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Poly<Self>> {
        let (size, (entries, denom)) = (matrix.rows, Rational::common_denominator(&matrix.entries));
        let integers = Matrix::<Integers>::new(size, size, entries);
        let scaled = integers.integer_charpoly(monitor)?.into_coefficients();
        let coefficients =
            scaled.into_iter().enumerate().map(|(k, c)| Rational::new(c, denom.pow((size - k) as u64)));
        Ok(PolyRing::new(Rationals).poly(coefficients.collect::<Result<_>>()?))
    }
}
