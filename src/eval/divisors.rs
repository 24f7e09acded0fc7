//! Evaluates a formula and notes what it divides by, which its value no longer shows once fractions have cancelled.
//!
//! The operators, lists and functions that are one formula are looked into. A program or a builtin is not: its
//! divisions are steps of a computation, and say nothing of where the result has a value.

use super::conditions::untold;
use super::context::Flow;
use super::function::{Callable, callable};
use super::indices::splice;
use super::node::{Code, Lambda, Node};
use super::{Context, with_stack};
use crate::symbolic::Scalar;
use crate::syntax::{Op, Span};
use crate::value::{Condition, Connective};
use crate::value::{Result, Value};

/// The formula that is all of a function's body.
fn formula(body: &Node) -> Option<&Node> {
    match &body.code {
        Code::Return(value) => formula(value),
        Code::Block(statements) if let [only] = &statements[..] => formula(only),
        Code::Binary(..) | Code::Chain(..) | Code::Negate(_) | Code::List(_) | Code::Call(..) => Some(body),
        _ => None,
    }
}

impl Context {
    /// The value, and the expressions that were divided by on the way.
    pub fn evaluate_with_divisors(&mut self, node: &Node) -> Result<(Value, Vec<Scalar>)> {
        let mut divisors = Vec::new();
        let flow = self.as_written(node, &mut divisors);
        Ok((self.settle(flow)?, divisors))
    }

    fn as_written(&mut self, node: &Node, divisors: &mut Vec<Scalar>) -> Flow {
        let span = node.span;
        match &node.code {
            Code::Binary(op, pair) => {
                let (left, right) =
                    (self.as_written(&pair[0], divisors)?, self.as_written(&pair[1], divisors)?);
                if op.is_comparison() && (left.has_atoms() || right.has_atoms()) {
                    return Ok(untold(*op, left, right));
                }
                self.noting(*op, [&left, &right], span, divisors)
            }
            Code::And(operands) | Code::Or(operands) => {
                let connective =
                    if matches!(node.code, Code::And(_)) { Connective::And } else { Connective::Or };
                self.all_as_written(operands, divisors).map(|operands| Condition::value(connective, operands))
            }
            Code::Trap(_, _, operand) => self.as_written(operand, divisors),
            Code::Chain(first, rest) if !rest[0].0.is_comparison() => {
                let mut left = self.as_written(first, divisors)?;
                for (op, node) in rest {
                    self.poll(span)?;
                    let right = self.as_written(node, divisors)?;
                    left = self.noting(*op, [&left, &right], span, divisors)?;
                }
                Ok(left)
            }
            Code::Negate(operand) => {
                let negated = self.as_written(operand, divisors)?.neg();
                self.at(span, negated)
            }
            Code::List(items) => self.all_as_written(items, divisors).map(Value::list),
            Code::Sequence(items) => self.all_as_written(items, divisors).map(Value::seq),
            Code::Call(callee, arguments)
                if let Some(Value::Function(function)) =
                    callee.as_variable().and_then(|name| self.held(name)).cloned()
                    && let Callable::Closure(lambda, _) = callable(&function)
                    && let Some(body) = formula(&lambda.body)
                    && lambda.frame_size == lambda.defaults.len()
                    && arguments.iter().all(|argument| argument.as_option().is_none()) =>
            {
                let values = self.all_as_written(arguments, divisors)?;
                if values.len() == lambda.frame_size {
                    return self.call_as_written((lambda, body), values, span, divisors);
                }
                self.call_node(callee, &values.into_iter().map(Node::constant).collect::<Vec<_>>(), span)
            }
            _ => self.eval(node),
        }
    }

    fn all_as_written(&mut self, nodes: &[Node], divisors: &mut Vec<Scalar>) -> Flow<Vec<Value>> {
        let mut values = Vec::new();
        for node in nodes {
            let spliced = splice(&mut values, self.as_written(node, divisors)?);
            self.at(node.span, spliced)?;
        }
        Ok(values)
    }

    fn noting(&mut self, op: Op, [left, right]: [&Value; 2], span: Span, divisors: &mut Vec<Scalar>) -> Flow {
        let divisor = match op {
            Op::Divide => right.as_scalar(),
            Op::Power if right.as_scalar().is_some_and(|exponent| exponent.is_negative()) => left.as_scalar(),
            _ => None,
        };
        divisors.extend(divisor.filter(|divisor| !divisor.is_constant()));
        self.binary(op, left, right, span)
    }

    fn call_as_written(
        &mut self,
        (lambda, body): (&Lambda, &Node),
        arguments: Vec<Value>,
        span: Span,
        divisors: &mut Vec<Scalar>,
    ) -> Flow {
        self.descend(span)?;
        let start = self.stack.len();
        self.stack.extend(arguments.into_iter().map(Some));
        let caller = std::mem::replace(&mut self.base, start);
        let flow = with_stack(|| self.as_written(body, divisors));
        (self.base, self.depth) = (caller, self.depth - 1);
        self.stack.truncate(start);
        flow.map_err(|jump| self.leave_with_error(lambda, jump, span))
    }
}
