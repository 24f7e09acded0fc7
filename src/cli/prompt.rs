//! The prompt: read, run, and keep the history.

use rustyline::Behavior;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::editor::Assistant;
use super::history;
use super::plain_reader::PlainReader;
use super::runner::Runner;
use crate::syntax::Scanner;
use crate::syntax::typing::is_farewell;

const PROMPT: &str = ">> ";
const HISTORY_ENTRIES: usize = 10_000;

/// Runs the prompt until the user leaves, and tells whether the terminal held up.
pub fn run(runner: &mut Runner, greets: bool) -> bool {
    if greets {
        let version = env!("CARGO_PKG_VERSION");
        let greeting =
            format!("bezout {version}. help() lists the builtins, ?name explains one, Ctrl-D leaves.");
        if runner.screen.is_terminal { runner.screen.write(&greeting) } else { eprintln!("{greeting}") }
    }
    converse(runner)
        .inspect_err(|cause| runner.screen.complain(&format!("the terminal failed: {cause}")))
        .is_ok()
}

fn converse(runner: &mut Runner) -> rustyline::Result<()> {
    let config = Config::builder()
        .max_history_size(HISTORY_ENTRIES)?
        .completion_type(CompletionType::List)
        .behavior(if runner.screen.is_terminal { Behavior::Stdio } else { Behavior::PreferTerm })
        .color_mode(if runner.screen.is_coloured { ColorMode::Forced } else { ColorMode::Disabled })
        .build();
    let mut editor: Editor<Assistant, FileHistory> = Editor::with_config(config)?;
    let (history, plain_reader) = (history::path(), PlainReader::if_needed());
    if let Some(path) = &history {
        let _ = history::repair(path).and_then(|()| editor.load_history(path));
    }
    loop {
        runner.screen.flush();
        editor.set_helper(Some(Assistant::new(&runner.context)));
        let input = match &plain_reader {
            Some(reader) => reader.read(PROMPT, runner.context.monitor()),
            None => editor.readline(PROMPT),
        };
        let input = match input {
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                runner.screen.complain("the terminal sent text that is not UTF-8");
                continue;
            }
            other => other?,
        };
        if is_farewell(&input) {
            return Ok(());
        }
        // Appending after each entry, under the file's lock, lets several prompts share one history.
        if let (false, Ok(true), Some(path)) =
            (input.trim().is_empty(), editor.add_history_entry(input.trim_end()), &history)
        {
            let _ = editor
                .append_history(path)
                .or_else(|_| history::repair(path).and_then(|()| editor.append_history(path)));
        }
        for chunk in Scanner::over("<prompt>", &input) {
            if runner.run(&chunk).is_err_and(|diagnostic| diagnostic.is_stop()) {
                break;
            }
        }
        if runner.has_exited() {
            return Ok(());
        }
    }
}
