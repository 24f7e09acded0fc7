//! Strings, and values as text.

use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin, Context, MANY, Topic};
use crate::print;
use crate::print::joined;
use crate::value::changes;
use crate::value::parse_integer;
use crate::value::search::position;
use crate::value::{Error, Result, Value};

pub const TOPIC: Topic = Topic { title: "Strings", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("string", "v", 0..=MANY, "any", |_, args| Ok(print::plain(&args.whole())?.into()))
        .formal()
        .doc("The text of v, which expr reads back.", &[("string([1/2,x])", "\"[1/2,x]\"")]),
    Builtin::new("cat str", "v,...", 0..=MANY, "any", cat).in_place(changes::cat).formal().doc(
        "The texts of the arguments, joined; strings lose their quotes.",
        &[("cat(\"n=\",12)", "\"n=12\"")],
    ),
    Builtin::new("expr execute", "s", 1..=1, "string", |cx, args| cx.run_text("<expr>", args.string(0)?))
        .acting()
        .doc("The value of the code in s, run in the global scope.", &[("expr(\"1+2\")", "3")]),
    Builtin::new("latex TeX", "v", 1..=MANY, "any", |_, args| Ok(print::latex(&args.whole())?.into()))
        .formal()
        .doc("v as LaTeX, for math mode.", &[("print(latex(1/2))", "\\frac{1}{2}")]),
    Builtin::new("asc", "s", 1..=1, "string", |_, args| {
        Limit::List.check(args.string(0)?.len())?;
        Ok(args.string(0)?.bytes().map(|byte| Value::Int(byte.into())).collect())
    })
    .doc("The UTF-8 bytes of s.", &[("asc(\"Aé\")", "[65,195,169]")]),
    Builtin::new("char", "L", 1..=MANY, "integers", from_bytes)
        .at_a_glance(ascii)
        .doc("The string with these UTF-8 bytes.", &[("char([65,195,169]); char(66)", "\"Aé\"\n\"B\"")]),
    Builtin::new("ord", "s", 1..=1, "string", |_, args| {
        let first = args.string(0)?.chars().next().ok_or_else(|| Error::invalid("the string is empty"))?;
        Ok(u64::from(first).into())
    })
    .mapping()
    .at_a_glance(|args| {
        if let [Value::Str(text)] = args {
            Some(Value::Int(u32::from(text.chars().next()?).into()))
        } else {
            None
        }
    })
    .doc("The Unicode number of the first letter of s.", &[("ord(\"abc\")", "97")]),
    Builtin::new("chr", "n", 1..=1, "integer", |_, args| {
        let letter = u32::try_from(args.i64(0)?).ok().and_then(char::from_u32);
        Ok(letter.ok_or_else(|| args.expected(0, "the Unicode number of a letter"))?.to_string().into())
    })
    .at_a_glance(ascii)
    .doc("The letter with this Unicode number.", &[("chr(233)", "\"é\"")]),
    Builtin::new("inString .find", "s,part", 2..=2, "collection string", |_, args| {
        Ok(position(&args.string(1)?.into(), &args[0])?.map_or(Value::Int(-1), Value::from))
    })
    .formal()
    .doc("The first index of part in s, or -1.", &[("inString(\"hello\",\"l\")", "2")]),
    Builtin::new("split .split", "s[,separator]", 1..=2, "string", |_, args| match args.len() {
        1 => Ok(args.string(0)?.split_whitespace().map(Value::from).collect()),
        _ if args.string(1)?.is_empty() => Err(args.expected(1, "a string that is not empty")),
        _ => Ok(args.string(0)?.split(args.string(1)?).map(Value::from).collect()),
    })
    .doc(
        "The pieces of s between separators, by default spaces.",
        &[("split(\"a,b\",\",\")", "[\"a\",\"b\"]")],
    ),
    Builtin::new("join .join", "separator,L", 2..=2, "string collection", |_, args| {
        Ok(joined(&args.members(1)?, args.string(0)?)?.into())
    })
    .formal()
    .doc(
        "The texts of the items of L, with the separator between them.",
        &[("join(\"-\",[1,2])", "\"1-2\"")],
    ),
    Builtin::new("replace .replace", "s,old,new", 3..=3, "string", |_, args| {
        let (text, old, new) = (args.string(0)?, args.string(1)?, args.string(2)?);
        Limit::String.check(text.len() + text.matches(old).count() * new.len())?;
        Ok(text.replace(old, new).into())
    })
    .doc("s with each old replaced by new.", &[("replace(\"a b\",\" \",\"\")", "\"ab\"")]),
    Builtin::new("upper .upper", "s", 1..=1, "string", |_, args| Ok(args.string(0)?.to_uppercase().into()))
        .doc("s in capitals.", &[("upper(\"clé\")", "\"CLÉ\"")]),
    Builtin::new("lower .lower", "s", 1..=1, "string", |_, args| Ok(args.string(0)?.to_lowercase().into()))
        .doc("s in small letters.", &[("lower(\"RSA\")", "\"rsa\"")]),
    Builtin::new("strip trim .strip", "s", 1..=1, "string", |_, args| Ok(args.string(0)?.trim().into()))
        .doc("s without the spaces at its ends.", &[("size(strip(\" a \"))", "1")]),
    Builtin::new("parse_int", "s[,b]", 1..=2, "string integer", |_, args| {
        parse_integer(args.string(0)?, if args.len() > 1 { args.i64(1)? } else { 10 }).map(Value::from)
    })
    .doc(
        "The integer that s spells in base b, or ten. Python's int(s,b) is this too.",
        &[("parse_int(\"-ff\",16)", "-255")],
    ),
    Builtin::new("bin", "n", 1..=1, "integer", |_, args| in_base(args, "0b", 1))
        .doc("n written in binary.", &[("bin(5)", "\"0b101\"")]),
    Builtin::new("hex", "n", 1..=1, "integer", |_, args| in_base(args, "0x", 4))
        .doc("n written in hexadecimal.", &[("hex(255)", "\"0xFF\"")]),
];

fn cat(_: &mut Context, args: Args) -> Result<Value> {
    Ok(joined(&args, "")?.into())
}

fn ascii(args: &[Value]) -> Option<Value> {
    if let [Value::Int(code @ 0..128)] = args { Some(Value::ascii(*code as u8)) } else { None }
}

fn from_bytes(_: &mut Context, args: Args) -> Result<Value> {
    let byte = |value: &Value| {
        let byte = value.integer()?.to_i64().and_then(|word| u8::try_from(word).ok());
        byte.ok_or_else(|| Error::invalid("a byte must be between 0 and 255"))
    };
    let bytes = args.spread().iter().map(byte).collect::<Result<Vec<_>>>()?;
    String::from_utf8(bytes).map(Value::from).map_err(|_| Error::invalid("these bytes are not UTF-8 text"))
}

fn in_base(args: Args, prefix: &str, digit_bits: u64) -> Result<Value> {
    let n = args.integer(0)?;
    let (size, count) = (n.abs(), n.bits().div_ceil(digit_bits).max(1));
    Limit::String.check(count)?;
    let digit = |place: u64| {
        (0..digit_bits).map(|bit| usize::from(size.bit(place * digit_bits + bit)) << bit).sum::<usize>()
    };
    let digits: String =
        (0..count).rev().map(|place| char::from(b"0123456789ABCDEF"[digit(place)])).collect();
    Ok(format!("{}{prefix}{digits}", if n.is_negative() { "-" } else { "" }).into())
}
