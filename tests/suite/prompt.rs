//! The prompt, under a pseudo-terminal.

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::PROGRAM;

/// Only a bound on a test that has already failed.
const GIVE_UP_MILLISECONDS: u64 = 60_000;
/// The editor asks for bracketed paste each time it is ready for keys.
const READY: &str = "\x1b[?2004h";

struct Prompt(PtySession);

impl Prompt {
    fn open(history: &Path, no_color: &str) -> Prompt {
        let mut command = Command::new(PROGRAM);
        command.env("BEZOUT_HISTORY", history).env("TERM", "xterm").env("NO_COLOR", no_color);
        let mut prompt = Prompt(spawn_command(command, Some(GIVE_UP_MILLISECONDS)).unwrap());
        prompt.until(READY);
        prompt
    }

    /// A prompt without colour, whose history cannot be written.
    fn plain() -> Prompt {
        Prompt::open(Path::new("/dev/null/history"), "1")
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
    }

    /// What is shown before `text`.
    fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// What is shown between these keys, with Enter, and the next prompt.
    fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.until(READY)
    }
}

#[test]
fn input_goes_on_until_it_is_whole() {
    let mut prompt = Prompt::plain();
    prompt.enter("f(n):={\rreturn n^2;\r}");
    prompt.enter("def g(n):\r\tm=n+1\r\treturn m\r");
    assert!(prompt.enter("g(f(111))").contains("12322\r\n"));
}

#[test]
fn a_pasted_program_runs() {
    let program = "def g(n):\n\tm=n+1\n\n\treturn m\nif (g(1)==2) { 111*111; }\nelse { 0; }\n";
    assert!(Prompt::plain().enter(&format!("\x1b[200~{program}\x1b[201~")).contains("12321\r\n"));
}

#[test]
fn tab_completes_builtins_and_variables() {
    let mut prompt = Prompt::plain();
    prompt.enter("velocity:=[3,1,2]:;");
    assert!(prompt.enter("revl\t(velo\t)").contains("[2,1,3]\r\n"));
}

#[test]
fn colour_shows_hints_and_brackets_unless_it_is_turned_off() {
    let mut prompt = Prompt::open(Path::new("/dev/null/history"), "");
    prompt.press("append(");
    prompt.until("append(L,v,...)");
    prompt.press("[1]");
    prompt.until("\x1b[1;4m]");
    assert!(!Prompt::plain().enter("append([1]/0,\"a\")").contains("\x1b[0m"));
}

#[test]
fn long_work_shows_progress_and_ctrl_c_keeps_the_variables() {
    let mut prompt = Prompt::plain();
    prompt.press("a:=111:; while (true) { }\r");
    prompt.until("Ctrl-C stops it");
    prompt.press("\x03");
    assert!(prompt.until(READY).contains("interrupted"));
    assert!(prompt.enter("a*a").contains("12321\r\n"));
}

#[test]
fn a_huge_result_is_shortened() {
    let shown = Prompt::plain().enter("10^99999");
    assert!(shown.contains("100000 digits") && shown.len() < 2000, "{shown:.2000}");
}

#[test]
fn two_prompts_keep_each_others_history() {
    let folder = tempfile::tempdir().unwrap();
    let history = folder.path().join("history");
    let (mut first, mut second) = (Prompt::open(&history, "1"), Prompt::open(&history, "1"));
    first.enter("11*11");
    second.enter("22*22");
    first.enter("33*33");
    let saved = std::fs::read_to_string(&history).unwrap();
    assert!(saved.ends_with("11*11\n22*22\n33*33\n"), "{saved}");
    assert!(Prompt::open(&history, "1").enter("\x10\x10").contains("484\r\n"));
}

#[test]
fn a_stray_byte_in_the_history_does_not_stop_it_from_growing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    std::fs::write(&path, b"#V2\n\"caf\xe9\"\n1+1\n").unwrap();
    Prompt::open(&path, "1").enter("111*111");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "#V2\n\"café\"\n1+1\n111*111\n");
}

#[test]
fn ctrl_c_drops_the_input_at_a_dumb_terminal() {
    let mut command = Command::new(PROGRAM);
    command.env("BEZOUT_HISTORY", "/dev/null/history").env("TERM", "dumb");
    let mut prompt = Prompt(spawn_command(command, Some(GIVE_UP_MILLISECONDS)).unwrap());
    for keys in ["a:=111:;\n", "f(n):={\n"] {
        prompt.until(">> ");
        prompt.press(keys);
    }
    // A line and a signal that come at once have no order, and nothing shows that the line has been read.
    std::thread::sleep(std::time::Duration::from_secs(1));
    prompt.press("\x03");
    prompt.until(">> ");
    prompt.press("a*a\n");
    prompt.until("12321");
}

#[test]
fn the_prompt_shows_while_the_results_go_to_a_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut command = Command::new("sh");
    command.args(["-c", "exec \"$0\" > \"$1\"", PROGRAM]).arg(file.path());
    command.env("BEZOUT_HISTORY", "/dev/null/history").env("TERM", "xterm");
    let mut prompt = Prompt(spawn_command(command, Some(GIVE_UP_MILLISECONDS)).unwrap());
    prompt.until(">> ");
    prompt.enter("111*111");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "12321\n");
}
