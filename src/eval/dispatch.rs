//! Hands a builtin its arguments as its entry asks, and names it in its errors.

use super::Variable;
use super::builtin::Rounding;
use super::builtin::{Body, count_arguments};
use super::context::Flow;
use super::kinds::Kind;
use super::{Args, Builtin, Context, Floats, Node};
use crate::symbolic::Domain;
use crate::symbolic::Scalar;
use crate::symbolic::ranges::{Declared, Range};
use crate::syntax::Span;
use crate::value::{Error, Result, Value};

impl Context {
    pub(super) fn call_builtin(&mut self, builtin: &'static Builtin, arguments: &[Node], span: Span) -> Flow {
        if builtin.acts && self.is_quoting {
            return self.leave_builtin(
                builtin,
                Err(Error::invalid("this has an effect, and quote runs nothing")),
                span,
            );
        }
        if let Body::Lazy(run) = builtin.body {
            self.check_arity(builtin, arguments.len(), span)?;
            let result = run(self, arguments);
            return self.leave_builtin(builtin, result, span);
        }
        let is_given = |position: &usize| *position < arguments.len();
        if builtin.quoted.iter().chain(&builtin.bound).any(is_given)
            || builtin.rebound.is_some()
            || builtin.takes_unknown_functions
        {
            let values = self.special_arguments(builtin, arguments)?;
            return self.apply_builtin(builtin, &values, span);
        }
        match arguments {
            [a] => {
                let values = [match builtin.rounds {
                    Some(rounding) => self.operand_to_round(a, rounding),
                    None => self.operand(a),
                }?];
                self.apply_builtin(builtin, &values, span)
            }
            [a, b] if builtin.rounds == Some(Rounding::ToFloat) && self.is_long_total(a) => {
                let digits = self.operand(b)?;
                self.rounding_digits = digits.as_integer().and_then(|digits| digits.to_u64());
                let total = self.operand(a)?;
                self.apply_builtin(builtin, &[total, digits], span)
            }
            [a, b] => {
                let first = match builtin.rounds {
                    Some(Rounding::ToFloat) => self.operand_to_round(a, Rounding::ToFloat),
                    _ => self.operand(a),
                };
                let values = [first?, self.operand(b)?];
                self.apply_builtin(builtin, &values, span)
            }
            _ => {
                let values = self.values(arguments)?;
                self.apply_builtin(builtin, &values, span)
            }
        }
    }

    #[inline(never)]
    fn special_arguments(&mut self, builtin: &Builtin, arguments: &[Node]) -> Flow<Vec<Value>> {
        let names = |this: &Self, node: &Node| {
            let mut names = node.variables();
            names.retain(|name| !this.holds_names(*name));
            names
        };
        let at = |this: &Self, position: Option<usize>| {
            position.and_then(|position| arguments.get(position)).map_or(Vec::new(), |node| names(this, node))
        };
        let mut bound = at(self, builtin.bound);
        if let Some(position) = builtin.rebound {
            match self.values(arguments) {
                Ok(values) => {
                    bound = at(self, position(Args(&values)));
                    let is_free = |name: &Variable| {
                        self.held(*name).is_none()
                            && !self
                                .meaning(&self.name_of(*name))
                                .as_scalar()
                                .is_some_and(|meaning| meaning.is_constant())
                    };
                    if bound.iter().all(is_free) {
                        return Ok(values);
                    }
                }
                Err(_)
                    if !bound.is_empty()
                        && self.failure.error.as_ref().is_some_and(|error| !error.is_stop()) =>
                {
                    self.clear_failure()
                }
                failure => return failure,
            }
        }
        let mut indices = Vec::new();
        builtin
            .indexed
            .and_then(|position| arguments.get(position))
            .into_iter()
            .for_each(|node| node.collect_variables(&mut indices));
        let _indices = Declared::new(
            &indices.iter().map(|name| self.symbol_of(*name)).collect::<Vec<_>>(),
            &Range::index(),
        );
        let has_place =
            arguments.len() > 2 || arguments.get(1).is_some_and(|node| node.as_option().is_some());
        let moved =
            bound.iter().filter(|_| builtin.moves_variable && has_place).map(|name| self.symbol_of(*name));
        let _free = Declared::new(&moved.collect::<Vec<_>>(), &Range::default());
        let allowed = self.allows_unknown_functions;
        self.allows_unknown_functions |= builtin.takes_unknown_functions;
        let values: Flow<Vec<Value>> = self.with_symbols(&bound, |this| {
            let evaluate = |(position, node)| {
                let quoted = if builtin.quoted.contains(&position) { names(this, node) } else { Vec::new() };
                this.with_symbols(&quoted, |this| this.eval(node))
            };
            arguments.iter().enumerate().map(evaluate).collect()
        });
        self.allows_unknown_functions = allowed;
        let mut values: Vec<Value> = values?;
        if let Some(position) = builtin.bound.filter(|position| *position < values.len()) {
            self.unbind_absent(builtin, &arguments[position], position, &mut values)?;
        }
        let verdict = bound.iter().try_for_each(|name| self.require_no_generator(*name, &values[0]));
        self.at(arguments.first().map_or(Span::default(), |first| first.span), verdict).map(|()| values)
    }

