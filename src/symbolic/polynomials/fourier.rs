//! The discrete Fourier transform over the complex numbers, by Bluestein's chirp on integers.
//!
//! As `2jk = j^2 + k^2 - (k-j)^2`, the transform is a product of polynomials between two twists. That product is
//! exact, so the only errors are those of the twists, which are bounded.

use crate::algebra::ball::{Ball, Bound, ComplexBall, Float};
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Integer, Integers, Rational, Result, Ring};
use crate::symbolic::Scalar;
use crate::symbolic::floats::precision::bits_of;

/// The two parts of complex numbers, as integers on one scale.
type Parts = [Vec<Integer>; 2];

fn twisted([a, b]: &Parts, [c, d]: &Parts) -> Parts {
    let all = || a.iter().zip(b).zip(c.iter().zip(d));
    [
        all().map(|((a, b), (c, d))| a * c - b * d).collect(),
        all().map(|((a, b), (c, d))| a * d + b * c).collect(),
    ]
}

/// `exp(-i pi k^2/n)` for `k` below `n`, or its conjugate, each part within 2 units of `2^-bits`.
fn chirp(n: usize, bits: u64, inverse: bool) -> Result<Parts> {
    let precision = bits + 8 + u64::from(n.ilog2());
    let turn = |k: usize| {
        let angle = Rational::new(Integer::from(k).negated_if(!inverse), n.into())?;
        let (sine, cosine) =
            Ball::from_rational(&angle, precision).mul(&Ball::pi(precision), precision).sin_cos(precision);
        Ok::<_, Error>(ComplexBall::new(cosine, sine))
    };
    // Each power is a product from two short tables.
    let step = (2 * n).isqrt() + 1;
    let table = |stride: usize| (0..step).map(|k| turn(k * stride)).collect::<Result<Vec<_>>>();
    let (small, large, mut parts) = (table(1)?, table(step)?, Parts::default());
    for exponent in (0..n).map(|k| (k as u128 * k as u128 % (2 * n as u128)) as usize) {
        poll()?;
        let z = large[exponent / step].mul(&small[exponent % step], precision);
        parts[0].push(z.re.mid().fixed(bits as i64));
        parts[1].push(z.im.mid().fixed(bits as i64));
    }
    Ok(parts)
}

/// The values at the powers of `exp(-2 i pi/n)`, or the inverse of that. Each is right to `digits` digits of the
/// largest entry and well beyond, and a part below the bound on the error is given as zero.
pub fn transform(entries: &[Scalar], inverse: bool, digits: u64) -> Result<Vec<Scalar>> {
    let Some(log) = entries.len().checked_ilog2().map(|log| u64::from(log) + 1) else {
        return Ok(Vec::new());
    };
    let (n, bits) = (entries.len(), 2 * bits_of(digits) + 2 * log);
    let ball = |entry: &Scalar| {
        if matches!(entry, Scalar::Expr(_)) {
            entry.narrowed(bits, &|_| true)
        } else {
            entry.enclose(bits + 4)
        }
    };
    let balls = entries.iter().map(ball).collect::<Result<Vec<_>>>()?;
    let largest =
        balls.iter().filter(|z| !z.is_zero()).map(|z| z.upper_bound().magnitude()).max().unwrap_or(0);
    let scale = bits as i64 - largest;
    let given = [
        balls.iter().map(|z| z.re.mid().fixed(scale)).collect(),
        balls.iter().map(|z| z.im.mid().fixed(scale)).collect(),
    ];
    let chirp = chirp(n, bits, inverse)?;
    let lower = |parts: Parts| parts.map(|part| part.into_iter().map(|x| x >> bits).collect::<Vec<_>>());
    let [a, b] = lower(twisted(&given, &chirp));
    let [c, d] = [0, 1].map(|part| {
        (0..2 * n - 1)
            .map(|k| chirp[part][k.abs_diff(n - 1)].clone().negated_if(part == 1))
            .collect::<Vec<_>>()
    });
    let [ac, bd, ad, bc] = [(&a, &c), (&b, &d), (&a, &d), (&b, &c)].map(|(f, g)| Integers.poly_mul(f, g));
    let middle = || n - 1..2 * n - 1;
    let product = [middle().map(|k| &ac[k] - &bd[k]).collect(), middle().map(|k| &ad[k] + &bc[k]).collect()];
    let [re, im] = lower(twisted(&lower(product), &chirp));
    let (error, count) = (Bound::power(log as i64 + 5 - scale), Ball::exact(if inverse { n } else { 1 }));
    let part = |x: Integer| Ball::new(Float::new(x, -scale), error).div(&count, bits + log);
    Ok(re
        .into_iter()
        .zip(im)
        .map(|(re, im)| Scalar::of_ball(&ComplexBall::new(part(re), part(im)), digits))
        .collect())
}
