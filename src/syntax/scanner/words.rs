//! Keywords, spaces and comments, as far as the scanner must know them.

use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Word {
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

pub fn classify(word: &str) -> Option<Word> {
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
        | "end_while" | "end_proc" | "ffunction" | "ffonction" | "endfunction" => Word::Closer,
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

/// Whether a keyword keeps its meaning in Python-style text.
pub fn is_shared_with_python(keyword: &str) -> bool {
    classify(keyword) == Some(Word::Operator)
        || matches!(
            keyword,
            "def"
                | "if"
                | "elif"
                | "else"
                | "for"
                | "while"
                | "try"
                | "return"
                | "global"
                | "local"
                | "break"
                | "continue"
                | "from"
        )
}

pub fn leading_word(text: &str) -> &str {
    let is_part = |c: char| {
        c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && (c.is_alphabetic() || is_combining_mark(c))
    };
    &text[..text.find(|c| !is_part(c)).unwrap_or(text.len())]
}

pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// The text after any spaces and comments.
pub fn skip_blanks(mut text: &str) -> &str {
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

pub fn begins_with_operator(text: &str) -> bool {
    let is_sign = |c| "+-*/^%=<>&|,−–×·".contains(c);
    text.starts_with(is_sign) && !text.starts_with("%{")
        || text.starts_with(":=")
        || matches!(leading_word(text), "and" | "or" | "et" | "ou" | "mod")
}

/// The keywords that completion offers.
pub fn keywords() -> impl Iterator<Item = &'static str> {
    "alors and begin break case catch continue def default do elif else end faire false ffonction fi fonction for fpour from \
     fsi ftantque function global if intersect jusqua jusque local mod not od pour proc repeat repeter retourne return sinon \
     switch tantque then true try union until while xor"
        .split(' ')
}
