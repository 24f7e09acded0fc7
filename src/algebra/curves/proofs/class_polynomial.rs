//! Hilbert's class polynomial, whose roots are the j-invariants with one ring of complex multiplications.

use std::f64::consts::{LN_2, PI};

use super::discriminants::reduced_forms;
use crate::algebra::ball::{Ball, ComplexBall};
use crate::algebra::modular::BigRing;
use crate::algebra::modular::square_root::SquareRoots;
use crate::algebra::poly::{Poly, PolyRing, QuotientRing};
use crate::algebra::{Error, Integer, Integers, Monitor, Result, Ring};

fn real(n: i64) -> Ball {
    Ball::exact(Integer::from(n))
}

/// The product of the `1 - q^n`, by Euler's pentagonal numbers, for `|q| = 2^-bits` below 1/2.
fn euler_product(q: &ComplexBall, bits: f64, precision: u64) -> ComplexBall {
    let (mut sum, mut term, mut power) = (ComplexBall::from(real(1)), ComplexBall::from(real(1)), q.clone());
    // From q^(k(3k-1)/2) to q^(k(3k+1)/2) is q^k, and on to the next is q^(2k+1).
    let mut odd_power = q.clone();
    let square = q.mul(q, precision);
    for k in 1u64.. {
        let Some(left) = precision.checked_sub((bits * (k * (3 * k - 1) / 2) as f64) as u64) else { break };
        // A small term needs few digits.
        let left = left + 64;
        term = -&term.mul(&odd_power, left);
        sum = sum.add(&term, precision);
        term = term.mul(&power, left);
        sum = sum.add(&term, precision);
        (power, odd_power) = (power.mul(q, left), odd_power.mul(&square, left));
    }
    sum.widened(real(4).shifted(-(precision as i64)).upper_bound())
}

/// `j` at `(-b + sqrt(-d))/2a`: it is `(256 f + 1)^3/f`, where `f` is `q` times the product of the `(1 + q^n)^24`.
fn j_value(d: u64, [a, b, _]: [u64; 3], precision: u64) -> ComplexBall {
    let (angle, bits) =
        (Ball::pi(precision).div(&real(-(a as i64)), precision), PI * (d as f64).sqrt() / a as f64 / LN_2);
    let q = ComplexBall::new(real(d as i64).sqrt(precision), real(b as i64))
        .scaled(&angle, precision)
        .exp(precision);
    let ratio = euler_product(&q.mul(&q, precision), 2.0 * bits, precision)
        .div(&euler_product(&q, bits, precision), precision);
    let f = ratio.pow_integer(&24.into(), precision).mul(&q, precision);
    f.shifted(8).add(&real(1).into(), precision).pow_integer(&3.into(), precision).div(&f, precision)
}

/// For the fundamental discriminant `-d`. The precision rises until each coefficient is known.
pub(super) fn hilbert(d: u64, monitor: &Monitor) -> Result<Poly<Integers>> {
    let (forms, is_pair) = (reduced_forms(d), |[a, b, c]: [u64; 3]| 0 < b && b < a && a < c);
    let root_bits = |&form: &[u64; 3]| {
        (PI * (d as f64).sqrt() / form[0] as f64 / LN_2 + 4.0) * if is_pair(form) { 2.0 } else { 1.0 }
    };
    let mut precision = forms.iter().map(root_bits).sum::<f64>() as u64 + 64;
    loop {
        let mut product = vec![real(1)];
        for &form in &forms {
            monitor.check()?;
            let j = j_value(d, form, precision);
            let factor = match is_pair(form) {
                true => vec![j.norm(precision), -&j.re.shifted(1), real(1)],
                false => vec![-&j.re, real(1)],
            };
            let mut next = vec![real(0); product.len() + factor.len() - 1];
            for (shift, a) in factor.iter().enumerate() {
                next[shift..]
                    .iter_mut()
                    .zip(&product)
                    .for_each(|(sum, b)| *sum = sum.add(&a.mul(b, precision), precision));
            }
            product = next;
        }
        if let Some(rounded) =
            product.iter().map(|c| c.add(&real(1).shifted(-1), precision).floor()).collect()
        {
            return Ok(PolyRing::new(Integers).poly(rounded));
        }
        precision *= 2;
    }
}

/// One root modulo a prime that is a norm, so that the polynomial splits. Only the smaller part of each split
/// is pursued.
pub(super) fn j_invariant(d: u64, field: &BigRing, monitor: &Monitor) -> Result<Integer> {
    let (ring, n) = (PolyRing::new(field.clone()), field.modulus());
    let mut f = ring.reduce(&hilbert(d, monitor)?);
    for shift in 0..256 {
        match f.coefficients() {
            [c, _] => return Ok(field.neg(c)),
            [c, b, _] => {
                let Some(root) = SquareRoots::new(field).of(&field.integer(&(b * b - c * 4))) else { break };
                return Ok(field.integer(&((root - b) * ((n + 1) >> 1))));
            }
            _ => {}
        }
        let character =
            QuotientRing::new(&ring, &f)?.pow(&ring.add(&ring.x(), &ring.small(shift)), &(n >> 1));
        let shared = ring.gcd(&f, &ring.sub(&character, &ring.one()))?;
        if (1..f.degree()).contains(&shared.degree()) {
            f = if 2 * shared.degree() <= f.degree() { shared } else { ring.quo(&f, &shared)? };
        }
    }
    Err(Error::Invalid(format!(
        "found no certificate: a class polynomial does not split modulo {}",
        n.brief()
    )))
}
