//! Tables of numbers as other programs save them, scripts with arguments, and sheets.

use serde_json::{Value, json};

use crate::worksheets::run_on;
use crate::{Run, output, run};

fn matrix(bytes: &[u8]) -> Run {
    run_on("m.csv", bytes, &["-e", "read_matrix(\"FILE\")"])
}

fn npy(header: &str, data: &[u8]) -> Vec<u8> {
    [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes(), data].concat()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let wide: Vec<u8> =
        "\u{feff}a\tb\r\n1\t-2\r\n1000\t4\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let by_columns =
        npy("{'descr': '>i2', 'fortran_order': True, 'shape': (2, 2), }", &[0, 1, 3, 232, 255, 254, 0, 4]);
    let texts = [
        "sep=;\nRelevé du 02/01/2024;\n;\n1;−2;\n1\u{a0}000;4;\n",
        "Mass [kg],b\n\"1\",\"-2\"\n=\"01000\",+4",
        "Run 12 of 2024\n# x y\n  1   -2\r1000 0x4\r",
        "array([[   1,   -2],\n       [1000,    4]], dtype=int32)",
        "[   1|-2]\n[----+--]\n[1000| 4]\n",
        "M = matrix(ZZ, [(1, -2), (1000, 8/2)])",
        "[[1\n -2]\n[1000 4]\n]\n",
    ];
    for bytes in texts.map(str::as_bytes).into_iter().chain([&wide[..], &by_columns]) {
        let run = matrix(bytes);
        assert_eq!(run.out, "[[1,-2],[1000,4]]\n", "{}: {}", String::from_utf8_lossy(bytes), run.err);
    }
    for text in ["\"1,5\",1234\n", "1,5 1234\n", "1.5,\"1,234\"\n", "1,5;1 234\n"] {
        assert_eq!(matrix(text.as_bytes()).out, "[[1.5,1234]]\n", "{text}");
    }
    assert_eq!(output(&["-e", "read_matrix(\"-\",\";\")"], "1,5\n2\n"), "[[1.5],[2]]\n");
}

#[test]
fn a_fault_in_a_table_is_named_with_its_line() {
    for (text, cause) in [
        ("1,2\n\n\n3,#N/A\n", "line 4: \"#N/A\" is not"),
        ("abc,2\n3,4\n", "line 1: \"abc\" is not"),
        ("1,2\n3,4,5\n", "line 2: this row has 3"),
        ("x,y,z\n1,2,\n3,4,\n", "line 2: a cell is empty"),
        ("1;;2\n3;4;5\n", "line 1: a cell is empty"),
        ("\"1,234\",2\n", "line 1: 1,234 may be"),
        ("1.5;2\n1,5;2\n", "line 2: decimal points and"),
        ("[[1 2]\n[3 4]", "line 2: a bracket is never closed"),
        ("[[1 2 ... 5]]", "left out"),
        ("[1,,2]", "a cell is empty"),
        ("[[1]]\n[[2]]", "line 2: a second matrix"),
        ("1/0,2\n3,4", "line 1"),
        ("x,y\n", "no row of numbers"),
        ("PK\x03\x04", "save the sheet as CSV"),
    ] {
        let run = matrix(text.as_bytes());
        assert!(run.err.contains(cause) && run.status == Some(1), "{text}: {}", run.err);
    }
    assert!(matrix(&npy("{'descr': '<f8', 'shape': (2, 2), }", &[0; 31])).err.contains("cut or damaged"));
}

#[test]
fn a_script_has_arguments_input_and_a_status() {
    let script = b"#!/usr/bin/env -S bezout --script\nargv(); try { exit(3); } catch(why) { 1; }; 2";
    let ended = run_on("s.cas", script, &["--seed", "1", "--script", "FILE", "--help", "--", "-e"]);
    assert_eq!(
        (ended.out.as_str(), ended.err.as_str(), ended.status),
        ("[\"--help\",\"--\",\"-e\"]\n", "", Some(3))
    );
    let asked =
        run(&["-e", "input(\"n?\",n):; n+1; textinput(); read_lines(\"-\"); input()"], "6*7\r\n1/0\nrest\n");
    assert_eq!(asked.out, "43\n\"1/0\"\n[\"rest\"]\n");
    assert!(asked.err.starts_with("n? ") && asked.err.contains("no more input"), "{}", asked.err);
    let vectors = output(&["--script", "scripts/test_vectors.cas", "5", "16", "-"], "");
    assert_eq!(vectors.lines().count(), 6);
    for line in vectors.lines().skip(1) {
        let cells: Vec<_> = line.split(',').map(|cell| u64::from_str_radix(cell, 16).unwrap()).collect();
        assert_eq!((0..cells[1]).fold(1, |power, _| power * cells[0] % cells[2]), cells[3]);
    }
}

#[test]
fn matrices_and_residues_in_a_sequence_or_a_list_keep_their_layout() {
    let pretty = |code| output(&["--format", "pretty", "--residues", "positive", "-e", code], "");
    assert_eq!(pretty("lu([[1,2],[3,4]])"), "[0,1],\n[[1, 0],\n [3, 1]],\n[[1,  2],\n [0, -2]]\n");
    assert_eq!(pretty("[(x^4-x) % 3,2]"), "[(x^4+2*x) % 3,2]\n");
}

#[test]
fn a_step_in_json_has_its_parts() {
    let text = output(&["--format", "json", "--steps", "-e", "iegcd(6,4)"], "");
    let step: Value = text.lines().next().unwrap().parse().unwrap();
    assert_eq!(step["parts"][0]["sentence"][1]["formula"], "r = 6*u + 4*v");
    assert_eq!(step["parts"][1]["table"][2], json!(["1", "2", "1", "-1"]));
}

#[test]
fn a_sheet_has_its_answers_or_not_and_obeys_no_comment() {
    let sheet = |flags: &[&str]| output(&[&["--to-latex", "scripts/exercise_sheet.cas"], flags].concat(), "");
    let (solved, bare) = (sheet(&["--seed", "7"]), sheet(&["--seed", "7", "--no-answers"]));
    for mark in ["Extended\\ Euclid", "\\fbox", "\\begin{tikzpicture}"] {
        assert!(solved.contains(mark) && !bare.contains(mark), "{mark}");
    }
    let data = |sheet: &str| sheet.lines().filter(|line| line.contains("\\ =\\ ")).collect::<String>();
    assert!(!data(&bare).is_empty() && data(&bare) == data(&solved));
    assert_ne!(data(&bare), data(&sheet(&["--seed", "8", "--no-answers"])));
    let hostile =
        run_on("s.cas", b"// \\input{a} $\nprint(\"\\\\input\"); \"\\\\input\"", &["--to-latex", "FILE"]);
    assert!(hostile.out.matches("input").count() == 5 && !hostile.out.contains("\\input"), "{}", hostile.out);
    let failed = run_on("s.cas", b"1; 1/0", &["--to-latex", "FILE"]);
    assert_eq!((failed.out.as_str(), failed.status), ("", Some(1)));
}
