//! The space on which a matrix acts, as a module over K[x].
//!
//! Chains `v, A v, ...` span it, each ending where it falls into the span of all before. Their ends are a few relations,
//! and Smith's form of those gives the invariant factors. Chance decides only how few.

use super::polynomial_forms::Keep;
use super::{LinearAlgebra, Matrix};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Monitor, Result, Ring};

/// Up to this size the chains start from unit vectors, which keeps a basis as short as one found by hand.
const BY_UNITS_UP_TO: usize = 8;

type Vector<F> = Vec<<F as Ring>::Elem>;

/// The first vector of each chain, and the relations among them, one to a row.
struct Chains<F: Ring> {
    starts: Vec<Vector<F>>,
    relations: Matrix<PolyRing<F>>,
}

impl<F: LinearAlgebra> Matrix<F> {
    /// The product by a column. Modulo 2 the rows are packed once, 64 entries to a word.
    fn action<'a>(&'a self, field: &'a F) -> impl Fn(&[F::Elem]) -> Vector<F> + 'a {
        let pack = |entries: &[F::Elem]| -> Vec<u64> {
            entries
                .chunks(64)
                .map(|run| run.iter().fold(0, |word, c| word << 1 | u64::from(!field.is_zero(c))))
                .collect()
        };
        let is_binary = field.characteristic() == 2 && field.as_residue(&field.one()).is_some();
        let rows: Option<Vec<_>> = is_binary.then(|| (0..self.rows).map(|i| pack(self.row(i))).collect());
        move |column| match &rows {
            Some(rows) => {
                let (column, bits) = (pack(column), [field.zero(), field.one()]);
                let parity = |row: &Vec<u64>| {
                    row.iter().zip(&column).fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() % 2
                };
                rows.iter().map(|row| bits[parity(row) as usize].clone()).collect()
            }
            None => self.times_column(field, column),
        }
    }

    fn chains(&self, field: &F, monitor: &Monitor) -> Result<Chains<F>> {
        let (size, ring, act, mut random) =
            (self.rows, PolyRing::new(field.clone()), self.action(field), Random::new(0));
        let is_finite = !field.characteristic().is_zero();
        let bound = if is_finite { field.characteristic().min(Integer::ONE << 30) } else { Integer::from(4) };
        let (mut basis, mut starts, mut lengths, mut ends) =
            (Vec::<Vector<F>>::new(), Vec::new(), Vec::new(), Vec::new());
        // Over Q the vectors swell, so short chains are tried first.
        let (mut guess, mut drawn) = (if is_finite { size } else { 4 }, 0);
        while basis.len() < size {
            let (known, most) = (basis.len(), guess.min(size - basis.len()));
            let (count, mut columns) =
                ((size - known) / most + if known > 0 && most < 4 { 3 } else { 0 }, basis.clone());
            for k in drawn..drawn + count {
                let is_unit = size <= BY_UNITS_UP_TO;
                let entry = |i| {
                    if is_unit {
                        field.small((i == k % size).into())
                    } else {
                        field.integer(&random.integer_below(&bound))
                    }
                };
                columns.push((0..size).map(entry).collect());
                for _ in 0..most {
                    monitor.check()?;
                    columns.push(act(&columns[columns.len() - 1]));
                }
            }
            let reduced = field.reduce_rows(&Self::from_rows(size, columns.clone()).transpose(), monitor)?;
            let mut longest = 0;
            for first in (known..columns.len()).step_by(most + 1) {
                let Some(len) = (0..=most).find(|k| reduced.pivots.binary_search(&(first + k)).is_err())
                else {
                    longest = 4 * most;
                    break;
                };
                drawn += 1;
                if len > 0 {
                    basis.extend_from_slice(&columns[first..first + len]);
                    let place = reduced.free.partition_point(|&col| col < first + len);
                    ends.push(
                        (0..basis.len()).map(|i| field.neg(&reduced.rest[(i, place)])).collect::<Vec<_>>(),
                    );
                    starts.push(columns[first].clone());
                    lengths.push(len);
                    longest = longest.max(len);
                }
            }
            guess = if longest > 0 { longest } else { guess };
        }
        let offsets: Vec<_> =
            lengths.iter().scan(0, |sum, len| Some(std::mem::replace(sum, *sum + len))).collect();
        let relations = Matrix::from_fn(starts.len(), starts.len(), |i, j| {
            match ends[i].get(offsets[j]..offsets[j] + lengths[j]) {
                Some(weights) => {
                    ring.poly(weights.iter().cloned().chain((i == j).then(|| field.one())).collect())
                }
                None => Poly::zero(),
            }
        });
        Ok(Chains { starts, relations })
    }

    /// The invariant factors that are not 1, each dividing the next.
    ///
    /// Cost: `n^3`, for n rows over a finite field.
    pub(crate) fn invariant_factors(&self, field: &F, monitor: &Monitor) -> Result<Vec<Poly<F>>> {
        field.require_field()?;
        self.require_square()?;
        let (ring, monitor) = (PolyRing::new(field.clone()), &monitor.quiet());
        if field.has_quick_charpoly() && self.rows > 0 {
            let whole = self.charpoly(field, monitor)?;
            if ring.gcd(&whole, &ring.derivative(&whole))?.degree() == 0 {
                return Ok(vec![whole]);
            }
        }
        let [_, diagonal, _] =
            self.chains(field, monitor)?.relations.smith_over(&ring, [Keep::Nothing; 2], monitor)?;
        Ok((0..diagonal.rows).map(|k| diagonal[(k, k)].clone()).filter(|f| f.degree() > 0).collect())
    }

    /// Those factors, each with a vector whose minimal polynomial it is. The space is the direct sum of their orbits.
    pub(crate) fn cyclic_decomposition(
        &self,
        field: &F,
        monitor: &Monitor,
    ) -> Result<Vec<(Poly<F>, Vector<F>)>> {
        field.require_field()?;
        let (size, ring, monitor) = (self.require_square()?, PolyRing::new(field.clone()), &monitor.quiet());
        let (Chains { starts, relations }, act) = (self.chains(field, monitor)?, self.action(field));
        let [_, diagonal, weights] = relations.smith_over(&ring, [Keep::Nothing, Keep::Inverse], monitor)?;
        let mut parts = Vec::new();
        for k in (0..diagonal.rows).filter(|&k| diagonal[(k, k)].degree() > 0) {
            let minimal = &diagonal[(diagonal.rows - 1, diagonal.rows - 1)];
            let weights =
                (0..starts.len()).map(|j| ring.rem(&weights[(j, k)], minimal)).collect::<Result<Vec<_>>>()?;
            let mut vector = vec![field.zero(); size];
            for power in (0..weights.iter().map(Poly::len).max().unwrap_or(0)).rev() {
                monitor.check()?;
                vector = act(&vector);
                for (start, c) in starts
                    .iter()
                    .zip(&weights)
                    .filter_map(|(start, f)| Some((start, f.coefficients().get(power)?)))
                {
                    field.add_scaled(&mut vector, start, c);
                }
            }
            parts.push((diagonal[(k, k)].clone(), vector));
        }
        Ok(parts)
    }
}
