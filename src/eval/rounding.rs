//! A root or a logarithm that is rounded at once, as in `floor(sqrt(n))` or `evalf(ln(n))`. Its exact form would need
//! the factors of `n`.

use super::builtin::Rounding;
use super::context::{Context, Flow};
use super::node::{Code, Node};
use crate::symbolic::floats::stand_ins::{self, Function};
use crate::syntax::Op;
use crate::value::Value;

/// A higher root is built as usual.
const HIGHEST_INDEX: u64 = 1 << 10;

/// The `k` of an exponent `1/k`.
fn index_of(exponent: &Value) -> Option<u64> {
    exponent.as_rational().filter(|q| q.numer().is_one())?.denom().to_u64().filter(|&k| k <= HIGHEST_INDEX)
}

fn root(radicand: &Value, index: u64) -> Option<Value> {
    stand_ins::root(&*radicand.as_integer()?, index).map(Value::from)
}

fn logarithm(x: &Value, base: &Value) -> Option<Value> {
    stand_ins::logarithm(&*x.as_integer()?, &*base.as_integer()?).map(Value::from)
}

impl Context {
    /// The slot and the main name of the builtin that a node calls, and the arguments.
    fn as_call<'n>(&self, node: &'n Node) -> Option<(u32, &'static str, &'n [Node])> {
        let node = if let Code::Watched(_, call) = &node.code { call } else { node };
        let Code::Call(callee, arguments) = &node.code else { return None };
        let Code::Global(slot) = callee.code else { return None };
        let global = &self.globals[slot];
        Some((slot, global.builtin.filter(|_| global.value.is_none())?.name(), arguments))
    }

    /// Whether a node is a sum or a product over a range, whose exact form may be far longer than its terms.
    pub(super) fn is_long_total(&self, node: &Node) -> bool {
        matches!(self.as_call(node), Some((_, "sum" | "product", [_, _, ..])))
    }

    /// The value of the node, or a number that rounds as it does.
    #[inline(never)]
    pub(super) fn operand_to_round(&mut self, node: &Node, rounding: Rounding) -> Flow {
        match (rounding, self.as_call(node), &node.code) {
            _ if self.monitor.shows_steps() => self.operand(node),
            (_, Some((slot, name @ ("sqrt" | "ln" | "exp" | "log2" | "log10"), [x])), _) => {
                let x = self.operand(x)?;
                let unreduced = |function| stand_ins::unreduced(function, &x.as_rational()?).map(Value::from);
                let stand_in = match (rounding, name) {
                    (Rounding::ToInteger, "sqrt") => root(&x, 2),
                    (Rounding::ToInteger, "log2") => logarithm(&x, &Value::Int(2)),
                    (Rounding::ToInteger, "log10") => logarithm(&x, &Value::Int(10)),
                    (Rounding::ToFloat, "sqrt") => unreduced(Function::Sqrt),
                    (_, "ln") => unreduced(Function::Ln),
                    (Rounding::ToFloat, "exp") => unreduced(Function::Exp),
                    _ => None,
                };
                stand_in.map_or_else(|| self.call_global_with(slot, [x], node.span), Ok)
            }
            (Rounding::ToFloat, ..) if self.is_long_total(node) => {
                self.rounding_digits = crate::symbolic::floats::precision::default_digits().ok();
                self.operand(node)
            }
            (Rounding::ToInteger, Some((slot, "logb" | "ln", [x, base])), _) => {
                let (x, base) = (self.operand(x)?, self.operand(base)?);
                logarithm(&x, &base).map_or_else(|| self.call_global_with(slot, [x, base], node.span), Ok)
            }
            (Rounding::ToInteger, _, Code::Binary(Op::Divide, pair))
                if let [Some((above, "ln", [x])), Some((below, "ln", [base]))] =
                    [self.as_call(&pair[0]), self.as_call(&pair[1])] =>
            {
                let (x, base) = (self.operand(x)?, self.operand(base)?);
                if let Some(stand_in) = logarithm(&x, &base) {
                    return Ok(stand_in);
                }
                let numer = self.call_global_with(above, [x], pair[0].span)?;
                let denom = self.call_global_with(below, [base], pair[1].span)?;
                self.binary(Op::Divide, &numer, &denom, node.span)
            }
            (Rounding::ToInteger, _, Code::Binary(Op::Power, pair)) => {
                let (base, exponent) = (self.operand(&pair[0])?, self.operand(&pair[1])?);
                let root = index_of(&exponent).and_then(|index| root(&base, index));
                root.map_or_else(|| self.binary(Op::Power, &base, &exponent, node.span), Ok)
            }
            _ => self.operand(node),
        }
    }
}
