//! Into a finite ring, and back to the integers.

use super::coerce_poly::CoercePoly;
use crate::algebra::galois::GaloisField;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Monitor, Result};
use crate::symbolic::scalar::formal::coerce::Coerce;
use crate::symbolic::scalar::formal::data::{Atom, Scalar};
use crate::symbolic::scalar::formal::domain::{Domain, Element, InDomain};

impl Element {
    /// The symmetric residue, or the polynomial in the field's generator with such coefficients.
    pub fn lift(&self) -> Scalar {
        match self {
            Element::Galois(field, a) => Scalar::in_generator(field, field.coordinates(a)),
            _ => self.sort_key().into(),
        }
    }
}

impl Scalar {
    /// A polynomial in the name of a field's generator.
    pub fn in_generator(field: &GaloisField, poly: Poly<Integers>) -> Scalar {
        Integers.poly_scalar(poly, &Atom::symbol(field.name()))
    }

    /// The field that `i` makes with Z/n, if `n` is a prime that is 3 modulo 4. Its generator's name reads back.
    pub fn field_of_i(n: &Integer) -> Option<GaloisField> {
        let modulus = PolyRing::new(Integers).poly([1, 0, 1].map(Integer::from).into());
        GaloisField::new(n, &modulus, &format!("(i % {n})"), &Monitor::ambient()).ok()
    }

    /// The same in [`Scalar::field_of_i`].
    pub fn with_i_in(&self, field: &GaloisField) -> Result<Scalar> {
        let (i, generator) = (Scalar::i(), field.scalar_of(field.generator()));
        let image = self.replace_atoms(&|atom| {
            Ok(Some(if *atom == i.atoms()[0] { generator.clone() } else { atom.value() }))
        })?;
        image.taken_into(&Domain::Galois(field.clone()))
    }

    /// A residue's representative in `[0,n)`, and n.
    pub fn as_residue(&self) -> Option<(Integer, Integer)> {
        let Scalar::Element(element) = self else { return None };
        element.domain().modulus().map(|modulus| (element.representative(), modulus))
    }

    /// Residues as integers in the symmetric range. Elements of GF(p^n) stay as they are.
    pub fn lift(&self) -> Result<Scalar> {
        match self {
            Scalar::Element(element) if !matches!(**element, Element::Galois(..)) => Ok(element.lift()),
            Scalar::Expr(expr) if expr.domain().modulus().is_some() => expr.lift(),
            _ => Ok(self.clone()),
        }
    }
}
