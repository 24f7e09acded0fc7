//! The product of polynomials that fill a simplex, such as powers of 1+x+y+z, by evaluation.
//!
//! Kronecker's substitution pays for the whole box of exponents, d! times the simplex in d variables.
//! Here the product is evaluated and interpolated only at the points whose coordinates are its possible
//! exponents. In Newton's basis both steps are triangular in each variable, so they never leave that
//! set (van der Hoeven and Schost's method for initial segments).

use super::MPoly;
use super::packing::Radix;
use super::residues::Primes;
use super::sparse::check_terms;
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integers, Result, Ring, parallel};

/// The tables grow as the square of the total degree; beyond this Kronecker's method is used.
const MAX_DEGREE: u64 = 512;
/// With fewer points than this, threads cost more than they save.
const PARALLEL_POINTS: usize = 4096;

/// The monomials within a bound on each exponent and a bound on their sum.
pub struct Simplex<'a> {
    degrees: &'a [u64],
    total: u64,
}

/// The points in one line after another, each line along one variable and starting at exponent 0.
struct Lines {
    points: Vec<u32>,
    lengths: Vec<u32>,
}

/// A triangular change of basis in one variable.
struct Triangle {
    rows: Vec<Vec<u64>>,
    /// Whether row `k` starts at column `k`; otherwise it ends there.
    upper: bool,
}

impl<'a> Simplex<'a> {
    pub(super) fn new(degrees: &'a [u64], total: u64) -> Self {
        Self { degrees, total }
    }

    fn size(&self) -> f64 {
        let mut by_total = vec![0.0; self.total as usize + 1];
        by_total[0] = 1.0;
        for &degree in self.degrees {
            // Times (1 - t^(degree+1))/(1 - t).
            (1..by_total.len()).for_each(|sum| by_total[sum] += by_total[sum - 1]);
            for sum in (degree as usize + 1..by_total.len()).rev() {
                by_total[sum] -= by_total[sum - degree as usize - 1];
            }
        }
        by_total.iter().sum()
    }

    /// Estimated nanoseconds for a product whose coefficients have `bits` bits.
    pub(super) fn cost(&self, bits: u64) -> f64 {
        if self.total > MAX_DEGREE {
            return f64::INFINITY;
        }
        let (size, primes) = (self.size(), (bits / Primes::BITS + 1) as f64);
        if check_terms(size as usize, self.degrees.len())
            .and(Limit::Bits.check((size * primes) as u64 * 64))
            .is_err()
        {
            return f64::INFINITY;
        }
        let vars = self.degrees.iter().filter(|&&degree| degree > 0).count() as f64;
        let line = self.total as f64 / (vars + 1.0);
        let tables = primes * (self.total * self.total) as f64 * 10.0;
        tables + size * (200.0 + primes * (vars * (20.0 + 3.0 * line) + 2.0 * primes))
    }

    /// Kronecker's numbers of the points, rising.
    fn numbers(&self, radix: &Radix) -> Vec<u64> {
        let mut points = vec![(0, self.total)];
        for (&degree, &stride) in self.degrees.iter().zip(&radix.strides) {
            let line = |(number, room): (u64, u64)| {
                (0..=degree.min(room)).map(move |e| (number + e * stride, room - e))
            };
            points = points.into_iter().flat_map(line).collect();
        }
        points.into_iter().map(|(number, _)| number).collect()
    }

    fn lines(numbers: &[u64], stride: u64, degree: u64) -> Lines {
        // The numbers rise, so one sweep finds the successor of each point.
        let (mut next, mut later) = (vec![0u32; numbers.len()], 0);
        let exponent = |number: u64| number / stride % (degree + 1);
        for (point, &number) in numbers.iter().enumerate() {
            while later < numbers.len() && numbers[later] < number + stride {
                later += 1;
            }
            if numbers.get(later) == Some(&(number + stride)) && exponent(number) < degree {
                next[point] = later as u32;
            }
        }
        let mut lines = Lines { points: Vec::with_capacity(numbers.len()), lengths: Vec::new() };
        for start in (0..numbers.len() as u32).filter(|&point| exponent(numbers[point as usize]) == 0) {
            let before = lines.points.len();
            let after = |&point: &u32| Some(next[point as usize]).filter(|&point| point != 0);
            lines.points.extend(std::iter::successors(Some(start), after));
            lines.lengths.push((lines.points.len() - before) as u32);
        }
        lines
    }

