//! Operators on what is not a scalar: vectors, matrices, `poly1`, sets, strings and equations.

use super::{CoerceValue, Error, Result, Value, descend};
use crate::algebra::limits::Limit;

use crate::algebra::monitor::poll;
use crate::algebra::{Integer, Monitor, Rationals, Ring};
use crate::symbolic::Operation::{Add, Div, Mul, Sub};
use crate::symbolic::linear::{Packed, elimination};
use crate::symbolic::{Atom, Domain, Element, Operation, Scalar, repeated_product};

impl Packed {
    pub(super) fn row(&self, row: usize) -> Value {
        self.ring.list(self.row_words(row))
    }

    pub(super) fn row_values(&self) -> Vec<Value> {
        (0..self.rows()).map(|row| self.row(row)).collect()
    }

    /// The word for a value that would read back the same from this matrix.
    pub(super) fn entry_for(&self, value: &Value) -> Option<u64> {
        match value {
            Value::Element(element) if let Element::Word(ring, word) = &**element => {
                (*ring == self.ring).then_some(*word)
            }
            _ => None,
        }
    }

    /// The same for a list of this length.
    pub(super) fn entries_for(&self, list: &Value, len: usize) -> Option<Vec<u64>> {
        match list {
            Value::List(items) if items.len() == len => {
                items.iter().map(|item| self.entry_for(item)).collect()
            }
            _ => None,
        }
    }
}

/// Whether every entry of a matrix passes `test`; a packed one is shown whole.
fn all_entries(matrix: &Value, test: impl Fn(&Value) -> bool) -> bool {
    let Value::List(rows) = matrix else { return test(matrix) };
    rows.iter().all(|row| row.items().is_some_and(|entries| entries.iter().all(&test)))
}

fn unequal_lengths(a: usize, b: usize) -> String {
    format!("the lengths {a} and {b} differ")
}

pub(super) fn operate(operation: Operation, a: &Value, b: &Value) -> Result<Value> {
    let _level = descend()?;
    let each_of_a =
        || a.parts().unwrap_or_default().iter().map(|x| operation.apply(x, b)).collect::<Result<Vec<_>>>();
    let each_of_b =
        || b.parts().unwrap_or_default().iter().map(|y| operation.apply(a, y)).collect::<Result<Vec<_>>>();
    match (operation, a, b) {
        (Add, Value::Str(_), _) | (Add, _, Value::Str(_)) => concatenate(a, b),
        (Mul, Value::Str(text), Value::Int(count)) | (Mul, Value::Int(count), Value::Str(text)) => {
            let count = usize::try_from(*count).unwrap_or(0);
            Limit::String.check(text.len().saturating_mul(count))?;
            Ok(text.repeat(count).into())
        }
        (_, Value::Equation(left), Value::Equation(right)) => {
            Ok(a.with_items(pairwise(operation, left, right)?))
        }
        (_, Value::Equation(_), _) if b.is_scalar() => Ok(a.with_items(each_of_a()?)),
        (_, _, Value::Equation(_)) if a.is_scalar() => Ok(b.with_items(each_of_b()?)),
        (Mul, Value::Set(left), Value::Set(right)) => {
            Limit::List.check(left.len().saturating_mul(right.len()).saturating_mul(4))?;
            let pairs =
                left.iter().flat_map(|x| right.iter().map(|y| Value::list(vec![x.clone(), y.clone()])));
            Ok(Value::set(pairs.collect()))
        }
        (Mul | Div, Value::Poly1(_), _) if b.is_scalar() => Ok(Value::poly1(each_of_a()?)),
        (Mul, _, Value::Poly1(_)) if a.is_scalar() => Ok(Value::poly1(each_of_b()?)),
        (Add | Sub | Mul, Value::Poly1(_), _) | (Add | Sub | Mul, _, Value::Poly1(_)) => {
            let var = &Atom::hidden();
            Value::as_poly1(&operation.on(&a.polynomial_in(var)?, &b.polynomial_in(var)?)?, var)
        }
        (Div, Value::Poly1(_), Value::Poly1(_)) => {
            let var = &Atom::hidden();
            match a.polynomial_in(var)?.div(&b.polynomial_in(var)?)? {
                quotient if quotient.fraction()?.1.depends_on(var) => {
                    Err(Error::invalid("the division does not come out even; quorem gives the remainder too"))
                }
                quotient => Value::as_poly1(&quotient, var),
            }
        }
        _ if let Some(result) = on_packed(operation, a, b) => Ok(Value::Packed(result.into())),
        (Mul, _, _) if a.is_list() && b.is_list() => multiply(a, b),
        (Div, _, _) if b.shape().is_some() => a.mul(&b.inv()?),
        _ if a.is_list() && b.is_list() => {
            Ok(pairwise(operation, &a.list_items()?, &b.list_items()?)?.into())
        }
        (Mul | Div, _, _) if a.is_list() && b.is_scalar() => Ok(each_of_a()?.into()),
        (Mul, _, _) if a.is_scalar() && b.is_list() => Ok(each_of_b()?.into()),
        (Add | Sub, _, _) if a.is_list() && b.is_scalar() => operation.apply(a, &spread(b, a)?),
        (Add | Sub, _, _) if a.is_scalar() && b.is_list() => operation.apply(&spread(a, b)?, b),
        _ => {
            let by_object = [a, b].into_iter().find_map(|operand| match operand {
                Value::Object(object) => object.operate(operation, a, b),
                _ => None,
            });
            let sign = ["+", "-", "*", "/"][operation as usize];
            by_object.unwrap_or_else(|| {
                Err(Error::invalid(format!("{sign} does not apply to {} and {}", a.kind(), b.kind())))
            })
        }
    }
}

