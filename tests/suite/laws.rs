//! Two laws, tried on every builtin with arguments of the kinds that its entry declares.
//!
//! `BEZOUT_LAW_SEED` and `BEZOUT_LAW_CASES` make a longer run, as `scripts/fuzz laws` does.

use std::time::Duration;

use bezout::Session;
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::output;

/// Expressions in the unknown `u`, with cuts, poles and roots among them.
const IN_U: &[&str] = &[
    "u", "u", "-u", "u+1", "2*u-3", "u^2", "1/u", "1-u^2", "u^3-u", "i*u+1", "abs(u)", "sqrt(u)", "ln(u)",
    "exp(u)", "u^(1/3)", "u^(1/6)", "sin(u)", "2^u", "exp(u/2)", "(-2)^u", "1/(u+5)", "pi*u", "2", "-1",
    "1/2",
];
/// The first few of those, which are the entries of matrices and the coefficients of polynomials.
const PLAIN: usize = 10;

/// What is assumed of `u`, and values in that range.
const RANGES: &[(&str, &[&str])] = &[
    ("0", &["-3", "-1", "0", "1", "2", "-7/2", "1/3", "-8", "i", "2-5*i", "4*i"]),
    ("assume(u,real)", &["-3", "-1", "0", "2", "-7/2", "1/3"]),
    ("assume(u,integer)", &["-3", "-2", "0", "1", "4"]),
    ("assume(u>0)", &["1/3", "1", "7"]),
    ("assume(u<-1)", &["-2", "-9/2"]),
    ("assume(u,complex)", &["i", "2-5*i", "-3", "4*i"]),
];
/// Where nothing special happens, for an answer that is generic.
const GENERAL: &[&str] = &["37/11", "-41/13"];

/// These see an expression as it is written, or take its unknown for their variable.
const BY_FORM: &str = "size sizes op apply unapply q2a chinrem";
/// These pick one of many right answers, order them by size, or keep the real ones alone.
const BY_CHOICE: &str = "eigenvals eigenvects jordan egvl roots froot solve csolve fsolve cfsolve eliminate gbasis hermite smith rat_jordan saturate greduce sturm integrate matpow simplify limit";

struct Entry {
    name: String,
    /// The kinds that each parameter takes.
    kinds: Vec<Vec<String>>,
    traits: String,
}

fn entries() -> Vec<Entry> {
    let read = |entry: &str| {
        let name = entry.strip_prefix('`')?.split_once('(')?.0;
        let (kinds, traits) = entry.split_once("\nTakes: ")?.1.lines().next()?.split_once('.')?;
        let kinds = kinds.trim_end_matches(", and so on").split(", ");
        let kinds = kinds.map(|kinds| kinds.split(" or ").map(String::from).collect()).collect();
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let is_function = !["effects", "Random"].iter().any(|word| traits.contains(word));
        (is_plain && is_function).then(|| Entry { name: name.into(), kinds, traits: traits.into() })
    };
    output(&["--reference"], "").split("\n### ").filter_map(read).collect()
}

struct Generator(ChaCha8Rng);

impl Generator {
    fn pick(&mut self, choices: &[&str]) -> String {
        format!("({})", choices.choose(&mut self.0).unwrap())
    }

    fn row(&mut self) -> String {
        format!("[{},{}]", self.pick(&IN_U[..PLAIN]), self.pick(&IN_U[..PLAIN]))
    }

    /// Nothing for a kind that holds no unknown and is not needed beside one.
    fn argument(&mut self, kind: &str) -> Option<String> {
        Some(match kind {
            "integer" | "integers" => self.pick(&["0", "1", "2", "3", "5"]),
            "number" | "numbers" => self.pick(&["2", "-3", "7/2", "3 % 7"]),
            "variable" | "variables" => "x".into(),
            "expression" | "expressions" | "entries" | "any" => match self.0.random_range(0..4) {
                0 => format!(
                    "({}{}{})",
                    self.pick(IN_U),
                    ["*", "+", "/"].choose(&mut self.0)?,
                    self.pick(IN_U)
                ),
                _ => self.pick(IN_U),
            },
            "polynomial" | "equations" => {
                format!("({}*x^2+{}*x+1)", self.pick(&IN_U[..PLAIN]), self.pick(&IN_U[..PLAIN]))
            }
            "vector" | "list" | "collection" => self.row(),
            "matrix" => format!("[{},{}]", self.row(), self.row()),
            "function" => "(t->t^2+1)".into(),
            "string" => "\"ab\"".into(),
            _ => return None,
        })
    }

