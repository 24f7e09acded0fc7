//! Scripts as people save them, and input that is very long or very deep.

use crate::{output, run};

const SCRIPT: &str = "clé:=\"é\":;\ndef f(n):\n    return n//2\n\nf(9); clé\n";

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let wide = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{SCRIPT}").encode_utf16().flat_map(order).collect()
    };
    let variants: [Vec<u8>; 11] = [
        format!("\u{feff}{SCRIPT}").into(),
        SCRIPT.replace('\n', "\r\n").into(),
        SCRIPT.replace('\n', "\r").into(),
        SCRIPT.replace("    ", "\t").into(),
        SCRIPT.replace(' ', "\u{a0}").into(),
        SCRIPT.trim_end().into(),
        format!("#!/usr/bin/env bezout\n{SCRIPT}").into(),
        SCRIPT.chars().map(|letter| letter as u8).collect(),
        wide(u16::to_le_bytes, "\u{feff}"),
        wide(u16::to_be_bytes, "\u{feff}"),
        wide(u16::to_le_bytes, ""),
    ];
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("script.cas");
    for (number, bytes) in variants.into_iter().enumerate() {
        std::fs::write(&file, &bytes).unwrap();
        assert_eq!(output(&[file.to_str().unwrap()], ""), "4\n\"é\"\n", "file {number}");
        assert_eq!(output(&[], format!("read({file:?}); f(9)")), "\"é\"\n4\n", "read {number}");
        assert_eq!(output(&[], bytes), "4\n\"é\"\n", "pipe {number}");
    }
}

#[test]
fn what_is_not_a_script_is_named() {
    assert!(run(&["absent.cas"], "").err.contains("absent.cas: no such file"));
    assert!(run(&["src"], "").err.contains("src: this is a folder"));
    assert!(run(&[], "// xcas version=1.9.0 fontsize=14\n").err.contains("Export"));
    assert!(run(&[], b"\x7fELF\x02\x01\0\0").err.contains("binary"));
}

#[test]
fn deep_nesting_is_refused_and_the_next_line_runs() {
    let shapes = [
        ("(", "1", ")"),
        ("[", "1", "]"),
        ("{", "1", "}"),
        ("- ", "1", ""),
        ("2^", "1", ""),
        ("x->", "1", ""),
        ("a:=", "1", ""),
        ("if (1) ", "1", ""),
        ("if (0) 1; else ", "1", ""),
        ("if 1 then ", "1", " fi"),
        ("1 if 0 else ", "1", ""),
        ("", "L", "[0]"),
        ("", "L", " union L"),
    ];
    for (before, middle, after) in shapes {
        let run = run(&[], format!("{}{middle}{}\n1+1\n", before.repeat(100_000), after.repeat(100_000)));
        assert!(run.err.contains("nesting"), "{before}{middle}{after}: {:.200}", run.err);
        assert_eq!(run.out, "2\n");
    }
}

#[test]
fn an_error_deep_inside_brackets_is_found() {
    for opener in ["(", "f(", "[1,", "L[", "x->{", "2("] {
        let closer = match opener.chars().find(|letter| "([{".contains(*letter)) {
            Some('(') => ")",
            Some('[') => "]",
            _ => "}",
        };
        assert!(run(&[], format!("{}1+*2{}", opener.repeat(200), closer.repeat(200))).err.contains("syntax"));
    }
}

/// Each of these would take hours if its cost were quadratic.
#[test]
fn long_input_runs() {
    let numbers = || (1..=100_000).map(|n| n.to_string());
    let polynomial = numbers().map(|n| format!("{n}*x^{n}")).collect::<Vec<_>>().join("+");
    assert_eq!(output(&[], format!("P:={polynomial}:; P(x=1)")), "5000050000\n");
    assert_eq!(output(&[], format!("sum([{}])", numbers().collect::<Vec<_>>().join(",\n"))), "5000050000\n");
    let script: String = numbers().map(|n| format!("L:=append(L,{n}):; S:=S,{n}:;\n")).collect();
    assert_eq!(output(&[], format!("L:=[]:; S:=NULL:;\n{script}sum(L)-size(S)")), "4999950000\n");
    assert_eq!(output(&[], format!("{}+1==10^100000", "9".repeat(100_000))), "true\n");
}
