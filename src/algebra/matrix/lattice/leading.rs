//! Reduction by the leading bits of a basis, in rounds, as Lehmer's gcd does for two numbers.
//!
//! Next to those bits stands the identity. It keeps the rows independent and the steps small, so that floats
//! suffice however badly the basis is conditioned, and it records the steps.

use super::float;
use crate::algebra::kernel::limbs;
use crate::algebra::matrix::Matrix;
use crate::algebra::{Integer, Integers, Monitor, Result};

/// The bits that one round looks at; fewer are tried if floats do not suffice.
pub(super) const ROUND_BITS: u64 = 24;
const FEWER_BITS: u64 = 6;

/// The first `cols` entries of each row over `2^shift`, to the nearest integer, and then the identity.
pub(super) fn beside_identity(basis: &Matrix<Integers>, cols: usize, shift: i64) -> Vec<Vec<f64>> {
    let scaled = |entry: &Integer| match u64::try_from(shift - 1) {
        Ok(shift) => (((entry >> shift) + 1) >> 1).to_f64(),
        Err(_) => (entry << shift.unsigned_abs()).to_f64(),
    };
    let row =
        |i| basis.row(i)[..cols].iter().map(scaled).chain((0..basis.rows).map(move |j| f64::from(i == j)));
    (0..basis.rows).map(|i| row(i).collect()).collect()
}

pub(super) fn height(basis: &Matrix<Integers>, cols: usize) -> u64 {
    (0..basis.rows).map(|i| Integers::height(&basis.row(i)[..cols])).max().unwrap_or(0)
}

/// The steps that the identity has recorded, which are the entries from `cols` on, times the basis.
///
/// Each row is packed into one long number, with room in each field, so that a step is one pass over limbs.
pub(super) fn apply(floats: &[Vec<f64>], cols: usize, basis: &Matrix<Integers>) -> Matrix<Integers> {
    let largest = floats.iter().map(|row| row[cols..].iter().map(|x| x.abs()).sum()).fold(1.0, f64::max);
    let (room, mut starts) = (largest.log2() as u64 + 3, vec![0]);
    for j in 0..basis.cols {
        let bits = (0..basis.rows).map(|i| basis[(i, j)].bits()).max().unwrap_or(0);
        starts.push(starts[j] + (bits + room).div_ceil(64) as usize);
    }
    let pack = |i: usize| {
        let mut signs = [(); 2].map(|()| vec![0; starts[basis.cols]]);
        for (entry, field) in basis.row(i).iter().zip(starts.windows(2)) {
            entry.write_limbs(&mut signs[usize::from(entry.is_negative())][field[0]..field[1]]);
        }
        let [plus, minus] = &mut signs;
        limbs::sub(plus, minus);
        minus.copy_from_slice(plus);
        limbs::negate(minus);
        signs
    };
    let (packed, mut entries) =
        ((0..basis.rows).map(pack).collect::<Vec<_>>(), Vec::with_capacity(basis.entries.len()));
    for row in floats {
        let mut sum = vec![0; starts[basis.cols]];
        for (&step, signs) in row[cols..].iter().zip(&packed).filter(|(step, _)| **step != 0.0) {
            limbs::add_mul_word(&mut sum, &signs[usize::from(step < 0.0)], step.abs() as u64);
        }
        // A negative field has borrowed 1 from the next.
        let mut borrowed = false;
        for field in starts.windows(2) {
            let field = &mut sum[field[0]..field[1]];
            let is_negative = field[field.len() - 1] >> 63 == 1;
            limbs::add(field, &[u64::from(std::mem::replace(&mut borrowed, is_negative))]);
            if is_negative {
                limbs::negate(field);
            }
            entries.push(Integer::from_limbs(field).negated_if(is_negative));
        }
    }
    Matrix::new(basis.rows, basis.cols, entries)
}

/// Reduces the rows by their first `cols` entries, as far as their leading bits tell. Rows that are much shorter
/// than the others go unseen.
///
/// The volume of the lattice of a round falls towards the true one, and the rounds end when it stops falling.
pub fn reduce(basis: &mut Matrix<Integers>, cols: usize, monitor: &Monitor) -> Result<()> {
    let (rows, mut bits, mut shift, mut volume) = (basis.rows, ROUND_BITS, i64::MAX, f64::INFINITY);
    while bits > 0 {
        monitor.progress("lattice reduction", 0, 0)?;
        let needed = height(basis, cols) as i64 - bits as i64;
        // The rows may lengthen a little as they are mixed, which should not count as a loss.
        shift = shift.clamp(needed - FEWER_BITS as i64, needed);
        let mut floats = beside_identity(basis, cols, shift);
        let Some(triangle) = float::reduce(&mut floats, cols + rows, monitor)? else {
            (bits, shift, volume) = (bits - FEWER_BITS, i64::MAX, f64::INFINITY);
            continue;
        };
        *basis = apply(&floats, cols, basis);
        let before = std::mem::replace(&mut volume, triangle.volume_bits() + (rows as i64 * shift) as f64);
        if volume > before - 2.0 {
            break;
        }
    }
    Ok(())
}
