//! Notes on results that are right and may surprise. Each place in the source gets its note once.

use std::cell::Cell;

use super::args::Args;
use super::builtin::Builtin;
use super::context::{Context, Flow};
use super::node::Trap;
use super::node::{Code, Node};
use crate::algebra::Result;
use crate::print::{Steps, on_one_line};
use crate::symbolic::Atom;
use crate::symbolic::{Scalar, generic, ranges};
use crate::value::Value;
use crate::value::surprises;

impl Context {
    /// Makes a note on the builtin that is running, whose entry is `remarking`.
    pub fn remark(&mut self, text: String) {
        self.remark = Some(text);
    }

    /// Names the values of the parameters for which the answer may not hold: the zeros of what `find` gives. That is not asked
    /// again at a place that has had its note.
    pub fn remark_excluded(&mut self, find: impl FnOnce() -> Result<Vec<Scalar>>) -> Result<()> {
        if self.is_noted || self.remark.is_some() {
            return Ok(());
        }
        match find().and_then(|found| generic::conditions(&found)) {
            Ok(conditions) if conditions.is_empty() => {}
            Ok(conditions) => self.remark(format!("this holds where {}", conditions.join(" and "))),
            Err(error) if error.is_stop() => return Err(error),
            Err(_) => self.remark("this holds for general values of the parameters".into()),
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn watch_trap(&mut self, trap: Trap, is_noted: &Cell<bool>, operand: &Node) -> Flow {
        let value = self.operand(operand)?;
        let note = match (trap, &value) {
            (Trap::Ampersand, Value::Int(..0 | 2..) | Value::Big(_)) => {
                "outside def, & is the logical and; bitand(a,b) works on bits"
            }
            (Trap::Caret, Value::Int(_) | Value::Big(_)) => {
                "^ is a power, also inside def; a ^^ b is the exclusive or of bits"
            }
            (Trap::Arrow, _) => {
                "=> stores under this name, which is also a builtin's; write f(v) to call that"
            }
            _ => return Ok(value),
        };
        if !is_noted.replace(true) {
            self.warn(note);
        }
        Ok(value)
    }

    /// Gives the notes that the layers below have left, each once in a session.
    pub(super) fn tell_surprises(&mut self) {
        let taken = ranges::taken_for_real().into_iter().map(|unknown| {
            format!(
                "{0} is taken for real; assume({0},complex) or assume({0},real) says which it is",
                unknown.value()
            )
        });
        for note in taken.chain(surprises::take().map(String::from)) {
            if !self.told.contains(&note) {
                self.warn(&note);
                self.told.push(note);
            }
        }
    }

    /// The variable at `position`, or else `x`, with a note if the first argument has others instead.
    pub fn variable_or_x(&mut self, args: Args, position: usize) -> Result<Atom> {
        args.optional_variable(position).map(|var| var.unwrap_or_else(|| self.default_variable(args)))
    }

    /// `x`, with a note if the first argument has other variables instead.
    pub fn default_variable(&mut self, args: Args) -> Atom {
        let x = Atom::symbol("x");
        if !args[0].as_scalar().is_some_and(|f| f.depends_on(&x)) {
            let symbols = args[0].symbols();
            if let Some(other) = symbols.first().and_then(Atom::name).filter(|_| !symbols.contains(&x)) {
                self.remark(format!(
                    "the variable is x, which does not occur here; to use {other}, give it as an argument"
                ));
            }
        }
        x
    }

    #[inline(never)]
    pub(super) fn watch(&mut self, is_noted: &Cell<bool>, operation: &Node) -> Flow {
        let outer = self.remark.take();
        let was_noted = std::mem::replace(&mut self.is_noted, is_noted.get());
        let flow = match &operation.code {
            Code::Binary(op, pair) => {
                let (left, right) = (self.operand(&pair[0])?, self.operand(&pair[1])?);
                if !is_noted.get() && (left.as_integer().is_some() || right.as_integer().is_some()) {
                    self.remark(
                        "a list times a number multiplies its items, also inside def; \
                        [v for k in range(n)] repeats v"
                            .into(),
                    );
                }
                self.binary(*op, &left, &right, operation.span)
            }
            _ => self.eval(operation),
        };
        self.is_noted = was_noted;
        if let Some(text) =
            std::mem::replace(&mut self.remark, outer).filter(|_| flow.is_ok() && !is_noted.replace(true))
        {
            self.warn(&text);
        }
        flow
    }

    /// Runs a builtin whose steps are wanted, and ends them in its answer unless they end there already.
    #[cold]
    pub(super) fn with_closing_step(
        &mut self,
        builtin: &Builtin,
        arguments: &[Value],
        run: &mut dyn FnMut(&mut Self) -> Flow,
    ) -> Flow {
        /// Longer arguments are left out of the line.
        const LONGEST: usize = 80;
        let earlier = self.monitor.replace_last_step(None);
        let flow = run(self);
        let last = self.monitor.replace_last_step(earlier);
        if let Some(last) = last {
            let answer = flow.as_ref().ok().and_then(|answer| on_one_line(answer).ok());
            let is_told = |answer: &String| {
                last.trim_end_matches('.').strip_suffix(answer).is_some_and(|before| before.ends_with(' '))
            };
            let closing = answer.filter(|answer| !is_told(answer) && !builtin.ends_own_steps).map(|answer| {
                let given =
                    on_one_line(&Value::seq(arguments.to_vec())).ok().filter(|text| text.len() <= LONGEST);
                format!("So {}({}) = {answer}", builtin.name(), given.as_deref().unwrap_or("..."))
            });
            self.monitor.replace_last_step(Some(last));
            closing.into_iter().for_each(|line| self.monitor.step(|| line));
        }
        flow
    }

    /// The steps of a call as a value. None of them is shown.
    pub fn steps_of(&mut self, call: &Node) -> Result<Value> {
        let (showed, outer) = (self.monitor.shows_steps(), self.monitor.keep_steps(Some(Vec::new())));
        self.monitor.show_steps(true);
        let flow = self.guarded(call.span, |this| this.eval(call));
        self.monitor.show_steps(showed);
        let steps = self.monitor.keep_steps(outer).unwrap_or_default();
        if !showed {
            self.monitor.replace_last_step(None);
        }
        self.settle(flow)?;
        if steps.is_empty() {
            return Err(crate::value::Error::invalid("this call has no steps to show"));
        }
        Ok(Value::object(Steps(steps)))
    }

    /// Ends a statement: gives the note of a builtin that it called by value, and says so if it asked for steps
    /// of one that showed none.
    pub(super) fn close_remarks(&mut self, statement: &Node, has_value: bool) {
        if let Some(text) = self.remark.take() {
            self.warn(&text);
        }
        if self.monitor.replace_last_step(None).is_some() || !self.monitor.shows_steps() || !has_value {
            return;
        }
        let call = if let Code::Watched(_, call) = &statement.code { call } else { statement };
        let slot = match &call.code {
            Code::WordCall { global, .. } => *global,
            Code::Call(callee, _) if let Code::Global(slot) = callee.code => slot,
            _ => return,
        };
        let global = &self.globals[slot];
        if let Some(builtin) = global.builtin.filter(|_| global.value.is_none()) {
            let scope = if builtin.has_steps { " for this input" } else { "" };
            self.warn(&format!("{} has no steps to show{scope}", global.name));
        }
    }
}
