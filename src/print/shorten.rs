//! Keeps a long result, or a long run of steps, from flooding a screen.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::algebra::step::{Part, Step};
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

    /// As much of a step as there is room for, with a line that says so where it is cut.
    pub fn spend(&self, step: &Step) -> Vec<Step> {
        let height = |part: &Part| match part {
            Part::Sentence { .. } => 1,
            Part::Matrix(rows) | Part::Table(rows) => rows.len(),
        };
        let count = step.0.iter().map(height).sum::<usize>().max(1);
        let room = STEP_LINES.saturating_sub(self.0.fetch_add(count, Ordering::Relaxed));
        let (mut parts, mut left) = (Vec::new(), room);
        for mut part in step.0.iter().cloned() {
            match &mut part {
                _ if left == 0 => break,
                Part::Matrix(rows) | Part::Table(rows) => rows.truncate(left),
                sentence => {
                    let line = sentence.to_string();
                    if let Some((end, _)) = line.char_indices().nth(LONGEST_RESULT.0) {
                        *sentence = Step::from(format!("{} ... (line cut)", &line[..end])).0.remove(0);
                    }
                }
            }
            left -= height(&part);
            parts.push(part);
        }
        let cut = (1..=count)
            .contains(&room)
            .then(|| format!("... the steps are cut after {STEP_LINES} lines").into());
        (room > 0).then_some(Step(parts)).into_iter().chain(cut).collect()
    }
}
