//! Hermite's and Smith's forms of an integer matrix, with their unimodular transformations.

use super::{Elimination, Matrix};
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Integers, Monitor, Result, Ring};

/// From this size on, the inverse is the quicker way to Hermite's form.
static BY_INVERSE_FROM: Threshold = Threshold::new("hermite-inverse", [15; 3]);

/// Replaces two rows by their combinations with these weights.
fn mix([upper, lower]: [&mut [Integer]; 2], [[a, b], [c, d]]: &[[Integer; 2]; 2]) {
    for (x, y) in upper.iter_mut().zip(lower).filter(|(x, y)| !x.is_zero() || !y.is_zero()) {
        (*x, *y) = (a * &*x + b * &*y, c * &*x + d * &*y);
    }
}

impl Matrix<Integers> {
    /// `[U, H]` with `H = U A` in echelon form, its pivots positive, and the entries above them least and
    /// not negative.
    ///
    /// Cost: `n^5`, for n rows.
    pub(crate) fn hermite(&self, monitor: &Monitor) -> Result<[Self; 2]> {
        Limit::Matrix.check(self.rows * self.rows)?;
        if self.rows == self.cols
            && self.rows >= BY_INVERSE_FROM.get()
            && self.is_far_from_triangular()
            && let Some(found) = self.hermite_by_inverse(monitor)?
        {
            return Ok(found);
        }
        self.hermite_after(&Self::identity(&Integers, self.rows), monitor)
    }

    /// Whether a quarter of the entries below the diagonal, at least, are there to clear.
    fn is_far_from_triangular(&self) -> bool {
        let below = (0..self.rows).flat_map(|i| &self.row(i)[..i]);
        8 * below.filter(|entry| !entry.is_zero()).count() >= self.rows * self.rows
    }

    /// The same for a square matrix, unless it is singular modulo a prime.
    ///
    /// A row lies in the lattice if its product by the inverse is whole. So each column of the adjugate gives a
    /// congruence modulo the determinant, and the first few mostly leave a lattice of the right volume.
    pub(super) fn hermite_by_inverse(&self, monitor: &Monitor) -> Result<Option<[Self; 2]>> {
        let (size, prime) = (self.rows, WordRing::new((1 << 31) - 1));
        if Elimination::new(&prime, self.modulo(&prime), monitor)?.pivots.len() < size {
            return Ok(None);
        }
        let mut form = Self::identity(&Integers, size);
        let columns =
            self.solve_by_primes(&form, self.row_bits().iter().sum::<f64>().ceil() as u64, monitor)?;
        let (determinant, volume) = (&columns[0].1, columns[0].1.abs());
        for (column, _) in &columns {
            monitor.check()?;
            if (0..size).map(|k| form[(k, k)].clone()).product::<Integer>() == volume {
                break;
            }
            form.keep_congruent(column, &volume);
        }
        let mut left = Self::zero(&Integers, size, size);
        for i in 0..size {
            monitor.check()?;
            for (entry, (column, _)) in left.row_mut(i).iter_mut().zip(&columns) {
                let terms = form.row(i).iter().zip(column).filter(|(weight, _)| !weight.is_zero());
                *entry = terms.map(|(weight, c)| weight * c).sum::<Integer>().div_exact(determinant);
            }
        }
        Ok(Some([left, form]))
    }

    /// Narrows a square Hermite form to the rows whose product by `column` is a multiple of `modulus`. Its lattice
    /// must hold the multiples of `modulus`.
    fn keep_congruent(&mut self, column: &[Integer], modulus: &Integer) {
        // A combination of the later rows whose product is the gcd of theirs and of the modulus.
        let (mut helper, mut common) = (vec![Integer::ZERO; self.cols], modulus.clone());
        for i in (0..self.rows).rev() {
            checkpoint();
            let product = Integers.dot(&self.row(i)[i..], &column[i..]).modulo(modulus);
            let (u, v, gcd) = match product.modulo(&common).is_zero() {
                true => (Integer::ONE, Integer::ZERO, common.clone()),
                false => common.extended_gcd(&product),
            };
            let weights = [[common.div_exact(&gcd), -product.div_exact(&gcd)], [v, u]];
            mix([&mut self.row_mut(i)[i..], &mut helper[i..]], &weights);
            helper.iter_mut().for_each(|entry| *entry = entry.modulo(modulus));
            common = gcd;
            self.reduce_above((i + 1..self.rows).map(|k| (k, k)), i);
        }
    }

