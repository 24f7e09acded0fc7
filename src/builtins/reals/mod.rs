//! Floats, rounding, the elementary functions and shifts.

use crate::algebra::Integer;
use crate::eval::{Args, Builtin, Context, Rounding, Topic};
use crate::symbolic::Scalar;
use crate::symbolic::floats::precision::check_digits;
use crate::symbolic::linear::similarity::exponential;
use crate::symbolic::numbers::continued_fractions::simplest_fraction;
use crate::symbolic::polynomials::finite::square_root;
use crate::value::{Result, Value};

pub const TOPIC: Topic = Topic { title: "Real numbers", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("evalf approx float", "v[,digits]", 1..=2, "any integer", |_, args| evalf(args))
        .rounding(Rounding::ToFloat)
        .formal()
        .doc(
            "v as a float, correctly rounded to any number of digits; by default, to Digits.",
            &[("evalf(1/7); evalf(pi,5); evalf(e,25)", "0.142857142857\n3.1416\n2.718281828459045235360287")],
        ),
    Builtin::new("exact float2rational", "x", 1..=1, "any", |_, args| {
        args[0].map_any_scalars(&simplest_fraction)
    })
    .formal()
    .doc("The simplest fraction that agrees with the float x to 12 digits.", &[("exact(0.375)", "3/8")]),
    Builtin::new("sqrt", "x", 1..=1, "entries", sqrt).with_steps().elementary().doc(
        "The square root: exact, unless x is a float. Of a residue or an element of a field, the \
         least one.",
        &[("sqrt(8); sqrt(2.0); sqrt(2 % 7)", "2*sqrt(2)\n1.41421356237\n3 % 7")],
    ),
    Builtin::new("sq", "x", 1..=1, "any", |_, args| args[0].mul(&args[0]))
        .elementary()
        .doc("The square of x.", &[("sq(5)", "25")]),
    Builtin::new("exp", "x", 1..=1, "entries|matrix", |cx, args| match args[0].shape() {
        Some((rows, cols)) if rows == cols => {
            exponential(&args[0].grid()?, &cx.monitor().quiet()).map(Value::from)
        }
        _ => args[0].map_scalars(&Scalar::exp),
    })
    .elementary()
    .doc(
        "The exponential, also of a square matrix.",
        &[("exp(1.0)", "2.71828182846"), ("exp([[0,-t],[t,0]])", "[[cos(t),-sin(t)],[sin(t),cos(t)]]")],
    ),
    Builtin::new("ln log", "x[,b]", 1..=2, "entries expression", |_, args| {
        args.get(1).map_or_else(|| args[0].map_scalars(&Scalar::ln), |b| log(&args[0], b))
    })
    .elementary()
    .doc("The natural logarithm, or the one to base b.", &[("ln(1); ln(2.0)", "0\n0.69314718056")]),
    Builtin::new("logb", "x,b", 2..=2, "entries expression", |_, args| log(&args[0], &args[1]))
        .doc("The logarithm to base b.", &[("logb(81,3)", "4")]),
    Builtin::new("log2", "x", 1..=1, "entries", |_, args| log(&args[0], &Value::Int(2)))
        .elementary()
        .doc("The logarithm to base 2.", &[("log2(1024)", "10")]),
    Builtin::new("log10", "x", 1..=1, "entries", |_, args| log(&args[0], &Value::Int(10)))
        .elementary()
        .doc("The logarithm to base 10.", &[("floor(log10(2^100))", "30")]),
    Builtin::new("sin", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::sin))
        .elementary()
        .doc("The sine.", &[("sin(1.0)", "0.841470984808")]),
    Builtin::new("cos", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::cos))
        .elementary()
        .doc("The cosine.", &[("cos(1.0)", "0.540302305868")]),
    Builtin::new("tan", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::tan))
        .elementary()
        .doc("The tangent.", &[("tan(1.0)", "1.55740772465")]),
    Builtin::new("cot", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&|x| x.cos()?.div(&x.sin()?)))
        .elementary()
        .doc("The cotangent.", &[("cot(pi/6)", "sqrt(3)")]),
    Builtin::new("sec", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&|x| x.cos()?.inv()))
        .elementary()
        .doc("1/cos(x).", &[("sec(pi/3)", "2")]),
    Builtin::new("csc", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&|x| x.sin()?.inv()))
        .elementary()
        .doc("1/sin(x).", &[("csc(pi/6)", "2")]),
    Builtin::new("atan arctan", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::atan))
        .elementary()
        .doc("The inverse of the tangent.", &[("4*atan(1.0)", "3.14159265359")]),
    Builtin::new("asin arcsin", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::asin))
        .elementary()
        .doc("The inverse of the sine.", &[("asin(1/2)", "1/6*pi")]),
    Builtin::new("acos arccos", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::acos))
        .elementary()
        .doc("The inverse of the cosine.", &[("acos(0.5)", "1.0471975512")]),
    Builtin::new("sinh", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::sinh))
        .elementary()
        .doc("The hyperbolic sine.", &[("sinh(ln(2))", "3/4")]),
    Builtin::new("cosh", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::cosh))
        .elementary()
        .doc("The hyperbolic cosine.", &[("cosh(1.0)", "1.54308063482")]),
    Builtin::new("tanh", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::tanh))
        .elementary()
        .doc("The hyperbolic tangent.", &[("tanh(ln(2))", "3/5")]),
    Builtin::new("asinh arcsinh", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::asinh))
        .elementary()
        .doc("The inverse of sinh.", &[("asinh(3/4)", "ln(2)")]),
    Builtin::new("acosh arccosh", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::acosh))
        .elementary()
        .doc("The inverse of cosh.", &[("acosh(5/4)", "ln(2)")]),
    Builtin::new("atanh arctanh", "x", 1..=1, "entries", |_, args| args[0].map_scalars(&Scalar::atanh))
        .elementary()
        .doc("The inverse of tanh.", &[("atanh(3/5)", "ln(2)")]),
    Builtin::new("surd", "x,n", 2..=2, "entries integer", |_, args| {
        args[0].map_scalars(&|x| x.pow(&Scalar::from(args.integer(1)?.into_owned()).inv()?))
    })
    .doc("The n-th root, which is real for an odd n.", &[("surd(-8,3)", "-2")]),
    Builtin::new("abs", "x", 1..=1, "expressions", |_, args| args[0].abs())
        .elementary()
        .doc("The absolute value.", &[("abs(-7/2)", "7/2")]),
    Builtin::new("sign", "x", 1..=1, "expressions", |_, args| args[0].map_scalars(&Scalar::sign))
        .doc("-1, 0 or 1.", &[("sign(1-sqrt(2))", "-1")]),
    Builtin::new("floor", "x", 1..=1, "expressions", |_, args| args[0].floor())
        .rounding(Rounding::ToInteger)
        .elementary()
        .doc("The greatest integer not above x.", &[("floor(-7/2)", "-4")]),
    Builtin::new("ceil ceiling", "x", 1..=1, "expressions", |_, args| args[0].map_scalars(&Scalar::ceil))
        .rounding(Rounding::ToInteger)
        .elementary()
        .doc("The least integer not below x.", &[("ceil(7/2)", "4")]),
    Builtin::new("round arrondi", "x[,n]", 1..=2, "expressions|string integer", |_, args| {
        to_places(args, Scalar::round)
    })
    .rounding(Rounding::ToInteger)
    .doc("The nearest integer, or a float with n decimals.", &[("round(7/2); round(2/3,2)", "4\n0.67")]),
    Builtin::new("trunc iPart", "x[,n]", 1..=2, "expressions|string integer", |_, args| {
        to_places(args, Scalar::truncate)
    })
    .rounding(Rounding::ToInteger)
    .doc(
        "x cut towards zero, to an integer or to n decimals. In a def, int is this.",
        &[("trunc(-7/2)", "-3")],
    ),
    Builtin::new("frac fPart", "x", 1..=1, "expressions", |_, args| {
        args[0].map_scalars(&|x| x.sub(&x.truncate()?))
    })
    .doc("x-trunc(x).", &[("frac(7/2)", "1/2")]),
    Builtin::new("divmod", "a,b", 2..=2, "expressions expression", |_, args| {
        Ok(Value::seq(vec![args[0].floor_div(&args[1])?, args[0].floor_rem(&args[1])?]))
    })
    .formal()
    .doc("Python's floor quotient and remainder.", &[("divmod(-7,2)", "-4,1")]),
    Builtin::new("<<", "a << n", 2..=2, "integer", |_, args| {
        args.integer(0)?.checked_shift(args.usize(1)? as i64).map(Value::from)
    })
    .doc("a times 2^n.", &[("3 << 4", "48")]),
    Builtin::new(">>", "a >> n", 2..=2, "integer", |_, args| {
        args.integer(0)?.checked_shift(-(args.usize(1)? as i64)).map(Value::from)
    })
    .doc("The floor of a over 2^n.", &[("50 >> 4", "3")]),
];

