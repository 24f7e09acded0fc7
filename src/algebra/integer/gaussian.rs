//! The Gaussian integers Z[i], and Euclid's algorithm on them.

use super::Integer;
use crate::algebra::monitor::checkpoint;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Gaussian {
    pub re: Integer,
    pub im: Integer,
}

impl Gaussian {
    pub fn new(re: impl Into<Integer>, im: impl Into<Integer>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn norm(&self) -> Integer {
        &self.re * &self.re + &self.im * &self.im
    }

    pub fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    pub fn mul(&self, other: &Self) -> Self {
        Self::new(&self.re * &other.re - &self.im * &other.im, &self.re * &other.im + &self.im * &other.re)
    }

    /// `self - a * b`.
    fn less(&self, a: &Self, b: &Self) -> Self {
        let product = a.mul(b);
        Self::new(&self.re - product.re, &self.im - product.im)
    }

    /// The nearest quotient by a `divisor` that is not zero, with halves rounded away from zero, and the rest.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (scaled, norm) = (self.mul(&divisor.conjugate()), divisor.norm());
        let nearest = |a: &Integer| (a.abs() + (&norm >> 1)).div_floor(&norm).negated_if(a.is_negative());
        let quotient = Self::new(nearest(&scaled.re), nearest(&scaled.im));
        let rest = self.less(&quotient, divisor);
        (quotient, rest)
    }

    /// The unit that turns it into the quadrant `re > 0, im >= 0`; 1 for zero.
    pub fn normalizer(&self) -> Self {
        match (self.re.signum(), self.im.signum()) {
            (..=0, 1) => Self::new(0, -1),
            (-1, _) => Self::new(-1, 0),
            (_, -1) => Self::new(0, 1),
            _ => Self::new(1, 0),
        }
    }

    /// `[u, v, d]` with `u self + v other = d`, the gcd in the first quadrant.
    pub fn extended_gcd(&self, other: &Self) -> [Self; 3] {
        let (zero, one) = (Self::default(), Self::new(1, 0));
        let (mut upper, mut lower) = ([one.clone(), zero.clone(), self.clone()], [zero, one, other.clone()]);
        while !lower[2].is_zero() {
            checkpoint();
            let quotient = upper[2].div_rem(&lower[2]).0;
            upper = std::array::from_fn(|k| upper[k].less(&quotient, &lower[k]));
            std::mem::swap(&mut upper, &mut lower);
        }
        upper.each_ref().map(|part| part.mul(&upper[2].normalizer()))
    }
}