/// A sum, a difference or a multiple, of packed matrices or of one and a number.
fn on_packed(operation: Operation, a: &Value, b: &Value) -> Option<Packed> {
    let (packed, other) = match (a, b) {
        (Value::Packed(packed), other) => (packed, other),
        (other, Value::Packed(packed)) if operation == Mul => (packed, other),
        _ => return None,
    };
    let ring = packed.ring;
    let number =
        |x: &Value| if x.as_rational().is_some() { ring.scalar(x).ok() } else { packed.entry_for(x) };
    match (operation, other) {
        (Add | Sub, Value::Packed(other)) if other.ring == ring && a.shape() == b.shape() => {
            Some(packed.plus(other, operation == Sub))
        }
        (Add | Sub, Value::List(_)) if a.shape() == b.shape() => {
            Some(packed.plus(&other.packed_into(ring)?, operation == Sub))
        }
        (Add | Sub, _) if packed.rows() == packed.cols() => number(other)
            .map(|term| packed.plus_scalar(if operation == Add { term } else { ring.neg(&term) })),
        (Mul | Div, _) => {
            let factor = number(other)?;
            Some(packed.scaled(if operation == Div { ring.try_inverse(&factor)? } else { factor }))
        }
        _ => None,
    }
}

fn pairwise(operation: Operation, a: &[Value], b: &[Value]) -> Result<Vec<Value>> {
    if a.len() != b.len() {
        return Err(Error::invalid(unequal_lengths(a.len(), b.len()) + "; concat joins lists"));
    }
    let mut failure = Ok(());
    let mut general = |x, y| match failure.is_ok().then(|| operation.apply(x, y)) {
        Some(Ok(result)) => result,
        outcome => {
            outcome.into_iter().for_each(|outcome| failure = outcome.map(drop));
            Value::Int(0)
        }
    };
    // An iterator that cannot stop early fills its vector without a test for room.
    let results = a
        .iter()
        .zip(b)
        .map(|(x, y)| operation.on_words(x, y).map_or_else(|| general(x, y), Value::Int))
        .collect();
    failure.map(|()| results)
}

