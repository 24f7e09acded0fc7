//! Factorials, binomial coefficients and Fibonacci numbers.

use crate::algebra::ball::bernoulli;
use crate::algebra::integer::sequences::{factorial, fibonacci};
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::Scalar;
use crate::symbolic::numbers::counting::{bernoulli_polynomial, chance, choose, falling};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("factorial", "n", 1..=1, "integer", |_, args| Ok(factorial(&*args.integer(0)?)?.into()))
        .mapping()
        .doc("n!, the product of the integers from 1 to n.", &[("factorial(10)", "3628800")]),
    Builtin::new("comb nCr binomial", "n,k[,p]", 2..=3, "expression integer expression", comb).doc(
        "The binomial coefficient; with p, the probability of k successes in n trials.",
        &[("comb(10,3)", "120"), ("comb(n,2)", "1/2*n^2-1/2*n"), ("binomial(5,2,1/3)", "80/243")],
    ),
    Builtin::new("perm nPr", "n,k", 2..=2, "expression integer", |_, args| {
        falling(&args.scalar(0)?, args.usize(1)?).map(Value::from)
    })
    .doc("n*(n-1)*...*(n-k+1).", &[("perm(5,2)", "20")]),
    Builtin::new("fibonacci", "n", 1..=1, "integer", |_, args| Ok(fibonacci(&*args.integer(0)?)?.into()))
        .mapping()
        .doc("The n-th Fibonacci number.", &[("fibonacci(10)", "55")]),
    Builtin::new("bernoulli", "n[,x]", 1..=2, "integer expression", |_, args| {
        match (args.usize(0)?, args.len()) {
            (n, 1) => Ok(Scalar::from(bernoulli::number(n)?).into()),
            (n, _) => Ok(bernoulli_polynomial(n, &args.scalar(1)?, &bernoulli::numbers(n)?)?.into()),
        }
    })
    .doc(
        "The n-th Bernoulli number, or the n-th Bernoulli polynomial at x.",
        &[("bernoulli(6)", "1/42"), ("bernoulli(2,x)", "x^2-x+1/6")],
    ),
];

fn comb(_: &mut Context, args: Args) -> Result<Value> {
    let (n, k) = (args.scalar(0)?, args.integer(1)?);
    if args.len() > 2 { chance(&n, &k, &args.scalar(2)?) } else { choose(&n, &k) }.map(Value::from)
}
