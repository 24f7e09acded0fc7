//! Feeds the interpreter from scripts and from a pipe.

use std::io::{ErrorKind, Read};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::options::Options;
use super::screen::Screen;
use crate::algebra::monitor::Listener;
use crate::eval::{Console, Context, Diagnostic};
use crate::syntax::{Chunk, Decoder, Lookahead, ReadError, Scanner, read_cells};

/// How often buffered output is sent and the clock is read while a statement runs.
const TICK: Duration = Duration::from_millis(40);

pub struct Runner {
    pub context: Context,
    pub screen: Arc<Screen>,
}

impl Runner {
    pub fn new(options: &Options) -> Runner {
        let screen = Arc::new(Screen::new(options));
        let mut context = Context::new(crate::builtins::TOPICS, screen.clone());
        options.prepare(&mut context);
        let (watched, monitor) = (screen.clone(), context.monitor().clone());
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(TICK);
                watched.tick(&monitor);
            }
        });
        Runner { context, screen }
    }

    /// Makes Ctrl-C stop the statement, not the process.
    pub fn catch_interrupts(&self) {
        let monitor = self.context.monitor().clone();
        if let Err(cause) = ctrlc::set_handler(move || monitor.interrupt()) {
            self.context.warn(&format!("Ctrl-C will end the program: {cause}"));
        }
    }

    pub fn has_exited(&self) -> bool {
        self.context.exit_status.is_some()
    }

    /// Sends the last output, and gives the exit status. The variables are left to the system, which frees them faster.
    pub fn finish(mut self, succeeded: bool) -> u8 {
        let mut status = self.context.exit_status.unwrap_or(u8::from(!succeeded));
        let surroundings = &mut self.context.surroundings;
        if status != 0 {
            for (name, _) in surroundings.open_files.iter().flatten() {
                self.screen.warn(&format!("{name} was never closed, and is left as it was"));
            }
        } else if let Err(cause) = surroundings.close_files(&|bytes| self.screen.emit(bytes)) {
            self.screen.complain(&cause.to_string());
            status = 1;
        }
        self.screen.flush();
        std::mem::forget(self.context);
        status
    }

    /// Runs a statement, and shows its result or its error.
    pub fn run(&mut self, chunk: &Chunk) -> Result<(), Diagnostic> {
        self.screen.begin(self.context.monitor());
        let outcome = self.context.run(chunk, &mut |value| self.screen.show(value));
        self.screen.end();
        if let (Err(diagnostic), false) = (&outcome, self.has_exited()) {
            self.screen.report(diagnostic);
        }
        outcome
    }

    /// Whether the script ran to its end.
    pub fn run_script(&mut self, origin: &str, text: &str) -> bool {
        Scanner::over(origin, text).all(|chunk| self.run(&chunk).is_ok())
    }

    pub fn run_file(&mut self, path: &Path) -> bool {
        if path == Path::new("-") {
            return self.run_pipe();
        }
        let name = path.display().to_string();
        let Ok(cells) = read_cells(path).inspect_err(|cause| self.screen.complain(cause)) else {
            return false;
        };
        self.context.surroundings.script = Some(path.into());
        let succeeded = cells.iter().all(|cell| {
            let code = cell.code(&name, &|note| self.context.warn(note));
            code.is_none_or(|(origin, code)| self.run_script(&origin, code))
        });
        self.context.surroundings.script = None;
        succeeded
    }

    /// Runs standard input to its end, and tells whether no statement failed.
    pub fn run_pipe(&mut self) -> bool {
        self.context.surroundings.input_is_taken =
            Some("standard input holds the program; put that in a file, or after -e");
        self.stream().unwrap_or_else(|cause| {
            self.screen.complain(&format!("standard input: {cause}"));
            false
        })
    }

    fn stream(&mut self) -> Result<bool, ReadError> {
        let (mut decoder, mut scanner) = (Decoder::default(), Scanner::new("<stdin>", Lookahead::Pipe));
        let (mut buffer, mut succeeded) = (vec![0; 1 << 16], true);
        loop {
            self.screen.flush();
            let count = match std::io::stdin().read(&mut buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                other => other?,
            };
            scanner.feed(&decoder.decode(&buffer[..count], count == 0)?);
            if count == 0 {
                scanner.finish();
            }
            for chunk in scanner.by_ref() {
                succeeded &= self.run(&chunk).is_ok();
                if self.has_exited() {
                    return Ok(false);
                }
            }
            if count == 0 {
                return Ok(succeeded);
            }
        }
    }
}
