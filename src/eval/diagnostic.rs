//! An error as the user sees it: its cause, its place, and the calls that led there.

use std::fmt;
use std::rc::Rc;

use unicode_width::UnicodeWidthStr;

use crate::symbolic::text::without_controls;
use crate::syntax::{Source, Span};
use crate::value::Error;

/// How many characters of a long line are shown on each side of the place.
const CONTEXT: usize = 60;
/// How many calls of a long chain are shown at each end.
const CALLS_SHOWN: usize = 6;

/// A place that an error passed on its way out.
pub(super) struct Frame {
    pub source: Rc<Source>,
    pub span: Span,
    pub function: Option<Rc<str>>,
}

#[derive(Debug, Clone)]
struct Place {
    origin: String,
    line: usize,
    column: usize,
    function: Option<String>,
    /// The line's text before the place, at it, and after it.
    parts: [String; 3],
}

/// Why a statement failed, and where.
#[derive(Debug, Clone)]
pub struct Diagnostic {
    error: Error,
    /// The words of the error, which name the limits of the session that met it.
    message: String,
    /// Innermost first.
    places: Vec<Place>,
    omitted: usize,
}

fn start_of(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}

impl Place {
    fn new(Frame { source, span, function }: &Frame) -> Place {
        let text = source.text.as_str();
        // An error without a place of its own belongs to the whole statement.
        let whole = Span::new(text.len() - text.trim_start().len(), text.trim_end().len());
        let span = if *span == Span::default() { whole } else { *span };
        let (before, rest) = text.split_at(span.start as usize);
        let rest = rest.lines().next().unwrap_or_default();
        let (marked, after) = rest.split_at(rest.len().min(span.end.saturating_sub(span.start) as usize));
        let lines = before.matches('\n').count();
        let before = before.rsplit('\n').next().unwrap_or_default();
        let column = before.chars().count() + 1 + if lines == 0 { source.column } else { 0 };
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((start, _)) => format!("...{}", &before[start..]),
            None => before.trim_start().into(),
        };
        Place {
            origin: source.origin.to_string(),
            line: source.line + lines,
            column,
            function: function.as_deref().map(String::from),
            parts: [before, start_of(marked), start_of(after)]
                .map(|part| part.replace(char::is_control, " ")),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}:{}", without_controls(&self.origin), self.line, self.column)?;
        self.function.as_ref().map_or(Ok(()), |function| write!(out, ", in {function}"))
    }
}

impl Diagnostic {
    pub(super) fn new(error: Error, frames: &[Frame]) -> Diagnostic {
        let omitted = frames.len().saturating_sub(2 * CALLS_SHOWN);
        let (inner, outer) = frames.split_at(frames.len().min(CALLS_SHOWN));
        Diagnostic {
            message: error.to_string(),
            error,
            places: inner.iter().chain(&outer[omitted..]).map(Place::new).collect(),
            omitted,
        }
    }

    /// The cause, without its place.
    pub fn message(&self) -> String {
        self.message.clone()
    }

    /// The name of the input, and the line and column there, both counted from 1.
    pub fn position(&self) -> (&str, usize, usize) {
        let place = &self.places[0];
        (&place.origin, place.line, place.column)
    }

    /// Whether an interruption or a time limit ended the statement.
    pub fn is_stop(&self) -> bool {
        self.error.is_stop()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let place = &self.places[0];
        let [before, marked, after] = &place.parts;
        let (margin, carets) = (" ".repeat(before.width()), "^".repeat(marked.width().max(1)));
        write!(
            out,
            "{}\n  at {place}\n    {before}{marked}{after}\n    {margin}{carets}",
            without_controls(&self.message())
        )?;
        for (depth, caller) in self.places.iter().enumerate().skip(1) {
            if depth == CALLS_SHOWN && self.omitted > 0 {
                write!(out, "\n  ... {} more calls", self.omitted)?;
            }
            write!(out, "\n  called from {caller}: {}", caller.parts[1])?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}
