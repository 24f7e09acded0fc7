//! Eigenvalues, eigenvectors, and forms up to a change of basis.

use crate::eval::Args;
use crate::eval::{Builtin, Floats};
use crate::symbolic::Domain;
use crate::symbolic::linear::Grid;
use crate::symbolic::linear::eigen::{eigenvalues, eigenvectors};
use crate::symbolic::linear::similarity::{adjugate, hessenberg, jordan, power};
use crate::value::Result;
use crate::value::Value;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("eigenvals eigenvalues", "A[,K]", 1..=2, "matrix field", |cx, args| {
        Ok(Value::seq(eigenvalues(&in_field(args)?, cx.monitor())?.into_iter().map(Value::from).collect()))
    })
    .floats(Floats::ExactThenRounded)
    .generic().with_steps().doc(
        "The eigenvalues, with repeats: the greatest first if all are rational or quadratic, else in the order \
 of csolve. Over a finite field they must lie in it, or in K.",
        &[("eigenvals([[2,3],[0,5]])", "5,2")],
    ),
    Builtin::new("eigenvects eigenvectors egv", "A[,K]", 1..=2, "matrix field", |cx, args| {
        eigenvectors(&in_field(args)?, cx.monitor()).map(Value::from)
    })
    .floats(Floats::ExactThenRounded)
    .with_steps().generic().doc(
        "A matrix whose columns are eigenvectors, in the order of eigenvals.",
        &[("eigenvects([[2,3],[0,5]])", "[[-1,-1],[-1,0]]")],
    ),
    Builtin::new("jordan", "A[,K]", 1..=2, "matrix field", |cx, args| jordan(&in_field(args)?, cx.monitor()).map(pair))
        .floats(Floats::ExactThenRounded)
        .generic().with_steps().doc(
            "P,J where J is Jordan's form and A=P*J*inv(P).",
            &[("jordan([[3,1],[-1,1]])", "[[1,1],[-1,0]],[[2,1],[0,2]]")],
        ),
    Builtin::new("egvl eigVl", "A", 1..=1, "matrix", |cx, args| {
        jordan(&args[0].grid()?, cx.monitor()).map(|[_, form]| form.into())
    })
    .floats(Floats::ExactThenRounded)
    .generic().with_steps().doc("Jordan's form alone.", &[("egvl([[2,3],[0,5]])", "[[5,0],[0,2]]")]),
    Builtin::new("matpow", "A,n", 2..=2, "matrix expression", |cx, args| match args[1].as_integer() {
        Some(_) => args[0].grid()?.order().and_then(|_| args[0].pow(&args[1])),
        None => power(&args[0].grid()?, &args.scalar(1)?, &cx.monitor().quiet()).map(Value::from),
    })
    .generic().doc("A^n, in closed form if n is an unknown.", &[("matpow([[1,1],[0,1]],n)", "[[1,n],[0,1]]")]),
    Builtin::new("hessenberg", "A", 1..=1, "matrix", |cx, args| hessenberg(&args[0].grid()?, cx.monitor()).map(pair))
        .floats(Floats::ExactThenRounded)
        .generic().doc(
            "P,H where H is zero below its subdiagonal and A=P*H*inv(P).",
            &[(
                "hessenberg([[1,0,0],[1,2,0],[3,0,4]])",
                "[[1,0,0],[0,1,0],[0,3,1]],[[1,0,0],[1,2,0],[0,6,4]]",
            )],
        ),
    Builtin::new("adjoint_matrix", "A", 1..=1, "matrix", |cx, args| {
        let (weights, matrices) = adjugate(&args[0].grid()?, cx.monitor())?;
        Ok(Value::list(vec![weights.into(), matrices.into_iter().map(Value::from).collect()]))
    })
    .floats(Floats::ExactThenRounded)
    .doc(
        "The coefficients of det(x*I-A), and the matrices that are those of the adjugate of x*I-A.",
        &[("adjoint_matrix([[1,2],[3,4]])", "[[1,-5,-2],[[[1,0],[0,1]],[[-4,2],[3,-1]]]]")],
    ),
    Builtin::new("changebase", "A,P", 2..=2, "matrix", |_, args| {
        args[0].grid()?.order().and_then(|_| args[1].grid()?.order())?;
        args[1].inv()?.mul(&args[0])?.mul(&args[1])
    })
    .doc("inv(P)*A*P.", &[("changebase([[1,2],[3,4]],[[1,1],[0,1]])", "[[-2,-4],[3,7]]")]),
];

fn pair(grids: [Grid; 2]) -> Value {
    Value::seq(grids.map(Value::from).into())
}

/// The matrix, in the field that follows it.
fn in_field(args: Args) -> Result<Grid> {
    args.get(1)
        .map_or_else(|| args[0].grid(), |field| args[0].modulo(&Value::ring(Domain::of([field])?))?.grid())
}
