//! Objects of the engine among the values, and finite fields as collections.

use std::any::Any;
use std::rc::Rc;

use super::Result;
use super::data::{Collection, Object, Value};
use crate::algebra::galois::GaloisField;
use crate::algebra::{FiniteField, Integer, Monitor, Ring};
use crate::symbolic::polynomials::finite::field_of_size;
use crate::symbolic::{Coerce, Domain, Element, Scalar, StorageRing};

impl Value {
    pub fn object(object: impl Object) -> Value {
        Value::Object(Rc::new(Box::new(object)))
    }

    pub fn as_object<T: Object>(&self) -> Option<&T> {
        let Value::Object(object) = self else { return None };
        (&***object as &dyn Any).downcast_ref()
    }

    pub fn as_collection(&self) -> Option<&dyn Collection> {
        match self {
            Value::Field(field) => Some(&**field),
            Value::Object(object) => object.as_collection(),
            _ => None,
        }
    }

    /// The arguments of the call of `GF` that builds this field.
    pub fn field_arguments(field: &GaloisField) -> Vec<Value> {
        let modulus = Scalar::in_generator(field, field.modulus().clone());
        vec![field.characteristic().into(), modulus.into(), Value::symbol(field.name())]
    }

    /// The finite field that this names: itself, or Z/p for a prime, or the default field for a prime power.
    pub fn finite_field(&self, monitor: &Monitor) -> Result<Domain> {
        if let Some(q) = self.as_integer() {
            return field_of_size(&q, monitor);
        }
        match Domain::of([self])? {
            Domain::Rational => Err(self.expected("a finite field or a prime")),
            domain => domain.require_field().map(|()| domain),
        }
    }
}

/// The elements come in the order of `gf_element`.
impl Collection for GaloisField {
    fn size(&self, _: &Monitor) -> Result<Integer> {
        Ok(FiniteField::size(self))
    }

    /// The integers stand for the prime field, since that is how its elements print.
    fn contains(&self, item: &Value) -> Result<bool> {
        let is_own = |element: &Element| element.domain().check_map(&self.domain()).is_ok();
        Ok(item.as_integer().is_some() || matches!(item.plain(), Value::Element(element) if is_own(element)))
    }

    fn members(&self) -> Result<Box<dyn Iterator<Item = Result<Value>> + '_>> {
        let count = FiniteField::size(self).to_u64().unwrap_or(u64::MAX);
        Ok(Box::new((0..count).map(|index| Ok(self.scalar_of(self.element(&index.into())).into()))))
    }

    fn draw(&self, below: &mut dyn FnMut(&Integer) -> Integer) -> Result<Value> {
        Ok(self.scalar_of(self.element(&below(&FiniteField::size(self)))).into())
    }
}
