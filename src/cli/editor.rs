//! What the line editor knows of the language: completion, hints, highlighting, and when input is whole.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use colored::Colorize;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use crate::eval::{Builtin, Context};
use crate::syntax::typing::{brackets, callees, is_word_part, last_word, tokens};
use crate::syntax::{Scanner, is_keyword, keywords};

/// Longer input is left plain, since every key would colour all of it again.
const LONGEST_HIGHLIGHTED: usize = 20_000;

pub struct Assistant {
    builtins: BTreeMap<&'static str, &'static Builtin>,
    variables: BTreeSet<String>,
    /// Whether the line is being drawn for the last time, when no bracket should stay marked.
    is_final: Cell<bool>,
}

impl Assistant {
    pub fn new(context: &Context) -> Assistant {
        let builtins = context.topics().iter().flat_map(|topic| topic.iter());
        Assistant {
            builtins: builtins.flat_map(|builtin| builtin.names().map(move |name| (name, builtin))).collect(),
            variables: context.assigned_names().map(String::from).collect(),
            is_final: Cell::new(false),
        }
    }
}

impl rustyline::Helper for Assistant {}

impl Completer for Assistant {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let word = last_word(&line[..cursor]);
        if word.is_empty() {
            return Ok((cursor, vec!["    ".into()]));
        }
        let names = self
            .variables
            .iter()
            .map(String::as_str)
            .chain(self.builtins.keys().copied())
            .chain(keywords().map(|word| -> &str { word }));
        let matches: BTreeSet<&str> = names.filter(|name| name.starts_with(word)).collect();
        Ok((cursor - word.len(), matches.into_iter().map(String::from).collect()))
    }
}

/// A builtin's signature, which is shown but never typed in.
pub struct Signature(String);

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Signature;

    /// The signature of the name just typed, or of the call that is still open.
    fn hint(&self, line: &str, cursor: usize, _: &rustyline::Context) -> Option<Signature> {
        if cursor < line.len() || line.len() > LONGEST_HIGHLIGHTED {
            return None;
        }
        let mut names = std::iter::once(last_word(line))
            .chain(callees(line))
            .filter(|name| !self.variables.contains(*name));
        names
            .find_map(|name| self.builtins.get(name))
            .map(|builtin| Signature(format!("   {}", builtin.signature())))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > LONGEST_HIGHLIGHTED {
            return line.into();
        }
        let pairs = if self.is_final.get() { Vec::new() } else { brackets(line).0 };
        let pair_at = |offset: usize| pairs.iter().find(|pair| pair.contains(&offset));
        let matched = pair_at(cursor).or_else(|| pair_at(cursor.checked_sub(1)?));
        let paint = |(offset, token): (usize, &str)| match token.as_bytes() {
            _ if matched.is_some_and(|pair| pair.contains(&offset)) => token.bold().underline(),
            [b'"', ..] => token.green(),
            [b'#', ..] | [b'/', _, ..] => token.dimmed(),
            [b'0'..=b'9', ..] => token.cyan(),
            _ if is_keyword(token) => token.magenta(),
            _ if token.starts_with(is_word_part) && self.builtins.contains_key(token) => token.blue(),
            _ => token.normal(),
        };
        tokens(line).map(|token| paint(token).to_string()).collect()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONGEST_HIGHLIGHTED
    }
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let is_incomplete = Scanner::is_incomplete(context.input());
        Ok(if is_incomplete { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}
