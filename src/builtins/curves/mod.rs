//! Elliptic curves and their points.

use crate::algebra::curves::counting::Method;
use crate::algebra::curves::structure::invariants;
use crate::eval::{Args, Builtin, Context, Topic};
use crate::symbolic::Domain;
use crate::value::{CurvePoint, EllipticCurve, Error, Result, Value};

pub const TOPIC: Topic = Topic { title: "Elliptic curves", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("elliptic_curve", "[a,b][,n or K]", 1..=2, "vector integer|field", elliptic_curve).doc(
        "The curve y^2=x^3+a*x+b over Q, modulo n, or over the field K. Five coefficients [a1,a2,a3,a4,a6] give \
         y^2+a1*x*y+a3*y=x^3+a2*x^2+a4*x+a6. Over a finite field, size, in, for and rand see its points. For \
         study: nothing here guards a secret.",
        &[("E:=elliptic_curve([2,3],97); size(E); discriminant(E)", "elliptic_curve([2,3],97)\n100\n-35 % 97")],
    ),
    Builtin::new("curve_point", "E[,x,y]", 1..=3, "curve expression|vector expression", curve_point).doc(
        "The point (x,y) of E, or the point at infinity. Points take +, -, a product by an integer, order and dlog.",
        &[(
            "P:=curve_point(elliptic_curve([2,3],97),3,6):; 2*P; order(P)",
            "curve_point(elliptic_curve([2,3],97),80,10)\n5",
        )],
    ),
    Builtin::new("coordinates", "P or a[,K]", 1..=2, "point|number integer|field", coordinates).mapping().doc(
        "[x,y] for a point of a curve; an error for the point at infinity. For an element of a ring over K, or an \
         algebraic number, its coefficients in the powers of the generators, from the constant one up.",
        &[("coordinates(2*curve_point(elliptic_curve([0,-2]),3,5))", "[129/100,-383/1000]")],
    ),
    Builtin::new("j_invariant", "E", 1..=1, "curve", |_, args| Ok(curve_in(args)?.j_invariant().into())).doc(
        "The invariant that two curves share when they are isomorphic over some extension.",
        &[("j_invariant(elliptic_curve([1,0]))", "1728")],
    ),
    Builtin::new("count_points", "E[,method]", 1..=2, "curve string", count_points).with_steps().doc(
        "size(E), by \"enumeration\", \"bsgs\" (baby and giant steps), \"schoof\" or \"elkies\" if one is named.",
        &[("count_points(elliptic_curve([3,5],1000003),\"schoof\")", "1001205")],
    ),
    Builtin::new("group_structure", "E", 1..=1, "curve", group_structure).doc(
        "[n] if the points over a finite field form a cyclic group; else [n,m], for Z/n times Z/m with m dividing n.",
        &[("group_structure(elliptic_curve([2,3],97))", "[50,2]")],
    ),
];

fn curve_in(args: Args<'_>) -> Result<&EllipticCurve> {
    args.0[0].as_object().ok_or_else(|| args.expected(0, "a curve"))
}

fn elliptic_curve(_: &mut Context, args: Args) -> Result<Value> {
    let domain = match args.get(1) {
        None => Domain::of(args.0)?,
        Some(ring) if let Some(ring) = ring.as_ring() => ring,
        Some(n) => Domain::modulo(
            &*n.as_integer()
                .filter(|n| **n > 1)
                .ok_or_else(|| args.expected(1, "a modulus above 1, or a field"))?,
        )?,
    };
    EllipticCurve::new(domain, &args.list(0)?).map(Value::object)
}

fn curve_point(_: &mut Context, args: Args) -> Result<Value> {
    curve_in(args)?.point(&Args(&args.0[1..]).spread()).map(Value::object)
}

fn coordinates(cx: &mut Context, args: Args) -> Result<Value> {
    if args[0].is_scalar() || args.len() > 1 {
        return args.relative(1, cx.monitor())?.coordinates().map(Value::from);
    }
    let point = args[0].as_object::<CurvePoint>().ok_or_else(|| args.expected(0, "a point of a curve"))?;
    let pair = point
        .coordinates
        .clone()
        .ok_or_else(|| Error::invalid("the point at infinity has no coordinates"))?;
    Ok(Vec::from(pair).into())
}

fn count_points(cx: &mut Context, args: Args) -> Result<Value> {
    let method = if args.len() > 1 { Method::named(args.string(1)?)? } else { Method::Fastest };
    curve_in(args)?.count(method, cx.monitor()).map(Value::from)
}

fn group_structure(cx: &mut Context, args: Args) -> Result<Value> {
    let curve = curve_in(args)?;
    let [n, m] =
        invariants(curve.group()?, &curve.count(Method::Fastest, &cx.monitor().quiet())?, cx.monitor())?;
    Ok(std::iter::once(n).chain(Some(m).filter(|m| !m.is_one())).map(Value::from).collect())
}
