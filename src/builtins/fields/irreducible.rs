//! Testing, counting and finding irreducible and primitive polynomials.

use crate::algebra::FiniteField;
use crate::algebra::limits::Limit;
use crate::algebra::modular::{Modulus, with_modulus};
use crate::algebra::primes::order::{first_irreducible, root_is_primitive_shown, unit_factors};
use crate::algebra::tower::conway;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::polynomials::finite::{not_finite, prime_power};
use crate::symbolic::polynomials::{factoring, finite};
use crate::symbolic::{Atom, Scalar, polynomials_in, with_finite};
use crate::value::{CoerceValue, Error, Result, Value, over_finite_field};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "is_irreducible irreducible",
        "P[,K]",
        1..=2,
        "expression integer|field|variable",
        is_irreducible,
    )
    .with_steps()
    .formal()
    .doc(
        "Whether P is irreducible over Q, over its coefficients' field or over K.",
        &[("is_irreducible(x^2+1)", "true"), ("is_irreducible((x^2+1) % 5)", "false")],
    ),
    Builtin::new("is_primitive", "P[,K]", 1..=2, "polynomial integer|field|variable", is_primitive)
        .with_steps()
        .formal()
        .doc(
            "Whether P is irreducible and its root generates the units of the field that it defines.",
            &[("is_primitive((x^4+x+1) % 2)", "true")],
        ),
    Builtin::new("irreducible_poly", "q or K,n[,x]", 2..=3, "integer|field integer variable", |cx, args| {
        first(cx, args, false)
    })
    .quoting(&[2])
    .doc(
        "The first monic irreducible polynomial of degree n.",
        &[("irreducible_poly(2,8,x) % 0", "x^8+x^4+x^3+x+1")],
    ),
    Builtin::new("primitive_poly", "q or K,n[,x]", 2..=3, "integer|field integer variable", |cx, args| {
        first(cx, args, true)
    })
    .quoting(&[2])
    .doc(
        "The first monic primitive polynomial of degree n.",
        &[("primitive_poly(2,8,x) % 0", "x^8+x^4+x^3+x^2+1")],
    ),
    Builtin::new("conway_poly", "p,n[,x]", 2..=3, "integer integer variable", conway_poly).quoting(&[2]).doc(
        "Conway's polynomial of degree n over Z/p, found from its definition; a search of over 2^17 is refused.",
        &[("conway_poly(3,4) % 0", "x^4-x^3-1")],
    ),
    Builtin::new("count_irreducible", "q or K,n", 2..=2, "integer|field integer", count_irreducible).doc(
        "The number of monic irreducible polynomials of degree n, by Möbius's formula.",
        &[("count_irreducible(2,8)", "30")],
    ),
];

/// The first argument, in the field that the second names.
fn in_field(cx: &Context, args: Args) -> Result<Value> {
    match args.get(1) {
        Some(field) if !args.is_variable_of_first(1) => field.finite_field(cx.monitor())?.coerce(&args[0]),
        _ => Ok(args[0].clone()),
    }
}

fn is_irreducible(cx: &mut Context, args: Args) -> Result<Value> {
    let f = in_field(cx, args)?.as_scalar().filter(Scalar::is_polynomial);
    factoring::is_irreducible(&f.ok_or_else(|| args.expected(0, "a polynomial"))?, cx.monitor())
        .map(Value::from)
}

fn is_primitive(cx: &mut Context, args: Args) -> Result<Value> {
    let (f, monitor) = (in_field(cx, args)?, cx.monitor());
    if matches!(f.plain(), Value::Element(_)) {
        return Err(args.expected(0, "a polynomial (is_generator tests an element)"));
    }
    over_finite_field!(&f, p => {
        let irreducible = p.ring.is_irreducible(&p.f, monitor)?;
        Ok((irreducible && root_is_primitive_shown(&p.ring, &p.f, &unit_factors(p.ring.base(), p.f.degree(), monitor)?, monitor)?).into())
    })
}

fn degree(args: Args) -> Result<usize> {
    args.usize(1)
        .and_then(|n| if n == 0 { Err(Error::invalid("the degree must be at least 1")) } else { Ok(n) })
}

fn first(cx: &mut Context, args: Args, primitive: bool) -> Result<Value> {
    let (degree, var) = (degree(args)?, if args.len() > 2 { args.variable(2)? } else { Atom::symbol("x") });
    with_finite!(&args[0].finite_field(cx.monitor())?, field => {
        Limit::Bits.check((degree as u128).pow(2).saturating_mul(field.size().bits().into()))?;
        let factors = primitive.then(|| unit_factors(field, degree, cx.monitor())).transpose()?;
        Ok(field.poly_value(first_irreducible(&polynomials_in(field, &var), degree, factors.as_ref(), cx.monitor())?, &var))
    }, else Err(not_finite()))
}

fn count_irreducible(cx: &mut Context, args: Args) -> Result<Value> {
    let q = match args[0].as_integer() {
        Some(q) => prime_power(&q).map(|_| q.into_owned())?,
        None => {
            with_finite!(&args[0].finite_field(cx.monitor())?, field => field.size(), else return Err(not_finite()))
        }
    };
    finite::count_irreducible(&q, degree(args)?).map(Value::from)
}

fn conway_poly(cx: &mut Context, args: Args) -> Result<Value> {
    let (p, degree, var) = (args.integer(0)?, degree(args)?, args.variable_or_x(2)?);
    if prime_power(&p)?.1 > 1 {
        return Err(args.expected(0, "a prime"));
    }
    with_modulus!(Modulus::new(&p)?, field => Ok(field.poly_value(conway(&polynomials_in(&field, &var), degree, &cx.monitor().quiet())?, &var)))
}
