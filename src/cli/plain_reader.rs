//! Reading statements at a terminal that cannot move its cursor.

use std::io::{BufRead, Write, stderr, stdin};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use rustyline::error::ReadlineError;

use crate::algebra::{Error, Monitor};
use crate::syntax::{Scanner, decode_text};

/// How often the wait for a line looks for Ctrl-C.
const GLANCE: Duration = Duration::from_millis(20);

/// Lines are read on a thread of their own, since Ctrl-C does not end a read.
pub struct PlainReader(Receiver<std::io::Result<Vec<u8>>>);

impl PlainReader {
    /// Nothing if the terminal suits the line editor.
    pub fn if_needed() -> Option<PlainReader> {
        let name = std::env::var("TERM").ok()?.to_lowercase();
        ["dumb", "cons25", "emacs"].contains(&&*name).then(|| {
            let (sender, lines) = channel();
            std::thread::spawn(move || stdin().lock().split(b'\n').try_for_each(|line| sender.send(line)));
            PlainReader(lines)
        })
    }

    /// Whole statements, as the line editor gives them. Ctrl-C drops what has been typed.
    pub fn read(&self, prompt: &str, monitor: &Monitor) -> rustyline::Result<String> {
        monitor.resume();
        write!(stderr(), "{prompt}")?;
        let mut input = String::new();
        loop {
            let line = self.0.recv_timeout(GLANCE);
            if monitor.check() == Err(Error::Interrupted) {
                writeln!(stderr())?;
                if line.is_err() {
                    return Err(ReadlineError::Interrupted);
                }
                monitor.resume();
                input.clear();
            }
            match line {
                Ok(line) => input += decode_text(&line?).trim_end_matches('\r'),
                Err(RecvTimeoutError::Timeout) => continue,
                Err(RecvTimeoutError::Disconnected) => return Err(ReadlineError::Eof),
            }
            if !Scanner::is_incomplete(&input) {
                return Ok(input);
            }
            input.push('\n');
        }
    }
}
