//! Cuts a stream of text into statements, looking at each byte once.
//!
//! It also makes the masked copy of each statement that the grammar reads: see grammar/xcas.pest.

use std::rc::Rc;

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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    Header,
    Elif,
    Else,
    Body,
    Opener,
    Routine,
    Begin,
    Until,
    Catch,
    Closer,
    Def,
    Operator,
    Simple,
}

fn classify(word: &str) -> Option<Word> {
    Some(match word {
        "if" | "si" | "for" | "pour" | "while" | "tantque" | "switch" => Word::Header,
        "elif" => Word::Elif,
        "else" | "sinon" => Word::Else,
        "then" | "alors" | "do" | "faire" => Word::Body,
        "repeat" | "repeter" | "répéter" | "try" => Word::Opener,
        "proc" | "function" | "fonction" => Word::Routine,
        "begin" => Word::Begin,
        "until" | "jusqua" | "jusqu_a" => Word::Until,
        "catch" => Word::Catch,
        "fi" | "fsi" | "od" | "fpour" | "ftantque" | "ffaire" | "end" | "end_if" | "end_for"
        | "end_while" | "end_proc" | "ffunction" | "ffonction" => Word::Closer,
        "def" => Word::Def,
        "and" | "or" | "not" | "et" | "ou" | "xor" | "mod" | "in" | "union" | "intersect" => Word::Operator,
        "return" | "retourne" | "local" | "global" | "break" | "continue" | "case" | "default" | "from"
        | "to" | "by" | "jusque" => Word::Simple,
        _ => return None,
    })
}

/// Whether the prompt should show `word` as a keyword.
pub fn is_keyword(word: &str) -> bool {
    classify(word).is_some()
}

fn leading_word(text: &str) -> &str {
    let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_' || c.is_alphabetic();
    &text[..text.find(|c| !is_part(c)).unwrap_or(text.len())]
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// The text after any spaces and comments.
fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_space);
        let closer = match text.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => "\n",
            [b'/', b'*', ..] => "*/",
            _ => return text,
        };
        text = text.split_once(closer).map_or("", |(_, rest)| rest);
    }
}

