//! The roots of one polynomial: rational and quadratic ones, or those in a finite field.

use crate::eval::{Args, Builtin, Context};
use crate::symbolic::equations::roots::{Wanted, count_crossings, roots, warn_unsolved};
use crate::symbolic::{Atom, Scalar};
use crate::value::{Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("roots", "P[,x]", 1..=2, roots_builtin).binding(1).doc(
        "The rational and real quadratic roots, or those in a finite field, each with its multiplicity.",
        &[("roots(x^3-x^2)", "[[0,2],[1,1]]")],
    ),
    Builtin::new("froot", "F[,x]", 1..=2, froot).binding(1).doc(
        "The roots and the poles, each followed by its multiplicity.",
        &[("froot((x-1)/x^2)", "[1,1,0,-2]")],
    ),
    Builtin::new("rationalroot", "P[,a,b]", 1..=3, rationalroot)
        .doc("The rational roots, or those in [a,b].", &[("rationalroot((2x-1)*(x^2-2))", "[1/2]")]),
    Builtin::new("sturmab", "P[,x],a,b", 3..=4, sturmab).doc(
        "The number of roots in (a,b] at which P changes sign, by Sturm's sequence.",
        &[("sturmab(x^3-2x,x,-1,2)", "2")],
    ),
];

fn real_roots(cx: &Context, polynomial: &Scalar, var: &Atom) -> Result<Vec<(Scalar, i64)>> {
    let roots = roots(polynomial, var, Wanted::Real, &cx.monitor().quiet())?;
    warn_unsolved(&roots.unsolved, cx.monitor());
    Ok(roots.found)
}

fn roots_builtin(cx: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [polynomial], var, .. } = args.operands()?;
    Ok(real_roots(cx, &polynomial, &var)?
        .into_iter()
        .map(|(root, times)| Value::from(vec![root, times.into()]))
        .collect())
}

fn froot(cx: &mut Context, args: Args) -> Result<Value> {
    let var = args.variable_or_main(1)?;
    let (numer, denom) = args[0].to_scalar()?.fraction()?;
    let poles = real_roots(cx, &denom, &var)?.into_iter().map(|(pole, times)| (pole, -times));
    Ok(real_roots(cx, &numer, &var)?
        .into_iter()
        .chain(poles)
        .flat_map(|(point, times)| [Value::from(point), times.into()])
        .collect())
}

fn rationalroot(cx: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [polynomial], var, .. } = Operands::new([&args[0]], None)?;
    let mut wanted = Vec::new();
    for (root, _) in roots(&polynomial, &var, Wanted::Complex, &cx.monitor().quiet())?.found {
        let inside = || match &args[1..] {
            [] => Ok(true),
            [low, high] => {
                Ok(root.compare(&low.to_scalar()?)?.is_ge() && root.compare(&high.to_scalar()?)?.is_le())
            }
            _ => Err(args.expected(2, "the upper bound")),
        };
        if root.as_rational().is_some() && inside()? {
            wanted.push(root);
        }
    }
    Ok(wanted.into())
}

fn sturmab(cx: &mut Context, args: Args) -> Result<Value> {
    let at = args.len() - 2;
    let Operands { polys: [polynomial], var, .. } = Args(&args[..at]).operands()?;
    let ends = (&args.scalar(at)?, &args.scalar(at + 1)?);
    count_crossings(&polynomial, &var, ends, &cx.monitor().quiet()).map(Value::from)
}
