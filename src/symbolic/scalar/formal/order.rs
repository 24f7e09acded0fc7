//! Sameness of form, and a total order for sorting.

use std::cmp::Ordering;

use super::data::{Expr, Inexact, Scalar};
use super::terms::Terms;
use crate::algebra::ball::Float;

impl Scalar {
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
            (Scalar::Element(a), Scalar::Element(b)) => a.total_cmp(b),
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
pub fn compare_reals(a: &Scalar, b: &Scalar) -> Ordering {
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
        Scalar::Element(element) => element.sort_key().map_or(Ordering::Greater, |key| key.cmp(&0i64.into())),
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
