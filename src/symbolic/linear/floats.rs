//! Matrices of real floats, without fractions. Elimination gives what the exact one would, rounded once, and gives
//! way to that wherever balls cannot tell the digits.

use crate::algebra::ball::{Ball, Float, Triangles};
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::poll;
use crate::algebra::{Integer, Integers, Monitor, Result};
use crate::symbolic::floats::precision::{MACHINE_DIGITS, bits_of, is_machine_precision, working_digits};
use crate::symbolic::{Inexact, Scalar, ScalarField};

type ScalarMatrix = Matrix<ScalarField>;

/// With fewer rows, fractions are as quick.
const LEAST_ROWS: usize = 6;
/// How often the precision is doubled.
const RETRIES: u32 = 5;

/// The digits of the results, if all the entries are finite real numbers, and their floats agree in that.
fn digits_of<'a>(entries: impl Iterator<Item = &'a Scalar>) -> Option<u64> {
    let mut digits = None;
    for entry in entries {
        (entry.is_plain_number() && !entry.is_infinite()).then_some(())?;
        if entry.is_float() {
            let own = working_digits(&[entry]).ok()?;
            (*digits.get_or_insert(own) == own).then_some(())?;
        }
    }
    digits
}

fn ball(entry: &Scalar, precision: u64) -> Result<Ball> {
    match entry {
        Scalar::Float(_) if !is_machine_precision() => entry.exactly()?.enclose(precision),
        _ => entry.enclose(precision),
    }
    .map(|ball| ball.re)
}

