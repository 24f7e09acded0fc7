//! How a long computation hears "stop", and reports its progress and its steps.
//!
//! Algorithms poll with [`Monitor::check`]. Operators such as `*` cannot return an error, yet one huge
//! product may take seconds, so the kernels call [`checkpoint`], which unwinds to [`Monitor::guard`].

use std::any::Any;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use super::limits::{Limit, memory_exceeded};
use super::step::Step;
use super::{Error, Result};

/// Receives what a computation reports.
pub trait Listener: Send + Sync {
    /// One step of the algorithm, as a teacher would write it.
    fn step(&self, step: &Step);

    /// A remark that is not part of the results.
    fn warn(&self, text: &str);

    /// Whether more steps are worth writing; false once a long trace has been cut.
    fn wants_steps(&self) -> bool;

    /// `done` parts of `total` are finished; `total` is 0 when unknown. Called often, from any thread.
    fn progress(&self, task: &str, done: u64, total: u64);
}

/// Steps that are kept as a value are cut after this many.
const MOST_KEPT: usize = 10_000;

const RUNNING: u8 = 0;
const INTERRUPTED: u8 = 1;
const TIMED_OUT: u8 = 2;

#[derive(Default)]
struct Signal {
    state: AtomicU8,
    /// The last line of steps, until somebody takes it.
    last_step: Mutex<Option<String>>,
    /// The steps so far, while they are kept in place of being shown.
    kept: Mutex<Option<Vec<Step>>>,
}

/// The channel between a computation and whoever waits for it. Clones share the stop signal.
#[derive(Clone, Default)]
pub struct Monitor {
    signal: Arc<Signal>,
    listener: Option<Arc<dyn Listener>>,
    steps: bool,
}

thread_local! {
    static GUARDING: RefCell<Option<Monitor>> = const { RefCell::new(None) };
}

impl Monitor {
    /// Sends progress and steps to `listener`.
    pub(crate) fn listen(&mut self, listener: Arc<dyn Listener>) {
        self.listener = Some(listener);
    }

    /// Turns the steps on or off.
    pub(crate) fn show_steps(&mut self, steps: bool) {
        self.steps = steps;
        GUARDING.with_borrow_mut(|guarding| {
            guarding
                .iter_mut()
                .filter(|copy| Arc::ptr_eq(&copy.signal, &self.signal))
                .for_each(|copy| copy.steps = steps);
        });
    }

    /// The same channel without steps, for inner calls.
    #[inline(never)]
    pub(crate) fn quiet(&self) -> Self {
        Self { steps: false, ..self.clone() }
    }

    /// The same channel without steps or progress, for the parts of a job that reports its own.
    pub(crate) fn silent(&self) -> Self {
        Self { signal: self.signal.clone(), listener: None, steps: false }
    }

    /// Asks the computation to stop, as Ctrl-C does.
    pub fn interrupt(&self) {
        self.signal.state.store(INTERRUPTED, Ordering::Relaxed);
    }

    /// Asks the computation to stop because its time is up.
    pub(crate) fn time_out(&self) {
        self.signal.state.store(TIMED_OUT, Ordering::Relaxed);
    }

    /// Withdraws a request to stop.
    pub fn resume(&self) {
        self.signal.state.store(RUNNING, Ordering::Relaxed);
    }