fn concatenate(a: &Value, b: &Value) -> Result<Value> {
    let text = |value: &Value| match (value.as_str(), value.as_rational()) {
        (Some(text), _) => Ok(text.to_owned()),
        (_, Some(q)) => Ok(q.to_string()),
        _ => Err(Error::invalid(format!("+ cannot join {} to a string; cat can", value.kind()))),
    };
    Limit::String.check([a, b].iter().filter_map(|value| value.as_str()).map(str::len).sum::<usize>())?;
    Ok((text(a)? + &text(b)?).into())
}

/// A scalar in the shape of a list: on the diagonal of a square matrix, or last in a vector, as in Xcas.
fn spread(scalar: &Value, like: &Value) -> Result<Value> {
    let zero = Value::from(scalar.to_scalar()?.zero_like()?);
    let row = |len: usize, at: usize| {
        (0..len).map(|k| if k == at { scalar } else { &zero }.clone()).collect::<Value>()
    };
    match (like.shape(), like.len()) {
        (Some((rows, cols)), _) if rows == cols => Ok((0..rows).map(|k| row(cols, k)).collect()),
        (None, Some(len)) if len > 0 => Ok(row(len, len - 1)),
        _ => Err(Error::invalid("a number can only be added to a vector or a square matrix")),
    }
}

fn dot(a: &[Value], b: &[Value]) -> Result<Value> {
    if a.len() != b.len() {
        return Err(Error::invalid(unequal_lengths(a.len(), b.len())));
    }
    if let Some(product) = super::words::dot(a, b) {
        return Ok(product.into());
    }
    if a.iter().chain(b).any(Value::is_list) {
        return Err(ragged());
    }
    if let Some(((ring, a), (own, b))) = super::words::residues(a).zip(super::words::residues(b))
        && ring == own
    {
        return Ok(ring.value(ring.dot(&a, &b)));
    }
    if a.iter().chain(b).all(|entry| matches!(entry, Value::Int(_) | Value::Rational(_))) {
        return Scalar::dot(&Value::to_scalars(a)?, &Value::to_scalars(b)?).map(Value::from);
    }
    poll()?;
    Value::sum(pairwise(Mul, a, b)?)
}

fn ragged() -> Error {
    Error::invalid("the rows of a matrix must be lists of numbers, all of one length")
}

/// The product of matrices and vectors; of two vectors, the scalar product.
fn multiply(a: &Value, b: &Value) -> Result<Value> {
    let wrapped = |vector: &Value| Value::list(vec![vector.clone()]);
    let (rows, inner, other, cols) = match (a.shape(), b.shape()) {
        (None, None) => return dot(&a.list_items()?, &b.list_items()?),
        (None, Some(_)) => {
            return wrapped(a).matrix_shape().and_then(|_| multiply(&wrapped(a), b))?.index(&[Value::Int(0)]);
        }
        (Some((_, cols)), None) if let Some(product) = super::words::image(a, b, cols) => return Ok(product),
        (Some(_), None) => {
            let column = b.list_items()?.iter().map(wrapped).collect::<Value>();
            column.matrix_shape()?;
            return multiply(a, &column)?.transpose()?.index(&[Value::Int(0)]);
        }
        (Some((rows, inner)), Some((other, cols))) => (rows, inner, other, cols),
    };
    if inner != other {
        return Err(Error::invalid(format!(
            "rows of length {inner} cannot multiply columns of length {other}"
        )));
    }
    Limit::Matrix.check(rows.saturating_mul(cols))?;
    if let Some(product) = super::words::product(a, b, [rows, inner, cols]) {
        return Ok(product);
    }
    if let (Ok(a), Ok(b)) = (a.grid(), b.grid()) {
        return a.mul(&b).map(Value::from);
    }
    let columns = b.transpose()?;
    let columns = columns.list_items()?;
    let row =
        |row: &Value| columns.iter().map(|column| dot(&row.list_items()?, &column.list_items()?)).collect();
    a.list_items()?.iter().map(row).collect()
}

