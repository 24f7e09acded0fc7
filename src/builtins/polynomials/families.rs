//! Polynomials made to order: from roots, at random, and the classical families.

use crate::algebra::limits::Limit;
use crate::algebra::{FiniteField, Integer, Integers};
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::linear::modules::{NormalForm, normal_form};
use crate::symbolic::polynomials::families::{Family, from_digits, from_roots, laguerre};
use crate::symbolic::{Atom, Scalar};
use crate::value::{CoerceValue, Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("pcoeff pcoef", "L", 1..=1, "vector", pcoeff).doc(
        "The coefficients of the monic polynomial with the roots L.",
        &[("pcoeff([1,2])", "poly1[1,-3,2]")],
    ),
    Builtin::new("fcoeff", "L[,x]", 1..=2, "vector variable", fcoeff).binding(1).doc(
        "The fraction with these roots and poles, each followed by its multiplicity.",
        &[("fcoeff([1,2,0,-1])", "(x^2-2*x+1)/x")],
    ),
    Builtin::new("cyclotomic", "n[,x]", 1..=2, "integer variable", cyclotomic).binding(1).doc(
        "The n-th cyclotomic polynomial: its coefficients, or an expression in x.",
        &[("cyclotomic(6)", "[1,-1,1]"), ("cyclotomic(12,x)", "x^4-x^2+1")],
    ),
    Builtin::new(
        "randpoly randPoly",
        "[x,]n[,a..b or K]",
        0..=3,
        "variable|integer|range|field|vector",
        randpoly,
    )
    .drawing()
    .doc(
        "A random monic polynomial of degree n, with coefficients in -99..99, in a range or in a \
         field; with [] for x, its coefficients.",
        &[("degree(randpoly(y,5),y)", "5"), ("randpoly(2,7..7)", "x^2+7*x+7")],
    ),
    Builtin::new("genpoly", "n,b[,x]", 2..=3, "integer integer variable", genpoly).binding(2).doc(
        "The polynomial with the value n at b and coefficients in (-b/2,b/2].",
        &[("genpoly(61,6,x)", "2*x^2-2*x+1")],
    ),
    Builtin::new("tchebyshev1", "n[,x]", 1..=2, "integer expressions", |_, args| {
        classical(args, Family::FirstChebyshev)
    })
    .doc("Chebyshev's polynomial of the first kind.", &[("tchebyshev1(3)", "4*x^3-3*x")]),
    Builtin::new("tchebyshev2", "n[,x]", 1..=2, "integer expressions", |_, args| {
        classical(args, Family::SecondChebyshev)
    })
    .doc("Chebyshev's polynomial of the second kind.", &[("tchebyshev2(3)", "8*x^3-4*x")]),
    Builtin::new("hermite", "n or A[,x]", 1..=2, "integer|matrix expressions", |cx, args| match args[0].is_list() {
        true => normal_form(&args[0].grid()?, &args.variable_or_main(1)?, NormalForm::Hermite, cx.monitor())
            .map(|pair| Value::seq(pair.into_iter().map(Value::from).collect())),
        false => classical(args, Family::Hermite),
    })
    .with_steps().doc(
        "Hermite's polynomial. For a matrix of polynomials over a field: U,H where H=U*A is Hermite's form, with monic \
         pivots.", &[("hermite(3)", "8*x^3-12*x"), ("hermite([[x^2],[x+x^3]])", "[[-x,1],[x^2+1,-x]],[[x],[0]]")]),
    Builtin::new("legendre", "n[,x]", 1..=2, "integer expressions", |_, args| {
        classical(args, Family::Legendre)
    })
    .doc("Legendre's polynomial.", &[("legendre(3)", "5/2*x^3-3/2*x")]),
    Builtin::new("laguerre", "n[,x[,a]]", 1..=3, "integer expression", |_, args| {
        let parameter = if args.len() > 2 { args.scalar(2)? } else { Scalar::symbol("a") };
        laguerre(args.usize(0)?, &args.point_or_x(1).to_scalar()?, &parameter).map(Value::from)
    })
    .doc("Laguerre's polynomial with the parameter a.", &[("laguerre(2,x,0)", "1/2*x^2-2*x+1")]),
];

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
    if as_list {
        Ok(Value::poly1(coefficients))
    } else {
        Value::polynomial_at(&coefficients, &var.value().into())
    }
}

fn pcoeff(_: &mut Context, args: Args) -> Result<Value> {
    let roots: Vec<_> = args.scalars(0)?.into_iter().map(|root| (root, Scalar::Int(1))).collect();
    Value::as_poly1(&from_roots(&roots, &Atom::hidden())?, &Atom::hidden())
}

fn fcoeff(_: &mut Context, args: Args) -> Result<Value> {
    let items = args.scalars(0)?;
    let (pairs, []) = items.as_chunks() else { return Err(args.expected(0, "a list of even length")) };
    let root = |[root, times]: &[Scalar; 2]| times.integer().map(|_| (root.clone(), times.clone()));
    from_roots(&pairs.iter().map(root).collect::<Result<Vec<_>>>()?, &args.variable_or_x(1)?).map(Value::from)
}

fn genpoly(_: &mut Context, args: Args) -> Result<Value> {
    let base = args.integer(1)?;
    if *base < 3 {
        return Err(args.expected(1, "at least 3"));
    }
    from_digits(&*args.integer(0)?, &base, &args.variable_or_x(2)?).map(Value::from)
}

fn classical(args: Args, family: Family) -> Result<Value> {
    let (n, point) = (args.usize(0)?, args.point_or_x(1));
    match point.as_scalar() {
        Some(x) => family.at(n, &x).map(Value::from),
        None => Value::from(family.at(n, &Atom::hidden().value())?).evaluated_at(&Atom::hidden(), &point),
    }
}
