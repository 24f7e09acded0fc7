//! Resultants, discriminants and Sylvester's matrix.

use crate::algebra::multivariate::Elimination;
use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::linear::Grid;
use crate::symbolic::polynomials::elimination::{discriminant, resultant, sylvester};
use crate::value::{Error, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "resultant Resultant",
        "A,B[,x][,method]",
        2..=4,
        "polynomial polynomial variable|string string",
        resultant_builtin,
    )
    .binding(2)
    .floats(Floats::ExactThenRounded)
    .with_steps()
    .generic()
    .doc(
        "The determinant of Sylvester's matrix, which eliminates x; by \"euclid\", \"modular\" or \
         \"interpolation\".",
        &[
            ("resultant(x^3+p*x+q,3x^2+p,x)", "4*p^3+27*q^2"),
            ("resultant(x-t^2,y-t^3,t,\"interpolation\")", "x^3-y^2"),
        ],
    ),
    Builtin::new("discriminant", "P[,x]", 1..=2, "polynomial|curve variable", discriminant_builtin)
        .binding(1)
        .floats(Floats::ExactThenRounded)
        .with_steps()
        .generic()
        .doc("The discriminant: zero when P has a repeated root.", &[("discriminant(x^2+b*x+c)", "b^2-4*c")]),
    Builtin::new("sylvester", "A,B[,x]", 2..=3, "polynomial polynomial variable", sylvester_builtin)
        .binding(2)
        .generic()
        .doc(
            "Sylvester's matrix: shifted rows of A's coefficients, then of B's.",
            &[("sylvester(x^2+2x+3,4x+5)", "[[1,2,3],[4,5,0],[0,4,5]]")],
        ),
];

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
        Args(&args[..args.len() - usize::from(name.is_some())]).operands()?;
    resultant(&a, &b, &var, method, cx.monitor()).map(Value::from)
}

fn discriminant_builtin(cx: &mut Context, args: Args) -> Result<Value> {
    if let ([_], Some(curve)) = (args.0, args[0].as_object::<crate::value::EllipticCurve>()) {
        return Ok(curve.discriminant().into());
    }
    let Operands { polys: [polynomial], var, .. } = args.operands()?;
    if polynomial.degree_in(&var) == 0 {
        return Err(args.expected(0, "a polynomial of degree 1 or more"));
    }
    discriminant(&polynomial, &var, cx.monitor()).map(Value::from)
}

fn sylvester_builtin(_: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [a, b], var, .. } = args.operands()?;
    Ok(Grid::Entries(sylvester(&a, &b, &var)?).into())
}
