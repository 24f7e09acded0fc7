//! Subresultants, Sturm's chains and symmetric functions.

use crate::eval::{Args, Builtin, Context, Floats};
use crate::symbolic::polynomials::subresultants::{self, subresultants};
use crate::symbolic::polynomials::symmetric::{power_sums, symmetric_reduce};
use crate::value::{Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("subresultants", "A,B[,x]", 2..=3, "polynomial polynomial variable", |cx, args| {
        let operands @ Operands { polys: [a, b], var, .. } = &args.operands()?;
        operands.results(subresultants(a, b, var, cx.monitor())?)
    })
    .binding(2).floats(Floats::ExactThenRounded).generic().doc(
        "S0,S1,... below the lesser degree, as the minors of Sylvester's matrix define them. S0 is the resultant.",
        &[("subresultants(x^3+p*x+q,3x^2+p,x)", "[4*p^3+27*q^2,6*p*x+9*q]")],
    ),
    Builtin::new("sturm sturmseq", "P[,x]", 1..=2, "polynomial variable", sturm).binding(1).floats(Floats::Exact).generic().doc(
        "A constant factor of P; then for each square-free part, its Sturm chain as lists of coefficients, and its \
         multiplicity. With parameters, it holds where no leading coefficient vanishes.",
        &[("sturm(x^3+p*x+q,x)", "[1,[[1,0,p,q],[3,0,p],[-6*p,-9*q],[-4*p^3-27*q^2]],1]")],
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

fn sturm(cx: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [f], var, .. } = args.operands()?;
    let (constant, chains) = subresultants::sturm(&f, &var, cx.monitor())?;
    let mut items = vec![Value::from(constant)];
    for (chain, times) in chains {
        // Xcas writes a number as itself.
        let member = |f: crate::symbolic::Scalar| {
            if f.is_constant() { Ok(f.into()) } else { f.coefficients(&var).map(Value::from) }
        };
        items.extend([chain.into_iter().map(member).collect::<Result<Value>>()?, times.into()]);
    }
    Ok(Value::list(items))
}
