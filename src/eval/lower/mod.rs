//! Turns a syntax tree into the tree that is walked.

mod control;
mod item;
mod tail;
mod traps;

use super::formulas::is_on_bits;
use std::rc::Rc;

use super::builtin::Body;
use super::elsewhere::instead_of_method;
use super::node::{Assignment, Code, Growth, GrowthKind, Lambda, Mutation, Node, Nodes, Target, Variable};
use super::reduction::{REDUCING, may_be_huge};
use super::scope::Scope;
use super::{Builtin, scope};
use crate::algebra::Integer;
use crate::algebra::limits::Limit;
use crate::eval::function::closure;
use crate::eval::globals::Globals;
use crate::print::Typed;
use crate::syntax::{Expr, Function, Kind, Op, Source, Span, SyntaxError};
use crate::value::Value;

type Result<T> = std::result::Result<T, SyntaxError>;

/// Longer chains stay flat, which bounds the tree's depth and lets a sum be added up all at once.
const LONGEST_NESTED_CHAIN: usize = 8;

/// `L.name(...)` is `L:=name(L,...)` for these builtins.
const REASSIGNING_METHODS: [&str; 7] =
    ["concat", "prepend", "revlist", "rotate", "shift", "sort", "suppress"];

/// Before `mod`, these work modulo its right side.
const INERT_FORMS: [&str; 10] =
    ["Det", "Factor", "Gcd", "Gcdex", "Inverse", "Nullspace", "Quo", "Rem", "Resultant", "Rref"];

/// The code of a top-level statement, and the size of its frame.
pub(super) fn lower(
    globals: &mut Globals<&'static Builtin>,
    source: &Rc<Source>,
    statement: Expr,
) -> Result<(Node, usize)> {
    let mut lowering = Lowering { globals, source, scopes: vec![Scope::default()], is_second_reading: false };
    let node = lowering.node(statement)?;
    Ok((node, lowering.scope().size as usize))
}

struct Lowering<'a, 'g> {
    globals: &'g mut Globals<&'static Builtin>,
    source: &'g Rc<Source>,
    scopes: Vec<Scope<'a>>,
    /// Inside the body of `f(x):=body`, read again as an element's value.
    is_second_reading: bool,
}

fn refusal(message: impl ToString, span: Span) -> SyntaxError {
    SyntaxError { message: message.to_string(), span }
}

fn nothing(span: Span) -> Node {
    Code::Block(Nodes::default()).at(span)
}

/// `variable:=value`, in place where the value only extends or shortens the variable.
fn store(variable: Variable, value: Node, globals: &Globals<&'static Builtin>) -> Code {
    let begins_with_variable = |nodes: &[Node]| nodes.len() > 1 && nodes[0].as_variable() == Some(variable);
    let changes_variable = |builtin: &Builtin, nodes: &[Node]| {
        builtin.in_place.is_some()
            && matches!(nodes, [first] | [first, _] if first.as_variable() == Some(variable))
    };
    let (kind, operands): (_, Nodes) = match value.code {
        Code::Sequence(nodes) if begins_with_variable(&nodes) => (GrowthKind::Sequence, nodes),
        Code::Binary(Op::Add, pair) if begins_with_variable(&pair[..]) => (GrowthKind::Sum, pair),
        Code::Call(callee, nodes)
            if let Code::Global(slot) = callee.code
                && let Some(builtin) =
                    globals[slot].builtin.filter(|builtin| changes_variable(builtin, &nodes)) =>
        {
            (GrowthKind::Builtin(builtin, Some(slot)), nodes)
        }
        Code::Builtin(builtin, nodes) if changes_variable(builtin, &nodes) => {
            (GrowthKind::Builtin(builtin, None), nodes)
        }
        code => return Code::Store(variable, code.at(value.span).into()),
    };
    Code::Grow(Growth { variable, kind, operands }.into())
}

