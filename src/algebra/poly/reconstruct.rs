//! A fraction of polynomials from its residue, by a run of Euclid's algorithm that is stopped early.

use super::half_gcd::Remainders;
use super::{Poly, PolyRing};
use crate::algebra::{Field, Result, Ring};

impl<F: Field> PolyRing<F> {
    /// The numerator, of a degree below `bound`, and the denominator of least degree that make `a` modulo `modulus`;
    /// nothing if that denominator shares a factor with the modulus.
    ///
    /// Cost: `n`, for n terms over a finite field.
    pub(crate) fn reconstruct(
        &self,
        a: &Poly<F>,
        modulus: &Poly<F>,
        bound: usize,
    ) -> Result<Option<[Poly<F>; 2]>> {
        let (mut pair, mut remainders) = ([modulus.clone(), self.rem(a, modulus)?], Remainders::new(self));
        let mut all_steps = remainders.reduce(&mut pair, bound, 0, true)?;
        // An exchange brings the second row to the top.
        all_steps.push([[Poly::zero(), self.one()], [self.one(), Poly::zero()]]);
        let ([_, denom], [_, numer]) = (remainders.first_row(all_steps), pair);
        Ok((self.gcd(&numer, &denom)?.degree() == 0).then_some([numer, denom]))
    }
}
