//! Eigenvalues and eigenvectors, where they can be written exactly.

use crate::eval::Builtin;
use crate::symbolic::linear::eigen::{eigenvalues, eigenvectors};
use crate::value::Value;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("eigenvals eigenvalues", "A", 1..=1, |cx, args| {
        Ok(Value::seq(eigenvalues(&args[0].grid()?, cx.monitor())?.into_iter().map(Value::from).collect()))
    })
    .doc(
        "The eigenvalues, with repeats and the greatest first. They must be rational, quadratic, or \
         in the finite field of the entries.",
        &[("eigenvals([[2,3],[0,5]])", "5,2")],
    ),
    Builtin::new("eigenvects eigenvectors egv", "A", 1..=1, |cx, args| {
        eigenvectors(&args[0].grid()?, cx.monitor()).map(Value::from)
    })
    .doc(
        "A matrix whose columns are eigenvectors, in the order of eigenvals. The eigenvalues must \
         lie in the field of the entries.",
        &[("eigenvects([[2,3],[0,5]])", "[[-1,-1],[-1,0]]")],
    ),
];
