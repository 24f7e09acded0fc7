//! Sums of integers, and products of vectors and small matrices of words, read straight from their lists.

use super::{CoerceValue, Value};
use crate::algebra::integer::products::WideSum;
use crate::algebra::kernel::word::gcd;
use crate::algebra::modular::WordRing;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Integers, Ring};
use crate::symbolic::linear::PACKED_FROM;
use crate::symbolic::{Element, StorageRing};

/// With more products of entries than this, the engine's kernels repay the copies.
const MOST_PRODUCTS: usize = 48 * 48 * 48;

/// The sum, if all the terms are integers.
pub(super) fn sum(terms: &[Value]) -> Option<Integer> {
    let (mut short, mut long) = (0, Integer::ZERO);
    for term in terms {
        match term {
            Value::Int(n) => short += i128::from(*n),
            // A long sum would make each short term pay for its length.
            Value::Big(n) if long.limb_count() <= 2 * n.limb_count() + 8 => {
                checkpoint();
                long += &**n;
            }
            _ => return None,
        }
    }
    Some(long + Integer::from(short))
}

/// The ring of a list of residues modulo one word, and their words.
pub(super) fn residues(items: &[Value]) -> Option<(WordRing, Vec<u64>)> {
    fn residue(item: &Value) -> Option<(&WordRing, u64)> {
        let Value::Element(element) = item else { return None };
        if let Element::Word(ring, x) = &**element { Some((ring, *x)) } else { None }
    }
    let ring = residue(items.first()?)?.0;
    let words = items.iter().map(|item| residue(item).filter(|(own, _)| *own == ring).map(|(_, x)| x));
    Some((*ring, words.collect::<Option<_>>()?))
}

/// The scalar product, if all the entries are words.
pub(super) fn dot(a: &[Value], b: &[Value]) -> Option<Integer> {
    let mut sum = WideSum::default();
    for pair in a.iter().zip(b) {
        let (Value::Int(x), Value::Int(y)) = pair else { return None };
        sum.add_product(*x, *y);
    }
    Some(sum.value())
}

/// The product of a matrix with this many columns and a vector, if they hold words, or residues that are packed.
pub(super) fn image(matrix: &Value, vector: &Value, cols: usize) -> Option<Value> {
    match (matrix, vector) {
        (Value::Packed(packed), _) => {
            Some(packed.ring.list(packed.times_column(&packed.entries_for(vector, cols)?)))
        }
        (Value::List(rows), Value::List(column)) if column.len() == cols => rows
            .iter()
            .map(|row| dot(&row.items()?, column).map(Value::from))
            .collect::<Option<_>>()
            .map(Value::list),
        _ => None,
    }
}

/// The entries of a matrix of this shape, row after row, or if `by_columns` column after column.
#[inline]
fn entries<T: Copy + Default>(
    matrix: &Value,
    (rows, cols): (usize, usize),
    by_columns: bool,
    read: &impl Fn(&Value) -> Option<T>,
) -> Option<Vec<T>> {
    let (Value::List(lines), mut all) = (matrix, vec![T::default(); rows * cols]) else { return None };
    for (i, line) in lines.iter().enumerate() {
        let Value::List(items) = line else { return None };
        for (j, item) in items.iter().enumerate() {
            all[if by_columns { j * rows + i } else { i * cols + j }] = read(item)?;
        }
    }
    Some(all)
}

/// As [`entries`], for words and fractions of words: the numerators over one denominator, if all that fits words.
fn cleared(matrix: &Value, shape: (usize, usize), by_columns: bool) -> Option<(Vec<i64>, i64)> {
    if let Some(words) =
        entries(matrix, shape, by_columns, &|item| if let Value::Int(n) = item { Some(*n) } else { None })
    {
        return Some((words, 1));
    }
    let fractions = entries(matrix, shape, by_columns, &|item| match item {
        Value::Int(n) => Some((*n, 1)),
        Value::Rational(q) => q.numer().to_i64().zip(q.denom().to_i64()),
        _ => None,
    })?;
    let lcm = |common: i64, &(_, denom): &(i64, i64)| {
        common.checked_mul(denom / gcd((common % denom) as u64, denom as u64) as i64)
    };
    let common = fractions.iter().try_fold(1, lcm)?;
    Some((
        fractions.iter().map(|(numer, denom)| numer.checked_mul(common / denom)).collect::<Option<_>>()?,
        common,
    ))
}

/// The product, from the rows of one matrix and the columns of the other.
#[inline]
fn by_dots<T>([rows, columns]: [&[T]; 2], inner: usize, dot: impl Fn(&[T], &[T]) -> Value) -> Value {
    let row = |row| Value::list(columns.chunks_exact(inner).map(|column| dot(row, column)).collect());
    Value::list(rows.chunks_exact(inner).map(row).collect())
}

/// The product of two matrices whose sizes are `[rows, inner, cols]`, if they are of that kind.
pub(super) fn product(a: &Value, b: &Value, [rows, inner, cols]: [usize; 3]) -> Option<Value> {
    let Value::List(lines) = a else { return None };
    let Value::List(first) = &lines[0] else { return None };
    match &first[0] {
        Value::Int(_) | Value::Rational(_)
            if rows.min(cols) < 8 && rows * cols <= MOST_PRODUCTS || rows * inner * cols <= MOST_PRODUCTS =>
        {
            let ((left, above), (right, below)) =
                (cleared(a, (rows, inner), false)?, cleared(b, (inner, cols), true)?);
            let height = |words: &[i64]| {
                64 - words.iter().fold(0, |all, word| all | word.unsigned_abs()).leading_zeros()
            };
            let (fits, denom) =
                (height(&left) + height(&right) + inner.ilog2() < 63, Integer::from(above) * below);
            Some(by_dots([&left, &right], inner, |row, column| {
                if fits {
                    let sum: i64 = row.iter().zip(column).map(|(x, y)| x * y).sum();
                    return if denom.is_one() {
                        Value::Int(sum)
                    } else {
                        Integers.quotient(sum.into(), &denom).into()
                    };
                }
                let mut sum = WideSum::default();
                row.iter().zip(column).for_each(|(x, y)| sum.add_product(*x, *y));
                Integers.quotient(sum.value(), &denom).into()
            }))
        }
        Value::Element(element)
            if let Element::Word(ring, _) = &**element
                && rows * cols < PACKED_FROM =>
        {
            let read = |item: &Value| match item {
                Value::Element(element) if let Element::Word(own, x) = &**element => {
                    (own == ring).then_some(*x)
                }
                Value::Int(n) => Some(ring.small(*n)),
                _ => None,
            };
            let (left, right) =
                (entries(a, (rows, inner), false, &read)?, entries(b, (inner, cols), true, &read)?);
            Some(by_dots([&left, &right], inner, |row, column| {
                Value::Element(Element::Word(*ring, ring.dot(row, column)).into())
            }))
        }
        _ => None,
    }
}
