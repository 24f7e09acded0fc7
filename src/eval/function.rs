//! What a function value holds.

use std::rc::Rc;

use super::node::Lambda;
use super::{Builtin, Context};
use crate::value::{Function, Result, Value};

/// What a [`Function`] holds.
pub(super) enum Callable {
    Closure(Rc<Lambda>, Vec<Option<Value>>),
    Builtin(&'static Builtin),
    Native(Box<Native>),
}

pub(super) type Native = dyn Fn(&mut Context, &[Value]) -> Result<Value>;

pub(super) fn function_value(text: String, callable: Callable) -> Value {
    Value::Function(Rc::new(Function { text, code: Box::new(callable) }))
}

pub(super) fn closure(text: String, lambda: Rc<Lambda>, captured: Vec<Option<Value>>) -> Value {
    function_value(text, Callable::Closure(lambda, captured))
}

pub(super) fn builtin_value(builtin: &'static Builtin) -> Value {
    function_value(builtin.name().into(), Callable::Builtin(builtin))
}

#[inline]
pub(super) fn callable(function: &Function) -> &Callable {
    function.code.downcast_ref().expect("only this module makes functions")
}
