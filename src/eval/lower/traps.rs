//! Source that means one thing here, and another where its writer may come from. Each keeps its meaning, and gets a note.

use std::cell::Cell;
use std::rc::Rc;

use super::Lowering;
use crate::eval::function::is_function_name;
use crate::eval::node::{Code, Node, Trap};
use crate::syntax::{Expr, Kind, Op, Span};

/// Builtins whose names people also give to variables. `=>` stores under these, as it does under any new name.
const PLAIN_WORDS: &str = "add all any at back basis bin char col content copy count degree dim end error even exact expr \
    factors filter head id image in index kernel keys left len length list lower map matrix max mean member mid min mul \
    norm odd order perm pivot product quo range rank rem remain result right roots row sample seed seq set shift sign \
    signature size sizes str string sum table tail time trace type upper variance weight zeros";

impl Lowering<'_, '_> {
    fn text(&self, span: Span) -> &str {
        self.source.text.get(span.start as usize..span.end as usize).unwrap_or_default()
    }

    fn between(&self, left: &Node, right: &Node) -> &str {
        self.text(Span { start: left.span.end, end: right.span.start }).trim()
    }

    /// The operands of `and`, watched for integers if it is written `&`.
    pub(super) fn conjuncts(&self, operands: Vec<Node>) -> Vec<Node> {
        if operands.windows(2).any(|pair| self.between(&pair[0], &pair[1]) != "&") {
            return operands;
        }
        let is_noted = Rc::new(Cell::new(false));
        operands.into_iter().map(|operand| watched(Trap::Ampersand, is_noted.clone(), operand)).collect()
    }

    /// The operands of a power, with the exponent watched if `^` stands among operators on bits.
    pub(super) fn power_operands(&self, [base, exponent]: [Node; 2]) -> [Node; 2] {
        let is_python = self.scopes.iter().any(|scope| scope.is_python);
        let is_on_bits = |text: &str| {
            ["<<", ">>", "0x", "0X", "0b", "bitand", "bitor"].iter().any(|sign| text.contains(sign))
                || is_python && text.contains(['&', '|'])
        };
        let is_plain =
            matches!(base.code, Code::Word(_)) || matches!(exponent.code, Code::Word(..0 | 2..=16));
        let around = if is_python { self.source.text.as_str() } else { self.text(exponent.span) };
        if is_plain || self.between(&base, &exponent) != "^" || !is_on_bits(around) {
            return [base, exponent];
        }
        [base, watched(Trap::Caret, Rc::default(), exponent)]
    }

    /// Whether this is such as `(sin+cos)(0)`, which applies the functions and is no product.
    pub(super) fn applies_functions(&self, [left, right]: &[Node; 2]) -> bool {
        if !self.between(left, right).is_empty() || !self.text(right.span).starts_with('(') {
            return false;
        }
        let (mut names, mut others) = (Vec::new(), Vec::new());
        left.collect_variables(&mut names);
        right.collect_variables(&mut others);
        names.iter().filter(|name| name.local.is_none() && !others.contains(name)).any(|name| {
            let global = &self.globals[name.global];
            global.value.is_none() && global.builtin.is_some_and(|builtin| builtin.is_elementary)
        })
    }
}

impl<'a> Lowering<'a, '_> {
    /// `value=>name`, where the name is a builtin's: its call, or else an assignment with a note. Nothing for any other
    /// assignment.
    pub(super) fn piped(&mut self, target: &Expr<'a>, value: &Expr<'a>) -> Option<super::Result<Code>> {
        let Kind::Name(name) = target.kind else { return None };
        let variable = self.variable(name);
        let global = &self.globals[variable.global];
        let builtin = global.builtin.filter(|_| global.value.is_none() && variable.local.is_none())?;
        if target.span.start < value.span.end {
            return None;
        }
        let applies = builtin.is_elementary
            || is_function_name(name) && !PLAIN_WORDS.split(' ').any(|word| word == name);
        Some(self.node(value.clone()).map(|value| match applies {
            true => Code::Call(variable.read(target.span).into(), [value].into()),
            false => Code::Store(variable, watched(Trap::Arrow, Rc::default(), value).into()),
        }))
    }

    /// Python's `min` and `max` take lists whole.
    pub(super) fn in_python(&self, slot: u32) -> Option<&'static crate::eval::Builtin> {
        let name = &*self.globals[slot].name;
        let is_meant = matches!(name, "min" | "max") && self.scopes.iter().any(|scope| scope.is_python);
        is_meant.then(|| self.globals.builtin(&format!(".{name}")))?
    }
}

fn watched(trap: Trap, is_noted: Rc<Cell<bool>>, node: Node) -> Node {
    let span = node.span;
    match node.code {
        Code::Binary(op, _) if op.is_comparison() || op == Op::Equation => node,
        _ => Code::Trap(trap, is_noted, node.into()).at(span),
    }
}
