//! Lattices: their normal forms and reduced bases.

use crate::algebra::Integers;
use crate::algebra::matrix::{Matrix, lattice};
use crate::eval::{Builtin, Topic};
use crate::value::{Scalars, Value};

pub const TOPIC: Topic = Topic { title: "Lattices", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("ihermite", "A", 1..=1, |cx, args| {
        Ok(several(Integers.matrix(&args[0])?.hermite(cx.monitor())?))
    })
    .doc(
        "U,H where H=U*A is Hermite's form of the integer matrix A, and det(U) is 1 or -1. Above a pivot p, \
         entries lie in [0,p).",
        &[("ihermite([[1,2,3],[4,5,6]])", "[[1,0],[4,-1]],[[1,2,3],[0,3,6]]")],
    ),
    Builtin::new("ismith", "A", 1..=1, |cx, args| {
        Ok(several(Integers.matrix(&args[0])?.smith(cx.monitor())?))
    })
    .doc(
        "U,D,V where D=U*A*V is Smith's form of the integer matrix A: diagonal, each entry dividing the \
         next.",
        &[("ismith([[2,0],[0,3]])[1]", "[[1,0],[0,6]]")],
    ),
    Builtin::new("lll", "A", 1..=1, |cx, args| {
        Ok(several(lattice::lll(&Integers.matrix(&args[0])?, cx.monitor())?))
    })
    .doc(
        "B,T where B=T*A is an LLL-reduced basis (with the constant 0.99) of the lattice of the \
         independent integer rows of A.",
        &[("lll([[1,0],[7,1]])", "[[1,0],[0,1]],[[1,0],[-7,1]]")],
    ),
];

fn several<const N: usize>(matrices: [Matrix<Integers>; N]) -> Value {
    Value::seq(matrices.map(|matrix| Integers.matrix_value(matrix)).into())
}
