//! Runs the transcripts of tests/cases. Each block is piped into a fresh process.
//!
//! ```text
//! # text    a comment
//! > text    a line of input
//! ! text    standard error holds this text, in any letter case, and the exit status is 1
//! ? text    standard error holds this text as a note, which leaves the exit status alone
//! ~ text    standard output holds this text; its other lines are then not compared
//! text      the next line of standard output
//! ```
//!
//! Empty lines part the blocks. Spaces are not compared. `$TMP` in the input is a fresh folder.

use std::path::PathBuf;

use crate::{files, run};

/// What is wrong with the outcome of one block, if anything.
pub fn fault(block: &str) -> Option<String> {
    let (mut input, mut wanted, mut errors, mut mentions) =
        (String::new(), Vec::new(), Vec::new(), Vec::new());
    let mut notes = Vec::new();
    let squeeze = |text: &str| text.replace(' ', "");
    for line in block.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match line.split_once(' ').unwrap_or((line, "")) {
            (">", text) => input.extend([text, "\n"]),
            ("!", text) => errors.push(text.to_lowercase()),
            ("?", text) => notes.push(text.to_lowercase()),
            ("~", text) => mentions.push(squeeze(text)),
            _ => wanted.push(squeeze(line)),
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let run = run(&[], input.replace("$TMP", &folder.path().to_str().unwrap().replace('\\', "/")));
    let (out, err) = (squeeze(&run.out), run.err.to_lowercase());
    let problem = if run.status != Some(i32::from(!errors.is_empty())) {
        format!("exit status {:?}", run.status)
    } else if let Some(text) = errors.iter().chain(&notes).find(|text| !err.contains(*text)) {
        format!("standard error lacks {text:?}")
    } else if let Some(text) = mentions.iter().find(|text| !out.contains(*text)) {
        format!("the output lacks {text:?}")
    } else if mentions.is_empty() && !out.lines().eq(&wanted) {
        let same = out.lines().zip(&wanted).take_while(|(got, wanted)| got == wanted).count();
        format!(
            "output line {}: wanted {:?}, got {:.300?}",
            same + 1,
            wanted.get(same),
            out.lines().nth(same)
        )
    } else {
        return None;
    };
    Some(format!(
        "{}\n  {problem}\n{:.600}\n",
        block.trim_start().lines().next().unwrap_or_default(),
        run.err
    ))
}

#[test]
fn every_transcript_holds() {
    let check = |path: PathBuf| {
        let text = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        text.split("\n\n")
            .filter_map(fault)
            .map(|fault| format!("{}: {fault}", path.display()))
            .collect::<String>()
    };
    let faults: Vec<String> = std::thread::scope(|scope| {
        let runs: Vec<_> = files("tests/cases", "txt").map(|path| scope.spawn(move || check(path))).collect();
        runs.into_iter().map(|run| run.join().unwrap()).collect()
    });
    assert!(!faults.is_empty() && faults.concat().is_empty(), "{}", faults.concat());
}
