//! Smith's form over K[x], and the forms of a square matrix that need no roots.

use crate::eval::{Builtin, Floats};
use crate::symbolic::linear::Grid;
use crate::symbolic::linear::modules::{
    NormalForm, dunford, frobenius_form, invariant_factors, normal_form, rational_jordan,
};
use crate::value::Value;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("smith", "A[,x]", 1..=2, "matrix variable", |cx, args| {
        normal_form(&args[0].grid()?, &args.variable_or_main(1)?, NormalForm::Smith, cx.monitor()).map(several)
    })
    .binding(1).floats(Floats::ExactThenRounded).with_steps().formal().doc(
        "U,D,V where D=U*A*V is Smith's form of a matrix of polynomials over a field: diagonal, each entry monic and \
         dividing the next.",
        &[("smith([[x,0],[0,x+1]])[1]", "[[1,0],[0,x^2+x]]")],
    ),
    Builtin::new("invariant_factors", "A[,x]", 1..=2, "matrix variable", |cx, args| {
        invariant_factors(&args[0].grid()?, &args.variable_or_x(1)?, cx.monitor()).map(Value::from)
    })
    .quoting(&[1]).floats(Floats::ExactThenRounded).generic().doc(
        "The entries of Smith's form of x*I-A that are not 1. Two matrices are similar if theirs are the same.",
        &[("invariant_factors(diag([1,1,2]))", "[x-1,x^2-3*x+2]")],
    ),
    Builtin::new("frobenius_form", "A", 1..=1, "matrix", |cx, args| frobenius_form(&args[0].grid()?, cx.monitor()).map(several))
    .floats(Floats::ExactThenRounded).generic().doc(
        "P,F where A=P*F*inv(P), and F has the companion matrices of the invariant factors on its diagonal.",
        &[("frobenius_form([[1,2],[3,4]])", "[[1,1],[0,3]],[[0,2],[1,5]]")],
    ),
    Builtin::new("rat_jordan", "A", 1..=1, "matrix", |cx, args| rational_jordan(&args[0].grid()?, cx.monitor()).map(several))
    .floats(Floats::ExactThenRounded).generic().doc(
        "P,J as for jordan, but over the field of the entries: the companion matrices of irreducible polynomials stand \
         for the eigenvalues, and identities for the ones.",
        &[("rat_jordan([[0,1],[-1,0]])", "[[1,0],[0,-1]],[[0,-1],[1,0]]")],
    ),
    Builtin::new("dunford", "A", 1..=1, "matrix", |cx, args| dunford(&args[0].grid()?, cx.monitor()).map(several))
    .floats(Floats::ExactThenRounded).generic().doc(
        "S,N where A=S+N, S is semisimple, N is nilpotent, and they commute.",
        &[("dunford([[3,1],[-1,1]])", "[[2,0],[0,2]],[[1,1],[-1,-1]]")],
    ),
];

fn several(grids: impl IntoIterator<Item = Grid>) -> Value {
    Value::seq(grids.into_iter().map(Value::from).collect())
}
