//! Keys for textbook RSA.

use std::io::Read;

use crate::algebra::primes::rsa;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Error, Result, Value};

/// No key file is longer than this; reading stops here.
const MOST_BYTES: u64 = 1 << 20;

/// A longer name is not repeated in an error, since it may be a key that was pasted in place of its file.
const LONGEST_NAME: usize = 120;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("rsa_keygen", "bits[,e]", 1..=2, "integer", rsa_keygen).drawing().doc(
        "A key [n,e,d,p,q], with e=65537 by default, from the system's randomness unless a seed was \
         set. This is textbook RSA: not constant-time, and not for guarding secrets.",
        &[("k:=rsa_keygen(512):; powmod(powmod(42,k[1],k[0]),k[2],k[0])", "42")],
    ),
    Builtin::new("rsa_read_key", "file", 1..=1, "string", rsa_read_key).doc(
        "The key in an unencrypted PEM, DER or OpenSSH file: [n,e,d,p,q], or [n,e] for a public key or a certificate.",
        &[("try { rsa_read_key(\"no-such-key.pem\"); } catch(err) { \"no key\"; }", "\"no key\"")],
    ),
];

fn rsa_keygen(cx: &mut Context, args: Args) -> Result<Value> {
    let (e, monitor) =
        (if args.len() > 1 { args.integer(1)?.into_owned() } else { 65537.into() }, cx.monitor().clone());
    Ok(rsa::generate(args.usize(0)? as u64, &e, &mut |bound| cx.random_below(bound), &monitor)?
        .into_iter()
        .map(Value::from)
        .collect())
}

fn rsa_read_key(cx: &mut Context, args: Args) -> Result<Value> {
    let (path, mut bytes) = (args.string(0)?, Vec::new());
    let is_pasted = path.contains("-----BEGIN ");
    let name = if is_pasted || path.len() > LONGEST_NAME { "the key" } else { path };
    if is_pasted {
        bytes = path.into();
    } else {
        std::fs::File::open(cx.surroundings.find(path))
            .and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes))
            .map_err(|cause| Error::Invalid(format!("cannot read {name}: {cause}")))?;
    }
    let numbers =
        crate::syntax::keys::read(&bytes).map_err(|cause| Error::Invalid(format!("{name} {cause}")))?;
    Ok(numbers.into_iter().map(Value::from).collect())
}
