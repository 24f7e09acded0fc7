//! Codes from the values of polynomials: generalised Reed-Solomon, Goppa and Reed-Muller.

use super::arguments::{as_called, build_over, coefficients, field_at, field_name};
use crate::algebra::Ring;
use crate::algebra::codes::Code;
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::WordRing;
use crate::algebra::poly::PolyRing;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::Domain;
use crate::value::symbols::{Symbols, elements};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("evaluation_code", "points,k[,K or q[,multipliers]]", 2..=4, "collection integer integer|field vector", evaluation_code).doc(
        "The generalised Reed-Solomon code: the values at distinct points of the polynomials of degree below k, each \
         times its multiplier. A message is the polynomial's coefficients, the highest first.",
        &[("C:=evaluation_code([0,1,2,3,4],2,7):; encode(C,[2,1]); decode(C,[1,3,0,0,2])", "[1,3,5,0,2]\n[2,1]")],
    ),
    Builtin::new("goppa_code", "g,support[,K or q]", 2..=3, "polynomial collection integer|field", goppa_code).doc(
        "The words w over the prime field for which the sum of w[j]/(x-support[j]) vanishes modulo g. A field as \
         support stands for its elements that are no roots of g. A binary code with a square-free g corrects \
         degree(g) errors, and any other half as many.",
        &[("K:=GF(2,3,a):; code_parameters(goppa_code(x^2+x+1,K))", "[8,2,5]")],
    ),
    Builtin::new("reed_muller_code", "r,m", 2..=2, "integer", |cx, args| {
        let code = Code::reed_muller(&WordRing::new(2), args.usize(0)?, args.usize(1)?, cx.monitor())?;
        as_called(code.into(), "reed_muller_code", args)
    })
    .doc(
        "The binary code of the values of the polynomials of degree up to r in m bits.",
        &[("code_parameters(reed_muller_code(1,5))", "[32,6,16]")],
    ),
];

/// The field named by the third argument, else that of the first two.
fn field_of(cx: &Context, args: Args) -> Result<Domain> {
    match if args.len() > 2 { field_at(cx, args, 2)? } else { Domain::of(args.0)? } {
        Domain::Rational => {
            Err(Error::invalid("the points must lie in a finite field; give it as a third argument"))
        }
        domain => domain.require_field().map(|()| domain),
    }
}

fn evaluation_code(cx: &mut Context, args: Args) -> Result<Value> {
    let (domain, k, points) = (field_of(cx, args)?, args.usize(1)?, args.members(0)?);
    let multipliers = (args.len() > 3).then(|| args.list(3)).transpose()?;
    let mut printed = vec![k.into(), field_name(&domain)];
    let code = build_over!(&domain, field => {
        let points = elements(field, &points, true)?;
        let multipliers = multipliers.map(|given| elements(field, &given, true)).transpose()?;
        printed.insert(0, Symbols::integers(field).write(&points));
        printed.extend(multipliers.as_ref().map(|given| Symbols::integers(field).write(given)));
        Code::evaluation(field, points, k, multipliers)?
    });
    Ok(Value::code(code, "evaluation_code", printed))
}

fn goppa_code(cx: &mut Context, args: Args) -> Result<Value> {
    let domain = field_of(cx, args)?;
    let large = match &domain {
        Domain::Galois(field) => field.clone(),
        prime => GaloisField::of_degree(&prime.characteristic(), 1, &cx.monitor().quiet())?,
    };
    let (ring, given) = (PolyRing::new(large.clone()), elements(&large, &coefficients(args, 0)?, true)?);
    let (g, mut support) =
        (ring.poly(given.iter().rev().cloned().collect()), elements(&large, &args.members(1)?, true)?);
    if matches!(args[1], Value::Field(_)) {
        support.retain(|a| !large.is_zero(&ring.evaluate(&g, a)));
    }
    let printed = [&given, &support]
        .map(|list| Symbols::integers(&large).write(list))
        .into_iter()
        .chain([field_name(&domain)])
        .collect();
    let code = build_over!(&Domain::modulo(&domain.characteristic())?, field => Code::goppa(field, &large, &g, support, cx.monitor())?);
    Ok(Value::code(code, "goppa_code", printed))
}
