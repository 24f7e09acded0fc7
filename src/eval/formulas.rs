//! Arithmetic on plain numbers, worked without a `Value` for each part. It has no effects, so when it gives up, the
//! general way starts afresh, and reports any error.

use std::borrow::Cow;

use super::Context;
use super::node::{Code, Node};
use crate::algebra::Integer;
use crate::symbolic::Operation;
use crate::syntax::Op;
use crate::value::Value;

/// The result of an operator on two words, if it is a word.
#[inline(always)]
pub(super) fn on_words(op: Op, a: i64, b: i64) -> Option<i64> {
    match op {
        Op::Add => a.checked_add(b),
        Op::Subtract => a.checked_sub(b),
        Op::Multiply => a.checked_mul(b),
        Op::Divide if b > 0 && a % b == 0 => Some(a / b),
        Op::Remainder if b > 0 => Some(a.rem_euclid(b)),
        Op::FloorDivide if b > 0 => Some(a.div_euclid(b)),
        Op::Power => a.checked_pow(u32::try_from(b).ok()?),
        _ => None,
    }
}

pub(super) fn operation(op: Op) -> Option<Operation> {
    Some(match op {
        Op::Add => Operation::Add,
        Op::Subtract => Operation::Sub,
        Op::Multiply => Operation::Mul,
        Op::Divide => Operation::Div,
        _ => return None,
    })
}

impl Context {
    /// The word that a literal or a variable plainly is.
    #[inline(always)]
    pub(super) fn leaf(&self, node: &Node) -> Option<i64> {
        let held = match node.code {
            Code::Word(word) => return Some(word),
            Code::Local { offset, .. } => &self.stack[self.base + offset as usize],
            Code::Global(slot) => &self.globals[slot].value,
            _ => return None,
        };
        if let Some(Value::Int(word)) = held { Some(*word) } else { None }
    }

    /// The number that a variable holds, lent, since a copy of a shared one costs two atomic operations.
    #[inline(always)]
    pub(super) fn number(&self, node: &Node) -> Option<&Value> {
        use Value::{Big, Element, Float, Int, Rational};
        self.held(node.as_variable()?)
            .filter(|held| matches!(held, Int(_) | Big(_) | Element(_) | Float(_) | Rational(_)))
    }

    /// The value of arithmetic on words, if it is a word.
    #[inline(always)]
    pub(super) fn word(&self, node: &Node) -> Option<i64> {
        match &node.code {
            Code::Binary(op, pair) => match (op, self.leaf(&pair[0]), self.leaf(&pair[1])) {
                (Op::Add, Some(a), Some(b)) => a.checked_add(b),
                (Op::Subtract, Some(a), Some(b)) => a.checked_sub(b),
                (Op::Multiply, Some(a), Some(b)) => a.checked_mul(b),
                _ if matches!(pair[1].code, Code::Call(..) | Code::Index(..)) => None,
                _ => self.word_operation(node),
            },
            Code::WordCall { .. } | Code::Reduced(_) => self.word_operation(node),
            _ => self.leaf(node),
        }
    }

    fn word_operation(&self, node: &Node) -> Option<i64> {
        match &node.code {
            Code::Binary(op, pair) => on_words(*op, self.word(&pair[0])?, self.word(&pair[1])?),
            Code::WordCall { global, shortcut, arguments } if self.globals[*global].value.is_none() => {
                (shortcut.on_words)(self.word(&arguments[0])?, self.word(&arguments[1])?)
            }
            Code::Reduced(reduction) => self.word_operation(reduction),
            _ => None,
        }
    }

    /// The value of a formula in integers of any size or in machine floats.
    #[inline(always)]
    pub(super) fn formula(&self, node: &Node) -> Option<Value> {
        match self.nature(node)? {
            Nature::Integer => self.integer(node).map(|n| n.into_owned().into()),
            Nature::Float => self.float(node).map(Value::from),
        }
    }

    fn nature(&self, node: &Node) -> Option<Nature> {
        match &node.code {
            Code::Binary(op, pair) => {
                let nature = self.nature(&pair[0])?.max(self.nature(&pair[1])?);
                match op {
                    Op::Add | Op::Subtract | Op::Multiply => Some(nature),
                    Op::Divide if nature == Nature::Float => Some(nature),
                    Op::Remainder | Op::FloorDivide if nature == Nature::Integer => Some(nature),
                    _ => None,
                }
            }
            Code::WordCall { global, arguments, .. } if self.globals[*global].value.is_none() => arguments
                .iter()
                .all(|argument| self.nature(argument) == Some(Nature::Integer))
                .then_some(Nature::Integer),
            Code::Word(_) => Some(Nature::Integer),
            _ => match self.lent(node)? {
                Value::Int(_) | Value::Big(_) => Some(Nature::Integer),
                Value::Float(_) => Some(Nature::Float),
                _ => None,
            },
        }
    }

    #[inline(always)]
    fn lent<'a>(&'a self, node: &'a Node) -> Option<&'a Value> {
        if let Code::Constant(value) = &node.code { Some(value) } else { self.held(node.as_variable()?) }
    }

    #[inline(always)]
    fn integer<'a>(&'a self, node: &'a Node) -> Option<Cow<'a, Integer>> {
        match (&node.code, self.lent(node)) {
            (_, Some(Value::Big(n))) => Some(Cow::Borrowed(n)),
            (Code::Word(n), _) | (_, Some(Value::Int(n))) => Some(Cow::Owned((*n).into())),
            _ => self.integer_operation(node).map(Cow::Owned),
        }
    }

    fn integer_operation(&self, node: &Node) -> Option<Integer> {
        let (Code::Binary(_, pair) | Code::WordCall { arguments: pair, .. }) = &node.code else {
            return None;
        };
        let (a, b) = (self.integer(&pair[0]), self.integer(&pair[1]));
        let (a, b): (&Integer, &Integer) = (a.as_ref()?, b.as_ref()?);
        match &node.code {
            Code::Binary(Op::Add, _) => Some(a + b),
            Code::Binary(Op::Subtract, _) => Some(a - b),
            Code::Binary(Op::Multiply, _) => a.is_product_allowed(b).then(|| a * b),
            Code::Binary(Op::Remainder, _) if b.is_positive() => Some(a.modulo(b)),
            Code::Binary(Op::FloorDivide, _) if b.is_positive() => Some(a.div_rem(b).0),
            Code::WordCall { shortcut, .. } if b.is_positive() => Some((shortcut.on_integers)(a, b)),
            _ => None,
        }
    }

    /// For a node whose nature is a float.
    fn float(&self, node: &Node) -> Option<f64> {
        let Code::Binary(op, pair) = &node.code else {
            return if let Value::Float(x) = self.lent(node)? { Some(x.get()) } else { None };
        };
        let side = |node: &Node| match self.word(node) {
            Some(word) => i32::try_from(word).ok().map(|word| (f64::from(word), false)),
            None => self.float(node).map(|x| (x, true)),
        };
        let ((x, is_float), (y, is_other_float)) = (side(&pair[0])?, side(&pair[1])?);
        operation(*op)?.on_machine_floats(x, y).filter(|_| is_float || is_other_float)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nature {
    Integer,
    Float,
}
