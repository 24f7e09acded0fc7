//! Values as CSV and as plain JSON, for other programs to read.

use std::collections::HashSet;

use super::text_of;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::value::{Error, Result, Value, descend};

/// A scalar with its residues from 0, and a machine float with all the digits that tell it from the next.
fn scalar(value: &Value) -> Result<String> {
    match value {
        Value::Int(n) => Ok(n.to_string()),
        Value::Float(x) if x.get().is_finite() => Ok(format!("{:?}", x.get())),
        _ => super::plain(&value.lift_from_zero()?),
    }
}

fn cell(value: &Value) -> Result<String> {
    let text = match value {
        Value::Str(text) => text.to_string(),
        Value::Bool(truth) => return Ok(u8::from(truth.holds()).to_string()),
        _ if value.as_rational().is_some()
            || value.as_residue().is_some()
            || matches!(value, Value::Float(_)) =>
        {
            return scalar(value);
        }
        _ if value.is_scalar() => scalar(value)?,
        _ => return Err(value.expected("a number, an expression or a string in each cell")),
    };
    // A spreadsheet would run what begins so, unless an apostrophe comes first.
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let is_number = value.as_str().is_none() && text.parse::<f64>().is_ok();
    Ok(if is_formula && !is_number { format!("'{text}") } else { text })
}

/// One line for each row. A vector is one row.
pub fn csv(matrix: &Value, separator: u8) -> Result<Vec<u8>> {
    let items = matrix.list_items()?;
    let rows = if items.iter().all(Value::is_list) { &items[..] } else { std::slice::from_ref(matrix) };
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err(Error::invalid("the rows must have one length"));
    }
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    for row in rows {
        poll()?;
        Limit::String.check(writer.get_ref().len())?;
        let mut cells = Vec::new();
        for value in row.list_items()?.iter() {
            // Those who part cells by semicolons write decimal commas.
            let has_comma = separator == b';' && value.is_float() && !value.has_atoms();
            cells.push(if has_comma { cell(value)?.replace('.', ",") } else { cell(value)? });
        }
        writer.write_record(cells).map_err(|cause| Error::invalid(cause.to_string()))?;
    }
    writer.into_inner().map_err(|cause| Error::invalid(cause.to_string()))
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// Appends the value as JSON. Integers of any size are numbers; a fraction or an expression is its text.
pub fn plain_json(value: &Value, out: &mut String) -> Result<()> {
    Limit::String.check(out.len())?;
    match value {
        Value::Str(text) => *out += &quoted(text),
        Value::Bool(truth) => *out += &truth.holds().to_string(),
        _ if value.as_symbol() == Some("undef") => *out += "null",
        Value::Table(table) => {
            let (_level, mut seen) = (descend()?, HashSet::new());
            out.push('{');
            for (key, entry) in table.iter() {
                let key = quoted(&text_of(&key)?);
                out.extend([if seen.is_empty() { "" } else { "," }, &key, ":"]);
                if !seen.insert(key) {
                    return Err(Error::invalid("two keys of a table have the same text"));
                }
                plain_json(entry, out)?;
            }
            out.push('}');
        }
        _ if let Some(items) = value.items() => {
            let _level = descend()?;
            out.push('[');
            for (place, item) in items.iter().enumerate() {
                *out += if place == 0 { "" } else { "," };
                plain_json(item, out)?;
            }
            out.push(']');
        }
        _ if value.is_scalar() => {
            let text = scalar(value)?;
            let is_number = text.parse::<f64>().is_ok() && text.ends_with(|last: char| last.is_ascii_digit());
            *out += &if is_number { text } else { quoted(&text) };
        }
        _ => return Err(value.expected("a number, an expression, a string, a list or a table")),
    }
    Ok(())
}
