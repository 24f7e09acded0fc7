//! Gaussian integers, which are held as polynomials in i.

use crate::algebra::Result;
use crate::algebra::integer::gaussian::Gaussian;
use crate::symbolic::scalar::formal::data::Scalar;
use crate::symbolic::scalar::formal::surds::Quadratic;

impl Scalar {
    /// An integer, or `a+b*i` for integers a and b.
    pub fn as_gaussian(&self) -> Option<Gaussian> {
        if let Some(n) = self.as_integer() {
            return Some(Gaussian::new(n.into_owned(), 0));
        }
        let [re, im] = Quadratic::gaussian(self)?.into_integers()?;
        Some(Gaussian::new(re, im))
    }

    /// A Gaussian integer that is not real.
    pub fn as_nonreal_gaussian(&self) -> Option<Gaussian> {
        matches!(self, Scalar::Expr(_)).then(|| self.as_gaussian()).flatten()
    }

    /// Two Gaussian integers, unless both are real.
    pub fn gaussian_pair(&self, other: &Scalar) -> Option<(Gaussian, Gaussian)> {
        self.as_nonreal_gaussian().or_else(|| other.as_nonreal_gaussian())?;
        self.as_gaussian().zip(other.as_gaussian())
    }

    pub fn gaussian(z: Gaussian) -> Result<Scalar> {
        Scalar::i().mul(&z.im.into())?.add(&z.re.into())
    }
}
