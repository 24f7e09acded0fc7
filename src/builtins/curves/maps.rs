//! Pairings and isogenies.

use super::curve_in;
use crate::algebra::Integer;
use crate::algebra::curves::embedding_degree;
use crate::eval::{Args, Builtin, Context};
use crate::value::{CurvePoint, IsogenyValue, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("weil_pairing", "P,Q,n", 3..=3, "point point integer", |cx, args| pairing(cx, args, true)).with_steps().doc(
        "Weil's pairing of two points over a finite field whose orders divide n, by Miller's algorithm: an n-th root \
         of unity.",
        &[("E:=elliptic_curve([30,34],631):; weil_pairing(curve_point(E,36,60),curve_point(E,121,387),5)", "242 % 631")],
    ),
    Builtin::new("tate_pairing", "P,Q,n", 3..=3, "point point integer", |cx, args| pairing(cx, args, false)).with_steps().doc(
        "Tate's pairing to the power (q-1)/n, over a field of q elements. n must divide q-1, and the order of P must \
         divide n.",
        &[("E:=elliptic_curve([30,34],631):; tate_pairing(curve_point(E,36,60),curve_point(E,121,387),5)", "279 % 631")],
    ),
    Builtin::new("ate_pairing", "P,Q", 2..=2, "point", |cx, args| point_at(args, 0)?.ate_pairing(point_at(args, 1)?, cx.monitor())).doc(
        "The optimal ate pairing on BN254 or BLS12-381, of a point of standard_curve(name) and one of \
         standard_curve(name,2). Its value lies in GF(p^12), a tower in u, v and w.",
        &[(
            "P:=standard_curve(\"BN254\")[1]:; Q:=standard_curve(\"BN254\",2)[1]:; ate_pairing(2*P,Q)==ate_pairing(P,Q)^2",
            "true",
        )],
    ),
    Builtin::new("embedding_degree", "E,n", 2..=2, "curve integer", |cx, args| {
        embedding_degree(&curve_in(args)?.group()?.field_size(), &positive(args, 1)?, cx.monitor()).map(Value::from)
    })
    .doc(
        "The least k for which n divides q^k-1, for a curve over a field of q elements: the degree of the field in \
         which its pairings of order n take their values.",
        &[("embedding_degree(elliptic_curve([1,0],59),5)", "2")],
    ),
    Builtin::new("isogeny", "P[,n]", 1..=2, "point integer", |cx, args| {
        let multiple = (args.len() > 1).then(|| positive(args, 1)).transpose()?;
        IsogenyValue::new(point_at(args, 0)?, multiple, cx.monitor()).map(Value::object)
    })
    .with_whole_steps()
    .doc(
        "Velu's isogeny f whose kernel P generates. f(Q) is the image of a point, and degree(f) the order of P, whose \
         primes must be below 2^24. n is a known multiple of that order.",
        &[("P:=curve_point(elliptic_curve([2,3],97),3,6):; f:=isogeny(P):; degree(f); f(P)==0*f(P)", "5\ntrue")],
    ),
    Builtin::new("codomain", "f", 1..=1, "isogeny", |_, args| {
        let isogeny = args[0].as_object::<IsogenyValue>().ok_or_else(|| args.expected(0, "an isogeny"))?;
        Ok(Value::object(isogeny.codomain.clone()))
    })
    .doc(
        "The curve that an isogeny goes to.",
        &[("codomain(isogeny(curve_point(elliptic_curve([1,0]),0,0)))", "elliptic_curve([-4,0])")],
    ),
];

fn point_at(args: Args<'_>, position: usize) -> Result<&CurvePoint> {
    args.0[position].as_object().ok_or_else(|| args.expected(position, "a point of a curve"))
}

fn positive(args: Args, position: usize) -> Result<Integer> {
    Some(args.integer(position)?.into_owned())
        .filter(Integer::is_positive)
        .ok_or_else(|| args.expected(position, "a positive integer"))
}

fn pairing(cx: &mut Context, args: Args, is_weil: bool) -> Result<Value> {
    point_at(args, 0)?.pairing(point_at(args, 1)?, &positive(args, 2)?, is_weil, cx.monitor())
}
