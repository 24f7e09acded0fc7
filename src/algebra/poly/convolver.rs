//! Products whose operands are transformed once and used several times.

use std::ops::Range;

use crate::algebra::Ring;
use crate::algebra::kernel::ntt::{Shape, Spectrum};
use crate::algebra::ring::Transform;

/// Multiplies modulo `x^len - 1`: by the ring's transform if it has one, else by its `poly_mul`.
pub struct Convolver<R: Ring> {
    ring: R,
    len: usize,
    transform: Option<Box<dyn Transform<R::Elem>>>,
}

/// An operand, in the form that its convolver multiplies.
pub enum Operand<E> {
    Plain(Vec<E>),
    Transformed(Spectrum),
}

impl<R: Ring> Convolver<R> {
    pub fn new(ring: &R, shape: Shape) -> Self {
        Self { ring: ring.clone(), len: shape.len, transform: ring.transform(shape) }
    }

    /// For products of `whole.len` coefficients, of which all but `needed` may be lost by wrapping.
    pub fn wrapping(ring: &R, whole: Shape, needed: usize) -> Self {
        let cyclic = Shape::cyclic(needed, 2 * whole.terms);
        Self::new(ring, if cyclic.len < whole.len { cyclic } else { whole })
    }

    /// `coefficients` modulo `x^len - 1`.
    pub fn wrapped(&self, mut coefficients: Vec<R::Elem>) -> Vec<R::Elem> {
        if let Some((low, high)) = coefficients.split_at_mut_checked(self.len) {
            high.chunks(self.len).for_each(|piece| self.ring.add_slice(low, piece));
            coefficients.truncate(self.len);
        }
        coefficients
    }

    pub fn operand(&self, coefficients: &[R::Elem]) -> Operand<R::Elem> {
        match &self.transform {
            None => Operand::Plain(coefficients.to_vec()),
            Some(transform) if coefficients.len() <= self.len => {
                Operand::Transformed(transform.forward(coefficients))
            }
            Some(transform) => Operand::Transformed(transform.forward(&self.wrapped(coefficients.to_vec()))),
        }
    }

    /// The `wanted` coefficients of a non-empty sum of products.
    pub fn sum(&self, terms: &[[&Operand<R::Elem>; 2]], wanted: Range<usize>) -> Vec<R::Elem> {
        let (mut spectra, mut total) = (Vec::new(), Vec::new());
        for term in terms {
            match term {
                [Operand::Transformed(a), Operand::Transformed(b)] => spectra.push((a, b)),
                [Operand::Plain(a), Operand::Plain(b)] if !a.is_empty() && !b.is_empty() => {
                    let mut product = self.ring.poly_mul(a, b);
                    if product.len() > total.len() {
                        std::mem::swap(&mut product, &mut total);
                    }
                    self.ring.add_slice(&mut total, &product);
                }
                _ => {}
            }
        }
        if let Some(transform) = &self.transform {
            return transform.inverse(transform.plan().sum_of_products(&spectra, false), wanted);
        }
        total = self.wrapped(total);
        total.resize(wanted.end, self.ring.zero());
        total.drain(..wanted.start);
        total
    }

    /// The `wanted` coefficients of `a * b`.
    pub fn times(&self, a: &[R::Elem], b: &Operand<R::Elem>, wanted: Range<usize>) -> Vec<R::Elem> {
        match (&self.transform, self.operand(a), b) {
            (Some(transform), Operand::Transformed(a), Operand::Transformed(b)) => {
                transform.inverse(transform.plan().multiply(a, Some(b)), wanted)
            }
            (_, a, _) => self.sum(&[[&a, b]], wanted),
        }
    }
}
