//! Assignments. Those that change part of a value work in place, and lose nothing if they fail.

use std::mem::forget;
use std::rc::Rc;

use super::builtin::Body;
use super::context::Flow;
use super::globals::is_constant;
use super::indices::{from_one, list_path, splice};
use super::node::{Assignment, Code, Growth, GrowthKind, ItemAssignment, Mutation, Node, Target};
use super::{Args, Builtin, Context, Variable};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::caught;
use crate::syntax::{Op, Span};
use crate::value::{Error, Result, Table, Value};

/// Whether two values share their contents.
fn is_same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::List(a), Value::List(b))
        | (Value::Seq(a), Value::Seq(b))
        | (Value::Set(a), Value::Set(b)) => Rc::ptr_eq(a, b),
        (Value::Str(a), Value::Str(b)) => Rc::ptr_eq(a, b),
        (Value::Packed(a), Value::Packed(b)) => Rc::ptr_eq(a, b),
        (Value::Table(a), Value::Table(b)) => Rc::ptr_eq(a, b),
        _ => false,
    }
}

/// Whether a container may have another holder.
fn is_shared(value: &Value) -> bool {
    match value {
        Value::List(items) => Rc::strong_count(items) > 1,
        Value::Packed(matrix) => Rc::strong_count(matrix) > 1,
        Value::Table(table) => Rc::strong_count(table) > 1,
        _ => false,
    }
}

/// As in Xcas, assigning past the end of a list first fills it with zeros.
fn reach(list: &mut Value, path: &[Value]) -> Result<()> {
    if let (Value::List(items), &[Value::Int(index @ 0..)]) = (list, path)
        && index as usize >= items.len()
    {
        Limit::List.check(index as u64 + 1)?;
        Rc::make_mut(items).resize(index as usize + 1, Value::Int(0));
    }
    Ok(())
}

impl Context {
    #[inline(always)]
    pub(super) fn store_node(&mut self, variable: Variable, node: &Node) -> Flow<()> {
        if let Some(word) = self.word(node) {
            self.store_word(variable, word);
            return Ok(());
        }
        let value = self.eval(node)?;
        if let Value::Int(word) = value {
            forget(value);
            self.store_word(variable, word);
        } else if matches!(node.code, Code::List(_)) {
            self.store_fresh(variable, value);
        } else {
            self.store(variable, value);
        }
        Ok(())
    }

    /// Runs an assignment for its value: that of the whole variable, as in Xcas.
    pub(super) fn assignment_value(&mut self, node: &Node) -> Flow {
        let variable = match &node.code {
            Code::Store(variable, _) => *variable,
            Code::Grow(growth) => growth.variable,
            Code::Assign(assignment) => match &assignment.target {
                Target::Place(variable, _) => *variable,
                tuple => {
                    let value = self.eval(&assignment.value)?;
                    return self.bind(tuple, value.clone(), node.span).map(|()| value);
                }
            },
            _ => unreachable!("only assignments come here"),
        };
        self.execute(node)?;
        Ok(self.held(variable).unwrap_or(&self.null).clone())
    }

    #[inline(never)]
    pub(super) fn assign_node(&mut self, assignment: &Assignment, span: Span) -> Flow<()> {
        let value = self.operand(&assignment.value)?;
        if let (Target::Place(variable, path), None) = (&assignment.target, assignment.op)
            && is_constant(&value)
            && let Some(item) = self.plain_place(*variable, path)
        {
            if let (Value::Int(held), &Value::Int(word)) = (&mut *item, &value) {
                *held = word;
                forget(value);
            } else {
                *item = value;
            }
            return Ok(());
        }
        let (Target::Place(variable, path), Some(op)) = (&assignment.target, assignment.op) else {
            return self.bind(&assignment.target, value, span);
        };
        let path = self.path(*variable, path)?;
        if op == Op::InPlace {
            return self.store_shared(*variable, &path, value, span);
        }
        let old = self.read(*variable, span)?.index(&path);
        let old = self.at(span, old)?;
        let new = self.binary(op, &old, &value, span)?;
        self.store_element(*variable, &path, new, span)
    }

    /// The item that one or two words pick in lists that are not shared, or the entry of one in such a table.
    #[inline(always)]
    fn plain_place(&mut self, variable: Variable, path: &[Node]) -> Option<&mut Value> {
        fn item(list: &mut Value, at: i64) -> Option<&mut Value> {
            if let Value::List(items) = list { Rc::get_mut(items)?.get_mut(at as usize) } else { None }
        }
        let (first, second) = match path {
            [index] => (self.word(index)?, None),
            [row, column] => (self.word(row)?, Some(self.word(column)?)),
            _ => return None,
        };
        match (self.held_mut(variable).as_mut()?, second) {
            (Value::Table(table), None) => {
                Limit::List.check(table.len() + 1).ok()?;
                Some(Rc::get_mut(table)?.entry_of_word(first))
            }
            (list, None) => item(list, first),
            (list, Some(second)) => item(item(list, first)?, second),
        }
    }

