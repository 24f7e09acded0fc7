//! Testing, counting and finding irreducible and primitive polynomials.

use super::construction::{field_named, prime_power};
use super::over_finite_field;
use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::limits::Limit;
use crate::algebra::primes::order::{first_irreducible, root_is_primitive, unit_factors};
use crate::algebra::{FiniteField, Integer};
use crate::builtins::polynomials::{factorize, polynomials_in};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Domain, Error, Result, Scalars, Value, with_finite};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("is_irreducible irreducible", "P[,K]", 1..=2, is_irreducible).doc(
        "Whether P is irreducible over Q, over its coefficients' field or over K.",
        &[("is_irreducible(x^2+1)", "true"), ("is_irreducible((x^2+1) % 5)", "false")],
    ),
    Builtin::new("is_primitive", "P[,K]", 1..=2, is_primitive).doc(
        "Whether P is irreducible and its root generates the units of the field that it defines.",
        &[("is_primitive((x^4+x+1) % 2)", "true")],
    ),
    Builtin::new("irreducible_poly", "q or K,n[,x]", 2..=3, |cx, args| first(cx, args, false))
        .quoting(&[2])
        .doc(
            "The first monic irreducible polynomial of degree n.",
            &[("irreducible_poly(2,8,x) % 0", "x^8+x^4+x^3+x+1")],
        ),
    Builtin::new("primitive_poly", "q or K,n[,x]", 2..=3, |cx, args| first(cx, args, true))
        .quoting(&[2])
        .doc(
            "The first monic primitive polynomial of degree n.",
            &[("primitive_poly(2,8,x) % 0", "x^8+x^4+x^3+x^2+1")],
        ),
    Builtin::new("count_irreducible", "q or K,n", 2..=2, count_irreducible).doc(
        "The number of monic irreducible polynomials of degree n, by Möbius's formula.",
        &[("count_irreducible(2,8)", "30")],
    ),
];

/// The first argument, in the field that the second names.
fn in_field(cx: &Context, args: Args) -> Result<Value> {
    match args.get(1) {
        Some(field) if field.as_symbol().is_none() => field_named(cx, field)?.coerce(&args[0]),
        _ => Ok(args[0].clone()),
    }
}

fn is_irreducible(cx: &mut Context, args: Args) -> Result<Value> {
    let (f, monitor) = (in_field(cx, args)?, cx.monitor());
    if !f.is_polynomial() {
        return Err(args.expected(0, "a polynomial"));
    }
    if Domain::of([&f])? == Domain::Rational || f.atoms().len() > 1 {
        return Ok(matches!(factorize(&f, monitor)?.factors[..], [(_, 1)]).into());
    }
    over_finite_field!(&f, p => Ok(p.ring.is_irreducible(&p.f, monitor)?.into()))
}

fn is_primitive(cx: &mut Context, args: Args) -> Result<Value> {
    let (f, monitor) = (in_field(cx, args)?, cx.monitor());
    if matches!(f.plain(), Value::Element(_)) {
        return Err(args.expected(0, "a polynomial (is_generator tests an element)"));
    }
    over_finite_field!(&f, p => {
        let irreducible = p.ring.is_irreducible(&p.f, monitor)?;
        Ok((irreducible && root_is_primitive(&p.ring, &p.f, &unit_factors(p.ring.base(), p.f.degree(), monitor)?)?).into())
    })
}

fn degree(args: Args) -> Result<usize> {
    args.usize(1)
        .and_then(|n| if n == 0 { Err(Error::invalid("the degree must be at least 1")) } else { Ok(n) })
}

fn first(cx: &mut Context, args: Args, primitive: bool) -> Result<Value> {
    let (degree, var) = (degree(args)?, if args.len() > 2 { args.variable(2)? } else { Atom::symbol("x") });
    with_finite!(&field_named(cx, &args[0])?, field => {
        Limit::Bits.check((degree as u128).pow(2).saturating_mul(field.size().bits().into()))?;
        let factors = primitive.then(|| unit_factors(field, degree, cx.monitor())).transpose()?;
        Ok(field.poly_value(first_irreducible(&polynomials_in(field, &var), degree, factors.as_ref(), cx.monitor())?, &var))
    }, else Err(super::not_finite()))
}

fn count_irreducible(cx: &mut Context, args: Args) -> Result<Value> {
    let q = match args[0].as_integer() {
        Some(q) => prime_power(&q).map(|_| q.into_owned())?,
        None => {
            with_finite!(&field_named(cx, &args[0])?, field => field.size(), else return Err(super::not_finite()))
        }
    };
    let degree = degree(args)?;
    let mut terms = vec![(degree as u64, q.checked_pow(&degree.into())?)];
    for prime in prime_divisors(degree as u64) {
        for k in 0..terms.len() {
            let exponent = terms[k].0 / prime;
            terms.push((exponent, q.pow(exponent).negated_if(terms[k].1.is_positive())));
        }
    }
    Ok(terms.into_iter().map(|(_, term)| term).sum::<Integer>().div_exact(&degree.into()).into())
}
