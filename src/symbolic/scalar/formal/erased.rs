//! The erased ring: how a [`BasedRing`] goes behind the pointer, and what the algorithms ask of it there.

use std::any::Any;
use std::fmt::{self, Debug};
use std::sync::Arc;

use super::data::{BasedRing, DynElement, DynRing, Erased, Opaque, Presentation, Scalar};
use crate::algebra::curves::CurveRing;
use crate::algebra::limits::Limit;
use crate::algebra::matrix::{Elimination, LinearAlgebra, Matrix, Reduced};
use crate::algebra::monitor::{checkpoint, enforce};
use crate::algebra::multivariate::Coefficients;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Field, Integer, Monitor, Result, Ring};

impl<T: Any + Debug + PartialEq + Send + Sync> Opaque for T {
    fn equals(&self, other: &dyn Opaque) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }
}

impl PartialEq for DynElement {
    fn eq(&self, other: &Self) -> bool {
        Opaque::equals(&*self.0, &*other.0)
    }
}

/// A ring on its way behind the pointer.
struct Wrapped<R>(R);

impl<R: BasedRing> Wrapped<R> {
    fn own<'a>(&self, a: &'a DynElement) -> &'a R::Elem {
        (&*a.0 as &dyn Any).downcast_ref().expect("an element goes only to its own ring")
    }

    fn all(&self, elements: &[DynElement]) -> Vec<R::Elem> {
        elements.iter().map(|a| self.own(a).clone()).collect()
    }

    fn erase(a: R::Elem) -> DynElement {
        DynElement(Arc::new(a))
    }
}

impl<R: BasedRing> Erased for Wrapped<R> {
    fn equals(&self, other: &dyn Erased) -> bool {
        (other as &dyn Any).downcast_ref::<Self>().is_some_and(|other| self.0 == other.0)
    }

    fn presentation(&self) -> &Presentation {
        self.0.presentation()
    }

    fn coordinates(&self, a: &DynElement) -> Vec<Scalar> {
        self.0.coordinates(self.own(a))
    }

    fn of_coordinates(&self, coordinates: &[Scalar]) -> Result<DynElement> {
        self.0.of_coordinates(coordinates).map(Self::erase)
    }

    fn bits(&self, a: &DynElement) -> u64 {
        self.0.bits(self.own(a))
    }

    fn require_field(&self) -> Result<()> {
        self.0.require_field()
    }

    fn integer(&self, n: &Integer) -> DynElement {
        Self::erase(self.0.integer(n))
    }

    fn is_zero(&self, a: &DynElement) -> bool {
        self.0.is_zero(self.own(a))
    }

    fn add(&self, a: &DynElement, b: &DynElement) -> DynElement {
        Self::erase(self.0.add(self.own(a), self.own(b)))
    }

    fn sub(&self, a: &DynElement, b: &DynElement) -> DynElement {
        Self::erase(self.0.sub(self.own(a), self.own(b)))
    }

    fn mul(&self, a: &DynElement, b: &DynElement) -> DynElement {
        Self::erase(self.0.mul(self.own(a), self.own(b)))
    }

    fn add_assign(&self, a: &mut DynElement, b: &DynElement) {
        match Arc::get_mut(&mut a.0).and_then(|a| (a as &mut dyn Any).downcast_mut()) {
            Some(a) => self.0.add_assign(a, self.own(b)),
            None => *a = self.add(a, b),
        }
    }

    fn pow(&self, a: &DynElement, exponent: &Integer) -> DynElement {
        Self::erase(self.0.pow_unsigned(self.own(a), exponent))
    }

    fn try_inverse(&self, a: &DynElement) -> Option<DynElement> {
        self.0.try_inverse(self.own(a)).map(Self::erase)
    }

    fn inverse(&self, a: &DynElement) -> Result<DynElement> {
        self.0.inverse(self.own(a)).map(Self::erase)
    }

