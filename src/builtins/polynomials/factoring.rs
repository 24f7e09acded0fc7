//! Factoring over Q and over finite fields, and square-free parts.

use super::operands::polynomials_in;
use crate::algebra::factor::Factorization;
use crate::algebra::factor::finite::{self, FiniteMethod};
use crate::algebra::factor::integer::{self, IntegerMethod};
use crate::algebra::limits::Limit;
use crate::algebra::matrix::LinearAlgebra;
use crate::algebra::{FiniteField, Integers, Monitor};
use crate::eval::{Args, Builtin, Context};
use crate::value::{
    Atom, Domain, Error, Fractions, Product, Result, Scalars, Stored, Value, require_transcendental,
    with_finite,
};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("factor factoriser collect Factor", "P[,K][,method]", 1..=3, factor).mapping().doc(
        "P as a product of irreducibles, over Q, over its coefficients' field or over K. Methods: \
         \"zassenhaus\", \"van_hoeij\"; in a finite field \"berlekamp\", \"cantor_zassenhaus\", \
         \"agou\".",
        &[
            ("factor(2x^2-2)", "2*(x-1)*(x+1)"),
            ("factor(x^3-y^3)", "(x-y)*(x^2+x*y+y^2)"),
            ("factor((x^2+1) % 2)", "((1 % 2)*x+1 % 2)^2"),
        ],
    ),
    Builtin::new("factors", "P[,K][,method]", 1..=3, factors).mapping().doc(
        "As factor, but a list of the factors, each followed by its multiplicity.",
        &[
            ("factors(2x^3-2x^2)", "[2,1,x-1,1,x,2]"),
            ("factors((x^2+1) % 5,\"berlekamp\") % 0", "[x-2,1,x+2,1]"),
        ],
    ),
    Builtin::new("sqrfree", "P", 1..=1, |cx, args| {
        Ok(Value::factored(&args[0], vec![square_free_parts(&args[0], cx.monitor())?]))
    })
    .mapping()
    .doc("P as a product of powers of square-free polynomials.", &[("sqrfree((x^2-1)^2*x)", "x*(x^2-1)^2")]),
    Builtin::new("divis", "P", 1..=1, divis)
        .mapping()
        .doc("The divisors of P, up to constants.", &[("divis(x^2-1)", "[1,x-1,x+1,x^2-1]")]),
];

#[derive(Clone, Copy)]
enum Goal<'a> {
    /// With the name of a method.
    Irreducible(Option<&'a str>),
    SquareFree,
}

/// The irreducible factors of a polynomial or a fraction, over the field of its coefficients.
pub fn factorize(value: &Value, monitor: &Monitor) -> Result<Product> {
    decompose(value, Goal::Irreducible(None), monitor)
}

/// One square-free polynomial for each multiplicity.
pub(super) fn square_free_parts(value: &Value, monitor: &Monitor) -> Result<Product> {
    let Product { unit, mut factors } = decompose(value, Goal::SquareFree, monitor)?;
    factors.sort_by_key(|(_, times)| *times);
    let merge = |alike: &[(Value, i64)]| {
        Ok((Value::product(alike.iter().map(|(part, _)| part.clone()).collect())?, alike[0].1))
    };
    Ok(sorted(unit, factors.chunk_by(|a, b| a.1 == b.1).map(merge).collect::<Result<_>>()?))
}

fn sorted(unit: Value, mut factors: Vec<(Value, i64)>) -> Product {
    factors.sort_by(|a, b| (a.1 < 0).cmp(&(b.1 < 0)).then_with(|| a.0.total_cmp(&b.0)));
    Product { unit, factors }
}

fn decompose(value: &Value, goal: Goal, monitor: &Monitor) -> Result<Product> {
    require_transcendental(&[value])?;
    let (numer, denom) = value.fraction()?;
    let (above, below) =
        (decompose_polynomial(&numer, goal, monitor)?, decompose_polynomial(&denom, goal, monitor)?);
    let below_factors = below.factors.into_iter().map(|(factor, times)| (factor, -times));
    Ok(sorted(above.unit.div(&below.unit)?, above.factors.into_iter().chain(below_factors).collect()))
}

