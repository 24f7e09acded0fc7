//! Echelon forms and what they give, and the normal and reduced bases of lattices.

use super::over_entries;
use crate::algebra::matrix::lattice;
use crate::algebra::matrix::{Elimination, LinearAlgebra, Matrix};
use crate::algebra::{Integers, Monitor};
use crate::eval::{Builtin, Context};
use crate::value::{Result, Scalars, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("ref", "A", 1..=1, |cx, args| eliminate(cx, &args[0], Goal::Echelon))
        .doc("An echelon form, with ones as pivots.", &[("ref([[2,4,2],[1,3,4]])", "[[1,2,1],[0,1,3]]")]),
    Builtin::new("rref gaussjord Rref", "A", 1..=1, |cx, args| eliminate(cx, &args[0], Goal::Reduced))
        .doc("The reduced echelon form.", &[("rref([[2,4,2],[1,3,4]])", "[[1,0,-5],[0,1,3]]")]),
    Builtin::new("rank", "A", 1..=1, |cx, args| eliminate(cx, &args[0], Goal::Rank))
        .doc("The rank.", &[("rank([[1,2],[2,4]])", "1")]),
    Builtin::new("ker kernel nullspace noyau Nullspace", "A", 1..=1, |cx, args| kernel(cx, &args[0]))
        .doc("A basis of the vectors v with A*v=0.", &[("ker([[1,2,3],[2,4,6]])", "[[2,-1,0],[3,0,-1]]")]),
    Builtin::new("image", "A", 1..=1, |cx, args| eliminate(cx, &args[0].transpose()?, Goal::Basis))
        .doc("The reduced basis of the span of the columns.", &[("image([[1,2],[3,6]])", "[[1,3]]")]),
    Builtin::new("rowspace basis", "A", 1..=1, |cx, args| eliminate(cx, &args[0], Goal::Basis))
        .doc("The reduced basis of the span of the rows.", &[("rowspace([[1,2],[3,6]])", "[[1,2]]")]),
    Builtin::new("colspace", "A", 1..=1, |cx, args| {
        eliminate(cx, &args[0].transpose()?, Goal::Basis)?.transpose()
    })
    .doc("The vectors of image(A), as columns.", &[("colspace([[1,2],[3,6]])", "[[1],[3]]")]),
    Builtin::new("lu", "A", 1..=1, |cx, args| eliminate(cx, &args[0], Goal::Triangles)).doc(
        "p,L,U such that row j of L*U is row p[j] of A.",
        &[("lu([[0,1],[2,3]])", "[1,0],[[1,0],[0,1]],[[2,3],[0,1]]")],
    ),
    Builtin::new("ihermite", "A", 1..=1, |cx, args| Ok(several(Integers.matrix(&args[0])?.hermite(cx.monitor())?))).doc(
"U,H where H=U*A is Hermite's form of the integer matrix A, and det(U) is 1 or -1. Above a pivot p, \
         entries lie in [0,p).",
&[("ihermite([[1,2,3],[4,5,6]])", "[[1,0],[4,-1]],[[1,2,3],[0,3,6]]")]),
Builtin::new("ismith", "A", 1..=1, |cx, args| Ok(several(Integers.matrix(&args[0])?.smith(cx.monitor())?))).doc(
"U,D,V where D=U*A*V is Smith's form of the integer matrix A: diagonal, each entry dividing the next.",
&[("ismith([[2,0],[0,3]])[1]", "[[1,0],[0,6]]")]),
Builtin::new("lll", "A", 1..=1, |cx, args| Ok(several(lattice::lll(&*Integers.matrix(&args[0])?, cx.monitor())?))).doc(
        "B,T where B=T*A is an LLL-reduced basis (with the constant 0.99) of the lattice of the \
         independent integer rows of A.",
        &[("lll([[1,0],[7,1]])", "[[1,0],[0,1]],[[1,0],[-7,1]]")],
    ),
];

#[derive(Clone, Copy)]
enum Goal {
    Echelon,
    Reduced,
    Rank,
    Kernel,
    Basis,
    Triangles,
}

pub(super) fn kernel(cx: &Context, matrix: &Value) -> Result<Value> {
    eliminate(cx, matrix, Goal::Kernel)
}

fn eliminate(cx: &Context, matrix: &Value, goal: Goal) -> Result<Value> {
    fn over<S: Scalars<Ring: LinearAlgebra>>(
        s: &S,
        matrix: &Value,
        goal: Goal,
        monitor: &Monitor,
    ) -> Result<Value> {
        let (field, matrix) = (s.ring(), s.matrix(matrix)?);
        Ok(s.matrix_value(match goal {
            Goal::Echelon if monitor.shows_steps() => matrix.gauss(field, false, monitor)?.matrix,
            Goal::Echelon => Elimination::new(field, matrix.into_owned(), monitor)?.echelon(field)?,
            Goal::Reduced => matrix.reduced(field, monitor)?.matrix(field, matrix.rows()),
            Goal::Rank => return Ok(matrix.rank(field, monitor)?.into()),
            Goal::Kernel => matrix.kernel(field, monitor)?,
            Goal::Basis => {
                matrix.reduced(field, monitor).map(|reduced| reduced.matrix(field, reduced.pivots.len()))?
            }
            Goal::Triangles => {
                crate::algebra::limits::Limit::Matrix.check(matrix.rows() * matrix.rows())?;
                let done = Elimination::new(field, matrix.into_owned(), monitor)?;
                let order = done.order.iter().map(|&row| row.into()).collect();
                return Ok(Value::seq(vec![
                    order,
                    s.matrix_value(done.lower(field)),
                    s.matrix_value(done.upper(field)),
                ]));
            }
        }))
    }
    over_entries!(&[matrix], s => over(s, matrix, goal, cx.monitor()))
}

fn several<const N: usize>(matrices: [Matrix<Integers>; N]) -> Value {
    Value::seq(matrices.map(|matrix| Integers.matrix_value(matrix)).into())
}
