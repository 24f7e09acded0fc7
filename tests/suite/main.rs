//! Tests of the `bezout` command, as a user runs it.

mod closed_forms;
mod command_line;
mod documents;
mod entries;
mod files;
mod inputs;
#[cfg(feature = "notebook")]
mod kernel;
mod laws;
mod layers;
mod library;
#[cfg(feature = "notebook")]
mod notebooks;
#[cfg(unix)]
mod prompt;
mod read_back;
mod transcript;
mod worksheets;

use std::path::PathBuf;
use std::process::Output;

/// What a run wrote, and its exit status.
struct Run {
    out: String,
    err: String,
    status: Option<i32>,
}

const PROGRAM: &str = env!("CARGO_BIN_EXE_bezout");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Runs the command from the project's root, with `input` piped in.
fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    let mut command = assert_cmd::Command::new(PROGRAM);
    let Output { status, stdout, stderr } =
        command.current_dir(ROOT).args(arguments).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { out: text(stdout), err: text(stderr), status: status.code() }
}

/// The output of a run that must succeed.
fn output(arguments: &[&str], input: impl Into<Vec<u8>>) -> String {
    let run = run(arguments, input);
    assert_eq!(run.status, Some(0), "{}", run.err);
    run.out
}

fn files(folder: &str, extension: &str) -> impl Iterator<Item = PathBuf> {
    let paths = std::fs::read_dir(format!("{ROOT}/{folder}"))
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    paths.filter(move |path| path.extension().is_some_and(|own| own == extension))
}
