//! A constant times powers, as a factorization gives it.

use crate::algebra::Result;
use crate::symbolic::scalar::formal::data::Scalar;

/// A constant times powers of factors; a negative exponent puts its factor below the line.
#[derive(Clone)]
pub struct Product {
    pub unit: Scalar,
    pub factors: Vec<(Scalar, i64)>,
}

impl Product {
    pub fn value(&self) -> Result<Scalar> {
        let powers = self.factors.iter().map(|(factor, times)| factor.pow(&(*times).into()));
        Scalar::product(powers.collect::<Result<_>>()?)?.mul(&self.unit)
    }

    /// Any scalar times factors: the number in it becomes the unit, and the rest joins the factors.
    pub fn of(scalar: &Scalar, mut factors: Vec<(Scalar, i64)>) -> Result<Product> {
        if scalar.atoms().is_empty() && !scalar.is_float() || scalar.is_plain_number() {
            return Ok(Product { unit: scalar.clone(), factors });
        }

        let unit =
            scalar.rational_content()?.mul(&Scalar::Int(if scalar.leads_negative() { -1 } else { 1 }))?;
        let (numer, denom) = scalar.div(&unit)?.fraction()?;
        factors.splice(..0, [(numer, 1), (denom, -1)].into_iter().filter(|(factor, _)| !factor.is_one()));
        Ok(Product { unit, factors })
    }
}
