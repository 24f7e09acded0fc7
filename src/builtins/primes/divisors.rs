//! The factors of an integer, and the functions that they give.

use crate::algebra::Integer;
use crate::algebra::integer::jacobi::jacobi_shown;
use crate::algebra::limits::Limit;
use crate::algebra::modular::primality::is_prime_modulus;
use crate::algebra::primes::units::euler;
use crate::algebra::primes::{factor, gaussian};
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::{Product, Scalar};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("ifactor factoriser_entier", "n", 1..=1, "number", ifactor).mapping().with_steps().doc(
        "n as a product of primes; of Gaussian primes, if n is not real.",
        &[("ifactor(-360)", "-2^3*3^2*5"), ("ifactor(1+3i)", "(i+1)*(i+2)")],
    ),
    Builtin::new("ifactors facteurs_premiers", "n", 1..=1, "number", ifactors).mapping().with_steps().doc(
        "The primes of n, each followed by its exponent; its unit comes first if that is not 1.",
        &[("ifactors(360)", "[2,3,3,2,5,1]")],
    ),
    Builtin::new("maple_ifactors", "n", 1..=1, "integer", |cx, args| {
        let flat = ifactors(cx, Args(&[args.nonzero(0)?.into()]))?;
        let pairs = flat.list_items()?.chunks(2).map(|pair| Value::list(pair.to_vec())).collect();
        Ok(Value::list(vec![args.scalar(0)?.sign()?.into(), pairs]))
    })
    .mapping()
    .with_steps()
    .doc(
        "The sign of n, and the list of its pairs [prime,exponent].",
        &[("maple_ifactors(-40)", "[-1,[[2,3],[5,1]]]")],
    ),
    Builtin::new("idivis divisors", "n", 1..=1, "integer", idivis)
        .mapping()
        .doc("The positive divisors, in rising order.", &[("idivis(12)", "[1,2,3,4,6,12]")]),
    Builtin::new("euler Phi", "n", 1..=1, "integer", |cx, args| {
        Ok(euler(&args.nonzero(0)?, cx.monitor())?.into())
    })
    .mapping()
    .with_steps()
    .doc("Euler's function: the number of units modulo n.", &[("euler(15)", "8")]),
    Builtin::new("moebius", "n", 1..=1, "integer", moebius)
        .mapping()
        .doc("0 if a square divides n, else -1 to the number of its primes.", &[("moebius(30)", "-1")]),
    Builtin::new("legendre_symbol", "a,p", 2..=2, "integer", legendre_symbol).mapping().with_steps().doc(
        "1 if a is a square modulo the odd prime p, -1 if not, and 0 if p divides it.",
        &[("legendre_symbol(2,5)", "-1")],
    ),
    Builtin::new("jacobi_symbol", "a,n", 2..=2, "integer", jacobi_symbol).mapping().with_steps().doc(
        "The product of Legendre's symbols over the primes of the odd n.",
        &[("jacobi_symbol(2,15)", "1")],
    ),
];

/// The factors of a Gaussian integer that is not real. Its unit comes first, unless it is 1.
fn gaussian_factors(value: &Value, cx: &Context) -> Result<Option<Vec<(Scalar, i64)>>> {
    let Some(z) = value.as_scalar().and_then(|z| z.as_nonreal_gaussian()) else { return Ok(None) };
    let (unit, primes) = gaussian::factors(&z, cx.monitor())?;
    let unit = (!unit.re.is_one()).then_some((unit, 1));
    unit.into_iter()
        .chain(primes)
        .map(|(prime, times)| Ok(Some((Scalar::gaussian(prime)?, times as i64))))
        .collect()
}

fn ifactor(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(mut factors) = gaussian_factors(&args[0], cx)? {
        let unit = if factors[0].0.abs()?.is_one() { factors.remove(0).0 } else { Scalar::Int(1) };
        return Ok(Value::factored(&args[0], vec![Product::of(&unit, factors)?]));
    }
    let n = args.integer(0)?;
    if n.bits() <= 1 {
        return Ok(n.into_owned().into());
    }
    let factors = factor(&n, cx.monitor())?.into_iter().map(|(prime, times)| (prime.into(), times as i64));
    Ok(Value::factored(
        &args[0],
        vec![Product { unit: Scalar::Int(n.signum().into()), factors: factors.collect() }],
    ))
}

fn ifactors(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(factors) = gaussian_factors(&args[0], cx)? {
        return Ok(factors.into_iter().flat_map(|(prime, times)| [prime.into(), times.into()]).collect());
    }
    let sign = args.integer(0)?.is_negative().then(|| (Integer::from(-1), 1));
    Ok(sign
        .into_iter()
        .chain(factor(&args.nonzero(0)?, cx.monitor())?)
        .flat_map(|(prime, times)| [prime.into(), times.into()])
        .collect())
}

fn idivis(cx: &mut Context, args: Args) -> Result<Value> {
    let n = args.nonzero(0)?;
    let (factors, mut divisors) = (factor(&n, &cx.monitor().quiet())?, vec![Integer::ONE]);
    Limit::List.check(
        factors.iter().fold(2 + n.limb_count() as u64, |size, (_, times)| size.saturating_mul(times + 1)),
    )?;
    for (prime, times) in factors {
        for k in 0..divisors.len() * times as usize {
            cx.monitor().check()?;
            divisors.push(&divisors[k] * &prime);
        }
    }
    divisors.sort();
    Ok(divisors.into_iter().map(Value::from).collect())
}

fn moebius(cx: &mut Context, args: Args) -> Result<Value> {
    Ok(Value::Int(
        factor(&args.nonzero(0)?, &cx.monitor().quiet())?
            .iter()
            .map(|(_, times)| -i64::from(*times == 1))
            .product(),
    ))
}

fn legendre_symbol(cx: &mut Context, args: Args) -> Result<Value> {
    let p = args.integer(1)?;
    if is_prime_modulus(&p) {
        jacobi_symbol(cx, args)
    } else {
        Err(Error::NotPrime(format!("{} (jacobi_symbol takes any odd number)", p.brief())))
    }
}

fn jacobi_symbol(cx: &mut Context, args: Args) -> Result<Value> {
    let n = args
        .integer(1)
        .ok()
        .filter(|n| n.is_positive() && n.is_odd())
        .ok_or_else(|| args.expected(1, "a positive odd integer"))?;
    Ok(Value::Int(jacobi_shown(&*args.integer(0)?, &n, cx.monitor())?.into()))
}
