//! Partial fractions over the field of the coefficients.

use super::division::{divide, remainder, solve_modulo};
use super::factoring::factorize;
use crate::algebra::Monitor;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Product, Result, Value, main_variable};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("partfrac", "F[,x]", 1..=2, partfrac).binding(1).mapping().doc(
        "F as a polynomial plus fractions over powers of irreducible polynomials.",
        &[("partfrac(2/(x^2-1))", "1/(x-1)-1/(x+1)"), ("partfrac(x^3/(x+1)^2)", "x-2-1/(x+1)^2+3/(x+1)")],
    ),
    Builtin::new("propfrac propFrac", "F[,x]", 1..=2, propfrac).binding(1).mapping().doc(
        "F as a whole part plus a proper fraction.",
        &[("propfrac(7/2)", "3+1/2"), ("propfrac(x^3/(x^2+2))", "x-2*x/(x^2+2)")],
    ),
];

/// The fractions over the powers of one irreducible factor.
pub(super) struct Pole {
    pub(super) factor: Value,
    /// Over the highest power first, down to the first; each of lower degree than the factor.
    pub(super) numerators: Vec<Value>,
}

/// The polynomial part of a fraction in `var`, and its poles.
pub(super) fn decompose(fraction: &Value, var: &Atom, monitor: &Monitor) -> Result<(Value, Vec<Pole>)> {
    fraction.require_rational_in(var)?;
    let (numer, denom) = fraction.fraction()?;
    if !denom.depends_on(var) {
        return Ok((fraction.plain().clone(), Vec::new()));
    }
    let [whole, proper] = divide(&numer, &denom, var, monitor)?;
    let mut poles = Vec::new();
    for (factor, times) in
        factorize(&denom, monitor)?.factors.into_iter().filter(|(factor, _)| factor.depends_on(var))
    {
        let power = factor.pow(&times.into())?;
        let [cofactor, _] = divide(&denom, &power, var, monitor)?;
        let [cofactor, local] = [&cofactor, &proper].map(|f| remainder(f, &power, var, monitor));
        let [mut rest, _] = solve_modulo(&cofactor?, &power, &local?, var, monitor)?;
        let mut numerators = Vec::new();
        for _ in 0..times {
            let digit;
            [rest, digit] = divide(&rest, &factor, var, monitor)?;
            numerators.push(digit);
        }
        poles.push(Pole { factor, numerators });
    }
    Ok((whole, poles))
}

fn variable(args: Args) -> Result<Atom> {
    if args.len() > 1 { args.variable(1) } else { Ok(main_variable(&[&args[0]])) }
}

/// `fraction`, printed as its whole part and then the other terms.
fn as_sum(fraction: &Value, whole: Value, mut terms: Vec<Product>) -> Value {
    if terms.is_empty() {
        return fraction.plain().clone();
    }
    if !whole.is_zero() {
        terms.insert(0, Product { unit: Value::Int(1), factors: vec![(whole, 1)] });
    }
    Value::factored(fraction, terms)
}

fn partfrac(cx: &mut Context, args: Args) -> Result<Value> {
    let (whole, poles) = decompose(&args[0], &variable(args)?, &cx.monitor().quiet())?;
    let mut terms = Vec::new();
    for Pole { factor, numerators } in poles {
        for (numer, power) in
            numerators.iter().zip(-(numerators.len() as i64)..).filter(|(numer, _)| !numer.is_zero())
        {
            terms.push(Product::of(numer, vec![(factor.clone(), power)])?);
        }
    }
    Ok(as_sum(&args[0], whole, terms))
}

fn propfrac(cx: &mut Context, args: Args) -> Result<Value> {
    let ((numer, denom), var) = (args[0].fraction()?, variable(args)?);
    let [whole, rest] = match args[0].as_rational() {
        Some(_) => [numer.floor_div(&denom)?, numer.floor_rem(&denom)?],
        None => divide(&numer, &denom, &var, &cx.monitor().quiet())?,
    };
    let terms = if rest.is_zero() { vec![] } else { vec![Product::of(&rest, vec![(denom, -1)])?] };
    Ok(as_sum(&args[0], whole, terms))
}