/// What `read` first makes of the triangles of a square matrix, as their precision rises.
fn settled<T>(
    matrix: &ScalarMatrix,
    others: &[Scalar],
    monitor: &Monitor,
    read: impl Fn(&Triangles, u64, u64) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let size = matrix.rows();
    let is_fit = size >= LEAST_ROWS && size == matrix.cols() && !monitor.shows_steps();
    let Some(digits) = is_fit.then(|| digits_of(matrix.entries().iter().chain(others))).flatten() else {
        return Ok(None);
    };
    let first = (bits_of(digits) + 48 + 4 * u64::from(size.ilog2())).next_multiple_of(64) - 8;
    for precision in (0..RETRIES).map(|retry| first << retry) {
        let balls =
            matrix.entries().iter().map(|entry| ball(entry, precision)).collect::<Result<Vec<_>>>()?;
        if let Some(triangles) = Triangles::new(&balls, size, precision, monitor)?
            && let Some(found) = read(&triangles, digits, precision)?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

pub(super) fn determinant(matrix: &ScalarMatrix, monitor: &Monitor) -> Result<Option<Scalar>> {
    settled(matrix, &[], monitor, |triangles, digits, _| {
        Ok(Scalar::of_narrow_ball(&triangles.determinant().into(), digits))
    })
}

/// The unknowns that may not be zero. With the rows in this order the inverse is a polynomial in the matrix, so they
/// are those from which entries that are not zero lead to such a right side.
fn reached(users: &[Vec<usize>], order: &[usize], right: &[Ball]) -> Vec<bool> {
    let mut is_reached: Vec<_> = order.iter().map(|&row| !right[row].is_zero()).collect();
    let mut pending: Vec<_> = (0..order.len()).filter(|&k| is_reached[k]).collect();
    while let Some(k) = pending.pop() {
        pending.extend(users[k].iter().filter(|&&i| !std::mem::replace(&mut is_reached[i], true)));
    }
    is_reached
}

/// The `X` with `A X = rights`, where `A` is square.
pub(super) fn solve(
    matrix: &ScalarMatrix,
    rights: &ScalarMatrix,
    monitor: &Monitor,
) -> Result<Option<ScalarMatrix>> {
    let (size, columns) = (matrix.rows(), rights.transpose());
    settled(matrix, rights.entries(), monitor, |triangles, digits, precision| {
        let users = |k: usize| (0..size).filter(|&i| !matrix[(triangles.order[i], k)].is_zero()).collect();
        let (users, mut entries) = ((0..size).map(users).collect::<Vec<_>>(), Vec::new());
        for col in 0..columns.rows() {
            monitor.progress("substitution", col, columns.rows())?;
            let right =
                columns.row(col).iter().map(|entry| ball(entry, precision)).collect::<Result<Vec<_>>>()?;
            for (x, is_reached) in
                triangles.solve(&right).into_iter().zip(reached(&users, &triangles.order, &right))
            {
                let Some(entry) =
                    Scalar::of_narrow_ball(&if is_reached { x } else { Ball::ZERO }.into(), digits)
                else {
                    return Ok(None);
                };
                entries.push(entry);
            }
        }
        Ok(Some(Matrix::new(columns.rows(), size, entries).transpose()))
    })
}

/// Machine floats add up in the usual order. Nothing if one overflows.
fn machine_product(a: &ScalarMatrix, b: &ScalarMatrix) -> Result<Option<ScalarMatrix>> {
    let read = |matrix: &ScalarMatrix| {
        matrix.entries().iter().map(|entry| entry.to_f64().ok()).collect::<Option<Vec<_>>>()
    };
    let Some((left, right)) = read(a).zip(read(b)) else { return Ok(None) };
    let mut sums = vec![0.0; a.rows() * b.cols()];
    for (sums, row) in sums.chunks_mut(b.cols()).zip(left.chunks(a.cols())) {
        poll()?;
        for (factor, other) in row.iter().zip(right.chunks(b.cols())) {
            sums.iter_mut().zip(other).for_each(|(sum, x)| *sum += factor * x);
        }
    }
    let is_finite = sums.iter().all(|sum| sum.is_finite());
    Ok(is_finite.then(|| Matrix::new(a.rows(), b.cols(), sums.into_iter().map(Scalar::from).collect())))
}

/// Each row as integers times a power of 2; nothing if the sizes in a row are far apart.
fn aligned(matrix: &ScalarMatrix, bits: u64) -> Result<Option<(Matrix<Integers>, Vec<i64>)>> {
    let (mut integers, mut exponents) = (Vec::<Integer>::new(), Vec::new());
    for row in (0..matrix.rows()).map(|row| matrix.row(row)) {
        let float = |entry: &Scalar| match entry {
            Scalar::Approx(approx) if let Inexact::Number(re, _) = &approx.value => Ok(re.rounded(bits)),
            _ => ball(entry, bits + 64).map(|ball| ball.mid().rounded(bits)),
        };
        let floats = row.iter().map(float).collect::<Result<Vec<_>>>()?;
        let least = floats.iter().filter(|x| !x.is_zero()).map(Float::exponent).min().unwrap_or(0);
        if floats.iter().any(|x| !x.is_zero() && x.magnitude() - least > 4 * bits as i64) {
            return Ok(None);
        }
        integers.extend(floats.iter().map(|x| x.fixed(-least)));
        exponents.push(least);
    }
    Ok(Some((Matrix::new(matrix.rows(), matrix.cols(), integers), exponents)))
}

/// The product, if one of the two holds floats alone. A wide entry is the exact sum, rounded once.
pub(super) fn product(a: &ScalarMatrix, b: &ScalarMatrix) -> Result<Option<ScalarMatrix>> {
    let is_fit = a.rows().min(a.cols()).min(b.cols()) >= LEAST_ROWS
        && [a, b].iter().any(|own| own.entries().iter().all(Scalar::is_float));
    let Some(digits) = is_fit.then(|| digits_of(a.entries().iter().chain(b.entries()))).flatten() else {
        return Ok(None);
    };
    if digits == MACHINE_DIGITS {
        let is_plain = !a.entries().iter().chain(b.entries()).any(|entry| matches!(entry, Scalar::Approx(_)));
        return if is_plain { machine_product(a, b) } else { Ok(None) };
    }
    let bits = bits_of(digits);
    let Some(((left, by_row), (right, by_column))) = aligned(a, bits)?.zip(aligned(&b.transpose(), bits)?)
    else {
        return Ok(None);
    };
    let exponents = by_row.iter().flat_map(|row| by_column.iter().map(move |column| row + column));
    let entry = |(n, exponent)| Scalar::of_floats(Float::new(n, exponent).rounded(bits), Float::ZERO, digits);
    let entries =
        left.mul(&Integers, &right.transpose())?.into_entries().into_iter().zip(exponents).map(entry);
    Ok(Some(Matrix::new(a.rows(), b.cols(), entries.collect())))
}
