//! Runs the grammar over one statement and words its failures.

use pest::Parser;
use pest::error::InputLocation;

use super::scanner::Chunk;
use super::tree::{Kind, Span, Statement};
use crate::algebra::Error;
use crate::algebra::limits::Limit;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/xcas.pest"]
struct Grammar;

pub(super) type Pair<'m> = pest::iterators::Pair<'m, Rule>;
pub(super) type Result<T> = std::result::Result<T, SyntaxError>;

#[derive(Debug)]
pub struct SyntaxError {
    pub message: String,
    pub span: Span,
}

impl SyntaxError {
    pub(super) fn unjoined(second: Span) -> SyntaxError {
        SyntaxError::new("an operator or `;` is missing before this", second)
    }

    pub fn new(cause: impl std::fmt::Display, span: Span) -> SyntaxError {
        SyntaxError { message: format!("syntax error: {cause}"), span }
    }
}

pub(super) fn span_of(pair: &Pair) -> Span {
    let span = pair.as_span();
    Span::new(span.start(), span.end())
}

/// The next child of a pair, where the grammar guarantees one.
pub(super) fn next<'m>(pairs: &mut impl Iterator<Item = Pair<'m>>) -> Pair<'m> {
    pairs.next().expect("the grammar requires this part")
}

/// Builds the tree from pairs over the masked text, and takes names and strings from the real text.
pub(super) struct Builder<'a> {
    pub text: &'a str,
    pub is_python: bool,
    depth: usize,
}

impl<'a> Builder<'a> {
    pub fn text_of(&self, pair: &Pair) -> &'a str {
        span_of(pair).of(self.text)
    }

    /// Counts one more level of the tree, until the enclosing [`Builder::nested`] ends.
    pub fn deepen(&mut self, span: Span) -> Result<()> {
        self.depth += 1;
        Limit::Nesting.check(self.depth).map_err(|_| too_deep(span))
    }

    pub fn nested<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = self.depth;
        self.deepen(span)?;
        let result = build(self);
        self.depth = depth;
        result
    }
}

fn too_deep(span: Span) -> SyntaxError {
    SyntaxError { message: Error::Limit(Limit::Nesting).to_string(), span }
}

/// The token at `offset`: a word, or one character.
fn token_at(text: &str, offset: usize) -> Span {
    let rest = &text[offset..];
    let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    Span::new(offset, offset + word.max(rest.chars().next().map_or(0, char::len_utf8)))
}

fn explain(chunk: &Chunk, offset: usize) -> SyntaxError {
    let text = &chunk.source.text;
    let rest = chunk.masked[offset..].trim_start_matches([' ', '\n']);
    let at_end = rest.trim_matches([' ', '\n', '\r', ';', ':']).is_empty();
    if let Some(opener) = chunk.unclosed.filter(|opener| at_end || chunk.masked[*opener..].starts_with('"')) {
        let span = token_at(text, opener);
        return SyntaxError::new(format_args!("this `{}` is never closed", span.of(text)), span);
    }
    if rest.is_empty() || rest.starts_with('\r') {
        let end = text[..offset].trim_end().len();
        return SyntaxError::new("the statement ends too soon", Span::new(end, end));
    }
    let mut offset = text.len() - rest.len();
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    let span = token_at(text, offset);
    match span.of(text) {
        "'" => {
            SyntaxError::new("unexpected `'`; a derivative is diff(P,x), and calculus is out of scope", span)
        }
        ":" => SyntaxError::new(
            "unexpected `:`; a statement ends with `;` or `:;` (Maple mode is out of scope)",
            span,
        ),
        token => SyntaxError::new(format_args!("unexpected `{}`", token.escape_debug()), span),
    }
}

/// The statements of a chunk: one, unless blocks follow each other with nothing between them.
pub fn parse(chunk: &Chunk) -> Result<Vec<Statement<'_>>> {
    let text = &chunk.source.text;
    if u32::try_from(text.len()).is_err() {
        return Err(SyntaxError::new("a statement is over the limit of 4 GiB", Span::default()));
    }
    if Limit::Nesting.check(chunk.depth).is_err() {
        return Err(too_deep(Span::default()));
    }
    if let Some(opener) = chunk.unclosed.filter(|opener| text[*opener..].starts_with("/*")) {
        return Err(SyntaxError::new("this comment is never closed", Span::new(opener, opener + 2)));
    }
    let start = if chunk.is_python { Rule::python } else { Rule::program };
    let pairs =
        Grammar::parse(start, &chunk.masked).map_err(|error| match (error.variant, error.location) {
            // pest itself gives up when constructs without brackets, such as `if`, exhaust the stack.
            (pest::error::ErrorVariant::CustomError { .. }, _) => too_deep(Span::default()),
            (_, InputLocation::Pos(offset) | InputLocation::Span((offset, _))) => explain(chunk, offset),
        })?;
    let mut builder = Builder { text, is_python: chunk.is_python, depth: 0 };
    if let Some(topic) = pairs.peek().filter(|pair| pair.as_rule() == Rule::topic) {
        let (span, name) = (span_of(&topic), Kind::Text(builder.text_of(&topic).into()));
        return Ok(vec![Statement {
            expr: Kind::Builtin("help", vec![name.at(span)]).at(span),
            silent: false,
        }]);
    }
    if chunk.is_python { builder.python_program(pairs) } else { builder.statements(pairs) }
}
