//! Determinants by each method, and the characteristic and minimal polynomials.

use crate::algebra::Integers;
use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::algebraic::gcd::monic;
use crate::symbolic::algebraic::subfield;
use crate::symbolic::linear::determinant::{Method, determinant, minimal_polynomial};
use crate::symbolic::linear::similarity::charpoly_by;
use crate::symbolic::linear::steps::charpoly_shown;
use crate::symbolic::{Atom, CoercePoly, Scalar};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("det Det", "A[,method]", 1..=2, "matrix name", det).with_steps().doc(
        "The determinant. Methods: \"gauss\", \"bareiss\", \"minors\", \"modular\" for rational entries, \
         \"interpolation\" for polynomials in one variable.",
        &[("det([[1,2],[3,4]])", "-2"), ("det([[x,1],[1,x]],\"interpolation\")", "x^2-1")],
    ),
    Builtin::new("det_minor", "A", 1..=1, "matrix", |cx, args| {
        det(cx, Args(&[args[0].clone(), "minors".into()]))
    })
    .with_steps()
    .doc("The determinant, by expansion in minors.", &[("det_minor([[a,b],[c,d]])", "a*d-b*c")]),
    Builtin::new("charpoly pcar", "A[,x][,method]", 1..=3, "matrix expressions|name name", characteristic).with_steps()
        .floats(Floats::ExactThenRounded)
        .doc(
            "det(x*I-A); without x, its coefficients. Methods: fadeev, hessenberg, lagrange, pmin.",
            &[("charpoly([[1,2],[3,4]],x)", "x^2-5*x-2")],
        ),
    Builtin::new("pmin", "A[,x][,K]", 1..=3, "matrix|number expressions integer|field", pmin).generic().doc(
        "The monic minimal polynomial of a matrix, of an algebraic number, or of an element of GF(p^n) or of a \
         quotient ring over K, by default the lowest floor; without x, its coefficients.",
        &[
            ("pmin([[2,0],[0,2]],x)", "x-2"),
            ("pmin(1+sqrt(2),x)", "x^2-2*x-1"),
            ("GF(2,2,a):; pmin(a,x) % 0", "x^2+x+1"),
        ],
    ),
];

/// Xcas's names follow this language's own.
const METHODS: [(&str, Method); 8] = [
    ("gauss", Method::Gauss),
    ("bareiss", Method::Bareiss),
    ("modular", Method::Modular),
    ("interpolation", Method::Interpolation),
    ("minors", Method::Minors),
    ("minor_det", Method::Minors),
    ("rational_det", Method::Gauss),
    ("lagrange", Method::Interpolation),
];

fn characteristic(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(var) = args.get(1).and_then(Value::as_atom) {
        crate::symbolic::Domain::of([&args[0]])?.require_free(var)?;
    }
    let (grid, last) = (args[0].grid()?, &args[args.len() - 1]);
    let name = match last {
        Value::Function(function) => Some(function.text.as_str()),
        _ => last
            .as_str()
            .or(last.as_symbol().filter(|name| args.len() == 3 || ["fadeev", "hessenberg"].contains(name))),
    };
    if let Some(name) = name {
        let polynomial = charpoly_by(&grid, &Atom::hidden(), name, cx.monitor())?;
        return at_point(polynomial, Args(&args[..args.len() - 1]));
    }
    args.require_unknown(1)?;
    match args.get(1).and_then(Value::as_atom) {
        Some(var) if var.name().is_some() && !grid.has_atoms() => {
            charpoly_shown(&grid, var, cx.monitor()).map(Value::from)
        }
        _ => at_point(charpoly_shown(&grid, &Atom::hidden(), cx.monitor())?, args),
    }
}

fn det(cx: &mut Context, args: Args) -> Result<Value> {
    let name = args.get(1).map(|method| match method {
        Value::Function(function) => Ok(function.text.as_str()),
        other => other.as_str().or(other.as_symbol()).ok_or_else(|| args.expected(1, "the name of a method")),
    });
    let method = name.map(|name| Error::choose("method", name?, &METHODS)).transpose()?;
    match args[0].grid() {
        Err(_)
            if method.is_none()
                && let Some(determinant) = args[0].series_determinant()? =>
        {
            Ok(determinant)
        }
        grid => determinant(&grid?, method, cx.monitor()).map(Value::from),
    }
}

/// A polynomial in the hidden variable at the second argument, or its coefficients if there is none.
fn at_point(polynomial: Scalar, args: Args) -> Result<Value> {
    match args.get(1) {
        None => Value::as_poly1(&polynomial, &Atom::hidden()),
        Some(point) => Value::from(polynomial).at(&Atom::hidden(), point),
    }
}

fn pmin(cx: &mut Context, args: Args) -> Result<Value> {
    args.require_unknown(1)?;
    let polynomial = match args[0].plain() {
        Value::Element(_) => args.relative(2, cx.monitor())?.minimal_polynomial(&Atom::hidden())?,
        _ if args.len() > 2 => {
            return Err(args.expected(0, "an element of a finite field or of a quotient ring"));
        }
        number if number.is_scalar() => monic(
            &Integers.poly_scalar(subfield::minimal_polynomial(&number.to_scalar()?)?, &Atom::hidden()),
        )?,
        matrix => minimal_polynomial(&matrix.grid()?, &Atom::hidden(), cx.monitor())?,
    };
    at_point(polynomial, args)
}