    fn factor_of_modulus(&self, a: &DynElement) -> Option<DynElement> {
        self.0.factor_of_modulus(self.own(a)).map(Self::erase)
    }

    fn dot(&self, a: &[DynElement], b: &[DynElement]) -> DynElement {
        let len = a.len().min(b.len());
        Self::erase(self.0.dot(&self.all(&a[..len]), &self.all(&b[..len])))
    }

    fn poly_mul(&self, a: &[DynElement], b: &[DynElement]) -> Vec<DynElement> {
        self.0.poly_mul(&self.all(a), &self.all(b)).into_iter().map(Self::erase).collect()
    }

    fn multiplies_fast(&self, len: usize) -> bool {
        self.0.multiplies_fast(len)
    }

    fn show(&self, a: &DynElement) -> String {
        self.0.show(self.own(a))
    }
}

impl DynRing {
    pub fn new(ring: impl BasedRing) -> Self {
        Self(Arc::new(Wrapped(ring)))
    }

    pub fn presentation(&self) -> &Presentation {
        self.0.presentation()
    }
}

impl PartialEq for DynRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || Erased::equals(&*self.0, &*other.0)
    }
}

impl Debug for DynRing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "a ring in {:?}", self.presentation().variable.name())
    }
}

impl Ring for DynRing {
    type Elem = DynElement;

    fn zero(&self) -> DynElement {
        self.small(0)
    }

    fn one(&self) -> DynElement {
        self.small(1)
    }

    fn is_zero(&self, a: &DynElement) -> bool {
        self.0.is_zero(a)
    }

    fn integer(&self, n: &Integer) -> DynElement {
        self.0.integer(n)
    }

    fn add(&self, a: &DynElement, b: &DynElement) -> DynElement {
        self.0.add(a, b)
    }

    fn sub(&self, a: &DynElement, b: &DynElement) -> DynElement {
        self.0.sub(a, b)
    }

    fn mul(&self, a: &DynElement, b: &DynElement) -> DynElement {
        checkpoint();
        enforce(Limit::Bits.check(self.0.bits(a) + self.0.bits(b)));
        self.0.mul(a, b)
    }

    fn add_assign(&self, a: &mut DynElement, b: &DynElement) {
        self.0.add_assign(a, b);
    }

    /// In characteristic zero, the growth over one late squaring foretells the size. A slow growth, as of a root of
    /// unity or of one plus a nilpotent, foretells nothing.
    fn pow_unsigned(&self, a: &DynElement, exponent: &Integer) -> DynElement {
        const SAMPLE_BITS: u64 = 8;
        if exponent.bits() > SAMPLE_BITS + 4 && self.characteristic().is_zero() {
            let sample = (0..SAMPLE_BITS).fold(a.clone(), |power, _| self.mul(&power, &power));
            let (before, after) = (self.0.bits(&sample), self.0.bits(&self.mul(&sample, &sample)));
            if 4 * after < 7 * before {
                return crate::algebra::ring::power(a, exponent, || self.one(), |x, y| self.mul(x, y));
            }
            enforce(
                Limit::Bits
                    .check(((after - before) as f64 * (exponent.abs() >> SAMPLE_BITS).to_f64()) as u64),
            );
        }
        self.0.pow(a, exponent)
    }

    fn try_inverse(&self, a: &DynElement) -> Option<DynElement> {
        self.0.try_inverse(a)
    }

    fn inverse(&self, a: &DynElement) -> Result<DynElement> {
        self.0.inverse(a)
    }

    fn factor_of_modulus(&self, a: &DynElement) -> Option<DynElement> {
        self.0.factor_of_modulus(a)
    }

    fn characteristic(&self) -> Integer {
        self.presentation().base.characteristic()
    }

    fn show(&self, a: &DynElement) -> String {
        self.0.show(a)
    }

