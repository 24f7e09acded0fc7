//! Isolating the positive roots by Descartes' rule of signs, along their continued fractions (Vincent,
//! Akritas and Strzeboński).

use super::taylor_shift::shift_by_one;
use crate::algebra::{Integer, Monitor, Rational, Result};

/// The changes of sign along a sequence of signs, whose zeros do not count.
pub(super) fn variations(signs: impl Iterator<Item = i32>) -> usize {
    let signs: Vec<_> = signs.filter(|&sign| sign != 0).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// An `e` with every positive root below `2^e`, for coefficients from the leading one down that change sign.
///
/// Each negative term is outweighed by a share of a higher positive one, whose shares are 1/2, 1/4 and so on.
fn root_exponent<'a>(falling: impl Iterator<Item = &'a Integer>) -> i64 {
    let (mut positive, mut leading, mut bound) = (Vec::<(f64, f64)>::new(), 0, f64::NEG_INFINITY);
    for (i, c) in falling.enumerate().filter(|(_, c)| !c.is_zero()) {
        let (place, size) = (i as f64, c.log2());
        if leading == 0 || c.signum() == leading {
            leading = c.signum();
            positive.push((place, size - 1.0));
            continue;
        }
        let needed = positive.iter().map(|&(above, share)| (size - share) / (place - above)).enumerate();
        let (best, least) = needed.fold((0, f64::INFINITY), |a, b| if b.1 < a.1 { b } else { a });
        positive[best].1 -= 1.0;
        bound = bound.max(least);
    }
    // The margin covers the rounding of the logarithms.
    (bound + 1e-4).ceil() as i64
}

fn power_of_two(exponent: i64) -> Result<Rational> {
    Rational::from(2).checked_pow(&exponent.into())
}

/// The positive roots of `poly` stand for those of the input between the images of 0 and of infinity under
/// `t -> (a t + b) / (c t + d)`.
struct Part {
    poly: Vec<Integer>,
    /// `[a, c]`
    infinity: [Integer; 2],
    /// `[b, d]`
    zero: [Integer; 2],
}

impl Part {
    fn variations(&self) -> usize {
        variations(self.poly.iter().map(Integer::signum))
    }

    /// `t -> t + 1`
    fn shifted(&self) -> Self {
        let zero = [0, 1].map(|i| &self.zero[i] + &self.infinity[i]);
        Self { poly: shift_by_one(&self.poly), infinity: self.infinity.clone(), zero }
    }

    /// `t -> 1 / t`
    fn reversed(mut self) -> Self {
        self.poly.reverse();
        Self { poly: self.poly, infinity: self.zero, zero: self.infinity }
    }

    /// `t -> 2^count t`
    fn stretched(self, count: u64) -> Self {
        let poly = self.poly.iter().zip(0..).map(|(c, i)| c << (count * i)).collect();
        Self { poly, infinity: self.infinity.map(|n| n << count), zero: self.zero }
    }

    /// Divides by `t` if 0 is a root, and tells whether it was.
    fn drop_zero(&mut self) -> bool {
        self.poly[0].is_zero() && self.poly.remove(0).is_zero()
    }
}

/// For each positive root of a square-free `f` with a constant term, from the least up: an open interval that
/// holds no other, or the root itself twice.
pub(super) fn positive_roots(f: &[Integer], monitor: &Monitor) -> Result<Vec<[Rational; 2]>> {
    let whole = Part { poly: f.to_vec(), infinity: [1.into(), 0.into()], zero: [0.into(), 1.into()] };
    let most = whole.variations();
    let point = |[numer, denom]: &[Integer; 2]| match (numer.is_zero(), denom.is_zero()) {
        (true, _) => power_of_two(-root_exponent(f.iter())),
        (_, true) => power_of_two(root_exponent(f.iter().rev())),
        _ => Rational::new(numer.clone(), denom.clone()),
    };
    let (mut found, mut parts) = (Vec::new(), vec![whole]);
    let between = |a: &[Integer; 2], b: &[Integer; 2]| -> Result<_> {
        let (a, b) = (point(a)?, point(b)?);
        Ok(if a <= b { [a, b] } else { [b, a] })
    };
    while let Some(part) = parts.pop() {
        monitor.progress("isolating real roots", found.len(), most)?;
        let count = part.variations();
        if count < 2 {
            found.extend((count == 1).then(|| between(&part.zero, &part.infinity)).transpose()?);
            continue;
        }
        let part = match u64::try_from(-root_exponent(part.poly.iter())) {
            Ok(gap) => part.stretched(gap).shifted(),
            Err(_) => part,
        };
        let mut above = part.shifted();
        let at_one = above.drop_zero();
        if at_one {
            found.push(between(&above.zero, &above.zero)?);
        }
        // By Budan's theorem the variations lost exceed the roots in (0, 1] by an even number.
        match part.variations() - above.variations() - usize::from(at_one) {
            0 => {}
            1 => found.push(between(&part.zero, &above.zero)?),
            _ => {
                let mut below = part.reversed().shifted();
                below.drop_zero();
                parts.push(below);
            }
        }
        parts.push(above);
    }
    found.sort();
    Ok(found)
}
