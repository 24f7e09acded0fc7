//! How large the factors of a polynomial can be.

use super::{IntegerPoly, IntegerPolys};
use crate::algebra::limits::Limit;
use crate::algebra::{Integer, Integers, Monitor, Result, Ring};

/// The ceiling of `2^degree` times the 2-norm. It bounds the coefficients of every factor, even one that is
/// scaled to the leading coefficient of `f`.
pub fn mignotte_bound(ring: &IntegerPolys, f: &IntegerPoly) -> Integer {
    let square = ring.norm_squared(f) << (2 * f.degree() as u64);
    if square.is_zero() { square } else { (square - 1).isqrt() + 1 }
}

/// The base 2 logarithm of Mahler's measure, the leading coefficient times the roots outside the unit
/// circle, for a non-zero `f`.
///
/// Graeffe's step squares the roots, and so the measure, while the 2-norm stays within `2^degree` of it.
/// No root is computed, so repeated and clustered ones do no harm: by Chern and Vaaler, dropping bits below
/// `2^-(k degree)` changes the measure's `degree`-th root by `2^-k` at most.
pub fn log_mahler_measure(ring: &IntegerPolys, f: &IntegerPoly, monitor: &Monitor) -> Result<f64> {
    let degree = f.degree() as u64;
    let steps = 52 + u64::from((degree + 1).ilog2());
    Limit::Bits.check(u128::from(degree).pow(2) * u128::from(steps))?;
    let (mut f, mut log) = (f.clone(), 0.0);
    for step in 0..steps {
        monitor.progress("Mahler measure", step as usize, steps as usize)?;
        let dropped = Integers::height(f.coefficients()).saturating_sub(degree * (steps + 4 - step) + 128);
        log += dropped as f64 / (step as f64).exp2();
        let [even, odd] = [0, 1].map(|start| {
            ring.poly(f.coefficients().iter().skip(start).step_by(2).map(|c| c >> dropped).collect())
        });
        f = ring.sub(&ring.mul(&even, &even), &ring.shifted_up(&ring.mul(&odd, &odd), 1));
    }
    Ok(log + ring.norm_squared(&f).log2() / ((steps + 1) as f64).exp2())
}

/// Bounds on the coefficients of `f g'/g`, over all the factors `g` of `f`.
pub(super) struct DerivativeBounds {
    /// The base 2 logarithms of the coefficients of `f`.
    logs: Vec<f64>,
}

impl DerivativeBounds {
    pub(super) fn new(f: &IntegerPoly) -> Self {
        Self { logs: f.coefficients().iter().map(Integer::log2).collect() }
    }

    /// The base 2 logarithm of a bound on the coefficient of `x^j`.
    ///
    /// For a root `r`, that coefficient of `f/(x - r)` is the sum of the `a_i r^(i-j-1)` over `i > j`, and
    /// also minus the sum over `i <= j`. For any radius, the first is bounded inside it and the second
    /// outside; the best radius is where the two bounds meet.
    pub(super) fn bits(&self, j: usize) -> f64 {
        let largest = |range: std::ops::Range<usize>, radius: f64| {
            range
                .map(|i| self.logs[i] + (i as f64 - j as f64 - 1.0) * radius)
                .fold(f64::NEG_INFINITY, f64::max)
        };
        let sides = |radius: f64| (largest(j + 1..self.logs.len(), radius), largest(0..j + 1, radius));
        let reach = self.logs.iter().copied().fold(0.0, f64::max) + 2.0;
        let (mut low, mut high) = (-reach, reach);
        while high - low > 1.0 / self.logs.len() as f64 {
            let (middle, (inside, outside)) = ((low + high) / 2.0, sides((low + high) / 2.0));
            (low, high) = if inside < outside { (middle, high) } else { (low, middle) };
        }
        let (inside, outside) = sides(low);
        // Each sum has at most n terms, and g has at most n roots.
        inside.max(outside) + 2.0 * (self.logs.len() as f64).log2()
    }
}
