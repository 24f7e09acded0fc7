//! The product of an element's differences from many fixed ones, modulo a polynomial.

use super::convolver::{Convolver, Operand};
use super::{Poly, QuotientRing};
use crate::algebra::Ring;
use crate::algebra::kernel::ntt::Shape;

/// The differences from a group of points multiply to a polynomial in the element, whose coefficients are
/// found once. Its terms then add up in the transform's domain, and share one reduction.
pub struct Differences<R: Ring> {
    convolver: Convolver<R>,
    groups: Vec<Group<R>>,
}

/// A group's constant coefficient, and the higher ones but the leading 1.
type Group<R> = (Poly<R>, Vec<Operand<<R as Ring>::Elem>>);

impl<R: Ring> Differences<R> {
    /// For about `uses` elements. A group of `g` points takes `g^2 / 2` products to prepare.
    pub fn new(quotient: &QuotientRing<R>, points: &[Poly<R>], uses: usize) -> Self {
        let (ring, degree) = (quotient.ring(), quotient.modulus().degree());
        let size = if ring.base.multiplies_fast(degree / 4) {
            (uses / 2).clamp(1, 2 * points.len().isqrt())
        } else {
            1
        };
        let convolver = Convolver::new(&ring.base, Shape { len: 2 * degree - 1, terms: size * degree });
        let group = |points: &[Poly<R>]| {
            // From the leading coefficient down, without it.
            let mut coefficients = vec![ring.neg(&points[0])];
            for point in &points[1..] {
                let (multiplier, mut above) = (quotient.multiplier(point), point.clone());
                for c in &mut coefficients {
                    let product = quotient.mul_by(c, &multiplier);
                    (*c, above) = (ring.sub(c, &above), product);
                }
                coefficients.push(ring.neg(&above));
            }
            (
                coefficients.pop().unwrap_or_default(),
                coefficients.iter().rev().map(|c| convolver.operand(&c.0)).collect(),
            )
        };
        Self {
            groups: points.chunks(points.len().div_ceil(points.len().div_ceil(size))).map(group).collect(),
            convolver,
        }
    }

    /// `product` times each `element - point`.
    pub fn multiply(&self, quotient: &QuotientRing<R>, product: Poly<R>, element: &Poly<R>) -> Poly<R> {
        let (ring, len, most) =
            (quotient.ring(), 2 * quotient.modulus().degree() - 1, self.groups[0].1.len());
        let mut powers = vec![element.clone()];
        if most > 0 {
            let multiplier = quotient.multiplier(element);
            (0..most).for_each(|k| powers.push(quotient.mul_by(&powers[k], &multiplier)));
        }
        let operands: Vec<_> = powers[..most].iter().map(|power| self.convolver.operand(&power.0)).collect();
        self.groups.iter().fold(product, |product, (constant, higher)| {
            let mut value = ring.add(constant, &powers[higher.len()]);
            if !higher.is_empty() {
                let terms: Vec<_> = higher.iter().zip(&operands).map(|(c, power)| [c, power]).collect();
                value = ring.add(&value, &quotient.reduce(ring.trimmed(self.convolver.sum(&terms, 0..len))));
            }
            quotient.mul(&product, &value)
        })
    }
}
