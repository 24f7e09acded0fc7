//! The `bezout` command: its flags, and the three ways in.

mod editor;
mod history;
mod options;
mod plain_reader;
mod prompt;
mod runner;
mod screen;
mod sheet;

use std::io::IsTerminal;
use std::process::ExitCode;

use options::Options;
use runner::Runner;

/// Runs the command line, and gives its exit status.
pub fn run() -> ExitCode {
    let options = Options::read();
    for (limit, value) in &options.limit {
        limit.set(*value);
    }
    if let Some(threads) = options.threads {
        crate::algebra::parallel::set_threads(threads.into());
    }
    crate::algebra::parallel::join_pool();
    // Entering a large stack once spares each statement from mapping its own.
    crate::eval::with_stack(|| {
        let mut runner = Runner::new(&options);
        let succeeded = dispatch(&mut runner, &options);
        runner.finish(succeeded).into()
    })
}

fn dispatch(runner: &mut Runner, options: &Options) -> bool {
    #[cfg(feature = "notebook")]
    if let Some(outcome) = options.notebook_job() {
        return outcome
            .map(|text| runner.screen.write(&text))
            .map_err(|cause| runner.screen.complain(&cause))
            .is_ok();
    }
    if let Some(document) = options.document() {
        runner.screen.write(document.trim_end());
        return true;
    }
    if let Some(path) = &options.to_latex {
        return sheet::write(runner, path, options);
    }
    let has_scripts = !options.files.is_empty() || !options.eval.is_empty();
    let reads_input = options.interactive || !has_scripts;
    let opens_prompt = reads_input && std::io::stdin().is_terminal();
    if opens_prompt {
        runner.catch_interrupts();
    }
    let succeeded = options.files.iter().all(|path| runner.run_file(path))
        && options.eval.iter().all(|code| runner.run_script("<-e>", &code.replace("\r\n", "\n")));
    match (opens_prompt, reads_input) {
        _ if runner.has_exited() => true,
        (true, _) => prompt::run(runner, !has_scripts),
        (_, true) => runner.run_pipe() && succeeded,
        _ => succeeded,
    }
}
