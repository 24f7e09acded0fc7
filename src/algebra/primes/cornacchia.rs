//! Cornacchia's method: a prime as the norm of an imaginary quadratic integer.

use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Rational};

/// `[t, v]` with `t^2 + d v^2 = 4p`, if there are any, given a root of the discriminant `-d` modulo the odd
/// prime `p`. Then `t` is the first remainder below `2 sqrt(p)` in Euclid's algorithm on `2p` and that root.
pub fn cornacchia(d: u64, p: &Integer, root: &Integer) -> Option<[Integer; 2]> {
    let (root, norm) = (if root.is_odd() == (d % 2 == 1) { root.clone() } else { p - root }, p << 2);
    let t = first_remainder(p << 1, root, &norm.isqrt());
    let v = (norm - &t * &t).try_divide(&d.into())?.exact_sqrt()?;
    Some([t, v])
}

/// The traces of `(t + v sqrt(-d))/2` times each unit.
pub fn associates(d: u64, [t, v]: [Integer; 2]) -> Vec<Integer> {
    let turned = match d {
        3 => vec![(&t + &v * 3) >> 1, (&t - &v * 3) >> 1],
        4 => vec![v << 1],
        _ => Vec::new(),
    };
    turned.into_iter().chain([t]).flat_map(|t| [-&t, t]).collect()
}

/// The first remainder of Euclid's algorithm on `a > b >= 0` that is at most `bound`.
pub(super) fn first_remainder(a: Integer, b: Integer, bound: &Integer) -> Integer {
    // The fraction's numerator is that remainder, unless it had a factor in common with its cofactor.
    if let Some(fraction) = Rational::reconstruct(&b, &a, bound) {
        return fraction.numer().abs();
    }
    let (mut previous, mut remainder) = (a, b);
    while remainder > *bound {
        checkpoint();
        let next = previous.modulo(&remainder);
        previous = std::mem::replace(&mut remainder, next);
    }
    remainder
}
