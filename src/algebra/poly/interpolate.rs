//! Evaluation at many points, and interpolation, on a tree of products.

use super::{Poly, PolyRing};
use crate::algebra::monitor::caught;
use crate::algebra::monitor::checkpoint;
use crate::algebra::{Error, Field, Result, Ring};

/// With fewer points than this, each is evaluated by itself.
const TREE_FROM: usize = 256;

/// Distinct points, prepared for interpolating many lists of values.
pub struct Interpolator<F: Field> {
    ring: PolyRing<F>,
    /// The `x - point`, then the products of pairs, and so on up to one.
    levels: Vec<Vec<Poly<F>>>,
    /// For each point, the inverse of the product of its differences from the others.
    weights: Vec<F::Elem>,
}

impl<F: Field> Interpolator<F> {
    pub fn new(ring: &PolyRing<F>, points: &[F::Elem]) -> Result<Self> {
        let base = ring.base();
        let mut levels: Vec<Vec<_>> =
            vec![points.iter().map(|a| ring.trimmed(vec![base.neg(a), base.one()])).collect()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            levels.push(level.chunks(2).map(|pair| ring.product(pair)).collect());
        }
        let mut rests: Vec<_> = levels[levels.len() - 1].iter().map(|all| ring.derivative(all)).collect();
        let stop = (TREE_FROM.ilog2() as usize).min(levels.len() - 1);
        for level in levels[stop..].iter().rev() {
            rests =
                level.iter().enumerate().map(|(i, f)| ring.rem(&rests[i / 2], f)).collect::<Result<_>>()?;
        }
        let weight = |(i, point): (usize, &F::Elem)| match ring.evaluate(&rests[i >> stop], point) {
            value if base.is_zero(&value) => {
                Err(Error::invalid("the points of an interpolation must be distinct"))
            }
            value => base.inverse(&value).inspect(|_| checkpoint()),
        };
        Ok(Self {
            ring: ring.clone(),
            weights: points.iter().enumerate().map(weight).collect::<Result<_>>()?,
            levels,
        })
    }

    /// The polynomial of least degree with these values, one for each point: Lagrange's sum, up the tree.
    pub fn through(&self, values: &[F::Elem]) -> Poly<F> {
        let ring = &self.ring;
        let mut sums: Vec<_> =
            values.iter().zip(&self.weights).map(|(v, w)| ring.constant(ring.base.mul(v, w))).collect();
        for level in &self.levels {
            checkpoint();
            let join = |(sums, products): (&[Poly<F>], &[Poly<F>])| match (sums, products) {
                ([a, b], [left, right]) => ring.add(&ring.mul(a, right), &ring.mul(b, left)),
                _ => sums[0].clone(),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(join).collect();
        }
        sums.pop().unwrap_or_default()
    }
}

impl<F: Field> PolyRing<F> {
    /// The polynomial of least degree that takes `values` at as many distinct `points`.
    ///
    /// Cost: `n`, for n points of a finite field.
    pub fn interpolate(&self, points: &[F::Elem], values: &[F::Elem]) -> Result<Poly<F>> {
        caught(None, || {
            if points.len() != values.len() {
                return Err(Error::invalid("the points and the values differ in length"));
            }
            Ok(Interpolator::new(self, points)?.through(values))
        })
    }
}
