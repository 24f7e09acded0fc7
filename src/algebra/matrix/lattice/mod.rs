//! Lattice reduction (Lenstra, Lenstra and Lovász). Floats do the bulk of the work; its result is then proved.

mod bkz;
pub mod blocks;
mod cholesky;
mod enumeration;
pub mod exact;
pub mod float;
pub mod leading;
mod minors;
pub mod search;
mod steps;
#[cfg(test)]
mod tests;

pub use minors::orthogonal_rows;
use steps::Log;

use super::Matrix;
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Rationals, Result};

/// A basis with no more rows and bits than one of these pairs is reduced move by move, which steps can show.
const SMALL: [(usize, u64); 2] = [(16, leading::ROUND_BITS), (4, 128)];
/// The bits by which dependent rows first outweigh the identity.
const FIRST_WEIGHT: u64 = 32;

/// How far a basis is to be reduced.
pub enum Reduction {
    /// LLL with the constant 99/100.
    Usual,
    /// LLL with this constant, which lies above 1/4 and is at most 1.
    Lovasz(Rational),
    /// BKZ with blocks of this size.
    Blocks(usize),
}

/// Lovász's constant, unless another is asked for.
fn usual_delta() -> Rational {
    Rational::new(99.into(), 100.into()).expect("100 is not zero")
}

/// As [`lll`], for rows of fractions and to any degree.
pub fn reduce_fractions(
    basis: &Matrix<Rationals>,
    reduction: &Reduction,
    monitor: &Monitor,
) -> Result<(Matrix<Rationals>, Matrix<Integers>)> {
    match reduction {
        Reduction::Lovasz(delta) if delta.numer() * 4 <= *delta.denom() || delta.numer() > delta.denom() => {
            return Err(Error::invalid("Lovasz's constant must lie above 1/4, and be at most 1"));
        }
        Reduction::Blocks(size) => bkz::check_block(*size, basis.rows)?,
        _ => {}
    }
    let (entries, denom) = Rational::common_denominator(basis.entries());
    if !denom.is_one() {
        monitor.step(|| format!("The rows are multiplied by {denom}, and divided by it at the end."));
    }
    let [reduced, change] = reduce(&Matrix::new(basis.rows, basis.cols, entries), reduction, monitor)?;
    let entries = reduced.into_entries().into_iter().map(|entry| Rational::new(entry, denom.clone()));
    Ok((Matrix::new(basis.rows, basis.cols, entries.collect::<Result<_>>()?), change))
}

/// A reduced basis of the lattice of the rows, and the matrix of determinant ±1 that takes the rows to it.
/// Reduced means `|mu| <= 1/2` and Lovász's condition with 99/100. Dependent rows leave zero rows, which come first.
///
/// Cost: `n^6` at worst, for entries of fixed length, and quadratic in their length.
pub fn lll(basis: &Matrix<Integers>, monitor: &Monitor) -> Result<[Matrix<Integers>; 2]> {
    reduce(basis, &Reduction::Usual, monitor)
}

fn reduce(
    basis: &Matrix<Integers>,
    reduction: &Reduction,
    monitor: &Monitor,
) -> Result<[Matrix<Integers>; 2]> {
    let delta = if let Reduction::Lovasz(delta) = reduction { delta.clone() } else { usual_delta() };
    let (rows, cols) = (basis.rows, basis.cols);
    Limit::Matrix.check(rows.saturating_mul(rows + cols))?;
    let (mut zeros, mut both) =
        independent(&basis.beside(&Matrix::identity(&Integers, rows)), cols, &monitor.quiet())?;
    if !zeros.is_empty() {
        monitor.step(|| {
            format!("The rows have the rank {}, so {} of them can be made zero.", both.rows, zeros.len())
        });
    }
    let height = leading::height(&both, cols);
    if SMALL.iter().any(|&(most_rows, most_bits)| both.rows <= most_rows && height <= most_bits) {
        by_moves(&mut both, cols, &delta, monitor)?;
    } else {
        monitor
            .step(|| "The basis is large, so its leading bits are reduced first, in floating point.".into());
        blocks::reduce(&mut both, cols, monitor)?;
        if delta.numer() * 100 > delta.denom() * 99 {
            exact::reduce_logged(&mut both, cols, &delta, &mut Log::default(), monitor)?;
        }
        monitor.display(|| steps::conclusion(&left(&both, cols)));
    }
    if let Reduction::Blocks(size) = reduction {
        bkz::reduce(&mut both, cols, *size, monitor)?;
    }
    zeros.extend((0..both.rows).map(|i| both.row(i).to_vec()));
    Ok([
        left(&Matrix::from_rows(cols + rows, zeros.clone()), cols),
        Matrix::from_fn(rows, rows, |i, j| zeros[i][cols + j].clone()),
    ])
}

fn left(matrix: &Matrix<Integers>, cols: usize) -> Matrix<Integers> {
    Matrix::from_fn(matrix.rows, cols, |i, j| matrix[(i, j)].clone())
}

/// One round in floats, if they hold the entries and it shortens the rows; then exact arithmetic.
fn by_moves(both: &mut Matrix<Integers>, cols: usize, delta: &Rational, monitor: &Monitor) -> Result<()> {
    let (start, fresh) = (left(both, cols), || Log(monitor.shows_steps().then(Vec::new)));
    let mut log = fresh();
    if leading::height(both, cols) <= leading::ROUND_BITS && delta.to_f64() > float::ROUGH.delta {
        let mut floats = leading::beside_identity(both, cols, 0);
        let reduced = float::reduce_to(&mut floats, cols, float::ROUGH, &mut log, monitor)?;
        let size = |matrix: &Matrix<Integers>| left(matrix, cols).row_bits().iter().sum::<f64>();
        match reduced.map(|_| leading::apply(&floats, cols, both)) {
            Some(next) if size(&next) < size(both) => *both = next,
            _ => log = fresh(),
        }
    }
    exact::reduce_logged(both, cols, delta, &mut log, monitor)?;
    log.tell(&start, delta, monitor);
    Ok(())
}

/// Combinations of the rows that are zero in their first `cols` entries, and others that are independent there.
///
/// Rows are taken in a few at a time. Beside the identity they are independent, and if they outweigh it by enough,
/// reduction brings their relations to the top.
fn independent(
    rows: &Matrix<Integers>,
    cols: usize,
    monitor: &Monitor,
) -> Result<(Vec<Vec<Integer>>, Matrix<Integers>)> {
    let (mut zeros, mut kept, mut primes) = (Vec::new(), Vec::new(), WordRing::primes(52));
    for batch in rows.entries.chunks(rows.cols.max(1) * (cols + 8)) {
        kept.extend(batch.chunks(rows.cols).map(<[_]>::to_vec));
        for (weight, prime) in (0..).map(|k| FIRST_WEIGHT << k).zip(&mut primes) {
            zeros.extend(kept.extract_if(.., |row| row[..cols].iter().all(Integer::is_zero)));
            let (size, both) = (kept.len(), Matrix::from_rows(rows.cols, kept.clone()));
            if left(&both, cols).modulo(&prime).rank(&prime, monitor)? == size {
                break;
            }
            let weighted = left(&both, cols).map(|entry| entry << weight);
            let mut all = weighted.beside(&Matrix::identity(&Integers, size)).beside(&both);
            blocks::reduce(&mut all, cols + size, monitor)?;
            kept = (0..size).map(|i| all.row(i)[cols + size..].to_vec()).collect();
        }
    }
    Ok((zeros, Matrix::from_rows(rows.cols, kept)))
}
