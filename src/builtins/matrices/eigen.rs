//! Eigenvalues and eigenvectors, where they can be written exactly.

use super::determinant::charpoly;
use super::elimination::kernel;
use crate::builtins::polynomials::all_roots;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("eigenvals eigenvalues", "A", 1..=1, eigenvals).doc(
        "The eigenvalues, with repeats and the greatest first. They must be rational, quadratic, or \
         in the finite field of the entries.",
        &[("eigenvals([[2,3],[0,5]])", "5,2")],
    ),
    Builtin::new("eigenvects eigenvectors egv", "A", 1..=1, eigenvects).doc(
        "A matrix whose columns are eigenvectors, in the order of eigenvals. The eigenvalues must \
         lie in the field of the entries.",
        &[("eigenvects([[2,3],[0,5]])", "[[-1,-1],[-1,0]]")],
    ),
];

/// Each eigenvalue with its multiplicity, the greatest first.
fn spectrum(cx: &mut Context, matrix: &Value) -> Result<Vec<(Value, i64)>> {
    let var = Atom::hidden();
    let polynomial = charpoly(cx, Args(&[matrix.clone(), var.value()]))?;
    Ok(all_roots(&polynomial, &var, &cx.monitor().quiet())?.into_iter().rev().collect())
}

fn eigenvals(cx: &mut Context, args: Args) -> Result<Value> {
    let repeated = |(value, times)| std::iter::repeat_n(value, times as usize);
    Ok(Value::seq(spectrum(cx, &args[0])?.into_iter().flat_map(repeated).collect()))
}

fn eigenvects(cx: &mut Context, args: Args) -> Result<Value> {
    let mut vectors = Vec::new();
    for (value, times) in spectrum(cx, &args[0])? {
        let space = kernel(cx, &args[0].sub(&value)?)?;
        if space.len() != Some(times as usize) {
            return Err(Error::invalid("the matrix is not diagonalizable"));
        }
        vectors.extend_from_slice(&space.list_items()?);
    }
    Value::list(vectors).transpose()
}
