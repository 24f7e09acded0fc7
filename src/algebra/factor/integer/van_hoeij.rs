//! Van Hoeij's recombination, with the gradual feeding of Hart, van Hoeij and Novocin.
//!
//! A true factor `g` is a 0/1 vector over the local factors `f_i`. The logarithmic derivative makes its
//! product a sum, `f g'/g = sum of f f_i'/f_i`, whose coefficients are far smaller than the modulus. So the
//! true factors are short vectors of a lattice, and reduction, a few bits of one coefficient at a time,
//! discards every direction in which no vector can be that short.

use super::bounds::DerivativeBounds;
use super::{IntegerPoly, IntegerPolys, Lifting, LocalFactors};
use crate::algebra::factor::steps;
use crate::algebra::kernel::limbs;
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::lattice::{exact, float};
use crate::algebra::modular::BigRing;
use crate::algebra::poly::Poly;
use crate::algebra::{Error, Integer, Integers, Monitor, Result, Ring};

/// The bits fed between two reductions; few enough for floats to follow.
const FEED_BITS: u64 = 16;
/// The coefficients taken from each end at first; the ends have the smallest bounds.
const FIRST_COEFFICIENTS: usize = 12;

/// A lattice that holds the vector of every true factor.
struct Knapsack {
    /// `unit` times the multiple of each local factor, then one entry for each coefficient fed.
    rows: Vec<Vec<f64>>,
    count: usize,
    /// A power of two above `count`. In a true vector, the entry of a coefficient is below twice this: once
    /// for its size, and once for the truncation of each local factor's share.
    unit: f64,
}

impl Knapsack {
    fn new(count: usize) -> Self {
        let unit = count.next_power_of_two() as f64;
        Self {
            rows: (0..count).map(|i| (0..count).map(|j| if i == j { unit } else { 0.0 }).collect()).collect(),
            count,
            unit,
        }
    }

    fn width(&self) -> usize {
        self.rows[0].len()
    }

    /// A bound on the length of a true vector.
    fn bound(&self) -> f64 {
        self.unit * ((self.count + 4 * (self.width() - self.count)) as f64).sqrt()
    }

    /// Appends `bits` more bits of each local factor's share to the last column.
    fn feed(&mut self, digits: &[f64], bits: u64) -> Result<()> {
        for row in &mut self.rows {
            let last = row.len() - 1;
            let sum: i128 = row
                .iter()
                .zip(digits)
                .map(|(multiple, digit)| (multiple / self.unit) as i128 * *digit as i128)
                .sum();
            let entry = ((row[last] as i128) << bits) + sum;
            if entry.unsigned_abs() >> 52 != 0 {
                return Err(Error::invalid("too many local factors for the lattice method"));
            }
            row[last] = entry as f64;
        }
        Ok(())
    }

    /// Reduces, then drops last rows that stand higher above the others' span than a true vector is long.
    fn reduce(&mut self, monitor: &Monitor) -> Result<()> {
        let (width, bound) = (self.width(), self.bound());
        let kept = match float::reduce(&mut self.rows, width, monitor)? {
            Some(triangle) => (0..self.rows.len())
                .rfind(|&k| triangle.least_height(k).partial_cmp(&bound).is_none_or(|order| order.is_le())),
            None => {
                let mut basis = Matrix::<Integers>::from_fn(self.rows.len(), width, |i, j| {
                    (self.rows[i][j] as i64).into()
                });
                let minors = exact::reduce(&mut basis, width, monitor)?;
                self.rows =
                    (0..basis.rows()).map(|i| basis.row(i).iter().map(Integer::to_f64).collect()).collect();
                (0..self.rows.len())
                    .rfind(|&k| minors[k + 1] <= &minors[k] * Integer::from((bound * bound) as u64 + 1))
            }
        };
        self.rows.truncate(kept.unwrap_or(0) + 1);
        Ok(())
    }

    /// Feeds one coefficient, given as each local factor's residue. A true factor's sum of residues is
    /// within `modulus / 2^room` of a multiple of the modulus. Stops early when `done` says so.
    fn absorb<T>(
        &mut self,
        (residues, modulus): (&[Integer], &Integer),
        room: u64,
        monitor: &Monitor,
        mut done: impl FnMut(&Self) -> Option<T>,
    ) -> Result<Option<T>> {
        let mut left = room + self.unit.log2() as u64;
        let shares: Vec<Vec<u64>> =
            residues.iter().map(|residue| (residue << left).div_floor(modulus).limbs()).collect();
        // The last row stands for the multiples of the modulus.
        self.rows.push(vec![0.0; self.width()]);
        let (rank, mut informative) = (self.rows.len(), false);
        self.rows.iter_mut().enumerate().for_each(|(i, row)| row.push(f64::from(i + 1 == rank)));
        self.rows.rotate_right(1);
        let mut bits = FEED_BITS + self.unit.log2() as u64;
        while left > 0 {
            monitor.progress("recombination", self.count.saturating_sub(self.rows.len()), self.count)?;
            bits = bits.min(left);
            left -= bits;
            self.feed(
                &shares
                    .iter()
                    .map(|share| (limbs::window(share, left as usize) % (1 << bits)) as f64)
                    .collect::<Vec<_>>(),
                bits,
            )?;
            bits = FEED_BITS;
            let (before, bound) = (self.rows.len(), self.bound());
            if self.rows.iter().any(|row| row[row.len() - 1].abs() > 4.0 * bound) {
                self.reduce(monitor)?;
                informative |= self.rows.len() != rank - 1 || before != rank;
                if let Some(result) = (self.rows.len() < before).then(|| done(self)).flatten() {
                    return Ok(Some(result));
                }
            }
        }
        // A column that taught nothing would only loosen the bound.
        if !informative
            && self.rows.len() == rank - 1
            && self.rows.iter().all(|row| row[row.len() - 1].abs() <= self.bound())
        {
            self.rows.iter_mut().for_each(|row| _ = row.pop());
        }
        Ok(None)
    }

