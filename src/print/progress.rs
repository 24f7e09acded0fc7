//! How far long work has come, in words.

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

#[derive(Default)]
struct State {
    started: Option<Instant>,
    /// What the engine last reported: a task, and its parts done and in all.
    task: String,
    done: u64,
    total: u64,
}

#[derive(Default)]
pub struct Progress(Mutex<State>);

impl Progress {
    /// Forgets the task, and starts the clock or stops it.
    pub fn restart(&self, runs: bool) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) =
            State { started: runs.then(Instant::now), ..State::default() };
    }

    /// It never waits, since any thread of a computation may call it.
    pub fn note(&self, task: &str, done: u64, total: u64) {
        if let Ok(mut state) = self.0.try_lock() {
            task.clone_into(&mut state.task);
            (state.done, state.total) = (done, total);
        }
    }

    /// The task, and the whole seconds so far; nothing if the clock is stopped.
    pub fn report(&self) -> Option<(String, u64)> {
        let state = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let seconds = state.started?.elapsed().as_secs();
        let task = match (&state.task, state.done, state.total) {
            (task, ..) if task.is_empty() => "working".into(),
            (task, done, 0) => format!("{task}: {done}"),
            (task, done, total) => format!("{task}: {:.0}%", 100.0 * done.min(total) as f64 / total as f64),
        };
        Some((task, seconds))
    }
}
