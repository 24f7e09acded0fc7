//! Building matrices, and operations on their rows and entries, whatever those are.

use crate::symbolic::linear::{PACKED_FROM, Packed};
use std::ops::Range;

use super::data::Value;
use super::{CoerceValue, Error, Result};
use crate::algebra::Ring;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::monitor::checkpoint;
use crate::symbolic::{Atom, Domain, Element, Scalar};

/// The entries of a matrix, row by row.
pub fn rows_of(matrix: &Value) -> Result<Vec<Vec<Value>>> {
    matrix.matrix_shape()?;
    matrix.list_items()?.iter().map(|row| Ok(row.list_items()?.into_owned())).collect()
}

/// The matrix with `entry(j, k)` in row `j` and column `k`, unless it is over the size limit.
pub fn tabulate(
    rows: usize,
    cols: usize,
    mut entry: impl FnMut(usize, usize) -> Result<Value>,
) -> Result<Value> {
    Limit::Matrix.check(rows as u128 * (cols as u128).max(4))?;
    let mut lines = (0..rows)
        .map(|j| (0..cols).map(|k| entry(j, k)).collect::<Result<Value>>().inspect(|_| checkpoint()));
    let Some(first) = lines.next().transpose()? else { return Ok(Value::list(Vec::new())) };
    let mut done = vec![first];
    // Residues modulo a word are packed row by row, for as long as nothing else comes.
    if rows * cols >= PACKED_FROM
        && let Value::Element(element) = done[0].index(&[Value::Int(0)])?
        && let Element::Word(ring, _) = &*element
    {
        let mut packed = Packed::zero(*ring, rows, cols);
        for j in 0.. {
            let Some(line) = done.pop().map(Ok).or_else(|| lines.next()).transpose()? else {
                return Ok(packed.into());
            };
            let Some(words) = packed.entries_for(&line, cols) else {
                done = (0..j).map(|row| packed.row(row)).chain([line]).collect();
                break;
            };
            packed.set_row(j, &words);
        }
    }
    done.into_iter().map(Ok).chain(lines).collect()
}

/// The places that an index or a range stands for, among `len`.
pub fn places(index: &Value, len: usize) -> Result<Range<usize>> {
    let (first, last) = index.as_range().unwrap_or((index, index));
    let place = |index: &Value| {
        let at = index.to_i64()?;
        let found = usize::try_from(if at < 0 { at + len as i64 } else { at }).ok().filter(|&at| at < len);
        found.ok_or_else(|| Error::invalid(format!("the index {at} is outside 0..{}", len - 1)))
    };
    let start = place(first)?;
    Ok(start..(place(last)? + 1).max(start))
}

pub fn stacked(top: &Value, bottom: &Value) -> Result<Value> {
    if let Value::Packed(packed) = top {
        let cols = packed.cols();
        let single =
            |row| Some(Packed::new(packed.ring, Matrix::new(1, cols, packed.entries_for(row, cols)?)).into());
        let added = match bottom {
            Value::Packed(other) if (other.ring, other.cols()) == (packed.ring, cols) => Some(other.clone()),
            Value::List(rows) if let [row] = &rows[..] => single(row),
            _ => None,
        };
        if let Some(added) = added {
            Limit::Matrix.check((packed.rows() + added.rows()) * cols)?;
            return Ok(packed.above(&added).into());
        }
    }
    let rows = top.followed_by(bottom)?;
    Limit::Matrix.check(rows.len() * top.matrix_shape()?.1)?;
    let matrix = Value::from(rows);
    matrix.matrix_shape().map(|_| matrix)
}

pub fn add_row(factor: &Value, matrix: &Value, source: &Value, target: &Value) -> Result<Value> {
    let (len, mut changed) = (matrix.matrix_shape()?.0, matrix.clone());
    let (source, target) = (
        [places(&source.to_i64()?.into(), len)?.start.into()],
        [places(&target.to_i64()?.into(), len)?.start.into()],
    );
    if !factor.is_scalar() {
        return Err(factor.expected("a number as the factor"));
    }
    changed.set_index(&target, matrix.index(&target)?.add(&factor.mul(&matrix.index(&source)?)?)?)?;
    Ok(changed)
}

