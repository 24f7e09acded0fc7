//! Testing, finding and counting primes.

use crate::algebra::modular::primality::is_prime;
use crate::algebra::primes::count::{nth_prime, prime_count};
use crate::algebra::primes::gaussian;
use crate::algebra::primes::next::{next_prime, previous_prime};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("isprime is_prime isPrime est_premier", "n", 1..=1, "number", |_, args| {
        Ok(match args[0].as_scalar().and_then(|z| z.as_nonreal_gaussian()) {
            Some(z) => gaussian::is_prime(&z),
            None => is_prime(&*args.integer(0)?),
        }
        .into())
    })
    .mapping()
    .doc(
        "Whether n is prime: exact below 2^64, and by the Baillie-PSW test above.",
        &[("isprime(2^127-1)", "true")],
    ),
    Builtin::new("nextprime", "n", 1..=1, "integer", |cx, args| {
        Ok(next_prime(&*args.integer(0)?, cx.monitor())?.into())
    })
    .mapping()
    .doc("The least prime above n.", &[("nextprime(200)", "211")]),
    Builtin::new("prevprime", "n", 1..=1, "integer", prevprime)
        .mapping()
        .doc("The greatest prime below n.", &[("prevprime(200)", "199")]),
    Builtin::new("is_pseudoprime", "n", 1..=1, "integer", is_pseudoprime).mapping().doc(
        "0 if n is not prime, 2 for a prime below 2^64, and 1 for a larger probable prime.",
        &[("is_pseudoprime([91,97,2^89-1])", "[0,2,1]")],
    ),
    Builtin::new("ithprime", "k", 1..=1, "integer", |cx, args| {
        Ok(nth_prime(&*args.integer(0)?, cx.monitor())?.into())
    })
    .mapping()
    .doc("The k-th prime; the first is 2.", &[("ithprime(100)", "541")]),
    Builtin::new("nprimes", "n", 1..=1, "integer", |cx, args| {
        Ok(prime_count(&*args.integer(0)?, cx.monitor())?.into())
    })
    .mapping()
    .doc("The number of primes up to n, for n up to 10^15.", &[("nprimes(10^6)", "78498")]),
];

fn is_pseudoprime(_: &mut Context, args: Args) -> Result<Value> {
    let n = args.integer(0)?;
    Ok(Value::Int(i64::from(is_prime(&n)) << u8::from(n.bits() <= 64)))
}

fn prevprime(cx: &mut Context, args: Args) -> Result<Value> {
    previous_prime(&*args.integer(0)?, cx.monitor())?
        .map(Value::from)
        .ok_or_else(|| args.expected(0, "above 2"))
}
