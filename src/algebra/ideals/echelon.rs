//! Sparse elimination on a Macaulay matrix.

use super::lanes::{self, LANES};
use super::macaulay::{Macaulay, Multiple};
use crate::algebra::galois::GaloisField;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::monitor::checkpoint;
use crate::algebra::multivariate::Coefficients;
use crate::algebra::{Integer, Integers, Monitor, Result, Ring, parallel};

/// A matrix with this many entries is reduced on all threads.
const PARALLEL_FROM: usize = 1 << 16;

/// The entries of a row, in rising columns.
pub type Row<'a, E> = (&'a [u32], &'a [E]);
/// The row that begins in a column, if there is one.
pub type Pivots<'a, E> = &'a (dyn Fn(usize) -> Option<Row<'a, E>> + Sync);

/// New rows, and the places of the rows that gave them.
type Found<E> = (Vec<Reduced<E>>, Vec<usize>);

/// What is left of `scale` times a row. The scale is 1 over a field.
pub struct Reduced<E> {
    pub scale: E,
    pub columns: Vec<u32>,
    pub values: Vec<E>,
}

/// The operations on sparse rows. The defaults are for a field, where every pivot is 1.
pub trait Echelon: Ring {
    /// Takes a row that is not zero to its usual multiple.
    fn normalize_row(&self, values: &mut [Self::Elem]) -> Result<()> {
        if !self.is_one(&values[0]) {
            let inverse = self.inverse(&values[0])?;
            self.scale(values, &inverse);
        }
        Ok(())
    }

    /// `[a, b]` such that `a * entry + b * pivot` is zero; no `a` stands for 1.
    fn cancelling(&self, entry: &Self::Elem, _pivot: &Self::Elem) -> (Option<Self::Elem>, Self::Elem) {
        (None, self.neg(entry))
    }

    /// Clears each of a few rows, from left to right, in every column that has a pivot. `scratch` is all zeros
    /// before and after.
    fn sweep(
        &self,
        columns: usize,
        pivots: Pivots<Self::Elem>,
        rows: &[Row<Self::Elem>],
        _scratch: &mut Vec<[u64; LANES]>,
    ) -> Vec<Reduced<Self::Elem>> {
        sweep_each(self, columns, pivots, rows)
    }
}

pub(super) fn sweep_each<R: Echelon>(
    ring: &R,
    columns: usize,
    pivots: Pivots<R::Elem>,
    rows: &[Row<R::Elem>],
) -> Vec<Reduced<R::Elem>> {
    let (mut dense, mut all) = (vec![ring.zero(); columns], Vec::new());
    for (places, values) in rows {
        let mut rest = Reduced { scale: ring.one(), columns: Vec::new(), values: Vec::new() };
        places.iter().zip(*values).for_each(|(&column, value)| dense[column as usize] = value.clone());
        for column in places.first().map_or(columns, |&first| first as usize)..columns {
            if ring.is_zero(&dense[column]) {
                continue;
            }
            let entry = std::mem::replace(&mut dense[column], ring.zero());
            let Some((places, values)) = pivots(column) else {
                rest.columns.push(column as u32);
                rest.values.push(entry);
                continue;
            };
            checkpoint();
            let (scale, factor) = ring.cancelling(&entry, &values[0]);
            if let Some(scale) = scale {
                let held = dense[column..].iter_mut().chain(&mut rest.values).chain([&mut rest.scale]);
                held.filter(|value| !ring.is_zero(value)).for_each(|value| *value = ring.mul(value, &scale));
            }
            for (&place, value) in places.iter().zip(values).skip(1) {
                let target = &mut dense[place as usize];
                *target = ring.add(target, &ring.mul(value, &factor));
            }
        }
        all.push(rest);
    }
    all
}

impl Echelon for BigRing {}

impl Echelon for GaloisField {}

impl Echelon for WordRing {
    fn sweep(
        &self,
        columns: usize,
        pivots: Pivots<u64>,
        rows: &[Row<u64>],
        scratch: &mut Vec<[u64; LANES]>,
    ) -> Vec<Reduced<u64>> {
        if self.modulus() >= lanes::MODULI_BELOW || rows.len() == 1 {
            return sweep_each(self, columns, pivots, rows);
        }
        scratch.resize(columns, [0; LANES]);
        let rests = lanes::sweep(&Modulus::new(self.modulus()), pivots, rows, scratch);
        rests.into_iter().map(|(columns, values)| Reduced { scale: 1, columns, values }).collect()
    }
}

/// Without fractions: a row is primitive, and is scaled up when a pivot does not divide its entry.
impl Echelon for Integers {
    fn normalize_row(&self, values: &mut [Integer]) -> Result<()> {
        let content = self.content(values.iter()).negated_if(values[0].is_negative());
        values.iter_mut().for_each(|value| *value = value.div_exact(&content));
        Ok(())
    }

    fn cancelling(&self, entry: &Integer, pivot: &Integer) -> (Option<Integer>, Integer) {
        let common = entry.gcd(pivot);
        (Some(pivot.div_exact(&common)).filter(|scale| !scale.is_one()), -entry.div_exact(&common))
    }
}

/// A multiple of `row` less one of a `pivot` that begins in the same column, so that this column is cleared.
fn cancel<R: Echelon>(
    ring: &R,
    mut row: Reduced<R::Elem>,
    (places, values): Row<R::Elem>,
) -> Reduced<R::Elem> {
    let (scale, factor) = ring.cancelling(&row.values[0], &values[0]);
    scale.inspect(|scale| ring.scale(&mut row.values, scale));
    let mut rest = Reduced { scale: row.scale, columns: Vec::new(), values: Vec::new() };
    let (mut i, mut j) = (1, 1);
    while let Some(&column) = row.columns.get(i).into_iter().chain(places.get(j)).min() {
        let (here, there) = (row.columns.get(i) == Some(&column), places.get(j) == Some(&column));
        let mut value = if here { row.values[i].clone() } else { ring.zero() };
        if there {
            value = ring.add(&value, &ring.mul(&values[j], &factor));
        }
        (i, j) = (i + usize::from(here), j + usize::from(there));
        if !ring.is_zero(&value) {
            rest.columns.push(column);
            rest.values.push(value);
        }
    }
    rest
}

/// A matrix with its coefficients, and the pivots found in it so far.
struct Elimination<'a, R: Echelon> {
    ring: &'a R,
    matrix: &'a Macaulay,
    polys: &'a [Vec<R::Elem>],
    /// For each column, the number of its pivot among the reducers and then the `found`; a huge one if it has none.
    pivot_of: Vec<u32>,
    found: Vec<Reduced<R::Elem>>,
    large: bool,
}

