//! Euclidean division of integers, and Bézout's identity.

use crate::algebra::Integer;
use crate::algebra::integer::euclid::{bezout, combination};
use crate::algebra::integer::gaussian::Gaussian;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::Scalar;
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("irem irest remain", "a,b", 2..=2, "expressions numbers", |cx, args| {
        remark_unknown(cx, args);
        divide(args, true, &|a, b| a.modulo(b))
    })
    .on_integers(i64::checked_rem_euclid, Integer::modulo)
    .on_coefficients()
    .doc(
        "The remainder of a by b, never negative. It applies to each item or coefficient of a.",
        &[("irem(-7,5)", "3"), ("irem([5,7],3)", "[2,1]")],
    ),
    Builtin::new("iquo intDiv", "a,b", 2..=2, "expressions numbers", |cx, args| {
        remark_unknown(cx, args);
        divide(args, false, &|a, b| a.div_rem(b).0)
    })
    .on_integers(i64::checked_div_euclid, |a, b| a.div_rem(b).0)
    .on_coefficients()
    .doc(
        "The quotient of a by b that goes with irem; by a Gaussian integer, the nearest.",
        &[("iquo(-7,5)", "-2"), ("iquo(25+12i,5+7i)", "-2*i+3")],
    ),
    Builtin::new("iquorem", "a,b", 2..=2, "number", iquorem)
        .mapping()
        .doc("The quotient and the remainder.", &[("iquorem(17,5)", "[3,2]")]),
    Builtin::new("smod mods", "a,b", 2..=2, "expressions numbers", |_, args| {
        divide(args, true, &|a, b| a.symmetric_modulo(b))
    })
    .on_integers(
        |a, b| {
            a.checked_rem_euclid(b).filter(|_| b > 0).map(|rest| if rest > b / 2 { rest - b } else { rest })
        },
        Integer::symmetric_modulo,
    )
    .on_coefficients()
    .doc("The remainder of a by b in (-b/2,b/2].", &[("smod(5,7)", "-2"), ("smod(10x+4,7)", "3*x-3")]),
    Builtin::new("even est_pair", "n", 1..=1, "integer", |_, args| Ok(args.integer(0)?.is_even().into()))
        .mapping()
        .at_a_glance(|args| if let [Value::Int(n)] = args { Some((n % 2 == 0).into()) } else { None })
        .doc("Whether n is even.", &[("even(4)", "true")]),
    Builtin::new("odd est_impair", "n", 1..=1, "integer", |_, args| Ok(args.integer(0)?.is_odd().into()))
        .mapping()
        .at_a_glance(|args| if let [Value::Int(n)] = args { Some((n % 2 != 0).into()) } else { None })
        .doc("Whether n is odd.", &[("odd(4)", "false")]),
    Builtin::new("iegcd igcdex bezout_entiers", "a,b", 2..=2, "number", iegcd).with_whole_steps().doc(
        "[u,v,d] with a*u+b*v=d, the gcd; u and v are the least such.",
        &[("iegcd(125,45)", "[4,-11,5]")],
    ),
    Builtin::new("iabcuv", "a,b,c", 3..=3, "integer", iabcuv)
        .with_steps()
        .doc("[u,v] with a*u+b*v=c.", &[("iabcuv(125,45,15)", "[12,-33]")]),
];

/// A name such as n is more often an integer without a value than the variable of a polynomial.
fn remark_unknown(cx: &mut Context, args: Args) {
    if let Value::Expr(_) = args[0]
        && let Some(name) = args[0].symbols().first().filter(|name| !name.is_usual_variable())
    {
        cx.remark(format!(
            "{} has no value, so this divides the coefficients of a polynomial in it",
            name.value()
        ));
    }
}

fn divisor(args: Args<'_>) -> Result<std::borrow::Cow<'_, Integer>> {
    args.integer(1).and_then(|b| if b.is_zero() { Err(Error::DivisionByZero) } else { Ok(b) })
}

/// `reduces` tells a remainder from a quotient; for it, a fraction counts as the integer that it is congruent to.
fn divide(args: Args, reduces: bool, part: &dyn Fn(&Integer, &Integer) -> Integer) -> Result<Value> {
    if let (Value::Int(_) | Value::Big(_), Value::Int(1..) | Value::Big(_)) = (&args[0], &args[1]) {
        return Ok(part(&*args.integer(0)?, &*args.integer(1)?).into());
    }
    if let (Some(tops), Some(bottoms)) = (args[0].items(), args[1].items()) {
        if tops.len() != bottoms.len() {
            return Err(Error::invalid("the two lists differ in length"));
        }
        let _level = crate::value::descend()?;
        return tops
            .iter()
            .zip(&*bottoms)
            .map(|(a, b)| divide(Args(&[a.clone(), b.clone()]), reduces, part))
            .collect();
    }
    if let Some(b) = args[1].as_scalar().and_then(|b| b.as_nonreal_gaussian()) {
        return args[0].map_scalars(&|a| {
            let (quotient, rest) =
                a.as_gaussian().ok_or_else(|| a.expected("a Gaussian integer"))?.div_rem(&b);
            Scalar::gaussian(if reduces { rest } else { quotient })
        });
    }
    let b = divisor(args)?;
    args[0].map_coefficients(&mut |c| match (c.as_integer(), c.as_residue()) {
        (Some(a), _) => Ok(part(&a, &b).into()),
        (_, Some((a, n))) if n.cmp_abs(&b).is_eq() => Ok(part(&a, &b).into()),
        _ if reduces && matches!(c, Value::Rational(_)) => {
            Ok(part(&*c.modulo(&args[1])?.lift()?.integer()?, &b).into())
        }
        _ => Err(c.expected("an integer")),
    })
}

fn iquorem(_: &mut Context, args: Args) -> Result<Value> {
    if gaussian_pair(args).is_some() {
        let quotient = divide(args, false, &|a, b| a.div_rem(b).0)?;
        let rest = args[0].sub(&quotient.mul(&args[1])?)?;
        return Ok(vec![quotient, rest].into());
    }
    let (quotient, rest) = args.integer(0)?.div_rem(&*divisor(args)?);
    Ok(Value::list(vec![quotient.into(), rest.into()]))
}

fn iegcd(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some((a, b)) = gaussian_pair(args) {
        return a.extended_gcd(&b).into_iter().map(|z| Scalar::gaussian(z).map(Value::from)).collect();
    }
    Ok(bezout(&*args.integer(0)?, &*args.integer(1)?, cx.monitor())?.into_iter().map(Value::from).collect())
}

fn iabcuv(cx: &mut Context, args: Args) -> Result<Value> {
    let found = combination(&*args.integer(0)?, &*args.integer(1)?, &*args.integer(2)?, cx.monitor())?;
    Ok(found.into_iter().map(Value::from).collect())
}

fn gaussian_pair(args: Args) -> Option<(Gaussian, Gaussian)> {
    args[0].as_scalar()?.gaussian_pair(&args[1].as_scalar()?)
}
