//! Cuts a stream of text into statements, looking at each byte once.
//!
//! It also makes the masked copy of each statement that the grammar reads: see grammar/xcas.pest.

mod tokens;
mod words;

use std::rc::Rc;

use words::{begins_with_operator, is_space, leading_word, skip_blanks};
pub use words::{is_keyword, keywords};

use super::tree::Source;

/// One statement's worth of text.
pub struct Chunk {
    pub source: Rc<Source>,
    pub(super) masked: String,
    pub(super) is_python: bool,
    /// The greatest number of constructs open at once.
    pub(super) depth: usize,
    /// The offset of a bracket, block, string or comment that is never closed.
    pub(super) unclosed: Option<usize>,
}

/// How far a statement that is whole at a line's end may still run on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lookahead {
    /// Over an `else` that has already arrived.
    Pipe,
    /// Also over lines that begin with an operator, if a `;` closes them.
    File,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    Bracket,
    /// The parentheses straight after `if`, `for`, `while`, `switch` or `catch`.
    HeaderBracket,
    Brace,
    /// From `if`, `for` and their like to where the body begins.
    Header,
    /// A header whose parentheses have closed: the next token begins the body.
    FullHeader,
    Routine,
    Block,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Code,
    Text { closer: char },
    LineComment,
    BlockComment,
}

/// What is known of the statement being scanned.
#[derive(Default)]
struct Progress {
    open: Vec<(Open, usize)>,
    depth: usize,
    has_code: bool,
    wants_operand: bool,
    /// It begins with `if`, `for`, `while` or `try`, so a colon makes it Python.
    may_be_python: bool,
    has_if: bool,
    /// Between the quotes of `'x'`.
    is_quoting: bool,
    /// The indentation of its first line, if it is Python.
    python_indent: Option<usize>,
    after_python_line: bool,
    /// Where it would end if the lines that begin with an operator met no `;`.
    fallback_end: Option<usize>,
    literal_start: usize,
}

pub struct Scanner {
    origin: Rc<str>,
    lookahead: Lookahead,
    text: String,
    /// The mask of `text[start..position]`.
    masked: Vec<u8>,
    start: usize,
    position: usize,
    /// Text beyond this may end inside a token.
    available: usize,
    is_finished: bool,
    line: usize,
    column: usize,
    /// Up to here, lines that begin with an operator are known to meet no `;`.
    no_run_on_before: usize,
    /// The bytes that the text has lost to accents joined to their letters.
    shrunk: isize,
    mode: Mode,
    now: Progress,
}

impl Scanner {
    pub fn new(origin: &str, lookahead: Lookahead) -> Scanner {
        Scanner {
            origin: origin.into(),
            lookahead,
            text: String::new(),
            masked: Vec::new(),
            start: 0,
            position: 0,
            available: 0,
            is_finished: false,
            line: 1,
            column: 0,
            no_run_on_before: 0,
            shrunk: 0,
            mode: Mode::Code,
            now: Progress::default(),
        }
    }

    /// A scanner over the whole of a text.
    pub fn over(origin: &str, text: &str) -> Scanner {
        let mut scanner = Scanner::new(origin, Lookahead::File);
        scanner.feed(text);
        scanner.finish();
        scanner
    }

    /// Where each statement of a script lies, without the comments and blanks around it.
    pub fn statements(text: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
        let mut scanner = Scanner::over("", text);
        std::iter::from_fn(move || {
            let before = scanner.shrunk;
            let masked = scanner.next()?.masked;
            let start = scanner.position - masked.len();
            let [from, to] = [masked.len() - masked.trim_start().len(), masked.trim_end().len()];
            // A comment that is never closed is kept, with its error.
            let (from, to) = if from < to { (from, to) } else { (0, masked.len()) };
            Some(
                (start + from).saturating_add_signed(before)
                    ..text.len().min((start + to).saturating_add_signed(scanner.shrunk)),
            )
        })
    }

    /// Whether the prompt should wait for more lines before it runs `text`.
    pub fn is_incomplete(text: &str) -> bool {
        let mut scanner = Scanner::new("", Lookahead::Pipe);
        scanner.feed(&format!("{text}\n"));
        scanner.by_ref().for_each(drop);
        if scanner.now.python_indent.is_some() && scanner.now.open.is_empty() {
            return !text.rsplit('\n').next().is_some_and(|line| line.trim().is_empty());
        }
        scanner.now.has_code || scanner.mode != Mode::Code
    }

    pub fn feed(&mut self, text: &str) {
        self.text.drain(..self.start);
        self.position -= self.start;
        self.available -= self.start;
        self.start = 0;
        if let Some(last) = text.rfind('\n') {
            self.available = self.text.len() + last + 1;
        }
        self.text += text;
        if text.trim_end_matches(' ').ends_with(';') {
            self.available = self.text.len();
        }
    }

    /// Declares that no more text will come.
    pub fn finish(&mut self) {
        self.text.push('\n');
        self.available = self.text.len();
        self.is_finished = true;
    }

    fn rest(&self) -> &str {
        &self.text[self.position..self.available]
    }

    fn keep(&mut self, count: usize) {
        self.masked.extend_from_slice(&self.text.as_bytes()[self.position..self.position + count]);
        self.position += count;
    }

    fn mask(&mut self, count: usize, byte: u8) {
        self.masked.resize(self.masked.len() + count, byte);
        self.position += count;
    }