    /// Makes the entries of row `i` least and not negative above these later pivots.
    fn reduce_above(&mut self, pivots: impl Iterator<Item = (usize, usize)>, i: usize) {
        for (k, col) in pivots {
            let quotient = self[(i, col)].div_floor(&self[(k, col)]);
            if !quotient.is_zero() {
                let [target, source] = self.two_rows(i, k);
                Integers.add_scaled(&mut target[col..], &source[col..], &-quotient);
            }
        }
    }

    /// As [`Matrix::hermite`], with `U` times `earlier`. Rows join one at a time and the form is reduced after
    /// each, which keeps the entries near the size of the minors (Kannan and Bachem).
    pub(super) fn hermite_after(&self, earlier: &Self, monitor: &Monitor) -> Result<[Self; 2]> {
        self.hermite_told(earlier, 'R', &monitor.quiet())
    }

    /// The same with each operation as a step, in which `line` is the letter of the rows.
    fn hermite_told(&self, earlier: &Self, line: char, monitor: &Monitor) -> Result<[Self; 2]> {
        let name = |row: usize| format!("{line}{}", row + 1);
        let (mut both, mut pivots) = (self.beside(earlier), Vec::<usize>::new());
        for row in 0..self.rows {
            monitor.progress("Hermite's form", row, self.rows)?;
            while let Some(col) = both.row(row)[..self.cols].iter().position(|entry| !entry.is_zero()) {
                monitor.check()?;
                match pivots.binary_search(&col) {
                    Ok(k) => {
                        let (a, b) = (&both[(k, col)], &both[(row, col)]);
                        if let Some(quotient) = b.try_divide(a) {
                            monitor.step(|| {
                                format!("  {0} <- {0} - ({1})*{2}", name(row), quotient.brief(), name(k))
                            });
                            let [source, target] = both.two_rows(k, row);
                            Integers.add_scaled(&mut target[col..], &source[col..], &-quotient);
                            continue;
                        }
                        let (u, v, gcd) = a.extended_gcd(b);
                        let weights = [[u, v], [-b.div_exact(&gcd), a.div_exact(&gcd)]];
                        monitor.step(|| {
                            let [upper, lower] = weights.each_ref().map(|[u, v]| {
                                format!("({})*{} + ({})*{}", u.brief(), name(k), v.brief(), name(row))
                            });
                            format!(
                                "  gcd({},{}) = {}, so at once {} <- {upper} and {} <- {lower}",
                                a.brief(),
                                b.brief(),
                                gcd.brief(),
                                name(k),
                                name(row)
                            )
                        });
                        mix(both.two_rows(k, row), &weights);
                    }
                    Err(k) => {
                        let sign = both[(row, col)].signum().into();
                        if both[(row, col)].is_negative() {
                            monitor.step(|| format!("  {0} <- -{0}", name(row)));
                        }
                        (k..row)
                            .rev()
                            .for_each(|i| monitor.step(|| format!("  {} <-> {}", name(i), name(i + 1))));
                        Integers.scale(both.row_mut(row), &sign);
                        (k..row).rev().for_each(|i| both.swap_rows(i, i + 1));
                        pivots.insert(k, col);
                        break;
                    }
                }
            }
            for i in (0..pivots.len()).rev() {
                monitor.check()?;
                for (k, &col) in pivots.iter().enumerate().skip(i + 1) {
                    if let Some(times) = monitor
                        .shows_steps()
                        .then(|| both[(i, col)].div_floor(&both[(k, col)]))
                        .filter(|times| !times.is_zero())
                    {
                        monitor.step(|| format!("  {0} <- {0} - ({1})*{2}", name(i), times.brief(), name(k)));
                    }
                    both.reduce_above(std::iter::once((k, col)), i);
                }
            }
        }
        let part = |start, cols| Self::from_fn(self.rows, cols, |i, j| both[(i, start + j)].clone());
        Ok([part(self.cols, self.rows), part(0, self.cols)])
    }

