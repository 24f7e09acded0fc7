//! Lowers `L(j):=v`, which defines a function or assigns an element according to what `L` holds.

use super::{Lowering, Result};
use crate::eval::node::{Code, ItemAssignment, Node};
use crate::syntax::{Expr, Kind};

impl<'a> Lowering<'a, '_> {
    pub(super) fn plain_assignment(&mut self, target: Expr<'a>, value: Expr<'a>) -> Result<Code> {
        if let Some(code) = self.piped(&target, &value) {
            return code;
        }
        if let Kind::Call(list, indices) = target.kind {
            return Ok(Code::AssignItem(self.item_assignment(*list, indices, value)?.into()));
        }
        let (span, item) = (value.span, self.second_reading(&target, &value));
        let code = self.assignment(target, None, value)?;
        Ok(match item {
            Some(item) => Code::AssignItem(ItemAssignment { definition: Some(code.at(span)), ..item }.into()),
            None => code,
        })
    }

    fn item_assignment(
        &mut self,
        list: Expr<'a>,
        indices: Vec<Expr<'a>>,
        value: Expr<'a>,
    ) -> Result<ItemAssignment> {
        let span = list.span;
        let (variable, path): (_, Vec<Node>) = self.place(list)?;
        if !path.is_empty() {
            return Err(super::refusal("write every index in brackets, or every one in parentheses", span));
        }
        Ok(ItemAssignment {
            variable,
            indices: self.nodes(indices)?,
            value: self.node(value)?,
            definition: None,
        })
    }

    /// A definition as the assignment of an element, if it can be read so.
    fn second_reading(&mut self, target: &Expr<'a>, value: &Expr<'a>) -> Option<ItemAssignment> {
        let Kind::Function(function) = &value.kind else { return None };
        // Reading nested definitions twice at every level would take exponential time.
        if !function.has_head
            || self.is_second_reading
            || function.parameters.is_empty()
            || matches!(function.body.kind, Kind::Block(_))
        {
            return None;
        }
        let indices = function.parameters.iter().map(|(name, _)| Kind::Name(name).at(target.span)).collect();
        let before = (self.scopes.len(), self.scope().loops, self.scope().switches);
        self.is_second_reading = true;
        let item = self.item_assignment(target.clone(), indices, function.body.clone());
        self.is_second_reading = false;
        // A body that fails here, such as `return x`, leaves these as they were at the failure.
        self.scopes.truncate(before.0);
        (self.scope().loops, self.scope().switches) = (before.1, before.2);
        item.ok()
    }
}
