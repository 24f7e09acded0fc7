//! Euclidean division of polynomials, and what follows from Bezout's identity.

use super::operands::{Operands, degree_in, leading, over_field, polynomials_in};
use crate::algebra::{Field, Integers, Monitor, Rationals};
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Domain, Error, Result, Scalars, Value, dense, require_transcendental};

/// A remainder is found by squaring when the dividend's terms are this many divisors' degrees apart.
const SPARSE_GAP: u64 = 256;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("quo Quo", "A,B[,x]", 2..=3, quo).binding(2).doc(
        "The quotient of A by B.",
        &[("quo(x^3+1,x-1)", "x^2+x+1"), ("quo([1,2,3],[1,1])", "poly1[1,1]")],
    ),
    Builtin::new("rem Rem", "A,B[,x]", 2..=3, rem)
        .binding(2)
        .doc("The remainder of A by B.", &[("rem(x^5,x^2+1)", "x"), ("rem(x^2+y^2,x+y,y)", "2*x^2")]),
    Builtin::new("quorem divide", "A,B[,x]", 2..=3, quorem)
        .binding(2)
        .doc("The quotient and the remainder of A by B.", &[("quorem(x^3+1,x^2+1)", "[x,-x+1]")]),
    Builtin::new("prem", "A,B[,x]", 2..=3, prem)
        .binding(2)
        .doc("The remainder of lcoeff(B)^(deg A-deg B+1)*A by B.", &[("prem(x^3+1,2x+1)", "7")]),
    Builtin::new("egcd gcdex Gcdex", "A,B[,x]", 2..=3, egcd)
        .binding(2)
        .doc("[U,V,D] with A*U+B*V=D, the monic gcd.", &[("egcd(x^2-1,x+2)", "[1/3,-1/3*x+2/3,1]")]),
    Builtin::new("abcuv", "A,B,C[,x]", 3..=4, abcuv)
        .binding(3)
        .doc("[U,V] with A*U+B*V=C, and U of least degree.", &[("abcuv(x^2+2x+1,x^2-1,x+1)", "[1/2,-1/2]")]),
    Builtin::new("chinrem", "[A,P],[B,Q][,x]", 2..=3, chinrem).binding(2).doc(
        "[C,lcm(P,Q)], where C is A modulo P and B modulo Q.",
        &[("chinrem([1,x],[3,x-1])", "[2*x+1,x^2-x]")],
    ),
    Builtin::new("lagrange interp", "X,Y[,x]", 1..=3, lagrange).doc(
        "The polynomial of least degree with the values Y, a list or a function, at the points X.",
        &[("lagrange([0,1,2],[1,3,7])", "x^2+x+1"), ("lagrange([0,1,2],t->2^t,3)", "7")],
    ),
];

/// The quotient and the remainder of polynomials in `var`.
pub(super) fn divide(a: &Value, b: &Value, var: &Atom, monitor: &Monitor) -> Result<[Value; 2]> {
    fn run<S: Scalars>(s: &S, a: &Value, b: &Value, var: &Atom, monitor: &Monitor) -> Result<[Value; 2]> {
        let ring = polynomials_in(s.ring(), var);
        let (quotient, remainder) = ring.div_rem_shown(&*s.poly(a, var)?, &*s.poly(b, var)?, monitor)?;
        Ok([quotient, remainder].map(|poly| s.poly_value(poly, var)))
    }
    // Division by a monic polynomial stays in Z[x], which spares a gcd for each operation.
    let whole =
        |f: &Value| dense(&Integers, f, var).is_ok_and(|f| f.is_some_and(|(_, denom)| denom.is_one()));
    if whole(b) && leading(b, var)?.is_one() && whole(a) {
        return run(&Integers, a, b, var, monitor);
    }
    over_field!(&[a, b], var, s => run(s, a, b, var, monitor))
}

/// The remainder, which a sparse dividend of huge degree reaches without becoming dense.
pub(super) fn remainder(a: &Value, b: &Value, var: &Atom, monitor: &Monitor) -> Result<Value> {
    let reduce = |a: &Value, monitor: &Monitor| divide(a, b, var, monitor).map(|[_, remainder]| remainder);
    if !is_far_above(a, b, var)? {
        return reduce(a, monitor);
    }
    let quiet = monitor.quiet();
    let mut terms = Vec::new();
    for (exponent, c) in a.powers(var)? {
        let mut power = reduce(&Value::Int(1), &quiet)?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power =
                reduce(&power.mul(&power)?.mul(&var.value().pow(&(exponent >> bit & 1).into())?)?, &quiet)?;
        }
        terms.push(c.mul(&power)?);
    }
    Value::sum(terms)
}

/// Whether `a` has few terms and a degree far above that of `b`.
pub(super) fn is_far_above(a: &Value, b: &Value, var: &Atom) -> Result<bool> {
    let gaps = degree_in(a, var) / SPARSE_GAP / degree_in(b, var).max(1);
    Ok(gaps > 1 && matches!(a, Value::Expr(expr) if expr.is_sparse()) && gaps > a.split(var)?.len() as u64)
}

