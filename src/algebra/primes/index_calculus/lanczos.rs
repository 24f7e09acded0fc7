//! Sparse linear systems modulo a large prime or its power, by Lanczos's method.

use crate::algebra::modular::double::DoubleModulus;
use crate::algebra::random::Random;
use crate::algebra::{Monitor, Result};

/// Marks a column that a row subtracts.
pub(super) const NEGATED: u32 = 1 << 31;

/// A matrix of small integers. A row lists its columns, each as often as its entry says.
struct Rows {
    columns: Vec<u32>,
    /// Where each row's added columns end, and where its subtracted ones do.
    ends: Vec<[usize; 2]>,
}

impl Rows {
    fn new(rows: &[Vec<u32>]) -> Self {
        let (mut columns, mut ends) = (Vec::new(), Vec::new());
        for row in rows {
            ends.push([0, NEGATED].map(|sign| {
                columns.extend(row.iter().filter(|&&j| j & NEGATED == sign).map(|j| j ^ sign));
                columns.len()
            }));
        }
        Self { columns, ends }
    }

    /// The product by a column, over 2^128: the sums are exact, and reduced once.
    fn times(&self, column: &[u128], form: &DoubleModulus, product: &mut Vec<u128>) {
        let sum = |start: usize, end: usize| {
            let (mut sum, mut carries) = (0u128, 0u64);
            for &j in &self.columns[start..end] {
                let carry;
                (sum, carry) = sum.overflowing_add(column[j as usize]);
                carries += u64::from(carry);
            }
            form.reduce([sum, carries.into()])
        };
        let mut start = 0;
        product.clear();
        product.extend(self.ends.iter().map(|&[middle, end]| {
            let added = sum(std::mem::replace(&mut start, end), middle);
            if middle == end { added } else { form.sub(added, sum(middle, end)) }
        }));
    }
}

/// Homogeneous equations.
pub(super) struct Sparse<'a> {
    rows: Vec<&'a [u32]>,
    unknowns: usize,
}

impl<'a> Sparse<'a> {
    /// Without the equations that have an unknown to themselves, which say nothing about the others.
    pub(super) fn pruned(rows: &'a [Vec<u32>], unknowns: usize) -> Self {
        let mut rows: Vec<_> = rows.iter().map(Vec::as_slice).collect();
        loop {
            let (mut uses, before) = (vec![0u32; unknowns], rows.len());
            rows.iter().copied().flatten().for_each(|&j| uses[(j & !NEGATED) as usize] += 1);
            rows.retain(|row| row.iter().all(|&j| uses[(j & !NEGATED) as usize] > 1));
            if rows.len() == before {
                return Self { rows, unknowns };
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// A solution that has 1 at the `fixed` unknown, encoded; nothing if the method breaks down, which is rare.
    ///
    /// With that unknown's column `-b` moved to the right, `A x = b` becomes the symmetric `A' D A x = A' D b`.
    /// The random diagonal `D` keeps the rank, and lets a new attempt take another course.
    pub(super) fn kernel_vector(
        &self,
        fixed: usize,
        form: &DoubleModulus,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Option<Vec<u128>>> {
        // The unknowns that occur are numbered anew, with the fixed one first.
        let (mut numbers, mut columns) = (vec![None; self.unknowns], vec![Vec::new()]);
        numbers[fixed] = Some(0);
        let mut renumber = |i: usize, j: u32| {
            let number = *numbers[(j & !NEGATED) as usize].get_or_insert(columns.len());
            columns.resize(columns.len().max(number + 1), Vec::new());
            columns[number].push(i as u32 | j & NEGATED);
            number as u32 | j & NEGATED
        };
        let rows: Vec<_> = self
            .rows
            .iter()
            .enumerate()
            .map(|(i, row)| row.iter().map(|&j| renumber(i, j)).collect())
            .collect();
        let diagonal: Vec<_> = rows.iter().map(|_| form.encode(random.word().into())).collect();
        let (matrix, transpose, mut middle) = (Rows::new(&rows), Rows::new(&columns), Vec::new());
        let mut apply = |vector: &[u128], image: &mut Vec<u128>| {
            matrix.times(vector, form, &mut middle);
            middle.iter_mut().zip(&diagonal).for_each(|(x, &d)| *x = form.mul(*x, d));
            transpose.times(&middle, form, image);
            image[0] = 0;
        };
        let (mut unit, mut right) = (vec![0; columns.len()], Vec::new());
        unit[0] = form.sub(0, form.encode(1));
        apply(&unit, &mut right);
        Ok(lanczos(&mut apply, right, form, monitor)?.map(|mut solution| {
            solution[0] = form.encode(1);
            numbers.iter().map(|number| number.map_or(0, |j| solution[j])).collect()
        }))
    }
}

/// Solves `M x = right` for a symmetric `M`, in the form of conjugate gradients: the directions are
/// orthogonal for `M`, so there are no more of them than unknowns.
fn lanczos(
    apply: &mut dyn FnMut(&[u128], &mut Vec<u128>),
    right: Vec<u128>,
    form: &DoubleModulus,
    monitor: &Monitor,
) -> Result<Option<Vec<u128>>> {
    let (size, mut norm) = (right.len(), form.dot(&right, &right));
    let (mut solution, mut direction, mut residual, mut image) =
        (vec![0; size], right.clone(), right, Vec::new());
    for done in 0..=size {
        monitor.progress("index calculus: linear algebra", done, size)?;
        if residual.iter().all(|&x| x == 0) {
            return Ok(Some(solution));
        }
        apply(&direction, &mut image);
        let curvature = form.dot(&direction, &image);
        let Some(inverse) = form.inverse(form.mul(curvature, norm)) else { break };
        let length = form.mul(norm, form.mul(norm, inverse));
        solution.iter_mut().zip(&direction).for_each(|(x, &d)| *x = form.add(*x, form.mul(length, d)));
        residual.iter_mut().zip(&image).for_each(|(r, &y)| *r = form.sub(*r, form.mul(length, y)));
        norm = form.dot(&residual, &residual);
        let turn = form.mul(norm, form.mul(curvature, inverse));
        direction.iter_mut().zip(&residual).for_each(|(d, &r)| *d = form.add(r, form.mul(turn, *d)));
    }
    Ok(None)
}
