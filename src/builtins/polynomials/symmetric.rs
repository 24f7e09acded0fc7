//! Subresultants and symmetric functions.

use crate::eval::{Builtin, Floats};
use crate::symbolic::polynomials::subresultants::subresultants;
use crate::symbolic::polynomials::symmetric::{power_sums, symmetric_reduce};
use crate::value::{Operands, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("subresultants", "A,B[,x]", 2..=3, "polynomial polynomial variable", |cx, args| {
        let operands @ Operands { polys: [a, b], var, .. } = &args.operands()?;
        operands.results(subresultants(a, b, var, cx.monitor())?)
    })
    .binding(2).floats(Floats::ExactThenRounded).generic().doc(
        "S0,S1,... below the lesser degree, as the minors of Sylvester's matrix define them. S0 is the resultant.",
        &[("subresultants(x^3+p*x+q,3x^2+p,x)", "[4*p^3+27*q^2,6*p*x+9*q]")],
    ),
    Builtin::new("power_sums", "P,n[,x]", 2..=3, "polynomial integer variable", |_, args| {
        let Operands { polys: [f], var, .. } = Operands::new([&args[0]], args.optional_variable(2)?)?;
        power_sums(&f, &var, args.usize(1)?).map(Value::from)
    })
    .binding(2).floats(Floats::ExactThenRounded).generic()
    .doc("The sums of the powers 1 to n of the roots of P.", &[("power_sums(x^2-x-1,5)", "[1,3,4,7,11]")]),
    Builtin::new("symmetric_reduce", "P,vars,names", 3..=3, "expression variables vector", |_, args| {
        symmetric_reduce(&args.scalar(0)?, &Value::variables(&args.list(1)?)?, &args.scalars(2)?).map(Value::from)
    })
    .binding(1).floats(Floats::ExactThenRounded).formal().doc(
        "A symmetric polynomial or fraction, in the names or values of the elementary symmetric functions of vars.",
        &[("symmetric_reduce(x^2+y^2,[x,y],[s,p])", "-2*p+s^2")],
    ),
];