    pub(super) fn bind(&mut self, target: &Target, value: Value, span: Span) -> Flow<()> {
        match target {
            Target::Place(variable, path) => match &path[..] {
                [] => self.store(*variable, value),
                [node] => match self.operand(node)? {
                    Value::Seq(path) => self.store_element(*variable, &path, value, span)?,
                    list @ Value::List(_) => {
                        let path = self.path_of_list(*variable, node, list)?;
                        self.store_element(*variable, &path, value, span)?;
                    }
                    index => self.store_element(*variable, &[index], value, span)?,
                },
                _ => {
                    let path = self.values(path)?;
                    self.store_element(*variable, &path, value, span)?;
                }
            },
            Target::Tuple(targets) => {
                let Some(items) = value.items().filter(|items| items.len() == targets.len()) else {
                    let (wanted, found) = (targets.len(), value.items().map_or(1, |items| items.len()));
                    let error = Error::invalid(format!("cannot assign {found} values to {wanted} variables"));
                    return Err(self.fail(error, span));
                };
                for (target, item) in targets.iter().zip(items.iter()) {
                    self.bind(target, item.clone(), span)?;
                }
            }
        }
        Ok(())
    }

    fn path(&mut self, variable: Variable, nodes: &[Node]) -> Flow<Vec<Value>> {
        let mut path = self.values(nodes)?;
        match (nodes, &path[..]) {
            ([node], [Value::List(_)]) => self.path_of_list(variable, node, path.remove(0)),
            _ => Ok(path),
        }
    }

    /// A list is one key of a table, and several indices of a list.
    fn path_of_list(&mut self, variable: Variable, node: &Node, index: Value) -> Flow<Vec<Value>> {
        match &index {
            Value::List(items) if self.held(variable).is_some_and(Value::is_list) => {
                self.at(node.span, list_path(node, items))
            }
            _ => Ok(vec![index]),
        }
    }

    #[inline(never)]
    pub(super) fn assign_item(&mut self, assignment: &ItemAssignment, span: Span) -> Flow {
        let ItemAssignment { variable, indices, value, definition } = assignment;
        let is_list = self.held(*variable).is_some_and(Value::is_list);
        let is_index =
            |node: &Node| matches!(node.as_variable().and_then(|name| self.held(name)), Some(Value::Int(_)));
        match definition {
            Some(definition) if !(is_list && indices.iter().all(is_index)) => return self.eval(definition),
            _ if is_list => {}
            _ => {
                let name = self.name_of(*variable);
                let cause = format!("{name} is not a list, and a function's parameter must be a name");
                return Err(self.fail(Error::invalid(cause), span));
            }
        }
        let (value, indices) = (self.eval(value)?, self.values(indices)?);
        let path = self.at(span, from_one(&indices))?;
        self.store_element(*variable, &path, value, span)?;
        self.read(*variable, span)
    }

    /// `L[j]=<value`, which every variable that shares `L` sees, in the callers too.
    fn store_shared(&mut self, variable: Variable, path: &[Value], value: Value, span: Span) -> Flow<()> {
        if !self.held(variable).is_some_and(is_shared) {
            return self.store_element(variable, path, value, span);
        }
        // The others let go of it during the change, which then copies nothing.
        let container = self.held_mut(variable).take().expect("it is shared");
        let let_go = |held: &mut Option<Value>| held.take_if(|held| is_same(held, &container)).is_some();
        let locals: Vec<usize> = (0..self.stack.len()).filter(|&at| let_go(&mut self.stack[at])).collect();
        let globals: Vec<u32> =
            self.globals.slots().filter(|&slot| let_go(&mut self.globals[slot].value)).collect();
        globals.iter().for_each(|&slot| self.globals.note_added(slot, &value));
        *self.held_mut(variable) = Some(container);
        let stored = self
            .guarded(span, |this| this.store_element(variable, path, value, span).map(|()| Value::Int(0)));
        let changed = self.held(variable).cloned();
        locals.into_iter().for_each(|at| self.stack[at].clone_from(&changed));
        globals.into_iter().for_each(|slot| self.globals[slot].value.clone_from(&changed));
        stored.map(drop)
    }

    fn note_added(&mut self, variable: Variable, added: &Value) {
        if variable.local.is_none() {
            self.globals.note_added(variable.global, added);
        }
    }

