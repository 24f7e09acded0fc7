//! Factoring over Q and over finite fields, and square-free parts.

use std::slice::from_ref;

use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::equations::isolation::float_factors;
use crate::symbolic::equations::roots::linear_factors;
use crate::symbolic::polynomials::factoring::factorize_at;
use crate::symbolic::polynomials::factoring::{divisors, factorize_by, square_free_parts};
use crate::symbolic::{Atom, Domain, Product, Scalar};
use crate::value::{Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("factor factoriser collect Factor", "P[,K][,method]", 1..=3, "expression|equation expressions|field|name", factor).mapping().with_steps().doc(
        "P as a product of irreducibles, over its coefficients' field, over a finite field K, or with the \
         algebraic number K adjoined. Methods: \
         \"zassenhaus\", which its prime may follow, \"van_hoeij\"; in a finite field \"berlekamp\", \"cantor_zassenhaus\", \
         \"agou\".",
        &[
            ("factor(2x^2-2)", "2*(x-1)*(x+1)"),
            ("factor(x^2-2,sqrt(2))", "(x-sqrt(2))*(x+sqrt(2))"),
            ("factor(x^3-y^3)", "(x-y)*(x^2+x*y+y^2)"),
            ("factor((x^2+1) % 2)", "((1 % 2)*x+1 % 2)^2"),
        ],
    ),
    Builtin::new("factors", "P[,K][,method]", 1..=3, "expression expressions|field|name", factors).mapping().with_steps().formal().doc(
        "As factor, but a list of the factors, each followed by its multiplicity.",
        &[
            ("factors(2x^3-2x^2)", "[2,1,x-1,1,x,2]"),
            ("factors((x^2+1) % 5,\"berlekamp\") % 0", "[x-2,1,x+2,1]"),
        ],
    ),
    Builtin::new("sqrfree", "P", 1..=1, "expression", |cx, args| {
        Ok(Value::factored(&args[0], vec![square_free_parts(&args[0].to_scalar()?, cx.monitor())?]))
    })
    .mapping()
    .floats(Floats::ExactThenRounded)
    .with_steps().doc("P as a product of powers of square-free polynomials.", &[("sqrfree((x^2-1)^2*x)", "x*(x^2-1)^2")]),
    Builtin::new("divis", "P", 1..=1, "expression", divis)
        .mapping()
        .formal().doc("The divisors of P, up to constants.", &[("divis(x^2-1)", "[1,x-1,x+1,x^2-1]")]),
    Builtin::new("cfactor cFactor factoriser_sur_C", "P[,x]", 1..=2, "expression variable", cfactor)
        .binding(1)
        .mapping()
        .floats(Floats::ExactThenRounded)
        .doc(
            "P as a product of linear factors; in several variables, of its irreducibles with i adjoined.",
            &[("cfactor(x^2+1)", "(x+i)*(x-i)")],
        ),
];

/// The first argument in the field that the others ask for, and its factors by the method they name.
fn as_asked(cx: &Context, args: Args) -> Result<(Value, Product)> {
    if let [f, Value::Str(method), prime] = args.0
        && method.as_str() == "zassenhaus"
        && let Some(prime) = prime.as_integer()
    {
        return Ok((f.clone(), factorize_at(&f.to_scalar()?, &prime, cx.monitor())?));
    }
    let (mut value, mut method, mut extra) = (args[0].clone(), None, Vec::new());
    for (position, option) in args.iter().enumerate().skip(1) {
        match option {
            Value::Str(name) if method.is_none() => method = Some(name.as_str()),
            Value::Field(_) | Value::Element(_) => value = Domain::of([&value, option])?.coerce(&value)?,
            // Xcas takes a variable here, which changes nothing in a complete factorization.
            _ if args.is_variable_of_first(position) => {}
            _ if method.is_none()
                && let Some(name) = option.as_symbol() =>
            {
                method = Some(name)
            }
            _ => {
                let numbers = Value::to_scalars(&Args(from_ref(option)).spread()).ok();
                let is_algebraic =
                    |number: &Scalar| number.has_algebraic() && number.atoms().iter().all(Atom::is_algebraic);
                let numbers = numbers.filter(|numbers| numbers.iter().all(is_algebraic));
                extra.extend(numbers.ok_or_else(|| {
                    args.expected(
                        position,
                        "a finite field, an irrational algebraic number or the name of a method",
                    )
                })?);
            }
        }
    }
    let product = match value.to_scalar()? {
        unit if unit.is_float() && unit.is_constant() => Product { unit, factors: Vec::new() },
        float if float.is_float() => {
            float_factors(&float, &args.variable_or_main(args.len())?, &cx.monitor().quiet())?
        }
        exact => factorize_by(&exact, method, &extra, cx.monitor())?,
    };
    Ok((value, product))
}

fn factor(cx: &mut Context, args: Args) -> Result<Value> {
    if let Some((left, right)) = args[0].as_equation() {
        let mut side = |side: &Value| factor(cx, Args(&[std::slice::from_ref(side), &args[1..]].concat()));
        return Ok(Value::equation(side(left)?, side(right)?));
    }
    let (value, product) = as_asked(cx, args)?;
    Ok(Value::factored(&value, vec![product]))
}

fn factors(cx: &mut Context, args: Args) -> Result<Value> {
    let (_, Product { unit, factors }) = as_asked(cx, args)?;
    let unit = (!unit.is_one() || factors.is_empty()).then_some((unit, 1));
    Ok(unit
        .into_iter()
        .chain(factors)
        .flat_map(|(factor, times)| [Value::from(factor), times.into()])
        .collect())
}

fn divis(cx: &mut Context, args: Args) -> Result<Value> {
    let polynomial = args[0].as_scalar().filter(|f| !f.is_zero() && f.is_polynomial());
    let polynomial = polynomial.ok_or_else(|| args.expected(0, "a polynomial that is not zero"))?;
    divisors(&polynomial, &cx.monitor().quiet()).map(Value::from)
}

fn cfactor(cx: &mut Context, args: Args) -> Result<Value> {
    let (f, monitor) = (args.scalar(0)?, cx.monitor().quiet());
    let product = match args.len() == 1 && f.symbols().len() > 1 {
        true => factorize_by(&f, None, &[Scalar::i()], &monitor)?,
        false => linear_factors(&f, &args.variable_or_main(1)?, &monitor)?,
    };
    Ok(Value::factored(&args[0], vec![product]))
}
