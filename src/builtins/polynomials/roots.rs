//! The roots of one polynomial: rational and quadratic ones, or those in a finite field.

use super::calculus::derivative;
use super::division::remainder;
use super::factoring::{factorize, square_free_parts};
use super::gcd::gcd;
use super::operands::{Operands, degree_in, leading};
use crate::algebra::Monitor;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Domain, Error, Result, Value, main_variable, require_transcendental};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("roots", "P[,x]", 1..=2, roots_builtin).binding(1).doc(
        "The rational and real quadratic roots, or those in a finite field, each with its multiplicity.",
        &[("roots(x^3-x^2)", "[[0,2],[1,1]]")],
    ),
    Builtin::new("froot", "F[,x]", 1..=2, froot).binding(1).doc(
        "The roots and the poles, each followed by its multiplicity.",
        &[("froot((x-1)/x^2)", "[1,1,0,-2]")],
    ),
    Builtin::new("rationalroot", "P[,a,b]", 1..=3, rationalroot)
        .doc("The rational roots, or those in [a,b].", &[("rationalroot((2x-1)*(x^2-2))", "[1/2]")]),
    Builtin::new("sturmab", "P[,x],a,b", 3..=4, sturmab).doc(
        "The number of roots in (a,b] at which P changes sign, by Sturm's sequence.",
        &[("sturmab(x^3-2x,x,-1,2)", "2")],
    ),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Real,
    Complex,
}

pub(super) struct Roots {
    /// In rising order, with their multiplicities.
    pub(super) found: Vec<(Value, i64)>,
    /// The irreducible factors whose roots are wanted, and cannot be written.
    pub(super) unsolved: Vec<Value>,
}

/// The roots of a polynomial that is not zero.
pub(super) fn roots(polynomial: &Value, var: &Atom, wanted: Wanted, monitor: &Monitor) -> Result<Roots> {
    if polynomial.is_zero() {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    }
    let finite = Domain::of([polynomial])? != Domain::Rational;
    let direct = degree_in(polynomial, var) <= 2 && require_transcendental(&[polynomial]).is_err();
    let factors =
        if direct { vec![(polynomial.clone(), 1)] } else { factorize(polynomial, monitor)?.factors };
    let mut roots = Roots { found: Vec::new(), unsolved: Vec::new() };
    for (factor, times) in factors.into_iter().filter(|(_, times)| *times > 0) {
        match &factor.coefficients(var)?[..] {
            [_] => {}
            [a, b] => roots.found.push((b.neg()?.div(a)?, times)),
            _ if finite => {}
            [a, b, c] => {
                let middle = b.neg()?.div(&a.add(a)?)?;
                let discriminant = b.mul(b)?.sub(&a.mul(c)?.mul(&Value::Int(4))?)?;
                if discriminant.is_zero() {
                    roots.found.push((middle, 2 * times));
                } else if wanted == Wanted::Complex
                    || !discriminant.compare(&Value::Int(0)).is_ok_and(|sign| sign.is_lt())
                {
                    let offset = square_root(&discriminant, monitor)?.div(&a.add(a)?)?;
                    roots.found.extend([(middle.sub(&offset)?, times), (middle.add(&offset)?, times)]);
                }
            }
            _ => {
                let decidable = wanted == Wanted::Real && factor.atoms().len() == 1;
                if !decidable
                    || degree_in(&factor, var) % 2 == 1
                    || count_real_roots(&factor, var, None, monitor)? > 0
                {
                    roots.unsolved.push(factor);
                }
            }
        }
    }
    sort_rising(&mut roots.found, |(root, _)| root);
    Ok(roots)
}

/// Every root with its multiplicity, complex ones too, or an error if some cannot be written.
pub(crate) fn all_roots(polynomial: &Value, var: &Atom, monitor: &Monitor) -> Result<Vec<(Value, i64)>> {
    let found = roots(polynomial, var, Wanted::Complex, monitor)?.found;
    if found.iter().map(|(_, times)| times.unsigned_abs()).sum::<u64>() < degree_in(polynomial, var) {
        return Err(Error::invalid(
            "some roots are neither rational nor quadratic, or lie outside the finite field",
        ));
    }
    Ok(found)
}

