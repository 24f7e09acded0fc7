//! What holds for every builtin's entry in the reference.

use std::collections::HashSet;
use std::sync::LazyLock;

use bezout::Session;

use crate::output;

struct Builtin {
    /// The main name, and then its synonyms.
    names: Vec<&'static str>,
    summary: &'static str,
    has_steps: bool,
    /// Source text, and its output.
    examples: Vec<(String, String)>,
}

impl Builtin {
    fn read(name: &'static str, entry: &'static str) -> Builtin {
        let (head, transcript) = entry.split_once("\n\n```text").unwrap();
        let text = head.split_once("\n\n").unwrap().1;
        let (text, synonyms) = text.split_once(" Also: ").unwrap_or((text, "."));
        let synonyms = synonyms.strip_suffix('.').unwrap().split_terminator(", ");
        let summary = text.trim_end_matches(" Shows its steps.");
        let mut examples: Vec<(String, String)> = Vec::new();
        for line in transcript.split_once("\n```").unwrap().0.lines().skip(1) {
            match (line.strip_prefix("> "), examples.last_mut()) {
                (Some(more), Some((source, shown))) if shown.is_empty() => *source += &format!("\n{more}"),
                (Some(source), _) => examples.push((source.into(), String::new())),
                (None, last) => last.unwrap().1 += &format!("{line}\n"),
            }
        }
        let names = std::iter::once(name).chain(synonyms).collect();
        Builtin { names, summary, has_steps: summary != text, examples }
    }

    fn name(&self) -> &'static str {
        self.names[0]
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        self.names.iter().copied()
    }
}

/// An operator's entry is headed by a use of it, so the names come from the help, which has the same order.
fn builtins() -> impl Iterator<Item = &'static Builtin> {
    static ALL: LazyLock<Vec<Builtin>> = LazyLock::new(|| {
        let (help, reference) = (output(&[], "help()").leak(), output(&["--reference"], "").leak());
        let lists = help.lines().filter(|line| line.starts_with(' '));
        let names: Vec<_> = lists.flat_map(str::split_whitespace).collect();
        let entries: Vec<_> = reference.split("\n### ").skip(1).collect();
        assert!(!names.is_empty() && names.len() == entries.len());
        names.into_iter().zip(entries).map(|(name, entry)| Builtin::read(name, entry)).collect()
    });
    ALL.iter()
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
    for (source, wanted) in builtins().flat_map(|builtin| &builtin.examples) {
        let mut session = Session::new();
        let got = match session.eval(source) {
            Ok(answers) => {
                let answers = answers.iter().map(|answer| format!("{answer}\n"));
                std::iter::once(session.take_printed()).chain(answers).collect()
            }
            Err(error) => error.message(),
        };
        if got.replace(' ', "").trim_end() != wanted.replace(' ', "").trim_end() {
            faults.push(format!("{source}\n  wanted {wanted}\n  got {got}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The examples of an entry, each cut after a call of it that is a whole statement.
fn calls(builtin: &Builtin) -> Vec<&str> {
    let mut found = Vec::new();
    for (source, _) in &builtin.examples {
        let mut start = 0;
        for statement in source.split(';') {
            let text = statement.trim_start().trim_end_matches(':');
            let depths = text.chars().scan(0, |depth, c| {
                *depth += i32::from(c == '(') - i32::from(c == ')');
                Some(*depth)
            });
            let is_one_call = depths.skip_while(|depth| *depth == 0).position(|depth| depth == 0);
            let name = text.split('(').next().unwrap_or_default();
            if builtin.names().any(|own| own == name)
                && is_one_call.is_some_and(|end| name.len() + end + 1 == text.chars().count())
            {
                found.push(&source[..start + statement.trim_end_matches(':').len()]);
            }
            start += statement.len() + 1;
        }
    }
    found
}

#[test]
fn a_meaningless_last_argument_is_refused() {
    // These take any number of values of any kind, or one more of them.
    const OPEN: &str = "matrix size append concat head back tail reverse list makevector op SortA SortD id '*' zip set \
        string cat print fprint when type";
    let mut faults = Vec::new();
    for builtin in builtins().filter(|builtin| !OPEN.split_whitespace().any(|name| name == builtin.name())) {
        for (call, junk) in
            calls(builtin).into_iter().flat_map(|call| [(call, "\"junk\""), (call, "table(7=7)")])
        {
            let source =
                format!("{}{}{junk})", &call[..call.len() - 1], if call.ends_with("()") { "" } else { "," });
            if let Ok(answers) = Session::new().eval(&source) {
                faults.push(format!("{source} gives {:?}", answers.last()));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn steps_are_where_the_entry_says_and_change_no_answer() {
    let mut faults = Vec::new();
    let prints = |name: &str| {
        ["help", "print", "printf", "time", "fclose"].contains(&name) || name.starts_with("write_")
    };
    for builtin in builtins().filter(|builtin| !prints(builtin.name())) {
        let mut has_steps = false;
        for (source, _) in &builtin.examples {
            let [plain, shown] = ["", "step_infolevel:=1:;"].map(|start| {
                let answers = Session::new().eval(&format!("srand(1):;{start}{source}"));
                format!("{:?}", answers.map_err(|error| error.message()))
            });
            if plain != shown && !["VARS", "ans"].contains(&builtin.name()) {
                faults.push(format!("{source} gives {plain}, and with steps {shown}"));
            }
            // Only the builtin itself runs with steps, on arguments that are ready.
            let mut session = Session::new();
            let probe = format!(
                "probe(a):={{ local v; step_infolevel:=1; v:={}(op(a)); step_infolevel:=0; v; }}:;",
                builtin.name()
            );
            let _ = session.eval(&probe).map(|_| {
                calls(builtin).into_iter().for_each(|call| {
                    let (before, last) = call.rsplit_once(';').unwrap_or(("", call));
                    let _ = session.eval(&format!("{before};"));
                    session.take_printed();
                    let _ = session
                        .eval(&format!("probe([{}]):;", &last[last.find('(').unwrap() + 1..last.len() - 1]));
                    // A list of arguments cannot hold the call of an unknown function.
                    if builtin.name() == "rsolve" {
                        let _ = session.eval(&format!("step_infolevel:=1:; {last}"));
                    }
                    has_steps |= session.take_printed().lines().any(|line| !line.contains("taken for"));
                    let _ = session.eval("step_infolevel:=0:;");
                })
            });
        }
        if has_steps != builtin.has_steps && !calls(builtin).is_empty() {
            faults.push(format!("{} has steps: {has_steps}", builtin.name()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
