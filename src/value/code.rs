//! An error-correcting code as a value.

use super::symbols::word_of_polynomial;
use crate::algebra::codes::convolutional::Convolutional;
use std::any::Any;
use std::cmp::Ordering;

use super::Result;
use super::data::{Collection, Object, Value};
use super::symbols::{Symbols, elements};
use crate::algebra::codes::Code;
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::monitor::or_unwind;
use crate::algebra::{Integer, Monitor};
use crate::symbolic::{Domain, StorageRing};

/// A code over any kind of finite field.
pub enum AnyCode {
    Word(Code<WordRing>),
    Big(Code<BigRing>),
    Galois(Code<GaloisField>),
}

/// Runs `$body` with `$code` bound to the code inside an [`AnyCode`].
macro_rules! with_code {
    ($any:expr, $code:ident => $body:expr) => {
        match $any {
            $crate::value::AnyCode::Word($code) => $body,
            $crate::value::AnyCode::Big($code) => $body,
            $crate::value::AnyCode::Galois($code) => $body,
        }
    };
}

pub(crate) use with_code;

macro_rules! from_code {
    ($($variant:ident: $field:ty),*) => {$(
        impl From<Code<$field>> for AnyCode {
            fn from(code: Code<$field>) -> Self {
                Self::$variant(code)
            }
        }
    )*};
}

from_code!(Word: WordRing, Big: BigRing, Galois: GaloisField);

impl AnyCode {
    fn domain(&self) -> Domain {
        with_code!(self, code => code.field().domain())
    }

    /// Codes with the same words are equal, however they were built.
    pub(super) fn total_cmp(&self, other: &Self) -> Ordering {
        self.domain().total_cmp(&other.domain()).then_with(|| {
            or_unwind(match (self, other) {
                (Self::Word(a), Self::Word(b)) => a.compare(b),
                (Self::Big(a), Self::Big(b)) => a.compare(b),
                (Self::Galois(a), Self::Galois(b)) => a.compare(b),
                _ => unreachable!("equal fields are of one kind"),
            })
        })
    }
}

/// A code, with the call that it prints as.
pub struct BuiltCode {
    pub code: AnyCode,
    pub builder: &'static str,
    pub arguments: Vec<Value>,
}

impl Object for BuiltCode {
    fn type_name(&self) -> &'static str {
        "code"
    }

    fn kind(&self) -> &'static str {
        "a code"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        (self.builder, self.arguments.clone())
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        (other as &dyn Any)
            .downcast_ref::<Self>()
            .map_or(Ordering::Less, |other| self.code.total_cmp(&other.code))
    }

    fn as_collection(&self) -> Option<&dyn Collection> {
        Some(&self.code)
    }
}

impl AnyCode {
    fn numbered(&self, number: &Integer) -> Result<Value> {
        Ok(with_code!(self, code => Symbols::integers(code.field()).write(&code.numbered(number)?)))
    }
}

/// The words come in the order of their messages, with integers as symbols.
impl Collection for AnyCode {
    fn size(&self, _: &Monitor) -> Result<Integer> {
        with_code!(self, code => code.size())
    }

    fn contains(&self, item: &Value) -> Result<bool> {
        if item.has_atoms() && item.is_scalar() {
            return with_code!(self, code => {
                word_of_polynomial(code.field(), &item.to_scalar()?, code.length()).map_or(Ok(false), |word| code.contains(&word))
            });
        }
        let Some(symbols) = item.items() else { return Ok(false) };
        with_code!(self, code => elements(code.field(), &symbols, true).map_or(Ok(false), |word| code.contains(&word)))
    }

    fn members(&self) -> Result<Box<dyn Iterator<Item = Result<Value>> + '_>> {
        let count = self.size(&Monitor::default())?.to_u64().unwrap_or(u64::MAX);
        Ok(Box::new((0..count).map(|number| self.numbered(&number.into()))))
    }

    fn draw(&self, below: &mut dyn FnMut(&Integer) -> Integer) -> Result<Value> {
        self.numbered(&below(&self.size(&Monitor::default())?))
    }
}

impl Value {
    pub fn code(code: AnyCode, builder: &'static str, arguments: Vec<Value>) -> Value {
        Value::object(BuiltCode { code, builder, arguments })
    }
}

pub struct ConvolutionalCode(pub Convolutional);

impl Object for ConvolutionalCode {
    fn type_name(&self) -> &'static str {
        "convolutional_code"
    }

    fn kind(&self) -> &'static str {
        "a convolutional code"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        ("convolutional_code", vec![self.0.taps().iter().map(|&tap| Value::from(tap)).collect()])
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        (other as &dyn Any).downcast_ref::<Self>().map_or(Ordering::Less, |other| self.0.cmp(&other.0))
    }
}