    /// A name that has a value is bound for the sake of the other arguments. If they do not hold it, its value was meant, as
    /// when that is typed; or else they were computed from the value, which gets a note.
    fn unbind_absent(
        &mut self,
        builtin: &Builtin,
        node: &Node,
        position: usize,
        values: &mut [Value],
    ) -> Flow<()> {
        let Some(name) =
            node.as_variable().filter(|name| self.held(*name).is_some() && !self.holds_names(*name))
        else {
            return Ok(());
        };
        let unknown = self.symbol_of(name);
        if values[position].as_atom() != Some(&unknown)
            || values[..position].iter().any(|other| other.symbols().contains(&unknown))
        {
            return Ok(());
        }
        let (value, parameter) = (self.read(name, node.span)?, builtin.kinds.at(position));
        if values[0].symbols().is_empty() && values[0].as_str().is_none() {
            if builtin.kinds.at(0).has(Kind::Polynomial) || builtin.kinds.at(0).has(Kind::Expressions) {
                self.remark(format!(
                    "{0} has a value, and argument 1 does not hold it; purge({0}) before building that",
                    unknown.value()
                ));
            }
        } else if !value.symbols().is_empty()
            || parameter.has(Kind::Integer) && value.as_integer().is_some() && !unknown.is_usual_variable()
        {
            values[position] = value;
        }
        Ok(())
    }

    /// A name that is bound stands for itself in what is typed. In an element that was stored it cannot, and the answer
    /// would be another.
    fn require_no_generator(&self, name: Variable, first: &Value) -> Result<()> {
        let Some(held @ Value::Element(_)) = self.held(name) else { return Ok(()) };
        let (unknown, domain) = (self.symbol_of(name), Domain::of([held])?);
        let generates = matches!(&domain, Domain::Galois(field) if Some(field.name()) == unknown.name());
        if generates
            && !matches!(first, Value::Field(_))
            && Domain::of([first]).is_ok_and(|own| own == domain)
            && !first.symbols().contains(&unknown)
        {
            return Err(Error::invalid(format!(
                "{} generates the field of argument 1, and is no variable there; gf_integer gives an element's digits",
                unknown.value()
            )));
        }
        Ok(())
    }