    fn store_element(&mut self, variable: Variable, path: &[Value], value: Value, span: Span) -> Flow<()> {
        self.note_added(variable, &value);
        let result = match self.held_mut(variable) {
            Some(held) => reach(held, path).and_then(|()| held.set_index(path, value)),
            // As in Xcas, a name without a value becomes a table.
            None => {
                let mut table = Value::from(Table::new());
                table.set_index(path, value).map(|()| self.store(variable, table))
            }
        };
        self.at(span, result)
    }

    #[inline(never)]
    pub(super) fn grow(&mut self, growth: &Growth, span: Span) -> Flow<()> {
        let Growth { variable, kind, operands } = growth;
        if let GrowthKind::Builtin(builtin, slot) = kind {
            return self.change(growth, builtin, *slot, span);
        }
        let old = self.operand(&operands[0])?;
        let added = match &operands[1..] {
            [one] => self.operand(one)?,
            several => Value::seq(self.values(several)?),
        };
        let fits = match (kind, &old, &added) {
            (GrowthKind::Sum, &Value::Int(a), &Value::Int(b)) if let Some(sum) = a.checked_add(b) => {
                forget((old, added));
                self.store_word(*variable, sum);
                return Ok(());
            }
            (GrowthKind::Sum, Value::Str(_), Value::Str(_)) => true,
            (GrowthKind::Sequence, Value::Seq(items), _) => !items.is_empty(),
            _ => false,
        };
        if fits && self.held(*variable).is_some_and(|held| is_same(held, &old)) {
            drop(old);
            self.note_added(*variable, &added);
            let pushed = self.held_mut(*variable).as_mut().map_or(Ok(()), |held| held.push(added));
            return self.at(span, pushed);
        }
        let new = match kind {
            GrowthKind::Sum => self.binary(Op::Add, &old, &added, span)?,
            _ => {
                let mut items = Vec::new();
                let spliced = splice(&mut items, old).and_then(|()| splice(&mut items, added));
                self.at(span, spliced.map(|()| Value::seq(items)))?
            }
        };
        self.store(*variable, new);
        Ok(())
    }

    /// `V:=builtin(V,...)`, in place if the builtin can do that.
    fn change(
        &mut self,
        growth: &Growth,
        builtin: &'static Builtin,
        slot: Option<u32>,
        span: Span,
    ) -> Flow<()> {
        let (variable, mut old) = (growth.variable, self.operand(&growth.operands[0])?);
        let added = growth.operands.get(1).map(|node| self.operand(node)).transpose()?;
        if let Some(change) = builtin.in_place
            && slot.is_none_or(|slot| self.globals[slot].value.is_none())
            && !matches!(old, Value::Seq(_))
            && !matches!(added, Some(Value::Seq(_)))
            && self.held(variable).is_some_and(|held| is_same(held, &old))
        {
            drop(old);
            added.iter().for_each(|added| self.note_added(variable, added));
            let held = self.held_mut(variable).as_mut().expect("it was just read");
            match change(held, added.as_ref()) {
                Ok(false) => old = held.clone(),
                outcome => return self.at(span, outcome.map(drop)),
            }
        }
        let arguments: Vec<_> = std::iter::once(old).chain(added).collect();
        let new = match slot {
            Some(slot) => self.call_global_with(slot, arguments, span)?,
            None => self.apply_builtin(builtin, &arguments, span)?,
        };
        self.store(variable, new);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn mutate(&mut self, mutation: &Mutation, span: Span) -> Flow {
        let Mutation { variable, path, method, arguments } = mutation;
        let Body::Mutating(change) = method.body else {
            unreachable!("only such methods are lowered to this")
        };
        let path = self.values(path)?;
        // Python's tuples are sequences here, and stay one item of a list.
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments {
            values.push(match self.operand(argument)? {
                Value::Seq(items) => Value::List(items),
                value => value,
            });
        }
        self.check_arity(method, values.len(), span)?;
        if let Err(error) = method.admit(&values) {
            return self.leave_builtin(method, Err(error), span);
        }
        values.iter().for_each(|value| self.note_added(*variable, value));
        let result = match self.held_mut(*variable) {
            Some(held) if path.is_empty() => change(held, Args(&values)),
            // The element is taken out while it changes, so that it is not shared and not copied.
            Some(held) => held.index(&path).and_then(|mut element| {
                if element.is_list() && path.iter().all(|index| index.parts().is_none()) {
                    held.set_index(&path, Value::Int(0))?;
                }
                let result = caught(None, || change(&mut element, Args(&values)));
                held.set_index(&path, element).and(result)
            }),
            None => Err(Error::invalid(format!("{} has no value", self.name_of(*variable)))),
        };
        self.leave_builtin(method, result, span)
    }
}
