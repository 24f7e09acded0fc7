//! Normal forms, the parts of a fraction, and substitution.

use crate::eval::{Args, Builtin, Context, MANY};
use crate::symbolic::polynomials::coefficients::completed_square;
use crate::symbolic::simplify::simplify;
use crate::symbolic::{Product, Scalar};
use crate::value::{Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("simplify simplifier", "E,...", 1..=MANY, "expressions", |cx, args| match normal(cx, args)? {
    packed @ Value::Packed(_) => Ok(packed),
    value => value.map(&mut |leaf| match leaf {
        Value::Expr(_) => simplify(&leaf.to_scalar()?).map(Value::from),
        _ => Ok(leaf.clone()),
    }),
})
.doc(
    "The shortest equal form that is found: nested roots undone, logarithms joined, sines and cosines combined.",
    &[("simplify(sin(x)^2+cos(x)^2); simplify(sqrt(3+2*sqrt(2)))", "1\nsqrt(2)+1")],
),
Builtin::new("texpand trigexpand", "E", 1..=1, "expressions", |_, args| {
    args[0].map_scalars(&|f| f.with_angles_expanded()?.with_logarithms_expanded())
})
.doc("Expands the sines and cosines of sums, and the logarithms of positive products.", &[("texpand(cos(2x))", "2*cos(x)^2-1")]),
Builtin::new("tlin", "E", 1..=1, "expressions", |_, args| args[0].map_scalars(&Scalar::linearized))
    .doc("Writes products of sines and cosines as sums.", &[("tlin(sin(x)^2)", "-1/2*cos(2*x)+1/2")]),
Builtin::new("normal expand ratnormal developper evala fdistrib",
        "E,...",
        1..=MANY,
        "expressions",
        normal,
    )
    .doc(
        "The normal form. Results are in it already, except those of factor, sqrfree and partfrac.",
        &[("normal(factor(x^2-1))", "x^2-1")],
    ),
    Builtin::new("numer getNum", "F", 1..=1, "expressions", |_, args| {
        args[0].map_scalars(&|f| Ok(f.fraction()?.0))
    })
    .on_coefficients()
    .doc("The numerator, in lowest terms.", &[("numer(x/2+1/3)", "3*x+2")]),
    Builtin::new("denom getDenom", "F", 1..=1, "expressions", |_, args| {
        args[0].map_scalars(&|f| Ok(f.fraction()?.1))
    })
    .on_coefficients()
    .doc("The denominator, in lowest terms.", &[("denom((x+1)/(x^2-1))", "x-1")]),
    Builtin::new("f2nd fxnd", "F", 1..=1, "expression", |_, args| {
        Ok(<[Scalar; 2]>::from(args[0].to_scalar()?.fraction()?).to_vec().into())
    })
    .mapping()
    .on_coefficients()
    .doc("The numerator and the denominator.", &[("f2nd(42/12)", "[7,2]")]),
    Builtin::new("subst subs substituer", "E,x=a,...", 2..=MANY, "any expressions|equation any", subst)
        .binding(1)
        .doc(
            "E with values in the place of variables, all at once; also subst(E,x,a) and \
         subst(E,[x,y],[a,b]).",
            &[("subst(x^2+1,x=2)", "5"), ("subst(x-y,[x,y],[y,x])", "-x+y")],
        ),
    Builtin::new("lvar", "E", 1..=1, "any", |_, args| {
        Ok(args[0].atoms()?.iter().map(|atom| Value::from(atom.value())).collect())
    })
    .formal()
    .doc("The names and calls in which E is a fraction.", &[("lvar(x*a+ln(y))", "[x,a,ln(y)]")]),
    Builtin::new("has", "E,x", 2..=2, "any variable", has).binding(1).formal().doc(
        "The place of x among the variables of E, counted from 1, or 0.",
        &[("has(x+y,y); has(x+y,z)", "2\n0")],
    ),
    Builtin::new("conj", "z", 1..=1, "expressions", |_, args| args[0].conjugate()).doc(
        "The complex conjugate; in GF(p^2), Frobenius's. An indeterminate is taken for real.",
        &[("conj(3+4i)", "-4*i+3")],
    ),
    Builtin::new("re", "z", 1..=1, "expressions", |_, args| args[0].map_scalars(&Scalar::real_part))
        .doc("The real part.", &[("re((1+2i)^2)", "-3")]),
    Builtin::new("im imag", "z", 1..=1, "expressions", |_, args| {
        args[0].map_scalars(&Scalar::imaginary_part)
    })
    .doc("The imaginary part.", &[("im((1+2i)^2)", "4")]),
    Builtin::new("arg", "z", 1..=1, "expressions", |_, args| args[0].map_scalars(&Scalar::arg))
        .doc("The angle of a complex number, in (-pi,pi].", &[("arg(1+i)", "1/4*pi")]),
    Builtin::new("evalc", "z", 1..=1, "expressions", |_, args| {
        args[0].map(&mut |z| {
            let (re, im) = z.to_scalar().and_then(|z| Ok((z.real_part()?, z.imaginary_part()?)))?;
            let terms = [
                Product { unit: Scalar::Int(1), factors: vec![(re.clone(), 1)] },
                Product::of(&im, vec![(Scalar::i(), 1)])?,
            ];
            Ok(if im.is_zero() {
                re.into()
            } else {
                Value::factored(z, terms.into_iter().skip(usize::from(re.is_zero())).collect())
            })
        })
    })
    .doc("z written as re(z)+im(z)*i.", &[("assume(x,real); evalc(1/(x+i))", "x/(x^2+1)-i/(x^2+1)")]),
    Builtin::new("canonical_form", "P[,x]", 1..=2, "polynomial variable", canonical_form)
        .binding(1)
        .generic()
        .doc("A quadratic with its square completed.", &[("canonical_form(2x^2-12x+1)", "2*(x-3)^2-17")]),
];

fn normal(_: &mut Context, args: Args) -> Result<Value> {
    if matches!(args.0, [Value::Packed(_)]) {
        return Ok(args[0].clone());
    }
    args.whole().map(&mut |leaf| Ok(leaf.plain().clone()))
}

fn has(_: &mut Context, args: Args) -> Result<Value> {
    let name = args[1].as_symbol().ok_or_else(|| args.expected(1, "the name of a variable"))?;
    Ok(args[0]
        .symbols()
        .iter()
        .position(|symbol| symbol.name() == Some(name))
        .map_or(0, |place| place + 1)
        .into())
}

pub(super) fn subst(_: &mut Context, args: Args) -> Result<Value> {
    args[0].substitute(&match &args[1..] {
        [old, new] if new.as_equation().is_none() => {
            Value::bindings(&[Value::equation(old.clone(), new.clone())])?
        }
        equations => Value::bindings(&Args(equations).spread())?,
    })
}

fn canonical_form(_: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [quadratic], var, .. } = args.operands()?;
    let terms = completed_square(&quadratic, &var)?.ok_or_else(|| args.expected(0, "of degree 2"))?;
    Ok(Value::factored(&quadratic.into(), terms))
}
