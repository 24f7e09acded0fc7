//! Hensel lifting, and the bounds on the factors over Z.

use crate::algebra::factor::hensel;
use crate::algebra::factor::integer::bounds;
use crate::algebra::{Integers, Rationals};
use crate::eval::{Args, Builtin, Context};
use crate::value::{CoerceValue, Result, Univariate, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("hensel_lift", "F,factors,p,n", 4..=4, "polynomial list integer", hensel_lift)
        .with_steps()
        .doc(
            "The factors of F modulo p^n above the given coprime ones modulo p. Each keeps its leading \
         coefficient but the first, which takes up the rest of F's.",
            &[("hensel_lift(x^2-2,[x-3,x+3],7,2)", "[x-10,x+10]")],
        ),
    Builtin::new("hensel_root", "F,r,p,n", 4..=4, "polynomial number integer", hensel_root).with_steps().doc(
        "The root of F modulo p^n above the simple root r modulo p.",
        &[("hensel_root(x^2-2,3,7,2)", "10")],
    ),
    Builtin::new("mignotte_bound", "P", 1..=1, "polynomial", mignotte_bound).doc(
        "The ceiling of 2^degree times the 2-norm of P, a bound on the coefficients of its factors \
         over Z.",
        &[("mignotte_bound(x^2-1)", "6")],
    ),
    Builtin::new("mahler_measure", "P", 1..=1, "polynomial", mahler_measure).doc(
        "The absolute value of the leading coefficient times the roots outside the unit circle, as a \
         float.",
        &[("mahler_measure(x^2-x-1)", "1.61803398875")],
    ),
];

fn hensel_lift(cx: &mut Context, args: Args) -> Result<Value> {
    let p = Univariate::read(&Integers, &args[0])?;
    let factors =
        args.list(1)?.iter().map(|g| Integers.poly(&g.lift()?, &p.var)).collect::<Result<Vec<_>>>()?;
    let lifted = hensel::lift_factors(
        &p.ring,
        &p.f,
        &factors,
        (&*args.integer(2)?, args.usize(3)? as u64),
        cx.monitor(),
    )?;
    Ok(lifted.into_iter().map(|g| p.value(g)).collect())
}

fn hensel_root(cx: &mut Context, args: Args) -> Result<Value> {
    let (p, root) = (Univariate::read(&Integers, &args[0])?, args[1].lift()?);
    Ok(hensel::lift_root(&p.f, &*root.integer()?, (&*args.integer(2)?, args.usize(3)? as u64), cx.monitor())?
        .into())
}

fn mignotte_bound(_: &mut Context, args: Args) -> Result<Value> {
    let p = Univariate::read(&Integers, &args[0])?;
    Ok(bounds::mignotte_bound(&p.ring, &p.f).into())
}

fn mahler_measure(cx: &mut Context, args: Args) -> Result<Value> {
    let given = Univariate::read(&Rationals, &args[0])?;
    if given.f.is_zero() {
        return Ok(Value::from(0.0));
    }
    let (ring, (numers, denom)) =
        (given.ring.over(Integers), crate::algebra::Rational::common_denominator(given.f.coefficients()));
    Value::float((bounds::log_mahler_measure(&ring, &ring.poly(numers), cx.monitor())? - denom.log2()).exp2())
}
