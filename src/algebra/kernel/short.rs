//! Short polynomials and small matrices modulo a word, where a vector kernel would not repay its call. Each entry of
//! a result is summed exactly, and reduced once.

use super::view::{View, ViewMut};
use super::word::{Modulus, high, wide};

/// The most coefficients of an operand.
pub const LONGEST: usize = 13;

/// How sums of up to [`LONGEST`] products are reduced.
trait Reduction: Copy {
    fn sum(self, start: u64, terms: impl Iterator<Item = (u64, u64)>) -> u64;
}

/// For a modulus below 2^30, whose sums fit a word: the modulus and `2^64` over it.
#[derive(Clone, Copy)]
struct Narrow(u64, u64);

impl Reduction for Narrow {
    #[inline(always)]
    fn sum(self, start: u64, terms: impl Iterator<Item = (u64, u64)>) -> u64 {
        let sum = terms.fold(start, |sum, (a, b)| sum + a * b);
        let rest = sum - high(sum, self.1) * self.0;
        rest.min(rest.wrapping_sub(self.0))
    }
}

impl Reduction for &Modulus {
    #[inline(always)]
    fn sum(self, start: u64, terms: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (sum, top) = terms.fold((u128::from(start), 0), |(sum, top), (a, b)| {
            let (sum, carry) = sum.overflowing_add(wide(a, b));
            (sum, top + u64::from(carry))
        });
        self.reduce_limbs([sum as u64, (sum >> 64) as u64, top])
    }
}

macro_rules! with_reduction {
    ($modulus:expr, $reduction:ident => $body:expr) => {
        if $modulus.get() < 1 << 30 {
            let $reduction = Narrow($modulus.get(), u64::MAX / $modulus.get());
            $body
        } else {
            let $reduction = $modulus;
            $body
        }
    };
}

/// The product of two polynomials that are not empty.
pub fn product(modulus: &Modulus, a: &[u64], b: &[u64]) -> Vec<u64> {
    let terms = |k: usize| {
        let first = (k + 1).saturating_sub(b.len());
        a[first..].iter().zip(b[..=k - first].iter().rev()).map(|(x, y)| (*x, *y))
    };
    with_reduction!(modulus, reduction => (0..a.len() + b.len() - 1).map(|k| reduction.sum(0, terms(k))).collect())
}

/// Leaves the remainder in the low coefficients of `a`, which is no shorter than the divisor, and the quotient above
/// them. `inverse` is that of the divisor's leading coefficient.
pub fn divide(modulus: &Modulus, a: &mut [u64], divisor: &[u64], inverse: u64) {
    let (degree, mut falling) = (divisor.len() - 1, [0; LONGEST]);
    falling.iter_mut().zip(divisor[..degree].iter().rev()).for_each(|(to, from)| *to = modulus.neg(*from));
    with_reduction!(modulus, reduction => for k in (0..a.len()).rev() {
        let first = degree.max(k + 1);
        let terms = a[first..].iter().zip(&falling[first - k - 1..degree]).map(|(x, y)| (*x, *y));
        a[k] = reduction.sum(a[k], terms);
        if k >= degree && inverse != 1 {
            a[k] = modulus.mul(a[k], inverse);
        }
    });
}

/// `target += a * b`.
pub fn matrix_mul_add(modulus: &Modulus, mut target: ViewMut<u64>, a: View<u64>, b: View<u64>) {
    for i in 0..a.rows() {
        for (j, entry) in target.row(i).iter_mut().enumerate() {
            *entry = modulus.sum(*entry, a.row(i).iter().enumerate().map(|(k, x)| (*x, b.row(k)[j])));
        }
    }
}

/// The determinant of a square matrix, which is overwritten, as a numerator and a denominator. A row is scaled by the
/// pivot where Gauss would divide by it, so one inverse serves them all.
pub fn determinant(modulus: &Modulus, entries: &mut [u64], size: usize) -> [u64; 2] {
    let [mut numer, mut denom] = [modulus.reduce(1); 2];
    for k in 0..size {
        let Some(found) = (k..size).find(|i| entries[i * size + k] != 0) else { return [0, denom] };
        if found > k {
            (k..size).for_each(|j| entries.swap(k * size + j, found * size + j));
            numer = modulus.neg(numer);
        }
        let (above, below) = entries.split_at_mut((k + 1) * size);
        let source = &above[k * size..];
        numer = modulus.mul(numer, source[k]);
        for target in below.chunks_exact_mut(size) {
            let factor = modulus.neg(target[k]);
            denom = modulus.mul(denom, source[k]);
            for j in k + 1..size {
                target[j] = modulus.sum(0, [(source[k], target[j]), (factor, source[j])].into_iter());
            }
        }
    }
    [numer, denom]
}
