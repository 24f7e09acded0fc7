//! Degrees and coefficients, and the way between expressions and lists.

use crate::value::IsogenyValue;
use std::slice::from_ref;

use super::forms::subst;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::polynomials::coefficients;
use crate::symbolic::{Atom, Scalar};
use crate::value::{Error, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("degree", "P[,x]", 1..=2, "polynomial|isogeny variables", degree).remarking().binding(1).generic().doc(
        "The degree in x, or in each of a list of variables; 0 for the zero polynomial. Also that of an isogeny.",
        &[("degree(3x^4+x)", "4"), ("degree(x^2*y^3,[x,y])", "[2,3]"), ("degree([1,2,3])", "2")],
    ),
    Builtin::new("total_degree", "P,[x,y,...]", 2..=2, "expression variables", total_degree).binding(1).generic().doc(
        "The largest sum of the exponents of the variables.",
        &[("total_degree(x^2*y+a^5*y,[x,y])", "3")],
    ),
    Builtin::new("valuation ldegree", "P[,x]", 1..=2, "polynomial|series variable|integer", valuation).remarking().binding_by(1, |args| args.iter().any(|argument| argument.as_integer().is_none()).then_some(1)).generic().doc(
        "The least exponent of x; for two integers, how many times the second divides the first.",
        &[("valuation(x^5+2x^2)", "2"), ("valuation(48,2)", "4")],
    ),
    Builtin::new("lcoeff", "P[,x]", 1..=2, "polynomial variable", lcoeff).remarking()
        .binding(1)
        .generic().doc("The leading coefficient.", &[("lcoeff(2x*y+3y^2,y)", "3")]),
    Builtin::new("tcoeff", "P[,x]", 1..=2, "polynomial variable", tcoeff).remarking()
        .binding(1)
        .generic().doc("The coefficient of the lowest power that occurs.", &[("tcoeff(3x^3+2x)", "2")]),
    Builtin::new("coeff coeffs", "P[,x][,n]", 1..=3, "polynomial|series variables|integer|number integers|number", coeff).remarking().generic().doc(
        "The coefficient of x^n; without n, all of them, the leading one first.",
        &[("coeff(x^3+2x,x,1)", "2"), ("coeff(x^2+5)", "poly1[1,0,5]"), ("coeff(7x^3*y+x,[x,y],[3,1])", "7")],
    ),
    Builtin::new("symb2poly e2r", "P[,x]", 1..=2, "polynomial variable", symb2poly).remarking()
        .binding(1)
        .generic().doc("The coefficients, the leading one first.", &[("symb2poly(x*y+2,x)", "poly1[y,2]")]),
    Builtin::new("poly2symb r2e", "L[,x]", 1..=2, "expressions", poly2symb).doc(
        "The polynomial with the coefficients L, the leading one first.",
        &[("poly2symb([1,0,2],t)", "t^2+2")],
    ),
    Builtin::new("horner peval polyEval", "P,a[,x]", 2..=3, "polynomial expressions variable|vector", horner).remarking().with_steps().binding_by(2, |args| Some(if args.get(2).is_some_and(Value::is_list) { 1 } else { 2 })).doc(
        "The value of P at a, which may be a square matrix. peval(P,[x,y],[a,b]) takes several variables.",
        &[("horner(x^2+1,4)", "17"), ("horner([1,2,3],2)", "11")],
    ),
    Builtin::new("ptayl", "P,a[,x]", 2..=3, "polynomial expression variable", ptayl).remarking().binding(2).doc(
        "The polynomial Q such that P(x)=Q(x-a).",
        &[("ptayl(x^2+2x+1,2)", "x^2+6*x+9"), ("ptayl([1,2,1],2)", "poly1[1,6,9]")],
    ),
    Builtin::new("truncate", "P,n[,x]", 2..=3, "polynomial|series integer variable", truncate).remarking()
        .binding(2)
        .doc("The terms of degree at most n.", &[("truncate((1+x)^4,2)", "6*x^2+4*x+1")]),
];

fn coeff(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(series) = args[0].as_series() {
        return match &args[1..] {
            [exponent] if !exponent.has_atoms() => {
                series.coefficient(&exponent.to_scalar()?).map(Value::from)
            }
            [var, exponent] if var.variable()? == *series.variable() => {
                series.coefficient(&exponent.to_scalar()?).map(Value::from)
            }
            [var, _] => {
                series.map(&|c| c.coefficient(&var.variable()?, args.usize(2)? as u64)).map(Value::from)
            }
            _ => Err(Error::invalid("a series has no last coefficient; give an exponent")),
        };
    }
    match &args[1..] {
        [exponent] if exponent.as_integer().is_some() => {
            coefficient(&args[0], &cx.default_variable(args), exponent)
        }
        [vars, exponents] if vars.is_list() => {
            let (vars, exponents) = (vars.list_items()?, exponents.list_items()?);
            if vars.len() != exponents.len() {
                return Err(Error::invalid("the variables and the exponents differ in length"));
            }
            let mut pairs = vars.iter().zip(exponents.iter());
            pairs.try_fold(args[0].clone(), |c, (var, exponent)| coefficient(&c, &var.variable()?, exponent))
        }
        [_, exponent] => coefficient(&args[0], &args.variable(1)?, exponent),
        _ => symb2poly(cx, args),
    }
}

fn poly2symb(_: &mut Context, args: Args) -> Result<Value> {
    let point = args.point_or_x(1);
    if args[0].is_scalar() { Ok(args[0].clone()) } else { Value::polynomial_at(&args.list(0)?, &point) }
}

