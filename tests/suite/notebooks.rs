//! `--to-notebook` and `--install-kernel`.

use serde_json::{Value as Json, json};

use crate::worksheets::{comment, editor, run_on, worksheet};
use crate::{PROGRAM, files, output};

/// The source of each cell, after `T:` for text and `C:` for code.
fn cells(notebook: &str) -> Vec<String> {
    let notebook: Json = serde_json::from_str(notebook).unwrap();
    assert_eq!(notebook["metadata"]["kernelspec"]["name"], "bezout");
    let text = |cell: &Json| {
        let lines = cell["source"].as_array().unwrap().iter().map(|line| line.as_str().unwrap());
        [if cell["cell_type"] == "code" { "C:" } else { "T:" }].into_iter().chain(lines).collect()
    };
    notebook["cells"].as_array().unwrap().iter().map(text).collect()
}

fn converted(name: &str, bytes: &[u8]) -> Vec<String> {
    cells(&run_on(name, bytes, &["--to-notebook", "FILE"]).out)
}

#[test]
fn a_script_is_cut_at_its_comments_and_empty_lines() {
    let script = "#!/usr/bin/env bezout\n// Clés\n// et codes\na:=1; // one\ns:=\"// no\"\n\nf(n):={\n  // inside\n\n  n }\n\
                  /* two\n   lines */ b:=2; /* three\n*/\ndef g(n):\n    # half\n    return n//2\n\n# end";
    let wanted = [
        "T:Clés  \net codes",
        "C:a:=1; // one\ns:=\"// no\"",
        "C:f(n):={\n  // inside\n\n  n }",
        "T:two  \nlines",
        "C: b:=2;",
        "T:three",
        "C:def g(n):\n    # half\n    return n//2",
        "T:end",
    ];
    assert_eq!(converted("a.cas", script.as_bytes()), wanted);
}

#[test]
fn a_worksheet_keeps_its_cells_and_its_comments_are_not_markup() {
    let sheet = worksheet(&[comment(b"<b>a*b*c</b>\xa3$x$ \\(y"), editor(b"1;\n\n// kept\n2"), editor(b"")]);
    let text = "T:&lt;b&gt;a\\*b\\*c&lt;/b&gt;  \n\\\\$x\\\\$ &#92;&#8288;(y";
    assert_eq!(converted("a.xws", &sheet), [text, "C:1;\n\n// kept\n2"]);
    assert_eq!(run_on("a.xws", &sheet[..150], &["--to-notebook", "FILE"]).status, Some(1));
}

#[test]
fn the_cells_of_a_lesson_hold_all_its_code() {
    for path in files("scripts", "cas").filter(|path| path.to_str().unwrap().contains("by_hand")) {
        let path = path.to_str().unwrap();
        let mut arguments = vec!["--seed", "1"];
        let cells = cells(&output(&["--to-notebook", path], ""));
        arguments
            .extend(cells.iter().filter_map(|cell| cell.strip_prefix("C:")).flat_map(|code| ["-e", code]));
        assert_eq!(output(&arguments, ""), output(&["--seed", "1", path], ""));
    }
}

#[test]
fn the_kernel_is_installed_where_jupyter_looks() {
    let folder = tempfile::tempdir().unwrap();
    let install = |folder: &std::path::Path| {
        assert_cmd::Command::new(PROGRAM).env("JUPYTER_DATA_DIR", folder).arg("--install-kernel").assert()
    };
    install(folder.path()).success();
    let file = folder.path().join("kernels/bezout/kernel.json");
    let specification: Json = serde_json::from_slice(&std::fs::read(&file).unwrap()).unwrap();
    assert_eq!(specification["argv"], json!([PROGRAM, "--kernel", "{connection_file}"]));
    install(&file).code(1);
}
