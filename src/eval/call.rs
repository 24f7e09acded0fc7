//! Calls of functions and builtins.

use crate::value::IsogenyValue;
use std::rc::Rc;

use super::builtin::count_arguments;
use super::context::{Flow, Jump};
use super::diagnostic::Frame;
use super::function::{Callable, callable, function_value, is_function_name};
use super::indices::from_one;
use super::node::{Code, Lambda, Node};
use super::{Context, Variable, with_stack};
use crate::symbolic::{Atom, Scalar};
use crate::syntax::Span;
use crate::value::{Error, Function, Result, Value};

/// The native stack is checked at every call this many levels apart.
const CALLS_PER_STACK_CHECK: u64 = 8;

impl Context {
    /// A function computed by `run`; `text` must read back as it.
    /// `recipe` is the builtin that made it, with its arguments.
    pub fn native(
        text: String,
        recipe: (&'static str, &[Value]),
        run: impl Fn(&mut Context, &[Value]) -> Result<Value> + 'static,
    ) -> Value {
        function_value(text, Callable::Native(Box::new(run), (recipe.0, recipe.1.to_vec())))
    }

    /// Calls a function value on a builtin's behalf.
    pub fn call(&mut self, function: &Value, arguments: &[Value]) -> Result<Value> {
        let Value::Function(function) = function else {
            let builtin = self.as_function(function).ok_or_else(|| function.expected("a function"))?;
            return self.call(&builtin, arguments);
        };
        let flow = self.apply(function, arguments, Span::default());
        self.settle(flow)
    }

    fn apply(&mut self, function: &Rc<Function>, arguments: &[Value], span: Span) -> Flow {
        match callable(function) {
            Callable::Closure(lambda, captured) => {
                let start = self.stack.len();
                arguments.iter().for_each(|argument| self.push_argument(argument.clone()));
                self.enter(function, lambda, captured, start, span)
            }
            Callable::Builtin(builtin) => {
                self.poll(span)?;
                self.apply_builtin(builtin, arguments, span)
            }
            Callable::Native(run, _) => {
                self.descend(span)?;
                let result = with_stack(|| run(self, arguments));
                self.depth -= 1;
                self.at(span, result)
            }
        }
    }

    #[inline(always)]
    fn push_argument(&mut self, argument: Value) {
        match argument {
            Value::Seq(items) => self.stack.extend(items.iter().cloned().map(Some)),
            argument => self.stack.push(Some(argument)),
        }
    }

    #[inline(never)]
    pub(super) fn call_node(&mut self, callee: &Node, arguments: &[Node], span: Span) -> Flow {
        if let Some(Value::Function(function)) = callee.as_variable().and_then(|variable| self.held(variable))
        {
            let function = function.clone();
            if let Callable::Closure(lambda, captured) = callable(&function) {
                let start = self.stack.len();
                for argument in arguments {
                    if let Some(word) = self.word(argument) {
                        // `push` would build the value first and then move it, which stalls the processor.
                        self.stack.extend(std::iter::once(word).map(|word| Some(Value::Int(word))));
                        continue;
                    }
                    let pushed = match argument.as_option() {
                        Some((name, value)) if let Some(offset) = lambda.keyword(name) => {
                            self.pass_by_name(value, start + offset)
                        }
                        _ => self.operand(argument).map(|value| self.push_argument(value)),
                    };
                    if let Err(jump) = pushed {
                        self.stack.truncate(start);
                        return Err(jump);
                    }
                }
                return self.enter(&function, lambda, captured, start, span);
            }
        }
        if let Some(value) = self.glance(callee, arguments) {
            return Ok(value);
        }
        if let [test, yes, no] = arguments
            && self.builtin_named(callee, "when").is_some()
        {
            let taken = if self.condition(test)? { yes } else { no };
            return self.operand(taken);
        }
        self.call_other(callee, arguments, span)
    }

    /// The parameters that this skips are left empty, for their defaults.
    #[inline(never)]
    fn pass_by_name(&mut self, value: &Node, index: usize) -> Flow<()> {
        let argument = self.eval(value)?;
        self.stack.resize_with(self.stack.len().max(index + 1), || None);
        match self.stack[index].replace(argument) {
            Some(_) => Err(self.fail(Error::invalid("this argument is given twice"), value.span)),
            None => Ok(()),
        }
    }

    /// A builtin stays within reach when its name holds something that is not a function.
    #[inline(never)]
    fn call_other(&mut self, callee: &Node, arguments: &[Node], span: Span) -> Flow {
        if let Some(variable) = callee.as_variable()
            && let Some(builtin) = self.globals[variable.global].builtin
            && !matches!(self.held(variable), Some(Value::Function(_)))
            && !self.hides_builtin(variable)
        {
            return self.call_builtin(builtin, arguments, span);
        }
        let mut value = self.eval(callee)?;
        if !self.allows_unknown_functions
            && let Some(function) = self.as_function(&value)
        {
            value = function;
        }
        if let Value::Function(function) = &value {
            if let Callable::Builtin(builtin) = callable(function) {
                return self.call_builtin(builtin, arguments, span);
            }
            let arguments = self.values(arguments)?;
            return self.apply(function, &arguments, span);
        }
        if let Some(name) = value.as_symbol().filter(|_| !self.allows_unknown_functions)
            && arguments
                .iter()
                .all(|argument| argument.as_option().is_none_or(|o| *self.name_of(o.0) != *name))
        {
            let error = self.unknown_function(name);
            return Err(self.fail(error, callee.span));
        }
        let names: Vec<Variable> = arguments.iter().filter_map(|node| Some(node.as_option()?.0)).collect();
        let names: Vec<Variable> = names.into_iter().filter(|name| !self.holds_names(*name)).collect();
        let (value, arguments) = self.with_symbols(&names, |this| {
            Ok((if names.is_empty() { value } else { this.eval(callee)? }, this.values(arguments)?))
        })?;
        if arguments.iter().all(|argument| argument.as_equation().is_none())
            && value.is_scalar()
            && value.as_symbol().is_none()
            && let Some(applied) = self.apply_names(&value, &arguments, span)?
        {
            return Ok(applied);
        }
        self.at(span, call_value(&value, arguments))
    }

    /// An expression in the names of builtins, as `3*sin` is, at a point: each is applied there. Nothing if it has none.
    fn apply_names(&mut self, value: &Value, arguments: &[Value], span: Span) -> Flow<Option<Value>> {
        let (unknowns, mut bindings) = (value.symbols(), Vec::new());
        for unknown in &unknowns {
            let name = unknown.name().unwrap_or_default();
            match self.globals.builtin(name) {
                Some(builtin) if builtin.is_elementary => {
                    bindings.push((unknown.clone(), self.apply_builtin(builtin, arguments, span)?))
                }
                Some(_) if is_function_name(name) => {
                    let cause = format!(
                        "{name} is a builtin; write x->{name}(x)+1 for a function of it, or P({name}=2) for a value"
                    );
                    return Err(self.fail(Error::invalid(cause), span));
                }
                _ => {}
            }
        }
        self.at(span, (!bindings.is_empty()).then(|| value.substitute(&bindings)).transpose())
    }

    /// Whether parentheses after a later builtin's name keep the meaning that they had without it: the value of a
    /// polynomial, an item of a list, or a term of an unknown sequence.
    fn hides_builtin(&self, variable: Variable) -> bool {
        let takes_parentheses = match self.held(variable) {
            Some(value) => {
                value.is_list()
                    || value.as_ring().is_some()
                    || value.as_object::<IsogenyValue>().is_some()
                    || value.has_atoms() && value.as_symbol().is_none()
            }
            None => self.allows_unknown_functions,
        };
        takes_parentheses && !is_function_name(&self.globals[variable.global].name)
    }

    /// Calls what a global names, on arguments that are already evaluated.
    #[inline(never)]
    pub(super) fn call_global_with(&mut self, slot: u32, arguments: impl AsRef<[Value]>, span: Span) -> Flow {
        let global = &self.globals[slot];
        match (&global.value, global.builtin) {
            (Some(Value::Function(function)), _) => self.apply(&function.clone(), arguments.as_ref(), span),
            (_, Some(builtin)) => self.apply_builtin(builtin, arguments.as_ref(), span),
            _ => {
                let error = self.unknown_function(&global.name);
                Err(self.fail(error, span))
            }
        }
    }

    /// `Gcd(a,b) mod p`: the operands are reduced before the call, unless the name is the user's.
    #[inline(never)]
    pub(super) fn call_modulo(&mut self, slot: u32, arguments: &[Node], modulus: &Node, span: Span) -> Flow {
        let (mut arguments, modulus) = (self.values(arguments)?, self.eval(modulus)?);
        if self.globals[slot].value.is_none() {
            let is_operand = |value: &&mut Value| value.as_symbol().is_none() && value.as_str().is_none();
            for operand in arguments.iter_mut().filter(is_operand) {
                *operand = self.at(span, operand.modulo(&modulus))?;
            }
        }
        match self.call_global_with(slot, arguments, span)? {
            factored @ Value::Factored(_) if self.globals[slot].value.is_none() => Ok(factored),
            result => self.at(span, result.modulo(&modulus)),
        }
    }

    /// The slot of `callee`, if it still means the builtin `name`.
    pub(super) fn builtin_named(&self, callee: &Node, name: &str) -> Option<u32> {
        let Code::Global(slot) = callee.code else { return None };
        (self.globals[slot].value.is_none() && *self.globals[slot].name == *name).then_some(slot)
    }

    /// `set[1,2]` and its like.
    pub(super) fn construct(&mut self, constructor: &Value, items: &[Node], span: Span) -> Flow {
        let name = if let Value::Function(function) = constructor { function.text.as_str() } else { "" };
        let build = match name {
            "set" => Value::set,
            "poly1" => Value::poly1,
            "seq" => Value::seq,
            "list" | "matrix" => Value::list,
            _ => return Err(self.fail(Error::invalid("a function takes parentheses, not brackets"), span)),
        };
        self.values(items).map(build)
    }

    /// Runs a function whose arguments lie on the stack from `start`.
    #[inline(always)]
    fn enter(
        &mut self,
        function: &Rc<Function>,
        lambda: &Lambda,
        captured: &[Option<Value>],
        start: usize,
        span: Span,
    ) -> Flow {
        let given = &self.stack[start..];
        let is_plain = given.len() == lambda.defaults.len() && given.iter().all(Option::is_some);
        let ready = if is_plain { Ok(()) } else { self.fit_arguments(lambda, start, span) };
        if let Err(jump) = ready.and_then(|()| self.descend(span)) {
            self.stack.truncate(start);
            return Err(jump);
        }
        if self.stack.len() - start < lambda.frame_size {
            self.stack.resize_with(start + lambda.frame_size, || None);
            for (value, (_, offset)) in captured.iter().zip(&lambda.captures) {
                self.stack[start + *offset as usize].clone_from(value);
            }
            if let Some(offset) = lambda.own_offset {
                self.stack[start + offset as usize] = Some(Value::Function(function.clone()));
            }
        }
        let caller = std::mem::replace(&mut self.base, start);
        let flow = if is_plain && !self.depth.is_multiple_of(CALLS_PER_STACK_CHECK) {
            self.body(&lambda.body)
        } else {
            self.run_with_defaults(lambda)
        };
        self.base = caller;
        self.depth -= 1;
        while self.stack.len() > start && matches!(self.stack.last(), Some(Some(Value::Int(_)))) {
            std::mem::forget(self.stack.pop());
        }
        if self.stack.len() > start {
            self.stack.truncate(start);
        }
        match flow {
            Err(Jump::Return) => Ok(self.returned.take().unwrap_or_else(|| self.null.clone())),
            Err(jump) => Err(self.leave_with_error(lambda, jump, span)),
            Ok(Value::Int(word)) => {
                std::mem::forget(flow);
                Ok(Value::Int(word))
            }
            value => value,
        }
    }

    #[inline(never)]
    fn run_with_defaults(&mut self, lambda: &Lambda) -> Flow {
        with_stack(|| {
            for (offset, default) in lambda.defaults.iter().enumerate() {
                if let (None, Some(default)) = (&self.stack[self.base + offset], default) {
                    self.stack[self.base + offset] = Some(self.eval(default)?);
                }
            }
            self.eval(&lambda.body)
        })
    }

    /// Checks a call that does not give one argument for each parameter. One list may give them all.
    #[inline(never)]
    fn fit_arguments(&mut self, lambda: &Lambda, start: usize, span: Span) -> Flow<()> {
        let most = lambda.defaults.len();
        let least = lambda.defaults.iter().rposition(Option::is_none).map_or(0, |last| last + 1);
        let given = self.stack[start..].iter().flatten().count();
        if (least..=most).contains(&given) && self.stack[start..start + least].iter().all(Option::is_some) {
            return Ok(());
        }
        if let [Some(Value::List(items))] = &self.stack[start..]
            && items.len() == most
        {
            let items = items.clone();
            self.stack.truncate(start);
            self.stack.extend(items.iter().cloned().map(Some));
            return Ok(());
        }
        let name = lambda.name.as_deref().unwrap_or("this function");
        Err(self.fail(
            Error::invalid(format!("{name} takes {}, not {given}", count_arguments(least, most))),
            span,
        ))
    }

    #[cold]
    pub(super) fn leave_with_error(&mut self, lambda: &Lambda, jump: Jump, call: Span) -> Jump {
        let function = Some(lambda.name.clone().unwrap_or_else(|| "a function".into()));
        let span = self.failure.place.take().unwrap_or(lambda.body.span);
        self.failure.frames.push(Frame { source: lambda.source.clone(), span, function });
        self.failure.place = (call != Span::default()).then_some(call);
        jump
    }
}

/// Parentheses after what is not a function: `P(x=2)`, `P(2)`, `L(1)` counted from 1, `K(a)` for a
/// field, or `u(n+1)` in `rsolve`.
fn call_value(value: &Value, arguments: Vec<Value>) -> Result<Value> {
    let assignment = |argument: &Value| {
        let (name, value) = argument.as_equation()?;
        Some((name.variable().ok()?, value.clone()))
    };
    if let Some(values) =
        arguments.iter().map(assignment).collect::<Option<Vec<_>>>().filter(|v| !v.is_empty())
    {
        return value.substitute(&values);
    }
    if let Some(name) = value.as_symbol() {
        return Scalar::unknown_call(name, Value::to_scalars(&arguments)?).map(Value::from);
    }
    if value.is_list() && !arguments.is_empty() {
        return value.index(&from_one(&arguments)?);
    }
    if let Some(isogeny) = value.as_object::<IsogenyValue>() {
        return isogeny.apply(&Value::seq(arguments));
    }
    if let Some(ring) = value.as_ring() {
        // Xcas writes the elements in k unless the field's names were given.
        let mut names = vec![(Atom::symbol("k"), ring.generator()?.into())];
        for floor in ring.floors() {
            names.extend(
                floor
                    .variable()
                    .map(|name| floor.generator().map(|generator| (name, generator.into())))
                    .transpose()?,
            );
        }
        return Value::seq(arguments).substitute(&names)?.modulo(value);
    }
    if let ([name], [point]) = (&value.symbols()[..], &arguments[..])
        && value.is_scalar()
    {
        return value.substitute(&[(name.clone(), point.clone())]);
    }
    let kind = value.kind();
    Err(Error::invalid(format!(
        "this is {kind}, not a function; write * for a product, or P(x=2) for a value"
    )))
}