fn require_square(matrix: &Value) -> Result<()> {
    match matrix.shape() {
        Some((rows, cols)) if rows == cols => Ok(()),
        _ => Err(matrix.expected("a number or a square matrix")),
    }
}

pub(super) fn inverse(matrix: &Value) -> Result<Value> {
    require_square(matrix)?;
    match matrix.grid() {
        Err(_) if let Some(inverse) = matrix.series_inverse()? => Ok(inverse),
        grid => elimination::inverse(&grid?, &Monitor::ambient()).map(Value::from),
    }
}

pub(super) fn power(base: &Value, exponent: &Integer) -> Result<Value> {
    if matches!(base, Value::Poly1(_)) {
        let var = &Atom::hidden();
        return Value::as_poly1(&base.polynomial_in(var)?.pow(&exponent.clone().into())?, var);
    }
    require_square(base)?;
    let base = if exponent.is_negative() { base.inv()? } else { base.clone() };
    check_growth(&base, &exponent.abs())?;
    if exponent.bits() > 1
        && let Ok(grid) = base.grid()
        && let Some(power) = grid.power(&exponent.abs())?
    {
        return Ok(power.into());
    }
    if exponent.abs().is_one() && matches!(base, Value::Packed(_)) {
        return Ok(base);
    }
    repeated_product(&base, &exponent.abs(), spread(&Domain::of([&base])?.coerce(&Value::Int(1))?, &base)?)
}

/// Refuses at once a huge power of a rational matrix whose entries grow exponentially.
fn check_growth(matrix: &Value, exponent: &Integer) -> Result<()> {
    /// The power whose trace is looked at: above the order, it proves an eigenvalue above 1.
    const PROBE: i64 = 64;
    let size = matrix.len().unwrap_or(0);
    let huge = Limit::Bits.check((exponent.to_f64() * (size * size) as f64 * 64.0) as u64).is_err();
    if !huge || *exponent <= PROBE || !all_entries(matrix, |entry| entry.as_rational().is_some()) {
        return Ok(());
    }
    let probe = power(matrix, &PROBE.into())?;
    let diagonal = (0..size).map(|k| probe.index(&[k.into(), k.into()])).collect::<Result<_>>()?;
    let trace = Rationals.scalar(&Value::sum(diagonal)?)?;
    let growth =
        (trace.numer().abs().max(Integer::ONE).log2() - (size as f64).log2()).max(trace.denom().log2());
    Limit::Bits.check((growth / PROBE as f64 * exponent.to_f64() * size as f64) as u64)
}

impl Value {
    /// The numbers of rows and columns of a matrix: a list of lists of one length, none empty.
    pub fn shape(&self) -> Option<(usize, usize)> {
        let width = |row: &Value| if let Value::List(entries) = row { Some(entries.len()) } else { None };
        match self {
            Value::Packed(packed) => Some(packed.shape()),
            Value::List(rows) => {
                let cols = width(rows.first()?).filter(|&cols| cols > 0)?;
                rows.iter().all(|row| width(row) == Some(cols)).then_some((rows.len(), cols))
            }
            _ => None,
        }
    }

    pub fn matrix_shape(&self) -> Result<(usize, usize)> {
        self.shape().ok_or_else(|| if self.is_list() { ragged() } else { self.expected("a matrix") })
    }

    /// The transpose of a matrix; a vector becomes a column.
    pub fn transpose(&self) -> Result<Value> {
        if let Value::Packed(packed) = self {
            return Ok(packed.transpose().into());
        }
        let rows = self.list_items()?;
        if !rows.iter().any(Value::is_list) {
            return Ok(rows.iter().map(|entry| Value::list(vec![entry.clone()])).collect());
        }
        let (_, cols) = self.matrix_shape()?;
        Limit::Matrix.check(rows.len().saturating_mul(cols))?;
        let rows = rows.iter().map(Value::list_items).collect::<Result<Vec<_>>>()?;
        Ok((0..cols).map(|col| rows.iter().map(|row| row[col].clone()).collect::<Value>()).collect())
    }
}
