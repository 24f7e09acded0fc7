//! First guesses at the complex roots: circles from Newton's polygon, then Aberth's iteration in machine floats.

use std::f64::consts::{PI, TAU};

use super::horner::{Horner, midpoint};
use super::machine::{Complex, Wide};
use crate::algebra::monitor::checkpoint;

/// Machine floats serve while the roots and the end coefficients stay within this many bits of their scale.
const ROOT_RANGE: i64 = 400;
const COEFFICIENT_RANGE: i64 = 900;
const MOST_SWEEPS: usize = 200;

/// The logarithms of the roots' rough moduli, rising: the slopes of the upper hull of the `(k, log |a_k|)`.
fn log_moduli(f: &Horner) -> Vec<f64> {
    let slope = |a: (usize, f64), b: (usize, f64)| (a.1 - b.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (k, c) in f.coefficients().iter().enumerate().filter(|(_, c)| !c.contains_zero()) {
        let vertex = (k, c.upper_bound().log2());
        while matches!(hull[..], [.., a, b] if slope(a, b) >= slope(b, vertex)) {
            hull.pop();
        }
        hull.push(vertex);
    }
    let mut moduli: Vec<_> =
        hull.windows(2).flat_map(|edge| vec![slope(edge[0], edge[1]); edge[1].0 - edge[0].0]).collect();
    let least = moduli.first().map_or(0.0, |least| least - 8.0);
    moduli.splice(0..0, vec![least; hull[0].0]);
    moduli
}

/// A guess at each root; or, given all the `real` roots of a real polynomial, at each root above the axis.
pub(super) fn guesses(f: &Horner, real: Option<&[Wide]>) -> Vec<Wide> {
    let mut moduli = log_moduli(f);
    for size in real.unwrap_or_default().iter().map(|root| root.modulus().log2()) {
        let nearest =
            (0..moduli.len()).min_by(|&i, &j| (moduli[i] - size).abs().total_cmp(&(moduli[j] - size).abs()));
        moduli.remove(nearest.unwrap_or(0));
    }
    let (share, arc) = if real.is_some() { (2, PI) } else { (1, TAU) };
    let place = |(k, sizes): (usize, &[f64])| {
        // The multiples of the golden ratio spread evenly over each circle, and have no symmetry to be caught in.
        let (sin, cos) = (arc * (0.3 + k as f64 * 0.618_033_988_749_895).fract()).sin_cos();
        let size = sizes.iter().sum::<f64>() / share as f64;
        Wide::new(Complex(cos, sin).scaled((size - size.floor()).exp2()), size.floor() as i64)
    };
    let circles: Vec<_> = moduli.chunks(share).enumerate().map(place).collect();
    iterate(f, &circles, real).unwrap_or(circles)
}

/// `f'(z) / f(z)`, unless the value is lost in rounding. Outside the unit circle it reads the reverse of `f`
/// at `1/z`, so that nothing overflows.
fn logarithmic_slope(f: &[Complex], z: Complex) -> Option<Complex> {
    let outside = z.norm() > 1.0;
    let w = if outside { z.inverse() } else { z };
    let (size, mut value, mut slope, mut noise) =
        (w.norm().sqrt(), Complex::default(), Complex::default(), 0.0);
    for k in 0..f.len() {
        let c = f[if outside { k } else { f.len() - 1 - k }];
        (value, slope, noise) = (value * w + c, slope * w + value, noise * size + c.size());
    }
    let ratio = slope.scaled(noise.recip()) * value.scaled(noise.recip()).inverse();
    let ratio = if outside { w * (Complex((f.len() - 1) as f64, 0.0) - w * ratio) } else { ratio };
    (value.size() > 8.0 * f64::EPSILON * noise).then_some(ratio)
}

/// Moves the points until rounding hides the values at them; nothing if machine floats lack the range.
fn iterate(f: &Horner, points: &[Wide], real: Option<&[Wide]>) -> Option<Vec<Wide>> {
    let exponents = || points.iter().chain(real.unwrap_or_default()).map(|z| z.exponent());
    let scale = exponents().sum::<i64>() / exponents().count() as i64;
    let stretch = |(c, k)| Wide::of(&midpoint(c)) * Wide::new(Complex(1.0, 0.0), k * scale);
    let coefficients: Vec<_> = f.coefficients().iter().zip(0..).map(stretch).collect();
    let top = coefficients.iter().map(|c| c.exponent()).max()?;
    let ends = [coefficients.iter().find(|c| !c.is_zero())?, coefficients.last()?];
    if exponents().any(|e| (e - scale).abs() > ROOT_RANGE)
        || ends.iter().any(|c| top - c.exponent() > COEFFICIENT_RANGE)
    {
        return None;
    }
    let machine = |values: &[Wide], scale| values.iter().map(|z| z.over(scale)).collect::<Vec<_>>();
    let (f, fixed) = (machine(&coefficients, top), machine(real.unwrap_or_default(), scale));
    let (mut moving, mut points): (Vec<_>, _) = ((0..points.len()).collect(), machine(points, scale));
    for _ in 0..MOST_SWEEPS {
        moving.retain(|&i| {
            checkpoint();
            let z = points[i];
            let Some(mut pull) = logarithmic_slope(&f, z) else { return false };
            points[..i]
                .iter()
                .chain(&points[i + 1..])
                .chain(&fixed)
                .for_each(|&w| pull = pull - (z - w).inverse());
            if real.is_some() {
                points.iter().for_each(|w| pull = pull - (z - w.conj()).inverse());
            }
            let next = z - pull.inverse();
            if next.norm().is_normal() {
                points[i] = if real.is_some() { Complex(next.0, next.1.abs()) } else { next };
            }
            (points[i] - z).size() > 2.0 * f64::EPSILON * z.size()
        });
    }
    Some(points.into_iter().map(|z| Wide::new(z, scale)).collect())
}
