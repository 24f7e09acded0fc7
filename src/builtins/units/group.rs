//! Orders, generators, logarithms and roots, in Z/n and in GF(q).

use crate::algebra::curves::counting::Method;
use crate::algebra::curves::structure;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::primes::group::{Group, Member, bounded};
use crate::algebra::primes::units::Units;
use crate::algebra::primes::{gaussian, logarithm, order, roots, square_roots};
use crate::algebra::{FiniteField, Integer, Monitor};
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::linear::order::{matrix_order, polynomial_order};
use crate::symbolic::{Domain, with_finite};
use crate::value::{CoerceValue, CurvePoint, Operands, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("order znorder", "a[,n]", 1..=2, "number|matrix|point|expression integer", order_of).with_steps().doc(
        "The multiplicative order of a residue, of a modulo n, or of an element of GF(q). Also the order of a point \
         of a curve, where n is a known multiple of it; of a square matrix; and of x modulo a polynomial.",
        &[("order(2 % 257)", "16"), ("order([[1,1],[1,0]] % 10); order((x^4+x+1) % 2)", "60\n15")],
    ),
    Builtin::new("is_generator", "a[,n]", 1..=2, "number|point integer", is_generator)
        .mapping()
        .with_steps().doc("Whether the powers of a are all the units.", &[("is_generator(3 % 7)", "true")]),
    Builtin::new("primitive_root", "n or K", 1..=1, "integer|field", primitive_root).mapping().with_steps().doc(
        "The least generator of the units modulo n. For a field: its generator if that is primitive, \
         else the least element that is.",
        &[("primitive_root(50)", "3"), ("primitive_root(GF(3,t^2+1,t))", "t+1")],
    ),
    Builtin::new("znprimroot", "n", 1..=1, "integer", |cx, args| primitive_root(cx, args)?.modulo(&args[0]))
        .with_steps().doc("primitive_root(n), as a residue.", &[("znprimroot(7)", "3 % 7")]),
    Builtin::new("pa2b2", "p", 1..=1, "integer", two_squares)
        .mapping()
        .doc("[a,b] with a^2+b^2=p, for the prime 2 or one that is 1 modulo 4.", &[("pa2b2(29)", "[5,2]")]),
    Builtin::new("root_of_unity", "n,p or K", 2..=2, "integer integer|field", root_of_unity)
        .doc("An element of order n, modulo the prime p or in K.", &[("root_of_unity(4,97)", "22")]),
    Builtin::new("dlog", "a,g[,n][,lo..hi]", 2..=4, "number|point number|point integer|range range", dlog).with_steps().doc(
        "The least k with g^k=a, for residues, for integers modulo n, or in GF(q); or with k*g=a for points of a \
         curve, where n is a known multiple of g's order. The primes of that order must be below 2^66, unless those \
         of the modulus are below 2^129, the curve is weak, or k is below 2^32. With a range of up to 2^66 numbers, a k \
         in it, by Pollard's kangaroos.",
        &[("dlog(6 % 7,3); dlog(6,3,7,10..20)", "3\n15")],
    ),
    Builtin::new("sqrtmod", "a,n", 2..=2, "number integer", sqrtmod)
        .mapping()
        .with_steps().doc("All the square roots of a in [0,n).", &[("sqrtmod(4,15)", "[2,7,8,13]")]),
    Builtin::new("rootsmod", "P,n", 2..=2, "polynomial|equation integer", rootsmod)
        .doc("All the roots of P in [0,n).", &[("rootsmod(x^2-1,8)", "[1,3,5,7]")]),
];

