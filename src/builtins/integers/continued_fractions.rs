//! Continued fractions.

use crate::eval::{Args, Builtin, Context};
use crate::symbolic::numbers::continued_fractions::{DEFAULT_TOLERANCE, Extent, collapse, expand, periodic};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("dfc", "x[,n]", 1..=2, "number", dfc).with_steps().doc(
        "The continued fraction of x: whole for a rational; for an irrational, n terms and then the \
         rest or the period. A float n is a tolerance instead, 1e-12 by default.",
        &[("dfc(355/113)", "[3,7,16]"), ("dfc(sqrt(7),9)", "[2,[1,1,1,4]]"), ("dfc(pi,1e-5)", "[3,7,15,1]")],
    ),
    Builtin::new("dfc2f", "L", 1..=1, "list", dfc2f).doc(
        "The value of a continued fraction.",
        &[("dfc2f([3,7,16])", "355/113"), ("dfc2f([1,[2]])", "sqrt(2)")],
    ),
];

pub(super) fn dfc(cx: &mut Context, args: Args) -> Result<Value> {
    let extent = match args.get(1) {
        None => Extent::Tolerance(DEFAULT_TOLERANCE),
        Some(count) if count.as_integer().is_some() => Extent::Terms(args.usize(1)?),
        Some(_) if args.float(1)? > 0.0 => Extent::Tolerance(args.float(1)?),
        Some(_) => return Err(args.expected(1, "a number of terms or a positive tolerance")),
    };
    let x = args[0]
        .as_scalar()
        .filter(|x| x.symbols().is_empty())
        .ok_or_else(|| args.expected(0, "a real number"))?;
    let (terms, period) = expand(&x, extent, cx.monitor())?;
    Ok(terms.into_iter().map(Value::from).chain((!period.is_empty()).then(|| period.into())).collect())
}

fn dfc2f(_: &mut Context, args: Args) -> Result<Value> {
    let terms = args.list(0)?;
    let (last, first) = terms.split_last().ok_or_else(|| args.expected(0, "a list that is not empty"))?;
    let tail = if last.items().is_some() { periodic(&last.scalar_items()?) } else { last.to_scalar() };
    collapse(&Value::to_scalars(first)?, &tail?).map(Value::from)
}
