//! Reading and writing variables, and making stored polynomials follow theirs.

use std::rc::Rc;

use super::context::Flow;
use super::function::{builtin_value, is_function_name};
use super::globals::{DIGITS, STEPS, Saved, is_constant};
use super::{Context, Node, Variable};
use crate::algebra::limits::Limit;
use crate::symbolic::floats::precision::{MACHINE_DIGITS, set_digits};
use crate::symbolic::ranges::{self, Range};
use crate::symbolic::{Atom, Scalar};
use crate::syntax::Span;
use crate::value::{Error, Result, Value};

/// Xcas's other names for what `type` gives.
const TYPE_SYNONYMS: [(&str, &str); 9] = [
    ("DOM_INT", "integer"),
    ("DOM_FLOAT", "real"),
    ("DOM_RAT", "rational"),
    ("DOM_LIST", "vector"),
    ("DOM_STRING", "string"),
    ("DOM_IDENT", "identifier"),
    ("DOM_SYMBOLIC", "expression"),
    ("DOM_FUNC", "func"),
    ("DOM_MAP", "table"),
];

impl Context {
    /// The value of a global, with the values of the variables that it mentions put in.
    pub(super) fn read_global(&mut self, slot: u32) -> Result<Value> {
        let epoch = self.globals.epoch;
        let global = &mut self.globals[slot];
        let Some(value) = global.value.clone() else {
            let meaning = global.meaning.take().unwrap_or_else(|| self.meaning(&self.globals[slot].name));
            return Ok(self.globals[slot].meaning.insert(meaning).clone());
        };
        if is_constant(&value) || global.checked == epoch || !global.is_bound() {
            return Ok(value);
        }
        if global.is_being_read {
            let name = &global.name;
            return Err(Error::invalid(format!(
                "{name} is defined in terms of itself; purge({name}) frees it"
            )));
        }
        let symbols = global.symbols.take().unwrap_or_else(|| self.globals.symbols_of(&value));
        self.globals[slot].is_being_read = true;
        let followed = self.substitute_bound(&value, &symbols);
        let global = &mut self.globals[slot];
        (global.is_being_read, global.symbols) = (false, Some(symbols));
        if let Ok(None) = followed {
            global.checked = epoch;
        }
        Ok(followed?.unwrap_or(value))
    }

    /// A part of a global's value, with the values of the variables that it mentions put in.
    pub(super) fn follow(&mut self, slot: u32, part: Value) -> Result<Value> {
        let global = &self.globals[slot];
        // Reading a whole table does not look inside it, so its check says nothing of its entries.
        let is_checked =
            global.checked == self.globals.epoch && !matches!(global.value, Some(Value::Table(_)));
        if is_constant(&part) || is_checked {
            return Ok(part);
        }
        self.follow_variables(&part)
    }

    /// `value` with the values of the globals that it mentions put in.
    pub fn follow_variables(&mut self, value: &Value) -> Result<Value> {
        let symbols = self.globals.symbols_of(value);
        Ok(self.substitute_bound(value, &symbols)?.unwrap_or_else(|| value.clone()))
    }

    fn substitute_bound(&mut self, value: &Value, symbols: &[u32]) -> Result<Option<Value>> {
        let mut values = Vec::new();
        for &symbol in symbols {
            if self.globals[symbol].is_bound() {
                let _level = crate::value::descend()?;
                values.push((Atom::symbol(&self.globals[symbol].name), self.read_global(symbol)?));
            }
        }
        if values.is_empty() && ranges::has_any() && !symbols.is_empty() {
            // It was stored before its unknowns had their ranges.
            let mut is_changed = false;
            let renewed = value.map(&mut |leaf| match leaf {
                Value::Expr(_)
                    if let old = leaf.to_scalar()?
                        && let new = old.renewed()?
                        && new != old =>
                {
                    is_changed = true;
                    Ok(new.into())
                }
                _ => Ok(leaf.clone()),
            })?;
            return Ok(is_changed.then_some(renewed));
        }
        (!values.is_empty()).then(|| value.substitute(&values)).transpose()
    }