    /// The integers `x` with `A x + b = 0`, where `b` is the last column: one of them, and as rows a basis of their
    /// differences.
    pub(crate) fn integer_zeros(&self, monitor: &Monitor) -> Result<Option<(Vec<Integer>, Self)>> {
        // These are the vectors `(1, x)` in the kernel of `(b | A)`, whose echelon form begins with one if any.
        let moved =
            Self::from_fn(self.cols, self.rows, |j, i| self[(i, (j + self.cols - 1) % self.cols)].clone());
        let [left, form] = moved.hermite(monitor)?;
        let rank =
            (0..form.rows).take_while(|&row| form.row(row).iter().any(|entry| !entry.is_zero())).count();
        let kernel = Self::from_fn(self.cols - rank, self.cols, |i, j| left[(rank + i, j)].clone());
        let [_, kernel] = kernel.hermite(monitor)?;
        if kernel.rows == 0 || !kernel[(0, 0)].is_one() {
            return Ok(None);
        }
        let steps = Self::from_fn(kernel.rows - 1, self.cols - 1, |i, j| kernel[(i + 1, j + 1)].clone());
        let mut zero = kernel.row(0)[1..].to_vec();
        for step in (0..steps.rows).map(|row| steps.row(row)) {
            let Some(col) = step.iter().position(|entry| !entry.is_zero()) else { continue };
            let times = (zero[col].symmetric_modulo(&step[col]) - &zero[col]).div_exact(&step[col]);
            Integers.add_scaled(&mut zero, step, &times);
        }
        Ok(Some((zero, steps)))
    }

    /// `[U, D, V]` with `D = U A V` diagonal and not negative, each entry dividing the next.
    ///
    /// Cost: `n^5`, for n rows.
    pub(crate) fn smith(&self, monitor: &Monitor) -> Result<[Self; 3]> {
        Limit::Matrix.check(self.cols * self.cols)?;
        Limit::Matrix.check(self.rows * self.rows)?;
        let tell = |form: &Self, how: &str| monitor.display(|| form.show(&Integers).under(how));
        tell(
            self,
            "Operations on the rows, which U records, and on the columns, which V records, make this diagonal:",
        );
        let [mut left, mut form] = match monitor.shows_steps() {
            true => self.hermite_told(&Self::identity(&Integers, self.rows), 'R', monitor)?,
            false => self.hermite(monitor)?,
        };
        let mut right = Self::identity(&Integers, self.cols);
        tell(&form, "The rows are in echelon form:");
        while form
            .entries
            .iter()
            .enumerate()
            .any(|(at, entry)| at / self.cols != at % self.cols && !entry.is_zero())
        {
            [right, form] = form.transpose().hermite_told(&right, 'C', monitor)?;
            let turned = form.transpose();
            tell(&turned, "The columns are in echelon form:");
            [left, form] = turned.hermite_told(&left, 'R', monitor)?;
            if form != turned {
                tell(&form, "The rows are in echelon form again:");
            }
        }
        let rank = (0..self.rows.min(self.cols)).take_while(|&k| !form[(k, k)].is_zero()).count();
        for (i, j) in (0..rank).flat_map(|i| (i + 1..rank).map(move |j| (i, j))) {
            monitor.check()?;
            let (a, b) = (&form[(i, i)], &form[(j, j)]);
            if !b.modulo(a).is_zero() {
                let (u, v, gcd) = a.extended_gcd(b);
                let (a, b) = (a.div_exact(&gcd), b.div_exact(&gcd));
                mix(right.two_rows(i, j), &[[Integer::ONE, Integer::ONE], [-(&v * &b), &u * &a]]);
                (form[(j, j)], form[(i, i)]) = (&a * &b * &gcd, gcd);
                mix(left.two_rows(i, j), &[[u, v], [-b, a]]);
                tell(
                    &form,
                    &format!(
                        "Pivot {} does not divide pivot {}, so they become their gcd and their lcm:",
                        i + 1,
                        j + 1
                    ),
                );
            }
        }
        monitor.step(|| "It is diagonal, and each entry divides the next: this is D = U*A*V.".into());
        Ok([left, form, right.transpose()])
    }
}
