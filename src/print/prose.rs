//! A user's words in LaTeX or Markdown, with nothing in them left to obey.

use unicode_normalization::UnicodeNormalization;

use crate::symbolic::text::Notation;

/// Signs that people type, as LaTeX's first fonts have them.
const SIGNS: [(char, &str); 27] = [
    ('’', "'"),
    ('‘', "`"),
    ('“', "``"),
    ('”', "''"),
    ('«', "``"),
    ('»', "''"),
    ('–', "--"),
    ('—', "---"),
    ('…', "\\ldots{}"),
    ('−', "$-$"),
    ('×', "$\\times$"),
    ('÷', "$\\div$"),
    ('·', "$\\cdot$"),
    ('≤', "$\\le$"),
    ('≥', "$\\ge$"),
    ('≠', "$\\ne$"),
    ('≡', "$\\equiv$"),
    ('→', "$\\to$"),
    ('∈', "$\\in$"),
    ('∞', "$\\infty$"),
    ('√', "$\\surd$"),
    ('±', "$\\pm$"),
    ('°', "${}^\\circ$"),
    ('²', "${}^2$"),
    ('³', "${}^3$"),
    ('ℤ', "\\textbf{Z}"),
    ('ℚ', "\\textbf{Q}"),
];

fn letter(letter: char, out: &mut String) {
    match letter {
        _ if letter.is_whitespace() => *out += "\\ ",
        // These are markup, or stand in the roman font for other signs. The typewriter's has them all.
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '<' | '>' | '|' | '"' | '`' => {
            *out += &format!("\\texttt{{\\symbol{{{}}}}}", letter as u32)
        }
        '-' | '\'' => out.extend([letter, '{', '}']),
        _ if letter.is_ascii_graphic() => out.push(letter),
        _ if let Some((_, sign)) = SIGNS.iter().find(|(known, _)| *known == letter) => *out += sign,
        _ => *out += &Notation::Latex.verbatim(&letter.to_string()),
    }
}

/// For text mode. Each space is kept, and a long word may break anywhere.
pub fn latex(text: &str) -> String {
    let mut out = String::new();
    for word in text.nfc().collect::<String>().split_inclusive(char::is_whitespace) {
        for (place, each) in word.chars().enumerate() {
            if word.len() > 24 && place % 4 == 3 {
                out += "\\allowbreak ";
            }
            letter(each, &mut out);
        }
    }
    out
}

#[cfg(feature = "notebook")]
pub fn markdown_line(line: &str) -> String {
    let mut escaped = String::new();
    for (offset, letter) in line.char_indices() {
        match letter {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            // MathJax reads the page after Markdown has, and needs a backslash of its own before a dollar.
            '$' => escaped += "\\\\$",
            // It would take `\(` or `\begin` for its own, but for the invisible mark.
            '\\' => escaped += "&#92;&#8288;",
            '`' | '*' | '_' | '[' | ']' | '#' | '|' | '~' => escaped.extend(['\\', letter]),
            '-' | '+' | '=' if offset == 0 => escaped.extend(['\\', letter]),
            _ => escaped.push(letter),
        }
    }
    escaped
}
