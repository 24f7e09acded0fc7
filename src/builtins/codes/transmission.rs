//! Encoding and decoding.

use super::arguments::code_in;
use super::convolutional;
use crate::eval::{Args, Builtin, Context};
use crate::value::ConvolutionalCode;
use crate::value::symbols::Symbols;
use crate::value::{Error, Result, Table, Value, with_code};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("encode", "C,m", 2..=2, "code|convolutional polynomial", |cx, args| {
        if let Some(ConvolutionalCode(code)) = args[0].as_object() {
            return convolutional::encode(cx, code, args);
        }
        with_code!(code_in(args)?, code => {
            let (symbols, message) = Symbols::read_any(code.field(), &args[1], code.dimension())?;
            Ok(symbols.write(&code.encode_shown(&message, cx.monitor())?))
        })
    })
    .with_steps()
    .doc(
        "The word of C for the message m. Symbols given as integers in [0,q) come back as such, and a polynomial as one.",
        &[("encode(hamming_code(3),[1,0,1,1])", "[1,0,1,1,0,1,0]")],
    ),
    Builtin::new("syndrome", "C,w", 2..=2, "code polynomial", |_, args| {
        with_code!(code_in(args)?, code => {
            let (symbols, word) = Symbols::read_any(code.field(), &args[1], code.length())?;
            Ok(symbols.write(&code.syndrome(&word)?))
        })
    })
    .doc(
        "H*w, which is zero for the words of C. H is check_matrix(C), or the independent rows given \
         to code_from_check.",
        &[("syndrome(hamming_code(3),[1,0,0,0,0,0,0])", "[0,1,1]")],
    ),
    Builtin::new("syndrome_table", "C", 1..=1, "code", syndrome_table).doc(
        "The table from each syndrome to a lightest word that has it, both as integers in [0,q).",
        &[("syndrome_table(repetition_code(3))[[1,1]]", "[1,0,0]")],
    ),
    Builtin::new("correct", "C,w[,erased][,\"euclid\"]", 2..=4, "code|convolutional polynomial vector|string string", |cx, args| receive(cx, args, false))
        .with_steps()
        .doc(
            "The word of C with 2*errors+erasures<d, else the error \"too many errors\". erased lists \
         places, from 0. For a BCH or Goppa code d is the designed distance. For those and Reed-Solomon codes, \
         \"euclid\" finds the errors by Euclid's algorithm in place of Berlekamp-Massey.",
            &[("correct(hamming_code(3),[1,1,1,1,0,1,0])", "[1,0,1,1,0,1,0]")],
        ),
    Builtin::new("decode", "C,w[,erased][,\"euclid\"]", 2..=4, "code|convolutional polynomial vector|string string", |cx, args| receive(cx, args, true))
        .with_steps()
        .doc(
            "The message of the word that correct gives.",
            &[("decode(hamming_code(3),[0,0,0,1,0,1,0],[0,2])", "[1,0,1,1]")],
        ),
Builtin::new("list_decode", "C,w,t", 3..=3, "code polynomial integer", |cx, args| {
        with_code!(code_in(args)?, code => {
            let (symbols, word) = Symbols::read_any(code.field(), &args[1], code.length())?;
            Ok(code.list_decode(&word, args.usize(2)?, cx.monitor())?.iter().map(|sent| symbols.write(sent)).collect())
        })
    })
    .with_steps()
    .doc(
        "Every word of C within t of w, the nearest first. A Reed-Solomon code, however it was built, takes any t up to \
         Johnson's radius, by Guruswami and Sudan's method. Any other needs few words, or a t below half its distance.",
        &[("list_decode(reed_solomon_code(6,2,7),[0,0,0,1,1,1],3)", "[[0,0,0,0,0,0],[1,1,1,1,1,1]]")],
    ),
];

fn syndrome_table(cx: &mut Context, args: Args) -> Result<Value> {
    let mut table = Table::new();
    with_code!(code_in(args)?, code => {
        let symbols = Symbols::integers(code.field());
        for leader in code.coset_leaders(cx.monitor())? {
            cx.monitor().check()?;
            table.insert(symbols.write(&code.syndrome(&leader)?), symbols.write(&leader));
        }
    });
    Ok(table.into())
}

fn receive(cx: &mut Context, args: Args, as_message: bool) -> Result<Value> {
    let method = args[2..].last().and_then(Value::as_str);
    let by_euclid =
        method.map(|name| Error::choose("method", name, &[("euclid", true)])).transpose()?.is_some();
    let args = Args(&args[..args.len() - usize::from(by_euclid)]);
    let places = if args.len() > 2 { args.list(2)? } else { Default::default() };
    let erased = places.iter().map(Value::to_usize).collect::<Result<Vec<_>>>();
    let erased = erased.map_err(|_| Error::invalid("an erased place must be an integer from 0 to n-1"))?;
    if let Some(ConvolutionalCode(code)) = args[0].as_object() {
        return match by_euclid {
            true => Err(Error::invalid("Euclid's algorithm decodes only BCH, Reed-Solomon and Goppa codes")),
            false => convolutional::receive(cx, code, args, &erased, as_message),
        };
    }
    with_code!(code_in(args)?, code => {
        let (symbols, word) = Symbols::read_any(code.field(), &args[1], code.length())?;
        let sent = if by_euclid { code.correct_by_euclid(&word, &erased, cx.monitor()) } else { code.correct(&word, &erased, cx.monitor()) }?;
        Ok(symbols.write(&if as_message { code.message(&sent) } else { sent }))
    })
}
