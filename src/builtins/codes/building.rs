//! Codes from matrices, from polynomials, by family and from other codes.

use super::arguments::{as_called, build_over, code_in, coefficients, field_at, field_name};
use crate::algebra::codes::{Alphabet, Code};
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::PolyRing;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::{Domain, StorageRing};
use crate::value::symbols::{Symbols, elements};
use crate::value::{CoerceValue, Result, Value, with_code};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("linear_code", "G[,K or q]", 1..=2, "matrix integer|field", |cx, args| from_matrix(cx, args, false)).doc(
        "The code that the rows of G generate; binary by default. A message multiplies the rows that do not depend on \
         earlier ones.",
        &[(
            "C:=linear_code([[1,1,0],[0,1,1]] % 2); encode(C,[1,1])",
            "linear_code([[1,1,0],[0,1,1]],2)\n[1,0,1]",
        )],
    ),
    Builtin::new("code_from_check", "H[,K or q]", 1..=2, "matrix integer|field", |cx, args| from_matrix(cx, args, true)).doc(
        "The code of the words w with H*w=0. The rows may be dependent.",
        &[("code_parameters(code_from_check([[1,1,1,0],[0,1,2,1]] % 3))", "[4,2,3]")],
    ),
    Builtin::new("polynomial_code", "n,g[,K or q]", 2..=3, "integer polynomial integer|field", |cx, args| from_polynomial(cx, args, false)).doc(
        "The multiples of g of degree below n. The first symbol is the highest coefficient, and the \
         message comes first.",
        &[("encode(polynomial_code(5,(x^2+x+1) % 2),[1,0,1])", "[1,0,1,0,1]")],
    ),
    Builtin::new("cyclic_code", "n,g[,K or q]", 2..=3, "integer polynomial integer|field", |cx, args| from_polynomial(cx, args, true)).doc(
        "The polynomial code of a divisor g of x^n-1.",
        &[("cyclic_code(7,(x^3+x+1) % 2)", "cyclic_code(7,[1,0,1,1],2)")],
    ),
    Builtin::new("repetition_code", "n[,K or q]", 1..=2, "integer integer|field", |cx, args| {
        let code = build_over!(&field_at(cx, args, 1)?, field => Code::repetition(field, args.usize(0)?)?);
        as_called(code, "repetition_code", args)
    })
    .doc(
        "The code that sends one symbol n times; binary by default.",
        &[("decode(repetition_code(3),[1,0,1])", "[1]")],
    ),
    Builtin::new("parity_code", "n[,K or q]", 1..=2, "integer integer|field", |cx, args| {
        let code = build_over!(&field_at(cx, args, 1)?, field => Code::parity(field, args.usize(0)?)?);
        as_called(code, "parity_code", args)
    })
    .doc(
        "The words of length n whose sum is zero; binary by default.",
        &[("encode(parity_code(4),[1,0,0])", "[1,0,0,1]")],
    ),
    Builtin::new("hamming_code", "m[,K or q]", 1..=2, "integer integer|field", |cx, args| {
        let code = build_over!(&field_at(cx, args, 1)?, field => Code::hamming(field, args.usize(0)?)?);
        as_called(code, "hamming_code", args)
    })
    .doc(
        "The perfect code with m check symbols that corrects one error; binary by default.",
        &[("code_parameters(hamming_code(2,4))", "[5,3,3]")],
    ),
    Builtin::new("golay_code", "[q]", 0..=1, "integer|field", |cx, args| {
        as_called(build_over!(&field_at(cx, args, 0)?, field => Code::golay(field)?), "golay_code", args)
    })
    .doc(
        "Golay's perfect code: binary, or ternary for q=3.",
        &[("code_parameters(golay_code(3))", "[11,6,5]")],
    ),
    Builtin::new("extended_code", "C", 1..=1, "code", |_, args| {
        as_called(with_code!(code_in(args)?, code => code.extended()?.into()), "extended_code", args)
    })
    .doc(
        "C with one more symbol, which makes the sum of each word zero.",
        &[("code_parameters(extended_code(golay_code()))", "[24,12,8]")],
    ),
    Builtin::new("shortened_code", "C[,s]", 1..=2, "code integer", |_, args| {
        let count = if args.len() > 1 { args.usize(1)? } else { 1 };
        as_called(with_code!(code_in(args)?, code => code.shortened(count)?.into()), "shortened_code", args)
    })
    .doc(
        "The words of C whose first s information symbols are zero, without those; s is 1 by default.",
        &[("code_parameters(shortened_code(hamming_code(4),3))", "[12,8,3]")],
    ),
    Builtin::new("punctured_code", "C[,places]", 1..=2, "code integers", |cx, args| {
        let places = (args.len() > 1).then(|| Args(&args[1..]).spread().iter().map(Value::to_usize).collect::<Result<Vec<_>>>()).transpose()?;
        let code = with_code!(code_in(args)?, code => code.punctured(&places.unwrap_or_else(|| vec![code.length() - 1]), cx.monitor())?.into());
        as_called(code, "punctured_code", args)
    })
    .doc(
        "The words of C without a place or a list of them, counted from 0; the last by default.",
        &[("code_parameters(punctured_code(golay_code(),[0,1]))", "[21,12,5]")],
    ),
    Builtin::new("quadratic_residue_code", "n[,K or q]", 1..=2, "integer integer|field", |cx, args| {
        let code = build_over!(&field_at(cx, args, 1)?, field => Code::quadratic_residue(field, args.usize(0)?, cx.monitor())?);
        as_called(code, "quadratic_residue_code", args)
    })
    .doc(
        "A cyclic code of prime length n and dimension (n+1)/2, whose roots are the powers of a root of unity by the \
         squares modulo n; binary by default. q must be such a square.",
        &[("code_parameters(quadratic_residue_code(17))", "[17,9,5]")],
    ),
    Builtin::new("dual_code", "C", 1..=1, "code", |cx, args| {
        as_called(with_code!(code_in(args)?, code => code.dual(cx.monitor())?.into()), "dual_code", args)
    })
    .doc(
        "The words that are orthogonal to all those of C.",
        &[("dual_code(parity_code(5))==repetition_code(5)", "true")],
    ),
];

