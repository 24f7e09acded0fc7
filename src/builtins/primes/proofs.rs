//! Single tests of primality, the numbers that fool them, and certificates.

use crate::algebra::curves::proofs::{Certificate, Reason};
use crate::algebra::primes::pseudoprimes::{fermat, is_carmichael, miller_rabin};
use crate::algebra::{Integer, Monitor};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Result, Value, descend};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("fermat_test", "a,n", 2..=2, "integer", |cx, args| single_test(cx, args, fermat)).mapping().with_steps().doc(
        "Whether a^(n-1) is 1 modulo n, as it is for a prime n that does not divide a.",
        &[("fermat_test(2,561)", "true")],
    ),
    Builtin::new("miller_rabin", "a,n", 2..=2, "integer", |cx, args| single_test(cx, args, miller_rabin)).mapping().with_steps().doc(
        "Whether n is a strong probable prime to the base a, which n must not divide.",
        &[("miller_rabin(2,561)", "false"), ("miller_rabin(2,2047)", "true")],
    ),
    Builtin::new("is_carmichael", "n", 1..=1, "integer", |cx, args| {
        Ok(is_carmichael(&*args.integer(0)?, cx.monitor())?.into())
    })
    .mapping()
    .doc(
        "Whether n is composite yet passes Fermat's test for every coprime base.",
        &[("is_carmichael(561)", "true")],
    ),
    Builtin::new("prime_certificate", "n", 1..=1, "integer", |cx, args| {
        Ok(as_list(Certificate::new(&*args.integer(0)?, cx.monitor())?))
    })
    .doc(
        "A proof that n is prime. Below 2^64 it is [n]. In [n,[a,c],...] each c certifies a prime of n-1 and a is \
         its witness (Pocklington). In [n,[a,b,x,y,c]], c certifies the order of (x,y) on y^2=x^3+a*x+b modulo n.",
        &[("prime_certificate(3*2^66+1)", "[221360928884514619393,[5,[2]]]")],
    ),
    Builtin::new("check_certificate", "c", 1..=1, "list", check_certificate).formal().doc(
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

fn as_list(Certificate { n, reason }: Certificate) -> Value {
    let claim = |numbers: &[Integer], proof| {
        numbers.iter().cloned().map(Value::from).chain([as_list(proof)]).collect()
    };
    let claims: Vec<Value> = match reason {
        Reason::Factors(support) => {
            support.into_iter().map(|(witness, proof)| claim(&[witness], proof)).collect()
        }
        Reason::Curve(curve) => vec![claim(&curve.0, curve.1)],
    };
    std::iter::once(n.into()).chain(claims).collect()
}

/// Some integers, and then a certificate.
fn claim<const N: usize>(value: &Value) -> Option<([Integer; N], Certificate)> {
    let items = value.items()?;
    let (proof, numbers) = items.split_last()?;
    let numbers: Vec<_> =
        numbers.iter().map(|n| Some(n.as_integer()?.into_owned())).collect::<Option<_>>()?;
    Some((numbers.try_into().ok()?, from_list(proof)?))
}

/// Nothing if the value does not have the shape of a certificate.
fn from_list(value: &Value) -> Option<Certificate> {
    let (_level, items) = (descend().ok()?, value.items()?);
    let (n, claims) = items.split_first()?;
    let reason = match claims {
        [only] if only.len() == Some(5) => Reason::Curve(Box::new(claim(only)?)),
        _ => Reason::Factors(
            claims.iter().map(|one| claim(one).map(|([a], proof)| (a, proof))).collect::<Option<_>>()?,
        ),
    };
    Some(Certificate { n: n.as_integer()?.into_owned(), reason })
}

fn check_certificate(cx: &mut Context, args: Args) -> Result<Value> {
    args.list(0)?;
    from_list(&args[0]).map_or(Ok(false), |certificate| certificate.is_valid(cx.monitor())).map(Value::from)
}