impl<'a, R: Echelon> Elimination<'a, R> {
    fn new(ring: &'a R, matrix: &'a Macaulay, polys: &'a [Vec<R::Elem>]) -> Self {
        let mut pivot_of = vec![u32::MAX; matrix.columns];
        matrix.reducers.iter().zip(0..).for_each(|(reducer, i)| pivot_of[reducer.columns[0] as usize] = i);
        Self { ring, matrix, polys, pivot_of, found: Vec::new(), large: matrix.size() >= PARALLEL_FROM }
    }

    fn row(&self, multiple: &'a Multiple) -> Row<'a, R::Elem> {
        (&multiple.columns, &self.polys[multiple.source])
    }

    fn pivot(&self, column: usize) -> Option<Row<'_, R::Elem>> {
        let (number, reducers) = (self.pivot_of[column] as usize, &self.matrix.reducers);
        match reducers.get(number) {
            Some(reducer) => Some(self.row(reducer)),
            None => self.found.get(number - reducers.len()).map(|row| (&row.columns[..], &row.values[..])),
        }
    }

    /// One scratch space for each thread that is worth using.
    fn workspace(&self) -> Vec<Vec<[u64; LANES]>> {
        vec![Vec::new(); if self.large { parallel::threads() } else { 1 }]
    }

    fn sweep(&self, rows: &[Row<R::Elem>], workspace: &mut [Vec<[u64; LANES]>]) -> Vec<Reduced<R::Elem>> {
        let mut all = Vec::new();
        for wave in rows.chunks(LANES * workspace.len()) {
            let blocks = parallel::map(
                wave.len() > LANES,
                wave.chunks(LANES).zip(&mut *workspace),
                |(rows, scratch)| {
                    self.ring.sweep(self.matrix.columns, &|column| self.pivot(column), rows, scratch)
                },
            );
            all.extend(blocks.into_iter().flatten());
        }
        all
    }

