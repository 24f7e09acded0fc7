//! Runs statements: branches, loops and `try`.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use super::context::{Flow, Jump};
use super::indices::splice;
use super::node::{Clause, Code, Count, GrowthKind, Node, Target, While};
use super::{Context, Variable};
use crate::syntax::Span;
use crate::value::{Error, Value};

/// The start, end and step of `range(...)` on words, so that a loop over it needs no list.
fn word_range(arguments: &[Value]) -> Option<(i64, i64, i64)> {
    match *arguments {
        [Value::Int(end)] => Some((0, end, 1)),
        [Value::Int(start), Value::Int(end)] => Some((start, end, 1)),
        [Value::Int(start), Value::Int(end), Value::Int(step)] if step != 0 => Some((start, end, step)),
        _ => None,
    }
}

impl Context {
    /// Runs a node whose value nobody wants.
    pub(super) fn execute(&mut self, node: &Node) -> Flow<()> {
        match &node.code {
            Code::Store(variable, value) => self.store_node(*variable, value),
            Code::If(branches, otherwise) => match self.branch(branches, otherwise.as_deref())? {
                Some(body) => self.execute(body),
                None => Ok(()),
            },
            Code::Block(statements) => statements.iter().try_for_each(|statement| self.execute(statement)),
            Code::Grow(growth) => {
                if let (GrowthKind::Sum, [old, added]) = (growth.kind, &growth.operands[..])
                    && let Some(sum) = self.word(old).and_then(|old| old.checked_add(self.word(added)?))
                {
                    self.store_word(growth.variable, sum);
                    return Ok(());
                }
                self.grow(growth, node.span)
            }
            Code::Assign(assignment) => self.assign_node(assignment, node.span),
            Code::Declare(offset) => {
                self.stack[self.base + *offset as usize] = None;
                Ok(())
            }
            _ => self.eval(node).map(drop),
        }
    }