    /// The local factors that no vector of the lattice tells apart. Each true factor is a union of these.
    fn classes(&self) -> Vec<Vec<usize>> {
        let columns: Vec<Vec<i64>> =
            (0..self.count).map(|i| self.rows.iter().map(|row| row[i] as i64).collect()).collect();
        let mut places: Vec<_> = (0..self.count).collect();
        places.sort_by(|&i, &j| columns[i].cmp(&columns[j]));
        places.chunk_by(|&i, &j| columns[i] == columns[j]).map(<[_]>::to_vec).collect()
    }
}

impl LocalFactors {
    /// The factors that the classes make, if each is a true factor, and so irreducible.
    fn confirm(&self, ring: &IntegerPolys, f: &IntegerPoly, knapsack: &Knapsack) -> Option<Vec<IntegerPoly>> {
        let mut classes = knapsack.classes();
        if classes.len() > knapsack.rows.len() {
            return None;
        }
        // The largest is what is left, and so needs no precision.
        classes.sort_by_key(|class| class.iter().map(|&i| self.factors[i].degree()).sum::<usize>());
        classes.pop();
        let (mut rest, mut found) = (f.clone(), Vec::new());
        for class in classes {
            let candidate = self.candidate(ring, &rest, &class);
            rest = ring.divide_exactly(&rest, &candidate)?;
            found.push(candidate);
        }
        found.push(rest);
        Some(found)
    }

    /// For each local factor `g`, the `len` lowest and the `len` highest coefficients of `f g'/g`, each from
    /// its end, by power series. The low ones are missing when `p` divides a constant term.
    fn derivative_ends(&self, f: &IntegerPoly, len: usize) -> [Option<Vec<Poly<BigRing>>>; 2] {
        let (ring, f) = (&self.ring, self.ring.reduce(f));
        [false, true].map(|from_top| {
            let end = |g: &Poly<BigRing>, size: usize| {
                let at = |i: usize| ring.coefficient(g, if from_top { size - 1 - i } else { i });
                ring.poly((0..len.min(size)).map(at).collect())
            };
            let series = |g: &Poly<BigRing>| {
                let divisor = end(g, g.len());
                let inverse = ring.base().try_inverse(&ring.coefficient(&divisor, 0))?;
                let inverse = ring.poly(ring.inverse_series(divisor.coefficients(), &inverse, len));
                let ratio = ring.truncated(&ring.mul(&inverse, &end(&ring.derivative(g), g.degree())), len);
                Some(ring.mul(&ratio, &end(&f, f.len())))
            };
            self.factors.iter().map(series).collect()
        })
    }
}

/// The irreducible factors of `f`.
pub(super) fn recombine(
    ring: &IntegerPolys,
    f: IntegerPoly,
    mut lifting: Lifting,
    monitor: &Monitor,
) -> Result<Vec<IntegerPoly>> {
    let (count, degree, bounds) = (lifting.factors().len(), f.degree(), DerivativeBounds::new(&f));
    let (mut knapsack, mut len, mut bits) = (Knapsack::new(count), FIRST_COEFFICIENTS, 0.0);
    loop {
        len = len.min(degree);
        // The highest coefficient is the degree times the leading one, which tells nothing.
        let places = (0..len).map(|i| (0, i, i)).chain((1..len).map(|i| (1, i, degree - 1 - i)));
        let mut places: Vec<_> = places.map(|(end, i, j)| (bounds.bits(j), end, i)).collect();
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        bits = f64::max(2.0 * bits, places[places.len() / 4].0 + (2 * count + 40) as f64);
        lifting.lift(lifting.exponent_for(bits), monitor)?;
        let local = LocalFactors::new(&lifting);
        let (modulus, ends) = (local.ring.base().modulus(), local.derivative_ends(&f, len));
        let confirm = |knapsack: &Knapsack| {
            let found = local.confirm(ring, &f, knapsack)?;
            monitor.step(|| steps::lattice_groups(ring, knapsack.rows.len(), &found));
            Some(found)
        };
        if let Some(found) = confirm(&knapsack) {
            return Ok(found);
        }
        for (size, end, i) in places {
            let room = modulus.log2() - size - 0.01;
            let Some(series) = ends[end].as_ref().filter(|_| room >= 2.0 * FEED_BITS as f64) else {
                continue;
            };
            let residues: Vec<_> = series.iter().map(|g| local.ring.coefficient(g, i)).collect();
            if let Some(found) = knapsack.absorb((&residues, modulus), room as u64, monitor, confirm)? {
                return Ok(found);
            }
            monitor.step(|| steps::lattice_rank(knapsack.rows.len()));
        }
        len *= 2;
    }
}
