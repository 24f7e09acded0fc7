//! Standard output and error: results, errors, steps and the line that shows progress.

use std::io::{BufRead, BufWriter, ErrorKind, IsTerminal, Read, Stdout, Write, stderr, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use clap::ColorChoice;
use colored::Colorize;
use serde_json::json;

use super::options::{Format, Options};
use crate::algebra::Monitor;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::Listener;
use crate::algebra::step::Step;
use crate::eval::{Console, Diagnostic};
use crate::print::{self, Progress, StepBudget};
use crate::symbolic::text::without_controls;
use crate::syntax::decode_text;
use crate::value::figure::Figure;
use crate::value::{Error, Result, Value};

struct State {
    out: BufWriter<Stdout>,
    /// When the running statement began.
    started: Option<Instant>,
    shows_progress: bool,
}

pub struct Screen {
    state: Mutex<State>,
    progress: Progress,
    steps: StepBudget,
    format: Format,
    timeout: Option<Duration>,
    pub is_terminal: bool,
    errors_on_terminal: bool,
    pub is_coloured: bool,
    errors_are_coloured: bool,
}

/// Whether an error has been reported, for an exit that comes before the end of the input.
static HAS_FAILED: AtomicBool = AtomicBool::new(false);

/// Ends the process if the output is gone: quietly, when its reader has merely seen enough.
fn or_exit(result: std::io::Result<()>) {
    match result {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => {
            std::process::exit(HAS_FAILED.load(Ordering::Relaxed).into())
        }
        Err(error) => {
            let _ = writeln!(stderr(), "error: cannot write the output: {error}");
            std::process::exit(1);
        }
    }
}

impl State {
    fn clear_progress(&mut self) {
        if std::mem::take(&mut self.shows_progress) {
            let _ = write!(stderr(), "\r\x1b[K");
        }
    }
}

fn columns() -> usize {
    terminal_size::terminal_size().map_or(80, |(width, _)| width.0.into())
}

impl Screen {
    pub fn new(options: &Options) -> Screen {
        let (is_terminal, errors_on_terminal) = (stdout().is_terminal(), stderr().is_terminal());
        let is_capable = std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        let colours = |is_terminal: bool| match options.color {
            ColorChoice::Auto => {
                is_terminal && is_capable && std::env::var_os("NO_COLOR").is_none_or(|v| v.is_empty())
            }
            choice => choice == ColorChoice::Always,
        };
        // The choice is made here for each stream, so the library must not make its own.
        colored::control::set_override(true);
        let out = BufWriter::with_capacity(1 << 16, stdout());
        Screen {
            state: Mutex::new(State { out, started: None, shows_progress: false }),
            progress: Progress::default(),
            steps: StepBudget::default(),
            format: options.format.unwrap_or(if is_terminal { Format::Pretty } else { Format::Plain }),
            timeout: options.timeout,
            is_terminal,
            errors_on_terminal: errors_on_terminal && is_capable,
            is_coloured: colours(is_terminal),
            errors_are_coloured: colours(errors_on_terminal),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn write(&self, line: &str) {
        let mut state = self.state();
        state.clear_progress();
        or_exit(state.out.write_all(line.as_bytes()).and_then(|()| state.out.write_all(b"\n")));
    }

    pub fn flush(&self) {
        or_exit(self.state().out.flush());
    }

    fn write_error(&self, line: &str) {
        let mut state = self.state();
        state.clear_progress();
        let flushed = state.out.flush();
        let _ = stderr().write_all(format!("{line}\n").as_bytes());
        or_exit(flushed);
    }

    pub fn show(&self, value: &Value) -> Result<()> {
        let text = match self.format {
            Format::Plain => print::plain(value)?,
            Format::Pretty => print::pretty(value)?,
            Format::Latex => print::latex(value)?,
            Format::Json => print::json(value)?.to_string(),
        };
        let may_shorten = self.is_terminal && matches!(self.format, Format::Plain | Format::Pretty);
        self.write(&may_shorten.then(|| print::shortened(&text, value)).flatten().unwrap_or(text));
        Ok(())
    }

    pub fn report(&self, diagnostic: &Diagnostic) {
        HAS_FAILED.store(true, Ordering::Relaxed);
        if self.format != Format::Json {
            return self.complain(&diagnostic.to_string());
        }
        let (file, line, column) = diagnostic.position();
        self.write_error(
            &json!({"error": diagnostic.message(), "file": file, "line": line, "column": column}).to_string(),
        );
    }

    /// An error that has no place in a program.
    pub fn complain(&self, message: &str) {
        HAS_FAILED.store(true, Ordering::Relaxed);
        let shown = without_controls(message);
        self.write_error(&match self.format {
            Format::Json => json!({ "error": message }).to_string(),
            _ if self.errors_are_coloured => format!("{} {shown}", "error:".red().bold()),
            _ => format!("error: {shown}"),
        });
    }

    /// Text that is not a result; in JSON, an object with the key `kind`.
    fn write_text(&self, kind: &str, text: &str) {
        if self.format == Format::Json {
            self.write(&json!({ kind: text }).to_string())
        } else {
            self.write(text)
        }
    }

    /// Starts the clock of a statement.
    pub fn begin(&self, monitor: &Monitor) {
        let mut state = self.state();
        monitor.resume();
        state.started = Some(Instant::now());
        self.steps.renew();
        if self.errors_on_terminal {
            self.progress.restart(true);
        }
    }

    pub fn end(&self) {
        let mut state = self.state();
        state.started = None;
        state.clear_progress();
    }

    /// Called from another thread, many times a second: sends what is buffered, and minds the clock.
    pub fn tick(&self, monitor: &Monitor) {
        let mut state = self.state();
        or_exit(state.out.flush());
        let Some(elapsed) = state.started.map(|started| started.elapsed()) else { return };
        if self.timeout.is_some_and(|timeout| elapsed >= timeout) {
            monitor.time_out();
        }
        if self.is_terminal
            && let Some((task, seconds @ 1..)) = self.progress.report()
        {
            let line = format!("{task} ({seconds} s; Ctrl-C stops it)");
            let line: String = line.chars().take(columns().saturating_sub(1)).collect();
            let _ = stderr().write_all(format!("\r{line}\x1b[K").as_bytes());
            state.shows_progress = true;
        }
    }
}

impl Listener for Screen {
    fn step(&self, step: &Step) {
        for step in self.steps.spend(step) {
            self.write(&if self.format == Format::Json {
                print::step_as_json(&step).to_string()
            } else {
                step.to_string()
            });
        }
    }

    fn warn(&self, text: &str) {
        let is_json = self.format == Format::Json;
        self.write_error(&if is_json {
            json!({ "note": text }).to_string()
        } else {
            format!("note: {}", without_controls(text))
        });
    }

    fn wants_steps(&self) -> bool {
        self.steps.has_room()
    }

    fn progress(&self, task: &str, done: u64, total: u64) {
        if self.errors_on_terminal {
            self.progress.note(task, done, total);
        }
    }
}

impl Console for Screen {
    fn print(&self, text: &str) {
        self.write_text("print", text);
    }

    fn emit(&self, bytes: &[u8]) {
        if self.format == Format::Json {
            return self.print(&String::from_utf8_lossy(bytes.strip_suffix(b"\n").unwrap_or(bytes)));
        }
        let mut state = self.state();
        state.clear_progress();
        or_exit(state.out.write_all(bytes));
    }

    fn reads_standard_input(&self) -> bool {
        true
    }

    fn read_line(&self, prompt: &str, monitor: &Monitor) -> Result<Option<String>> {
        // The time that the user takes is not the statement's.
        self.end();
        self.flush();
        let space = if prompt.is_empty() || prompt.ends_with(char::is_whitespace) { "" } else { " " };
        let (prompt, mut line) = ([&without_controls(prompt), space].concat(), Vec::new());
        let _ = match self.is_terminal {
            true => stdout().write_all(prompt.as_bytes()).and_then(|()| stdout().flush()),
            false => stderr().write_all(prompt.as_bytes()),
        };
        let read = std::io::stdin().lock().take(Limit::String.get()).read_until(b'\n', &mut line);
        monitor.check()?;
        self.begin(monitor);
        let count = read.map_err(|cause| Error::invalid(format!("standard input: {cause}")))?;
        Ok((count > 0)
            .then(|| decode_text(&line).trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']).into()))
    }

    fn draw(&self, figure: &Figure) {
        let columns = if self.is_terminal { columns() } else { 80 };
        self.print(&print::braille(figure, columns, self.is_coloured && self.format != Format::Json));
    }
}