    pub(super) fn apply_builtin(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Value],
        span: Span,
    ) -> Flow {
        if let Some(value) = builtin.glance.and_then(|glance| glance(arguments)) {
            return Ok(value);
        }
        if let [Value::Seq(items)] = arguments
            && items.len() > 1
            && !builtin.fits(items)
            && items.iter().all(|item| builtin.fits(std::slice::from_ref(item)))
        {
            let each = items.iter().map(|item| self.apply_builtin(builtin, std::slice::from_ref(item), span));
            return each.collect::<Flow<_>>().map(Value::seq);
        }
        if matches!(arguments, [Value::Seq(items)] if items.len() == 2) && builtin.rounds.is_some() {
            self.remark("the second item of the sequence is taken for the digits; put the sequence in brackets to round each".into());
        }
        if arguments.iter().any(|argument| matches!(argument, Value::Seq(_))) {
            let spliced = Value::seq(arguments.to_vec());
            let spliced =
                if let Value::Seq(items) = &spliced { items } else { std::slice::from_ref(&spliced) };
            return self.apply_builtin(builtin, spliced, span);
        }
        // Several vectors are the rows of the one matrix that it takes.
        if arguments.len() > 1
            && *builtin.arity.end() == 1
            && builtin.kinds.at(0).has(Kind::Matrix)
            && let rows = Value::list(arguments.to_vec())
            && rows.grid().is_ok()
        {
            return self.apply_builtin(builtin, &[rows], span);
        }
        self.check_arity(builtin, arguments.len(), span)?;
        if builtin.is_elementary
            && arguments.iter().any(|argument| argument.as_series().is_some())
            && let Body::Eager(run) = builtin.body
        {
            let result = Value::function_of_series(arguments, &mut |stand_ins| run(self, Args(stand_ins)));
            return self.leave_builtin(builtin, result, span);
        }
        if builtin.has_steps && self.monitor.shows_steps() {
            return self.with_closing_step(builtin, arguments, &mut |this| {
                this.apply_prepared(builtin, arguments, span)
            });
        }
        if builtin.floats != Floats::AsTheyAre || builtin.takes_functions {
            return self.apply_prepared(builtin, arguments, span);
        }
        self.run_builtin(builtin, arguments, span)
    }

    #[inline(never)]
    fn apply_prepared(&mut self, builtin: &'static Builtin, arguments: &[Value], span: Span) -> Flow {
        if builtin.takes_functions {
            let arguments: Vec<_> = arguments
                .iter()
                .map(|argument| self.as_function(argument).unwrap_or_else(|| argument.clone()))
                .collect();
            return self.run_builtin(builtin, &arguments, span);
        }
        let model = arguments.iter().find_map(|argument| argument.some_float().transpose()).transpose();
        let Some(model) = self.at(span, model)?.filter(|_| builtin.floats != Floats::AsTheyAre) else {
            return self.run_builtin(builtin, arguments, span);
        };
        let exact = arguments
            .iter()
            .map(|argument| argument.map_any_scalars(&Scalar::as_decimals))
            .collect::<Result<Vec<_>>>();
        let exact = self.at(span, exact)?;
        let result = self.run_builtin(builtin, &exact, span)?;
        if builtin.floats == Floats::Exact { Ok(result) } else { self.at(span, result.rounded_like(&model)) }
    }

    #[inline(always)]
    fn run_builtin(&mut self, builtin: &'static Builtin, arguments: &[Value], span: Span) -> Flow {
        let result = match builtin.body {
            Body::Eager(run) => self.run_admitted(builtin, run, arguments),
            Body::Lazy(run) => run(self, &arguments.iter().cloned().map(Node::constant).collect::<Vec<_>>()),
            Body::Mutating(_) => Err(Error::invalid("this method needs a variable to change")),
        };
        self.leave_builtin(builtin, result, span)
    }

    fn run_admitted(
        &mut self,
        builtin: &Builtin,
        run: fn(&mut Context, Args) -> Result<Value>,
        arguments: &[Value],
    ) -> Result<Value> {
        if let Some(list) = arguments.first().filter(|first| first.is_list()) {
            let maps = builtin.maps && !(builtin.kinds.at(0).has(Kind::Matrix) && list.shape().is_some());
            if maps || builtin.has_several_polynomials(arguments) {
                let mut each = arguments.to_vec();
                return list.map(&mut |item| {
                    self.monitor.check()?;
                    each[0] = item.clone();
                    self.run_admitted(builtin, run, &each)
                });
            }
        }
        builtin.admit(arguments)?;
        match builtin.without_hidden_zeros(arguments)? {
            Some(shorter) => run(self, Args(&shorter)),
            None => run(self, Args(arguments)),
        }
    }

    #[inline]
    pub(super) fn check_arity(&mut self, builtin: &Builtin, given: usize, span: Span) -> Flow<()> {
        if builtin.arity.contains(&given) {
            return Ok(());
        }
        let wanted = count_arguments(*builtin.arity.start(), *builtin.arity.end());
        Err(self.fail(Error::invalid(format!("{} takes {wanted}, not {given}", builtin.signature())), span))
    }

    /// Puts the builtin's name before an error of its own.
    #[inline]
    pub(super) fn leave_builtin(&mut self, builtin: &Builtin, result: Result<Value>, span: Span) -> Flow {
        result.map_err(|error| {
            let is_final = self.failure.is_worded || error.is_stop();
            let error = if is_final { error } else { Error::invalid(format!("{}: {error}", builtin.name())) };
            self.fail(error, span)
        })
    }
}
