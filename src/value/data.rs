//! The types of values. They are one recursive whole, since a container holds values.

use std::any::Any;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;
use std::sync::Arc;

use super::Result;
use super::guard::release;
use super::text::Text;
use crate::algebra::galois::GaloisField;
use crate::algebra::room;
use crate::algebra::{Integer, Monitor, Rational};
use crate::symbolic::linear::Packed;
use crate::symbolic::{Approx, Atom, Double, Element, Expr, Operation, Product, Scalar};

/// Anything that an expression can evaluate to.
pub enum Value {
    Int(i64),
    Float(Double),
    /// An integer outside the range of `i64`.
    Big(Arc<Integer>),
    /// A fraction whose denominator is above 1.
    Rational(Arc<Rational>),
    /// A residue, or an element of GF(p^n).
    Element(Arc<Element>),
    /// A float that is not the machine's, or an expression with floats as coefficients.
    Approx(Arc<Approx>),
    /// A polynomial or a fraction in atoms.
    Expr(Arc<Expr>),
    Bool(Truth),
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
    Factored(Rc<Factored>),
    /// A large matrix modulo a word, which behaves as a list of lists.
    Packed(Rc<Packed>),
    Field(Rc<GaloisField>),
    /// A code, a curve or a point.
    Object(Rc<Box<dyn Object>>),
}

const _: () = assert!(size_of::<Value>() == 16);

/// A boolean that fills a word, for the same reason as a [`Double`].
#[derive(Clone, Copy)]
#[repr(u64)]
pub enum Truth {
    No,
    Yes,
}

impl Truth {
    #[inline]
    pub fn holds(self) -> bool {
        matches!(self, Truth::Yes)
    }
}

impl Clone for Value {
    #[inline]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn any(value: &Value) -> Value {
            macro_rules! each {
                ($($variant:ident)*) => {
                    match value {
                        $(Value::$variant(held) => Value::$variant(Clone::clone(held)),)*
                    }
                };
            }
            each!(Int Float Big Rational Element Approx Expr Bool Str List Seq Set Poly1 Equation Range Table Function
                Factored Packed Field Object)
        }
        if let Value::Int(n) = self { Value::Int(*n) } else { any(self) }
    }
}

/// A function of the language. Only the evaluator knows what its code is.
pub struct Function {
    /// The source text, by which the function is printed and compared.
    pub text: String,
    pub code: Box<dyn Any>,
    /// For a builtin, the unknown that its name is where it meets arithmetic.
    pub unknown: Option<Atom>,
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
        Integer::from(n).into()
    }
}

impl From<usize> for Value {
    fn from(n: usize) -> Self {
        Value::from(n as u64)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Value::Bool(if truth { Truth::Yes } else { Truth::No })
    }
}

impl From<f64> for Value {
    fn from(x: f64) -> Self {
        Value::Float(x.into())
    }
}

impl From<Integer> for Value {
    #[inline]
    fn from(n: Integer) -> Self {
        match n.to_i64() {
            Some(small) => Value::Int(small),
            None => Value::Big(n.shared()),
        }
    }
}

impl From<Rational> for Value {
    #[inline(never)]
    fn from(q: Rational) -> Self {
        room::watch();
        if q.is_integer() { q.into_parts().0.into() } else { Value::Rational(Arc::new(q)) }
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        room::watch();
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
        Value::list(room::collect(items))
    }
}

impl From<Scalar> for Value {
    #[inline]
    fn from(scalar: Scalar) -> Self {
        match scalar {
            Scalar::Int(n) => Value::Int(n),
            Scalar::Float(x) => Value::Float(x),
            Scalar::Big(n) => Value::Big(n),
            Scalar::Rational(q) => Value::Rational(q),
            Scalar::Element(element) => Value::Element(element),
            Scalar::Expr(expr) => Value::Expr(expr),
            Scalar::Approx(approx) => Value::Approx(approx),
        }
    }
}

impl From<Vec<Scalar>> for Value {
    fn from(items: Vec<Scalar>) -> Self {
        items.into_iter().map(Value::from).collect()
    }
}

/// A sum of products: one for a factorization, several for partial fractions.
pub struct Factored {
    pub value: Value,
    pub terms: Vec<Product>,
}

/// A structure of the engine as a value. It prints as a call that builds it again.
pub trait Object: Any {
    /// What `type` gives, such as `code`.
    fn type_name(&self) -> &'static str;

