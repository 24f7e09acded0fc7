//! Elliptic curves and their points.

mod maps;
use crate::algebra::curves::counting::Method;
use crate::algebra::curves::standard::Standard;
use crate::algebra::curves::structure::invariants;
use crate::algebra::primes::units::Units;
use crate::eval::{Args, Builtin, Context, Topic};
use crate::symbolic::Domain;
use crate::value::{CurvePoint, EllipticCurve, Error, Result, Value};

pub const TOPIC: Topic = Topic { title: "Elliptic curves", builtins: &[BUILTINS, maps::BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("elliptic_curve", "[a,b] or E[,n or K]", 1..=2, "vector|curve integer|field", elliptic_curve).doc(
        "The curve y^2=x^3+a*x+b over Q, modulo n, or over the field K. Five coefficients [a1,a2,a3,a4,a6] give \
         y^2+a1*x*y+a3*y=x^3+a2*x^2+a4*x+a6. Over a finite field, size, in, for and rand see its points. A curve E \
         is taken to the larger field K, or from Q to the integers modulo n. For \
         study: nothing here guards a secret.",
        &[("E:=elliptic_curve([2,3],97); size(E); discriminant(E)", "elliptic_curve([2,3],97)\n100\n-35 % 97")],
    ),
    Builtin::new("curve_point", "E[,x,y or P]", 1..=3, "curve expression|vector|point expression", curve_point).doc(
        "The point (x,y) of E, the point P of the same curve over a subfield, or the point at infinity. Points take +, -, a product by an integer, order and dlog.",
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
    Builtin::new("standard_curve", "name[,2]", 1..=2, "string integer", standard_curve).doc(
        "E,G,n: a published curve, its generator and the prime order of that. The names are secp256k1, P-192 to P-521, \
         brainpoolP256r1 to P512r1, SM2, B-163 to B-571, K-163 to K-571, Curve25519, Curve448, BN254 and BLS12-381. \
         With 2, the twist over GF(p^2) that the ate pairing of the last two takes.",
        &[("E,G,n:=standard_curve(\"P-256\"):; size(E)==n; n*G==0*G", "true\ntrue")],
    ),
    Builtin::new("lift_x", "E,x", 2..=2, "curve expression", |_, args| curve_in(args)?.above(&args[1])).formal().doc(
        "The list of the points of E with the abscissa x, over Q or a finite field.",
        &[("[coordinates(P) for P in lift_x(elliptic_curve([0,-2]),3)]", "[[3,-5],[3,5]]")],
    ),
    Builtin::new("twist", "E[,d]", 1..=2, "curve expression", |_, args| curve_in(args)?.twist(args.get(1)).map(Value::object)).formal().doc(
        "The quadratic twist of a curve over a finite field; or the twist by d, which is y^2=x^3+a*d^2*x+b*d^3.",
        &[("size(twist(elliptic_curve([2,3],97))); twist(elliptic_curve([2,3]),-1)", "96\nelliptic_curve([2,-3])")],
    ),
    Builtin::new("division_poly", "E,n[,x]", 2..=3, "curve integer variable", |_, args| {
        curve_in(args)?.division_polynomial(args.i64(1)?, &args.variable_or_x(2)?)
    })
    .quoting(&[2])
    .doc(
        "The division polynomial, whose roots are the abscissas of the points P with n*P=0. For an even n it is \
         multiplied by 2*y+a1*x+a3, which leaves no y.",
        &[("division_poly(elliptic_curve([2,3]),3)", "3*x^4+12*x^2+36*x-4")],
    ),
    Builtin::new("group_structure", "E, n or K", 1..=1, "curve|integer|field", group_structure).doc(
        "[n] if the points over a finite field form a cyclic group; else [n,m], for Z/n times Z/m with m dividing n. \
         For an integer or a field, the same for its units: the orders above 1, each a multiple of the next.",
        &[("group_structure(elliptic_curve([2,3],97)); group_structure(40)", "[50,2]\n[4,2,2]")],
    ),
];

fn curve_in(args: Args<'_>) -> Result<&EllipticCurve> {
    args.0[0].as_object().ok_or_else(|| args.expected(0, "a curve"))
}

fn standard_curve(_: &mut Context, args: Args) -> Result<Value> {
    let (standard, group) =
        (Standard::named(args.string(0)?)?, if args.len() > 1 { args.i64(1)? } else { 1 });
    if !(1..=2).contains(&group) {
        return Err(args.expected(1, "1 or 2"));
    }
    let generator = EllipticCurve::standard(standard, group == 2)?;
    Ok(Value::seq(vec![
        Value::object(generator.curve.clone()),
        Value::object(generator),
        standard.order().into(),
    ]))
}

fn elliptic_curve(cx: &mut Context, args: Args) -> Result<Value> {
    let given = args[0].as_object::<EllipticCurve>();
    let domain = match args.get(1) {
        None if given.is_some() => return Ok(args[0].clone()),
        None => Domain::of(args.0)?,
        Some(ring) if let Some(ring) = ring.as_ring() => ring,
        Some(n) => Domain::modulo(
            &*n.as_integer()
                .filter(|n| **n > 1)
                .ok_or_else(|| args.expected(1, "a modulus above 1, or a field"))?,
        )?,
    };
    match given {
        Some(curve) => curve.over(domain, cx.monitor()),
        None => EllipticCurve::new(domain, &args.list(0)?),
    }
    .map(Value::object)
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
    let units = match &args[0] {
        Value::Field(field) => Some(Units::Field((**field).clone())),
        n if n.as_integer().is_some() => Some(Units::Modulo(args.nonzero(0)?)),
        _ => None,
    };
    if let Some(units) = units {
        return Ok(units.invariants(cx.monitor())?.into_iter().map(Value::from).collect());
    }
    let curve = curve_in(args)?;
    let [n, m] =
        invariants(curve.group()?, &curve.count(Method::Fastest, &cx.monitor().quiet())?, cx.monitor())?;
    Ok(std::iter::once(n).chain(Some(m).filter(|m| !m.is_one())).map(Value::from).collect())
}
