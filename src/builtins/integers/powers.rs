//! Powers modulo an integer or a polynomial, inverses and integer roots.

use crate::algebra::Integer;
use crate::algebra::integer::euclid;
use crate::algebra::modular::power::powmod as integer_powmod;
use crate::eval::MANY;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::Element;
use crate::symbolic::linear::elimination::inverse;
use crate::symbolic::linear::elimination::inverse_by_gauss;
use crate::symbolic::polynomials::powers::power_modulo;
use crate::symbolic::{Domain, Scalar};
use crate::value::{Error, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("powmod powermod", "a,k,n[,P[,x]]", 3..=5, "expressions integer expression polynomial variable", powmod).quoting(&[4]).with_steps().formal().doc(
        "a^k modulo n: in [0,n) for an integer, a matrix or each item of a list. With P, a \
         polynomial a to the power k modulo n and P; n is 0 if the coefficients bring their own \
         ring.",
        &[
            ("powmod(2,100,7)", "2"),
            ("powmod(2,-1,7)", "4"),
            ("powmod([[0,1],[1,1]],10,7)", "[[6,6],[6,5]]"),
            ("powmod(x+1,5,7,x^2+1)", "3*x+3"),
        ],
    ),
    Builtin::new("pow", "a,k[,n]", 2..=3, "expressions expressions expression", |cx, args| {
        if args.len() == 2 { args[0].pow(&args[1]) } else { powmod(cx, args) }
    })
    .with_steps().doc("a^k, or powmod(a,k,n).", &[("pow(2,10)", "1024"), ("pow(2,10,1000)", "24")]),
    Builtin::new("inv inverse Inverse", "a[,rational_det]", 1..=MANY, "expressions expressions|name", inv).with_steps().doc(
        "The inverse of a number, a residue, a fraction or a square matrix. rational_det, or \"gauss\", asks for \
 Gauss's method on fractions.",
        &[("inv(3 % 7)", "-2 % 7"), ("inv([[1,2],[3,4]])", "[[-2,1],[3/2,-1/2]]")],
    ),
    Builtin::new("isqrt", "n", 1..=1, "integer", |_, args| root(&*args.integer(0)?, 2))
        .mapping()
        .doc("The integer part of the square root.", &[("isqrt(99)", "9")]),
    Builtin::new("iroot", "n,k", 2..=2, "integer", |_, args| root(&*args.integer(0)?, args.usize(1)? as u64))
        .mapping()
        .doc("The integer part of the k-th root.", &[("iroot(1000,3)", "10")]),
];

fn root(n: &Integer, k: u64) -> Result<Value> {
    match k {
        0 => Err(Error::invalid("the index of a root must be positive")),
        _ if n.is_negative() && k.is_multiple_of(2) => {
            Err(Error::invalid("a negative integer has no even root"))
        }
        _ => Ok(n.iroot(k).negated_if(n.is_negative()).into()),
    }
}

fn inv(cx: &mut Context, args: Args) -> Result<Value> {
    // A sequence has the inverse of each of its items.
    if let Some(method) = args.get(1).filter(|_| args.len() == 2 && args[0].is_list() && !args[1].is_list()) {
        return match method.as_str().or(method.as_symbol()) {
            Some("rational_det" | "gauss") => {
                inverse_by_gauss(&args[0].grid()?, cx.monitor()).map(Value::from)
            }
            _ => Err(args.expected(1, "rational_det")),
        };
    }
    match (args[0].shape(), args[0].as_residue()) {
        _ if args.len() > 1 => {
            args.chunks(1).map(|one| inv(cx, Args(one))).collect::<Result<_>>().map(Value::seq)
        }
        (Some(_), _) if cx.monitor().shows_steps() => {
            inverse(&args[0].grid()?, cx.monitor()).map(Value::from)
        }
        (None, _) if args[0].is_list() => args[0].map(&mut Value::inv),
        (_, Some((a, n))) if cx.monitor().shows_steps() => {
            euclid::tell_inverse(&a, &n, cx.monitor()).and_then(|()| args[0].inv())
        }
        _ if let (Value::Element(element), true) = (&args[0], cx.monitor().shows_steps())
            && let Element::Galois(field, a) = &**element =>
        {
            field.tell_inverse(a, cx.monitor()).and_then(|()| args[0].inv())
        }
        _ => args[0].inv(),
    }
}

fn powmod(cx: &mut Context, args: Args) -> Result<Value> {
    let (exponent, monitor) = (args.integer(1)?, cx.monitor());
    if args.len() > 3 || args[2].has_atoms() {
        let (modulus, position) = if args[2].has_atoms() { (Value::Int(0), 2) } else { (args[2].clone(), 3) };
        let var = (position + 1 < args.len()).then(|| args.variable(position + 1)).transpose()?;
        let is_named = var.is_some();
        let operands = Operands::new([&args[0], &args[position]], var)?;
        // Otherwise the modulus is far likelier an integer that has no value yet.
        let holds = |f: &Scalar| f.depends_on(&operands.var);
        let is_meant =
            is_named || holds(&operands.polys[0]) || operands.var.is_usual_variable() || position == 3;
        if let Some(name) =
            args[position].symbols().first().filter(|_| !is_meant || !holds(&operands.polys[1]))
        {
            return Err(Error::invalid(format!(
                "the modulus must be an integer or a polynomial in the variable of the base, but {} has no value",
                name.value()
            )));
        }
        let reduce = |f: &Scalar| {
            if modulus.is_zero() {
                Ok(f.clone())
            } else {
                Value::from(f.clone()).modulo(&modulus)?.to_scalar()
            }
        };
        let ([base, divisor], var) =
            ([reduce(&operands.polys[0])?, reduce(&operands.polys[1])?], &operands.var);
        let power = power_modulo([&base, &divisor], &exponent, var, monitor)?;
        let had_residues = Domain::of(&operands.polys)?.modulus().is_some();
        return operands.result(if had_residues { power } else { power.lift()? });
    }
    let modulus = args.integer(2)?;
    let canonical = |entry: &Value| match entry.as_integer() {
        Some(n) => Ok(n.into_owned()),
        None => entry
            .modulo(&args[2])?
            .as_residue()
            .map(|(n, _)| n)
            .ok_or_else(|| args.expected(0, "an integer; a polynomial needs P too")),
    };
    if modulus.is_zero() {
        return Err(Error::invalid("the modulus is zero"));
    }
    if args[0].shape().is_some_and(|(rows, cols)| rows == cols) {
        return args[0].modulo(&args[2])?.pow(&args[1])?.map(&mut |entry| Ok(canonical(entry)?.into()));
    }
    args[0].map(&mut |entry| match entry.as_integer() {
        Some(base) => Ok(integer_powmod(&base, &exponent, &modulus, monitor)?.into()),
        None => Ok(integer_powmod(&canonical(entry)?, &exponent, &modulus, monitor)?.into()),
    })
}
