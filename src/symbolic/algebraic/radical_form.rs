//! How an algebraic number is written: as a rational or with radicals where that is short, else as `rootof`.

use crate::algebra::algebraic::AlgebraicNumber;
use crate::algebra::ball::{ComplexBall, settle};
use crate::algebra::kernel::word::prime_divisors;
use crate::algebra::poly::cyclotomic;
use crate::algebra::{Error, Integer, Integers, Rational, Result};
use crate::symbolic::{Atom, AtomKind, CoercePoly, Scalar};

/// `(-b +- sqrt(b^2-4ac))/2a`: the root with the lesser real part, or else imaginary part, and then the other.
fn of_quadratic([c, b, a]: [&Integer; 3], is_second: bool) -> Result<Scalar> {
    let root = Scalar::from(b * b - a * c * 4).sqrt()?;
    if is_second { root } else { root.neg()? }.sub(&b.clone().into())?.div(&(a * 2).into())
}

/// The `q` of `ball = r*exp(i*pi*q)`, where `q*denom` is an integer.
fn turn_of(ball: &ComplexBall, denom: u64) -> Result<Rational> {
    let turns = ball.im.mid().to_f64().atan2(ball.re.mid().to_f64()) / std::f64::consts::PI;
    Rational::new(((turns * denom as f64).round() as i64).into(), denom.into())
}

/// A root of `(x-center)^n = radicand`, or of a cyclotomic polynomial.
fn as_radical(number: &AlgebraicNumber) -> Result<Option<Scalar>> {
    let (f, n, var) = (number.polynomial().coefficients(), number.degree(), Atom::hidden());
    let direction = |z: &Scalar| {
        let ball = z.narrowed(32, &|_| true)?;
        Ok::<_, Error>(ball.shifted(-ball.upper_bound().magnitude()))
    };
    let atom = Atom::constant(AtomKind::RootOf(number.clone()), Vec::new());
    // The third coefficient of a shifted binomial follows from the first two.
    if &f[n - 2] * &f[n] * (2 * n as i64) == &f[n - 1] * &f[n - 1] * (n as i64 - 1) {
        let center = Scalar::from(Rational::new(-&f[n - 1], &f[n] * n as i64)?);
        let centered =
            Integers.poly_scalar(number.polynomial().clone(), &var).at(&var, &var.value().add(&center)?)?;
        if let [(_, leading), (0, constant)] = &centered.split(&var)?[..] {
            let modulus = constant.div(leading)?.abs()?.pow(&Scalar::Int(1).div(&n.into())?)?;
            let turn = turn_of(&direction(&atom.sub(&center)?)?, n as u64)?;
            return modulus.mul(&Scalar::unity(&turn)?)?.add(&center).map(Some);
        }
    }
    if f[0].is_one() && f[n].is_one() && !number.is_real() && f.iter().eq(f.iter().rev()) {
        let totient = |order: u64| prime_divisors(order).iter().fold(order, |rest, p| rest / p * (p - 1));
        for order in (n as u64..8 * n as u64).filter(|&order| totient(order) == n as u64) {
            if cyclotomic(&order.into())? == *number.polynomial() {
                return Scalar::unity(&turn_of(&direction(&atom)?, order)?).map(Some);
            }
        }
    }
    Ok(None)
}

/// A root of a polynomial in `x^2` of degree 4, whose square is real.
fn as_nested_square_root(number: &AlgebraicNumber) -> Result<Option<Scalar>> {
    let [c, first, b, third, a] = number.polynomial().coefficients() else { return Ok(None) };
    if !first.is_zero() || !third.is_zero() || (b * b - a * c * 4).is_negative() {
        return Ok(None);
    }
    let mut candidates = Vec::new();
    for is_second in [false, true] {
        let root = denested_sqrt(&of_quadratic([c, b, a], is_second)?)?;
        candidates.extend([root.neg()?, root]);
    }
    settle("which radical is the root", &mut |precision| {
        candidates.retain(|candidate| {
            candidate.enclose(precision).is_ok_and(|ball| ball.overlaps(&number.enclosure(precision)))
        });
        candidates.len() < 2
    })?;
    Ok(candidates.pop())
}

/// The principal square root. That of `a + b` is `sqrt((a+d)/2) +- sqrt((a-d)/2)` where `d^2 = a^2 - b^2`, which
/// has no root inside a root if `a` and `d` are rational.
pub fn denested_sqrt(x: &Scalar) -> Result<Scalar> {
    if let Ok([(c, monomial), (a, one)]) = x.summands().as_deref()
        && one.is_one()
        && monomial.atoms().iter().all(Atom::is_pure)
        && let b = c.mul(monomial)?
        && let Some(d) =
            a.mul(a)?.sub(&b.mul(&b)?)?.as_rational().map(|square| Scalar::from(square).sqrt()).transpose()?
        && d.as_rational().is_some()
    {
        let half_root = |sum: Scalar| sum.div(&Scalar::Int(2))?.sqrt();
        let (p, q) = (half_root(a.add(&d)?)?, half_root(a.sub(&d)?)?);
        let root = if p.mul(&q)?.mul(&Scalar::Int(2))? == b { p.add(&q)? } else { p.sub(&q)? };
        let ball = root.narrowed(8, &|_| true)?;
        return if ball.re.is_negative() || ball.re.is_zero() && ball.im.is_negative() {
            root.neg()
        } else {
            Ok(root)
        };
    }
    x.sqrt()
}

pub fn radical_form(number: &AlgebraicNumber) -> Result<Scalar> {
    if let Some(q) = number.to_rational() {
        return Ok(q.into());
    }
    if let [c, b, a] = number.polynomial().coefficients() {
        return of_quadratic([c, b, a], number.rank() == 1);
    }
    Ok(match as_radical(number)? {
        Some(radical) => radical,
        None => as_nested_square_root(number)?
            .unwrap_or_else(|| Atom::constant(AtomKind::RootOf(number.clone()), Vec::new())),
    })
}
