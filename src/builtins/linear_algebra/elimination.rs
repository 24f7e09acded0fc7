//! Echelon forms and what they give.

use crate::algebra::Monitor;
use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::Scalar;
use crate::symbolic::generic::minor;
use crate::symbolic::linear::elimination::{Goal, eliminate, rank, triangles};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("ref", "A", 1..=1, "matrix", |cx, args| reduce(cx, &args[0], Goal::Echelon))
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc("An echelon form, with ones as pivots.", &[("ref([[2,4,2],[1,3,4]])", "[[1,2,1],[0,1,3]]")]),
    Builtin::new("rref gaussjord Rref", "A", 1..=1, "matrix", |cx, args| reduce(cx, &args[0], Goal::Reduced))
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc("The reduced echelon form.", &[("rref([[2,4,2],[1,3,4]])", "[[1,0,-5],[0,1,3]]")]),
    Builtin::new("rank", "A", 1..=1, "matrix", |cx, args| {
        let grid = args[0].grid()?;
        let rank = rank(&grid, cx.monitor())?;
        if grid.has_atoms() {
            cx.remark_excluded(|| minor(&grid, false, &Monitor::ambient()))?;
        }
        Ok(rank.into())
    })
    .floats(Floats::Exact)
    .with_steps()
    .generic()
    .doc("The rank.", &[("rank([[1,2],[2,4]])", "1")]),
    Builtin::new("ker kernel nullspace noyau Nullspace", "A", 1..=1, "matrix", |cx, args| {
        reduce(cx, &args[0], Goal::Kernel)
    })
    .floats(Floats::ExactThenRounded)
    .with_steps()
    .generic()
    .doc("A basis of the vectors v with A*v=0.", &[("ker([[1,2,3],[2,4,6]])", "[[2,-1,0],[3,0,-1]]")]),
    Builtin::new("image", "A", 1..=1, "matrix|vector", |cx, args| {
        reduce(cx, &args[0].transpose()?, Goal::Basis)
    })
    .floats(Floats::ExactThenRounded)
    .with_steps()
    .generic()
    .doc("The reduced basis of the span of the columns.", &[("image([[1,2],[3,6]])", "[[1,3]]")]),
    Builtin::new("rowspace basis", "A", 1..=1, "matrix", |cx, args| reduce(cx, &args[0], Goal::Basis))
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc("The reduced basis of the span of the rows.", &[("rowspace([[1,2],[3,6]])", "[[1,2]]")]),
    Builtin::new("colspace", "A", 1..=1, "matrix|vector", |cx, args| {
        reduce(cx, &args[0].transpose()?, Goal::Basis)?.transpose()
    })
    .floats(Floats::ExactThenRounded)
    .with_steps()
    .generic()
    .doc("The vectors of image(A), as columns.", &[("colspace([[1,2],[3,6]])", "[[1],[3]]")]),
    Builtin::new("lu", "A", 1..=1, "matrix", lu).with_steps().generic().doc(
        "p,L,U such that row j of L*U is row p[j] of A.",
        &[("lu([[0,1],[2,3]])", "[1,0],[[1,0],[0,1]],[[2,3],[0,1]]")],
    ),
];

fn reduce(cx: &mut Context, matrix: &Value, goal: Goal) -> Result<Value> {
    let grid = matrix.grid()?;
    let reduced = eliminate(&grid, goal, cx.monitor())?;
    if grid.has_atoms() {
        cx.remark_excluded(|| minor(&grid, true, &Monitor::ambient()))?;
    }
    Ok(reduced.into())
}

fn lu(cx: &mut Context, args: Args) -> Result<Value> {
    let grid = args[0].grid()?;
    let (order, triangles) =
        triangles(&if grid.has_floats() { grid.map(&Scalar::exactly)? } else { grid.clone() }, cx.monitor())?;
    let [lower, upper] = triangles
        .map(|exact| if grid.has_floats() { exact.map(&|entry| grid.rounded(entry)) } else { Ok(exact) });
    Ok(Value::seq(vec![order.into_iter().map(Value::from).collect(), lower?.into(), upper?.into()]))
}
