//! Factorials, binomial coefficients and Fibonacci numbers.

use crate::algebra::Integer;
use crate::algebra::integer::sequences::{binomial, factorial, falling_factorial, fibonacci};
use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("factorial", "n", 1..=1, |_, args| Ok(factorial(&*args.integer(0)?)?.into()))
        .mapping()
        .doc("n!, the product of the integers from 1 to n.", &[("factorial(10)", "3628800")]),
    Builtin::new("comb nCr binomial", "n,k[,p]", 2..=3, comb).doc(
        "The binomial coefficient; with p, the probability of k successes in n trials.",
        &[("comb(10,3)", "120"), ("comb(n,2)", "1/2*n^2-1/2*n"), ("binomial(5,2,1/3)", "80/243")],
    ),
    Builtin::new("perm nPr", "n,k", 2..=2, |_, args| falling(args))
        .doc("n*(n-1)*...*(n-k+1).", &[("perm(5,2)", "20")]),
    Builtin::new("fibonacci", "n", 1..=1, |_, args| Ok(fibonacci(&*args.integer(0)?)?.into()))
        .mapping()
        .doc("The n-th Fibonacci number.", &[("fibonacci(10)", "55")]),
];

fn falling(args: Args) -> Result<Value> {
    let k = args.usize(1)?;
    match args[0].as_integer() {
        Some(n) => Ok(falling_factorial(&n, &k.into())?.into()),
        None if args[0].is_scalar() => {
            Limit::Bits.check((k as u128).pow(2))?;
            Value::product((0..k).map(|i| args[0].sub(&i.into())).collect::<Result<_>>()?)
        }
        None => Err(args.expected(0, "a number or a polynomial")),
    }
}

fn comb(_: &mut Context, args: Args) -> Result<Value> {
    let k = args.integer(1)?;
    let ways = match args[0].as_integer() {
        Some(n) => binomial(&n, &k)?.into(),
        None if k.is_negative() => Integer::ZERO.into(),
        None => falling(args)?.div(&factorial(&k)?.into())?,
    };
    let Some(p) = args.get(2).filter(|_| !ways.is_zero()) else { return Ok(ways) };
    // A float is taken exactly, since the three factors may each be out of a float's range.
    let exact = p.exactly()?;
    let chance =
        ways.mul(&exact.pow(&args[1])?)?.mul(&Value::Int(1).sub(&exact)?.pow(&args[0].sub(&args[1])?)?)?;
    if matches!(p, Value::Float(_)) { chance.evalf() } else { Ok(chance) }
}
