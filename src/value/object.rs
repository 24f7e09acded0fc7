//! Objects of the engine among the values, and rings as values.

use std::any::Any;
use std::cmp::Ordering;
use std::rc::Rc;

use super::Result;
use super::data::{Collection, Object, Value};
use crate::algebra::galois::GaloisField;
use crate::algebra::{Error, FiniteField, Integer, Monitor};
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

    /// A ring with a base, as a value.
    pub fn ring(domain: Domain) -> Value {
        match domain {
            Domain::Galois(field) => Value::Field(Rc::new(field)),
            other => Value::object(RingValue(other)),
        }
    }

    /// The ring that this is.
    pub fn as_ring(&self) -> Option<Domain> {
        match self {
            Value::Field(field) => Some(field.domain()),
            _ => self.as_object::<RingValue>().map(|ring| ring.0.clone()),
        }
    }

    /// The finite field that this names: itself, or Z/p for a prime, or the default field for a prime power.
    pub fn finite_field(&self, monitor: &Monitor) -> Result<Domain> {
        if let Some(q) = self.as_integer() {
            return field_of_size(&q, monitor);
        }
        match Domain::of([self])? {
            Domain::Rational | Domain::Dyn(_) => Err(self.expected("a finite field or a prime")),
            domain => domain.require_field().map(|()| domain),
        }
    }
}

/// A quotient ring that is not held as a finite field.
struct RingValue(Domain);

impl Object for RingValue {
    fn type_name(&self) -> &'static str {
        "ring"
    }

    fn kind(&self) -> &'static str {
        "a ring"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        ("quotient_ring", self.0.defining_polynomial().into_iter().map(Value::from).collect())
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        (other as &dyn Any).downcast_ref::<Self>().map_or(Ordering::Equal, |other| self.0.total_cmp(&other.0))
    }

    fn as_collection(&self) -> Option<&dyn Collection> {
        Some(self)
    }
}

impl Collection for RingValue {
    fn size(&self, _: &Monitor) -> Result<Integer> {
        self.0.size().ok_or_else(|| Error::invalid("the ring is infinite"))
    }

    fn contains(&self, item: &Value) -> Result<bool> {
        let is_own = |a: Scalar| {
            a.is_exact_number()
                && Domain::of([&a])
                    .is_ok_and(|own| own == Domain::Rational || self.0.floors().any(|floor| floor == own))
                && self.0.coerce(&a).is_ok()
        };
        Ok(item.as_scalar().is_some_and(is_own))
    }

    fn members(&self) -> Result<Box<dyn Iterator<Item = Result<Value>> + '_>> {
        let count = self.size(&Monitor::ambient())?.to_u64().unwrap_or(u64::MAX);
        Ok(Box::new((0..count).map(|index| self.0.element(&index.into()).map(Value::from))))
    }

    fn draw(&self, below: &mut dyn FnMut(&Integer) -> Integer) -> Result<Value> {
        self.0.element(&below(&self.size(&Monitor::ambient())?)).map(Value::from)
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
