//! Help while typing: completion, Shift-Tab, and whether a statement is whole.

use std::collections::BTreeSet;

use serde_json::{Value as Json, json};

use super::message::Request;
use super::output::forms;
use crate::eval::{Builtin, Context, manual};
use crate::syntax::typing::{callees, is_word_part, last_word};
use crate::syntax::{Scanner, keywords, parse};

/// The code before and after the cursor, whose place Jupyter counts in characters.
fn at_cursor(request: &Request) -> (&str, &str) {
    let code = request.code();
    let cursor =
        request.content["cursor_pos"].as_u64().and_then(|count| code.char_indices().nth(count as usize));
    code.split_at(cursor.map_or(code.len(), |(offset, _)| offset))
}

pub fn complete(context: &Context, request: &Request) -> Json {
    let (before, _) = at_cursor(request);
    let (word, end) = (last_word(before), before.chars().count());
    let mut names: BTreeSet<&str> = context.assigned_names().collect();
    for name in
        context.topics().iter().flat_map(|topic| topic.iter()).flat_map(Builtin::names).chain(keywords())
    {
        names.insert(name);
    }
    let matches: Vec<_> = names.into_iter().filter(|name| name.starts_with(word)).collect();
    json!({
        "status": "ok", "matches": matches, "cursor_start": end - word.chars().count(), "cursor_end": end,
        "metadata": {},
    })
}

fn explain(context: &Context, name: &str) -> Option<String> {
    match context.variable(name) {
        Some(value) => Some(format!("{name}:={}", forms(&value).ok()?["text/plain"].as_str()?)),
        None => context.builtin(name).map(manual::entry).or_else(|| manual::keyword(name)),
    }
}

/// Explains the name under the cursor, or else the innermost call that is open there.
pub fn inspect(context: &Context, request: &Request) -> Json {
    let (before, after) = at_cursor(request);
    let end = request.code().len() - after.trim_start_matches(is_word_part).len();
    let mut names = std::iter::once(last_word(&request.code()[..end])).chain(callees(before));
    let text = context.monitor().guard(|| names.find_map(|name| explain(context, name))).ok().flatten();
    let data = text.as_ref().map_or_else(|| json!({}), |text| json!({ "text/plain": text }));
    json!({"status": "ok", "found": text.is_some(), "data": data, "metadata": {}})
}

pub fn is_complete(request: &Request) -> Json {
    let code = request.code().replace("\r\n", "\n");
    if Scanner::is_incomplete(&code) {
        let line = code.rsplit('\n').next().unwrap_or_default();
        let deeper = if line.trim_end().ends_with([':', '{']) { "    " } else { "" };
        let indent = [&line[..line.len() - line.trim_start().len()], deeper].concat();
        return json!({"status": "incomplete", "indent": indent});
    }
    let is_valid = Scanner::over("", &code).all(|chunk| parse(&chunk).is_ok());
    json!({"status": if is_valid { "complete" } else { "invalid" }})
}