fn begins_with_operator(text: &str) -> bool {
    let is_sign = |c| "+-*/^%=<>&|,−–×·".contains(c);
    text.starts_with(is_sign) && !text.starts_with("%{")
        || text.starts_with(":=")
        || matches!(leading_word(text), "and" | "or" | "et" | "ou" | "mod")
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

    /// Each of the following methods scans one token, and tells whether the statement ends there.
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
        !self.is_python() && (is_stray || self.now.open.is_empty() && !self.else_follows())
    }

    fn word(&mut self, was_first: bool, after_full_header: bool) {
        let word = leading_word(self.rest());
        let (length, class) = (word.len(), if word.len() > 1 { classify(word) } else { None });
        let is_if = matches!(word, "if" | "si");
        let may_be_python = matches!(word, "if" | "for" | "while" | "try");
        let follows_end = class.is_some() && self.masked.ends_with(b"end ");
        self.now.wants_operand = matches!(class, Some(Word::Operator | Word::Else | Word::Until));
        if !self.is_python() && !follows_end {
            self.now.may_be_python |= was_first && may_be_python;
            self.now.has_if |= is_if;
            match class {
                Some(Word::Header) => self.push(Open::Header),
                Some(Word::Elif | Word::Catch) => {
                    self.pop_if(&[Open::Block]);
                    self.push(Open::Header);
                }
                Some(Word::Else) => drop(self.pop_if(&[Open::Header])),
                Some(Word::Operator) if after_full_header => self.push(Open::Header),
                Some(Word::Body) => {
                    self.pop_if(&[Open::Header]);
                    self.push(Open::Block);
                }
                Some(Word::Begin) => {
                    self.pop_if(&[Open::Routine]);
                    self.push(Open::Block);
                }
                Some(Word::Opener) => self.push(Open::Block),
                Some(Word::Routine) => self.push(Open::Routine),
                Some(Word::Closer | Word::Until) => drop(self.pop_if(&[Open::Block, Open::Routine])),
                Some(Word::Def) if was_first => self.become_python(),
                _ => {}
            }
        }
        // After `?`, a keyword is only a topic.
        if self.masked.ends_with(b"?") {
            self.now.open.clear();
            self.now.wants_operand = false;
        }
        self.keep(length);
    }

    fn open_bracket(&mut self, byte: u8) {
        let header = self.now.open.last().filter(|entry| entry.0 == Open::Header);
        let begins_header = header.is_some_and(|entry| {
            let mut since = self.masked[entry.1..].iter().skip_while(|byte| byte.is_ascii_lowercase());
            since.all(u8::is_ascii_whitespace)
        });
        if byte == b'{' && !self.is_python() && !self.masked.ends_with(b"%") {
            self.pop_if(&[Open::Header]);
            self.push(Open::Brace);
        } else {
            self.push(if byte == b'(' && begins_header { Open::HeaderBracket } else { Open::Bracket });
        }
        self.mask(1, if byte == b'{' && self.is_python() { 2 } else { byte });
    }

    fn close_bracket(&mut self, byte: u8) {
        while self.pop_if(&[Open::Header, Open::FullHeader, Open::Block, Open::Routine]) {}
        if self.now.open.pop().is_some_and(|entry| entry.0 == Open::HeaderBracket)
            && let Some(header) = self.now.open.last_mut()
        {
            header.0 = Open::FullHeader;
        }
        self.mask(1, if byte == b'}' && self.is_python() { 3 } else { byte });
    }

    fn open_text(&mut self, opener: char, closer: char) {
        self.now.literal_start = self.masked.len();
        self.mode = Mode::Text { closer };
        self.mask(1, b'"');
        self.mask(opener.len_utf8() - 1, b'_');
    }

    fn text_part(&mut self, closer: char) {
        // Word processors do not always pair their quotes well.
        let closes = |c: char| c == closer || closer == '”' && matches!(c, '“' | '"');
        let rest = self.rest();
        let Some((offset, found)) = rest.char_indices().find(|(_, c)| *c == '\\' || closes(*c)) else {
            return self.mask(rest.len(), b'_');
        };
        if found == '\\' {
            let escaped = rest[offset + 1..].chars().next().map_or(0, char::len_utf8);
            return self.mask(offset + 1 + escaped, b'_');
        }
        self.mask(offset + found.len_utf8() - 1, b'_');
        self.mask(1, b'"');
        self.mode = Mode::Code;
    }

    fn comment_part(&mut self, closer: &str, hidden: usize) {
        let found = self.rest().find(closer);
        self.mask(found.map_or(self.rest().len(), |offset| offset + hidden), b' ');
        if found.is_some() {
            self.mode = Mode::Code;
        }
    }

    /// Passes over spaces and the starts of comments.
    fn blank(&mut self, first: char, second: Option<u8>) -> bool {
        match (first, second) {
            ('#', _) => self.mode = Mode::LineComment,
            ('/', Some(b'/')) if !self.is_python() => self.mode = Mode::LineComment,
            ('/', Some(b'*')) => {
                self.now.literal_start = self.masked.len();
                self.mode = Mode::BlockComment;
                self.mask(2, b' ');
            }
            ('\\', Some(b'\n')) => self.mask(2, b' '),
            _ if is_space(first) => self.mask(first.len_utf8(), b' '),
            _ => return false,
        }
        true
    }

    fn code_token(&mut self) -> bool {
        let rest = self.rest();
        let (first, second) = (rest.chars().next().unwrap_or('\n'), rest.as_bytes().get(1).copied());
        if first == '\n' {
            return self.line_end();
        }
        if self.blank(first, second) {
            return false;
        }
        let was_first = !std::mem::replace(&mut self.now.has_code, true);
        let after_full_header = self.pop_if(&[Open::FullHeader]);
        self.now.wants_operand = false;
        match first {
            '0'..='9' => self.keep(self.rest().bytes().take_while(u8::is_ascii_digit).count()),
            ';' => return self.semicolon(),
            '(' | '[' | '{' => self.open_bracket(first as u8),
            ')' | ']' | '}' => self.close_bracket(first as u8),
            '"' => self.open_text(first, '"'),
            '“' | '”' | '„' => self.open_text(first, '”'),
            '\'' if self.is_python() => self.open_text(first, '\''),
            '‘' if self.is_python() => self.open_text(first, '’'),
            '+' | '-' if second == Some(first as u8) => self.keep(2),
            ':' if !matches!(second, Some(b'=' | b';')) => {
                let is_outermost = self.now.open.len() + usize::from(after_full_header) == 1;
                let in_header = after_full_header
                    || self.top() == Some(Open::Header)
                    || self.masked.trim_ascii_end().ends_with(b"try");
                if self.now.may_be_python && !self.is_python() && is_outermost && in_header {
                    self.become_python();
                }
                self.keep(1);
            }
            _ if first == '_' || first.is_alphabetic() => self.word(was_first, after_full_header),
            _ => {
                self.now.wants_operand =
                    "+-*/^%=<>&|,$@−–×·⋅÷≤≥≠→".contains(first) && !self.masked.ends_with(b"import ");
                self.keep(first.len_utf8());
            }
        }
        false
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
