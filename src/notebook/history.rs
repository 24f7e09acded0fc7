//! The cells that this kernel has run, for a console's arrows and searches.

use serde_json::{Value as Json, json};

/// Nothing is kept on disk, so there is one session.
const SESSION: i64 = 1;

/// The code of each cell from the first, and the text of its last result.
#[derive(Default)]
pub struct History(pub Vec<(String, Option<String>)>);

/// Whether `pattern`, with `*` and `?`, matches the whole text.
fn matches(pattern: &str, text: &str) -> bool {
    let text: Vec<char> = text.chars().collect();
    // Entry k says whether the pattern so far matches the first k letters.
    let mut reached: Vec<bool> = (0..=text.len()).map(|length| length == 0).collect();
    for mark in pattern.chars() {
        if mark == '*' {
            (1..reached.len()).for_each(|k| reached[k] |= reached[k - 1]);
        } else {
            (0..text.len())
                .rev()
                .for_each(|k| reached[k + 1] = reached[k] && (mark == '?' || mark == text[k]));
            reached[0] = false;
        }
    }
    reached[text.len()]
}

impl History {
    pub fn answer(&self, request: &Json) -> Json {
        let number = |key: &str| request[key].as_i64();
        let mut found: Vec<_> = (1..).zip(&self.0).collect();
        match request["hist_access_type"].as_str() {
            Some("range") => {
                let is_ours = matches!(number("session"), None | Some(0 | SESSION));
                let lines =
                    number("start").unwrap_or(0)..number("stop").filter(|stop| *stop > 0).unwrap_or(i64::MAX);
                found.retain(|(line, _)| is_ours && lines.contains(line));
            }
            kind => {
                let pattern = request["pattern"].as_str().filter(|_| kind == Some("search"));
                let mut seen = std::collections::HashSet::new();
                found.reverse();
                found.retain(|(_, (code, _))| {
                    pattern.is_none_or(|pattern| matches(pattern, code))
                        && (request["unique"] != true || seen.insert(code))
                });
                found.truncate(request["n"].as_u64().map_or(usize::MAX, |count| count as usize));
                found.reverse();
            }
        }
        let entries = found.into_iter().map(|(line, (code, result))| match request["output"] == true {
            true => json!([SESSION, line, [code, result]]),
            false => json!([SESSION, line, code]),
        });
        json!({"status": "ok", "history": entries.collect::<Vec<_>>()})
    }
}
