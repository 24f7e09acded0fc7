//! Degrees and coefficients, and the way between expressions and lists.

use super::forms::subst;
use super::operands::{Operands, degree_in, variable_or_x};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("degree", "P[,x]", 1..=2, degree).binding(1).doc(
        "The degree in x, or in each of a list of variables; 0 for the zero polynomial.",
        &[("degree(3x^4+x)", "4"), ("degree(x^2*y^3,[x,y])", "[2,3]"), ("degree([1,2,3])", "2")],
    ),
    Builtin::new("total_degree", "P,[x,y,...]", 2..=2, total_degree).binding(1).doc(
        "The largest sum of the exponents of the variables.",
        &[("total_degree(x^2*y+a^5*y,[x,y])", "3")],
    ),
    Builtin::new("valuation ldegree", "P[,x]", 1..=2, valuation).binding(1).doc(
        "The least exponent of x; for two integers, how many times the second divides the first.",
        &[("valuation(x^5+2x^2)", "2"), ("valuation(48,2)", "4")],
    ),
    Builtin::new("lcoeff", "P[,x]", 1..=2, lcoeff)
        .binding(1)
        .doc("The leading coefficient.", &[("lcoeff(2x*y+3y^2,y)", "3")]),
    Builtin::new("tcoeff", "P[,x]", 1..=2, tcoeff)
        .binding(1)
        .doc("The coefficient of the lowest power that occurs.", &[("tcoeff(3x^3+2x)", "2")]),
    Builtin::new("coeff coeffs", "P[,x][,n]", 1..=3, coeff).doc(
        "The coefficient of x^n; without n, all of them, the leading one first.",
        &[("coeff(x^3+2x,x,1)", "2"), ("coeff(x^2+5)", "poly1[1,0,5]"), ("coeff(7x^3*y+x,[x,y],[3,1])", "7")],
    ),
    Builtin::new("symb2poly e2r", "P[,x]", 1..=2, symb2poly)
        .binding(1)
        .doc("The coefficients, the leading one first.", &[("symb2poly(x*y+2,x)", "poly1[y,2]")]),
    Builtin::new("poly2symb r2e", "L[,x]", 1..=2, poly2symb).doc(
        "The polynomial with the coefficients L, the leading one first.",
        &[("poly2symb([1,0,2],t)", "t^2+2")],
    ),
    Builtin::new("horner peval polyEval", "P,a[,x]", 2..=3, horner).binding(2).doc(
        "The value of P at a, which may be a square matrix. peval(P,[x,y],[a,b]) takes several variables.",
        &[("horner(x^2+1,4)", "17"), ("horner([1,2,3],2)", "11")],
    ),
    Builtin::new("ptayl", "P,a[,x]", 2..=3, ptayl).binding(2).doc(
        "The polynomial Q such that P(x)=Q(x-a).",
        &[("ptayl(x^2+2x+1,2)", "x^2+6*x+9"), ("ptayl([1,2,1],2)", "poly1[1,6,9]")],
    ),
    Builtin::new("truncate", "P,n[,x]", 2..=3, truncate)
        .binding(2)
        .doc("The terms of degree at most n.", &[("truncate((1+x)^4,2)", "6*x^2+4*x+1")]),
];

/// The degree of a polynomial, or that of a fraction's numerator less that of its denominator.
fn fraction_degree(value: &Value, var: &Atom) -> Result<Value> {
    if !value.is_scalar() {
        return Ok(value.powers(var)?.first().map_or(0, |(degree, _)| *degree).into());
    }
    value.require_rational_in(var)?;
    if value.is_polynomial() {
        return Ok(degree_in(value, var).into());
    }
    let (numer, denom) = value.fraction()?;
    Value::from(degree_in(&numer, var)).sub(&degree_in(&denom, var).into())
}

fn degree(_: &mut Context, args: Args) -> Result<Value> {
    match args.get(1).and_then(Value::items) {
        Some(vars) => vars.iter().map(|var| fraction_degree(&args[0], &var.variable()?)).collect(),
        None => fraction_degree(&args[0], &variable_or_x(args, 1)?),
    }
}

fn total_degree(_: &mut Context, args: Args) -> Result<Value> {
    let vars = args.list(1)?.iter().map(Value::variable).collect::<Result<Vec<_>>>()?;
    let scale = Atom::hidden();
    let scaled = |atom: &Atom| vars.contains(atom).then(|| atom.value().mul(&scale.value())).transpose();
    fraction_degree(&args[0].replace_atoms(&scaled)?, &scale)
}

