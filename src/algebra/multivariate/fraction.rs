//! The field of fractions of polynomials.

use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::monitor::or_unwind;
use crate::algebra::{Error, Field, Integer, Result, Ring};

/// In lowest terms. The denominator is monic over a field, and leads with a positive term over Z.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction<R: Ring> {
    pub numer: MPoly<R>,
    pub denom: MPoly<R>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FractionField<R: Ring>(MPolyRing<R>);

impl<R: Coefficients> FractionField<R> {
    pub fn new(polynomials: MPolyRing<R>) -> Self {
        Self(polynomials)
    }

    pub fn polynomials(&self) -> &MPolyRing<R> {
        &self.0
    }

    pub fn whole(&self, numer: MPoly<R>) -> Fraction<R> {
        Fraction { numer, denom: self.0.one() }
    }

    /// `numer / denom` in lowest terms.
    pub fn reduce(&self, numer: &MPoly<R>, denom: &MPoly<R>) -> Result<Fraction<R>> {
        if denom.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let (_, numer, denom) = self.0.cofactors(numer, denom)?;
        self.of_coprime(numer, denom)
    }

    fn of_coprime(&self, numer: MPoly<R>, denom: MPoly<R>) -> Result<Fraction<R>> {
        if denom.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let unit = self.0.base().normalizer(denom.leading())?;
        if self.0.base().is_one(&unit) {
            return Ok(Fraction { numer, denom });
        }
        Ok(Fraction { numer: self.0.times(&numer, &unit), denom: self.0.times(&denom, &unit) })
    }

    /// Henrici's sum: only the common factor of the denominators can cancel.
    pub fn sum(&self, a: &Fraction<R>, b: &Fraction<R>) -> Result<Fraction<R>> {
        let ring = &self.0;
        if ring.is_one(&a.denom) && ring.is_one(&b.denom) {
            return Ok(self.whole(ring.add(&a.numer, &b.numer)));
        }
        let (common, a_rest, b_rest) = ring.cofactors(&a.denom, &b.denom)?;
        let numer = ring.add(&ring.product(&a.numer, &b_rest)?, &ring.product(&b.numer, &a_rest)?);
        if numer.is_empty() {
            return Ok(self.whole(numer));
        }
        let (_, numer, common) = ring.cofactors(&numer, &common)?;
        self.of_coprime(numer, ring.product(&ring.product(&a_rest, &b_rest)?, &common)?)
    }

    pub fn product(&self, a: &Fraction<R>, b: &Fraction<R>) -> Result<Fraction<R>> {
        let ring = &self.0;
        if ring.is_one(&a.denom) && ring.is_one(&b.denom) {
            return Ok(self.whole(ring.product(&a.numer, &b.numer)?));
        }
        let (_, a_numer, b_denom) = ring.cofactors(&a.numer, &b.denom)?;
        let (_, b_numer, a_denom) = ring.cofactors(&b.numer, &a.denom)?;
        self.of_coprime(ring.product(&a_numer, &b_numer)?, ring.product(&a_denom, &b_denom)?)
    }

    /// `a / b`, if all three are polynomials.
    pub fn even_quotient(&self, a: &Fraction<R>, b: &Fraction<R>) -> Option<Fraction<R>> {
        let ring = &self.0;
        if !ring.is_one(&a.denom) || !ring.is_one(&b.denom) || b.numer.is_empty() {
            return None;
        }
        ring.try_divide(&a.numer, &b.numer).map(|quotient| self.whole(quotient))
    }

    pub fn reciprocal(&self, a: &Fraction<R>) -> Result<Fraction<R>> {
        if !a.numer.is_constant() {
            self.0.base().require_domain()?;
        }
        self.of_coprime(a.denom.clone(), a.numer.clone())
    }

    pub fn power(&self, a: &Fraction<R>, exponent: u64) -> Result<Fraction<R>> {
        Ok(Fraction { numer: self.0.power(&a.numer, exponent)?, denom: self.0.power(&a.denom, exponent)? })
    }
}

impl<R: Coefficients> Ring for FractionField<R> {
    type Elem = Fraction<R>;

    fn zero(&self) -> Fraction<R> {
        self.whole(self.0.zero())
    }

    fn one(&self) -> Fraction<R> {
        self.whole(self.0.one())
    }

    fn is_zero(&self, a: &Fraction<R>) -> bool {
        a.numer.is_empty()
    }

    fn integer(&self, n: &Integer) -> Fraction<R> {
        self.whole(self.0.integer(n))
    }

    fn add(&self, a: &Fraction<R>, b: &Fraction<R>) -> Fraction<R> {
        or_unwind(self.sum(a, b))
    }

    fn sub(&self, a: &Fraction<R>, b: &Fraction<R>) -> Fraction<R> {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Fraction<R>) -> Fraction<R> {
        Fraction { numer: self.0.neg(&a.numer), denom: a.denom.clone() }
    }

    fn mul(&self, a: &Fraction<R>, b: &Fraction<R>) -> Fraction<R> {
        or_unwind(self.product(a, b))
    }

    fn try_inverse(&self, a: &Fraction<R>) -> Option<Fraction<R>> {
        self.reciprocal(a).ok()
    }

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn show(&self, a: &Fraction<R>) -> String {
        if self.0.is_one(&a.denom) {
            return self.0.show(&a.numer);
        }
        let operand = |f: &MPoly<R>| match self.0.show(f) {
            text if f.is_constant() || text.chars().all(char::is_alphanumeric) => text,
            text => format!("({text})"),
        };
        format!("{}/{}", operand(&a.numer), operand(&a.denom))
    }
}

impl<R: Coefficients> Field for FractionField<R> {
    fn require_field(&self) -> Result<()> {
        self.0.base().require_domain()
    }
}
