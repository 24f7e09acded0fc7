//! Signs, floors and narrow balls, at whatever precision they need.

use std::cmp::Ordering;

use super::enclosure::FIRST_PRECISION;
use super::rough::Rough;
use crate::algebra::ball::{Ball, ComplexBall};
use crate::algebra::{Error, Integer, Result};
use crate::symbolic::{Atom, Domain, Part, Scalar};

impl Scalar {
    pub(crate) fn not_real(&self) -> Error {
        Error::invalid("this is not a real number")
    }

    /// Whether a constant is real.
    pub fn is_real(&self) -> Result<bool> {
        if self.is_plain_number()
            || matches!(self, Scalar::Expr(_))
                && self.atoms().iter().all(Atom::is_real)
                && Domain::of([self])? == Domain::Rational
        {
            return Ok(true);
        }
        let ball = self.enclose(FIRST_PRECISION)?;
        Ok(ball.is_real() || ball.im.contains_zero() && self.sub(&self.conjugate()?)?.vanishes()?)
    }

    /// The order of a real constant against zero.
    pub fn real_sign(&self) -> Result<Ordering> {
        if self.is_plain_number() {
            return Ok(self.total_cmp(&Scalar::Int(0)));
        }
        if let Some(sign) = self.rough().and_then(Rough::sign) {
            return Ok(sign);
        }
        if !self.is_real()? {
            return Err(self.not_real());
        }
        self.refine(0, "the sign", &mut |ball, doubts| {
            Ok(if doubts && self.is_provably_zero()? { Some(Ordering::Equal) } else { ball.re.sign() })
        })
    }

    /// The order of two exact constants that are plainly real and far apart, without forming their difference.
    pub(crate) fn order_by_balls(&self, other: &Scalar) -> Option<Ordering> {
        let ball = |x: &Scalar| {
            let is_plain = !x.is_float() && x.atoms().iter().all(Atom::is_real);
            is_plain
                .then(|| x.enclose(FIRST_PRECISION).ok())
                .flatten()
                .filter(|ball| ball.is_known() && ball.is_real())
        };
        let roughly = || self.rough()?.compare(other.rough()?);
        roughly().or_else(|| ball(self)?.re.compare(&ball(other)?.re))
    }

    /// Whether a first look shows two constants to differ.
    pub(crate) fn is_apart_from(&self, other: &Scalar) -> bool {
        let ball = |x: &Scalar| x.is_constant().then(|| x.enclose(FIRST_PRECISION).ok()).flatten();
        !matches!(self, Scalar::Element(_))
            && !matches!(other, Scalar::Element(_))
            && ball(self).zip(ball(other)).is_some_and(|(a, b)| !a.overlaps(&b))
    }

    /// The floor of a real constant.
    pub(crate) fn real_floor(&self) -> Result<Integer> {
        if let Some(floor) = self.rough().and_then(Rough::floor) {
            return Ok(floor.into());
        }
        if !self.is_real()? {
            return Err(self.not_real());
        }
        let size = self
            .refine(0, "the size", &mut |ball, _| Ok(Some(ball.upper_bound().magnitude().max(0) as u64)))?;
        let mut tried = None;
        self.refine(size, "the floor", &mut |ball, _| {
            if let Some(floor) = ball.re.floor() {
                return Ok(Some(floor));
            }
            let nearest = (ball.re.mid().fixed(1) + 1) >> 1;
            let is_new = ball.re.radius().magnitude() < -16
                && tried.replace(nearest.clone()).as_ref() != Some(&nearest);
            Ok((is_new && self.sub(&nearest.clone().into())?.is_provably_zero()?).then_some(nearest))
        })
    }

    /// A ball in which each part is exactly zero or has `bits` bits right, and passes `is_enough`.
    pub fn narrowed(&self, bits: u64, is_enough: &dyn Fn(&Ball) -> bool) -> Result<ComplexBall> {
        let mut is_zero = [false; 2];
        self.refine(bits, "the digits", &mut |ball, doubts| {
            let mut parts = [ball.re.clone(), ball.im.clone()];
            for ((part, is_zero), which) in
                parts.iter_mut().zip(&mut is_zero).zip([Part::Real, Part::Imaginary])
            {
                if doubts && part.contains_zero() && !part.is_zero() {
                    *is_zero = if ball.contains_zero() && self.is_provably_zero()? {
                        true
                    } else {
                        self.twice_part(which)?.is_provably_zero()?
                    };
                }
                if *is_zero {
                    *part = Ball::ZERO;
                }
            }
            let is_narrow = |part: &Ball| part.is_zero() || part.accuracy() >= bits as i64 && is_enough(part);
            let is_settled = parts.iter().all(is_narrow);
            let [re, im] = parts;
            Ok(is_settled.then(|| ComplexBall::new(re, im)))
        })
    }

    /// A number that vanishes with one part.
    fn twice_part(&self, part: Part) -> Result<Scalar> {
        if part == Part::Real { self.add(&self.conjugate()?) } else { self.sub(&self.conjugate()?) }
    }
}
