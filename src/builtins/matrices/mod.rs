//! Matrices: building and cutting them, elimination, determinants and lattices.

mod building;
mod determinant;
mod eigen;
mod elimination;
mod parts;
mod systems;

use crate::eval::Topic;
use crate::value::{Result, Value};

pub const TOPICS: &[Topic] = &[
    Topic { title: "Matrices", builtins: &[building::BUILTINS, parts::BUILTINS] },
    Topic {
        title: "Linear algebra",
        builtins: &[determinant::BUILTINS, elimination::BUILTINS, systems::BUILTINS, eigen::BUILTINS],
    },
];

/// Runs `$body` with `$s` bound to the field that holds the entries: numbers, or fractions of polynomials.
macro_rules! over_entries {
    ($values:expr, $s:ident => $body:expr) => {{
        let values: &[&$crate::value::Value] = $values;
        if values.iter().any(|value| value.has_atoms()) {
            $crate::value::require_transcendental(values)?;
            $crate::value::with_fractions!(values, $s => $body)
        } else {
            $crate::value::with_field!(&$crate::value::Domain::of(values.iter().copied())?, $s => $body)
        }
    }};
}

pub(super) use over_entries;

/// Works on the exact values of any floats, and gives floats back if there were some.
fn through_exact(value: &Value, work: impl FnOnce(&Value) -> Result<Value>) -> Result<Value> {
    let mut has_floats = false;
    value.visit(&mut |leaf| {
        has_floats |= matches!(leaf, Value::Float(_));
        Ok(())
    })?;
    if has_floats { work(&value.exactly()?)?.evalf() } else { work(value) }
}

/// The entries of a matrix, row by row.
fn rows_of(matrix: &Value) -> Result<Vec<Vec<Value>>> {
    matrix.matrix_shape()?;
    matrix.list_items()?.iter().map(|row| Ok(row.list_items()?.into_owned())).collect()
}

/// The matrix with `entry(j, k)` in row `j` and column `k`, unless it is over the size limit.
fn tabulate(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> Result<Value>) -> Result<Value> {
    crate::algebra::limits::Limit::Matrix.check(rows as u128 * (cols as u128).max(4))?;
    (0..rows)
        .map(|j| {
            (0..cols)
                .map(|k| entry(j, k))
                .collect::<Result<Value>>()
                .inspect(|_| crate::algebra::monitor::checkpoint())
        })
        .collect()
}
