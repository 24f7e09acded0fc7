//! The interpreter's state, and what a builtin may ask of it.

use std::collections::VecDeque;
use std::sync::Arc;

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use super::diagnostic::Frame;
use super::globals::{Globals, Saved};
use super::surroundings::Surroundings;
use super::{Builtin, Topic};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::Listener;
use crate::algebra::{Integer, Monitor};
use crate::print::braille;
use crate::symbolic::ranges::Ranges;
use crate::syntax::Span;
use crate::value::figure::Figure;
use crate::value::{Error, Result, Value};

/// Where a program's text goes. Steps, notes and progress arrive through [`Listener`].
pub trait Console: Listener {
    /// Text that the program prints, without its final line end.
    fn print(&self, text: &str);

    /// A line that the user types after `prompt`; nothing if there is no more input.
    fn read_line(&self, _prompt: &str, _: &Monitor) -> Result<Option<String>> {
        Ok(None)
    }

    /// Whether [`Console::read_line`] takes its lines from standard input.
    fn reads_standard_input(&self) -> bool {
        false
    }

    /// Sends bytes to standard output as they are, where there is one.
    fn emit(&self, bytes: &[u8]) {
        let text = String::from_utf8_lossy(bytes);
        self.print(text.strip_suffix('\n').unwrap_or(&text));
    }

    /// Shows a figure; by default as plain Braille, in 80 columns.
    fn draw(&self, figure: &Figure) {
        self.print(&braille(figure, 80, false));
    }
}

/// Why evaluation left a node early. What it carries waits in the [`Context`], so results stay small.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Jump {
    Break,
    Continue,
    Return,
    Error,
}

pub(super) type Flow<T = Value> = std::result::Result<T, Jump>;

/// An error on its way out.
#[derive(Default)]
pub(super) struct Failure {
    pub error: Option<Error>,
    /// Whether the message is final, so that the builtins it passes through leave it alone.
    pub is_worded: bool,
    /// Its place in the code that is running.
    pub place: Option<Span>,
    /// The functions that it has left, innermost first.
    pub frames: Vec<Frame>,
}

pub struct Context {
    pub(super) globals: Globals<&'static Builtin>,
    /// The frames of all active calls.
    pub(super) stack: Vec<Option<Value>>,
    pub(super) base: usize,
    pub(super) depth: u64,
    /// What variables held before a builtin such as `seq` bound them.
    pub(super) saved: Vec<Saved>,
    pub(super) returned: Option<Value>,
    pub(super) failure: Failure,
    pub(super) allows_unknown_functions: bool,
    /// Inside `quote`, where nothing may have an effect.
    pub(super) is_quoting: bool,
    /// The ranges of the unknowns, between statements. During one they are the thread's.
    pub(super) ranges: Ranges,
    /// The notes that are given once in a session, and have been.
    pub(super) told: Vec<String>,
    /// The digits to which the sum that is about to start will be rounded.
    pub rounding_digits: Option<u64>,
    /// Whether the place of the running builtin has had its note.
    pub(super) is_noted: bool,
    pub(super) monitor: Monitor,
    pub(super) answers: VecDeque<Value>,
    pub(super) answer_count: usize,
    /// Whether results go to `ans`.
    pub keeps_answers: bool,
    /// The status that `exit` was called with, until the front end takes it.
    pub exit_status: Option<u8>,
    pub surroundings: Surroundings,
    /// Whether residues print from 0.
    pub(super) has_positive_residues: bool,
    pub(super) closures: u64,
    /// A builtin's note, until it is known whether its place has had one.
    pub(super) remark: Option<String>,
    /// Printed text whose line has not ended yet.
    unfinished_line: String,
    /// The empty sequence, shared so that a statement without a value allocates nothing.
    pub(super) null: Value,
    pub(super) console: Arc<dyn Console>,
    topics: &'static [Topic],
    rng: Option<ChaCha8Rng>,
}

impl Context {
    pub fn new(topics: &'static [Topic], console: Arc<dyn Console>) -> Context {
        let mut monitor = Monitor::default();
        monitor.listen(console.clone());
        Context {
            globals: Globals::new(
                topics
                    .iter()
                    .flat_map(Topic::iter)
                    .flat_map(|builtin| builtin.names().map(move |name| (name, builtin))),
            ),
            stack: Vec::new(),
            base: 0,
            depth: 0,
            saved: Vec::new(),
            returned: None,
            failure: Failure::default(),
            allows_unknown_functions: false,
            is_quoting: false,
            ranges: Ranges::new(),
            told: Vec::new(),
            rounding_digits: None,
            is_noted: false,
            monitor,
            answers: VecDeque::new(),
            answer_count: 0,
            keeps_answers: true,
            exit_status: None,
            surroundings: Surroundings::default(),
            has_positive_residues: false,
            closures: 0,
            remark: None,
            unfinished_line: String::new(),
            null: Value::null(),
            console,
            topics,
            rng: None,
        }
    }