fn valuation(_: &mut Context, args: Args) -> Result<Value> {
    if let Some((n, base)) = args[0].as_integer().zip(args.get(1).and_then(Value::as_integer)) {
        if n.is_zero() || *base < 2 {
            return Err(Error::invalid("the integer must not be zero, and the base must be 2 or more"));
        }
        crate::algebra::limits::Limit::List.check(n.bits() / (base.bits() - 1))?;
        return Ok(n.to_digits(&base).iter().take_while(|digit| digit.is_zero()).count().into());
    }
    let var = variable_or_x(args, 1)?;
    let lowest = |polynomial: &Value| match polynomial.powers(&var)?.last() {
        Some((exponent, _)) => Ok(Value::from(*exponent)),
        None => Err(Error::invalid("zero has no valuation")),
    };
    if !args[0].is_scalar() {
        return lowest(&args[0]);
    }
    let (numer, denom) = args[0].fraction()?;
    lowest(&numer)?.sub(&lowest(&denom)?)
}

fn lcoeff(_: &mut Context, args: Args) -> Result<Value> {
    let var = variable_or_x(args, 1)?;
    args[0].coefficient(&var, fraction_degree(&args[0], &var)?.to_i64()?.unsigned_abs())
}

fn tcoeff(_: &mut Context, args: Args) -> Result<Value> {
    args[0].powers(&variable_or_x(args, 1)?)?.pop().map_or_else(|| args[0].zero_like(), |(_, c)| Ok(c))
}

fn coefficient(polynomial: &Value, var: &Atom, exponent: &Value) -> Result<Value> {
    // No exponent reaches the largest word, which so stands for all that are negative or larger.
    polynomial.coefficient(var, exponent.integer()?.to_u64().unwrap_or(u64::MAX))
}

fn coeff(cx: &mut Context, args: Args) -> Result<Value> {
    match &args[1..] {
        [exponent] if exponent.as_integer().is_some() => coefficient(&args[0], &Atom::symbol("x"), exponent),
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

fn symb2poly(_: &mut Context, args: Args) -> Result<Value> {
    args[0].coefficients(&variable_or_x(args, 1)?).map(Value::poly1)
}

/// The polynomial with these coefficients, at any point.
fn value_at(coefficients: &[Value], point: &Value) -> Result<Value> {
    if coefficients.iter().chain([point]).any(|value| matches!(value, Value::Float(_))) {
        return coefficients.iter().try_fold(Value::Int(0), |sum, c| sum.mul(point)?.add(c));
    }
    match point.variable() {
        Ok(var) => Value::from_coefficients(coefficients, &var),
        Err(_) => {
            substitute(&Value::from_coefficients(coefficients, &Atom::hidden())?, &Atom::hidden(), point)
        }
    }
}

/// As `at`, but a constant too takes the shape and the ring of the point.
fn substitute(polynomial: &Value, var: &Atom, point: &Value) -> Result<Value> {
    let value = polynomial.at(var, point)?;
    if polynomial.depends_on(var) { Ok(value) } else { point.mul(&Value::Int(0))?.add(&value) }
}

fn poly2symb(_: &mut Context, args: Args) -> Result<Value> {
    let point = args.get(1).cloned().unwrap_or_else(|| Value::symbol("x"));
    if args[0].is_scalar() { Ok(args[0].clone()) } else { value_at(&args.list(0)?, &point) }
}

fn horner(cx: &mut Context, args: Args) -> Result<Value> {
    match args[0].items() {
        Some(coefficients) => value_at(&coefficients, &args[1]),
        None if args.len() == 3 && args[1].is_list() && args[2].is_list() => subst(cx, args),
        None if args[0].is_scalar() => substitute(&args[0], &variable_or_x(args, 2)?, &args[1]),
        None => Err(args.expected(0, "a polynomial")),
    }
}

fn ptayl(_: &mut Context, args: Args) -> Result<Value> {
    let operands = Operands::new([&args[0]], Some(variable_or_x(args, 2)?))?;
    operands.result(operands.polys[0].at(&operands.var, &operands.var.value().add(&args[1])?)?)
}

fn truncate(_: &mut Context, args: Args) -> Result<Value> {
    let (order, var) = (args.usize(1)? as u64, variable_or_x(args, 2)?);
    Value::from_powers(
        args[0].powers(&var)?.into_iter().filter(|(exponent, _)| *exponent <= order),
        &var.value(),
    )
}