pub fn trace(matrix: &Value) -> Result<Value> {
    match matrix.matrix_shape()? {
        (rows, cols)
            if rows == cols
                && let Value::Packed(packed) = matrix =>
        {
            let ring = &packed.ring;
            Ok(ring.value((0..rows).fold(0, |sum, k| ring.add(&sum, &packed.get(k, k)))))
        }
        (rows, cols) if rows == cols => Value::sum(line(matrix, rows, |k| k)),
        _ => Err(Error::invalid("the matrix must be square")),
    }
}

pub fn diagonal(matrix: &Value) -> Result<Vec<Value>> {
    let (rows, cols) = matrix.matrix_shape()?;
    Ok(line(matrix, rows.min(cols), |k| k))
}

/// One entry of each of the first `len` rows of a matrix, in the column that `column` gives for the row.
pub fn line(matrix: &Value, len: usize, column: impl Fn(usize) -> usize) -> Vec<Value> {
    let entry = |j: usize| match matrix {
        Value::Packed(packed) => packed.ring.value(packed.get(j, column(j))),
        Value::List(rows) if let Value::List(row) = &rows[j] => row[column(j)].clone(),
        _ => unreachable!("the shape was checked"),
    };
    (0..len).map(entry).collect()
}

/// The rows are the powers of each item.
pub fn vandermonde(items: &[Value]) -> Result<Value> {
    Limit::Bits.check((items.len() as u128).pow(3))?;
    tabulate(items.len(), items.len(), |j, k| items[j].pow(&k.into()))
}

/// The matrix whose characteristic polynomial is `f` made monic.
pub fn companion(f: &Scalar, var: &Atom) -> Result<Value> {
    let (coefficients, domain) = (f.coefficients(var)?, Domain::of([f])?);
    let size = coefficients.len().saturating_sub(1);
    if size == 0 {
        return Err(Error::invalid("the polynomial must not be constant"));
    }
    tabulate(size, size, |j, k| match k + 1 == size {
        true => coefficients[size - j].div(&coefficients[0])?.neg().map(Value::from),
        false => domain.coerce(&Value::Int((j == k + 1).into())),
    })
}

/// Nothing unless the blocks are packed over one ring, and fit.
fn of_packed_blocks(blocks: &[Value], across: usize) -> Option<Packed> {
    let mut whole: Option<Packed> = None;
    for band in blocks.chunks(across) {
        let (Value::Packed(first), others) = band.split_first()? else { return None };
        let band = others.iter().try_fold(Packed::clone(first), |left, right| match right {
            Value::Packed(right) if (right.ring, right.rows()) == (left.ring, left.rows()) => {
                Some(left.beside(right))
            }
            _ => None,
        })?;
        whole = Some(match whole {
            Some(top) => ((top.ring, top.cols()) == (band.ring, band.cols())).then(|| top.above(&band))?,
            None => band,
        });
    }
    whole
}

/// The matrix made of the blocks, `across` of them side by side.
pub fn of_blocks(blocks: &[Value], across: usize) -> Result<Value> {
    let sizes = blocks.iter().map(|block| block.matrix_shape().map(|(rows, cols)| rows * cols));
    Limit::Matrix.check(sizes.sum::<Result<usize>>()?)?;
    if let Some(packed) = of_packed_blocks(blocks, across) {
        return Ok(packed.into());
    }
    let mut rows = Vec::new();
    for band in blocks.chunks(across) {
        let band = band.iter().map(rows_of).collect::<Result<Vec<_>>>()?;
        if band.iter().any(|block| block.len() != band[0].len()) {
            return Err(Error::invalid("blocks side by side must have as many rows"));
        }
        rows.extend(
            (0..band[0].len()).map(|j| band.iter().flat_map(|block| block[j].clone()).collect::<Value>()),
        );
    }
    let matrix = Value::from(rows);
    matrix.matrix_shape().map(|_| matrix)
}

