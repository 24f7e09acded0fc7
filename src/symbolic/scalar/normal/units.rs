//! The polynomials that are units modulo a composite: a unit plus a nilpotent.

use crate::algebra::Result;
use crate::symbolic::scalar::formal::data::Scalar;
use crate::symbolic::scalar::formal::domain::Domain;

impl Scalar {
    /// The inverse of a polynomial over Z/n, if that is a polynomial too.
    pub(super) fn polynomial_inverse(&self) -> Result<Option<Scalar>> {
        let Some(n) = Domain::of([self])?.modulus().filter(|_| self.is_polynomial()) else { return Ok(None) };
        let mut terms = self.summands()?;
        let Some(Ok(mut inverse)) = terms.pop_if(|(_, monomial)| monomial.is_one()).map(|(c, _)| c.inv())
        else {
            return Ok(None);
        };
        // No prime divides n as often as n has bits.
        for (c, _) in terms {
            if !c.pow(&n.bits().into())?.is_zero() {
                return Ok(None);
            }
        }
        // Newton's step squares the error.
        let mut error = Scalar::Int(1).sub(&self.mul(&inverse)?)?;
        while !error.is_zero() {
            (inverse, error) = (inverse.add(&inverse.mul(&error)?)?, error.mul(&error)?);
        }
        Ok(Some(inverse))
    }
}
