//! Derivatives, integrals and series.

use crate::eval::{Args, Builtin, Context, Floats, MANY};
use crate::symbolic::calculus::integral::{antiderivative, definite};
use crate::symbolic::calculus::series::{divide_rising, nested_float, series};
use crate::symbolic::generic::new_divisors;
use crate::symbolic::{Atom, Scalar};
use crate::value::parse_integer;
use crate::value::{Error, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("diff derive deriver function_diff", "E[,x][,n]", 1..=MANY, "expressions|function variables variable|integer variable", diff).remarking().binding(1).doc(
        "The derivative in x, n times; in several variables in turn; or the gradient, for a list of \
         them. That of a function is a function. Also written E'.",
        &[("diff(x^3+x)", "3*x^2+1"), ("diff(x^3,x,2)", "6*x"), ("diff(x^3*y,[x,y])", "[3*x^2*y,x^3]")],
    ),
    Builtin::new("integrate int integrer", "F[,x][,a,b]", 1..=4, "expression|string variable|equation|integer expression", integrate).remarking().binding(1).mapping().floats(Floats::ExactThenRounded).generic().doc(
        "An antiderivative of a fraction, or its integral from a to b, which may be infinite.",
        &[("integrate(1/(x^2+x))", "ln(abs(x))-ln(abs(x+1))"), ("integrate(x^2,x,0,1)", "1/3"), ("integrate(1/(x^2+1),x,0,inf)", "1/2*pi")],
    ),
    Builtin::new("series", "F[,x=a][,n][,polynom]", 1..=5, "expression variable|equation|integer expression", |cx, args| expansion(cx, args, false)).remarking().binding(1).generic().doc(
        "The series of F at a, which may be inf, up to the power n, or 5. A last term in order_size stands for \
         the rest, unless polynom is asked for. Also series(F,x,a,n).",
        &[("series(1/(1-x),x=0,2,polynom)", "x^2+x+1"), ("series(1/x,x=1,1)", "1-(x-1)+(x-1)^2*order_size(x-1)")],
    ),
    Builtin::new("taylor", "F[,x=a][,n][,polynom]", 1..=5, "expression variable|equation|integer expression", |cx, args| expansion(cx, args, true)).remarking().binding(1).generic().doc(
        "As series, but the other form is taylor(F,x,n,a).",
        &[("taylor(1/(1+x^2),x,4,0,polynom)", "x^4-x^2+1")],
    ),
    Builtin::new("order_size", "x", 1..=1, "expression", |_, args| Scalar::unknown_call("order_size", vec![args.scalar(0)?]).map(Value::from)).doc(
        "The mark of the terms that a series leaves out. convert(S,polynom) drops it.",
        &[("convert(1+x+x^2*order_size(x),polynom)", "x+1")],
    ),
    Builtin::new("divpc", "A,B,n[,x]", 3..=4, "polynomial polynomial integer variable", |_, args| {
        let operands @ Operands { polys: [a, b], var, .. } = &Operands::new([&args[0], &args[1]], args.optional_variable(3)?)?;
        operands.result(divide_rising(a, b, var, args.usize(2)?)?)
    })
    .binding(3).floats(Floats::ExactThenRounded)
    .generic().doc("The quotient of A by B in rising powers, up to the power n.", &[("divpc(1+x,1-x,2)", "2*x^2+2*x+1")]),
];

fn diff(cx: &mut Context, args: Args) -> Result<Value> {
    if let [Value::Function(function)] = args.0 {
        let var = Atom::hidden();
        let slope = cx.call(&args[0], &[var.value().into()])?.map_scalars(&|leaf| leaf.derivative(&var))?;
        return Ok(Context::native(format!("diff({})", function.text), ("diff", args.0), move |_, point| {
            match point {
                [point] => slope.at(&var, point),
                _ => Err(Error::invalid("a derivative takes 1 argument")),
            }
        }));
    }
    if matches!(args[0], Value::Poly1(_)) && args.len() == 1 {
        let operands = args.operands::<1>()?;
        return operands.result(operands.polys[0].derivative(&operands.var)?);
    }
    let once = |value: &Value, var: &Atom| value.map_scalars(&|leaf| leaf.derivative(var));
    match &args[1..] {
        [] => once(&args[0], &cx.default_variable(args)),
        [vars] if vars.is_list() => {
            vars.list_items()?.iter().map(|var| once(&args[0], &var.variable()?)).collect()
        }
        [_, count] if count.as_integer().is_some() => {
            let (var, count) = (args.variable(1)?, args.usize(2)?);
            args[0].map_scalars(&|leaf| leaf.nth_derivative(&var, count))
        }
        _ => (1..args.len())
            .try_fold(args[0].clone(), |value, position| once(&value, &args.variable(position)?)),
    }
}

fn integrate(cx: &mut Context, args: Args) -> Result<Value> {
    if let (Some(text), [_, _]) = (args[0].as_str(), args.0) {
        return parse_integer(text, cx.follow_variables(&args[1])?.to_i64()?).map(Value::from);
    }
    let monitor = &cx.monitor().quiet();
    let ranged =
        args.get(1).and_then(Value::as_equation).and_then(|(var, ends)| Some((var, ends.as_range()?)));
    let (var, (from, to)) = match (ranged, &args[1..]) {
        (Some((var, ends)), [_]) => (var.variable()?, ends),
        (None, [_, from, to]) => (args.variable(1)?, (from, to)),
        (None, [] | [_]) => {
            let (f, var) = ([args.scalar(0)?], [cx.variable_or_x(args, 1)?]);
            let found = antiderivative(&f[0], &var[0], monitor)?;
            cx.remark_excluded(|| new_divisors(std::slice::from_ref(&found), &f, &var))?;
            return Ok(found.into());
        }
        _ => return Err(Error::invalid("the bounds are written x,a,b or x=a..b")),
    };
    definite(&args.scalar(0)?, &var, (&from.to_scalar()?, &to.to_scalar()?), monitor).map(Value::from)
}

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
    let mut series = series(&args.scalar(0)?, &var.variable()?, &point.to_scalar()?, order)?;
    if !is_polynomial {
        series.mark_rest(order)?;
    }
    let value = Value::from(series.value()?);
    let value = series.products()?.map_or(value.clone(), |terms| Value::factored(&value, terms));
    let model = args[0].some_float()?.or(point.some_float()?).or(nested_float(&args.scalar(0)?));
    model.map_or(Ok(value.clone()), |model| value.rounded_like(&model))
}
