//! Factorials, binomial coefficients and Fibonacci numbers.

use crate::algebra::integer::sequences::{factorial, fibonacci};
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::numbers::counting::{chance, choose, falling};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("factorial", "n", 1..=1, |_, args| Ok(factorial(&*args.integer(0)?)?.into()))
        .mapping()
        .doc("n!, the product of the integers from 1 to n.", &[("factorial(10)", "3628800")]),
    Builtin::new("comb nCr binomial", "n,k[,p]", 2..=3, comb).doc(
        "The binomial coefficient; with p, the probability of k successes in n trials.",
        &[("comb(10,3)", "120"), ("comb(n,2)", "1/2*n^2-1/2*n"), ("binomial(5,2,1/3)", "80/243")],
    ),
    Builtin::new("perm nPr", "n,k", 2..=2, |_, args| {
        falling(&args.scalar(0)?, args.usize(1)?).map(Value::from)
    })
    .doc("n*(n-1)*...*(n-k+1).", &[("perm(5,2)", "20")]),
    Builtin::new("fibonacci", "n", 1..=1, |_, args| Ok(fibonacci(&*args.integer(0)?)?.into()))
        .mapping()
        .doc("The n-th Fibonacci number.", &[("fibonacci(10)", "55")]),
];

fn comb(_: &mut Context, args: Args) -> Result<Value> {
    let (n, k) = (args.scalar(0)?, args.integer(1)?);
    if args.len() > 2 { chance(&n, &k, &args.scalar(2)?) } else { choose(&n, &k) }.map(Value::from)
}
