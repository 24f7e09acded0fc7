//! `quote`, which keeps names from their values and runs nothing.

use super::node::Code;
use super::{Context, Node};
use crate::value::{Error, Result, Value};

impl Context {
    /// The value of an expression whose variables stand for themselves. A function in it computes, and whatever it assigns
    /// is undone.
    pub fn quote(&mut self, node: &Node) -> Result<Value> {
        use Code::{Assign, AssignItem, Block, Count, Each, Grow, Mutate, Store, While};
        if let Store(..) | Assign(_) | AssignItem(_) | Grow(_) | Mutate(_) | While(_) | Count(_) | Each(..)
        | Block(_) = node.code
        {
            return Err(Error::invalid(
                "a statement cannot be quoted; keep it in a string, or in a function",
            ));
        }
        let mut variables = Vec::new();
        node.collect_variables(&mut variables);
        variables.retain(|variable| self.held(*variable).is_some());
        let before: Vec<_> = self.globals.slots().map(|slot| self.globals[slot].value.clone()).collect();
        let (frame, was_quoting) =
            (self.stack[self.base..].to_vec(), std::mem::replace(&mut self.is_quoting, true));
        let value = self.with_symbols(&variables, |this| this.evaluate(node));
        self.is_quoting = was_quoting;
        self.stack[self.base..].clone_from_slice(&frame);
        let mut before = before.into_iter();
        self.globals.slots().for_each(|slot| self.set_global(slot, before.next().flatten()));
        value
    }
}
