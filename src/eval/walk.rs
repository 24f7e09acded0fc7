//! Evaluates expressions.
//!
//! [`Context::eval`] is the hot function. What is rare or bulky sits in functions that are never
//! inlined, which keeps its frame small and recursion cheap.

use std::cmp::Ordering;
use std::mem::forget;

use super::conditions::connective;
use super::context::{Flow, Jump};
use super::formulas::on_words;
use super::function::closure;
use super::globals::is_constant;
use super::indices::{list_path, splice};
use super::node::{Code, Node};
use super::{Context, Variable};
use crate::symbolic::Scalar;
use crate::syntax::{Op, Span};
use crate::value::surprises::Surprise;
use crate::value::{Condition, Connective};
use crate::value::{Error, Result, Value};

#[inline(always)]
fn holds(op: Op, order: Ordering) -> bool {
    match op {
        Op::Equal => order.is_eq(),
        Op::NotEqual => order.is_ne(),
        Op::Less => order.is_lt(),
        Op::LessOrEqual => order.is_le(),
        Op::Greater => order.is_gt(),
        _ => order.is_ge(),
    }
}

impl Context {
    /// Evaluates a lazy builtin's argument.
    pub fn evaluate(&mut self, node: &Node) -> Result<Value> {
        let flow = self.eval(node);
        self.settle(flow)
    }

    /// Evaluates a lazy builtin's arguments as an ordinary builtin would get them.
    pub fn evaluate_all(&mut self, nodes: &[Node]) -> Result<Vec<Value>> {
        let flow = self.values(nodes);
        self.settle(flow)
    }

    /// As [`Context::evaluate_all`], but the values of `name=value` come apart for each of `names`.
    pub fn evaluate_with_options<const N: usize>(
        &mut self,
        nodes: &[Node],
        names: [&str; N],
    ) -> Result<(Vec<Value>, [Option<Value>; N])> {
        let (mut values, mut options) = (Vec::new(), [const { None }; N]);
        for node in nodes {
            let position = |name| names.iter().position(|known| **known == *self.name_of(name));
            match node.as_option().and_then(|(name, value)| Some((position(name)?, value))) {
                Some((position, value)) => options[position] = Some(self.evaluate(value)?),
                None => splice(&mut values, self.evaluate(node)?)?,
            }
        }
        Ok((values, options))
    }

    /// [`Context::test`], without a call for such as `n<2`.
    #[inline(always)]
    pub(super) fn condition(&mut self, node: &Node) -> Flow<bool> {
        if let Code::Binary(op, pair) = &node.code
            && op.is_comparison()
            && let Some(a) = self.word(&pair[0])
            && let Some(b) = self.word(&pair[1])
        {
            return Ok(holds(*op, a.cmp(&b)));
        }
        self.test(node)
    }

    /// [`Context::eval`], with short cuts for words and calls.
    #[inline(always)]
    pub(super) fn operand(&mut self, node: &Node) -> Flow {
        match (self.word(node), &node.code) {
            (Some(word), _) => Ok(Value::Int(word)),
            (_, Code::Call(callee, arguments)) => self.call_node(callee, arguments, node.span),
            _ => self.eval(node),
        }
    }