fn decompose_polynomial(value: &Value, goal: Goal, monitor: &Monitor) -> Result<Product> {
    let domain = Domain::of([value])?;
    match (value, value.atoms()) {
        (Value::Expr(expr), atoms)
            if domain == Domain::Rational
                && (expr.is_sparse() && !monitor.shows_steps() || atoms.len() > 1) =>
        {
            sparse_over_integers(value, goal, monitor)
        }
        (_, []) => Ok(Product { unit: value.clone(), factors: Vec::new() }),
        (_, [var]) => with_finite!(&domain, field => over_finite_field(field, value, var, goal, monitor),
            else over_integers(value, var, goal, monitor)),
        _ => Err(Error::invalid("over a finite field, only polynomials in one variable can be factored")),
    }
}

fn as_product<R: Stored>(ring: &R, Factorization { unit, factors }: Factorization<R>, var: &Atom) -> Product {
    let factors = factors.into_iter().map(|(factor, times)| (ring.poly_value(factor, var), times as i64));
    Product { unit: ring.value(unit), factors: factors.collect() }
}

fn over_finite_field<F: FiniteField + LinearAlgebra + Stored>(
    field: &F,
    value: &Value,
    var: &Atom,
    goal: Goal,
    monitor: &Monitor,
) -> Result<Product> {
    field.require_field()?;
    let (ring, f) = (polynomials_in(field, var), field.poly(value, var)?);
    let factorization = match goal {
        Goal::Irreducible(name) => {
            finite::factor(&ring, &f, name.map(FiniteMethod::named).transpose()?.unwrap_or_default(), monitor)
        }
        Goal::SquareFree => finite::square_free(&ring, &f, monitor),
    };
    Ok(as_product(field, factorization?, var))
}

fn integer_method(name: Option<&str>) -> Result<IntegerMethod> {
    Ok(name.map(IntegerMethod::named).transpose()?.unwrap_or_default())
}

fn over_integers(value: &Value, var: &Atom, goal: Goal, monitor: &Monitor) -> Result<Product> {
    let (ring, f) = (polynomials_in(&Integers, var), Integers.poly(value, var)?);
    let factorization = match goal {
        Goal::Irreducible(name) => integer::factor(&ring, &f, integer_method(name)?, monitor),
        Goal::SquareFree => integer::square_free(&ring, &f, monitor),
    };
    Ok(as_product(&Integers, factorization?, var))
}

fn sparse_over_integers(value: &Value, goal: Goal, monitor: &Monitor) -> Result<Product> {
    let fractions = Fractions::new(&Integers, value.atoms().to_vec());
    let (ring, f) = (fractions.polynomials(), &fractions.fraction(value)?.numer);
    let (unit, factors) = match goal {
        Goal::Irreducible(name) => ring.factor(f, integer_method(name)?, monitor)?,
        Goal::SquareFree => ring.square_free(f)?,
    };
    let factors =
        factors.into_iter().map(|(factor, times)| (fractions.polynomial_value(factor), times as i64));
    Ok(Product { unit: unit.into(), factors: factors.collect() })
}

/// The first argument in the field that the others ask for, and its factors by the method they name.
fn as_asked(cx: &Context, args: Args) -> Result<(Value, Product)> {
    let (mut value, mut method) = (args[0].clone(), None);
    for (position, option) in args.iter().enumerate().skip(1) {
        match option {
            Value::Str(name) => method = Some(name.as_str()),
            Value::Field(_) | Value::Element(_) => value = Domain::of([&value, option])?.coerce(&value)?,
            // Xcas takes a variable here, which changes nothing in a complete factorization.
            _ if option.as_symbol().is_some() => {}
            _ => return Err(args.expected(position, "a finite field or the name of a method")),
        }
    }
    let product = decompose(&value, Goal::Irreducible(method), cx.monitor())?;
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
    Ok(unit.into_iter().chain(factors).flat_map(|(factor, times)| [factor, times.into()]).collect())
}

fn divis(cx: &mut Context, args: Args) -> Result<Value> {
    if args[0].is_zero() || !args[0].is_polynomial() {
        return Err(args.expected(0, "a polynomial that is not zero"));
    }
    let factors = factorize(&args[0], &cx.monitor().quiet())?.factors;
    let count = factors.iter().fold(1u64, |count, (_, times)| count.saturating_mul(times.unsigned_abs() + 1));
    Limit::Degree.check(count.saturating_mul(factors.len() as u64 * 16))?;
    let mut divisors = vec![Domain::of([&args[0]])?.coerce(&Value::Int(1))?];
    for (factor, times) in factors {
        for k in 0..divisors.len() * times as usize {
            cx.monitor().check()?;
            divisors.push(divisors[k].mul(&factor)?);
        }
    }
    divisors.sort_by(Value::total_cmp);
    Ok(divisors.into())
}
