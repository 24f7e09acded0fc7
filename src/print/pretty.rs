//! The layout for people: a shared modulus once, and matrices in rows.

use unicode_width::UnicodeWidthStr;

use crate::algebra::Integer;
use crate::algebra::limits::Limit;
use crate::symbolic::Domain;
use crate::symbolic::text::{Notation, Writer};
use crate::value::{Result, Value, descend};

/// The most columns that amsmath's `pmatrix` takes.
const WIDEST_PMATRIX: usize = 10;

/// A longer list of matrices keeps each on one line.
const MOST_MATRICES: usize = 4;

/// The linear form with a shared modulus written once, and a matrix in aligned rows.
pub fn pretty(value: &Value) -> Result<String> {
    text(value, Notation::Linear, true)
}

/// As [`pretty`], with a matrix as a list of lists.
pub fn on_one_line(value: &Value) -> Result<String> {
    text(value, Notation::Linear, false)
}

/// LaTeX for math mode.
pub fn latex(value: &Value) -> Result<String> {
    text(value, Notation::Latex, true).map(super::notation::with_big_o)
}

fn text(value: &Value, notation: Notation, has_rows: bool) -> Result<String> {
    let modulus = shared_modulus(value)?;
    let is_matrix =
        value.shape().is_some() && value.list_items()?[0].list_items()?.iter().all(Value::is_scalar);
    let is_mixed =
        modulus.is_none() && !(is_matrix && has_rows && value.len() > Some(1)) && has_layout(value)?;
    let (open, separator, close) = match value {
        Value::Seq(items) if !items.is_empty() => ("", ",", ""),
        Value::List(_) if is_mixed => notation.pick(("[", ",", "]"), ("\\left[", ",", "\\right]")),
        Value::Set(_) if is_mixed => notation.pick(("set[", ",", "]"), ("\\left\\{", ",", "\\right\\}")),
        Value::Equation(sides) if is_mixed && sides.iter().all(Value::is_scalar) => ("", "=", ""),
        _ => return whole(value, notation, modulus, has_rows),
    };
    let (_level, mut items, mut size) = (descend()?, Vec::new(), 0);
    for item in value.parts().unwrap_or_default().iter() {
        items.push(text(item, notation, has_rows)?);
        size += items[items.len() - 1].len();
        Limit::String.check(size)?;
    }
    if notation == Notation::Latex || !items.iter().any(|item| item.contains('\n')) || !has_layout(value)? {
        return Ok([open, &items.join(separator), close].concat());
    }
    // Beside a matrix in rows, each item has lines of its own.
    let line_end = format!("\n{}", " ".repeat(open.len()));
    Ok([open, &items.join(",\n").replace('\n', &line_end), close].concat())
}

/// Whether a container holds a residue or a matrix, and so has items that are not written as the plain form has them.
fn has_layout(value: &Value) -> Result<bool> {
    let Some(parts) = value.parts() else { return Ok(false) };
    let _level = descend()?;
    for part in parts.iter().filter(|part| !matches!(part, Value::Int(_))) {
        let is_residue = part.is_scalar() && Domain::of([part])?.modulus().is_some();
        if is_residue
            || part.shape().is_some_and(|(rows, _)| rows > 1)
                && !matches!(value, Value::List(items) if items.len() > MOST_MATRICES)
            || has_layout(part)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

fn whole(value: &Value, notation: Notation, modulus: Option<Integer>, has_rows: bool) -> Result<String> {
    let writer = Writer { notation, lifted: modulus.is_some() };
    let body = match if has_rows { matrix(value, writer)? } else { None } {
        Some(rows) => rows,
        None if writer.lifted && value.is_scalar() => writer.before_modulus(
            &writer.text(value)?,
            &Writer { notation: Notation::Linear, ..writer }.text(value)?,
        ),
        None => writer.text(value)?,
    };
    Ok(match modulus {
        Some(modulus) => notation.modulo(&body, &modulus.to_string()),
        None => body,
    })
}

/// The modulus of a residue, a polynomial or a list of such, if all its entries have the same one.
fn shared_modulus(value: &Value) -> Result<Option<Integer>> {
    match value {
        Value::List(items) => {
            let _level = descend()?;
            let mut moduli = items.iter().map(shared_modulus);
            let Some(Some(first)) = moduli.next().transpose()? else { return Ok(None) };
            for modulus in moduli {
                if modulus?.as_ref() != Some(&first) {
                    return Ok(None);
                }
            }
            Ok(Some(first))
        }
        _ if value.is_scalar() || value.is_list() => Ok(Domain::of([value])?.modulus()),
        _ => Ok(None),
    }
}

/// A matrix of scalars with several rows, one to a line.
fn matrix(value: &Value, writer: Writer) -> Result<Option<String>> {
    let Some((_, columns)) = value.shape().filter(|&(rows, _)| rows > 1) else { return Ok(None) };
    let (mut rows, mut widths) = (Vec::new(), vec![0; columns]);
    for row in value.list_items()?.iter() {
        let row = row.list_items()?;
        if !row.iter().all(Value::is_scalar) {
            return Ok(None);
        }
        let cells = row.iter().map(|entry| writer.text(entry)).collect::<Result<Vec<_>>>()?;
        widths.iter_mut().zip(&cells).for_each(|(width, cell)| *width = cell.width().max(*width));
        rows.push(cells);
        Limit::String.check(widths.iter().sum::<usize>().saturating_mul(rows.len()))?;
    }
    if writer.notation == Notation::Latex {
        let rows: Vec<_> = rows.iter().map(|cells| cells.join(" & ")).collect();
        let rows = rows.join(" \\\\ ");
        return Ok(Some(match columns {
            ..=WIDEST_PMATRIX => format!("\\begin{{pmatrix}} {rows} \\end{{pmatrix}}"),
            _ => format!("\\left(\\begin{{array}}{{{}}} {rows} \\end{{array}}\\right)", "c".repeat(columns)),
        }));
    }
    let aligned = |cells: &Vec<String>| {
        let padded = cells.iter().zip(&widths).map(|(cell, width)| " ".repeat(width - cell.width()) + cell);
        format!("[{}]", padded.collect::<Vec<_>>().join(", "))
    };
    Ok(Some(format!("[{}]", rows.iter().map(aligned).collect::<Vec<_>>().join(",\n "))))
}