    /// The body of the first branch whose test holds.
    #[inline(always)]
    pub(super) fn branch<'n>(
        &mut self,
        branches: &'n [(Node, Node)],
        otherwise: Option<&'n Node>,
    ) -> Flow<Option<&'n Node>> {
        for (test, body) in branches {
            if self.condition(test)? {
                return Ok(Some(body));
            }
        }
        Ok(otherwise)
    }

    #[inline(never)]
    pub(super) fn control(&mut self, node: &Node) -> Flow {
        let span = node.span;
        match &node.code {
            Code::While(repetition) => self.repeat(repetition, span)?,
            Code::Count(count) => self.count(count, span)?,
            Code::Each(clause, body) => self.each(clause, &mut |this| this.turn(body, span))?,
            Code::Comprehension(item, clauses) => {
                let mut items = Vec::new();
                self.comprehend(item, clauses, &mut items)?;
                return Ok(Value::list(items));
            }
            Code::Switch(subject, cases) => return self.switch(subject, cases),
            Code::Try(parts, variable) => return self.attempt(&parts[0], &parts[1], *variable),
            Code::Break => return Err(Jump::Break),
            Code::Continue => return Err(Jump::Continue),
            Code::Declare(_) => self.execute(node)?,
            _ => unreachable!("`eval` handles the other nodes"),
        }
        Ok(self.null.clone())
    }

    /// Runs a loop's body once.
    #[inline(always)]
    fn turn(&mut self, body: &Node, span: Span) -> Flow<ControlFlow<()>> {
        self.poll(span)?;
        match self.execute(body) {
            Ok(()) | Err(Jump::Continue) => Ok(ControlFlow::Continue(())),
            Err(Jump::Break) => Ok(ControlFlow::Break(())),
            Err(jump) => Err(jump),
        }
    }

    fn repeat(&mut self, repetition: &While, span: Span) -> Flow<()> {
        let While { test, body, step, until } = repetition;
        while test.as_ref().map_or(Ok(true), |test| self.condition(test))?
            && self.turn(body, span)?.is_continue()
        {
            if let Some(step) = step {
                self.execute(step)?;
            }
            if until.as_ref().map_or(Ok(false), |until| self.test(until))? {
                break;
            }
        }
        Ok(())
    }

    /// The bounds are evaluated once. The body may change the variable, as in Xcas.
    fn count(&mut self, count: &Count, span: Span) -> Flow<()> {
        let Count { variable, bounds: [from, to, by], body } = count;
        let mut bound = |node: &Option<Node>| node.as_ref().map(|node| self.eval(node)).transpose();
        let (from, to, by) =
            (bound(from)?.unwrap_or(Value::Int(1)), bound(to)?, bound(by)?.unwrap_or(Value::Int(1)));
        let past_end = self.at(span, by.compare(&Value::Int(0)))?;
        if past_end == Ordering::Equal {
            return Err(self.fail(Error::invalid("the step of a loop cannot be zero"), span));
        }
        let mut current = from;
        if let (Value::Int(mut word), Some(Value::Int(last)), Value::Int(step)) = (current.clone(), &to, &by)
        {
            loop {
                self.store_word(*variable, word);
                if word.cmp(last) == past_end || self.turn(body, span)?.is_break() {
                    return Ok(());
                }
                match self.held(*variable) {
                    Some(Value::Int(held)) if let Some(next) = held.checked_add(*step) => word = next,
                    _ => break,
                }
            }
            current = self.advance(*variable, &by, span)?;
        }
        loop {
            let order = to.as_ref().map(|last| current.compare(last)).transpose();
            self.store(*variable, current);
            if self.at(span, order)? == Some(past_end) || self.turn(body, span)?.is_break() {
                return Ok(());
            }
            current = self.advance(*variable, &by, span)?;
        }
    }

    fn advance(&mut self, variable: Variable, step: &Value, span: Span) -> Flow {
        let next = self.read(variable, span)?.add(step);
        self.at(span, next)
    }

    fn each(
        &mut self,
        clause: &Clause,
        visit: &mut dyn FnMut(&mut Self) -> Flow<ControlFlow<()>>,
    ) -> Flow<()> {
        let Clause { target, items, .. } = clause;
        let span = items.span;
        let collection = match &items.code {
            Code::Call(callee, arguments) if let Some(slot) = self.builtin_named(callee, "range") => {
                let arguments = self.values(arguments)?;
                if let Some((start, end, step)) = word_range(&arguments) {
                    return self.each_word(target, (start, end, step), span, visit);
                }
                self.call_global_with(slot, arguments, span)?
            }
            _ => self.eval(items)?,
        };
        if let Some((&Value::Int(first), &Value::Int(last))) = collection.as_range()
            && let Some(end) = last.checked_add(1)
        {
            return self.each_word(target, (first, end, 1), span, visit);
        }
        let listed;
        let members = match collection.as_collection() {
            Some(collection) => self.at(span, collection.members())?,
            None => {
                listed = self.at(span, collection.members())?;
                Box::new(listed.iter().cloned().map(Ok))
            }
        };
        for member in members {
            let member = self.at(span, member)?;
            self.bind(target, member, span)?;
            if visit(self)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn each_word(
        &mut self,
        target: &Target,
        (start, end, step): (i64, i64, i64),
        span: Span,
        visit: &mut dyn FnMut(&mut Self) -> Flow<ControlFlow<()>>,
    ) -> Flow<()> {
        let words = std::iter::successors(Some(start), |word| word.checked_add(step));
        for word in words.take_while(|word| end.cmp(word) == step.cmp(&0)) {
            match target {
                Target::Place(variable, path) if path.is_empty() => self.store_word(*variable, word),
                _ => self.bind(target, word.into(), span)?,
            }
            if visit(self)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn comprehend(&mut self, item: &Node, clauses: &[Clause], items: &mut Vec<Value>) -> Flow<()> {
        let Some((clause, inner)) = clauses.split_first() else {
            // A tuple stays one item, as in Python.
            let value = match self.operand(item)? {
                Value::Seq(tuple) if !tuple.is_empty() => Value::List(tuple),
                value => value,
            };
            return self.at(item.span, splice(items, value));
        };
        self.each(clause, &mut |this| {
            this.poll(item.span)?;
            if clause.filter.as_ref().map_or(Ok(true), |filter| this.test(filter))? {
                this.comprehend(item, inner, items)?;
            }
            Ok(ControlFlow::Continue(()))
        })
    }

    /// As in C, a case runs on into the next unless it breaks.
    fn switch(&mut self, subject: &Node, cases: &[(Option<Node>, Node)]) -> Flow {
        let subject = self.eval(subject)?;
        let mut first = cases.iter().position(|(label, _)| label.is_none());
        for (position, (label, _)) in cases.iter().enumerate() {
            if let Some(label) = label
                && self.eval(label)?.equals(&subject)
            {
                first = Some(position);
                break;
            }
        }
        let mut value = self.null.clone();
        for (_, body) in &cases[first.unwrap_or(cases.len())..] {
            let statements =
                if let Code::Block(inner) = &body.code { inner } else { std::slice::from_ref(body) };
            for statement in statements {
                match self.eval(statement) {
                    Err(Jump::Break) => return Ok(value),
                    other => value = other?,
                }
            }
        }
        Ok(value)
    }

    fn attempt(&mut self, body: &Node, handler: &Node, variable: Option<Variable>) -> Flow {
        match self.guarded(body.span, |this| this.eval(body)) {
            Err(Jump::Error) if let Some(error) = self.failure.error.take_if(|error| !error.is_stop()) => {
                self.clear_failure();
                if let Some(variable) = variable {
                    self.store(variable, error.to_string().into());
                }
                self.eval(handler)
            }
            other => other,
        }
    }
}
