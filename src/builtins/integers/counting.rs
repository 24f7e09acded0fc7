//! Factorials, binomial coefficients and Fibonacci numbers.

use crate::algebra::ball::bernoulli;
use crate::algebra::integer::sequences::{factorial, fibonacci};
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::Scalar;
use crate::symbolic::numbers::counting::arrangements;
use crate::symbolic::numbers::counting::{bernoulli_polynomial, chance, choose, falling};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("factorial", "n", 1..=1, "expression", |_, args| match args[0].as_integer() {
        Some(n) => Ok(factorial(&n)?.into()),
        None => args.scalar(0)?.factorial().map(Value::from),
    })
    .mapping()
    .doc(
        "n!, the product of the integers from 1 to n. Elsewhere it is Euler's gamma function at n+1.",
        &[("factorial(10); (n+2)!/n!", "3628800\nn^2+3*n+2")],
    ),
    Builtin::new("comb nCr binomial", "n,k[,p]", 2..=3, "expression", comb).doc(
        "The binomial coefficient; with p, the probability of k successes in n trials.",
        &[("comb(10,3)", "120"), ("comb(n,2)", "1/2*n^2-1/2*n"), ("binomial(5,2,1/3)", "80/243")],
    ),
    Builtin::new("perm nPr", "n,k", 2..=2, "expression", |_, args| match args[1].as_integer() {
        Some(_) => falling(&args.scalar(0)?, args.usize(1)?).map(Value::from),
        None => arrangements(&args.scalar(0)?, &count(args)?).map(Value::from),
    })
    .doc("n*(n-1)*...*(n-k+1).", &[("perm(5,2)", "20")]),
    Builtin::new("harmonic", "n", 1..=1, "expression", |_, args| args.scalar(0)?.harmonic().map(Value::from))
        .mapping()
        .doc("1+1/2+...+1/n.", &[("harmonic(4); harmonic(n+1)-harmonic(n)", "25/12\n1/(n+1)")]),
    Builtin::new("zeta Zeta", "s", 1..=1, "expression", |_, args| args.scalar(0)?.zeta().map(Value::from))
        .mapping()
        .doc(
            "Riemann's function: the sum of 1/k^s over the positive integers.",
            &[("zeta(2); zeta(3.0)", "1/6*pi^2\n1.20205690316")],
        ),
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

/// The second argument: an integer, or an unknown one.
fn count(args: Args) -> Result<Scalar> {
    let k = args.scalar(1)?;
    if k.is_constant() { args.integer(1).map(|_| k) } else { Ok(k) }
}

fn comb(_: &mut Context, args: Args) -> Result<Value> {
    let (n, k) = (args.scalar(0)?, count(args)?);
    if args.len() > 2 { chance(&n, &k, &args.scalar(2)?) } else { choose(&n, &k) }.map(Value::from)
}
