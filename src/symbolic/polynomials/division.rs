//! Euclidean division of polynomials, and what follows from Bezout's identity.

use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Integer, Integers, Monitor, Rational, Result};
use crate::symbolic::{Atom, CoercePoly, Domain, Scalar, dense, over_field, polynomials_in};

/// A remainder is found by squaring when the dividend's terms are this many divisors' degrees apart.
const SPARSE_GAP: u64 = 256;

/// The quotient and the remainder of polynomials in `var`.
pub fn divide(a: &Scalar, b: &Scalar, var: &Atom, monitor: &Monitor) -> Result<[Scalar; 2]> {
    divide_keeping(a, b, var, true, monitor)
}

/// Over Q the quotient costs the most, and is 0 unless it is kept.
fn divide_keeping(
    a: &Scalar,
    b: &Scalar,
    var: &Atom,
    keeps_quotient: bool,
    monitor: &Monitor,
) -> Result<[Scalar; 2]> {
    // Over Q the operands are stored without their denominators, and the engine takes them so.
    if !monitor.shows_steps()
        && Domain::of([a, b])? == Domain::Rational
        && let (Some((f, below_f)), Some((g, below_g))) =
            (dense(&Integers, a, var)?, dense(&Integers, b, var)?)
    {
        let (quotient, rest, scale) = match keeps_quotient {
            true => PolyRing::new(Integers).scaled_div_rem(&f, &g)?,
            false => {
                PolyRing::new(Integers).scaled_rem(&f, &g).map(|(rest, scale)| (Poly::zero(), rest, scale))?
            }
        };
        let over = |f, numer: Integer| {
            if numer.is_one() && scale.is_one() && below_f.is_one() {
                return Ok(Integers.poly_scalar(f, var));
            }
            Integers.poly_scalar(f, var).mul(&Rational::new(numer, &scale * &below_f)?.into())
        };
        return Ok([over(quotient, below_g)?, over(rest, Integer::ONE)?]);
    }
    over_field!(&[a, b], var, s => {
        let (quotient, rest) = polynomials_in(s, var).div_rem_shown(&*s.poly_of(a, var)?, &*s.poly_of(b, var)?, monitor)?;
        Ok([s.poly_scalar(quotient, var), s.poly_scalar(rest, var)])
    })
}

/// The remainder, which a sparse dividend of huge degree reaches without becoming dense.
pub fn remainder(a: &Scalar, b: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Scalar> {
    let reduce = |a: &Scalar, monitor: &Monitor| {
        divide_keeping(a, b, var, false, monitor).map(|[_, remainder]| remainder)
    };
    if !is_far_above(a, b, var)? {
        return reduce(a, monitor);
    }
    let quiet = monitor.quiet();
    let mut terms = Vec::new();
    for (exponent, c) in a.powers(var)? {
        let mut power = reduce(&Scalar::Int(1), &quiet)?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power =
                reduce(&power.mul(&power)?.mul(&var.value().pow(&(exponent >> bit & 1).into())?)?, &quiet)?;
        }
        terms.push(c.mul(&power)?);
    }
    Scalar::sum(terms)
}

/// Whether `a` has few terms and a degree far above that of `b`.
pub fn is_far_above(a: &Scalar, b: &Scalar, var: &Atom) -> Result<bool> {
    let gaps = a.degree_in(var) / SPARSE_GAP / b.degree_in(var).max(1);
    Ok(gaps > 1 && matches!(a, Scalar::Expr(expr) if expr.is_sparse()) && gaps > a.split(var)?.len() as u64)
}

/// `[u,v,d]` with `a*u+b*v=d`, the monic gcd.
pub fn bezout(a: &Scalar, b: &Scalar, var: &Atom, monitor: &Monitor) -> Result<[Scalar; 3]> {
    let error = match by_euclid(a, b, var, monitor) {
        Err(error @ Error::NotInvertible(_)) => error,
        outcome => return outcome,
    };
    for (is_turned, [f, g]) in [(false, [a, b]), (true, [b, a])] {
        if let Some(u) = inverse_modulo_composite(f, g, var, monitor)? {
            let one = Domain::of([a, b])?.coerce(&Scalar::Int(1))?;
            let [v, _] = divide(&one.sub(&f.mul(&u)?)?, g, var, &monitor.quiet())?;
            return Ok(if is_turned { [v, u, one] } else { [u, v, one] });
        }
    }
    Err(error)
}

