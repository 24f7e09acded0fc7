//! Bytes, hashes and formats.

use sha2::{Digest, Sha256, Sha512};
use sha3::{Sha3_256, Sha3_512};
use shake::digest::ExtendableOutput;

use crate::algebra::Integer;
use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin, Context, MANY, Topic};
use crate::print;
use crate::value::{Error, Result, Value};

pub const TOPIC: Topic = Topic { title: "Bytes and formats", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("to_bytes", "n[,size[,order]]", 1..=3, "integer integer string", to_bytes).doc(
        "The bytes of n, the highest first unless the order is \"little\". By default there are as few as hold it.",
        &[("to_bytes(258,4); to_bytes(258,4,\"little\")", "[0,0,1,2]\n[2,1,0,0]")],
    ),
    Builtin::new("from_bytes", "L[,order]", 1..=2, "string|list string", from_bytes)
        .doc("The integer with these bytes, the highest first unless the order is \"little\".", &[("from_bytes([1,2])", "258")]),
    Builtin::new("to_hex", "L", 1..=1, "string|list", |_, args| Ok(hex::encode(args[0].to_bytes()?).into()))
        .doc("Bytes in hexadecimal, two digits for each.", &[("to_hex([0,171])", "\"00ab\"")]),
    Builtin::new("from_hex", "s", 1..=1, "string", from_hex)
        .doc("The bytes that s spells in hexadecimal. Spaces, colons and a leading 0x are passed over.", &[("from_hex(\"00 AB\")", "[0,171]")]),
    Builtin::new("bit_length .bit_length", "n", 1..=1, "integer", |_, args| Ok(args.integer(0)?.bits().into()))
        .doc("The number of binary digits of n, without its sign; 0 for 0.", &[("bit_length(255)", "8")]),
    Builtin::new("sha256", "L", 1..=1, "string|list", |_, args| Value::from_bytes(&Sha256::digest(args[0].to_bytes()?)))
        .doc("The hash SHA-256 of bytes or of a string, as bytes.", &[("to_hex(sha256(\"abc\"))[0..15]", "\"ba7816bf8f01cfea\"")]),
    Builtin::new("sha512", "L", 1..=1, "string|list", |_, args| Value::from_bytes(&Sha512::digest(args[0].to_bytes()?)))
        .doc("The hash SHA-512 of bytes or of a string, as bytes.", &[("to_hex(sha512(\"abc\"))[0..15]", "\"ddaf35a193617aba\"")]),
    Builtin::new("sha3_256", "L", 1..=1, "string|list", |_, args| Value::from_bytes(&Sha3_256::digest(args[0].to_bytes()?)))
        .doc("The hash SHA3-256 of bytes or of a string, as bytes.", &[("to_hex(sha3_256(\"abc\"))[0..15]", "\"3a985da74fe225b2\"")]),
    Builtin::new("sha3_512", "L", 1..=1, "string|list", |_, args| Value::from_bytes(&Sha3_512::digest(args[0].to_bytes()?)))
        .doc("The hash SHA3-512 of bytes or of a string, as bytes.", &[("to_hex(sha3_512(\"abc\"))[0..15]", "\"b751850b1a57168a\"")]),
    Builtin::new("shake128", "L,n", 2..=2, "string|list integer", |_, args| squeeze::<shake::Shake128>(args))
        .doc("The first n bytes of the hash SHAKE128 of bytes or of a string.", &[("to_hex(shake128(\"abc\",8))", "\"5881092dd818bf5c\"")]),
    Builtin::new("shake256", "L,n", 2..=2, "string|list integer", |_, args| squeeze::<shake::Shake256>(args))
        .doc("The first n bytes of the hash SHAKE256 of bytes or of a string.", &[("to_hex(shake256(\"abc\",8))", "\"483366601360a877\"")]),
    Builtin::new("sprintf", "format,v,...", 1..=MANY, "string any", |_, args| Ok(print::formatted(args.string(0)?, &args[1..])?.into()))
        .formal().doc(
        "The format, with a value in the place of each of C's %d %x %X %o %b %s %f %e %g, with their flags and widths, \
         or %gen for any value. Digits are correctly rounded, and residues go from 0.",
        &[("sprintf(\"%04x|%-3s|%.3f\",255,\"ab\",pi)", "\"00ff|ab |3.142\"")],
    ),
    Builtin::new("format .format", "x,style or text,v,...", 1..=MANY, "any", |_, args| Ok(print::in_style(&args[0], &args[1..])?.into()))
        .formal().doc(
        "x as a string with 3 decimals for the style \"f3\", 3 digits for \"s3\", or an exponent for \"e3\"; or a text \
         with a value in the place of each {}.",
        &[("format(pi,\"f3\"); format(\"{} of {}\",1,2)", "\"3.142\"\n\"1 of 2\"")],
    ),
    Builtin::new("lift", "v", 1..=1, "expressions", |_, args| args[0].lift_from_zero()).formal().doc(
        "Residues as integers from 0, through lists and polynomials.",
        &[("lift([20,3] % 26); lift((x^2-1) % 7)", "[20,3]\nx^2+6")],
    ),
    Builtin::new("residue_style", "style", 1..=1, "string", |cx, args| {
        cx.set_positive_residues(Error::choose("style", args.string(0)?, &[("positive", true), ("symmetric", false)])?);
        Ok(Value::null())
    }).acting().doc(
        "Makes residues print from 0 for \"positive\", or around 0 for \"symmetric\", the default. r % 0 does not change.",
        &[("residue_style(\"positive\"); -1 % 7", "6 % 7")],
    ),
];

