//! Goppa codes: the words over the prime field for which the sum of the `w[i]/(x - a[i])` vanishes modulo `g`.
//!
//! Those are the checks of an alternant code with the multipliers `1/g(a[i])`. For a binary word the sum is
//! `f'/f`, and `f'` is a square, so the least square multiple of `g` gives the same code and twice the checks.

use std::sync::Arc;

use super::alternant::{Alternant, scale_each};
use super::decoder::Lifted;
use super::evaluation::are_distinct;
use super::{Alphabet, Code, Form};
use crate::algebra::factor::finite::square_free;
use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::limits::Limit;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::subfield::{Subfield, coordinates};
use crate::algebra::{Error, FiniteField, Monitor, Result, Ring};

impl<F: Alphabet> Code<F> {
    /// `field` is the prime field of `large`.
    pub fn goppa(
        field: &F,
        large: &GaloisField,
        g: &Poly<GaloisField>,
        support: Vec<GaloisElement>,
        monitor: &Monitor,
    ) -> Result<Self> {
        let (n, checks) = (support.len(), large.degree().saturating_mul(g.degree()));
        let (mut terms, decoder) = alternant(large, g, support, monitor)?;
        Limit::Matrix.check(n.saturating_mul(checks))?;
        let mut rows = Matrix::zero(field, checks, n);
        for first in (0..checks).step_by(large.degree()) {
            for (place, term) in terms.iter().enumerate() {
                (first..).zip(coordinates(large, term, field)).for_each(|(i, c)| rows[(i, place)] = c);
            }
            scale_each(large, &mut terms, &decoder.locators);
        }
        let code = Self {
            form: Form::Matrix { mixing: None, check: None },
            ..Self::from_check(field, &rows, monitor)?
        };
        Ok(code.declared(Arc::new(Lifted(Arc::new(decoder), Subfield::new(field, large, monitor)?))))
    }
}

/// The `1/g(a[i])`, and the decoder over the large field.
fn alternant(
    field: &GaloisField,
    g: &Poly<GaloisField>,
    support: Vec<GaloisElement>,
    monitor: &Monitor,
) -> Result<(Vec<GaloisElement>, Alternant<GaloisField>)> {
    if !(1..support.len()).contains(&g.degree()) {
        return Err(Error::invalid(
            "the degree of the Goppa polynomial must be at least 1, and below the length",
        ));
    }
    if !are_distinct(field, &support) {
        return Err(Error::invalid("the elements of the support must be distinct"));
    }
    let (ring, mut widened) = (PolyRing::new(field.clone()), g.clone());
    if field.characteristic() == 2 {
        let parts = square_free(&ring, g, &monitor.quiet())?.factors;
        widened = parts
            .iter()
            .filter(|(_, times)| times % 2 == 1)
            .fold(widened, |product, (part, _)| ring.mul(&product, part));
    }
    let inverses = |f: &Poly<GaloisField>| -> Result<Vec<_>> {
        let root = |a| {
            Error::Invalid(format!(
                "the support holds {}, which is a root of the Goppa polynomial",
                field.show(a)
            ))
        };
        support
            .iter()
            .map(|a| {
                monitor.check().and_then(|()| field.try_inverse(&ring.evaluate(f, a)).ok_or_else(|| root(a)))
            })
            .collect()
    };
    let (terms, multipliers) = (inverses(g)?, inverses(&widened)?);
    Ok((terms, Alternant { field: field.clone(), locators: support, multipliers, count: widened.degree() }))
}
