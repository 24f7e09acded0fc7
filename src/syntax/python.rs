//! Nests Python-style lines by their indentation.

use std::iter::Peekable;

use pest::iterators::Pairs;

use super::parser::{Builder, Pair, Result, Rule, SyntaxError, next, span_of};
use super::tree::{Expr, Function, Kind, Span, Statement};

struct Line<'m> {
    indent: usize,
    head: Pair<'m>,
    rest: Pairs<'m, Rule>,
}

type Lines<'m> = Peekable<std::vec::IntoIter<Line<'m>>>;

/// The next line, if it continues a construct at `indent` with the keyword `rule`.
fn continuation<'m>(lines: &mut Lines<'m>, indent: usize, rule: Rule) -> Option<Line<'m>> {
    lines.next_if(|line| line.indent == indent && line.head.as_rule() == rule)
}

fn block(statements: Vec<Expr<'_>>) -> Expr<'_> {
    let span = statements[0].span.to(statements[statements.len() - 1].span);
    Kind::Block(statements).at(span)
}

impl<'a> Builder<'a> {
    pub(super) fn python_program(&mut self, pairs: Pairs<Rule>) -> Result<Vec<Statement<'a>>> {
        let lines: Vec<_> =
            pairs.filter(|pair| pair.as_rule() == Rule::line).map(|pair| self.line(pair)).collect();
        let indent = lines.first().map_or(0, |line| line.indent);
        let mut lines = lines.into_iter().peekable();
        let statements = self.suite(&mut lines, indent)?;
        match lines.next() {
            Some(line) => Err(SyntaxError::new("unexpected indentation", span_of(&line.head))),
            None => Ok(statements.into_iter().map(|expr| Statement { expr, silent: false }).collect()),
        }
    }

    fn line<'m>(&self, pair: Pair<'m>) -> Line<'m> {
        let start = span_of(&pair).start;
        let mut rest = pair.into_inner();
        let head = next(&mut rest);
        let margin = Span { start, end: span_of(&head).start }.of(self.text);
        let indent = margin.chars().fold(0, |width, c| if c == '\t' { width / 8 * 8 + 8 } else { width + 1 });
        Line { indent, head, rest }
    }

    fn suite(&mut self, lines: &mut Lines, indent: usize) -> Result<Vec<Expr<'a>>> {
        let mut statements = Vec::new();
        while let Some(line) = lines.next_if(|line| line.indent >= indent) {
            let span = span_of(&line.head);
            if line.indent > indent {
                return Err(SyntaxError::new("unexpected indentation", span));
            }
            if matches!(line.head.as_rule(), Rule::statement | Rule::pass | Rule::raise) {
                for pair in std::iter::once(line.head).chain(line.rest) {
                    statements.push(self.simple(pair)?);
                }
            } else {
                statements.push(self.nested(span, |this| this.construct(line, lines))?);
            }
        }
        Ok(statements)
    }

    fn simple(&mut self, pair: Pair) -> Result<Expr<'a>> {
        let span = span_of(&pair);
        match pair.as_rule() {
            Rule::statement => self.statement(pair),
            Rule::pass => Ok(Kind::Block(Vec::new()).at(span)),
            _ => {
                let builtin = if pair.as_str().starts_with("raise") { "error" } else { "assert" };
                let operand = self.statement(next(&mut pair.into_inner()))?;
                let arguments = match operand.kind {
                    // The class in `raise ValueError("why")` has no counterpart.
                    Kind::Call(_, arguments) if builtin == "error" => arguments,
                    Kind::Name(class) if class.ends_with("Error") => vec![Kind::Text(class.into()).at(span)],
                    Kind::Sequence(arguments) => arguments,
                    _ => vec![operand],
                };
                Ok(Kind::Builtin(builtin, arguments).at(span))
            }
        }
    }

    /// What follows a header's colon, on its line or indented below it.
    fn body(&mut self, line: Line, lines: &mut Lines) -> Result<Expr<'a>> {
        if !line.rest.is_empty() {
            return Ok(block(line.rest.map(|pair| self.simple(pair)).collect::<Result<_>>()?));
        }
        match lines.peek().map(|first| first.indent) {
            Some(indent) if indent > line.indent => Ok(block(self.suite(lines, indent)?)),
            _ => Err(SyntaxError::new("an indented block must follow this", span_of(&line.head))),
        }
    }

    fn branch(&mut self, line: Line, lines: &mut Lines) -> Result<(Expr<'a>, Expr<'a>)> {
        Ok((self.expression(next(&mut line.head.clone().into_inner()))?, self.body(line, lines)?))
    }

    fn construct(&mut self, line: Line, lines: &mut Lines) -> Result<Expr<'a>> {
        let (indent, start) = (line.indent, span_of(&line.head));
        let mut parts = line.head.clone().into_inner();
        let (end, kind) = match line.head.as_rule() {
            Rule::py_def => return self.definition(line, lines),
            Rule::py_if => {
                let mut branches = vec![self.branch(line, lines)?];
                while let Some(line) = continuation(lines, indent, Rule::py_elif) {
                    branches.push(self.branch(line, lines)?);
                }
                let otherwise = continuation(lines, indent, Rule::py_else);
                let otherwise = otherwise.map(|line| self.body(line, lines)).transpose()?;
                let end = otherwise.as_ref().unwrap_or(&branches[branches.len() - 1].1).span;
                (end, Kind::If { branches, otherwise: otherwise.map(Box::new) })
            }
            Rule::py_while => {
                let (test, body) = self.branch(line, lines)?;
                (body.span, Kind::While { test: Some(test.into()), step: None, body: body.into() })
            }
            Rule::py_for => {
                let target = self.names(next(&mut parts)).into();
                let items = self.statement(next(&mut parts))?.into();
                let body = self.body(line, lines)?;
                (body.span, Kind::Each { target, items, body: body.into() })
            }
            Rule::py_try => {
                let body = self.body(line, lines)?.into();
                let line = continuation(lines, indent, Rule::py_except)
                    .ok_or_else(|| SyntaxError::new("this `try` lacks `except`", start))?;
                let error = line.head.clone().into_inner().next().map(|name| self.name(&name).into());
                let handler = self.body(line, lines)?;
                (handler.span, Kind::Try { body, error, handler: handler.into() })
            }
            _ => {
                return Err(SyntaxError::new(
                    "no `if` or `try` at this indentation comes before this",
                    start,
                ));
            }
        };
        Ok(kind.at(start.to(end)))
    }

    fn definition(&mut self, line: Line, lines: &mut Lines) -> Result<Expr<'a>> {
        let mut parts = line.head.clone().into_inner();
        let (start, name) = (span_of(&line.head), self.name(&next(&mut parts)));
        let mut parameters = Vec::new();
        for mut parameter in parts.map(Pair::into_inner) {
            let name = self.text_of(&next(&mut parameter));
            parameters.push((name, parameter.next().map(|default| self.expression(default)).transpose()?));
        }
        let body = self.body(line, lines)?;
        let span = start.to(body.span);
        let function = Function {
            name: None,
            parameters,
            body,
            is_python: true,
            has_head: false,
            text: span.of(self.text).into(),
        };
        self.assignment(name, None, Kind::Function(function.into()).at(span), span)
    }
}
