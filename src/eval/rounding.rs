//! A root that is rounded at once, such as `floor(sqrt(n))`. Its exact form would need the factors of `n`.

use super::context::{Context, Flow};
use super::node::{Code, Node};
use crate::algebra::{Integer, Rational};
use crate::syntax::Op;
use crate::value::Value;

/// A higher root is built as usual.
const HIGHEST_INDEX: u64 = 1 << 10;

/// The root of a natural number if it is whole, and otherwise a fraction between the same halves of integers.
fn stand_in(radicand: &Value, index: u64) -> Option<Value> {
    let scaled = &*radicand.as_integer().filter(|n| !n.is_negative())? << index;
    let twice = scaled.iroot(index);
    Some(match twice.pow(index) == scaled {
        true => (twice >> 1).into(),
        false => Rational::new(twice * 2 + 1, Integer::from(4)).ok()?.into(),
    })
}

/// The `k` of an exponent `1/k`.
fn index_of(exponent: &Value) -> Option<u64> {
    exponent.as_rational().filter(|q| q.numer().is_one())?.denom().to_u64().filter(|&k| k <= HIGHEST_INDEX)
}

impl Context {
    /// The value of the node, or a number that rounds as it does, in any direction.
    #[inline(never)]
    pub(super) fn operand_to_round(&mut self, node: &Node) -> Flow {
        match &node.code {
            _ if self.monitor.shows_steps() => self.operand(node),
            Code::Call(callee, arguments)
                if let (Some(slot), [radicand]) = (self.builtin_named(callee, "sqrt"), &arguments[..]) =>
            {
                let radicand = self.operand(radicand)?;
                stand_in(&radicand, 2).map_or_else(|| self.call_global_with(slot, [radicand], node.span), Ok)
            }
            Code::Binary(Op::Power, pair) => {
                let (base, exponent) = (self.operand(&pair[0])?, self.operand(&pair[1])?);
                let root = index_of(&exponent).and_then(|index| stand_in(&base, index));
                root.map_or_else(|| self.binary(Op::Power, &base, &exponent, node.span), Ok)
            }
            _ => self.operand(node),
        }
    }
}
