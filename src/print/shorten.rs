//! Keeps a long result, or a long run of steps, from flooding a screen.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::value::Value;

/// Lines of steps that one statement may show.
const STEP_LINES: usize = 400;
/// A screen gets a result whole up to this many characters and lines.
const LONGEST_RESULT: (usize, usize) = (6000, 100);
/// How many characters and lines are shown at each end of a longer one.
const END_SHOWN: (usize, usize) = (300, 8);

/// The two ends of a text that would flood the screen, and its size; nothing for a short one.
pub fn shortened(text: &str, value: &Value) -> Option<String> {
    if text.len() <= LONGEST_RESULT.0 && text.lines().count() <= LONGEST_RESULT.1 {
        return None;
    }
    let head: String = text.chars().take(END_SHOWN.0).collect();
    let tail = &text[text.char_indices().nth_back(END_SHOWN.0).map_or(0, |(start, _)| start)..];
    let head = head.match_indices('\n').nth(END_SHOWN.1).map_or(&head[..], |(end, _)| &head[..end]);
    let tail = tail.rmatch_indices('\n').nth(END_SHOWN.1).map_or(tail, |(start, _)| &tail[start..]);
    let size = match (value, value.shape(), value.len()) {
        (Value::Big(_), ..) => format!("{} digits", text.trim_start_matches('-').len()),
        (_, Some((rows, columns)), _) => format!("a matrix of {rows} by {columns}"),
        (_, _, Some(count)) if value.as_str().is_none() => format!("{count} items"),
        _ => format!("{} characters", text.chars().count()),
    };
    Some(format!("{head} ... {tail}\n({size}, shortened; print(ans()) shows it all)"))
}

/// Counts the lines of steps that the running statement has shown.
#[derive(Default)]
pub struct StepBudget(AtomicUsize);

impl StepBudget {
    pub fn renew(&self) {
        self.0.store(0, Ordering::Relaxed);
    }

    pub fn has_room(&self) -> bool {
        self.0.load(Ordering::Relaxed) < STEP_LINES
    }

    /// Hands `show` as much of a step as there is room for.
    pub fn spend(&self, text: &str, show: &mut dyn FnMut(&str)) {
        let count = text.lines().count().max(1);
        let room = STEP_LINES.saturating_sub(self.0.fetch_add(count, Ordering::Relaxed));
        let cut = |line: &str| match line.char_indices().nth(LONGEST_RESULT.0) {
            Some((end, _)) => format!("{} ... (line cut)", &line[..end]),
            None => line.into(),
        };
        if room > 0 {
            show(&text.lines().take(room).map(cut).collect::<Vec<_>>().join("\n"));
        }
        if (1..=count).contains(&room) {
            show(&format!("... the steps are cut after {STEP_LINES} lines"));
        }
    }
}
