//! Polynomials made to order: from roots, at random, and the classical families.

use super::operands::variable_or_x;
use crate::algebra::limits::Limit;
use crate::algebra::{FiniteField, Integer, Integers};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Error, Result, Scalars, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("pcoeff pcoef", "L", 1..=1, pcoeff).doc(
        "The coefficients of the monic polynomial with the roots L.",
        &[("pcoeff([1,2])", "poly1[1,-3,2]")],
    ),
    Builtin::new("fcoeff", "L[,x]", 1..=2, fcoeff).binding(1).doc(
        "The fraction with these roots and poles, each followed by its multiplicity.",
        &[("fcoeff([1,2,0,-1])", "(x^2-2*x+1)/x")],
    ),
    Builtin::new("cyclotomic", "n[,x]", 1..=2, cyclotomic).binding(1).doc(
        "The n-th cyclotomic polynomial: its coefficients, or an expression in x.",
        &[("cyclotomic(6)", "[1,-1,1]"), ("cyclotomic(12,x)", "x^4-x^2+1")],
    ),
    Builtin::new("randpoly randPoly", "[x,]n[,a..b or K]", 0..=3, randpoly).doc(
        "A random monic polynomial of degree n, with coefficients in -99..99, in a range or in a \
         field; with [] for x, its coefficients.",
        &[("degree(randpoly(y,5),y)", "5"), ("randpoly(2,7..7)", "x^2+7*x+7")],
    ),
    Builtin::new("genpoly", "n,b[,x]", 2..=3, genpoly).binding(2).doc(
        "The polynomial with the value n at b and coefficients in (-b/2,b/2].",
        &[("genpoly(61,6,x)", "2*x^2-2*x+1")],
    ),
    Builtin::new("tchebyshev1", "n[,x]", 1..=2, |_, args| {
        three_terms(args, |k| [if k == 0 { 1 } else { 2 }, 1, 1])
    })
    .doc("Chebyshev's polynomial of the first kind.", &[("tchebyshev1(3)", "4*x^3-3*x")]),
    Builtin::new("tchebyshev2", "n[,x]", 1..=2, |_, args| three_terms(args, |_| [2, 1, 1]))
        .doc("Chebyshev's polynomial of the second kind.", &[("tchebyshev2(3)", "8*x^3-4*x")]),
    Builtin::new("hermite", "n[,x]", 1..=2, |_, args| three_terms(args, |k| [2, 2 * k, 1]))
        .doc("Hermite's polynomial.", &[("hermite(3)", "8*x^3-12*x")]),
    Builtin::new("legendre", "n[,x]", 1..=2, |_, args| three_terms(args, |k| [2 * k + 1, k, k + 1]))
        .doc("Legendre's polynomial.", &[("legendre(3)", "5/2*x^3-3/2*x")]),
];

fn pcoeff(_: &mut Context, args: Args) -> Result<Value> {
    let var = Atom::hidden();
    let factors = args
        .list(0)?
        .iter()
        .map(|root| scalar(root).and_then(|root| var.value().sub(root)))
        .collect::<Result<_>>()?;
    Value::product(factors)?.coefficients(&var).map(Value::poly1)
}

fn scalar(root: &Value) -> Result<&Value> {
    if root.is_scalar() { Ok(root) } else { Err(root.expected("a number as root")) }
}

fn fcoeff(_: &mut Context, args: Args) -> Result<Value> {
    let (pairs, x) = (args.list(0)?, variable_or_x(args, 1)?.value());
    if pairs.len() % 2 == 1 {
        return Err(args.expected(0, "a list of even length"));
    }
    let power = |pair: &[Value]| x.sub(scalar(&pair[0])?)?.pow(&pair[1].integer()?.into_owned().into());
    Value::product(pairs.chunks(2).map(power).collect::<Result<_>>()?)
}

fn cyclotomic(_: &mut Context, args: Args) -> Result<Value> {
    let polynomial = crate::algebra::poly::cyclotomic(&*args.integer(0)?)?;
    if args.len() > 1 {
        return Ok(Integers.poly_value(polynomial, &args.variable(1)?));
    }
    Ok(polynomial.into_coefficients().into_iter().rev().map(Value::from).collect())
}

fn randpoly(cx: &mut Context, args: Args) -> Result<Value> {
    let (mut degree, mut var, mut field) = (10, Atom::symbol("x"), None);
    let mut as_list = false;
    let (mut low, mut count) = (Integer::from(-99), Integer::from(199));
    for (position, arg) in args.iter().enumerate() {
        match arg {
            Value::Range(ends) => {
                low = ends[0].integer()?.into_owned();
                count = &*ends[1].integer()? - &low + 1;
            }
            Value::List(items) if items.is_empty() => as_list = true,
            Value::Field(given) => field = Some(given),
            Value::Expr(_) => var = args.variable(position)?,
            _ => degree = args.usize(position)?,
        }
    }
    if !count.is_positive() {
        return Err(Error::invalid("the range is empty"));
    }
    Limit::Degree.check(degree)?;
    let mut coefficients = vec![Value::Int(1)];
    for _ in 0..degree {
        cx.monitor().check()?;
        coefficients.push(match field {
            Some(field) => field.value(field.element(&cx.random_below(&field.size()))),
            None => (cx.random_below(&count) + &low).into(),
        });
    }
    if as_list { Ok(Value::poly1(coefficients)) } else { Value::from_coefficients(&coefficients, &var) }
}

fn genpoly(cx: &mut Context, args: Args) -> Result<Value> {
    let (mut rest, base) = (args.integer(0)?.into_owned(), args.integer(1)?);
    if *base < 3 {
        return Err(args.expected(1, "at least 3"));
    }
    let mut digits = Vec::new();
    while !rest.is_zero() {
        cx.monitor().check()?;
        let digit = rest.symmetric_modulo(&base);
        rest = (rest - &digit).div_exact(&base);
        digits.push(digit.into());
    }
    digits.reverse();
    Value::from_coefficients(&digits, &variable_or_x(args, 2)?)
}

/// `P(k+1) = (a*x*P(k) - b*P(k-1))/c` from `P(0) = 1`, where `rule(k)` is `[a,b,c]`.
fn three_terms(args: Args, rule: fn(i64) -> [i64; 3]) -> Result<Value> {
    let (n, x) = (args.usize(0)?, args.get(1).cloned().unwrap_or_else(|| Value::symbol("x")));
    Limit::Bits.check(n.saturating_mul(n))?;
    let (mut previous, mut current) = (Value::Int(0), Value::Int(1));
    for k in 0..n as i64 {
        crate::algebra::monitor::checkpoint();
        let [a, b, c] = rule(k).map(Value::Int);
        let next = x.mul(&a)?.mul(&current)?.sub(&previous.mul(&b)?)?.div(&c)?;
        previous = std::mem::replace(&mut current, next);
    }
    Ok(current)
}
