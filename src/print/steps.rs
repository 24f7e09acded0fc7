//! Steps as LaTeX, Markdown and JSON, and as a value.

use std::any::Any;
use std::cmp::Ordering;

use serde_json::{Value as Json, json};

use super::formula::formula;
use super::prose;
use crate::algebra::step::{Part, Piece, Step};
use crate::value::{Object, Value};

/// Rows that are wider than this many characters are set as lines, which can break.
const WIDEST: usize = 110;
/// A table is set in blocks of this many rows, between which a page can break.
const BLOCK: usize = 24;

/// What `steps` gives.
pub struct Steps(pub Vec<Step>);

/// A formula that `latex` is to set as it was typed.
pub struct Typed(pub String);

impl Object for Steps {
    fn type_name(&self) -> &'static str {
        "steps"
    }

    fn kind(&self) -> &'static str {
        "steps"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        ("steps", Vec::new())
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        Some(&self.0).cmp(&(other as &dyn Any).downcast_ref::<Steps>().map(|other| &other.0))
    }
}

impl Object for Typed {
    fn type_name(&self) -> &'static str {
        "formula"
    }

    fn kind(&self) -> &'static str {
        "a quoted formula"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        ("expr", vec![self.0.as_str().into()])
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        Some(&self.0).cmp(&(other as &dyn Any).downcast_ref::<Typed>().map(|other| &other.0))
    }
}

impl Steps {
    pub(super) fn text(&self) -> String {
        self.0.iter().map(Step::to_string).collect::<Vec<_>>().join("\n")
    }

    /// For math mode, with a row for each line.
    pub(super) fn latex(&self) -> String {
        let row = |line: Line| match line {
            Line::Block(block) => format!("\\quad {block}"),
            Line::Sentence(depth, pieces) => {
                let set = |piece: &Piece| match piece {
                    Piece::Words(words) => format!("\\text{{{}}}", prose::latex(words)),
                    Piece::Formula(text) => formula(text),
                };
                "\\quad ".repeat(depth) + &pieces.iter().map(set).collect::<String>()
            }
        };
        let rows: Vec<_> = self.0.iter().flat_map(lines).map(row).collect();
        format!("\\begin{{array}}{{l}} {} \\end{{array}}", rows.join(" \\\\\n{}"))
    }
}

/// What goes on one line of a page.
pub(super) enum Line {
    Sentence(usize, Vec<Piece>),
    /// LaTeX for math mode, which cannot break.
    Block(String),
}

fn array(columns: &str, rows: &[Vec<String>], after_first: &str) -> String {
    let row = |(place, row): (usize, &Vec<String>)| {
        let cells: Vec<_> = row.iter().map(|cell| formula(cell)).collect();
        // A bracket after the end of a row would be taken for its option.
        let guard = if row[0].starts_with('[') { "{}" } else { "" };
        format!("{}{}{}", if place == 1 { after_first } else { "" }, guard, cells.join(" & "))
    };
    format!(
        "\\begin{{array}}{{{columns}}} {} \\end{{array}}",
        rows.iter().enumerate().map(row).collect::<Vec<_>>().join(" \\\\ ")
    )
}

pub(super) fn lines(step: &Step) -> Vec<Line> {
    let is_wide = |rows: &[Vec<String>]| {
        rows.iter().any(|row| row.iter().map(|cell| cell.len() + 1).sum::<usize>() > WIDEST)
    };
    let set = |part: &Part| match part {
        Part::Sentence { depth, pieces } => vec![Line::Sentence(*depth, pieces.clone())],
        Part::Matrix(rows) | Part::Table(rows) if rows.is_empty() || rows[0].is_empty() || is_wide(rows) => {
            rows.iter()
                .map(|row| Line::Sentence(1, vec![Piece::Formula(format!("[{}]", row.join(",")))]))
                .collect()
        }
        Part::Matrix(rows) => {
            vec![Line::Block(format!("\\left({}\\right)", array(&"r".repeat(rows[0].len()), rows, "")))]
        }
        Part::Table(rows) => {
            let block = |body| {
                Line::Block(array(
                    &vec!["r"; rows[0].len()].join("|"),
                    &[&rows[..1], body].concat(),
                    "\\hline ",
                ))
            };
            rows[1..].chunks(BLOCK).map(block).collect()
        }
    };
    step.0.iter().flat_map(set).collect()
}

/// Paragraphs for a notebook, whose formulas MathJax sets.
#[cfg(feature = "notebook")]
pub fn step_as_markdown(step: &Step) -> String {
    let math = |latex: String| format!("${}$", latex.replace("\\allowbreak ", "").trim());
    let set = |piece: &Piece| match piece {
        // MathJax does not read LaTeX's escapes inside `\text`, and does not break a line.
        Piece::Formula(text) if text.len() <= WIDEST && !formula(text).contains("\\text{") => {
            math(formula(text))
        }
        Piece::Words(text) | Piece::Formula(text) => prose::markdown_line(text),
    };
    let paragraph = |line: Line| match line {
        Line::Block(block) => format!("&emsp;&emsp;{}\n\n", math(block)),
        Line::Sentence(depth, pieces) => {
            format!("{}{}\n\n", "&emsp;".repeat(2 * depth), pieces.iter().map(set).collect::<String>())
        }
    };
    lines(step).into_iter().map(paragraph).collect()
}

/// Its text, and its parts.
pub fn step_as_json(step: &Step) -> Json {
    let piece = |piece: &Piece| match piece {
        Piece::Words(words) => json!({ "words": words }),
        Piece::Formula(text) => json!({"formula": text, "latex": formula(text).replace("\\allowbreak ", "")}),
    };
    let part = |part: &Part| match part {
        Part::Sentence { depth, pieces } => {
            json!({"depth": depth, "sentence": pieces.iter().map(piece).collect::<Vec<_>>()})
        }
        Part::Matrix(rows) => json!({ "matrix": rows }),
        Part::Table(rows) => json!({"titles": rows[0], "table": rows[1..]}),
    };
    json!({"step": step.to_string(), "parts": step.0.iter().map(part).collect::<Vec<_>>()})
}
