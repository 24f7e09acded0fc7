//! One real root of an integer polynomial, narrowed by Abbott's quadratic interval refinement.

use std::cmp::Ordering;

use super::horner::Horner;
use crate::algebra::ball::{Ball, Float};
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Integer, Rational};

/// The sign of `f(x)`, exactly.
pub(super) fn sign_at(f: &[Integer], x: &Rational) -> i32 {
    let (mut value, mut scale) = (Integer::ZERO, Integer::ONE);
    for c in f.iter().rev() {
        value = value * x.numer() + c * &scale;
        scale *= x.denom();
    }
    value.signum()
}

/// An integer polynomial with a constant term, in both the forms that refinement reads.
#[derive(Clone, Copy)]
pub(super) struct Function<'a> {
    pub coefficients: &'a [Integer],
    pub horner: &'a Horner,
}

impl Function<'_> {
    /// A root's numerator divides the constant term and its denominator the leading one, which few points pass.
    fn vanishes_at(self, x: &Float) -> bool {
        let f = self.coefficients;
        -x.exponent() <= f[f.len() - 1].trailing_zeros() as i64
            && f[0].try_divide(x.mantissa()).is_some()
            && x.to_rational().is_ok_and(|x| sign_at(f, &x) == 0)
    }

    /// `f(x)` with `bits` bits right, or exactly zero. `loss` learns how many bits cancel.
    fn value(self, x: &Float, bits: u64, loss: &mut u64) -> Ball {
        loop {
            checkpoint();
            let precision = x.mantissa().bits() + bits + *loss;
            let value = self.horner.value(&[x.clone(), Float::ZERO], precision).re;
            if value.accuracy() >= bits as i64 {
                return value;
            }
            if value.contains_zero() && self.vanishes_at(x) {
                return Ball::ZERO;
            }
            *loss += if value.contains_zero() { *loss } else { (bits as i64 - value.accuracy()) as u64 + 16 };
        }
    }
}

/// A simple real root.
#[derive(Clone, Debug)]
pub(super) enum RealRoot {
    Exact(Rational),
    Between(Bracket),
}

/// Two floats of one sign with the root strictly between them, and no other root there or at either.
#[derive(Clone, Debug)]
pub(super) struct Bracket {
    pub ends: [Float; 2],
    /// The sign of the polynomial at the upper end.
    sign: i32,
    /// The bits that the next step hopes to gain.
    speed: u64,
    loss: u64,
}

impl Bracket {
    fn width(&self) -> Float {
        self.ends[1].exact_sub(&self.ends[0])
    }

    /// Moves an end to `x`, which is between them, and tells which end. Fails if `x` is the root.
    fn cut(&mut self, f: Function, x: Float, bits: u64, values: &mut [Ball; 2]) -> Result<usize, Float> {
        let value = f.value(&x, bits, &mut self.loss);
        if value.is_zero() {
            return Err(x);
        }
        let end = usize::from(value.mid().signum() == self.sign);
        (self.ends[end], values[end]) = (x, value);
        Ok(end)
    }