fn parse_number(text: &str) -> Result<Value> {
    let text = text.trim();
    let digits = text.trim_start_matches('-');
    match Integer::parse(digits, 10).filter(|_| text.len() <= digits.len() + 1) {
        Some(n) => Ok(if digits.len() < text.len() { -n } else { n }.into()),
        None => Scalar::parse_float(text).map(Value::from),
    }
}

fn evalf(args: Args) -> Result<Value> {
    let number = args[0].as_str().map_or_else(|| Ok(args[0].clone()), parse_number)?;
    if let Some(series) = number.as_series() {
        return Ok(series
            .rounded_like(&evalf(Args(&[&[Scalar::pi().into()], &args[1..]].concat()))?.to_scalar()?)
            .into());
    }
    if args.len() == 1 {
        return number.evalf();
    }
    let digits = check_digits(if args.integer(1)?.is_negative() {
        0
    } else {
        args.integer(1)?.to_u64().unwrap_or(u64::MAX)
    })?;
    number.map_any_scalars(&|x| x.with_digits(digits))
}

fn sqrt(cx: &mut Context, args: Args) -> Result<Value> {
    args[0].map_scalars(&|x| if let Scalar::Element(x) = x { square_root(x, cx.monitor()) } else { x.sqrt() })
}

fn log(x: &Value, base: &Value) -> Result<Value> {
    x.map_scalars(&|x| x.log(&base.to_scalar()?))
}

fn to_places(args: Args, to_integer: fn(&Scalar) -> Result<Scalar>) -> Result<Value> {
    let number = args[0].map(&mut |x| x.as_str().map_or_else(|| Ok(x.clone()), parse_number))?;
    if args.len() == 1 {
        return number.map_scalars(&to_integer);
    }
    let scale = Scalar::Int(10).pow(&args.i64(1)?.into())?;
    number.map_scalars(&|x| {
        let rounded = to_integer(&x.mul(&scale)?)?.div(&scale)?;
        if x.is_float() { rounded.rounded_like(x) } else { rounded.evalf() }
    })
}
