//! Numbers that round as a root or a logarithm does, and cost far less than its normal form. They serve nothing else.

use crate::algebra::{Integer, Rational};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

/// `twice/2` if that is exact, and otherwise a fraction between it and the next half.
fn between_halves(twice: Integer, is_exact: bool) -> Option<Scalar> {
    Rational::new((twice << 1) + i64::from(!is_exact), 4.into()).ok().map(Scalar::from)
}

/// For a root of a natural number, as it is rounded to an integer in any direction.
pub fn root(radicand: &Integer, index: u64) -> Option<Scalar> {
    let scaled = Some(radicand).filter(|n| !n.is_negative())? << index;
    let (twice, is_exact) = match index {
        2 => Some(scaled.sqrt_rem()).map(|(root, rest)| (root, rest.is_zero()))?,
        _ => Some(scaled.iroot(index)).map(|root| (root.clone(), root.pow(index) == scaled))?,
    };
    between_halves(twice, is_exact)
}

/// The same for a logarithm of a positive integer.
pub fn logarithm(n: &Integer, base: &Integer) -> Option<Scalar> {
    if !n.is_positive() || *base < 2 {
        return None;
    }
    let twice = 2.0 * n.log2() / base.log2();
    let nearest = twice.round();
    // The quotient of floats errs a thousand times less than this.
    if (twice - nearest).abs() > 1e-12 * (1.0 + twice) {
        return between_halves((twice as u64).into(), false);
    }
    let (square, power) = (n.checked_mul(n).ok()?, base.checked_pow(&(nearest as u64).into()).ok()?);
    between_halves(Integer::from(nearest as u64) - i64::from(square < power), square == power)
}

pub enum Function {
    Sqrt,
    Ln,
    Exp,
}

/// The function of `x` as one atom; nothing unless that is real and irrational, and so lies on no tie.
pub fn unreduced(function: Function, x: &Rational) -> Option<Scalar> {
    let is_square = |n: &Integer| n.sqrt_rem().1.is_zero();
    let (kind, mut arguments) = match function {
        Function::Exp if !x.is_zero() && x.to_f64().abs() < 1e6 => (AtomKind::Power, vec![Scalar::e()]),
        _ if !x.numer().is_positive() => return None,
        Function::Ln if *x != Rational::ONE => (AtomKind::Apply(Elementary::Ln), Vec::new()),
        Function::Sqrt if !(is_square(x.numer()) && is_square(x.denom())) => (AtomKind::Root(2), Vec::new()),
        _ => return None,
    };
    arguments.push(x.clone().into());
    Atom::new(kind, arguments).ok().map(|atom| atom.value())
}

/// A rational that rounds to these digits as the sum or the product of real constants does, from balls around them. Nothing
/// if that takes much more precision than the digits have: the total may then be zero, or lie on a tie.
pub fn total(terms: &[Scalar], is_sum: bool, digits: u64) -> Option<Scalar> {
    let bits = super::precision::bits_of(digits);
    for precision in [bits + 64, 2 * bits + 256, 4 * bits + 4096] {
        let mut total = crate::algebra::ball::Ball::exact(i64::from(!is_sum));
        for term in terms {
            let ball = term.enclose(precision).ok().filter(|ball| ball.is_real())?.re;
            total = if is_sum { total.add(&ball, precision) } else { total.mul(&ball, precision) };
        }
        if total.accuracy() > bits as i64 + 16
            && crate::algebra::ball::Decimal::from_ball(&total, digits).is_some()
        {
            return total.mid().to_rational().ok().map(Scalar::from);
        }
    }
    None
}
