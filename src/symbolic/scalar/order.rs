//! Equality by value, the order of real numbers, and a total order for sorting.

use std::cmp::Ordering;

use super::atom::require_transcendental;
use super::data::{Expr, Scalar};
use super::enclosure::exact_float;
use super::terms::Terms;
use crate::algebra::{Error, Result};

impl Scalar {
    /// `==`: whether the two are equal once they are in a common ring.
    pub fn equals(&self, other: &Scalar) -> bool {
        match (self, other) {
            (Scalar::Float(x), other) | (other, Scalar::Float(x)) => other.to_f64().is_ok_and(|y| *x == y),
            _ if self.is_real() && other.is_real() => compare_reals(self, other).is_eq(),
            (Scalar::Expr(f), Scalar::Expr(g))
                if !f.is_polynomial()
                    && f.domain() == g.domain()
                    && require_transcendental(&[self, other]).is_ok() =>
            {
                order_expressions(f, g).is_eq()
            }
            _ => self.sub(other).is_ok_and(|difference| difference.is_zero()),
        }
    }

    /// The order of `<`, for real numbers.
    pub fn compare(&self, other: &Scalar) -> Result<Ordering> {
        match (self, other) {
            (Scalar::Float(x), _) | (_, Scalar::Float(x)) if x.is_nan() => {
                Err(Error::invalid("undef has no order"))
            }
            (Scalar::Float(_), _) | (_, Scalar::Float(_)) => {
                Ok(self.to_f64()?.partial_cmp(&other.to_f64()?).unwrap_or(Ordering::Equal))
            }
            _ if self.is_real() && other.is_real() => Ok(compare_reals(self, other)),
            (Scalar::Element(_), _) | (_, Scalar::Element(_)) => {
                Err(Error::invalid("residues have no order; lift them with % 0"))
            }
            _ => self.sub(other)?.sign_of_constant(),
        }
    }

    /// A total order. Rationals and floats come first, in rising order; polynomials come by degree, then by
    /// coefficients from the leading one down.
    pub fn total_cmp(&self, other: &Scalar) -> Ordering {
        let class = |scalar: &Scalar| match scalar {
            Scalar::Element(_) => 1,
            Scalar::Expr(_) => 2,
            _ => 0,
        };
        class(self).cmp(&class(other)).then_with(|| match (self, other) {
            (Scalar::Element(a), Scalar::Element(b)) => {
                a.domain().total_cmp(&b.domain()).then_with(|| a.sort_key().cmp(&b.sort_key()))
            }
            (Scalar::Expr(a), Scalar::Expr(b)) => order_expressions(a, b),
            _ => compare_reals(self, other),
        })
    }
}

/// Sameness of form, which is all that the engine's rings ask of their elements.
impl PartialEq for Scalar {
    fn eq(&self, other: &Scalar) -> bool {
        self.total_cmp(other).is_eq()
    }
}

/// Exact, so that the order is transitive even among floats and large integers.
fn compare_reals(a: &Scalar, b: &Scalar) -> Ordering {
    if let Some((a, b)) = a.as_integer().zip(b.as_integer()) {
        return a.cmp(&b);
    }
    let exact =
        |value: &Scalar| if let Scalar::Float(x) = value { exact_float(*x) } else { value.as_rational() };
    let beyond = |value: &Scalar| match value {
        Scalar::Float(x) if !x.is_finite() => *x,
        _ => 0.0,
    };
    match (a, b) {
        (Scalar::Float(x), Scalar::Float(y)) => (x + 0.0).total_cmp(&(y + 0.0)),
        _ => exact(a).zip(exact(b)).map_or_else(|| beyond(a).total_cmp(&beyond(b)), |(a, b)| a.cmp(&b)),
    }
}

fn order_expressions(a: &Expr, b: &Expr) -> Ordering {
    a.domain().total_cmp(&b.domain()).then_with(|| {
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
