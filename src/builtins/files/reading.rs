//! Reading data. None of it is run.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::marks::mark;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::eval::{Args, Builtin, Context};
use crate::symbolic::Scalar;
use crate::symbolic::floats::precision::is_machine_precision;
use crate::syntax::data::{self, Marks, Number};
use crate::syntax::decode_data;
use crate::value::{Error, Result, Table, Value, descend};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("read_text", "file", 1..=1, "string", |cx, args| text(cx, args.string(0)?).map(Value::from)).acting().doc(
        "The text of a file, or of standard input for \"-\", with its line ends as \\n.",
        &[("try { read_text(\"absent\"); } catch(why) { why; }", "\"read_text: absent: no such file\"")],
    ),
    Builtin::new("read_lines", "file", 1..=1, "string", |cx, args| Ok(text(cx, args.string(0)?)?.lines().map(Value::from).collect())).acting().doc(
        "The lines of a file, without their ends.",
        &[("try { read_lines(\"absent\"); } catch(why) { why; }", "\"read_lines: absent: no such file\"")],
    ),
    Builtin::new("read_bytes", "file", 1..=1, "string", |cx, args| Value::from_bytes(&cx.surroundings.read(args.string(0)?)?)).acting().doc(
        "The bytes of a file, as a list of integers.",
        &[("try { read_bytes(\"absent\"); } catch(why) { why; }", "\"read_bytes: absent: no such file\"")],
    ),
    Builtin::new("read_json", "file", 1..=1, "string", read_json).acting().doc(
        "The value in a JSON file. Objects are tables, integers of any size stay exact, and null is undef.",
        &[("try { read_json(\"absent\"); } catch(why) { why; }", "\"read_json: absent: no such file\"")],
    ),
    Builtin::new("read_matrix", "file[,separator[,decimal mark]]", 1..=3, "string", read_matrix).acting().doc(
        "The table of numbers in a file, as a spreadsheet (CSV), numpy, PARI, Sage or fplll writes it. Titles and \
         headers are passed over with a note.",
        &[("try { read_matrix(\"absent\"); } catch(why) { why; }", "\"read_matrix: absent: no such file\"")],
    ),
    Builtin::new("csv2gen", "file[,separator[,line end[,decimal mark]]][,string]", 1..=6, "string string|function", csv2gen).acting().doc(
        "The cells of a CSV file, as numbers where they are numbers and else as strings. The defaults are \";\", \"\\n\" \
         and \",\". With string last, the first argument is the text itself.",
        &[("csv2gen(\"1;2,5\\nAda;4\",string)", "[[1,2.5],[\"Ada\",4]]")],
    ),
];

fn text(cx: &Context, name: &str) -> Result<String> {
    let text = decode_data(&cx.surroundings.read(name)?);
    text.ok_or_else(|| Error::invalid(format!("{name}: this is binary data, which read_bytes reads")))
}

fn value_of(number: Number) -> Result<Value> {
    Ok(match number {
        Number::Integer(n) => n.into(),
        Number::Fraction(q) => q.into(),
        Number::Float(x) => x.into(),
        Number::Decimal(text) => match text.parse::<f64>() {
            Ok(x) if x.is_normal() && is_machine_precision() => x.into(),
            _ => Scalar::parse_float(&text)?.into(),
        },
    })
}

fn read_matrix(cx: &mut Context, args: Args) -> Result<Value> {
    let (name, mut count) = (args.string(0)?, 0_u64);
    let marks = Marks { separator: mark(args, 1)?, decimal: mark(args, 2)?.map(char::from) };
    if !matches!(marks.decimal, None | Some('.' | ',')) {
        return Err(args.expected(2, "\".\" or \",\""));
    }
    let mut make = |number: Number| {
        count += 1;
        if count % 1024 == 0 {
            checkpoint();
        }
        let value =
            if count > Limit::Matrix.get() { Err(Error::Limit(Limit::Matrix)) } else { value_of(number) };
        value.map_err(|cause| cause.to_string())
    };
    let table = data::read(&cx.surroundings.read(name)?, marks, &mut make);
    let table = table.map_err(|cause| Error::invalid(format!("{name}: {cause}")))?;
    let (height, width) = (table.rows.len(), table.rows[0].len());
    match table.passed {
        0 => {}
        1 => {
            cx.warn(&format!("{name}: 1 line of text is passed over, above a matrix of {height} by {width}"))
        }
        lines => cx.warn(&format!(
            "{name}: {lines} lines of text are passed over, above a matrix of {height} by {width}"
        )),
    }
    Ok(table.rows.into_iter().map(Value::list).collect())
}

fn csv2gen(cx: &mut Context, args: Args) -> Result<Value> {
    let is_text = matches!(args.last(), Some(Value::Function(function)) if function.text == "string");
    let args = Args(&args[..args.len() - usize::from(is_text)]);
    let mut text = if is_text { args.string(0)?.into() } else { text(cx, args.string(0)?)? };
    let (separator, decimal) = (mark(args, 1)?.unwrap_or(b';'), mark(args, 3)?.unwrap_or(b','));
    if let Some(end) = mark(args, 4)?.and_then(|mark| text.find(char::from(mark))) {
        text.truncate(end);
    }
    if let Some(line_end) = mark(args, 2)? {
        text = text.replace(char::from(line_end), "\n");
    }
    let cell = |cell: &&str| {
        let number = data::number(cell.trim(), '.').filter(|_| !cell.contains(char::from(decimal)));
        number
            .or_else(|| data::number(cell.trim(), decimal.into()))
            .map_or_else(|| Ok((*cell).into()), value_of)
    };
    let mut rows = Vec::new();
    let mut take = |_, cells: &[&str]| {
        rows.push(cells.iter().map(cell).collect::<Result<Value>>().map_err(|cause| cause.to_string())?);
        Ok(())
    };
    data::records(&text, separator, &mut take).map_err(Error::invalid)?;
    Ok(rows.into())
}

fn read_json(cx: &mut Context, args: Args) -> Result<Value> {
    let name = args.string(0)?;
    let text = text(cx, name)?;
    from_json(
        serde_json::from_str(&text).map_err(|cause| Error::invalid(format!("{name}: not JSON: {cause}")))?,
    )
}

/// Each part is taken as its text, so that no number passes through a float.
fn from_json(raw: &RawValue) -> Result<Value> {
    let (text, failure) = (raw.get(), |cause| Error::invalid(format!("not JSON: {cause}")));
    match text.as_bytes() {
        [b'[', ..] => {
            let _level = descend()?;
            serde_json::from_str::<Vec<&RawValue>>(text)
                .map_err(failure)?
                .into_iter()
                .map(from_json)
                .collect()
        }
        [b'{', ..] => {
            let (_level, mut table) = (descend()?, Table::new());
            for (key, entry) in serde_json::from_str::<BTreeMap<String, &RawValue>>(text).map_err(failure)? {
                table.insert(key.into(), from_json(entry)?);
            }
            Ok(table.into())
        }
        [b'"', ..] => serde_json::from_str::<String>(text).map(Value::from).map_err(failure),
        b"true" | b"false" => Ok((text == "true").into()),
        b"null" => Ok(Value::symbol("undef")),
        _ => value_of(data::number(text, '.').ok_or_else(|| Error::invalid("an exponent is too large"))?),
    }
}
