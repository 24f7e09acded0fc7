//! Greatest common divisors and least common multiples, of numbers and of polynomials.

use super::division::{divide, is_far_above, remainder};
use super::operands::Operands;
use crate::algebra::Monitor;
use crate::eval::{Args, Builtin, Context, MANY};
use crate::print::plain;
use crate::value::{
    Atom, Domain, Error, Result, Stored, Value, atoms_of, dense, require_transcendental, with_coefficients,
    with_fractions,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("gcd igcd pgcd lgcd Gcd ezgcd heugcd modgcd psrgcd", "a,b,...", 1..=MANY, |cx, args| {
        fold(cx, args, gcd)
    })
    .doc(
        "The greatest common divisor of numbers or polynomials, or of the items of a list; monic \
         over a finite field.",
        &[("gcd(24,36,60)", "12"), ("gcd(2x^2-2,4x+4)", "2*x+2"), ("gcd(x^2-y^2,x^3-y^3)", "x-y")],
    ),
    Builtin::new("lcm ilcm ppcm", "a,b,...", 1..=MANY, |cx, args| fold(cx, args, lcm)).doc(
        "The least common multiple of numbers or polynomials, or of the items of a list.",
        &[("lcm([4,6,10])", "60"), ("lcm(x^2-1,2x+2)", "2*x^2-2")],
    ),
    Builtin::new("simp2", "a,b", 1..=2, |cx, args| {
        let both @ [a, b] = &args.spread()[..] else { return Err(Error::invalid("it takes two operands")) };
        let common = gcd(a, b, &cx.monitor().quiet())?;
        both.iter().map(|operand| operand.div(&common)).collect()
    })
    .doc("a and b, each divided by their gcd.", &[("simp2(12,18)", "[2,3]")]),
    Builtin::new("content", "P[,x]", 1..=2, |cx, args| Ok(content_and_primitive(cx, args)?.0))
        .binding(1)
        .doc(
            "The gcd of the coefficients of the powers of x.",
            &[("content(6x+4)", "2"), ("content(x*y+y)", "y")],
        ),
    Builtin::new("primpart", "P[,x]", 1..=2, |cx, args| Ok(content_and_primitive(cx, args)?.1))
        .binding(1)
        .doc("P divided by its content.", &[("primpart(x/2+1/3)", "3*x+2")]),
    Builtin::new("icontent", "P", 1..=1, |_, args| {
        args[0].fraction().and_then(|_| args[0].rational_content())
    })
    .mapping()
    .doc("The gcd of all the numerical coefficients.", &[("icontent(6x*y+4y)", "2")]),
];

type Rule = fn(&Value, &Value, &Monitor) -> Result<Value>;

