//! Euclidean division of polynomials, and what follows from Bezout's identity.

use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::Atom;
use crate::symbolic::Scalar;
use crate::symbolic::polynomials::division::{
    bezout, chinese_remainder, combination, divide, pseudo_remainder, remainder,
};
use crate::symbolic::polynomials::interpolation;
use crate::value::{Error, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("quo Quo", "A,B[,x]", 2..=3, "polynomial polynomial variable", quo)
        .binding(2)
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc(
            "The quotient of A by B.",
            &[("quo(x^3+1,x-1)", "x^2+x+1"), ("quo([1,2,3],[1,1])", "poly1[1,1]")],
        ),
    Builtin::new("rem Rem", "A,B[,x]", 2..=3, "polynomial polynomial variable", rem)
        .binding(2)
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc("The remainder of A by B.", &[("rem(x^5,x^2+1)", "x"), ("rem(x^2+y^2,x+y,y)", "2*x^2")]),
    Builtin::new("quorem divide", "A,B[,x]", 2..=3, "polynomial polynomial variable", quorem)
        .binding(2)
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc("The quotient and the remainder of A by B.", &[("quorem(x^3+1,x^2+1)", "[x,-x+1]")]),
    Builtin::new("prem", "A,B[,x]", 2..=3, "polynomial polynomial variable", prem)
        .binding(2)
        .floats(Floats::ExactThenRounded)
        .generic()
        .doc("The remainder of lcoeff(B)^(deg A-deg B+1)*A by B.", &[("prem(x^3+1,2x+1)", "7")]),
    Builtin::new("egcd gcdex Gcdex", "A,B[,x]", 2..=3, "polynomial polynomial variable", egcd)
        .binding(2)
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc("[U,V,D] with A*U+B*V=D, the monic gcd.", &[("egcd(x^2-1,x+2)", "[1/3,-1/3*x+2/3,1]")]),
    Builtin::new("abcuv", "A,B,C[,x]", 3..=4, "polynomial polynomial polynomial variable", abcuv)
        .binding(3)
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc("[U,V] with A*U+B*V=C, and U of least degree.", &[("abcuv(x^2+2x+1,x^2-1,x+1)", "[1/2,-1/2]")]),
    Builtin::new("chinrem", "[A,P],[B,Q][,x]", 2..=3, "list list variable", chinrem)
        .binding(2)
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc(
            "[C,lcm(P,Q)], where C is A modulo P and B modulo Q.",
            &[("chinrem([1,x],[3,x-1])", "[2*x+1,x^2-x]")],
        ),
    Builtin::new("lagrange interp", "X,Y[,x]", 1..=3, "list expressions|function expressions|name", lagrange)
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .doc(
            "The polynomial of least degree with the values Y, a list or a function, at the points X. With the word lagrange \
                 for x, Newton's divided differences.",
            &[("lagrange([0,1,2],[1,3,7])", "x^2+x+1"), ("lagrange([0,1,2],t->2^t,3)", "7")],
        ),
];

fn quo(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &args.operands()?;
    let [quotient, _] = divide(a, b, var, cx.monitor())?;
    operands.result(quotient)
}

fn rem(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &args.operands()?;
    operands.result(remainder(a, b, var, cx.monitor())?)
}

fn quorem(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &args.operands()?;
    operands.results(divide(a, b, var, cx.monitor())?)
}

fn prem(_: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &args.operands()?;
    operands.result(pseudo_remainder(a, b, var)?)
}

fn egcd(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &args.operands()?;
    operands.results(bezout(a, b, var, cx.monitor())?)
}

fn abcuv(cx: &mut Context, args: Args) -> Result<Value> {
    let operands = args.operands()?;
    operands.results(combination(&operands.polys, &operands.var, cx.monitor())?)
}

fn chinrem(cx: &mut Context, args: Args) -> Result<Value> {
    let (first, second) = (args.list(0)?, args.list(1)?);
    let ([a, p], [b, q]) = (&first[..], &second[..]) else {
        return Err(Error::invalid("each congruence is a list [remainder,modulus]"));
    };
    let operands = Operands::new([a, p, b, q], args.optional_variable(2)?)?;
    operands.results(chinese_remainder(&operands.polys, &operands.var, cx.monitor())?)
}

fn lagrange(cx: &mut Context, args: Args) -> Result<Value> {
    let given = match args[0].shape() {
        Some((2, _)) => [&args.list(0)?[..], &args[1..]].concat(),
        _ => args.to_vec(),
    };
    let given = Args(&given);
    if given.len() > 3 {
        return Err(Error::invalid("a matrix of points and values takes one more argument at most"));
    }
    let name = given
        .get(2)
        .filter(|var| var.as_symbol().is_some())
        .map_or(Ok(Scalar::symbol("x")), Value::to_scalar)?;
    let values = match given.get(1) {
        Some(f @ Value::Function(_)) => given
            .list(0)?
            .iter()
            .map(|point| cx.call(f, std::slice::from_ref(point)))
            .collect::<Result<_>>()?,
        _ => Value::list(given.list(1)?.into_owned()),
    };
    if matches!(given.get(2), Some(Value::Function(method)) if method.text == "lagrange") {
        return interpolation::divided_differences(&given[0].scalar_items()?, values.scalar_items()?)
            .map(Value::from);
    }
    given.require_unknown(2)?;
    let polynomial = interpolation::lagrange(
        &given[0].scalar_items()?,
        &values.scalar_items()?,
        &Atom::hidden(),
        &name,
        cx.monitor(),
    )?;
    Value::from(polynomial).evaluated_at(&Atom::hidden(), &given.point_or_x(2))
}