    /// Evaluates the body of a function, where a `return` in plain sight needs no jump.
    #[inline(always)]
    pub(super) fn body(&mut self, mut node: &Node) -> Flow {
        'descend: loop {
            match &node.code {
                Code::Return(value) => node = value,
                Code::If(branches, otherwise) => match self.branch(branches, otherwise.as_deref())? {
                    Some(taken) => node = taken,
                    None => return Ok(self.null.clone()),
                },
                Code::Block(statements) if let Some((last, others)) = statements.split_last() => {
                    for statement in others {
                        let taken = match &statement.code {
                            Code::If(branches, otherwise) => self.branch(branches, otherwise.as_deref())?,
                            _ => Some(statement),
                        };
                        match taken {
                            Some(Node { code: Code::Return(value), .. }) => {
                                node = value;
                                continue 'descend;
                            }
                            Some(taken) => self.execute(taken)?,
                            None => {}
                        }
                    }
                    node = last;
                }
                _ => return self.operand(node),
            }
        }
    }

    pub(super) fn eval(&mut self, node: &Node) -> Flow {
        let span = node.span;
        match &node.code {
            Code::Binary(op @ (Op::Add | Op::Subtract | Op::Multiply), pair)
                if let Some(a) = self.number(&pair[0])
                    && let Some(b) = self.number(&pair[1]) =>
            {
                let result = match op {
                    Op::Add => a.add(b),
                    Op::Subtract => a.sub(b),
                    _ => a.mul(b),
                };
                self.at(span, result)
            }
            Code::Binary(..) | Code::WordCall { .. } if let Some(value) = self.formula(node) => Ok(value),
            Code::Binary(op, pair) => {
                // The operands are read where they were returned: moving one just written stalls the processor.
                let left = self.operand(&pair[0]);
                let first = left.as_ref().map_err(|jump| *jump)?;
                let right = self.operand(&pair[1]);
                let second = right.as_ref().map_err(|jump| *jump)?;
                if let (&Value::Int(a), &Value::Int(b)) = (first, second)
                    && let Some(word) = on_words(*op, a, b)
                {
                    // Words own nothing, and forgetting them spares two calls of the destructor.
                    forget((left, right));
                    return Ok(Value::Int(word));
                }
                self.binary(*op, first, second, span)
            }
            Code::WordCall { global, shortcut, arguments } if self.globals[*global].value.is_none() => {
                let (left, right) = (self.operand(&arguments[0])?, self.operand(&arguments[1])?);
                if let (&Value::Int(a), &Value::Int(b)) = (&left, &right)
                    && let Some(word) = (shortcut.on_words)(a, b)
                {
                    forget((left, right));
                    return Ok(Value::Int(word));
                }
                self.call_global_with(*global, [left, right], span)
            }
            Code::Call(callee, arguments) => self.call_node(callee, arguments, span),
            Code::Block(statements) => {
                let Some((last, others)) = statements.split_last() else { return Ok(self.null.clone()) };
                for statement in others {
                    self.execute(statement)?;
                }
                self.eval(last)
            }
            Code::If(branches, otherwise) => match self.branch(branches, otherwise.as_deref())? {
                Some(body) => self.operand(body),
                None => Ok(self.null.clone()),
            },
            Code::Return(value) => {
                self.returned = Some(self.operand(value)?);
                Err(Jump::Return)
            }
            Code::Word(word) => Ok(Value::Int(*word)),
            Code::Constant(value) => Ok(value.clone()),
            Code::Local { offset, global } => match &self.stack[self.base + *offset as usize] {
                Some(value) => Ok(value.clone()),
                None => self.read(Variable { global: *global, local: Some(*offset) }, span),
            },
            Code::Global(slot)
                if let Some(value) =
                    self.globals[*slot].value.as_ref().filter(|value| is_constant(value)) =>
            {
                Ok(value.clone())
            }
            Code::Index(base, indices) => self.index(base, indices, span),
            _ => self.eval_other(node),
        }
    }

    #[inline(never)]
    fn eval_other(&mut self, node: &Node) -> Flow {
        let span = node.span;
        match &node.code {
            Code::Decimal(text) => self.at(span, Scalar::parse_float(text).map(Value::from)),
            Code::Global(global) => self.read(Variable { global: *global, local: None }, span),
            Code::List(items) => Ok(Value::list(self.values(items)?)),
            Code::Sequence(items) => Ok(Value::seq(self.values(items)?)),
            Code::Negate(operand) => {
                let negated = self.operand(operand)?.neg();
                self.at(span, negated)
            }
            Code::Not(_) | Code::And(_) | Code::Or(_) => self.logic(node),
            Code::Trap(trap, is_noted, operand) => self.watch_trap(*trap, is_noted, operand),
            Code::Variant(slot, builtin, arguments) => match self.globals[*slot].value {
                Some(Value::Function(_)) => self.call_node(&Code::Global(*slot).at(span), arguments, span),
                _ => self.call_builtin(builtin, arguments, span),
            },
            Code::Chain(first, rest) => self.chain(first, rest, span),
            Code::WordCall { global, arguments, .. } => {
                self.call_node(&Code::Global(*global).at(span), &arguments[..], span)
            }
            Code::Builtin(builtin, arguments) => self.call_builtin(builtin, arguments, span),
            Code::Slice(base, bounds) => self.slice(base, bounds, span),
            Code::Closure(lambda) => {
                let captured =
                    lambda.captures.iter().map(|(outer, _)| self.stack[self.base + *outer as usize].clone());
                let captured = captured.collect();
                // Functions are compared by their text, which does not show what they captured.
                self.closures += 1;
                Ok(closure(
                    format!("{} /* closure {} */", lambda.text, self.closures),
                    lambda.clone(),
                    captured,
                ))
            }
            Code::Inert(slot, arguments, modulus) => self.call_modulo(*slot, arguments, modulus, span),
            Code::Reduced(reduction) => self.reduce(reduction),
            Code::Watched(is_noted, operation) => self.watch(is_noted, operation),
            Code::AssignItem(assignment) => self.assign_item(assignment, span),
            Code::Mutate(mutation) => self.mutate(mutation, span),
            Code::Store(..) | Code::Grow(_) | Code::Assign(_) => self.assignment_value(node),
            _ => self.control(node),
        }
    }

    #[inline(never)]
    pub(super) fn binary(&mut self, op: Op, left: &Value, right: &Value, span: Span) -> Flow {
        if let (Op::Equal | Op::NotEqual, Value::List(items), Value::Int(0)) = (op, left, right)
            && items.first().is_some_and(|first| first.is_zero() || first.is_list())
        {
            Surprise::ListComparedWithZero.note();
        }
        let result = match op {
            Op::Add if matches!((left, right), (Value::Str(_), Value::List(_))) => {
                crate::print::joined(&[left.clone(), right.clone()], "").map(Value::from)
            }
            Op::Add => left.add(right),
            Op::Subtract => left.sub(right),
            Op::Multiply => left.mul(right),
            Op::Divide => left.div(right),
            Op::Power => left.pow(right),
            Op::Residue => left.modulo(right),
            Op::Remainder => left.floor_rem(right),
            Op::FloorDivide => left.floor_div(right),
            Op::Equal => left.try_equals(right).map(Value::from),
            Op::NotEqual => left.try_equals(right).map(|is_equal| (!is_equal).into()),
            _ if let Some(relation) = connective(op) => Condition::relation(relation, left, right),
            Op::Equation => Ok(Value::equation(left.clone(), right.clone())),
            Op::Range => Ok(Value::range(left.clone(), right.clone())),
            Op::Builtin(name) if let Some(builtin) = self.globals.builtin(name) => {
                return self.apply_builtin(builtin, &[left.clone(), right.clone()], span);
            }
            _ => Err(Error::invalid("this operator cannot update an element")),
        };
        self.at(span, result)
    }

    /// Evaluates a condition.
    pub(super) fn test(&mut self, node: &Node) -> Flow<bool> {
        let value = match &node.code {
            Code::Binary(op, pair) if op.is_comparison() => {
                let (left, right) = (self.operand(&pair[0])?, self.operand(&pair[1])?);
                if let (&Value::Int(a), &Value::Int(b)) = (&left, &right) {
                    forget((left, right));
                    return Ok(holds(*op, a.cmp(&b)));
                }
                if let (Op::Equal | Op::NotEqual, Value::Str(a), Value::Str(b)) = (op, &left, &right) {
                    return Ok((a == b) == (*op == Op::Equal));
                }
                self.binary(*op, &left, &right, node.span)?
            }
            Code::Call(callee, arguments)
                if let Some(Value::Bool(truth)) = self.glance(callee, arguments) =>
            {
                return Ok(truth.holds());
            }
            _ if let Some(word) = self.word(node) => return Ok(word != 0),
            Code::Index(base, indices) if let Some(Value::Int(word)) = self.plain_item(base, indices) => {
                return Ok(*word != 0);
            }
            Code::Not(operand) => return Ok(!self.test(operand)?),
            Code::And(operands) | Code::Or(operands) => {
                let decisive = matches!(node.code, Code::Or(_));
                for operand in operands {
                    if self.test(operand)? == decisive {
                        return Ok(decisive);
                    }
                }
                return Ok(!decisive);
            }
            _ => self.eval(node)?,
        };
        self.at(node.span, value.truth())
    }

    /// The values of `nodes`, with sequences spliced in.
    pub(super) fn values(&mut self, nodes: &[Node]) -> Flow<Vec<Value>> {
        let mut values = Vec::with_capacity(nodes.len());
        for node in nodes {
            let spliced = splice(&mut values, self.operand(node)?);
            self.at(node.span, spliced)?;
        }
        Ok(values)
    }

    #[inline(never)]
    fn chain(&mut self, first: &Node, rest: &[(Op, Node)], span: Span) -> Flow {
        let mut left = self.operand(first)?;
        if matches!(rest[0].0, Op::Add | Op::Subtract) {
            let mut terms = vec![left];
            for (op, node) in rest {
                let term = self.operand(node)?;
                terms.push(if *op == Op::Add { term } else { self.at(node.span, term.neg())? });
            }
            return self.at(span, Value::sum(terms));
        }
        let (compares, mut open) = (rest[0].0.is_comparison(), Vec::new());
        for (op, node) in rest {
            self.poll(span)?;
            let right = self.operand(node)?;
            left = match self.binary(*op, &left, &right, first.span.to(node.span))? {
                Value::Bool(truth) if compares && !truth.holds() => return Ok(false.into()),
                condition @ Value::Object(_) if compares => {
                    open.push(condition);
                    right
                }
                _ if compares => right,
                result => result,
            };
        }
        if compares { self.at(span, Condition::joined(Connective::And, open)) } else { Ok(left) }
    }

    /// An element of a global follows its variables alone, so that `L[j]` never searches all of `L`.
    #[inline(never)]
    fn index(&mut self, base: &Node, indices: &[Node], span: Span) -> Flow {
        if let Some(item) = self.plain_item(base, indices) {
            return Ok(item.clone());
        }
        if let ([index], Some(text @ Value::Str(_))) =
            (indices, base.as_variable().and_then(|name| self.held(name)))
            && let Some(place) = self.word(index)
        {
            return self.at(span, text.index(&[Value::Int(place)]));
        }
        match self.element(base, indices, span)? {
            (element, Some(slot)) => {
                let followed = self.follow(slot, element);
                self.at(span, followed)
            }
            (element, None) => Ok(element),
        }
    }

    /// The item that words pick in the lists and tables of a variable, if it plainly holds no symbol.
    #[inline(always)]
    fn plain_item(&self, base: &Node, indices: &[Node]) -> Option<&Value> {
        let (mut item, indices) = match (&base.code, indices) {
            (Code::Index(outer, rows), [column]) if let [row] = &rows[..] => {
                (self.held(outer.as_variable()?)?, [Some(row), Some(column)])
            }
            (_, [index]) => match self.held(base.as_variable()?)? {
                Value::Table(table)
                    if let Some(key @ Value::Str(_)) =
                        index.as_variable().and_then(|name| self.held(name)) =>
                {
                    return table.get(key).filter(|item| is_constant(item));
                }
                held => (held, [Some(index), None]),
            },
            (_, [row, column]) => match self.held(base.as_variable()?)? {
                Value::Table(table) => {
                    return table
                        .of_pair(self.word(row)?, self.word(column)?)
                        .filter(|item| is_constant(item));
                }
                held => (held, [Some(row), Some(column)]),
            },
            _ => return None,
        };
        for index in indices.into_iter().flatten() {
            item = match item {
                Value::List(items) => items.get(self.word(index)? as usize)?,
                Value::Table(table) => table.get(&Value::Int(self.word(index)?))?,
                _ => return None,
            };
        }
        is_constant(item).then_some(item)
    }

    /// A value as it is stored, and the global in which it is stored.
    fn container(&mut self, node: &Node) -> Flow<(Value, Option<u32>)> {
        match &node.code {
            Code::Global(slot)
                if let Some(held) = self.globals[*slot].value.as_ref().filter(|v| !v.is_scalar()) =>
            {
                Ok((held.clone(), Some(*slot)))
            }
            Code::Index(base, indices) => self.element(base, indices, node.span),
            _ => Ok((self.eval(node)?, None)),
        }
    }

    fn element(&mut self, base: &Node, indices: &[Node], span: Span) -> Flow<(Value, Option<u32>)> {
        // Taking a row out of a packed matrix would copy it.
        if let (Code::Index(matrix, rows), [column]) = (&base.code, indices)
            && let (Some(Value::Packed(_)), [row]) =
                (matrix.as_variable().and_then(|m| self.held(m)), &rows[..])
            && let (Some(row), Some(column)) = (self.leaf(row), self.leaf(column))
        {
            let entry = self.eval(matrix)?.index(&[row.into(), column.into()]);
            return Ok((self.at(span, entry)?, None));
        }
        let (container, slot) = self.container(base)?;
        let element = match (&container, indices) {
            (Value::Function(_), _) => return Ok((self.construct(&container, indices, span)?, None)),
            (_, []) => Err(Error::invalid("an index is missing")),
            (_, [index]) => match self.operand(index)? {
                Value::Seq(several) => container.index(&several),
                Value::List(path) if !matches!(container, Value::Table(_)) => {
                    list_path(index, &path).and_then(|path| container.index(&path))
                }
                index => container.index(&[index]),
            },
            _ => container.index(&self.values(indices)?),
        };
        Ok((self.at(span, element)?, slot))
    }

    #[inline(never)]
    fn slice(&mut self, base: &Node, bounds: &[Option<Node>; 3], span: Span) -> Flow {
        let base = self.eval(base)?;
        let mut words = [None; 3];
        for (word, bound) in words.iter_mut().zip(bounds) {
            if let Some(bound) = bound {
                let value = self.operand(bound)?.to_i64();
                *word = Some(self.at(bound.span, value)?);
            }
        }
        self.at(span, base.slice(words[0], words[1], words[2]))
    }
}
