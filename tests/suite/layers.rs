//! The floor plan of docs/architecture.md: which file may import which.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::ROOT;

/// From the lowest up. A module uses only those before it.
const LAYERS: &str = "algebra syntax symbolic value print eval builtins library notebook cli";
/// The same inside the engine. Names joined by `+` share a floor.
const ENGINE: &str = "error+limits+monitor+room+step parallel kernel ring+integer+random partitions+permutation modular poly matrix \
                      galois ball factor tower+subfield+primes multivariate algebraic ideals curves codes";
/// The walker's own recursion: a node calls a builtin, which asks the context to evaluate nodes.
const WALKER: [&str; 3] = ["eval::builtin", "eval::context", "eval::node"];

/// The formal fractions, which the rest of `symbolic` simplifies and decides on.
const FORMAL: &str = "symbolic::scalar::formal";

/// Each module's path, and its source without comments and tests.
type Sources = BTreeMap<String, String>;

fn read_sources(folder: &Path, module: &str, sources: &mut Sources) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = if name == "mod" { module.into() } else { join(module, name) };
        if path.is_dir() && name != "tests" {
            read_sources(&path, &inner, sources);
        } else if !["tests", "lib", "main"].contains(&name) {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            sources.insert(
                inner,
                code.filter(|line| !line.trim().starts_with("//")).collect::<Vec<_>>().join("\n"),
            );
        }
    }
}

fn join(module: &str, name: &str) -> String {
    if module.is_empty() { name.into() } else { format!("{module}::{name}") }
}

/// The paths in a tree such as `a::{b, c::{d, e}}`.
fn paths_in(tree: &str) -> Vec<String> {
    let Some((head, rest)) = tree.split_once('{') else {
        return vec![tree.split(" as ").next().unwrap().trim().into()];
    };
    let mut depth = 0;
    let parts = rest[..rest.rfind('}').unwrap()].split(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    });
    let inner = parts.filter(|part| !part.trim().is_empty()).flat_map(paths_in);
    inner.map(|path| format!("{}{path}", head.trim())).collect()
}

/// The paths that a file imports, or else those that it exports again.
fn uses(source: &str, exported: bool) -> Vec<String> {
    let statements = source.match_indices("use ").filter(|(at, _)| {
        let before = source[..*at].rsplit('\n').next().unwrap_or_default().trim();
        if exported {
            before == "pub" || before.starts_with("pub(") && before.ends_with(')')
        } else {
            before.is_empty()
        }
    });
    statements.flat_map(|(at, _)| paths_in(source[at + 4..].split(';').next().unwrap())).collect()
}

/// The module that defines what `path` names in `module`; nothing for another crate's item.
fn home(sources: &Sources, module: &str, path: &str) -> Option<String> {
    let (first, rest) = path.split_once("::").unwrap_or((path, "self"));
    match first {
        "self" | "*" => Some(module.into()),
        "crate" => home(sources, "", rest),
        "super" => home(sources, module.rsplit_once("::").map_or("", |(parent, _)| parent), rest),
        _ if sources.contains_key(&join(module, first)) => home(sources, &join(module, first), rest),
        _ => {
            let source = sources.get(module)?;
            let mut known = uses(source, true).into_iter().chain(uses(source, false));
            let defines = ["struct", "enum", "trait", "type", "fn", "const", "static", "macro_rules!"]
                .iter()
                .any(|word| {
                    source
                        .split(&format!("{word} {first}"))
                        .skip(1)
                        .any(|after| !after.starts_with(char::is_alphanumeric))
                });
            match known.find(|other| other.ends_with(&format!("::{first}"))) {
                Some(other) => home(sources, module, &other),
                None if defines => Some(module.into()),
                None => uses(source, true)
                    .iter()
                    .find_map(|all| home(sources, module, &format!("{}{first}", all.strip_suffix('*')?))),
            }
        }
    }
}

/// For each module, the others that it imports or names by a path from the root.
fn imports() -> BTreeMap<String, BTreeSet<String>> {
    let mut sources = Sources::new();
    read_sources(&Path::new(ROOT).join("src"), "", &mut sources);
    let of = |(module, source): (&String, &String)| {
        let inline = ["crate::", "super::"].into_iter().flat_map(|root| source.match_indices(root));
        let inline =
            inline.filter(|(at, _)| !source[..*at].ends_with("use ") && !source[..*at].ends_with(':'));
        let inline = inline.map(|(at, _)| {
            source[at..].split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).next().unwrap().into()
        });
        let homes =
            uses(source, false).into_iter().chain(inline).filter_map(|path| home(&sources, module, &path));
        (module.clone(), homes.filter(|other| other != module).collect())
    };
    sources.iter().map(of).collect()
}

