//! Lowers blocks, branches, loops and declarations.

use super::{Lowering, Result, nothing};
use crate::eval::node::{Clause, Code, Count, Node, Variable, While};
use crate::syntax::Op;
use crate::syntax::{self, Expr, Kind, Span, SyntaxError};

impl<'a> Lowering<'a, '_> {
    /// Names declared inside `lower` go out of sight after it.
    fn enclosed<T>(&mut self, lower: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let visible = self.scope().visible.len();
        let result = lower(self);
        self.scope().visible.truncate(visible);
        result
    }

    fn loop_body(&mut self, body: Expr<'a>) -> Result<Node> {
        self.scope().loops += 1;
        let body = self.node(body)?;
        self.scope().loops -= 1;
        Ok(body)
    }

    pub(super) fn control(&mut self, kind: Kind<'a>, span: Span) -> Result<Code> {
        Ok(match kind {
            Kind::Block(statements) => {
                let mut nodes = self.enclosed(|this| this.nodes(statements))?.into_vec();
                if nodes.len() == 1 { nodes.remove(0).code } else { Code::Block(nodes.into()) }
            }
            Kind::If { branches, otherwise } => {
                let branches =
                    branches.into_iter().map(|(test, body)| Ok((self.node(test)?, self.node(body)?)));
                Code::If(
                    branches.collect::<Result<_>>()?,
                    otherwise.map(|body| self.boxed(*body)).transpose()?,
                )
            }
            Kind::While { test, step, body } => {
                let (test, step) = (self.optional(test.map(|e| *e))?, self.optional(step.map(|e| *e))?);
                Code::While(While { test, body: self.loop_body(*body)?, step, until: None }.into())
            }
            Kind::Repeat { body, until } => {
                let body = self.loop_body(*body)?;
                Code::While(While { test: None, body, step: None, until: Some(self.node(*until)?) }.into())
            }
            Kind::Count { variable, bounds, body } => {
                let (variable, bounds) = (self.place(*variable)?.0, self.three(*bounds)?);
                Code::Count(Count { variable, bounds, body: self.loop_body(*body)? }.into())
            }
            Kind::Each { target, items, body } => {
                let clause =
                    Clause { items: self.node(*items)?, target: self.target(*target)?, filter: None };
                Code::Each(clause.into(), self.loop_body(*body)?.into())
            }
            Kind::Comprehension(item, clauses) => self.enclosed(|this| {
                let clauses = clauses.into_iter().map(|clause| this.clause(clause)).collect::<Result<_>>()?;
                Ok(Code::Comprehension(this.boxed(*item)?, clauses))
            })?,
            Kind::Switch { subject, cases } => {
                self.scope().switches += 1;
                let cases =
                    cases.into_iter().map(|(label, body)| Ok((self.optional(label)?, self.node(body)?)));
                let cases = cases.collect::<Result<_>>()?;
                self.scope().switches -= 1;
                Code::Switch(self.boxed(*subject)?, cases)
            }
            Kind::Try { body, error, handler } => self.enclosed(|this| {
                let body = this.node(*body)?;
                let error = error.map(|name| this.fresh(&name)).transpose()?;
                Ok(Code::Try([body, this.node(*handler)?].into(), error))
            })?,
            Kind::Return(_) if self.scopes.len() == 1 => {
                return Err(SyntaxError::new("`return` is outside a function", span));
            }
            Kind::Return(value) => {
                Code::Return(self.optional(value.map(|e| *e))?.unwrap_or(nothing(span)).into())
            }
            Kind::Break if self.scope().loops + self.scope().switches > 0 => Code::Break,
            Kind::Continue if self.scope().loops > 0 => Code::Continue,
            Kind::Local(entries) => {
                Code::Block(entries.into_iter().map(|entry| self.local(entry)).collect::<Result<_>>()?)
            }
            Kind::Global(names) => {
                self.scope().visible.extend(names.into_iter().map(|name| (name, None)));
                nothing(span).code
            }
            _ => return Err(SyntaxError::new("this is outside a loop", span)),
        })
    }

    /// Declares a local.
    fn fresh(&mut self, name: &Expr<'a>) -> Result<Variable> {
        let Kind::Name(name) = name.kind else {
            return Err(SyntaxError::new("a name must come here", name.span));
        };
        self.scope().declare(name);
        Ok(self.variable(name))
    }

    fn local(&mut self, entry: Expr<'a>) -> Result<Node> {
        let code = match entry.kind {
            Kind::Assign { target, op: None, value } => {
                // A function may call itself; any other value may read the name that it hides.
                if matches!(value.kind, Kind::Function(_)) {
                    Code::Store(self.fresh(&target)?, self.boxed(*value)?)
                } else {
                    let value = self.boxed(*value)?;
                    Code::Store(self.fresh(&target)?, value)
                }
            }
            Kind::Chain(target, mut rest) if matches!(rest[..], [(Op::Equation, _)]) => {
                let value = rest.remove(0).1.into();
                return self.local(Kind::Assign { target, op: None, value }.at(entry.span));
            }
            Kind::Sequence(entries) => self.control(Kind::Local(entries), entry.span)?,
            _ => Code::Declare(self.fresh(&entry)?.local.expect("just declared")),
        };
        Ok(code.at(entry.span))
    }

    fn clause(&mut self, clause: syntax::Clause<'a>) -> Result<Clause> {
        let items = self.node(clause.items)?;
        match &clause.target.kind {
            Kind::Sequence(names) => names.iter().try_for_each(|name| self.fresh(name).map(drop))?,
            _ => drop(self.fresh(&clause.target)?),
        }
        Ok(Clause { target: self.target(clause.target)?, items, filter: self.optional(clause.filter)? })
    }
}
