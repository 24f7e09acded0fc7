//! What a running cell shows: results, printed text, steps, notes and figures.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::message::{Post, Request, fresh_id};
use super::peer::lock;
use crate::algebra::Monitor;
use crate::algebra::monitor::Listener;
use crate::algebra::step::Step;
use crate::eval::Console;
use crate::print::{self, Progress, StepBudget};
use crate::symbolic::text::without_controls;
use crate::value::figure::Figure;
use crate::value::{Result, Value};

/// Printed text is sent at each tick, or once there is this much. A message for each line would swamp a browser.
const BATCH: usize = 1 << 16;

/// A cell shows its progress after this many seconds.
const PATIENCE: u64 = 2;

#[derive(Default)]
struct State {
    /// The request that is running, unless it asked for silence.
    parent: Option<Request>,
    printed: String,
    /// Steps that wait to be sent. They come before the printed text.
    steps: Vec<Step>,
    /// The line that the user has typed, until the program takes it.
    input: Option<String>,
    /// The name of the display that shows progress, and the seconds that it shows.
    progress: Option<(String, u64)>,
}

pub struct Output {
    post: Arc<Post>,
    state: Mutex<State>,
    pub steps: StepBudget,
    progress: Progress,
}

/// MathJax does not break a line, so a result that is wider than this many characters goes as plain text, which wraps.
const WIDEST_TYPESET: usize = 110;

fn typeset(steps: &[Step]) -> Json {
    let text: Vec<_> = steps.iter().map(Step::to_string).collect();
    json!({"text/plain": text.join("\n"), "text/markdown": steps.iter().map(print::step_as_markdown).collect::<String>()})
}

/// A result in each form that a front end may pick.
pub fn forms(value: &Value) -> Result<Json> {
    if let Some(print::Steps(steps)) = value.as_object() {
        return Ok(typeset(steps));
    }
    let text = print::pretty(value)?;
    if let Some(short) = print::shortened(&text, value) {
        return Ok(json!({ "text/plain": short }));
    }
    // MathJax does not read LaTeX's escapes inside `\text`, so the user's own words go as plain text alone.
    // A curve or a point is far shorter when typeset than as the call that builds it.
    let is_narrow = |latex: &String| {
        latex.len() <= WIDEST_TYPESET || text.lines().all(|line| line.len() <= WIDEST_TYPESET)
    };
    Ok(match print::latex(value).ok().filter(|latex| !latex.contains("\\text{") && is_narrow(latex)) {
        Some(latex) => json!({"text/plain": text, "text/latex": format!("$\\displaystyle {latex}$")}),
        None => json!({ "text/plain": text }),
    })
}

impl Output {
    pub fn new(post: Arc<Post>) -> Output {
        Output { post, state: Mutex::default(), steps: StepBudget::default(), progress: Progress::default() }
    }

    /// Sends what is waiting, and makes later output answer another request.
    pub fn direct_to(&self, parent: Option<Request>) {
        let mut state = self.flushed();
        if let Some((display, _)) = state.progress.take() {
            self.display(&state, "update_display_data", &display, json!({"text/plain": ""}));
        }
        self.progress.restart(parent.is_some());
        state.parent = parent;
    }

    fn display(&self, state: &State, kind: &str, name: &str, data: Json) {
        if let Some(parent) = &state.parent {
            let content = json!({"data": data, "metadata": {}, "transient": {"display_id": name}});
            self.post.publish(kind, &parent.header, &content);
        }
    }

    /// Sends what was printed, and once a second how far a long cell has come.
    pub fn tick(&self) {
        let mut state = self.flushed();
        let Some((task, seconds @ PATIENCE..)) = self.progress.report() else { return };
        let (kind, name) = match state.progress.take() {
            Some(shown) if shown.1 == seconds => return state.progress = Some(shown),
            Some((name, _)) => ("update_display_data", name),
            None => ("display_data", fresh_id()),
        };
        self.display(&state, kind, &name, json!({"text/plain": format!("{task} ({seconds} s)")}));
        state.progress = Some((name, seconds));
    }

    pub fn take_input(&self, reply: &Request) {
        lock(&self.state).input = reply.content["value"].as_str().map(String::from);
    }

    fn flushed(&self) -> std::sync::MutexGuard<'_, State> {
        let mut state = lock(&self.state);
        let steps = std::mem::take(&mut state.steps);
        if let (false, Some(parent)) = (steps.is_empty(), &state.parent) {
            self.post.publish(
                "display_data",
                &parent.header,
                &json!({"data": typeset(&steps), "metadata": {}}),
            );
        }
        let text = std::mem::take(&mut state.printed);
        if let (false, Some(parent)) = (text.is_empty(), &state.parent) {
            self.post.publish("stream", &parent.header, &json!({"name": "stdout", "text": text}));
        }
        state
    }

    /// Sends a message after the text that was printed before it.
    pub fn publish(&self, kind: &str, content: &Json) {
        if let Some(parent) = &self.flushed().parent {
            self.post.publish(kind, &parent.header, content);
        }
    }
}

impl Listener for Output {
    fn step(&self, step: &Step) {
        let mut state = lock(&self.state);
        if !state.printed.is_empty() {
            drop(state);
            state = self.flushed();
        }
        state.steps.extend(self.steps.spend(step));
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

    fn progress(&self, task: &str, done: u64, total: u64) {
        self.progress.note(task, done, total);
    }
}

impl Console for Output {
    fn print(&self, text: &str) {
        let mut state = lock(&self.state);
        state.printed.extend([text, "\n"]);
        if state.printed.len() >= BATCH {
            drop(state);
            drop(self.flushed());
        }
    }

    fn read_line(&self, prompt: &str, monitor: &Monitor) -> Result<Option<String>> {
        let mut state = self.flushed();
        state.input = None;
        let asker = state.parent.as_ref().filter(|request| request.content["allow_stdin"] != false);
        if !asker.is_some_and(|request| self.post.ask_for_input(request, prompt)) {
            return Ok(None);
        }
        self.progress.restart(false);
        while state.input.is_none() {
            drop(state);
            monitor.check()?;
            std::thread::sleep(Duration::from_millis(20));
            state = lock(&self.state);
        }
        self.progress.restart(true);
        Ok(state.input.take())
    }

    fn draw(&self, figure: &Figure) {
        let data =
            json!({"image/svg+xml": print::svg(figure), "text/plain": print::braille(figure, 80, false)});
        self.publish("display_data", &json!({"data": data, "metadata": {}}));
    }
}
