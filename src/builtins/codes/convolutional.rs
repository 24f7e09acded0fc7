//! Convolutional codes.

use crate::algebra::codes::convolutional::Convolutional;
use crate::algebra::modular::WordRing;
use crate::eval::{Args, Builtin, Context};
use crate::value::symbols::Symbols;
use crate::value::{ConvolutionalCode, Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[Builtin::new("convolutional_code", "taps", 1..=1, "vector", |_, args| {
    let taps = args.list(0)?.iter().map(Value::to_usize).collect::<Result<_>>()?;
    Ok(Value::object(ConvolutionalCode(Convolutional::new(taps)?)))
})
.doc(
    "The binary code that sends, for each bit of a message, the parity of the register's bits under each tap. A tap's \
     highest bit is the newest, and a word ends with the register empty. decode and correct find a nearest word by \
     Viterbi's algorithm, and min_distance is the free distance.",
    &[("C:=convolutional_code([7,5]):; encode(C,[1,0,1]); min_distance(C)", "[1,1,1,0,0,0,1,0,1,1]\n5")],
)];

/// What `work` makes of the bits of the second argument, written as those were.
fn on_bits(args: Args, work: impl FnOnce(Vec<bool>) -> Result<Vec<bool>>) -> Result<Value> {
    let field = WordRing::new(2);
    let (symbols, bits) = Symbols::read(&field, &args.list(1)?)?;
    Ok(symbols.write(
        &work(bits.into_iter().map(|bit| bit == 1).collect())?.into_iter().map(u64::from).collect::<Vec<_>>(),
    ))
}

pub(super) fn encode(cx: &Context, code: &Convolutional, args: Args) -> Result<Value> {
    on_bits(args, |message| code.encode(&message, cx.monitor()))
}

pub(super) fn receive(
    cx: &Context,
    code: &Convolutional,
    args: Args,
    erased: &[usize],
    as_message: bool,
) -> Result<Value> {
    on_bits(args, |bits| {
        let mut word: Vec<_> = bits.into_iter().map(Some).collect();
        for &place in erased {
            *word
                .get_mut(place)
                .ok_or_else(|| Error::Invalid(format!("the erased place {place} is outside the word")))? =
                None;
        }
        let message = code.decode(&word, cx.monitor())?;
        if as_message { Ok(message) } else { code.encode(&message, &cx.monitor().quiet()) }
    })
}
