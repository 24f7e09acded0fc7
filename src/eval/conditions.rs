//! `and`, `or`, `not` and the order tests as values, which keep what their unknowns leave open.

use super::context::Flow;
use super::node::Code;
use super::{Context, Node};
use crate::syntax::Op;
use crate::value::{Condition, Connective, Value};

pub(super) fn connective(op: Op) -> Option<Connective> {
    Some(match op {
        Op::Less => Connective::Less,
        Op::LessOrEqual => Connective::AtMost,
        Op::Greater => Connective::Greater,
        Op::GreaterOrEqual => Connective::AtLeast,
        Op::NotEqual => Connective::Unequal,
        _ => return None,
    })
}

/// A comparison as it is written.
pub(super) fn untold(op: Op, left: Value, right: Value) -> Value {
    match connective(op) {
        Some(relation) => Condition::value(relation, vec![left, right]),
        None => Value::equation(left, right),
    }
}

impl Node {
    /// Whether it is written as an order test, or joins one with others.
    pub fn is_inequality(&self) -> bool {
        match &self.code {
            Code::Binary(op, _) => connective(*op).is_some_and(|relation| relation != Connective::Unequal),
            Code::And(parts) | Code::Or(parts) | Code::List(parts) => parts.iter().any(Node::is_inequality),
            Code::Not(inner) => inner.is_inequality(),
            _ => false,
        }
    }
}

impl Context {
    #[inline(never)]
    pub(super) fn logic(&mut self, node: &Node) -> Flow {
        let (connective, operands) = match &node.code {
            Code::And(operands) => (Connective::And, operands),
            Code::Or(operands) => (Connective::Or, operands),
            Code::Not(operand) => {
                let value = self.operand(operand)?;
                let is_open = value.as_object::<Condition>().is_some();
                return self.at(
                    node.span,
                    if is_open {
                        Condition::negated(&value)
                    } else {
                        value.truth().map(|truth| (!truth).into())
                    },
                );
            }
            _ => unreachable!("only these come here"),
        };
        // `==` and `!=` on unknowns are truths, unless they stand beside an open condition.
        let (decisive, mut open, mut is_open) = (connective == Connective::Or, Vec::new(), false);
        for operand in operands {
            let (value, written) = match &operand.code {
                Code::Binary(op @ (Op::Equal | Op::NotEqual), pair) => {
                    let (left, right) = (self.operand(&pair[0])?, self.operand(&pair[1])?);
                    let truth = self.binary(*op, &left, &right, operand.span)?;
                    let differ = truth.is_zero() == (*op == Op::Equal);
                    let has_unknown =
                        |side: &Value| matches!(side, Value::Expr(_)) && !side.symbols().is_empty();
                    (
                        truth,
                        (differ && (has_unknown(&left) || has_unknown(&right)))
                            .then(|| untold(*op, left, right)),
                    )
                }
                _ => (self.operand(operand)?, None),
            };
            if self.at(operand.span, value.is_open_condition())? {
                open.push(value);
                is_open = true;
            } else if self.at(operand.span, value.truth())? == decisive && !(is_open && written.is_some()) {
                return Ok(decisive.into());
            } else {
                open.extend(written);
            }
        }
        if is_open { self.at(node.span, Condition::joined(connective, open)) } else { Ok((!decisive).into()) }
    }
}
