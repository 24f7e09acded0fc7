//! Derivatives and integrals.

use crate::eval::{Args, Builtin, Context, Floats, MANY};
use crate::symbolic::Atom;
use crate::symbolic::calculus::integral::{antiderivative, definite};
use crate::symbolic::generic::new_divisors;
use crate::symbolic::limits;
use crate::symbolic::ranges;
use crate::value::parse_integer;
use crate::value::{Error, Result, Value};
use std::cmp::Ordering;

pub const BUILTINS: &[Builtin] = &[
Builtin::new("limit limite", "E,x,a[,side]", 1..=4, "expressions variable|equation expression integer", limit)
    .binding(1)
    .floats(Floats::ExactThenRounded)
    .generic()
    .doc(
        "The limit as x tends to a, which may be infinite; from the left if the side is -1, from the right if it is 1. Also limit(E,x=a).",
        &[("limit((1+1/n)^n,n,inf); limit(abs(x)/x,x,0,-1)", "exp(1)\n-1"), ("limit(n^ln(n)/2^n,n=inf)", "0")],
    ),
    Builtin::new(
        "diff derive deriver function_diff",
        "E[,x][,n]",
        1..=MANY,
        "expressions|function|series variables variable|integer variable",
        diff,
    )
    .remarking()
    .binding(1)
    .doc(
        "The derivative in x, n times; in several variables in turn; or the gradient, for a list of \
         them. That of a function is a function. Also written E'.",
        &[("diff(x^3+x)", "3*x^2+1"), ("diff(x^3,x,2)", "6*x"), ("diff(x^3*y,[x,y])", "[3*x^2*y,x^3]")],
    ),
    Builtin::new(
        "integrate int integrer",
        "F[,x][,a,b]",
        1..=4,
        "expression|string|series variable|equation|integer expression",
        integrate,
    )
    .remarking()
    .binding(1).moving_variable().mapping()
    .floats(Floats::ExactThenRounded)
    .generic()
    .doc(
        "An antiderivative, or the integral from a to b, which may be infinite: of a fraction, or of polynomials times \
         exponentials, sines, powers and logarithms.",
        &[
            ("integrate(1/(x^2+x))", "ln(abs(x))-ln(abs(x+1))"),
            ("integrate(x*sin(x),x,0,pi)", "pi"),
            ("integrate(1/(x^2+1),x,0,inf)", "1/2*pi"),
        ],
    ),
];

fn limit(cx: &mut Context, args: Args) -> Result<Value> {
    let zero = Value::Int(0);
    let (var, point, side) = match &args[1..] {
        [] => (cx.default_variable(args), &zero, None),
        [first, side @ ..]
            if side.len() < 2
                && let Some((var, point)) = first.as_equation() =>
        {
            (var.variable()?, point, side.first())
        }
        [var, rest @ ..] => (var.variable()?, rest.first().unwrap_or(&zero), rest.get(1)),
    };
    let side = match side.unwrap_or(&zero) {
        Value::Int(side @ -1..=1) => side.cmp(&0),
        other => return Err(other.expected("a side: -1, 0 or 1")),
    };
    let (point, monitor) = (point.to_scalar()?, cx.monitor().quiet());
    let range = ranges::of(&var);
    // At an end of the range, there is one side to come from.
    let is_end =
        |end: &Option<ranges::End>| side.is_eq() && end.as_ref().is_some_and(|end| end.value == point);
    let side = if is_end(&range.low) {
        Ordering::Greater
    } else if is_end(&range.high) {
        Ordering::Less
    } else {
        side
    };
    range.require_reach(&var, &point, side)?;
    let found = args[0]
        .map_scalars(&|f| Ok(limits::limit(&f.in_decimals()?, &var, &point, side, &monitor)?.value()))?;
    if let Some((found, f)) = found.as_scalar().zip(args[0].as_scalar()) {
        cx.remark_excluded(|| new_divisors(&[found], &[f], &[]))?;
    }
    Ok(found)
}

fn diff(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(series) = args[0].as_series() {
        let vars = match &args[1..] {
            [] => vec![series.variable().clone()],
            [var, count] if count.as_integer().is_some() => {
                let var = var.variable()?;
                return (0..args.usize(2)?)
                    .try_fold(series.clone(), |series, _| {
                        cx.monitor().check().and_then(|()| series.derivative(&var))
                    })
                    .map(Value::from);
            }
            vars => Value::variables(vars)?,
        };
        return vars.iter().try_fold(series.clone(), |series, var| series.derivative(var)).map(Value::from);
    }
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
    if let Some(series) = args[0].as_series() {
        return match &args[1..] {
            [] | [_] if args.optional_variable(1)?.is_none_or(|var| var == *series.variable()) => {
                series.integral().map(Value::from)
            }
            _ => Err(Error::invalid(
                "a series has only an antiderivative in its own variable; convert(S,polynom) drops the rest",
            )),
        };
    }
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
    let (f, from, to) = (args.scalar(0)?, from.to_scalar()?, to.to_scalar()?);

    let found = definite(&f, &var, (&from, &to), monitor)?;
    cx.remark_excluded(|| {
        // The bounds may cancel what the antiderivative divides by.
        let has_calls = f.require_rational_in(&var).is_err() && f.symbols().len() > 1;
        let primitive = has_calls.then(|| antiderivative(&f, &var, monitor)).transpose()?;
        let answers: Vec<_> = primitive.into_iter().chain([found.clone()]).collect();
        new_divisors(&answers, &[f], &[from.symbols(), to.symbols(), vec![var]].concat())
    })?;
    Ok(found.into())
}
