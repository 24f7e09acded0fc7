//! Ranks the flat list of operands and operators that the grammar gives for an expression.

use std::iter::Peekable;

use pest::iterators::Pairs;

use super::literal;
use super::operator::{self, Infix, Rank};
use super::parser::{Builder, Pair, Result, Rule, SyntaxError, next, span_of};
use super::tree::{Clause, Expr, Function, Kind, Op, Span};

struct Tokens<'m> {
    pairs: Peekable<Pairs<'m, Rule>>,
    /// Whether `=` assigns.
    assigns: bool,
    /// Whether a last `if` without `else` is left for a comprehension to take.
    may_filter: bool,
}

/// Whether parentheses after `expr` multiply it, as in `2(x+1)`, rather than call it.
fn is_factor(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Word(_) | Kind::Integer { .. } | Kind::Float(_) | Kind::Decimal(_) | Kind::Negate(_) => true,
        Kind::Chain(_, rest) => !matches!(rest[0].0, Op::Builtin(_)),
        _ => false,
    }
}

/// Whether `expr` is `x=a`, or several such.
fn names_values(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Chain(left, rest) => matches!((&left.kind, &rest[..]), (Kind::Name(_), [(Op::Equation, _)])),
        Kind::Sequence(items) => !items.is_empty() && items.iter().all(names_values),
        _ => false,
    }
}