impl<'a> Lowering<'a, '_> {
    fn scope(&mut self) -> &mut Scope<'a> {
        self.scopes.last_mut().expect("the top-level scope stays")
    }

    fn variable(&mut self, name: &'a str) -> Variable {
        Variable { global: self.globals.slot(name), local: scope::resolve(&mut self.scopes, name) }
    }

    fn builtin(&mut self, name: &str, span: Span) -> Result<&'static Builtin> {
        self.globals.builtin(name).ok_or_else(|| refusal(format_args!("`{name}` is not supported"), span))
    }

    /// The text of `E` in `latex(quote(E))`. No value could keep its form, since each is in normal form.
    fn typed_formula(&self, callee: &Expr, arguments: &[Expr]) -> Option<String> {
        let quoted = match (&callee.kind, arguments) {
            (Kind::Name("latex" | "TeX"), [only]) => &only.kind,
            _ => return None,
        };
        let (Kind::Builtin("quote", inner) | Kind::Call(_, inner)) = quoted else { return None };
        let is_quote =
            !matches!(quoted, Kind::Call(name, _) if !matches!(name.kind, Kind::Name("quote" | "hold")));
        let text = arguments[0].span.of(&self.source.text).trim();
        let text = text
            .strip_prefix('\'')
            .and_then(|text| text.strip_suffix('\''))
            .or_else(|| text.split_once('(')?.1.strip_suffix(')'))?;
        (is_quote && inner.len() == 1).then(|| text.into())
    }

    fn nodes(&mut self, exprs: Vec<Expr<'a>>) -> Result<Nodes> {
        exprs.into_iter().map(|expr| self.node(expr)).collect()
    }

    fn boxed(&mut self, expr: Expr<'a>) -> Result<Box<Node>> {
        self.node(expr).map(Box::new)
    }

    fn optional(&mut self, expr: Option<Expr<'a>>) -> Result<Option<Node>> {
        expr.map(|expr| self.node(expr)).transpose()
    }

    fn three(&mut self, [a, b, c]: [Option<Expr<'a>>; 3]) -> Result<[Option<Node>; 3]> {
        Ok([self.optional(a)?, self.optional(b)?, self.optional(c)?])
    }

    fn node(&mut self, expr: Expr<'a>) -> Result<Node> {
        let span = expr.span;
        let code = match expr.kind {
            Kind::Word(word) => Code::Word(word),
            Kind::Integer { digits, radix } => {
                Limit::Bits
                    .check(digits.len() * radix.ilog2() as usize)
                    .map_err(|error| refusal(error, span))?;
                Code::Constant(
                    Integer::parse(&digits.replace('_', ""), radix)
                        .expect("the grammar checked the digits")
                        .into(),
                )
            }
            Kind::Float(float) => Code::Constant(float.into()),
            Kind::Decimal(text) => Code::Decimal(text.replace('_', "").into()),
            Kind::Text(text) => Code::Constant(text.into()),
            Kind::Name(name) => return Ok(self.variable(name).read(span)),
            Kind::List(items) => Code::List(self.nodes(items)?),
            Kind::Sequence(items) => Code::Sequence(self.nodes(items)?),
            Kind::Negate(operand) => match operand.kind {
                Kind::Word(word) => Code::Word(-word),
                _ => Code::Negate(self.boxed(*operand)?),
            },
            Kind::Not(operand) => Code::Not(self.boxed(*operand)?),
            Kind::Chain(first, rest) => self.chain(*first, rest)?,
            Kind::Call(callee, arguments) if let Some(text) = self.typed_formula(&callee, &arguments) => {
                Code::Call(self.boxed(*callee)?, [Code::Constant(Value::object(Typed(text))).at(span)].into())
            }
            Kind::Call(callee, arguments) => self.call(*callee, arguments, span)?,
            Kind::Builtin(name, arguments) => {
                Code::Builtin(self.builtin(name, span)?, self.nodes(arguments)?)
            }
            Kind::Method(receiver, name, arguments) => self.method(*receiver, name, arguments, span)?,
            Kind::Index(base, indices) => Code::Index(self.boxed(*base)?, self.nodes(indices)?),
            Kind::Slice(base, bounds) => Code::Slice(self.boxed(*base)?, self.three(*bounds)?.into()),
            Kind::Assign { target, op: None, value } => self.plain_assignment(*target, *value)?,
            Kind::Assign { target, op, value } => self.assignment(*target, op, *value)?,
            Kind::Function(function) => self.function(*function)?,
            other => self.control(other, span)?,
        };
        Ok(code.at(span))
    }

    fn chain(&mut self, first: Expr<'a>, rest: Vec<(Op, Expr<'a>)>) -> Result<Code> {
        let mut left = self.node(first)?;
        let all = |wanted| rest.iter().all(|(op, _)| *op == wanted);
        if all(Op::And) || all(Op::Or) {
            let is_conjunction = all(Op::And);
            let operands = rest.into_iter().map(|(_, operand)| self.node(operand));
            let operands: Vec<_> = std::iter::once(Ok(left)).chain(operands).collect::<Result<_>>()?;
            return Ok(if is_conjunction {
                Code::And(self.conjuncts(operands).into())
            } else {
                Code::Or(operands.into())
            });
        }
        let may_be_inert =
            matches!(left.code, Code::Call(..) | Code::Watched(..)) && rest[0].0 == Op::Residue;
        let is_plain = !may_be_inert && rest.iter().all(|(op, _)| !matches!(op, Op::Builtin(_) | Op::Or));
        if is_plain && rest.len() > if rest[0].0.is_comparison() { 1 } else { LONGEST_NESTED_CHAIN } {
            let rest = rest.into_iter().map(|(op, operand)| Ok((op, self.node(operand)?)));
            return Ok(Code::Chain(left.into(), rest.collect::<Result<_>>()?));
        }
        Limit::Nesting.check(rest.len()).map_err(|error| refusal(error, left.span))?;
        for (op, right) in rest {
            let span = left.span.to(right.span);
            let operands = Box::new([left, self.node(right)?]);
            left = match op {
                Op::Builtin(name) if !is_on_bits(name) => Code::Builtin(self.builtin(name, span)?, operands),
                Op::Or => Code::Or(operands),
                Op::Power => Code::Binary(op, self.power_operands(*operands).into()),
                Op::Multiply if self.applies_functions(&operands) => {
                    let [function, argument] = *operands;
                    Code::Call(function.into(), [argument].into())
                }
                Op::Residue => self.residue(*operands),
                Op::Remainder => self.reduction(Code::Binary(op, operands), span),
                Op::Multiply
                    if self.scopes.iter().any(|scope| scope.is_python)
                        && operands.iter().any(|operand| matches!(operand.code, Code::List(_))) =>
                {
                    Code::Watched(false.into(), Code::Binary(op, operands).at(span).into())
                }
                _ => Code::Binary(op, operands),
            }
            .at(span);
        }
        Ok(left.code)
    }

    fn residue(&self, [left, modulus]: [Node; 2]) -> Code {
        let is_inert = self.is_inert(&left);
        match left.code {
            Code::Watched(_, call) if self.is_inert(&call) => self.residue([*call, modulus]),
            Code::Call(callee, arguments) if is_inert && let Code::Global(slot) = callee.code => {
                Code::Inert(slot, arguments, modulus.into())
            }
            code => {
                let span = left.span.to(modulus.span);
                self.reduction(Code::Binary(Op::Residue, [code.at(left.span), modulus].into()), span)
            }
        }
    }

    fn is_inert(&self, call: &Node) -> bool {
        matches!(&call.code, Code::Call(callee, _) if matches!(callee.code, Code::Global(slot) if INERT_FORMS.contains(&&*self.globals[slot].name)))
    }

    /// Marks the reduction of a formula that may be too large to build.
    fn reduction(&self, code: Code, span: Span) -> Code {
        let name_of = |node: &Node| match &node.code {
            Code::Builtin(builtin, _) => Some(builtin.name()),
            Code::Call(callee, _) => self.globals[callee.as_variable()?.global].builtin.map(Builtin::name),
            _ => None,
        };
        match &code {
            Code::Binary(_, pair) | Code::WordCall { arguments: pair, .. }
                if may_be_huge(&pair[0], &name_of) =>
            {
                Code::Reduced(code.at(span).into())
            }
            _ => code,
        }
    }

    fn call(&mut self, callee: Expr<'a>, arguments: Vec<Expr<'a>>, span: Span) -> Result<Code> {
        let (callee, arguments) = (self.boxed(callee)?, self.nodes(arguments)?);
        let Code::Global(global) = callee.code else { return Ok(Code::Call(callee, arguments)) };
        let Some(builtin) = self.globals[global].builtin else { return Ok(Code::Call(callee, arguments)) };
        if let Some(variant) = self.in_python(global) {
            return Ok(Code::Variant(global, variant, arguments));
        }
        let Some(shortcut) = &builtin.shortcut else {
            let call = Code::Call(callee, arguments);
            return Ok(if builtin.remarks {
                Code::Watched(false.into(), call.at(span).into())
            } else {
                call
            });
        };
        Ok(match arguments.try_into() {
            Ok(arguments) if REDUCING.contains(&builtin.name()) => {
                self.reduction(Code::WordCall { global, shortcut, arguments }, span)
            }
            Ok(arguments) => Code::WordCall { global, shortcut, arguments },
            Err(arguments) => Code::Call(callee, arguments),
        })
    }

    fn method(
        &mut self,
        receiver: Expr<'a>,
        name: &str,
        mut arguments: Vec<Expr<'a>>,
        span: Span,
    ) -> Result<Code> {
        if REASSIGNING_METHODS.contains(&name) && (name != "sort" || !arguments.is_empty()) {
            let Kind::Name(variable) = receiver.kind else {
                return Err(SyntaxError::new("this method needs a variable before it", receiver.span));
            };
            arguments.insert(0, Kind::Name(variable).at(receiver.span));
            let value = Code::Builtin(self.builtin(name, span)?, self.nodes(arguments)?).at(span);
            return Ok(Code::Store(self.place(receiver)?.0, value.into()));
        }
        let Some(method) = self.globals.builtin(&format!(".{name}")) else {
            let spelt = |expr: &Expr| expr.span.of(&self.source.text);
            let operands: Vec<_> = std::iter::once(&receiver).chain(&arguments).map(spelt).collect();
            let hint = instead_of_method(name, &operands, self.globals.builtin(name).is_some());
            return Err(refusal(format_args!("`.{name}` is not supported{hint}"), span));
        };
        if matches!(method.body, Body::Mutating(_)) {
            let (variable, path) = self.place(receiver)?;
            let arguments = self.nodes(arguments)?;
            return Ok(Code::Mutate(Mutation { variable, path: path.into(), method, arguments }.into()));
        }
        arguments.insert(0, receiver);
        Ok(Code::Builtin(method, self.nodes(arguments)?))
    }

    fn place(&mut self, expr: Expr<'a>) -> Result<(Variable, Vec<Node>)> {
        match expr.kind {
            Kind::Name(name) => {
                let variable = self.variable(name);
                if variable.local.is_some_and(|offset| self.scope().is_captured(offset)) {
                    let cause = format_args!("an inner function can read {name}, but cannot change it");
                    return Err(refusal(cause, expr.span));
                }
                Ok((variable, Vec::new()))
            }
            Kind::Index(base, indices) if !indices.is_empty() => {
                let (variable, mut path) = self.place(*base)?;
                path.extend(self.nodes(indices)?);
                Ok((variable, path))
            }
            _ => Err(SyntaxError::new("only a name, or an element such as L[j], can be assigned", expr.span)),
        }
    }

    fn target(&mut self, expr: Expr<'a>) -> Result<Target> {
        match expr.kind {
            Kind::Sequence(parts) | Kind::List(parts) => {
                Ok(Target::Tuple(parts.into_iter().map(|part| self.target(part)).collect::<Result<_>>()?))
            }
            _ => self.place(expr).map(|(variable, path)| Target::Place(variable, path.into())),
        }
    }

    fn assignment(&mut self, target: Expr<'a>, op: Option<Op>, value: Expr<'a>) -> Result<Code> {
        let (place, span) = (target.span, target.span.to(value.span));
        let (target, mut value) = (self.target(target)?, self.node(value)?);
        Ok(match target {
            Target::Place(variable, path) if path.is_empty() => {
                if let Some(op) = op {
                    let operands = Box::new([variable.read(place), value]);
                    value = match op {
                        Op::Builtin(name) if !is_on_bits(name) => {
                            Code::Builtin(self.builtin(name, span)?, operands).at(span)
                        }
                        Op::And => Code::And(operands).at(span),
                        _ => Code::Binary(op, operands).at(span),
                    };
                }
                store(variable, value, self.globals)
            }
            Target::Tuple(_) if op.is_some() => {
                return Err(SyntaxError::new("this operator updates one variable at a time", place));
            }
            target => Code::Assign(Assignment { target, op, value }.into()),
        })
    }

    fn function(&mut self, function: Function<'a>) -> Result<Code> {
        let Function { name, parameters, body, is_python, text, .. } = function;
        let mut scope = Scope { is_python, ..Scope::default() };
        for (name, _) in &parameters {
            scope.declare(name);
        }
        if is_python {
            scope.declare_assigned(&body);
        }
        let names = parameters.iter().map(|(name, _)| self.globals.slot(name)).collect();
        self.scopes.push(scope);
        let defaults =
            parameters.into_iter().map(|(_, default)| self.optional(default)).collect::<Result<_>>()?;
        let mut body = self.node(body)?;
        if is_python {
            let span = body.span;
            body = match body.code {
                Code::Block(nodes) => Code::Block(nodes.into_iter().chain([nothing(span)]).collect()),
                code => Code::Block([code.at(span), nothing(span)].into()),
            }
            .at(span);
        }
        let Scope { mut captures, size, .. } = self.scopes.pop().expect("pushed above");
        let own = captures.iter().position(|capture| Some(capture.0) == name);
        let lambda = Rc::new(Lambda {
            name: name.map(Rc::from),
            text,
            source: self.source.clone(),
            names,
            is_python,
            defaults,
            frame_size: size as usize,
            own_offset: own.map(|position| captures.remove(position).2),
            captures: captures.iter().map(|capture| (capture.1, capture.2)).collect(),
            captured_names: captures.iter().map(|capture| capture.0.into()).collect(),
            body: tail::without_returns(body),
        });
        Ok(if captures.is_empty() {
            Code::Constant(closure(lambda.text.clone(), lambda, Vec::new()))
        } else {
            Code::Closure(lambda)
        })
    }
}
