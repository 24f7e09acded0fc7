//! The linear factors of a short polynomial, from its roots modulo a small prime. Most classroom polynomials need no
//! more, since what is left of degree 3 or less is then irreducible.

use super::{IntegerPoly, IntegerPolys};
use crate::algebra::factor::hensel::lift_root;
use crate::algebra::kernel::word::is_prime;
use crate::algebra::modular::WordRing;
use crate::algebra::poly::PolyRing;
use crate::algebra::{FiniteField, Integer, Integers, Ring};
use crate::algebra::{Monitor, Rational, Result};

const HIGHEST_DEGREE: usize = 16;
/// The primes that are tried lie below this, so a power of one fits a word and passes `2^HEIGHT`.
const PRIMES_BELOW: u64 = 64;
const HEIGHT: u64 = 58;

/// Divides every linear factor out of a primitive square-free `f`, and returns them; or changes nothing, and returns
/// nothing, if `f` is too large.
pub(super) fn remove(ring: &IntegerPolys, f: &mut IntegerPoly) -> Option<Vec<IntegerPoly>> {
    let leading = ring.leading(f);
    let mut found = Vec::new();
    for scaled_root in candidates(f)? {
        let factor = ring.primitive_part(&ring.poly(vec![-scaled_root, leading.clone()]));
        if let Some(quotient) = f.coefficients()[0]
            .try_divide(&factor.coefficients()[0])
            .and_then(|_| ring.try_divide(f, &factor))
        {
            *f = quotient;
            found.push(factor);
        }
    }
    Some(found)
}

/// Integers among which is the leading coefficient times each rational root.
fn candidates(f: &IntegerPoly) -> Option<Vec<Integer>> {
    if let [c, b, a] = f.coefficients() {
        let root = (b * b - a * c * 4).exact_sqrt();
        return Some(root.map_or(Vec::new(), |root| vec![(&root - b) >> 1, (-root - b) >> 1]));
    }
    // By Cauchy's bound, such a multiple is at most twice the largest coefficient.
    let bits = Integers::height(f.coefficients()) + 2;
    if f.degree() > HIGHEST_DEGREE || bits > HEIGHT {
        return None;
    }
    (3..PRIMES_BELOW).filter(|&p| is_prime(p)).find_map(|p| {
        let small = PolyRing::new(WordRing::new(p));
        let image = Some(small.reduce(f)).filter(|image| image.len() == f.len())?;
        let (roots, slope): (Vec<_>, _) =
            ((0..p).filter(|x| small.evaluate(&image, x) == 0).collect(), small.derivative(&image));
        // A simple root has one lift, and Newton's step gains a digit at least with the slope's inverse modulo p.
        let inverses = roots
            .iter()
            .map(|x| small.base().try_inverse(&small.evaluate(&slope, x)))
            .collect::<Option<Vec<_>>>()?;
        let large = PolyRing::new(WordRing::new(p.pow(((1 << bits) - 1u64).ilog(p) + 1)));
        let (base, image) = (large.base(), large.reduce(f));
        let slope = large.derivative(&image);
        let lifted = |(mut x, mut inverse): (u64, u64)| loop {
            match large.evaluate(&image, &x) {
                0 => return base.sort_key(&base.mul(&x, &large.leading(&image))),
                value => x = base.sub(&x, &base.mul(&value, &inverse)),
            }
            inverse = base
                .mul(&inverse, &base.sub(&base.small(2), &base.mul(&inverse, &large.evaluate(&slope, &x))));
        };
        Some(roots.into_iter().zip(inverses).map(lifted).collect())
    })
}

/// With more roots than this modulo a prime, the short ones are worth looking for first.
const MANY_ROOTS: usize = 16;

/// Divides out of `f` the linear factors of short fractions, given its simple `roots` modulo `p`, and returns them.
/// Those need only a short lift, however long the coefficients are.
pub(super) fn remove_short(
    ring: &IntegerPolys,
    f: &mut IntegerPoly,
    (roots, p): (&[u64], u64),
    monitor: &Monitor,
) -> Result<Vec<IntegerPoly>> {
    if roots.len() <= MANY_ROOTS {
        return Ok(Vec::new());
    }
    // Few residues modulo 160 bits are quotients of numbers of 60.
    let (prime, exponent, bound) = (Integer::from(p), 160 / u64::from(p.ilog2()) + 1, Integer::ONE << 60);
    let modulus = prime.pow(exponent);
    let (image, mut found) = (ring.map(f, |c| c.modulo(&modulus)), Vec::new());
    for &root in roots {
        monitor.check()?;
        let lifted = lift_root(&image, &root.into(), (&prime, exponent), monitor)?.modulo(&modulus);
        let fraction = Rational::reconstruct(&lifted, &modulus, &bound);
        found.extend(fraction.map(|root| ring.poly(vec![-root.numer(), root.denom().clone()])));
    }
    let Some(rest) = ring.divide_exactly(f, &ring.product(&found)) else { return Ok(Vec::new()) };
    *f = rest;
    Ok(found)
}
