//! The prompt: read, run, and keep the history.

use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::editor::Assistant;
use super::runner::Runner;
use crate::syntax::Scanner;

const HISTORY_ENTRIES: usize = 10_000;

/// Where the history lasts, if there is anywhere.
fn history_path() -> Option<PathBuf> {
    let path = std::env::var_os("BEZOUT_HISTORY").map(PathBuf::from).or_else(|| {
        let folders = directories::ProjectDirs::from("", "", "bezout")?;
        Some(folders.state_dir().unwrap_or(folders.data_dir()).join("history"))
    })?;
    std::fs::create_dir_all(path.parent()?).ok()?;
    Some(path)
}

/// Runs the prompt until the user leaves, and tells whether the terminal held up.
pub fn run(runner: &mut Runner, greets: bool) -> bool {
    if greets {
        let version = env!("CARGO_PKG_VERSION");
        runner.screen.write(&format!(
            "bezout {version}. help() lists the builtins, ?name explains one, Ctrl-D leaves."
        ));
    }
    converse(runner)
        .inspect_err(|cause| runner.screen.complain(&format!("the terminal failed: {cause}")))
        .is_ok()
}

fn converse(runner: &mut Runner) -> rustyline::Result<()> {
    let config = Config::builder()
        .max_history_size(HISTORY_ENTRIES)?
        .completion_type(CompletionType::List)
        .color_mode(if runner.screen.is_coloured { ColorMode::Forced } else { ColorMode::Disabled })
        .build();
    let mut editor: Editor<Assistant, FileHistory> = Editor::with_config(config)?;
    // A history that cannot be read or written is no reason to refuse work.
    let history = history_path();
    if let Some(path) = &history {
        let _ = editor.load_history(path);
    }
    loop {
        runner.screen.flush();
        editor.set_helper(Some(Assistant::new(&runner.context)));
        let input = match editor.readline(">> ") {
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                runner.screen.complain("the terminal sent text that is not UTF-8");
                continue;
            }
            other => other?,
        };
        if matches!(input.trim().trim_end_matches(';'), "quit" | "exit" | "quit()" | "exit()") {
            return Ok(());
        }
        // Appending after each entry, under the file's lock, lets several prompts share one history.
        if let (false, Ok(true), Some(path)) =
            (input.trim().is_empty(), editor.add_history_entry(input.trim_end()), &history)
        {
            let _ = editor.append_history(path);
        }
        for chunk in Scanner::over("<prompt>", &input) {
            if runner.run(&chunk).is_err_and(|diagnostic| diagnostic.is_stop()) {
                break;
            }
        }
    }
}
