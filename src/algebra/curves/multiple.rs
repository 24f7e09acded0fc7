//! A user's curve: its checks, and sums and multiples with their steps.

use super::base_ring::CurveRing;
use super::law::{Curve, Point};
use super::steps;
use crate::algebra::{Error, Integer, Monitor, Result};

impl<R: CurveRing> Curve<R> {
    /// From `[a4, a6]` or `[a1, a2, a3, a4, a6]`. Fails unless the discriminant is a unit.
    pub fn new(ring: &R, coefficients: &[R::Elem]) -> Result<Self> {
        let a = match coefficients {
            [a4, a6] => [ring.zero(), ring.zero(), ring.zero(), a4.clone(), a6.clone()],
            _ => coefficients
                .to_vec()
                .try_into()
                .map_err(|_| Error::invalid("a curve takes the coefficients [a,b] or [a1,a2,a3,a4,a6]"))?,
        };
        let curve = Self { ring: ring.clone(), a };
        match curve.discriminant() {
            zero if ring.is_zero(&zero) => Err(singular(&ring.characteristic(), curve.is_short())),
            other if ring.try_inverse(&other).is_none() => Err(singular_modulo(&ring.shared_factor(&other))),
            _ => Ok(curve),
        }
    }

    /// Fails unless the point is on the curve.
    pub fn point(&self, coordinates: [R::Elem; 2]) -> Result<Point<R>> {
        match self.contains(&coordinates) {
            true => Ok(Some(coordinates)),
            false => Err(Error::Invalid(format!(
                "the point {} is not on the curve",
                self.write(&Some(coordinates))
            ))),
        }
    }

    /// The point as steps write it.
    pub(super) fn write(&self, point: &Point<R>) -> String {
        steps::point(point.as_ref().map(|point| point.each_ref().map(|c| self.ring.write(c))))
    }

    /// The sum. Modulo a composite, the error for a slope that does not exist names a factor.
    pub fn add(&self, p: &Point<R>, q: &Point<R>, monitor: &Monitor) -> Result<Point<R>> {
        let (ring, sum) = (&self.ring, self.try_add(p, q));
        monitor.step(|| self.explain(p, q, sum.as_ref().ok()));
        sum.map_err(|run| {
            failed_inverse(&ring.write(&run), &ring.shared_factor(&run), &ring.characteristic())
        })
    }

    fn explain(&self, p: &Point<R>, q: &Point<R>, sum: Option<&Point<R>>) -> String {
        let (ring, heading) = (&self.ring, format!("{} + {}", self.write(p), self.write(q)));
        let (Some(first), Some(second)) = (p, q) else {
            return format!("{heading} = {}, since O is neutral", self.write(sum.unwrap_or(p)));
        };
        let Some([rise, run]) = self.line(first, second) else {
            return format!("{heading} = O, since their line is vertical");
        };
        let end = ring.try_divide(&rise, &run).zip(sum.and_then(Option::as_ref));
        steps::Sum {
            heading,
            a: self.a.each_ref().map(|a| ring.write(a)),
            points: [&first[0], &first[1], &second[0], &second[1]].map(|c| ring.write(c)),
            line: [&rise, &run].map(|c| ring.write(c)),
            end: end.map(|(slope, [x, y])| [&slope, x, y].map(|c| ring.write(c))),
        }
        .to_string()
    }

    /// `k` times the point, for any integer.
    ///
    /// Cost: `n` operations in the field, where n is the length of `k`.
    pub fn multiple(&self, point: &Point<R>, k: &Integer, monitor: &Monitor) -> Result<Point<R>> {
        let (point, size) = (if k.is_negative() { self.opposite(point) } else { point.clone() }, k.abs());
        let Some(coordinates) = point.as_ref().filter(|_| !k.is_zero()) else { return Ok(None) };
        if !monitor.shows_steps()
            && let Some(multiple) = R::shortcut(self, coordinates, &size)?
        {
            return Ok(multiple);
        }
        monitor.step(|| steps::double_and_add(k, &self.write(&point)));
        self.double_and_add(&point, &size, monitor)
    }

    /// For `k > 0`.
    pub(super) fn double_and_add(
        &self,
        point: &Point<R>,
        k: &Integer,
        monitor: &Monitor,
    ) -> Result<Point<R>> {
        let mut sum = point.clone();
        for i in (0..k.bits() - 1).rev() {
            monitor.check()?;
            monitor.step(|| steps::doubling(&(k >> (i + 1))));
            sum = self.add(&sum, &sum, monitor)?;
            if k.bit(i) {
                monitor.step(|| steps::adding(&(k >> i)));
                sum = self.add(&sum, point, monitor)?;
            }
        }
        monitor.step(|| format!("So {}*P = {}.", k.brief(), self.write(&sum)));
        Ok(sum)
    }
}

fn singular(characteristic: &Integer, is_short: bool) -> Error {
    let hint =
        if *characteristic == 2 && is_short { "; in characteristic 2 give [a1,a2,a3,a4,a6]" } else { "" };
    Error::Invalid(format!("the curve is singular: its discriminant is 0{hint}"))
}

fn singular_modulo(factor: &Integer) -> Error {
    Error::Invalid(format!("the curve is singular modulo the factor {factor} of the modulus"))
}

/// The factor is written in full, since it is what Lenstra's method is after.
fn failed_inverse(run: &str, factor: &Integer, modulus: &Integer) -> Error {
    Error::Invalid(format!(
        "the slope's denominator {run} is not invertible: it shares the factor {factor} with the modulus {}",
        modulus.brief()
    ))
}