fn horner(cx: &mut Context, args: Args) -> Result<Value> {
    match args[0].items() {
        Some(coefficients) => {
            args.optional_variable(2)?;
            Value::horner(&coefficients, &args[1], cx.monitor())
        }
        None if args.len() == 3 && args[1].is_list() && args[2].is_list() => subst(cx, args),
        None if let Some(f) = args[0].as_scalar() => match (cx.variable_or_x(args, 2)?, cx.monitor()) {
            (var, monitor)
                if monitor.shows_steps()
                    && f.degree_in(&var) > 0
                    && let Ok(coefficients) = f.coefficients(&var) =>
            {
                Value::horner(&Value::from(coefficients).list_items()?, &args[1], monitor)
            }
            (var, _) => args[0].evaluated_at(&var, &args[1]),
        },
        None => Err(args.expected(0, "a polynomial")),
    }
}

/// The coefficients without leading zeros, if the first argument is a list of them that are not all scalars.
fn of_matrices(args: Args<'_>) -> Option<Vec<Value>> {
    let items = args[0].items().filter(|items| !items.iter().all(Value::is_scalar))?;
    Some(items.iter().skip_while(|c| c.is_zero()).cloned().collect())
}

/// The first argument, which may be a list of coefficients, as a scalar; and its variable.
fn in_variable(args: Args, var: Atom) -> Result<(Scalar, Atom)> {
    match args[0].items() {
        Some(_) => {
            Ok((Scalar::from_coefficients(&args[0].scalar_items()?, &Atom::hidden())?, Atom::hidden()))
        }
        None => Ok((args[0].as_scalar().ok_or_else(|| args[0].expected("a polynomial"))?, var)),
    }
}

fn degree(cx: &mut Context, args: Args) -> Result<Value> {
    if let ([_], Some(isogeny)) = (args.0, args[0].as_object::<IsogenyValue>()) {
        return Ok(isogeny.degree.clone().into());
    }
    if let Some(items) = of_matrices(args).filter(|_| args.len() == 1) {
        return Ok((items.len() - 1).into());
    }
    let in_one =
        |var| in_variable(args, var).and_then(|(f, var)| coefficients::degree(&f, &var)).map(Value::from);
    match args.get(1).and_then(Value::items) {
        Some(vars) => vars.iter().map(|var| in_one(var.variable()?)).collect(),
        None => in_one(cx.variable_or_x(args, 1)?),
    }
}

fn total_degree(_: &mut Context, args: Args) -> Result<Value> {
    coefficients::total_degree(&args.scalar(0)?, &Value::variables(&args.list(1)?)?).map(Value::from)
}

fn valuation(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(series) = args[0]
        .as_series()
        .filter(|series| args.get(1).is_none_or(|var| var.as_atom() == Some(series.variable())))
    {
        return series.valuation().map(Value::from);
    }
    if let Some(items) = of_matrices(args).filter(|_| args.len() == 1) {
        return Ok(items.iter().rev().take_while(|c| c.is_zero()).count().into());
    }
    if let Some((n, base)) = args[0].as_integer().zip(args.get(1).and_then(Value::as_integer)) {
        if n.is_zero() || *base < 2 {
            return Err(Error::invalid("the integer must not be zero, and the base must be 2 or more"));
        }
        return Ok(n.without_factor(&base).1.into());
    }
    let (f, var) = in_variable(args, cx.variable_or_x(args, 1)?)?;
    coefficients::valuation(&f, &var).map(Value::from)
}

fn lcoeff(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(mut items) = of_matrices(args) {
        return args.optional_variable(1).map(|_| items.remove(0));
    }
    let (f, var) = in_variable(args, cx.variable_or_x(args, 1)?)?;
    f.leading(&var).map(Value::from)
}

fn tcoeff(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(last) = of_matrices(args).and_then(|items| items.into_iter().rfind(|c| !c.is_zero())) {
        return args.optional_variable(1).map(|_| last);
    }
    let (f, var) = in_variable(args, cx.variable_or_x(args, 1)?)?;
    f.coefficient(&var, f.valuations_in(&var).0).map(Value::from)
}

fn coefficient(polynomial: &Value, var: &Atom, exponent: &Value) -> Result<Value> {
    let (f, var) = in_variable(Args(from_ref(polynomial)), var.clone())?;
    // No exponent reaches the largest word, which so stands for all that are negative or larger.
    f.coefficient(&var, exponent.integer()?.to_u64().unwrap_or(u64::MAX)).map(Value::from)
}

fn symb2poly(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(items) = of_matrices(args) {
        return args.optional_variable(1).map(|_| Value::poly1(items));
    }
    let (f, var) = in_variable(args, cx.variable_or_x(args, 1)?)?;
    Value::as_poly1(&f, &var)
}

fn ptayl(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [f], var, .. } =
        &Operands::new([&args[0]], Some(cx.variable_or_x(args, 2)?))?;
    operands.result(f.at(var, &var.value().add(&args.scalar(1)?)?)?)
}

fn truncate(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(series) = args[0].as_series() {
        if args.optional_variable(2)?.is_some_and(|var| var != *series.variable()) {
            return Err(args.expected(2, "the variable of the series"));
        }
        return Value::terms_of(&series.truncated(args.i64(1)?)?, false);
    }
    let Operands { polys: [f], var, .. } = Operands::new([&args[0]], Some(cx.variable_or_x(args, 2)?))?;
    coefficients::truncated(&f, &var, args.usize(1)? as u64).map(Value::from)
}
