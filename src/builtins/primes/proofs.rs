//! Single tests of primality, the numbers that fool them, and certificates.

use crate::algebra::primes::certificate::Certificate;
use crate::algebra::primes::pseudoprimes::{fermat, is_carmichael, miller_rabin};
use crate::algebra::{Integer, Monitor};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Result, Value, descend};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("fermat_test", "a,n", 2..=2, |cx, args| single_test(cx, args, fermat)).mapping().doc(
        "Whether a^(n-1) is 1 modulo n, as it is for a prime n that does not divide a.",
        &[("fermat_test(2,561)", "true")],
    ),
    Builtin::new("miller_rabin", "a,n", 2..=2, |cx, args| single_test(cx, args, miller_rabin)).mapping().doc(
        "Whether n is a strong probable prime to the base a.",
        &[("miller_rabin(2,561)", "false"), ("miller_rabin(2,2047)", "true")],
    ),
    Builtin::new("is_carmichael", "n", 1..=1, |cx, args| {
        Ok(is_carmichael(&*args.integer(0)?, cx.monitor())?.into())
    })
    .mapping()
    .doc(
        "Whether n is composite yet passes Fermat's test for every coprime base.",
        &[("is_carmichael(561)", "true")],
    ),
    Builtin::new("prime_certificate", "n", 1..=1, |cx, args| {
        Ok(as_list(Certificate::new(&*args.integer(0)?, cx.monitor())?))
    })
    .doc(
        "Pocklington's proof that n is prime: [n,[a,c],...], where each c certifies a prime of n-1 \
         and a is its witness. Below 2^64 it is [n].",
        &[("prime_certificate(3*2^66+1)", "[221360928884514619393,[5,[2]]]")],
    ),
    Builtin::new("check_certificate", "c", 1..=1, check_certificate).doc(
        "Whether c proves its first item prime.",
        &[("check_certificate(prime_certificate(2^89-1))", "true"), ("check_certificate([91])", "false")],
    ),
];

fn single_test(
    cx: &Context,
    args: Args,
    test: fn(&Integer, &Integer, &Monitor) -> Result<bool>,
) -> Result<Value> {
    let (base, n) = (args.integer(0)?, args.integer(1)?);
    Ok((*n >= 2 && test(&base, &n, cx.monitor())?).into())
}

fn as_list(Certificate { n, support }: Certificate) -> Value {
    let claims =
        support.into_iter().map(|(witness, proof)| Value::from(vec![witness.into(), as_list(proof)]));
    std::iter::once(n.into()).chain(claims).collect()
}

/// Nothing if the value does not have the shape of a certificate.
fn from_list(value: &Value) -> Option<Certificate> {
    let (_level, items) = (descend().ok()?, value.items()?);
    let claim = |claim: &Value| match &*claim.items()? {
        [witness, proof] => Some((witness.as_integer()?.into_owned(), from_list(proof)?)),
        _ => None,
    };
    let (n, claims) = items.split_first()?;
    Some(Certificate {
        n: n.as_integer()?.into_owned(),
        support: claims.iter().map(claim).collect::<Option<_>>()?,
    })
}

fn check_certificate(cx: &mut Context, args: Args) -> Result<Value> {
    args.list(0)?;
    from_list(&args[0]).map_or(Ok(false), |certificate| certificate.is_valid(cx.monitor())).map(Value::from)
}
