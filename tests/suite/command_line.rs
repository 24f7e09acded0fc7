//! Flags, exit statuses, pipes and exports.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::{PROGRAM, output, run};

fn spawn() -> Child {
    Command::new(PROGRAM).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn a_script_stops_at_an_error_and_a_pipe_goes_on() {
    let (script, pipe) = (run(&["-e", "1; 1/0; 2"], ""), run(&[], "1; 1/0; 2"));
    assert_eq!((script.out.as_str(), script.status), ("1\n", Some(1)));
    assert_eq!((pipe.out.as_str(), pipe.status), ("1\n2\n", Some(1)));
}

#[test]
fn a_wrong_call_exits_with_2() {
    for call in [["--format", "html"], ["--threads", "0"], ["--timeout", "0"], ["--limit", "size=3"]] {
        assert_eq!(run(&call, "").status, Some(2), "{call:?}");
    }
}

#[test]
fn scripts_share_one_scope_with_the_input_after_them() {
    assert_eq!(output(&["-e", "a:=6:;", "-e", "b:=7:;", "-i"], "a*b"), "42\n");
}

#[test]
fn a_script_runs_on_where_a_pipe_does_not() {
    let source = "a:=5\n  -1;\na\n-2\n";
    assert_eq!(output(&["-e", source], ""), "4\n4\n-2\n");
    assert_eq!(output(&[], source), "5\n-1\n5\n-2\n");
}

#[test]
fn an_error_shows_its_place_and_the_calls() {
    let error = run(&[], "f(n):={\n  return 1/n;\n}\ng(n):=f(n-1)\n1; g(1)").err;
    let wanted = "error: division by zero\n  at <stdin>:2:10, in f\n    return 1/n;\n           ^^^\n  \
                  called from <stdin>:4:7, in g: f(n-1)\n  called from <stdin>:5:4: g(1)\n";
    assert_eq!(error, wanted);
}

#[test]
fn a_pipe_gets_each_answer_before_it_sends_more() {
    let mut child = spawn();
    let (mut input, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (statement, answer) in
        [("1+1\n", "2"), ("2+2;", "4"), ("[3,\n4]\n", "[3,4]"), ("5; while (true) {}\n", "5")]
    {
        input.write_all(statement.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), answer);
    }
    child.kill().and_then(|()| child.wait()).unwrap();
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = spawn();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"while (true) print(1);").unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), vec![]));
}

#[test]
fn a_timeout_cannot_be_caught_and_loses_nothing() {
    let source = "k:=5:; try { sum(irem(k,7),k,1,10^15); } catch(e) { 0; }\nk";
    let run = run(&["--timeout", "0.2"], source);
    assert!(run.err.contains("timeout"), "{}", run.err);
    assert_eq!(run.out, "5\n");
}

#[test]
fn a_seed_repeats_and_no_seed_does_not() {
    let draw = |flags: &[&str]| output(flags, "rand(10^30)");
    assert_eq!(draw(&["--seed", "1"]), draw(&["--seed", "1"]));
    assert_ne!(draw(&["--seed", "1"]), draw(&["--seed", "2"]));
    assert_ne!(draw(&[]), draw(&[]));
}

#[test]
fn a_flag_moves_a_limit() {
    let source = "f(n):=when(n==0,0,f(n-1)+1)\nf(50)";
    assert!(run(&["--limit", "recursion=50"], source).err.contains("recursion"));
    assert_eq!(output(&["--limit", "recursion=51"], source), "50\n");
}

#[test]
fn many_values_together_meet_the_limit_on_memory() {
    let run = run(&["--limit", "memory=50000000"], "a:=3^(10^6):; L:=seq(a+k,k,1,10^4):;\nirem(a,9)");
    assert!(run.err.contains("bytes of memory"), "{}", run.err);
    assert_eq!(run.out, "0\n");
}

#[test]
fn json_is_one_object_a_line() {
    let run = run(&["--format", "json"], "2^64; print(\"a\\\"b\"); 1/0");
    let objects = |text: &str| text.lines().map(|line| line.parse().unwrap()).collect::<Vec<Value>>();
    assert_eq!(
        objects(&run.out),
        [json!({"type": "integer", "value": "18446744073709551616"}), json!({"print": "a\"b"})]
    );
    assert_eq!(
        objects(&run.err),
        [json!({"error": "division by zero", "file": "<stdin>", "line": 1, "column": 22})]
    );
}

#[test]
fn colour_is_for_terminals_unless_asked_for() {
    assert!(!run(&[], "1/0").err.contains('\x1b'));
    assert!(run(&["--color", "always"], "1/0").err.contains('\x1b'));
}