    /// Narrows the bracket to `2^-precision` of the root. The secant picks one of `2^speed` equal parts: if
    /// the root is there the speed doubles, and if not it is halved. Fails with the root, if it meets it.
    fn refine(&mut self, f: Function, precision: u64) -> Result<(), Float> {
        let mut values = [Ball::UNKNOWN; 2];
        loop {
            let ([low, high], width) = (self.ends.each_ref().map(Float::magnitude), self.width().magnitude());
            let Ok(missing @ 1..) = u64::try_from(width - low.min(high) + precision as i64 + 1) else {
                return Ok(());
            };
            if low.abs_diff(high) > 2 {
                self.cut(f, Float::new(self.ends[0].signum().into(), (low + high) >> 1), 8, &mut values)?;
                continue;
            }
            let speed = self.speed.min(missing + 1);
            for (value, end) in values.iter_mut().zip(&self.ends) {
                if value.accuracy() < speed as i64 + 4 {
                    *value = f.value(end, speed + 4, &mut self.loss);
                }
            }
            let share = values[0].div(&values[0].sub(&values[1], speed + 8), speed + 8);
            let guess = self.ends[0].exact_add(&self.width().exact_mul(share.mid()));
            // The cuts fall on a grid, which keeps them short and finds the roots that are floats.
            let mesh = width - 1 - speed as i64;
            let inner = [self.ends[0].fixed(-mesh) + 1, -(-&self.ends[1]).fixed(-mesh) - 1];
            let nearest = ((guess.fixed(1 - mesh) + 1) >> 1).clamp(inner[0].clone(), inner[1].clone());
            let bits = (2 * speed).min(missing.saturating_sub(speed)) + 8;
            let moved = self.cut(f, Float::new(nearest.clone(), mesh), bits, &mut values)?;
            let next = nearest + if moved == 0 { 1 } else { -1 };
            let caught = next < inner[0]
                || next > inner[1]
                || self.cut(f, Float::new(next, mesh), bits, &mut values)? != moved;
            self.speed = if caught { 2 * speed } else { (speed / 2).max(1) };
        }
    }
}

impl RealRoot {
    fn at(x: &Float) -> Self {
        Self::Exact(crate::algebra::monitor::or_unwind(x.to_rational()))
    }

    /// The only root in an open interval of one sign, above which `f` has this `sign`.
    pub(super) fn new(f: Function, [lower, upper]: [Rational; 2], sign: i32) -> Self {
        if lower == upper {
            return Self::Exact(lower);
        }
        let (width, mut loss) = (Float::from_rational(&(&upper - &lower), 8).magnitude(), 32);
        let mut inward = |end: &Rational, direction: i32| {
            let end = if direction < 0 { -end } else { end.clone() };
            for mesh in (0..).map(|i| width - (3 << i)) {
                let (numer, denom) = (Float::from(end.numer().clone()), Float::from(end.denom().clone()));
                let steps = numer.fixed((-mesh).max(0)).div_floor(&denom.fixed(mesh.max(0))) + 1;
                let x = Float::new(steps.negated_if(direction < 0), mesh);
                match f.value(&x, 1, &mut loss).mid().signum() {
                    0 => return Err(x),
                    found if found == -direction * sign => return Ok(x),
                    _ => {}
                }
            }
            unreachable!("the points close in on an end, which the root is not")
        };
        match inward(&lower, 1).and_then(|lower| Ok([lower, inward(&upper, -1)?])) {
            Ok(ends) => Self::Between(Bracket { ends, sign, speed: 2, loss }),
            Err(root) => Self::at(&root),
        }
    }

    /// Narrows the root until `precision` of its bits are known, and encloses it.
    pub(super) fn refine(&mut self, f: Function, precision: u64) -> Ball {
        if let Self::Between(bracket) = self
            && let Err(root) = bracket.refine(f, precision + 2)
        {
            *self = Self::at(&root);
        }
        match self {
            Self::Exact(root) => Ball::from_rational(root, precision + 4),
            Self::Between(Bracket { ends, .. }) => Ball::between(&ends[0], &ends[1], precision + 4),
        }
    }

    /// The order of the root against `x`.
    pub(super) fn compare(&self, f: Function, x: &Rational) -> Ordering {
        match self {
            Self::Exact(root) => root.cmp(x),
            Self::Between(Bracket { ends, sign, .. }) => {
                let [lower, upper] = ends.each_ref().map(|end| end.exact_mul(&x.denom().clone().into()));
                match Float::from(x.numer().clone()) {
                    numer if numer <= lower => Ordering::Greater,
                    numer if numer >= upper => Ordering::Less,
                    _ => 0.cmp(&(sign * sign_at(f.coefficients, x))),
                }
            }
        }
    }
}
