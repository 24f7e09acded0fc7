//! Equality by value, the order of real numbers, and a total order for sorting.

use std::cmp::Ordering;

use super::atom::atoms_of;
use super::data::{Expr, Inexact, Scalar};
use super::domain::Domain;
use super::terms::Terms;
use crate::algebra::ball::Float;
use crate::algebra::monitor::or_unwind;
use crate::algebra::{Error, Result};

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

    /// The word that is equal to this in [`Scalar::total_cmp`], if there is one.
    pub fn as_word(&self) -> Option<i64> {
        let float = match self {
            Scalar::Int(n) => return Some(*n),
            Scalar::Float(x) => Float::from_f64(x.get())?,
            Scalar::Approx(approx)
                if let Inexact::Number(re, im) = &approx.value
                    && im.is_zero() =>
            {
                re.clone()
            }
            _ => return None,
        };
        (float.is_integer() && float.magnitude() <= 64).then(|| float.floor().to_i64())?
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
            _ => {
                let sign = self.sub(other)?.real_sign()?;
                // The difference of two numbers off the axis may be real.
                if other.is_constant() && !other.is_real()? { Err(other.not_real()) } else { Ok(sign) }
            }
        }
    }

    /// A total order. Rationals and floats come first, in rising order; polynomials come by degree, then by
    /// coefficients from the leading one down.
    pub fn total_cmp(&self, other: &Scalar) -> Ordering {
        let class = |scalar: &Scalar| match scalar {
            Scalar::Element(_) => 1,
            Scalar::Expr(_) => 2,
            Scalar::Approx(_) if !scalar.is_plain_number() => 3,
            _ => 0,
        };
        class(self).cmp(&class(other)).then_with(|| match (self, other) {
            (Scalar::Element(a), Scalar::Element(b)) => {
                a.domain().total_cmp(&b.domain()).then_with(|| a.sort_key().cmp(&b.sort_key()))
            }
            (Scalar::Expr(a), Scalar::Expr(b)) => order_expressions(a, b),
            (Scalar::Approx(a), Scalar::Approx(b)) => match (&a.value, &b.value) {
                (Inexact::Number(a, b), Inexact::Number(c, d)) => (a, b).cmp(&(c, d)),
                (Inexact::Expression(a), Inexact::Expression(b)) => a.total_cmp(b),
                _ => self.atoms().len().cmp(&other.atoms().len()),
            },
            _ => compare_reals(self, other),
        })
    }
}

/// Sameness of form, which is all that the engine's rings ask of their elements.
impl PartialEq for Scalar {
    fn eq(&self, other: &Scalar) -> bool {
        match (self, other) {
            (Scalar::Int(a), Scalar::Int(b)) => a == b,
            (Scalar::Expr(a), Scalar::Expr(b)) if a.atoms() != b.atoms() => false,
            (Scalar::Expr(a), Scalar::Expr(b)) if a.as_atom().is_some() => b.as_atom().is_some(),
            (Scalar::Expr(a), Scalar::Expr(b)) if let Some((a, b)) = a.as_dense().zip(b.as_dense()) => a == b,
            _ => self.total_cmp(other).is_eq(),
        }
    }
}

/// Exact, so that the order is transitive even among floats and large integers.
fn compare_reals(a: &Scalar, b: &Scalar) -> Ordering {
    // A finite number as a binary float over a positive integer.
    let parts = |x: &Scalar| match x {
        Scalar::Float(x) => Some((Float::from_f64(x.get())?, Float::ONE)),
        Scalar::Approx(approx) if let Inexact::Number(re, _) = &approx.value => {
            Some((re.clone(), Float::ONE))
        }
        _ => x.as_rational().map(|q| (q.numer().clone().into(), q.denom().clone().into())),
    };
    let beyond = |x: &Scalar| {
        if let Scalar::Float(x) = x
            && x.get().is_infinite()
        {
            x.get()
        } else {
            0.0
        }
    };
    match (a, b) {
        (Scalar::Float(x), Scalar::Float(y)) => (x.get() + 0.0).total_cmp(&(y.get() + 0.0)),
        (Scalar::Int(a), Scalar::Int(b)) => a.cmp(b),
        (Scalar::Rational(a), Scalar::Rational(b)) => a.cmp(b),
        _ if let Some((a, b)) = a.as_integer().zip(b.as_integer()) => a.cmp(&b),
        _ if let Some((a, b)) = a.as_rational().zip(b.as_rational()) => a.cmp(&b),
        _ if let Some(((a, m), (b, n))) = parts(a).zip(parts(b)) => a.exact_mul(&n).cmp(&b.exact_mul(&m)),
        _ => beyond(a).total_cmp(&beyond(b)),
    }
}

fn order_expressions(a: &Expr, b: &Expr) -> Ordering {
    if let Some((a, b)) = a.as_atom().zip(b.as_atom()) {
        return a.cmp(b);
    }
    a.domain().total_cmp(&b.domain()).then_with(|| {
        if let Some(difference) = a.first_difference(b) {
            return difference.map_or(Ordering::Equal, |[c, d]| c.total_cmp(&d));
        }
        let ((a_top, a_bottom), (b_top, b_bottom)) = (a.terms(), b.terms());
        let order = |left: &Terms, right: &Terms| {
            let degrees = left.total_degree().cmp(&right.total_degree());
            degrees.then_with(|| a.atoms().cmp(b.atoms())).then_with(|| order_terms(left, right))
        };
        order(&a_top, &b_top).then_with(|| match (&a_bottom, &b_bottom) {
            (Some(left), Some(right)) => order(left, right),
            _ => a_bottom.is_some().cmp(&b_bottom.is_some()),
        })
    })
}

/// By coefficients from the leading one down, a missing one being zero. The atoms are the same.
fn order_terms(a: &Terms, b: &Terms) -> Ordering {
    let sign = |c: &Scalar| match c {
        Scalar::Element(element) => element.sort_key().cmp(&0i64.into()),
        _ => c.total_cmp(&Scalar::Int(0)),
    };
    let (mut left, mut right) = (a.iter(), b.iter());
    loop {
        let order = match (left.next(), right.next()) {
            (None, None) => return Ordering::Equal,
            (Some((m, c)), Some((n, d))) if m == n => c.total_cmp(d),
            (Some((m, c)), Some((n, _))) if m > n => sign(c),
            (Some((_, c)), None) => sign(c),
            (_, Some((_, d))) => sign(d).reverse(),
        };
        if order.is_ne() {
            return order;
        }
    }
}