    fn arguments(&mut self, entry: &Entry) -> Option<Vec<String>> {
        let count = if self.0.random_bool(0.5) {
            entry.kinds.len()
        } else {
            self.0.random_range(1..=entry.kinds.len())
        };
        let kinds: Vec<_> =
            entry.kinds[..count].iter().map(|kinds| kinds.choose(&mut self.0).unwrap().clone()).collect();
        kinds.iter().map(|kind| self.argument(kind)).collect()
    }
}

/// What the last statement shows, and the notes. Nothing after an error, or if the work is long.
fn outcome(source: &str) -> Option<(String, String)> {
    let mut session = Session::new();
    let (interrupter, (done, waiting)) = (session.interrupter(), std::sync::mpsc::channel::<()>());
    std::thread::spawn(move || {
        if waiting.recv_timeout(Duration::from_secs(5)) == Err(std::sync::mpsc::RecvTimeoutError::Timeout) {
            interrupter.interrupt();
        }
    });
    let answers = session.eval(source);
    drop(done);
    Some((answers.ok()?.last()?.to_string(), session.take_printed()))
}

/// Runs `case` on each entry, and fails on the faults that it finds, or if too few cases had an answer.
fn hold(cases: u64, case: fn(&mut Generator, &Entry) -> Option<Result<(), String>>) {
    let setting = |name, otherwise| std::env::var(name).map_or(otherwise, |text| text.parse().unwrap());
    let mut generator = Generator(ChaCha8Rng::seed_from_u64(setting("BEZOUT_LAW_SEED", 1)));
    let (entries, cases) = (entries(), setting("BEZOUT_LAW_CASES", cases));
    let verdicts: Vec<_> = entries
        .iter()
        .flat_map(|entry| (0..cases).filter_map(|_| case(&mut generator, entry)).collect::<Vec<_>>())
        .collect();
    let faults: Vec<_> = verdicts.iter().filter_map(|verdict| verdict.clone().err()).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(verdicts.len() as u64 > 30 * cases, "only {} cases had an answer", verdicts.len());
}

#[test]
fn computing_commutes_with_substituting() {
    hold(24, |generator, entry| {
        let is_listed = |names: &str| names.split(' ').any(|name| name == entry.name);
        if entry.traits.contains("Formal") || is_listed(BY_FORM) || is_listed(BY_CHOICE) {
            return None;
        }
        let arguments =
            generator.arguments(entry).filter(|arguments| arguments.concat().contains('u'))?.join(",");
        let (assumption, values) = match entry.traits.contains("Generic") {
            true => ("0", GENERAL),
            false => *RANGES.choose(&mut generator.0)?,
        };
        let (value, name) = (generator.pick(values), &entry.name);
        // With a number of places these give a float for a number, and an exact form for an unknown.
        if ["round", "trunc"].contains(&name.as_str()) && arguments.contains("),(") {
            return None;
        }
        let source = format!(
            "{assumption}:; general:={name}({arguments}):; at_point:=subst([general],u={value}):; \
             purge(u):; u:={value}:; direct:=[{name}({arguments})]:; [at_point==direct,at_point,direct]"
        );
        let (verdict, notes) = outcome(&source)?;
        let is_excused = notes.contains("taken for real") && value.contains('i');
        Some(if verdict.starts_with("[true") || is_excused {
            Ok(())
        } else {
            Err(format!("{assumption}; {name}({arguments}) at {value}: {verdict}"))
        })
    });
}

#[test]
fn a_value_means_the_same_typed_stored_or_returned() {
    hold(4, |generator, entry| {
        let (arguments, name) = (generator.arguments(entry)?, &entry.name);
        // Where these want an unknown, a name stands for itself whatever it holds.
        if ["subst", "linsolve"].contains(&name.as_str()) && !arguments[1].starts_with(['x', '[']) {
            return None;
        }
        let through = |make: &dyn Fn(usize, &str) -> (String, String)| {
            let (setup, uses): (String, Vec<_>) =
                arguments.iter().enumerate().map(|(k, text)| make(k, text)).unzip();
            outcome(&format!("{setup}[{name}({})]", uses.join(","))).map(|(shown, _)| shown)
        };
        let typed = through(&|_, text| (String::new(), text.into()));
        let stored = through(&|k, text| (format!("v{k}:={text}:; "), format!("v{k}")));
        let returned =
            through(&|k, text| (format!("f{k}():={{ local w:={text}; return w; }}:; "), format!("f{k}()")));
        let fault = format!("{name}({}): {typed:?}, {stored:?}, {returned:?}", arguments.join(","));
        (typed.is_some() || stored.is_some() || returned.is_some())
            .then(|| if typed == stored && stored == returned { Ok(()) } else { Err(fault) })
    });
}
