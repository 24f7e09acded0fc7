//! A script or a worksheet as a notebook.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::install::language;
use crate::print::markdown_line;
use crate::syntax::typing::uncommented;
use crate::syntax::{Content, Scanner, read_cells};

/// The text of an `.ipynb` file, whose cells have not been run.
pub fn to_notebook(path: &Path) -> Result<String, String> {
    let contents = read_cells(path)?.into_iter().flat_map(|cell| match cell.content {
        Content::Code(script) if cell.number.is_none() => paragraphs(&script),
        content => vec![content],
    });
    let cells: Vec<_> = contents.enumerate().filter_map(|(number, content)| cell(number, content)).collect();
    let kernel = json!({"name": "bezout", "display_name": "bezout", "language": "bezout"});
    let metadata = json!({"kernelspec": kernel, "language_info": language()});
    Ok(format!("{:#}", json!({"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5})))
}

fn cell(number: usize, content: Content) -> Option<Json> {
    let (mut cell, source) = match content {
        Content::Code(code) => (json!({"cell_type": "code", "execution_count": null, "outputs": []}), code),
        Content::Comment(text) => (json!({"cell_type": "markdown"}), markdown(&text)),
        Content::Note(note) => (json!({"cell_type": "markdown"}), format!("*Note: {note}.*")),
    };
    let source = source.trim_start_matches('\n').trim_end();
    cell["id"] = format!("cell-{number}").into();
    cell["metadata"] = json!({});
    cell["source"] = source.split_inclusive('\n').collect();
    (!source.is_empty()).then_some(cell)
}

/// Cuts a script at its empty lines and at the comments between its statements.
fn paragraphs(script: &str) -> Vec<Content> {
    let (mut contents, mut start, mut end) = (Vec::new(), 0, 0);
    for next in Scanner::statements(script).map(Some).chain([None]) {
        let gap = &script[end..next.as_ref().map_or(script.len(), |next| next.start)];
        // A comment beside a statement stays with it.
        let line = if end == 0 { "" } else { gap.split('\n').next().unwrap_or_default() };
        let runs_on = line.rfind("/*").is_some_and(|opener| !line[opener..].contains("*/"));
        let (beside, between) = gap.split_at(if runs_on { 0 } else { line.len() });
        if next.is_none() || !between.trim().is_empty() || between.matches('\n').count() > 1 {
            contents.push(Content::Code(script[start..end + beside.len()].into()));
            contents.push(Content::Comment(uncommented(between)));
            start = end + between.trim_end_matches([' ', '\t']).len() + beside.len();
        }
        end = next.map_or(end, |next| next.end);
    }
    contents
}

/// Markdown that shows the text as it is: none of it is read as emphasis, HTML or mathematics.
fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    let mut lines = text.trim().lines().map(str::trim).peekable();
    while let Some(line) = lines.next() {
        escaped += &markdown_line(line);
        let goes_on = !line.is_empty() && lines.peek().is_some_and(|next| !next.is_empty());
        escaped += if goes_on { "  \n" } else { "\n" };
    }
    escaped
}