    /// What this is, as an error message would say it, such as `a code`.
    fn kind(&self) -> &'static str;

    /// The name and the arguments of the call, which mention no variable.
    fn call(&self) -> (&'static str, Vec<Value>);

    /// The order among the objects of one `type_name`, which is also their equality.
    fn total_cmp(&self, other: &dyn Object) -> Ordering;

    /// `left operation right`, where this is one of the two; nothing if that has no meaning.
    /// `-P` comes as `-1*P`.
    fn operate(&self, _: Operation, _left: &Value, _right: &Value) -> Option<Result<Value>> {
        None
    }

    fn as_collection(&self) -> Option<&dyn Collection> {
        None
    }

    /// Whether it is the neutral element that the integer 0 stands for.
    fn is_zero(&self) -> bool {
        false
    }

    /// The values inside it that may hold unknowns.
    fn expressions(&self) -> &[Value] {
        &[]
    }

    /// The same with others in their place. It is asked only of an object that has some.
    fn with_expressions(&self, expressions: Vec<Value>) -> Result<Value> {
        Ok(Value::list(expressions))
    }
}

/// What `size`, `in`, `for` and `rand` ask of a set that is not stored item by item.
pub trait Collection {
    fn size(&self, monitor: &Monitor) -> Result<Integer>;

    fn contains(&self, item: &Value) -> Result<bool>;

    /// The members, each made when it is asked for.
    fn members(&self) -> Result<Box<dyn Iterator<Item = Result<Value>> + '_>>;

    /// A member drawn with `below`, which gives an integer in `[0,n)`.
    fn draw(&self, below: &mut dyn FnMut(&Integer) -> Integer) -> Result<Value>;
}

/// The items of a container.
#[derive(Clone, Default)]
pub struct Items(pub(super) Vec<Value>);

impl Deref for Items {
    type Target = Vec<Value>;

    fn deref(&self) -> &Vec<Value> {
        &self.0
    }
}

impl DerefMut for Items {
    fn deref_mut(&mut self) -> &mut Vec<Value> {
        &mut self.0
    }
}

impl Drop for Items {
    fn drop(&mut self) {
        for item in std::mem::take(&mut self.0) {
            match item {
                Value::Int(_) => std::mem::forget(item),
                Value::List(_)
                | Value::Seq(_)
                | Value::Set(_)
                | Value::Poly1(_)
                | Value::Equation(_)
                | Value::Range(_) => release(item),
                _ => drop(item),
            }
        }
    }
}

#[derive(Clone)]
pub(super) struct Key(pub Value);

impl Ord for Key {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key {}

/// A map from values to values, in the order of its keys. Each step down a tree would wait for memory, so the commonest
/// keys are hashed, and sorted only when they are listed.
#[derive(Clone, Default)]
pub struct Table {
    pub(super) words: foldhash::HashMap<i64, Value>,
    /// Those of the words that were first given in another form, such as `2.0`.
    pub(super) forms: foldhash::HashMap<i64, Value>,
    pub(super) strings: foldhash::HashMap<Rc<Text>, Value>,
    /// The lists, sequences and sets of words and strings, each with its key unless its spelling gives that back.
    pub(super) lists: foldhash::HashMap<Spelling, (Option<Value>, Value)>,
    pub(super) others: BTreeMap<Key, Value>,
    pub(super) aliases: Aliases,
}

/// A key in words, which equal keys share.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Spelling {
    /// A mark for the kind, a length, and that many items.
    Short(u8, u8, [i64; 3]),
    Long(Vec<i64>),
}

impl std::hash::Hash for Spelling {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match self {
            Spelling::Short(.., [a, b, c]) => (a, b, c).hash(state),
            Spelling::Long(words) => words.hash(state),
        }
    }
}

/// The keys of a table that an equal value may be written otherwise than, as `cos(pi/5)` and `(1+sqrt(5))/4` are.
#[derive(Clone, Default)]
pub(super) struct Aliases {
    /// The keys that hold calls or roots, each with a float that equal constants share.
    pub keys: Vec<(Option<f64>, Value)>,
    pub has_irregular: bool,
}

impl Drop for Table {
    fn drop(&mut self) {
        use std::mem::take;
        release((
            take(&mut self.words),
            take(&mut self.strings),
            take(&mut self.lists),
            take(&mut self.others),
        ));
    }
}
