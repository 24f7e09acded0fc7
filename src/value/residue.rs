//! The operator `%`: into a finite ring, and back to the integers.

use super::{Error, Result, Value};
use crate::algebra::Integer;
use crate::algebra::Ring;
use crate::algebra::galois::GaloisField;
use crate::symbolic::linear::PACKED_FROM;
use crate::symbolic::{Coerce, Domain, Element, InDomain, Scalar, with_finite};

impl InDomain for Value {
    fn widen(&self, common: &mut Domain) -> Result<()> {
        self.visit(&mut |leaf| match leaf {
            Value::Element(element) => common.widen(element.domain()),
            Value::Expr(expr) => common.widen(expr.domain()),
            Value::Packed(packed) => common.widen(Domain::Word(packed.ring)),
            Value::Field(field) => common.widen(Domain::Galois(GaloisField::clone(field))),
            _ => Ok(()),
        })
    }

    fn taken_into(&self, domain: &Domain) -> Result<Value> {
        match domain {
            Domain::Rational => Domain::of([self])?.check_map(domain).map(|()| self.clone()),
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
            Value::Field(_) => Domain::of([modulus])?.coerce(self),
            Value::Int(0) => self.lift(),
            Value::Expr(_) if modulus.as_symbol().is_none() => {
                Err(Error::invalid("a modulus must be an integer; rem divides by a polynomial"))
            }
            _ => {
                let n = modulus.as_integer().ok_or_else(|| modulus.expected("an integer as modulus"))?;
                let domain = Domain::modulo(&n)?;
                if let Value::Int(_) | Value::Big(_) = self {
                    return with_finite!(&domain, ring => Ok(ring.scalar_of(ring.integer(&*self.integer()?)).into()), else Ok(self.clone()));
                }
                match Domain::of([self]) {
                    Ok(field @ Domain::Galois(_)) if field.characteristic() == n.abs() => field.coerce(self),
                    _ => domain.coerce(self).or_else(|refusal| self.with_i_modulo(&n.abs())?.ok_or(refusal)),
                }
            }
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

    /// Residues as integers in the symmetric range. Elements of GF(p^n) stay as they are.
    pub fn lift(&self) -> Result<Value> {
        self.map(&mut |leaf| match leaf.plain() {
            Value::Element(element) if !matches!(**element, Element::Galois(..)) => Ok(element.lift().into()),
            Value::Expr(expr) if expr.domain().modulus().is_some() => expr.lift().map(Value::from),
            _ => Ok(leaf.clone()),
        })
    }
}
