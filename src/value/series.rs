//! Series among the values.

use crate::algebra::Rational;
use crate::algebra::monitor::poll;
use std::any::Any;
use std::cmp::Ordering;

use super::Result;
use super::data::{Object, Value};
use crate::algebra::Error;
use crate::symbolic::series::Series;
use crate::symbolic::{Atom, Operation, Scalar};

impl From<Series> for Value {
    fn from(series: Series) -> Value {
        Value::object(series)
    }
}

impl Object for Series {
    /// A series was an expression before it knew its precision, and programs ask for that name.
    fn type_name(&self) -> &'static str {
        "expression"
    }

    fn kind(&self) -> &'static str {
        "a series"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        ("series", Vec::new())
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        (other as &dyn Any).downcast_ref().map_or(Ordering::Equal, |other| Series::total_cmp(self, other))
    }

    fn operate(&self, operation: Operation, left: &Value, right: &Value) -> Option<Result<Value>> {
        let with = |other: &Value, is_first: bool| match (other.as_series(), other.as_operand()) {
            (Some(other), _) => Series::operate(self, operation, other).map(Value::from),
            (_, Some(f)) if matches!(operation, Operation::Mul | Operation::Div) && f.vanishes()? => {
                if operation == Operation::Div && !is_first {
                    Err(Error::DivisionByZero)
                } else {
                    Ok(f.into())
                }
            }
            (_, Some(f)) => {
                let other = self.operand(operation, &f)?;
                if is_first {
                    Series::operate(&other, operation, self)
                } else {
                    Series::operate(self, operation, &other)
                }
                .map(Value::from)
            }
            _ if other.is_list()
                && (is_first || operation != Operation::Div)
                && matches!(operation, Operation::Mul | Operation::Div) =>
            {
                other.map(&mut |entry| operation.apply(entry, &self.clone().into()))
            }
            _ => Err(other.expected("a series or an expression")),
        };
        Some(if left.as_series().is_some() { with(right, false) } else { with(left, true) })
    }
}

impl Value {
    pub fn as_series(&self) -> Option<&Series> {
        self.as_object()
    }

    /// The terms of a series as a value that prints as it does, with or without the mark for the rest.
    pub fn terms_of(series: &Series, with_rest: bool) -> Result<Value> {
        let value = match with_rest {
            true => Value::factored(&Value::symbol("order_size"), series.products(true)?),
            false if series.is_plain_polynomial() => series.known_part()?.into(),
            false => Value::factored(&series.known_part()?.into(), series.products(false)?),
        };
        series.float().map_or(Ok(value.clone()), |float| value.rounded_like(float))
    }

    /// With each series inside as the sum of its known terms.
    pub fn without_tails(&self) -> Result<Value> {
        self.map(&mut |leaf| {
            leaf.as_series().map_or_else(|| Ok(leaf.clone()), |series| Value::terms_of(series, false))
        })
    }

    /// What `function` makes of some values, of which one at least is a series. It is called with an unknown in the place
    /// of each series, and its result is expanded.
    pub fn function_of_series(
        arguments: &[Value],
        function: &mut dyn FnMut(&[Value]) -> Result<Value>,
    ) -> Result<Value> {
        let (mut given, mut stand_ins) = (Vec::new(), arguments.to_vec());
        for (position, series) in
            arguments.iter().enumerate().filter_map(|(at, value)| Some((at, value.as_series()?)))
        {
            let atom = Atom::symbol(&format!("#{position}"));
            stand_ins[position] = atom.value().into();
            given.push((atom, series));
        }
        let f = function(&stand_ins)?.to_scalar()?;
        // The unknowns are real, so that re and conj would do nothing.
        let is_complex =
            given.iter().any(|(_, series)| series.coefficients().iter().any(Scalar::may_be_complex));
        if is_complex && f.atoms().iter().all(|atom| atom.name().is_some()) {
            return Err(Error::unsupported("this function of a complex series is not supported"));
        }
        if given.iter().any(|(atom, _)| f.depends_on(atom)) {
            Series::of_function(&f, &given).map(Value::from)
        } else {
            Ok(f.into())
        }
    }

