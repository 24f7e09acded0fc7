//! Lattice reduction (Lenstra, Lenstra and Lovász). Floats do the bulk of the work; integers finish it.

pub mod exact;
pub mod float;

use super::Matrix;
use crate::algebra::{Integer, Integers, Monitor, Result};

/// The leading bits of a basis that one round in floats looks at.
const ROUND_BITS: u64 = 24;

/// A reduced basis of the lattice of the rows, which must be independent, and the matrix that takes the
/// rows to it. Reduced means `|mu| <= 1/2` and Lovász's condition with 99/100.
pub fn lll(basis: &Matrix<Integers>, monitor: &Monitor) -> Result<[Matrix<Integers>; 2]> {
    let (rows, cols, identity) = (basis.rows, basis.cols, Matrix::identity(&Integers, basis.rows));
    let (all, left, right): (Vec<_>, Vec<_>, Vec<_>) =
        ((0..rows).collect(), (0..cols).collect(), (cols..cols + rows).collect());
    let mut both = basis.beside(&identity);
    loop {
        // Next to the leading bits stands the identity, which keeps the rows independent and the steps small.
        let current = both.select(&all, &left);
        let shift = Integers::height(&current.entries).saturating_sub(ROUND_BITS);
        let leading = current.map(|entry| entry >> shift).beside(&identity);
        let mut floats: Vec<Vec<f64>> =
            (0..rows).map(|i| leading.row(i).iter().map(Integer::to_f64).collect()).collect();
        if float::reduce(&mut floats, if shift == 0 { cols } else { cols + rows }, monitor)?.is_none() {
            break;
        }
        let steps = Matrix::from_fn(rows, rows, |i, j| (floats[i][cols + j] as i64).into());
        let next = steps.product(&Integers, &both);
        let size = |matrix: &Matrix<Integers>| matrix.select(&all, &left).row_bits().iter().sum::<f64>();
        let gain = size(&both) - size(&next);
        if gain > 0.0 {
            both = next;
        }
        if shift == 0 || gain < 4.0 {
            break;
        }
    }
    exact::reduce(&mut both, cols, monitor)?;
    Ok([both.select(&all, &left), both.select(&all, &right)])
}
