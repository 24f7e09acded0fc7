//! What each token opens, closes or hides.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::words::{Word, classify, is_shared_with_python, is_space, leading_word};
use super::{Mode, Open, Scanner};

/// What the grammar sees for the apostrophe of `f'`.
const PRIME: u8 = 4;

impl Scanner {
    /// Joins each accent that is stored apart, as macOS and PDF files do, to its letter, so that a name has one spelling.
    fn compose_word(&mut self) {
        let word = leading_word(self.rest());
        if word.is_ascii() || !word.contains(is_combining_mark) {
            return;
        }
        let (length, composed) = (word.len(), word.nfc().collect::<String>());
        self.available = self.available + composed.len() - length;
        self.shrunk += length as isize - composed.len() as isize;
        self.text.replace_range(self.position..self.position + length, &composed);
    }

    fn word(&mut self, was_first: bool, after_full_header: bool) {
        self.compose_word();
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
        // Python's names may be Xcas's keywords. The grammar does not know a word with a capital, and
        // no number goes on with this one.
        if self.is_python() && class.is_some() && !is_shared_with_python(&self.rest()[..length]) {
            self.now.wants_operand = false;
            self.mask(1, b'Z');
            return self.keep(length - 1);
        }
        // After `?`, a keyword is only a topic.
        if self.masked.ends_with(b"?") && self.masked.trim_ascii_start() == b"?" {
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

    /// Straight after an operand, an apostrophe that closes no quotation is the prime of a derivative.
    fn apostrophe(&mut self) {
        let word = self.masked.rsplit(|byte| !byte.is_ascii_alphanumeric()).next().unwrap_or_default();
        let follows_operand = match str::from_utf8(word) {
            Ok(word) if !word.is_empty() => word != "return" && classify(word).is_none(),
            _ => matches!(self.masked.last(), Some(b')' | b']' | &PRIME)),
        };
        if follows_operand && !self.now.is_quoting {
            return self.mask(1, PRIME);
        }
        self.now.is_quoting ^= true;
        self.keep(1);
    }

    fn open_text(&mut self, opener: char, closer: char) {
        self.now.literal_start = self.masked.len();
        self.mode = Mode::Text { closer };
        self.mask(1, b'"');
        self.mask(opener.len_utf8() - 1, b'_');
    }

    pub(super) fn text_part(&mut self, closer: char) {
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

    pub(super) fn comment_part(&mut self, closer: &str, hidden: usize) {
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

    /// Scans one token, and tells whether the statement ends there.
    pub(super) fn code_token(&mut self) -> bool {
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
            '\'' => self.apostrophe(),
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