    /// A power whose base or exponent is a series.
    pub(super) fn series_power(&self, exponent: &Value) -> Result<Value> {
        match (self.as_series(), exponent.as_integer()) {
            (Some(_), Some(n)) if n.is_zero() => Ok(Value::Int(1)),
            (Some(series), Some(n)) => series.power(&n).map(Value::from),
            _ => Value::function_of_series(&[self.clone(), exponent.clone()], &mut |pair| {
                pair[0].pow(&pair[1])
            }),
        }
    }

    /// A series with values in the place of its parameters, and then of its variable.
    pub(super) fn series_at(series: &Series, bindings: &[(Atom, Value)]) -> Result<Value> {
        let (own, others): (Vec<_>, Vec<_>) =
            bindings.iter().cloned().partition(|(atom, _)| atom == series.variable());
        if others.iter().any(|(atom, _)| series.point().depends_on(atom)) {
            return Err(Error::unsupported(
                "the point of the series holds this variable; convert(S,polynom) drops the rest",
            ));
        }
        let series = series.map(&|c| Value::from(c.clone()).substitute(&others)?.to_scalar())?;
        let Some((_, inner)) = own.first() else { return Ok(series.into()) };
        match inner.as_series() {
            Some(inner) => series.compose(inner).map(Value::from),
            None if let Some(value) = series.value_at(&inner.to_scalar()?)? => Ok(value.into()),
            None => series.compose_with(&inner.to_scalar()?).map(Value::from),
        }
    }
}

/// The rows of a square matrix that holds a series.
fn rows_with_series(matrix: &Value) -> Option<Vec<Vec<Value>>> {
    let (Value::List(rows), Some((size, cols))) = (matrix, matrix.shape()) else { return None };
    let holds =
        |row: &Value| row.items().is_some_and(|row| row.iter().any(|entry| entry.as_series().is_some()));
    (size == cols && rows.iter().any(holds)).then(|| super::matrix::rows_of(matrix).ok())?
}

impl Value {
    /// The determinant of a matrix that holds a series, by Bird's products, which need no first term to be known.
    pub fn series_determinant(&self) -> Result<Option<Value>> {
        let Some(rows) = rows_with_series(self) else { return Ok(None) };
        let mut power = rows.clone();
        for _ in 1..rows.len() {
            let mut trace = Value::Int(0);
            for (i, row) in power.iter_mut().enumerate().rev() {
                poll()?;
                let own = std::mem::replace(&mut row[i], trace.clone());
                trace = trace.sub(&own)?;
                let entry = |j: usize| {
                    (i..rows.len()).try_fold(Value::Int(0), |sum, k| sum.add(&row[k].mul(&rows[k][j])?))
                };
                *row = (0..rows.len()).map(entry).collect::<Result<_>>()?;
            }
        }
        power[0][0].mul(&Value::Int(if rows.len() % 2 == 1 { 1 } else { -1 })).map(Some)
    }

    /// Its inverse. Each pivot is the entry that starts first, which loses the least precision.
    pub(super) fn series_inverse(&self) -> Result<Option<Value>> {
        let Some(mut rows) = rows_with_series(self) else { return Ok(None) };
        let size = rows.len();
        for (i, row) in rows.iter_mut().enumerate() {
            row.extend((0..size).map(|j| Value::Int((i == j).into())));
        }
        let start = |entry: &Value| match entry.as_series() {
            Some(series) => series.valuation().ok().and_then(|start| start.as_rational()),
            None => entry.as_scalar().filter(|f| !f.is_zero()).map(|_| Rational::ZERO),
        };
        for j in 0..size {
            let Some((_, best)) = (j..size).filter_map(|i| Some((start(&rows[i][j])?, i))).min() else {
                return Err(Error::invalid("the matrix is singular, as far as its series are known"));
            };
            rows.swap(j, best);
            let pivot = rows[j].iter().map(|entry| entry.div(&rows[j][j])).collect::<Result<Vec<_>>>()?;
            for row in &mut rows {
                poll()?;
                for k in j + 1..2 * size {
                    row[k] = row[k].sub(&row[j].mul(&pivot[k])?)?;
                }
            }
            rows[j] = pivot;
        }
        Ok(Some(rows.into_iter().map(|mut row| Value::list(row.split_off(size))).collect()))
    }
}
