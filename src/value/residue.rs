//! The operator `%`: into a finite ring, and back to the integers.

use super::{Result, Value};
use crate::algebra::Integer;
use crate::algebra::Monitor;
use crate::algebra::Ring;
use crate::symbolic::linear::PACKED_FROM;
use crate::symbolic::rings::fields::embed;
use crate::symbolic::{Atom, Coerce, Domain, InDomain, Scalar, with_finite};

impl InDomain for Value {
    fn widen(&self, common: &mut Domain) -> Result<()> {
        self.visit(&mut |leaf| match leaf {
            Value::Element(element) => common.widen(element.domain()),
            Value::Expr(expr) => common.widen(expr.domain()),
            Value::Packed(packed) => common.widen(Domain::Word(packed.ring)),
            _ if let Some(ring) = leaf.as_ring() => common.widen(ring),
            _ => Ok(()),
        })
    }

    fn taken_into(&self, domain: &Domain) -> Result<Value> {
        match domain {
            Domain::Rational => Domain::of([self])?.check_map(domain).map(|()| self.clone()),
            Domain::Word(ring)
                if self.shape().is_some_and(|(m, n)| m * n >= PACKED_FROM)
                    && let Some(packed) = self.packed_into(*ring) =>
            {
                Ok(packed.into())
            }
            Domain::Word(_)
                if self.shape().is_some_and(|(m, n)| m * n >= PACKED_FROM)
                    && let Ok(grid) = self.grid() =>
            {
                domain.coerce(&grid).map(Value::from)
            }
            _ => self.map(&mut |leaf| {
                let scalar = leaf.as_scalar().ok_or_else(|| leaf.expected("an exact number"))?;
                domain.coerce(&scalar).map(Value::from)
            }),
        }
    }
}

impl Value {
    /// `self % modulus`; a modulus of 0 lifts residues to the symmetric range.
    pub fn modulo(&self, modulus: &Value) -> Result<Value> {
        match modulus.plain() {
            _ if let Some(series) = self.as_series() => {
                series.map(&|c| Value::from(c.clone()).modulo(modulus)?.to_scalar()).map(Value::from)
            }
            _ if let Some(ring) = modulus.as_ring() => self.in_ring(&ring),
            Value::Int(0) => self.lift(),
            // Any other bare name is more likely a modulus that has no value yet.
            Value::Expr(expr) if expr.as_atom().is_none_or(Atom::is_usual_variable) => {
                self.residues(&Domain::of([self])?.modulo_polynomial(&modulus.to_scalar()?)?)
            }
            _ => {
                let n = modulus.as_integer().ok_or_else(|| modulus.expected("an integer as modulus"))?;
                let domain = Domain::modulo(&n)?;
                if let Value::Int(_) | Value::Big(_) = self {
                    return with_finite!(&domain, ring => Ok(ring.scalar_of(ring.integer(&*self.integer()?)).into()), else Ok(self.clone()));
                }
                match Domain::of([self]) {
                    Ok(own) if own.is_quotient() => self.residues(&own.rebased(&domain)?),
                    Ok(field @ Domain::Galois(_)) if field.characteristic() == n.abs() => field.coerce(self),
                    _ => domain.coerce(self).or_else(|refusal| self.with_i_modulo(&n.abs())?.ok_or(refusal)),
                }
            }
        }
    }

    fn residues(&self, ring: &Domain) -> Result<Value> {
        self.map(&mut |leaf| {
            ring.residue(&leaf.as_scalar().ok_or_else(|| leaf.expected("an exact number"))?).map(Value::from)
        })
    }

    /// Into a ring that is a value. A quotient keeps its moduli, and takes that ring as its base.
    fn in_ring(&self, ring: &Domain) -> Result<Value> {
        match (Domain::of([self]), ring) {
            (Ok(own), _) if own.is_quotient() && !ring.is_quotient() && !matches!(own, Domain::Galois(_)) => {
                self.residues(&own.rebased(ring)?)
            }
            (Ok(Domain::Galois(_)) | Err(_), Domain::Galois(field)) => {
                self.map_scalars(&|scalar| ring.residue(&embed(scalar, field, &Monitor::ambient())?))
            }
            _ if ring.is_quotient() => self.residues(ring),
            _ => ring.coerce(self),
        }
    }

    /// Nothing unless this holds `i` and that makes a field with Z/n.
    #[cold]
    fn with_i_modulo(&self, n: &Integer) -> Result<Option<Value>> {
        let mut has_i = false;
        self.visit(&mut |leaf| {
            has_i |= leaf.as_scalar().is_some_and(|scalar| scalar.atoms().contains(&Scalar::i().atoms()[0]));
            Ok(())
        })?;
        let Some(field) = has_i.then(|| Scalar::field_of_i(n)).flatten() else { return Ok(None) };
        self.map(&mut |leaf| leaf.to_scalar()?.with_i_in(&field).map(Value::from)).map(Some)
    }

    /// A residue's representative in `[0,n)`, and n.
    pub fn as_residue(&self) -> Option<(Integer, Integer)> {
        self.as_scalar()?.as_residue()
    }

    /// Residues as integers in `[0,n)`. An element of GF(p^n) becomes such a polynomial in the generator's name.
    pub fn lift_from_zero(&self) -> Result<Value> {
        self.map(&mut |leaf| match leaf.plain() {
            Value::Element(element) => element.lift_from_zero().map(Value::from),
            Value::Expr(expr) if let Some(n) = expr.domain().modulus() => {
                let ((above, below), from_zero) =
                    (leaf.to_scalar()?.fraction()?, |part: Scalar| part.lift()?.coefficients_from_zero(&n));
                from_zero(above)?.div(&from_zero(below)?).map(Value::from)
            }
            _ => Ok(leaf.clone()),
        })
    }

    /// Residues as integers in the symmetric range, or as polynomials. Elements of GF(p^n) stay as they are.
    pub fn lift(&self) -> Result<Value> {
        self.map(&mut |leaf| match leaf.plain() {
            Value::Element(_) | Value::Expr(_) => leaf.to_scalar()?.lift().map(Value::from),
            _ => Ok(leaf.clone()),
        })
    }
}