/// The inverse of `a` modulo `b`, if they are polynomials over Z/n for a composite n, and it has one.
pub(super) fn inverse_modulo_composite(
    a: &Scalar,
    b: &Scalar,
    var: &Atom,
    monitor: &Monitor,
) -> Result<Option<Scalar>> {
    let domain = Domain::of([a, b])?;
    let Some(n) = domain.modulus().filter(|_| domain.require_field().is_err()) else { return Ok(None) };
    let (a, b) = (domain.coerce(a)?.lift()?, domain.coerce(b)?.lift()?);
    let (Some((a, _)), Some((b, _))) = (dense(&Integers, &a, var)?, dense(&Integers, &b, var)?) else {
        return Ok(None);
    };
    if !b.leading().is_some_and(|leading| leading.gcd(&n).is_one()) {
        return Ok(None);
    }
    let inverse = PolyRing::new(Integers).inverse_modulo_both([&a, &b], &n, monitor)?;
    let inverse = inverse.map(|inverse| domain.coerce(&Integers.poly_scalar(inverse, var))).transpose()?;
    inverse.iter().for_each(|inverse| monitor.step(|| tell_lifted_inverse(&n, inverse)));
    Ok(inverse)
}

fn tell_lifted_inverse(n: &Integer, inverse: &Scalar) -> String {
    format!(
        "Inverses modulo the factors of {}, lifted by Newton's step and joined, give {inverse}",
        n.brief()
    )
}

fn by_euclid(a: &Scalar, b: &Scalar, var: &Atom, monitor: &Monitor) -> Result<[Scalar; 3]> {
    over_field!(&[a, b], var, s => {
        let [u, v, gcd] = polynomials_in(s, var).extended_gcd_shown(&*s.poly_of(a, var)?, &*s.poly_of(b, var)?, monitor)?;
        Ok([s.poly_scalar(u, var), s.poly_scalar(v, var), s.poly_scalar(gcd, var)])
    })
}

/// The `u` of least degree with `a*u = c` modulo `b`, and `b` divided by its gcd with `a`.
pub fn solve_modulo(
    a: &Scalar,
    b: &Scalar,
    c: &Scalar,
    var: &Atom,
    monitor: &Monitor,
) -> Result<[Scalar; 2]> {
    let ([u, _, gcd], quiet) = (bezout(a, b, var, monitor)?, monitor.quiet());
    let [multiple, rest] = divide(c, &gcd, var, &quiet)?;
    if !rest.is_zero() {
        return Err(Error::NoSolution("the gcd does not divide the right-hand side".into()));
    }
    let [period, _] = divide(b, &gcd, var, &quiet)?;
    let scaled = u.mul(&multiple)?;
    let least = if period.is_zero() { scaled.clone() } else { remainder(&scaled, &period, var, &quiet)? };
    monitor.step(|| {
        format!(
            "Modulo {b}, ({a})*({u}) = {gcd}, the gcd. The right-hand side is {c} = ({multiple})*({gcd}).\n\
             So u = ({u})*({multiple}) = {scaled}, whose remainder by {period} is {least}"
        )
    });
    Ok([least, period])
}

/// The remainder of `lcoeff(b)^(deg a - deg b + 1) * a`, which needs no division.
pub fn pseudo_remainder(a: &Scalar, b: &Scalar, var: &Atom) -> Result<Scalar> {
    let is_rational = |f: &Scalar| f.atoms() == [var.clone()] && !f.is_float() && f.is_polynomial();
    if is_rational(a) && is_rational(b) && Domain::of([a, b])? == Domain::Rational {
        let scale = b.leading(var)?.pow(&(a.degree_in(var) + 1).saturating_sub(b.degree_in(var)).into())?;
        return remainder(a, b, var, &Monitor::ambient())?.mul(&scale);
    }
    over_field!(&[a, b], var, s => {
        Ok(s.poly_scalar(polynomials_in(s, var).pseudo_rem(&*s.poly_of(a, var)?, &*s.poly_of(b, var)?)?, var))
    })
}

/// `[u,v]` with `a*u+b*v=c`, and `u` of least degree.
pub fn combination([a, b, c]: &[Scalar; 3], var: &Atom, monitor: &Monitor) -> Result<[Scalar; 2]> {
    let [u, _] = solve_modulo(a, b, c, var, monitor)?;
    if b.is_zero() {
        return Ok([u, b.clone()]);
    }
    let [v, _] = divide(&c.sub(&a.mul(&u)?)?, b, var, &monitor.quiet())?;
    monitor.step(|| format!("Then v = ({c} - ({a})*({u}))/({b}) = {v}"));
    Ok([u, v])
}

/// The polynomial that is `a` modulo `p` and `b` modulo `q`, and its modulus.
pub fn chinese_remainder([a, p, b, q]: &[Scalar; 4], var: &Atom, monitor: &Monitor) -> Result<[Scalar; 2]> {
    let gap = b.sub(a)?;
    monitor.step(|| format!("The solution is {a} + ({p})*u, where ({p})*u = {gap} modulo {q}."));
    let [step, period] = solve_modulo(p, q, &gap, var, monitor)?;
    let modulus = p.mul(&period)?;
    let solution = remainder(&a.add(&p.mul(&step)?)?, &modulus, var, &monitor.quiet())?;
    monitor.step(|| format!("Modulo {modulus}, the solution is {a} + ({p})*({step}) = {solution}"));
    Ok([solution, modulus])
}