    /// Fails once a stop has been asked for, or memory has grown past its limit.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        match self.signal.state.load(Ordering::Relaxed) {
            RUNNING if memory_exceeded() => Err(Error::Limit(Limit::Memory)),
            RUNNING => Ok(()),
            INTERRUPTED => Err(Error::Interrupted),
            _ => Err(Error::TimedOut),
        }
    }

    /// Reports progress, then checks for a stop.
    pub(crate) fn progress(&self, task: &str, done: usize, total: usize) -> Result<()> {
        if let Some(listener) = &self.listener {
            listener.progress(task, done as u64, total as u64);
        }
        self.check()
    }

    /// Whether steps were asked for, so that an algorithm should take the textbook's route.
    #[inline]
    pub(crate) fn shows_steps(&self) -> bool {
        self.steps
    }

    /// Shows a step that is made of sentences. `text` runs only when somebody reads it.
    #[inline]
    pub(crate) fn step(&self, text: impl FnOnce() -> String) {
        self.display(|| text().into());
    }

    /// The same for a step with a matrix or a table.
    #[inline]
    pub(crate) fn display(&self, step: impl FnOnce() -> Step) {
        if self.steps && self.is_heard() {
            self.tell(step());
        }
    }

    fn kept(&self) -> std::sync::MutexGuard<'_, Option<Vec<Step>>> {
        self.signal.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[cold]
    #[inline(never)]
    fn is_heard(&self) -> bool {
        let count = self.kept().as_ref().map(Vec::len);
        self.listener
            .as_ref()
            .is_some_and(|listener| count.map_or_else(|| listener.wants_steps(), |count| count < MOST_KEPT))
    }

    #[cold]
    #[inline(never)]
    fn tell(&self, step: Step) {
        self.replace_last_step(Some(step.to_string()));
        if let Some(kept) = &mut *self.kept() {
            kept.push(step);
            return kept
                .extend((kept.len() == MOST_KEPT).then(|| "... the steps are cut here".to_owned().into()));
        }
        self.listener.iter().for_each(|listener| listener.step(&step));
    }

    /// Gives the steps that were kept. Later ones are added to `kept`, or shown if that is nothing.
    pub(crate) fn keep_steps(&self, kept: Option<Vec<Step>>) -> Option<Vec<Step>> {
        std::mem::replace(&mut self.kept(), kept)
    }

    /// Gives the last step that was shown, and puts another in its place.
    pub(crate) fn replace_last_step(&self, text: Option<String>) -> Option<String> {
        std::mem::replace(&mut self.signal.last_step.lock().unwrap_or_else(PoisonError::into_inner), text)
    }

    /// Makes a remark beside the result.
    pub(crate) fn warn(&self, text: &str) {
        if let Some(listener) = &self.listener {
            listener.warn(text);
        }
    }

    /// Runs `work`, which a [`checkpoint`] inside it abandons once a stop has been asked for.
    pub fn guard<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        let outer = stand_guard(Some(self.clone()));
        let outcome = catch_unwind(AssertUnwindSafe(work));
        stand_guard(outer);
        outcome.map_err(carried)
    }

    /// The monitor that guards this thread, with its steps, for an operator that has some.
    pub(crate) fn guarding() -> Self {
        GUARDING.with_borrow(|monitor| monitor.clone().unwrap_or_default())
    }

    /// The monitor that guards this thread, without steps; one that never stops if there is none.
    #[inline(never)]
    pub(crate) fn ambient() -> Self {
        GUARDING.with_borrow(|monitor| monitor.as_ref().map(Self::quiet).unwrap_or_default())
    }
}

/// Gives the monitor that guarded this thread until now.
#[inline(never)]
fn stand_guard(monitor: Option<Monitor>) -> Option<Monitor> {
    GUARDING.replace(monitor)
}

/// The error that an unwinding carried; a true panic goes on.
#[cold]
fn carried(payload: Box<dyn Any + Send>) -> Error {
    payload.downcast::<Error>().map_or_else(|panic| resume_unwind(panic), |error| *error)
}

#[inline(never)]
pub fn is_guarded() -> bool {
    GUARDING.with_borrow(Option::is_some)
}

/// The body of a public function that returns its errors, also those that its kernels can only unwind with.
#[inline]
pub fn caught<T>(monitor: Option<&Monitor>, work: impl FnOnce() -> Result<T>) -> Result<T> {
    /// Ends the guard that this call began.
    struct Outermost;
    impl Drop for Outermost {
        #[inline(never)]
        fn drop(&mut self) {
            stand_guard(None);
        }
    }
    #[cold]
    fn begin(monitor: Option<&Monitor>) -> Outermost {
        stand_guard(Some(monitor.cloned().unwrap_or_default()));
        Outermost
    }
    let _outermost = (!is_guarded()).then(|| begin(monitor));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| Err(carried(payload)))
}

/// Holds a limit in code that cannot return an error. Outside a guard nobody could be told, and the work goes on.
pub fn enforce(verdict: Result<()>) {
    if verdict.is_err() && is_guarded() {
        or_unwind(verdict);
    }
}

/// Unwinds to the enclosing [`Monitor::guard`] if a stop has been asked for.
#[inline(never)]
pub fn checkpoint() {
    or_unwind(poll());
}

/// Carries an error out of code that cannot return one, to the enclosing [`Monitor::guard`].
#[inline]
pub fn or_unwind<T>(result: Result<T>) -> T {
    #[cold]
    #[inline(never)]
    fn unwind(error: Error) -> ! {
        resume_unwind(Box::new(error))
    }
    match result {
        Ok(value) => value,
        Err(error) => unwind(error),
    }
}

/// Fails once a stop has been asked for, in code that has no monitor at hand.
#[inline(never)]
pub fn poll() -> Result<()> {
    GUARDING.with_borrow(|monitor| monitor.as_ref().map_or(Ok(()), Monitor::check))
}
