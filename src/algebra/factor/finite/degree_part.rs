//! What the distinct-degree stage gives.

use crate::algebra::FiniteField;
use crate::algebra::poly::Poly;

/// The product of all the irreducible factors of one degree.
#[derive(Clone, Debug, PartialEq)]
pub struct DegreePart<F: FiniteField> {
    pub product: Poly<F>,
    pub degree: usize,
}

impl<F: FiniteField> DegreePart<F> {
    /// The number of factors.
    pub fn count(&self) -> usize {
        self.product.degree() / self.degree
    }

    /// The part that an irreducible polynomial makes; none for a constant.
    pub(super) fn irreducible(f: Poly<F>) -> Option<Self> {
        (f.degree() > 0).then(|| Self { degree: f.degree(), product: f })
    }
}