    fn top(&self) -> Option<Open> {
        self.now.open.last().map(|entry| entry.0)
    }

    fn push(&mut self, open: Open) {
        self.now.open.push((open, self.masked.len()));
        self.now.depth = self.now.depth.max(self.now.open.len());
    }

    fn pop_if(&mut self, kinds: &[Open]) -> bool {
        self.now.open.pop_if(|entry| kinds.contains(&entry.0)).is_some()
    }

    fn is_python(&self) -> bool {
        self.now.python_indent.is_some()
    }

    fn become_python(&mut self) {
        let first_code = self.masked.iter().position(|byte| *byte != b' ').unwrap_or(self.masked.len());
        self.now.python_indent = Some(self.text[self.start..][..first_code].chars().count());
        self.now.open.clear();
    }

    /// Ends the statement at the current position.
    fn cut(&mut self) -> Chunk {
        let text = &self.text[self.start..self.position];
        let source =
            Source { origin: self.origin.clone(), line: self.line, column: self.column, text: text.into() };
        let unclosed = match self.mode {
            Mode::Text { .. } | Mode::BlockComment => Some(self.now.literal_start),
            _ => self.now.open.iter().rfind(|entry| entry.0 != Open::FullHeader).map(|entry| entry.1),
        };
        let masked = String::from_utf8_lossy(&self.masked).into_owned();
        let chunk = Chunk {
            source: source.into(),
            masked,
            is_python: self.is_python(),
            depth: self.now.depth,
            unclosed,
        };
        self.discard();
        chunk
    }

    fn discard(&mut self) {
        for byte in self.text[self.start..self.position].bytes() {
            match byte {
                b'\n' => (self.line, self.column) = (self.line + 1, 0),
                0x80..0xC0 => {}
                _ => self.column += 1,
            }
        }
        self.start = self.position;
        self.masked.clear();
        self.mode = Mode::Code;
        let mut open = std::mem::take(&mut self.now.open);
        open.clear();
        self.now = Progress { open, ..Progress::default() };
    }

    fn else_follows(&self) -> bool {
        self.now.has_if && matches!(leading_word(skip_blanks(self.rest())), "else" | "sinon")
    }

    /// Scans a line's end, and tells whether the statement ends there.
    fn line_end(&mut self) -> bool {
        let in_brackets = matches!(self.top(), Some(Open::Bracket | Open::HeaderBracket));
        if !self.now.has_code {
            self.position += 1;
            self.discard();
            return false;
        }
        if in_brackets || self.is_python() {
            self.now.after_python_line = !in_brackets;
            self.mask(1, if in_brackets { b' ' } else { b'\r' });
            return false;
        }
        self.keep(1);
        if !self.now.open.is_empty() || self.now.wants_operand || self.else_follows() {
            return false;
        }
        if self.lookahead == Lookahead::File && self.position > self.no_run_on_before {
            let next = skip_blanks(self.rest());
            if next.starts_with(';') || next.starts_with(":;") || begins_with_operator(next) {
                self.now.fallback_end.get_or_insert(self.position);
                return false;
            }
        }
        if let Some(end) = self.now.fallback_end {
            self.no_run_on_before = self.position;
            self.position = end;
            self.masked.truncate(end - self.start);
        }
        true
    }

    fn python_block_ends(&mut self) -> bool {
        self.now.after_python_line = false;
        let rest = self.rest();
        let code = rest.trim_start_matches(|c| c != '\n' && is_space(c));
        let indent = rest[..rest.len() - code.len()].chars().count();
        if code.starts_with("//") {
            self.mode = Mode::LineComment;
            return false;
        }
        !code.starts_with(['\n', '#'])
            && Some(indent) <= self.now.python_indent
            && !matches!(leading_word(code), "else" | "elif" | "except")
    }

    fn semicolon(&mut self) -> bool {
        self.keep(1);
        self.now.wants_operand = false;
        self.pop_if(&[Open::Header]);
        // No statement goes on inside plain brackets, so these were left open by mistake.
        let outermost = self.now.open.first().map(|entry| entry.0);
        let is_stray = self.top() == Some(Open::Bracket)
            && outermost == Some(Open::Bracket)
            && self.now.open.iter().rev().all(|entry| entry.0 == Open::Bracket);
        // The rest of the line, which may hold an `else`, has not always arrived yet.
        let may_go_on =
            self.else_follows() || self.now.has_if && self.rest().trim_start_matches(' ').is_empty();
        !self.is_python() && (is_stray || self.now.open.is_empty() && !may_go_on)
    }
}

impl Iterator for Scanner {
    type Item = Chunk;

    /// The next whole statement; `None` also when the text so far does not hold one.
    fn next(&mut self) -> Option<Chunk> {
        while self.position < self.available {
            match self.mode {
                Mode::Code if self.now.after_python_line => {
                    if self.python_block_ends() {
                        return Some(self.cut());
                    }
                }
                Mode::Code => {
                    if self.code_token() {
                        return Some(self.cut());
                    }
                }
                Mode::Text { closer } => self.text_part(closer),
                Mode::LineComment => self.comment_part("\n", 0),
                Mode::BlockComment => self.comment_part("*/", 2),
            }
        }
        (self.is_finished && (self.now.has_code || self.mode == Mode::BlockComment)).then(|| self.cut())
    }
}