/// The indices of the first `N` arguments in their common ring, or modulo the next one; and that ring's units.
fn elements<const N: usize>(args: Args) -> Result<([Integer; N], Units)> {
    let domain = if args.len() > N { Domain::modulo(&*args.integer(N)?)? } else { Domain::of(args.0)? };
    let mut indices = [const { Integer::ZERO }; N];
    for (index, value) in indices.iter_mut().zip(args.0) {
        *index = with_finite!(&domain, ring => ring.index(&ring.scalar(value)?), else {
            return Err(args.expected(0, "a residue, an element of a finite field or a point of a curve"));
        });
    }
    Ok((
        indices,
        if let Domain::Galois(field) = domain {
            Units::Field(field)
        } else {
            Units::Modulo(domain.characteristic())
        },
    ))
}

/// A multiple of the point's order: the argument at `position`, else the size of its curve.
fn multiple_of_order(point: &CurvePoint, args: Args, position: usize, monitor: &Monitor) -> Result<Integer> {
    if args.len() <= position {
        return point.curve.count(Method::Fastest, &monitor.quiet());
    }
    let (group, n) = (point.curve.group()?, args.nonzero(position)?);
    match group.is_identity(&group.power(&point.member(), &n)) {
        true => Ok(n),
        false => Err(args.expected(position, "a multiple of the point's order")),
    }
}

fn two_squares(cx: &mut Context, args: Args) -> Result<Value> {
    let p = args.integer(0)?;
    if p.is_negative() || p.mod_word(4) == 3 || !is_prime(&p) {
        return Err(args.expected(0, "2 or a prime that is 1 modulo 4"));
    }
    let prime = gaussian::prime_of_norm(&p, cx.monitor())?;
    Ok(Value::list(vec![prime.re.into(), prime.im.into()]))
}

fn order_of(cx: &mut Context, args: Args) -> Result<Value> {
    match args.0 {
        [matrix]
            if matrix.shape().is_some_and(|(rows, cols)| rows == cols)
                && let Ok(grid) = matrix.grid() =>
        {
            return matrix_order(&grid, cx.monitor()).map(Value::from);
        }
        [list, rest @ ..] if list.is_list() => {
            return list.map(&mut |a| order_of(cx, Args(&[std::slice::from_ref(a), rest].concat())));
        }
        [f] if f.has_atoms() => return polynomial_order(&f.to_scalar()?, cx.monitor()).map(Value::from),
        [a] if matches!(Domain::of([a])?, Domain::Dyn(_)) => {
            return matrix_order(&args.relative(1, cx.monitor())?.multiplication()?, cx.monitor())
                .map(Value::from);
        }
        _ => {}
    }
    let Some(point) = args[0].as_object::<CurvePoint>() else {
        let ([a], units) = elements(args)?;
        return units.order(&a, cx.monitor()).map(Value::from);
    };
    if args.len() == 1
        && let Some(order) = point.rational_order(cx.monitor())?
    {
        return Ok(order);
    }
    let multiple = multiple_of_order(point, args, 1, cx.monitor())?;
    structure::point_order(point.curve.group()?, &point.member(), &multiple, cx.monitor()).map(Value::from)
}

fn is_generator(cx: &mut Context, args: Args) -> Result<Value> {
    if let ([_], Some(point)) = (args.0, args[0].as_object::<CurvePoint>()) {
        let size = multiple_of_order(point, args, 1, cx.monitor())?;
        return Ok((structure::point_order(point.curve.group()?, &point.member(), &size, cx.monitor())?
            == size)
            .into());
    }
    let ([a], units) = elements(args)?;
    units.is_generator(&a, cx.monitor()).map(Value::from)
}

fn primitive_root(cx: &mut Context, args: Args) -> Result<Value> {
    match &args[0] {
        Value::Field(field) => {
            Ok(field.value(field.element(&Units::Field((**field).clone()).primitive_root(cx.monitor())?)))
        }
        _ => Units::Modulo(args.nonzero(0)?).primitive_root(cx.monitor()).map(Value::from),
    }
}

