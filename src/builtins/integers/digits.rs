//! Digits in a base, bits, and Hamming's distance.

use crate::algebra::Integer;
use crate::algebra::integer::bases;
use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin, Context, MANY};
use crate::symbolic::{Atom, Domain};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("convert convertir", "a,form[,b]", 2..=3, "any name|integer expression", convert)
        .with_steps()
        .formal()
        .doc(
            "With base and b, the digits of an integer from the lowest up, or the integer with such \
         digits. The other forms are confrac, partfrac, list, set and string.",
            &[
                ("convert(1234,base,16)", "[2,13,4]"),
                ("convert([2,13,4],base,16)", "1234"),
                ("convert(7/3,confrac)", "[2,3]"),
            ],
        ),
    Builtin::new("bitand", "a,b,...", 2..=MANY, "integers", |_, args| bitwise(args, |a, b| a & b))
        .on_integers(|a, b| Some(a & b), |a, b| a & b)
        .doc("The bitwise and, in two's complement.", &[("bitand(12,10)", "8")]),
    Builtin::new("bitor", "a,b,...", 2..=MANY, "integers", |_, args| bitwise(args, |a, b| a | b))
        .on_integers(|a, b| Some(a | b), |a, b| a | b)
        .doc("The bitwise or.", &[("bitor(12,10)", "14")]),
    Builtin::new("bitxor", "a,b,...", 2..=MANY, "integers", |_, args| bitwise(args, |a, b| a ^ b))
        .on_integers(|a, b| Some(a ^ b), |a, b| a ^ b)
        .doc("The bitwise exclusive or.", &[("bitxor(12,10)", "6")]),
    Builtin::new("bitnot", "a", 1..=1, "integer", |_, args| Ok((-&*args.integer(0)? - 1).into()))
        .mapping()
        .doc("The bitwise complement, -a-1.", &[("bitnot(5)", "-6")]),
    Builtin::new("hamdist", "a,b", 2..=2, "integer|list|string", hamdist).formal().doc(
        "The number of places where two integers' bits, two lists or two strings differ.",
        &[
            ("hamdist(0x12,0x38)", "3"),
            ("hamdist([1,0,1],[1,1,0])", "2"),
            ("hamdist(\"cats\",\"cots\")", "1"),
        ],
    ),
];

fn convert(cx: &mut Context, args: Args) -> Result<Value> {
    match (&args[1], args[1].as_symbol().or(args[1].as_str())) {
        // Only one form has a third argument, so a program may have a variable named base.
        _ if args.len() == 3 && args[1].as_integer().is_some() => in_base(cx, args),
        (_, Some("base")) => in_base(cx, args),
        // As in Xcas, a name after it gets the terms too.
        (_, Some("confrac")) => {
            let (name, terms) =
                (args.optional_variable(2)?, super::continued_fractions::dfc(cx, Args(&args[..1]))?);
            name.iter().flat_map(Atom::name).for_each(|name| cx.assign(name, terms.clone()));
            Ok(terms)
        }
        (_, Some("polynom")) if args.len() == 2 => args[0].without_tails(),
        (Value::Function(function), _)
            if ["partfrac", "list", "set", "string", "evalf", "matrix"].contains(&&*function.text) =>
        {
            if args.len() > 2 && !["partfrac", "evalf"].contains(&&*function.text) {
                return Err(Error::invalid("this form takes no third argument"));
            }
            cx.call(&args[1], &[&args[..1], &args[2..]].concat())
        }
        _ => Err(args.expected(1, "base, confrac, partfrac, list, set or string")),
    }
}

fn in_base(cx: &Context, args: Args) -> Result<Value> {
    let base = args
        .integer(2)
        .ok()
        .filter(|base| **base >= 2)
        .ok_or_else(|| args.expected(2, "a base, an integer from 2 up"))?;
    if let Some(digits) = args[0].items() {
        Limit::Bits.check(digits.len() as u128 * u128::from(base.bits()))?;
        let digits = digits.iter().map(|digit| Ok(digit.integer()?.into_owned())).collect::<Result<_>>()?;
        return bases::number(digits, &base, cx.monitor()).map(Value::from);
    }
    let n = args.integer(0)?;
    Limit::List.check(n.bits() / (base.bits() - 1))?;
    let digits = bases::digits(&n, &base, cx.monitor())?;
    Ok(digits.into_iter().map(|digit| digit.negated_if(n.is_negative()).into()).collect())
}

fn bitwise(args: Args, operation: fn(Integer, &Integer) -> Integer) -> Result<Value> {
    if let [a, b] = args.0
        && let (Some(left), Some(right)) = (a.items(), b.items())
    {
        let _level = crate::value::descend()?;
        same_length(left.len(), right.len())?;
        return left
            .iter()
            .zip(&*right)
            .map(|(a, b)| bitwise(Args(&[a.clone(), b.clone()]), operation))
            .collect();
    }
    (1..args.len())
        .try_fold(args.integer(0)?.into_owned(), |result, k| Ok(operation(result, &*args.integer(k)?)))
        .map(Value::from)
}

fn same_length(a: usize, b: usize) -> Result<()> {
    if a == b { Ok(()) } else { Err(Error::invalid(format!("the lengths {a} and {b} differ"))) }
}

fn hamdist(_: &mut Context, args: Args) -> Result<Value> {
    if let Some(left) = args[0].as_str() {
        let right = args.string(1)?;
        same_length(left.chars().count(), right.chars().count())?;
        return Ok(left.chars().zip(right.chars()).filter(|(a, b)| a != b).count().into());
    }
    if let Some(left) = args[0].items() {
        let right = args.list(1)?;
        same_length(left.len(), right.len())?;
        Domain::of(args.0)?;
        return Ok(left.iter().zip(&*right).filter(|(a, b)| !a.equals(b)).count().into());
    }
    let difference = &*args.integer(0)? ^ &*args.integer(1)?;
    if difference.is_negative() {
        return Err(Error::invalid("integers of opposite signs differ in infinitely many bits"));
    }
    Ok(difference.count_ones().into())
}
