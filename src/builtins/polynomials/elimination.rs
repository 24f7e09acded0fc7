//! Resultants, discriminants and Sylvester's matrix.

use super::operands::{Operands, degree_in, leading};
use crate::algebra::Monitor;
use crate::algebra::limits::Limit;
use crate::algebra::multivariate::Elimination;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Domain, Error, Result, Stored, Value, atoms_of, with_coefficients, with_fractions};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("resultant Resultant", "A,B[,x][,method]", 2..=4, resultant_builtin).binding(2).doc(
        "The determinant of Sylvester's matrix, which eliminates x; by \"euclid\", \"modular\" or \
         \"interpolation\".",
        &[
            ("resultant(x^3+p*x+q,3x^2+p,x)", "4*p^3+27*q^2"),
            ("resultant(x-t^2,y-t^3,t,\"interpolation\")", "x^3-y^2"),
        ],
    ),
    Builtin::new("discriminant", "P[,x]", 1..=2, discriminant)
        .binding(1)
        .doc("The discriminant: zero when P has a repeated root.", &[("discriminant(x^2+b*x+c)", "b^2-4*c")]),
    Builtin::new("sylvester", "A,B[,x]", 2..=3, sylvester).binding(2).doc(
        "Sylvester's matrix: shifted rows of A's coefficients, then of B's.",
        &[("sylvester(x^2+2x+3,4x+5)", "[[1,2,3],[4,5,0],[0,4,5]]")],
    ),
];

/// The resultant of polynomials in `var`. Roots among the coefficients do no harm: it is a polynomial in them.
pub(super) fn resultant(
    a: &Value,
    b: &Value,
    var: &Atom,
    method: Elimination,
    monitor: &Monitor,
) -> Result<Value> {
    fn without_parameters<R: Stored>(
        ring: &R,
        a: &Value,
        b: &Value,
        var: &Atom,
        monitor: &Monitor,
    ) -> Result<Value> {
        Ok(ring.value(ring.dense_resultant(&*ring.poly(a, var)?, &*ring.poly(b, var)?, monitor)?))
    }
    let domain = Domain::of([a, b])?;
    let (a, b) = (domain.coerce(a)?, domain.coerce(b)?);
    let ((a_numer, a_denom), (b_numer, b_denom)) = (a.fraction()?, b.fraction()?);
    let scale = a_denom.pow(&degree_in(&b, var).into())?.mul(&b_denom.pow(&degree_in(&a, var).into())?)?;
    let (a, b) = (&a_numer, &b_numer);
    let plain = method == Elimination::Fastest && !monitor.shows_steps() && domain.require_field().is_ok();
    let resultant = if plain && atoms_of(&[a, b])?.iter().all(|atom| atom == var) {
        with_coefficients!(&domain, ring => without_parameters(ring, a, b, var, monitor))
    } else {
        with_fractions!(&[a, b, &var.value()], s => {
            let (a, b) = (s.fraction(a)?, s.fraction(b)?);
            Ok(s.polynomial_value(s.polynomials().resultant(&a.numer, &b.numer, s.position(var)?, method, monitor)?))
        })
    }?;
    if scale.is_one() { Ok(resultant) } else { resultant.div(&scale) }
}

fn resultant_builtin(cx: &mut Context, args: Args) -> Result<Value> {
    let name = args[2..].last().and_then(Value::as_str);
    let method = match name {
        None if args.len() < 4 => Elimination::Fastest,
        Some("euclid" | "subresultant") => Elimination::Subresultants,
        Some("modular") => Elimination::Modular,
        Some("interpolation" | "lagrange") => Elimination::Interpolation,
        _ => return Err(Error::invalid("the methods are \"euclid\", \"modular\" and \"interpolation\"")),
    };
    let Operands { polys: [a, b], var, .. } =
        Operands::read(Args(&args[..args.len() - usize::from(name.is_some())]))?;
    resultant(&a, &b, &var, method, cx.monitor())
}

fn discriminant(cx: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [polynomial], var, .. } = Operands::read(args)?;
    let degree = degree_in(&polynomial, &var);
    if degree == 0 {
        return Err(args.expected(0, "a polynomial of degree 1 or more"));
    }
    let slope = super::calculus::derivative(&polynomial, &var)?;
    // In characteristic p the derivative may fall short of its formal degree.
    let power = Value::from(degree - 1 - degree_in(&slope, &var)).sub(&Value::Int(1))?;
    let sign = Value::Int(if degree % 4 < 2 { 1 } else { -1 });
    let resultant = resultant(&polynomial, &slope, &var, Elimination::Fastest, cx.monitor())?;
    resultant.mul(&leading(&polynomial, &var)?.pow(&power)?)?.mul(&sign)
}

fn sylvester(_: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [a, b], var, .. } = Operands::read(args)?;
    let domain = Domain::of([&a, &b])?;
    let (a, b) = (domain.coerce(&a)?.coefficients(&var)?, domain.coerce(&b)?.coefficients(&var)?);
    if a.is_empty() || b.is_empty() {
        return Err(Error::invalid("the polynomials must not be zero"));
    }
    let (size, zero) = (a.len() + b.len() - 2, domain.coerce(&Value::Int(0))?);
    Limit::Matrix.check(size.saturating_mul(size))?;
    let row = |coefficients: &[Value], shift: usize| {
        (0..size).map(|k| coefficients.get(k.wrapping_sub(shift)).unwrap_or(&zero).clone()).collect::<Value>()
    };
    Ok((0..b.len() - 1)
        .map(|shift| row(&a, shift))
        .chain((0..a.len() - 1).map(|shift| row(&b, shift)))
        .collect())
}
