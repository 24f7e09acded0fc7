//! Euler's gamma function, its logarithmic derivative and Riemann's zeta function, by Euler and Maclaurin's formula.

use super::{Ball, ComplexBall, bernoulli};
use crate::algebra::monitor::{checkpoint, or_unwind};
use crate::algebra::{Integer, Rational};

/// The cost grows as the cube of the precision. Past this many bits the balls are no narrower.
const MOST_BITS: u64 = 1 << 14;

fn whole(n: i64) -> ComplexBall {
    Ball::exact(n).into()
}

/// The working precision, and how many terms of an asymptotic series reach it from a real part of four times as much.
fn plan(z: &ComplexBall, precision: u64) -> (u64, usize) {
    let precision = precision.min(MOST_BITS);
    (precision + 2 * z.upper_bound().magnitude().clamp(0, 1 << 20) as u64 + 48, precision as usize / 7 + 3)
}

/// `z+m` for the least `m` that makes the real part large, and the numbers that are passed on the way.
fn far_right(z: &ComplexBall, terms: usize, precision: u64) -> (ComplexBall, Vec<ComplexBall>) {
    let count = (4.0 * terms as f64 - z.re.mid().to_f64()).max(0.0) as i64;
    (z.add(&whole(count), precision), (0..count).map(|j| z.add(&whole(j), precision)).collect())
}

/// The sum of `B(2k)/(weight(2k) z^(2k))` from `k = 1`. Right of the imaginary axis the rest of Stirling's series is
/// below its first term times a power of the secant of half the angle of `z`, which is at most the root of 2.
fn stirling(z: &ComplexBall, weight: fn(i64) -> i64, terms: usize, precision: u64) -> ComplexBall {
    let (numbers, step) = (or_unwind(bernoulli::numbers(2 * terms)), z.mul(z, precision).inverse(precision));
    let (mut sum, mut power) = (ComplexBall::ZERO, ComplexBall::ONE);
    for k in 1..=terms {
        checkpoint();
        power = power.mul(&step, precision);
        let term = power.scaled(&Ball::from_rational(&numbers[2 * k], precision), precision);
        let term = term.div(&whole(weight(2 * k as i64)), precision);
        if k < terms {
            sum = sum.add(&term, precision);
        } else if z.is_real() {
            sum.re = sum.re.widened(term.upper_bound());
        } else {
            sum = sum.widened(term.upper_bound().shifted(terms as i64 + 1));
        }
    }
    sum
}

/// What nothing is known of.
fn unknown() -> ComplexBall {
    ComplexBall::ONE.div(&ComplexBall::ZERO, 2)
}

impl ComplexBall {
    fn is_far_left(&self) -> bool {
        self.re.mid().to_f64() < -16.0
    }

    fn gamma(&self, precision: u64) -> Self {
        let (p, terms) = plan(self, precision);
        let pi = Ball::pi(p);
        if self.is_far_left() {
            let mirror = Self::ONE.sub(self, p).gamma(precision);
            return Self::from(pi.clone()).div(&self.scaled(&pi, p).sin(p).mul(&mirror, p), precision);
        }
        let (z, passed) = far_right(self, terms, p);
        if !z.re.is_positive() {
            return unknown();
        }
        let main = z.sub(&Self::ONE.shifted(-1), p).mul(&z.ln(p), p).sub(&z, p);
        let rest = stirling(&z, |k| k * (k - 1), terms, p).mul(&z, p);
        let far = main.add(&rest, p).exp(p).scaled(&pi.shifted(1).sqrt(p), p);
        far.div(&passed.iter().fold(Self::ONE, |product, x| product.mul(x, p)), precision)
    }

    fn digamma(&self, precision: u64) -> Self {
        let (p, terms) = plan(self, precision);
        if self.is_far_left() {
            let pi = Ball::pi(p);
            let (sin, cos) = self.scaled(&pi, p).sin_cos(p);
            return Self::ONE
                .sub(self, p)
                .digamma(precision)
                .sub(&cos.div(&sin, p).scaled(&pi, p), precision);
        }
        let (z, passed) = far_right(self, terms, p);
        if !z.re.is_positive() {
            return unknown();
        }
        let far = z.ln(p).sub(&z.inverse(p).shifted(-1), p).sub(&stirling(&z, |k| k, terms, p), p);
        passed.iter().fold(far, |sum, x| sum.sub(&x.inverse(p), p))
    }

    /// `gamma(self+1)`
    pub fn factorial(&self, precision: u64) -> Self {
        self.add(&Self::ONE, plan(self, precision).0).gamma(precision)
    }

    /// `1 + 1/2 + ... + 1/self`, continued to all but the negative integers.
    pub fn harmonic(&self, precision: u64) -> Self {
        let p = plan(self, precision).0;
        self.add(&Self::ONE, p).digamma(precision).add(&Self::euler_gamma(p), precision)
    }

    pub fn euler_gamma(precision: u64) -> Self {
        -&Self::ONE.digamma(precision)
    }

    /// Unknown at the pole, and far from the real axis.
    pub fn zeta(&self, precision: u64) -> Self {
        let (p, terms) = plan(self, precision);
        if self.is_far_left() {
            // Riemann's functional equation.
            let (mirror, pi) = (Self::ONE.sub(self, p), Ball::pi(p));
            let scale = Self::from(pi.shifted(1)).pow(self, p).div(&pi.clone().into(), p);
            let factor =
                scale.mul(&self.scaled(&pi, p).shifted(-1).sin(p), p).mul(&mirror.gamma(precision), p);
            return factor.mul(&mirror.zeta(precision), precision);
        }
        if !self.is_known() || self.im.upper_bound().magnitude() > 16 {
            return unknown();
        }
        let (p, terms) = (p + 256, terms + 10);
        let (count, down) = (4 * terms as i64 + self.im.mid().to_f64().abs() as i64, -self);
        let (n, numbers) = (whole(count), or_unwind(bernoulli::numbers(2 * terms)));
        let mut sum = (1..count).fold(Self::ZERO, |sum, k| {
            checkpoint();
            sum.add(&whole(k).pow(&down, p), p)
        });
        let last = n.pow(&down, p);
        sum = sum.add(&last.shifted(-1), p).add(&last.mul(&n, p).div(&self.sub(&Self::ONE, p), p), p);
        let mut slope = last.mul(self, p).div(&n, p).shifted(-1);
        for k in 1..terms as i64 {
            sum = sum.add(&slope.scaled(&Ball::from_rational(&numbers[2 * k as usize], p), p), p);
            let rising = self.add(&whole(2 * k - 1), p).mul(&self.add(&whole(2 * k), p), p);
            let below = Rational::from(Integer::from(count * count) * ((2 * k + 1) * (2 * k + 2)));
            slope = slope.mul(&rising, p).div(&Self::from_rational(&below, p), p);
        }
        // Backlund's bound on the rest.
        let shifted = self.add(&whole(2 * terms as i64 - 1), p);
        if !shifted.re.is_positive() {
            return unknown();
        }
        let rest = slope.scaled(&Ball::from_rational(&numbers[2 * terms], p), p).mul(&shifted, p);
        let error = rest.div(&shifted.re.into(), p).upper_bound();
        if self.is_real() { sum.re.widened(error).into() } else { sum.widened(error) }
    }
}
