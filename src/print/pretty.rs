//! The layout for people: a shared modulus once, and matrices in rows.

use unicode_width::UnicodeWidthStr;

use crate::algebra::Integer;
use crate::algebra::limits::Limit;
use crate::symbolic::Domain;
use crate::symbolic::text::{Notation, Writer};
use crate::value::{Result, Value, descend};

/// The most columns that amsmath's `pmatrix` takes.
const WIDEST_PMATRIX: usize = 10;

/// The linear form with a shared modulus written once, and a matrix in aligned rows.
pub fn pretty(value: &Value) -> Result<String> {
    text(value, Notation::Linear)
}

/// LaTeX for math mode.
pub fn latex(value: &Value) -> Result<String> {
    text(value, Notation::Latex)
}

fn text(value: &Value, notation: Notation) -> Result<String> {
    if let Value::Seq(items) = value
        && !items.is_empty()
    {
        return Ok(items.iter().map(|item| text(item, notation)).collect::<Result<Vec<_>>>()?.join(","));
    }
    let modulus = shared_modulus(value)?;
    let writer = Writer { notation, lifted: modulus.is_some() };
    let body = match matrix(value, writer)? {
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
