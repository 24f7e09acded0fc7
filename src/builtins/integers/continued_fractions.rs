//! Continued fractions.

use crate::algebra::limits::Limit;
use crate::algebra::{Integer, Rational};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("dfc", "x[,n]", 1..=2, dfc).doc(
        "The continued fraction of x: whole for a rational; for an irrational, n terms and then the \
         rest or the period. A float n is a tolerance instead, 1e-12 by default.",
        &[("dfc(355/113)", "[3,7,16]"), ("dfc(sqrt(7),9)", "[2,[1,1,1,4]]"), ("dfc(pi,1e-5)", "[3,7,15,1]")],
    ),
    Builtin::new("dfc2f", "L", 1..=1, dfc2f).doc(
        "The value of a continued fraction.",
        &[("dfc2f([3,7,16])", "355/113"), ("dfc2f([1,[2]])", "sqrt(2)")],
    ),
];

pub fn dfc(cx: &mut Context, args: Args) -> Result<Value> {
    let (mut terms, count) =
        (Vec::new(), args.get(1).filter(|n| n.as_integer().is_some()).map(|_| args.usize(1)).transpose()?);
    if let Some(exact) = args[0].as_rational() {
        let (mut a, mut b) = exact.into_parts();
        while !b.is_zero() {
            cx.monitor().check()?;
            let (quotient, rest) = a.div_rem(&b);
            terms.push(quotient.into());
            (a, b) = (b, rest);
        }
        return Ok(terms.into());
    }
    let is_float = matches!(args[0], Value::Float(_));
    args.float(0)?;
    let tolerance = if count.is_some() || args.len() < 2 { 1e-12 } else { args.float(1)? };
    if tolerance <= 0.0 {
        return Err(args.expected(1, "a number of terms or a positive tolerance"));
    }
    Limit::List.check(count.unwrap_or(0).saturating_mul(count.unwrap_or(0)))?;
    let (target, mut rests) = (args[0].exactly()?, Vec::<Value>::new());
    let (mut rest, mut earlier, mut latest) =
        (target.clone(), [Integer::ZERO, Integer::ONE], [Integer::ONE, Integer::ZERO]);
    loop {
        cx.monitor().check()?;
        if count.is_some()
            && let Some(start) = rests.iter().position(|seen| seen.equals(&rest))
        {
            let period = terms.split_off(start);
            terms.push(period.into());
            break;
        }
        if count == Some(terms.len()) {
            terms.push(if is_float { rest.evalf()? } else { rest });
            break;
        }
        let term = rest.floor()?;
        let (fraction, whole) = (rest.sub(&term)?, term.integer()?.into_owned());
        (latest, earlier) = ([0, 1].map(|i| &whole * &latest[i] + &earlier[i]), latest);
        terms.push(term);
        let close = || {
            Ok::<_, Error>(
                target.sub(&Rational::new(latest[0].clone(), latest[1].clone())?.into())?.to_f64()?.abs()
                    < tolerance,
            )
        };
        if fraction.is_zero() || ((count.is_none() || is_float) && close()?) {
            break;
        }
        rests.push(std::mem::replace(&mut rest, fraction.inv()?));
    }
    Ok(terms.into())
}

/// `[[p, p'], [q, q']]`: the terms take a tail `t` to `(p t + p') / (q t + q')`.
fn convergents(terms: &[Value]) -> Result<[[Value; 2]; 2]> {
    let step = |[latest, earlier]: [Value; 2], term: &Value| match term.is_scalar() {
        true => Ok([term.mul(&latest)?.add(&earlier)?, latest]),
        false => Err(term.expected("a number as a term")),
    };
    let row = |start: [i64; 2]| terms.iter().try_fold(start.map(Value::Int), step);
    Ok([row([1, 0])?, row([0, 1])?])
}

fn dfc2f(_: &mut Context, args: Args) -> Result<Value> {
    let terms = args.list(0)?;
    let (last, first) = terms.split_last().ok_or_else(|| args.expected(0, "a list that is not empty"))?;
    let tail = match last.items() {
        None => last.clone(),
        Some(period) if period.iter().all(|term| term.as_integer().is_some_and(|n| n.is_positive())) => {
            // The tail is the positive root of q t^2 + (q' - p) t - p'.
            let [[p, p_before], [q, q_before]] = convergents(&period)?;
            let (gap, twice) = (p.sub(&q_before)?, q.add(&q)?);
            gap.add(&gap.mul(&gap)?.add(&twice.mul(&p_before.add(&p_before)?)?)?.sqrt()?)?.div(&twice)?
        }
        Some(_) => return Err(Error::invalid("a period is a list of positive integers")),
    };
    let [numer, denom] = convergents(first)?.map(|[latest, earlier]| latest.mul(&tail)?.add(&earlier));
    numer?.div(&denom?)
}