fn is_little(args: Args, position: usize) -> Result<bool> {
    let order = if position < args.len() { args.string(position)? } else { "big" };
    Error::choose("order", order, &[("big", false), ("little", true)])
}

fn to_bytes(_: &mut Context, args: Args) -> Result<Value> {
    let n = args.integer(0)?;
    let needed = n.bits().div_ceil(8) as usize;
    let size = if args.len() > 1 { args.usize(1)? } else { needed };
    if n.is_negative() {
        return Err(Error::invalid("the integer is negative; irem(n,256^size) is its two's complement"));
    } else if needed > size {
        return Err(Error::invalid(format!("the integer needs {needed} bytes, not {size}")));
    }
    Limit::List.check(size)?;
    let mut bytes: Vec<u8> = n.limbs().into_iter().flat_map(u64::to_le_bytes).collect();
    bytes.resize(size, 0);
    if !is_little(args, 2)? {
        bytes.reverse();
    }
    Value::from_bytes(&bytes)
}

fn from_bytes(_: &mut Context, args: Args) -> Result<Value> {
    let mut bytes = args[0].to_bytes()?.into_owned();
    Limit::Bits.check(8 * bytes.len())?;
    if !is_little(args, 1)? {
        bytes.reverse();
    }
    let limb = |bytes: &[u8]| bytes.iter().rfold(0, |limb, byte| limb << 8 | u64::from(*byte));
    Ok(Integer::from_limbs(&bytes.chunks(8).map(limb).collect::<Vec<_>>()).into())
}

fn from_hex(_: &mut Context, args: Args) -> Result<Value> {
    let words = args.string(0)?.split(|letter: char| letter.is_whitespace() || letter == ':');
    let mut bytes = Vec::new();
    for word in words.map(|word| word.strip_prefix("0x").or(word.strip_prefix("0X")).unwrap_or(word)) {
        bytes.extend(
            hex::decode(word).map_err(|_| Error::invalid("each byte must be two hexadecimal digits"))?,
        );
    }
    Value::from_bytes(&bytes)
}

fn squeeze<H: ExtendableOutput + Default>(args: Args) -> Result<Value> {
    Limit::List.check(args.usize(1)?)?;
    let mut bytes = vec![0; args.usize(1)?];
    H::digest_xof(args[0].to_bytes()?, &mut bytes);
    Value::from_bytes(&bytes)
}