fn fold(cx: &mut Context, args: Args, rule: Rule) -> Result<Value> {
    fn combine(a: &Value, b: &Value, rule: Rule, monitor: &Monitor) -> Result<Value> {
        let _level = crate::value::descend()?;
        match (a.items(), b.items()) {
            (None, None) => rule(a, b, monitor),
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

/// For fractions, the gcd of the numerators over the lcm of the denominators. The numerical
/// denominators of polynomials are units, and are left out.
pub(super) fn gcd(a: &Value, b: &Value, monitor: &Monitor) -> Result<Value> {
    if let Some((a, b)) = a.as_integer().zip(b.as_integer()) {
        return Ok(a.gcd(&b).into());
    }
    if let Some(other) =
        [a, b].into_iter().find(|value| !value.is_scalar() || matches!(value, Value::Float(_)))
    {
        return Err(other.expected("an exact number or a polynomial"));
    }
    if let Some((a, b)) = a.gaussian_pair(b) {
        let [.., common] = a.extended_gcd(&b);
        return Value::gaussian(common);
    }
    require_transcendental(&[a, b])?;
    let domain = Domain::of([a, b])?;
    let atoms = atoms_of(&[a, b])?;
    if atoms.is_empty() && domain == Domain::Rational || !a.is_polynomial() || !b.is_polynomial() {
        let ((a_numer, a_denom), (b_numer, b_denom)) = (a.fraction()?, b.fraction()?);
        return gcd(&a_numer, &b_numer, monitor)?.div(&lcm(&a_denom, &b_denom, monitor)?);
    }
    domain.require_field()?;
    if let [var] = &atoms[..] {
        for (high, low) in [(a, b), (b, a)] {
            if domain != Domain::Rational && !low.is_zero() && is_far_above(high, low, var)? {
                return gcd(low, &remainder(high, low, var, monitor)?, monitor);
            }
        }
        if monitor.shows_steps() {
            return euclid(a, b, var, monitor);
        }
        if ![a, b].iter().any(|value| matches!(value.plain(), Value::Expr(expr) if expr.is_sparse())) {
            return with_coefficients!(&domain, ring => dense_gcd(ring, a, b, var, monitor));
        }
    }
    with_fractions!(&[a, b], s => Ok(s.polynomial_value(s.polynomials().gcd(&s.fraction(a)?.numer, &s.fraction(b)?.numer)?)))
}

/// Euclid's algorithm as it is taught, one division to a line.
fn euclid(a: &Value, b: &Value, var: &Atom, monitor: &Monitor) -> Result<Value> {
    let (quiet, domain) = (monitor.quiet(), Domain::of([a, b])?);
    let (mut dividend, mut divisor) = (domain.coerce(a.plain())?, domain.coerce(b.plain())?);
    let show = |value: &Value| value.lift().and_then(|lift| plain(&lift)).unwrap_or_default();
    while !divisor.is_zero() {
        let [quotient, rest] = divide(&dividend, &divisor, var, &quiet)?;
        monitor.step(|| {
            format!("{} = ({})*({}) + ({})", show(&dividend), show(&quotient), show(&divisor), show(&rest))
        });
        dividend = std::mem::replace(&mut divisor, rest);
    }
    // Over Q the last remainder takes the content that the operands share.
    let [a_content, b_content] = [a, b].map(|value| value.fraction()?.0.rational_content());
    let primitive = dividend.div(&dividend.rational_content()?)?;
    let content =
        if domain == Domain::Rational { gcd(&a_content?, &b_content?, &quiet)? } else { Value::Int(1) };
    gcd(&primitive.mul(&content)?, &Value::Int(0), &quiet)
}

fn dense_gcd<R: Stored>(ring: &R, a: &Value, b: &Value, var: &Atom, monitor: &Monitor) -> Result<Value> {
    let ((a, _), (b, _)) =
        dense(ring, a, var)?.zip(dense(ring, b, var)?).ok_or_else(|| a.expected("a polynomial"))?;
    Ok(ring.poly_value(ring.dense_gcd(&a, &b, monitor)?, var))
}

fn lcm(a: &Value, b: &Value, monitor: &Monitor) -> Result<Value> {
    let common = gcd(a, b, &monitor.quiet())?;
    if common.is_zero() {
        return Ok(common);
    }
    // The gcd of anything with itself is its usual associate.
    let multiple = a.div(&common)?.mul(b)?;
    if multiple.as_rational().is_some() {
        multiple.abs()
    } else {
        gcd(&multiple, &Value::Int(0), &monitor.quiet())
    }
}

fn content_and_primitive(cx: &mut Context, args: Args) -> Result<(Value, Value)> {
    let operands @ Operands { polys: [polynomial], var, .. } = &Operands::read(args)?;
    if polynomial.is_zero() {
        return Ok((polynomial.clone(), operands.result(polynomial.clone())?));
    }
    let (numer, denom) = polynomial.fraction()?;
    let quiet = cx.monitor().quiet();
    let content =
        numer.powers(var)?.iter().try_fold(Value::Int(0), |common, (_, c)| gcd(&common, c, &quiet))?;
    Ok((content.div(&denom)?, operands.result(numer.div(&content)?)?))
}