/// `[u,v,d]` with `a*u+b*v=d`, the monic gcd.
pub(super) fn bezout(a: &Value, b: &Value, var: &Atom, monitor: &Monitor) -> Result<[Value; 3]> {
    fn run<S: Scalars<Ring: Field>>(
        s: &S,
        a: &Value,
        b: &Value,
        var: &Atom,
        monitor: &Monitor,
    ) -> Result<[Value; 3]> {
        let found = polynomials_in(s.ring(), var).extended_gcd_shown(
            &*s.poly(a, var)?,
            &*s.poly(b, var)?,
            monitor,
        )?;
        Ok(found.map(|poly| s.poly_value(poly, var)))
    }
    require_transcendental(&[a, b])?;
    if Domain::of([a, b])? == Domain::Rational
        && crate::value::atoms_of(&[a, b])?.iter().all(|atom| atom == var)
    {
        let found = polynomials_in(&Rationals, var).bezout(
            &*Rationals.poly(a, var)?,
            &*Rationals.poly(b, var)?,
            monitor,
        )?;
        return Ok(found.map(|poly| Rationals.poly_value(poly, var)));
    }
    over_field!(&[a, b], var, s => run(s, a, b, var, monitor))
}

/// The `u` of least degree with `a*u = c` modulo `b`, and `b` divided by its gcd with `a`.
pub(super) fn solve_modulo(
    a: &Value,
    b: &Value,
    c: &Value,
    var: &Atom,
    monitor: &Monitor,
) -> Result<[Value; 2]> {
    let ([u, _, gcd], quiet) = (bezout(a, b, var, monitor)?, monitor.quiet());
    let [multiple, rest] = divide(c, &gcd, var, &quiet)?;
    if !rest.is_zero() {
        return Err(Error::NoSolution("the gcd does not divide the right-hand side".into()));
    }
    let [period, _] = divide(b, &gcd, var, &quiet)?;
    let u = u.mul(&multiple)?;
    Ok([if period.is_zero() { u } else { remainder(&u, &period, var, &quiet)? }, period])
}

fn quo(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &Operands::read(args)?;
    let [quotient, _] = divide(a, b, var, cx.monitor())?;
    operands.result(quotient)
}

fn rem(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &Operands::read(args)?;
    operands.result(remainder(a, b, var, cx.monitor())?)
}

fn quorem(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &Operands::read(args)?;
    operands.results(divide(a, b, var, cx.monitor())?)
}

fn prem(_: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &Operands::read(args)?;
    operands.result(over_field!(&[a, b], var, s => {
        let ring = polynomials_in(s.ring(), var);
        Ok(s.poly_value(ring.pseudo_rem(&*s.poly(a, var)?, &*s.poly(b, var)?)?, var))
    })?)
}

fn egcd(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b], var, .. } = &Operands::read(args)?;
    operands.results(bezout(a, b, var, cx.monitor())?)
}

fn abcuv(cx: &mut Context, args: Args) -> Result<Value> {
    let operands @ Operands { polys: [a, b, c], var, .. } = &Operands::read(args)?;
    let [u, _] = solve_modulo(a, b, c, var, cx.monitor())?;
    let [v, _] = if b.is_zero() {
        [b.clone(), b.clone()]
    } else {
        divide(&c.sub(&a.mul(&u)?)?, b, var, &cx.monitor().quiet())?
    };
    operands.results([u, v])
}

fn chinrem(cx: &mut Context, args: Args) -> Result<Value> {
    let (first, second) = (args.list(0)?, args.list(1)?);
    let ([a, p], [b, q]) = (&first[..], &second[..]) else {
        return Err(Error::invalid("each congruence is a list [remainder,modulus]"));
    };
    let operands @ Operands { polys: [a, p, b, q], var, .. } =
        &Operands::new([a, p, b, q], (args.len() > 2).then(|| args.variable(2)).transpose()?)?;
    let [step, period] = solve_modulo(p, q, &b.sub(a)?, var, cx.monitor())?;
    let modulus = p.mul(&period)?;
    operands.results([remainder(&a.add(&p.mul(&step)?)?, &modulus, var, &cx.monitor().quiet())?, modulus])
}

fn lagrange(cx: &mut Context, args: Args) -> Result<Value> {
    fn run<S: Scalars<Ring: Field>>(s: &S, points: &Value, values: &Value, var: &Atom) -> Result<Value> {
        let poly = polynomials_in(s.ring(), var).interpolate(&s.scalars(points)?, &s.scalars(values)?)?;
        Ok(s.poly_value(poly, var))
    }
    let given = match args[0].shape() {
        Some((2, _)) => [&args.list(0)?[..], &args[1..]].concat(),
        _ => args.to_vec(),
    };
    let given = Args(&given);
    let values = match given.get(1) {
        Some(f @ Value::Function(_)) => given
            .list(0)?
            .iter()
            .map(|point| cx.call(f, std::slice::from_ref(point)))
            .collect::<Result<_>>()?,
        _ => Value::list(given.list(1)?.into_owned()),
    };
    let points = Domain::of([&given[0], &values])?.coerce(&given[0])?;
    if points.len() != values.len() {
        return Err(Error::invalid("the points and the values differ in length"));
    }
    if Value::set(points.list_items()?.into_owned()).len() != points.len() {
        return Err(Error::invalid("the points must be distinct"));
    }
    let var = &Atom::hidden();
    let polynomial = over_field!(&[&points, &values], var, s => run(s, &points, &values, var))?;
    polynomial.at(var, &given.get(2).cloned().unwrap_or_else(|| Value::symbol("x")))
}
