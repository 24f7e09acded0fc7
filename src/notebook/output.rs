//! What a running cell shows: results, printed text, steps, notes and figures.

use std::sync::{Arc, Mutex};

use serde_json::{Value as Json, json};

use super::message::{Post, lock};
use crate::algebra::monitor::Listener;
use crate::eval::Console;
use crate::print::{self, StepBudget};
use crate::symbolic::text::without_controls;
use crate::value::figure::Figure;
use crate::value::{Result, Value};

/// Printed text is sent at each tick, or once there is this much. A message for each line would swamp a browser.
const BATCH: usize = 1 << 16;

#[derive(Default)]
struct State {
    /// The header of the request that is running, unless it asked for silence.
    parent: Option<Json>,
    printed: String,
}

pub struct Output {
    post: Arc<Post>,
    state: Mutex<State>,
    pub steps: StepBudget,
}

/// A result in each form that a front end may pick.
pub fn forms(value: &Value) -> Result<Json> {
    let text = print::pretty(value)?;
    if let Some(short) = print::shortened(&text, value) {
        return Ok(json!({ "text/plain": short }));
    }
    // MathJax does not read LaTeX's escapes inside `\text`, so the user's own words go as plain text alone.
    Ok(match print::latex(value).ok().filter(|latex| !latex.contains("\\text{")) {
        Some(latex) => json!({"text/plain": text, "text/latex": format!("$\\displaystyle {latex}$")}),
        None => json!({ "text/plain": text }),
    })
}

impl Output {
    pub fn new(post: Arc<Post>) -> Output {
        Output { post, state: Mutex::default(), steps: StepBudget::default() }
    }

    /// Sends what is waiting, and makes later output answer another request.
    pub fn direct_to(&self, parent: Option<Json>) {
        self.flushed().parent = parent;
    }

    pub fn flush(&self) {
        drop(self.flushed());
    }

    fn flushed(&self) -> std::sync::MutexGuard<'_, State> {
        let mut state = lock(&self.state);
        let text = std::mem::take(&mut state.printed);
        if let (false, Some(parent)) = (text.is_empty(), &state.parent) {
            self.post.publish("stream", parent, &json!({"name": "stdout", "text": text}));
        }
        state
    }

    /// Sends a message after the text that was printed before it.
    pub fn publish(&self, kind: &str, content: &Json) {
        if let Some(parent) = &self.flushed().parent {
            self.post.publish(kind, parent, content);
        }
    }
}

impl Listener for Output {
    fn step(&self, text: &str) {
        self.steps.spend(text, &mut |line| self.print(line));
    }

    fn warn(&self, text: &str) {
        self.publish(
            "stream",
            &json!({"name": "stderr", "text": format!("note: {}\n", without_controls(text))}),
        );
    }

    fn wants_steps(&self) -> bool {
        self.steps.has_room()
    }

    fn progress(&self, _: &str, _: u64, _: u64) {}
}

impl Console for Output {
    fn print(&self, text: &str) {
        let mut state = lock(&self.state);
        state.printed.extend([text, "\n"]);
        if state.printed.len() >= BATCH {
            drop(state);
            self.flush();
        }
    }

    fn draw(&self, figure: &Figure) {
        let data =
            json!({"image/svg+xml": print::svg(figure), "text/plain": print::braille(figure, 80, false)});
        self.publish("display_data", &json!({"data": data, "metadata": {}}));
    }
}
