//! Keys for textbook RSA.

use std::io::Read;

use crate::algebra::primes::rsa;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Error, Result, Value};

/// No key file is longer than this; reading stops here.
const MOST_BYTES: u64 = 1 << 20;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("rsa_keygen", "bits[,e]", 1..=2, rsa_keygen).doc(
        "A key [n,e,d,p,q], with e=65537 by default, from the system's randomness unless a seed was \
         set. This is textbook RSA: not constant-time, and not for guarding secrets.",
        &[("k:=rsa_keygen(512):; powmod(powmod(42,k[1],k[0]),k[2],k[0])", "42")],
    ),
    Builtin::new("rsa_read_key", "file", 1..=1, rsa_read_key).doc(
        "The key in an unencrypted PEM file: [n,e,d,p,q], or [n,e] for a public one.",
        &[("try { rsa_read_key(\"no-such-key.pem\"); } catch(err) { \"no key\"; }", "\"no key\"")],
    ),
];

fn rsa_keygen(cx: &mut Context, args: Args) -> Result<Value> {
    let (e, monitor) =
        (if args.len() > 1 { args.integer(1)?.into_owned() } else { 65537.into() }, cx.monitor().quiet());
    Ok(rsa::generate(args.usize(0)? as u64, &e, &mut |bound| cx.random_below(bound), &monitor)?
        .into_iter()
        .map(Value::from)
        .collect())
}

fn rsa_read_key(_: &mut Context, args: Args) -> Result<Value> {
    let (path, mut bytes) = (args.string(0)?, Vec::new());
    std::fs::File::open(path)
        .and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes))
        .map_err(|cause| Error::Invalid(format!("cannot read {path}: {cause}")))?;
    let numbers = crate::syntax::keys::read(&String::from_utf8_lossy(&bytes))
        .map_err(|cause| Error::Invalid(format!("{path} {cause}")))?;
    Ok(numbers.into_iter().map(Value::from).collect())
}