    /// Sends all later output to another console.
    pub fn redirect(&mut self, console: Arc<dyn Console>) {
        self.monitor.listen(console.clone());
        self.console = console;
    }

    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    pub fn console(&self) -> &dyn Console {
        &*self.console
    }

    pub fn warn(&self, text: &str) {
        self.console.warn(text);
    }

    /// Prints text as it is. A line that it leaves unfinished ends with the statement at the latest.
    pub fn write(&mut self, text: &str) -> Result<()> {
        Limit::String.check(self.unfinished_line.len() + text.len())?;
        self.unfinished_line += text;
        if let Some(end) = text.rfind('\n').map(|end| self.unfinished_line.len() - text.len() + end) {
            self.console.print(&self.unfinished_line[..end]);
            self.unfinished_line.drain(..=end);
        }
        Ok(())
    }

    pub fn finish_line(&mut self) {
        if !self.unfinished_line.is_empty() {
            self.console.print(&std::mem::take(&mut self.unfinished_line));
        }
    }

    /// Makes residues print in `[0,n)`, or in the symmetric range.
    pub fn set_positive_residues(&mut self, are_positive: bool) {
        self.has_positive_residues = are_positive;
        crate::algebra::ring::POSITIVE_RESIDUES.set(are_positive);
    }

    pub fn topics(&self) -> &'static [Topic] {
        self.topics
    }

    pub fn builtin(&self, name: &str) -> Option<&'static Builtin> {
        self.globals.builtin(name)
    }

    /// The generator of the random builtins: seeded by the system until [`Context::seed`] is called.
    pub fn rng(&mut self) -> &mut ChaCha8Rng {
        self.rng.get_or_insert_with(|| ChaCha8Rng::from_rng(&mut rand::rng()))
    }

    /// Makes the random builtins repeatable, or with `None` unpredictable again.
    pub fn seed(&mut self, seed: Option<u64>) {
        self.rng = seed.map(ChaCha8Rng::seed_from_u64);
    }

    /// A number in `[0, bound)`, for a positive bound. The spare word makes the bias negligible.
    pub fn random_below(&mut self, bound: &Integer) -> Integer {
        if let Some(word @ 1..) = bound.to_u64() {
            let (low, high) = (self.rng().next_u64(), self.rng().next_u64());
            if word.is_power_of_two() {
                return (low & (word - 1)).into();
            }
            return ((u128::from(high) << 64 | u128::from(low)) % u128::from(word)).into();
        }
        let words: Vec<u64> = (0..bound.bits().div_ceil(64) + 1).map(|_| self.rng().next_u64()).collect();
        Integer::from_limbs(&words).modulo(bound)
    }

    /// An earlier result: counted from 0 at the first, or from -1 at the last.
    pub fn answer(&self, number: i64) -> Option<&Value> {
        let from_end = if number < 0 { number } else { number - self.answer_count as i64 };
        self.answers.get(self.answers.len().checked_add_signed(from_end as isize)?)
    }

    /// An error in the program's own words, to which no builtin's name is added.
    pub fn raise(&mut self, message: String) -> Error {
        // A report copies it several times, where no limit can be held.
        crate::algebra::room::require::<[u8; 4]>(message.len());
        self.failure.is_worded = true;
        Error::Invalid(message)
    }

    /// Drops the trace of an error that a builtin has dealt with.
    pub fn clear_failure(&mut self) {
        self.failure = Failure::default();
    }

    #[cold]
    pub(super) fn fail(&mut self, error: Error, span: Span) -> Jump {
        self.failure.error = Some(error);
        self.failure.is_worded = true;
        if span != Span::default() {
            self.failure.place.get_or_insert(span);
        }
        Jump::Error
    }

    #[inline]
    pub(super) fn at<T>(&mut self, span: Span, result: Result<T>) -> Flow<T> {
        result.map_err(|error| self.fail(error, span))
    }

    /// Hands an outcome to a builtin. An error keeps its place, for when the builtin passes it on.
    pub(super) fn settle<T>(&mut self, flow: Flow<T>) -> Result<T> {
        flow.map_err(|jump| match self.failure.error.take() {
            Some(error) if jump == Jump::Error => error,
            _ => Error::invalid("return, break and continue cannot leave an argument"),
        })
    }

    #[inline(always)]
    pub(super) fn poll(&mut self, span: Span) -> Flow<()> {
        self.monitor.check().map_err(|error| self.fail(error, span))
    }
}
