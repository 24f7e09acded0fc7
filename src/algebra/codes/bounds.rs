//! Bounds on the size of a code, and the odds of a noisy channel.

use std::ops::RangeInclusive;

use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Integer, Rational, Result};

/// The terms C(n,j) * hit^j * miss^(n-j), from j=0 to n. `miss` must not be zero.
fn binomial_terms(n: usize, hit: Integer, miss: Integer) -> impl Iterator<Item = Integer> {
    (0..=n).scan(miss.pow(n as u64), move |term, j| {
        checkpoint();
        let next = (&*term * &hit * Integer::from(n - j)).div_exact(&(&miss * Integer::from(j + 1)));
        Some(std::mem::replace(term, next))
    })
}

/// The number of words within each distance, from 0 to `length`, of a given one.
pub(super) fn ball_sizes(length: usize, q: &Integer) -> impl Iterator<Item = Integer> {
    binomial_terms(length, q - 1, Integer::ONE).scan(Integer::ZERO, |size, shell| {
        *size = &*size + &shell;
        Some(size.clone())
    })
}

fn require_parameters(length: usize, distance: usize, q: &Integer) -> Result<()> {
    match (1..=length).contains(&distance) && *q > 1 {
        true => Ok(()),
        false => Err(Error::invalid("the distance must be from 1 to the length, and q at least 2")),
    }
}

/// q^(n-d+1)
pub fn singleton_bound(length: usize, distance: usize, q: &Integer) -> Result<Integer> {
    require_parameters(length, distance, q)?;
    q.checked_pow(&(length - distance + 1).into())
}

/// How many balls of radius (d-1)/2 the space has room for.
pub fn hamming_bound(length: usize, distance: usize, q: &Integer) -> Result<Integer> {
    require_parameters(length, distance, q)?;
    let space = q.checked_pow(&length.into())?;
    Ok(space
        .div_floor(&ball_sizes(length, q).nth((distance - 1) / 2).expect("the radius is below the length")))
}

/// The capacity, in symbols for each symbol sent, of the channel that turns a symbol into one of the q-1
/// others with probability `p`.
pub fn channel_capacity(p: f64, q: &Integer) -> f64 {
    let information = |p: f64| if p > 0.0 { -p * p.log2() } else { 0.0 };
    (1.0 - (information(p) + information(1.0 - p) + p * (q - 1).log2()) / q.log2()).max(0.0)
}

/// The probability that the number of successes in `n` trials is in `wanted`, for `p` in [0,1].
pub fn exact_binomial(n: usize, p: &Rational, wanted: RangeInclusive<usize>) -> Result<Rational> {
    let miss = p.denom() - p.numer();
    if p.is_integer() {
        return Ok(i64::from(wanted.contains(&if p.is_zero() { 0 } else { n })).into());
    }
    Limit::Bits.check(n as u128 * u128::from(p.denom().bits()))?;
    let terms = binomial_terms(n, p.numer().clone(), miss).take(wanted.end().saturating_add(1));
    Rational::new(
        terms.skip(*wanted.start()).fold(Integer::ZERO, |sum, term| sum + term),
        p.denom().pow(n as u64),
    )
}

/// As [`exact_binomial`]. The terms are taken relative to the largest, outwards until they vanish, so that
/// none overflows and a small tail keeps its digits.
pub fn float_binomial(n: usize, p: f64, wanted: RangeInclusive<usize>) -> f64 {
    const LARGEST: f64 = 1e100;
    let mode = (((n as f64 + 1.0) * p) as usize).min(n);
    let (mut inside, mut total) = (if wanted.contains(&mode) { LARGEST } else { 0.0 }, LARGEST);
    let rise = |j: usize| (n - j) as f64 * p / ((j + 1) as f64 * (1.0 - p));
    let mut walk = |steps: &mut dyn Iterator<Item = (usize, f64)>| {
        let mut term = LARGEST;
        for (j, ratio) in steps {
            checkpoint();
            term *= ratio;
            if term < f64::MIN_POSITIVE {
                break;
            }
            total += term;
            inside += if wanted.contains(&j) { term } else { 0.0 };
        }
    };
    walk(&mut (mode..n).map(|j| (j + 1, rise(j))));
    walk(&mut (0..mode).rev().map(|j| (j, rise(j).recip())));
    inside / total
}

/// The least length that a linear code of this dimension and distance could have: the sum of the `d/q^i`, rounded up.
pub fn griesmer_bound(dimension: usize, distance: &Integer, q: &Integer) -> Result<Integer> {
    if dimension == 0 || !distance.is_positive() {
        return Err(Error::invalid("the dimension and the distance must be at least 1"));
    }
    let terms = std::iter::successors(Some(distance.clone()), |term| Some((term + q - 1).div_floor(q)));
    // Each term is at least 1.
    Ok(terms.take(dimension).take_while(|term| !term.is_one()).map(|term| term - 1).sum::<Integer>()
        + Integer::from(dimension))
}

/// A number of words that some code reaches: while the balls of radius d-1 leave a gap, one more word fits.
pub fn gilbert_bound(length: usize, distance: usize, q: &Integer) -> Result<Integer> {
    require_parameters(length, distance, q)?;
    let space = q.checked_pow(&length.into())?;
    Ok((space - 1)
        .div_floor(&ball_sizes(length, q).nth(distance - 1).expect("the radius is below the length"))
        + 1)
}

/// The most words, from their mean distance. A length that is too great for that argument is first shortened, at a
/// factor q for each place.
pub fn plotkin_bound(length: usize, distance: usize, q: &Integer) -> Result<Integer> {
    require_parameters(length, distance, q)?;
    // A parity bit makes a binary distance even, and an odd number of binary words has a lesser mean.
    let odd = usize::from(*q == 2 && distance % 2 == 1);
    let (n, d) = (Integer::from(length + odd), Integer::from(distance + odd));
    let short = (&d * q - 1).div_floor(&(q - 1)).min(n.clone());
    let gap = &d * q - (q - 1) * &short;
    let words = if *q == 2 { d.div_floor(&gap) * 2 } else { (d * q).div_floor(&gap) };
    Ok(words * q.checked_pow(&(n - short))?)
}