/// The matrix with these scalars and blocks down its diagonal.
pub fn block_diagonal(blocks: &[Value]) -> Result<Value> {
    Limit::Matrix.check(blocks.len().saturating_mul(blocks.len()))?;
    let zero = Domain::of(blocks)?.coerce(&Value::Int(0))?;
    let (mut rows, mut width) = (Vec::new(), 0);
    for block in blocks {
        let own = if block.is_list() { rows_of(block)? } else { vec![vec![block.clone()]] };
        let start = width;
        width += own[0].len();
        rows.extend(own.into_iter().map(|row| (start, row)));
    }
    tabulate(rows.len(), width, |j, k| Ok(rows[j].1.get(k.wrapping_sub(rows[j].0)).unwrap_or(&zero).clone()))
}

/// From the diagonals below, on and above the main one.
pub fn tridiagonal([below, main, above]: [&[Value]; 3]) -> Result<Value> {
    if below.len() + 1 != main.len() || above.len() + 1 != main.len() {
        return Err(Error::invalid("the outer diagonals must be one shorter than the main one"));
    }
    let zero = Domain::of([below, main, above].into_iter().flatten())?.coerce(&Value::Int(0))?;
    tabulate(main.len(), main.len(), |j, k| {
        Ok([below, main, above].get((k + 1).wrapping_sub(j)).map_or(&zero, |line| &line[j.min(k)]).clone())
    })
}

/// Clears column `k` with row `j` and no division, from row `first` down.
pub fn pivoted(matrix: &Value, (j, k): (usize, usize), first: usize) -> Result<Value> {
    let (rows, pivot) = (rows_of(matrix)?, matrix.index(&[j.into(), k.into()])?);
    tabulate(rows.len(), rows[0].len(), |r, c| match r == j || r < first {
        true => Ok(rows[r][c].clone()),
        false => pivot.mul(&rows[r][c])?.sub(&rows[r][k].mul(&rows[j][c])?),
    })
}

pub fn kronecker(a: &Value, b: &Value) -> Result<Value> {
    let (a, b) = (rows_of(a)?, rows_of(b)?);
    let (rows, cols) = (b.len(), b[0].len());
    Limit::Matrix.check((a.len() * rows) as u128 * (a[0].len() as u128 * cols as u128).max(4))?;
    let row = |j: usize| {
        checkpoint();
        a[j / rows].iter().flat_map(|x| b[j % rows].iter().map(|y| x.mul(y))).collect::<Result<Value>>()
    };
    (0..a.len() * rows).map(row).collect()
}

pub fn hadamard(a: &Value, b: &Value) -> Result<Value> {
    if a.matrix_shape()? != b.matrix_shape()? {
        return Err(Error::invalid("the two matrices differ in shape"));
    }
    a.pairwise(b, &mut |a, b| a.pairwise(b, &mut Value::mul))
}

pub fn cross(u: &[Value], v: &[Value]) -> Result<Value> {
    if u.len() != 3 || v.len() != 3 {
        return Err(Error::invalid("both vectors must have the length 3"));
    }
    [(1, 2), (2, 0), (0, 1)].into_iter().map(|(j, k)| u[j].mul(&v[k])?.sub(&u[k].mul(&v[j])?)).collect()
}

/// The Euclidean length.
pub fn length(vector: &[Value]) -> Result<Value> {
    Value::sum(vector.iter().map(|z| z.mul(&z.conjugate()?)).collect::<Result<_>>()?)?.sqrt()
}

/// The largest absolute value of an entry.
pub fn largest_entry(value: &Value) -> Result<Value> {
    if let Some(words) = value.items().and_then(|items| Value::words(&items)) {
        return Ok(words.iter().map(|word| word.unsigned_abs()).max().unwrap_or(0).into());
    }
    let mut largest = Value::Int(0);
    value.abs()?.visit(&mut |size| {
        if size.compare(&largest)?.is_gt() {
            largest = size.clone();
        }
        Ok(())
    })?;
    Ok(largest)
}