fn floor(order: &str, name: &str) -> usize {
    let floor = order.split_whitespace().position(|floor| floor.split('+').any(|own| own == name));
    floor.unwrap_or_else(|| panic!("{name} has no place in the floor plan"))
}

#[test]
fn a_module_uses_only_the_layers_below_it() {
    let mut faults = Vec::new();
    let imports = imports();
    assert!(imports["library::session"].contains("eval::context"), "the imports were not read");
    for (module, used) in imports.iter().flat_map(|(module, all)| all.iter().map(move |used| (module, used)))
    {
        let [from, to] = [module, used].map(|path| path.split("::").collect::<Vec<_>>());
        let is_allowed = match (&from[..], &to[..]) {
            (["algebra", from, ..], ["algebra", to, ..]) => floor(ENGINE, from) >= floor(ENGINE, to),
            (["symbolic", "scalar", "formal", ..], ["symbolic", ..]) => used.starts_with(FORMAL),
            (["builtins", from, ..], ["builtins", to, ..]) => from == to,
            _ => floor(LAYERS, from[0]) >= floor(LAYERS, to[0]),
        };
        faults.extend((!is_allowed).then(|| format!("{module} uses {used}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = imports();
    let reach = |start: &String| {
        let (mut seen, mut pending) =
            (BTreeSet::new(), Vec::from_iter(imports.get_key_value(start).map(|entry| entry.0)));
        while let Some(module) = pending.pop() {
            pending.extend(imports[module].iter().filter(|used| seen.insert(*used)));
        }
        seen
    };
    let circle =
        |module| reach(module).into_iter().filter(|other| reach(other).contains(module)).collect::<Vec<_>>();
    let circles: BTreeSet<_> =
        imports.keys().map(circle).filter(|circle| !circle.is_empty() && *circle != WALKER).collect();
    assert!(circles.is_empty(), "{circles:#?}");
}

/// A function's name, the number of its arguments besides `self`, and whether it can fail.
type Signature<'a> = (&'a str, usize, bool);

/// What follows each `mark` in a source, if that is a name and its arguments. A call can fail if `?` follows it.
fn signatures<'a>(source: &'a str, mark: &str) -> Vec<Signature<'a>> {
    let read = |rest: &'a str| {
        let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_')?);
        let rest = if mark == "fn " { rest.split_once('(')?.1 } else { rest.strip_prefix('(')? };
        let (mut depth, mut arguments, mut start) = (0, Vec::new(), 0);
        for (at, c) in rest.char_indices() {
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
            if depth < 0 || depth == 0 && c == ',' {
                arguments.push(rest[start..at].trim());
                start = at + 1;
            }
            if depth < 0 {
                break;
            }
        }
        let is_argument = |text: &&&str| if mark == "fn " { text.contains(": ") } else { !text.is_empty() };
        let can_fail =
            [")?", ") -> Result", ") -> Option"].iter().any(|end| rest[start - 1..].starts_with(end));
        Some((name, arguments.iter().filter(is_argument).count(), can_fail))
    };
    source.match_indices(mark).filter_map(|(at, _)| read(&source[at + mark.len()..])).collect()
}

/// Methods need no import, so the calls themselves are read.
#[test]
fn formal_fractions_call_no_method_that_simplifies_or_decides() {
    let mut sources = Sources::new();
    read_sources(&Path::new(ROOT).join("src"), "", &mut sources);
    let (mut below, mut above) = (Vec::new(), Vec::new());
    for (module, source) in &sources {
        if module.starts_with(FORMAL) || module.starts_with("algebra") {
            below.extend(signatures(source, "fn "));
        } else if module.starts_with("symbolic") {
            let is_shared = |block: &&str| {
                ["Scalar {", "Atom {", "Expr {", "Element {", "Operation {"]
                    .iter()
                    .any(|own| block.starts_with(own))
            };
            let blocks =
                source.split("\nimpl ").filter(is_shared).filter_map(|block| block.split("\n}").next());
            above.extend(blocks.flat_map(|block| signatures(block, "fn ")));
        }
    }
    let upward = |source: &str| -> Vec<String> {
        let calls = signatures(source, ".").into_iter().chain(signatures(source, "Scalar::"));
        let fits = |call: &Signature, all: &[Signature]| {
            all.iter().any(|own| (own.0, own.1) == (call.0, call.1) && own.2 >= call.2)
        };
        calls.filter(|call| fits(call, &above) && !fits(call, &below)).map(|call| call.0.into()).collect()
    };
    assert_eq!(
        upward("ring.mul(a, b); a.vanishes(); a.mul(&b)?; Scalar::sum(terms)?"),
        ["vanishes", "mul", "sum"]
    );
    let formal = sources.iter().filter(|(module, _)| module.starts_with(FORMAL));
    let faults: Vec<_> =
        formal.map(|(module, source)| (module, upward(source))).filter(|found| !found.1.is_empty()).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}
