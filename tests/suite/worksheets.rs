//! Xcas's worksheets, written here widget by widget.

use crate::{Run, run};

fn level(class: &str, body: &[u8]) -> Vec<u8> {
    let head = format!("// fltk 7Fl_Tile 1 2 3 4 5 0\n[\n// fltk {class} 1 2 3 4 5 0\n");
    let saved =
        b"\n// fltk N4xcas10Log_OutputE 1 2 3 4 5 0\n\n,\n// fltk N4xcas8EquationE 1 2 3 4 5 0 1\n999\n]\n";
    [head.as_bytes(), body, saved].concat()
}

pub fn editor(code: &[u8]) -> Vec<u8> {
    level("N4xcas16Xcas_Text_EditorE", &[format!("{} ,\n", code.len()).as_bytes(), code, b","].concat())
}

fn input(code: &[u8]) -> Vec<u8> {
    level("N4xcas19Multiline_Input_tabE", &[code, b"\n,"].concat())
}

pub fn comment(text: &[u8]) -> Vec<u8> {
    level("N4xcas23Comment_Multiline_InputE", &[text, b"\n,"].concat())
}

pub fn worksheet(levels: &[Vec<u8>]) -> Vec<u8> {
    let context = b"// context 30 giac archive\n7 0 1 \0\xff 8 0 0 'xcas_mode' 0 0 0\n";
    [b"// xcas version=1.9.0 fontsize=14\n", &levels.join(&b",\n"[..])[..], context].concat()
}

fn lesson() -> Vec<u8> {
    worksheet(&[
        comment(b"Une cl\xe9\xa3\xa3sqrt("),
        editor(b"f(n):={\n// fltk 7Fl_Tile\n  return [n,\"\xe9\"\n]\n}"),
        input(b"a:=2\xa3f(a)"),
        editor(b""),
        input("\"São\"".as_bytes()),
        editor(b"-a"),
    ])
}

const ANSWERS: &str = "2\n[2,\"é\"]\n\"São\"\n-2\n";

/// Runs the command, with the name of a file of these bytes for `FILE` in each argument.
pub fn run_on(name: &str, bytes: &[u8], arguments: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    let path = path.to_str().unwrap().replace('\\', "/");
    let arguments: Vec<_> = arguments.iter().map(|argument| argument.replace("FILE", &path)).collect();
    run(&arguments.iter().map(String::as_str).collect::<Vec<_>>(), "")
}

fn open(bytes: &[u8]) -> Run {
    run_on("lesson.xws", bytes, &["FILE"])
}

#[test]
fn the_input_cells_run_in_order_and_each_is_parsed_alone() {
    let run = open(&lesson());
    assert_eq!((run.out.as_str(), run.err.as_str()), (ANSWERS, ""));
    assert_eq!(run_on("other.txt", &lesson(), &["-e", "read(\"FILE\"); a"]).out, "-2\n2\n");
}

#[test]
fn a_worksheet_may_have_been_saved_again() {
    let windows = lesson().split(|byte| *byte == b'\n').collect::<Vec<_>>().join(&b"\r\n"[..]);
    assert_eq!(open(&windows).out, ANSWERS);
    assert_eq!(open(&["\u{feff}".as_bytes(), &lesson()].concat()).out, ANSWERS);
    let latin = worksheet(&[editor(b"\"\xe9\xe9\xe9\";1"), input(b"2\xa33")]);
    assert_eq!(
        open(latin.into_iter().map(char::from).collect::<String>().as_bytes()).out,
        "\"ééé\"\n1\n2\n3\n"
    );
}

#[test]
fn an_error_is_placed_by_cell_and_line() {
    let sheet =
        worksheet(&[comment(b"c"), editor(b"f(n):={\n  return 1/n;\n}"), input(b"5\xa3f(0)"), input(b"6")]);
    for run in [open(&sheet), run_on("lesson.xws", &sheet, &["-e", "read(\"FILE\")"])] {
        assert!(
            run.err.contains("lesson.xws, cell 2:2:10, in f") && run.err.contains("cell 3:2:1"),
            "{}",
            run.err
        );
        assert!(run.status == Some(1) && !run.out.contains('6'));
    }
}