    fn dot(&self, a: &[DynElement], b: &[DynElement]) -> DynElement {
        checkpoint();
        self.0.dot(a, b)
    }

    fn poly_mul(&self, a: &[DynElement], b: &[DynElement]) -> Vec<DynElement> {
        self.0.poly_mul(a, b)
    }

    fn multiplies_fast(&self, len: usize) -> bool {
        self.0.multiplies_fast(len)
    }
}

impl Field for DynRing {
    fn require_field(&self) -> Result<()> {
        self.0.require_field()
    }
}

/// Where a column has no unit for a pivot, the characteristic polynomial serves, which needs no division.
impl LinearAlgebra for DynRing {
    fn reduce_rows(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Reduced<Self>> {
        match Elimination::new(self, matrix.clone(), monitor) {
            Err(error @ Error::NotInvertible(_)) => matrix.reduced_by_adjugate(self, monitor)?.ok_or(error),
            outcome => outcome?.reduced(self),
        }
    }

    fn determinant(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<DynElement> {
        const WITHOUT_DIVISION_UP_TO: usize = 6;
        match (matrix.rows() > WITHOUT_DIVISION_UP_TO)
            .then(|| Elimination::new(self, matrix.clone(), monitor))
        {
            None | Some(Err(Error::NotInvertible(_))) => {
                let constant =
                    PolyRing::new(self.clone()).coefficient(&matrix.berkowitz_charpoly(self, monitor)?, 0);
                Ok(if matrix.rows() % 2 == 1 { self.neg(&constant) } else { constant })
            }
            Some(outcome) => Ok(outcome?.determinant(self)),
        }
    }

    fn charpoly(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Poly<Self>> {
        match (!self.characteristic().is_zero()).then(|| matrix.hessenberg_charpoly(self, monitor)) {
            None | Some(Err(Error::NotInvertible(_))) => matrix.berkowitz_charpoly(self, monitor),
            Some(outcome) => outcome,
        }
    }
}

impl CurveRing for DynRing {
    fn write(&self, a: &DynElement) -> String {
        self.show(a)
    }
}

impl Coefficients for DynRing {
    fn require_domain(&self) -> Result<()> {
        self.require_field()
    }

    fn content<'a>(&self, _: impl Iterator<Item = &'a DynElement>) -> DynElement {
        self.one()
    }

    fn normalizer(&self, a: &DynElement) -> Result<DynElement> {
        self.inverse(a)
    }

    fn height(&self, elements: &[DynElement]) -> u64 {
        elements.iter().map(|a| self.0.bits(a)).max().unwrap_or(0)
    }

    fn dense_gcd(&self, a: &Poly<Self>, b: &Poly<Self>, _: &Monitor) -> Result<Poly<Self>> {
        let (ring, mut pair) = (PolyRing::new(self.clone()), [a.clone(), b.clone()]);
        if !self.characteristic().is_zero() {
            return ring.gcd(a, b);
        }
        // Monic remainders hold the size of the fractions down.
        while !pair[1].is_zero() {
            let divisor = ring.monic(std::mem::take(&mut pair[1]))?;
            pair = [divisor.clone(), ring.rem(&pair[0], &divisor)?];
        }
        ring.monic(std::mem::take(&mut pair[0]))
    }

    fn dense_resultant(&self, a: &Poly<Self>, b: &Poly<Self>, monitor: &Monitor) -> Result<DynElement> {
        let ring = PolyRing::new(self.clone());
        match ring.resultant(a, b) {
            Err(Error::NotInvertible(_)) => {
                let size = a.degree() + b.degree();
                let sylvester = Matrix::from_fn(size, size, |row, col| {
                    let (f, shift) = if row < b.degree() { (a, row) } else { (b, row - b.degree()) };
                    ring.coefficient(f, (f.degree() + shift).wrapping_sub(col))
                });
                self.determinant(&sylvester, monitor)
            }
            outcome => outcome,
        }
    }
}
