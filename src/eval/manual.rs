//! The help and the reference page, both written from the builtins' own entries.

use std::fmt::Write;

use super::builtin::Sensitivity;
use super::{Builtin, Topic};

const WIDTH: usize = 78;

/// `words` in indented lines that fit the screen.
fn wrapped<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let mut lines = vec![String::from(" ")];
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(format!("  {word}")),
        }
    }
    lines.join("\n")
}

/// The examples in the form of a transcript.
fn transcript(builtin: &Builtin) -> impl Iterator<Item = String> {
    builtin.examples.iter().flat_map(|(source, output)| {
        source.lines().map(|line| format!("> {line}")).chain(output.lines().map(String::from))
    })
}

/// What it takes, and what it makes of unknowns.
fn contract(builtin: &Builtin) -> Option<String> {
    let takes = builtin.kinds.describe(*builtin.arity.end())?;
    let maps = if builtin.maps { " Maps over a list." } else { "" };
    let nature = match builtin.sensitivity {
        _ if builtin.acts => " Has effects.",
        _ if builtin.draws => " Random.",
        Sensitivity::Values => "",
        Sensitivity::Generic => " Generic.",
        Sensitivity::Formal | Sensitivity::Coefficients => " Formal.",
    };
    Some(format!("Takes: {takes}.{maps}{nature}"))
}

/// Its other names, and whether it has steps.
fn remarks(builtin: &Builtin) -> Option<String> {
    let others: Vec<_> = builtin.names().skip(1).collect();
    let others = (!others.is_empty()).then(|| format!("Also: {}.", others.join(", ")));
    let steps = builtin.has_steps.then(|| "Shows its steps.".to_owned());
    steps.into_iter().chain(others).reduce(|steps, others| format!("{steps} {others}"))
}

pub fn entry(builtin: &Builtin) -> String {
    let head = [builtin.signature(), wrapped(builtin.summary.split(' '))];
    let rest = contract(builtin)
        .into_iter()
        .chain(remarks(builtin))
        .chain(transcript(builtin))
        .map(|line| format!("  {line}"));
    head.into_iter().chain(rest).collect::<Vec<_>>().join("\n")
}

pub fn chapter(topic: &Topic) -> String {
    let entries = topic
        .iter()
        .map(|builtin| format!("{}\n{}", builtin.signature(), wrapped(builtin.summary.split(' '))));
    entries.collect::<Vec<_>>().join("\n")
}

pub fn overview(topics: &[Topic]) -> String {
    let list = |topic: &Topic| format!("{}\n{}\n", topic.title, wrapped(topic.iter().map(Builtin::name)));
    topics.iter().map(list).collect::<String>() + "?name explains a builtin, and help(\"Lists\") a topic."
}

/// The text of docs/reference.md.
pub fn reference(topics: &[Topic]) -> String {
    let mut page = String::from(
        "# Reference\n\nEvery builtin, by topic; `?name` shows the same at the prompt. \
         `bezout --reference` writes this page. [Kinds](language.md#kinds) explains what an entry takes.\n\n",
    );
    for topic in topics {
        let anchor = topic.title.to_lowercase().replace(',', "").replace(' ', "-");
        let _ = writeln!(page, "- [{}](#{anchor})", topic.title);
    }
    for topic in topics {
        let _ = write!(page, "\n## {}\n", topic.title);
        for builtin in topic.iter() {
            let also = remarks(builtin).map_or(String::new(), |also| format!(" {also}"));
            let takes = contract(builtin).map_or(String::new(), |takes| format!("\n{takes}\n"));
            let summary = builtin.summary.replace('*', "\\*").replace('<', "\\<");
            let examples = transcript(builtin).collect::<Vec<_>>().join("\n");
            let _ = write!(
                page,
                "\n### `{}`\n\n{summary}{also}\n\n```text\n{examples}\n```\n{takes}",
                builtin.signature()
            );
        }
    }
    page
}

/// How the construct that a keyword belongs to is written.
pub fn keyword(word: &str) -> Option<String> {
    let forms: &[&str] = match word {
        "if" | "then" | "else" | "elif" | "si" => {
            &["if (test) { ... } else { ... }", "if test then ... elif test then ... else ... fi"]
        }
        "for" | "pour" => {
            &["for j from 1 to n by 2 do ... od", "for v in L do ... od", "for (j:=0;j<n;j++) { ... }"]
        }
        "while" | "tantque" | "repeat" => {
            &["while (test) { ... }", "while test do ... od", "repeat ... until test"]
        }
        "def" | "proc" | "function" | "fonction" | "local" | "return" => {
            &["f(x):=x^2", "f(x):={ local y; ...; return y; }", "f:=proc(x) ... end", "def f(x): return x**2"]
        }
        "try" | "catch" => &["try { ... } catch(message) { ... }"],
        "switch" | "case" => &["switch (v) { case 1: { ...; break; } default: { ... } }"],
        "mod" => &["a mod n, or a % n, is a residue; r % 0 lifts it to an integer"],
        _ => return None,
    };
    Some(forms.join("\n"))
}