#[test]
fn figures_and_spreadsheets_are_skipped_with_a_note() {
    let history = [b"// fltk N4xcas12History_PackE 1 2\n[\n", &editor(b"circle(0,1)")[..], b"]\n"].concat();
    let figure = level("N4xcas6FigureE", &[&history[..], b"// fltk N4xcas5Geo2dE 1 2\n-5,5,[]\n,"].concat());
    let table = level("N4xcas13Tableur_GroupE", b"1 1 1 0 spreadsheet[[[1,1,0]]]\n,");
    let run = open(&worksheet(&[input(b"1"), figure, table, input(b"2")]));
    assert_eq!((run.out.as_str(), run.status), ("1\n2\n", Some(0)));
    assert!(run.err.contains("cell 2: a figure is skipped") && run.err.contains("cell 3: a spreadsheet"));
}

#[test]
fn a_bracket_too_few_or_too_many_at_the_end_of_a_cell_is_forgiven_with_a_note() {
    let run = open(&worksheet(&[input(b"sum([1,2;"), input(b"(4);5;]"), input(b"6 // :-)"), input(b"(1+")]));
    assert_eq!((run.out.as_str(), run.status), ("3\n4\n5\n6\n", Some(1)));
    assert!(
        run.err.contains("cell 1: the brackets left open") && run.err.contains("cell 2: the stray bracket")
    );
    assert!(!run.err.contains("cell 3") && run.err.contains("never closed"), "{}", run.err);
}

#[test]
fn no_cut_goes_unnoticed() {
    let sheet = worksheet(&[editor(b"12;\n34"), input(b"56")]);
    let end = sheet.windows(10).position(|bytes| bytes == b"// context").unwrap();
    for length in 0..end + 10 {
        let run = open(&sheet[..length]);
        assert!(run.err.contains("truncated"), "{length}: {}", run.err);
        let is_between_cells = sheet[..length].trim_ascii_end().ends_with(b"]");
        assert_eq!(
            (run.status == Some(0), !run.out.is_empty()),
            (is_between_cells, is_between_cells),
            "{length}"
        );
    }
}

#[test]
fn a_damaged_worksheet_or_one_in_another_mode_runs_no_cell() {
    let text = String::from_utf8_lossy(&worksheet(&[input(b"1"), editor(b"1234567")])).into_owned();
    for (from, to, cause) in [
        ("7 ,", "5 ,", "after cell 1: a cell does not have the length"),
        ("7 ,", "18446744073709551615 ,", "does not have the length"),
        ("7 ,", "-7 ,", "the length of a cell is missing"),
        ("// xcas", "// xcos", "does not begin with"),
        ("'xcas_mode' 0 0", "'xcas_mode' 0 1", "Maple mode"),
    ] {
        let run = open(text.replace(from, to).as_bytes());
        assert!(run.err.contains(cause) && run.out.is_empty() && run.status == Some(1), "{to}: {}", run.err);
    }
}

#[test]
fn a_formula_is_input_unless_it_is_marked_as_a_result() {
    let formula = |fields: &str| {
        format!(
            "// fltk 7Fl_Tile 1 2 3 4 5 0\n[\n// fltk N4xcas8EquationE {fields}\n6*7\n,\n// fltk N4xcas8EquationE 1 2 3 4 5 0\n999\n]\n"
        )
    };
    for (fields, answers) in
        [("1 2 3 4 5 0 0", "42\n1\n"), ("1 2 3 4 5 0", "42\n1\n"), ("1 2 3 4 5 0 1", "1\n")]
    {
        assert_eq!(open(&worksheet(&[formula(fields).into(), input(b"1")])).out, answers, "{fields}");
    }
}

#[test]
fn no_cell_is_dropped_in_silence() {
    let sheet = worksheet(&[input(b"1"), level("N4xcas19Multiline_InpXt_tabE", b"2\n,"), input(b"1/0")]);
    let run = open(&sheet);
    assert!(
        run.err.contains("cell 2: a cell of a damaged or unknown class") && run.err.contains("cell 3:1"),
        "{}",
        run.err
    );
    let run =
        open(String::from_utf8_lossy(&sheet).replace("// fltk N4xcas19Multiline_InpX", "// flk ").as_bytes());
    assert!(run.err.contains("damaged after cell 1") && run.out.is_empty(), "{}", run.err);
}

#[test]
fn the_first_line_may_be_missing_or_set_the_mode() {
    let sheet = lesson();
    let cells = &sheet[sheet.iter().position(|byte| *byte == b'\n').unwrap() + 1..];
    assert_eq!(open(cells).out, ANSWERS);
    let in_mode = |mode: u32| {
        open(&[format!("// xcas version=1.9.0 xcas_mode={mode} font=0\n").as_bytes(), cells].concat())
    };
    assert_eq!([in_mode(0).out, in_mode(256).out], [ANSWERS; 2]);
    assert!(in_mode(1).err.contains("Maple mode") && in_mode(3).err.contains("TI mode"));
}
