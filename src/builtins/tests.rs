//! What holds for every entry.

use std::collections::HashSet;

use super::TOPICS;
use crate::Session;
use crate::eval::{Builtin, Topic};

fn builtins() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(Topic::iter)
}

#[test]
fn no_name_is_declared_twice() {
    let mut seen = HashSet::new();
    let repeated: Vec<_> = builtins().flat_map(Builtin::names).filter(|name| !seen.insert(*name)).collect();
    assert!(repeated.is_empty(), "{repeated:?}");
}

#[test]
fn every_builtin_is_documented() {
    let bare = builtins().filter(|builtin| builtin.summary.is_empty() || builtin.examples.is_empty());
    assert_eq!(bare.map(Builtin::name).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_example_gives_its_result() {
    let mut faults = Vec::new();
    for (source, wanted) in builtins().flat_map(|builtin| builtin.examples) {
        let mut session = Session::new();
        let got = match session.eval(source) {
            Ok(answers) => {
                let answers = answers.iter().map(|answer| format!("{answer}\n"));
                std::iter::once(session.take_printed()).chain(answers).collect()
            }
            Err(error) => error.message(),
        };
        if got.replace(' ', "").trim_end() != wanted.replace(' ', "") {
            faults.push(format!("{source}\n  wanted {wanted}\n  got {got}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