    pub(super) fn read(&mut self, variable: Variable, span: Span) -> Flow {
        let result = match variable.local {
            None => self.read_global(variable.global),
            Some(_) => self.held(variable).cloned().ok_or_else(|| {
                let name = self.name_of(variable);
                Error::invalid(format!("the local {name} has no value yet; purge({name}) makes it a symbol"))
            }),
        };
        self.at(span, result)
    }

    /// What a variable holds, as it was stored.
    #[inline(always)]
    pub fn held(&self, variable: Variable) -> Option<&Value> {
        match variable.local {
            Some(offset) => self.stack[self.base + offset as usize].as_ref(),
            None => self.globals[variable.global].value.as_ref(),
        }
    }

    /// For changes in place, which the caller reports to [`Globals::note_added`].
    #[inline(always)]
    pub(super) fn held_mut(&mut self, variable: Variable) -> &mut Option<Value> {
        match variable.local {
            Some(offset) => &mut self.stack[self.base + offset as usize],
            None => &mut self.globals[variable.global].value,
        }
    }

    #[inline(always)]
    pub(super) fn store_word(&mut self, variable: Variable, word: i64) {
        match self.held_mut(variable) {
            Some(Value::Int(held)) if variable.global > DIGITS => *held = word,
            _ => self.store(variable, Value::Int(word)),
        }
    }

    #[inline]
    pub fn store(&mut self, variable: Variable, value: Value) {
        match variable.local {
            Some(offset) => self.stack[self.base + offset as usize] = Some(value),
            None => self.set_global(variable.global, Some(value)),
        }
    }

    /// Stores a list made of values that were just read, which therefore needs no search for symbols.
    pub(super) fn store_fresh(&mut self, variable: Variable, list: Value) {
        let epoch = self.globals.epoch;
        self.store(variable, list);
        if variable.local.is_none() {
            self.globals[variable.global].checked = epoch;
        }
    }

    pub(super) fn set_global(&mut self, slot: u32, value: Option<Value>) {
        if slot == STEPS {
            self.monitor.show_steps(value.as_ref().is_some_and(|level| !level.is_zero()));
        }
        if !self.globals[slot].is_bound() {
            self.globals.epoch += 1;
        }
        let global = &mut self.globals[slot];
        (global.value, global.symbols, global.checked) = (value, None, 0);
        if slot == DIGITS {
            self.apply_digits();
        }
    }

    /// Makes `Digits` the precision of floats. Any value but a positive integer leaves them the machine's.
    pub(super) fn apply_digits(&self) {
        let digits =
            self.globals[DIGITS].value.as_ref().and_then(Value::as_integer).filter(|n| n.is_positive());
        set_digits(digits.map_or(MACHINE_DIGITS, |n| n.to_u64().unwrap_or(u64::MAX)));
    }

    /// The function that a value is, or the builtin that it names.
    pub fn as_function(&self, value: &Value) -> Option<Value> {
        match value.as_symbol() {
            Some(name) => self.builtin(name).map(|builtin| builtin_value(builtin, name)),
            None => matches!(value, Value::Function(_)).then(|| value.clone()),
        }
    }

    /// What `name` means when it has no value: a constant, a builtin, or itself.
    pub fn meaning(&self, name: &str) -> Value {
        match name {
            "true" | "True" | "TRUE" | "vrai" => true.into(),
            "false" | "False" | "FALSE" | "faux" => false.into(),
            "NULL" | "None" => Value::null(),
            "pi" | "Pi" | "π" => Scalar::pi().into(),
            "euler_gamma" => Scalar::euler_gamma().into(),
            "e" => Scalar::e().into(),
            "i" => Scalar::i().into(),
            "inf" | "infinity" => Value::from(f64::INFINITY),
            _ => match TYPE_SYNONYMS.iter().find(|synonym| synonym.0 == name) {
                Some((_, main)) => self.meaning(main),
                None => match self.builtin(name) {
                    Some(builtin) if is_function_name(name) => builtin_value(builtin, name),
                    _ => Value::symbol(name),
                },
            },
        }
    }

