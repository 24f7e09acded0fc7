//! What a program knows of the process around it: its arguments, its scripts, its files.

use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::room;
use crate::print::replace_file;
use crate::value::{Error, Result};

#[derive(Default)]
pub struct Surroundings {
    pub arguments: Vec<String>,
    /// The innermost script that is running.
    pub script: Option<PathBuf>,
    /// Why standard input is not the program's to read, if it is not.
    pub input_is_taken: Option<&'static str>,
    /// The name and the text so far of each file from `fopen`; nothing once it is closed.
    pub open_files: Vec<Option<(String, String)>>,
}

impl Surroundings {
    /// The path itself, or its like beside the running script if only that exists.
    pub fn find(&self, name: &str) -> PathBuf {
        let beside = self.script.as_ref().and_then(|script| Some(script.parent()?.join(name)));
        beside.filter(|beside| !Path::new(name).exists() && beside.exists()).unwrap_or_else(|| name.into())
    }

    /// The bytes of a file, or of standard input for `-`.
    pub fn read(&self, name: &str) -> Result<Vec<u8>> {
        let failure = |cause: std::io::Error| {
            Error::invalid(match cause.kind() {
                ErrorKind::NotFound => format!("{name}: no such file"),
                ErrorKind::IsADirectory => format!("{name}: this is a folder, not a file"),
                _ => format!("{name}: {cause}"),
            })
        };
        let mut source: Box<dyn Read> = match (name, self.input_is_taken) {
            ("-", Some(why)) => return Err(Error::invalid(why)),
            ("-", None) => Box::new(std::io::stdin()),
            _ => Box::new(std::fs::File::open(self.find(name)).map_err(failure)?),
        };
        const PIECE: usize = 1 << 16;
        let mut bytes = Vec::new();
        loop {
            room::reserve(&mut bytes, PIECE);
            if source.by_ref().take(PIECE as u64).read_to_end(&mut bytes).map_err(failure)? < PIECE {
                // Decoding copies them twice.
                return Limit::Memory.check(2 * bytes.len()).map(|()| bytes);
            }
            poll()?;
            if bytes.len() as u64 > Limit::String.get() {
                return Err(Error::Limit(Limit::String));
            }
        }
    }

    /// Writes the files that the program has left open.
    pub fn close_files(&mut self, emit: &dyn Fn(&[u8])) -> Result<()> {
        let open = self.open_files.iter_mut().filter_map(Option::take);
        let mut outcome = Ok(());
        for (name, text) in open {
            match name.as_str() {
                "-" => emit(text.as_bytes()),
                name => outcome = outcome.and(replace_file(name, text.as_bytes())),
            }
        }
        outcome
    }
}
