//! The Fourier transform modulo an integer, and each way to multiply.

use crate::algebra::FiniteField;
use crate::algebra::limits::Limit;
use crate::algebra::poly::fourier;
use crate::algebra::poly::methods::Method;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::floats::precision::{default_digits, working_digits};
use crate::symbolic::polynomials::multiplication::multiply_by;
use crate::symbolic::{Coerce, Scalar, ScalarField};
use crate::symbolic::{Domain, polynomials, with_finite};
use crate::value::{CoerceValue, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("fft", "L[,w[,p]]", 1..=3, "vector number integer", |cx, args| transform(cx, args, false))
        .with_steps()
        .doc(
            "The values at 1,1/w,1/w^2,... modulo p of the polynomial whose coefficients, from the \
         constant one up, are L. The order of w must be the length of L. Without p, w brings its own \
         ring. Without w, it is exp(2*i*pi/size(L)) and the values are floats.",
            &[
                ("fft([1,2,3,4],22,97)", "[10,42,95,51]"),
                ("fft([1,2,3,4])", "[10.0,-2.0+2.0*i,-2.0,-2.0-2.0*i]"),
            ],
        ),
    Builtin::new("ifft", "L[,w[,p]]", 1..=3, "vector number integer", |cx, args| transform(cx, args, true))
        .with_steps()
        .doc("The inverse of fft.", &[("ifft([10,42,95,51],22,97)", "[1,2,3,4]")]),
    Builtin::new("multiply", "a,b,method", 3..=3, "polynomial polynomial string", multiply).with_steps().doc(
        "The product of two integers or two polynomials in one variable by \"schoolbook\", \
         \"karatsuba\", \"ntt\" or \"schonhage_strassen\".",
        &[("multiply(x+1,x-1,\"karatsuba\")", "x^2-1"), ("multiply(12,34,\"schonhage_strassen\")", "408")],
    ),
];

fn transform(cx: &mut Context, args: Args, inverse: bool) -> Result<Value> {
    if args.len() == 1 {
        let digits = args[0].some_float()?.map_or_else(default_digits, |model| working_digits(&[&model]))?;
        return polynomials::fourier::transform(&args.scalars(0)?, inverse, digits).map(Value::from);
    }
    let own = Domain::of(&args[..2])?;
    let domain = if args.len() > 2 { Domain::modulo(&*args.integer(2)?)? } else { own.clone() };
    with_finite!(&domain, ring => {
        let (mut entries, root) = (ring.scalars(&args[0])?, ring.scalar(&args[1])?);
        if matches!(args[0], Value::Poly1(_)) {
            fourier::restore_leading_zeros(ring, &mut entries, &root);
        }
        let values = fourier::transform(ring, &entries, &root, inverse, &|a| ring.index(a).brief(), cx.monitor())?;
        Ok(if own == Domain::Rational { values.iter().map(|a| ring.index(a).into()).collect() } else { ring.list(values) })
    }, else ScalarField::run(&domain, |field| {
        let (entries, root) = (field.images(&args.scalars(0)?)?, field.image(&args.scalar(1)?)?);
        fourier::transform(field, &entries, &root, inverse, &Scalar::bracketed, cx.monitor()).map(Value::from)
    }))
}

fn multiply(cx: &mut Context, args: Args) -> Result<Value> {
    let (method, monitor) = (Method::named(args.string(2)?)?, cx.monitor());
    if let (Some(a), Some(b)) = (args[0].as_integer(), args[1].as_integer()) {
        Limit::Bits.check(a.bits() + b.bits())?;
        return method.integers(&a, &b, monitor).map(Value::from);
    }
    let operands = Operands::new([&args[0], &args[1]], None)?;
    operands.result(multiply_by(&operands.polys, &operands.var, method, monitor)?)
}
