//! Testing and finding primes.

use crate::algebra::modular::primality::is_prime;
use crate::algebra::primes::next::{next_prime, previous_prime};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] =
    &[
        Builtin::new("isprime is_prime isPrime est_premier", "n", 1..=1, |_, args| {
            Ok(is_prime(&*args.integer(0)?).into())
        })
        .mapping()
        .doc(
            "Whether n is prime: exact below 2^64, and by the Baillie-PSW test above.",
            &[("isprime(2^127-1)", "true")],
        ),
        Builtin::new("nextprime", "n", 1..=1, |cx, args| {
            Ok(next_prime(&*args.integer(0)?, cx.monitor())?.into())
        })
        .mapping()
        .doc("The least prime above n.", &[("nextprime(200)", "211")]),
        Builtin::new("prevprime", "n", 1..=1, prevprime)
            .mapping()
            .doc("The greatest prime below n.", &[("prevprime(200)", "199")]),
    ];

fn prevprime(cx: &mut Context, args: Args) -> Result<Value> {
    previous_prime(&*args.integer(0)?, cx.monitor())?
        .map(Value::from)
        .ok_or_else(|| args.expected(0, "above 2"))
}