#[test]
fn it_describes_itself() {
    for flags in [&["--help"][..], &["--man"], &["--completions", "bash"]] {
        assert!(output(flags, "").contains("timeout"), "{flags:?}");
    }
    assert_eq!(output(&["--version"], ""), concat!("bezout ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn a_plot_is_drawn_or_written_as_svg() {
    let picture = output(&[], "plotfunc(x^3,x=-2..2)");
    let is_dot = |letter: char| ('\u{2801}'..='\u{28ff}').contains(&letter);
    let top = picture.lines().next().unwrap();
    assert!(
        top.starts_with(" 8 ") && top.chars().rev().take(2).any(is_dot) && top.chars().count() > 70,
        "{picture}"
    );

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("curve.svg");
    assert_eq!(output(&[], format!("plotimplicit(x^2+y^2=4,x,y,display=red,title=\"a<b&c\",{file:?})")), "");
    let svg = std::fs::read_to_string(file).unwrap();
    assert!(svg.contains("stroke=\"red\"") && svg.contains(">a&lt;b&amp;c<") && svg.ends_with("</svg>\n"));
}

#[test]
fn freeing_a_block_does_not_hide_the_limit_on_memory() {
    let source = "a:=2^(2*10^7):; L:=[]:; for k from 1 to 400 do L:=append(L,2*a+k); od\nsize(L)<40";
    let run = run(&["--limit", "memory=100000000"], source);
    assert!(run.err.contains("bytes of memory"), "{}", run.err);
    assert_eq!(run.out, "true\n");
    assert!(output(&["--help"], "").contains("memory"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_cap_of_the_system_gives_the_limit_on_memory() {
    let growing = "a:=2^(2*10^7):; L:=[]:; for k from 1 to 1000 do L:=append(L,2*a+k); od\nL:=0:;";
    let hungry = [growing, "2^(2^32-1):;", "newList(9*10^7):;", "f(n):=[seq(k,k,1,999),f(n+1)]:; f(0):;"];
    for (flag, source) in
        ["-v 300000", "-d 600000"].into_iter().flat_map(|flag| hungry.map(|source| (flag, source)))
    {
        let mut shell = assert_cmd::Command::new("sh");
        let script = format!("ulimit {flag}; exec \"$0\"");
        let run = shell
            .args(["-c", &script, PROGRAM])
            .write_stdin(format!("kept:=7:;\n{source}\nkept"))
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&run.stderr).contains("bytes of memory"), "{flag} {source}: {run:?}");
        assert_eq!((run.status.code(), &run.stdout[..]), (Some(1), &b"7\n"[..]));
    }
}

#[test]
fn an_error_before_a_closed_pipe_still_exits_with_1() {
    let mut child = spawn();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"1/0\nrange(10^5)\n").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn no_escape_code_of_a_program_reaches_the_terminal() {
    let source =
        "error(\"\\x1b[2J\")\nread(\"\\x1b[2J\")\nf(x):=\"\x1b[2J\"\nf\nhelp(f)\nassert(0,\"\\x9b\")";
    let run = run(&[], source);
    let shown = run.out + &run.err;
    assert!(!shown.contains(['\x1b', '\u{9b}']) && shown.matches("\\x1b").count() >= 4, "{shown}");
}

#[test]
fn a_title_cannot_spoil_an_svg() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plot.svg");
    output(&[], format!("plotfunc(x,x=0..1,title=\"a\"+chr(65535)+\"b\",{:?})", path.display().to_string()));
    assert!(std::fs::read_to_string(path).unwrap().contains(">a b<"));
}

#[test]
fn each_place_gets_its_note_once() {
    let run = run(
        &[],
        "f(P):=degree(P):; for k from 1 to 5 do f(t^k); od; f(y); f(x); diff(t^2); diff(t^2); degree(t,t)",
    );
    assert_eq!(run.err.matches("does not occur").count(), 3, "{}", run.err);
}

#[test]
fn what_write_saves_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.cas").display().to_string().replace('\\', "/");
    output(&[], format!("a:=[x^2-1/3,2 % 7]; b:=\"text\"; write(\"{path}\",a,b)"));
    assert_eq!(output(&[], format!("read(\"{path}\"):; [a,b]")), "[[x^2-1/3,2 % 7],\"text\"]\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_builtin_that_runs_out_of_memory_fails_alone() {
    let hungry = [
        "enumerate(range(10^6))",
        "range(10^6) % 7",
        "series(1/(1-x),x=0,10^7)",
        "proot(x^(10^6)-x-1)",
        "T:=table():; for k from 1 to 10^8 do T[k]:=k; od",
        "T:=table():; for k from 1 to 10^8 do T[[k]]:=k; od",
        "L:=range(10^6):; while true do L:=sort(concat(L,L)); od",
        "s:=\"a \":; for k from 1 to 22 do s:=s+s; od:; split(s)",
    ];
    for (cap, flags) in [("100000", ""), ("unlimited", "--limit memory=30000000")] {
        for source in hungry {
            let script = format!("ulimit -v {cap}; exec \"$0\" {flags}");
            let mut shell = assert_cmd::Command::new("sh");
            let input = format!("kept:=[7]:;\n{source}:;\nkept");
            let run = shell.args(["-c", &script, PROGRAM]).write_stdin(input).output().unwrap();
            let err = String::from_utf8_lossy(&run.stderr);
            assert!(err.contains("bytes of memory") && err.contains("<stdin>:2:"), "{cap} {source}: {err}");
            assert_eq!((run.status.code(), &run.stdout[..]), (Some(1), &b"[7]\n"[..]), "{cap} {source}");
        }
    }
}

#[test]
fn an_accent_may_be_stored_apart_from_its_letter() {
    let source = "cle\u{301}:=3:; clé+1; re\u{301}pe\u{301}ter clé+=1; jusqua clé>5:; clé; size(\"e\u{301}\"); x\u{304}+1";
    assert_eq!(output(&[], source), "4\n6\n2\nx\u{304}+1\n");
}
