//! The parameters, matrices and weights of a code.

use super::arguments::code_in;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::Atom;
use crate::value::ConvolutionalCode;
use crate::value::{BuiltCode, CoerceValue, Error, Result, Value, with_code};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("code_parameters", "C", 1..=1, "code", |cx, args| {
        let sizes = with_code!(code_in(args)?, code => [code.length(), code.dimension(), code.min_distance(cx.monitor())?]);
        Ok(sizes.into_iter().map(Value::from).collect())
    })
    .doc("[n,k,d]: the length, the dimension and the true minimum distance.", &[("code_parameters(golay_code())", "[23,12,7]")]),
    Builtin::new("code_length", "C", 1..=1, "code", |_, args| Ok(with_code!(code_in(args)?, code => code.length().into())))
        .doc("The length of a word, without the search for the distance.", &[("code_length(bch_code(1023,101))", "1023")]),
    Builtin::new("code_dimension", "C", 1..=1, "code", |_, args| Ok(with_code!(code_in(args)?, code => code.dimension().into())))
        .doc("The length of a message, without the search for the distance.", &[("code_dimension(bch_code(255,13))", "207")]),
    Builtin::new("generator_matrix", "C", 1..=1, "code", |_, args| {
        Ok(with_code!(code_in(args)?, code => code.field().matrix_value(code.generator_matrix()?)))
    })
    .doc(
        "The systematic generator matrix, in reduced echelon form: [I|P] when the first k places are \
         independent.",
        &[("generator_matrix(parity_code(3)) % 0", "[[1,0,1],[0,1,1]]")],
    ),
    Builtin::new("check_matrix", "C", 1..=1, "code", |_, args| {
        Ok(with_code!(code_in(args)?, code => code.field().matrix_value(code.check_matrix()?)))
    })
    .doc(
        "The systematic check matrix: [-tran(P)|I] when the generator matrix is [I|P].",
        &[("check_matrix(repetition_code(3)) % 0", "[[1,1,0],[1,0,1]]")],
    ),
    Builtin::new("generator_poly", "C[,x]", 1..=2, "code variable", |_, args| {
        let var = if args.len() > 1 { args.variable(1)? } else { Atom::symbol("x") };
        Ok(with_code!(code_in(args)?, code => code.field().poly_value(code.generator_polynomial()?, &var)))
    })
    .quoting(&[1])
    .doc(
        "The monic polynomial whose multiples are the words of C; an error if there is none.",
        &[("generator_poly(dual_code(bch_code(7,3))) % 0", "x^4+x^3+x^2+1")],
    ),
    Builtin::new("check_poly", "C[,x]", 1..=2, "code variable", |_, args| {
        Ok(with_code!(code_in(args)?, code => code.field().poly_value(code.check_polynomial()?, &args.variable_or_x(1)?)))
    })
    .quoting(&[1])
    .doc("x^n-1 over the generator polynomial of a cyclic code.", &[("check_poly(cyclic_code(7,x^3+x+1)) % 0", "x^4+x^2+x+1")]),
    Builtin::new("covering_radius", "C", 1..=1, "code", |cx, args| Ok(with_code!(code_in(args)?, code => code.covering_radius(cx.monitor())?.into())))
        .doc(
            "The greatest distance from any word to C. It takes a Reed-Solomon code, one of dimension 1, or any with up to 2^22 syndromes.",
            &[("covering_radius(extended_code(golay_code()))", "4")],
        ),
    Builtin::new("min_distance", "C or words", 1..=1, "code|convolutional|list", min_distance).formal().doc(
        "The least distance between two different words of a code, or of a list of words.",
        &[("min_distance(bch_code(23,5)); min_distance([[0,0,0],[1,1,0],[1,1,1]])", "7\n1")],
    ),
    Builtin::new("weight", "w", 1..=1, "vector", |_, args| {
        let word = args.list(0)?;
        match word.iter().find(|symbol| !symbol.is_scalar()) {
            Some(other) => Err(other.expected("a symbol")),
            None => Ok(word.iter().filter(|symbol| !symbol.is_zero()).count().into()),
        }
    })
    .formal().doc("The number of symbols of w that are not zero.", &[("weight([1,0,2,0])", "2")]),
    Builtin::new("weight_distribution", "C", 1..=1, "code", |cx, args| {
        let counts = with_code!(code_in(args)?, code => code.weight_distribution(cx.monitor())?);
        Ok(counts.into_iter().map(Value::from).collect())
    })
    .doc("The number of words of each weight from 0 to n.", &[("weight_distribution(hamming_code(3))", "[1,0,0,7,7,0,0,1]")]),
    Builtin::new("is_perfect", "C", 1..=1, "code", |cx, args| Ok(with_code!(code_in(args)?, code => code.is_perfect(cx.monitor())?.into())))
        .doc("Whether every word is within the decoding radius of a word of C.", &[("is_perfect(repetition_code(4))", "false")]),
];

fn min_distance(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some(built) = args[0].as_object::<BuiltCode>() {
        return Ok(with_code!(&built.code, code => code.min_distance(cx.monitor())?.into()));
    }
    if let Some(ConvolutionalCode(code)) = args[0].as_object() {
        return Ok(Value::Int(code.free_distance(cx.monitor())?.into()));
    }
    let list = args[0].items().ok_or_else(|| args.expected(0, "a code or a list of words"))?;
    let words = list.iter().map(Value::list_items).collect::<Result<Vec<_>>>()?;
    if words.iter().any(|word| word.len() != words[0].len()) {
        return Err(Error::invalid("the words differ in length"));
    }
    let mut least = None;
    for (i, first) in words.iter().enumerate() {
        cx.monitor().progress("minimum distance", i, words.len())?;
        let distances =
            words[..i].iter().map(|word| word.iter().zip(&**first).filter(|(a, b)| !a.equals(b)).count());
        least = distances.filter(|&distance| distance > 0).chain(least).min();
    }
    least.map(Value::from).ok_or_else(|| Error::invalid("a distance needs two different words"))
}
