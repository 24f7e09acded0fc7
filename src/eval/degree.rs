//! Whether a formula is a polynomial in a variable, told from its shape.

use super::context::Context;
use super::node::{Code, Node, Variable};
use crate::symbolic::Atom;
use crate::syntax::Op;

impl Context {
    /// A bound on the degree, if the node only adds, multiplies and divides by constants, exactly. Such a node has
    /// no effect. The variable must stand for its symbol.
    pub fn degree_in(&mut self, node: &Node, variable: Variable) -> Option<u64> {
        let _level = crate::value::descend().ok()?;
        match &node.code {
            _ if node.as_variable() == Some(variable) => Some(1),
            Code::Word(_) | Code::Constant(_) | Code::Local { .. } | Code::Global(_) => {
                let (value, name) = (self.evaluate(node).ok()?, self.name_of(variable));
                let is_exact = value.is_scalar() && value.some_float().ok()?.is_none();
                (is_exact && !value.symbols().contains(&Atom::symbol(&name))).then_some(0)
            }
            Code::Negate(inner) | Code::Watched(_, inner) => self.degree_in(inner, variable),
            Code::Binary(op, pair) => {
                let left = self.degree_in(&pair[0], variable)?;
                self.degree_after(left, *op, &pair[1], variable)
            }
            Code::Chain(first, rest) => {
                let first = self.degree_in(first, variable)?;
                rest.iter().try_fold(first, |left, (op, right)| self.degree_after(left, *op, right, variable))
            }
            _ => None,
        }
    }

    fn degree_after(&mut self, left: u64, op: Op, right: &Node, variable: Variable) -> Option<u64> {
        match (op, self.degree_in(right, variable)?) {
            (Op::Add | Op::Subtract, other) => Some(left.max(other)),
            (Op::Multiply, other) => left.checked_add(other),
            (Op::Divide, 0) => Some(left),
            (Op::Power | Op::Residue, 0) if left == 0 => Some(0),
            (Op::Power, 0) => left.checked_mul(self.evaluate(right).ok()?.as_integer()?.to_u64()?),
            _ => None,
        }
    }
}
