//! Writing data. A file is replaced only once the new one is whole.

use std::cmp::Ordering;
use std::path::Path;

use super::marks::mark;
use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin, Context, MANY};
use crate::print;
use crate::value::{Error, Object, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("write_text", "file,s", 2..=2, "string string|list", write_text).acting().doc(
        "Writes a string in UTF-8, or the items of a list one to a line. The file \"-\" is standard output.",
        &[("write_text(\"-\",[\"a\",1/2]):;", "a\n1/2")],
    ),
    Builtin::new("write_bytes", "file,L", 2..=2, "string string|list", |cx, args| write(cx, args, &args[1].to_bytes()?)).acting()
        .doc("Writes a list of bytes.", &[("write_bytes(\"-\",[79,75,10]):;", "OK")]),
    Builtin::new("write_json", "file,v", 2..=2, "string any", |cx, args| {
        let mut text = String::new();
        print::plain_json(&args[1], &mut text)?;
        write(cx, args, (text + "\n").as_bytes())
    }).acting().doc(
        "Writes v as JSON: tables as objects, residues from 0, and fractions and expressions as strings.",
        &[("write_json(\"-\",table(\"v\"=[2^64,-1 % 7,1/2])):;", "{\"v\":[18446744073709551616,6,\"1/2\"]}")],
    ),
    Builtin::new("write_matrix", "file,A[,separator]", 2..=3, "string list string", |cx, args| {
        write(cx, args, &print::csv(&args[1], mark(args, 2)?.unwrap_or(b','))?)
    }).acting().doc(
        "Writes a matrix as CSV, with residues from 0. Text that a spreadsheet would take for a formula gets an \
         apostrophe before it. With \";\" as separator, floats have a decimal comma.",
        &[("write_matrix(\"-\",[[1,-1],[3,4]] % 7):;", "1,6\n3,4")],
    ),
    Builtin::new("fopen", "file", 1..=1, "string", fopen).acting().doc(
        "A file for fprint. Its text takes the place of the old one at fclose, or when the program ends well.",
        &[("f:=fopen(\"-\"):; fprint(f,1/2):; fclose(f):;", "1/2")],
    ),
    Builtin::new("fprint", "f[,Unquoted],v,...", 2..=MANY, "any", fprint).acting().doc(
        "Adds the values to an open file, with nothing between them. After Unquoted, strings lose their quotes.",
        &[("f:=fopen(\"-\"):; fprint(f,Unquoted,\"n=\",12):; fclose(f):;", "n=12")],
    ),
    Builtin::new("fclose", "f", 1..=1, "any", |cx, args| {
        let (name, text) = open_file(cx, args)?.clone().unwrap_or_default();
        write(cx, Args(&[name.into()]), text.as_bytes()).inspect(|_| drop(open_file(cx, args).map(Option::take)))
    }).acting().doc("Writes an open file, and closes it.", &[("fclose(fopen(\"-\")):;", "")]),
];

fn write(cx: &mut Context, args: Args, bytes: &[u8]) -> Result<Value> {
    match args.string(0)? {
        "-" => {
            cx.finish_line();
            cx.console().emit(bytes);
            Ok(Value::null())
        }
        name => print::replace_file(name, bytes).map(|()| Value::null()),
    }
}

fn write_text(cx: &mut Context, args: Args) -> Result<Value> {
    let text = match args[1].items() {
        Some(lines) => print::joined(&lines, "\n")? + if lines.is_empty() { "" } else { "\n" },
        None => args.string(1)?.into(),
    };
    write(cx, args, text.as_bytes())
}

/// Its place among the open files, and its name.
struct File(usize, String);

impl Object for File {
    fn type_name(&self) -> &'static str {
        "file"
    }

    fn kind(&self) -> &'static str {
        "a file"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        ("fopen", vec![self.1.as_str().into()])
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        Some(self.0).cmp(&(other as &dyn std::any::Any).downcast_ref::<File>().map(|other| other.0))
    }
}

fn fopen(cx: &mut Context, args: Args) -> Result<Value> {
    let (name, files) = (args.string(0)?, &mut cx.surroundings.open_files);
    let path = Path::new(name);
    if name.is_empty()
        || path.is_dir()
        || path.parent().is_some_and(|folder| folder != "" && !folder.is_dir())
    {
        return Err(Error::invalid(format!(
            "cannot write {name}: it is a folder, or is in one that does not exist"
        )));
    }
    // Opening a file again starts it afresh.
    files.iter_mut().for_each(|file| drop(file.take_if(|(open, _)| open == name)));
    files.push(Some((name.into(), String::new())));
    Ok(Value::object(File(files.len() - 1, name.into())))
}

fn open_file<'a>(cx: &'a mut Context, args: Args) -> Result<&'a mut Option<(String, String)>> {
    let File(place, name) = args[0].as_object().ok_or_else(|| args.expected(0, "a file from fopen"))?;
    let file = cx.surroundings.open_files.get_mut(*place).filter(|file| file.is_some());
    file.ok_or_else(|| Error::invalid(format!("{name} is closed")))
}

fn fprint(cx: &mut Context, args: Args) -> Result<Value> {
    let added = match args[1].as_symbol() {
        Some("Unquoted") => print::joined(&args[2..], "")?,
        _ => args[1..].iter().map(print::plain).collect::<Result<_>>()?,
    };
    if let Some((_, text)) = open_file(cx, args)? {
        Limit::String.check(text.len() + added.len())?;
        *text += &added;
    }
    Ok(Value::null())
}
