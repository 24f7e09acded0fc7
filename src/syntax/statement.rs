//! Builds statements, blocks and control structures.

use super::expression::{gather_substitutions, sequence};
use super::parser::{Builder, Pair, Result, Rule, SyntaxError, next, span_of};
use super::tree::{Expr, Kind, Span, Statement};

/// Python modules whose names are builtins here.
const BUILT_IN_MODULES: [&str; 6] = ["math", "random", "cas", "giac", "arit", "linalg"];

/// Whether a statement closes itself, so that the next may follow with no `;`.
fn is_closed(text: &str) -> bool {
    let last_word = text.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next();
    text.ends_with('}') || last_word.is_some_and(super::scanner::is_keyword)
}

impl<'a> Builder<'a> {
    pub(super) fn statements<'m>(
        &mut self,
        pairs: impl Iterator<Item = Pair<'m>>,
    ) -> Result<Vec<Statement<'a>>> {
        let mut statements: Vec<Statement> = Vec::with_capacity(1);
        let mut unterminated: Option<Span> = None;
        for pair in pairs {
            match pair.as_rule() {
                Rule::statement => {
                    let span = span_of(&pair);
                    if let Some(last) = unterminated.replace(span)
                        && !(Span { start: last.end, end: span.start }).of(self.text).contains('\n')
                        && !is_closed(last.of(self.text))
                    {
                        return Err(SyntaxError::unjoined(span));
                    }
                    statements.push(Statement { expr: self.statement(pair)?, silent: false });
                }
                Rule::terminator => {
                    if let (Some(_), Some(last)) = (unterminated.take(), statements.last_mut()) {
                        last.silent = pair.as_str() != ";";
                    }
                }

                _ => {}
            }
        }
        Ok(statements)
    }

    fn check_import(&self, pair: &Pair) -> Result<()> {
        match pair.as_str().split_whitespace().collect::<Vec<_>>()[..] {
            ["from", module, ..] if BUILT_IN_MODULES.contains(&module) => Ok(()),
            _ => Err(SyntaxError::new("there are no modules; `read(\"file\")` runs a script", span_of(pair))),
        }
    }

    /// Expressions parted by commas. A lone assignment among them takes them all: `a,b:=b,a`.
    pub(super) fn statement(&mut self, pair: Pair) -> Result<Expr<'a>> {
        let span = span_of(&pair);
        let mut parts = pair.into_inner();
        if parts.len() == 1 {
            return self.ranked(next(&mut parts), self.is_python);
        }
        let items = parts.map(|part| self.ranked(part, self.is_python)).collect::<Result<_>>()?;
        let mut items = gather_substitutions(items);
        let is_assignment = |item: &Expr| match &item.kind {
            Kind::Assign { value, .. } => !matches!(value.kind, Kind::Function(_)),
            _ => false,
        };
        let position = items.iter().position(is_assignment);
        let Some(position) = position.filter(|_| position == items.iter().rposition(is_assignment)) else {
            return Ok(self.extend_definition(items, span));
        };
        let mut values = items.split_off(position);
        let Kind::Assign { target, op, value } = values.remove(0).kind else { unreachable!("found above") };
        let (target_span, value_span) = (span.to(target.span), value.span.to(span));
        items.push(*target);
        values.insert(0, *value);
        self.assignment(sequence(items, target_span), op, sequence(values, value_span), span)
    }

    /// In `f(x):=a,b` the function gives both values.
    fn extend_definition(&self, mut items: Vec<Expr<'a>>, span: Span) -> Expr<'a> {
        let defines = |item: &Expr| matches!(item.kind, Kind::Assign { .. });
        if let Some((first, rest)) = items.split_first_mut()
            && !rest.iter().any(defines)
            && let Kind::Assign { value, .. } = &mut first.kind
            && let Kind::Function(function) = &mut value.kind
            && !matches!(function.body.kind, Kind::Block(_))
        {
            let tail = Span { start: first.span.end, end: span.end };
            let body_span = function.body.span;
            let mut results = vec![std::mem::replace(&mut function.body, Kind::Break.at(span))];
            results.extend(rest.iter_mut().map(|item| std::mem::replace(item, Kind::Break.at(span))));
            function.body = Kind::Sequence(results).at(body_span.to(span));
            function.text.truncate(function.text.len() - body_span.of(self.text).len());
            function.text += &format!("({})", body_span.to(tail).of(self.text));
            items.truncate(1);
        }
        sequence(items, span)
    }

    fn child(&mut self, pair: Pair) -> Result<Box<Expr<'a>>> {
        self.compound(pair).map(Box::new)
    }

    fn optional(&mut self, pair: Pair) -> Result<Option<Box<Expr<'a>>>> {
        (pair.as_rule() != Rule::nothing).then(|| self.child(pair)).transpose()
    }

    /// Any part of a control structure.
    pub(super) fn compound(&mut self, pair: Pair) -> Result<Expr<'a>> {
        let (rule, span) = (pair.as_rule(), span_of(&pair));
        match rule {
            Rule::expression => return self.expression(pair),
            Rule::statement => return self.statement(pair),
            Rule::group => return self.group(pair),
            Rule::import => return self.check_import(&pair).map(|()| Kind::Block(Vec::new()).at(span)),
            Rule::name => return Ok(self.name(&pair)),
            Rule::targets => return Ok(self.names(pair)),
            Rule::procedure | Rule::function => return self.routine(pair),
            _ => {}
        }
        let mut parts = pair.into_inner();
        let kind = match rule {
            Rule::block | Rule::body | Rule::nothing => {
                Kind::Block(self.statements(parts)?.into_iter().map(|statement| statement.expr).collect())
            }
            Rule::if_else => {
                let mut branches = Vec::new();
                while parts.len() >= 2 {
                    branches.push((self.compound(next(&mut parts))?, self.compound(next(&mut parts))?));
                    if parts.peek().is_some_and(|part| part.as_rule() == Rule::terminator) {
                        parts.next();
                    }
                }
                Kind::If { branches, otherwise: parts.next().map(|part| self.child(part)).transpose()? }
            }
            Rule::for_loop => {
                let header = next(&mut parts);
                let body = self.child(next(&mut parts))?;
                self.for_loop(header, body, span)?
            }
            Rule::while_loop => {
                let test = Some(self.child(next(&mut parts))?);
                Kind::While { test, step: None, body: self.child(next(&mut parts))? }
            }
            Rule::endless_loop => Kind::While { test: None, step: None, body: self.child(next(&mut parts))? },
            Rule::repeat_loop => {
                Kind::Repeat { body: self.child(next(&mut parts))?, until: self.child(next(&mut parts))? }
            }
            Rule::switch => {
                let subject = self.child(next(&mut parts))?;
                Kind::Switch { subject, cases: parts.map(|case| self.case(case)).collect::<Result<_>>()? }
            }
            Rule::try_catch => Kind::Try {
                body: self.child(next(&mut parts))?,
                error: Some(self.child(next(&mut parts))?),
                handler: self.child(next(&mut parts))?,
            },
            Rule::return_value => Kind::Return(parts.next().map(|part| self.child(part)).transpose()?),
            Rule::jump if span.of(self.text) == "break" => Kind::Break,
            Rule::jump => Kind::Continue,
            Rule::local => Kind::Local(parts.map(|part| self.ranked(part, true)).collect::<Result<_>>()?),
            Rule::global => Kind::Global(parts.map(|name| self.text_of(&name)).collect()),
            Rule::help => Kind::Builtin(
                "help",
                parts.map(|topic| Kind::Text(self.text_of(&topic).into()).at(span)).collect(),
            ),
            _ => unreachable!("{rule:?} is not part of a control structure"),
        };
        Ok(kind.at(span))
    }

    fn case(&mut self, pair: Pair) -> Result<(Option<Expr<'a>>, Expr<'a>)> {
        let mut parts = pair.into_inner();
        let label = (parts.len() == 2).then(|| self.compound(next(&mut parts))).transpose()?;
        Ok((label, self.compound(next(&mut parts))?))
    }

    fn for_loop(&mut self, header: Pair, body: Box<Expr<'a>>, span: Span) -> Result<Kind<'a>> {
        let rule = header.as_rule();
        let mut parts = header.into_inner();
        let first = self.child(next(&mut parts))?;
        Ok(match rule {
            Rule::each => Kind::Each { target: first, items: self.child(next(&mut parts))?, body },
            Rule::steps => {
                let (test, step) = (self.optional(next(&mut parts))?, self.optional(next(&mut parts))?);
                Kind::Block(vec![*first, Kind::While { test, step, body }.at(span)])
            }
            _ => {
                let mut bounds = [None, None, None];
                for bound in parts {
                    let position =
                        usize::from(bound.as_rule() != Rule::from) + usize::from(bound.as_rule() == Rule::by);
                    bounds[position] = Some(self.expression(next(&mut bound.into_inner()))?);
                }
                Kind::Count { variable: first, bounds: bounds.into(), body }
            }
        })
    }

    /// `proc(x) ... end`, or `function f(x) ... ffunction`, which also assigns.
    fn routine(&mut self, pair: Pair) -> Result<Expr<'a>> {
        let (span, is_named) = (span_of(&pair), pair.as_rule() == Rule::function);
        let mut parts = pair.into_inner();
        let name = is_named.then(|| self.name(&next(&mut parts)));
        let parameters = self.group(next(&mut parts))?;
        let statements = self.statements(parts.flat_map(Pair::into_inner))?;
        let body = Kind::Block(statements.into_iter().map(|statement| statement.expr).collect()).at(span);
        let text = format!("proc{}", parameters.span.to(span).of(self.text));
        let function = self.function(None, parameters, body, text, span)?;
        match name {
            Some(name) => self.assignment(name, None, function, span),
            None => Ok(function),
        }
    }
}
