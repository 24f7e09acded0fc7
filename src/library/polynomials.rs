//! Factors and roots of polynomials.

use crate::algebra::factor::finite::{self, FiniteMethod};
use crate::algebra::factor::integer::{self, IntegerMethod};
use crate::algebra::matrix::LinearAlgebra;
use crate::algebra::monitor::caught;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, FiniteField, Integers, Monitor, Rational, Result, Ring};

/// A constant, and the irreducible factors with their multiplicities.
type Factors<R> = (<R as Ring>::Elem, Vec<(Poly<R>, usize)>);

fn require_nonzero<R: Ring>(f: &Poly<R>) -> Result<()> {
    if f.is_zero() { Err(Error::invalid("the polynomial must not be zero")) } else { Ok(()) }
}

impl<F: FiniteField + LinearAlgebra> PolyRing<F> {
    /// The leading coefficient, and the monic irreducible factors with their multiplicities, by rising degree.
    ///
    /// ```
    /// use bezout::{Monitor, PolyRing, WordRing};
    ///
    /// let ring = PolyRing::new(WordRing::new(5));
    /// let f = ring.poly(vec![2, 0, 2]);
    /// let (unit, factors) = ring.factor(&f, &Monitor::default())?;
    /// assert_eq!((unit, factors.len()), (2, 2));
    /// assert_eq!(ring.roots(&f, &Monitor::default())?, [3, 2]);
    /// # Ok::<(), bezout::Error>(())
    /// ```
    pub fn factor(&self, f: &Poly<F>, monitor: &Monitor) -> Result<Factors<F>> {
        require_nonzero(f).and_then(|()| self.base().require_field())?;
        caught(Some(monitor), || finite::factor(self, f, FiniteMethod::default(), monitor))
            .map(|found| (found.unit, found.factors))
    }

    /// The distinct roots in the field; in Z/p, by rising symmetric residue.
    pub fn roots(&self, f: &Poly<F>, monitor: &Monitor) -> Result<Vec<F::Elem>> {
        require_nonzero(f).and_then(|()| self.base().require_field())?;
        caught(Some(monitor), || finite::roots(self, f, monitor))
    }
}

impl PolyRing<Integers> {
    /// The content with the sign, and the primitive irreducible factors with their multiplicities, by rising degree.
    ///
    /// ```
    /// use bezout::{Integer, Integers, Monitor, PolyRing};
    ///
    /// let ring = PolyRing::new(Integers);
    /// let f = ring.poly([-3, 6, -3, 6].map(|c: i64| Integer::from(c)).into());
    /// let (content, factors) = ring.factor(&f, &Monitor::default())?;
    /// assert_eq!((content.to_string(), factors[1].0.degree()), ("3".into(), 2));
    /// assert_eq!(ring.roots(&f, &Monitor::default())?[0].to_string(), "1/2");
    /// # Ok::<(), bezout::Error>(())
    /// ```
    pub fn factor(&self, f: &Poly<Integers>, monitor: &Monitor) -> Result<Factors<Integers>> {
        require_nonzero(f)?;
        caught(Some(monitor), || integer::factor(self, f, IntegerMethod::default(), monitor))
            .map(|found| (found.unit, found.factors))
    }

    /// The distinct rational roots, rising.
    pub fn roots(&self, f: &Poly<Integers>, monitor: &Monitor) -> Result<Vec<Rational>> {
        require_nonzero(f)?;
        caught(Some(monitor), || integer::rational_roots(self, f, monitor))
    }
}
