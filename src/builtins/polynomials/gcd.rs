//! Greatest common divisors and least common multiples, of numbers and of polynomials.

use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Monitor};
use crate::eval::{Args, Builtin, Context, MANY};
use crate::symbolic::Scalar;
use crate::symbolic::polynomials::gcd::{content_and_primitive, gcd, lcm};
use crate::symbolic::ranges::{self, NumberSet};
use crate::value::{Error, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "gcd igcd pgcd lgcd Gcd ezgcd heugcd modgcd psrgcd",
        "a,b,...",
        1..=MANY,
        "expressions",
        gcd_builtin,
    )
    .with_steps()
    .formal()
    .doc(
        "The greatest common divisor of numbers or polynomials, or of the items of a list; monic \
         over a finite field.",
        &[("gcd(24,36,60)", "12"), ("gcd(2x^2-2,4x+4)", "2*x+2"), ("gcd(x^2-y^2,x^3-y^3)", "x-y")],
    ),
    Builtin::new("lcm ilcm ppcm", "a,b,...", 1..=MANY, "expressions", lcm_builtin).formal().doc(
        "The least common multiple of numbers or polynomials, or of the items of a list.",
        &[("lcm([4,6,10])", "60"), ("lcm(x^2-1,2x+2)", "2*x^2-2")],
    ),
    Builtin::new("simp2", "a,b", 1..=2, "expressions", |cx, args| {
        let both @ [a, b] = &args.spread()[..] else { return Err(Error::invalid("it takes two operands")) };
        let common = gcd(&a.to_scalar()?, &b.to_scalar()?, &cx.monitor().quiet())?.into();
        both.iter().map(|operand| operand.div(&common)).collect()
    })
    .formal()
    .doc("a and b, each divided by their gcd.", &[("simp2(12,18)", "[2,3]")]),
    Builtin::new("content", "P[,x]", 1..=2, "polynomial variable", |cx, args| content_part(cx, args, false))
        .binding(1)
        .formal()
        .doc(
            "The gcd of the coefficients of the powers of x.",
            &[("content(6x+4)", "2"), ("content(x*y+y)", "y")],
        ),
    Builtin::new("primpart", "P[,x]", 1..=2, "polynomial variable", |cx, args| content_part(cx, args, true))
        .binding(1)
        .formal()
        .doc("P divided by its content.", &[("primpart(x/2+1/3)", "3*x+2")]),
    Builtin::new("icontent", "P", 1..=1, "expression", |_, args| {
        args[0].to_scalar()?.rational_content().map(Value::from)
    })
    .mapping()
    .formal()
    .doc("The gcd of all the numerical coefficients.", &[("icontent(6x*y+4y)", "2")]),
];

type Rule = fn(&Scalar, &Scalar, &Monitor) -> Result<Scalar>;

fn gcd_builtin(cx: &mut Context, args: Args) -> Result<Value> {
    let of_integers = |items: &[Value]| {
        items.iter().try_fold(Integer::ZERO, |common, item| {
            let item = item.as_integer()?;
            // Most items leave the gcd as it is, which one division shows.
            if let (Some(a @ 1..), Some(b)) = (common.to_i64(), item.to_i64())
                && (a == 1 || b % a == 0)
            {
                return Some(common);
            }
            checkpoint();
            Some(common.gcd(&item))
        })
    };
    match &args[..] {
        [Value::List(items)]
            if !items.is_empty()
                && !cx.monitor().shows_steps()
                && let Some(common) = of_integers(items) =>
        {
            Ok(common.into())
        }
        _ => fold(cx, args, gcd),
    }
}

/// A long list is taken by halves, so that large multiples meet their like.
fn lcm_builtin(cx: &mut Context, args: Args) -> Result<Value> {
    let items = args.spread();
    if items.len() < 32 {
        return fold(cx, args, lcm);
    }
    let (first, second) = items.split_at(items.len() / 2);
    let halves = [lcm_builtin(cx, Args(first))?, lcm_builtin(cx, Args(second))?];
    fold(cx, Args(&halves), lcm)
}

fn fold(cx: &mut Context, args: Args, rule: Rule) -> Result<Value> {
    fn combine(a: &Value, b: &Value, rule: Rule, monitor: &Monitor) -> Result<Value> {
        let _level = crate::value::descend()?;
        match (a.items(), b.items()) {
            (None, None) => {
                let exact = |value: &Value| {
                    value.as_scalar().ok_or_else(|| value.expected("an exact number or a polynomial"))
                };
                let (a, b) = (exact(a)?, exact(b)?);
                if let Some(model) = [&a, &b].into_iter().find(|f| f.is_float() && !f.is_constant()) {
                    // Floats are taken as the decimals that they show.
                    let exact = rule(&a.as_decimals()?, &b.as_decimals()?, monitor)?;
                    return Value::from(crate::symbolic::algebraic::gcd::monic(&exact)?).rounded_like(model);
                }
                let is_integer = |unknown: &_| ranges::of(unknown).set == NumberSet::Integer;
                if ranges::has_integers()
                    && [&a, &b].iter().any(|f| f.symbols().iter().any(is_integer))
                    && a.div(&b)?.fraction()?.1.abs()? != Scalar::Int(1)
                    && b.div(&a)?.fraction()?.1.abs()? != Scalar::Int(1)
                {
                    return Err(Error::invalid(
                        "this depends on the value of an unknown integer; purge makes it the variable of a polynomial",
                    ));
                }
                rule(&a, &b, monitor).map(Value::from)
            }
            _ if matches!(a, Value::Poly1(_)) || matches!(b, Value::Poly1(_)) => {
                let operands @ Operands { polys: [a, b], .. } = &Operands::new([a, b], None)?;
                operands.result(rule(a, b, monitor)?)
            }
            (Some(left), Some(right)) if left.len() == right.len() => {
                left.iter().zip(right.iter()).map(|(a, b)| combine(a, b, rule, monitor)).collect()
            }
            (Some(_), Some(_)) => Err(Error::invalid("the lists differ in length")),
            (Some(left), None) => left.iter().map(|a| combine(a, b, rule, monitor)).collect(),
            (None, Some(right)) => right.iter().map(|b| combine(a, b, rule, monitor)).collect(),
        }
    }
    let items = args.spread();
    match &items[..] {
        [] => Err(args.expected(0, "a list with at least one item")),
        [only] => combine(only, only, rule, &cx.monitor().quiet()),
        [first, rest @ ..] => rest.iter().try_fold(first.clone(), |a, b| combine(&a, b, rule, cx.monitor())),
    }
}

fn content_part(cx: &mut Context, args: Args, is_primitive: bool) -> Result<Value> {
    let operands @ Operands { polys: [polynomial], var, .. } = &args.operands()?;
    let [content, primitive] = content_and_primitive(polynomial, var, &cx.monitor().quiet())?;
    if is_primitive { operands.result(primitive) } else { Ok(content.into()) }
}
