//! The values of the language, and the one place where operands are brought into a common ring.
//!
//! Every value is kept in normal form: a number is of the simplest variant that holds it, and an
//! [`Expr`] mentions at least one atom. Large values are shared, and copied on write.

mod access;
mod arithmetic;
mod atom;
mod code;
mod compare;
mod containers;
mod domain;
mod elementary;
mod enclosure;
mod expr;
mod factored;
mod form;
mod fractions;
mod gaussian;
mod guard;
mod index;
mod linear;
mod polynomial;
mod power;
mod radicals;
mod residue;
mod scalars;
mod substitute;
mod text;

use std::any::Any;
use std::rc::Rc;

use crate::algebra::galois::GaloisField;
pub use crate::algebra::{Error, Result};
use crate::algebra::{Integer, Rational};
pub use atom::{Atom, AtomKind, Elementary};
pub(crate) use code::with_code;
pub use code::{AnyCode, BuiltCode};
pub use containers::{Items, Table};
pub use domain::{Domain, Element};
pub(crate) use domain::{with_coefficients, with_field, with_finite};
pub use enclosure::exact_float;
pub use expr::Expr;
pub use factored::{Factored, Product};
pub use form::dense;
pub(crate) use fractions::with_fractions;
pub use fractions::{Fractions, atoms_of, require_transcendental};
pub use guard::{descend, release};
pub use linear::Packed;
pub use polynomial::{Terms, main_variable};
pub use scalars::{Scalars, Stored};
pub use text::Text;

/// Anything that an expression can evaluate to.
#[derive(Clone)]
pub enum Value {
    Int(i64),
    Bool(bool),
    Float(f64),
    /// An integer outside the range of `i64`.
    Big(Rc<Integer>),
    /// A fraction whose denominator is above 1.
    Rational(Rc<Rational>),
    /// A residue, or an element of GF(p^n).
    Element(Rc<Element>),
    Str(Rc<Text>),
    List(Rc<Items>),
    /// Never of one item, and never holding another sequence.
    Seq(Rc<Items>),
    /// Sorted by [`Value::total_cmp`], without repeats.
    Set(Rc<Items>),
    /// A polynomial as its coefficients, the leading one first.
    Poly1(Rc<Items>),
    Equation(Rc<Items>),
    Range(Rc<Items>),
    Table(Rc<Table>),
    Function(Rc<Function>),
    /// A polynomial or a fraction in atoms.
    Expr(Rc<Expr>),
    Factored(Rc<Factored>),
    /// A large matrix modulo a word, which behaves as a list of lists.
    Packed(Rc<Packed>),
    Field(Rc<GaloisField>),
    Code(Rc<BuiltCode>),
}

const _: () = assert!(size_of::<Value>() == 16);

/// A function of the language. Only the evaluator knows what its code is.
pub struct Function {
    /// The source text, by which the function is printed and compared.
    pub text: String,
    pub code: Box<dyn Any>,
}

impl Drop for Function {
    fn drop(&mut self) {
        release(std::mem::replace(&mut self.code, Box::new(())));
    }
}

impl From<i64> for Value {
    fn from(n: i64) -> Self {
        Value::Int(n)
    }
}

impl From<u64> for Value {
    fn from(n: u64) -> Self {
        i64::try_from(n).map_or_else(|_| Value::Big(Rc::new(Integer::from(n))), Value::Int)
    }
}

impl From<usize> for Value {
    fn from(n: usize) -> Self {
        Value::from(n as u64)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Value::Bool(truth)
    }
}

impl From<f64> for Value {
    fn from(x: f64) -> Self {
        Value::Float(x)
    }
}

impl From<Integer> for Value {
    fn from(n: Integer) -> Self {
        match n.to_i64() {
            Some(small) => Value::Int(small),
            None => Value::Big(Rc::new(n)),
        }
    }
}

impl From<Rational> for Value {
    fn from(q: Rational) -> Self {
        if q.is_integer() { q.into_parts().0.into() } else { Value::Rational(Rc::new(q)) }
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Value::Str(Rc::new(text.into()))
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Vec<Value>> for Value {
    fn from(items: Vec<Value>) -> Self {
        Value::list(items)
    }
}

impl From<Table> for Value {
    fn from(table: Table) -> Self {
        Value::Table(Rc::new(table))
    }
}

impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Value::list(items.into_iter().collect())
    }
}
