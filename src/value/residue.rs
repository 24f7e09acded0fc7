//! The operator `%`: into a finite ring, and back to the integers.

use super::{Domain, Element, Error, Result, Scalars, Value, form, linear, with_finite};

impl Domain {
    /// The value with every number and coefficient taken into this domain.
    pub fn coerce(&self, value: &Value) -> Result<Value> {
        if let Domain::Word(ring) = self
            && linear::is_worth_packing(value)
        {
            return Ok(ring.matrix_value(ring.matrix(value)?.into_owned()));
        }
        with_finite!(self, ring => value.map(&mut |leaf| match leaf.plain() {
            Value::Expr(_) => form::coerce(ring, leaf),
            leaf => Ok(ring.value(ring.scalar(leaf)?)),
        }), else Domain::of([value])?.check_map(self).map(|()| value.clone()))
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
                match Domain::of([self]) {
                    Ok(field @ Domain::Galois(_)) if field.characteristic() == n.abs() => field.coerce(self),
                    _ => domain.coerce(self),
                }
            }
        }
    }

    /// Residues as integers in the symmetric range. Elements of GF(p^n) stay as they are.
    pub fn lift(&self) -> Result<Value> {
        self.map(&mut |leaf| match leaf.plain() {
            Value::Element(element) if !matches!(**element, Element::Galois(..)) => Ok(element.lift()),
            Value::Expr(expr) if expr.domain().modulus().is_some() => expr.lift(),
            _ => Ok(leaf.clone()),
        })
    }
}