    pub fn global(&mut self, name: &str) -> Variable {
        Variable { global: self.globals.slot(name), local: None }
    }

    pub fn name_of(&self, variable: Variable) -> Rc<str> {
        self.globals[variable.global].name.clone()
    }

    pub fn symbol_of(&self, variable: Variable) -> Atom {
        Atom::symbol(&self.globals[variable.global].name)
    }

    /// The value of the global `name`, if it has one.
    pub fn variable(&self, name: &str) -> Option<Value> {
        self.globals.by_name.get(name).and_then(|slot| self.globals[*slot].value.clone())
    }

    pub fn assign(&mut self, name: &str, value: Value) {
        let slot = self.globals.slot(name);
        self.set_global(slot, Some(value));
    }

    pub fn assigned_names(&self) -> impl Iterator<Item = &str> {
        self.globals.assigned().map(|(name, _)| name)
    }

    /// Makes a variable stand for itself, and gives what it held.
    pub fn purge(&mut self, variable: Variable) -> Option<Value> {
        ranges::set(&self.symbol_of(variable), None);
        let held = self.held(variable).cloned();
        match variable.local {
            Some(_) => self.store(variable, Value::symbol(&self.name_of(variable))),
            None => self.set_global(variable.global, None),
        }
        held
    }

    /// Gives the unknown of this name a range.
    pub fn assume(&mut self, unknown: &Atom, range: Range) {
        ranges::set(unknown, Some(range));
        self.globals.epoch += 1;
    }

    pub fn purge_all(&mut self) {
        ranges::replace_all(ranges::Ranges::new());
        (STEPS + 1..self.globals.slots().end).for_each(|slot| self.set_global(slot, None));
    }

    /// Runs `work` with each of `variables` standing for itself, then gives them their values back.
    pub fn with_symbols<T>(&mut self, variables: &[Variable], work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.saved.len();
        for &variable in variables {
            let stack_index = variable.local.map(|offset| self.base + offset as usize);
            self.saved.push(Saved {
                global: variable.global,
                stack_index,
                value: self.held(variable).cloned(),
            });
            self.store(variable, Value::symbol(&self.name_of(variable)));
        }
        let result = work(self);
        self.restore(mark);
        result
    }

    /// Evaluates `node` with values for variables that [`Context::with_symbols`] has bound.
    pub fn evaluate_at(&mut self, node: &Node, bindings: &[(Variable, Value)]) -> Result<Value> {
        self.monitor.check()?;
        bindings.iter().for_each(|(variable, value)| self.store(*variable, value.clone()));
        let value = self.evaluate(node)?;
        if is_constant(&value) || bindings.iter().any(|binding| !is_constant(&binding.1)) {
            return Ok(value);
        }
        // A polynomial held in a local does not follow its variables by itself.
        let symbols = value.symbols();
        let named = bindings.iter().map(|(variable, value)| (self.symbol_of(*variable), value.clone()));
        let left: Vec<_> = named.filter(|(name, _)| symbols.contains(name)).collect();
        if left.is_empty() { Ok(value) } else { value.substitute(&left) }
    }

    pub(super) fn restore(&mut self, mark: usize) {
        while self.saved.len() > mark {
            match self.saved.pop() {
                Some(Saved { stack_index: Some(index), value, .. }) => self.stack[index] = value,
                Some(Saved { global, value, .. }) => self.set_global(global, value),
                None => {}
            }
        }
    }

    /// Whether a variable, where a name is expected, means its value rather than its own name.
    pub fn holds_names(&self, variable: Variable) -> bool {
        self.held(variable).is_some_and(|value| !value.is_scalar() || value.as_symbol().is_some())
    }

    /// Counts one more level of calls.
    #[inline]
    pub(super) fn descend(&mut self, span: Span) -> Flow<()> {
        if self.depth >= Limit::Recursion.get() {
            return Err(self.fail(Error::Limit(Limit::Recursion), span));
        }
        self.poll(span)?;
        self.depth += 1;
        Ok(())
    }
}
