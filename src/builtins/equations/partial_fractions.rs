//! Partial fractions over the field of the coefficients.

use crate::algebra::Monitor;
use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::equations::isolation::float_roots;
use crate::symbolic::equations::roots::all_roots;
use crate::symbolic::floats::precision::working_digits;
use crate::symbolic::polynomials::partial_fractions::{
    over_linear_factors, partial_fractions, proper_fraction,
};
use crate::symbolic::{Atom, Product, Scalar};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("partfrac", "F[,x]", 1..=2, "expression variable", partfrac)
        .binding(1)
        .mapping()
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

/// With floats the factors are those over the real numbers.
fn partfrac(cx: &mut Context, args: Args) -> Result<Value> {
    let Some(model) = args[0].some_float()? else { return as_sum(cx, args, partial_fractions) };
    let (exact, var) = (args[0].to_scalar()?.as_decimals()?, args.variable_or_main(1)?);
    let (numer, denom) = exact.fraction()?;
    let mut near = exact.clone();
    if denom.symbols() == std::slice::from_ref(&var) && denom.has_real_coefficients()? {
        // Twice the digits, so that close roots may cancel half of them.
        let mut product = denom.leading(&var)?;
        for root in float_roots(&denom, &var, 2 * working_digits(&[&model])? + 8, &cx.monitor().quiet())? {
            let linear = var.value().sub(&root.exactly()?)?;
            let _real = crate::symbolic::ranges::Declared::by_default(
                std::slice::from_ref(&var),
                crate::symbolic::ranges::NumberSet::Real,
            );
            match root.imaginary_part()? {
                up if up.is_zero() => product = product.mul(&linear)?,
                up if up.is_negative() => product = product.mul(&linear)?.mul(&linear.conjugate()?)?,
                _ => {}
            }
        }
        near = numer.div(&product)?;
    }
    let monic = |fraction: &Scalar, var: &Atom, monitor: &Monitor| {
        let (whole, mut terms) = partial_fractions(fraction, var, monitor)?;
        for Product { unit, factors } in &mut terms {
            for (factor, times) in
                factors.iter_mut().filter(|(factor, _)| factor.symbols() == std::slice::from_ref(var))
            {
                let leading = factor.leading(var)?;
                (*factor, *unit) = (factor.div(&leading)?, unit.mul(&leading.pow(&(*times).into())?)?);
            }
        }
        Ok((whole, terms))
    };
    as_sum(cx, Args(&[near.into(), var.value().into()]), monic)?.rounded_like(&model)
}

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
