//! Equality by value, and the order of real numbers.

use std::cmp::Ordering;

use crate::algebra::monitor::or_unwind;
use crate::algebra::{Error, Result};
use crate::symbolic::scalar::formal::order::compare_reals;
use crate::symbolic::{Domain, Scalar, atoms_of};

impl Scalar {
    /// `==`: whether the two are equal once they are in a common ring; an error if that cannot be told.
    pub fn try_equals(&self, other: &Scalar) -> Result<bool> {
        match (self, other) {
            _ if self == other => Ok(true),
            (Scalar::Float(x), Scalar::Float(y)) => Ok(x.get() == y.get()),
            _ if self.is_infinite() || other.is_infinite() => Ok(false),
            _ if self.is_plain_number()
                && other.is_plain_number()
                && !self.is_float()
                && !other.is_float() =>
            {
                Ok(false)
            }
            (Scalar::Expr(f), Scalar::Expr(g))
                if f.domain() == g.domain()
                    && atoms_of(&[self, other]).iter().all(|atom| atom.name().is_some())
                    && !f.is_polynomial() =>
            {
                Ok(false)
            }
            _ if Domain::of([self, other]).is_err() => Ok(false),
            _ if !self.is_float() && !other.is_float() && self.is_apart_from(other) => Ok(false),
            _ => match self.sub(other) {
                Ok(difference) => difference.vanishes(),
                // The operands have no ring in common.
                Err(_) if Domain::of([self, other])? != Domain::Rational => Ok(false),
                Err(error) => Err(error),
            },
        }
    }

    /// As [`Scalar::try_equals`]; its error unwinds.
    pub fn equals(&self, other: &Scalar) -> bool {
        or_unwind(self.try_equals(other))
    }

    /// The order of `<`, for real numbers.
    pub fn compare(&self, other: &Scalar) -> Result<Ordering> {
        match (self, other) {
            (Scalar::Element(_), _) | (_, Scalar::Element(_)) => {
                Err(Error::invalid("residues have no order; lift them with % 0"))
            }
            (Scalar::Float(x), Scalar::Float(y)) => {
                Ok(x.get().partial_cmp(&y.get()).unwrap_or(Ordering::Equal))
            }
            _ if self.is_infinite() => other.real_sign().map(|_| compare_reals(self, &Scalar::Int(0))),
            _ if other.is_infinite() => other.compare(self).map(Ordering::reverse),
            _ if self.is_plain_number()
                && other.is_plain_number()
                && !self.is_float()
                && !other.is_float() =>
            {
                Ok(compare_reals(self, other))
            }
            _ if let Some((a, b)) = self.signed_square().zip(other.signed_square()) => Ok(a.cmp(&b)),
            _ if let Some(order) = self.order_by_balls(other) => Ok(order),
            _ if !self.is_constant()
                && let Some(order) = self.sub(other)?.assumed_signs()?.order() =>
            {
                Ok(order)
            }
            _ if !other.is_constant()
                && let Some(order) = self.sub(other)?.assumed_signs()?.order() =>
            {
                Ok(order)
            }
            _ => {
                let sign = self.sub(other)?.real_sign()?;
                // The difference of two numbers off the axis may be real.
                if other.is_constant() && !other.is_real()? { Err(other.not_real()) } else { Ok(sign) }
            }
        }
    }
}