/// The field named after the argument at `position`, else that of its entries, which for integers is GF(2); and
/// how it prints.
fn field_of(cx: &Context, args: Args, position: usize) -> Result<(Domain, Value)> {
    let domain = match Domain::of([&args[position]])? {
        own if own != Domain::Rational && args.len() == position + 1 => own,
        _ => field_at(cx, args, position + 1)?,
    };
    domain.require_field()?;
    let name = field_name(&domain);
    Ok((domain, name))
}

/// A matrix over the field, and the same as integers.
fn read_matrix<F: Alphabet + StorageRing + CoerceValue>(
    field: &F,
    value: &Value,
) -> Result<(Matrix<F>, Value)> {
    let (_, cols) = value.matrix_shape()?;
    let read = |row: &Value| elements(field, &row.list_items()?, true);
    let rows = value.list_items()?.iter().map(read).collect::<Result<Vec<_>>>()?;
    let printed = rows.iter().map(|row| Symbols::integers(field).write(row)).collect();
    Ok((Matrix::from_rows(cols, rows), printed))
}

fn from_matrix(cx: &mut Context, args: Args, is_check: bool) -> Result<Value> {
    let (domain, name) = field_of(cx, args, 0)?;
    let printed;
    let code = build_over!(&domain, field => {
        let rows;
        (rows, printed) = read_matrix(field, &args[0])?;
        (if is_check { Code::from_check } else { Code::from_rows })(field, &rows, cx.monitor())?
    });
    Ok(Value::code(code, if is_check { "code_from_check" } else { "linear_code" }, vec![printed, name]))
}

fn from_polynomial(cx: &mut Context, args: Args, is_cyclic: bool) -> Result<Value> {
    let (length, (domain, name)) = (args.usize(0)?, field_of(cx, args, 1)?);
    let coefficients = coefficients(args, 1)?;
    let printed;
    let code = build_over!(&domain, field => {
        let given = elements(field, &coefficients, true)?;
        printed = Symbols::integers(field).write(&given);
        let generator = PolyRing::new(field.to_owned()).poly(given.into_iter().rev().collect());
        (if is_cyclic { Code::cyclic } else { Code::polynomial })(field, length, generator)?
    });
    Ok(Value::code(
        code,
        if is_cyclic { "cyclic_code" } else { "polynomial_code" },
        vec![length.into(), printed, name],
    ))
}
