//! Three questions about an ideal.

use super::systems::sides;
use crate::eval::{Args, Builtin, Floats};
use crate::symbolic::Scalar;
use crate::symbolic::ideals::bases::Ideal;
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("ideal_dimension", "L,vars", 2..=2, "equations variables", |cx, args| {
        ideal(args, &[])?.krull_dimension(cx.monitor()).map(Value::from)
    })
    .binding(1)
    .floats(Floats::Exact)
    .generic()
    .doc(
        "The dimension of the solutions of L over an algebraic closure; -1 if there are none.",
        &[("ideal_dimension([x*y,x*z],[x,y,z])", "2")],
    ),
    Builtin::new("quotient_basis", "L,vars", 2..=2, "equations variables", |cx, args| {
        ideal(args, &[])?.quotient_basis(cx.monitor()).map(Value::from)
    })
    .binding(1)
    .floats(Floats::Exact)
    .generic()
    .doc(
        "The monomials under the staircase of the revlex basis, for an ideal with finitely many solutions.",
        &[("quotient_basis([x^2-1,y^2-x],[x,y])", "[1,y,x,x*y]")],
    ),
    Builtin::new("saturate", "L,f,vars", 3..=3, "equations expression variables", |cx, args| {
        let f = args.scalar(1)?;
        ideal(args, std::slice::from_ref(&f))?.saturated(&f, cx.monitor()).map(Value::from)
    })
    .binding(2)
    .floats(Floats::ExactThenRounded)
    .generic()
    .doc(
        "The reduced basis of the polynomials that some power of f multiplies into the ideal of L.",
        &[("saturate([x^2*y,x*z],x,[x,y,z])", "[z,y]")],
    ),
];

/// The ideal of the first argument, in the variables of the last.
fn ideal(args: Args, others: &[Scalar]) -> Result<Ideal> {
    let last = &args[args.len() - 1];
    let vars = last
        .items()
        .map_or_else(|| last.variable().map(|var| vec![var]), |names| Value::variables(&names))?;
    Ideal::new(&sides(&args[0])?, &vars, others)
}
