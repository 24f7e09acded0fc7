//! Series, and the fractions that agree with them.

use crate::eval::{Args, Builtin, Context, Floats, Topic};
use crate::symbolic::Scalar;
use crate::symbolic::ranges::{Declared, Range};
use crate::symbolic::series::Series;
use crate::symbolic::series::approximants::{self, divide_rising};
use crate::value::{Error, Operands, Result, Value};

pub const TOPIC: Topic = Topic { title: "Series", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("series", "F[,x=a][,n][,polynom]", 1..=5, "expression|series variable|equation|integer expression", |cx, args| expansion(cx, args, false)).remarking().binding(1).moving_variable().generic().doc(
        "The series of F at a, which may be inf, up to the power n, or 5. A last term in order_size stands for \
         the rest, unless polynom is asked for. Also series(F,x,a,n).",
        &[("series(1/(1-x),x=0,2,polynom)", "x^2+x+1"), ("series(1/x,x=1,1)", "1-(x-1)+(x-1)^2*order_size(x-1)")],
    ),
    Builtin::new("taylor", "F[,x=a][,n][,polynom]", 1..=5, "expression|series variable|equation|integer expression", |cx, args| expansion(cx, args, true)).remarking().binding(1).moving_variable().generic().doc(
        "As series, but the other form is taylor(F,x,n,a).",
        &[("taylor(1/(1+x^2),x,4,0,polynom)", "x^4-x^2+1")],
    ),
    Builtin::new("order_size", "x", 1..=1, "expression", |_, args| Series::bounded(&args.scalar(0)?).map(Value::from)).doc(
        "The mark of the terms that a series leaves out: what is bounded as x tends to 0. convert(S,polynom) drops it.",
        &[("convert(1+x+x^2*order_size(x),polynom)", "x+1")],
    ),
    Builtin::new("divpc", "A,B,n[,x]", 3..=4, "polynomial polynomial integer variable", |_, args| {
        let operands @ Operands { polys: [a, b], var, .. } = &Operands::new([&args[0], &args[1]], args.optional_variable(3)?)?;
        operands.result(divide_rising(a, b, var, args.usize(2)?)?)
    })
    .binding(3).floats(Floats::ExactThenRounded)
    .generic().doc("The quotient of A by B in rising powers, up to the power n.", &[("divpc(1+x,1-x,2)", "2*x^2+2*x+1")]),
    Builtin::new("O", "x^n", 1..=1, "expression", |_, args| Series::big_o(&args.scalar(0)?).map(Value::from)).formal().doc(
        "The terms from x^n on, which are not known. What it is added to becomes a series; O((x-a)^n) is at a.",
        &[("1/(1-x+O(x^3))", "1+x+x^2+x^3*order_size(x)")],
    ),
    Builtin::new("revert", "S[,x]", 1..=2, "series|expression variable", revert).binding(1).formal().doc(
        "The series of the inverse function. A polynomial stands for its series at 0, up to its degree.",
        &[("revert(x-x^2+O(x^4))", "x+x^2+2*x^3+x^4*order_size(x)"), ("revert(x+x^2)", "-x^2+x")],
    ),
    Builtin::new("pade", "F,x,n,p", 4..=4, "expression|series variable polynomial integer", pade).binding(1).formal().doc(
        "The fraction that agrees with F at 0 up to the power n, or modulo a polynomial n, and whose numerator has a \
         degree below p.",
        &[("pade(exp(x),x,2,2)", "(-x-2)/(x-2)")],
    ),
];

fn expansion(cx: &mut Context, args: Args, has_order_first: bool) -> Result<Value> {
    const DEFAULT_ORDER: i64 = 5;
    let is_polynomial = args.len() > 1 && args[args.len() - 1].as_symbol() == Some("polynom");
    let (x, zero) = (Value::symbol("x"), Value::Int(0));
    let (var, point, order) = match &args[1..args.len() - usize::from(is_polynomial)] {
        [] => (&x, &zero, None),
        [first, order @ ..]
            if order.len() < 2
                && let Some((var, point)) = first.as_equation() =>
        {
            (var, point, order.first())
        }
        [order] if has_order_first && order.as_integer().is_some() => (&x, &zero, Some(order)),
        [var] => (var, &zero, None),
        [var, order, point @ ..] if has_order_first && point.len() < 2 => {
            (var, point.first().unwrap_or(&zero), Some(order))
        }
        [var, point, order @ ..] if order.len() < 2 => (var, point, order.first()),
        _ => return Err(args.expected(4, "the word polynom")),
    };
    if std::ptr::eq(var, &x) {
        cx.default_variable(args);
    }
    let order = order.map_or(Ok(DEFAULT_ORDER), Value::to_i64)?;
    let (var, point) = (var.variable()?, point.to_scalar()?);
    let series = match args[0].as_series() {
        Some(series) if *series.variable() == var && series.point().try_equals(&point)? => {
            series.truncated(order)?
        }
        Some(_) => {
            return Err(Error::invalid("a series is known only in its own variable, at its own point"));
        }
        None => {
            let _free = Declared::new(std::slice::from_ref(&var), &Range::default());
            Series::of(&args.scalar(0)?, &var, &point, order)?
        }
    };
    if series.is_one_sided() {
        cx.remark(format!("with these roots, the series holds to the right of {point}; for the left, expand in the opposite variable"));
    }
    if is_polynomial { Value::terms_of(&series, false) } else { Ok(series.into()) }
}

fn revert(_: &mut Context, args: Args) -> Result<Value> {
    match args[0].as_series() {
        Some(series) if args.optional_variable(1)?.is_none_or(|var| var == *series.variable()) => {
            series.reverted().map(Value::from)
        }
        Some(_) => Err(args.expected(1, "the variable of the series")),
        None => {
            let Operands { polys: [f], var, .. } = args.operands()?;
            Value::terms_of(
                &Series::of(&f, &var, &Scalar::Int(0), f.degree_in(&var) as i64)?.reverted()?,
                false,
            )
        }
    }
}

fn pade(_: &mut Context, args: Args) -> Result<Value> {
    let (var, modulus, bound) = (args.variable(1)?, args.scalar(2)?, args.usize(3)?);
    let order = match modulus.powers(&var)?[..] {
        [(degree @ 1.., _)] => degree as i64 - 1,
        [_, _, ..] => {
            return approximants::reconstruct(&args.scalar(0)?, &modulus, &var, bound).map(Value::from);
        }
        _ => args.usize(2).and_then(|_| args.i64(2))?,
    };
    match args[0].as_series() {
        Some(series) if *series.variable() == var => approximants::pade(series, order, bound),
        Some(_) => Err(args.expected(1, "the variable of the series")),
        None => {
            approximants::pade(&Series::of(&args.scalar(0)?, &var, &Scalar::Int(0), order)?, order, bound)
        }
    }
    .map(Value::from)
}
