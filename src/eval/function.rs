//! What a function value holds.

use std::rc::Rc;

use super::node::Lambda;
use super::{Builtin, Context};
use crate::symbolic::Atom;
use crate::value::{Function, Result, Value};

/// What a [`Function`] holds.
pub(super) enum Callable {
    Closure(Rc<Lambda>, Vec<Option<Value>>),
    Builtin(&'static Builtin),
    /// With the builtin that made it, and the arguments of that.
    Native(Box<Native>, (&'static str, Vec<Value>)),
}

pub(super) type Native = dyn Fn(&mut Context, &[Value]) -> Result<Value>;

pub(super) fn function_value(text: String, callable: Callable) -> Value {
    Value::Function(Rc::new(Function { text, code: Box::new(callable), unknown: None }))
}

pub(super) fn closure(text: String, lambda: Rc<Lambda>, captured: Vec<Option<Value>>) -> Value {
    function_value(text, Callable::Closure(lambda, captured))
}

/// A builtin, reached by one of its names.
pub(super) fn builtin_value(builtin: &'static Builtin, name: &str) -> Value {
    let unknown = name.starts_with(char::is_alphabetic).then(|| Atom::symbol(name));
    Value::Function(Rc::new(Function {
        text: builtin.name().into(),
        code: Box::new(Callable::Builtin(builtin)),
        unknown,
    }))
}

/// Whether the name alone is a function, as those of the first release are. A later name alone is an unknown,
/// since programs may have used it as one; it means its builtin only where a function is called for.
pub(super) fn is_function_name(name: &str) -> bool {
    include_str!("function_names.txt").split_ascii_whitespace().any(|known| known == name)
}

#[inline]
pub(super) fn callable(function: &Function) -> &Callable {
    function.code.downcast_ref().expect("only this module makes functions")
}