    /// `a * b`, which must lie in this simplex and have coefficients of at most `bits` bits.
    pub(super) fn product(
        &self,
        a: &MPoly<Integers>,
        b: &MPoly<Integers>,
        bits: u64,
    ) -> Option<Result<MPoly<Integers>>> {
        let radix = Radix::fitting(self.degrees)?;
        let numbers = self.numbers(&radix);
        let axes = self.degrees.iter().zip(&radix.strides).filter(|(degree, _)| **degree > 0);
        let lines: Vec<Lines> =
            axes.map(|(&degree, &stride)| Self::lines(&numbers, stride, degree)).collect();
        let places = |f: &MPoly<Integers>| -> Vec<usize> {
            f.terms()
                .map(|(monomial, _)| numbers.partition_point(|&number| number < radix.number(monomial)))
                .collect()
        };
        let operands = [(a, places(a)), (b, places(b))];
        let order = self.degrees.iter().max().map_or(1, |&degree| degree as usize + 1);
        let primes = Primes::exceeding(bits);
        let large = numbers.len() >= PARALLEL_POINTS;
        let images = parallel::map(large, primes.rings(), |ring| {
            let [to_newton, to_values, from_values, from_newton] = triangles(ring, order)?;
            let [mut product, other] = operands.each_ref().map(|(f, places)| {
                let mut data = vec![0; numbers.len()];
                places.iter().zip(f.coefficients()).for_each(|(&place, c)| data[place] = ring.integer(c));
                to_newton.apply(ring, &lines, &mut data);
                to_values.apply(ring, &lines, &mut data);
                data
            });
            product.iter_mut().zip(&other).for_each(|(x, y)| *x = ring.mul(x, y));
            from_values.apply(ring, &lines, &mut product);
            from_newton.apply(ring, &lines, &mut product);
            Ok(product)
        });
        Some(images.into_iter().collect::<Result<Vec<_>>>().and_then(|images| {
            let mut product = MPoly::zero(a.vars());
            for (&number, c) in
                numbers.iter().zip(primes.combine(&images)?).rev().filter(|(_, c)| !c.is_zero())
            {
                product.push(radix.digits(number), c);
            }
            Ok(product)
        }))
    }
}

/// From powers to falling powers, from these to values at 0, 1, 2, ..., and the two ways back.
fn triangles(ring: &WordRing, order: usize) -> Result<[Triangle; 4]> {
    // Stirling's numbers of either kind: entry [k][n-k] is that of the k-th new basis element in the n-th old one.
    let stirling = |weight: &dyn Fn(u64, u64) -> u64| {
        let mut rows = vec![vec![0; order]];
        rows[0][0] = 1;
        for k in 1..order {
            let mut row = vec![1];
            for gap in 1..order - k {
                let carried = ring.mul(&weight((k + gap) as u64, k as u64), &row[gap - 1]);
                row.push(ring.add(&rows[k - 1][gap], &carried));
            }
            rows.push(row);
        }
        Triangle { rows, upper: true }
    };
    let falling = |point: u64| {
        let next = |power: &mut u64, k| Some(std::mem::replace(power, ring.mul(power, &(point - k))));
        (0..=point).scan(1, next).collect::<Vec<u64>>()
    };
    let to_values: Vec<_> = (0..order as u64).map(falling).collect();
    let inverse_factorials =
        to_values.iter().map(|row| ring.inverse(&row[row.len() - 1])).collect::<Result<Vec<_>>>()?;
    let difference = |k: usize, i: usize| {
        let weight = ring.mul(&inverse_factorials[i], &inverse_factorials[k - i]);
        if (k - i) % 2 == 1 { ring.neg(&weight) } else { weight }
    };
    let from_values = (0..order).map(|k| (0..=k).map(|i| difference(k, i)).collect()).collect();
    Ok([
        stirling(&|_, k| k),
        Triangle { rows: to_values, upper: false },
        Triangle { rows: from_values, upper: false },
        stirling(&|n, _| ring.neg(&(n - 1))),
    ])
}

impl Triangle {
    /// Changes the basis in every variable.
    fn apply(&self, ring: &WordRing, axes: &[Lines], data: &mut [u64]) {
        let mut entries = Vec::new();
        for lines in axes {
            checkpoint();
            let mut rest = &lines.points[..];
            for &length in &lines.lengths {
                let line;
                (line, rest) = rest.split_at(length as usize);
                entries.clear();
                entries.extend(line.iter().map(|&point| data[point as usize]));
                let Some(last) = entries.iter().rposition(|&entry| entry != 0) else { continue };
                let reach = if self.upper { last + 1 } else { line.len() };
                for (k, (&point, row)) in line[..reach].iter().zip(&self.rows).enumerate() {
                    data[point as usize] = ring.dot(row, &entries[if self.upper { k } else { 0 }..=last]);
                }
            }
        }
    }
}