/// In `P | x=1, y=2` the substitution takes the equations after it.
pub(super) fn gather_substitutions(items: Vec<Expr<'_>>) -> Vec<Expr<'_>> {
    fn last_substitution<'e, 'a>(expr: &'e mut Expr<'a>) -> Option<&'e mut Expr<'a>> {
        match &mut expr.kind {
            Kind::Assign { value, .. } => last_substitution(value),
            Kind::Chain(_, rest) => {
                rest.last_mut().filter(|(op, _)| *op == Op::Builtin(&"subst")).map(|(_, rules)| rules)
            }
            _ => None,
        }
    }
    let mut gathered: Vec<Expr> = Vec::with_capacity(items.len());
    for item in items {
        match gathered.last_mut().and_then(last_substitution).filter(|_| names_values(&item)) {
            Some(Expr { kind: Kind::Sequence(rules), .. }) => rules.push(item),
            Some(rules) => *rules = Kind::Sequence(vec![rules.clone(), item]).at(rules.span),
            None => gathered.push(item),
        }
    }
    gathered
}

fn binary<'a>(left: Expr<'a>, op: Op, right: Expr<'a>) -> Expr<'a> {
    let span = left.span.to(right.span);
    Kind::Chain(left.into(), vec![(op, right)]).at(span)
}

/// One expression as itself, and any other number as a sequence.
pub(super) fn sequence(mut items: Vec<Expr<'_>>, span: Span) -> Expr<'_> {
    if items.len() == 1 { Expr { span, ..items.remove(0) } } else { Kind::Sequence(items).at(span) }
}

/// Whether `expr` has the shape of a parameter, rather than of an index.
fn is_parameter(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Chain(_, rest) => rest[0].0 == Op::Equation,
        kind => matches!(kind, Kind::Name(_) | Kind::Assign { .. }),
    }
}

fn parameter(expr: Expr<'_>) -> Result<(&str, Option<Expr<'_>>)> {
    let (name, default) = match expr.kind {
        Kind::Chain(name, mut rest) if matches!(rest[..], [(Op::Equation, _)]) => {
            (name.kind, rest.pop().map(|(_, default)| default))
        }
        Kind::Assign { target, op: None, value } => (target.kind, Some(*value)),
        other => (other, None),
    };
    match name {
        Kind::Name(name) => Ok((name, default)),
        _ => Err(SyntaxError::new("a function's parameter must be a name", expr.span)),
    }
}

impl<'a> Builder<'a> {
    pub(super) fn expression(&mut self, pair: Pair) -> Result<Expr<'a>> {
        self.ranked(pair, false)
    }

    pub(super) fn ranked(&mut self, pair: Pair, assigns: bool) -> Result<Expr<'a>> {
        let mut tokens = Tokens { pairs: pair.into_inner().peekable(), assigns, may_filter: false };
        self.climb(&mut tokens, Rank::Assignment, true)
    }

    /// An operand with the operators after it that rank above `floor`, or at it if `inclusive`.
    fn climb(&mut self, tokens: &mut Tokens, floor: Rank, inclusive: bool) -> Result<Expr<'a>> {
        let first = next(&mut tokens.pairs);
        self.nested(span_of(&first), |this| {
            let mut left = match first.as_rule() {
                Rule::prefix => this.prefixed(&first, tokens, floor)?,
                Rule::call => this.group(first)?,
                _ => this.primary(first)?,
            };
            // The rank of the chain that `left` is, while operands may still join it.
            let mut open_chain = None;
            while let Some(pair) = tokens.pairs.peek() {
                let (infix, rank) = match pair.as_rule() {
                    Rule::infix => {
                        let (infix, rank) =
                            operator::infix(this.text_of(pair), this.is_python, tokens.assigns);
                        (Some(infix), rank)
                    }
                    Rule::name if !is_factor(&left) => return Err(SyntaxError::unjoined(span_of(pair))),
                    Rule::name | Rule::call if is_factor(&left) => {
                        (Some(Infix::Binary(Op::Multiply)), Rank::Juxtaposition)
                    }
                    Rule::condition if tokens.may_filter && pair.clone().into_inner().len() == 1 => break,
                    Rule::condition | Rule::choice => (None, Rank::Condition),
                    Rule::definition => (None, Rank::Assignment),
                    _ => (None, Rank::Postfix),
                };
                if rank < floor || rank == floor && !inclusive {
                    break;
                }
                let Some(infix) = infix else {
                    this.deepen(left.span)?;
                    left = this.postfix(left, next(&mut tokens.pairs))?;
                    open_chain = None;
                    continue;
                };
                if rank != Rank::Juxtaposition {
                    tokens.pairs.next();
                }
                let from_right = matches!(rank, Rank::Power | Rank::Arrow | Rank::Assignment);
                let right = this.climb(tokens, rank, from_right)?;
                if rank == Rank::Juxtaposition && names_values(&right) {
                    this.deepen(left.span)?;
                    (left, open_chain) = (binary(left, Op::Builtin(&"subst"), right), None);
                    continue;
                }
                if let (Infix::Binary(op), Kind::Chain(_, rest)) = (infix, &mut left.kind)
                    && open_chain == Some(rank)
                {
                    left.span = left.span.to(right.span);
                    rest.push((op, right));
                    continue;
                }
                left = this.join(left, infix, right)?;
                open_chain = Some(rank);
            }
            Ok(left)
        })
    }

    fn prefixed(&mut self, prefix: &Pair, tokens: &mut Tokens, floor: Rank) -> Result<Expr<'a>> {
        let text = self.text_of(prefix);
        let rank = match text {
            "not" | "non" => Rank::Not,
            "$" => Rank::Repetition,
            _ => Rank::Sign,
        };
        let operand = self.climb(tokens, rank.max(floor), true)?;
        let span = span_of(prefix).to(operand.span);
        let kind = match text {
            "+" => operand.kind,
            "not" | "non" | "!" => Kind::Not(operand.into()),
            "$" => Kind::Builtin("$", vec![operand]),
            _ => Kind::Negate(operand.into()),
        };
        Ok(kind.at(span))
    }

    fn join(&self, left: Expr<'a>, infix: Infix, right: Expr<'a>) -> Result<Expr<'a>> {
        let span = left.span.to(right.span);
        match infix {
            Infix::Binary(op) => Ok(binary(left, op, right)),
            Infix::Assign(Some(Op::InPlace)) if !matches!(left.kind, Kind::Index(..)) => {
                self.assignment(left, None, right, span)
            }
            Infix::Assign(op) => self.assignment(left, op, right, span),
            Infix::Store => self.assignment(right, None, left, span),
            Infix::Arrow => self.function(None, left, right, span.of(self.text).into(), span),
        }
    }

    /// `f(x):=body` becomes the assignment of a function to `f`.
    pub(super) fn assignment(
        &self,
        target: Expr<'a>,
        op: Option<Op>,
        mut value: Expr<'a>,
        span: Span,
    ) -> Result<Expr<'a>> {
        let target = match target.kind {
            Kind::Call(callee, parameters) if op.is_none() && parameters.iter().all(is_parameter) => {
                let head = Span { start: callee.span.end, end: target.span.end };
                let text = format!("{}->{}", head.of(self.text).trim(), value.span.of(self.text));
                value = self.function(None, Kind::Sequence(parameters).at(head), value, text, span)?;
                if let Kind::Function(function) = &mut value.kind {
                    function.has_head = true;
                }
                callee
            }
            _ => target.into(),
        };
        if let (Kind::Name(name), Kind::Function(function)) = (&target.kind, &mut value.kind) {
            function.name = Some(name);
        }
        Ok(Kind::Assign { target, op, value: value.into() }.at(span))
    }

    pub(super) fn function(
        &self,
        name: Option<&'a str>,
        parameters: Expr<'a>,
        body: Expr<'a>,
        text: String,
        span: Span,
    ) -> Result<Expr<'a>> {
        let parameters = match parameters.kind {
            Kind::Sequence(items) => items.into_iter().map(parameter).collect::<Result<_>>()?,
            _ => vec![parameter(parameters)?],
        };
        Ok(Kind::Function(
            Function { name, parameters, body, is_python: false, has_head: false, text }.into(),
        )
        .at(span))
    }

    fn postfix(&mut self, operand: Expr<'a>, pair: Pair) -> Result<Expr<'a>> {
        let (place, text) = (span_of(&pair), self.text_of(&pair));
        let span = operand.span.to(place);
        let kind = match pair.as_rule() {
            // Elsewhere `int` is Xcas's integral.
            Rule::call if self.is_python && matches!(operand.kind, Kind::Name("int")) => {
                let items = self.items(pair)?;
                Kind::Builtin(if items.len() == 2 { "parse_int" } else { "trunc" }, items)
            }
            Rule::call => Kind::Call(operand.into(), self.items(pair)?),
            Rule::index => self.index(operand, pair)?,
            Rule::method => {
                let mut parts = pair.into_inner();
                let name = self.text_of(&next(&mut parts));
                Kind::Method(operand.into(), name, self.items(next(&mut parts))?)
            }
            Rule::superscript => {
                let exponent = literal::superscript(text)
                    .ok_or_else(|| SyntaxError::new("this exponent is too long; write it after ^", place))?;
                return Ok(binary(operand, Op::Power, Kind::Word(exponent).at(place)));
            }
            Rule::condition => {
                let mut parts = pair.into_inner();
                let test = self.expression(next(&mut parts))?;
                let otherwise =
                    parts.next().ok_or_else(|| SyntaxError::new("this `if` lacks `else`", place))?;
                Kind::If {
                    branches: vec![(test, operand)],
                    otherwise: Some(self.expression(otherwise)?.into()),
                }
            }
            Rule::choice => {
                let mut parts = pair.into_inner();
                let branches = vec![(operand, self.expression(next(&mut parts))?)];
                Kind::If { branches, otherwise: Some(self.expression(next(&mut parts))?.into()) }
            }
            Rule::definition => {
                let body = self.compound(next(&mut pair.into_inner()))?;
                let Kind::Call(name, parameters) = operand.kind else {
                    return Err(SyntaxError::new("`f(x)` must come before this", place));
                };
                let head = Span { start: name.span.end, end: operand.span.end };
                let text = format!("proc{}{} end", head.of(self.text), body.span.of(self.text));
                let function = self.function(None, Kind::Sequence(parameters).at(head), body, text, span)?;
                return self.assignment(*name, None, function, span);
            }
            Rule::prime => Kind::Builtin("diff", vec![operand]),
            _ if text == "!" => Kind::Builtin("factorial", vec![operand]),
            _ => Kind::Assign {
                target: operand.into(),
                op: Some(if text == "++" { Op::Add } else { Op::Subtract }),
                value: Kind::Word(1).at(place).into(),
            },
        };
        Ok(kind.at(span))
    }

    fn index(&mut self, base: Expr<'a>, pair: Pair) -> Result<Kind<'a>> {
        let subscripts = pair.into_inner();
        let count = subscripts.len();
        let mut indices = Vec::with_capacity(count);
        for subscript in subscripts {
            let span = span_of(&subscript);
            let (mut bounds, mut colons) = ([None, None, None], 0);
            for part in subscript.into_inner() {
                match part.as_rule() {
                    Rule::colon if colons == 2 => return Err(SyntaxError::new("too many colons", span)),
                    Rule::colon => colons += 1,
                    _ => bounds[colons] = Some(self.expression(part)?),
                }
            }
            match bounds {
                [start, None, None] if colons > 0 && count > 1 => {
                    let start = start.unwrap_or(Kind::Word(0).at(span));
                    indices.push(binary(start, Op::Range, Kind::Word(-1).at(span)));
                }
                _ if colons > 0 && count > 1 => {
                    return Err(SyntaxError::new("among several indices, write a range as a..b", span));
                }
                _ if colons > 0 => return Ok(Kind::Slice(base.into(), bounds.into())),
                [Some(index), ..] => indices.push(index),
                _ if count > 1 => return Err(SyntaxError::new("an index is missing", span)),
                _ => {}
            }
        }
        Ok(Kind::Index(base.into(), indices))
    }

    /// The expressions between brackets; a comprehension counts as one.
    pub(super) fn items(&mut self, pair: Pair) -> Result<Vec<Expr<'a>>> {
        let span = span_of(&pair);
        let parts = pair.into_inner();
        let (mut items, mut clauses) = (Vec::with_capacity(parts.len()), Vec::new());
        for part in parts {
            match part.as_rule() {
                Rule::clause => {
                    self.deepen(span)?;
                    clauses.push(self.clause(part)?);
                }
                _ => items.push(match self.expression(part)? {
                    // A sequence would be spliced in, where Python's tuple stays one item.
                    Expr { kind: Kind::Sequence(tuple), span } if self.is_python => {
                        Kind::List(tuple).at(span)
                    }
                    item => item,
                }),
            }
        }
        if clauses.is_empty() {
            return Ok(items);
        }
        Ok(vec![Kind::Comprehension(sequence(items, span).into(), clauses).at(span)])
    }

    fn clause(&mut self, pair: Pair) -> Result<Clause<'a>> {
        let mut parts = pair.into_inner();
        let target = self.names(next(&mut parts));
        let pairs = next(&mut parts).into_inner().peekable();
        let mut tokens = Tokens { pairs, assigns: false, may_filter: true };
        let items = self.climb(&mut tokens, Rank::Assignment, true)?;
        let filter = tokens.pairs.next().map(|filter| self.expression(next(&mut filter.into_inner())));
        Ok(Clause { target, items, filter: filter.transpose()? })
    }

    pub(super) fn name(&self, pair: &Pair) -> Expr<'a> {
        Kind::Name(self.text_of(pair)).at(span_of(pair))
    }

    pub(super) fn names(&self, pair: Pair) -> Expr<'a> {
        let span = span_of(&pair);
        sequence(pair.into_inner().map(|name| self.name(&name)).collect(), span)
    }

    pub(super) fn group(&mut self, pair: Pair) -> Result<Expr<'a>> {
        let span = span_of(&pair);
        Ok(sequence(gather_substitutions(self.items(pair)?), span))
    }

    fn primary(&mut self, pair: Pair) -> Result<Expr<'a>> {
        let span = span_of(&pair);
        let text = span.of(self.text);
        let kind = match pair.as_rule() {
            Rule::name | Rule::symbol => Kind::Name(text),
            Rule::number if text.contains(['u', 'U', 'l', 'L', 'i', 'I']) => {
                return Err(SyntaxError::new(
                    "an integer has any size here, and takes no suffix; write * before a name",
                    span,
                ));
            }
            Rule::number => literal::number(text),
            Rule::string => Kind::Text(literal::string(text)),
            Rule::list => {
                let mut items = self.items(pair)?;
                match items.pop_if(|item| item.span == span) {
                    Some(comprehension) => comprehension.kind,
                    None => Kind::List(items),
                }
            }
            Rule::set => Kind::Builtin("set", self.items(pair)?),
            Rule::quote => Kind::Builtin("quote", self.items(pair)?),
            Rule::table => {
                let (mut parts, mut entries) = (pair.into_inner(), Vec::new());
                while let (Some(key), Some(value)) = (parts.next(), parts.next()) {
                    entries.push(binary(self.expression(key)?, Op::Equation, self.expression(value)?));
                }
                Kind::Builtin("table", entries)
            }
            Rule::lambda => {
                let mut parts = pair.into_inner();
                let body = self.expression(next(&mut parts.by_ref().rev()))?;
                let parameters = Kind::Sequence(parts.map(|name| self.name(&name)).collect()).at(span);
                return self.function(None, parameters, body, text.into(), span);
            }
            _ => return self.compound(pair),
        };
        Ok(kind.at(span))
    }
}
