//! The flags.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ColorChoice, CommandFactory, Parser, ValueEnum, ValueHint};

use crate::algebra::limits::Limit;
use crate::eval::Context;
use crate::value::Value;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// One line for each result, as Xcas writes it
    Plain,
    /// A shared modulus written once, and matrices in rows
    Pretty,
    /// LaTeX for math mode
    Latex,
    /// One object on a line for each result or error
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Residues {
    /// Around 0, as in Xcas
    Symmetric,
    /// From 0
    Positive,
}

/// A small, fast computer algebra system for exact arithmetic, with an Xcas-like language.
///
/// With no script it opens a prompt, or runs the statements that a pipe sends. At the prompt, help()
/// lists the builtins and ?name explains one.
#[derive(Parser)]
#[command(
    name = "bezout",
    version,
    after_help = "Exit status: 0 on success, 1 after an error, 2 for a wrong call; exit(n) chooses another."
)]
pub struct Options {
    /// Scripts or Xcas worksheets (.xws) to run in one scope; the first error stops them
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Run CODE as a script, after the files
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    pub eval: Vec<String>,

    /// Run FILE, and give it all that follows as argv(), flags too
    #[arg(long, value_names = ["FILE", "ARGUMENT"], num_args = 1.., allow_hyphen_values = true, conflicts_with_all = ["eval", "interactive"])]
    pub script: Vec<String>,

    /// Open the prompt after the scripts
    #[arg(short, long)]
    pub interactive: bool,

    /// How results are written [default: pretty at a terminal, else plain]
    #[arg(long)]
    pub format: Option<Format>,

    /// How residues are written
    #[arg(long, value_name = "STYLE", default_value = "symmetric")]
    residues: Residues,

    /// Threads for large computations [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,

    /// Seed of the random builtins
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// Show the steps of algorithms, as step_infolevel:=1 does
    #[arg(long)]
    pub steps: bool,

    /// Stop any statement that runs longer than this
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,

    /// When to use colour; auto honours NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,

    /// Change a size limit: bits, degree, list, matrix, string, nesting, recursion, or memory in bytes
    #[arg(long, value_name = "NAME=N", value_parser = limit)]
    pub limit: Vec<(Limit, u64)>,

    /// Run FILE, and write it as a LaTeX document with its steps, answers and plots
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["files", "eval", "script", "interactive", "format"])]
    pub to_latex: Option<PathBuf>,

    /// Leave the steps, answers and plots out of that document
    #[arg(long, requires = "to_latex")]
    pub no_answers: bool,

    /// Register bezout as a Jupyter kernel, in JUPYTER_DATA_DIR if that is set
    #[cfg(feature = "notebook")]
    #[arg(long, exclusive = true)]
    install_kernel: bool,

    /// Write a script or an Xcas worksheet as a Jupyter notebook
    #[cfg(feature = "notebook")]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, exclusive = true)]
    to_notebook: Option<PathBuf>,

    /// Serve Jupyter at the sockets that FILE names; Jupyter itself makes this call
    #[cfg(feature = "notebook")]
    #[arg(long, value_name = "FILE", conflicts_with_all = ["eval", "interactive", "format", "timeout"])]
    kernel: Option<PathBuf>,

    /// Write a completion script for SHELL
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<clap_complete::Shell>,

    /// Write the manual page
    #[arg(long, exclusive = true)]
    man: bool,

    /// Write the reference of all builtins, in Markdown
    #[arg(long, exclusive = true)]
    reference: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}

fn limit(text: &str) -> Result<(Limit, u64), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=N")?;
    let limit = Limit::ALL.into_iter().find(|limit| limit.name() == name);
    let limit = limit.ok_or_else(|| format!("the limits are {}", Limit::ALL.map(Limit::name).join(", ")))?;
    Ok((limit, value.parse().ok().filter(|value| *value > 0).ok_or("N must be a positive integer")?))
}

impl Options {
    /// The flags of this process. What follows a script's name is the script's own, `--` included.
    pub fn read() -> Options {
        let mut words: Vec<_> = std::env::args_os().collect();
        let own = words
            .iter()
            .position(|word| word == "--script")
            .map_or(words.len(), |at| words.len().min(at + 2));
        let rest = words.split_off(own);
        let mut options = Options::parse_from(words);
        options.script.extend(rest.iter().map(|word| word.to_string_lossy().into_owned()));
        options.files.extend(options.script.first().map(PathBuf::from));
        options
    }

    /// Applies the flags that set an interpreter up.
    pub fn prepare(&self, context: &mut Context) {
        context.seed(self.seed);
        context.set_positive_residues(self.residues == Residues::Positive);
        context.surroundings.arguments = self.script.iter().skip(1).cloned().collect();
        if self.steps {
            context.assign("step_infolevel", Value::Int(1));
        }
    }

    /// Does the job for Jupyter that was asked for, if any, and gives the text to write.
    #[cfg(feature = "notebook")]
    pub fn notebook_job(&self) -> Option<Result<String, String>> {
        use crate::notebook::{install, serve, to_notebook};
        match &self.kernel {
            Some(file) => Some(serve(file, &|context| self.prepare(context)).map(|never| match never {})),
            None => {
                self.to_notebook.as_deref().map(to_notebook).or_else(|| self.install_kernel.then(install))
            }
        }
    }

    /// The text that was asked for in place of a computation.
    pub fn document(&self) -> Option<String> {
        let mut bytes = Vec::new();
        if let Some(shell) = self.completions {
            clap_complete::generate(shell, &mut Options::command(), "bezout", &mut bytes);
        } else if self.man {
            clap_mangen::Man::new(Options::command())
                .render(&mut bytes)
                .expect("a vector accepts every write");
        } else {
            return self.reference.then(|| crate::eval::manual::reference(crate::builtins::TOPICS));
        }
        Some(String::from_utf8_lossy(&bytes).into_owned())
    }
}
