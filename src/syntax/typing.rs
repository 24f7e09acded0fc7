//! A rough reading of text that is still being typed, for completion, hints and highlighting.

pub fn is_word_part(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The name that `text` ends with; in `2x`, that is `x`.
pub fn last_word(text: &str) -> &str {
    text[text.trim_end_matches(is_word_part).len()..]
        .trim_start_matches(|letter: char| letter.is_ascii_digit())
}

/// Words, strings, comments and single characters, with their offsets.
pub fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_python = text.starts_with("def ");
    let mut offset = 0;
    std::iter::from_fn(move || {
        let rest = &text[offset..];
        let first = rest.chars().next()?;
        let mut is_escaped = false;
        let length = match first {
            '"' => {
                let closes = |letter| {
                    let closes = letter == '"' && !is_escaped;
                    is_escaped = letter == '\\' && !is_escaped;
                    closes
                };
                rest[1..].find(closes).map(|end| end + 2)
            }
            _ if first == '#' || rest.starts_with("//") && !is_python => rest.find('\n'),
            _ if rest.starts_with("/*") => rest.find("*/").map(|end| end + 2),
            '0'..='9' => rest.find(|letter: char| !letter.is_ascii_digit()),
            _ if is_word_part(first) => rest.find(|letter| !is_word_part(letter)),
            _ => Some(first.len_utf8()),
        };
        let token = &rest[..length.unwrap_or(rest.len())];
        offset += token.len();
        Some((offset - token.len(), token))
    })
}

/// The offsets of the brackets that pair up, and of those still open.
pub fn brackets(text: &str) -> (Vec<[usize; 2]>, Vec<usize>) {
    let (mut pairs, mut open) = (Vec::new(), Vec::new());
    for (offset, token) in tokens(text) {
        match token {
            "(" | "[" | "{" => open.push(offset),
            ")" | "]" | "}" => pairs.extend(open.pop().map(|opener| [opener, offset])),
            _ => {}
        }
    }
    (pairs, open)
}

/// The names of the calls that are still open at the end of `text`, innermost first.
pub fn callees(text: &str) -> impl Iterator<Item = &str> {
    brackets(text).1.into_iter().rev().map(|opener| last_word(&text[..opener]))
}

/// Whether this is all that was typed to leave a prompt.
pub fn is_farewell(text: &str) -> bool {
    matches!(text.trim().trim_end_matches(';'), "quit" | "exit" | "quit()" | "exit()")
}

/// The words of a run of comments.
pub fn uncommented(comments: &str) -> String {
    let (mut rest, mut text) = (comments, String::new());
    while let Some(first) = rest.chars().next() {
        if let Some(block) = rest.strip_prefix("/*") {
            let (words, after) = block.split_once("*/").unwrap_or((block, ""));
            let lines: Vec<_> = words.lines().map(|line| line.trim().trim_start_matches("* ")).collect();
            text += &lines.join("\n");
            rest = after;
        } else if matches!(first, '/' | '#') {
            let (line, after) = rest.split_at(rest.find('\n').unwrap_or(rest.len()));
            text += if line.starts_with("#!") { "" } else { line.trim_start_matches(first) };
            rest = after;
        } else {
            text.push(first);
            rest = &rest[first.len_utf8()..];
        }
    }
    text
}
