//! Into a finite ring, and back to the integers.

use super::coerce_poly::CoercePoly;
use crate::algebra::galois::GaloisField;
use crate::algebra::monitor::or_unwind;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::ring::POSITIVE_RESIDUES;
use crate::algebra::{Integer, Integers, Monitor, Result};
use crate::symbolic::scalar::formal::coerce::Coerce;
use crate::symbolic::scalar::formal::data::{Atom, Scalar};
use crate::symbolic::scalar::formal::domain::{Domain, Element, InDomain};

impl Element {
    /// The symmetric residue, or the polynomial over the base in the ring's variable. In a field over Z/p that is written
    /// in a generator, its coefficients are integers.
    pub fn lift(&self) -> Scalar {
        match (self, self.domain().variable()) {
            (Element::Galois(field, a), _) if field.floor().is_none() && !field.is_quotient() => {
                Scalar::in_generator(field, field.coordinates(a))
            }
            (_, Some(variable)) => self.domain().over_base(self.coordinates(), &variable),
            _ => self.sort_key().unwrap_or_default().into(),
        }
    }

    /// As [`Element::lift`], with numbers in `[0,n)`.
    pub fn lift_from_zero(&self) -> Result<Scalar> {
        self.lift().coefficients_from_zero(&self.domain().characteristic())
    }

    /// The representative that is printed.
    pub fn shown(&self) -> Result<Scalar> {
        if POSITIVE_RESIDUES.get() { self.lift_from_zero() } else { Ok(self.lift()) }
    }
}

impl Domain {
    /// The polynomial over the base with these coefficients, from the constant one up.
    fn over_base(&self, mut coefficients: Vec<Scalar>, variable: &Atom) -> Scalar {
        coefficients.reverse();
        let base = self.base().unwrap_or(Domain::Rational);
        or_unwind(Scalar::from_coefficients(&coefficients, variable).and_then(|f| base.coerce(&f)))
    }

    /// Fails if an unknown has the name of a quotient's variable, which it would become on meeting a residue.
    pub fn require_free(&self, unknown: &Atom) -> Result<()> {
        match self.floors().any(|floor| floor.is_quotient() && floor.variable().as_ref() == Some(unknown)) {
            true => Err(crate::algebra::Error::invalid(format!(
                "{} is the variable of the modulus; give the unknown another name",
                unknown.value()
            ))),
            false => Ok(()),
        }
    }

    /// The modulus over the base, in the ring's variable.
    pub fn defining_polynomial(&self) -> Option<Scalar> {
        self.presentation().map(|own| self.over_base(own.modulus.clone(), &own.variable))
    }

    /// A scalar with the variable of each floor that is `chosen` as that floor's generator.
    pub fn with_generators(&self, scalar: &Scalar, chosen: &dyn Fn(&Domain) -> bool) -> Result<Scalar> {
        let mut scalar = scalar.clone();
        for floor in self.floors().filter(chosen).collect::<Vec<_>>().iter().rev() {
            if let Some(variable) = floor.variable().filter(|variable| scalar.depends_on(variable)) {
                let is_dense = scalar.atoms() == [variable.clone()]
                    && matches!(&scalar, Scalar::Expr(expr) if !expr.is_sparse());
                let coefficients = is_dense.then(|| scalar.coefficients(&variable)).transpose()?;
                scalar = match coefficients
                    .map(|all| floor.of_coordinates(&all.into_iter().rev().collect::<Vec<_>>()))
                {
                    Some(Ok(element)) => element,
                    _ => scalar.at(&variable, &floor.generator()?)?,
                };
            }
        }
        Ok(scalar)
    }
}

impl Scalar {
    /// Whether the numbers in this are residues modulo a polynomial, or lie over such.
    #[inline]
    pub fn is_over_quotient(&self) -> bool {
        let is_over = |domain: Domain| domain.floors().any(|floor| floor.is_quotient());
        match self {
            Scalar::Element(element) => {
                matches!(**element, Element::Galois(..) | Element::Dyn(..)) && is_over(element.domain())
            }
            Scalar::Expr(expr) => expr.has_base_ring() && is_over(expr.domain()),
            _ => false,
        }
    }

    /// As an integer that meets a residue becomes one, so does the variable of a polynomial modulus. Nothing if this has
    /// no such variable.
    pub(crate) fn beside_residues(&self, other: &Scalar) -> Result<Option<Scalar>> {
        if self.atoms().is_empty() || !other.is_over_quotient() {
            return Ok(None);
        }
        let (own, theirs) = (Domain::of([self])?, Domain::of([other])?);
        let is_met = |floor: &Domain| {
            floor.is_quotient()
                && floor.variable().is_some_and(|x| self.atoms().contains(&x) && !other.atoms().contains(&x))
                && own.floors().all(|mine| mine != *floor)
        };
        theirs.floors().any(|floor| is_met(&floor)).then(|| theirs.with_generators(self, &is_met)).transpose()
    }

    /// A polynomial over Z, with its coefficients brought into `[0,n)`.
    pub fn coefficients_from_zero(&self, n: &Integer) -> Result<Scalar> {
        if n.is_zero() {
            return Ok(self.clone());
        }
        let reduced = |c: &Scalar| Ok(c.as_integer().map_or_else(|| c.clone(), |c| c.modulo(n).into()));
        if matches!(self, Scalar::Expr(_)) {
            self.map_coefficients(&mut |c| reduced(c))
        } else {
            reduced(self)
        }
    }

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
        element.domain().modulus().and_then(|modulus| Some((element.index()?, modulus)))
    }

    /// Residues as integers in the symmetric range, or as polynomials over the base. Elements of GF(p^n) stay as they are.
    pub fn lift(&self) -> Result<Scalar> {
        let domain = Domain::of([self])?;
        match self {
            _ if domain.modulus().is_none() && !domain.is_quotient() => Ok(self.clone()),
            Scalar::Element(element) => Ok(element.lift()),
            Scalar::Expr(expr) if !domain.is_quotient() => expr.lift(),
            _ if self.is_polynomial() => self.map_coefficients(&mut Scalar::lift),
            _ => self.fraction().and_then(|(numer, denom)| numer.lift()?.div(&denom.lift()?)),
        }
    }
}
