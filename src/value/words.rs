//! Sums of integers, and products of vectors and small matrices of words, read straight from their lists.

use super::Value;
use crate::algebra::integer::products::WideSum;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Ring};
use crate::symbolic::Element;
use crate::symbolic::linear::PACKED_FROM;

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

/// The scalar product, if all the entries are words.
pub(super) fn dot(a: &[Value], b: &[Value]) -> Option<Integer> {
    let mut sum = WideSum::default();
    for pair in a.iter().zip(b) {
        let (Value::Int(x), Value::Int(y)) = pair else { return None };
        sum.add_product(*x, *y);
    }
    Some(sum.value())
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

#[inline]
fn by_dots<T: Copy + Default>(
    [a, b]: [&Value; 2],
    [rows, inner, cols]: [usize; 3],
    read: impl Fn(&Value) -> Option<T>,
    dot: impl Fn(&[T], &[T]) -> Value,
) -> Option<Value> {
    let (left, right) = (entries(a, (rows, inner), false, &read)?, entries(b, (inner, cols), true, &read)?);
    let row = |row| Value::list(right.chunks_exact(inner).map(|column| dot(row, column)).collect());
    Some(Value::list(left.chunks_exact(inner).map(row).collect()))
}

/// The product of two matrices whose sizes are `[rows, inner, cols]`, if they are of that kind.
pub(super) fn product(a: &Value, b: &Value, sizes @ [rows, inner, cols]: [usize; 3]) -> Option<Value> {
    let Value::List(lines) = a else { return None };
    let Value::List(first) = &lines[0] else { return None };
    match &first[0] {
        Value::Int(_)
            if rows.min(cols) < 8 && rows * cols <= MOST_PRODUCTS || rows * inner * cols <= MOST_PRODUCTS =>
        {
            let dot = |row: &[i64], column: &[i64]| {
                let mut sum = WideSum::default();
                row.iter().zip(column).for_each(|(x, y)| sum.add_product(*x, *y));
                sum.value().into()
            };
            by_dots([a, b], sizes, |item| if let Value::Int(n) = item { Some(*n) } else { None }, dot)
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
            by_dots([a, b], sizes, read, |row, column| {
                Value::Element(Element::Word(*ring, ring.dot(row, column)).into())
            })
        }
        _ => None,
    }
}
