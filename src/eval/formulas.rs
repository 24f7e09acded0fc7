//! Arithmetic on plain numbers, worked without a `Value` for each part. It has no effects, so when it gives up, the
//! general way starts afresh, and reports any error.

use std::borrow::Cow;

use super::Context;
use super::node::{Code, Node};
use crate::algebra::Integer;
use crate::symbolic::{Double, Operation};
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
        Op::Builtin(name) => on_bits(name, a, b),
        _ => None,
    }
}

/// Whether formulas know this operator, which is a builtin.
pub(super) fn is_on_bits(operator: &str) -> bool {
    on_bits(operator, 0, 0).is_some()
}

fn on_bits(operator: &str, a: i64, b: i64) -> Option<i64> {
    match operator {
        ">>" if b >= 0 => Some(a >> b.min(63)),
        "<<" if (0..63).contains(&b) => a.checked_mul(1 << b),
        "bitand" => Some(a & b),
        "bitor" => Some(a | b),
        "bitxor" => Some(a ^ b),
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

    /// The value of a call whose builtin sees it at a glance.
    #[inline]
    pub(super) fn glance(&self, callee: &Node, arguments: &[Node]) -> Option<Value> {
        let (&Code::Global(slot), [argument]) = (&callee.code, arguments) else { return None };
        let glance = self.globals[slot].builtin.filter(|_| self.globals[slot].value.is_none())?.glance?;
        match self.word(argument) {
            Some(word) => glance(&[Value::Int(word)]),
            None => glance(std::slice::from_ref(self.held(argument.as_variable()?)?)),
        }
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

    /// The value of a formula in integers of any size, or in words and machine floats.
    #[inline(always)]
    pub(super) fn formula(&self, node: &Node) -> Option<Value> {
        match self.short_operation(node) {
            Short::Word(word) => Some(Value::Int(word)),
            Short::Float(x) => Some(Value::Float(x)),
            Short::Unknown => self.literal(node),
            Short::Long if self.is_integral(node) => self.integer_operation(node).map(Value::from),
            _ => None,
        }
    }

    #[inline(always)]
    fn short(&self, node: &Node) -> Short {
        match (&node.code, self.lent(node)) {
            (Code::Word(word), _) | (_, Some(Value::Int(word))) => Short::Word(*word),
            (_, Some(Value::Float(x))) => Short::Float(*x),
            (_, Some(Value::Big(_))) => Short::Long,
            (Code::Binary(..) | Code::WordCall { .. }, _) => self.short_operation(node),
            (Code::Global(_), None) => Short::Unknown,
            _ => Short::Other,
        }
    }

    fn short_operation(&self, node: &Node) -> Short {
        let (Code::Binary(_, pair) | Code::WordCall { arguments: pair, .. }) = &node.code else {
            return Short::Other;
        };
        let left = match self.short(&pair[0]) {
            other @ (Short::Long | Short::Unknown | Short::Other) => return other,
            number => number,
        };
        let float = |number: Short| match number {
            Short::Word(word) => i32::try_from(word).ok().map(f64::from),
            Short::Float(x) => Some(x.get()),
            _ => None,
        };
        match (&node.code, left, self.short(&pair[1])) {
            (_, _, other @ (Short::Long | Short::Unknown | Short::Other)) => other,
            (Code::Binary(op, _), Short::Word(a), Short::Word(b)) => {
                on_words(*op, a, b).map_or(Short::Long, Short::Word)
            }
            (Code::Binary(op, _), a, b) => {
                let result = || operation(*op)?.on_machine_floats(float(a)?, float(b)?);
                result().map_or(Short::Other, |x| Short::Float(x.into()))
            }
            (Code::WordCall { global, shortcut, .. }, Short::Word(a), Short::Word(b))
                if self.globals[*global].value.is_none() =>
            {
                (shortcut.on_words)(a, b).map_or(Short::Long, Short::Word)
            }
            _ => Short::Other,
        }
    }

    /// Whether the parts are all integers. That is asked first, as work on long ones is too dear to give up.
    fn is_integral(&self, node: &Node) -> bool {
        let pair = match &node.code {
            Code::Binary(Op::Add | Op::Subtract | Op::Multiply | Op::Remainder | Op::FloorDivide, pair) => {
                pair
            }
            Code::Binary(Op::Builtin(_), pair) => pair,
            Code::Binary(Op::Power, pair) => {
                return matches!((&pair[0].code, &pair[1].code), (Code::Word(_), Code::Word(0..=256)));
            }
            Code::WordCall { global, arguments, .. } if self.globals[*global].value.is_none() => arguments,
            _ => return false,
        };
        pair.iter().all(|part| {
            matches!(part.code, Code::Word(_))
                || matches!(self.lent(part), Some(Value::Int(_) | Value::Big(_)))
                || self.is_integral(part)
        })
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
            Code::Binary(Op::Power, _) if *a == 2 => Integer::ONE.checked_shift(b.to_i64()?).ok(),
            Code::Binary(Op::Power, _) => a.checked_pow(b).ok(),
            Code::Binary(Op::Builtin(operator), _) => match (**operator, b.to_i64()) {
                ("<<", Some(count @ 0..4096)) => a.checked_shift(count).ok(),
                (">>", Some(count @ 0..)) => a.checked_shift(-count).ok(),
                ("bitand", _) => Some(a & b),
                ("bitor", _) => Some(a | b),
                ("bitxor", _) => Some(a ^ b),
                _ => None,
            },
            Code::WordCall { shortcut, .. } if b.is_positive() => Some((shortcut.on_integers)(a, b)),
            _ => None,
        }
    }
}

/// What a formula comes to in registers.
#[derive(Clone, Copy)]
enum Short {
    Word(i64),
    Float(Double),
    /// Perhaps an integer beyond a word.
    Long,
    /// Perhaps a polynomial.
    Unknown,
    Other,
}