    /// The rows, each with all but its first entry swept.
    fn sweep_tails(
        &self,
        rows: &[Row<R::Elem>],
        workspace: &mut [Vec<[u64; LANES]>],
    ) -> Result<Vec<Reduced<R::Elem>>> {
        let tails: Vec<_> = rows.iter().map(|(columns, values)| (&columns[1..], &values[1..])).collect();
        let mut reduced = self.sweep(&tails, workspace);
        for (rest, (columns, values)) in reduced.iter_mut().zip(rows) {
            rest.columns = [&columns[..1], &rest.columns].concat();
            rest.values = [&[self.ring.mul(&values[0], &rest.scale)], &rest.values[..]].concat();
            self.ring.normalize_row(&mut rest.values)?;
        }
        Ok(reduced)
    }

    /// The reduced echelon form of the rows modulo the reducers, from left to right, and the rows that gave a pivot.
    fn echelon(mut self, monitor: &Monitor) -> Result<Found<R::Elem>> {
        let rows: Vec<_> = self.matrix.rows.iter().map(|row| self.row(row)).collect();
        let (mut workspace, mut useful) = (self.workspace(), Vec::new());
        let wave = LANES * workspace.len();
        for (start, rows) in (0..).step_by(wave).zip(rows.chunks(wave)) {
            monitor.check()?;
            for (mut rest, number) in self.sweep(rows, &mut workspace).into_iter().zip(start..) {
                // The rows of one wave have not yet met each other's pivots.
                while let Some(pivot) = rest.columns.first().and_then(|&column| self.pivot(column as usize)) {
                    rest = cancel(self.ring, rest, pivot);
                }
                if let Some(&column) = rest.columns.first() {
                    self.ring.normalize_row(&mut rest.values)?;
                    self.pivot_of[column as usize] = (self.matrix.reducers.len() + self.found.len()) as u32;
                    self.found.push(rest);
                    useful.push(number);
                }
            }
        }
        let mut found: Vec<Row<_>> =
            self.found.iter().map(|row| (&row.columns[..], &row.values[..])).collect();
        found.sort_by_key(|(columns, _)| columns[0]);
        Ok((self.sweep_tails(&found, &mut workspace)?, useful))
    }
}

/// What is left of each row of a matrix whose sources have the coefficients `polys`.
pub(super) fn reduce<R: Echelon>(
    ring: &R,
    matrix: &Macaulay,
    polys: &[Vec<R::Elem>],
) -> Vec<Reduced<R::Elem>> {
    let elimination = Elimination::new(ring, matrix, polys);
    let rows: Vec<_> = matrix.rows.iter().map(|row| elimination.row(row)).collect();
    elimination.sweep(&rows, &mut elimination.workspace())
}

/// The coefficients of the polynomials of a computation, whose ring the algorithm on their monomials need not know.
pub(super) trait Ledger {
    /// Appends the reduced echelon form of the rows modulo the reducers; or, for `tails`, each row with its tail
    /// reduced. Returns the columns of the new polynomials, and the rows that they stem from.
    fn eliminate(
        &mut self,
        matrix: &Macaulay,
        tails: bool,
        monitor: &Monitor,
    ) -> Result<(Vec<Vec<u32>>, Vec<usize>)>;
}

pub(super) struct Polys<'a, R: Ring> {
    pub ring: &'a R,
    pub coefficients: Vec<Vec<R::Elem>>,
}

impl<R: Echelon> Ledger for Polys<'_, R> {
    fn eliminate(
        &mut self,
        matrix: &Macaulay,
        tails: bool,
        monitor: &Monitor,
    ) -> Result<(Vec<Vec<u32>>, Vec<usize>)> {
        let elimination = Elimination::new(self.ring, matrix, &self.coefficients);
        let (found, useful) = if tails {
            let rows: Vec<_> = matrix.rows.iter().map(|row| elimination.row(row)).collect();
            (elimination.sweep_tails(&rows, &mut elimination.workspace())?, (0..rows.len()).collect())
        } else {
            elimination.echelon(monitor)?
        };
        let mut supports = Vec::new();
        for row in found {
            supports.push(row.columns);
            self.coefficients.push(row.values);
        }
        Ok((supports, useful))
    }
}
