//! Runs source text: one statement at the top level, or a script that a program reads.

use std::rc::Rc;

use super::context::{Flow, Jump};
use super::diagnostic::{Diagnostic, Frame};
use super::lower::lower;
use super::{Context, Node, with_stack};
use crate::algebra::room;
use crate::symbolic::ranges;
use crate::syntax;
use crate::syntax::{Chunk, Kind, Scanner, Source, Span, Statement, SyntaxError};
use crate::value::{Error, Result, Value};

/// How many results `ans` can reach.
const ANSWERS_KEPT: usize = 32;

type Show<'a> = &'a mut dyn FnMut(&Value) -> Result<()>;

impl Context {
    /// Runs a statement, and hands `show` its result unless it is one that shows nothing.
    pub fn run(&mut self, chunk: &Chunk, show: Show) -> std::result::Result<(), Diagnostic> {
        self.apply_digits();
        self.set_positive_residues(self.has_positive_residues);
        self.remark = None;
        let outer = ranges::replace_all(std::mem::take(&mut self.ranges));
        let script = self.surroundings.script.clone();
        let flow = with_stack(|| self.guarded(Span::default(), |this| this.run_chunk(chunk, Some(show))));
        self.ranges = ranges::replace_all(outer);
        self.tell_surprises();
        flow.map(drop).map_err(|_| {
            self.surroundings.script = script;
            self.finish_line();
            self.leave_source(&chunk.source);
            let failure = std::mem::take(&mut self.failure);
            Diagnostic::new(failure.error.unwrap_or(Error::Interrupted), &failure.frames)
        })
    }

    /// Runs text in the global scope, showing nothing, and gives its last value.
    pub fn run_text(&mut self, origin: &str, text: &str) -> Result<Value> {
        // The scanner copies the text four times.
        room::require::<[u8; 4]>(text.len());
        let flow = self.descend(Span::default()).and_then(|()| {
            let flow = Scanner::over(origin, text).try_fold(self.null.clone(), |previous, chunk| {
                drop(previous);
                with_stack(|| self.run_chunk(&chunk, None)).inspect_err(|_| self.leave_source(&chunk.source))
            });
            self.depth -= 1;
            flow
        });
        self.settle(flow)
    }

    fn leave_source(&mut self, source: &Rc<Source>) {
        let span = self.failure.place.take().unwrap_or_default();
        self.failure.frames.push(Frame { source: source.clone(), span, function: None });
    }

    /// Runs `work`, and puts the interpreter back in order if the engine unwinds out of it.
    pub(super) fn guarded(&mut self, span: Span, work: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let (height, bindings) = (self.stack.len(), self.saved.len());
        let state = (self.base, self.depth, self.allows_unknown_functions, self.is_quoting);
        self.monitor.clone().guard(|| work(self)).unwrap_or_else(|error| {
            self.restore(bindings);
            self.stack.truncate(height);
            (self.base, self.depth, self.allows_unknown_functions, self.is_quoting) = state;
            self.is_noted = false;
            self.globals.abandon_reads();
            Err(self.fail(error, span))
        })
    }

    fn refuse(&mut self, error: SyntaxError) -> Jump {
        self.fail(Error::Invalid(error.message), error.span)
    }

    fn run_chunk(&mut self, chunk: &Chunk, mut show: Option<Show>) -> Flow {
        let mut last = None;
        for Statement { expr, silent } in syntax::parse(chunk).map_err(|error| self.refuse(error))? {
            let (assigns, defines) = match &expr.kind {
                Kind::Assign { value, .. } => (true, matches!(value.kind, Kind::Function(_))),
                _ => (false, false),
            };
            let (node, frame_size) =
                lower(&mut self.globals, &chunk.source, expr).map_err(|e| self.refuse(e))?;
            let value = self.run_statement(&node, frame_size)?;
            let Some(show) = &mut show else {
                last = Some(value);
                continue;
            };
            self.finish_line();
            let is_nothing = !assigns && matches!(&value, Value::Seq(items) if items.is_empty());
            self.close_remarks(&node, !is_nothing);
            if !(silent || defines || is_nothing) {
                let shown = show(&value);
                self.at(node.span, shown)?;
            }
            // Keeping what a silent assignment stored would make the next change of it a copy.
            if self.keeps_answers && !(is_nothing || defines || silent && assigns) {
                self.remember(value);
            }
        }
        Ok(last.unwrap_or_else(|| self.null.clone()))
    }

    fn run_statement(&mut self, node: &Node, frame_size: usize) -> Flow {
        self.poll(node.span)?;
        if let Some(slot) = self.builtin_named(node, "restart") {
            return self.call_global_with(slot, [], node.span);
        }
        let start = self.stack.len();
        self.stack.resize(start + frame_size, None);
        let outer = std::mem::replace(&mut self.base, start);
        let flow = self.eval(node);
        self.base = outer;
        self.stack.truncate(start);
        // Memory that this statement took past the limit must not be laid to the next one.
        flow.inspect(|_| room::watch())
    }

    fn remember(&mut self, answer: Value) {
        if self.answers.len() == ANSWERS_KEPT {
            self.answers.pop_front();
        }
        self.answers.push_back(answer);
        self.answer_count += 1;
    }
}