/// Sorts by size if the keys can all be compared, and in the usual order of values otherwise.
pub(super) fn sort_rising<T>(items: &mut [T], key: impl Fn(&T) -> &Value) {
    items.sort_by(|a, b| key(a).total_cmp(key(b)));
    for end in 1..items.len() {
        let mut at = end;
        while at > 0 && key(&items[at]).compare(key(&items[at - 1])).is_ok_and(|order| order.is_lt()) {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
}

/// One of the two square roots, with the square factors taken out.
fn square_root(value: &Value, monitor: &Monitor) -> Result<Value> {
    if value.atoms().is_empty() || require_transcendental(&[value]).is_err() {
        return value.sqrt();
    }
    let parts = square_free_parts(value, monitor)?;
    let (mut outside, mut inside) = (Value::Int(1), parts.unit);
    for (part, times) in parts.factors {
        outside = outside.mul(&part.pow(&times.div_euclid(2).into())?)?;
        inside = inside.mul(&part.pow(&times.rem_euclid(2).into())?)?;
    }
    outside.mul(&inside.sqrt()?)
}

/// Sturm's count of the distinct roots in `(low,high]`, or on the whole line.
pub(super) fn count_real_roots(
    polynomial: &Value,
    var: &Atom,
    interval: Option<(&Value, &Value)>,
    monitor: &Monitor,
) -> Result<usize> {
    if polynomial.is_zero()
        || polynomial.atoms().iter().any(|atom| atom != var)
        || Domain::of([polynomial])? != Domain::Rational
    {
        return Err(Error::invalid(
            "real roots are counted only for a non-zero polynomial with rational coefficients",
        ));
    }
    let simple = polynomial.div(&gcd(polynomial, &derivative(polynomial, var)?, monitor)?)?;
    let (mut next, mut chain) = (derivative(&simple, var)?, vec![simple]);
    while !next.is_zero() {
        let member = next.div(&next.rational_content()?)?;
        next = remainder(&chain[chain.len() - 1], &member, var, monitor)?.neg()?;
        chain.push(member);
    }
    let changes = |point: Option<&Value>, side: i64| {
        let sign = |member: &Value| match point {
            Some(point) => member.at(var, point)?.sign(),
            None => leading(member, var)?.sign()?.mul(&Value::Int(side).pow(&degree_in(member, var).into())?),
        };
        let mut signs = chain.iter().map(|member| sign(member)?.to_i64()).collect::<Result<Vec<_>>>()?;
        signs.retain(|&sign| sign != 0);
        Ok::<_, Error>(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    };
    let (low, high) = interval.unzip();
    Ok(changes(low, -1)?.abs_diff(changes(high, 1)?))
}

/// Says on the side which roots are missing from an answer.
pub(super) fn warn_unsolved(cx: &Context, unsolved: &[Value]) -> Result<()> {
    for factor in unsolved {
        cx.warn(&format!(
            "solutions are left out: the roots of {} are neither rational nor quadratic",
            crate::print::plain(factor)?
        ));
    }
    Ok(())
}

fn real_roots(cx: &Context, polynomial: &Value, var: &Atom) -> Result<Vec<(Value, i64)>> {
    let roots = roots(polynomial, var, Wanted::Real, &cx.monitor().quiet())?;
    warn_unsolved(cx, &roots.unsolved)?;
    Ok(roots.found)
}

fn roots_builtin(cx: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [polynomial], var, .. } = Operands::read(args)?;
    Ok(real_roots(cx, &polynomial, &var)?
        .into_iter()
        .map(|(root, times)| vec![root, times.into()].into())
        .collect())
}

fn froot(cx: &mut Context, args: Args) -> Result<Value> {
    let var = if args.len() > 1 { args.variable(1)? } else { main_variable(&[&args[0]]) };
    let (numer, denom) = args[0].fraction()?;
    let poles = real_roots(cx, &denom, &var)?.into_iter().map(|(pole, times)| (pole, -times));
    Ok(real_roots(cx, &numer, &var)?
        .into_iter()
        .chain(poles)
        .flat_map(|(point, times)| [point, times.into()])
        .collect())
}

fn rationalroot(cx: &mut Context, args: Args) -> Result<Value> {
    let Operands { polys: [polynomial], var, .. } = Operands::new([&args[0]], None)?;
    let mut wanted = Vec::new();
    for (root, _) in roots(&polynomial, &var, Wanted::Complex, &cx.monitor().quiet())?.found {
        let inside = || match &args[1..] {
            [] => Ok(true),
            [low, high] => Ok(root.compare(low)?.is_ge() && root.compare(high)?.is_le()),
            _ => Err(args.expected(2, "the upper bound")),
        };
        if root.as_rational().is_some() && inside()? {
            wanted.push(root);
        }
    }
    Ok(wanted.into())
}

fn sturmab(cx: &mut Context, args: Args) -> Result<Value> {
    let (given, ends) = args.split_at(args.len() - 2);
    let Operands { polys: [polynomial], var, .. } = Operands::read(Args(given))?;
    ends[0].compare(&ends[1])?;
    let (interval, monitor) = (Some((&ends[0], &ends[1])), cx.monitor().quiet());
    let mut count = count_real_roots(&polynomial, &var, interval, &monitor)?;
    for (part, _) in
        square_free_parts(&polynomial, &monitor)?.factors.iter().filter(|(_, times)| times % 2 == 0)
    {
        count -= count_real_roots(part, &var, interval, &monitor)?;
    }
    Ok(count.into())
}