fn root_of_unity(cx: &mut Context, args: Args) -> Result<Value> {
    let domain =
        args[1].as_integer().map_or_else(|| args[1].finite_field(cx.monitor()), |p| Domain::modulo(&p))?;
    with_finite!(&domain, field => {
        let root = order::root_of_unity(field, &*args.integer(0)?, cx.monitor())?;
        Ok(if args[1].as_integer().is_some() { field.index(&root).into() } else { field.value(root) })
    }, else Err(args.expected(1, "a prime or a finite field")))
}

fn dlog(cx: &mut Context, args: Args) -> Result<Value> {
    let range = args[2..].last().and_then(Value::as_range);
    let (args, monitor) = (Args(&args[..args.len() - usize::from(range.is_some())]), cx.monitor());
    let ends = range
        .map(|(low, high)| low.integer().and_then(|low| Ok([low.into_owned(), high.integer()?.into_owned()])))
        .transpose()?;
    // `general` gives the least logarithm, and `order` that of the base, in a group of about `size` elements.
    let solve = |group: &dyn Group,
                 pair: [&Member; 2],
                 size: Integer,
                 [general, order]: [&dyn Fn() -> Result<Integer>; 2]| {
        match ends.as_ref().map(<[_; 2]>::each_ref) {
            None => bounded::small_or(group, pair, &size, general, monitor),
            // So wide a range is no help.
            Some(ends @ [low, high]) if (high - low) << 4 >= size => {
                bounded::shifted_into(ends, &general()?, &order()?)
            }
            Some(ends) => bounded::in_range(group, pair, ends, monitor),
        }
    };
    if let Some(point) = args[0].as_object::<CurvePoint>() {
        let base = args[1].as_object().ok_or_else(|| args.expected(1, "a point of the same curve"))?;
        point.require_same_curve(base)?;
        let (group, pair) = (base.curve.group()?, [&point.member(), &base.member()]);
        let given = (args.len() > 2).then(|| multiple_of_order(base, args, 2, monitor)).transpose()?;
        let multiple = || given.clone().map_or_else(|| multiple_of_order(base, args, 2, monitor), Ok);
        let general = || structure::logarithm(group, pair, &multiple()?, monitor);
        let order = || structure::point_order(group, pair[1], &multiple()?, &monitor.quiet());
        return solve(group, pair, given.clone().unwrap_or_else(|| group.field_size()), [&general, &order])
            .map(Value::from);
    }
    let ([a, base], units) = elements(args)?;
    let general = || match &units {
        Units::Modulo(n) => logarithm::modulo(&a, &base, n, monitor),
        Units::Field(field) => {
            logarithm::in_field(field, [&a, &base].map(|index| field.element(index)).each_ref(), monitor)
        }
    };
    match units.unit(&base) {
        Err(_) if ends.is_none() => general(),
        unit => {
            let order = || units.order(&base, &monitor.quiet());
            solve(&*units.group(), [&vec![a.clone()], &unit?], units.ring_size(), [&general, &order])
        }
    }
    .map(Value::from)
}

fn sqrtmod(cx: &mut Context, args: Args) -> Result<Value> {
    let ([a], Units::Modulo(n)) = elements(args)? else { return Err(args.expected(0, "an integer")) };
    Ok(square_roots::all(&a, &n, cx.monitor())?.into_iter().map(Value::from).collect())
}

fn rootsmod(cx: &mut Context, args: Args) -> Result<Value> {
    let polynomial =
        args[0].as_equation().map_or_else(|| Ok(args[0].clone()), |(left, right)| left.sub(right))?;
    let (Operands { polys: [f], var, .. }, n) = (Operands::new([&polynomial], None)?, args.nonzero(1)?);
    let powers = Domain::modulo(&n)?.coerce(&f)?.lift()?.powers(&var)?;
    let terms = powers
        .iter()
        .map(|(e, c)| Ok(((*e).into(), c.integer()?.into_owned())))
        .collect::<Result<Vec<_>>>()?;
    Ok(roots::roots_of_terms(&terms, &n, cx.monitor())?.into_iter().map(Value::from).collect())
}
