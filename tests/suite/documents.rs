//! The example scripts, and the examples in the README and the docs.

use std::fs;

use crate::{ROOT, files, output, transcript};

#[test]
fn every_script_runs() {
    for path in files("scripts", "cas") {
        assert!(!output(&[path.to_str().unwrap()], "").is_empty(), "{} shows nothing", path.display());
    }
}

/// A fenced block marked `xcas` is a transcript.
#[test]
fn every_example_in_the_docs_holds() {
    let (mut count, mut faults) = (0, String::new());
    for path in files(".", "md").chain(files("docs", "md")) {
        let page = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        for block in page.split("```xcas\n").skip(1) {
            count += 1;
            let fault = transcript::fault(block.split("```").next().unwrap());
            faults.extend(fault.map(|fault| format!("{}: {fault}", path.display())));
        }
    }
    assert!(count > 0 && faults.is_empty(), "{faults}");
}

#[test]
fn the_reference_is_current() {
    let page = fs::read_to_string(format!("{ROOT}/docs/reference.md")).unwrap().replace("\r\n", "\n");
    assert!(page == output(&["--reference"], ""), "run: cargo run -- --reference > docs/reference.md");
}
