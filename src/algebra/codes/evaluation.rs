//! Generalised Reed-Solomon codes: the values of the polynomials of degree below k at distinct points, each
//! times its multiplier. Their systematic form is `[I|P]` with a Cauchy matrix `P[i,j] = c[i] d[j]/(y[j] - x[i])`.

use std::collections::HashSet;
use std::sync::Arc;

use super::alternant::{Alternant, scale_each, vanishing};
use super::{Alphabet, Code, Form, Mixing, Word};
use crate::algebra::limits::Limit;
use crate::algebra::matrix::{Matrix, Reduced};
use crate::algebra::monitor::checkpoint;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, FiniteField, Result};

pub(super) fn are_distinct<F: FiniteField>(field: &F, points: &[F::Elem]) -> bool {
    points.iter().map(|point| field.index(point)).collect::<HashSet<_>>().len() == points.len()
}

/// For each of the distinct `points`, the product of its differences from those of the `roots` that it is not.
pub(super) fn differences<F: FiniteField>(field: &F, points: &[F::Elem], roots: &[F::Elem]) -> Word<F> {
    let ring = PolyRing::new(field.clone());
    let product = vanishing(&ring, roots);
    let slope = ring.derivative(&product);
    let value = |point: &F::Elem| {
        checkpoint();
        ring.evaluate(if roots.contains(point) { &slope } else { &product }, point)
    };
    points.iter().map(value).collect()
}

fn inverses<F: FiniteField>(field: &F, items: &[F::Elem]) -> Result<Word<F>> {
    items.iter().map(|item| field.inverse(item)).collect()
}

impl<F: Alphabet> Code<F> {
    /// A message is the coefficients of its polynomial, the highest first.
    pub fn evaluation(field: &F, points: Word<F>, k: usize, multipliers: Option<Word<F>>) -> Result<Self> {
        let (n, multipliers) = (points.len(), multipliers.unwrap_or_else(|| vec![field.one(); points.len()]));
        field.require_field()?;
        if !(1..=n).contains(&k) {
            return Err(Error::Invalid(format!("the dimension must be from 1 to the number of points, {n}")));
        }
        if !are_distinct(field, &points) {
            return Err(Error::invalid("the points must be distinct"));
        }
        if multipliers.len() != n || multipliers.iter().any(|v| field.is_zero(v)) {
            return Err(Error::invalid("there must be one multiplier for each point, and none may be zero"));
        }
        Limit::Matrix.check(k.saturating_mul(n - k))?;
        // By Lagrange's formula on the first k points.
        let [mut scales, mut checks] =
            [&points[..k], &points].map(|roots| differences(field, &points, roots));
        [&mut scales, &mut checks].into_iter().for_each(|items| scale_each(field, items, &multipliers));
        let entry = |i: usize, j: usize| {
            checkpoint();
            let below = field.mul(&scales[i], &field.sub(&points[k + j], &points[i]));
            field.try_divide(&scales[k + j], &below).expect("the points are distinct")
        };
        let reduced = Reduced {
            pivots: (0..k).collect(),
            free: (k..n).collect(),
            rest: Matrix::from_fn(k, n - k, entry),
        };
        let mixing =
            Mixing::Evaluation { points: points[..k].to_vec(), multipliers: multipliers[..k].to_vec() };
        let decoder = Alternant {
            field: field.clone(),
            locators: points,
            multipliers: inverses(field, &checks)?,
            count: n - k,
        };
        Ok(Self::from_systematic(field, reduced, Form::Matrix { mixing: Some(mixing), check: None })?
            .declared(Arc::new(decoder)))
    }

    /// The checks that show this code to be one of these, if it is (Sidelnikov and Shestakov).
    ///
    /// A homography can take `y[0]`, `x[0]` and `y[1]` to infinity, 0 and 1, and then the cross ratios of `P` give
    /// the other points. A second one brings infinity back into the field.
    pub(super) fn as_alternant(&self, p: &Matrix<F>) -> Option<Alternant<F>> {
        let (field, k, r) = (&self.field, self.dimension, self.redundancy());
        (k.min(r) >= 2
            && field.size() >= self.length as i64
            && !p.entries().iter().any(|entry| field.is_zero(entry)))
        .then_some(())?;
        // x[i]/y[j]
        let ratio = |i: usize, j: usize| {
            let cross =
                field.try_divide(&field.mul(&p[(i, 0)], &p[(0, j)]), &field.mul(&p[(0, 0)], &p[(i, j)]))?;
            Some(field.sub(&field.one(), &cross))
        };
        let finite =
            (0..k).map(|i| ratio(i, 1)).chain((1..r).map(|j| field.try_divide(&ratio(1, 1)?, &ratio(1, j)?)));
        let finite: Word<F> = finite.collect::<Option<_>>()?;
        let pole =
            (0..self.length).map(|index| field.element(&index.into())).find(|z| !finite.contains(z))?;
        let mut locators =
            inverses(field, &finite.iter().map(|t| field.sub(t, &pole)).collect::<Vec<_>>()).ok()?;
        locators.insert(k, field.zero());
        let (x, y) = are_distinct(field, &locators).then(|| locators.split_at(k))?;
        let product = |i: usize, j: usize| field.mul(&p[(i, j)], &field.sub(&y[j], &x[i]));
        let c: Word<F> = (0..k).map(|i| product(i, 0)).collect();
        let over_d: Word<F> =
            (0..r).map(|j| field.try_divide(&c[0], &product(0, j))).collect::<Option<_>>()?;
        (0..k)
            .inspect(|_| checkpoint())
            .all(|i| (0..r).all(|j| field.mul(&product(i, j), &over_d[j]) == c[i]))
            .then_some(())?;
        let mut multipliers = inverses(field, &differences(field, &locators, y)).ok()?;
        scale_each(field, &mut multipliers, &[c, over_d].concat());
        Some(Alternant { field: field.clone(), locators, multipliers, count: r })
    }
}
