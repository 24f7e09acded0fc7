//! Partial fractions over the field of the coefficients.

use crate::algebra::Monitor;
use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::equations::roots::all_roots;
use crate::symbolic::polynomials::partial_fractions::{
    over_linear_factors, partial_fractions, proper_fraction,
};
use crate::symbolic::{Atom, Product, Scalar};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("partfrac", "F[,x]", 1..=2, "expression variable", |cx, args| {
        as_sum(cx, args, partial_fractions)
    })
    .binding(1)
    .mapping()
    .floats(Floats::ExactThenRounded)
    .with_steps()
    .generic()
    .doc(
        "F as a polynomial plus fractions over powers of irreducible polynomials.",
        &[("partfrac(2/(x^2-1))", "1/(x-1)-1/(x+1)"), ("partfrac(x^3/(x+1)^2)", "x-2-1/(x+1)^2+3/(x+1)")],
    ),
    Builtin::new("propfrac propFrac", "F[,x]", 1..=2, "expression variable", |cx, args| {
        as_sum(cx, args, proper_fraction)
    })
    .binding(1)
    .mapping()
    .with_steps()
    .formal()
    .doc(
        "F as a whole part plus a proper fraction.",
        &[("propfrac(7/2)", "3+1/2"), ("propfrac(x^3/(x^2+2))", "x-2*x/(x^2+2)")],
    ),
    Builtin::new("cpartfrac", "F[,x]", 1..=2, "expression variable", |cx, args| {
        as_sum(cx, args, over_complex_numbers)
    })
    .binding(1)
    .mapping()
    .floats(Floats::ExactThenRounded)
    .generic()
    .doc("As partfrac, over powers of linear factors.", &[("cpartfrac(2x/(x^2+1))", "1/(x+i)+1/(x-i)")]),
];

type Expansion = fn(&Scalar, &Atom, &Monitor) -> Result<(Scalar, Vec<Product>)>;

/// The first argument, printed as its whole part and then the other terms.
fn as_sum(cx: &Context, args: Args, expand: Expansion) -> Result<Value> {
    let fraction = args[0].to_scalar()?;
    let (whole, mut terms) = expand(&fraction, &args.variable_or_main(1)?, cx.monitor())?;
    if terms.is_empty() {
        return Ok(fraction.into());
    }
    if !whole.is_zero() {
        terms.insert(0, Product { unit: Scalar::Int(1), factors: vec![(whole, 1)] });
    }
    Ok(Value::factored(&args[0], terms))
}

fn over_complex_numbers(fraction: &Scalar, var: &Atom, monitor: &Monitor) -> Result<(Scalar, Vec<Product>)> {
    let monitor = &monitor.quiet();
    let roots =
        |factor: &Scalar| Ok(all_roots(factor, var, monitor)?.into_iter().map(|(root, _)| root).collect());
    over_linear_factors(fraction, var, &roots, monitor)
}
